//! The pseudocode and the sentences of `volume-rendering`.

use super::VolumeRendering;
use super::params::{Algorithm, Mistake, Params};
use crate::algo::volume::{Event, Sample};
use crate::topics::prelude::*;

pub fn code(params: &Params) -> Vec<&'static str> {
    let [order, color, opacity] = match params.algorithm {
        Algorithm::FrontToBack => ["for each sample p, nearest first", "  C += (1 − A)·α·c", "  A += (1 − A)·α"],
        Algorithm::BackToFront => ["for each sample p, farthest first", "  C = α·c + (1 − α)·C", "  A = α + (1 − α)·A"],
    };
    let read = if params.is_fur() { "  v = hair(p), on a shell" } else { "  v = trilinear(voxels, p)" };
    let alpha =
        if params.mistake == Mistake::None { "  α = 1 − exp(−σ·Δt)" } else { "  α = 1 − exp(−σ·0.1)" };
    let mut lines = vec!["C = 0; A = 0", order, read, "  σ, c = transfer(v); light c", alpha, color, opacity];
    lines.extend(params.exits_early().then_some("  if A > threshold: break"));
    lines.push("pixel = C + (1 − A)·background");
    lines
}

pub fn narrate(run: &VolumeRendering, step: usize) -> Step {
    let (params, probe) = (&run.scene.params, &run.probe);
    let (pixel, total) = (point(params.pixel()), probe.samples.len());
    match probe.trace.events()[step - 1] {
        Event::Begin => {
            let note = match total {
                0 => format!("The ray of pixel {pixel} misses the volume."),
                _ if params.is_fur() => format!("The ray of pixel {pixel} crosses a shell {}.", count(total, "time")),
                _ => format!(
                    "The ray of pixel {pixel} is in the volume for a length of {}: {}, at steps of {}.",
                    num(probe.length()),
                    count(total, "sample"),
                    num(params.spacing)
                ),
            };
            Step::new("Set out", 1, note).var("C", DVec3::ZERO).var("A", 0.0)
        }
        Event::Blend { index, sample: Sample { value, sigma, alpha, length, color, .. }, sum } => {
            let before = num(run.blends(step - 1).last().map_or(0.0, |blend| blend.sum.opacity));
            let effect = if alpha == 0.0 {
                format!("is clear, so the opacity stays {before}")
            } else if params.is_fur() && value == 1.0 {
                "is the solid skin: α = 1, and nothing behind it shows".into()
            } else {
                let (sigma, alpha, after) = (num(sigma), num(alpha), num(sum.opacity));
                format!("has σ = {sigma} and α = {alpha}, which takes the opacity from {before} to {after}")
            };
            let note = format!("Sample {} of {total} reads {}. That {effect}.", index + 1, tidy(value));
            let step = Step::new("March", 7, note).also(2..7).var("v", value).var("σ", sigma).var("Δt", length);
            step.var("α", alpha).var("c", color).var("C", sum.color).var("A", sum.opacity)
        }
        Event::Exit { skipped } => {
            let (opacity, enough, saved) = (num(probe.sum.opacity), num(params.threshold), count(skipped, "sample"));
            let note = format!("The opacity {opacity} has passed {enough}, so the ray stops, and saves {saved}.");
            Step::new("Exit early", 8, note).var("A", probe.sum.opacity)
        }
        Event::Finish => {
            let note = format!(
                "After {} of {}, the opacity is {}, so {} of the background shows through pixel {pixel}.",
                run.blends(step).count(),
                count(total, "sample"),
                num(probe.sum.opacity),
                tidy(1.0 - probe.sum.opacity)
            );
            let step = Step::new("Background", code(params).len(), note);
            step.var("C", probe.sum.color).var("A", probe.sum.opacity).var("pixel", probe.light)
        }
    }
}
