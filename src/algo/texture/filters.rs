//! Reading a texture at a point, by OpenGL's rules.

use glam::{DVec2, I64Vec2, Vec4, i64vec2};

use super::{Event, Level};
use crate::trace::Tracer;

/// GL_NEAREST: the texel that holds the point.
pub fn nearest(base: &Level, uv: DVec2, tracer: &mut impl Tracer<Event>) -> Vec4 {
    let at = uv * base.size.as_dvec2();
    let texel = at.floor().as_i64vec2();
    let color = base.texel(texel);
    tracer.step(Event::Nearest { at, texel, color });
    color
}

/// GL_LINEAR: the four texels whose centres surround it.
pub fn bilinear(levels: &[Level], level: usize, uv: DVec2, tracer: &mut impl Tracer<Event>) -> Vec4 {
    // The centre of texel i is at i + ½.
    let at = uv * levels[level].size.as_dvec2() - 0.5;
    let (corner, fraction) = (at.floor().as_i64vec2(), at.fract_gl());
    let mut color = Vec4::ZERO;
    for (offset, weight) in bilinear_weights(fraction) {
        color += weight as f32 * levels[level].texel(corner + offset);
    }
    tracer.step(Event::Bilinear { level, corner, fraction, color });
    color
}

pub fn bilinear_weights(fraction: DVec2) -> [(I64Vec2, f64); 4] {
    let DVec2 { x: s, y: t } = fraction;
    [
        (i64vec2(0, 0), (1.0 - s) * (1.0 - t)),
        (i64vec2(1, 0), s * (1.0 - t)),
        (i64vec2(0, 1), (1.0 - s) * t),
        (i64vec2(1, 1), s * t),
    ]
}

/// GL_LINEAR_MIPMAP_NEAREST: bilinear, in the nearest level.
pub fn nearest_mipmap(levels: &[Level], uv: DVec2, lambda: f64, tracer: &mut impl Tracer<Event>) -> Vec4 {
    let level = nearest_level(lambda).min(levels.len() - 1);
    tracer.step(Event::Rounded { lambda, level });
    bilinear(levels, level, uv, tracer)
}

/// A half goes to the finer level.
pub fn nearest_level(lambda: f64) -> usize {
    (lambda - 0.5).ceil().max(0.0) as usize
}

/// GL_LINEAR_MIPMAP_LINEAR: the levels on both sides of λ.
pub fn trilinear(levels: &[Level], uv: DVec2, lambda: f64, tracer: &mut impl Tracer<Event>) -> Vec4 {
    let lambda = lambda.clamp(0.0, (levels.len() - 1) as f64);
    let (level, fraction) = (lambda as usize, lambda.fract());
    let fine = bilinear(levels, level, uv, tracer);
    if fraction == 0.0 {
        return fine;
    }
    let coarse = bilinear(levels, level + 1, uv, tracer);
    let color = fine.lerp(coarse, fraction as f32);
    tracer.step(Event::Blend { level, fraction, color });
    color
}
