//! The plot of error against sample count.

use super::Antialiasing;
use crate::topics::prelude::*;

/// Smaller errors, and none at all, are drawn at this one.
const FLOOR: f64 = 1e-3;
/// The room that a curve's name needs, in decades.
const NAME_HEIGHT: f64 = 0.3;

pub fn errors(run: &Antialiasing) -> Canvas {
    let bounds = Rect::new(-0.12, -3.15, 4.1, -0.1);
    let mut canvas = Canvas::new("errors", "RMS error of area, by sample count", Axes::LogLog, bounds);
    if run.errors.is_empty() {
        canvas.add(Mark::text(bounds.center(), "No edge cuts a pixel", Role::Guide));
    }
    let place = |&(n, error): &(usize, f64)| dvec2((n as f64).log10(), error.max(FLOOR).log10());
    let mut curves: Vec<(_, Vec<DVec2>)> =
        run.errors.iter().map(|errors| (errors.pattern, errors.rms.iter().map(place).collect())).collect();
    let end = |points: &[DVec2]| points[points.len() - 1];
    curves.sort_by(|a, b| end(&a.1).y.total_cmp(&end(&b.1).y));

    // The curves end close together, so their names are stacked from the lowest up.
    let mut height = f64::MIN;
    for (rank, (pattern, points)) in curves.iter().enumerate() {
        let (chosen, last) = (*pattern == run.params.pattern, end(points));
        let role = if chosen { Role::Ink } else { Role::Series(*pattern as usize) };
        let wanted = last.y - if rank == 0 { NAME_HEIGHT } else { 0.0 };
        height = wanted.max(height + NAME_HEIGHT).max(FLOOR.log10());
        let name = dvec2(last.x + 0.22, height);
        let marks = [
            Mark::path(points.iter().copied(), role).width(if chosen { 3.0 } else { 1.5 }),
            Mark::line(last, name, role).width(1.0).faded(0.4),
            Mark::text(name, pattern.to_string(), role).size(12.0).anchored(-1.0, 0.0),
        ];
        canvas.marks.extend(marks.map(|mark| mark.key("pattern", *pattern as usize)));
    }
    let chosen = run.errors.iter().filter(|errors| errors.pattern == run.params.pattern);
    for reading in chosen.flat_map(|errors| &errors.rms).filter(|(n, _)| *n == run.params.samples_per_side.pow(2)) {
        canvas.add(Mark::dot(place(reading), Role::Current).size(5.5));
        canvas.add(Mark::label(place(reading), tidy(reading.1), Role::Current).size(12.0).optional());
    }
    canvas
}
