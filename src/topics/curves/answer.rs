//! A student's answer is points along the curve.

use super::outline::{Outline, fine_tolerance};
use crate::algo::curves::Event;
use crate::topics::{Curve, Expected};
use crate::trace::Trace;

pub fn of(outline: &Outline, trace: &Trace<Event>) -> Expected {
    let chord = |(event, step): (&Event, usize)| match event {
        Event::Chord(chord) => Some((chord.ends, step)),
        _ => None,
    };
    let flatness = outline.tolerance * outline.viewport.pixel_size();
    let is_fine = outline.fine.is_some() && !outline.is_sampled;
    Expected::Curve(Curve {
        pane: "curve",
        path: outline.between(f64::NEG_INFINITY, f64::INFINITY),
        accuracy: if is_fine { fine_tolerance(outline.viewport) } else { flatness },
        chords: trace.events().iter().zip(1..).filter_map(chord).collect(),
        flatness,
    })
}
