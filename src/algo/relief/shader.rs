//! One pixel, from the point that it sees to a lit normal.

use glam::{Mat3, Vec2, Vec3};

use super::{Event, Map, Relief, normals, parallax};
use crate::trace::Tracer;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    pub position: Vec3,
    pub uv: Vec2,
    /// The columns T, B and N: unit, and at right angles.
    pub frame: Mat3,
    /// How far displacement has moved it along N.
    pub lift: f32,
}

impl Point {
    /// Displacement mapping, which is done to vertices.
    pub fn displaced(self, relief: Relief) -> Self {
        let lift = relief.height(self.uv);
        let position = self.position + lift * self.frame.z_axis;
        Self { position, lift, ..self }
    }

    /// The unit vector towards a place, in the tangent frame.
    #[inline(always)]
    pub fn towards(&self, place: Vec3) -> Vec3 {
        let way = self.frame.transpose() * (place - self.position);
        way.normalize_or(Vec3::Z)
    }

    /// How the ray from the eye slants over the map.
    pub fn run(&self, eye: Vec3) -> Vec2 {
        parallax::run(self.towards(eye))
    }
}

/// Where the maps are read.
#[derive(Clone, Copy, PartialEq)]
pub enum Lookup {
    InPlace,
    /// In place too, for the vertices have moved already.
    Displaced,
    Parallax,
    Steep {
        layers: u32,
        refine: bool,
    },
}

/// Where the normal comes from.
#[derive(Clone, Copy)]
pub enum Tilt<'a> {
    None,
    Heights,
    Map { map: &'a Map<Vec3>, green: f32 },
}

#[derive(Clone, Copy)]
pub struct Shader<'a> {
    pub relief: Relief<'a>,
    pub lookup: Lookup,
    pub tilt: Tilt<'a>,
    /// False for the mistake.
    pub uses_frame: bool,
    pub eye: Vec3,
    pub light: Vec3,
}

impl Shader<'_> {
    /// Where to read the colour, and the normal to light it by.
    #[inline(always)]
    pub fn shade(&self, point: Option<Point>, tracer: &mut impl Tracer<Event>) -> Option<(Vec2, Vec3)> {
        let Some(point @ Point { uv, frame, .. }) = point else {
            tracer.step(Event::Missed);
            return None;
        };
        if self.lookup == Lookup::Displaced {
            tracer.step(Event::Displaced);
        }
        let view = point.towards(self.eye);
        tracer.step(Event::Framed { view });

        let (relief, run) = (self.relief, parallax::run(view));
        let uv = match self.lookup {
            Lookup::InPlace | Lookup::Displaced => uv,
            Lookup::Parallax => parallax::shift(relief, uv, run, tracer),
            Lookup::Steep { layers, refine } => parallax::march(relief, uv, run, layers, refine, tracer),
        };
        let local = match self.tilt {
            Tilt::None => Vec3::Z,
            Tilt::Heights => normals::from_heights(relief, uv, tracer),
            Tilt::Map { map, green } => normals::from_map(map, uv, green, tracer),
        };
        let normal = if self.uses_frame { frame * local } else { local };
        tracer.step(Event::Turned { normal });

        let l = (self.light - point.position).normalize_or_zero();
        let (cosine, flat) = (normal.dot(l), frame.z_axis.dot(l));
        tracer.step(Event::Lit { cosine, flat });
        Some((uv, normal))
    }
}
