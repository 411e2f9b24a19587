//! Binary space partitioning: a tree, built once, that puts walls in order of depth for any eye.

mod build;
mod camera;
mod line;
mod paint;
mod splitter;
#[cfg(test)]
mod tests;
mod traverse;

pub use build::build;
pub use camera::{Camera, Strip};
pub use line::{Line, Side};
pub use paint::{Screen, paint_open_columns, paint_over};
pub use splitter::{CANDIDATES, cheapest, tally};
pub use traverse::{First, order};

use glam::DVec2;

/// A wall, or a part of one. It runs the same way as its wall.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Piece {
    pub wall: usize,
    pub ends: [DVec2; 2],
}

#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    /// The splitter, then the other pieces on its line.
    pub pieces: Vec<usize>,
    /// The front and the back. An empty side is a convex cell.
    pub children: [Option<usize>; 2],
    /// The node above, and which of its children this is.
    pub parent: Option<(usize, usize)>,
}

pub const FRONT: usize = 0;
pub const BACK: usize = 1;

/// Nodes and pieces name each other by their places in these lists.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    /// The line of each wall.
    pub lines: Vec<Line>,
    /// Every piece that there has been, those since cut in two included.
    pub pieces: Vec<Piece>,
    /// The root comes first.
    pub nodes: Vec<Node>,
}

impl Tree {
    /// Always the whole wall's line: one drawn through the
    /// rounded ends of a short piece would point askew.
    pub fn line_of(&self, piece: usize) -> &Line {
        &self.lines[self.pieces[piece].wall]
    }

    pub fn splitting_line(&self, node: usize) -> &Line {
        self.line_of(self.nodes[node].pieces[0])
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// A new node, whose splitter was one `among` the pieces in its cell.
    Choose {
        node: usize,
        splitter: usize,
        among: usize,
    },
    /// `piece` goes whole to one side of the node, or stays on it.
    Classify {
        node: usize,
        piece: usize,
        side: Side,
    },
    /// `piece` is cut into `halves`, in order along the wall.
    Split {
        node: usize,
        piece: usize,
        halves: [usize; 2],
    },
    /// The tree is finished, and painting starts.
    Clear,
    /// The eye is on `side` of the node, so its child `first` is drawn first.
    Visit {
        node: usize,
        side: Side,
        first: usize,
    },
    /// `piece` spans `columns` of the view, of which `taken` already held a wall.
    Paint {
        node: usize,
        piece: usize,
        columns: u32,
        taken: u32,
    },
    /// Every column is closed, so the rest of the tree is skipped.
    Full,
    Done,
}
