//! What every ray tracer needs: rays, the surfaces that they meet,
//! and random numbers to choose them by.

mod ray;
mod stream;
mod surface;
#[cfg(test)]
mod tests;
mod warps;

pub use ray::{Pinhole, Ray};
pub use stream::Stream;
pub use surface::{Geometry, Surface};
pub use warps::{cosine_direction, disc_point, triangle_weights, uniform_direction};
