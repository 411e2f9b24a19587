//! How can random samples measure an integral, and how wrong are they?

mod domain;
mod plots;
mod quiz;
mod runs;
mod words;

use std::sync::Arc;

use crate::algo::monte_carlo::{Event, Sample};
use crate::framebuffer::Framebuffer;
use crate::topics::prelude::*;
use runs::Errors;

choice!(Algorithm {
    /// Independent samples, as likely in one place as in another.
    Uniform = "uniform", "Uniform";
    /// One random sample in each of n equal parts.
    Stratified = "stratified", "Stratified";
    /// Independent samples that favour the places where the integrand is thought to be large.
    Importance = "importance", "Importance";
});

choice!(Integrand {
    /// The area under a curve. Importance sampling follows the bars of the guess.
    Curve = "curve", "A curve";
    /// The light on a surface from an even sky: cos θ over the hemisphere. Importance sampling follows the cosine.
    Sky = "sky", "The whole sky";
    /// The light from a round lamp in a dark sky. Importance sampling aims at the lamp.
    Lamp = "lamp", "A lamp";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// The values are averaged as they are. The estimate settles, but far from the integral, and its error stops falling.
    NoDensity = "no-density", "No division by the density";
    /// The angle from the pole is spread evenly, not its cosine. Samples crowd at the pole, and an even sky gives 4, not π.
    UniformAngles = "uniform-angles", "Uniform angles";
});

/// The greatest height of the curve and of the guess.
const TOP: f64 = 10.0;
/// The least height of the guess. Where it is 0, no sample would ever fall.
const LEAST_GUESS: f64 = 0.1;

