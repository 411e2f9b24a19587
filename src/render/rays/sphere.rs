//! Exact spheres. They are solved in f64, so that one can be as large as a planet.

use glam::{DVec3, Vec3, Vec3A};

use super::ROUNDING;
use super::build::Aabb;
use crate::algo::rays::{Ray, Surface};
use crate::mesh::Material;

#[derive(Clone, Copy)]
pub struct Sphere {
    center: DVec3,
    radius: f64,
}

impl Sphere {
    pub fn new(center: Vec3, radius: f32) -> Self {
        Self { center: center.as_dvec3(), radius: f64::from(radius.abs()) }
    }

    pub fn bounds(&self) -> Aabb {
        Aabb { min: (self.center - self.radius).as_vec3a(), max: (self.center + self.radius).as_vec3a() }
    }

    /// Brings `far` in to the hit, if there is a nearer one.
    #[inline(always)]
    pub fn hit(&self, origin: Vec3A, direction: Vec3A, far: &mut f32) -> bool {
        let (way, direction) = (self.center - origin.as_dvec3(), direction.as_dvec3());
        // The cross product gives the ray's distance from the centre without the textbook form's cancellation.
        let scale = direction.length_squared();
        let discriminant = self.radius * self.radius * scale - way.cross(direction).length_squared();
        if discriminant <= 0.0 {
            return false;
        }
        let (middle, half) = (way.dot(direction), discriminant.sqrt());
        let t = (if middle > half { middle - half } else { middle + half } / scale) as f32;
        let is_hit = t > 0.0 && t < *far;
        if is_hit {
            *far = t;
        }
        is_hit
    }

    #[inline]
    pub fn surface<'a>(&self, ray: Ray, t: f32, material: &'a Material, part: usize) -> Surface<'a> {
        let reached = ray.origin.as_dvec3() + f64::from(t) * ray.direction.as_dvec3();
        let outward = (reached - self.center).normalize_or(DVec3::Y);
        let (position, outward) = ((self.center + self.radius * outward).as_vec3(), outward.as_vec3());
        let is_front = outward.dot(ray.direction) <= 0.0;
        let normal = if is_front { outward } else { -outward };
        Surface {
            t,
            position,
            normal,
            geometric: normal,
            is_front,
            albedo: material.diffuse,
            material,
            part,
            triangle: 0,
            margin: ROUNDING * (normal.abs().dot(position.abs()) + 1e-4 * self.radius as f32),
        }
    }
}
