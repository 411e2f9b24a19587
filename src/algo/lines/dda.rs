//! The digital differential analyser: walk along the line in equal steps, and round.

use glam::{DVec2, IVec2};

use super::{Event, Octant};
use crate::trace::Tracer;

/// `round` turns a point of the line into a pixel.
pub fn dda(line: Octant, round: impl Fn(DVec2) -> DVec2, tracer: &mut impl Tracer<Event>) -> Vec<IVec2> {
    let p0 = line.origin.as_dvec2();
    let delta = line.pixel(line.dx, line.dy).as_dvec2() - p0;
    let steps = line.dx;
    let mut pixels = vec![line.origin];
    tracer.step(Event::Start { pixel: line.origin });

    for i in 1..=steps {
        // Adding delta / steps each time would let rounding errors
        // pile up, and a tie could then fall either way.
        let exact = p0 + delta * f64::from(i) / f64::from(steps);
        let pixel = round(exact).as_ivec2();
        pixels.push(pixel);
        tracer.step(Event::Round { pixel, exact });
    }
    tracer.step(Event::Done);
    pixels
}

/// The nearest pixel centre; a half goes up if `halves_up`.
pub fn nearest(p: DVec2, halves_up: bool) -> DVec2 {
    if halves_up { (p + 0.5).floor() } else { (p - 0.5).ceil() }
}
