//! One path, from the eye until it ends.

use glam::{Vec2, Vec3};

use super::{Ending, Event, Found, PathTracer, Strategy, Unlit, matt};
use crate::algo::rays::{Geometry, Ray, Stream, Surface};
use crate::trace::Tracer;

impl<G: Geometry> PathTracer<G> {
    /// The light that comes back along `ray`, and why the path ended.
    pub(super) fn follow(&self, mut ray: Ray, random: &mut Stream, tracer: &mut impl Tracer<Event>) -> (Vec3, Ending) {
        // The throughput is the share of any light found from here on
        // that reaches the eye.
        let (mut light, mut throughput) = (Vec3::ZERO, Vec3::ONE);
        let (mut bounce, mut density) = (0, None);
        loop {
            let Some(hit) = self.world.nearest(ray, f32::INFINITY) else {
                return (light, Ending::Escaped);
            };
            let albedo = hit.albedo.clamp(Vec3::ZERO, Vec3::ONE);
            let found = self.glow(&hit, ray, density, throughput);
            light += found.map_or(Vec3::ZERO, |found| found.gain);
            tracer.step(Event::Hit { bounce, at: hit.position, albedo, found });

            if bounce == self.bounces {
                return (light, Ending::OutOfBounces);
            }
            bounce += 1;
            throughput *= albedo;
            if throughput == Vec3::ZERO {
                return (light, Ending::Absorbed);
            }

            if self.strategy != Strategy::Surface
                && let Some((to, found)) = self.connect(&hit, random.pair(), throughput)
            {
                light += found.map_or(Vec3::ZERO, |found| found.gain);
                tracer.step(Event::Connect { bounce, to, throughput, found });
            }

            // The BRDF times the cosine, over the density, is the albedo.
            let direction = matt::scatter(&hit, random.pair());
            ray = hit.ray(direction);
            density = Some(matt::density(&hit, direction));
            tracer.step(Event::Scatter { direction, throughput });

            if let Some(roulette) = self.roulette.filter(|r| bounce >= r.from) {
                let chance = throughput.max_element().min(1.0);
                let drawn = random.number();
                if drawn >= chance {
                    return (light, Ending::Lost { chance, drawn });
                }
                if roulette.reweights {
                    throughput /= chance;
                }
                tracer.step(Event::Survive { chance, drawn, throughput });
            }
        }
    }

    /// The light of a surface that the path has run into. A ray from the
    /// eye has no `density`: no shadow ray could have stood in for it.
    fn glow(&self, hit: &Surface, ray: Ray, density: Option<f32>, throughput: Vec3) -> Option<Found> {
        let emission = hit.material.emission.max(Vec3::ZERO);
        if !hit.is_front || emission == Vec3::ZERO {
            return None;
        }
        let cos = hit.geometric.dot(ray.direction).abs().max(1e-9);
        let by_light = self.lights.density(emission, hit.t, cos);
        let weight = match (density, self.strategy) {
            (Some(_), Strategy::Light) => 0.0,
            (Some(own), Strategy::Both) => power_heuristic(own, by_light),
            _ => 1.0,
        };
        let (by_surface, gain) = (density.unwrap_or(0.0), throughput * emission * weight);
        Some(Found { emission, by_surface, by_light, weight, gain })
    }

    /// A random point of the lights, and what it sends by way of `hit`.
    fn connect(&self, hit: &Surface, u: Vec2, throughput: Vec3) -> Option<(Vec3, Result<Found, Unlit>)> {
        let (to, emitter) = self.lights.choose(u)?;
        let origin = hit.position + hit.margin * hit.geometric;
        let (direction, distance) = (to - origin).normalize_and_length();
        let cos = -emitter.normal.dot(direction);
        let by_surface = matt::density(hit, direction);
        if cos <= 0.0 || by_surface == 0.0 {
            return Some((to, Err(Unlit::FacesAway)));
        }
        if self.world.is_blocked(Ray { origin, direction }, 0.9999 * distance) {
            return Some((to, Err(Unlit::Blocked)));
        }
        let emission = emitter.emission;
        let by_light = self.lights.density(emission, distance, cos);
        let weight = match self.strategy {
            Strategy::Both => power_heuristic(by_light, by_surface),
            _ => 1.0,
        };
        let gain = throughput * emission * (weight * by_surface / by_light);
        Some((to, Ok(Found { emission, by_surface, by_light, weight, gain })))
    }
}

/// One way's share of a direction that another might have chosen too.
/// The two shares add up to 1, and the likelier way gets nearly all.
fn power_heuristic(own: f32, other: f32) -> f32 {
    own * own / (own * own + other * other)
}
