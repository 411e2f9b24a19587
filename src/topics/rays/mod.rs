//! Chapter 7: rays, from one intersection to global illumination.

mod acceleration;
mod monte_carlo;
mod ray_casting;

pub use acceleration::Acceleration;
pub use monte_carlo::MonteCarlo;

mod radiosity;

pub use radiosity::Radiosity;
mod ray_tracing;

pub use ray_casting::RayCasting;
pub use ray_tracing::RayTracing;
mod path_tracing;
mod rooms;

pub use path_tracing::PathTracing;
