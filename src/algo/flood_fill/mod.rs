//! Filling all that can be reached from one pixel.

mod grid;
mod pixels;
mod spans;
#[cfg(test)]
mod tests;

pub use grid::{Grid, State};
pub use pixels::{Take, by_pixels};
pub use spans::by_spans;

use glam::{IVec2, ivec2};

/// The neighbours that share a side, anticlockwise from the east.
pub const FOUR: [IVec2; 4] = [ivec2(1, 0), ivec2(0, 1), ivec2(-1, 0), ivec2(0, -1)];

/// Those that share a side or a corner.
pub const EIGHT: [IVec2; 8] =
    [ivec2(1, 0), ivec2(1, 1), ivec2(0, 1), ivec2(-1, 1), ivec2(-1, 0), ivec2(-1, -1), ivec2(0, -1), ivec2(1, -1)];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// A pixel joins the frontier, as part of the next step.
    Add {
        pixel: IVec2,
    },
    Start,
    /// `pixel` left the frontier, and its row was filled from `left` to `right`.
    Fill {
        pixel: IVec2,
        left: i32,
        right: i32,
    },
    /// `pixel` left the frontier, but had been filled while it waited.
    Skip {
        pixel: IVec2,
    },
    Done,
}
