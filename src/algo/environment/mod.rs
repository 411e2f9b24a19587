//! Surroundings so far away that only the direction of a ray
//! matters, and three ways to lay all directions out flat.

mod coordinates;
mod map;
mod shader;
#[cfg(test)]
mod tests;
mod truth;

pub use coordinates::{Face, from_cube, from_lat_long, from_sphere, light_from, to_cube, to_lat_long, to_sphere};
pub use map::{Layout, Map, Place};
pub use shader::Shader;
pub use truth::Truth;

use glam::{IVec2, Vec3};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// The view runs along `d`, and meets a surface with normal `n`.
    Seen { d: Vec3, n: Vec3 },
    /// The map will be read in this direction, for the reflection.
    Reflected(Vec3),
    /// And in this one, for what shows through glass.
    Refracted(Vec3),
    /// The direction leaves the cube through this face.
    Chose(Face),
    /// The direction is stored here.
    Located(Place),
    /// Four texels were mixed; `corner` is the first of them.
    Read { corner: IVec2, weights: [f32; 4], light: Vec3 },
    /// Glass reflects the share `fresnel`, and lets in the rest.
    Mixed { fresnel: f32, light: Vec3 },
    /// The same pixel, by ray tracing.
    Traced(Vec3),
}
