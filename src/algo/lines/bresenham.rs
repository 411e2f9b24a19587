//! Bresenham's line: whole numbers, additions and one comparison for each pixel.

use glam::IVec2;

use super::{Event, Octant, Tie};
use crate::trace::Tracer;

pub fn bresenham(line: Octant, tie: Tie, tracer: &mut impl Tracer<Event>) -> Vec<IVec2> {
    let d = 2 * i64::from(line.dy) - i64::from(line.dx);
    bresenham_from(d, line, tie, tracer)
}

/// `d` is 2·dx times the height of the line above the point
/// half way between the next two candidates.
pub fn bresenham_from(mut d: i64, line: Octant, tie: Tie, tracer: &mut impl Tracer<Event>) -> Vec<IVec2> {
    let (dx, dy) = (i64::from(line.dx), i64::from(line.dy));
    let on_tie = line.tie_goes_diagonally(tie);
    let mut y = 0;
    let mut pixels = vec![line.pixel(0, 0)];
    tracer.step(Event::Start { pixel: pixels[0] });

    for x in 1..=line.dx {
        let tested = d as f64;
        let diagonal = d > 0 || (d == 0 && on_tie);
        if diagonal {
            y += 1;
            d += 2 * (dy - dx);
        } else {
            d += 2 * dy;
        }
        let pixel = line.pixel(x, y);
        pixels.push(pixel);
        tracer.step(Event::Decide { pixel, d: tested, diagonal });
    }
    tracer.step(Event::Done);
    pixels
}
