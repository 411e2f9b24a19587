//! The pseudocode and sentences of `ray-tracing`.

use glam::Vec3;

use super::params::{Mistake, Params};
use super::studio::name;
use super::{RayTracing, look};
use crate::algo::whitted::{Crossing, End, Event, Kind, MOST_RAYS, Node};
use crate::render::pipeline::opaque;
use crate::topics::prelude::*;

pub fn code(params: &Params) -> Vec<&'static str> {
    let unless = |mistake, right, wrong| if params.mistake == mistake { wrong } else { right };
    vec![
        "trace(ray, weight w):",
        "  if too deep or too faint: return",
        "  if it hits nothing: add w · sky; return",
        "  add w · ambient · paint",
        unless(Mistake::NoOffset, "  aim at the lamp from just off the hit", "  aim at the lamp from the hit itself"),
        "  if not blocked: add w · its light",
        unless(Mistake::IndicesNotSwapped, "  (n₁, n₂) = (1, n), swapped if leaving", "  (n₁, n₂) = (1, n)"),
        unless(Mistake::ConstantFresnel, "  F = fresnel(θ₁, n₁, n₂)", "  F = fresnel(0, n₁, n₂)"),
        "  trace(refracted, w · clear · (1 − F))",
        "  trace(reflected, w · (mirror + clear · F))",
        if params.has_lens() {
            "for each sample: trace(ray from lens, 1)"
        } else {
            "for each sample: trace(ray from eye, 1)"
        },
        "pixel = sum / samples",
    ]
}

/// The angle that has this sine, if any has.
pub fn degrees(sine: f32) -> Option<f64> {
    (sine <= 1.0).then(|| f64::from(sine).asin().to_degrees())
}

/// A share of the three channels together.
pub fn percent(share: Vec3, whole: Vec3) -> String {
    match 100.0 * share.element_sum() / whole.element_sum().max(1e-9) {
        part if part > 0.0 && part < 0.05 => "<0.1%".to_owned(),
        part => format!("{part:.1}%"),
    }
}

pub fn narrate(run: &RayTracing, step: usize) -> Step {
    let (params, samples) = (&run.params, run.params.samples);
    match run.trace.events()[step - 1] {
        Event::Ray(node) => {
            let share = node.share / samples as f32;
            ray(run, step - 1, &node, &percent(share, run.light))
                .var("depth", node.depth)
                .var("weight", node.weight.as_dvec3())
                .var("share", share.as_dvec3())
                .var("sum", run.shares().take(step).sum::<Vec3>().as_dvec3())
        }
        Event::Sample(sample, ray, light) => {
            let varied = [("pixel", true), ("lens", params.has_lens()), ("lamp", params.light_radius > 0.0)];
            let varied = varied.iter().filter(|(_, is)| *is).map(|(what, _)| format!("the {what}"));
            let note = format!(
                "Sample {} of {samples} takes another point of {}. Its own tree adds up to {}, which is {} of the pixel.",
                sample + 1,
                crate::trace::listed(varied),
                vector(light.as_dvec3()),
                percent(light / samples as f32, run.light)
            );
            Step::new("Other samples", 11, note)
                .var("direction", ray.direction.as_dvec3())
                .var("light", light.as_dvec3())
        }
        Event::Pixel(light) => {
            let ([r, g, b, _], rays) = (opaque(light), run.counted(Node::is_traced));
            let (sum, dropped) = (format!("the sum of {}", count(rays, "ray")), dropped(run));
            let made = if samples > 1 { format!("the mean of {samples} samples") } else { format!("{sum}{dropped}") };
            let mut note = format!(
                "Pixel {} is {made}: {} in linear light, stored as #{r:02x}{g:02x}{b:02x}.",
                point(params.pixel()),
                vector(light.as_dvec3())
            );
            if samples > 1 {
                note += &format!(" Sample {} is {sum}{dropped}.", params.followed() + 1);
            }
            Step::new("Pixel", 12, note).var("rays", rays).var("samples", samples).var("pixel", light.as_dvec3())
        }
    }
}

