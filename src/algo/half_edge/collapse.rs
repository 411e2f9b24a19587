//! The edge collapse: two vertices become one, and the triangles between them vanish.

use glam::DVec3;

use super::{HalfEdgeMesh, NONE, some};

impl HalfEdgeMesh {
    /// The link condition: whether a mesh of triangles is still a surface, with the same holes and handles, after
    /// the collapse of this edge.
    pub fn can_collapse(&self, h: u32) -> bool {
        let edge = self.edge(h);
        let (a, b) = (edge.origin, self.target(h));
        // Any neighbour of both ends, other than the tips of the edge's triangles, would be pinched.
        let shared = self.neighbours(a).filter(|&v| self.neighbours(b).any(|w| w == v)).count();
        if edge.twin == NONE {
            let is_alone = [edge.next, edge.prev].iter().all(|&side| self.edge(side).twin == NONE);
            return shared == 1 && !is_alone;
        }
        let is_bridge = self.is_boundary(a) && self.is_boundary(b);
        let is_tetrahedron = [a, b].iter().all(|&v| !self.is_boundary(v) && self.outgoing(v).nth(3).is_none());
        shared == 2 && !is_bridge && !is_tetrahedron
    }

    /// Merges the half-edge's origin into its target, which moves to `to`. It must pass [`Self::can_collapse`].
    pub fn collapse(&mut self, h: u32, to: DVec3) {
        let (gone, kept, twin) = (self.edge(h).origin, self.target(h), self.edge(h).twin);
        let reaches_boundary = self.is_boundary(gone) || self.is_boundary(kept);
        let first = self.vertex_edge[gone as usize];
        let mut spoke = Some(first);
        while let Some(leaving) = spoke {
            self.edges[leaving as usize].origin = kept;
            spoke = some(self.edge(self.edge(leaving).prev).twin).filter(|&next| next != first);
        }
        self.vertex_edge[gone as usize] = NONE;
        self.positions[kept as usize] = to;

        let sides = [some(h), some(twin)].map(|side| side.map(|side| self.close_up(side)));
        for [from_kept, from_tip] in sides.into_iter().flatten() {
            let tip = self.edge(from_tip).origin;
            self.anchor(from_tip, self.is_boundary(tip));
            self.anchor(from_kept, reaches_boundary);
        }
    }

    /// Removes the triangle of `h`, and makes twins of what lay beyond its other two sides. Returns half-edges that
    /// are left: one from the merged vertex, and one from the triangle's tip.
    fn close_up(&mut self, h: u32) -> [u32; 2] {
        let edge = self.edge(h);
        let (to_tip, from_tip) = (self.edge(edge.prev).twin, self.edge(edge.next).twin);
        for (side, twin) in [(to_tip, from_tip), (from_tip, to_tip)] {
            if side != NONE {
                self.edges[side as usize].twin = twin;
            }
        }
        self.face_edge[edge.face as usize] = NONE;
        for side in [h, edge.next, edge.prev] {
            self.edges[side as usize].face = NONE;
        }
        [(to_tip, from_tip), (from_tip, to_tip)].map(|(side, twin)| some(side).unwrap_or_else(|| self.edge(twin).next))
    }

    /// Gives a vertex a half-edge that leaves it: `h`, or on a boundary the one with no twin.
    fn anchor(&mut self, mut h: u32, is_boundary: bool) {
        while is_boundary && self.edge(h).twin != NONE {
            h = self.edge(self.edge(h).twin).next;
        }
        let vertex = self.edge(h).origin;
        self.vertex_edge[vertex as usize] = h;
    }
}

#[cfg(test)]
mod tests {
    use glam::Vec3;

    use super::*;
    use crate::mesh::{Mesh, Polygons, shapes};
    use crate::random::Random;

    fn linked(mesh: &Mesh, keep: impl Fn(usize) -> bool) -> HalfEdgeMesh {
        let mut polygons = Polygons::default();
        polygons.positions = mesh.positions.iter().map(|p| p.as_dvec3()).collect();
        (0..mesh.triangles.len()).filter(|&t| keep(t)).for_each(|t| polygons.add_face(mesh.triangles[t]));
        HalfEdgeMesh::tidied(&polygons).0
    }

    fn legal(mesh: &HalfEdgeMesh) -> Vec<u32> {
        (0..mesh.edges.len() as u32).filter(|&h| mesh.edge(h).face != NONE && mesh.can_collapse(h)).collect()
    }

    #[test]
    fn a_collapse_removes_one_vertex_three_edges_and_two_faces_or_fewer_on_a_boundary() {
        let shapes = [shapes::sphere(7, 5), shapes::torus(0.7, 0.3, 7, 5), shapes::cuboid(Vec3::ZERO, Vec3::ONE)];
        for seed in 0..90 {
            let holes = [usize::MAX, 23, 7, 4, 3][seed % 5];
            let (mut mesh, mut random) =
                (linked(&shapes[seed % 3], |t| t % holes != holes - 1), Random::new(seed as u64));
            while let options @ [_, ..] = &legal(&mesh)[..] {
                let (h, [v, e, f]) = (*random.pick(options), mesh.counts());
                let expected = if mesh.edge(h).twin == NONE { [v - 1, e - 2, f - 1] } else { [v - 1, e - 3, f - 2] };
                mesh.collapse(h, mesh.positions[mesh.target(h) as usize]);
                assert_eq!((mesh.check(), mesh.counts()), (Ok(()), expected), "seed {seed}");
            }
            // Every sphere can be contracted to the tetrahedron, and no torus has fewer than seven vertices.
            match seed % 15 {
                0 | 5 => assert_eq!(mesh.counts(), [4, 6, 4]),
                10 => assert!((7..=10).contains(&mesh.counts()[0])),
                _ => {}
            }
        }
    }

    #[test]
    fn a_lone_triangle_and_the_diagonal_of_a_square_stay() {
        let square = shapes::polygon(&[Vec3::ZERO, Vec3::X, Vec3::X + Vec3::Y, Vec3::Y]);
        assert!(legal(&linked(&square, |t| t == 0)).is_empty());
        let square = linked(&square, |_| true);
        assert_eq!(legal(&square).iter().map(|&h| square.edge(h).twin).collect::<Vec<_>>(), [NONE; 4]);
    }
}
