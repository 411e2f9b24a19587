//! The z-buffer, as one pixel sees it. Every pixel does the same, alone.

use super::Event;
use crate::trace::Tracer;

/// Each triangle comes with its depth here, or none if it does not
/// cover the pixel. Returns the triangle that is seen.
pub fn z_buffer(
    fragments: impl Iterator<Item = (usize, Option<f64>)>,
    cleared: f64,
    is_nearer: impl Fn(f64, f64) -> bool,
    tracer: &mut impl Tracer<Event>,
) -> Option<usize> {
    let (mut nearest, mut item) = (cleared, None);
    tracer.step(Event::Clear { nearest });
    for (triangle, depth) in fragments {
        let wins = depth.is_some_and(|z| is_nearer(z, nearest));
        tracer.step(Event::Offer { triangle, depth, nearest, wins });
        if let (Some(z), true) = (depth, wins) {
            (nearest, item) = (z, Some(triangle));
        }
    }
    tracer.step(Event::Done);
    item
}
