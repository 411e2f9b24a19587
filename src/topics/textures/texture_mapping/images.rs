//! The built-in images, each painted by a formula.

use std::f32::consts::{PI, TAU};
use std::sync::OnceLock;

use glam::{Vec2, Vec3, vec2, vec3};

use crate::framebuffer::Framebuffer;
use crate::render::pipeline::{linear, opaque};
use crate::topics::prelude::*;

choice!(Painted {
    /// Hills and a lake under a low sun, 96 × 96.
    Sunset = "sunset", "Sunset";
    /// So few texels that each can be seen, 4 × 4.
    Swatches = "swatches", "Swatches";
    /// A blue and white tile whose edges match, 64 × 64.
    Tile = "tile", "Tile";
    /// An invented world in longitude and latitude, 256 × 128.
    Planet = "planet", "Planet";
    /// One year's ring of a tree, 32 × 32.
    Wood = "wood", "Wood";
});

impl Painted {
    pub fn image(self) -> &'static Framebuffer {
        static MADE: [OnceLock<Framebuffer>; Painted::CHOICES.len()] = [const { OnceLock::new() }; _];
        MADE[self as usize].get_or_init(|| match self {
            Self::Sunset => paint(uvec2(96, 96), sunset),
            Self::Swatches => paint(uvec2(4, 4), swatches),
            Self::Tile => paint(uvec2(64, 64), tile),
            Self::Planet => paint(uvec2(256, 128), planet),
            Self::Wood => paint(uvec2(32, 32), wood),
        })
    }
}

/// Each texel is the mean of four samples.
fn paint(size: UVec2, color: fn(Vec2) -> Vec3) -> Framebuffer {
    let offsets = [vec2(0.125, 0.375), vec2(0.375, 0.875), vec2(0.625, 0.125), vec2(0.875, 0.625)];
    let texels = (0..size.x * size.y).map(|i| {
        let corner = uvec2(i % size.x, i / size.x).as_vec2();
        opaque(offsets.iter().map(|offset| color((corner + offset) / size.as_vec2())).sum::<Vec3>() / 4.0)
    });
    Framebuffer::from_colors(size, texels.collect())
}

fn hex(code: u32) -> Vec3 {
    linear(color::rgb(code))
}

fn blend(from: u32, to: u32, t: f32) -> Vec3 {
    hex(from).lerp(hex(to), t.clamp(0.0, 1.0))
}

fn sunset(p: Vec2) -> Vec3 {
    let ridge = |height: f32, pitch: f32, phase: f32| {
        let zigzag = |x: f32| (x.fract() - 0.5).abs();
        p.y < height + 0.3 * zigzag(pitch * p.x + phase) + 0.06 * zigzag(3.7 * pitch * p.x)
    };
    let glitters = (p.x - 0.64).abs() < 0.1 + 0.05 * (47.0 * p.y).sin() && (110.0 * p.y).sin() > 0.0;
    match () {
        () if p.y < 0.26 && glitters => blend(0xf08a5d, 0xffe29a, p.y / 0.26),
        () if p.y < 0.26 => blend(0x14507a, 0x2fa3b5, p.y / 0.26),
        () if ridge(0.26, 1.2, 0.8) => hex(0x2c2a5a),
        () if ridge(0.39, 2.1, 0.25) => blend(0xa8527f, 0x66397a, (p.y - 0.3) / 0.2),
        () if p.distance(vec2(0.64, 0.63)) < 0.15 => hex(0xfff3c4),
        () if p.y < 0.72 => blend(0xffc15e, 0xf2705f, (p.y - 0.42) / 0.3),
        () => blend(0xf2705f, 0x7a4a9c, (p.y - 0.72) / 0.28),
    }
}

fn swatches(p: Vec2) -> Vec3 {
    const ROWS: [[u32; 4]; 4] = [
        [0x1d4e89, 0xf6efe0, 0x2a9d8f, 0xf4b942],
        [0xe4572e, 0x2a9d8f, 0xf4b942, 0x1d4e89],
        [0xf6efe0, 0x1d4e89, 0xe4572e, 0xf6efe0],
        [0x2a9d8f, 0xf4b942, 0xf6efe0, 0xe4572e],
    ];
    hex(ROWS[(4.0 * p.y) as usize][(4.0 * p.x) as usize])
}

fn tile(p: Vec2) -> Vec3 {
    let (from_center, to_corner) = (p - 0.5, (0.5 - (p - 0.5).abs()).length());
    let (radius, petal) = (from_center.length(), (4.0 * from_center.to_angle()).cos().abs());
    hex(match () {
        () if radius < 0.07 || to_corner < 0.08 => 0xf0b23c,
        () if radius > 0.1 && radius < 0.16 + 0.19 * petal => 0x1f4fa3,
        () if (to_corner - 0.24).abs() < 0.025 || to_corner < 0.16 => 0x3f8fd0,
        () => 0xfaf7ef,
    })
}

fn planet(p: Vec2) -> Vec3 {
    let (east, north) = (Vec2::from_angle(TAU * p.x), Vec2::from_angle(PI * (p.y - 0.5)));
    // Waves in space, and not in the map, meet themselves at the seam and at the poles.
    let (mut q, mut height, mut size) = (2.6 * vec3(north.x * east.x, north.y, north.x * east.y), 0.0, 0.6);
    for _ in 0..5 {
        height += size * (q.x + 1.0).sin() * (q.y + q.z.sin()).cos();
        (q, size) = (1.9 * vec3(0.8 * q.y + 0.6 * q.z, 0.8 * q.z - 0.6 * q.y, q.x), 0.58 * size);
    }
    match height {
        _ if north.y.abs() + 0.1 * height > 0.94 => hex(0xf4f8fb),
        ..0.08 => blend(0x4fb6d6, 0x17539c, (0.08 - height) * 5.0),
        ..0.12 => hex(0xecdca4),
        _ => blend(0x4c9e4a, 0xb89a5c, (height - 0.25) * 2.5),
    }
}

fn wood(p: Vec2) -> Vec3 {
    let late = if p.x < 0.85 { (p.x / 0.85).powi(2) } else { (1.0 - p.x) / 0.15 };
    blend(0xe6b877, 0x84451c, late) * (0.95 + 0.05 * (TAU * 5.0 * p.x + 2.0 * (TAU * p.y).sin()).sin())
}
