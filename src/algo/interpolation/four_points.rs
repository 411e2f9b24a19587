//! The cubic through four points, at u = 0, 1/3, 2/3 and 1.

use glam::DVec2;

use super::cubic::Basis;
use super::{Event, Segment};
use crate::trace::Tracer;

/// The inverse of the matrix whose rows are [u³ u² u 1] at those four u.
#[rustfmt::skip]
const LAGRANGE: Basis = [
    [-4.5,  13.5, -13.5,  4.5],
    [ 9.0, -22.5,  18.0, -4.5],
    [-5.5,   9.0,  -4.5,  1.0],
    [ 1.0,   0.0,   0.0,  0.0],
];

/// Each segment begins at the last point of the one before.
pub fn four_points(points: &[DVec2], tracer: &mut impl Tracer<Event>) -> Vec<Segment> {
    let mut segments = Vec::new();
    for i in (0..points.len() - 1).step_by(3) {
        let geometry = match points[i..] {
            [a, b, c, d, ..] => [a, b, c, d],
            // Too few are left: take four from their parabola, or line.
            [a, b, c] => [a, (2.0 * a + 8.0 * b - c) / 9.0, (2.0 * c + 8.0 * b - a) / 9.0, c],
            _ => [0.0, 1.0, 2.0, 3.0].map(|k| points[i].lerp(points[i + 1], k / 3.0)),
        };
        segments.push(Segment::new(LAGRANGE, geometry));
        tracer.step(Event::Segment(i / 3));
    }
    segments
}
