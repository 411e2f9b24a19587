//! Loop's scheme: each triangle becomes four.

use std::f64::consts::TAU;
use std::iter::once;

use super::refine::boundary_vertex;
use super::{Level, Scheme, Stencil};

pub const LOOP: Scheme = Scheme { split, face: None, edge, vertex: |level, v| vertex(level, v, beta), boundary_vertex };
pub const WARREN: Scheme = Scheme { vertex: |level, v| vertex(level, v, warren_beta), ..LOOP };

/// A triangle at each corner, and one in the middle.
fn split(level: &mut Level, f: u32) {
    let h = level.coarse.face_edge[f as usize];
    let sides = [h, level.coarse.edge(h).next, level.coarse.edge(h).prev];
    let [a, b, c] = sides.map(|h| level.coarse.edge(h).origin);
    let [ab, bc, ca] = sides.map(|h| level.edge_point(h));
    for triangle in [[a, ab, ca], [ab, b, bc], [ca, bc, c], [ab, bc, ca]] {
        level.fine.add_face(triangle);
    }
}

/// The edge's two ends, and the two corners across from it.
fn edge(level: &Level, h: u32) -> Stencil {
    let mesh = &level.coarse;
    let halves = [h, mesh.edge(h).twin];
    let [a, b] = halves.map(|h| mesh.edge(h).origin);
    let [c, d] = halves.map(|h| mesh.target(mesh.edge(h).next));
    vec![(a, 3.0 / 8.0), (b, 3.0 / 8.0), (c, 1.0 / 8.0), (d, 1.0 / 8.0)]
}

/// Each of n neighbours weighs β, and the vertex keeps the rest.
fn vertex(level: &Level, v: u32, beta: fn(f64) -> f64) -> Stencil {
    let ring = level.coarse.neighbours(v);
    let n = ring.clone().count() as f64;
    let beta = beta(n);
    once((v, 1.0 - n * beta)).chain(ring.map(|u| (u, beta))).collect()
}

pub fn beta(n: f64) -> f64 {
    (5.0 / 8.0 - (3.0 / 8.0 + (TAU / n).cos() / 4.0).powi(2)) / n
}

/// It needs no cosine, and is Loop's own for 3 and 6 neighbours.
pub fn warren_beta(n: f64) -> f64 {
    if n > 3.0 { 3.0 / (8.0 * n) } else { 3.0 / 16.0 }
}
