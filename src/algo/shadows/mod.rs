//! Four ways for a rasterizer to learn whether a point sees the light.

pub mod map;
pub mod planar;
#[cfg(test)]
mod tests;
pub mod volume;

use glam::Vec3;

use crate::trace::Tracer;

/// A pass has ended. The numbers are those of one followed point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    Matrix,
    Flattened { from: Vec3, to: Option<Vec3> },
    Captured,
    Projected,
    Fetched { stored: f32 },
    Compared { passed: u32, taps: u32 },
    Masked { is_covered: bool },
    Outlined { edges: usize },
    Extruded { triangles: usize },
    Counted { front: bool, faces: i32, stencil: i32 },
    Shaded { visibility: f32 },
}

/// A shadow takes away the lamp's light, and leaves the ambient.
#[inline]
pub fn shade(ambient: Vec3, direct: Vec3, visibility: f32, tracer: &mut impl Tracer<Event>) -> Vec3 {
    tracer.step(Event::Shaded { visibility });
    ambient + visibility * direct
}
