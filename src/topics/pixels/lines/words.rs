//! The sentences of `lines`.

use super::{Algorithm, Event, Lines, Mistake};
use crate::topics::pixels::stroke::compass;
use crate::topics::prelude::*;

pub fn narrate(run: &Lines, step: usize) -> Step {
    let (line, delta) = (run.octant, run.params.p1 - run.params.p0);
    let told = match run.trace.events()[step - 1] {
        Event::Start { pixel } => {
            Step::new("Start", 3, opening(run, pixel)).also([1, 2]).var("x", pixel.x).var("y", pixel.y)
        }
        Event::Decide { pixel, d, diagonal } => {
            let way = compass(if diagonal { line.along + line.across } else { line.along }).0;
            let side = side(if d > 0.0 { line.across } else { -line.across });
            let reason = match d {
                _ if run.params.mistake == Mistake::ErrorFromZero => "says, rightly or not, to".to_owned(),
                0.0 => "is a tie, since the line meets the midpoint: by the tie rule,".to_owned(),
                _ => format!(
                    "is {}, so the line passes {side} the midpoint:",
                    if d > 0.0 { "positive" } else { "negative" }
                ),
            };
            let note = format!("d = {} {reason} go {way}, to {}.", num(d), point(pixel));
            let told =
                Step::new("Pixels", 6, note).also([4, 5, 11]).also(if diagonal { vec![8, 9, 10] } else { vec![7] });
            let told = told.var("x", pixel.x).var("y", pixel.y);
            if run.params.algorithm == Algorithm::Bresenham { told.var("d", d as i64) } else { told.var("d", d) }
        }
        Event::Round { pixel, exact } => {
            let verb = if run.params.mistake == Mistake::Truncate { "is cut down to" } else { "rounds to" };
            let note = format!("The line is now at {}, which {verb} pixel {}.", point(exact), point(pixel));
            Step::new("Pixels", 7, note).also([4, 5, 6]).var("x", exact.x).var("y", exact.y).var("pixel", pixel)
        }
        Event::Share { pixels: [first, second], exact, fraction } => {
            let (at, first, second) = (point(exact), point(first), point(second));
            let note = match fraction {
                0.0 => format!("The line passes through the centre of {first}, so that pixel gets all the ink."),
                _ => format!(
                    "The line passes {at}, so {first} gets {} of the ink and {second} gets {}.",
                    num(1.0 - fraction),
                    num(fraction)
                ),
            };
            Step::new("Pixels", 7, note).also([4, 5, 6, 8]).var("x", exact.x).var("y", exact.y).var("f", fraction)
        }
        Event::Done => Step::new("Done", 4, closing(run)).var("pixels", run.drawn.len()),
    };
    let signed = run.params.algorithm == Algorithm::Dda || run.params.mistake == Mistake::FirstOctantOnly;
    let delta = if signed { delta } else { delta.abs() };
    told.var("Δx", delta.x).var("Δy", delta.y)
}

fn opening(run: &Lines, pixel: IVec2) -> String {
    let (line, start) = (run.octant, point(pixel));
    if run.params.p0 == run.params.p1 {
        return format!("Both ends are {start}, so that one pixel is the whole line.");
    }
    if line.dx <= 0 {
        return format!(
            "Plot {start}. Δx = {} is not positive, so a loop that only goes east never runs.",
            num(line.dx)
        );
    }
    let (dx, dy) = (num(line.dx), num(line.dy));
    let (u, v, with) =
        if line.along.x == 0 { ("y", "x", "The line is steep, so y leads. With") } else { ("x", "y", "With") };
    let plan = match run.params.algorithm {
        Algorithm::Dda => {
            let stride = (run.params.p1 - run.params.p0).as_dvec2() / f64::from(line.dx);
            return format!("Plot {start}, then take {} of {}.", count(line.dx as usize, "equal step"), point(stride));
        }
        Algorithm::Wu => {
            format!("the line moves {} sideways at each pixel", num(f64::from(line.dy) / f64::from(line.dx)))
        }
        _ if run.params.mistake == Mistake::ErrorFromZero => "d is wrongly started at 0".to_owned(),
        Algorithm::Bresenham => format!("d starts at 2·Δ{v} − Δ{u} = {}", num(2 * line.dy - line.dx)),
        Algorithm::Midpoint => {
            format!("d starts at Δ{v} − Δ{u}/2 = {}", num(f64::from(line.dy) - f64::from(line.dx) / 2.0))
        }
    };
    format!("Plot {start}. {with} Δ{u} = {dx} and Δ{v} = {dy}, {plan}.")
}

fn closing(run: &Lines) -> String {
    let (pixels, from, to) = (count(run.drawn.len(), "pixel"), point(run.params.p0), point(run.params.p1));
    let last = run.drawn.last().map_or(run.params.p0, |(pixel, _)| *pixel);
    let worst = run.drawn.iter().map(|(pixel, _)| run.offset(*pixel).abs()).fold(0.0, f64::max);
    match run.params.algorithm {
        _ if last != run.params.p1 => {
            format!("After {pixels} the drawing ends at {}, but the line ends at {to}.", point(last))
        }
        _ if from == to => format!("A line of no length is the single pixel {from}."),
        Algorithm::Wu => {
            format!("From {from} to {to}, {pixels} share the ink; at each step their weights add up to 1.")
        }
        _ if worst == 0.0 => format!("The line from {from} to {to} passes through the centres of all {pixels}."),
        _ if worst > 0.5 + 1e-9 => {
            format!("{pixels} join {from} to {to}, but one is {} off the line: more than half a pixel.", num(worst))
        }
        _ => format!("{pixels} join {from} to {to}, and none is more than {} of a pixel off the line.", num(worst)),
    }
}

fn side(toward: IVec2) -> &'static str {
    match toward {
        IVec2::X => "to the right of",
        IVec2::NEG_X => "to the left of",
        IVec2::Y => "above",
        _ => "below",
    }
}
