//! Drawing circles and ellipses. Each algorithm gives one arc, as offsets from the centre; mirrors give the rest.

mod by_columns;
mod circle;
mod ellipse;
mod symmetry;
#[cfg(test)]
mod tests;

pub use by_columns::by_columns;
pub use circle::{midpoint_circle, midpoint_circle_while};
pub use ellipse::{Ellipse, midpoint_ellipse, midpoint_ellipse_with};
pub use symmetry::Symmetry;

use glam::IVec2;

/// Where the curve is flatter than 45°, x leads. Where it is steeper, y does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Region {
    Flat,
    Steep,
}

/// Each `at` is a pixel, as an offset from the centre.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// The top pixel, and the first `d`.
    Start {
        at: IVec2,
        d: f64,
    },
    /// `d` chose `at`, which is straight on or diagonally on from the pixel before, and then became `next`.
    Decide {
        at: IVec2,
        region: Region,
        diagonal: bool,
        d: f64,
        next: f64,
    },
    /// The steep region begins after `last`, with a new `d`.
    Turn {
        last: IVec2,
        d: f64,
    },
    /// A pixel on the axis, on the way to a thin ellipse's tip.
    Tip {
        at: IVec2,
    },
    /// The curve's `height` in one column was rounded.
    Round {
        at: IVec2,
        height: f64,
    },
    Done,
}

impl Event {
    /// The pixel that is plotted.
    pub fn plotted(self) -> Option<IVec2> {
        match self {
            Self::Start { at, .. } | Self::Decide { at, .. } | Self::Tip { at } | Self::Round { at, .. } => Some(at),
            Self::Turn { .. } | Self::Done => None,
        }
    }
}
