//! Catmull and Clark's scheme: a face of n sides becomes n quads.

use std::iter::once;

use super::refine::boundary_vertex;
use super::{Level, Scheme, Stencil};

pub const CATMULL_CLARK: Scheme = Scheme { split, face: Some(face), edge, vertex, boundary_vertex };

/// A quad at each corner. They meet at the face point.
fn split(level: &mut Level, f: u32) {
    for h in level.coarse.face_edges(f) {
        let edge = level.coarse.edge(h);
        let quad = [edge.origin, level.edge_point(h), level.face_point(f), level.edge_point(edge.prev)];
        level.fine.add_face(quad);
    }
}

/// The mean of the face's corners.
fn face(level: &Level, f: u32) -> Stencil {
    let corners = level.coarse.face_vertices(f);
    let n = corners.clone().count() as f64;
    corners.map(|v| (v, 1.0 / n)).collect()
}

/// The mean of the edge's two ends and the two face points beside it.
fn edge(level: &Level, h: u32) -> Stencil {
    let halves = [h, level.coarse.edge(h).twin].map(|h| level.coarse.edge(h));
    let [a, b] = halves.map(|half| half.origin);
    let [f, g] = halves.map(|half| level.face_point(half.face));
    [a, b, f, g].map(|v| (v, 1.0 / 4.0)).into()
}

/// (F + 2R + (n − 3)P) / n, where F is the mean of the face points
/// round P, and R that of its n edges' midpoints. Each midpoint is
/// half P and half a neighbour, which gives these weights.
fn vertex(level: &Level, v: u32) -> Stencil {
    let mesh = &level.coarse;
    let ring = mesh.neighbours(v);
    let faces = mesh.outgoing(v).map(|h| level.face_point(mesh.edge(h).face));
    let (n, face_count) = (ring.clone().count() as f64, faces.clone().count() as f64);
    once((v, (n - 2.0) / n))
        .chain(ring.map(|u| (u, 1.0 / (n * n))))
        .chain(faces.map(|f| (f, 1.0 / (n * face_count))))
        .collect()
}
