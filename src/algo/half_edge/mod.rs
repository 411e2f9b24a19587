//! The half-edge mesh: each face is a loop of directed edges, and each of those knows its twin in the next face.

mod build;
#[cfg(test)]
mod check;
mod collapse;
#[cfg(test)]
mod tests;
mod tidy;

pub use tidy::Flaws;

use std::iter::successors;

use glam::DVec3;

use crate::mesh::Polygons;

/// In place of an index: there is no such thing.
pub const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct HalfEdge {
    /// The vertex that it leaves.
    pub origin: u32,
    /// The same edge, the other way. [`NONE`] on a boundary.
    pub twin: u32,
    /// Counter-clockwise round the face.
    pub next: u32,
    pub prev: u32,
    /// The face on its left.
    pub face: u32,
}

/// A removed vertex or face has the edge [`NONE`], and a removed half-edge the face [`NONE`].
#[derive(Clone, Debug, Default, PartialEq)]
pub struct HalfEdgeMesh {
    pub positions: Vec<DVec3>,
    pub edges: Vec<HalfEdge>,
    /// A half-edge that leaves each vertex: on a boundary, the one with no twin.
    pub vertex_edge: Vec<u32>,
    pub face_edge: Vec<u32>,
}

/// The index, unless it is [`NONE`].
pub fn some(index: u32) -> Option<u32> {
    (index != NONE).then_some(index)
}

impl HalfEdgeMesh {
    pub fn edge(&self, h: u32) -> HalfEdge {
        self.edges[h as usize]
    }

    /// The vertex that a half-edge points to.
    pub fn target(&self, h: u32) -> u32 {
        self.edge(self.edge(h).next).origin
    }

    /// The half-edges that leave a vertex, counter-clockwise: one in each of its faces.
    pub fn outgoing(&self, v: u32) -> impl Iterator<Item = u32> + Clone {
        let first = self.vertex_edge[v as usize];
        successors(some(first), move |&h| some(self.edge(self.edge(h).prev).twin).filter(|&h| h != first))
    }

    /// Counter-clockwise. On a boundary, the first and the last are the neighbours along it.
    pub fn neighbours(&self, v: u32) -> impl Iterator<Item = u32> + Clone {
        self.outgoing(v).flat_map(|h| {
            // No half-edge leads to the last neighbour on a boundary; one only comes from it.
            let arriving = self.edge(self.edge(h).prev);
            std::iter::once(self.target(h)).chain((arriving.twin == NONE).then_some(arriving.origin))
        })
    }

    pub fn face_edges(&self, f: u32) -> impl Iterator<Item = u32> + Clone {
        let first = self.face_edge[f as usize];
        successors(some(first), move |&h| Some(self.edge(h).next).filter(|&h| h != first))
    }

    pub fn face_vertices(&self, f: u32) -> impl Iterator<Item = u32> + Clone {
        self.face_edges(f).map(|h| self.edge(h).origin)
    }

    pub fn is_boundary(&self, v: u32) -> bool {
        some(self.vertex_edge[v as usize]).is_some_and(|h| self.edge(h).twin == NONE)
    }

    /// How many vertices, edges and faces there are.
    pub fn counts(&self) -> [usize; 3] {
        let present = |edges: &[u32]| edges.iter().filter(|&&h| h != NONE).count();
        // An edge is counted at the first of its halves; `NONE` comes after any.
        let edges = self.edges.iter().zip(0..).filter(|&(edge, h)| edge.face != NONE && h < edge.twin);
        [present(&self.vertex_edge), edges.count(), present(&self.face_edge)]
    }

    /// The vertices and faces that have not been removed, in order and numbered afresh.
    pub fn to_polygons(&self) -> Polygons {
        let (mut polygons, mut numbers) = (Polygons::default(), Vec::new());
        for (&position, &h) in self.positions.iter().zip(&self.vertex_edge) {
            numbers.push(polygons.positions.len() as u32);
            polygons.positions.extend(some(h).map(|_| position));
        }
        for (_, f) in self.face_edge.iter().zip(0..).filter(|&(&h, _)| h != NONE) {
            polygons.add_face(self.face_vertices(f).map(|v| numbers[v as usize]));
        }
        polygons
    }
}
