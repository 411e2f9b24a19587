//! Surfaces made from curves, and meshes made from surfaces.

mod patch;
mod revolution;
mod sweep;
mod tessellate;
#[cfg(test)]
mod tests;

pub use patch::{Basis, Net, Patch};
pub use revolution::Revolution;
pub use sweep::{Extrusion, Frames, Sweep, bezier, on_floor, section_at};
pub use tessellate::{Tile, deviation, gap, tessellate};

use glam::{DVec2, DVec3};

use crate::trace::{Silent, Tracer};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// The curve of this row of the net was evaluated at u.
    Row(usize, DVec3),
    /// The flat curve, a profile or a section, was evaluated.
    Flat(DVec2),
    /// The path's point, and where the section's x and y point there.
    Frame(DVec3, [DVec3; 2]),
    Point(DVec3),
    AlongU(DVec3),
    AlongV(DVec3),
    Normal,
    /// This half of the surface was cut into cells.
    Tile(usize),
    /// So many vertices were moved to close the seam.
    Stitch(usize),
    Done,
}

/// A map S(u, v) from the unit square into space.
#[derive(Clone, Debug)]
pub enum Surface {
    Patch(Box<Patch>),
    Extrusion(Extrusion),
    Revolution(Revolution),
    Sweep(Sweep),
}

impl Surface {
    pub fn at(&self, uv: DVec2, tracer: &mut impl Tracer<Event>) -> Sample {
        match self {
            Self::Patch(patch) => patch.at(uv.x, uv.y, tracer),
            Self::Extrusion(extrusion) => extrusion.at(uv.x, uv.y, tracer),
            Self::Revolution(revolution) => revolution.at(uv.x, uv.y, tracer),
            Self::Sweep(sweep) => sweep.at(uv.x, uv.y, tracer),
        }
    }

    pub fn point(&self, uv: DVec2) -> DVec3 {
        self.at(uv, &mut Silent).point
    }
}

/// A point of a surface, and its derivatives by u and by v.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sample {
    pub point: DVec3,
    pub du: DVec3,
    pub dv: DVec3,
}

impl Sample {
    /// At right angles to both tangents, if they span a plane.
    pub fn normal(&self, tracer: &mut impl Tracer<Event>) -> Option<DVec3> {
        let across = self.du.cross(self.dv);
        tracer.step(Event::Normal);
        // Less than this is only what rounding left of zero.
        let noise = 1e-13 * (self.du.length_squared() + self.dv.length_squared());
        across.try_normalize().filter(|_| across.length() > noise)
    }
}
