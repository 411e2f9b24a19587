//! Trees, laid out tidily: each parent centred over its children, and subtrees as close as their outlines allow.

use glam::{DVec2, dvec2};

use super::{Axes, Canvas, Glyph, Key, Mark, Role};
use crate::geometry::Rect;

/// A narrow or shallow tree gets at least this much room, so that it is not stretched out of shape.
const LEAST_SIZE: DVec2 = dvec2(5.0, 4.0);

#[derive(Clone, Debug)]
pub struct TreeNode {
    /// Written in the node's disc. A node with none is a small square, as suits an empty leaf.
    pub label: String,
    pub role: Role,
    /// The opacity of the disc's fill.
    pub fill: f64,
    /// The role of the edge from its parent.
    pub edge: Role,
    /// A remark that stands beside the node.
    pub note: Option<String>,
    pub key: Option<Key>,
    /// The step that a click goes to.
    pub step: Option<usize>,
}

impl TreeNode {
    pub fn new(label: impl Into<String>, role: Role) -> Self {
        Self { label: label.into(), role, fill: 0.0, edge: Role::Guide, note: None, key: None, step: None }
    }

    fn mark(&self, at: DVec2) -> Mark {
        let mark = if self.label.is_empty() {
            Mark::glyph(at, Glyph::Square, self.role).size(4.0)
        } else {
            Mark::badge(at, &self.label, self.role).filled(self.fill).within(1.0)
        };
        Mark { key: self.key, step: self.step, ..mark }
    }
}

/// A tree, or several side by side. A parent always comes before its children, so nothing here needs recursion.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    nodes: Vec<(Option<usize>, TreeNode)>,
}

impl Tree {
    /// Adds the next child, from the left, of a node that was added earlier, or else a root. Returns its number.
    pub fn add(&mut self, parent: Option<usize>, node: TreeNode) -> usize {
        assert!(parent.is_none_or(|parent| parent < self.nodes.len()), "a parent is added before its children");
        self.nodes.push((parent, node));
        self.nodes.len() - 1
    }

    pub fn canvas(&self, id: &'static str, title: impl Into<String>) -> Canvas {
        let places = self.places();
        let tight = Rect::around(places.iter().copied()).grown(0.55);
        let size = tight.size().max(LEAST_SIZE);
        let bounds = Rect::sized(dvec2(tight.center().x - size.x / 2.0, tight.max.y - size.y), size);
        let mut canvas = Canvas::new(id, title, Axes::Diagram, bounds);
        for ((parent, node), &at) in self.nodes.iter().zip(&places) {
            canvas.marks.extend(parent.map(|parent| Mark::line(places[parent], at, node.edge)));
        }
        for ((_, node), &at) in self.nodes.iter().zip(&places) {
            canvas.add(node.mark(at));
            canvas.marks.extend(node.note.as_ref().map(|note| Mark::label(at, note, node.role).size(12.0)));
        }
        canvas
    }

    /// Where each node goes. Levels are 1 apart, and neighbours on a level at least 1.
    fn places(&self) -> Vec<DVec2> {
        // The roots are the children of one more node, which is not drawn.
        let top = self.nodes.len();
        let mut children = vec![Vec::new(); top + 1];
        for (i, (parent, _)) in self.nodes.iter().enumerate() {
            children[parent.unwrap_or(top)].push(i);
        }
        let (mut outlines, mut offsets) = (vec![Outline::default(); top + 1], vec![0.0; top]);
        for i in (0..top).rev().chain([top]) {
            let mut outline = Outline::default();
            for &child in &children[i] {
                offsets[child] = outline.join(std::mem::take(&mut outlines[child]));
            }
            let middle = children[i].last().map_or(0.0, |&last| offsets[last] / 2.0);
            children[i].iter().for_each(|&child| offsets[child] -= middle);
            outline.shift -= middle;
            outline.levels.push([-outline.shift; 2]);
            outlines[i] = outline;
        }
        let mut places: Vec<DVec2> = Vec::with_capacity(top);
        for ((parent, _), offset) in self.nodes.iter().zip(offsets) {
            places.push(parent.map_or(DVec2::Y, |parent| places[parent]) + dvec2(offset, -1.0));
        }
        places
    }
}

/// The leftmost and rightmost x on each level of a subtree, deepest first, less `shift`.
#[derive(Clone, Default)]
struct Outline {
    levels: Vec<[f64; 2]>,
    shift: f64,
}

impl Outline {
    /// Sets `right` as close beside this outline as it can go, and returns how far it moved.
    ///
    /// Only the levels that both have are touched, which keeps the whole layout linear in the number of nodes.
    fn join(&mut self, mut right: Self) -> f64 {
        let shared = self.levels.iter().rev().zip(right.levels.iter().rev());
        let moved = shared.map(|(l, r)| l[1] + self.shift + 1.0 - r[0] - right.shift).fold(0.0, f64::max);
        right.shift += moved;
        let (mut shorter, mut side) = (right, 1);
        if shorter.levels.len() > self.levels.len() {
            std::mem::swap(self, &mut shorter);
            side = 0;
        }
        for (level, other) in self.levels.iter_mut().rev().zip(shorter.levels.iter().rev()) {
            level[side] = other[side] + shorter.shift - self.shift;
        }
        moved
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    fn tree(parents: impl IntoIterator<Item = Option<usize>>) -> Tree {
        Tree { nodes: parents.into_iter().map(|parent| (parent, TreeNode::new("", Role::Ink))).collect() }
    }

    #[test]
    fn parents_are_centred_and_nodes_keep_their_order_and_distance() {
        let mut random = Random::new(1);
        for _ in 0..50 {
            let parents: Vec<_> = (0..40).map(|i| (i > 1).then(|| random.whole(0, i - 1) as usize)).collect();
            let places = tree(parents.clone()).places();
            for (i, at) in places.iter().enumerate() {
                assert!(places[..i].iter().all(|other| other.distance(*at) > 1.0 - 1e-9));
                let below: Vec<f64> = (0..40).filter(|&j| parents[j] == Some(i)).map(|j| places[j].x).collect();
                assert!(below.is_sorted());
                assert!(below.is_empty() || (below[0] + below[below.len() - 1] - 2.0 * at.x).abs() < 1e-9);
            }
        }
    }

    #[test]
    fn any_depth_is_safe() {
        assert_eq!(tree((0..100_000_usize).map(|i| i.checked_sub(1))).places().last(), Some(&dvec2(0.0, -99_999.0)));
        assert!(Tree::default().canvas("tree", "").marks.is_empty());
    }
}
