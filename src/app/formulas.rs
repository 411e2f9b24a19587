//! Formulas in the window. egui cannot fill a glyph's outline, so each is painted once, pixel for pixel, as a texture.

use std::sync::Arc;

use egui::{Color32, ColorImage, Painter, Pos2, Rect, TextureHandle, TextureOptions, pos2};
use glam::{DVec2, dvec2};

use super::paint::to_pos;
use crate::export::raster;
use crate::figure::{Drawing, Prim};
use crate::framebuffer::Rgba;
use crate::framebuffer::color::luminance;
use crate::text::Formula;

/// How far a glyph may reach beyond its formula's box, in ems.
const OVERHANG: f64 = 0.3;

struct Painted {
    formula: Arc<Formula>,
    /// Pixels to the em, and the colour.
    look: (f64, Rgba),
    texture: TextureHandle,
    used: bool,
}

#[derive(Default)]
pub struct Formulas(Vec<Painted>);

impl Formulas {
    pub fn paint(&mut self, painter: &Painter, formula: &Arc<Formula>, at: Pos2, size: f64, color: Rgba) {
        let density = painter.pixels_per_point();
        let em = size * f64::from(density);
        let start = (dvec2(OVERHANG, formula.ascent + OVERHANG) * em).ceil();
        let extent = (start + dvec2(formula.width + OVERHANG, formula.descent + OVERHANG) * em).ceil().max(DVec2::ONE);
        let corner = (at * density).round() - to_pos(start).to_vec2();
        let rect = Rect::from_min_size(corner, to_pos(extent).to_vec2()) / density;
        if !painter.clip_rect().intersects(rect) {
            return;
        }
        let known = self.0.iter().position(|known| Arc::ptr_eq(&known.formula, formula) && known.look == (em, color));
        let index = known.unwrap_or_else(|| {
            let prims = vec![Prim::Formula { at: start, formula: formula.clone(), size: em, color }];
            let most = painter.ctx().input(|input| input.max_texture_side) as f64;
            let pixels = extent.min(DVec2::splat(most)).as_uvec2();
            let mut bytes = raster::paint(&Drawing { size: extent, prims }, pixels).into_rgba();
            if luminance(color) > 0.5 {
                // Light strokes on a dark ground look too thin; egui thickens its own letters by the same curve.
                let thickened = |alpha: u8| 255 - (u16::from(255 - alpha).pow(2) / 255) as u8;
                bytes.iter_mut().skip(3).step_by(4).for_each(|alpha| *alpha = thickened(*alpha));
            }
            let image = ColorImage::from_rgba_unmultiplied(pixels.to_array().map(|side| side as usize), &bytes);
            let texture = painter.ctx().load_texture("formula", image, TextureOptions::LINEAR);
            self.0.push(Painted { formula: formula.clone(), look: (em, color), texture, used: true });
            self.0.len() - 1
        });
        self.0[index].used = true;
        painter.image(self.0[index].texture.id(), rect, Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0)), Color32::WHITE);
    }

    pub fn drop_unused(&mut self) {
        self.0.retain_mut(|painted| std::mem::take(&mut painted.used));
    }
}
