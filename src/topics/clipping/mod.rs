//! Chapter 2: what is kept, and what is seen.

mod bsp;
mod culling;
mod line_clipping;
mod polygon_clipping;

pub use bsp::Bsp;
pub use culling::Culling;
pub use line_clipping::LineClipping;
pub use polygon_clipping::PolygonClipping;
