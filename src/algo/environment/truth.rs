//! What the map stands in for: rays that start on the surface, and
//! go on through every reflection and refraction.

use glam::Vec3;

use super::{Event, light_from};
use crate::algo::optics::{fresnel, reflect, refract};
use crate::algo::rays::{Geometry, Ray, Surface};
use crate::algo::texture::Level;
use crate::trace::Tracer;

const BOUNCES: u32 = 10;

/// A ray with less of a share in its pixel is not followed further.
const FAINT: f32 = 0.02;

pub struct Truth<'a, G> {
    pub world: &'a G,
    /// What lies beyond the world, by latitude and longitude.
    pub panorama: &'a Level,
    /// The index of refraction of glass; nothing for a mirror.
    pub index: Option<f32>,
    /// The light that leaves a surface, unless it is the shiny one.
    pub matt: fn(&Surface) -> Option<Vec3>,
}

impl<G: Geometry> Truth<'_, G> {
    pub fn light(&self, ray: Ray, tracer: &mut impl Tracer<Event>) -> Vec3 {
        let light = self.follow(ray, 1.0, BOUNCES);
        tracer.step(Event::Traced(light));
        light
    }

    fn follow(&self, ray: Ray, share: f32, bounces: u32) -> Vec3 {
        let d = ray.direction;
        let hit = self.world.nearest(ray, f32::INFINITY);
        let Some(hit) = hit else { return light_from(self.panorama, d) };
        if let Some(light) = (self.matt)(&hit) {
            return light;
        }
        if bounces == 0 || share < FAINT {
            return light_from(self.panorama, d);
        }
        let next = |way, part: f32| part * self.follow(hit.ray(way), share * part, bounces - 1);
        let n = hit.normal;
        let Some(index) = self.index else { return next(reflect(d, n), 1.0) };

        let (n1, n2) = if hit.is_front { (1.0, index) } else { (index, 1.0) };
        let Some(bent) = refract(d, n, n1, n2) else { return next(reflect(d, n), 1.0) };
        let f = fresnel(d.dot(n).abs().max(1e-4), n1, n2);
        next(reflect(d, n), f) + next(bent, 1.0 - f)
    }
}
