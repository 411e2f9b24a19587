//! The walls of the examples.

use super::{Algorithm, Connectivity, Mistake, Params};
use crate::params::{Field, Strokes, Value};
use crate::topics::prelude::*;

const ROOM: &str = "paint 1,5 1,11 4,14 11,14 14,11 17,11 20,14 24,14 24,4 21,1 5,1 1,5 \
                    paint 9,1 9,9 paint 15,4 19,4 19,7 15,7 15,4";
const FORKS: &str = "paint 1,1 24,1 24,14 1,14 1,1 paint 6,14 6,6 paint 11,6 14,6 14,10 11,10 11,6 paint 19,14 19,6";
const SPIRAL: &str = "paint 0,12 21,12 21,3 4,3 4,9 17,9 17,6 8,6";
const BOXES: &str = "paint 2,8 8,14 14,8 8,2 2,8 paint 16,4 23,4 23,12 16,12 16,4";
const ISLANDS: &str = "paint width 3 14,8 14,28 24,28 paint width 3 44,34 44,14 54,14 paint width 7 30,8";

fn strokes(text: &str) -> Strokes {
    Strokes::from_value(&Value::Text(text.into()))
}

pub fn room() -> Strokes {
    strokes(ROOM)
}

pub fn all() -> Vec<Preset<Params>> {
    let fill = |algorithm, start, walls: &str| Params { algorithm, start, walls: strokes(walls), ..Params::default() };
    use Algorithm::*;
    vec![
        Preset::new("room", "A closed room", Params::default())
            .showing(Mistake::DiagonalLeak)
            .showing(Mistake::NeverSouth),
        Preset::new("spiral", "A stack in a spiral", fill(Stack, ivec2(14, 7), SPIRAL)),
        Preset::new("forks", "Spans that fork", fill(Spans, ivec2(12, 3), FORKS)).showing(Mistake::FirstRunOnly),
        Preset::new("gap", "One pixel missing", fill(Queue, ivec2(5, 6), &format!("{ROOM} erase 15,11"))),
        Preset::new(
            "corners",
            "Eight neighbours",
            Params { connectivity: Connectivity::Eight, ..fill(Queue, ivec2(8, 8), BOXES) },
        ),
        Preset::new(
            "open-field",
            "A stack in the open",
            Params { resolution: uvec2(64, 40), ..fill(Stack, ivec2(30, 20), ISLANDS) },
        ),
    ]
}
