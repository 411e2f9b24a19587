//! Filling triangles: which pixels have their centre inside?

mod audit;
mod block;
mod edge;
mod edge_functions;
mod scanline;
#[cfg(test)]
mod tests;
mod tiles;
mod triangle;

pub use audit::Audit;
pub use block::{Block, Span};
pub use edge::{Edge, Ties};
pub use tiles::Verdict;
pub use triangle::{Rules, Triangle};

use glam::{IVec2, UVec2};

use crate::trace::{Cancel, Tracer};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// The triangle with this index is next.
    Begin {
        index: usize,
    },
    /// `pixel` was tested against all three edges.
    Test {
        pixel: IVec2,
        inside: bool,
    },
    /// A row was filled between the edges. The span may be empty.
    Row {
        span: Span,
    },
    /// A block of pixels was judged by its corners.
    Tile {
        tile: Block,
        verdict: Verdict,
    },
    Done,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    EdgeFunctions,
    Scanline,
    Tiles { side: i32 },
}

/// The pixels of each triangle, row by row from the bottom.
pub fn fill(
    triangles: &[Triangle],
    size: UVec2,
    method: Method,
    cancel: &Cancel,
    tracer: &mut impl Tracer<Event>,
) -> Vec<Vec<Span>> {
    let mut filled = Vec::new();
    for (index, triangle) in triangles.iter().enumerate() {
        if cancel.is_cancelled() {
            break;
        }
        let bounds = triangle.bounding_box(size);
        tracer.step(Event::Begin { index });
        filled.push(match method {
            Method::EdgeFunctions => Span::joining(edge_functions::fill(triangle, bounds, tracer)),
            Method::Scanline => scanline::fill(triangle, bounds, tracer),
            Method::Tiles { side } => Span::joining(tiles::fill(triangle, bounds, side, tracer)),
        });
    }
    tracer.step(Event::Done);
    filled
}
