//! The exhibits: closed, turned chessmen on eight-sided plinths, each within a sphere of radius 1.

use std::sync::LazyLock;

use glam::{Vec2, vec2, vec3};

use super::building;
use crate::algo::culling::Piece;
use crate::algo::culling::faces::Face;
use crate::algo::culling::frustum::Sphere;
use crate::algo::culling::occlusion::Bounds;
use crate::mesh::{Mesh, shapes};
use crate::topics::prelude::*;

/// How far below its centre a piece stands.
const FOOT: f32 = 0.75;
const SEGMENTS: u32 = 20;

/// The (x, z) of the plinth's corners. Side k runs from corner k to the next, and is faces 2k and 2k + 1.
pub const PLINTH: [[f32; 2]; 8] =
    [[0.5, 0.25], [0.5, -0.25], [0.25, -0.5], [-0.25, -0.5], [-0.5, -0.25], [-0.5, 0.25], [-0.25, 0.5], [0.25, 0.5]];

/// Radius and height in hundredths, from the stem up: a pawn, a bishop, a rook and a queen.
#[rustfmt::skip]
const PROFILES: [&[[i8; 2]]; 4] = [
    &[[17, -5], [13, 26], [30, 31], [13, 39], [25, 49], [30, 65], [26, 81], [15, 92], [0, 96]],
    &[[15, -5], [11, 28], [27, 33], [12, 40], [22, 52], [23, 63], [15, 78], [5, 87], [8, 93], [0, 99]],
    &[[27, -10], [24, 38], [35, 48], [36, 52], [36, 80], [34, 82], [25, 82], [24, 68], [0, 68]],
    &[[16, 0], [11, 36], [27, 41], [13, 48], [17, 65], [29, 82], [15, 83], [6, 89], [8, 94], [0, 99]],
];
const BASE: [[i8; 2]; 5] = [[0, -64], [43, -64], [45, -52], [33, -43], [26, -32]];

pub struct Shape {
    pub mesh: Mesh,
    pub faces: Vec<Face>,
}

static SHAPES: LazyLock<[Shape; 4]> = LazyLock::new(|| {
    PROFILES.map(|profile| {
        let outline: Vec<Vec2> = BASE.iter().chain(profile).map(|&[r, y]| vec2(r.into(), y.into()) / 100.0).collect();
        let mesh = Mesh::joined([plinth(), shapes::revolution(&outline, SEGMENTS)]);
        let face = |triangle| {
            let [a, b, c] = mesh.corners(triangle).map(|p| p.as_dvec3());
            // Scaled so that the plinth's normals are whole numbers.
            let normal = (b - a).cross(c - a);
            Face { normal: normal / normal.abs().max_element() + 0.0, point: a }
        };
        Shape { faces: (0..mesh.triangles.len()).map(face).collect(), mesh }
    })
});

pub fn shape(piece: usize) -> &'static Shape {
    &SHAPES[piece % SHAPES.len()]
}

/// Piece number `index`, stood on the floor.
pub fn place(index: usize, [x, z, radius]: [f64; 3]) -> Piece<'static> {
    let radius = radius.max(0.0);
    let sphere = Sphere { center: dvec3(x, f64::from(FOOT) * radius, z), radius };
    // A little loose, so that rounding cannot leave a pixel of the piece outside it.
    let [min, max] = [dvec3(-0.51, -0.76, -0.51), dvec3(0.51, 1.0, 0.51)].map(|p| sphere.center + radius * p);
    Piece { sphere, bounds: Bounds { min, max }, rooms: building::rooms_reached(sphere), faces: &shape(index).faces }
}

/// Which side of the plinth a face stands for, if it is the first of that side's two.
pub fn side_of(face: usize) -> Option<usize> {
    (face < 2 * PLINTH.len() && face.is_multiple_of(2)).then_some(face / 2)
}

fn plinth() -> Mesh {
    let corner = |k: usize, y: f32| vec3(PLINTH[k % 8][0], y, PLINTH[k % 8][1]);
    let (low, high) = (|k| corner(k, -FOOT), |k| corner(k, -0.6));
    let sides = (0..8).flat_map(|k| [[low(k), low(k + 1), high(k + 1)], [low(k), high(k + 1), high(k)]]);
    let ends = (1..7).flat_map(|k| [[high(0), high(k), high(k + 1)], [low(0), low(k + 1), low(k)]]);
    Mesh::faceted(sides.chain(ends))
}
