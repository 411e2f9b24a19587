//! What every filter is trying to guess: the mean of the
//! texture over the pixel, here found by brute force.

use glam::{DVec2, UVec2, Vec4, dvec2};

use super::filters::nearest;
use super::{Event, Floor, Level};
use crate::trace::{Silent, Tracer};

pub fn supersample(floor: &Floor, base: &Level, pixel: UVec2, samples: u32, tracer: &mut impl Tracer<Event>) -> Vec4 {
    let mut sum = Vec4::ZERO;
    for index in 0..samples {
        let at = pixel.as_dvec2() + sample_offset(index, samples);
        sum += nearest(base, floor.row(at.y).uv(at.x), &mut Silent);
    }
    let color = sum / samples as f32;
    tracer.step(Event::Reference { samples, color });
    color
}

/// One sample in each thin strip of the pixel. A regular grid
/// would beat against the texture, so irrational steps place
/// the sample along its strip and across it.
pub fn sample_offset(index: u32, samples: u32) -> DVec2 {
    let i = f64::from(index);
    let steps = dvec2(i * 0.618_033_988_749_895, i * i * 0.414_213_562_373_095);
    let jitter = (steps + 0.5).fract();
    dvec2(jitter.x, (i + jitter.y) / f64::from(samples))
}

/// The root mean square of the errors of equal parts of a
/// picture, for two filters at once.
pub fn overall_error(parts: &[DVec2], tracer: &mut impl Tracer<Event>) -> DVec2 {
    let squares: DVec2 = parts.iter().map(|error| error * error).sum();
    tracer.step(Event::Done);
    (squares / parts.len().max(1) as f64).map(f64::sqrt)
}
