//! From a point `u` of the unit square to a point of another shape.

use std::f32::consts::FRAC_PI_4;

use glam::{Vec2, Vec3, vec2, vec3};

/// Uniform in the unit disc. Each square ring goes to a circle
/// (Shirley and Chiu), so evenly spread points stay evenly spread.
#[inline]
pub fn disc_point(u: Vec2) -> Vec2 {
    let Vec2 { x, y } = 2.0 * u - 1.0;
    let is_wide = x.abs() > y.abs();
    let (radius, along) = if is_wide { (x, y) } else { (y, x) };
    if radius == 0.0 {
        return Vec2::ZERO;
    }
    let (sin, cos) = small_sin_cos(FRAC_PI_4 * along / radius);
    radius * if is_wide { vec2(cos, sin) } else { vec2(sin, cos) }
}

/// Over the hemisphere round `normal`, with density cos θ / π:
/// a point of the disc, lifted straight up.
#[inline]
pub fn cosine_direction(normal: Vec3, u: Vec2) -> Vec3 {
    let disc = disc_point(u);
    let height = (1.0 - disc.length_squared()).max(1e-7).sqrt();
    around(normal, disc, height)
}

/// Over the hemisphere round `normal`, with density 1 / 2π.
#[inline]
pub fn uniform_direction(normal: Vec3, u: Vec2) -> Vec3 {
    let disc = disc_point(u);
    let height = (1.0 - disc.length_squared()).max(1e-7);
    around(normal, disc * (1.0 + height).sqrt(), height)
}

/// The barycentric weights of a uniform point of a triangle.
#[inline]
pub fn triangle_weights(u: Vec2) -> Vec3 {
    let root = u.x.sqrt();
    vec3(1.0 - root, root * (1.0 - u.y), root * u.y)
}

#[inline]
fn around(normal: Vec3, across: Vec2, height: f32) -> Vec3 {
    let (tangent, bitangent) = normal.any_orthonormal_pair();
    across.x * tangent + across.y * bitangent + height * normal
}

/// Taylor's series, which within ±45° is as good as an f32 can hold.
/// Unlike the system's sine, it is the same on every machine.
#[inline]
fn small_sin_cos(angle: f32) -> (f32, f32) {
    let s = angle * angle;
    let series = |[a, b, c, d]: [f32; 4]| 1.0 - s * (a - s * (b - s * (c - s * d)));
    let sin = series([1.0 / 6.0, 1.0 / 120.0, 1.0 / 5040.0, 1.0 / 362_880.0]);
    let cos = series([1.0 / 2.0, 1.0 / 24.0, 1.0 / 720.0, 1.0 / 40_320.0]);
    (angle * sin, cos)
}
