//! Drawings as the pages of a PDF, with their fonts embedded and their text selectable.

use glam::DVec2;
use krilla::color::rgb;
use krilla::geom::{PathBuilder, Point, Size, Transform};
use krilla::image::Image;
use krilla::metadata::Metadata;
use krilla::num::NormalizedF32;
use krilla::page::PageSettings;
use krilla::paint::{Fill, FillRule, LineJoin, StrokeDash};
use krilla::surface::Surface;
use krilla::text::{GlyphId, KrillaGlyph};

use super::outline::{outline_builder, trace_box, trace_points};
use super::{Picture, pixel_runs};
use crate::error::{Error, Result};
use crate::figure::{Drawing, Fit, Pen, Prim, Stroke};
use crate::framebuffer::color::faded;
use crate::framebuffer::{Framebuffer, Rgba};
use crate::geometry::Rect;
use crate::text::{self, Font, Formula};

outline_builder!(Path(PathBuilder));

/// A page for each drawing, as large in points as the drawing is.
pub fn document(title: &str, pages: impl IntoIterator<Item = Result<Drawing>>) -> Result<Vec<u8>> {
    let fonts =
        Font::ALL.map(|font| krilla::text::Font::new(font.bytes().into(), 0).expect("the built-in fonts are sound"));
    let mut document = krilla::Document::new();
    document.set_metadata(Metadata::new().title(title.to_owned()).creator("rasterlab".to_owned()));
    for drawing in pages {
        let drawing = drawing?;
        let settings = PageSettings::from_wh(drawing.size.x as f32, drawing.size.y as f32);
        let mut page =
            document.start_page_with(settings.ok_or_else(|| Error::new("a page needs a width and a height"))?);
        let mut painter = Painter { surface: page.surface(), fonts: &fonts, clipped: false };
        drawing.prims.iter().for_each(|prim| painter.prim(prim));
        painter.clip_to(None);
    }
    document.finish().map_err(|error| Error::new(format!("the PDF could not be made: {error:?}")))
}

struct Painter<'a> {
    surface: Surface<'a>,
    fonts: &'a [krilla::text::Font],
    clipped: bool,
}

fn opacity(color: Rgba) -> NormalizedF32 {
    NormalizedF32::new(f32::from(color[3]) / 255.0).unwrap_or(NormalizedF32::ONE)
}

