//! Problems and questions on `hierarchy`.

use super::picture::outline;
use super::words::{heading, whose};
use super::{Action, Event, Hierarchy, Params, paint};
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for Hierarchy {
    const SHOWS_MISTAKES: bool = false;

    fn pose(_: &Params, random: &mut Random) -> Option<Params> {
        let parents = random.pick(&[[0, 1, 2, 2], [0, 1, 2, 1], [0, 1, 1, 3]]);
        let parts = parents
            .map(|parent| (parent, f64::from(random.whole(2, 5)), *random.pick(&[90.0, -90.0, 90.0, -90.0, 0.0])));
        Some(Params::of(&parts, whole_point(random, [1, 1], [6, 5])))
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.angles.iter_mut().for_each(|angle| *angle += f64::from(random.whole(-12, 12)));
    }

    /// All is in view, and no part lies along another.
    fn is_fair(&self) -> bool {
        let all = 0..self.parts.len();
        let is_clear = |i: usize| {
            let touches =
                |j: usize| crate::geometry::distance_to_segment(self.tip(i), self.joint(j), self.tip(j)) < 0.5;
            let doubles = |j: usize| self.joint(j) == self.joint(i) && self.frames[j] == self.frames[i];
            !all.clone().any(|j| j != i && (doubles(j) || touches(j) && self.parts[j].parent != Some(i)))
        };
        all.clone().all(|i| self.params.window.grown(-1.0).contains(self.tip(i)) && is_clear(i))
    }

    fn statement(&self) -> String {
        let told = self.parts.iter().zip(1..).map(|(part, n)| {
            let place = part
                .parent
                .map_or(format!("at {}", point(part.offset)), |parent| format!("at the tip of part {}", parent + 1));
            format!(" Part {n} is {} long, is jointed {place}, and turns {}°.", num(part.length), num(part.angle))
        });
        "Draw this figure depth first, with a stack that starts as the identity. Each part lies along its own x axis, \
         and turns counter-clockwise from its parent's."
            .to_owned()
            + &told.collect::<String>()
    }

    fn board(&self, taken: usize) -> Canvas {
        let mut canvas = Canvas::new("world", "", Axes::Paper, self.params.window);
        for i in (0..self.parts.len()).filter(|&i| self.step_of(Action::Draw, i) <= taken) {
            canvas.add(outline(self, i, self.frames[i], Role::Color(paint(i))).filled(0.35));
            canvas.add(Mark::text(self.joint(i).midpoint(self.tip(i)), (i + 1).to_string(), Role::Ink));
            canvas.marks.extend(found("", self.tip(i)));
        }
        canvas.handles.push(given("base", self.params.base, Role::Input));
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let Event::Visit { action, part, depth, .. } = self.trace.events()[step - 1] else { return None };
        let (n, given) = (part + 1, self.parts[part]);
        let has_sibling = self.parts[n..].iter().any(|later| later.parent == given.parent);
        match action {
            Action::Draw => {
                let parent = given.parent.map_or("0°".to_owned(), |parent| heading(self.frames[parent]));
                let ask = format!(
                    "Part {n} is jointed at {}, in a frame that points at {parent}. It turns {}° and is {} long. Where is its tip?",
                    point(self.joint(part)),
                    num(given.angle),
                    num(given.length),
                );
                Some(Question::new(ask, Answer::Point(self.tip(part))).about([halo(self.joint(part))]))
            }
            Action::Push if n == self.parts.len() => {
                let ask = format!(
                    "How many matrices are on the stack after the push for part {n}, the first identity included?"
                );
                Some(Question::new(ask, Answer::Number(depth as f64)))
            }
            Action::Pop if has_sibling => {
                let options: Vec<String> = (0..=self.parts.len()).map(|i| whose(i.checked_sub(1))).collect();
                let ask = format!("Part {n} and all that it carries are drawn. What is on top after its pop?");
                Some(Question::choice(ask, &options, self.params.parents[part]))
            }
            _ => None,
        }
    }

    fn is_worked(&self, step: usize) -> bool {
        matches!(self.trace.events()[step - 1], Event::Visit { action: Action::Transform | Action::Draw, .. })
    }

    fn working(&self) -> Vec<Working> {
        let row = |event: &Event| match *event {
            Event::Visit { action: Action::Draw, part, top, depth } => Some(vec![
                (part + 1).to_string(),
                depth.to_string(),
                point(self.joint(part)),
                heading(top),
                point(self.tip(part)),
            ]),
            _ => None,
        };
        let heading = ["part", "stack depth", "joint", "points at", "tip"];
        vec![Working::new(&heading, 1, self.trace.events().iter().filter_map(row))]
    }
}
