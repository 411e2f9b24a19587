//! The cubic between two points, with a tangent given at each.

use glam::DVec2;

use super::cubic::Basis;
use super::{Event, Segment};
use crate::trace::Tracer;

/// For the geometry: start, end, start tangent, end tangent.
#[rustfmt::skip]
pub const HERMITE: Basis = [
    [ 2.0, -2.0,  1.0,  1.0],
    [-3.0,  3.0, -2.0, -1.0],
    [ 0.0,  0.0,  1.0,  0.0],
    [ 1.0,  0.0,  0.0,  0.0],
];

/// On the two sides of one point.
#[derive(Clone, Copy, Debug)]
pub struct Tangents {
    pub incoming: DVec2,
    pub outgoing: DVec2,
}

pub fn hermite(p: &[DVec2], m: &[Tangents], tracer: &mut impl Tracer<Event>) -> Vec<Segment> {
    let mut segments = Vec::new();
    for i in 0..p.len() - 1 {
        let geometry = [p[i], p[i + 1], m[i].outgoing, m[i + 1].incoming];
        segments.push(Segment::new(HERMITE, geometry));
        tracer.step(Event::Segment(i));
    }
    segments
}

/// The tangents with which the acceleration never jumps:
/// m[i − 1] + 4·m[i] + m[i + 1] = 3·(p[i + 1] − p[i − 1]).
/// With no end tangents given, the ends are natural: they do not bend.
pub fn smoothest(p: &[DVec2], ends: Option<[DVec2; 2]>, tracer: &mut impl Tracer<Event>) -> Vec<DVec2> {
    let n = p.len() - 1;
    let equation = |i: usize| match ends {
        Some([first, _]) if i == 0 => ([0.0, 1.0, 0.0], first),
        Some([_, last]) if i == n => ([0.0, 1.0, 0.0], last),
        None if i == 0 => ([0.0, 2.0, 1.0], 3.0 * (p[1] - p[0])),
        None if i == n => ([1.0, 2.0, 0.0], 3.0 * (p[n] - p[n - 1])),
        _ => ([1.0, 4.0, 1.0], 3.0 * (p[i + 1] - p[i - 1])),
    };
    // Going down, each becomes m[i] + factor·m[i + 1] = value.
    let mut rows = Vec::new();
    let (mut factor, mut value) = (0.0, DVec2::ZERO);
    for ([a, b, c], right) in (0..=n).map(equation) {
        let pivot = b - a * factor;
        (factor, value) = (c / pivot, (right - a * value) / pivot);
        rows.push((factor, value));
    }
    // Going up, m[i + 1] is known.
    let mut m = vec![value; n + 1];
    for (i, &(factor, value)) in rows[..n].iter().enumerate().rev() {
        m[i] = value - factor * m[i + 1];
    }
    tracer.step(Event::Solved);
    m
}
