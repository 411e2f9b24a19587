//! The 16 cases of a square, and from them the 256 of a cube.
//! Bit i of a case is set when corner i is inside.

use std::sync::LazyLock;

/// The two corners that an edge joins, the lower first.
pub type Edge = [usize; 2];

pub fn case_of(values: &[f64]) -> usize {
    let bits = values.iter().enumerate();
    bits.map(|(i, &value)| usize::from(value < 0.0) << i).sum()
}

/// A square's corners go counter-clockwise. Each run of inside
/// corners is cut off by one segment, with the inside on its left.
/// So two inside corners on a diagonal are always kept apart.
pub fn segments(case: usize) -> impl Iterator<Item = [Edge; 2]> {
    let inside = move |i: usize| case >> (i % 4) & 1 == 1;
    let edge = |i: usize| sorted(i % 4, (i + 1) % 4);
    let ends = (0..4).filter(move |&i| inside(i) && !inside(i + 1));
    ends.filter_map(move |end| {
        let before = (end + 1..end + 4).rfind(|&i| !inside(i))?;
        Some([edge(end), edge(before)])
    })
}

/// Bits 0, 1 and 2 of a cube's corner are its x, y and z.
pub fn triangles(case: usize) -> &'static [[Edge; 3]] {
    static TABLE: LazyLock<Vec<Vec<[Edge; 3]>>> = LazyLock::new(|| (0..256).map(derive).collect());
    &TABLE[case]
}

/// The edges of a cube whose ends are on different sides.
pub fn crossed(case: usize) -> impl Iterator<Item = Edge> {
    let edges = (0..8).flat_map(|a| [1, 2, 4].map(|bit| [a, a | bit]));
    edges.filter(move |&[a, b]| (case >> a ^ case >> b) & 1 == 1)
}

/// Marching squares on the six faces gives segments that join into
/// loops. Two cubes agree on the face between them: no cracks.
fn derive(case: usize) -> Vec<[Edge; 3]> {
    let mut links = Vec::new();
    for face in faces() {
        let square = (0..4).map(|i| (case >> face[i] & 1) << i).sum();
        let on_cube = |[a, b]: Edge| sorted(face[a], face[b]);
        links.extend(segments(square).map(|ends| ends.map(on_cube)));
    }
    let mut triangles = Vec::new();
    while let Some([mut at, _]) = links.pop() {
        // Walking backwards makes the triangles face outwards.
        let mut ring = vec![at];
        while let Some(i) = links.iter().position(|link| link[1] == at) {
            at = links.remove(i)[0];
            ring.push(at);
        }
        triangles.extend(fan(&ring));
    }
    triangles
}

/// A diagonal that lay in a face could meet the next cube's, so the
/// fan opens from a vertex that has none.
fn fan(ring: &[Edge]) -> impl Iterator<Item = [Edge; 3]> {
    let n = ring.len();
    let in_face = |a: Edge, b: Edge| faces().any(|face| a.iter().chain(&b).all(|corner| face.contains(corner)));
    let is_clear = |&i: &usize| (2..n - 1).all(|k| !in_face(ring[i], ring[(i + k) % n]));
    let apex = (0..n).find(is_clear).unwrap_or(0);
    (1..n - 1).map(move |k| [0, k, k + 1].map(|k| ring[(apex + k) % n]))
}

/// Each face's corners, counter-clockwise from outside.
fn faces() -> impl Iterator<Item = [usize; 4]> {
    let axes = [[1, 2, 4], [2, 4, 1], [4, 1, 2]].into_iter();
    axes.flat_map(|[u, v, w]| [[0, v, u | v, u], [w, w | u, 7, w | v]])
}

fn sorted(a: usize, b: usize) -> Edge {
    [a.min(b), a.max(b)]
}
