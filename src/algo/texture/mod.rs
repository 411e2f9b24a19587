//! Texture filtering: the pyramid of levels, and the ways
//! to turn a pixel's footprint into one colour.

mod encoding;
mod filters;
mod floor;
mod level;
mod pyramid;
mod reference;
mod sampler;
mod summed_area;
#[cfg(test)]
mod tests;

pub use encoding::Encoding;
pub use filters::{bilinear_weights, nearest_level};
pub use floor::{Floor, Footprint, Row};
pub use level::Level;
pub use pyramid::{Shrink, build_pyramid, overlaps};
pub use reference::{overall_error, sample_offset, supersample};
pub use sampler::{Axis, Filter, ROUND_ENOUGH, Sampler};
pub use summed_area::SummedArea;

use glam::{DVec2, DVec4, I64Vec2, Vec4};

use crate::geometry::Rect;

/// Positions called `at` are in texels of their level,
/// and are not yet wrapped into the texture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// A level of the pyramid is finished.
    Built {
        level: usize,
    },
    /// The pixel sees no floor.
    Sky,
    /// The pixel covers this much of the texture.
    Covers(Footprint),
    /// Level `lambda` has texels `length` wide.
    Lambda {
        length: f64,
        lambda: f64,
    },
    /// `lambda` was rounded to `level`.
    Rounded {
        lambda: f64,
        level: usize,
    },
    /// The footprint is cut into `probes` rounder pieces.
    Split {
        ratio: f64,
        probes: u32,
    },
    /// The look-up of one piece begins.
    Probe {
        index: u32,
        uv: DVec2,
    },
    /// One texel of level 0 was read.
    Nearest {
        at: DVec2,
        texel: I64Vec2,
        color: Vec4,
    },
    /// Four texels were mixed; `corner` is the bottom left one.
    Bilinear {
        level: usize,
        corner: I64Vec2,
        fraction: DVec2,
        color: Vec4,
    },
    /// The last two look-ups were mixed; the coarser got `fraction`.
    Blend {
        level: usize,
        fraction: f64,
        color: Vec4,
    },
    /// The probes were averaged.
    Average {
        probes: u32,
        color: Vec4,
    },
    /// The footprint was replaced by a box of level 0.
    Boxed(Rect),
    /// The summed-area table was read at a corner of the box.
    Corner {
        at: DVec2,
        sign: f64,
        sum: DVec4,
    },
    /// The sum over the box was divided by its area.
    Mean {
        area: f64,
        color: Vec4,
    },
    /// The pixel as many samples see it.
    Reference {
        samples: u32,
        color: Vec4,
    },
    Done,
}
