//! Chapter 2: what is kept, and what is seen.

mod bsp;

pub use bsp::Bsp;
mod polygon_clipping;

pub use polygon_clipping::PolygonClipping;
