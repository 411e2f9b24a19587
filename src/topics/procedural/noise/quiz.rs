//! One octave at one point, by hand.

use super::{Algorithm, Event, Fade, Noise, Params, picture};
use crate::algo::noise::plane::CORNERS;
use crate::geometry::snap;
use crate::topics::prelude::*;
use crate::topics::quiz::{Answer, Question, Quiz, Random, whole_point};
use crate::trace::{listed, tidy_point};

impl Quiz for Noise {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        Some(Params {
            algorithm: like.algorithm,
            point: whole_point(random, [0, 0], [3, 2]) + dvec2(*random.pick(&[0.25, 0.75]), 0.5),
            octaves: 1,
            fade: Fade::Cubic,
            seed: random.whole(1, 9999) as u32,
            resolution: uvec2(48, 32),
            ..Params::default()
        })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        (params.seed, params.lattice) = (random.whole(1, 9999) as u32, false);
    }

    fn is_fair(&self) -> bool {
        self.field.sum(self.params.point, 1, &mut Silent).abs() > 0.05
    }

    fn statement(&self) -> String {
        let (p, table) = (self.params.point, &self.field.table);
        if self.params.algorithm == Algorithm::Waves {
            let waves = self.trace.events().iter().filter_map(|event| match *event {
                Event::Wave { k, phase, .. } => Some(format!("k = {} with phase {}", tidy_point(k), num(phase))),
                _ => None,
            });
            let (waves, p) = (listed(waves), point(p));
            return format!("A wave is sin(2π turns), where turns = k · p + phase. Four have {waves}. Take p = {p}.");
        }
        let corners = CORNERS.map(|corner| p.floor().as_ivec2() + corner).map(|corner| {
            let (value, gradient) = (num(table.value(corner, 0)), point(table.gradient(corner, 0)));
            format!("{} at {}", if self.params.has_gradients() { gradient } else { value }, point(corner))
        });
        let kind = if self.params.has_gradients() { "gradient" } else { "value" };
        format!("Find {kind} noise at p = {}, with the fade 3t² − 2t³. The {kind}s are {}.", point(p), listed(corners))
    }

    fn board(&self, taken: usize) -> Canvas {
        let (mut canvas, p) = (picture::bare_cell(self, 0), self.params.point);
        canvas.axes = Axes::Paper;
        canvas.add(Mark::label(p, format!("p {}", point(p)), Role::Ink));
        for event in self.trace.events().iter().take(taken) {
            match *event {
                Event::Corner { index, says } => {
                    canvas.add(Mark::label(p.floor() + CORNERS[index].as_dvec2(), tidy(says), Role::Ink));
                }
                Event::Wave { k, .. } => canvas.add(Mark::line(p, p + 0.5 * k, Role::Done).arrow()),
                _ => {}
            }
        }
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let ask = |ask: String, value| Some(Question::new(ask, Answer::Number(snap(value, 1e-6))));
        match self.trace.events()[step - 1] {
            Event::Locate { within, .. } => {
                let weight = self.field.fade(within.x);
                ask("After the fade, what weight do the right-hand corners get?".into(), weight)
            }
            Event::Corner { index, says } if self.params.has_gradients() => {
                let corner = point(self.params.point.floor().as_ivec2() + CORNERS[index]);
                ask(format!("How high is the ramp of corner {corner} at p?"), says)
            }
            Event::Blend { value, .. } => {
                let said = self.trace.events().iter().filter_map(|event| match *event {
                    Event::Corner { says, .. } => Some(tidy(says)),
                    _ => None,
                });
                ask(format!("The corners say {}, the lower two first. What is their blend?", listed(said)), value)
            }
            Event::Wave { index, turns, .. } => ask(format!("How many turns has wave {} made at p?", index + 1), turns),
            _ => None,
        }
    }
}
