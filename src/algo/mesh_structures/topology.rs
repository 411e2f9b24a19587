//! What counting says about a surface: V − E + F = 2 pieces − 2 genus − boundaries.

use crate::algo::half_edge::{HalfEdgeMesh, NONE};

#[derive(Clone, Copy, Debug)]
pub struct Topology {
    /// V − E + F
    pub euler: i64,
    pub pieces: usize,
    /// Loops of edges that have only one face.
    pub boundaries: usize,
    /// How many handles the pieces have in all.
    pub genus: i64,
}

pub fn topology(mesh: &HalfEdgeMesh) -> Topology {
    let [v, e, f] = mesh.counts().map(|n| n as i64);
    let all = || 0..mesh.positions.len() as u32;
    let pieces = groups(mesh, all(), |v| mesh.neighbours(v));
    // The first neighbour of a vertex on a boundary is the next one along it.
    let boundaries = groups(mesh, all().filter(|&v| mesh.is_boundary(v)), |v| mesh.neighbours(v).take(1));
    let euler = v - e + f;
    Topology { euler, pieces, boundaries, genus: (2 * pieces as i64 - boundaries as i64 - euler) / 2 }
}

/// How many floods it takes to reach all of `vertices`.
fn groups<I: Iterator<Item = u32>>(
    mesh: &HalfEdgeMesh,
    vertices: impl Iterator<Item = u32>,
    joined_to: impl Fn(u32) -> I,
) -> usize {
    let mut is_left: Vec<bool> = mesh.vertex_edge.iter().map(|&h| h != NONE).collect();
    let (mut floods, mut stack) = (0, Vec::new());
    for seed in vertices {
        floods += usize::from(is_left[seed as usize]);
        stack.push(seed);
        while let Some(v) = stack.pop() {
            if std::mem::take(&mut is_left[v as usize]) {
                stack.extend(joined_to(v));
            }
        }
    }
    floods
}
