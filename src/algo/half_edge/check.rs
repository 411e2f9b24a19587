//! What is true of every half-edge mesh, whatever has been done to it.

use super::{HalfEdgeMesh, NONE};

fn require(holds: bool, kind: &str, index: u32, fault: &str) -> Result<(), String> {
    if holds { Ok(()) } else { Err(format!("{kind} {index} {fault}")) }
}

impl HalfEdgeMesh {
    /// The first invariant that is broken. It neither panics nor loops, whatever the indices are.
    pub fn check(&self) -> Result<(), String> {
        if self.positions.len() != self.vertex_edge.len() {
            return Err("positions and vertices differ in number".into());
        }
        let live = |h: u32| self.edges.get(h as usize).filter(|edge| edge.face != NONE);
        let (mut leaving, mut sides) = (vec![0; self.vertex_edge.len()], vec![0; self.face_edge.len()]);
        let mut directed = Vec::new();
        for (edge, h) in self.edges.iter().zip(0..).filter(|(edge, _)| edge.face != NONE) {
            let require = |holds, fault| require(holds, "half-edge", h, fault);
            let is_in = |table: &[u32], index: u32| table.get(index as usize).is_some_and(|&h| h != NONE);
            require(is_in(&self.vertex_edge, edge.origin), "leaves no vertex")?;
            require(is_in(&self.face_edge, edge.face), "has no face")?;
            require(live(edge.next).is_some_and(|next| next.prev == h), "is not the prev of its next")?;
            require(self.edge(edge.next).face == edge.face, "is not in the face of its next")?;
            if edge.twin != NONE {
                require(live(edge.twin).is_some_and(|twin| twin.twin == h), "is not the twin of its twin")?;
                require(self.edge(edge.twin).origin == self.target(h), "does not end where its twin starts")?;
            }
            leaving[edge.origin as usize] += 1;
            sides[edge.face as usize] += 1;
            directed.push((edge.origin, self.target(h)));
        }

        directed.sort_unstable();
        for (edge, h) in self.edges.iter().zip(0..).filter(|(edge, _)| edge.face != NONE) {
            let is_opposed = edge.twin == NONE && directed.binary_search(&(self.target(h), edge.origin)).is_ok();
            require(!is_opposed, "half-edge", h, "has an opposite that is not its twin")?;
        }
        for pair in directed.windows(2) {
            require(pair[0] != pair[1], "vertex", pair[0].0, "has two edges to one neighbour")?;
        }

        // By now `next` and `twin` are one to one, so every walk ends.
        let mut last_face = vec![NONE; self.vertex_edge.len()];
        for (&h, f) in self.face_edge.iter().zip(0..).filter(|&(&h, _)| h != NONE) {
            let require = |holds, fault| require(holds, "face", f, fault);
            require(live(h).is_some_and(|edge| edge.face == f), "has a half-edge that is not its own")?;
            require(self.face_edges(f).count() == sides[f as usize], "is more than one loop")?;
            require(sides[f as usize] >= 3, "has fewer than three sides")?;
            let is_new = |v: u32| std::mem::replace(&mut last_face[v as usize], f) != f;
            require(self.face_vertices(f).all(is_new), "has a vertex twice")?;
        }
        for (&h, v) in self.vertex_edge.iter().zip(0..).filter(|&(&h, _)| h != NONE) {
            let require = |holds, fault| require(holds, "vertex", v, fault);
            require(live(h).is_some_and(|edge| edge.origin == v), "has a half-edge that does not leave it")?;
            require(self.outgoing(v).count() == leaving[v as usize], "has faces that a walk round it misses")?;
        }
        Ok(())
    }
}
