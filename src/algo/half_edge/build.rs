//! From a list of faces to half-edges. The work is in finding the twins.

use std::borrow::Borrow;

use glam::DVec3;

use super::{HalfEdge, HalfEdgeMesh, NONE};

impl HalfEdgeMesh {
    /// The faces must be tidy. Each one's half-edges are consecutive, in the order of its corners.
    pub fn new(positions: Vec<DVec3>, faces: impl IntoIterator<Item: IntoIterator<Item: Borrow<u32>>>) -> Self {
        let mut mesh = Self::loops(positions, faces);
        mesh.pair(|_| ());
        mesh
    }

    /// A loop of half-edges for each face, with no twins yet.
    pub(super) fn loops(
        positions: Vec<DVec3>,
        faces: impl IntoIterator<Item: IntoIterator<Item: Borrow<u32>>>,
    ) -> Self {
        let (mut edges, mut face_edge) = (Vec::new(), Vec::new());
        for (corners, face) in faces.into_iter().zip(0..) {
            let first = edges.len() as u32;
            for (corner, h) in corners.into_iter().zip(first..) {
                edges.push(HalfEdge { origin: *corner.borrow(), twin: NONE, next: h + 1, prev: h.max(1) - 1, face });
            }
            let end = edges.len() as u32;
            if first < end {
                (edges[first as usize].prev, edges[end as usize - 1].next) = (end - 1, first);
            }
            face_edge.push(if first < end { first } else { NONE });
        }
        Self { vertex_edge: vec![NONE; positions.len()], positions, edges, face_edge }
    }

    /// Makes twins of each two half-edges that alone join two vertices, and run opposite ways.
    /// Where several meet in any other way, they stay apart, and `clash` is told of them.
    pub(super) fn pair(&mut self, mut clash: impl FnMut(&[(u32, u32)])) {
        // A counting sort files each half-edge under its lower vertex, with its higher one.
        let ends = |h| (self.edge(h).origin.min(self.target(h)) as usize, self.edge(h).origin.max(self.target(h)));
        let ends: Vec<_> = (0..self.edges.len() as u32).map(ends).collect();
        let mut starts = vec![0; self.positions.len() + 1];
        ends.iter().for_each(|&(low, _)| starts[low] += 1);
        (1..starts.len()).for_each(|v| starts[v] += starts[v - 1]);
        let mut filed = vec![(0, 0); ends.len()];
        for (&(low, high), h) in ends.iter().zip(0..) {
            starts[low] -= 1;
            filed[starts[low]] = (high, h);
        }

        for range in starts.windows(2) {
            let drawer = &mut filed[range[0]..range[1]];
            drawer.sort_unstable();
            for same_edge in drawer.chunk_by(|a, b| a.0 == b.0) {
                match *same_edge {
                    [_] => {}
                    [(_, g), (_, h)] if self.edge(g).origin != self.edge(h).origin => {
                        (self.edges[g as usize].twin, self.edges[h as usize].twin) = (h, g);
                    }
                    _ => clash(same_edge),
                }
            }
        }

        // A walk round a boundary vertex must start at one end, or it would miss faces.
        for (edge, h) in self.edges.iter().zip(0..) {
            let leaving = &mut self.vertex_edge[edge.origin as usize];
            if *leaving == NONE || edge.twin == NONE {
                *leaving = h;
            }
        }
    }
}
