//! One cell with whole values: its case, a crossing, and what it gives.

use super::{Isosurfaces, Params, Shape, solid, words};
use crate::algo::isosurfaces::interpolate;
use crate::params::Stroke;
use crate::topics::prelude::*;
use crate::topics::quiz::{Answer, Question, Quiz, Random, whole_point};

impl Quiz for Isosurfaces {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let corners = [0; 8].map(|_| *random.pick(&[-4.0, -3.0, -1.0, 1.0, 2.0, 3.0, 4.0]));
        Some(Params { algorithm: like.algorithm, corners, ..Params::plain(Shape::Corners, 1) })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.cells = random.whole(8, 14);
        params
            .strokes
            .0
            .push(Stroke { width: 4.0, ..Stroke::paint([0; 2].map(|_| whole_point(random, [3, 3], [13, 13]))) });
    }

    fn is_fair(&self) -> bool {
        self.focus(1).is_some_and(|cut| {
            let (values, edges) = words::working(self, cut);
            let [a, b] = edges[0].map(|i| values[i]);
            edges.len() <= 6 && a != -b && [4.0, 5.0].contains(&(a - b).abs())
        })
    }

    fn statement(&self) -> String {
        let values = self.focus(1).map(|cut| words::working(self, cut).0).unwrap_or_default();
        let values: Vec<_> =
            values.iter().enumerate().map(|(i, &f)| format!("f{} = {}", subscript(i), num(f))).collect();
        let order = if self.params.is_flat() {
            "A square's corners are numbered counter-clockwise from the bottom left"
        } else {
            "Corner x + 2y + 4z of a cube is at (x, y, z)"
        };
        format!(
            "{order}, and the field there is {}. Negative is inside, and an inside corner i adds 2 to the power i to the \
             case. Inside corners are joined only along edges.",
            values.join(", ")
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        solid::cell(self, self.focus(1), taken >= self.trace.len())
    }

    fn question(&self, step: usize) -> Option<Question> {
        let cut = self.focus(1)?;
        let (values, edges) = words::working(self, cut);
        let (ask, answer) = match (step, self.params.is_dual()) {
            (2, _) => ("What is the cell's case?".to_owned(), cut.case as f64),
            (3, true) => {
                ("How many tangent planes, one to a crossed edge, place its vertex?".into(), edges.len() as f64)
            }
            (3, false) => {
                let noun = if self.params.is_flat() { "segments" } else { "triangles" };
                (format!("How many {noun} does the cell give?"), cut.made as f64)
            }
            _ => {
                let [a, b] = edges[0];
                let ask = format!("What fraction of the way from corner {a} to corner {b} is the field zero?");
                (ask, interpolate(values[a], values[b]))
            }
        };
        Some(Question::new(ask, Answer::Number(answer)))
    }
}
