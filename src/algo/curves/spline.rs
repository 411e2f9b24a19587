//! A B-spline, its domain, and the search for the knot span that holds t.

use super::{Event, Weighted};
use crate::trace::Tracer;

/// There are more control points than the degree, and `degree + 1` more
/// knots than control points. The knots never decrease.
#[derive(Clone, Debug)]
pub struct Spline {
    pub controls: Vec<Weighted>,
    pub degree: usize,
    pub knots: Vec<f64>,
}

impl Spline {
    /// Where a full set of basis functions overlaps, so that they sum to 1.
    pub fn domain(&self) -> [f64; 2] {
        [self.knots[self.degree], self.knots[self.controls.len()]]
    }

    /// The spans of the domain that are not empty.
    pub fn spans(&self) -> impl DoubleEndedIterator<Item = usize> {
        (self.degree..self.controls.len()).filter(|&k| self.knots[k] < self.knots[k + 1])
    }

    /// The k with u[k] ≤ t < u[k + 1], for a t in the domain. The last
    /// span also owns its right end, which would otherwise have none.
    pub fn span(&self, t: f64, tracer: &mut impl Tracer<Event>) -> Option<usize> {
        let at_end = t == self.domain()[1];
        let span = if at_end { self.spans().next_back() } else { self.search(t) };
        tracer.step(Event::Span(span));
        span
    }

    /// The mistake: the last span is half open like the others.
    pub fn half_open_span(&self, t: f64, tracer: &mut impl Tracer<Event>) -> Option<usize> {
        let span = self.search(t).min(self.spans().next_back());
        tracer.step(Event::Span(span));
        span
    }

    fn search(&self, t: f64) -> Option<usize> {
        let passed = self.knots.partition_point(|&u| u <= t);
        passed.checked_sub(1).filter(|_| passed < self.knots.len())
    }

    /// The same basis functions, with a domain that takes in every knot.
    /// `degree` more are added at each end, all for the point `filler`.
    pub fn padded(&self, filler: Weighted) -> Self {
        let (p, u) = (self.degree, &self.knots[..]);
        Self {
            controls: [&vec![filler; p], &self.controls[..], &vec![filler; p]].concat(),
            degree: p,
            knots: [&vec![u[0]; p], u, &vec![u[u.len() - 1]; p]].concat(),
        }
    }
}
