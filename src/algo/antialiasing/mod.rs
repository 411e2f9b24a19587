//! Antialiasing: a pixel is an average over an area,
//! and samples estimate that average.

mod exact;
mod filter;
mod resolve;
mod shape;
#[cfg(test)]
mod tests;

pub use exact::{clipped, exact_coverage};
pub use filter::Filter;
pub use resolve::{Renderer, Resolved, Rules, Shading};
pub use shape::{Shape, plain, stripes};

use glam::DVec2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sample {
    pub at: DVec2,
    pub weight: f64,
    pub inside: bool,
    /// The light that it sees, from 0 to 1.
    pub light: f64,
    /// Where the shader ran, if it ran for this sample.
    pub shaded_at: Option<DVec2>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    Place,
    /// A sample, and the sums of values and of weights so far.
    Take {
        sample: Sample,
        sum: f64,
        total: f64,
    },
    Resolve {
        sum: f64,
        divisor: f64,
    },
    Done,
}
