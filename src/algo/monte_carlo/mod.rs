//! Monte Carlo integration: an integral is the mean of f(x) / p(x)
//! over points x that are drawn with the density p.

mod curve;
mod sphere;
#[cfg(test)]
mod tests;

pub use curve::{Curve, Steps};
pub use sphere::{Cap, cosine_weighted};

use glam::{DVec2, UVec2, uvec2};

use crate::trace::Tracer;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sample<P> {
    /// The point of the unit square that it was made from.
    pub u: DVec2,
    pub at: P,
    pub value: f64,
    pub density: f64,
    /// What it adds to the sum, and the sum after that.
    pub term: f64,
    pub sum: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event<P> {
    Start,
    Take(Sample<P>),
    Average,
}

pub struct Estimator<'a, P> {
    pub f: &'a dyn Fn(P) -> f64,
    /// Turns a point of the unit square into a point of the domain,
    /// and gives the density there.
    pub draw: &'a dyn Fn(DVec2) -> (P, f64),
    /// [`over_density`], or a mistake.
    pub weigh: fn(f64, f64) -> f64,
}

impl<P: Copy> Estimator<'_, P> {
    /// The unit square is cut into `strata`, which are visited in
    /// turn, so their number must divide n. With just one, the
    /// samples are independent.
    pub fn estimate(
        &self,
        n: u32,
        strata: UVec2,
        mut random: impl FnMut() -> DVec2,
        tracer: &mut impl Tracer<Event<P>>,
    ) -> f64 {
        let mut sum = 0.0;
        tracer.step(Event::Start);
        for i in 0..n {
            let cell = uvec2(i % strata.x, i / strata.x % strata.y);
            let u = (cell.as_dvec2() + random()) / strata.as_dvec2();
            let (at, density) = (self.draw)(u);
            let value = (self.f)(at);
            let term = (self.weigh)(value, density);
            sum += term;
            let sample = Sample { u, at, value, density, term, sum };
            tracer.step(Event::Take(sample));
        }
        tracer.step(Event::Average);
        sum / f64::from(n)
    }
}

/// A place that is picked twice as often counts half as much.
pub fn over_density(value: f64, density: f64) -> f64 {
    value / density
}

/// A mistake: this finds the mean of f, not its integral.
pub fn value_alone(value: f64, _density: f64) -> f64 {
    value
}

/// The squarest grid that has exactly n cells.
pub fn squarest(n: u32) -> UVec2 {
    let divides = |side: &u32| n.is_multiple_of(*side);
    let side = (1..=n.isqrt()).rfind(divides).unwrap_or(1);
    uvec2(side, n / side)
}
