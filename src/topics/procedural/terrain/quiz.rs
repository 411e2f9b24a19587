//! Problems and questions on `terrain`: two levels of a quadtree.

use super::{Params, Terrain, picture};
use crate::algo::terrain::GROUND;
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for Terrain {
    const SHOWS_MISTAKES: bool = false;

    fn pose(_: &Params, random: &mut Random) -> Option<Params> {
        let [a, b] =
            *random.pick(&[[6, 8], [5, 12], [9, 12], [8, 15], [12, 16], [7, 24], [10, 24], [15, 20], [18, 24]]);
        let turn = *random.pick(&[IVec2::X, IVec2::Y, IVec2::NEG_X, IVec2::NEG_Y]);
        let (eye, detail) = (turn.rotate(ivec2(a, b)).as_dvec2(), *random.pick(&[0.25, 0.5]));
        Some(Params { eye, detail, depth: 2, cells: 2, resolution: uvec2(32, 20), ..Params::default() })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.seed = random.whole(0, 99_999) as u32;
    }

    fn is_fair(&self) -> bool {
        self.land.nodes.len() < 21
    }

    fn statement(&self) -> String {
        let params = &self.land.params;
        format!(
            "The ground runs from (−32, −32) to (32, 32), and the eye is above {}. A square is split in four if its \
             nearest point is less than {} times its side from there. None is split below a side of 16. Test each \
             quarter of the ground, and count the triangles, at 8 to a patch.",
            point(params.eye),
            num(params.detail)
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        if self.land.params.resolution.x > 32 {
            return picture::view(self, taken);
        }
        let mut canvas = Canvas::new("map", "", Axes::Paper, GROUND.grown(3.0));
        canvas.marks.extend(self.land.leaves(taken).map(|(_, node)| Mark::rect(node.square, Role::Ink)));
        canvas.handles.push(given("eye", self.land.params.eye, Role::Input));
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let Some(node) = self.land.nodes.get(step - 1) else {
            let triangles = self.land.leaves(step).count() * self.land.params.per_patch();
            return Some(Question::new(
                "How many triangles is that, without skirts?",
                Answer::Number(triangles as f64),
            ));
        };
        let square = format!("the square from {} to {}", point(node.square.min), point(node.square.max));
        let question = if node.square.contains(-self.land.params.eye) {
            Question::new(format!("How far from the eye is {square}?"), Answer::Number(node.distance))
        } else {
            Question::choice(format!("What becomes of {square}?"), &["Kept", "Split"], node.is_split.into())
        };
        (node.level == 1).then(|| question.about([Mark::rect(node.square, Role::Current).filled(0.2)]))
    }

    fn is_worked(&self, step: usize) -> bool {
        self.land.nodes.get(step - 1).is_none_or(|node| node.level < 2)
    }
}
