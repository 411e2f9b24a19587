//! Relief from a map: tilt the normal, shift the look-up, or
//! move the surface. Lengths are in sides of the map, and
//! heights rise from the polygon.

mod map;
mod normals;
mod parallax;
mod shader;
#[cfg(test)]
mod tests;

pub use map::{Map, Relief};
pub use normals::{bake, encode};
pub use shader::{Lookup, Point, Shader, Tilt};

use glam::{Vec2, Vec3};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// The pixel sees no surface.
    Missed,
    /// The pixel's triangle was lifted off the polygon.
    Displaced,
    /// The way to the eye, in the tangent frame.
    Framed { view: Vec3 },
    /// One height has moved the look-up to `uv`.
    Shifted { height: f32, uv: Vec2 },
    /// Over `uv` the ray is `ray` high, and the map `ground`.
    Layer { index: u32, uv: Vec2, ray: f32, ground: f32 },
    /// The hit is `share` of the way back to the layer above.
    Refined { share: f32, uv: Vec2 },
    /// The heights' slopes gave a normal.
    Sloped { slope: Vec2, normal: Vec3 },
    /// The normal map's texel gave a normal.
    Decoded { texel: Vec3, normal: Vec3 },
    /// The normal, in the world.
    Turned { normal: Vec3 },
    /// n · l, and what it is for the polygon's own normal.
    Lit { cosine: f32, flat: f32 },
}
