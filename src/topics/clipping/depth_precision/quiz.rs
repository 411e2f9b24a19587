//! Problems and questions on `depth-precision`.

use super::panes::graph;
use super::wall::{POSTER, WALL};
use super::words::NAMES;
use super::{DepthPrecision, Params};
use crate::algo::depth::{Buffer, Event};
use crate::geometry::significant;
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for DepthPrecision {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        // With these, the entries of the matrix are short decimals.
        let (near, far) =
            *random.pick(&[(1, 9), (1, 11), (1, 21), (2, 10), (2, 12), (2, 18), (3, 15), (4, 20), (4, 24)]);
        let (distance, gap) = (random.whole(near + 2, far - 1), random.whole(1, 2));
        (distance - gap > near).then(|| Params {
            bits: random.whole(3, 5) as u32,
            reversed: like.reversed,
            near: near.into(),
            far: far.into(),
            distance: distance.into(),
            gap: gap.into(),
            // The one pixel looks straight ahead, where the distances are those given.
            resolution: UVec2::ONE,
            probe: IVec2::ZERO,
            ..Params::default()
        })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.distance = significant(params.distance * random.number(0.8, 1.6), 3);
        params.gap = significant(params.gap * random.number(0.8, 2.0), 2);
    }

    fn is_fair(&self) -> bool {
        // Working to two decimals must not change the rounding, and the wall must not tie with the cleared buffer.
        let Buffer { range, format, .. } = self.wall.buffer;
        let is_clear = |&d: &f64| format.code(range.depth(d) - 0.006) == format.code(range.depth(d) + 0.006);
        self.distances.iter().all(is_clear)
            && self.stored(WALL, usize::MAX).is_some_and(|depth| depth.fract() > 0.0)
            && self.trace.warnings().is_empty()
    }

    fn statement(&self) -> String {
        let Params { near, far, bits, reversed, .. } = self.params;
        let [wall, poster] = self.distances.map(num);
        let (projection, test) = match reversed {
            true => ("z = n(f − d)/(f − n) and w = d, and the depth is z/w", "greater"),
            false => ("z = ((f + n)d − 2fn)/(f − n) and w = d, and z/w is mapped from −1…1 to a depth in 0…1", "less"),
        };
        format!(
            "The near plane is at n = {near} and the far plane at f = {far}. A distance d projects to {projection}. It is \
             stored in {bits} bits, as the nearest whole number to depth × {}, and passes if it is {test} than the \
             buffer's. In one pixel, a wall at d = {wall} is drawn, and then a poster at d = {poster}.",
            (1u64 << bits) - 1
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        let range = self.wall.buffer.range;
        let mut canvas =
            Canvas::new("curve", "Depth by distance", Axes::Plot, Rect::new(0.0, -0.1, range.far + 1.0, 1.1));
        for (name, d) in [("near", range.near), ("far", range.far)] {
            canvas.add(Mark::line(dvec2(d, -0.1), dvec2(d, 1.1), Role::Guide).dashed());
            canvas.add(Mark::label(dvec2(d, 0.5), name, Role::Guide));
        }
        // The curve would give the depths away.
        if self.stored(POSTER, taken).is_some() {
            canvas.add(Mark::path(graph(range), Role::Guide));
        }
        for surface in [WALL, POSTER] {
            let d = self.distances[surface];
            canvas.handles.push(Handle::new("given", 0, dvec2(d, 0.0)).label(NAMES[surface]));
            if let Some(stored) = self.stored(surface, taken) {
                let (at, code) = (dvec2(d, stored), self.wall.buffer.format.code(stored));
                canvas.marks.extend([Mark::dot(at, Role::Ink), Mark::label(at, code.to_string(), Role::Ink)]);
            }
        }
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let Buffer { range, format, .. } = self.wall.buffer;
        let number = |ask: String, value: f64| Question::new(ask, Answer::Number(value));
        Some(match self.trace.events()[step - 1] {
            Event::Clear => number("At what distance is the depth ½?".into(), range.distance(0.5)),
            Event::Project { surface, z, w, .. } => {
                number(format!("What is z for the {}, at d = {}?", NAMES[surface], num(w)), z)
            }
            Event::Map { surface, depth } => {
                let (z, w) = range.project(self.distances[surface]);
                number(
                    format!("The {} has z = {} and w = {}. What is its depth?", NAMES[surface], num(z), num(w)),
                    depth,
                )
            }
            Event::Round { surface, stored } => {
                let depth = num(range.depth(self.distances[surface]));
                let ask = format!("The {}'s depth is {depth}. What whole number is stored?", NAMES[surface]);
                number(ask, format.code(stored).into())
            }
            Event::Test { surface: POSTER, stored, held, passed } => {
                let [new, old] = [stored, held].map(|depth| format.code(depth));
                let ask = format!("The buffer holds the wall's {old}, and the poster comes with {new}. Which is seen?");
                Question::choice(ask, &["The wall", "The poster"], passed.into())
            }
            _ => return None,
        })
    }

    fn working(&self) -> Vec<Working> {
        let Buffer { range, format, .. } = self.wall.buffer;
        let rows = NAMES.iter().zip(self.distances).map(|(name, d)| {
            let ((z, w), depth) = (range.project(d), range.depth(d));
            let numbers = [d, z, z / w, depth, format.code(depth).into()].map(tidy);
            [name.to_string()].into_iter().chain(numbers).collect()
        });
        let seen = NAMES[usize::from(self.tally.lost == 0)];
        vec![
            Working::new(&["surface", "d", "z", "z/w", "depth", "stored"], 2, rows),
            Working::new(&["what is seen", "distance at depth ½"], 0, [vec![seen.into(), num(range.distance(0.5))]]),
        ]
    }
}
