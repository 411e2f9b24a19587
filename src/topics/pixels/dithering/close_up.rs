//! The pixels around the probe, with their numbers.

use super::words::short;
use super::{Algorithm, Dithering, Event, Mistake};
use crate::algo::dithering::SHARES;
use crate::framebuffer::Rgba;
pub use crate::topics::pixels::stroke::square;
use crate::topics::prelude::*;

/// A line of text in a pixel of this colour, so far above its centre.
pub fn written(at: IVec2, above: f64, text: String, color: Rgba) -> Mark {
    Mark::text(at.as_dvec2() + dvec2(0.0, above), text, Role::On(color)).within(0.98)
}

impl Dithering {
    /// The pixels that share this one's error, with their sixteenths.
    pub(super) fn heirs(&self, at: IVec2) -> impl Iterator<Item = (IVec2, f64)> {
        let heading = self.steps.path.heading(self.steps.row(at.y));
        let diffuses =
            self.params.algorithm == Algorithm::FloydSteinberg && self.params.mistake != Mistake::ErrorNotCarried;
        let all = SHARES.into_iter().map(move |(step, sixteenths)| (at + step * heading, sixteenths));
        all.filter(move |(to, _)| diffuses && self.original.index(*to).is_some())
    }

    /// What a pixel has received from the first `finished` pixels.
    fn received(&self, at: IVec2, finished: i32) -> f64 {
        let givers = self.steps.decisions.iter().filter(|giver| self.steps.rank(giver.at) < finished);
        let shares = givers.filter_map(|giver| {
            let (_, sixteenths) = self.heirs(giver.at).find(|(to, _)| *to == at)?;
            Some(self.params.error(giver.value, self.levels.0[giver.level]) * sixteenths / 16.0)
        });
        shares.sum()
    }

    /// The close-up's pixels, each dithered or not yet, and what `describe` puts on each.
    pub(super) fn tiles(
        &self,
        title: &str,
        finished: i32,
        describe: impl Fn(IVec2, bool, Rgba) -> Vec<Mark>,
    ) -> Canvas {
        let steps = &self.steps;
        let mut canvas = Canvas::new("close-up", title, Axes::Pixels, square(steps.min).union(square(steps.max)));
        let mut words = Vec::new();
        for at in steps.decisions.iter().map(|decision| decision.at).filter(|&at| steps.is_near(at, 0)) {
            let is_done = steps.rank(at) < finished;
            let [r, g, b, _] = if is_done { &self.dithered } else { &self.original }.color[steps.path.index(at)];
            canvas.add(Mark::rect(square(at), Role::Color([r, g, b, 255])).shaded(1.0));
            words.push(Mark::rect(square(at), Role::Guide).width(0.75));
            words.extend(describe(at, is_done, [r, g, b, 255]));
        }
        canvas.marks.extend(words);
        canvas
    }
}

pub fn pane(run: &Dithering, step: usize) -> Canvas {
    let (steps, finished) = (&run.steps, run.steps.finished(step));
    let now = match steps.trace.events()[step - 1] {
        Event::Pixel { at, .. } => Some(at),
        Event::Row { .. } => None,
        Event::Done => Some(steps.probe),
    };
    let heirs: Vec<_> = now.into_iter().flat_map(|at| run.heirs(at)).filter(|(to, _)| steps.is_near(*to, 0)).collect();
    let has_thresholds = matches!(run.params.algorithm, Algorithm::Noise | Algorithm::Ordered);
    let whole = |value: f64| num(value.round());

    let channel = if run.is_grey { "" } else { "green " };
    let title = format!("Close up: {channel}{} → level", run.params.color_space.quantity());
    let mut canvas = run.tiles(&title, finished, |at, is_done, color| {
        let Some(decision) = steps.decision(at) else { return Vec::new() };
        let value = if is_done { decision.value } else { run.own_value(at) + run.received(at, finished) };
        let mut lines = vec![if value.abs() < 1000.0 && !has_thresholds { short(value) } else { whole(value) }];
        if has_thresholds && is_done {
            let (below, _) = run.levels.locate(value);
            let (low, high) = (run.levels.0[below], run.levels.0[below + 1]);
            let sign = if decision.level > below { "≥" } else { "<" };
            lines.push(format!("{sign} {}", whole(low + decision.threshold * (high - low))));
        }
        lines.extend(is_done.then(|| format!("→ {}", whole(run.levels.0[decision.level]))));
        let top = if has_thresholds { 0.28 } else { 0.2 };
        let line = |(text, n): (String, i32)| written(at, top - 0.27 * f64::from(n), text, color).size(11.0);
        let mut marks: Vec<Mark> = lines.into_iter().zip(0..).map(line).collect();
        if let Some((_, sixteenths)) = heirs.iter().find(|(to, _)| *to == at) {
            let tag = Rect::centered(at.as_dvec2() - dvec2(0.0, 0.36), dvec2(0.7, 0.28));
            marks.push(Mark::rect(tag, Role::Current).shaded(1.0));
            marks.push(Mark::text(tag.center(), format!("{sixteenths}/16"), Role::OnCurrent).size(10.0).within(0.8));
        }
        marks
    });
    if let Some(at) = now {
        canvas.add(Mark::rect(square(at), Role::Current).width(3.0));
        for (to, _) in heirs {
            let along = |t| at.as_dvec2().lerp(to.as_dvec2(), t);
            canvas.add(Mark::line(along(0.42), along(0.68), Role::Current).arrow());
        }
    }
    canvas
}
