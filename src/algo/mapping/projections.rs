//! Ways to give coordinates (s, t) to a point `p` of a model
//! that fits in the unit sphere, with y up.

use std::f32::consts::{PI, TAU};

use glam::{DVec2, Vec2, Vec3, vec2, vec3};

use super::Event;
use crate::trace::Tracer;

/// A slide projector that shines along z.
pub fn planar(p: Vec3) -> Vec2 {
    (vec2(p.x, p.y) + 1.0) / 2.0
}

/// A label round a tin. At the back, s jumps from 1 to 0.
pub fn cylindrical(p: Vec3) -> Vec2 {
    vec2(0.5 + p.x.atan2(p.z) / TAU, (p.y + 1.0) / 2.0)
}

/// Longitude and latitude.
pub fn spherical(p: Vec3) -> Vec2 {
    let latitude = p.y.atan2(vec2(p.x, p.z).length());
    vec2(0.5 + p.x.atan2(p.z) / TAU, 0.5 + latitude / PI)
}

/// The direction of the tree that solid models are cut from.
pub const TRUNK: Vec3 = vec3(0.36, 0.48, 0.8);

/// Wood that fills space: s is the distance from the trunk's
/// axis, made a little uneven, and t is the way along it.
pub fn solid(p: Vec3) -> Vec2 {
    let along = p.dot(TRUNK);
    let radius = (p - along * TRUNK).length();
    let wobble = (7.0 * p.x + 2.0 * p.z).sin() * (5.0 * p.y).cos();
    vec2(radius * (1.0 + 0.06 * wobble), (along + 1.0) / 2.0)
}

/// Lays the unit square of (s, t) over four points of the
/// texture, which run counter-clockwise from (0, 0).
pub fn place([a, b, c, d]: [DVec2; 4], st: Vec2) -> DVec2 {
    let DVec2 { x: s, y: t } = st.as_dvec2();
    a.lerp(b, s).lerp(d.lerp(c, s), t)
}

/// A look-up begins with what the rasterizer found at a pixel.
pub fn found<T>(surface: Option<T>, tracer: &mut impl Tracer<Event>) -> Option<T> {
    match surface {
        Some(_) => tracer.step(Event::Mapped),
        None => tracer.step(Event::Missed),
    }
    surface
}
