//! Walking the tree in order of depth. Nothing on the
//! far side of a line can hide anything on the eye's side.

use std::ops::ControlFlow;

use glam::DVec2;

use super::{BACK, Event, FRONT, Side, Tree};
use crate::trace::{Silent, Tracer};

/// Which side of each node is drawn first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum First {
    Far,
    Near,
}

enum Task {
    Visit(usize),
    Draw(usize),
}

/// Calls `draw` with each node and piece in turn, until it breaks off.
pub fn traverse<T: Tracer<Event>>(
    tree: &Tree,
    eye: DVec2,
    start: First,
    tracer: &mut T,
    mut draw: impl FnMut(usize, usize, &mut T) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let mut stack = Vec::from_iter(tree.nodes.first().map(|_| Task::Visit(0)));
    while let Some(task) = stack.pop() {
        match task {
            Task::Visit(node) => {
                // From on the line neither side hides the other.
                let side = tree.splitting_line(node).side_of(eye);
                let (near, far) = if side == Side::Back { (BACK, FRONT) } else { (FRONT, BACK) };
                let (first, last) = if start == First::Far { (far, near) } else { (near, far) };
                tracer.step(Event::Visit { node, side, first });

                // What is pushed last is done first.
                let children = tree.nodes[node].children;
                stack.extend(children[last].map(Task::Visit));
                stack.push(Task::Draw(node));
                stack.extend(children[first].map(Task::Visit));
            }
            Task::Draw(node) => {
                for piece in along_line(tree, node, eye, start) {
                    draw(node, piece, tracer)?;
                }
            }
        }
    }
    ControlFlow::Continue(())
}

/// Every piece, in the order of the traversal.
pub fn order(tree: &Tree, eye: DVec2, start: First) -> Vec<usize> {
    let mut order = Vec::new();
    let _ = traverse(tree, eye, start, &mut Silent, |_, piece, _| {
        order.push(piece);
        ControlFlow::Continue(())
    });
    order
}

/// The pieces of one node. Where they overlap, the later wall
/// counts as the nearer, so both traversals show the same one.
fn along_line(tree: &Tree, node: usize, eye: DVec2, start: First) -> Vec<usize> {
    let mut pieces = tree.nodes[node].pieces.clone();
    pieces.sort_by_key(|&piece| tree.pieces[piece].wall);
    if tree.splitting_line(node).side_of(eye) == Side::On {
        // Seen end on, they stand one behind another.
        let distance = |piece: usize| {
            let [a, b] = tree.pieces[piece].ends;
            crate::geometry::distance_to_segment(eye, a, b)
        };
        pieces.sort_by(|&p, &q| distance(q).total_cmp(&distance(p)));
    }
    if start == First::Near {
        pieces.reverse();
    }
    pieces
}
