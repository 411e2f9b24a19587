//! Filling by tiles: four corners can settle a whole block of pixels.

use glam::IVec2;

use super::{Block, Edge, Event, Triangle, edge_functions};
use crate::trace::{Silent, Tracer};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    /// All of the tile is beyond this one edge.
    Outside {
        edge: usize,
    },
    Inside,
    /// Each pixel was tested. Bit n is set if the nth is inside.
    Mixed {
        mask: u64,
    },
}

/// `side` is at most 8, so that a tile's mask fits in 64 bits.
pub fn fill(triangle: &Triangle, bounds: Block, side: i32, tracer: &mut impl Tracer<Event>) -> Vec<IVec2> {
    let mut pixels = Vec::new();
    for tile in bounds.tiles(side) {
        // An edge function is linear, so its extremes are at the corners.
        let corners = tile.corners().map(|pixel| triangle.sample(pixel));
        let admits_none = |edge: &Edge| !corners.iter().any(|&p| edge.admits(p));
        let admits_all = |edge: &Edge| corners.iter().all(|&p| edge.admits(p));

        if let Some(edge) = triangle.edges.iter().position(admits_none) {
            tracer.step(Event::Tile { tile, verdict: Verdict::Outside { edge } });
        } else if triangle.edges.iter().all(admits_all) {
            pixels.extend(tile.pixels());
            tracer.step(Event::Tile { tile, verdict: Verdict::Inside });
        } else {
            let inside = edge_functions::fill(triangle, tile, &mut Silent);
            let mask = inside.iter().map(|&pixel| bit(tile, pixel)).sum();
            pixels.extend(inside);
            tracer.step(Event::Tile { tile, verdict: Verdict::Mixed { mask } });
        }
    }
    pixels
}

fn bit(tile: Block, pixel: IVec2) -> u64 {
    let offset = pixel - tile.min;
    1 << (offset.y * (tile.end.x - tile.min.x) + offset.x)
}

impl Verdict {
    /// Whether this verdict on `tile` fills `pixel`.
    pub fn fills(self, tile: Block, pixel: IVec2) -> bool {
        match self {
            Self::Outside { .. } => false,
            Self::Inside => true,
            Self::Mixed { mask } => mask & bit(tile, pixel) != 0,
        }
    }
}
