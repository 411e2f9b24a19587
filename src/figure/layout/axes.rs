//! Choosing ticks, and drawing a canvas's graph paper and numbers.

use glam::dvec2;

use super::{Page, PaneFrame};
use crate::figure::{Align, Axes, Pen, Stroke};
use crate::geometry::round_step;
use crate::text::Font;
use crate::trace::{num, superscript};

const NUMBER_SIZE: f64 = 12.0;

/// The round numbers on one axis.
pub(super) struct Ticks {
    /// Each has its place on screen and its text.
    pub numbers: Vec<(f64, String)>,
    /// Where the lines of graph paper fall on screen.
    lines: Vec<f64>,
}

impl Ticks {
    pub fn along(frame: &PaneFrame, axis: usize) -> Self {
        let visible = frame.visible();
        let (low, high, scale) = (visible.min[axis], visible.max[axis], frame.scale[axis].abs());
        let whole = matches!(frame.axes, Axes::Pixels | Axes::LogLog) || (frame.axes == Axes::Counted && axis == 0);
        let step_for = |room: f64| round_step(room / scale).max(if whole { 1.0 } else { 0.0 });
        let multiples = |step: f64| {
            let first = (low / step - 1e-9).ceil();
            (0..400).map(move |n| (first + f64::from(n)) * step).take_while(move |&value| value <= high + step * 1e-9)
        };
        let place = |value: f64| frame.to_screen(dvec2(value, value))[axis];
        let written =
            |value: f64, step| if frame.axes == Axes::LogLog { power_of_ten(value) } else { written(value, step) };

        let rough = step_for(34.0);
        let widest = [low, high].map(|end| written(end, rough).chars().count()).into_iter().max().unwrap_or(1) as f64;
        let step = match (frame.axes, axis) {
            (Axes::Paper, _) => step_for((widest * 7.5 + 12.0).max(34.0)),
            (Axes::Pixels, _) => step_for(widest * 7.5 + 9.0),
            (_, 0) => step_for(widest * 7.5 + if whole { 14.0 } else { 36.0 }),
            _ => step_for(24.0),
        };
        // Paper is ruled as finely as handles snap, when that is fit to see and includes the numbered lines.
        let divides = |fine: f64| ((step / fine).round() - step / fine).abs() < 1e-6;
        let by_snap =
            frame.axes == Axes::Paper && frame.snap * scale >= 10.0 && frame.snap < step && divides(frame.snap);
        Self {
            numbers: multiples(step).map(|value| (place(value), written(value, step))).collect(),
            lines: multiples(if by_snap { frame.snap } else { step }).map(place).collect(),
        }
    }

    /// The room that the numbers need beside a vertical axis.
    pub fn width(&self) -> f64 {
        self.numbers.iter().map(|(_, text)| text.chars().count()).max().unwrap_or(0).max(2) as f64 * 7.6 + 9.0
    }
}

/// `value` with as many decimals as `step` has.
fn written(value: f64, step: f64) -> String {
    let decimals = (-step.log10() - 1e-9).ceil().clamp(0.0, 15.0) as usize;
    let digits = format!("{:.decimals$}", value.abs());
    let digits = if decimals > 0 { digits.trim_end_matches('0').trim_end_matches('.') } else { &digits };
    if value < 0.0 && digits != "0" { format!("−{digits}") } else { digits.to_owned() }
}

/// "0.01", "1000", "10⁶"
fn power_of_ten(exponent: f64) -> String {
    match exponent.round() as i32 {
        plain @ -2..=3 => num(10f64.powi(plain)),
        other => format!("10{}", superscript(other)),
    }
}

impl Page<'_> {
    pub(super) fn axes(&mut self, frame: &PaneFrame) {
        if matches!(frame.axes, Axes::Picture | Axes::Diagram | Axes::Bare) {
            return;
        }
        let (rect, [xs, ys], drawing) = (frame.rect, frame.ticks(), &mut self.out.drawing);
        let grid = Stroke::new(self.theme.grid, 1.0);
        if matches!(frame.axes, Axes::Paper | Axes::Plot | Axes::LogLog | Axes::Ruler) {
            xs.lines.iter().for_each(|&x| drawing.line(dvec2(x, rect.min.y), dvec2(x, rect.max.y), grid));
        }
        if matches!(frame.axes, Axes::Paper | Axes::Plot | Axes::LogLog | Axes::Counted) {
            ys.lines.iter().for_each(|&y| drawing.line(dvec2(rect.min.x, y), dvec2(rect.max.x, y), grid));
        }
        let pen = Pen::new(Font::Regular, NUMBER_SIZE, self.theme.muted);
        for (x, text) in xs.numbers {
            // A number at the very edge of the figure slides in rather than be cut.
            let half = pen.width(&text) / 2.0;
            drawing.text(dvec2(x.min(drawing.size.x - half).max(half), rect.max.y + 12.0), Align::Center, text, pen);
        }
        for (y, text) in ys.numbers.into_iter().filter(|_| frame.axes != Axes::Ruler) {
            drawing.text(dvec2(rect.min.x - 8.0, y), Align::Right, text, pen);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::written;

    #[test]
    fn numbers_have_the_decimals_of_their_step() {
        assert_eq!(
            [written(0.30000000000000004, 0.1), written(-1e-17, 0.5), written(-200.0, 100.0)],
            ["0.3", "0", "−200"]
        );
    }
}
