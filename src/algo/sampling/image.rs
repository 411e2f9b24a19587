//! The same three stages for a picture. A fine image
//! stands in for the continuous one.

use glam::{DVec2, UVec2, Vec4, uvec2};

use super::{Event, Filter};
use crate::algo::texture::Level;
use crate::trace::Tracer;

/// Prefilters and samples at once: the blur is only
/// needed where a sample falls. The filter's `width`
/// should be the distance between the samples.
pub fn shrink(image: &Level, size: UVec2, filter: Filter, width: DVec2, tracer: &mut impl Tracer<Event>) -> Level {
    let samples = resample(image, size, filter, width);
    tracer.step(Event::Shrink);
    samples
}

/// Reconstructs a picture from its samples.
pub fn enlarge(samples: &Level, size: UVec2, filter: Filter) -> Level {
    resample(samples, size, filter, DVec2::ONE)
}

pub fn blur(image: &Level, filter: Filter, width: DVec2) -> Level {
    resample(image, image.size, filter, width)
}

/// Along the rows and then the columns, which costs
/// 2n weights a pixel rather than n².
fn resample(image: &Level, size: UVec2, filter: Filter, width: DVec2) -> Level {
    let [across, up] = [0, 1].map(|axis| {
        let (from, to) = (image.size[axis], size[axis]);
        let of = |i| taps(i, from, to, filter, width[axis]);
        (0..to).map(of).collect::<Vec<_>>()
    });
    let rows = Level::from_fn(uvec2(size.x, image.size.y), |p| {
        let row = image.row(p.y);
        mix(&across[p.x as usize], |x| row[x as usize])
    });
    Level::from_fn(size, |p| mix(&up[p.y as usize], |y| rows.row(y)[p.x as usize]))
}

fn mix(taps: &[(u32, f32)], value: impl Fn(u32) -> Vec4) -> Vec4 {
    taps.iter().map(|&(j, weight)| value(j) * weight).sum()
}

/// Which of `from` old pixels make up the `i`th of
/// `to` new ones, each with its weight.
pub fn taps(i: u32, from: u32, to: u32, filter: Filter, width: f64) -> Vec<(u32, f32)> {
    let center = (f64::from(i) + 0.5) * f64::from(from) / f64::from(to);
    let reach = filter.radius() * width;
    let near = (center - reach) as u32..from.min((center + reach) as u32 + 1);
    let weight = |j| filter.weight((f64::from(j) + 0.5 - center) / width);
    // Weights must sum to 1, at the border too.
    let total: f64 = near.clone().map(weight).sum();
    let all = near.map(|j| (j, (weight(j) / total) as f32));
    all.filter(|&(_, weight)| weight != 0.0).collect()
}
