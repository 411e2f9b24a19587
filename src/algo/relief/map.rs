//! Maps of heights, normals and colours.

use std::ops::{Add, Mul};

use glam::{UVec2, Vec2, uvec2, vec2};
use rayon::prelude::*;

/// A square that repeats. A march reads it many times for each
/// pixel, so its side is a power of two: a mask wraps it.
pub struct Map<T> {
    pub side: u32,
    /// Row by row from the bottom.
    pub texels: Vec<T>,
}

impl<T: Copy + Send + Add<Output = T> + Mul<f32, Output = T>> Map<T> {
    pub fn from_texels(side: u32, texel: impl Fn(UVec2) -> T + Sync) -> Self {
        assert!(side.is_power_of_two());
        let all = (0..side * side).into_par_iter().with_min_len(1 << 12);
        let texels = all.map(|i| texel(uvec2(i % side, i / side)));
        Self { side, texels: texels.collect() }
    }

    pub fn from_uv(side: u32, value: impl Fn(Vec2) -> T + Sync) -> Self {
        Self::from_texels(side, |at| value((at.as_vec2() + 0.5) / side as f32))
    }

    /// Bilinear, between the four nearest centres.
    #[inline(always)]
    pub fn at(&self, uv: Vec2) -> T {
        let at = uv * self.side as f32 - 0.5;
        let floor = |x: f32| (x as i32).wrapping_sub((x < 0.0).into());
        let (x, y) = (floor(at.x), floor(at.y));
        let (s, t) = (at.x - x as f32, at.y - y as f32);
        let wrap = |i: i32, by| i.wrapping_add(by) as u32 & (self.side - 1);
        let texel = |i, j| self.texels[(wrap(y, j) * self.side + wrap(x, i)) as usize];
        let row = |j| texel(0, j) * (1.0 - s) + texel(1, j) * s;
        row(0) * (1.0 - t) + row(1) * t
    }
}

#[derive(Clone, Copy)]
pub struct Relief<'a> {
    /// From 0 for black to 1 for white.
    pub map: &'a Map<f32>,
    /// How high white is.
    pub top: f32,
}

impl Relief<'_> {
    #[inline(always)]
    pub fn height(self, uv: Vec2) -> f32 {
        self.top * self.map.at(uv)
    }

    /// (dh/du, dh/dv), from a texel to either side.
    #[inline(always)]
    pub fn slope(self, uv: Vec2) -> Vec2 {
        let texel = 1.0 / self.map.side as f32;
        let rise = |by| self.height(uv + by) - self.height(uv - by);
        vec2(rise(texel * Vec2::X), rise(texel * Vec2::Y)) / (2.0 * texel)
    }

    /// The height of a mesh with so many cells along the map,
    /// each cut along its rising diagonal.
    pub fn meshed(self, uv: Vec2, pieces: u32) -> f32 {
        let at = uv * pieces as f32;
        let corner = |by| self.height((at.floor() + by) / pieces as f32);
        let f = at.fract_gl();
        let side = if f.x > f.y { Vec2::X } else { Vec2::Y };
        let (less, more) = (f.min_element(), f.max_element());
        (1.0 - more) * corner(Vec2::ZERO) + (more - less) * corner(side) + less * corner(Vec2::ONE)
    }
}
