//! Texture mapping: from a point of a surface to texture
//! coordinates, and from those to a colour.

mod light_map;
mod lookup;
mod projections;
#[cfg(test)]
mod tests;

pub use light_map::{lamps, lit, shadow_on_floor};
pub use lookup::{Filter, Lookup, Tap, Wrap};
pub use projections::{TRUNK, cylindrical, found, place, planar, solid, spherical};

use glam::{DVec2, Vec3};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// The pixel shows no surface.
    Missed,
    /// The surface has its texture coordinates.
    Mapped,
    /// The same in texels, whose centres are at whole numbers.
    Scaled(DVec2),
    Fetched(Tap),
    Filtered(Vec3),
    Lit(Vec3),
}
