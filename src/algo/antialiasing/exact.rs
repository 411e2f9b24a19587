//! The answer that samples only estimate.

use glam::DVec2;

use super::{Filter, Shape};
use crate::geometry::{Rect, cut, edges, signed_area};

/// The part of `window` that the triangle covers.
pub fn clipped(shape: &Shape, window: Rect) -> Vec<DVec2> {
    if signed_area(&shape.0) <= 0.0 {
        return Vec::new();
    }
    (0..3).fold(window.corners().to_vec(), |polygon, i| cut(&polygon, |p| shape.edge_function(i, p)))
}

/// The integral over the triangle of the filter at `center`.
/// For the box, that is the area of the clipped polygon.
pub fn exact_coverage(shape: &Shape, filter: Filter, center: DVec2) -> f64 {
    let mut integral = 0.0;
    // In each quadrant the weight is at most quadratic. Its mean
    // over a triangle is then its mean at the edges' midpoints.
    for corner in Rect::centered(center, DVec2::splat(2.0 * filter.radius())).corners() {
        let polygon = clipped(shape, Rect::around([center, corner]));
        for (b, c) in edges(&polygon) {
            let piece = [polygon[0], b, c];
            let weights: f64 = edges(&piece).map(|(p, q)| filter.weight(p.midpoint(q) - center)).sum();
            integral += signed_area(&piece) * weights / 3.0;
        }
    }
    integral.clamp(0.0, 1.0)
}
