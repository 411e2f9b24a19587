//! A polygon made ready for clipping, and what can be asked of it.

use std::collections::VecDeque;

use glam::{DVec2, I64Vec2};

use super::lattice::{Lattice, cross, dot, meetings};
use super::{Name, Vertex};

/// No edge has zero length or doubles back on the one before.
/// A polygon with no area has no vertices.
#[derive(Clone, Debug)]
pub struct Outline {
    pub vertices: Vec<Vertex>,
    /// Whether a spike, which has no area, was left out.
    pub had_spike: bool,
    whole: Vec<I64Vec2>,
}

impl Outline {
    pub fn new(points: &[DVec2], name: fn(usize) -> Name, lattice: Lattice) -> Self {
        let all = (0..).zip(points).map(|(i, &at)| (Vertex { at, name: name(i) }, lattice.whole(at)));
        let distinct = without(all, |_, (_, b), (_, c)| b == c);
        let count = distinct.len();
        let kept = without(distinct, |(_, a), (_, b), (_, c)| cross(b - a, c - b) == 0 && dot(b - a, c - b) <= 0);
        let had_spike = kept.len() < count;
        let (vertices, whole) = kept.into_iter().unzip();
        Self { vertices, had_spike, whole }
    }

    pub fn len(&self) -> usize {
        self.vertices.len()
    }

    pub fn is_empty(&self) -> bool {
        self.vertices.is_empty()
    }

    pub fn edge(&self, i: usize) -> [Vertex; 2] {
        [self.vertices[i], self.vertices[(i + 1) % self.len()]]
    }

    pub(super) fn whole_edge(&self, i: usize) -> [I64Vec2; 2] {
        [self.whole[i], *self.whole.get(i + 1).unwrap_or(&self.whole[0])]
    }

    /// The directions of the edges into and out of vertex `i`.
    pub(super) fn corner(&self, i: usize) -> [I64Vec2; 2] {
        [(i + self.len() - 1) % self.len(), i].map(|i| self.whole_edge(i)).map(|[a, b]| b - a)
    }

    pub fn is_clockwise(&self) -> bool {
        // The sum may overflow on the way, and still end up right.
        let areas = (0..self.len()).map(|i| self.whole_edge(i)).map(|[a, b]| cross(a, b));
        areas.fold(0, i128::wrapping_add) < 0
    }

    /// From the same first vertex, with the inside on the left.
    pub fn counter_clockwise(mut self) -> Self {
        if self.is_clockwise() {
            self.vertices[1..].reverse();
            self.whole[1..].reverse();
        }
        self
    }

    /// A vertex at which the outline turns against its winding.
    pub fn dent(&self) -> Option<Vertex> {
        let against = if self.is_clockwise() { 1 } else { -1 };
        let turn = |[into, out]: [I64Vec2; 2]| cross(into, out).signum();
        (0..self.len()).find(|&i| turn(self.corner(i)) == against).map(|i| self.vertices[i])
    }

    /// Two edges that cross or touch, if it is not simple.
    pub fn tangle(&self) -> Option<[usize; 2]> {
        let mut pairs = (0..self.len()).flat_map(|j| (0..j).map(move |i| [i, j]));
        pairs.find(|&[i, j]| meetings(self.whole_edge(i), self.whole_edge(j)).next().is_some())
    }

    /// For a point off the outline: a ray to its right crosses
    /// an odd number of edges.
    pub(super) fn encloses(&self, p: I64Vec2) -> bool {
        let crosses = |&[a, b]: &[I64Vec2; 2]| (a.y > p.y) != (b.y > p.y) && (cross(b - a, p - a) > 0) == (b.y > a.y);
        (0..self.len()).map(|i| self.whole_edge(i)).filter(crosses).count() % 2 == 1
    }
}

/// Whether anything is left when every corner is cut off that
/// is no thicker than the rounding of numbers of `magnitude`.
pub fn has_area(polygon: &[Vertex], magnitude: f64) -> bool {
    let blur = 16.0 * f64::EPSILON * magnitude;
    let flat = |a: DVec2, b: DVec2, c: DVec2| (b - a).perp_dot(c - b).abs() <= blur * a.distance(b).max(b.distance(c));
    !without(polygon.iter().map(|vertex| vertex.at), flat).is_empty()
}

/// Drops each item of a ring that is `needless` between its
/// neighbours. Fewer than three make no ring, and none is left.
fn without<T: Copy>(ring: impl IntoIterator<Item = T>, needless: impl Fn(T, T, T) -> bool) -> Vec<T> {
    let mut kept = VecDeque::new();
    for next in ring {
        while kept.len() >= 2 && needless(kept[kept.len() - 2], kept[kept.len() - 1], next) {
            kept.pop_back();
        }
        kept.push_back(next);
    }
    // Then where the ring closes.
    while let n @ 3.. = kept.len() {
        if needless(kept[n - 2], kept[n - 1], kept[0]) {
            kept.pop_back();
        } else if needless(kept[n - 1], kept[0], kept[1]) {
            kept.pop_front();
        } else {
            return kept.into();
        }
    }
    Vec::new()
}
