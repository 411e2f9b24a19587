//! The pseudocode, sentences and warnings of `water`.

use super::params::{LOWEST_EYE, RATE};
use super::{Mistake, Water};
use crate::algo::water::LIMIT;
use crate::topics::prelude::*;

pub fn code(mistake: Mistake) -> Vec<&'static str> {
    let forgets = mistake == Mistake::NoVelocity;
    vec![
        "for each cell",
        "  L = west + east + south + north − 4h",
        if forgets { "  v = (1 − damping) · C²·L" } else { "  v = (1 − damping) · (v + C²·L)" },
        "for each cell: h = h + v",
        "add the drops that land now",
        "for each pixel of the water",
        "  shift both look-ups by the normal",
        if mistake == Mistake::NoFresnel { "  F = 1/2" } else { "  F = fresnel(normal · way to the eye)" },
        "  mix(refraction, reflection, F)",
    ]
}

pub fn warnings(run: &Water) -> Vec<String> {
    let (rules, mut all) = (run.ripples().rules, Vec::new());
    let past = format!("The Courant number, {}, is past the limit of 0.707", num(rules.courant));
    match (run.blown_up(), rules.courant > LIMIT) {
        (Some(tick), true) => all.push(format!("{past}: the pond blew up, and was stopped at tick {tick}.")),
        (Some(tick), false) => all.push(format!("The pond blew up, and was stopped at tick {tick}.")),
        (None, true) => all.push(format!("{past}, so a longer run may blow up.")),
        (None, false) => {}
    }
    if run.params.eye.y < LOWEST_EYE {
        all.push(format!("The eye has been lifted to {} m above the water.", num(LOWEST_EYE)));
    }
    all
}

pub fn narrate(run: &Water, step: usize) -> Step {
    let (event, ripples) = (run.trace.events()[step - 1], run.ripples());
    let (peak, litres) = (tidy(event.peak), run.litres(event.volume));
    let Some(stencil) = event.stencil else {
        let note = format!("Tick {step}: the pond stands as it was when it blew up, with spikes of {peak} cm.");
        return Step::new("Blown up", 3, note).var("C", ripples.rules.courant).var("peak", event.peak);
    };
    let ending = if step == run.params.ticks() {
        format!(" After {} s the pond holds {} litres more than at rest.", num(step as f64 / RATE), tidy(litres))
    } else if event.drops > 0 {
        format!(" {} {}.", count(event.drops, "drop"), if event.drops == 1 { "lands" } else { "land" })
    } else {
        String::new()
    };
    let note = format!(
        "Tick {step}: at {}, L = {} takes v from {} to {}, so h goes from {} to {}.{ending}",
        point(ripples.probe),
        tidy(stencil.laplacian),
        tidy(stencil.velocity),
        tidy(stencil.new_velocity),
        tidy(stencil.height),
        tidy(stencil.height + stencil.new_velocity),
    );
    let fallen = ripples.drops.iter().filter(|(tick, _)| *tick <= step).count();
    let stage = if fallen == 0 { "Still water".into() } else { format!("After {}", count(fallen, "drop")) };
    Step::new(stage, 3, note)
        .also([1, 2, 4, 6, 7, 8, 9].into_iter().chain((event.drops > 0).then_some(5)))
        .var("C", ripples.rules.courant)
        .var("L", stencil.laplacian)
        .var("v", stencil.new_velocity)
        .var("h", stencil.height + stencil.new_velocity)
        .var("litres", litres)
        .var("peak", event.peak)
}
