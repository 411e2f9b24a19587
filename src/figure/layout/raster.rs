//! Pixels on a canvas, with more detail the larger they are on screen.

use std::sync::Arc;

use glam::{DVec2, IVec2, dvec2, ivec2};

use super::{Page, PaneFrame};
use crate::figure::{Align, Axes, Fit, Pen, Prim, Raster, Stroke};
use crate::framebuffer::Framebuffer;
use crate::framebuffer::color::faded;
use crate::geometry::Rect;
use crate::text::Font;

/// How large a pixel must be on screen to get each detail.
const SHARP_FROM: f64 = 3.0;
const GRID_FROM: f64 = 9.0;
const CENTERS_FROM: f64 = 16.0;
const VALUES_FROM: f64 = 84.0;

impl Raster {
    /// Where the written pixels of a sparse framebuffer are on screen, if they are large enough for a label to spoil.
    pub(super) fn fat_pixels(&self, frame: &PaneFrame) -> impl Iterator<Item = Rect> {
        let (size, cell) = (self.pixels.size().as_ivec2(), self.region.size() / self.pixels.size().as_dvec2());
        let fat = cell.x * frame.scale.x >= CENTERS_FROM && self.pixels.color.len() <= 4096;
        let all = (0..if fat { size.element_product() } else { 0 }).filter(|&i| self.pixels.color[i as usize][3] > 0);
        let written: Vec<IVec2> = all.map(|i| ivec2(i % size.x, i / size.x)).collect();
        let sparse = if written.len() <= 60 { written } else { Vec::new() };
        sparse
            .into_iter()
            .map(move |pixel| frame.rect_to_screen(Rect::sized(self.region.min + pixel.as_dvec2() * cell, cell)))
    }
}

impl Page<'_> {
    pub(super) fn raster(&mut self, raster: &Raster, frame: &PaneFrame) {
        let (whole, size) = (frame.rect_to_screen(raster.region), raster.pixels.size().as_ivec2());
        if raster.fit == Fit::Tiled {
            let (rect, pixels) = (whole.intersection(frame.rect), raster.pixels.clone());
            let image = Prim::Image { rect, pixels, opacity: raster.opacity, fit: Fit::Tiled };
            return self.out.drawing.prims.extend((rect.size().min_element() > 0.0).then_some(image));
        }
        let cell = whole.size() / size.as_dvec2() * dvec2(1.0, -1.0);
        let corner = dvec2(whole.min.x, whole.max.y);
        let at = |pixel: IVec2| corner + pixel.as_dvec2() * cell;
        let seen = Rect::around([frame.rect.min, frame.rect.max].map(|p| (p - corner) / cell));
        let (first, end) = (seen.min.floor().as_ivec2().max(IVec2::ZERO), seen.max.ceil().as_ivec2().min(size));
        if first.cmpge(end).any() || whole.area() == 0.0 {
            return;
        }
        let rect = Rect::around([at(first), at(end)]);
        let pixels = if end - first == size { raster.pixels.clone() } else { cropped(&raster.pixels, first, end) };
        let (theme, drawing) = (self.theme, &mut self.out.drawing);
        let fit = if cell.x < SHARP_FROM { raster.fit } else { Fit::Sharp };
        drawing.prims.push(Prim::Image { rect, pixels, opacity: raster.opacity, fit });

        // On graph paper a second grid would only confuse, until the user zooms in to see pixels.
        let side = cell.abs().min_element();
        if raster.grid && side >= if frame.axes == Axes::Paper { 3.0 * GRID_FROM } else { GRID_FROM } {
            let (grid, rect) = (Stroke::new(faded(theme.muted, 0.2), 1.0), rect.intersection(frame.rect));
            for x in (first.x..=end.x).map(|x| at(ivec2(x, 0)).x) {
                drawing.line(dvec2(x, rect.min.y), dvec2(x, rect.max.y), grid);
            }
            for y in (first.y..=end.y).map(|y| at(ivec2(0, y)).y) {
                drawing.line(dvec2(rect.min.x, y), dvec2(rect.max.x, y), grid);
            }
        }
        let (centers, values) =
            (raster.centers && side >= CENTERS_FROM, raster.grid && side >= VALUES_FROM && frame.camera.zoom > 1.0);
        let rows = if centers || values { first.y..end.y } else { 0..0 };
        for pixel in rows.flat_map(|y| (first.x..end.x).map(move |x| ivec2(x, y))) {
            let (center, color) = (at(pixel) + cell / 2.0, raster.pixels.get(pixel).unwrap_or_default());
            if centers {
                drawing.circle(center, 1.3, faded(theme.muted, 0.6), None);
            }
            if values {
                let (pen, [r, g, b, a]) = (Pen::new(Font::Mono, (side / 8.0).min(14.0), theme.text_on(color)), color);
                let lines = [
                    (true, format!("({}, {})", pixel.x, pixel.y)),
                    (a > 0, format!("{r} {g} {b}")),
                    (a > 0 && a < 255, format!("α {a}")),
                ];
                // Together in the top left corner, clear of the centre, where marks gather.
                let corner = center - cell.abs() / 2.0 + dvec2(5.0, pen.size);
                for (row, (_, line)) in lines.into_iter().filter(|(wanted, _)| *wanted).enumerate() {
                    drawing.text(corner + dvec2(0.0, 1.2 * pen.size * row as f64), Align::Left, line, pen);
                }
            }
        }
        if let Some(pixel) = self.view.pixel.map(IVec2::from)
            && raster.is_framebuffer
            && raster.pixels.index(pixel).is_some()
        {
            let picked = Rect::centered(at(pixel) + cell / 2.0, cell.abs().max(DVec2::splat(7.0)));
            drawing.frame(picked, 0.0, Stroke::new(theme.paper, 4.5));
            drawing.frame(picked, 0.0, Stroke::new(theme.ink, 2.0));
        }
    }
}

fn cropped(pixels: &Framebuffer, first: IVec2, end: IVec2) -> Arc<Framebuffer> {
    let rows = pixels.color.chunks(pixels.size().x as usize).take(end.y as usize).skip(first.y as usize);
    let colors = rows.flat_map(|row| &row[first.x as usize..end.x as usize]).copied().collect();
    Arc::new(Framebuffer::from_colors((end - first).as_uvec2(), colors))
}
