//! The midpoint line: ask the line's equation on which side a midpoint lies.

use glam::IVec2;

use super::{Event, Octant, Tie};
use crate::trace::Tracer;

pub fn midpoint(line: Octant, tie: Tie, tracer: &mut impl Tracer<Event>) -> Vec<IVec2> {
    // F is zero on the line, and positive below it.
    let f = |x: f64, y: f64| f64::from(line.dy) * x - f64::from(line.dx) * y;
    midpoint_from(f(1.0, 0.5), line, tie, tracer)
}

/// `d` is F at the next midpoint. It is a multiple of ½, so `f64` holds it exactly.
pub fn midpoint_from(mut d: f64, line: Octant, tie: Tie, tracer: &mut impl Tracer<Event>) -> Vec<IVec2> {
    let on_tie = line.tie_goes_diagonally(tie);
    let mut y = 0;
    let mut pixels = vec![line.pixel(0, 0)];
    tracer.step(Event::Start { pixel: pixels[0] });

    for x in 1..=line.dx {
        let diagonal = d > 0.0 || (d == 0.0 && on_tie);
        y += i32::from(diagonal);
        let pixel = line.pixel(x, y);
        pixels.push(pixel);
        tracer.step(Event::Decide { pixel, d, diagonal });

        // F is linear: a step along adds dy, a step across takes dx.
        d += f64::from(line.dy);
        if diagonal {
            d -= f64::from(line.dx);
        }
    }
    tracer.step(Event::Done);
    pixels
}
