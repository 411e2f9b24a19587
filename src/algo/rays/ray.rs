//! A half-line, and the camera that sends one through each pixel.

use glam::{UVec2, Vec2, Vec3};

use crate::algo::camera::Camera;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ray {
    pub origin: Vec3,
    /// Of unit length, so that t is a distance.
    pub direction: Vec3,
}

impl Ray {
    /// A ray that is given no direction goes along −z.
    #[inline]
    pub fn new(origin: Vec3, direction: Vec3) -> Self {
        Self { origin, direction: direction.normalize_or(Vec3::NEG_Z) }
    }

    /// From the eye through a point in device coordinates, −1 to 1.
    pub fn through(camera: &Camera, device: Vec2) -> Self {
        let way = camera.ray(device.as_dvec2());
        Self::new(camera.eye.as_vec3(), way.as_vec3())
    }

    #[inline]
    pub fn at(&self, t: f32) -> Vec3 {
        self.origin + t * self.direction
    }
}

/// A camera with its trigonometry done once for the whole picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pinhole {
    eye: Vec3,
    forward: Vec3,
    /// One pixel to the right, and one up, at a depth of 1.
    right: Vec3,
    up: Vec3,
    middle: Vec2,
}

impl Pinhole {
    pub fn new(camera: &Camera, size: UVec2) -> Self {
        let [right, up, back] = camera.basis();
        let middle = size.as_dvec2() / 2.0;
        let half = (camera.fov.to_radians() / 2.0).tan();
        Self {
            eye: camera.eye.as_vec3(),
            forward: -back.as_vec3(),
            right: (right * half * camera.aspect / middle.x).as_vec3(),
            up: (up * half / middle.y).as_vec3(),
            middle: middle.as_vec2(),
        }
    }

    /// `at` is in pixels from the bottom left corner of the picture:
    /// the centre of the first pixel is (0.5, 0.5).
    #[inline]
    pub fn ray(&self, at: Vec2) -> Ray {
        let Vec2 { x, y } = at - self.middle;
        Ray::new(self.eye, self.forward + x * self.right + y * self.up)
    }
}
