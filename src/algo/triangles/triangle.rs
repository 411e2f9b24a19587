//! Setting a triangle up: in whole numbers, so that every test is exact.

use glam::{DVec2, I64Vec2, IVec2, UVec2};

use super::{Block, Edge, Ties};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rules {
    pub ties: Ties,
    /// Where in each pixel it is sampled, in 256ths.
    pub sample: I64Vec2,
    /// Whether a clockwise triangle has its edges reversed.
    pub either_winding: bool,
}

impl Rules {
    pub const STANDARD: Self =
        Self { ties: Ties::TOP_LEFT, sample: I64Vec2::splat(Triangle::PIXEL / 2), either_winding: true };
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Triangle {
    pub vertices: [I64Vec2; 3],
    /// Each edge lies opposite the vertex with its index.
    pub edges: [Edge; 3],
    pub clockwise: bool,
    sample: I64Vec2,
}

impl Triangle {
    /// Coordinates count 256ths of a pixel.
    pub const PIXEL: i64 = 256;

    pub fn new(points: [DVec2; 3], rules: Rules) -> Self {
        let snap = |p: DVec2| (p * Self::PIXEL as f64).map(f64::round_ties_even).as_i64vec2();
        let [a, b, c] = points.map(snap);
        let clockwise = (b - a).perp_dot(c - a) < 0;
        let reverse = clockwise && rules.either_winding;
        let ends = if reverse { [(c, b), (a, c), (b, a)] } else { [(b, c), (c, a), (a, b)] };
        let edges = ends.map(|(from, to)| Edge::new(from, to, rules.ties));
        Self { vertices: [a, b, c], edges, clockwise, sample: rules.sample }
    }

    /// From 256ths back to pixels.
    pub fn in_pixels(p: I64Vec2) -> DVec2 {
        p.as_dvec2() / Self::PIXEL as f64
    }

    /// Twice the area: what the three edge functions add up to, anywhere.
    pub fn twice_area(&self) -> i64 {
        self.edges[0].at(self.vertices[0])
    }

    /// The point that stands for `pixel`.
    pub fn sample(&self, pixel: IVec2) -> I64Vec2 {
        pixel.as_i64vec2() * Self::PIXEL + self.sample
    }

    /// The pixels of the framebuffer that the triangle might cover.
    pub fn bounding_box(&self, size: UVec2) -> Block {
        let [a, b, c] = self.vertices.map(|v| Self::in_pixels(v - self.sample));
        let min = a.min(b).min(c).ceil().as_ivec2().max(IVec2::ZERO);
        let end = (a.max(b).max(c).floor().as_ivec2() + 1).min(size.as_ivec2());
        let is_empty = self.twice_area() == 0 || min.cmpge(end).any();
        if is_empty { Block::default() } else { Block { min, end } }
    }

    /// The three edge functions at any point, in square pixels.
    pub fn edge_values(&self, p: DVec2) -> [f64; 3] {
        self.edges.map(|edge| Self::in_pixels(edge.to - edge.from).perp_dot(p - Self::in_pixels(edge.from)))
    }

    /// A vertex's weight is the share of the area that lies
    /// between `p` and the opposite edge.
    pub fn barycentric(&self, p: DVec2) -> Option<[f64; 3]> {
        let whole = self.twice_area() as f64 / Self::PIXEL.pow(2) as f64;
        // Adding zero turns −0 into 0.
        (whole != 0.0).then(|| self.edge_values(p).map(|e| e / whole + 0.0))
    }
}
