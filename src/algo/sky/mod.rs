//! Daylight, and how much of it a surface gathers. Radiance is in
//! kcd/m² and irradiance in klx, both as linear sRGB; y is up.

mod irradiance;
mod preetham;
#[cfg(test)]
mod tests;

pub use irradiance::{Dome, Event, Gather, lambert, uniform};
pub use preetham::Preetham;
