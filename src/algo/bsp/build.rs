//! Building the tree: choose a splitter, classify the rest, cut what straddles.

use glam::DVec2;

use super::{BACK, Event, FRONT, Line, Node, Piece, Side, Tree};
use crate::trace::{Cancel, Tracer};

/// `choose` gives the splitter's place in a list of pieces.
/// No more than `cuts_left` cuts are made.
pub fn build(
    walls: &[[DVec2; 2]],
    mut choose: impl FnMut(&Tree, &[usize]) -> usize,
    mut cuts_left: usize,
    cancel: &Cancel,
    tracer: &mut impl Tracer<Event>,
) -> Tree {
    let mut tree = Tree {
        lines: walls.iter().copied().map(Line::through).collect(),
        pieces: walls.iter().enumerate().map(|(wall, &ends)| Piece { wall, ends }).collect(),
        nodes: Vec::new(),
    };
    // A wall of no length has no line, and hides nothing.
    let all: Vec<usize> = (0..walls.len()).filter(|&i| walls[i][0] != walls[i][1]).collect();

    // A stack stands in for recursion, since
    // the tree can be as deep as there are walls.
    let mut stack = vec![(all, None)];
    while let Some((mut pieces, parent)) = stack.pop() {
        if pieces.is_empty() || cancel.is_cancelled() {
            continue;
        }
        let (node, among) = (tree.nodes.len(), pieces.len());
        let splitter = pieces.remove(choose(&tree, &pieces));
        let line = *tree.line_of(splitter);
        tracer.step(Event::Choose { node, splitter, among });

        let (mut on, mut front, mut back) = (vec![splitter], vec![], vec![]);
        for piece in pieces {
            let [d0, d1] = line.distances(tree.pieces[piece].ends, tree.line_of(piece));
            let mut side = Side::of([d0, d1]);
            if side == Side::Both && cuts_left == 0 {
                // Left whole, it follows its middle.
                side = if d0 + d1 > 0.0 { Side::Front } else { Side::Back };
            }
            match side {
                Side::On => on.push(piece),
                Side::Front => front.push(piece),
                Side::Back => back.push(piece),
                Side::Both => {
                    let halves = cut(&mut tree, piece, &line);
                    front.push(halves[usize::from(d1 > 0.0)]);
                    back.push(halves[usize::from(d1 < 0.0)]);
                    cuts_left -= 1;
                    tracer.step(Event::Split { node, piece, halves });
                    continue;
                }
            }
            tracer.step(Event::Classify { node, piece, side });
        }

        tree.nodes.push(Node { pieces: on, children: [None; 2], parent });
        if let Some((parent, child)) = parent {
            tree.nodes[parent].children[child] = Some(node);
        }
        stack.push((back, Some((node, BACK))));
        stack.push((front, Some((node, FRONT))));
    }
    tree
}

/// Adds the two halves of `piece` to the tree's list.
fn cut(tree: &mut Tree, piece: usize, line: &Line) -> [usize; 2] {
    let Piece { wall, ends: [a, b] } = tree.pieces[piece];
    // For lines all but parallel, rounding
    // can put the crossing beyond the piece.
    let at = line.crossing(&tree.lines[wall]).max(a.min(b)).min(a.max(b));
    tree.pieces.push(Piece { wall, ends: [a, at] });
    tree.pieces.push(Piece { wall, ends: [at, b] });
    [tree.pieces.len() - 2, tree.pieces.len() - 1]
}
