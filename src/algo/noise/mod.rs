//! Noise: a smooth function of position that looks random, and is the
//! same each time it is asked.

pub mod pattern;
pub mod plane;
pub mod table;
#[cfg(test)]
mod tests;

use glam::{DVec3, IVec3, ivec3};

/// Random bits that depend only on a lattice point and the seed.
pub fn hash(point: IVec3, seed: u32) -> u32 {
    let p = point.as_uvec3();
    let mut bits = p.x.wrapping_mul(0x8da6_b343)
        ^ p.y.wrapping_mul(0xd816_3841)
        ^ p.z.wrapping_mul(0xcb1a_b31f)
        ^ seed.wrapping_add(1).wrapping_mul(0x9e37_79b9);
    bits = (bits ^ (bits >> 16)).wrapping_mul(0x85eb_ca6b);
    bits = (bits ^ (bits >> 13)).wrapping_mul(0xc2b2_ae35);
    bits ^ (bits >> 16)
}

/// 6t⁵ − 15t⁴ + 10t³ climbs from 0 to 1, with neither slope nor
/// curvature at its ends.
pub fn quintic(t: f64) -> f64 {
    t * t * t * (t * (6.0 * t - 15.0) + 10.0)
}

fn lerp(a: f64, b: f64, t: f64) -> f64 {
    a + t * (b - a)
}

/// From the centre of a cube to the middle of each edge.
#[rustfmt::skip]
const GRADIENTS: [[f64; 3]; 12] = [
    [1., 1., 0.], [-1., 1., 0.], [1., -1., 0.], [-1., -1., 0.],
    [1., 0., 1.], [-1., 0., 1.], [1., 0., -1.], [-1., 0., -1.],
    [0., 1., 1.], [0., -1., 1.], [0., 1., -1.], [0., -1., -1.],
];

/// Gradient noise in space: from about −1 to 1, and 0 at every point
/// with whole coordinates.
pub fn gradient(p: DVec3, seed: u32) -> f64 {
    let (cell, within) = (p.floor().as_ivec3(), p - p.floor());
    let ramp = |x, y, z| {
        let corner = ivec3(x, y, z);
        let bits = hash(cell.wrapping_add(corner), seed);
        let slope = DVec3::from(GRADIENTS[bits as usize % 12]);
        slope.dot(within - corner.as_dvec3())
    };
    let [u, v, w] = within.to_array().map(quintic);
    let edge = |y, z| lerp(ramp(0, y, z), ramp(1, y, z), u);
    let face = |z| lerp(edge(0, z), edge(1, z), v);
    lerp(face(0), face(1), w)
}

/// Octaves of gradient noise, each twice as fine and half as strong as
/// the last. Their weights are 1, ½, ¼…, so the sum stays within about
/// ±2, and mostly within ±1.
pub fn fractal(p: DVec3, octaves: u32, seed: u32) -> f64 {
    let (mut sum, mut frequency) = (0.0, 1.0);
    for octave in 0..octaves {
        let seed = seed.wrapping_add(octave);
        sum += gradient(p * frequency, seed) / frequency;
        frequency *= 2.0;
    }
    sum
}
