//! Any soup of faces, made into a surface: one or two faces at each edge, and one fan of them at each vertex.

use glam::DVec3;

use super::{HalfEdgeMesh, NONE, some};
use crate::mesh::Polygons;

/// What had to be mended, and where.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Flaws {
    /// How many vertices repeated another, and were joined to it.
    pub welded: usize,
    /// How many vertices no face used.
    pub unused: usize,
    /// A corner of each face that was dropped, for having fewer than three vertices or one of them twice.
    pub degenerate: Vec<DVec3>,
    /// Edges with more than two faces.
    pub crowded: Vec<[DVec3; 2]>,
    /// Edges whose two faces disagree about which side is the outside.
    pub miswound: Vec<[DVec3; 2]>,
    /// Vertices at which separate fans of faces touch.
    pub pinched: Vec<DVec3>,
}

impl HalfEdgeMesh {
    /// Nothing in the result is marked as removed. Tidy polygons keep their numbering.
    pub fn tidied(polygons: &Polygons) -> (Self, Flaws) {
        let mut flaws = Flaws::default();
        let mut faces = proper_faces(polygons, |v| v, &mut flaws);
        let (mut mesh, mut clashes) = linked(&faces);
        let same = mesh.welds();
        flaws.welded = same.iter().zip(0..).filter(|&(&to, v)| to != v).count();
        if flaws.welded > 0 {
            faces = proper_faces(&faces, |v| same[v as usize], &mut flaws);
            (mesh, clashes) = linked(&faces);
        }
        flaws.unused = mesh.vertex_edge.iter().filter(|&&h| h == NONE).count() - flaws.welded;

        let mut is_reported = vec![false; mesh.positions.len()];
        for (h, sharing) in clashes {
            let ends = [mesh.edge(h).origin, mesh.target(h)].map(|v| v as usize);
            let list = if sharing > 2 { &mut flaws.crowded } else { &mut flaws.miswound };
            list.push(ends.map(|v| mesh.positions[v]));
            ends.into_iter().for_each(|v| is_reported[v] = true);
        }
        let copied = mesh.part_fans();
        for &v in &copied {
            if !std::mem::replace(&mut is_reported[v], true) {
                flaws.pinched.push(mesh.positions[v]);
            }
        }
        if flaws.welded + flaws.unused > 0 || is_reported.contains(&true) {
            // Pairing again also closes the slit that is left where a fin has come away from a surface.
            let parted = mesh.to_polygons();
            mesh = Self::new(parted.positions.clone(), parted.faces());
        }
        (mesh, flaws)
    }

    /// For each vertex, the first one in the same place. Only those on a boundary are welded, so that closed
    /// parts may touch and stay apart.
    fn welds(&self) -> Vec<u32> {
        let open = self.edges.iter().filter(|edge| edge.twin == NONE);
        let mut is_loose = vec![false; self.positions.len()];
        for v in open.flat_map(|edge| [edge.origin, self.edge(edge.next).origin]) {
            is_loose[v as usize] = true;
        }
        let mut same: Vec<u32> = (0..self.positions.len() as u32).collect();
        // Adding zero turns −0 into 0.
        let place = |v: u32| (self.positions[v as usize] + 0.0).to_array().map(f64::to_bits);
        let mut loose: Vec<_> = same.iter().filter(|&&v| is_loose[v as usize]).map(|&v| (place(v), v)).collect();
        loose.sort_unstable();
        for together in loose.chunk_by(|a, b| a.0 == b.0) {
            together.iter().for_each(|&(_, v)| same[v as usize] = together[0].1);
        }
        same
    }

    /// Gives each further fan at a vertex a copy of it, and returns the vertices that were copied.
    fn part_fans(&mut self) -> Vec<usize> {
        let (mut is_seen, mut copied) = (vec![false; self.edges.len()], Vec::new());
        self.vertex_edge.fill(NONE);
        // Open fans come first, each from its end. What is left can only be closed.
        for is_open in [true, false] {
            for first in 0..self.edges.len() as u32 {
                if is_seen[first as usize] || is_open != (self.edge(first).twin == NONE) {
                    continue;
                }
                let mut v = self.edge(first).origin as usize;
                if self.vertex_edge[v] != NONE {
                    copied.push(v);
                    self.positions.push(self.positions[v]);
                    self.vertex_edge.push(NONE);
                    v = self.positions.len() - 1;
                }
                self.vertex_edge[v] = first;
                let mut at = Some(first);
                while let Some(h) = at {
                    (is_seen[h as usize], self.edges[h as usize].origin) = (true, v as u32);
                    at = some(self.edge(self.edge(h).prev).twin).filter(|&h| h != first);
                }
            }
        }
        copied
    }
}

/// The mesh, and for each edge that could not be paired, one of its half-edges and how many it has.
fn linked(faces: &Polygons) -> (HalfEdgeMesh, Vec<(u32, usize)>) {
    let (mut mesh, mut clashes) = (HalfEdgeMesh::loops(faces.positions.clone(), faces.faces()), Vec::new());
    mesh.pair(|sharing| clashes.push((sharing[0].1, sharing.len())));
    (mesh, clashes)
}

/// The faces with their vertices renamed, without sides of no length, and without those that are then no polygon.
fn proper_faces(polygons: &Polygons, rename: impl Fn(u32) -> u32, flaws: &mut Flaws) -> Polygons {
    let (mut proper, mut corners) = (Polygons::default(), Vec::new());
    proper.positions.clone_from(&polygons.positions);
    let mut last_face = vec![NONE; polygons.positions.len()];
    for (face, f) in polygons.faces().zip(0..) {
        corners.clear();
        corners.extend(face.iter().map(|&v| rename(v)));
        corners.dedup();
        if corners.len() > 1 && corners.first() == corners.last() {
            corners.pop();
        }
        let is_new = |&v: &u32| last_face.get_mut(v as usize).is_some_and(|last| std::mem::replace(last, f) != f);
        if corners.len() >= 3 && corners.iter().all(is_new) {
            proper.add_face(corners.iter().copied());
        } else {
            let place = face.iter().find_map(|&v| polygons.positions.get(v as usize));
            flaws.degenerate.push(place.copied().unwrap_or_default());
        }
    }
    proper
}
