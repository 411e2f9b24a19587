//! The pseudocode, sentences and warnings of `dithering`.

use super::steps::Decision;
use super::{Algorithm, ColorSpace, Dithering, Event, FOLLOWED, Mistake, Params, tone};
use crate::algo::dithering::bayer;
use crate::params::Image;
use crate::topics::prelude::*;

/// To one decimal.
pub fn short(value: f64) -> String {
    num((value * 10.0).round() / 10.0)
}

pub fn code(params: &Params) -> Vec<&'static str> {
    let made = |mistake, wrong, right| if params.mistake == mistake { wrong } else { right };
    let read = match params.color_space {
        ColorSpace::Srgb => "    v ← 255 · decode(pixel)",
        ColorSpace::Linear => "    v ← pixel",
    };
    let round = made(Mistake::Truncate, "    level ← the level below v", "    level ← the level nearest to v");
    let compared = |threshold| {
        let test = made(Mistake::Truncate, "    level ← hi if f ≥ t + ½, else lo", "    level ← hi if f ≥ t, else lo");
        vec!["    lo, hi ← the levels around v", "    f ← (v − lo) / (hi − lo)", threshold, test]
    };
    let body = match params.algorithm {
        Algorithm::Round => vec![round],
        Algorithm::Noise => compared("    t ← random, from 0 to 1"),
        Algorithm::Ordered => compared("    t ← (M[row mod n][x mod n] + ½) / n²"),
        Algorithm::FloydSteinberg => vec![
            "    v ← v + the errors sent here",
            round,
            made(Mistake::ErrorReversed, "    e ← level − v", "    e ← v − level"),
            made(Mistake::ErrorNotCarried, "    send nothing ahead", "    send 7/16·e ahead"),
            made(
                Mistake::ErrorNotCarried,
                "    send nothing to the next row",
                "    send 3, 5, 1 /16·e to the next row",
            ),
        ],
    };
    [vec!["for each row, for each pixel in it", read], body, vec!["return the levels"]].concat()
}

pub fn narrate(run: &Dithering, step: usize) -> Step {
    let (steps, lines) = (&run.steps, code(&run.params).len());
    match steps.trace.events()[step - 1] {
        Event::Pixel { at, value, threshold, level } => {
            pixel(run, Decision { at, value, threshold, level }).also(2..lines)
        }
        Event::Row { y } => {
            let (row, height) = (steps.row(y), steps.path.size.y);
            let how = match run.params.algorithm {
                Algorithm::FloydSteinberg if run.params.mistake == Mistake::ErrorNotCarried => {
                    "No error is handed on, so like pixels all go the same way."
                }
                Algorithm::FloydSteinberg => "The next row had to wait for them, since it inherits their errors.",
                Algorithm::Round => "Like pixels all go the same way, so their errors add up to bands.",
                Algorithm::Noise => "Like pixels meet unlike thresholds, so some go up and some go down.",
                Algorithm::Ordered => "No pixel depends on another, so they could all have been done at once.",
            };
            let stage = if row < steps.rows().0 { "Rows before the probe" } else { "Rows after the probe" };
            Step::new(stage, 1, format!("Done: {} of {height}. {how}", count(row as usize + 1, "row"))).var("y", y)
        }
        Event::Done => {
            let (space, side, error) = (run.params.color_space, run.averages.side, run.averages.root_mean_square());
            let tone::Means { before, after } = tone::means(run, space, 255.0);
            let part = if side == 1 { "a pixel".to_owned() } else { format!("a block of {side} × {side}") };
            let note = format!(
                "With {} levels, the mean {} goes from {} to {} of 255, and {part} is typically off by {}.",
                run.levels.0.len(),
                space.quantity(),
                short(before),
                short(after),
                short(error)
            );
            Step::new("Finished", lines, note).var("mean before", before).var("mean after", after).var("error", error)
        }
    }
}

fn pixel(run: &Dithering, Decision { at, value, threshold, level }: Decision) -> Step {
    let (params, level) = (&run.params, run.levels.0[level]);
    let (below, fraction) = run.levels.locate(value);
    let [v, to, low, high] = [value, level, run.levels.0[below], run.levels.0[below + 1]].map(short);
    let how = if params.mistake == Mistake::Truncate { "is cut down to" } else { "is nearest to" };
    let step =
        |line, note| Step::new("Pixel by pixel", line, note).var("pixel", at).var("v", value).var("level", level);
    match params.algorithm {
        Algorithm::Round => {
            let note = format!(
                "{v} lies between {low} and {high}, and {how} {to}. The error of {} is forgotten.",
                short(value - level)
            );
            step(3, note)
        }
        Algorithm::Noise | Algorithm::Ordered => {
            let (side, place) = (params.matrix.side(), ivec2(at.x, run.steps.row(at.y)));
            let origin = match params.algorithm {
                Algorithm::Ordered => format!("Entry {} of the matrix sets the threshold at", bayer(side, place)),
                _ => "Chance sets the threshold at".to_owned(),
            };
            let way = if fraction >= threshold { "it is reached, so up" } else { "it is not reached, so down" };
            let (f, t) = (num(fraction), num(threshold));
            let note = format!("{v} is {f} of the way from {low} to {high}. {origin} {t}: {way} to {to}.");
            step(6, note).var("f", fraction).var("t", threshold)
        }
        Algorithm::FloydSteinberg => {
            let (own, error) = (run.own_value(at), params.error(value, level));
            let sum = match short(value - own).as_str() {
                "0" => v,
                received => format!("With {received} from its neighbours, {} becomes {v}, which", short(own)),
            };
            let then = match params.mistake {
                Mistake::ErrorNotCarried => format!("The error of {} is dropped.", short(value - level)),
                Mistake::ErrorReversed => format!("It hands on {}, which makes matters worse.", short(error)),
                _ if run.heirs(at).next().is_none() => {
                    format!("No pixel is left to take the error of {}.", short(error))
                }
                _ => format!("The error of {} is handed on, to be made good.", short(error)),
            };
            step(4, format!("{sum} {how} {to}. {then}")).var("e", error)
        }
    }
}

impl Dithering {
    /// A pixel's value before any error reaches it.
    pub(super) fn own_value(&self, at: IVec2) -> f64 {
        self.params.color_space.value(self.original.color[self.steps.path.index(at)][FOLLOWED].into())
    }
}

pub fn warn(params: &Params, size: UVec2, trace: &mut Trace<Event>) {
    if matches!(&params.image, Image::User(file) if file.pixels.size() != size) {
        let (width, height) = size.into();
        trace.warn(format!(
            "The image is dithered at {width} × {height}. Raise the resolution to keep more of its pixels."
        ));
    }
    let needs_error = matches!(params.mistake, Mistake::ErrorNotCarried | Mistake::ErrorReversed);
    if needs_error && params.algorithm != Algorithm::FloydSteinberg {
        trace.warn("Only Floyd–Steinberg hands errors on, so this mistake changes nothing.");
    }
    if params.bits == 8 {
        trace.warn("With 8 bits every stored value is a level, so there is nothing to dither.");
    }
}
