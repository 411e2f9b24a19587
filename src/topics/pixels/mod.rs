//! Chapter 1: from shapes to pixels.

mod dithering;
mod lines;
mod pictures;
mod polygon_fill;
mod triangle_fill;

pub use dithering::Dithering;
pub use lines::Lines;
pub use polygon_fill::PolygonFill;
pub use triangle_fill::TriangleFill;
