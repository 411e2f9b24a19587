//! The stages that make pixels.

use glam::{DVec3, IVec2, UVec2};

use super::{Corner, Event, Journey};
use crate::algo::triangles::{Method, Rules, Span, Triangle, fill};
use crate::trace::{Cancel, Silent, Tracer};

/// One triangle at the centre of one pixel.
#[derive(Clone, Copy, Debug)]
pub struct Fragment {
    pub pixel: IVec2,
    pub depth: f64,
    /// Its shares of the triangle's vertices.
    pub weights: DVec3,
}

/// The pixels of the triangle, and a fragment from among them.
pub fn rasterize(journey: &Journey, size: UVec2, tracer: &mut impl Tracer<Event>) -> (Vec<Span>, Option<Fragment>) {
    // Clipping leaves a convex polygon: cut it into a fan.
    let kept = if journey.culled { &[] } else { &journey.corners[..] };
    let fan: Vec<[Corner; 3]> = (2..kept.len()).map(|i| [kept[0], kept[i - 1], kept[i]]).collect();
    let set_up = |part: &[Corner; 3]| Triangle::new(part.map(|c| c.window.truncate()), Rules::STANDARD);
    let parts: Vec<Triangle> = fan.iter().map(set_up).collect();
    let spans = fill(&parts, size, Method::Scanline, &Cancel::default(), &mut Silent);
    tracer.step(Event::Rasterize);

    let largest = (0..fan.len()).max_by_key(|&i| spans[i].iter().map(|span| span.count()).sum::<usize>());
    let sample = largest.and_then(|i| {
        let middle = spans[i].get(spans[i].len() / 2)?;
        interpolate(fan[i], &parts[i], [(middle.first + middle.end) / 2, middle.y].into())
    });
    (spans.concat(), sample)
}

fn interpolate(corners: [Corner; 3], triangle: &Triangle, pixel: IVec2) -> Option<Fragment> {
    let on_screen = triangle.barycentric(pixel.as_dvec2() + 0.5)?;
    // Window depth is linear on the screen. Anything else
    // is linear only after it has been divided by w.
    let depth = (0..3).map(|i| on_screen[i] * corners[i].window.z).sum();
    let over_w: DVec3 = (0..3).map(|i| on_screen[i] * corners[i].weights / corners[i].clip.w).sum();
    Some(Fragment { pixel, depth, weights: over_w / over_w.element_sum() })
}

/// Whether a fragment is nearer than what its pixel holds.
pub fn depth_test(fragment: Option<Fragment>, stored: f64, tracer: &mut impl Tracer<Event>) -> bool {
    let nearer = fragment.is_some_and(|fragment| fragment.depth < stored);
    tracer.step(Event::DepthTest);
    nearer
}

/// A fragment's own normal, and the share of the light that it catches.
pub fn shade(
    fragment: Option<Fragment>,
    [a, b, c]: [DVec3; 3],
    light: DVec3,
    tracer: &mut impl Tracer<Event>,
) -> Option<(DVec3, f64)> {
    let lit = fragment.map(|Fragment { weights, .. }| {
        let normal = (weights.x * a + weights.y * b + weights.z * c).normalize_or_zero();
        (normal, normal.dot(light).max(0.0))
    });
    tracer.step(Event::Shade);
    lit
}
