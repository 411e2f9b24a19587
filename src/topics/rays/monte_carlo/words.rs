//! The pseudocode, the sentences and the warnings.

use super::{Algorithm, Event, Integrand, Mistake, MonteCarlo, Params};
use crate::topics::prelude::*;

pub fn code(params: &Params) -> Vec<&'static str> {
    let (is_guided, by_angle) = (params.algorithm == Algorithm::Importance, params.mistake == Mistake::UniformAngles);
    let numbers = match (params.algorithm, params.integrand) {
        (Algorithm::Stratified, Integrand::Curve) => "  u = (i + random()) / n",
        (Algorithm::Stratified, _) => "  u, v = a random point of cell i",
        (_, Integrand::Curve) => "  u = random()",
        _ => "  u, v = random(), random()",
    };
    let [place, density] = match (params.integrand, is_guided) {
        (Integrand::Curve, false) => ["  x = 10 u", "  p = 1 / 10"],
        (Integrand::Curve, true) => ["  x = where g's area reaches the share u", "  p = g(x) / area of g"],
        (Integrand::Sky, true) => ["  x = direction(sin θ = √u, φ = 2πv)", "  p = cos θ / π"],
        (Integrand::Lamp, true) if by_angle => ["  x = in lamp(θ = u × radius, φ = 2πv)", "  p = 1 / Ω"],
        (Integrand::Lamp, true) => ["  x = in lamp(cos θ = 1 − uΩ/2π, φ = 2πv)", "  p = 1 / Ω"],
        _ if by_angle => ["  x = direction(θ = uπ/2, φ = 2πv)", "  p = 1 / 2π"],
        _ => ["  x = direction(cos θ = 1 − u, φ = 2πv)", "  p = 1 / 2π"],
    };
    let add = if params.mistake == Mistake::NoDensity { "  sum += f(x)" } else { "  sum += f(x) / p" };
    vec!["sum = 0", "for i in 0 … n − 1", numbers, place, density, add, "return sum / n"]
}

pub fn narrate(run: &MonteCarlo, step: usize) -> Step {
    let (params, n) = (&run.params, run.samples.len());
    match run.trace.events()[step - 1] {
        Event::Start => {
            let plan = match (params.algorithm, params.integrand) {
                (Algorithm::Uniform, Integrand::Curve) => "anywhere from 0 to 10, with the density 1/10",
                (Algorithm::Uniform, _) => "anywhere on the hemisphere, with the density 1/2π",
                (Algorithm::Stratified, Integrand::Curve) => "one in each strip of equal width",
                (Algorithm::Stratified, _) => "one in each cell of the hemisphere",
                (_, Integrand::Curve) => "most often where the guess is high",
                (_, Integrand::Sky) => "most often near the normal, with the density cos θ / π",
                (_, Integrand::Lamp) => "within the lamp's solid angle Ω",
            };
            let note = format!("Start the sum at 0, and take {}: {plan}.", count(n, "sample"));
            Step::new("Start", 1, note).var("n", n).var("sum", 0)
        }
        Event::Take(sample) => {
            let (i, f, term) = (step - 1, tidy(sample.value), tidy(sample.term));
            let angle = sample.at.y.clamp(-1.0, 1.0).acos().to_degrees();
            let found = match params.integrand {
                Integrand::Curve => format!("falls at x = {}, where f = {f}", num(sample.at.x)),
                _ if sample.at.y < 0.0 => "is below the horizon, so f = 0".to_owned(),
                Integrand::Lamp if sample.value == 0.0 => "misses the lamp, so f = 0".to_owned(),
                _ => format!("is {angle:.1}° from the normal, so f, the cosine, is {f}"),
            };
            let added = match params.mistake {
                Mistake::NoDensity => format!("{f} as it is"),
                _ => format!("f / p = {f} / {} = {term}", num(sample.density)),
            };
            let note =
                format!("Sample {i} {found}. It adds {added}, and the mean is now {}.", tidy(sample.sum / i as f64));
            let told = Step::new("Sample", 6, note).also(2..6).var("i", i - 1).var("u", sample.u.x);
            let told = match params.integrand {
                Integrand::Curve => told.var("x", sample.at.x),
                _ => told.var("v", sample.u.y).var("x", sample.at),
            };
            told.var("f(x)", sample.value).var("p", sample.density).var("sum", sample.sum)
        }
        Event::Average => {
            let sum = run.samples.last().map_or(0.0, |sample| sample.sum);
            let note = format!(
                "The estimate is {} / {n} = {}, and the integral is {}. Over {}, the typical error is {}.",
                tidy(sum),
                tidy(run.estimate),
                tidy(run.exact),
                count(run.estimates.len(), "such run"),
                tidy(run.rms())
            );
            Step::new("Average", 7, note)
                .var("sum", sum)
                .var("n", n)
                .var("estimate", run.estimate)
                .var("exact", run.exact)
        }
    }
}

pub fn warnings(params: &Params) -> impl Iterator<Item = &'static str> {
    let (by_angle, integrand) = (params.mistake == Mistake::UniformAngles, params.integrand);
    let is_stored = params.probe.min_element() >= 0 && params.probe.cmplt(params.resolution.as_ivec2()).all();
    let all = [
        (by_angle && integrand == Integrand::Curve, "A curve has no angles. Choose the sky to see this mistake."),
        (
            by_angle && integrand == Integrand::Sky && params.algorithm == Algorithm::Importance,
            "These directions are lifted from a disc. Choose uniform sampling to see this mistake.",
        ),
        (
            integrand == Integrand::Lamp && params.light == DVec3::ZERO,
            "The lamp has no direction, so it is put overhead.",
        ),
        (params.exact() == 0.0, "The integrand is 0 everywhere, and so is every estimate."),
        (!is_stored, "The probe is outside the picture, so its estimate is computed but not stored."),
    ];
    all.into_iter().filter_map(|(applies, warning)| applies.then_some(warning))
}
