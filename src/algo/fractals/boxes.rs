//! Box counting: how the number of boxes that a shape touches grows as
//! the boxes shrink.

use std::ops::RangeInclusive;

use glam::{DVec2, IVec3, ivec3};

use super::{Event, Shape};
use crate::trace::Tracer;

/// The boxes that an interval enters. Reaching a wall is not entering.
fn entered(a: f64, b: f64) -> RangeInclusive<i32> {
    let first = (a.min(b) + 1e-9).floor() as i32;
    first..=first.max((a.max(b) - 1e-9).floor() as i32)
}

/// The boxes of side 1/n that the shape touches. For cells, n is a
/// power of 3.
pub fn touched(shape: &Shape, n: i32) -> Vec<IVec3> {
    let mut boxes = Vec::new();
    match shape {
        Shape::Curve(points) => {
            for segment in points.windows(2) {
                let [a, b] = [0, 1].map(|i| segment[i] * f64::from(n));
                for x in entered(a.x, b.x) {
                    let [from, to] = in_column(a, b, f64::from(x));
                    boxes.extend(entered(from, to).map(|y| ivec3(x, y, 0)));
                }
            }
        }
        Shape::Cells { cells, across, axes } => {
            let m = (n / across).max(1);
            let inside = |i| ivec3(i % m, i / m % m, i / (m * m));
            for &cell in cells {
                let first = cell * n / *across;
                boxes.extend((0..m.pow(*axes)).map(|i| first + inside(i)));
            }
        }
    }
    boxes.sort_unstable_by_key(|b| (b.z, b.y, b.x));
    boxes.dedup();
    boxes
}

/// The heights at which a segment enters and leaves a column.
fn in_column(a: DVec2, b: DVec2, x: f64) -> [f64; 2] {
    if (b.x - a.x).abs() < 1e-9 {
        return [a.y, b.y];
    }
    let along = |x: f64| ((x - a.x) / (b.x - a.x)).clamp(0.0, 1.0);
    [x, x + 1.0].map(|x| a.lerp(b, along(x)).y)
}

/// The slope of the least-squares line through (log n, log count).
pub fn slope(logs: &[DVec2], tracer: &mut impl Tracer<Event>) -> f64 {
    let mean = logs.iter().sum::<DVec2>() / logs.len() as f64;
    let moments: DVec2 = logs.iter().map(|p| (p - mean) * (p.x - mean.x)).sum();
    tracer.step(Event::Fit);
    moments.y / moments.x
}
