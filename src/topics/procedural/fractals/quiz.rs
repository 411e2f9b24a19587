//! Two or three generations by hand.

use super::{Algorithm, Event, Fractals, Params, picture, words};
use crate::geometry::snap;
use crate::topics::prelude::*;
use crate::topics::quiz::{Answer, Question, Quiz, Random};
use crate::trace::listed;

impl Quiz for Fractals {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let common = Params { algorithm: like.algorithm, generations: 2, grid: 0, ..Params::default() };
        Some(match like.algorithm {
            Algorithm::Midpoint => Params {
                ends: [(); 2].map(|()| f64::from(random.whole(0, 3)) / 10.0),
                roughness: 0.5,
                size: 100.0,
                seed: random.whole(1, 9999) as u32,
                ..common
            },
            Algorithm::Koch => Params { size: f64::from(9 * random.whole(1, 12)), generations: 3, ..common },
            Algorithm::Carpet | Algorithm::Cube => Params { size: f64::from(3 * random.whole(1, 12)), ..common },
        })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.seed = random.whole(1, 9999) as u32;
        params.peak = ivec2(random.whole(42, 58), random.whole(18, 34)).as_dvec2() / 100.0;
    }

    fn statement(&self) -> String {
        let (params, size) = (&self.params, num(self.params.size));
        match params.algorithm {
            Algorithm::Koch => format!(
                "Start with a segment of length {size}. Each generation replaces the middle third of every segment by \
                 the other two sides of an equilateral triangle."
            ),
            Algorithm::Carpet => format!(
                "Start with a square of side {size}. Each generation cuts every square in 9, and removes the middle one."
            ),
            Algorithm::Cube => format!(
                "Start with a cube of side {size}. Each generation cuts every cube in 27, and removes the one at its \
                 centre and those at the centres of its faces."
            ),
            Algorithm::Midpoint => {
                let [left, right, reach] = [params.ends[0], params.ends[1], params.reach].map(|y| num(y * params.size));
                format!(
                    "A segment's ends have the heights {left} and {right}. Each generation raises every middle, from \
                     left to right, by the reach times a random number. The reach starts at {reach}, and halves after \
                     each generation. The random numbers are {}.",
                    listed(std::iter::repeat_with(params.dice()).take(3).map(num))
                )
            }
        }
    }

    fn board(&self, taken: usize) -> Canvas {
        picture::shape(self, self.generation(taken), None)
    }

    fn question(&self, step: usize) -> Option<Question> {
        let (params, generation) = (&self.params, self.generation(step));
        let (ask, answer) = match self.trace.events()[step - 1] {
            Event::Generation if let Some([left, middle, right]) = words::first_midpoint(self, generation) => {
                let (left, right) = (tidy(left), tidy(right));
                (
                    format!("How high does generation {generation} put the point between heights {left} and {right}?"),
                    middle,
                )
            }
            Event::Generation => (
                format!("What is the {} of generation {generation}?", params.algorithm.quantity()),
                self.shapes[generation].measure(params.size),
            ),
            Event::Fit if !params.is_random() => {
                ("What is the dimension of the limit, log(copies) / log 3?".into(), params.dimension())
            }
            Event::Start | Event::Fit => return None,
        };
        Some(Question::new(ask, Answer::Number(snap(answer, 1e-6))))
    }
}
