//! The pseudocode, and a sentence for each step.

use std::f64::consts::TAU;

use super::{Algorithm, Event, Material, Mistake, Noise, Params};
use crate::algo::noise::plane::CORNERS;
use crate::algo::noise::table::{INCREMENT, MODULUS};
use crate::topics::prelude::*;
use crate::trace::tidy_point;

pub fn code(params: &Params) -> Vec<&'static str> {
    let mut lines = vec!["shuffle a table: x = (a·x + c) mod m", "for each octave, with q = 2^octave · p"];
    if params.algorithm == Algorithm::Waves {
        lines.extend(["  for each of four waves", "    n += sin(2π (k·q + phase)) / 4"]);
    } else {
        lines.extend([
            "  cell = floor(q);  f = q − cell",
            match params.mistake {
                _ if params.algorithm == Algorithm::Value => "  each corner says its value",
                Mistake::SameOffset => "  each corner says g · f",
                _ => "  each corner says g · (q − corner)",
            },
            if params.mistake == Mistake::Linear { "  n = blend them by f" } else { "  n = blend them by fade(f)" },
        ]);
    }
    let folds = params.algorithm == Algorithm::Turbulence;
    lines.push(if folds { "  sum += amplitude · |n|" } else { "  sum += amplitude · n" });
    lines.push(match params.material {
        Material::Plain => "t = 0.5 + sum / 2",
        Material::Wood => "t = fraction(radius + sum)",
        Material::Marble => "t = √|sin(1.3 x + 0.8 y + 3 sum)|",
        Material::Cloud => "t = 0.25 + 1.1 sum",
    });
    lines.push("colour = ramp(gain(bias(t)))");
    lines
}

pub fn narrate(run: &Noise, step: usize) -> Step {
    let (params, table, octave) = (&run.params, &run.field.table, run.octave(step));
    let (stage, q, last) = (format!("Octave {}", octave + 1), run.scaled(octave), code(params).len());
    match run.trace.events()[step - 1] {
        Event::Shuffle => {
            let (a, x) = (params.multiplier, &table.drawn);
            let note = format!(
                "({a} × {} + {INCREMENT}) mod {MODULUS} = {}; then come {} and {}. These numbers shuffle the table \
                 from which every random choice is read.",
                x[0], x[1], x[2], x[3]
            );
            Step::new("Generator", 1, note).var("a", a).var("c", INCREMENT).var("m", MODULUS).var("x", x[1])
        }
        Event::Locate { cell, within } => {
            let (at, corner, f) = (point(q), point(cell), tidy_point(within));
            let note = if params.mistake == Mistake::Linear {
                format!("q = {at} lies {f} into the cell at {corner}. With no fade, those are its weights.")
            } else {
                let weights = tidy_point(within.map(|t| run.field.fade(t)));
                format!("q = {at} lies {f} into the cell at {corner}. The fade turns that into the weights {weights}.")
            };
            Step::new(stage, 3, note).also([2]).var("q", q).var("cell", cell).var("f", within)
        }
        Event::Corner { index, says } => {
            let corner = q.floor().as_ivec2() + CORNERS[index];
            let (name, number) = (point(corner), table.number(corner, octave));
            let from = if params.mistake == Mistake::SameOffset { q.floor() } else { corner.as_dvec2() };
            let what = if params.has_gradients() {
                let (g, offset) = (point(table.gradient(corner, octave)), tidy_point(q - from));
                format!("the gradient {g}. Its ramp at q has the height {g} · {offset} = {}", tidy(says))
            } else {
                format!("the value {}", num(says))
            };
            let note = format!("The table gives corner {name} the number {number}, which picks {what}.");
            Step::new(stage, 4, note).var("corner", corner).var("says", says)
        }
        Event::Blend { weights, below, above, value } => {
            let [u, v, low, high, n] = [weights.x, weights.y, below, above, value].map(tidy);
            let note = format!(
                "Going {u} of the way from left to right gives {low} below and {high} above; {v} of the way up \
                 between those is {n}."
            );
            Step::new(stage, 5, note).var("weights", weights).var("below", below).var("above", above).var("n", value)
        }
        Event::Wave { index, k, phase, turns } => {
            let (way, at, height) = (tidy_point(k), point(q), tidy((TAU * turns).sin()));
            let note = format!(
                "Wave {} has made {way} · {at} + {} = {} turns, where its sine is {height}.",
                index + 1,
                num(phase),
                tidy(turns)
            );
            Step::new(stage, 4, note).also([2, 3]).var("k", k).var("phase", phase).var("turns", turns)
        }
        Event::Add { value, amplitude, sum } => {
            let what = if params.algorithm == Algorithm::Turbulence { "Without its sign, the" } else { "The" };
            let [n, weight, total] = [value, amplitude, sum].map(tidy);
            let note = format!("{what} octave gives {n}. At amplitude {weight}, that brings the sum to {total}.");
            Step::new(stage, last - 2, note).var("amplitude", amplitude).var("sum", sum)
        }
        Event::Paint { pattern, shaped } => {
            let sum = run.field.sum(params.point, params.octaves, &mut Silent);
            let note = format!(
                "At {}, the sum of {} is {}. The pattern makes that {}, and after bias and gain it picks the colour \
                 {} of the way along the ramp.",
                point(params.point),
                count(params.octaves as usize, "octave"),
                tidy(sum),
                tidy(pattern),
                tidy(shaped)
            );
            Step::new("Colour", last, note).also([last - 1]).var("sum", sum).var("t", pattern).var("shaped", shaped)
        }
    }
}
