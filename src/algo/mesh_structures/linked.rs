//! Structures with links. A walk goes counter-clockwise round a vertex, and reads only the records that touch it.
//! On a boundary it must start at the clockwise end.

use super::Event;
use crate::algo::half_edge::{HalfEdgeMesh, NONE, some};
use crate::trace::Tracer;

pub fn walk_half_edges(mesh: &HalfEdgeMesh, first: u32, tracer: &mut impl Tracer<Event>) -> Vec<u32> {
    let (mut around, mut h) = (Vec::new(), first);
    loop {
        let edge = mesh.edge(h);
        around.push(edge.face);
        tracer.step(Event::Reach { row: h, face: edge.face });
        // `prev` arrives at the vertex, so its twin leaves it, in the next face.
        h = mesh.edge(edge.prev).twin;
        if h == first || h == NONE {
            tracer.step(Event::Done);
            return around;
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Triangle {
    pub corners: [u32; 3],
    /// The triangle across the side from each corner to the next.
    pub across: [u32; 3],
}

pub fn walk_neighbours(triangles: &[Triangle], v: u32, first: u32, tracer: &mut impl Tracer<Event>) -> Vec<u32> {
    let (mut around, mut t) = (Vec::new(), first);
    loop {
        let Triangle { corners, across } = triangles[t as usize];
        around.push(t);
        tracer.step(Event::Reach { row: t, face: t });
        // The link does not say which corner is ours, so we must look.
        let k = corners.iter().position(|&corner| corner == v);
        t = k.map_or(NONE, |k| across[(k + 2) % 3]);
        if t == first || t == NONE {
            tracer.step(Event::Done);
            return around;
        }
    }
}

/// A face beside an edge, with the edges before and after it, counter-clockwise round that face.
#[derive(Clone, Copy, Debug)]
pub struct Wing {
    pub face: u32,
    pub prev: u32,
    pub next: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct WingedEdge {
    pub from: u32,
    pub to: u32,
    pub left: Wing,
    pub right: Wing,
}

pub fn walk_wings(edges: &[WingedEdge], v: u32, first: u32, tracer: &mut impl Tracer<Event>) -> Vec<u32> {
    let (mut around, mut e) = (Vec::new(), first);
    loop {
        // An edge may point either way, so every step has to ask which.
        let edge = edges[e as usize];
        let wing = if edge.from == v { edge.left } else { edge.right };
        if wing.face != NONE {
            around.push(wing.face);
            tracer.step(Event::Reach { row: e, face: wing.face });
        }
        e = wing.prev;
        if e == first || e == NONE {
            tracer.step(Event::Done);
            return around;
        }
    }
}

/// Triangle t has the half-edges 3t, 3t + 1 and 3t + 2.
pub fn with_neighbours(mesh: &HalfEdgeMesh) -> Vec<Triangle> {
    let face = |h: u32| some(h).map_or(NONE, |h| mesh.edge(h).face);
    let triangles = mesh.edges.as_chunks::<3>().0.iter();
    triangles.map(|sides| Triangle { corners: sides.map(|s| s.origin), across: sides.map(|s| face(s.twin)) }).collect()
}

/// The edges, each pointing as the first of its halves does; and for each half-edge, its edge.
pub fn with_wings(mesh: &HalfEdgeMesh) -> (Vec<WingedEdge>, Vec<u32>) {
    let firsts: Vec<u32> = (0..mesh.edges.len() as u32).filter(|&h| h < mesh.edge(h).twin).collect();
    let mut edge_of = vec![NONE; mesh.edges.len()];
    for (&h, e) in firsts.iter().zip(0..) {
        [h, mesh.edge(h).twin].into_iter().filter_map(some).for_each(|h| edge_of[h as usize] = e);
    }
    let wing = |h: u32| match some(h).map(|h| mesh.edge(h)) {
        Some(half) => Wing { face: half.face, prev: edge_of[half.prev as usize], next: edge_of[half.next as usize] },
        None => Wing { face: NONE, prev: NONE, next: NONE },
    };
    let winged = |&h: &u32| {
        let half = mesh.edge(h);
        WingedEdge { from: half.origin, to: mesh.target(h), left: wing(h), right: wing(half.twin) }
    };
    (firsts.iter().map(winged).collect(), edge_of)
}
