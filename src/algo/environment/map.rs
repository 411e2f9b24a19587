//! What one point sees all round it, stored as a texture.

use glam::{IVec2, UVec2, Vec2, Vec3, uvec2};

use super::*;
use crate::algo::texture::{Level, bilinear_weights};
use crate::trace::Tracer;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Layout {
    Cube,
    Sphere,
    LatLong,
}

/// A cube map has a page for each face, and the others have one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place {
    pub page: usize,
    pub st: Vec2,
}

impl Layout {
    #[inline]
    pub fn locate(self, r: Vec3, tracer: &mut impl Tracer<Event>) -> Place {
        match self {
            Self::Cube => {
                let (face, st) = to_cube(r);
                tracer.step(Event::Chose(face));
                Place { page: face as usize, st }
            }
            Self::Sphere => Place { page: 0, st: to_sphere(r) },
            Self::LatLong => Place { page: 0, st: to_lat_long(r) },
        }
    }

    pub fn direction(self, Place { page, st }: Place) -> Vec3 {
        match self {
            Self::Cube => from_cube(Face::ALL[page], st),
            Self::Sphere => from_sphere(st),
            Self::LatLong => from_lat_long(st),
        }
    }

    /// How many pages, and of what size, take the same memory as a
    /// cube with `side` texels along an edge.
    fn pages(self, side: u32) -> (usize, UVec2) {
        let root = |n: f32| (n.sqrt() * side as f32).round() as u32;
        match self {
            Self::Cube => (6, UVec2::splat(side)),
            Self::Sphere => (1, UVec2::splat(root(6.0))),
            Self::LatLong => (1, uvec2(2, 1) * root(3.0)),
        }
    }
}

pub struct Map {
    pub layout: Layout,
    pub pages: Vec<Level>,
}

impl Map {
    /// Each texel holds what is `seen` in its direction. A large
    /// texel takes the mean of several.
    pub fn capture(layout: Layout, side: u32, seen: impl Fn(Vec3) -> Vec3 + Sync) -> Self {
        let (count, size) = layout.pages(side);
        let n = (96 / side).clamp(1, 4);
        let texel = |page, texel: UVec2| {
            let samples = (0..n * n).map(|i| {
                let within = (uvec2(i % n, i / n).as_vec2() + 0.5) / n as f32;
                let st = (texel.as_vec2() + within) / size.as_vec2();
                seen(layout.direction(Place { page, st }))
            });
            (samples.sum::<Vec3>() / (n * n) as f32).extend(1.0)
        };
        let page = |page| Level::from_fn(size, |at| texel(page, at));
        Self { layout, pages: (0..count).map(page).collect() }
    }

    /// Longitude wraps round. Every other edge repeats its texels.
    #[inline]
    pub fn texel(&self, page: usize, mut at: IVec2) -> Vec3 {
        let page = &self.pages[page];
        let size = page.size.as_ivec2();
        if self.layout == Layout::LatLong {
            at.x = at.x.rem_euclid(size.x);
        }
        let at = at.clamp(IVec2::ZERO, size - 1);
        page.row(at.y as u32)[at.x as usize].truncate()
    }

    #[inline]
    pub fn read(&self, place: Place, tracer: &mut impl Tracer<Event>) -> Vec3 {
        let at = place.st * self.pages[0].size.as_vec2() - 0.5;
        let corner = at.floor().as_ivec2();
        let four = bilinear_weights((at - at.floor()).as_dvec2());
        let mut light = Vec3::ZERO;
        for (offset, weight) in four {
            let texel = corner + offset.as_ivec2();
            light += weight as f32 * self.texel(place.page, texel);
        }
        let weights = four.map(|(_, weight)| weight as f32);
        tracer.step(Event::Read { corner, weights, light });
        light
    }
}
