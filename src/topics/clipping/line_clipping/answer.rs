//! A student's answer is the two ends of what is left, or nothing.

use super::LineClipping;
use crate::algo::line_clipping::Event;
use crate::topics::{Expected, Segment};

pub fn of(run: &LineClipping) -> Expected {
    let last = run.trace.len();
    Expected::Segment(Segment {
        pane: "plane",
        ends: run.clipped.segment,
        trail: (1..=last).map(|step| run.state(step).ends).collect(),
        size: (run.params.p1 - run.params.p0).abs().max_element().min(run.params.window.size().max_element()),
        hangs: run.trace.events().contains(&Event::Stuck),
        decided: (1..last).find(|&step| run.state(step).rejected).unwrap_or(last),
    })
}
