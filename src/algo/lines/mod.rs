//! Drawing a line between two pixel centres.

mod bresenham;
mod dda;
mod midpoint;
mod octant;
#[cfg(test)]
mod tests;
mod wu;

pub use bresenham::{bresenham, bresenham_from};
pub use dda::{dda, nearest};
pub use midpoint::{midpoint, midpoint_from};
pub use octant::{Octant, Tie};
pub use wu::wu;

use glam::{DVec2, IVec2};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// The first pixel, which needs no decision.
    Start {
        pixel: IVec2,
    },
    /// `d` chose `pixel`, which is either straight on or diagonally on from the one before.
    Decide {
        pixel: IVec2,
        d: f64,
        diagonal: bool,
    },
    /// The point `exact` on the line became `pixel`.
    Round {
        pixel: IVec2,
        exact: DVec2,
    },
    /// Two neighbours share the ink of the point `exact`; the second gets `fraction` of it.
    Share {
        pixels: [IVec2; 2],
        exact: DVec2,
        fraction: f64,
    },
    Done,
}

/// The pixels from `p0` to `p1`, for topics that only need a line drawn.
pub fn pixels_between(p0: IVec2, p1: IVec2) -> Vec<IVec2> {
    bresenham(Octant::of(p0, p1), Tie::Higher, &mut crate::trace::Silent)
}
