//! Quadtrees and octrees: a crowded box is halved on every axis.

use super::{Aabb, Event, Tree};
use crate::trace::{Cancel, Tracer};

pub fn octree<const D: usize>(
    boxes: &[Aabb<D>],
    bounds: Aabb<D>,
    leaf_size: usize,
    depth: usize,
    cancel: &Cancel,
    tracer: &mut impl Tracer<Event>,
) -> Tree<D> {
    let mut tree = Tree::new(bounds, boxes.len());
    // Shapes that overlap are copied at each level, without end.
    let most_entries = 12 * boxes.len() + 20_000;
    let (mut place, mut entries) = (0, boxes.len());

    while place < tree.nodes.len() && !cancel.is_cancelled() {
        let node = &tree.nodes[place];
        let is_crowded = node.held > leaf_size;
        if is_crowded && node.depth < depth && entries < most_entries {
            let mut parts = Vec::new();
            for corner in 0..1 << D {
                let part = octant(node.bounds, corner);
                let mut inside = node.shapes.clone();
                inside.retain(|&shape| boxes[shape].overlaps(&part));
                inside.shrink_to_fit();
                entries += inside.len();
                parts.push((part, inside));
            }
            entries -= node.held;
            tree.split(place, parts);
            tracer.step(Event::Split { place, axis: None });
        }
        place += 1;
    }
    tracer.step(Event::Built);
    tree
}

/// Bit a of `corner` picks the upper half along axis a.
fn octant<const D: usize>(mut bounds: Aabb<D>, corner: usize) -> Aabb<D> {
    for (a, middle) in bounds.center().min.into_iter().enumerate() {
        match corner >> a & 1 {
            0 => bounds.max[a] = middle,
            _ => bounds.min[a] = middle,
        }
    }
    bounds
}
