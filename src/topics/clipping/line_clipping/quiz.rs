//! Problems and questions on `line-clipping`.

use super::words::name;
use super::{Algorithm, LineClipping, Params};
use crate::algo::line_clipping::{Border, Event, Verdict};
use crate::topics::prelude::*;
use crate::topics::quiz::*;

const PAPER: Rect = Rect::new(0.0, 0.0, 18.0, 13.0);

impl Quiz for LineClipping {
    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let min = whole_point(random, [4, 3], [7, 5]);
        let window = Rect::sized(min, whole_point(random, [5, 4], [8, 6]));
        // With these, crossings are halves at worst, and the decimals of t end.
        let delta = DVec2::from(*random.pick(&[(10.0, 5.0), (16.0, 8.0), (10.0, 10.0), (5.0, 10.0), (8.0, 8.0)]));
        let p0 = whole_point(random, [1, 1], [17, 12]);
        let p1 = p0 + delta * dvec2(*random.pick(&[1.0, -1.0]), *random.pick(&[1.0, -1.0]));
        let is_clear = |p: DVec2| Border::ALL.iter().all(|border| border.depth(p, window) != 0.0);
        let misses_corners = window.corners().iter().all(|&corner| (p1 - p0).perp_dot(corner - p0) != 0.0);
        let Params { algorithm, bit_order, clip_order, .. } = *like;
        (PAPER.grown(-1.0).contains(p1) && is_clear(p0) && is_clear(p1) && misses_corners).then(|| Params {
            algorithm,
            bit_order,
            clip_order,
            p0,
            p1,
            window,
            ..Params::default()
        })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        let (middle, flip) = (params.window.center(), dvec2(*random.pick(&[1.0, -1.0]), *random.pick(&[1.0, -1.0])));
        [params.p0, params.p1] = params.line().map(|end| middle + flip * (end - middle));
        params.window.min += whole_point(random, [0, 0], [2, 1]);
        params.window.max -= whole_point(random, [0, 0], [2, 1]);
    }

    fn is_fair(&self) -> bool {
        let both_outside = self.params.line().iter().all(|&end| !self.params.window.contains(end));
        let is_sliver = self.clipped.segment.is_some_and(|[from, to]| from.distance(to) < 3.0);
        both_outside
            && !is_sliver
            && self.clipped.clips >= if self.params.algorithm == Algorithm::LiangBarsky { 4 } else { 2 }
    }

    fn statement(&self) -> String {
        let Params { algorithm, p0, p1, window, .. } = self.params;
        let [bits, order] = [self.params.bits(), self.params.order()].map(|borders| borders.map(name).join(", "));
        let rules = match algorithm {
            Algorithm::CohenSutherland => {
                format!(
                    "The bits of an outcode are {bits}. Move p0 before p1, and take the borders in the order {order}."
                )
            }
            Algorithm::LiangBarsky => format!("The line is p0 + t·(p1 − p0). Take the borders in the order {order}."),
        };
        let [p0, p1, min, max] = [p0, p1, window.min, window.max].map(point);
        format!("Clip the line from p0 {p0} to p1 {p1} to the window from {min} to {max}, by {algorithm}. {rules}")
    }

    fn board(&self, taken: usize) -> Canvas {
        let (params, state) = (&self.params, self.state(taken));
        let mut canvas = Canvas::new("plane", "", Axes::Paper, PAPER);
        canvas.add(Mark::rect(params.window, Role::Good).filled(0.07));
        canvas.add(Mark::path(params.line(), Role::Guide).dashed());
        if taken > 0 && !state.rejected {
            canvas.add(Mark::path(state.ends, Role::Ink).width(2.5));
        }
        for (end, (label, at)) in ["p0", "p1"].into_iter().zip(params.line()).enumerate() {
            canvas.handles.push(given(label, at, Role::Input));
            canvas.marks.extend((state.ends[end] != at).then(|| found("", state.ends[end])).into_iter().flatten());
        }
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let (params, before) = (&self.params, self.state(step - 1));
        let [c0, c1] = before.codes.map(|code| params.written(code));
        Some(match self.trace.events()[step - 1] {
            Event::Encode { end, code } => {
                Question::new(format!("What is the outcode of p{end}?"), Answer::Bits(params.written(code)))
                    .about([halo(before.ends[end])])
            }
            Event::Test { verdict } => Question::choice(
                format!("The outcodes are now {c0} and {c1}. What is done with the line?"),
                &["It is accepted", "It is rejected", "An end is clipped"],
                [Verdict::Accept, Verdict::Reject, Verdict::Undecided].iter().position(|&known| known == verdict)?,
            ),
            Event::Clip { end, to, .. } => {
                let (at, code) = (before.ends[end], params.written(before.codes[end]));
                let ask = format!("p{end} is at {}, with outcode {code}. Where does the next clip move it?", point(at));
                Question::new(ask, Answer::Point(to)).about([halo(at)])
            }
            Event::Meet { border, p, q, narrowed, .. } => {
                let (mut line, [t0, t1]) = (PAPER.grown(100.0), before.interval.map(num));
                let limit = border.limit(params.window);
                (line.min[border.axis()], line.max[border.axis()]) = (limit, limit);
                let question = if step.is_multiple_of(3) {
                    let ask = format!("So far t0 = {t0} and t1 = {t1}. What does the {} border do?", name(border));
                    let effect = if narrowed { usize::from(p > 0.0) } else { 2 };
                    Question::choice(ask, &["It raises t0", "It lowers t1", "It changes neither"], effect)
                } else {
                    let ask = format!("At what t does the line meet the {} border?", name(border));
                    Question::new(ask, Answer::Number(q / p))
                };
                question.about([Mark::line(line.min, line.max, Role::Current)])
            }
            _ => return None,
        })
    }

    fn working(&self) -> Vec<Working> {
        let params = &self.params;
        let rows = self.steps().filter_map(|(_, event)| match event {
            Event::Clip { end, border, to, code } => {
                Some(vec![format!("p{end}"), name(border).into(), point(to), params.written(code)])
            }
            Event::Meet { border, p, q, interval: [t0, t1], .. } => {
                Some([name(border).into()].into_iter().chain([p, q, q / p, t0, t1].map(num)).collect())
            }
            _ => None,
        });
        let left = self.clipped.segment.map_or("nothing".into(), |ends| ends.map(point).join(" to "));
        match params.algorithm {
            Algorithm::CohenSutherland => {
                let [c0, c1] = self.state(0).codes.map(|code| params.written(code));
                vec![
                    Working::new(&["end", "outcode"], 1, [vec!["p0".into(), c0], vec!["p1".into(), c1]]),
                    Working::new(&["end that moves", "border", "moves to", "new outcode"], 0, rows),
                    Working::new(&["what is drawn"], 0, [vec![left]]),
                ]
            }
            Algorithm::LiangBarsky => vec![
                Working::new(&["border", "p", "q", "t = q/p", "t0", "t1"], 1, rows),
                Working::new(&["what is drawn"], 0, [vec![left]]),
            ],
        }
    }
}