impl Painter<'_> {
    fn prim(&mut self, prim: &Prim) {
        let mut path = Path(PathBuilder::new());
        match prim {
            Prim::Path { points, closed, fill, stroke } => {
                trace_points(points, *closed, &mut path);
                self.shape(path, *fill, *stroke);
            }
            Prim::Box { rect, radius, fill, stroke } => {
                trace_box(*rect, *radius, &mut path);
                self.shape(path, *fill, *stroke);
            }
            Prim::Text { at, text, pen } => self.text(*at, text, *pen),
            Prim::Formula { at, formula, size, color } => self.formula(*at, formula, *size, *color),
            Prim::Image { rect, pixels, opacity, fit: Fit::Sharp } => self.image(*rect, pixels, *opacity),
            Prim::Image { rect, pixels, opacity, fit } => {
                let (pixels, rect) = fit.stretched(pixels, *rect);
                self.bitmap(rect, &pixels, *opacity, *fit)
            }
            Prim::Clip(rect) => self.clip_to(*rect),
        }
    }

    fn ink(&mut self, fill: Option<Rgba>, stroke: Option<Stroke>) {
        let paint = |[r, g, b, _]: Rgba| rgb::Color::new(r, g, b).into();
        self.surface.set_fill(fill.map(|color| Fill {
            paint: paint(color),
            opacity: opacity(color),
            rule: FillRule::EvenOdd,
        }));
        self.surface.set_stroke(stroke.map(|stroke| krilla::paint::Stroke {
            paint: paint(stroke.color),
            opacity: opacity(stroke.color),
            width: stroke.width as f32,
            line_join: LineJoin::Round,
            dash: stroke.dashes().map(|dashes| StrokeDash { array: dashes.map(|d| d as f32).into(), offset: 0.0 }),
            ..Default::default()
        }));
    }

    fn shape(&mut self, path: Path, fill: Option<Rgba>, stroke: Option<Stroke>) {
        self.ink(fill, stroke);
        if let Some(path) = path.0.finish() {
            self.surface.draw_path(&path);
        }
    }

    fn clip_to(&mut self, rect: Option<Rect>) {
        if std::mem::take(&mut self.clipped) {
            self.surface.pop();
        }
        let mut path = Path(PathBuilder::new());
        rect.into_iter().for_each(|rect| trace_box(rect, 0.0, &mut path));
        if let Some(path) = path.0.finish() {
            self.surface.push_clip_path(&path, &FillRule::NonZero);
            self.clipped = true;
        }
    }

    fn text(&mut self, at: DVec2, text: &str, pen: Pen) {
        self.ink(Some(pen.color), None);
        for run in text::shape(text, pen.font).chunk_by(|a, b| a.font == b.font) {
            let mut x = run[0].at.x;
            let glyphs = run.iter().map(|glyph| {
                let offset = glyph.at.x - x;
                x += glyph.advance;
                let id = GlyphId::new(glyph.id.into());
                KrillaGlyph::new(
                    id,
                    glyph.advance as f32,
                    offset as f32,
                    glyph.at.y as f32,
                    0.0,
                    glyph.source.clone(),
                    None,
                )
            });
            let glyphs: Vec<KrillaGlyph> = glyphs.collect();
            let start = Point::from_xy((at.x + run[0].at.x * pen.size) as f32, at.y as f32);
            self.surface.draw_glyphs(
                start,
                &glyphs,
                self.fonts[run[0].font as usize].clone(),
                text,
                pen.size as f32,
                false,
            );
        }
    }

    fn formula(&mut self, at: DVec2, formula: &Formula, size: f64, color: Rgba) {
        self.surface.set_stroke(None);
        for shape in &formula.shapes {
            let (mut path, [r, g, b, _]) = (Path(PathBuilder::new()), shape.color.unwrap_or(color));
            shape.trace(at, size, &mut path);
            let paint = rgb::Color::new(r, g, b).into();
            self.surface.set_fill(Some(Fill { paint, opacity: opacity(color), rule: FillRule::NonZero }));
            path.0.finish().inspect(|path| self.surface.draw_path(path));
        }
    }

    fn image(&mut self, rect: Rect, pixels: &Framebuffer, alpha: f64) {
        // Viewers smooth the edges of rectangles, which leaves seams between two colours. The image beneath hides them.
        let colors = pixel_runs::rectangles(pixels, rect);
        let is_opaque = |color: &Rgba| color[3] == 255 && alpha == 1.0;
        if colors.as_ref().is_none_or(|colors| colors.len() > 1 && pixels.color.iter().all(is_opaque)) {
            self.bitmap(rect, pixels, alpha, Fit::Sharp);
        }
        for (color, rects) in colors.into_iter().flatten() {
            let mut path = Path(PathBuilder::new());
            rects.into_iter().for_each(|rect| trace_box(rect, 0.0, &mut path));
            self.shape(path, Some(faded(color, alpha)), None);
        }
    }

    fn bitmap(&mut self, rect: Rect, pixels: &Framebuffer, alpha: f64, fit: Fit) {
        let Some(size) = Size::from_wh(rect.width() as f32, rect.height() as f32) else { return };
        // Enlarged first, so that a viewer that smooths images blurs only the very edges of the pixels.
        let most = if fit == Fit::Smooth { 1 } else { 16 };
        let picture = Picture::from(pixels).enlarged((1300 / pixels.size().max_element() as usize).clamp(1, most));
        let (width, height) = picture.size.into();
        let mut bytes = picture.into_rgba();
        bytes.as_chunks_mut::<4>().0.iter_mut().for_each(|color| *color = faded(*color, alpha));
        self.surface.push_transform(&Transform::from_translate(rect.min.x as f32, rect.min.y as f32));
        self.surface.draw_image(Image::from_rgba8(bytes, width, height), size);
        self.surface.pop();
    }
}
