//! Path tracing among matt surfaces: the light that reaches a pixel is
//! the mean of what many random paths find.

mod lights;
mod matt;
mod path;

use glam::{IVec2, Vec3};

pub use self::lights::Lights;
use super::rays::{Geometry, Pinhole, Stream};
use crate::trace::{Cancel, Silent, Tracer};

/// The ways in which a path may find a light.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Strategy {
    /// By running into it.
    Surface,
    /// By a shadow ray to a random point on it.
    Light,
    /// Either way, weighted by the power heuristic.
    Both,
    /// A mistake: either way, in full.
    BothInFull,
}

#[derive(Clone, Copy, Debug)]
pub struct Roulette {
    /// The first bounce at which a path may be ended.
    pub from: u32,
    /// False is a mistake.
    pub reweights: bool,
}

/// Light that a path has found, by either way.
#[derive(Clone, Copy, Debug)]
pub struct Found {
    pub emission: Vec3,
    /// The density of its direction, per steradian, for each way.
    pub by_surface: f32,
    pub by_light: f32,
    /// The share that this way may claim.
    pub weight: f32,
    /// What it adds to the path's light.
    pub gain: Vec3,
}

/// `bounce` counts the surfaces that the light found has reflected from.
#[derive(Clone, Copy, Debug)]
pub enum Event {
    Begin,
    Shoot { sample: u32, from: Vec3, direction: Vec3 },
    Hit { bounce: u32, at: Vec3, albedo: Vec3, found: Option<Found> },
    Connect { bounce: u32, to: Vec3, throughput: Vec3, found: Result<Found, Unlit> },
    Scatter { direction: Vec3, throughput: Vec3 },
    Survive { chance: f32, drawn: f32, throughput: Vec3 },
    End { why: Ending, light: Vec3 },
    Average { sum: Vec3, mean: Vec3 },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unlit {
    FacesAway,
    Blocked,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ending {
    Escaped,
    OutOfBounces,
    Absorbed,
    Lost { chance: f32, drawn: f32 },
}

pub struct PathTracer<G> {
    pub world: G,
    pub lights: Lights,
    pub camera: Pinhole,
    pub strategy: Strategy,
    /// The most surfaces that light may reflect from.
    pub bounces: u32,
    pub roulette: Option<Roulette>,
    pub seed: u32,
}

impl<G: Geometry> PathTracer<G> {
    /// The light of one path, through a random point of the pixel.
    pub fn sample(&self, pixel: IVec2, sample: u32, tracer: &mut impl Tracer<Event>) -> Vec3 {
        let mut random = Stream::new(self.seed, pixel, sample);
        let ray = self.camera.ray(pixel.as_vec2() + random.pair());
        tracer.step(Event::Shoot { sample, from: ray.origin, direction: ray.direction });
        let (light, why) = self.follow(ray, &mut random, tracer);
        tracer.step(Event::End { why, light });
        light
    }

    /// A pixel's samples and their mean. The first `shown` are reported.
    pub fn pixel(
        &self,
        pixel: IVec2,
        [samples, shown]: [u32; 2],
        cancel: &Cancel,
        tracer: &mut impl Tracer<Event>,
    ) -> (Vec<Vec3>, Vec3) {
        tracer.step(Event::Begin);
        let (mut all, mut sum) = (Vec::new(), Vec3::ZERO);
        for n in (0..samples).take_while(|_| !cancel.is_cancelled()) {
            let light = if n < shown { self.sample(pixel, n, tracer) } else { self.sample(pixel, n, &mut Silent) };
            sum += light;
            all.push(light);
        }
        let mean = sum / samples as f32;
        tracer.step(Event::Average { sum, mean });
        (all, mean)
    }
}
