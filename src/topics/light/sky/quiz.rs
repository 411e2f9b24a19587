//! Problems and questions on `sky`: a few samples of a uniform sky and its ground.

use std::f64::consts::PI;

use super::params::{Algorithm, Kind, Params};
use super::{Event, Sky, luminance, picture};
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Sky {
    /// What a pencil needs to know of the samples in these batches.
    fn seen(&self, batches: std::ops::Range<usize>) -> String {
        let (sky, ground): (Vec<_>, Vec<_>) = batches.flat_map(|batch| self.ways(batch)).partition(|way| way.y >= 0.0);
        let all = sky.len() + ground.len();
        if self.params.algorithm == Algorithm::Cosine {
            return format!("{} of {all} cosine-weighted samples meet the sky, and the rest the ground", sky.len());
        }
        let [sky, ground] =
            [sky, ground].map(|ways| ways.iter().fold(0.0, |sum, way| sum + way.dot(self.params.facing())));
        format!("the cosines of {all} uniform samples add up to {sky:.2} in the sky and {ground:.2} on the ground")
    }
}

impl Quiz for Sky {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        Some(Params {
            sky: Kind::Uniform,
            algorithm: like.algorithm,
            radiance: *random.pick(&[5.0, 10.0, 15.0, 20.0]),
            ground: *random.pick(&[0.2, 0.4, 0.6]),
            normal: dvec2(0.0, *random.pick(&[-30.0, 0.0, 30.0])),
            batches: 2,
            samples: 5,
            seed: random.whole(1, 100) as u32,
            resolution: uvec2(32, 20),
            ..Params::default()
        })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.azimuth = random.whole(-130, -90).into();
        params.elevation = random.whole(15, 35).into();
    }

    /// Cosines given to two places must not tip the rounding.
    fn is_fair(&self) -> bool {
        let batches = self.trace.events().iter().filter_map(|event| match event {
            Event::Batch(batch) => Some(luminance(batch.own) / PI),
            _ => None,
        });
        batches.chain([self.radiance]).all(|value| (value - value.round()).abs() < 0.42)
    }

    fn statement(&self) -> String {
        format!(
            "A uniform sky of radiance {} lights a matt ground of albedo {}. A white matt surface takes two batches. \
             In the first, {}. In the second, {}. Find the ground's radiance, each batch's estimate of E / π, and the \
             surface's radiance, to the nearest whole number.",
            num(self.params.radiance),
            num(self.params.ground),
            self.seen(0..1),
            self.seen(1..2)
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        picture::surroundings(self, taken)
    }

    fn question(&self, step: usize) -> Option<Question> {
        let ground = luminance(self.scene.dome.ground).round();
        let (seen, what, answer) = match self.trace.events()[step - 1] {
            Event::Sky => return Some(Question::new("What is the ground's radiance?", Answer::Number(ground))),
            Event::Batch(batch) => (self.seen(step - 2..step - 1), "this batch's E / π", luminance(batch.own) / PI),
            Event::Lit => (self.seen(0..2), "the white surface's radiance", self.radiance),
        };
        let ask = format!(
            "The sky has radiance {} and the ground {}; {seen}. What is {what}, to the nearest whole number?",
            num(self.params.radiance),
            num(ground)
        );
        Some(Question::new(ask, Answer::Number(answer.round())))
    }
}
