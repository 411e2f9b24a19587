//! The pseudocode and the sentences of `circles`. In both, x and y are measured from the centre.

use super::{Algorithm, Circles, Event, Mistake, Params, Region, Symmetry, decision};
use crate::topics::pixels::stroke::compass;
use crate::topics::prelude::*;

pub fn code(params: &Params) -> Vec<&'static str> {
    let is_circle = params.algorithm == Algorithm::Circle;
    match params.mistake {
        Mistake::OneYPerX => vec![
            if is_circle { "for x from 0 to r" } else { "for x from 0 to a" },
            if is_circle { "    y ← round(√(r² − x²))" } else { "    y ← round(b/a · √(a² − x²))" },
            "    plot (±x, ±y)",
        ],
        mistake if is_circle => vec![
            "(x, y) ← (0, r)  // from the centre",
            "d ← 1 − r",
            "plot (±x, ±y) and (±y, ±x)",
            if mistake == Mistake::PastTheDiagonal { "while x < r" } else { "while x < y" },
            "    x ← x + 1",
            "    if d < 0",
            "        d ← d + 2x + 1",
            "    else",
            "        y ← y − 1",
            "        d ← d + 2x + 1 − 2y",
            "    plot (±x, ±y) and (±y, ±x)",
        ],
        mistake => {
            let mut lines = vec![
                "// F(x, y) = b²x² + a²y² − a²b²",
                "(x, y) ← (0, b),  plot (0, ±b)",
                "d ← F(1, b − ½)",
                match mistake {
                    Mistake::PastTheDiagonal => "while x < a and y > 0",
                    Mistake::BluntTips => "while a²y > b²x",
                    _ => "while a²y > b²x and F(x + ½, y − 1) < 0",
                },
                "    x ← x + 1",
                "    if d ≥ 0:  y ← y − 1,  d ← d − 2a²y",
                "    d ← d + b²(2x + 1),  plot (±x, ±y)",
                "d ← F(x + ½, y − 1)",
                "while y > 0",
                "    y ← y − 1",
                "    if d < 0:  x ← x + 1,  d ← d + 2b²x",
                "    d ← d + a²(1 − 2y),  plot (±x, ±y)",
            ];
            if mistake != Mistake::BluntTips {
                lines.push("while x < a:  x ← x + 1,  plot (±x, 0)");
            }
            lines
        }
    }
}

