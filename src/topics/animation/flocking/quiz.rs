//! Problems and questions on `flocking`: the forces on one boid of four.

use super::words::{FORCES, rounded};
use super::{Flocking, Params, Start, picture};
use crate::topics::prelude::*;
use crate::topics::quiz::*;

pub fn by_hand() -> Params {
    let weighted = Params { separation: 1.0, alignment: 1.0, cohesion: 1.0, ..Params::default() };
    Params { start: Start::Placed, radius: 3.0, obstacle_radius: 0.0, seconds: 1.0, boid: 0, ..weighted }
}

impl Quiz for Flocking {
    const SHOWS_MISTAKES: bool = false;

    fn pose(_: &Params, random: &mut Random) -> Option<Params> {
        let offsets = [[[0, 0]; 2], [[1, 0], [1, 1]], [[2, 0], [2, 1]], [[3, 2], [3, 3]]];
        let boids = offsets.map(|options| {
            let turn = *random.pick(&[IVec2::X, IVec2::Y, IVec2::NEG_X, IVec2::NEG_Y]);
            [turn.rotate(IVec2::from(*random.pick(&options))).as_dvec2(), whole_point(random, [-2, -2], [2, 2])]
        });
        Some(Params { boids: boids.into(), seconds: 0.1, resolution: uvec2(480, 360), ..by_hand() })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.seed = random.whole(0, 99_999) as u32;
    }

    fn is_fair(&self) -> bool {
        let first = self.event(1);
        let sum: DVec2 = first.steering.forces.iter().sum();
        // A sum with a half in it cannot be read off the board.
        sum != sum.round() && self.params().boids.iter().all(|[_, velocity]| *velocity != DVec2::ZERO)
    }

    fn statement(&self) -> String {
        let boids = self.params().boids.iter().enumerate();
        let boids = boids.map(|(i, [p, v])| format!("boid {i} is at {} with velocity {}", point(*p), point(*v)));
        format!(
            "At the start, {}. A boid at p sees those within 3. Separation is the sum of (p − q)/|p − q|² over those \
             within 1.5; alignment is the mean velocity of those seen, less its own; cohesion is their mean position, \
             less p. All weights are 1. Find the three forces on boid 0, and their sum.",
            crate::trace::listed(boids)
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        if self.params().start == Start::Scattered {
            return picture::sky(self, taken + 1, Axes::Picture);
        }
        let (mut canvas, boids) = (picture::sky(self, taken + 1, Axes::Paper), self.timeline.at(taken));
        canvas.add(picture::circle(boids[0].at, self.params().radius, Role::Guide).dashed());
        let labels =
            boids.iter().enumerate().map(|(i, boid)| (boid.at, format!("{i}: v = {}", rounded(boid.velocity))));
        canvas.marks.extend(labels.map(|(at, text)| Mark::label(at, text, Role::Ink)));
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let forces = self.event(step).steering.forces;
        match step {
            1 => Some(Question::new(
                "What is the sum of the three forces on boid 0?",
                Answer::Point(forces.iter().sum()),
            )),
            2 => {
                let boids = self.timeline.at(1);
                let [a, b, c] = [0, 1, 2].map(|i| rounded(boids[i].velocity));
                let ask = format!(
                    "A tick later boid 0 has velocity {a}, and its neighbours {b} and {c}. What is the x of its alignment?"
                );
                Some(Question::new(ask, Answer::Number(crate::geometry::snap(forces[1].x, 0.001))))
            }
            _ => None,
        }
    }

    fn is_worked(&self, step: usize) -> bool {
        step == 1
    }

    fn working(&self) -> Vec<Working> {
        let forces = self.event(1).steering.forces;
        let rows = FORCES.into_iter().zip(forces).chain([("sum", forces.iter().sum())]);
        vec![Working::new(&["force", "x", "y"], 1, rows.map(|(name, f)| vec![name.into(), tidy(f.x), tidy(f.y)]))]
    }
}
