//! A pinhole camera, with OpenGL's conventions.

use glam::dcamera::rh::{proj, view};
use glam::{DMat4, DVec2, DVec3, UVec2, dvec3};

/// It looks from `eye` to `target`, with y up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    pub eye: DVec3,
    pub target: DVec3,
    /// The vertical field of view, in degrees.
    pub fov: f64,
    /// Width over height.
    pub aspect: f64,
    pub near: f64,
    pub far: f64,
}

/// Width over height.
pub fn aspect(size: UVec2) -> f64 {
    f64::from(size.x) / f64::from(size.y)
}

impl Camera {
    /// Right, up and backward. A camera with nothing to look at faces
    /// along −z, and one that looks straight down has −z at the top.
    pub fn basis(&self) -> [DVec3; 3] {
        let back = (self.eye - self.target).normalize_or(DVec3::Z);
        let right = DVec3::Y.cross(back).normalize_or(DVec3::X);
        [right, back.cross(right), back]
    }

    /// Why the picture is not what the parameters seem to ask for.
    pub fn oddity(&self) -> Option<&'static str> {
        let way = self.eye - self.target;
        match (way.x == 0.0 && way.z == 0.0, way.y == 0.0) {
            (true, true) => Some("The eye is at the target, so it has no direction: it looks along −z."),
            (true, false) => Some("The camera looks along y, which cannot be up as well: x is put to the right."),
            _ => None,
        }
    }

    pub fn eye_from_world(&self) -> DMat4 {
        let [_, up, back] = self.basis();
        view::look_to_mat4(self.eye, -back, up)
    }

    pub fn clip_from_eye(&self) -> DMat4 {
        proj::opengl::perspective(self.fov.to_radians(), self.aspect, self.near, self.far)
    }

    pub fn clip_from_world(&self) -> DMat4 {
        self.clip_from_eye() * self.eye_from_world()
    }

    /// The way from the eye through a point in device coordinates,
    /// of such a length that it gains one unit of depth.
    pub fn ray(&self, device: DVec2) -> DVec3 {
        let [right, up, back] = self.basis();
        let half = (self.fov.to_radians() / 2.0).tan();
        right * device.x * half * self.aspect + up * device.y * half - back
    }

    /// The corners of the picture at a depth, counter-clockwise
    /// from the bottom left.
    pub fn corners_at(&self, depth: f64) -> [DVec3; 4] {
        let corners = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];
        corners.map(|device| self.eye + depth * self.ray(device.into()))
    }
}

/// The direction that is `yaw` degrees round from +z towards +x,
/// and `pitch` degrees above the horizon.
pub fn heading(yaw: f64, pitch: f64) -> DVec3 {
    let (yaw, pitch) = (yaw.to_radians(), pitch.to_radians());
    dvec3(yaw.sin() * pitch.cos(), pitch.sin(), yaw.cos() * pitch.cos())
}

/// Where the eye goes when the world is turned about the target by a
/// drag, measured in heights of the picture.
pub fn orbited(eye: DVec3, target: DVec3, drag: DVec2) -> DVec3 {
    let way = eye - target;
    let yaw = way.x.atan2(way.z).to_degrees() - 180.0 * drag.x;
    let pitch = way.y.atan2(way.x.hypot(way.z)).to_degrees() - 180.0 * drag.y;
    let eye = target + way.length() * heading(yaw, pitch.clamp(-88.0, 88.0));
    // Three digits are enough, and keep a saved scene readable.
    let unit = 10f64.powf(2.0 - way.length().max(1e-9).log10().floor());
    (eye * unit).round() / unit
}
