//! One triangle's way from a model to the screen.

mod fragments;
mod geometry;

pub use fragments::{Fragment, depth_test, rasterize, shade};
pub use geometry::{Corner, Journey, viewport};

use crate::trace::Tracer;

/// The stages, in order.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Event {
    Fetch,
    Model,
    View,
    Project,
    Clip,
    Divide,
    Viewport,
    Cull,
    Rasterize,
    DepthTest,
    Shade,
    Done,
}

/// How many pixels hold a triangle. An empty one has the id 0.
pub fn covered(ids: &[u32], tracer: &mut impl Tracer<Event>) -> u32 {
    let covered = ids.iter().map(|&id| u32::from(id != 0)).sum();
    tracer.step(Event::Done);
    covered
}
