//! The floor as a picture, and its error against the supersampled reference.

use std::sync::{Arc, OnceLock};

use glam::Vec4;
use rayon::prelude::*;

use super::texture::Texture;
use super::{Filter, Mistake, Params, Show};
use crate::algo::texture::{self, Axis, Encoding, Floor, Sampler};
use crate::framebuffer::{Deferred, Framebuffer, Rgba};
use crate::render::floor::{Span, filter_span, levels_read, supersample_span};
use crate::topics::prelude::*;

const SKY: Rgba = color::rgb(0xcfe3f3);
/// What shows through a texture's clear parts.
const GROUND: Rgba = color::rgb(0xf1ead8);
/// The near plane's distance. The far plane is infinitely far.
const NEAR: f64 = 0.5;

/// The error is measured in this many bands of rows, at a grid of pixels in each.
const BANDS: u32 = 16;
const ROWS_IN_BAND: u32 = 10;
const COLUMNS: u32 = 20;

pub fn tint(level: usize) -> Rgba {
    /// For the levels beyond the shared colours: dark and light in turn, so that neighbours differ for every viewer.
    const MORE: [u32; 6] = [0x4b2e83, 0xf0e442, 0x444444, 0xf4c2c2, 0x6b3e12, 0xdddddd];
    color::SERIES.get(level).copied().unwrap_or(color::rgb(MORE[level % MORE.len()]))
}

/// All that the floor is drawn from, when some number of levels have been built.
pub struct Stage {
    pub params: Params,
    pub texture: Arc<Texture>,
    pub floor: Floor,
    levels: usize,
    painted: OnceLock<Arc<Framebuffer>>,
}

impl Stage {
    pub fn new(params: Params) -> Self {
        let texture = Texture::of(&params);
        let floor = Floor::new(params.resolution, params.tilt, params.texture_size(), params.tile_size);
        Self { levels: texture.levels.len(), params, texture, floor, painted: OnceLock::new() }
    }

    pub fn with_levels(&self, levels: usize) -> Self {
        Self {
            params: self.params.clone(),
            texture: self.texture.clone(),
            floor: self.floor,
            levels,
            painted: OnceLock::new(),
        }
    }

