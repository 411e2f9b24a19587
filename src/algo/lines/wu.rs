//! Wu's antialiased line: the two pixels that straddle the line share its ink.

use glam::IVec2;

use super::{Event, Octant};
use crate::trace::Tracer;

/// Returns each pixel that gets any ink, with its coverage.
pub fn wu(line: Octant, tracer: &mut impl Tracer<Event>) -> Vec<(IVec2, f64)> {
    let mut pixels = vec![(line.origin, 1.0)];
    tracer.step(Event::Start { pixel: line.origin });

    for x in 1..=line.dx {
        let y = f64::from(x) * f64::from(line.dy) / f64::from(line.dx);
        let fraction = y - y.floor();
        let below = line.pixel(x, y.floor() as i32);
        let above = below + line.across;

        // The nearer the line passes to a centre, the more that pixel gets.
        pixels.push((below, 1.0 - fraction));
        if fraction > 0.0 {
            pixels.push((above, fraction));
        }
        let exact = below.as_dvec2() + fraction * line.across.as_dvec2();
        tracer.step(Event::Share { pixels: [below, above], exact, fraction });
    }
    tracer.step(Event::Done);
    pixels
}
