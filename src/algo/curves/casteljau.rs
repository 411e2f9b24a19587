//! A Bézier curve by repeated interpolation.

use glam::DVec2;

use super::{Cut, Event, Weighted};
use crate::trace::Tracer;

/// Interpolates between neighbours until one point is left.
pub fn de_casteljau(controls: &[Weighted], t: f64, tracer: &mut impl Tracer<Event>) -> Ladder {
    let n = controls.len() - 1;
    let mut row = controls.to_vec();
    let mut left = vec![row[0]];
    tracer.step(Event::Start);
    for level in 1..=n {
        for i in 0..=n - level {
            let between = [row[i].at, row[i + 1].at];
            row[i] = row[i].mix(row[i + 1], t);
            let cut = Cut { index: i, ratio: t, between, made: row[i] };
            tracer.step(Event::Rung { level, cut });
        }
        left.push(row[0]);
    }
    // The last point of each level was never overwritten.
    Ladder { left, right: row }
}

/// The first and the last point of every level. The two sides meet on the curve.
#[derive(Clone, Debug)]
pub struct Ladder {
    pub left: Vec<Weighted>,
    pub right: Vec<Weighted>,
}

impl Ladder {
    pub fn point(&self) -> Weighted {
        self.right[0]
    }

    /// The sides are the control points of the curve before t and after it.
    pub fn split(&self, tracer: &mut impl Tracer<Event>) -> [&[Weighted]; 2] {
        tracer.step(Event::Split);
        [&self.left, &self.right]
    }

    /// The derivative by t: the last rung, times the degree.
    pub fn tangent(&self) -> DVec2 {
        let n = self.left.len() - 1;
        if n == 0 {
            return DVec2::ZERO;
        }
        let (a, b, w) = (self.left[n - 1], self.right[1], self.point().weight);
        // The quotient rule leaves these two factors, both 1 without weights.
        n as f64 * (a.weight / w) * (b.weight / w) * (b.at - a.at)
    }

    /// One over the radius, positive in a left turn. Not finite where the curve stops.
    pub fn curvature(&self) -> f64 {
        let ([.., a2, a1, p], [_, b1, b2, ..]) = (&self.left[..], &self.right[..]) else {
            return 0.0;
        };
        // Either half will do, but the one with the longer leg has more digits.
        let before = p.at.distance(a1.at) > p.at.distance(b1.at);
        let (q, r, sign) = if before { (a1, a2, -1.0) } else { (b1, b2, 1.0) };
        let (n, leg) = ((self.left.len() - 1) as f64, q.at - p.at);
        let bend = leg.perp_dot(r.at - q.at) / leg.length().powi(3);
        sign * (n - 1.0) / n * (p.weight / q.weight) * (r.weight / q.weight) * bend
    }
}

/// The same curve, with one control point more.
pub fn raise_degree(controls: &[Weighted], tracer: &mut impl Tracer<Event>) -> Vec<Weighted> {
    let degree = controls.len();
    let mut raised = vec![controls[0]];
    for i in 1..degree {
        let (a, b) = (controls[i - 1], controls[i]);
        let ratio = (degree - i) as f64 / degree as f64;
        raised.push(a.mix(b, ratio));
        let cut = Cut { index: i, ratio, between: [a.at, b.at], made: raised[i] };
        tracer.step(Event::Raise { degree, cut });
    }
    raised.push(controls[degree - 1]);
    raised
}
