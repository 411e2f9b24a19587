//! Surroundings so far away that only the direction of a ray
//! matters, and three ways to lay all directions out flat.

mod coordinates;
#[cfg(test)]
mod tests;

pub use coordinates::{Face, from_cube, from_lat_long, from_sphere, light_from, to_cube, to_lat_long, to_sphere};
