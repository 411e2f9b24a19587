//! Problems and questions on `volume-rendering`: one ray through a uniform slab.

use super::params::{Algorithm, Model, Params};
use super::{VolumeRendering, panes};
use crate::algo::volume::Event;
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for VolumeRendering {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        Some(Params {
            algorithm: like.algorithm,
            early_exit: false,
            density: f64::from(random.whole(2, 15)) / 10.0,
            spacing: *random.pick(&[0.5, 0.6, 0.75, 0.8, 0.9]),
            eye: dvec3(0.0, 0.0, f64::from(random.whole(2, 5))),
            resolution: uvec2(3, 3),
            probe: ivec2(1, 1),
            ..Params::of(Model::Slab)
        })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.eye.x += random.number(-0.5, 0.5);
        (params.resolution, params.probe) = (uvec2(120, 100), ivec2(64, 56));
    }

    fn statement(&self) -> String {
        let params = &self.scene.params;
        let order = if params.algorithm == Algorithm::FrontToBack { "front to back" } else { "back to front" };
        format!(
            "A ray crosses a slab 2 thick, with extinction σ = {} throughout. From the front it is cut into steps of \
             {}, and the last takes whatever is left. Blend one sample for each step, {order}, from opacity A = 0.",
            num(params.density),
            num(params.spacing)
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        panes::ray(self, taken)
    }

    fn question(&self, step: usize) -> Option<Question> {
        let before = num(self.blends(step - 1).last().map_or(0.0, |blend| blend.sum.opacity));
        let (ask, answer) = match self.trace().events()[step - 1] {
            Event::Begin => ("How many samples does the ray take?".into(), self.probe.samples.len() as f64),
            Event::Blend { index, sum, .. } => {
                (format!("The opacity is {before}. What is it after sample {}?", index + 1), sum.opacity)
            }
            Event::Finish => ("What share of the background shows through?".into(), 1.0 - self.probe.sum.opacity),
            Event::Exit { .. } => return None,
        };
        Some(Question::new(ask, Answer::Number((1000.0 * answer).round() / 1000.0)))
    }
}
