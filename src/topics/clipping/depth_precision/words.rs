//! The pseudocode, the sentences and the warnings of `depth-precision`.

use super::wall::{POSTER, WALL};
use super::{DepthPrecision, Mistake};
use crate::algo::depth::{Buffer, Event, Format, Range};
use crate::geometry::significant;
use crate::topics::prelude::*;

pub const NAMES: [&str; 2] = ["wall", "poster"];

pub fn code(Buffer { range, format, keeps_greater }: Buffer) -> Vec<&'static str> {
    vec![
        if keeps_greater { "buffer ← 0" } else { "buffer ← greatest value" },
        "for the wall, then the poster, at distance d",
        if range.reversed {
            "  z ← n·(f − d) / (f − n);  w ← d"
        } else {
            "  z ← ((f+n)·d − 2·f·n) / (f − n);  w ← d"
        },
        "  if d < n or d > f: skip it",
        "  device ← z / w",
        if range.reversed { "  depth ← device" } else { "  depth ← (device + 1) / 2" },
        if format == Format::Float {
            "  stored ← nearest float to depth"
        } else {
            "  stored ← round(depth · (2^bits − 1))"
        },
        if keeps_greater { "  if stored > buffer" } else { "  if stored < buffer" },
        "    buffer ← stored;  paint the pixel",
        "do the same in every other pixel",
    ]
}

/// A depth as the format holds it.
pub fn stored(format: Format, depth: f64) -> String {
    match (format, format.round(depth) as f32) {
        (Format::Fixed { .. }, _) => format.code(depth).to_string(),
        (Format::Float, small) if small > 0.0 && small < 1e-3 => format!("{small:e}").replace('-', "−"),
        (Format::Float, value) => value.to_string(),
    }
}

/// A length to three digits.
pub fn length(value: f64) -> String {
    num(significant(value, 3))
}

/// With enough digits to show what the format will round away.
fn fine(format: Format, value: f64) -> String {
    let digits = if let Format::Fixed { top } = format { top.log10() as usize + 2 } else { 9 };
    match value.abs() {
        1e-99..1e-3 => format!("{value:.*e}", digits - 1),
        _ => format!("{value:.*}", digits.max(3)).trim_end_matches('0').trim_end_matches('.').to_owned(),
    }
    .replace('-', "−")
}

pub fn narrate(run: &DepthPrecision, step: usize) -> Step {
    let buffer @ Buffer { range, format, .. } = run.wall.buffer;
    let about = |surface: usize, line, note: String| {
        Step::new(["The wall", "The poster"][surface], line, note).var("d", run.distances[surface])
    };
    match run.trace.events()[step - 1] {
        Event::Clear => {
            let (n, f, half) = (num(range.near), num(range.far), range.distance(0.5));
            let note = format!(
                "The buffer is cleared. Its values must cover {n} to {f}, yet half of them lie nearer than 2nf/(n + f) = {}.",
                length(half)
            );
            Step::new("Clear", 1, note).var("n", range.near).var("f", range.far).var("half", half)
        }
        Event::Project { surface, z, w, clipped } => {
            let (name, d) = (NAMES[surface], num(w));
            let note = match clipped {
                true if w < range.near => format!("The {name} is at {d}, short of the near plane, so it is clipped."),
                true => format!("The {name} is at {d}, beyond the far plane, so it is clipped."),
                false => format!(
                    "The {name} is {d} away. The projection gives z = {}, and keeps that distance as w.",
                    num(z)
                ),
            };
            about(surface, if clipped { 4 } else { 3 }, note).also([2, 3, 4]).var("z", z).var("w", w)
        }
        Event::Divide { surface, device } => {
            let end = if range.reversed { 0 } else { 1 };
            let note = format!(
                "z/w = {}. Dividing by the distance is what squeezes all far things towards {end}.",
                fine(format, device)
            );
            about(surface, 5, note).var("device", device)
        }
        Event::Map { surface, depth } => {
            let written = fine(format, depth);
            let note = match range.reversed {
                true => {
                    format!("Reversed depth runs from 1 to 0 already, so it stays {written}, and keeps all its digits.")
                }
                false => format!("From −1…1 to 0…1: the window depth is {written}. So far, nothing has been lost."),
            };
            about(surface, 6, note).var("depth", depth)
        }
        Event::Round { surface, stored: value } => {
            let (distance, held) = (run.distances[surface], stored(format, value));
            let (depth, width) = (range.depth(distance), buffer.step_at(distance));
            let rounding = match format {
                Format::Fixed { top } => {
                    format!("{} × {top} = {:.2} rounds to {held}", fine(format, depth), depth * top)
                }
                Format::Float => format!("The nearest float is {held}"),
            };
            let note =
                format!("{rounding}. Out here, one value has to stand for a stretch about {} long.", length(width));
            about(surface, 7, note).var("depth", depth).var("stored", held).var("step", width)
        }
        Event::Test { surface, stored: value, held, passed } => {
            let [new, old] = [value, held].map(|depth| stored(format, depth));
            let note = verdict(buffer, run.distances, surface, [value, held], passed);
            about(surface, if passed { 9 } else { 8 }, note)
                .also([8])
                .var("stored", new)
                .var("buffer", old)
                .var("passed", passed)
        }
        Event::Done => {
            Step::new("Every pixel", 10, summary(run)).var("poster", run.tally.poster).var("lost", run.tally.lost)
        }
    }
}

