//! How smoothly one segment runs into the next.

use glam::DVec2;

use super::{Event, Segment};
use crate::trace::Tracer;

/// What agrees on the two sides of a join, from the least to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Continuity {
    Gap,
    /// The position.
    C0,
    /// The direction too.
    G1,
    /// The whole velocity.
    C1,
    /// The acceleration too.
    C2,
}

/// Each pair is just before the join, and just after.
#[derive(Clone, Copy, Debug)]
pub struct Join {
    pub point: [DVec2; 2],
    pub velocity: [DVec2; 2],
    pub curvature: [Option<f64>; 2],
    pub continuity: Continuity,
}

pub fn joins(segments: &[Segment], closed: bool, tracer: &mut impl Tracer<Event>) -> Vec<Join> {
    let n = segments.len();
    let mut joins = Vec::new();
    for i in 0..if closed { n } else { n - 1 } {
        joins.push(join(&segments[i], &segments[(i + 1) % n]));
        tracer.step(Event::Join(i));
    }
    tracer.step(Event::Done);
    joins
}

fn join(a: &Segment, b: &Segment) -> Join {
    let point = [a.cubic.point(1.0), b.cubic.point(0.0)];
    let velocity = [a.velocity(1.0), b.velocity(0.0)];
    let acceleration = [a.acceleration(1.0), b.acceleration(0.0)];
    // Rounding grows with the coordinates, and each derivative divides
    // it by the time.
    let noise = |derivative: i32| {
        let timed = [a, b].into_iter().filter(|s| derivative == 0 || s.time > 0.0);
        let sizes = timed.flat_map(|s| s.cubic.0.map(|c| c.length() / s.time.powi(derivative)));
        1e-13 * sizes.sum::<f64>()
    };
    let agree = |[p, q]: [DVec2; 2], noise: f64| p.distance(q) <= noise + 1e-9 * p.length();
    let moves = velocity.iter().all(|v| v.length() > noise(1));
    let continuity = if point[0].distance(point[1]) > noise(0) {
        Continuity::Gap
    } else if agree(velocity, noise(1)) {
        if agree(acceleration, noise(2)) { Continuity::C2 } else { Continuity::C1 }
    } else if moves && agree(velocity.map(DVec2::normalize), 0.0) {
        Continuity::G1
    } else {
        Continuity::C0
    };
    let curvature = [a.cubic.curvature(1.0), b.cubic.curvature(0.0)];
    Join { point, velocity, curvature, continuity }
}
