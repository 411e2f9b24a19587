//! A student's answer is the set of pixels.

use super::Lines;
use crate::topics::{Expected, PixelSet};

pub fn of(run: &Lines) -> Expected {
    let those = |faint: bool| {
        let pixels = run.drawn.iter().filter(|(_, coverage)| (*coverage < 1.0 / 255.0) == faint);
        pixels.map(|(pixel, _)| *pixel).collect()
    };
    Expected::Pixels(PixelSet { drawn: those(false), faint: those(true) })
}
