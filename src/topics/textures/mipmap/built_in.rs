//! The built-in textures. They are small, so that single texels can be seen and the pyramid is built in no time.

use glam::{Vec2, vec2};

use crate::framebuffer::{Framebuffer, Rgba};
use crate::topics::prelude::*;

choice!(BuiltIn {
    /// Black and white squares, 64 × 64.
    Checker = "checker", "Checker";
    /// Lines one texel wide, 128 × 128.
    Grid = "grid", "Grid";
    /// A wall whose sides are odd, 105 × 75.
    Bricks = "bricks", "Bricks";
    /// Leaves among clear texels that hide the colour magenta, 64 × 64.
    Leaves = "leaves", "Leaves";
});

impl BuiltIn {
    pub fn size(self) -> UVec2 {
        match self {
            Self::Checker | Self::Leaves => uvec2(64, 64),
            Self::Grid => uvec2(128, 128),
            Self::Bricks => uvec2(105, 75),
        }
    }

    pub fn image(self) -> Framebuffer {
        let texel = match self {
            Self::Checker => checker,
            Self::Grid => grid,
            Self::Bricks => bricks,
            Self::Leaves => leaves,
        };
        let size = self.size();
        Framebuffer::from_colors(size, (0..size.y).flat_map(|y| (0..size.x).map(move |x| texel(x, y))).collect())
    }
}

fn checker(x: u32, y: u32) -> Rgba {
    color::rgb(if (x / 8 + y / 8).is_multiple_of(2) { 0x000000 } else { 0xffffff })
}

fn grid(x: u32, y: u32) -> Rgba {
    color::rgb(if x.is_multiple_of(16) || y.is_multiple_of(16) { 0xffffff } else { 0x14508c })
}

fn bricks(x: u32, y: u32) -> Rgba {
    const CLAYS: [u32; 5] = [0xa8442a, 0x8f3622, 0xbf5b36, 0x7d3326, 0xb24f33];
    let course = y / 15;
    let along = (x + course * 14) % 105;
    let is_mortar = y % 15 < 2 || along % 35 < 2;
    let [r, g, b, a] = color::rgb(if is_mortar { 0xe4dccb } else { CLAYS[(course * 2 + along / 35) as usize % 5] });
    let grain = ((x * 73 + y * 151).wrapping_pow(2).wrapping_mul(0x9e37_79b9) >> 28) as u8;
    [r + grain, g + grain, b + grain, a]
}

fn leaves(x: u32, y: u32) -> Rgba {
    const LEAVES: [(f32, u32); 4] = [(0.8, 0x2e8b3d), (2.2, 0x5aa832), (2.6, 0x1f7040), (1.1, 0x7fb52c)];
    let (angle, green) = LEAVES[(y / 32 * 2 + x / 32) as usize];
    let p = Vec2::from_angle(-angle).rotate(vec2((x % 32) as f32, (y % 32) as f32) - 15.5);
    let half_width = 8.5 * (1.0 - (p.x / 17.0).powi(2));
    let is_vein = p.y.abs() < 0.6 || (p.x - p.y.abs()).rem_euclid(7.0) < 0.9;
    match p.y.abs() < half_width {
        true => color::rgb(if is_vein { 0xc5e384 } else { green }),
        false => [255, 0, 255, 0],
    }
}
