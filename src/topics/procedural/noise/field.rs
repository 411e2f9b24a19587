//! The noise that the parameters describe, and pictures of it.

use std::sync::{Arc, OnceLock};

use rayon::prelude::*;

use super::{Algorithm, Fade, Material, Mistake, Params};
use crate::algo::noise::plane::{self, Event};
use crate::algo::noise::table::Table;
use crate::algo::noise::{pattern, quintic};
use crate::framebuffer::{Deferred, Framebuffer, Rgba};
use crate::topics::prelude::*;

/// The longer side of the rough picture that stands in until the real one is painted.
const SKETCH: u32 = 128;
/// About how many pixels are painted in one refinement.
const BAND: u32 = 1 << 17;

pub struct Field {
    pub params: Params,
    pub table: Table,
}

impl Field {
    pub fn fade(&self, t: f64) -> f64 {
        match self.params.fade {
            _ if self.params.mistake == Mistake::Linear => t,
            Fade::Cubic => plane::cubic(t),
            Fade::Quintic => quintic(t),
        }
    }

    /// One octave, at a point in its own cells.
    pub fn octave(&self, p: DVec2, octave: u32, tracer: &mut impl Tracer<Event>) -> f64 {
        let Self { params, table } = self;
        let fade = |t| self.fade(t);
        let ramp = |corner, offset| {
            let offset = if params.mistake == Mistake::SameOffset { p - p.floor() } else { offset };
            table.gradient(corner, octave).dot(offset)
        };
        match params.algorithm {
            Algorithm::Value => plane::lattice(p, |corner, _| table.value(corner, octave), fade, tracer),
            Algorithm::Gradient => plane::lattice(p, ramp, fade, tracer),
            Algorithm::Turbulence => plane::lattice(p, ramp, fade, tracer).abs(),
            Algorithm::Waves => plane::waves(p, table, octave, tracer),
        }
    }

    pub fn sum<T: Tracer<Event>>(&self, p: DVec2, octaves: u32, tracer: &mut T) -> f64 {
        let noise = |p, octave, tracer: &mut T| self.octave(p, octave, tracer);
        plane::octaves(p, octaves, self.params.persistence, noise, tracer)
    }

    /// The place of p on the material's ramp.
    pub fn tone(&self, p: DVec2, octaves: u32, tracer: &mut impl Tracer<Event>) -> f64 {
        let n = self.sum(p, octaves, tracer);
        let t = match self.params.material {
            Material::Plain => pattern::plain(n),
            Material::Wood => pattern::wood(p, n),
            Material::Marble => pattern::marble(p, n),
            Material::Cloud => pattern::cloud(n),
        };
        pattern::shape(t, self.params.bias, self.params.gain, tracer)
    }
}

impl Material {
    pub fn color(self, tone: f64) -> Rgba {
        let stops = match self {
            Self::Plain => [0x123f73, 0x5ba3d0, 0xf6f3ec, 0xeba154, 0x9a3b12],
            Self::Wood => [0xc8935a, 0xe0b57c, 0xd3a066, 0xae733e, 0x6e3f1e],
            Self::Marble => [0x16262b, 0x35555a, 0x7d9a98, 0xd3dcd6, 0xf8f6f0],
            Self::Cloud => [0x3479c4, 0x6ba3dc, 0xb9d3ee, 0xeef3fa, 0xffffff],
        };
        let along = 4.0 * tone.clamp(0.0, 1.0) as f32;
        let stop = (along as usize).min(3);
        let (from, to, t) = (color::rgb(stops[stop]), color::rgb(stops[stop + 1]), along - stop as f32);
        std::array::from_fn(|i| (f32::from(from[i]) * (1.0 - t) + f32::from(to[i]) * t + 0.5) as u8)
    }
}

fn center(pixel: IVec2, size: UVec2, region: Rect) -> DVec2 {
    region.min + (pixel.as_dvec2() + 0.5) * (region.size() / size.as_dvec2())
}

pub fn paint(size: UVec2, region: Rect, color_at: impl Fn(DVec2) -> Rgba + Sync) -> Arc<Framebuffer> {
    let mut picture = Framebuffer::new(size);
    picture.color.par_chunks_mut(size.x as usize).enumerate().with_min_len(16).for_each(|(y, row)| {
        for (color, x) in row.iter_mut().zip(0..) {
            *color = color_at(center(ivec2(x, y as i32), size, region));
        }
    });
    Arc::new(picture)
}

/// The picture with so many octaves, made band by band, or at once when it is first looked at.
#[derive(Clone)]
pub struct Layer {
    field: Arc<Field>,
    octaves: u32,
    /// The rows painted so far, until the picture is made.
    rows: Vec<Arc<[Rgba]>>,
    made: Arc<OnceLock<Arc<Framebuffer>>>,
}

impl Layer {
    pub fn new(field: Arc<Field>, octaves: u32) -> Self {
        Self { field, octaves, rows: Vec::new(), made: Arc::default() }
    }

    pub fn progress(&self) -> f64 {
        let size = self.field.params.resolution;
        let ready = self.made.get().is_some() || size.max_element() <= SKETCH;
        if ready { 1.0 } else { self.rows.len() as f64 / f64::from(size.y) }
    }

    pub fn paint_band(&mut self) {
        let (size, done) = (self.field.params.resolution, self.rows.len() as u32);
        let row = |y| (0..size.x).map(|x| self.color_at(uvec2(x, y).as_ivec2())).collect();
        let band: Vec<Arc<[Rgba]>> = (done..size.y.min(done + BAND / size.x)).into_par_iter().map(row).collect();
        self.rows.extend(band);
        if self.rows.len() == size.y as usize {
            let mut picture = Framebuffer::new(size);
            picture.color.copy_from_slice(&std::mem::take(&mut self.rows).concat());
            self.made.get_or_init(|| Arc::new(picture));
        }
    }

    pub fn sketch(&self) -> Arc<Framebuffer> {
        let params = &self.field.params;
        let size = (params.resolution * SKETCH / params.resolution.max_element()).max(UVec2::ONE);
        paint(size, params.region(), |p| self.color(p))
    }

    fn color(&self, p: DVec2) -> Rgba {
        self.field.params.material.color(self.field.tone(p, self.octaves, &mut Silent))
    }
}

impl Deferred for Layer {
    fn picture(&self) -> Arc<Framebuffer> {
        let params = &self.field.params;
        // Painted outside the lock, since a thread that waits for rayon may take up a job that asks for this picture.
        let picture = self.made.get().cloned();
        let picture = picture.unwrap_or_else(|| paint(params.resolution, params.region(), |p| self.color(p)));
        self.made.get_or_init(|| picture).clone()
    }

    fn color_at(&self, pixel: IVec2) -> Rgba {
        self.color(center(pixel, self.field.params.resolution, self.field.params.region()))
    }
}
