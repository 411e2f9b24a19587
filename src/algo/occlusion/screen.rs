//! All that a screen-space method knows: one depth for each pixel.

use glam::{UVec2, Vec2, Vec3, vec2};

use crate::algo::camera::Camera;

pub struct Screen {
    eye: Vec3,
    right: Vec3,
    up: Vec3,
    forward: Vec3,
    /// Pixels to a unit of length, at a depth of 1.
    focal: f32,
    /// The pixel coordinates of the line of sight.
    middle: Vec2,
    size: UVec2,
    /// Along `forward`, by rows from the bottom; infinite for nothing.
    depths: Vec<f32>,
}

impl Screen {
    /// The picture was drawn `shift` pixels off centre.
    pub fn new(camera: &Camera, size: UVec2, shift: Vec2, depths: Vec<f32>) -> Self {
        let [right, up, back] = camera.basis().map(|axis| axis.as_vec3());
        let half = size.as_vec2() / 2.0;
        let focal = half.y / (camera.fov.to_radians() / 2.0).tan() as f32;
        let eye = camera.eye.as_vec3();
        Self { eye, right, up, forward: -back, focal, middle: half + shift, size, depths }
    }

    #[inline]
    pub fn depth(&self, at: Vec3) -> f32 {
        (at - self.eye).dot(self.forward)
    }

    /// An offset parallel to the picture.
    #[inline]
    pub fn across(&self, offset: Vec2) -> Vec3 {
        offset.x * self.right + offset.y * self.up
    }

    #[inline]
    fn pixel(&self, at: Vec3) -> Option<UVec2> {
        let (way, depth) = (at - self.eye, self.depth(at));
        let place = self.middle + vec2(way.dot(self.right), way.dot(self.up)) * (self.focal / depth);
        let is_inside = place.cmpge(Vec2::ZERO).all() && place.cmplt(self.size.as_vec2()).all();
        (depth > 0.0 && is_inside).then(|| place.as_uvec2())
    }

    #[inline]
    pub fn shows(&self, at: Vec3) -> bool {
        self.pixel(at).is_some()
    }

    /// The surface in the pixel that `at` falls in, rebuilt from its depth.
    #[inline]
    pub fn surface(&self, at: Vec3) -> Option<Vec3> {
        let pixel = self.pixel(at)?;
        let depth = self.depths[(pixel.y * self.size.x + pixel.x) as usize];
        let way = self.forward + self.across((pixel.as_vec2() + 0.5 - self.middle) / self.focal);
        depth.is_finite().then(|| self.eye + depth * way)
    }
}
