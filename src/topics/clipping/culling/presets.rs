//! The example scenes of `culling`.

use super::{Mistake, Params};
use crate::topics::prelude::*;

pub fn doors() -> Vec<DVec2> {
    let doors =
        [[-0.5, 4.0], [1.0, -4.0], [-4.0, 10.0], [4.0, 7.0], [4.0, 2.0], [6.0, -4.0], [-10.0, -4.0], [-4.0, -6.0]];
    doors.map(DVec2::from).into()
}

/// Room by room, starting from the eye's.
#[rustfmt::skip]
pub fn exhibition() -> Vec<[f64; 3]> {
    vec![
        [2.0, 5.5, 1.25], [-2.5, 5.5, 1.25], [2.5, 10.5, 1.0],
        [0.0, 0.0, 1.5], [2.5, -2.0, 1.0], [-2.5, -2.0, 1.0],
        [2.5, -8.5, 1.5], [-2.0, -10.0, 1.25],
        [-10.0, 6.5, 1.25], [-7.0, 10.0, 1.25], [6.5, 9.5, 1.25], [10.0, 6.5, 1.25],
        [7.0, -1.5, 1.25], [10.0, 1.5, 1.25],
        [-6.5, -1.5, 1.25], [-9.5, 1.5, 1.25], [-9.5, -7.0, 1.25], [-6.5, -10.0, 1.25],
        [6.5, -9.5, 1.25], [10.0, -6.5, 1.25],
    ]
}

pub fn all() -> Vec<Preset<Params>> {
    let ranks = [4.5, 7.5, 10.5, -7.5, -10.5, -1.5].into_iter().enumerate();
    let files = |(rank, z): (usize, f64)| {
        (0..5).map(move |file| [6.0 * f64::from(file) - 13.5 + 3.0 * (rank % 2) as f64, z, 1.4])
    };
    let terrace = Params {
        walls: false,
        occlusion: false,
        pieces: ranks.flat_map(files).filter(|piece| piece[0].abs() < 12.0).collect(),
        eye: dvec3(0.0, 4.0, 14.0),
        target: dvec3(0.0, 0.5, 3.0),
        fov: 42.0,
        follow: 2,
        ..Params::default()
    };
    let open = |pieces: &[[f64; 3]], fov| Params {
        pieces: pieces.into(),
        eye: dvec3(0.0, 3.0, 10.0),
        target: dvec3(0.0, 2.0, 0.0),
        fov,
        follow: 1,
        ..terrace.clone()
    };
    let edges =
        open(&[[-4.6, 4.0, 3.0], [5.4, 3.0, 3.25], [-1.0, -4.0, 2.5], [2.5, -8.0, 2.5], [-9.5, 9.0, 2.0]], 48.0);
    let wide = open(&[[-7.0, 5.0, 4.0], [7.0, 5.0, 4.0], [0.0, 2.0, 4.0]], 100.0);
    let doorway = Params { eye: dvec3(-1.0, 1.8, 8.5), target: dvec3(3.0, 1.5, 3.0), follow: 4, ..Params::default() };
    let above = Params { eye: dvec3(9.0, 19.0, 16.0), target: dvec3(0.5, 0.0, 2.0), fov: 45.0, ..Params::default() };
    vec![
        Preset::new("gallery", "A gallery of nine rooms", Params::default()).showing(Mistake::Winding),
        Preset::new("terrace", "No walls to hide behind", terrace),
        Preset::new("edges", "Half in the picture", edges).showing(Mistake::CenterOnly),
        Preset::new("wide-angle", "A wide angle", wide).showing(Mistake::ViewDirection),
        Preset::new("doorway", "A glance through a door", doorway),
        Preset::new("from-above", "Over the walls, little is hidden", above),
    ]
}
