//! Normals in the tangent frame: x along u, y along v, z out.

use glam::{Vec2, Vec3};

use super::{Event, Map, Relief};
use crate::trace::{Silent, Tracer};

/// The surface (u, v, h) has the tangents (1, 0, dh/du) and
/// (0, 1, dh/dv). This is their cross product.
#[inline(always)]
pub fn from_heights(relief: Relief, uv: Vec2, tracer: &mut impl Tracer<Event>) -> Vec3 {
    let slope = relief.slope(uv);
    let normal = (-slope).extend(1.0).normalize();
    tracer.step(Event::Sloped { slope, normal });
    normal
}

/// As bytes. Zero is 128 exactly, so that flat stays flat.
pub fn encode(normal: Vec3) -> Vec3 {
    (128.0 + 127.0 * normal).round()
}

/// A normal map is bump mapping's answer, worked out once.
pub fn bake(relief: Relief) -> Map<Vec3> {
    Map::from_uv(relief.map.side, |uv| encode(from_heights(relief, uv, &mut Silent)))
}

/// `green` is 1, or −1 for the mistake.
#[inline(always)]
pub fn from_map(map: &Map<Vec3>, uv: Vec2, green: f32, tracer: &mut impl Tracer<Event>) -> Vec3 {
    let texel = map.at(uv);
    let mut normal = (texel - 128.0) / 127.0;
    normal.y *= green;
    // A mix of unit vectors is shorter than they are.
    let normal = normal.normalize_or(Vec3::Z);
    tracer.step(Event::Decoded { texel, normal });
    normal
}
