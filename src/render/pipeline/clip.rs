//! Sutherland–Hodgman in clip space, for the few triangles that need it.

use glam::{DVec3, DVec4, Vec4, dvec4};

/// Nothing smaller is divided by.
pub const LEAST_W: f32 = 1e-30;

/// With no near plane, a cut can come so close to the eye that this share of the triangle's w is only rounding error.
const NOISE: f64 = 1e-12;

#[derive(Clone, Copy)]
pub struct Corner {
    pub clip: DVec4,
    /// Where it is in the triangle that was clipped.
    pub weights: DVec3,
}

/// The part of a triangle where w is positive, |x| and |y| are at most `reach`·w and, if `in_depth`, |z| is at most w.
pub fn clip(triangle: [Vec4; 3], reach: f64, in_depth: bool) -> Vec<Corner> {
    let mut polygon: Vec<_> =
        (0..3).map(|i| Corner { clip: triangle[i].as_dvec4(), weights: DVec3::AXES[i] }).collect();
    let mut keep = |plane: DVec4, least: f64| {
        let height = |corner: &Corner| plane.dot(corner.clip) - least;
        if polygon.iter().any(|corner| height(corner) < 0.0) {
            polygon = cut(&polygon, height);
        }
    };
    for side in [1.0, -1.0] {
        if in_depth {
            keep(dvec4(0.0, 0.0, side, 1.0), 0.0);
        }
        keep(dvec4(side, 0.0, 0.0, reach), 0.0);
        keep(dvec4(0.0, side, 0.0, reach), 0.0);
    }
    let largest = triangle.iter().fold(0.0, |most, corner| corner.w.max(most));
    keep(DVec4::W, f64::from(LEAST_W) + if in_depth { 0.0 } else { NOISE * f64::from(largest) });
    polygon
}

fn cut(polygon: &[Corner], height: impl Fn(&Corner) -> f64) -> Vec<Corner> {
    let mut kept = Vec::with_capacity(polygon.len() + 1);
    for (from, to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        let is_inside = height(from) >= 0.0;
        if is_inside {
            kept.push(*from);
        }
        if is_inside != (height(to) >= 0.0) {
            // Always from the inside out, so that two triangles cut their shared edge at the very same point.
            let (a, b) = if is_inside { (from, to) } else { (to, from) };
            let t = height(a) / (height(a) - height(b));
            kept.push(Corner { clip: a.clip + (b.clip - a.clip) * t, weights: a.weights.lerp(b.weights, t) });
        }
    }
    kept
}
