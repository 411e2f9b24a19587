//! The example maps of `bsp`.

use super::{Mistake, Params, Splitter, Traversal};
use crate::topics::prelude::*;

fn walls(ends: &[[i32; 4]]) -> Vec<[DVec2; 2]> {
    ends.iter().map(|&[x0, y0, x1, y1]| [ivec2(x0, y0).as_dvec2(), ivec2(x1, y1).as_dvec2()]).collect()
}

pub fn courtyard() -> Vec<[DVec2; 2]> {
    walls(&[[4, 6, 6, 7], [7, 10, 9, 13], [10, 13, 10, 6], [1, 6, 2, 10], [8, 4, 10, 3], [0, 14, 7, 14]])
}

pub fn all() -> Vec<Preset<Params>> {
    let map = |ends: &[[i32; 4]], x, y, direction| Params {
        walls: walls(ends),
        eye: dvec2(x, y),
        direction,
        ..Params::default()
    };
    let crossing = map(&[[1, 4, 9, 10], [2, 10, 10, 4], [3, 12, 9, 12]], 5.0, 0.0, 85.0);
    let in_line =
        map(&[[1, 8, 4, 8], [4, 8, 6, 8], [8, 8, 11, 8], [4, 8, 4, 12], [7, 4, 7, 6], [9, 5, 9, 8]], 7.0, 1.0, 100.0);
    let rooms = [
        [0, 0, 12, 0],
        [12, 0, 12, 14],
        [12, 14, 0, 14],
        [0, 14, 0, 0],
        [0, 7, 5, 7],
        [8, 7, 12, 7],
        [3, 9, 3, 12],
        [9, 4, 10, 5],
    ];
    let rooms =
        Params { traversal: Traversal::FrontToBack, splitter: Splitter::Balanced, ..map(&rooms, 5.0, 2.0, 70.0) };
    let convex = map(
        &[[3, 0, 9, 0], [9, 0, 12, 6], [12, 6, 9, 12], [9, 12, 3, 12], [3, 12, 0, 6], [0, 6, 3, 0]],
        5.0,
        2.0,
        75.0,
    );
    let slats = map(&[[5, 4, 6, 6], [2, 8, 9, 8], [5, 10, 11, 10], [2, 12, 12, 12], [9, 6, 12, 6]], 6.0, 0.0, 85.0);
    vec![
        Preset::new("courtyard", "Courtyard", Params::default()).showing(Mistake::SidesSwapped),
        Preset::new("crossing", "Each in front of the other", crossing).showing(Mistake::NoSplitting),
        Preset::new("in-line", "In line, touching, edge on", in_line),
        Preset::new("rooms", "Two rooms, front to back", rooms),
        Preset::new("poor-splitter", "A poor first splitter", slats),
        Preset::new("convex", "A convex room makes a chain", convex),
    ]
}