/// Accounts for the gaps in the tree's numbers.
fn dropped(run: &RayTracing) -> String {
    let reasons =
        [(End::TooFaint, "fell under the cutoff"), (End::TooDeep, "went too deep"), (End::TooMany, "did not fit")];
    let counted = reasons.map(|(end, why)| (run.counted(|node| node.end == end), why));
    let parts: Vec<_> = counted.iter().filter(|(n, _)| *n > 0).map(|(n, why)| format!("{n} more {why}")).collect();
    if parts.is_empty() { String::new() } else { format!(" ({})", parts.join(", ")) }
}

/// Why a ray that hits a surface is not followed by a shadow ray.
fn unasked(run: &RayTracing, index: usize) -> &'static str {
    let node = &run.nodes[index];
    let End::Surface { t, normal, .. } = node.end else { return "" };
    if run.nodes.get(index + 1).is_some_and(|next| next.kind == Kind::Shadow) {
        return "";
    }
    let (_, u) = run.studio.start(run.params.pixel(), run.params.followed());
    if run.studio.scene.lamp.aim(node.ray.at(t), u).dot(normal) <= 0.0 {
        " The lamp is behind this surface, so no shadow ray is sent."
    } else {
        " The lamp would add too little here, so no shadow ray is sent."
    }
}

fn ray(run: &RayTracing, index: usize, node: &Node, share: &str) -> Step {
    let (params, weight) = (&run.params, num(node.weight.max_element()));
    let who = match node.kind {
        Kind::Eye => format!("Ray 1, through pixel {},", point(params.pixel())),
        Kind::Shadow => format!("Shadow ray {}", index + 1),
        kind => format!("Ray {}, {} with weight {weight},", index + 1, look(kind).1),
    };
    let (line, what) = match node.end {
        End::TooDeep => {
            (2, format!("would be bounce {} where {} are allowed, so it counts as black", node.depth, params.depth))
        }
        End::TooFaint => (2, format!("is under the cutoff of {}, so it is not followed", num(params.cutoff))),
        End::TooMany => (2, format!("is not followed: the tree has its {MOST_RAYS} rays")),
        End::Sky => (3, format!("hits nothing. The sky there gives {share} of the pixel")),
        End::Lamp { distance, is_blocked: false } => {
            (6, format!("reaches the lamp, {} away, whose light gives {share} of the pixel", num(distance)))
        }
        End::Lamp { .. } => match run.blocker(node) {
            Some((_, t)) if t < 1e-3 => {
                (6, format!("hits the very surface that it left, at t = {}: a false shadow", num(t)))
            }
            Some((part, t)) => (6, format!("is blocked by {} at t = {}, so the lamp adds nothing", name(part), num(t))),
            None => (6, "is blocked, so the lamp adds nothing".to_owned()),
        },
        End::Surface { part, glass: Some(glass), .. } => (8, crossing(name(part), &glass)),
        End::Surface { t, part, .. } => {
            (4, format!("hits {} at t = {}. Ambient light there gives {share} of the pixel", name(part), num(t)))
        }
    };
    let caller = match node.kind {
        Kind::Eye => vec![1, 11],
        Kind::Shadow => vec![5],
        Kind::Refracted => vec![1, 9],
        Kind::Reflected => vec![1, 10],
    };
    let step = Step::new("Rays", line, format!("{who} {what}.{}", unasked(run, index))).also(caller);
    let Some(glass) = node.glass() else { return step };
    step.also([7]).var("n₁, n₂", [glass.n1, glass.n2]).var("sin θ₁, sin θ₂", glass.sines()).var("F", glass.reflectance)
}

fn crossing(object: &str, glass: &Crossing) -> String {
    let ([sin1, sin2], reflected) = (glass.sines(), 100.0 * glass.reflectance);
    let [from, to] = [sin1, sin2].map(|sine| degrees(sine).unwrap_or(90.0));
    let verb = if glass.enters { "enters" } else { "leaves" };
    match glass.bent {
        Some(_) => format!("{verb} {object} at {from:.1}° and bends to {to:.1}°; {reflected:.1}% is reflected"),
        None => format!(
            "meets {object} at {from:.1}°. No angle has a sine of {}, so none gets through; {reflected:.0}% is reflected",
            num(sin2)
        ),
    }
}
