//! The examples, and the shapes that they are made of.

use super::{Algorithm, Mistake, Params};
use crate::algo::surfaces::Net;
use crate::topics::prelude::*;

pub const WAVE: [[f64; 4]; 4] =
    [[0.5, 1.5, 0.0, 0.5], [1.0, 4.0, 2.0, 0.0], [1.0, 3.5, 4.0, 1.5], [2.5, 1.5, 3.5, 3.0]];
const HILL: [[f64; 4]; 4] = [[0.5, 0.5, 0.5, 0.5], [0.5, 2.5, 1.0, 0.5], [0.5, 1.5, 2.5, 1.0], [1.0, 1.0, 1.5, 1.5]];
const TROUGH: [[f64; 4]; 4] =
    [[2.0, 0.0, 0.0, 2.0], [4.0, 0.0, 0.0, 4.0], [5.0, -1.0, -1.0, 5.0], [5.0, 3.0, 3.0, 5.0]];
const ARCH: [[f64; 4]; 4] = [[0.0, 2.0, 2.0, 0.0], [0.0, 5.0, 5.0, 0.0], [0.0, 5.0, 5.0, 0.0], [0.0, 4.0, 4.0, 0.0]];

/// Points at these heights over a square, with the first row at the front.
pub fn net(heights: [[f64; 4]; 4]) -> Net {
    std::array::from_fn(|i| std::array::from_fn(|j| dvec3(2.0 * j as f64 - 3.0, heights[i][j], 3.0 - 2.0 * i as f64)))
}

pub fn vase() -> Vec<DVec2> {
    [(1.0, 0.0), (3.0, 1.0), (4.0, 3.5), (0.0, 4.0), (0.0, 5.0), (1.5, 6.0)].map(DVec2::from).into()
}

pub fn flower() -> Vec<DVec2> {
    let petal = [dvec2(0.5, 0.0), dvec2(1.2, 0.5), dvec2(0.5, 1.2)];
    let turns = [DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y];
    turns.iter().flat_map(|turn| petal.map(|p| turn.rotate(p) + 0.0)).collect()
}

pub fn hook() -> Vec<DVec3> {
    vec![dvec3(-4.0, 0.0, 1.0), dvec3(-4.0, 8.0, 1.0), dvec3(3.0, -1.0, -1.0), dvec3(4.0, 7.0, -1.0)]
}

pub fn all() -> Vec<Preset<Params>> {
    let of = |algorithm, u, v| Params { algorithm, probe: dvec2(u, v), ..Params::default() };
    let mut sail = net(ARCH);
    sail[3] = [dvec3(0.0, 4.5, -3.0); 4];
    let tube = Params {
        wireframe: true,
        section: [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)].map(DVec2::from).into(),
        path: vec![dvec3(-4.0, 0.0, 0.0), dvec3(-4.0, 8.0, 0.0), dvec3(4.0, -1.0, 0.0), dvec3(4.0, 8.0, 0.0)],
        ..of(Algorithm::Sweep, 0.75, 0.3)
    };
    let neighbours = Params {
        net: net(TROUGH),
        segments: 12,
        coarsening: 4,
        wireframe: true,
        ..of(Algorithm::BezierPatch, 0.35, 0.15)
    };
    vec![
        Preset::new("wave", "A Bézier patch", Params::default()).showing(Mistake::NoBinomials),
        Preset::new(
            "hills",
            "Through all sixteen points",
            Params { net: net(HILL), ..of(Algorithm::Bicubic, 0.45, 0.45) },
        ),
        Preset::new("vase", "A vase", Params { segments: 40, ..of(Algorithm::Revolution, 0.97, 0.3) }),
        Preset::new("column", "A fluted column", Params { segments: 48, ..of(Algorithm::Extrusion, 0.875, 0.45) }),
        Preset::new("pipe", "A pipe with two bends", tube).showing(Mistake::UnturnedSection),
        Preset::new(
            "cable",
            "A ribbed cable, on a path that leaves its plane",
            Params { segments: 48, ..of(Algorithm::Sweep, 0.75, 0.7) },
        )
        .showing(Mistake::FrenetFrame),
        Preset::new("neighbours", "A fine half beside a coarse one", neighbours).showing(Mistake::Cracks),
        Preset::new("sail", "An edge shrunk to a point", Params { net: sail, ..of(Algorithm::BezierPatch, 0.5, 0.25) }),
    ]
}
