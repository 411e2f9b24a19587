//! What is sampled: a triangle, and the shaders that may light it.

use glam::{DVec2, dvec2};

use crate::geometry::signed_area;

/// A counter-clockwise triangle. Unlike a rasterizer's,
/// its vertices are not snapped, so that areas are exact.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shape(pub [DVec2; 3]);

impl Shape {
    pub fn new([a, b, c]: [DVec2; 3]) -> Self {
        Self(if signed_area(&[a, b, c]) < 0.0 { [a, c, b] } else { [a, b, c] })
    }

    /// Positive on the inner side of the edge that leaves vertex i.
    pub fn edge_function(&self, i: usize, p: DVec2) -> f64 {
        self.edge(i).perp_dot(p - self.0[i])
    }

    /// A point exactly on an edge belongs to a top or left one.
    pub fn covers(&self, p: DVec2) -> bool {
        (0..3).all(|i| {
            let (e, way) = (self.edge_function(i, p), self.edge(i));
            e > 0.0 || (e == 0.0 && (way.y < 0.0 || (way.y == 0.0 && way.x < 0.0)))
        })
    }

    fn edge(&self, i: usize) -> DVec2 {
        self.0[(i + 1) % 3] - self.0[i]
    }
}

pub fn plain(_: DVec2) -> f64 {
    1.0
}

/// Edges that only the shader knows about.
pub fn stripes(p: DVec2) -> f64 {
    if p.dot(dvec2(0.23, 0.07)).rem_euclid(1.0) < 0.5 { 1.0 } else { 0.1 }
}
