//! Any splitter gives a right tree. A good one gives a small or a shallow tree.

use super::{Side, Tree};

/// Trying every piece against every other would be too slow for a large map.
pub const CANDIDATES: usize = 24;

/// What a splitter would do to a list of pieces.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tally {
    pub front: usize,
    pub back: usize,
    pub cuts: usize,
}

impl Tally {
    pub fn imbalance(self) -> usize {
        self.front.abs_diff(self.back)
    }
}

pub fn tally(tree: &Tree, splitter: usize, pieces: &[usize]) -> Tally {
    let (line, mut tally) = (tree.line_of(splitter), Tally::default());
    for &piece in pieces {
        match Side::of(line.distances(tree.pieces[piece].ends, tree.line_of(piece))) {
            Side::Front => tally.front += 1,
            Side::Back => tally.back += 1,
            Side::Both => tally.cuts += 1,
            Side::On => {}
        }
    }
    tally
}

/// The place in `pieces` of the candidate that costs least; the first, of equals.
pub fn cheapest<C: Ord>(tree: &Tree, pieces: &[usize], cost: impl Fn(Tally) -> C) -> usize {
    let candidates = (0..pieces.len()).step_by(pieces.len().div_ceil(CANDIDATES));
    candidates.min_by_key(|&i| cost(tally(tree, pieces[i], pieces))).unwrap_or(0)
}
