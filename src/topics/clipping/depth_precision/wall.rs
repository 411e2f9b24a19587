//! The scene of `depth-precision`: a wall that leans and turns away from the eye, and a poster just in front of it.
//!
//! Distances come from each pixel's ray in 64 bits, so the only rounding to be seen is the depth buffer's own.

use std::sync::Arc;

use glam::DMat3;

use super::Params;
use crate::algo::depth::{Buffer, Event};
use crate::framebuffer::{Arrival, Deferred, Framebuffer, Rgba};
use crate::topics::prelude::*;

/// In the order of drawing.
pub const WALL: usize = 0;
pub const POSTER: usize = 1;

/// On the wall's plane, in units of `distance`, from the point in the middle of the picture.
const OUTLINES: [Rect; 2] = [Rect::new(-0.62, -0.3, 2.3, 0.3), Rect::new(-0.42, -0.22, 1.9, 0.22)];
/// In degrees.
const TURN: f64 = 46.0;
const LEAN: f64 = 14.0;
/// The height of the picture at a distance of 1.
const HEIGHT: f64 = 0.8;

#[derive(Clone, Copy)]
pub struct Wall {
    pub buffer: Buffer,
    size: UVec2,
    /// From the eye's axes to the wall's: along, up and out.
    turned: DMat3,
    /// The distances of both surfaces in the middle of the picture.
    middle: [f64; 2],
    has_poster: bool,
}

#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub poster: usize,
    pub lost: usize,
    pub clipped: usize,
    /// Pixels left empty because what is in them rounds to the value that the buffer was cleared to.
    pub faded: usize,
}

pub struct Hit {
    at: DVec2,
    /// Of both planes.
    pub distances: [f64; 2],
    on_poster: bool,
}

impl Hit {
    /// The distances of the surfaces that are really there.
    pub fn layers(&self) -> &[f64] {
        &self.distances[..1 + usize::from(self.on_poster)]
    }

    fn color(&self, surface: usize) -> Rgba {
        if surface == POSTER {
            let is_framed = !OUTLINES[POSTER].grown(-0.025).contains(self.at);
            return color::rgb(if is_framed { 0x004f7d } else { 0x0072b2 });
        }
        let tile = ((self.at - OUTLINES[WALL].min) * dvec2(5.0, 1.0 / 0.15)).as_uvec2();
        color::rgb(if (tile.x + tile.y).is_multiple_of(2) { 0xdcd5c8 } else { 0xcdc4b4 })
    }
}

impl Wall {
    pub fn new(params: &Params) -> Self {
        let turned = DMat3::from_rotation_x(LEAN.to_radians()) * DMat3::from_rotation_y(-TURN.to_radians());
        let middle = [params.distance, params.distance - params.gap];
        Self { buffer: params.buffer(), size: params.resolution, turned, middle, has_poster: true }
    }

    pub fn bare(self) -> Self {
        Self { has_poster: false, ..self }
    }

    /// The least and the greatest distance along the middle of the poster, as multiples of `distance`.
    pub fn reach() -> [f64; 2] {
        [OUTLINES[POSTER].min.x, OUTLINES[POSTER].max.x].map(|along| 1.0 + along * TURN.to_radians().sin())
    }

    #[inline]
    pub fn hit(&self, pixel: IVec2) -> Option<Hit> {
        let slopes = (pixel.as_dvec2() + 0.5 - self.size.as_dvec2() / 2.0) * (HEIGHT / f64::from(self.size.y));
        let (ray, axis) = (self.turned * slopes.extend(-1.0), -self.turned.z_axis);
        let scale = axis.z / ray.z;
        let at = (scale * ray - axis).truncate();
        (scale > 0.0 && OUTLINES[WALL].contains(at)).then(|| Hit {
            at,
            distances: self.middle.map(|distance| scale * distance),
            on_poster: self.has_poster && OUTLINES[POSTER].contains(at),
        })
    }

    /// The colour, the stored depth and the surface that the depth test leaves in a pixel.
    #[inline]
    fn fragment(&self, pixel: IVec2, tally: &mut Tally) -> Option<(Rgba, f64, usize)> {
        let hit = self.hit(pixel)?;
        let seen = self.buffer.resolve(hit.layers(), &mut Silent);
        let [wall, poster] = hit.distances.map(|distance| self.buffer.range.contains(distance));
        let has_poster = hit.on_poster && poster;
        tally.poster += usize::from(has_poster);
        tally.lost += usize::from(has_poster && !matches!(seen, Some((POSTER, _))));
        tally.clipped += usize::from(!wall || hit.on_poster && !poster);
        tally.faded += usize::from(seen.is_none() && (wall || has_poster));
        seen.map(|(surface, stored)| (hit.color(surface), stored, surface))
    }

    pub fn render(&self, cancel: &Cancel) -> (Framebuffer, Tally) {
        let (mut picture, mut tally) = (Framebuffer::new(self.size), Tally::default());
        let (mut depths, mut ids) = (vec![1.0; picture.color.len()], vec![0; picture.color.len()]);
        for y in (0..self.size.y).take_while(|_| !cancel.is_cancelled()) {
            for x in 0..self.size.x {
                if let Some((color, stored, surface)) = self.fragment(uvec2(x, y).as_ivec2(), &mut tally) {
                    let index = (y * self.size.x + x) as usize;
                    (picture.color[index], depths[index], ids[index]) = (color, stored as f32, surface as u32 + 1);
                }
            }
        }
        (picture.depth, picture.ids) = (Some(depths), Some(ids));
        (picture, tally)
    }
}

/// The picture when one surface has been drawn.
pub struct Drawn {
    pub wall: Wall,
    /// If it has been made already.
    pub picture: Option<Arc<Framebuffer>>,
}

impl Deferred for Drawn {
    fn picture(&self) -> Arc<Framebuffer> {
        self.picture.clone().unwrap_or_else(|| Arc::new(self.wall.render(&Cancel::default()).0))
    }

    fn color_at(&self, pixel: IVec2) -> Rgba {
        self.wall.fragment(pixel, &mut Tally::default()).map_or(color::CLEAR, |(color, ..)| color)
    }

    fn arrivals(&self, pixel: IVec2) -> Option<Vec<Arrival>> {
        let (buffer, mut trace) = (self.wall.buffer, Trace::default());
        let Some(hit) = self.wall.hit(pixel) else { return Some(Vec::new()) };
        buffer.resolve(hit.layers(), &mut trace);
        let arrivals = trace.events().iter().filter_map(|event| match *event {
            Event::Test { surface, stored, held, passed } if surface == usize::from(self.wall.has_poster) => {
                Some(Arrival {
                    color: hit.color(surface),
                    primitive: Some(surface as u32),
                    depth: stored as f32,
                    rejected: (!passed).then_some("it failed the depth test"),
                    reason: super::words::verdict(buffer, hit.distances, surface, [stored, held], passed),
                })
            }
            _ => None,
        });
        Some(arrivals.collect())
    }
}
