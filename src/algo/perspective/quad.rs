//! A textured square, cut into triangles and rasterized.

use glam::{DMat3, DVec2, UVec2, uvec2};

use super::{Event, Fragment, SQUARE, Vertex, correct, screen_linear};
use crate::algo::triangles::{Method, Rules, Span, Triangle, fill};
use crate::trace::{Cancel, Silent, Tracer};

pub struct Quad {
    /// Each with the pixels that it covers.
    pub triangles: Vec<([Vertex; 3], Vec<Span>)>,
}

impl Vertex {
    pub fn new(screen_from_uv: DMat3, uv: DVec2) -> Self {
        let p = screen_from_uv * uv.extend(1.0);
        let w = p.z;
        Self { at: p.truncate() / w, uv, w, over_w: uv.extend(1.0) / w }
    }
}

impl Quad {
    /// Has `pieces` × `pieces` cells, of two triangles each.
    pub fn new(screen_from_uv: Option<DMat3>, pieces: u32, size: UVec2, tracer: &mut impl Tracer<Event>) -> Self {
        // A corner with w ≤ 0 would be behind the eye.
        let in_front = |h: &DMat3| SQUARE.iter().all(|&uv| Vertex::new(*h, uv).w > 0.0);
        tracer.step(Event::Projected);
        let Some(h) = screen_from_uv.filter(in_front) else { return Self { triangles: Vec::new() } };

        let mut triangles = Vec::new();
        for cell in (0..pieces * pieces).map(|i| uvec2(i % pieces, i / pieces)) {
            let [a, b, c, d] = SQUARE.map(|corner| Vertex::new(h, (cell.as_dvec2() + corner) / f64::from(pieces)));
            triangles.extend([[a, b, c], [a, c, d]]);
        }
        tracer.step(Event::Divided);

        let on_screen = |triangle: &[Vertex; 3]| Triangle::new(triangle.map(|vertex| vertex.at), Rules::STANDARD);
        let outlines: Vec<Triangle> = triangles.iter().map(on_screen).collect();
        let spans = fill(&outlines, size, Method::Scanline, &Cancel::default(), &mut Silent);
        Self { triangles: triangles.into_iter().zip(spans).collect() }
    }

    /// The fragments in one column of pixels, from the bottom up.
    pub fn column(&self, x: i32, tracer: &mut impl Tracer<Event>) -> Vec<Fragment> {
        let mut hits = Vec::new();
        for (triangle, spans) in &self.triangles {
            let crossing = spans.iter().filter(|span| (span.first..span.end).contains(&x));
            hits.extend(crossing.map(|span| (span.y, *triangle)));
        }
        hits.sort_by_key(|(y, _)| *y);
        hits.into_iter().map(|(y, triangle)| Fragment::new(triangle, [x, y].into(), tracer)).collect()
    }
}

/// The furthest that screen-linear interpolation strays in the texture.
pub fn worst_error(fragments: &[Fragment], tracer: &mut impl Tracer<Event>) -> f64 {
    let errors = fragments.iter().map(|fragment| screen_linear(fragment).distance(correct(fragment)));
    let worst = errors.fold(0.0, f64::max);
    tracer.step(Event::Done);
    worst
}
