//! Filling by edge functions: ask every pixel of the box, each on its own.

use glam::IVec2;

use super::{Block, Event, Triangle};
use crate::trace::Tracer;

pub fn fill(triangle: &Triangle, bounds: Block, tracer: &mut impl Tracer<Event>) -> Vec<IVec2> {
    let mut pixels = Vec::new();
    for pixel in bounds.pixels() {
        let p = triangle.sample(pixel);
        // A triangle is where three half-planes overlap.
        let inside = triangle.edges.iter().all(|edge| edge.admits(p));
        if inside {
            pixels.push(pixel);
        }
        tracer.step(Event::Test { pixel, inside });
    }
    pixels
}
