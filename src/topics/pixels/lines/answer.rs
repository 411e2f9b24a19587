//! A student's answer is the set of pixels.

use glam::IVec2;

use super::{Algorithm, Lines, inked};
use crate::topics::{Expected, PixelSet};

pub fn of(run: &Lines) -> Expected {
    let those = |faint: bool| {
        let pixels = run.drawn.iter().filter(|(_, coverage)| (*coverage < 1.0 / 255.0) == faint);
        pixels.map(|(pixel, _)| *pixel).collect()
    };
    let events = run.trace.events().iter().zip(1..);
    let steps = events.flat_map(|(event, step)| inked(event).map(move |(pixel, _)| (pixel, step))).collect();
    let mut set = PixelSet { drawn: those(false), faint: those(true), steps, ..PixelSet::default() };
    if run.params.algorithm == Algorithm::Wu {
        set.coverage = run.drawn.iter().copied().collect();
    } else {
        let tie = |&pixel: &IVec2| {
            let offset = run.offset(pixel);
            let rival = pixel - run.octant.across.abs() * offset.signum() as i32;
            ((offset.abs() - 0.5).abs() < 1e-9).then_some((pixel, rival))
        };
        set.ties = set.drawn.iter().filter_map(tie).collect();
    }
    Expected::Pixels(set)
}
