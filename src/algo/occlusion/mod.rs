//! Ambient occlusion: the share A of the sky's light that reaches a
//! point p with normal n. Each method takes one sample, and A is the
//! mean of the samples' values.

mod screen;
#[cfg(test)]
mod tests;

use glam::{Vec2, Vec3};

use crate::algo::rays::{Geometry, Ray, cosine_direction, disc_point, uniform_direction};
use crate::trace::Tracer;
pub use screen::Screen;

/// Alchemy's β and ε, for a radius of 1.
pub const BIAS: f32 = 0.02;
pub const EPSILON: f32 = 0.02;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    Open,
    Blocked,
    /// What was found is too far away to count.
    OutOfRange,
}

#[derive(Clone, Copy, Debug)]
pub struct Sample {
    /// Where it looked, and the surface that it found.
    pub at: Vec3,
    pub found: Option<Vec3>,
    pub verdict: Verdict,
    pub value: f32,
}

#[derive(Clone, Copy, Debug)]
pub enum Event {
    Start,
    Sample(Sample),
    Mean,
}

#[derive(Clone, Copy, Debug)]
pub struct Point {
    pub p: Vec3,
    pub n: Vec3,
    /// How far round p to look.
    pub radius: f32,
    /// A surface farther off than this is ignored: normally `radius`.
    pub range: f32,
}

/// A, from `count` samples.
pub fn estimate(count: u32, sample: impl Fn(u32) -> Sample, tracer: &mut impl Tracer<Event>) -> f32 {
    let mut sum = 0.0;
    tracer.step(Event::Start);
    for i in 0..count {
        let sample = sample(i);
        sum += sample.value;
        tracer.step(Event::Sample(sample));
    }
    tracer.step(Event::Mean);
    sum / count as f32
}

impl Point {
    /// The truth. Rays are as dense as the cosine, so all weigh alike.
    pub fn ray(&self, world: &impl Geometry, u: Vec2) -> Sample {
        // Lifted, so that the surface does not block itself.
        let ray = Ray::new(self.p + 1e-3 * self.n, cosine_direction(self.n, u));
        let found = world.nearest(ray, self.radius).map(|hit| hit.position);
        let (verdict, value) = match found {
            Some(_) => (Verdict::Blocked, 0.0),
            None => (Verdict::Open, 1.0),
        };
        Sample { at: found.unwrap_or(ray.at(self.radius)), found, verdict, value }
    }

    /// Is a point of the ball round p behind the depth buffer? Half of
    /// the ball is open on a plane, so an open point is worth 2.
    #[inline]
    pub fn sphere(&self, screen: &Screen, offset: Vec3) -> Sample {
        let at = self.p + self.radius * offset;
        let found = screen.surface(at);
        let stored = found.map_or(f32::INFINITY, |q| screen.depth(q));
        let (verdict, is_open) = if !screen.shows(at) || stored < screen.depth(self.p) - self.range {
            // Nothing is known there, so take the surface to be flat.
            (Verdict::OutOfRange, offset.dot(self.n) > 0.0)
        } else if stored < screen.depth(at) {
            (Verdict::Blocked, false)
        } else {
            (Verdict::Open, true)
        };
        Sample { at, found, verdict, value: if is_open { 2.0 } else { 0.0 } }
    }

    /// After McGuire, Osman, Bukowski and Hennessy (2011): a surface
    /// seen near p blocks more, the higher and the closer it is. Here
    /// v is measured in radii, so that the scene's scale is of no account.
    #[inline]
    pub fn alchemy(&self, screen: &Screen, u: Vec2, strength: f32) -> Sample {
        let at = self.p + screen.across(self.radius * disc_point(u));
        let found = screen.surface(at);
        let v = (found.unwrap_or(self.p) - self.p) / self.radius;
        let height = v.dot(self.n) - BIAS;
        let (verdict, blocked) = if found.is_none() || v.length() * self.radius > self.range {
            (Verdict::OutOfRange, 0.0)
        } else if height > 0.0 {
            (Verdict::Blocked, height / (v.dot(v) + EPSILON))
        } else {
            (Verdict::Open, 0.0)
        };
        Sample { at, found, verdict, value: 1.0 - 2.0 * strength * blocked }
    }
}

/// Uniform in the upper half of the unit ball. With its opposite, it
/// makes a pair that a plane through the centre always parts.
#[inline]
pub fn half_ball_point(u: Vec2, w: f32) -> Vec3 {
    w.cbrt() * uniform_direction(Vec3::Y, u)
}
