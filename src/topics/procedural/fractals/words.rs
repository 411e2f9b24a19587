//! The pseudocode, and a sentence for each step.

use super::{Algorithm, Event, Fractals, Mistake, Params};
use crate::algo::fractals::Shape;
use crate::topics::prelude::*;

pub fn code(params: &Params) -> Vec<&'static str> {
    let [start, each, first, second] = match params.algorithm {
        Algorithm::Koch => [
            "start with one segment",
            "each generation, for each segment",
            "  cut it in three",
            if params.mistake == Mistake::WrongSide {
                "  raise a peak to the middle's right"
            } else {
                "  raise a peak to the middle's left"
            },
        ],
        Algorithm::Carpet => {
            ["start with one square", "each generation, for each square", "  cut it in 9", "  remove the hole"]
        }
        Algorithm::Cube => [
            "start with one cube",
            "each generation, for each cube",
            "  cut it in 27",
            "  remove the centre and 6 face centres",
        ],
        Algorithm::Midpoint => [
            "start with one segment",
            "each generation",
            "  move each middle by reach · random(−1, 1)",
            if params.mistake == Mistake::NotScaled { "  // reach stays the same" } else { "  reach *= roughness" },
        ],
    };
    vec![start, each, first, second, "count the N boxes touched, n across", "dimension = slope of log N over log n"]
}

/// The height of the leftmost new point of a generation of midpoints, and those of the points on either side.
pub fn first_midpoint(run: &Fractals, generation: usize) -> Option<[f64; 3]> {
    let Shape::Curve(points) = &run.shapes[generation] else { return None };
    run.params.is_random().then(|| [0, 1, 2].map(|i| points[i].y * run.params.size))
}

pub fn narrate(run: &Fractals, step: usize) -> Step {
    let (params, generation) = (&run.params, run.generation(step));
    let (shape, quantity) = (&run.shapes[generation], params.algorithm.quantity());
    let (pieces, measure) = (count(shape.pieces(), params.algorithm.piece()), shape.measure(params.size));
    let stage = format!("Generation {generation}");
    let told = match run.trace.events()[step - 1] {
        Event::Start => Step::new(stage, 1, format!("Start with {pieces}, of {quantity} {}.", num(measure))),
        Event::Generation => {
            let before = &run.shapes[generation - 1];
            let note = if let Some([left, middle, right]) = first_midpoint(run, generation) {
                let reach = params.size * params.reach * params.ratio().powi(generation as i32 - 1);
                let [reach, from, to] = [reach, (left + right) / 2.0, middle].map(tidy);
                format!("Each middle moves by up to {reach}: the leftmost from {from} to {to}. That makes {pieces}.")
            } else {
                let (each, was) = (shape.pieces() / before.pieces(), before.measure(params.size));
                let [was, factor, now] = [was, measure / was, measure].map(num);
                format!("Each piece becomes {each}, which makes {pieces}. The {quantity} is {was} × {factor} = {now}.")
            };
            Step::new(stage, 3, note).also([2, 4])
        }
        Event::Fit => {
            let (counts, levels) = (&run.counts, params.levels());
            let note = format!(
                "From {} to {} boxes across, the number touched goes from {} to {}: a slope of {}. Endless generations \
                 would have the dimension {}.",
                params.across(counts.first as u32),
                params.across(levels),
                counts.boxes[counts.first],
                counts.boxes[levels as usize],
                tidy(counts.slope),
                num(params.dimension())
            );
            Step::new("Box counting", 6, note).also([5]).var("slope", counts.slope).var("dimension", params.dimension())
        }
    };
    told.var("pieces", shape.pieces()).var(quantity, measure)
}
