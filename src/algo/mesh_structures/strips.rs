//! Strips and fans: after the first two indices, each one makes a triangle.

use crate::algo::half_edge::{HalfEdgeMesh, NONE, some};

/// The index that ends one strip or fan, so that the next can begin.
pub const RESTART: u32 = NONE;

/// How the ith triangle is read from a run of indices.
pub type Rule = fn(run: &[u32], i: usize) -> [u32; 3];

/// A strip zigzags, so every other triangle is listed clockwise and must be turned over.
pub fn in_strip(run: &[u32], i: usize) -> [u32; 3] {
    if i.is_multiple_of(2) { [run[i], run[i + 1], run[i + 2]] } else { [run[i + 1], run[i], run[i + 2]] }
}

pub fn in_fan(run: &[u32], i: usize) -> [u32; 3] {
    [run[0], run[i + 1], run[i + 2]]
}

/// A mistake: the strip is read three at a time, just as it stands.
pub fn as_listed(run: &[u32], i: usize) -> [u32; 3] {
    [run[i], run[i + 1], run[i + 2]]
}

/// Each triangle, with the place of the index that completes it.
pub fn unpack(indices: &[u32], rule: Rule) -> Vec<(u32, [u32; 3])> {
    let (mut triangles, mut start) = (Vec::new(), 0);
    for run in indices.split(|&index| index == RESTART) {
        triangles.extend((2..run.len()).map(|last| ((start + last) as u32, rule(run, last - 2))));
        start += run.len() + 1;
    }
    triangles
}

#[derive(Clone, Debug, Default)]
pub struct Packed {
    pub indices: Vec<u32>,
    /// The faces, in the order in which they come out.
    pub faces: Vec<u32>,
}

/// Greedy: from the first face that is left, take the longest of its three runs.
pub fn pack(mesh: &HalfEdgeMesh, zigzag: bool) -> Packed {
    let mut packed = Packed::default();
    let mut is_used = vec![false; mesh.face_edge.len()];
    for face in 0..is_used.len() {
        if is_used[face] {
            continue;
        }
        let runs = mesh.face_edges(face as u32).map(|h| run_from(mesh, h, zigzag, &mut is_used));
        let run = runs.reduce(|best, run| if run.len() > best.len() { run } else { best }).unwrap_or_default();
        packed.indices.extend((face > 0).then_some(RESTART));
        packed.indices.extend([mesh.edge(run[0]).origin, mesh.target(run[0])]);
        for edge in run.into_iter().map(|h| mesh.edge(h)) {
            packed.indices.push(mesh.edge(edge.prev).origin);
            packed.faces.push(edge.face);
            is_used[edge.face as usize] = true;
        }
    }
    packed
}

/// The half-edge by which a run enters each of its faces. A fan always leaves to the left; a strip takes turns.
fn run_from(mesh: &HalfEdgeMesh, first: u32, zigzag: bool, is_used: &mut [bool]) -> Vec<u32> {
    let face = |h: u32| mesh.edge(h).face as usize;
    let (mut run, mut entry) = (Vec::new(), Some(first));
    while let Some(h) = entry.filter(|&h| !is_used[face(h)]) {
        let exit = if zigzag && run.len().is_multiple_of(2) { mesh.edge(h).next } else { mesh.edge(h).prev };
        is_used[face(h)] = true;
        run.push(h);
        entry = some(mesh.edge(exit).twin);
    }
    // This was only a trial.
    run.iter().for_each(|&h| is_used[face(h)] = false);
    run
}
