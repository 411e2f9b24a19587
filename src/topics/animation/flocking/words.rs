//! The pseudocode and sentences of `flocking`.

use super::{DT, Event, Mistake, Params};
use crate::geometry::snap;
use crate::topics::prelude::*;

pub const FORCES: [&str; 3] = ["separation", "alignment", "cohesion"];

pub fn code(mistake: Mistake) -> Vec<&'static str> {
    vec![
        "sort the boids into cells r wide",
        "for each boid, at p with velocity v",
        "  N = those within r, from 3 × 3 cells",
        if mistake == Mistake::NoSeparation { "  s = 0" } else { "  s = sum of (p − q)/|p − q|² within r/2" },
        "  a = mean velocity of N − v",
        "  c = mean position of N − p",
        "  f = weighted s, a, c + thrust + obstacle",
        if mistake == Mistake::NoSpeedLimit { "  v = v + f·dt" } else { "  v = v + f·dt, cut to the speed limit" },
        "  p = p + v·dt",
    ]
}

pub fn rounded(v: DVec2) -> String {
    point(v.map(|c| snap(c, 0.001)))
}

pub fn narrate(params: &Params, event: &Event, step: usize) -> Step {
    let (steering, n, boid) = (event.steering, params.population(), params.followed());
    let [s, a, c] = steering.forces.map(rounded);
    let note = if step == params.ticks() && step > 1 {
        format!(
            "After {} s the order is {} and the mean speed {}; the grid measures {} a tick, where a full search would measure {}.",
            num(step as f64 * DT),
            num(snap(event.order, 0.01)),
            num(snap(event.mean_speed, 0.01)),
            count(event.tests, "distance"),
            n * (n - 1)
        )
    } else if steering.neighbors == 0 {
        format!("Boid {boid} sees no one within {}, and flies on at {}.", num(params.radius), rounded(event.velocity))
    } else {
        format!(
            "Boid {boid} sees {}: separation {s}, alignment {a} and cohesion {c} add up to {}.",
            count(steering.neighbors, "neighbour"),
            rounded(steering.forces.iter().sum())
        )
    };
    Step::new(format!("Second {}", (step - 1) / 30 + 1), 7, note)
        .also([1, 2, 3, 4, 5, 6, 8, 9])
        .var("p", rounded(event.boid.at))
        .var("v", rounded(event.boid.velocity))
        .var("new v", rounded(event.velocity))
        .var("tested", steering.tests)
        .var("neighbours", steering.neighbors)
        .var("order", event.order)
}
