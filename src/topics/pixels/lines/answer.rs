//! A student's answer is the set of pixels.

use super::{Lines, inked};
use crate::topics::{Expected, PixelSet};

pub fn of(run: &Lines) -> Expected {
    let those = |faint: bool| {
        let pixels = run.drawn.iter().filter(|(_, coverage)| (*coverage < 1.0 / 255.0) == faint);
        pixels.map(|(pixel, _)| *pixel).collect()
    };
    let events = run.trace.events().iter().zip(1..);
    let steps = events.flat_map(|(event, step)| inked(event).map(move |(pixel, _)| (pixel, step))).collect();
    Expected::Pixels(PixelSet { drawn: those(false), faint: those(true), steps })
}
