//! What a ray finds, and the two questions that it can ask.

use glam::Vec3;

use super::Ray;
use crate::mesh::Material;

/// The place where a ray meets something.
#[derive(Clone, Copy, Debug)]
pub struct Surface<'a> {
    /// How far along the ray it is.
    pub t: f32,
    pub position: Vec3,
    /// The smooth normal, for shading: unit, and on the ray's side.
    pub normal: Vec3,
    /// The true normal: unit, and on the ray's side.
    pub geometric: Vec3,
    /// Whether the ray came from outside.
    pub is_front: bool,
    /// The diffuse colour here, with texture and vertex colours.
    pub albedo: Vec3,
    pub material: &'a Material,
    pub part: usize,
    /// Its index in the part's mesh; 0 on a sphere.
    #[cfg_attr(not(test), expect(dead_code, reason = "tests compare tracers by it"))]
    pub triangle: usize,
    /// Rounding has put `position` less than this off the surface.
    pub margin: f32,
}

impl Surface<'_> {
    /// A ray that leaves here. It starts just off the surface, on the
    /// side that it goes to, so that it cannot hit its own start.
    #[inline]
    pub fn ray(&self, direction: Vec3) -> Ray {
        let lift = self.margin.copysign(direction.dot(self.geometric));
        Ray::new(self.position + lift * self.geometric, direction)
    }
}

/// Anything that rays can be sent into. Hits count if 0 < t < `far`.
pub trait Geometry: Sync {
    fn nearest(&self, ray: Ray, far: f32) -> Option<Surface<'_>>;

    /// Cheaper than `nearest`, since any hit will do.
    fn is_blocked(&self, ray: Ray, far: f32) -> bool;
}
