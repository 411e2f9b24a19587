//! Affine maps of the plane, as 3 × 3 matrices that act on
//! columns (x, y, w). A point has w = 1 and a direction w = 0.

mod compose;
mod decompose;
mod matrices;
#[cfg(test)]
mod tests;
mod viewport;

pub use compose::{global, local};
pub use decompose::{Decomposition, decompose};
pub use matrices::Transform;
pub use viewport::{to_screen, window_to_viewport};

use glam::DMat3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// The product begins as the identity.
    Start,
    /// The transform at `index` has joined the product.
    Multiply { index: usize, product: DMat3 },
    /// A matrix has been taken apart.
    Split,
    /// The shape has been moved by the whole product.
    Move,
    /// The window has been mapped to the viewport.
    Map,
}
