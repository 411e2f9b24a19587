//! Which surface does the eye see? Three answers.
//! All is in eye space: the eye is at the origin, and looks along −z.

mod painter;
mod piece;
mod ray_casting;
#[cfg(test)]
mod tests;
mod z_buffer;

pub use painter::{Test, painter};
pub use piece::Piece;
pub use ray_casting::{Target, cast};
pub use z_buffer::z_buffer;

#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    /// No triangle has come to the pixel yet.
    Clear {
        nearest: f64,
    },
    /// A triangle's depth at the pixel, if it covers it, against the nearest so far.
    Offer {
        triangle: usize,
        depth: Option<f64>,
        nearest: f64,
        wins: bool,
    },
    /// The painter's list, farthest first. It holds indices of pieces.
    Sort {
        list: Vec<usize>,
    },
    /// The first test to show that P cannot hide Q.
    Compare {
        p: usize,
        q: usize,
        passed: Test,
    },
    /// P may hide Q, so Q goes first.
    Swap {
        p: usize,
        q: usize,
    },
    /// A piece is cut by the plane of another.
    Split {
        cut: usize,
        by: usize,
        halves: [usize; 2],
    },
    /// A cycle is left as it is.
    Stuck {
        p: usize,
        q: usize,
    },
    Paint {
        piece: usize,
    },
    Done,
}
