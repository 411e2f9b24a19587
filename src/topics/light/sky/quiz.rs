//! Problems and questions on `sky`: a few samples of a uniform sky and its ground.

use std::f64::consts::PI;

use super::params::{Kind, Params};
use super::{Event, Sky, luminance, picture};
use crate::topics::prelude::*;
use crate::topics::quiz::*;

/// The tabulated sky is a little off the round numbers that a pencil gives.
fn rounded(value: f64) -> f64 {
    (value * 20.0).round() / 20.0
}

impl Sky {
    fn in_sky(&self, batch: usize) -> usize {
        self.ways(batch).filter(|way| way.y >= 0.0).count()
    }
}

impl Quiz for Sky {
    const SHOWS_MISTAKES: bool = false;

    fn pose(_: &Params, random: &mut Random) -> Option<Params> {
        Some(Params {
            sky: Kind::Uniform,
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

    fn statement(&self) -> String {
        format!(
            "A uniform sky of radiance {} lights a matt ground of albedo {}. A white matt surface takes two batches of \
             5 cosine-weighted samples: {} of the first and {} of the second meet the sky, and the rest the ground. \
             Find the ground's radiance, each batch's estimate of E / π, and the surface's radiance.",
            num(self.params.radiance),
            num(self.params.ground),
            self.in_sky(0),
            self.in_sky(1)
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        picture::surroundings(self, taken)
    }

    fn question(&self, step: usize) -> Option<Question> {
        let (sky, ground) = (num(self.params.radiance), luminance(self.scene.dome.ground));
        let (ask, answer) = match self.trace.events()[step - 1] {
            Event::Sky => ("What is the ground's radiance?".to_owned(), ground),
            Event::Batch(batch) => (
                format!(
                    "In batch {}, {} of 5 samples see radiance {sky}, and the rest {}. What is its estimate of E / π?",
                    step - 1,
                    self.in_sky(step - 2),
                    num(rounded(ground))
                ),
                luminance(batch.own) / PI,
            ),
            Event::Lit => (
                format!(
                    "In all, {} of 10 samples saw radiance {sky}, and the rest {}. What is the white surface's radiance?",
                    self.in_sky(0) + self.in_sky(1),
                    num(rounded(ground))
                ),
                self.radiance,
            ),
        };
        Some(Question::new(ask, Answer::Number(rounded(answer))))
    }
}
