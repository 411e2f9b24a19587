//! From the parameters of `b-spline` to a spline, and how its knots follow the other parameters and the mouse.

use super::{Ends, Mistake, Params};
use crate::algo::curves::{Event, Spline, Weighted, de_boor};
use crate::topics::curves::controls::{is_rational, tidy, weighted};
use crate::topics::prelude::*;

/// Each point of the curve costs the square of the degree.
const MAX_DEGREE: usize = 1000;

impl Params {
    /// The degree, lowered to what the points allow.
    pub fn p(&self) -> usize {
        self.degree.min(self.points.len() - 1)
    }

    pub fn is_closed(&self) -> bool {
        self.ends == Ends::Closed
    }

    /// A closed curve uses its first `degree` points twice.
    fn knots_needed(&self, degree: usize) -> usize {
        self.points.len() + degree + 1 + if self.is_closed() { degree } else { 0 }
    }

    pub fn has_own_knots(&self) -> bool {
        self.knots.len() == self.knots_needed(self.p())
    }

    pub fn knot_vector(&self) -> Vec<f64> {
        if self.has_own_knots() {
            return self.knots.clone();
        }
        let (n, p) = (self.points.len(), self.p());
        let knot = |i: usize| match self.ends {
            Ends::Clamped => (i.clamp(p, n) - p) as f64,
            Ends::Uniform => i as f64,
            Ends::Closed => i as f64 - p as f64,
        };
        (0..self.knots_needed(p)).map(knot).collect()
    }

    pub fn spline(&self) -> Spline {
        let mut controls = weighted(&self.points, &self.weights);
        if self.is_closed() {
            controls.extend_from_within(..self.p());
        }
        Spline { controls, degree: self.p(), knots: self.knot_vector() }
    }

    /// The spline over all of its knots. Outside the domain a plain sum lacks terms, as if their points were the
    /// origin; a rational one lacks them in its divisor too.
    pub fn whole_spline(&self) -> Spline {
        self.spline().padded(Weighted { at: DVec2::ZERO, weight: if is_rational(&self.weights) { 0.0 } else { 1.0 } })
    }

    /// The spline that is evaluated, mistake and all.
    pub fn evaluated(&self) -> Spline {
        if self.mistake == Mistake::OutsideDomain { self.whole_spline() } else { self.spline() }
    }

    /// What t is held to.
    pub fn t_range(&self) -> (f64, f64) {
        self.evaluated().domain().into()
    }

    pub fn span(&self, spline: &Spline, t: f64, tracer: &mut impl Tracer<Event>) -> Option<usize> {
        if self.mistake == Mistake::HalfOpenEnd { spline.half_open_span(t, tracer) } else { spline.span(t, tracer) }
    }

    /// The point where t is in no span of a curve that has some: an empty sum, over another if there are weights.
    pub fn empty_sum(&self, spline: &Spline) -> Option<DVec2> {
        (spline.spans().next().is_some() && !is_rational(&self.weights)).then_some(DVec2::ZERO)
    }

    pub fn point_at(&self, spline: &Spline, t: f64) -> Option<DVec2> {
        match self.span(spline, t, &mut Silent) {
            Some(k) => de_boor(spline, k, t, &mut Silent).point().place(),
            None => self.empty_sum(spline),
        }
    }

    pub fn reconcile_knots(&mut self, given: &dyn Fn(&str) -> bool) -> Result<()> {
        if self.p() > MAX_DEGREE {
            refuse!("degree: {} is beyond the limit of {MAX_DEGREE}", self.p());
        }
        // Knots that suit the degree as it was typed are no fault, even if that degree has to be lowered.
        let fits = self.knots.is_empty() || self.has_own_knots() || self.knots.len() == self.knots_needed(self.degree);
        if !given("knots") {
            if !fits || given("ends") {
                self.knots.clear();
            }
        } else if !fits {
            let (has, points) = (count(self.knots.len(), "knot"), count(self.points.len(), "point"));
            let curve = if self.is_closed() { "closed curve" } else { "curve" };
            let (p, needs) = (self.p(), self.knots_needed(self.p()));
            refuse!("knots: {has}, but a {curve} of degree {p} with {points} needs {needs}, or [] for automatic");
        }
        if let Some(pair) = self.knots.windows(2).find(|pair| pair[1] < pair[0]) {
            refuse!("knots: {} comes after {}, but knots may never decrease", pair[1], pair[0]);
        }
        Ok(())
    }

    /// A knot may pass its neighbours, so that any one of a repeated knot can be pulled away in either direction.
    pub fn move_knot(&mut self, index: usize, to: f64) {
        let (mut knots, p) = (self.knot_vector(), self.p());
        let (last, scale) = (knots.len() - 1, knots[knots.len() - 1] - knots[0]);
        let free = if self.is_closed() { p..=last - p } else { 0..=last };
        if free.contains(&index) {
            knots[index] = tidy(to, scale);
            knots[free].sort_by(f64::total_cmp);
            self.set_knots(knots);
        }
    }

    /// Gives the knots of `before` one more or one fewer, after the point at `index` was added or removed.
    pub fn follow_points(&mut self, before: &Params, index: usize) {
        if self.points.len() == before.points.len() {
            return;
        }
        let (mut knots, p) = (std::mem::take(&mut self.knots), self.p());
        if !before.has_own_knots() || p != before.p() {
            return;
        }
        let end = knots.len() - 1 - p;
        if self.points.len() > before.points.len() {
            let width = |k: usize| knots[k + 1] - knots[k];
            let k = (p..end).max_by(|&a, &b| width(a).total_cmp(&width(b))).unwrap_or(p);
            knots.insert(k + 1, knots[k].midpoint(knots[k + 1]));
        } else {
            // The inner knot nearest to the middle of the point's reach.
            knots.remove((index + p.div_ceil(2)).clamp(p + 1, end - 1));
        }
        self.set_knots(knots);
    }

    /// A curve closes smoothly only if the knots outside its domain repeat the spacing of those inside.
    fn set_knots(&mut self, mut knots: Vec<f64>) {
        let (n, p) = (self.points.len(), self.p());
        if self.is_closed() {
            for i in 1..=p {
                knots[p - i] = knots[p] - (knots[p + n] - knots[p + n - i]);
                knots[p + n + i] = knots[p + n] + (knots[p + i] - knots[p]);
            }
        }
        self.knots = knots;
    }

    pub fn is_periodic(&self) -> bool {
        let (u, n) = (self.knot_vector(), self.points.len());
        let period = u[self.p() + n] - u[self.p()];
        // The first and last knots have no effect within the domain.
        (1..2 * self.p()).all(|i| (u[i + n] - u[i] - period).abs() <= 1e-9 * period)
    }
}
