//! The pseudocode and sentences of `tone-mapping`.

use glam::Vec3;

use super::params::{Algorithm, Mistake, Params};
use super::{Event, ToneMapping};
use crate::topics::prelude::*;

pub fn formula(algorithm: Algorithm) -> &'static str {
    match algorithm {
        Algorithm::Clip => "y = min(x, 1)",
        Algorithm::Linear => "y = min(x / white, 1)",
        Algorithm::Logarithmic => "y = min(ln(1 + x) / ln(1 + white), 1)",
        Algorithm::Reinhard => "y = x / (1 + x)",
        Algorithm::Filmic => "y = x(2.51x+0.03) / (x(2.43x+0.59)+0.14)",
    }
}

pub fn code(params: &Params) -> Vec<&'static str> {
    let mut code = vec!["L = the light at the pixel"];
    if params.merge {
        code.extend(["for each shot z: w = min(z, 255 − z)", "L = mean by w of decode(z) / exposure"]);
    }
    let is = |mistake| params.mistake == mistake;
    code.push(if is(Mistake::ClipFirst) { "x = min(L · 60t · (8 / N)², 1)" } else { "x = L · 60t · (8 / N)²" });
    code.push(formula(params.algorithm));
    code.push(if is(Mistake::NotEncoded) { "store round(255 · y)" } else { "store round(255 · sRGB(y))" });
    code
}

pub fn narrate(run: &ToneMapping, step: usize) -> Step {
    let (params, pixel, last) = (&run.params, run.followed(step), code(&run.params).len());
    let rgb = |light: Vec3| vector(light.as_dvec3());
    let levels = |[r, g, b]: [u8; 3]| format!("({r}, {g}, {b})");
    let (at, light, exposure) = (point(run.probe), rgb(pixel.light), num(params.exposure()));
    let (stage, line, note) = match run.trace.events()[step - 1] {
        Event::Arrived(_) => {
            let range = run.histogram.range;
            ("Scene", 1, format!("Pixel {at} receives the light {light}, in a scene that spans {range:.1} stops."))
        }
        Event::Shot { index, bytes, weight } => {
            let (stops, bytes, weight) = (num(params.stops(index)), levels(bytes), rgb(weight));
            ("Bracket", 2, format!("The shot at {stops} stops stores {bytes}, and so gets the weights {weight}."))
        }
        Event::Merged(merged) => {
            ("Merge", 3, format!("Together the shots put the light at {}; the truth is {light}.", rgb(merged)))
        }
        Event::Exposed(x) => {
            let (n, t, x) = (num(params.aperture), num(params.shutter), rgb(x));
            ("Expose", last - 2, format!("1/{t} s at f/{n} multiplies the light by {exposure}, which gives {x}."))
        }
        Event::Mapped(y) => {
            let cut = if params.mistake == Mistake::ClipFirst { ", cut off at 1 beforehand," } else { "" };
            let x = rgb(pixel.exposed.unwrap_or_default());
            ("Map", last - 1, format!("The curve takes {x}{cut} to {}.", rgb(y)))
        }
        Event::Encoded(bytes) => {
            let how = if params.mistake == Mistake::NotEncoded { "with no encoding" } else { "in sRGB" };
            let bytes = levels(bytes);
            (
                "Encode",
                last,
                format!("The light {light} at pixel {at}, exposed and mapped, is stored {how} as {bytes}."),
            )
        }
    };
    let known = [("L", Some(pixel.merged.unwrap_or(pixel.light))), ("x", pixel.exposed), ("y", pixel.mapped)];
    let step = Step::new(stage, line, note).var("exposure", params.exposure());
    known
        .into_iter()
        .filter_map(|(name, value)| Some((name, value?)))
        .fold(step, |step, (name, value)| step.var(name, value.as_dvec3()))
}
