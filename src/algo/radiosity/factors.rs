//! F(i, j) is the share of the light leaving patch i that lands on j.

use std::f32::consts::{PI, TAU};

use glam::{IVec2, Vec3};

use super::{Event, Patch};
use crate::algo::rays::{Geometry, Ray, Stream};
use crate::trace::Tracer;

/// For each patch i, every j that it sees, with F(i, j).
pub type Factors = Vec<Vec<(u32, f32)>>;

/// Keeps a ray clear of the surfaces at its two ends.
const LIFT: f32 = 2e-4;

/// F(a, b), from at most `samples` rays. `pair` seeds them.
pub fn form_factor(a: &Patch, b: &Patch, samples: u32, pair: IVec2, obstacles: &impl Geometry) -> f32 {
    let faces = |a: &Patch, b: &Patch| b.corners.iter().any(|&p| a.normal.dot(p - a.center) > LIFT);
    if !faces(a, b) || !faces(b, a) {
        return 0.0;
    }
    let is_far = a.center.distance(b.center) > 3.0 * (a.radius + b.radius);
    let rough = if is_far { between_centers(a, b) } else { from_point(a.center, a.normal, b) };

    // Rays go where they matter: to large factors, and above all to lamps.
    let weight = if a.is_lamp() || b.is_lamp() { 64.0 } else { 1.0 };
    let rays = ((rough * weight * samples as f32).ceil() as u32).clamp(1, samples);
    let mut sum = 0.0;
    for sample in 0..rays {
        // Most pairs have one ray, which needs no spreading out.
        let mut stream = if rays == 1 { Stream::independent(0, pair, 0) } else { Stream::new(0, pair, sample) };
        let (x, y) = (a.point(stream.pair()), b.point(stream.pair()));
        let (from, to) = (x + LIFT * a.normal, y + LIFT * b.normal);
        if from != to && !obstacles.is_blocked(Ray::new(from, to - from), from.distance(to)) {
            sum += if is_far { rough } else { from_point(x, a.normal, b) };
        }
    }
    sum / rays as f32
}

/// cos θa · cos θb · area / (π r²), which is good from far away.
fn between_centers(a: &Patch, b: &Patch) -> f32 {
    let way = b.center - a.center;
    let cosines = a.normal.dot(way).max(0.0) * b.normal.dot(-way).max(0.0);
    cosines * b.area / (PI * way.length_squared().powi(2))
}

/// Lambert's exact formula: each edge adds the angle that it spans,
/// times the tilt of the plane through it and x.
fn from_point(x: Vec3, normal: Vec3, to: &Patch) -> f32 {
    // Only what is above the horizon counts.
    let (mut outline, mut count) = ([Vec3::ZERO; 8], 0);
    for k in 0..4 {
        let (p, q) = (to.corners[k] - x, to.corners[(k + 1) % 4] - x);
        let (hp, hq) = (normal.dot(p), normal.dot(q));
        let crossing = ((hp < 0.0) != (hq < 0.0)).then(|| p.lerp(q, hp / (hp - hq)));
        for corner in [(hp >= 0.0).then_some(p), crossing].into_iter().flatten() {
            outline[count] = corner;
            count += 1;
        }
    }
    let mut sum = 0.0;
    for k in 0..count {
        let (p, q) = (outline[k], outline[(k + 1) % count]);
        let across = q.cross(p);
        sum += across.length().atan2(p.dot(q)) * normal.dot(across.normalize_or_zero());
    }
    (sum / TAU).max(0.0)
}

/// The whole matrix, from each row's F(i, j) for j > i:
/// A(i) F(i, j) = A(j) F(j, i).
pub fn by_reciprocity(patches: &[Patch], upper: &[impl AsRef<[f32]>], tracer: &mut impl Tracer<Event>) -> Factors {
    let mut factors = vec![Vec::new(); patches.len()];
    for (i, row) in upper.iter().enumerate() {
        for (j, &f) in (i + 1..).zip(row.as_ref()).filter(|(_, f)| **f > 0.0) {
            factors[i].push((j as u32, f));
            factors[j].push((i as u32, f * patches[i].area / patches[j].area));
        }
    }
    tracer.step(Event::Factors);
    factors
}
