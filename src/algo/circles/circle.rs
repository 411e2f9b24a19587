//! The midpoint circle: walk one octant, from the top to the diagonal.

use glam::{IVec2, ivec2};

use super::{Event, Region};
use crate::trace::Tracer;

pub fn midpoint_circle(r: i32, tracer: &mut impl Tracer<Event>) -> Vec<IVec2> {
    // Beyond the diagonal, the circle falls more than a row in each column.
    midpoint_circle_while(r, |x, y| x < y, tracer)
}

pub fn midpoint_circle_while(
    r: i32,
    goes_on: impl Fn(i32, i32) -> bool,
    tracer: &mut impl Tracer<Event>,
) -> Vec<IVec2> {
    // F = x² + y² − r² is negative inside. At a midpoint it is a whole
    // number d plus ¼, and the ¼ never decides whether it is negative.
    let (mut x, mut y, mut d) = (0, r, 1 - r);
    let mut arc = vec![ivec2(x, y)];
    tracer.step(Event::Start { at: arc[0], d: d.into() });

    while goes_on(x, y) {
        let (tested, diagonal) = (f64::from(d), d >= 0);
        x += 1;
        d += 2 * x + 1;
        if diagonal {
            y -= 1;
            d -= 2 * y;
        }
        let at = ivec2(x, y);
        arc.push(at);
        tracer.step(Event::Decide { at, region: Region::Flat, diagonal, d: tested, next: d.into() });
    }
    tracer.step(Event::Done);
    arc
}
