//! One level of a texture, repeating in both directions.

use glam::{I64Vec2, UVec2, Vec4, uvec2};
use rayon::prelude::*;

#[derive(Clone, Debug, PartialEq)]
pub struct Level {
    pub size: UVec2,
    /// Row by row from the bottom.
    pub texels: Vec<Vec4>,
}

impl Level {
    pub fn from_fn(size: UVec2, texel: impl Fn(UVec2) -> Vec4 + Sync) -> Self {
        // Only a large level is worth sharing among threads.
        let indices = (0..size.x * size.y).into_par_iter().with_min_len(1 << 14);
        let texels = indices.map(|i| texel(uvec2(i % size.x, i / size.x)));
        Self { size, texels: texels.collect() }
    }

    pub fn wrap(&self, texel: I64Vec2) -> UVec2 {
        texel.rem_euclid(self.size.as_i64vec2()).as_uvec2()
    }

    pub fn texel(&self, texel: I64Vec2) -> Vec4 {
        let texel = self.wrap(texel);
        self.row(texel.y)[texel.x as usize]
    }

    pub fn row(&self, y: u32) -> &[Vec4] {
        let width = self.size.x as usize;
        &self.texels[y as usize * width..][..width]
    }
}
