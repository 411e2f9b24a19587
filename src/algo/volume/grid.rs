//! Values stored at the points of a lattice, and read between them.

use glam::{DVec3, UVec3, uvec3};
use rayon::prelude::*;

/// It fills the cube from −1 to 1, with a voxel at each corner.
pub struct Grid {
    side: u32,
    pub values: Vec<f32>,
}

impl Grid {
    /// `side` is at least 2.
    pub fn new(side: u32, field: impl Fn(DVec3) -> f64 + Sync) -> Self {
        let gap = 2.0 / f64::from(side - 1);
        let value = |i: u32| {
            let voxel = uvec3(i % side, i / side % side, i / side / side);
            field(voxel.as_dvec3() * gap - 1.0) as f32
        };
        let values = (0..side.pow(3)).into_par_iter().map(value).collect();
        Self { side, values }
    }

    /// The eight values round `p`, with x changing fastest, and how
    /// far across their cell it lies.
    #[inline]
    pub fn cell(&self, p: DVec3) -> ([f64; 8], DVec3) {
        let last = f64::from(self.side - 1);
        let at = ((p + 1.0) * 0.5).clamp(DVec3::ZERO, DVec3::ONE) * last;
        let low = at.as_uvec3().min(UVec3::splat(self.side - 2));
        let (y, z) = (self.side, self.side * self.side);
        let first = low.x + low.y * y + low.z * z;
        let offsets = [0, 1, y, y + 1, z, z + 1, z + y, z + y + 1];
        let read = |offset| f64::from(self.values[(first + offset) as usize]);
        (offsets.map(read), at - low.as_dvec3())
    }

    /// Four blends along x, two along y, and one along z.
    #[inline]
    pub fn trilinear(&self, p: DVec3) -> f64 {
        let (v, f) = self.cell(p);
        let mix = |a: f64, b: f64, t: f64| a + t * (b - a);
        let edge = |i: usize| mix(v[i], v[i + 1], f.x);
        let face = |i: usize| mix(edge(i), edge(i + 2), f.y);
        mix(face(0), face(4), f.z)
    }

    /// By central differences, one voxel to each side.
    pub fn gradient(&self, p: DVec3) -> DVec3 {
        let h = 2.0 / f64::from(self.side - 1);
        let rise = |axis: DVec3| self.trilinear(p + h * axis) - self.trilinear(p - h * axis);
        DVec3::from(DVec3::AXES.map(rise)) / (2.0 * h)
    }
}
