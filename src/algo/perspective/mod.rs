//! Interpolating across a triangle that is seen in perspective.

mod homography;
mod interpolate;
mod quad;
#[cfg(test)]
mod tests;

pub use homography::{SQUARE, homography, tilted};
pub use interpolate::{Fragment, Rule, Vertex, correct, linear_w, screen_linear, undivided};
pub use quad::{Quad, worst_error};

#[derive(Clone, Copy, Debug, PartialEq)]
#[expect(clippy::large_enum_variant, reason = "nearly every event is a pixel")]
pub enum Event {
    /// The corners have their places on the screen, and their w.
    Projected,
    /// Each vertex carries u/w, v/w and 1/w.
    Divided,
    /// A pixel has its texture coordinates.
    Pixel(Fragment),
    Done,
}
