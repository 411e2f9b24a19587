//! The volumes: a value from 0 to 1 at each point, and the colours that the values take.

use super::params::Model;
use crate::algo::noise;
use crate::topics::prelude::*;

/// The radius of the ball under the fur.
pub const SKIN: f64 = 0.7;

impl Model {
    pub fn value(self, p: DVec3, seed: u32) -> f64 {
        let value = match self {
            Self::Orbital => orbital(p),
            Self::Cloud => cloud(p, seed),
            Self::Fog => fog(p),
            Self::Fur => fur(p, seed),
            Self::Slab => 0.5,
        };
        value.clamp(0.0, 1.0)
    }

    /// In linear light.
    pub fn colors(self) -> [DVec3; 5] {
        let colors = match self {
            Self::Orbital => [0x3050d0, 0x40c0f0, 0xff8a48, 0xffd060, 0xfff6d8],
            Self::Cloud => [0xdde8ff, 0xf4f6ff, 0xffffff, 0xfff6e8, 0xffeed8],
            Self::Fog => [0xa8c4e8, 0xd0e0f4, 0xe8a070, 0xe07848, 0xd86838],
            Self::Fur => [0xfff4dc, 0xffdca0, 0xf0a048, 0xb86428, 0x582c18],
            Self::Slab => [0x2a9df0; 5],
        };
        colors.map(|hex| {
            let [r, g, b, _] = color::rgb(hex);
            [r, g, b].map(|byte| f64::from(color::decode_byte(byte))).into()
        })
    }
}

/// r² e^(−r) |3 cos² θ − 1| about a tilted axis, scaled to peak at 1.
fn orbital(p: DVec3) -> f64 {
    let p = 6.2 * p;
    let (r, along) = (p.length(), p.dot(dvec3(0.28, 0.96, 0.0)));
    (3.0 * along * along - r * r).abs() * (2.0 - r).exp() / 8.0
}

fn cloud(p: DVec3, seed: u32) -> f64 {
    let balls = [(dvec3(0.0, 0.08, 0.0), 0.56), (dvec3(-0.5, -0.15, 0.1), 0.36), (dvec3(0.5, -0.12, -0.05), 0.38)];
    let depths = balls.map(|(center, radius)| radius - p.distance(center));
    let depth = depths.into_iter().fold(f64::MIN, f64::max).min(p.y + 0.42);
    if depth < -0.25 { 0.0 } else { 0.15 + 3.0 * depth + 0.9 * noise::fractal(3.5 * p, 4, seed) }
}

fn fog(p: DVec3) -> f64 {
    let across = dvec2(p.x, p.z).map(|x| x - 0.68 * (x / 0.68).round());
    let pillar = (0.11 - across.length()).min(0.65 - p.y);
    let mist = 0.3 * (-1.8 * (p.y + 1.0)).exp();
    (0.55 + 6.0 * pillar.max(-0.9 - p.y)).max(mist)
}

/// One pattern of hairs serves every shell. Less of it is kept further out, so that they taper.
fn fur(p: DVec3, seed: u32) -> f64 {
    let height = (p.length() - SKIN) / (1.0 - SKIN);
    if height < 1e-6 {
        return 1.0;
    }
    let root = (p + 0.12 * height * height * DVec3::Y).normalize_or(DVec3::Y);
    let length = 0.35 + 1.1 * noise::gradient(30.0 * root, seed);
    if height < length.min(1.0) { 1.0 - 0.85 * height } else { 0.0 }
}
