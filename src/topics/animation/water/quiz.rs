//! Problems and questions on `water`: three ticks of one cell in a pond of five by five.

use super::{Params, Water, picture};
use crate::geometry::square;
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for Water {
    const SHOWS_MISTAKES: bool = false;

    fn pose(_: &Params, random: &mut Random) -> Option<Params> {
        let cell = whole_point(random, [1, 1], [3, 3]);
        Some(Params {
            drops: vec![((cell + 0.5) / 5.0).extend(0.0)],
            cell: cell.as_ivec2() + *random.pick(&[IVec2::ZERO, IVec2::X, IVec2::Y, IVec2::NEG_X, IVec2::NEG_Y]),
            height: f64::from(64 * random.whole(1, 3)),
            resolution: uvec2(32, 20),
            ..Params::by_hand()
        })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        for drop in &mut params.drops {
            *drop = (whole_point(random, [20, 20], [80, 80]) / 100.0).extend(drop.z);
        }
    }

    fn statement(&self) -> String {
        format!(
            "A pond of 5 × 5 cells is at rest at height 0, but for cell {}, at {}. C = 1/2, there is no damping, and a \
             neighbour beyond a wall has the cell's own height. Follow cell {} for three ticks.",
            point(self.params.cell_of(self.params.drops[0])),
            num(self.params.height),
            point(self.params.cell)
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        Canvas { title: String::new(), ..picture::heights(self, taken) }
    }

    fn question(&self, step: usize) -> Option<Question> {
        let (stencil, probe) = (self.trace.events()[step - 1].stencil?, self.params.cell);
        let ask = format!(
            "Cell {} has h = {} and v = {}. What is its height after tick {step}?",
            point(probe),
            num(stencil.height),
            num(stencil.velocity)
        );
        let answer = Answer::Number(stencil.height + stencil.new_velocity);
        Some(Question::new(ask, answer).about([Mark::rect(square(probe), Role::Current)]))
    }

    fn working(&self) -> Vec<Working> {
        let stencils = self.trace.events().iter().filter_map(|event| event.stencil).zip(1..);
        let rows = stencils.map(|(s, tick)| {
            let row = [f64::from(tick), s.around.iter().sum(), s.laplacian, s.new_velocity, s.height + s.new_velocity];
            row.map(tidy).into()
        });
        vec![Working::new(&["tick", "sum of neighbours", "L", "v", "h"], 1, rows)]
    }
}
