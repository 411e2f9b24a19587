//! Three filters, each seen in two ways: by the
//! weights that it gives, and the waves that it passes.

use std::f64::consts::PI;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Filter {
    Box,
    Tent,
    /// The true sinc never ends. Lanczos's window
    /// fades it out over so many lobes on each side.
    Sinc {
        lobes: f64,
    },
}

impl Filter {
    /// How far the weights reach, in samples.
    pub fn radius(self) -> f64 {
        match self {
            Self::Box => 0.5,
            Self::Tent => 1.0,
            Self::Sinc { lobes } => lobes,
        }
    }

    /// The weight of what lies `x` samples ahead.
    pub fn weight(self, x: f64) -> f64 {
        // Open at one end, so boxes never overlap.
        if x <= -self.radius() || x > self.radius() {
            return 0.0;
        }
        match self {
            Self::Box => 1.0,
            Self::Tent => 1.0 - x.abs(),
            Self::Sinc { lobes } => sinc(x) * sinc(x / lobes),
        }
    }

    /// What it multiplies a wave of `f` cycles a
    /// sample by: the Fourier transform of the weights.
    pub fn gain(self, f: f64) -> f64 {
        match self {
            Self::Box => sinc(f),
            // A tent is a box filtered by a box.
            Self::Tent => sinc(f) * sinc(f),
            // That of the true sinc, with no window.
            Self::Sinc { .. } if f.abs() < 0.5 => 1.0,
            Self::Sinc { .. } if f.abs() > 0.5 => 0.0,
            Self::Sinc { .. } => 0.5,
        }
    }
}

fn sinc(x: f64) -> f64 {
    if x == 0.0 { 1.0 } else { (PI * x).sin() / (PI * x) }
}
