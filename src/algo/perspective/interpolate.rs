//! From the three vertices of a triangle to one of its pixels.

use glam::{DVec2, DVec3, IVec2};

use super::Event;
use crate::trace::Tracer;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Vertex {
    /// On the screen, in pixels.
    pub at: DVec2,
    pub uv: DVec2,
    pub w: f64,
    /// (u/w, v/w, 1/w): unlike u and v, linear on the screen.
    pub over_w: DVec3,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fragment {
    pub pixel: IVec2,
    pub triangle: [Vertex; 3],
    /// Barycentric, measured on the screen.
    pub weights: [f64; 3],
}

/// A way to find a fragment's texture coordinates.
pub type Rule = fn(&Fragment) -> DVec2;

impl Fragment {
    #[inline]
    pub fn new(triangle: [Vertex; 3], pixel: IVec2, tracer: &mut impl Tracer<Event>) -> Self {
        let center = pixel.as_dvec2() + 0.5;
        let [a, b, c] = triangle.map(|vertex| vertex.at - center);
        let areas = [b.perp_dot(c), c.perp_dot(a), a.perp_dot(b)];
        let whole: f64 = areas.iter().sum();
        let fragment = Self { pixel, triangle, weights: areas.map(|area| area / whole) };
        tracer.step(Event::Pixel(fragment));
        fragment
    }

    pub fn over_w(&self) -> DVec3 {
        self.mix(|vertex| vertex.over_w)
    }

    fn mix(&self, value: impl Fn(&Vertex) -> DVec3) -> DVec3 {
        (0..3).map(|i| self.weights[i] * value(&self.triangle[i])).sum()
    }
}

/// Mix what is linear on the screen, then undo the division.
pub fn correct(fragment: &Fragment) -> DVec2 {
    let mixed = fragment.over_w();
    mixed.truncate() / mixed.z
}

/// Right only if w is the same at all three vertices.
pub fn screen_linear(fragment: &Fragment) -> DVec2 {
    fragment.mix(|vertex| vertex.uv.extend(0.0)).truncate()
}

/// A mistake: u/w and v/w are taken for u and v.
pub fn undivided(fragment: &Fragment) -> DVec2 {
    fragment.over_w().truncate()
}

/// A mistake: w is no more linear on the screen than u is.
pub fn linear_w(fragment: &Fragment) -> DVec2 {
    undivided(fragment) * fragment.mix(|vertex| DVec3::splat(vertex.w)).x
}
