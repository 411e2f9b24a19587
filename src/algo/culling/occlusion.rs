//! Occlusion queries: try a box against the depth buffer
//! before paying for what is in it.

use glam::DVec3;

use super::Event;
use crate::trace::Tracer;

/// A box whose sides lie along the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub min: DVec3,
    pub max: DVec3,
}

impl Bounds {
    pub fn distance_to(self, p: DVec3) -> f64 {
        p.distance(p.max(self.min).min(self.max))
    }
}

/// What culling needs of a renderer.
pub trait Screen {
    /// How far the near plane's corners are from the eye.
    fn near_reach(&self) -> f64;
    fn eye(&self) -> DVec3;
    /// Rasterizes the box but writes nothing, and counts
    /// the pixels that pass the depth test.
    fn query(&mut self, bounds: Bounds) -> usize;
    fn draw(&mut self, piece: usize, faces: &[usize]);
}

pub fn is_hidden(piece: usize, bounds: Bounds, screen: &mut impl Screen, tracer: &mut impl Tracer<Event>) -> bool {
    // From in or beside the box its front is clipped away,
    // and a query would miss what is in plain view.
    if bounds.distance_to(screen.eye()) <= screen.near_reach() {
        tracer.step(Event::Query { piece, passed: None });
        return false;
    }
    let passed = screen.query(bounds);
    tracer.step(Event::Query { piece, passed: Some(passed) });
    passed == 0
}
