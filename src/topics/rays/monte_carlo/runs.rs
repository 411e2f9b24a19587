//! The estimator that the parameters describe, and its error over many runs.

use super::{Algorithm, Integrand, Mistake, Params};
use crate::algo::monte_carlo::{
    Cap, Curve, Estimator, Event, Steps, cosine_weighted, over_density, squarest, value_alone,
};
use crate::random::Random;
use crate::topics::prelude::*;

const COUNTS: [u32; 5] = [1, 4, 16, 64, 256];
/// How many runs stand behind each point of the plot.
const RUNS: usize = 32;

pub struct Errors {
    pub algorithm: Algorithm,
    /// Sample counts, each with its root-mean-square error.
    pub rms: [(u32, f64); COUNTS.len()],
}

impl Params {
    /// What glows; nothing for the curve.
    pub(super) fn cap(&self) -> Option<Cap> {
        match self.integrand {
            Integrand::Curve => None,
            Integrand::Sky => Some(Cap::hemisphere()),
            Integrand::Lamp => Some(Cap::new(self.light.normalize_or(DVec3::Y), self.lamp_radius.to_radians())),
        }
    }

    pub(super) fn exact(&self) -> f64 {
        self.cap().map_or_else(|| Curve(&self.heights).area(), |cap| cap.irradiance().max(0.0))
    }

    pub(super) fn strata(&self) -> UVec2 {
        match (self.algorithm, self.integrand) {
            (Algorithm::Stratified, Integrand::Curve) => uvec2(self.samples, 1),
            (Algorithm::Stratified, _) => squarest(self.samples),
            _ => UVec2::ONE,
        }
    }

    /// A direction within `cap`, rightly or wrongly spread.
    pub(super) fn spread(&self, cap: &Cap, u: DVec2) -> (DVec3, f64) {
        if self.mistake == Mistake::UniformAngles { cap.uniform_angles(u) } else { cap.uniform(u) }
    }
}

/// One run, which uses up `given` before it turns to `random`.
fn estimate(params: &Params, given: &[f64], random: &mut Random, tracer: &mut impl Tracer<Event<DVec3>>) -> f64 {
    let weigh = if params.mistake == Mistake::NoDensity { value_alone } else { over_density };
    let (n, strata, is_guided) = (params.samples, params.strata(), params.algorithm == Algorithm::Importance);
    let mut number = || random.number(0.0, 1.0);
    let Some(cap) = params.cap() else {
        let (curve, steps, mut given) = (Curve(&params.heights), Steps::new(&params.guess), given.iter().copied());
        let draw = |u: DVec2| {
            let (x, density) = if is_guided { steps.draw(u.x) } else { curve.uniform(u.x) };
            (x * DVec3::X, density)
        };
        let numbers = || dvec2(given.next().unwrap_or_else(&mut number), 0.0);
        return Estimator { f: &|at: DVec3| curve.at(at.x), draw: &draw, weigh }.estimate(n, strata, numbers, tracer);
    };
    let sky = Cap::hemisphere();
    let draw = |u| match params.integrand {
        Integrand::Sky if is_guided => cosine_weighted(u),
        _ => params.spread(if is_guided { &cap } else { &sky }, u),
    };
    Estimator { f: &|at| cap.light_from(at), draw: &draw, weigh }.estimate(
        n,
        strata,
        || dvec2(number(), number()),
        tracer,
    )
}

/// A pixel has random numbers of its own, so it can be replayed alone.
pub fn of_pixel(params: &Params, pixel: IVec2, tracer: &mut impl Tracer<Event<DVec3>>) -> f64 {
    // Coordinates and seeds are all within ±2²⁰, so each has 21 bits to itself.
    let [x, y] = pixel.to_array().map(|coordinate| (coordinate + (1 << 20)) as u64);
    let given: &[f64] = if pixel == params.probe { &params.numbers } else { &[] };
    estimate(params, given, &mut Random::new(u64::from(params.seed) << 42 | y << 21 | x), tracer)
}

pub fn rms(estimates: &[f64], exact: f64) -> f64 {
    (estimates.iter().map(|estimate| (estimate - exact).powi(2)).sum::<f64>() / estimates.len() as f64).sqrt()
}

pub fn errors(params: &Params) -> [Errors; 3] {
    let (exact, mut random) = (params.exact(), Random::new(params.seed.into()));
    [Algorithm::Uniform, Algorithm::Stratified, Algorithm::Importance].map(|algorithm| {
        let measured = |samples| {
            let params = Params { algorithm, samples, ..params.clone() };
            (samples, rms(&[(); RUNS].map(|()| estimate(&params, &[], &mut random, &mut Silent)), exact))
        };
        Errors { algorithm, rms: COUNTS.map(measured) }
    })
}
