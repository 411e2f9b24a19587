//! Choosing a random point on the lights, more often where they are bright.

use glam::{DMat4, Vec2, Vec3};

use crate::algo::rays::triangle_weights;
use crate::mesh::Model;

/// A triangle that shines from its front.
pub struct Emitter {
    /// They stand just clear of it, so that it does not shade itself.
    corners: [Vec3; 3],
    pub normal: Vec3,
    pub emission: Vec3,
}

#[derive(Default)]
pub struct Lights {
    emitters: Vec<Emitter>,
    /// The power of each emitter and of all those before it.
    running: Vec<f64>,
    total: f64,
}

impl Lights {
    /// Adds a model's glowing triangles. The matrix scales evenly.
    pub fn add(&mut self, model: &Model, world_from_model: DMat4) {
        let scale = world_from_model.x_axis.length();
        for triangle in 0..model.mesh.triangles.len() {
            let emission = model.material(triangle).emission.max(Vec3::ZERO);
            if emission == Vec3::ZERO {
                continue;
            }
            let own = model.mesh.corners(triangle).map(|p| p.as_dvec3());
            let [a, b, c] = own.map(|p| world_from_model.transform_point3(p));
            let across = (b - a).cross(c - a);
            let Some(normal) = across.try_normalize() else { continue };
            // Rounding errors grow with the coordinates.
            let sizes = own.map(|p| scale * p).into_iter().chain([a, b, c]);
            let gap = 2e-6 * sizes.map(|p| p.length()).fold(0.0, f64::max);
            let corners = [a, b, c].map(|p| (p + gap * normal).as_vec3());
            let normal = normal.as_vec3();
            self.total += across.length() / 2.0 * f64::from(emission.element_sum());
            self.running.push(self.total);
            self.emitters.push(Emitter { corners, normal, emission });
        }
    }

    pub fn is_empty(&self) -> bool {
        self.emitters.is_empty()
    }

    pub fn choose(&self, u: Vec2) -> Option<(Vec3, &Emitter)> {
        let power = f64::from(u.x) * self.total;
        let index = self.running.partition_point(|&sum| sum <= power);
        let emitter = self.emitters.get(index)?;
        // Where u.x fell within this emitter's share is as good as new.
        let before = if index == 0 { 0.0 } else { self.running[index - 1] };
        let x = (power - before) / (self.running[index] - before);
        let weights = triangle_weights(Vec2::new(x as f32, u.y));
        let [a, b, c] = emitter.corners;
        Some((a + weights.y * (b - a) + weights.z * (c - a), emitter))
    }

    /// How likely `choose` is to give a direction, per steradian, in which
    /// a light lies at this distance, tilted by an angle with this cosine.
    pub fn density(&self, emission: Vec3, distance: f32, cos: f32) -> f32 {
        let per_area = emission.element_sum() / self.total as f32;
        (per_area * distance * distance / cos).clamp(1e-18, 1e18)
    }
}
