//! Chapter 1: from shapes to pixels.

mod antialiasing;
mod circles;
mod dithering;
mod flood_fill;
mod compositing;
mod lines;
mod pictures;
mod polygon_fill;
mod sampling;
mod stroke;
mod pixel_formats;
mod triangle_fill;

pub use antialiasing::Antialiasing;
pub use circles::Circles;
pub use dithering::Dithering;
pub use flood_fill::FloodFill;
pub use compositing::Compositing;
pub use lines::Lines;
pub use polygon_fill::PolygonFill;
pub use sampling::Sampling;
pub use pixel_formats::PixelFormats;
pub use triangle_fill::TriangleFill;
