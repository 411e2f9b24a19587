//! From a direction to coordinates between 0 and 1, and back.
//! Directions are of unit length, and y is up.

use std::f32::consts::{PI, TAU};

use glam::{Vec2, Vec3, vec2, vec3};

use crate::algo::texture::Level;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Face {
    PlusX,
    MinusX,
    PlusY,
    MinusY,
    PlusZ,
    MinusZ,
}

impl Face {
    pub const ALL: [Self; 6] = [Self::PlusX, Self::MinusX, Self::PlusY, Self::MinusY, Self::PlusZ, Self::MinusZ];

    /// The coordinate of greatest size decides.
    #[inline]
    pub fn of(direction: Vec3) -> Self {
        let axis = direction.abs().max_position();
        Self::ALL[2 * axis + usize::from(direction[axis] < 0.0)]
    }

    /// The way to the face's middle, and the ways that s and t grow.
    /// These are OpenGL's, in which t runs down the four walls.
    #[inline]
    pub fn axes(self) -> [Vec3; 3] {
        let [x, y, z] = Vec3::AXES;
        match self {
            Self::PlusX => [x, -z, -y],
            Self::MinusX => [-x, z, -y],
            Self::PlusY => [y, x, z],
            Self::MinusY => [-y, x, -z],
            Self::PlusZ => [z, x, -y],
            Self::MinusZ => [-z, -x, -y],
        }
    }
}

/// A perspective division onto the face that the direction meets.
#[inline]
pub fn to_cube(direction: Vec3) -> (Face, Vec2) {
    let face = Face::of(direction);
    let [major, s, t] = face.axes().map(|axis| axis.dot(direction));
    (face, (vec2(s, t) / major + 1.0) / 2.0)
}

#[inline]
pub fn from_cube(face: Face, st: Vec2) -> Vec3 {
    let ([major, s, t], on) = (face.axes(), 2.0 * st - 1.0);
    (major + on.x * s + on.y * t).normalize()
}

/// Where a mirror ball, seen from far along +z, shows a direction:
/// at the normal that lies halfway between it and +z. The whole rim
/// shows −z, so any point of it will do for that.
#[inline]
pub fn to_sphere(direction: Vec3) -> Vec2 {
    let normal = (direction + Vec3::Z).normalize_or(Vec3::X);
    (normal.truncate() + 1.0) / 2.0
}

/// Points beyond the ball count as its rim.
#[inline]
pub fn from_sphere(uv: Vec2) -> Vec3 {
    let on = 2.0 * uv - 1.0;
    let normal = on.extend((1.0 - on.length_squared()).max(0.0).sqrt());
    2.0 * normal.z * normal - Vec3::Z
}

/// The middle of the map is −z, with +x to its right and +y above.
#[inline]
pub fn to_lat_long(direction: Vec3) -> Vec2 {
    let longitude = direction.x.atan2(-direction.z);
    let latitude = direction.y.clamp(-1.0, 1.0).asin();
    vec2(longitude / TAU, latitude / PI) + 0.5
}

#[inline]
pub fn from_lat_long(uv: Vec2) -> Vec3 {
    let (east, ahead) = ((uv.x - 0.5) * TAU).sin_cos();
    let (up, level) = ((uv.y - 0.5) * PI).sin_cos();
    vec3(east * level, up, -ahead * level)
}

/// What a latitude-longitude map holds in a direction, mixed from
/// four texels. Longitude wraps round; latitude stops at the poles.
#[inline]
pub fn light_from(map: &Level, direction: Vec3) -> Vec3 {
    let at = to_lat_long(direction) * map.size.as_vec2() - 0.5;
    let (corner, part) = (at.floor().as_ivec2(), at - at.floor());
    let size = map.size.as_ivec2();
    let [left, right] = [0, 1].map(|dx| (corner.x + dx).rem_euclid(size.x));
    let [below, above] = [0, 1].map(|dy| {
        let row = map.row((corner.y + dy).clamp(0, size.y - 1) as u32);
        row[left as usize].lerp(row[right as usize], part.x)
    });
    below.lerp(above, part.y).truncate()
}