/// Why a surface's stored value did or did not replace the one that was held.
pub fn verdict(buffer: Buffer, distances: [f64; 2], surface: usize, [value, held]: [f64; 2], passed: bool) -> String {
    let (name, [new, old]) = (NAMES[surface], [value, held].map(|depth| stored(buffer.format, depth)));
    let (sign, gap) = (if buffer.keeps_greater { '>' } else { '<' }, distances[WALL] - distances[POSTER]);
    match (passed, surface) {
        (true, WALL) => format!("{new} {sign} {old}, the cleared value, so the wall is painted and its depth is kept."),
        (true, _) if buffer.keeps_greater != buffer.range.reversed => {
            format!("{new} {sign} {old}, the cleared value, so the poster is painted.")
        }
        (true, _) => format!("{new} {sign} {old}: the poster is on a stair of its own, so it is rightly painted."),
        (false, POSTER) if value == held && gap > 0.0 => {
            format!(
                "The poster is {} nearer, but the buffer holds {old} too. A tie fails, so the poster is lost.",
                length(gap)
            )
        }
        _ if value == held => format!("The buffer holds {old} already. A tie fails, so the {name} is not painted."),
        _ => format!("{new} {sign} {old} is false, so the {name} is thrown away, although nothing is in front of it."),
    }
}

fn summary(run: &DepthPrecision) -> String {
    let (params, tally, buffer) = (&run.params, run.tally, run.wall.buffer);
    let width = buffer.step_at(params.distance.clamp(buffer.range.near, buffer.range.far));
    let (gap, step) = (length(params.gap), length(width));
    let share = length(100.0 * tally.lost as f64 / tally.poster.max(1) as f64);
    match params.mistake {
        _ if tally.poster == 0 => {
            "No pixel has the poster between the near and far planes, so there is nothing to fight.".into()
        }
        Mistake::WrongComparison => {
            format!("The test keeps whatever is farther, so the wall hides {share}% of the poster.")
        }
        Mistake::FarPulledIn if tally.clipped > 0 => {
            let before = Buffer { range: Range { far: params.far, ..buffer.range }, ..buffer };
            let (far, before) = (length(buffer.range.far), length(before.step_at(params.distance)));
            format!(
                "A far plane at {far} cuts the scene short, and only takes the step in the middle from {before} to {step}."
            )
        }
        _ if params.gap == 0.0 => {
            "With no gap, every pixel is a tie that the wall wins. No number of bits can help.".into()
        }
        Mistake::NearZero if tally.lost > 0 => {
            format!(
                "With the near plane at {}, a step in the middle is {step} against a gap of {gap}: {share}% of the poster is lost.",
                num(buffer.range.near)
            )
        }
        _ if tally.lost == 0 && width > params.gap => {
            format!("The poster is whole, but by luck: in the middle its gap is {gap}, less than a step of {step}.")
        }
        _ if tally.lost == 0 => {
            format!("The poster is whole: in the middle its gap is {gap}, and a step of depth only {step}.")
        }
        _ => format!(
            "The wall shows through {share}% of the poster, where both round to one value. In the middle, the gap is {gap} and a step {step}."
        ),
    }
}

/// `covering` is how many surfaces lie in the probe.
pub fn warnings(run: &DepthPrecision, covering: usize) -> Vec<String> {
    let (params, mut warnings) = (&run.params, Vec::new());
    let probe = params.nearest_pixel(params.probe);
    if probe != params.probe {
        warnings.push(format!(
            "The probe is outside the framebuffer, so the nearest pixel, {}, is followed.",
            point(probe)
        ));
    }
    if covering < 2 {
        warnings
            .push(format!("The probe misses the {}. Drag it on to the poster to follow both depths.", NAMES[covering]));
    }
    if params.gap >= params.distance {
        warnings.push("The gap is no less than the distance, so the poster is not in front of the eye.".into());
    }
    // A few always do, right at the far plane.
    if run.tally.faded > params.resolution.element_product() as usize / 1000 {
        let pixels = count(run.tally.faded, "pixel");
        warnings.push(format!(
            "In {pixels}, depth rounds to the value that the buffer was cleared to, so nothing is painted."
        ));
    }
    warnings
}
