//! The pseudocode, sentences and warnings of `perspective-correction`.

use super::{Mistake, PerspectiveCorrection, Placing};
use crate::algo::perspective::{Event, Fragment, Rule, correct, screen_linear};
use crate::topics::prelude::*;

pub fn code(mistake: Mistake) -> Vec<&'static str> {
    let finish = match mistake {
        Mistake::None => "  (u, v) = (U / Q, V / Q)",
        Mistake::ScreenLinear => "  (u, v) = mix of the vertices' (u, v)",
        Mistake::NoFinalDivide => "  (u, v) = (U, V)",
        Mistake::LinearW => "  (u, v) = (U, V) · mix of their w",
    };
    vec![
        "project each vertex, and keep its w",
        "give each vertex (u/w, v/w, 1/w)",
        "for each pixel of each triangle",
        "  find its weights on the screen",
        "  (U, V, Q) = mix of (u/w, v/w, 1/w)",
        finish,
        "  colour = texture(u, v)",
        "done",
    ]
}

pub fn warning(run: &PerspectiveCorrection) -> Option<String> {
    Some(match (run.corners, run.params.screen_from_uv()) {
        (_, None) => "Three corners are in line, so no homography leads to them and nothing is drawn.".to_owned(),
        (None, _) => {
            "The outline is not convex, so part of the square would be behind the eye. Nothing is drawn.".into()
        }
        _ if run.column.is_empty() => format!("The square covers no pixel of column {}.", run.params.probe.x),
        _ => return None,
    })
}

pub fn vars(fragment: &Fragment, rule: Rule) -> Vars {
    Vars::default()
        .with("weights", fragment.weights)
        .with("(U, V, Q)", fragment.over_w())
        .with("w", fragment.over_w().z.recip())
        .with("(u, v)", rule(fragment))
        .with("screen-linear", screen_linear(fragment))
}

pub fn narrate(run: &PerspectiveCorrection, step: usize) -> Step {
    let event = run.trace.events()[step - 1];
    let Some(mut corners) = run.corners else {
        return match event {
            Event::Projected => {
                Step::new("Vertices", 1, "No 4 positive values of w put a flat square at these corners.")
            }
            _ => Step::new("Done", 8, "No pixels: a square in front of the eye always has a convex outline."),
        };
    };
    let depths = corners.map(|corner| corner.w);
    corners.sort_by(|a, b| a.w.total_cmp(&b.w));
    let [near, .., far] = corners;
    let (ratio, is_flat) = (far.w / near.w, far.w / near.w < 1.0 + 1e-9);
    match event {
        Event::Projected => {
            let (least, most) = (num(near.w), num(far.w));
            let note = match run.params.placing {
                _ if is_flat => format!("Every corner has w = {least}, so all parts of the square shrink alike."),
                Placing::Tilt => format!(
                    "The near edge has w = {least} and the far one {most}, so the far edge is drawn {} times shorter.",
                    num(ratio)
                ),
                Placing::Corners => {
                    format!(
                        "In space the diagonals must share their midpoint, which makes w run from {least} to {most}."
                    )
                }
            };
            Step::new("Vertices", 1, note).var("w", depths)
        }
        Event::Divided => {
            let note = format!(
                "x and y were divided by w, so divide (u, v, 1) too: at the farthest corner, {} becomes {}.",
                vector(far.uv.extend(1.0)),
                vector(far.over_w)
            );
            Step::new("Vertices", 2, note).var("w", depths).var("1/w", depths.map(f64::recip))
        }
        Event::Pixel(fragment) => {
            let (mixed, v) = (fragment.over_w(), tidy(run.params.rule()(&fragment).y));
            let (top, bottom, right) = (tidy(mixed.y), num(mixed.z), tidy(correct(&fragment).y));
            let how = match run.params.mistake {
                Mistake::None => format!(
                    "v/w mixes to {top} and 1/w to {bottom}, so v = {v}. Mixing v itself gives {}",
                    tidy(screen_linear(&fragment).y)
                ),
                Mistake::ScreenLinear => format!("mixing v itself gives {v}, but the ray lands at v = {right}"),
                Mistake::NoFinalDivide => format!("v/w = {v} is taken for v; divided by 1/w = {bottom} it is {right}"),
                Mistake::LinearW => format!("v/w = {top} times a mix of w gives {v}, but the ray lands at v = {right}"),
            };
            let step = Step::new("Pixels", 6, format!("Pixel {}: {how}.", point(fragment.pixel))).also([3, 4, 5, 7]);
            Step { vars: vars(&fragment, run.params.rule()), ..step }.var("pixel", fragment.pixel)
        }
        Event::Done => {
            let (covered, x) = (count(run.covered(), "pixel"), run.params.probe.x);
            let checks = run.error * f64::from(run.params.checks);
            let note = match run.params.mistake {
                _ if run.column.is_empty() => format!("The square covers {covered}, and none is in column {x}."),
                Mistake::None if is_flat => {
                    format!("w is {} everywhere, so dividing changes nothing: the two pictures agree.", num(near.w))
                }
                Mistake::None => format!(
                    "Equal steps up the screen are unequal steps on the square: ignoring w is up to {checks:.2} checks out in column {x}."
                ),
                _ => {
                    let off = |fragment: &Fragment| run.params.rule()(fragment).distance(correct(fragment));
                    let checks = run.column.iter().map(off).fold(0.0, f64::max) * f64::from(run.params.checks);
                    format!("In column {x}, the texture is up to {checks:.2} checks from where the rays land.")
                }
            };
            Step::new("Done", 8, note)
                .var("covered", run.covered())
                .var("error", run.error)
                .var("far w / near w", ratio)
        }
    }
}