    pub fn sampler(&self, filter: Filter) -> Sampler<'_> {
        let axis = if self.params.mistake == Mistake::ShorterAxis { Axis::Shorter } else { Axis::Longer };
        let filter = match filter {
            Filter::Nearest => texture::Filter::Nearest,
            Filter::Bilinear => texture::Filter::Bilinear,
            Filter::NearestMipmap => texture::Filter::NearestMipmap(axis),
            Filter::Trilinear => texture::Filter::Trilinear(axis),
            Filter::Anisotropic => texture::Filter::Anisotropic { max_probes: self.params.max_probes },
            Filter::SummedArea => texture::Filter::SummedArea(self.texture.table()),
        };
        Sampler { levels: &self.texture.levels[..self.levels], filter }
    }

    pub fn paint(&self, cancel: &Cancel) -> Framebuffer {
        let (size, split) = (self.params.resolution, self.params.split());
        let mut picture = Framebuffer::from_colors(size, vec![SKY; size.element_product() as usize]);
        let mut depth = vec![1.0; picture.color.len()];
        let rows = picture.color.par_chunks_mut(size.x as usize).zip(depth.par_chunks_mut(size.x as usize));
        // Rows cost far more near the horizon than below it, so they are handed out a few at a time.
        rows.take(self.floor.rows() as usize).enumerate().with_max_len(8).for_each(|(y, (colors, depths))| {
            if !cancel.is_cancelled() {
                let (left, right) = colors.split_at_mut(split as usize);
                self.paint_span(Span { x: 0, y: y as u32, stride: 1 }, left);
                self.paint_span(Span { x: split, y: y as u32, stride: 1 }, right);
                depths.fill((1.0 - NEAR / self.floor.row(y as f64 + 0.5).depth) as f32);
            }
        });
        picture.depth = Some(depth);
        picture
    }

    /// The span lies on one side of the divider.
    fn paint_span(&self, span: Span, out: &mut [Rgba]) {
        let filter = self.params.filter_at(span.x);
        if self.params.show == Show::Reference && span.x < self.params.split() {
            return self.reference(span, 1, out);
        }
        self.filtered(filter, span, out);
        match self.params.show {
            Show::Levels => {
                let tints: Vec<Vec4> = (0..=self.levels).map(|level| channels(tint(level))).collect();
                for (lod, color) in levels_read(&self.floor, &self.sampler(filter), span, out.len()).zip(out) {
                    let level = lod as u8;
                    let tint = tints[usize::from(level)].lerp(tints[usize::from(level) + 1], lod - f32::from(level));
                    let [r, g, b, _] = channels(*color).lerp(tint, 0.65).to_array();
                    *color = [r as u8, g as u8, b as u8, 255];
                }
            }
            Show::Error => {
                let mut reference = vec![SKY; out.len()];
                self.reference(span, 1, &mut reference);
                for (color, right) in out.iter_mut().zip(reference) {
                    let grey = (2.0 * squared_error(*color, right).sqrt()) as u8;
                    *color = [grey, grey, grey, 255];
                }
            }
            Show::Texture | Show::Reference => {}
        }
    }

    fn filtered(&self, filter: Filter, span: Span, out: &mut [Rgba]) {
        let mut colors = vec![Vec4::ZERO; out.len()];
        filter_span(&self.floor, &self.sampler(filter), span, &mut colors);
        lay_on_ground(&colors, self.texture.encoding, out);
    }

    /// Takes about `effort` samples for each texel under a pixel, within limits.
    fn reference(&self, span: Span, effort: u32, out: &mut [Rgba]) {
        let ((base, encoding), row) = (self.texture.truth(), self.floor.row(f64::from(span.y) + 0.5));
        let samples = effort * ((row.width * row.height) as u32).clamp(8, 64);
        let mut colors = vec![Vec4::ZERO; out.len()];
        supersample_span(&self.floor, base, samples, span, &mut colors);
        lay_on_ground(&colors, encoding, out);
    }

    /// The RMS error of `versus` and of `filter` in each band. Both are measured at the same pixels, right across the
    /// floor, so the divider favours neither.
    pub fn errors(&self) -> Vec<DVec2> {
        let (rows, width) = (self.floor.rows(), self.params.resolution.x);
        // In a large image nearly every sample of the reference misses the cache, so fewer pixels are measured.
        let is_large = self.params.texture_size().element_product() > 512 * 512;
        let (bands, columns) = (BANDS.min(rows), width.min(if is_large { COLUMNS / 4 } else { COLUMNS }));
        let in_row = |index: u32| {
            let stride = width / columns;
            // Staggered, so that the grid does not line up with the texture.
            let x = index * 13 % (width - stride * (columns - 1));
            let span = Span { x, y: (2 * index + 1) * rows / (2 * bands * ROWS_IN_BAND), stride };
            let [mut right, mut got] = [(); 2].map(|()| vec![SKY; columns as usize]);
            self.reference(span, 4, &mut right);
            DVec2::from([self.params.versus, self.params.filter].map(|filter| {
                self.filtered(filter, span, &mut got);
                got.iter().zip(&right).map(|(a, b)| f64::from(squared_error(*a, *b))).sum::<f64>()
            }))
        };
        let in_band = |band: u32| {
            let squares: DVec2 = (0..ROWS_IN_BAND).map(|row| in_row(band * ROWS_IN_BAND + row)).sum();
            (squares / f64::from(ROWS_IN_BAND * columns)).map(f64::sqrt)
        };
        (0..bands).into_par_iter().map(in_band).collect()
    }
}

impl Deferred for Stage {
    fn picture(&self) -> Arc<Framebuffer> {
        // Not painted inside `get_or_init`: a thread that waits for rayon may take up another call to this.
        let picture = self.painted.get().cloned().unwrap_or_else(|| Arc::new(self.paint(&Cancel::default())));
        self.painted.get_or_init(|| picture).clone()
    }

    fn color_at(&self, pixel: IVec2) -> Rgba {
        let (pixel, mut color) = (pixel.as_uvec2(), [SKY]);
        if pixel.y < self.floor.rows() {
            self.paint_span(Span { x: pixel.x, y: pixel.y, stride: 1 }, &mut color);
        }
        color[0]
    }
}

fn lay_on_ground(colors: &[Vec4], encoding: Encoding, out: &mut [Rgba]) {
    let ground = encoding.decode(GROUND);
    out.iter_mut().zip(colors).for_each(|(bytes, color)| *bytes = encoding.over(*color, ground));
}

fn channels([r, g, b, _]: Rgba) -> Vec4 {
    Vec4::new(r.into(), g.into(), b.into(), 0.0)
}

/// The mean over red, green and blue.
fn squared_error(a: Rgba, b: Rgba) -> f32 {
    channels(a).distance_squared(channels(b)) / 3.0
}