pub fn narrate(run: &Circles, step: usize) -> Step {
    let (params, event) = (&run.params, run.trace.events()[step - 1]);
    let (is_circle, radii) = (params.algorithm == Algorithm::Circle, params.radii());
    let with_d = |told: Step, name, d: f64| if is_circle { told.var(name, d as i64) } else { told.var(name, d) };
    let told = match (event, decision(event, IVec2::ZERO)) {
        (Event::Start { at, d }, _) => {
            let opening =
                format!("Measure from the centre, and start at the top, {}. At the first midpoint,", point(at));
            let told = match is_circle {
                true => Step::new("Start", 2, format!("{opening} d = 1 − r = {}.", num(d))).also([1, 3]),
                false => Step::new("Start", 3, format!("{opening} d = F(1, b − ½) = {}.", num(d))).also([2]),
            };
            with_d(told, "d", d)
        }
        (Event::Decide { at, region, diagonal, d, next }, Some(choice)) => {
            let (sign, side) = match d {
                ..0.0 => ("is negative", "inside"),
                0.0 => ("stands for F = ¼", "outside"),
                _ => ("is positive", "outside"),
            };
            let (midpoint, way) = (point(choice.midpoint()), compass(choice.way()).0);
            let note = match params.error(at) > 0.5 {
                true => format!(
                    "d = {} says {way}, to {}, but the curve is too steep for that to keep up.",
                    num(d),
                    point(at)
                ),
                false => format!(
                    "d = {} {sign}, so the midpoint {midpoint} is {side} the {}: go {way}, to {}.",
                    num(d),
                    name(params),
                    point(at)
                ),
            };
            let told = match region {
                _ if is_circle => {
                    Step::new("Octant", 6, note).also([4, 5, 11]).also(if diagonal { vec![8, 9, 10] } else { vec![7] })
                }
                Region::Flat => Step::new("Region 1", 6, note).also([4, 5, 7]),
                Region::Steep => Step::new("Region 2", 11, note).also([9, 10, 12]),
            };
            with_d(with_d(told, "d", d), "next d", next)
        }
        (Event::Turn { last, d }, _) => {
            let [a, b, x, y] = [radii.x, radii.y, last.x, last.y].map(f64::from);
            let reason = match params.mistake {
                Mistake::PastTheDiagonal => "x has run out".to_owned(),
                _ if a * a * y > b * b * x => "the curve drops a row before it reaches the next column".to_owned(),
                _ => format!("b²x = {} has caught up with a²y = {}", num(b * b * x), num(a * a * y)),
            };
            let note = format!("At {}, {reason}: now y leads, and d starts afresh at {}.", point(last), num(d));
            Step::new("Region 2", 8, note).var("x", last.x).var("y", last.y).var("d", d)
        }
        (Event::Tip { at }, _) => {
            let note =
                format!("y is already 0, but the tip is at x = {}: go on along the axis, to {}.", radii.x, point(at));
            Step::new("Tip", 13, note)
        }
        (Event::Round { at, height }, _) => {
            let skipped = step.checked_sub(2).map_or(0, |before| run.arc[before].y - at.y - 1);
            let gap =
                if skipped > 0 { format!(", and skips {}", count(skipped as usize, "row")) } else { String::new() };
            let note = format!("In column {} the height is {}, which rounds to {}{gap}.", at.x, num(height), at.y);
            Step::new("Columns", 2, note).also([1, 3]).var("height", height)
        }
        _ => {
            let line = if params.mistake == Mistake::OneYPerX {
                1
            } else if is_circle {
                4
            } else {
                9
            };
            Step::new("Done", line, closing(run)).var("pixels", run.drawn.len())
        }
    };
    let told = match event.plotted() {
        Some(at) => told.var("x", at.x).var("y", at.y).var("pixel", params.center + at),
        None => told,
    };
    if is_circle { told.var("r", radii.x) } else { told.var("a", radii.x).var("b", radii.y) }
}

pub fn name(params: &Params) -> &'static str {
    if params.algorithm == Algorithm::Circle { "circle" } else { "ellipse" }
}

fn closing(run: &Circles) -> String {
    let (params, pixels) = (&run.params, count(run.drawn.len(), "pixel"));
    let (curve, radii, worst) = (name(params), params.radii(), params.worst_error(&run.arc));
    let last = run.arc[run.arc.len() - 1];
    let between: i32 = run.arc.windows(2).map(|pair| (pair[0].y - pair[1].y - 1).max(0)).sum();
    let skipped = if params.mistake == Mistake::OneYPerX { (between + last.y) as usize } else { 0 };
    let short = if params.algorithm == Algorithm::Ellipse { (radii.x - last.x) as usize } else { 0 };
    let part = if params.symmetry() == Symmetry::Eightfold { "octant" } else { "quadrant" };
    if radii == IVec2::ZERO {
        format!("With no radius, the {curve} is the single pixel {}.", point(params.center))
    } else if skipped > 0 {
        format!(
            "Where the {curve} is steep, one pixel in a column is too few: each quadrant skips {}.",
            count(skipped, "row")
        )
    } else if short > 0 {
        format!("y reached 0 at x = {}, so the ellipse stops {} short of each tip.", last.x, count(short, "pixel"))
    } else if worst > 0.5 {
        format!(
            "x led where the {curve} is steeper than 45°, so the pixels stray from it by as much as {}.",
            num(worst)
        )
    } else {
        format!(
            "{} in one {part}, mirrored, {} all {pixels}; none is more than {} of a pixel off the {curve}.",
            count(run.arc.len(), "pixel"),
            if run.arc.len() == 1 { "gives" } else { "give" },
            num(worst)
        )
    }
}
