//! Filling by scanlines: find where each row enters and leaves, and fill between.

use glam::ivec2;

use super::{Block, Event, Span, Triangle};
use crate::trace::Tracer;

pub fn fill(triangle: &Triangle, bounds: Block, tracer: &mut impl Tracer<Event>) -> Vec<Span> {
    let (left, right) = (i64::from(bounds.min.x), i64::from(bounds.end.x));
    let mut spans = Vec::new();
    for y in bounds.min.y..bounds.end.y {
        let start = triangle.sample(ivec2(0, y));
        let (mut first, mut end) = (left, right);

        for edge in triangle.edges.iter().filter(|edge| edge.reaches(start.y)) {
            // Pixel x is inside when margin + slope·x ≥ 0. Solving that in
            // whole numbers leaves no rounding error to open a crack.
            let margin = edge.at(start) - edge.least;
            let slope = (edge.from.y - edge.to.y) * Triangle::PIXEL;
            if slope > 0 {
                first = first.max(-margin.div_euclid(slope)); // a left edge
            } else if slope < 0 {
                end = end.min(margin.div_euclid(-slope) + 1); // a right edge
            } else if margin < 0 {
                end = left; // a level edge that is not kept
            }
        }

        let first = first.min(right);
        let span = Span { y, first: first as i32, end: end.max(first) as i32 };
        if span.count() > 0 {
            spans.push(span);
        }
        tracer.step(Event::Row { span });
    }
    spans
}
