//! Hermite segments whose tangents come from the neighbouring points.

use std::array::from_fn;

use glam::DVec2;

use super::hermite::HERMITE;
use super::{Cubic, Event, Segment};
use crate::trace::Tracer;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ends {
    Reflect,
    Repeat,
    Closed,
}

/// Gives the first point and the last the neighbour that they lack.
pub fn with_phantoms(p: &[DVec2], ends: Ends, tracer: &mut impl Tracer<Event>) -> Vec<DVec2> {
    let n = p.len() - 1;
    let (before, after) = match ends {
        Ends::Reflect => (2.0 * p[0] - p[1], vec![2.0 * p[n] - p[n - 1]]),
        Ends::Repeat => (p[0], vec![p[n]]),
        Ends::Closed => (p[n], vec![p[0], p[1]]),
    };
    tracer.step(Event::Phantom { is_first: true, at: before });
    tracer.step(Event::Phantom { is_first: false, at: after[0] });
    [&[before], p, &after].concat()
}

/// The velocity at b of the parabola through a, b and c, which are the
/// times s and t apart. If both are 1, it is (c − a) / 2.
pub fn velocity([a, b, c]: [DVec2; 3], [s, t]: [f64; 2]) -> DVec2 {
    // Where a point is repeated, one leg has no velocity to give.
    if s == 0.0 || t == 0.0 {
        return if s == t { DVec2::ZERO } else { (c - a) / (2.0 * (s + t)) };
    }
    (t * (b - a) / s + s * (c - b) / t) / (s + t)
}

/// The curve from the second point to the last but one.
/// Alpha is 0 for uniform, 1/2 for centripetal, and 1 for chordal.
pub fn catmull_rom(
    p: &[DVec2],
    alpha: f64,
    velocity: impl Fn([DVec2; 3], [f64; 2]) -> DVec2,
    tracer: &mut impl Tracer<Event>,
) -> Vec<Segment> {
    let time: Vec<f64> = p.windows(2).map(|leg| length(leg[1] - leg[0]).powf(alpha)).collect();
    let mut v = Vec::new();
    for i in 0..p.len() - 2 {
        let (around, times) = ([p[i], p[i + 1], p[i + 2]], [time[i], time[i + 1]]);
        v.push(velocity(around, times));
        tracer.step(Event::Tangent { index: i, around, times, velocity: v[i] });
    }
    let mut segments = Vec::new();
    for i in 0..p.len() - 3 {
        let geometry = [p[i], p[i + 1], p[i + 2], p[i + 3]];
        let [r, s, t] = [time[i], time[i + 1], time[i + 2]];
        // u crosses the segment in time s, so a tangent is s·velocity.
        let cubic = Cubic::new(HERMITE, [p[i + 1], p[i + 2], s * v[i], s * v[i + 1]]);
        // All this is linear in the points, so it has a matrix of its own:
        // column j is the cubic that point j would make alone.
        let columns: [Cubic; 4] = from_fn(|j| {
            let [a, b, c, d] = from_fn(|k| if k == j { DVec2::X } else { DVec2::ZERO });
            Cubic::new(HERMITE, [b, c, s * velocity([a, b, c], [r, s]), s * velocity([b, c, d], [s, t])])
        });
        let basis = from_fn(|row| columns.map(|column| column.0[row].x));
        segments.push(Segment { basis, geometry, cubic, time: s });
        tracer.step(Event::Segment(i));
    }
    segments
}

/// A leg too short to divide by counts as none.
fn length(leg: DVec2) -> f64 {
    if leg.length() < 1e-14 { 0.0 } else { leg.length() }
}
