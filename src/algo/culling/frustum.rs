//! Bounding spheres against the view frustum.

use glam::DVec3;

use crate::algo::camera::Camera;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sphere {
    pub center: DVec3,
    pub radius: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Plane {
    /// Of unit length, pointing into the frustum.
    pub normal: DVec3,
    pub point: DVec3,
}

pub const NAMES: [&str; 6] = ["left", "right", "bottom", "top", "near", "far"];

pub fn planes(camera: &Camera) -> [Plane; 6] {
    let [right, up, back] = camera.basis();
    let tall = (camera.fov.to_radians() / 2.0).tan();
    let wide = tall * camera.aspect;
    // The four sides meet at the eye.
    let side = |normal: DVec3| Plane { normal: normal.normalize(), point: camera.eye };
    let end = |normal, depth: f64| Plane { normal, point: camera.eye - depth * back };
    [
        side(right - wide * back),
        side(-right - wide * back),
        side(up - tall * back),
        side(-up - tall * back),
        end(-back, camera.near),
        end(back, camera.far),
    ]
}

/// The plane to which the signed distance d is least, and
/// that distance. It is negative outside the plane.
pub fn worst_plane(planes: &[Plane; 6], center: DVec3) -> (usize, f64) {
    let mut worst = (0, f64::INFINITY);
    for (index, plane) in planes.iter().enumerate() {
        let d = plane.normal.dot(center - plane.point);
        if d < worst.1 {
            worst = (index, d);
        }
    }
    worst
}

/// Whether some of the sphere is inside the plane. Beside
/// an edge of the frustum, a sphere can pass at every plane
/// and still miss it. That wastes time, but is safe.
pub fn reaches_in(d: f64, radius: f64) -> bool {
    d >= -radius
}

/// A mistake: the sphere is taken for a point.
pub fn center_is_in(d: f64, _radius: f64) -> bool {
    d >= 0.0
}
