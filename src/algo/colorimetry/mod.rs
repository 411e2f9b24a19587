//! Colorimetry: how three numbers name a colour, and how a display shows it.

mod spaces;

pub use spaces::*;
