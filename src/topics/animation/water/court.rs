//! The pond's surroundings: a tiled basin, a paved court, an arcade and the sky. The water lies at y = 0, within 1 of the origin.

use glam::{Vec2, Vec3A, vec2, vec3a};

/// The pond's side, in centimetres.
pub const SIDE: f64 = 200.0;
pub const SUN: Vec3A = vec3a(0.1, 0.8, -0.5916);
const DEPTH: f32 = 0.4;
const ARCADE: f32 = -1.25;

/// How much of a pixel of this width lies on the positive side of an edge.
pub fn cover(distance: f32, blur: f32) -> f32 {
    (distance / blur.max(1e-6) + 0.5).clamp(0.0, 1.0)
}

/// The index of the tile of side 1 that `x` is in, and how far it is to the nearest joint.
fn tile(x: f32) -> (i32, f32) {
    let shifted = x.clamp(-1000.0, 1000.0) + 1024.0;
    let index = shifted as i32;
    (index, 0.5 - (shifted - index as f32 - 0.5).abs())
}

/// Tiles of side 1: a shade from 0 to 1 for each, and how much joint there is.
fn tiles(at: Vec2, joint: f32, blur: Vec2) -> (f32, f32) {
    let ((i, x), (j, y)) = (tile(at.x), tile(at.y));
    let line = |distance: f32, blur: f32| cover(joint - distance, blur) - cover(-joint - distance, blur);
    let shade = (i * 73 + j * 151 + i * j * 7) % 17;
    (shade as f32 / 16.0, line(x, blur.x).max(line(y, blur.y)))
}

pub fn sky(way: Vec3A) -> Vec3A {
    let up = way.y.abs();
    vec3a(2.4, 1.9, 1.35).lerp(vec3a(0.3, 0.8, 1.9), up * 1.25 / (up + 0.25))
}

/// The arcade's colour along a ray, and how much of the pixel it hides. `spread` is the pixel's angle.
pub fn arcade(from: Vec3A, way: Vec3A, spread: f32) -> (Vec3A, f32) {
    let t = (ARCADE - from.z) / way.z;
    let (at, blur) = (from + t * way, t * spread);
    if !(t > 0.0 && (0.0..0.9).contains(&at.y) && at.x.abs() < 2.6) {
        return (Vec3A::ZERO, 0.0);
    }
    let across = (0.5 - tile(at.x * 2.0 + 0.5).1) / 2.0;
    let opening = vec2(across, (at.y - 0.4).max(0.0)).length() - 0.175;
    let solid = cover(opening, blur) * cover(0.74 - at.y, blur) * cover(2.325 - at.x.abs(), blur);
    let trim = cover(0.03 - opening, blur).max(cover(at.y - 0.68, blur));
    (vec3a(0.5, 0.13, 0.06).lerp(vec3a(0.95, 0.72, 0.48), trim) * (0.65 + 0.6 * at.y), solid)
}

/// The paving at (x, z), where a pixel is `blur` wide each way.
pub fn paving(at: Vec2, blur: Vec2) -> Vec3A {
    let (shade, joint) = tiles(at * 2.5, 0.012, blur * 2.5);
    let stone = vec3a(0.62, 0.44, 0.3) * (0.9 + 0.2 * shade) * (1.0 - 0.45 * joint);
    let coping = cover(1.09 - at.x.abs(), blur.x) * cover(1.09 - at.y.abs(), blur.y);
    let haze = 1.0 - 1.0 / (1.0 + 0.012 * at.length_squared());
    stone.lerp(vec3a(1.15, 1.03, 0.85), coping).lerp(sky(Vec3A::X), haze)
}

/// What a ray sees that goes down from a point of the surface. Water takes the red out of it first.
pub fn basin(from: Vec3A, way: Vec3A, blur: f32) -> Vec3A {
    let reach = (vec3a(way.x.signum(), -DEPTH, way.z.signum()) - from).abs() / way.abs().max(Vec3A::splat(1e-6));
    let t = reach.min_element();
    let at = from + t * way;
    let (on_face, light) = match t {
        _ if t == reach.y => (vec2(at.x, at.z), 1.0),
        _ if t == reach.x => (vec2(at.z, at.y), 0.7),
        _ => (vec2(at.x, at.y), 0.55),
    };
    let (shade, joint) = tiles(on_face * 7.5, 0.045, Vec2::splat(blur * 7.5));
    let color = vec3a(0.03, 0.24, 0.42).lerp(vec3a(0.07, 0.36, 0.48), shade).lerp(vec3a(0.4, 0.62, 0.64), joint);
    color * light / (1.0 + t * vec3a(5.0, 1.0, 0.7))
}
