//! From a pixel to its rays, and from their light back to the pixel.

use glam::{Vec2, Vec3};

use super::{Event, Scene};
use crate::algo::rays::{Geometry, Ray, disc_point};
use crate::trace::{Silent, Tracer};

/// A thin lens about the eye.
#[derive(Clone, Copy)]
pub struct Lens {
    /// Right, up and backward.
    pub basis: [Vec3; 3],
    pub radius: f32,
    /// The depth of the plane that is sharp.
    pub focus: f32,
}

impl Lens {
    /// The ray through the lens's centre is not bent. All the others
    /// from the same point of the sensor meet it on the sharp plane.
    pub fn bend(&self, central: Ray, u: Vec2) -> Ray {
        let [right, up, back] = self.basis;
        let to_sharp = central.direction * self.focus / -central.direction.dot(back);
        let on_disc = self.radius * disc_point(u);
        let aside = on_disc.x * right + on_disc.y * up;
        Ray::new(central.origin + aside, to_sharp - aside)
    }
}

/// The mean of a pixel's samples, of which one is reported ray by ray.
/// `start` gives a sample's first ray, and its point of the lamp.
pub fn pixel(
    scene: &Scene<impl Geometry>,
    start: impl Fn(u32) -> (Ray, Vec2),
    samples: u32,
    followed: u32,
    tracer: &mut impl Tracer<Event>,
) -> Vec3 {
    let (ray, u) = start(followed);
    let known = scene.light(ray, u, tracer);
    let mut sum = Vec3::ZERO;
    for sample in 0..samples {
        if sample == followed {
            sum += known;
            continue;
        }
        let (ray, u) = start(sample);
        let light = scene.light(ray, u, &mut Silent);
        sum += light;
        tracer.step(Event::Sample(sample, ray, light));
    }
    let mean = sum / samples as f32;
    tracer.step(Event::Pixel(mean));
    mean
}
