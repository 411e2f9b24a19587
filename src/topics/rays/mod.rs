//! Chapter 7: rays, from one intersection to global illumination.

mod acceleration;
mod monte_carlo;
mod path_tracing;
mod radiosity;
mod ray_casting;
mod ray_tracing;
mod rooms;

pub use acceleration::Acceleration;
pub use monte_carlo::MonteCarlo;
pub use path_tracing::PathTracing;
pub use radiosity::Radiosity;
pub use ray_casting::RayCasting;
pub use ray_tracing::RayTracing;
