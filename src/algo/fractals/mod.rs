//! Shapes that a rule makes when it is applied to its own result.

pub mod boxes;
#[cfg(test)]
mod tests;

use glam::{DVec2, IVec3, dvec2, ivec3};

use crate::trace::Tracer;

#[derive(Clone, Copy, Debug)]
pub enum Event {
    Start,
    Generation,
    Fit,
}

/// One generation of a shape whose base is 1 long.
pub enum Shape {
    Curve(Vec<DVec2>),
    /// The cells that remain of a square (2 axes) or a cube (3), which
    /// is `across` cells wide.
    Cells {
        cells: Vec<IVec3>,
        across: i32,
        axes: u32,
    },
}

impl Shape {
    pub fn pieces(&self) -> usize {
        match self {
            Self::Curve(points) => points.len() - 1,
            Self::Cells { cells, .. } => cells.len(),
        }
    }

    /// Its length, area or volume, when the base is `size` long.
    pub fn measure(&self, size: f64) -> f64 {
        match self {
            Self::Curve(points) => {
                let lengths = points.windows(2).map(|s| s[0].distance(s[1]));
                size * lengths.sum::<f64>()
            }
            Self::Cells { cells, across, axes } => {
                let side = size / f64::from(*across);
                cells.len() as f64 * side.powi(*axes as i32)
            }
        }
    }
}

/// Replaces the middle third of each segment by two sides that meet at
/// `peak`, which is given for the segment from (0, 0) to (1, 0).
pub fn koch(peak: DVec2, generations: u32, tracer: &mut impl Tracer<Event>) -> Vec<Shape> {
    let mut points = vec![DVec2::ZERO, DVec2::X];
    let mut shapes = vec![Shape::Curve(points.clone())];
    tracer.step(Event::Start);
    for _ in 0..generations {
        let mut next = vec![points[0]];
        for segment in points.windows(2) {
            let (a, b) = (segment[0], segment[1]);
            let tip = a + peak.x * (b - a) + peak.y * (b - a).perp();
            next.extend([a.lerp(b, 1.0 / 3.0), tip, a.lerp(b, 2.0 / 3.0), b]);
        }
        points = next;
        shapes.push(Shape::Curve(points.clone()));
        tracer.step(Event::Generation);
    }
    shapes
}

/// Cuts each cell in three along every axis, and drops each part that
/// is in line with `hole` on two axes or more. With the hole in the
/// middle, that is Sierpinski's carpet, or in space Menger's sponge.
pub fn carve(axes: u32, hole: IVec3, generations: u32, tracer: &mut impl Tracer<Event>) -> Vec<Shape> {
    let parts = (0..3i32.pow(axes)).map(|i| ivec3(i % 3, i / 3 % 3, i / 9));
    let in_line = |part: IVec3| (0..axes as usize).filter(|&i| part[i] == hole[i]).count();
    let kept: Vec<IVec3> = parts.filter(|&part| in_line(part) < 2).collect();
    let (mut cells, mut across) = (vec![IVec3::ZERO], 1);
    let mut shapes = vec![Shape::Cells { cells: cells.clone(), across, axes }];
    tracer.step(Event::Start);
    for _ in 0..generations {
        let split = |cell: IVec3| kept.iter().map(move |&part| 3 * cell + part);
        cells = cells.into_iter().flat_map(split).collect();
        across *= 3;
        shapes.push(Shape::Cells { cells: cells.clone(), across, axes });
        tracer.step(Event::Generation);
    }
    shapes
}

/// Moves the middle of each segment up or down by at most `reach`,
/// which shrinks by `ratio` in each generation. `random` gives numbers
/// from −1 to 1.
pub fn displace(
    ends: [f64; 2],
    (mut reach, ratio): (f64, f64),
    generations: u32,
    mut random: impl FnMut() -> f64,
    tracer: &mut impl Tracer<Event>,
) -> Vec<Shape> {
    let mut points = vec![dvec2(0.0, ends[0]), dvec2(1.0, ends[1])];
    let mut shapes = vec![Shape::Curve(points.clone())];
    tracer.step(Event::Start);
    for _ in 0..generations {
        let mut next = vec![points[0]];
        for segment in points.windows(2) {
            let middle = segment[0].midpoint(segment[1]);
            next.extend([middle + DVec2::Y * reach * random(), segment[1]]);
        }
        points = next;
        reach *= ratio;
        shapes.push(Shape::Curve(points.clone()));
        tracer.step(Event::Generation);
    }
    shapes
}

/// The dimension D of a shape that is made of copies of itself, shrunk
/// by these ratios r and not overlapping: the sum of r^D is 1.
pub fn similarity_dimension(ratios: &[f64]) -> f64 {
    let (mut low, mut high) = (0.0, 3.0);
    for _ in 0..50 {
        let d = (low + high) / 2.0;
        let sum: f64 = ratios.iter().map(|r| r.powf(d)).sum();
        (low, high) = if sum > 1.0 { (d, high) } else { (low, d) };
    }
    high
}
