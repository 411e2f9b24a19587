//! Water drawn from two pictures: what a flat pond would reflect, and
//! what would be seen through it. Ripples only move the look-ups.

use glam::{Vec2, Vec3, Vec3A, vec3};

use super::Pond;

pub const INDEX: f32 = 1.333;

/// Values on a grid, with the first at (0, 0) and the next at (1, 0).
pub struct Plane {
    pub width: usize,
    pub height: usize,
    pub values: Vec<Vec3A>,
}

impl Plane {
    /// Bilinear, and clamped at the edges.
    #[inline]
    pub fn at(&self, p: Vec2) -> Vec3A {
        let x = p.x.max(0.0).min((self.width - 1) as f32);
        let y = p.y.max(0.0).min((self.height - 1) as f32);
        let (i, j) = (x as u16, y as u16);
        let (s, t) = (x - f32::from(i), y - f32::from(j));
        let (i, j) = (usize::from(i), usize::from(j));
        let right = (i + 1).min(self.width - 1);
        let row = |j: usize| {
            let start = j * self.width;
            self.values[start + i].lerp(self.values[start + right], s)
        };
        row(j).lerp(row((j + 1).min(self.height - 1)), t)
    }
}

/// Unit normals by central differences, with y up and north along −z.
/// `spacing` is a cell's side, in the unit of the heights.
pub fn normals(pond: &Pond, spacing: f64) -> Plane {
    let n = pond.cells;
    let h = |x: usize, y: usize| pond.height[y * n + x];
    let mut values = Vec::with_capacity(n * n);
    for y in 0..n {
        for x in 0..n {
            let east = h((x + 1).min(n - 1), y) - h(x.saturating_sub(1), y);
            let north = h(x, (y + 1).min(n - 1)) - h(x, y.saturating_sub(1));
            let normal = vec3(-east as f32, 2.0 * spacing as f32, north as f32);
            values.push(normal.normalize_or(Vec3::Y).into());
        }
    }
    Plane { width: n, height: n, values }
}

/// The share of light that water reflects, by Fresnel's equations.
#[inline]
pub fn reflectance(cos: f32) -> f32 {
    crate::algo::optics::fresnel(cos.clamp(0.0, 1.0), 1.0, INDEX)
}
