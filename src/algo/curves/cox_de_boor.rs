//! The B-spline basis, each degree from the one below.

use super::Event;
use crate::trace::Tracer;

/// N(k − p, p) to N(k, p) at a t in span k of the knots `u`. All others are 0.
pub fn cox_de_boor(u: &[f64], p: usize, k: usize, t: f64, tracer: &mut impl Tracer<Event>) -> Vec<f64> {
    // Of degree 0, only N(k, 0) is 1. The spare 0 at the end is N(k + 1).
    let mut n = vec![0.0; p + 2];
    n[p] = 1.0;
    for d in 1..=p {
        for (j, i) in (p - d..).zip(k - d..=k) {
            let rise = ratio(t - u[i], u[i + d] - u[i]);
            let fall = ratio(u[i + d + 1] - t, u[i + d + 1] - u[i + 1]);
            let below = [n[j], n[j + 1]];
            n[j] = rise * n[j] + fall * n[j + 1];
            let factors = [rise, fall];
            tracer.step(Event::Basis { index: i, degree: d, factors, below, value: n[j] });
        }
    }
    n.pop();
    n
}

/// Between equal knots a function is 0 everywhere, so its term is dropped.
/// So is that of a function whose knots do not reach t.
fn ratio(part: f64, whole: f64) -> f64 {
    if whole > 0.0 && part <= whole { part / whole } else { 0.0 }
}
