//! A B-spline by repeated interpolation, and knot insertion.

use super::{Cut, Event, Ladder, Piece, Spline};
use crate::trace::{Silent, Tracer};

/// De Casteljau's ladder on the p + 1 points that control span k,
/// with ratios that the knots decide.
pub fn de_boor(spline: &Spline, k: usize, t: f64, tracer: &mut impl Tracer<Event>) -> Ladder {
    let (p, u) = (spline.degree, &spline.knots);
    let mut row = spline.controls[k - p..=k].to_vec();
    let mut left = vec![row[0]];
    for level in 1..=p {
        for (j, i) in (k - p + level..=k).enumerate() {
            // These two knots enclose span k, so they are never equal.
            let alpha = (t - u[i]) / (u[i + p + 1 - level] - u[i]);
            let between = [row[j].at, row[j + 1].at];
            row[j] = row[j].mix(row[j + 1], alpha);
            let cut = Cut { index: i, ratio: alpha, between, made: row[j] };
            tracer.step(Event::Rung { level, cut });
        }
        left.push(row[0]);
    }
    Ladder { left, right: row }
}

/// Boehm's rule, for a knot in span k: the first level of the ladder
/// takes the place of the p − 1 points whose corners it cuts.
pub fn insert_knot(spline: &Spline, k: usize, knot: f64, tracer: &mut impl Tracer<Event>) -> Spline {
    let (p, u, old) = (spline.degree, &spline.knots, &spline.controls);
    let mut controls = old[..=k - p].to_vec();
    for i in k + 1 - p..=k {
        let alpha = (knot - u[i]) / (u[i + p] - u[i]);
        controls.push(old[i - 1].mix(old[i], alpha));
        let between = [old[i - 1].at, old[i].at];
        let cut = Cut { index: i, ratio: alpha, between, made: controls[i] };
        tracer.step(Event::Insert { knot, cut });
    }
    controls.extend(&old[k..]);
    let knots = [&u[..=k], &[knot], &u[k + 1..]].concat();
    Spline { controls, degree: p, knots }
}

/// Span k as a Bézier curve: cut off what lies before it, then what lies after.
pub fn bezier_piece(spline: &Spline, k: usize) -> Piece {
    let (p, u) = (spline.degree, &spline.knots);
    let rest = Spline {
        controls: de_boor(spline, k, u[k], &mut Silent).right,
        degree: p,
        knots: [&vec![u[k]; p + 1], &u[k + 1..=k + p + 1]].concat(),
    };
    let controls = de_boor(&rest, p, u[k + 1], &mut Silent).left;
    Piece { controls, t: [u[k], u[k + 1]] }
}
