//! The midpoint ellipse: walk one quadrant, across while it is flat and then down.

use glam::{IVec2, ivec2};

use super::{Event, Region};
use crate::trace::Tracer;

pub fn midpoint_ellipse(e: Ellipse, tracer: &mut impl Tracer<Event>) -> Vec<IVec2> {
    midpoint_ellipse_with(e, Ellipse::is_flat, true, tracer)
}

pub fn midpoint_ellipse_with(
    e: Ellipse,
    is_flat: impl Fn(Ellipse, i128, i128) -> bool,
    finishes_tip: bool,
    tracer: &mut impl Tracer<Event>,
) -> Vec<IVec2> {
    let (a2, b2) = (e.a * e.a, e.b * e.b);
    let mut arc = Vec::new();
    let mut plot = |x, y| {
        let at = ivec2(x as i32, y as i32);
        arc.push(at);
        at
    };
    // d is 4F, which is whole at every midpoint.
    let f = |d: i128| d as f64 / 4.0;

    // Region 1: east or south-east?
    let (mut x, mut y) = (0, e.b);
    let mut d = e.at_halves(2, 2 * y - 1);
    tracer.step(Event::Start { at: plot(x, y), d: f(d) });
    while is_flat(e, x, y) {
        let (tested, diagonal) = (f(d), d >= 0);
        x += 1;
        d += 4 * b2 * (2 * x + 1);
        if diagonal {
            y -= 1;
            d -= 8 * a2 * y;
        }
        tracer.step(Event::Decide { at: plot(x, y), region: Region::Flat, diagonal, d: tested, next: f(d) });
    }

    // Region 2: south or south-east?
    if y > 0 {
        d = e.at_halves(2 * x + 1, 2 * y - 2);
        tracer.step(Event::Turn { last: ivec2(x as i32, y as i32), d: f(d) });
    }
    while y > 0 {
        let (tested, diagonal) = (f(d), d < 0);
        y -= 1;
        d += 4 * a2 * (1 - 2 * y);
        if diagonal {
            x += 1;
            d += 8 * b2 * x;
        }
        tracer.step(Event::Decide { at: plot(x, y), region: Region::Steep, diagonal, d: tested, next: f(d) });
    }

    // A thin ellipse comes down to its axis before it ends.
    while finishes_tip && x < e.a {
        x += 1;
        tracer.step(Event::Tip { at: plot(x, 0) });
    }
    tracer.step(Event::Done);
    arc
}

/// Half the width and half the height. a²b² can outgrow 64 bits.
#[derive(Clone, Copy, Debug)]
pub struct Ellipse {
    pub a: i128,
    pub b: i128,
}

impl Ellipse {
    pub fn new(radii: IVec2) -> Self {
        Self { a: radii.x.into(), b: radii.y.into() }
    }

    /// 4F at (x/2, y/2), where F = b²x² + a²y² − a²b² is negative inside.
    fn at_halves(self, x: i128, y: i128) -> i128 {
        let Self { a, b } = self;
        (b * x).pow(2) + (a * y).pow(2) - (2 * a * b).pow(2)
    }

    /// Whether the gradient of F points more up than across.
    pub fn slopes_gently(self, x: i128, y: i128) -> bool {
        self.a.pow(2) * y > self.b.pow(2) * x
    }

    /// A sharp bend can turn steep within one pixel, so the slope is not
    /// enough: the curve must also reach the next column by the next row.
    fn is_flat(self, x: i128, y: i128) -> bool {
        self.slopes_gently(x, y) && self.at_halves(2 * x + 1, 2 * y - 2) < 0
    }
}
