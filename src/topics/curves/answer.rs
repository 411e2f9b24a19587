//! A student's answer is points along the curve.

use glam::DVec2;

use super::outline::{Outline, fine_tolerance};
use crate::algo::curves::Event;
use crate::topics::{Curve, Expected};
use crate::trace::Trace;

pub fn of(outline: &Outline, trace: &Trace<Event>) -> Expected {
    let chord = |(event, step): (&Event, usize)| match event {
        Event::Chord(chord) => Some((chord.ends, step)),
        _ => None,
    };
    in_steps(outline, trace.events().iter().zip(1..).filter_map(chord).collect())
}

/// `chords` has the ends of each chord, and the step that draws it.
pub fn in_steps(outline: &Outline, chords: Vec<([DVec2; 2], usize)>) -> Expected {
    let flatness = outline.tolerance * outline.viewport.pixel_size();
    let is_fine = outline.fine.is_some() && !outline.is_sampled;
    Expected::Curve(Curve {
        pane: "curve",
        path: outline.between(f64::NEG_INFINITY, f64::INFINITY),
        accuracy: if is_fine { fine_tolerance(outline.viewport) } else { flatness },
        chords,
        flatness,
    })
}
