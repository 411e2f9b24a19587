//! Chapter 1: from shapes to pixels.

mod antialiasing;
mod circles;
mod compositing;
mod dithering;
mod flood_fill;
mod lines;
mod pixel_formats;
mod polygon_fill;
mod sampling;
mod stroke;
mod triangle_fill;

pub use antialiasing::Antialiasing;
pub use circles::Circles;
pub use compositing::Compositing;
pub use dithering::Dithering;
pub use flood_fill::FloodFill;
pub use lines::Lines;
pub use pixel_formats::PixelFormats;
pub use polygon_fill::PolygonFill;
pub use sampling::Sampling;
pub use triangle_fill::TriangleFill;
