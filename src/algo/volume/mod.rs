//! Volume rendering: light is given off and absorbed all along a ray.

pub mod grid;
#[cfg(test)]
mod tests;
pub mod transfer;

use glam::DVec3;

use crate::trace::Tracer;

/// What a ray finds in one short stretch.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sample {
    /// How far along the ray it is taken.
    pub t: f64,
    /// The length that it stands for.
    pub length: f64,
    pub value: f64,
    /// The extinction: the share of light lost per unit of length.
    pub sigma: f64,
    pub alpha: f64,
    pub color: DVec3,
}

/// The samples so far, as one layer. Its colour is premultiplied.
#[derive(Clone, Copy, Debug, Default)]
pub struct Layer {
    pub color: DVec3,
    pub opacity: f64,
}

#[derive(Clone, Copy, Debug)]
pub enum Event {
    Begin,
    Blend { index: usize, sample: Sample, sum: Layer },
    Exit { skipped: usize },
    Finish,
}

/// The Beer–Lambert law: how much light a uniform stretch stops.
pub fn alpha(sigma: f64, length: f64) -> f64 {
    1.0 - (-sigma * length).exp()
}

/// Each sample goes under those before it, until the opacity is
/// more than `enough`.
pub fn front_to_back(
    count: usize,
    sample_at: impl Fn(usize) -> Sample,
    enough: f64,
    tracer: &mut impl Tracer<Event>,
) -> Layer {
    let mut sum = Layer::default();
    tracer.step(Event::Begin);
    for index in 0..count {
        let sample = sample_at(index);
        let weight = (1.0 - sum.opacity) * sample.alpha;
        sum.color += weight * sample.color;
        sum.opacity += weight;
        tracer.step(Event::Blend { index, sample, sum });
        let skipped = count - index - 1;
        if sum.opacity > enough && skipped > 0 {
            tracer.step(Event::Exit { skipped });
            break;
        }
    }
    sum
}

/// Each sample goes over those behind it. None can be left out,
/// since the last may hide all the others.
pub fn back_to_front(count: usize, sample_at: impl Fn(usize) -> Sample, tracer: &mut impl Tracer<Event>) -> Layer {
    let mut sum = Layer::default();
    tracer.step(Event::Begin);
    for index in (0..count).rev() {
        let sample = sample_at(index);
        let a = sample.alpha;
        sum.color = a * sample.color + (1.0 - a) * sum.color;
        sum.opacity = a + (1.0 - a) * sum.opacity;
        tracer.step(Event::Blend { index, sample, sum });
    }
    sum
}

pub fn over(sum: Layer, behind: DVec3, tracer: &mut impl Tracer<Event>) -> DVec3 {
    let color = sum.color + (1.0 - sum.opacity) * behind;
    tracer.step(Event::Finish);
    color
}

/// The middle and length of each stretch of a ray that is inside
/// the cube from −1 to 1. The last is cut short at the far side.
pub fn stretches(origin: DVec3, way: DVec3, spacing: f64) -> Vec<(f64, f64)> {
    let (a, b) = ((-1.0 - origin) / way, (1.0 - origin) / way);
    let near = a.min(b).max_element().max(0.0);
    let far = a.max(b).min_element();
    if near >= far {
        return Vec::new();
    }
    let count = ((far - near) / spacing - 1e-9).ceil() as u32;
    let stretch = |i| {
        let start = near + f64::from(i) * spacing;
        let length = spacing.min(far - start);
        (start + length / 2.0, length)
    };
    (0..count).map(stretch).collect()
}

/// Where a ray crosses `count` spheres, from `skin` out to radius 1,
/// nearest first. Each shell stands for the gap between two.
pub fn shells(origin: DVec3, way: DVec3, skin: f64, count: u32) -> Vec<(f64, f64)> {
    let gap = (1.0 - skin) / f64::from(count);
    let closest = -origin.dot(way);
    let miss = (origin + closest * way).length_squared();
    let half_chord = |i| {
        let radius = skin + f64::from(i) * gap;
        let square = radius * radius - miss;
        (square > 0.0).then(|| square.sqrt())
    };
    let going_in = (0..count).rev().filter_map(half_chord).map(|h| closest - h);
    let going_out = (0..count).filter_map(half_chord).map(|h| closest + h);
    going_in.chain(going_out).filter(|&t| t > 0.0).map(|t| (t, gap)).collect()
}
