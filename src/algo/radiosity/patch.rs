//! Flat pieces of surface, each with one radiosity.

use glam::{Vec2, Vec3, vec2};

use super::Event;
use crate::algo::rays::triangle_weights;
use crate::trace::Tracer;

/// A convex quadrilateral, lit on the side from which its corners run
/// counter-clockwise. A triangle has one corner twice.
#[derive(Clone, Copy, Debug)]
pub struct Patch {
    pub corners: [Vec3; 4],
    pub center: Vec3,
    pub normal: Vec3,
    pub area: f32,
    /// From the centre to the farthest corner.
    pub radius: f32,
    pub albedo: Vec3,
    pub emission: Vec3,
    /// The wall or object that it is part of.
    pub surface: usize,
    /// The share of its area that lies in its first three corners.
    split: f32,
}

impl Patch {
    pub fn new(corners: [Vec3; 4], albedo: Vec3, emission: Vec3, surface: usize) -> Self {
        let [a, b, c, d] = corners;
        let across = (c - a).cross(d - b);
        let (normal, area) = (across.normalize_or_zero(), across.length() / 2.0);
        let split = (b - a).cross(c - a).length() / across.length();
        let center = (a + c + b * split + d * (1.0 - split)) / 3.0;
        let radius = corners.iter().map(|p| p.distance(center)).fold(0.0, f32::max);
        Self { corners, center, normal, area, radius, albedo, emission, surface, split }
    }

    pub fn is_lamp(&self) -> bool {
        self.emission != Vec3::ZERO
    }

    /// Of a radiosity, averaged over red, green and blue.
    pub fn power(&self, radiosity: Vec3) -> f32 {
        radiosity.element_sum() * self.area * (1.0 / 3.0)
    }

    /// Spreads the unit square evenly over the patch.
    pub fn point(&self, u: Vec2) -> Vec3 {
        let [a, b, c, d] = self.corners;
        if (a + c).abs_diff_eq(b + d, 1e-6) {
            return a + u.x * (b - a) + u.y * (d - a);
        }
        let (third, x) =
            if u.x < self.split { (b, u.x / self.split) } else { (d, (u.x - self.split) / (1.0 - self.split)) };
        let weights = triangle_weights(vec2(x, u.y));
        a * weights.x + c * weights.y + third * weights.z
    }
}

/// The columns and rows that make a face's patches about `size` across.
pub fn cuts(face: &Patch, size: f32) -> [usize; 2] {
    let [a, b, c, d] = face.corners;
    let sides = [a.distance(b).max(d.distance(c)), a.distance(d).max(b.distance(c))];
    sides.map(|side| ((side / size - 0.01).ceil() as usize).max(1))
}

pub fn cut(faces: &[Patch], size: f32, tracer: &mut impl Tracer<Event>) -> Vec<Patch> {
    let mut patches = Vec::new();
    for face in faces {
        let ([a, b, c, d], [columns, rows]) = (face.corners, cuts(face, size));
        let at = |x: usize, y: usize| {
            let u = x as f32 / columns as f32;
            a.lerp(b, u).lerp(d.lerp(c, u), y as f32 / rows as f32)
        };
        for y in 0..rows {
            for x in 0..columns {
                let corners = [at(x, y), at(x + 1, y), at(x + 1, y + 1), at(x, y + 1)];
                patches.push(Patch::new(corners, face.albedo, face.emission, face.surface));
            }
        }
    }
    patches.retain(|patch| patch.area > 1e-10);
    tracer.step(Event::Cut);
    patches
}
