//! Chapter 2: what is kept, and what is seen.

mod bsp;
mod clip_space;
mod culling;
mod depth_precision;
mod hidden_surfaces;
mod line_clipping;
mod polygon_clipping;

pub use bsp::Bsp;
pub use clip_space::ClipSpace;
pub use culling::Culling;
pub use depth_precision::DepthPrecision;
pub use hidden_surfaces::HiddenSurfaces;
pub use line_clipping::LineClipping;
pub use polygon_clipping::PolygonClipping;
