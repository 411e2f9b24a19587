//! Compositing: making one pixel out of several that each cover a part of it.
//!
//! A pixel is (r, g, b, α). Its colour is either straight, or premultiplied by α.

mod alpha;
mod matte;
mod operators;
mod stack;
#[cfg(test)]
mod tests;

pub use alpha::{Form, filter, premultiply, unpremultiply};
pub use matte::Screen;
pub use operators::{Factor, Operator, regions};
pub use stack::{Blend, back_to_front, front_to_back};

use glam::DVec4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// Four texels were averaged. `out` is premultiplied.
    Filter { alphas: DVec4, out: DVec4 },
    /// The camera saw the premultiplied `subject` in front of the screen.
    Film { subject: DVec4, shot: DVec4 },
    /// The shot has `excess` of the screen's colour.
    Matte { excess: f64, alpha: f64 },
    /// The screen's light was taken out. `out` is premultiplied.
    Unmix { out: DVec4 },
    /// The first layer, in the form that is used.
    Start { layer: usize, out: DVec4 },
    /// One more layer joined the rest.
    Blend { layer: usize, blend: Blend },
    /// The finished pixel, straight.
    Done { out: DVec4 },
}