params! {
    /// How the samples are placed.
    algorithm: Algorithm = Algorithm::Uniform;
    /// What is integrated.
    integrand: Integrand = Integrand::Curve;
    /// How many samples make one estimate.
    samples: u32 = 32, range(1, 1024), limits(1, 4096), logarithmic();
    /// The curve's heights at x = 0, 1, …, 10.
    heights: [f64; 11] = [0.5, 1.0, 2.5, 7.0, 9.0, 6.0, 2.0, 1.0, 2.5, 2.0, 0.5], limits(0.0, TOP),
        when(|p| p.integrand == Integrand::Curve);
    /// The heights of ten bars, to which the density is proportional.
    guess: [f64; 10] = [1.0, 2.0, 4.0, 7.0, 7.0, 4.0, 2.0, 2.0, 2.0, 2.0], limits(LEAST_GUESS, TOP),
        when(|p| p.integrand == Integrand::Curve && p.algorithm == Algorithm::Importance);
    /// Numbers from 0 to 1 that stand in for the probe's first random ones, for working by hand.
    numbers: Vec<f64> = Vec::new(), limits(0.0, 1.0), when(|p| p.integrand == Integrand::Curve);
    /// The direction of the lamp's centre. The surface's normal is +y.
    light: DVec3 = dvec3(0.6, 0.75, 0.0), when(|p| p.integrand == Integrand::Lamp);
    /// The angle from the lamp's centre to its rim, in degrees.
    lamp_radius: f64 = 25.0, within(2.0, 90.0), when(|p| p.integrand == Integrand::Lamp);
    /// The pixel whose run is followed sample by sample.
    probe: IVec2 = ivec2(16, 16);
    /// The width and height of the picture in which each pixel is a run of its own, at most 128.
    resolution: UVec2 = uvec2(32, 32), range(4, 64), limits(1, 128), logarithmic();
    /// Chooses the random numbers.
    seed: u32 = 1, range(1, 100), limits(0, 1_000_000);
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

pub struct MonteCarlo {
    params: Params,
    /// The probe's. Sample i, from 0, is taken in step i + 2. On the curve, a point is (x, 0, 0).
    samples: Vec<Sample<DVec3>>,
    estimate: f64,
    exact: f64,
    /// Each pixel's estimate.
    estimates: Vec<f64>,
    errors: [Errors; 3],
    trace: Trace<Event<DVec3>>,
    log: PixelLog,
}

impl Topic for MonteCarlo {
    const ABOUT: About = About {
        id: "monte-carlo",
        title: "Monte Carlo integration",
        chapter: Chapter::Rays,
        summary: "How can random samples measure an integral, and how far off are they?",
        hint: "Drag the curve, the bars of the guess, or the lamp. Click a pixel to follow its run, or a sample to go to its step.",
        results: &[
            ("estimate", "The probe's estimate of the integral."),
            ("exact", "The integral, from a formula."),
            ("terms", "What each of the probe's samples adds to the sum."),
            ("mean", "The mean of all the pixels' estimates."),
            ("rms", "The root-mean-square error of all the pixels' estimates."),
            ("solid_angle", "That of the sky or the lamp, in steradians; null for the curve."),
            (
                "errors",
                "For each `algorithm`, `rms`: pairs of a sample count and the root-mean-square error of 32 runs.",
            ),
        ],
    };
    type Params = Params;
    type Event = Event<DVec3>;

    fn presets() -> Vec<Preset<Params>> {
        let with = |algorithm, integrand, samples| Params { algorithm, integrand, samples, ..Params::default() };
        let curve = |algorithm| with(algorithm, Integrand::Curve, 32);
        let by_hand = Params { samples: 4, numbers: vec![0.35, 0.8, 0.15, 0.55], ..Params::default() };
        let guess = [5.0, 4.0, 2.0, 0.5, 0.5, 1.0, 4.0, 5.0, 5.0, 5.0];
        Vec::from([
            Preset::new("area", "The area under a curve", Params::default()).showing(Mistake::NoDensity),
            Preset::new("by-hand", "Four samples, by hand", by_hand),
            Preset::new("strata", "One in each strip", with(Algorithm::Stratified, Integrand::Curve, 16)),
            Preset::new("good-guess", "A good guess", curve(Algorithm::Importance)),
            Preset::new("bad-guess", "A bad guess", Params { guess, ..curve(Algorithm::Importance) }),
            Preset::new("sky", "The cosine gives π", with(Algorithm::Uniform, Integrand::Sky, 100))
                .showing(Mistake::UniformAngles),
            Preset::new("lamp", "Looking for a lamp", with(Algorithm::Uniform, Integrand::Lamp, 64)),
        ])
    }

    fn edit(params: &mut Params, edit: Edit) {
        match edit {
            Edit::Move { param: "heights", index, to } => params.heights[index] = to.y.clamp(0.0, TOP),
            Edit::Move { param: "guess", index, to } => params.guess[index] = to.y.clamp(LEAST_GUESS, TOP),
            Edit::Move { param: "probe", to, .. } => {
                params.probe = to.floor().as_ivec2().clamp(IVec2::ZERO, params.resolution.as_ivec2() - 1);
            }
            Edit::Place { param: "light", to, .. } => {
                params.light = (to.with_y(to.y.max(0.0)).normalize_or(DVec3::Y) * 1000.0).round() / 1000.0;
            }
            _ => {}
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        let (mut trace, mut log) = (Trace::default(), PixelLog::new(params.resolution));
        let (exact, estimate) = (params.exact(), runs::of_pixel(&params, params.probe, &mut trace));
        let taken = |event: &Event<DVec3>| if let Event::Take(sample) = event { Some(*sample) } else { None };
        let samples = trace.events().iter().filter_map(taken).collect();

        let size = params.resolution.as_ivec2();
        let pixels = (0..size.element_product()).take_while(|_| !cancel.is_cancelled());
        let estimates: Vec<f64> =
            pixels.map(|i| runs::of_pixel(&params, ivec2(i % size.x, i / size.x), &mut Silent)).collect();
        let mut picture = Framebuffer::new(params.resolution);
        for (pixel, estimate) in picture.color.iter_mut().zip(&estimates) {
            // The exposure makes the exact answer a quarter of full light.
            let grey = color::encode_byte(if exact > 0.0 { (0.25 * estimate / exact).min(1.0) as f32 } else { 0.0 });
            *pixel = [grey, grey, grey, 255];
        }
        log.write(trace.len(), Write::picture(Arc::new(picture)));

        words::warnings(&params).for_each(|warning| trace.warn(warning));
        let errors = runs::errors(&params);
        Self { params, samples, estimate, exact, estimates, errors, trace, log }
    }

    fn trace(&self) -> &Trace<Self::Event> {
        &self.trace
    }

    fn pixels(&self) -> &PixelLog {
        &self.log
    }

    fn code(&self) -> Vec<&'static str> {
        words::code(&self.params)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        use crate::params::Field;
        let curve =
            |errors: &Errors| serde_json::json!({ "algorithm": errors.algorithm.to_value().text(), "rms": errors.rms });
        serde_json::json!({
            "estimate": self.estimate,
            "exact": self.exact,
            "terms": self.samples.iter().map(|sample| sample.term).collect::<Vec<_>>(),
            "mean": self.estimates.iter().sum::<f64>() / self.estimates.len() as f64,
            "rms": self.rms(),
            "solid_angle": self.params.cap().map(|cap| cap.solid_angle()),
            "errors": self.errors.iter().map(curve).collect::<Vec<_>>(),
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let domain = match self.params.cap() {
            Some(cap) => domain::dome(self, cap, step),
            None => domain::curve(self, step),
        };
        let left = vec![(2.0, domain.into()), (1.0, plots::running(self, step).into())];
        let right = vec![(1.0, plots::pixels(self, step).into()), (1.0, plots::errors(self).into())];
        Figure::Row(vec![(1.5, Figure::Column(left)), (1.0, Figure::Column(right))])
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        let estimate = self.log.finished().index(pixel).and_then(|i| self.estimates.get(i));
        estimate.map_or_else(Vars::default, |&estimate| {
            Vars::default().with("estimate", estimate).with("exact", self.exact)
        })
    }
}

impl MonteCarlo {
    fn rms(&self) -> f64 {
        runs::rms(&self.estimates, self.exact)
    }

    /// The samples that have been taken by `step`, each with its own step.
    fn taken(&self, step: usize) -> impl Iterator<Item = (usize, &Sample<DVec3>)> {
        (2..=step).zip(&self.samples)
    }
}
