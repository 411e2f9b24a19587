//! Chapter 1: from shapes to pixels.

mod lines;
mod pictures;
mod triangle_fill;

pub use lines::Lines;
pub use triangle_fill::TriangleFill;
