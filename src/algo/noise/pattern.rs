//! From noise n at a point p to a place, from 0 to 1, on a colour ramp.

use glam::DVec2;

use super::plane::Event;
use crate::trace::Tracer;

pub fn plain(n: f64) -> f64 {
    0.5 + 0.5 * n
}

/// Rings about the origin, squeezed across the grain and bent by noise.
pub fn wood(p: DVec2, n: f64) -> f64 {
    (DVec2::new(0.6 * p.x, 3.0 * p.y).length() + n).rem_euclid(1.0)
}

/// Slanting stripes, pushed sideways by noise.
pub fn marble(p: DVec2, n: f64) -> f64 {
    (1.3 * p.x + 0.8 * p.y + 3.0 * n).sin().abs().sqrt()
}

/// Clear sky wherever the noise is low.
pub fn cloud(n: f64) -> f64 {
    0.25 + 1.1 * n
}

/// Schlick's bias: 0 and 1 stay, and ½ goes to b.
pub fn bias(t: f64, b: f64) -> f64 {
    t / ((1.0 / b - 2.0) * (1.0 - t) + 1.0)
}

/// Two biases back to back: 0, ½ and 1 stay, and a g above ½ pushes
/// the rest away from the middle.
pub fn gain(t: f64, g: f64) -> f64 {
    if t < 0.5 { bias(2.0 * t, 1.0 - g) / 2.0 } else { 1.0 - bias(2.0 - 2.0 * t, 1.0 - g) / 2.0 }
}

pub fn shape(t: f64, b: f64, g: f64, tracer: &mut impl Tracer<Event>) -> f64 {
    let pattern = t.clamp(0.0, 1.0);
    let shaped = gain(bias(pattern, b), g);
    tracer.step(Event::Paint { pattern, shaped });
    shaped
}
