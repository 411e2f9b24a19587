//! Ways to spread points over the unit square.

mod grids;
mod stochastic;
#[cfg(test)]
mod tests;

pub use grids::{grid, rotated_grid};
pub use stochastic::{jittered, poisson_disc, shifted, uniform};
