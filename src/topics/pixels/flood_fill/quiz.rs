//! Problems and questions on `flood-fill`.

use super::picture::{plain, square, waiting};
use super::{Algorithm, Connectivity, Event, FloodFill, Params};
use crate::params::{Stroke, Strokes};
use crate::topics::prelude::*;
use crate::topics::quiz::*;

fn listed(pixels: impl IntoIterator<Item = IVec2>) -> String {
    let names: Vec<String> = pixels.into_iter().map(point).collect();
    if names.is_empty() { "nothing".to_owned() } else { names.join(" ") }
}

impl Quiz for FloodFill {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let Params { algorithm, connectivity, .. } = *like;
        let (last, strokes) = if algorithm == Algorithm::Spans { ([7, 4], 4) } else { ([5, 3], 3) };
        let wall = |_| {
            let from = whole_point(random, [0, 0], last);
            let way = *random.pick(&[DVec2::X, DVec2::Y, DVec2::ONE, dvec2(1.0, -1.0)]);
            Stroke::paint([from - way, from + way * f64::from(random.whole(1, 2))])
        };
        let walls = Strokes((0..strokes).map(wall).collect());
        let (start, resolution) = (whole_point(random, [1, 1], last).as_ivec2(), (IVec2::from(last) + 1).as_uvec2());
        Some(Params { algorithm, connectivity, start, walls, resolution, ..Params::default() })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        let last = params.resolution.as_ivec2() - 1;
        let pillar = whole_point(random, [3, 3], (last - 3).to_array());
        params.walls.0.push(Stroke { width: 2.0, ..Stroke::paint([pillar]) });
        if random.whole(0, 1) == 1 {
            params.start.x = last.x - params.start.x;
            params.walls.0.iter_mut().flat_map(|stroke| &mut stroke.points).for_each(|p| p.x = f64::from(last.x) - p.x);
        }
    }

    fn is_fair(&self) -> bool {
        (7..=10).contains(&self.history.taken) && self.history.largest >= 3 && self.unreached() >= 2
    }

    fn statement(&self) -> String {
        let Params { algorithm, connectivity, start, resolution, .. } = self.params;
        let method = match (algorithm, connectivity) {
            (Algorithm::Spans, _) => format!(
                "by spans, with {connectivity}. After filling a span, push the leftmost touching pixel of each open run, \
                 from left to right, in the row above and then the row below"
            ),
            _ => format!(
                "with a {}, trying the neighbours in the order {}. A pixel joins only once, and is filled when it leaves",
                algorithm.store(),
                if connectivity == Connectivity::Four { "E, N, W, S" } else { "E, NE, N, NW, W, SW, S, SE" }
            ),
        };
        let (UVec2 { x, y }, walls) = (resolution, listed(self.wall_pixels()));
        format!("A grid of {x} × {y} pixels, with y up, has walls at {walls}. Flood it from {} {method}.", point(start))
    }

    fn board(&self, taken: usize) -> Canvas {
        let mut canvas = plain(self, taken);
        canvas.marks.extend(self.frontier(taken).into_iter().map(waiting));
        canvas.handles.push(given("start", self.params.start.as_dvec2(), Role::Input));
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let (pixel, length) = match self.history.trace.events()[step - 1] {
            Event::Fill { pixel, left, right } => (pixel, right - left + 1),
            Event::Skip { pixel } => (pixel, 0),
            _ => return None,
        };
        let (frontier, store, taken) = (self.frontier(step - 1), self.params.algorithm.store(), point(pixel));
        let counted = |ask: String, answer: f64| {
            Question::new(ask, Answer::Number(answer)).about([Mark::rect(square(pixel), Role::Current).width(3.0)])
        };
        Some(if length > 0 && frontier.len() > 1 && step % 2 == 1 {
            let ask =
                format!("From oldest to newest, the {store} holds {}. Which pixel is taken next?", listed(frontier));
            Question::new(ask, Answer::Pixel(pixel, square(pixel)))
        } else if self.params.algorithm == Algorithm::Spans && (length == 0 || step.is_multiple_of(4)) {
            counted(format!("{taken} is popped. How many pixels does this step fill?"), length.into())
        } else {
            let ask =
                format!("The outlined pixels wait, and {taken} is taken. How many pixels does it add to the {store}?");
            counted(ask, self.history.added_in(step).len() as f64)
        })
    }

    fn working(&self) -> Vec<Working> {
        let has_spans = self.params.algorithm == Algorithm::Spans;
        let row = |(step, event): (usize, &Event)| {
            let (pixel, span) = match *event {
                Event::Fill { pixel, left, right } => (pixel, format!("{left} to {right}")),
                Event::Skip { pixel } => (pixel, "nothing".to_owned()),
                _ => return None,
            };
            let added = listed(self.history.added_in(step).iter().copied());
            let cells = [
                Some(point(pixel)),
                has_spans.then_some(span),
                Some(added),
                Some(self.history.waiting(step).to_string()),
            ];
            Some(cells.into_iter().flatten().collect())
        };
        let heading: &[&str] = match has_spans {
            true => &["pixel popped", "x filled", "pixels pushed", "how many wait"],
            false => &["pixel filled", "pixels added", "how many wait"],
        };
        vec![Working::new(heading, 0, (1..).zip(self.history.trace.events()).filter_map(row))]
    }
}
