//! A drawing as pixels.

use glam::{DVec2, UVec2};
use resvg::tiny_skia::{self as skia, FillRule, Mask, PathBuilder, Pixmap, Transform};

use super::Picture;
use super::outline::{outline_builder, trace_box, trace_points};
use crate::figure::{Drawing, Fit, Pen, Prim, Stroke};
use crate::framebuffer::{Framebuffer, Rgba, color};
use crate::geometry::Rect;
use crate::text::{self, Formula};

outline_builder!(Path(PathBuilder));

/// Paints `drawing` stretched over `size` pixels, which has been checked against the limits.
pub fn paint(drawing: &Drawing, size: UVec2) -> Picture {
    let scale = size.as_dvec2() / drawing.size;
    let pixmap = Pixmap::new(size.x, size.y).expect("the size has been checked");
    let mut painter = Painter { pixmap, scale, clip: None, mask: None };
    for prim in &drawing.prims {
        let mut path = Path(PathBuilder::new());
        match prim {
            Prim::Path { points, closed, fill, stroke } => {
                trace_points(&painter.sharpened(points, *stroke), *closed, &mut path);
                painter.shape(path, *fill, *stroke);
            }
            Prim::Box { rect, radius, fill, stroke } => {
                trace_box(*rect, *radius, &mut path);
                painter.shape(path, *fill, *stroke);
            }
            Prim::Text { at, text, pen } => painter.text(*at, text, *pen),
            Prim::Formula { at, formula, size, color } => painter.formula(*at, formula, *size, *color),
            Prim::Image { rect, pixels, opacity, fit } => painter.image(*rect, pixels, *opacity, *fit),
            Prim::Clip(rect) => painter.clip_to(*rect),
        }
    }
    Picture::from_rgba(size, painter.pixmap.take_demultiplied())
}

struct Painter {
    pixmap: Pixmap,
    scale: DVec2,
    /// In pixels.
    clip: Option<Rect>,
    mask: Option<Mask>,
}

fn solid([r, g, b, a]: Rgba) -> skia::Paint<'static> {
    let mut paint = skia::Paint::default();
    paint.set_color_rgba8(r, g, b, a);
    paint
}

impl Painter {
    fn transform(&self) -> Transform {
        Transform::from_scale(self.scale.x as f32, self.scale.y as f32)
    }

    fn in_pixels(&self, rect: Rect) -> Rect {
        Rect { min: rect.min * self.scale, max: rect.max * self.scale }
    }

    /// Moves a thin level or upright line onto the pixel grid, so that all the lines of a grid look alike.
    fn sharpened(&self, points: &[DVec2], stroke: Option<Stroke>) -> Vec<DVec2> {
        let width = stroke.map_or(f64::INFINITY, |stroke| stroke.width * self.scale.x);
        match *points {
            [a, b] if width < 2.0 && a.cmpeq(b).any() => {
                let centred = |p: DVec2| DVec2::select(a.cmpeq(b), ((p * self.scale).floor() + 0.5) / self.scale, p);
                vec![centred(a), centred(b)]
            }
            _ => points.to_vec(),
        }
    }

    fn clip_to(&mut self, rect: Option<Rect>) {
        self.clip = rect.map(|rect| self.in_pixels(rect));
        self.mask = rect.and_then(|rect| {
            let (mut path, mut mask) =
                (Path(PathBuilder::new()), Mask::new(self.pixmap.width(), self.pixmap.height())?);
            trace_box(rect, 0.0, &mut path);
            path.0.finish().inspect(|path| mask.fill_path(path, FillRule::Winding, false, self.transform()));
            Some(mask)
        });
    }

    fn shape(&mut self, path: Path, fill: Option<Rgba>, stroke: Option<Stroke>) {
        let (Some(path), transform) = (path.0.finish(), self.transform()) else { return };
        if let Some(color) = fill {
            self.pixmap.fill_path(&path, &solid(color), FillRule::EvenOdd, transform, self.mask.as_ref());
        }
        if let Some(stroke) = stroke.filter(|stroke| stroke.width > 0.0) {
            let dash = stroke.dashes().and_then(|dashes| skia::StrokeDash::new(dashes.map(|d| d as f32).into(), 0.0));
            let pen = skia::Stroke {
                width: stroke.width as f32,
                line_join: skia::LineJoin::Round,
                dash,
                ..Default::default()
            };
            self.pixmap.stroke_path(&path, &solid(stroke.color), &pen, transform, self.mask.as_ref());
        }
    }

    fn text(&mut self, at: DVec2, text: &str, pen: Pen) {
        for glyph in text::shape(text, pen.font) {
            let mut path = Path(PathBuilder::new());
            glyph.font.outline(glyph.id, &mut path);
            let Some(path) = path.0.finish() else { continue };
            let (unit, offset) = ((pen.size / glyph.font.units_per_em()) as f32, glyph.at * pen.size);
            let placed = self
                .transform()
                .pre_translate((at.x + offset.x) as f32, (at.y - offset.y) as f32)
                .pre_scale(unit, -unit);
            self.pixmap.fill_path(&path, &solid(pen.color), FillRule::Winding, placed, self.mask.as_ref());
        }
    }

    fn formula(&mut self, at: DVec2, formula: &Formula, size: f64, color: Rgba) {
        for shape in &formula.shapes {
            let mut path = Path(PathBuilder::new());
            shape.trace(at, size, &mut path);
            let (Some(path), paint) = (path.0.finish(), solid(shape.color.unwrap_or(color))) else { continue };
            self.pixmap.fill_path(&path, &paint, FillRule::Winding, self.transform(), self.mask.as_ref());
        }
    }

    /// Each pixel of ours takes the image's pixel under its centre. When the image is shrunk, it averages several.
    fn image(&mut self, rect: Rect, pixels: &Framebuffer, opacity: f64, fit: Fit) {
        let (rect, size, stride) = (self.in_pixels(rect), pixels.size().as_dvec2(), self.pixmap.width() as usize);
        let whole = Rect::new(0.0, 0.0, stride as f64, f64::from(self.pixmap.height()));
        let seen = rect.intersection(self.clip.unwrap_or(whole)).intersection(whole);
        let (first, end) = (seen.min.round().as_usizevec2(), seen.max.round().as_usizevec2());
        let ratio = size / rect.size();
        // The texels behind a column or a row of pixels, with weights that add up to 1.
        let taps = |i: usize, axis: usize| -> Vec<(usize, f32)> {
            let at = |within: f64| (i as f64 + within - rect.min[axis]) * ratio[axis];
            let texel = |at: f64| at.clamp(0.0, size[axis] - 1.0) as usize;
            let count = if ratio[axis] > 1.0 + 1e-6 { (ratio[axis].ceil() as usize).min(6) } else { 1 };
            match fit {
                Fit::Tiled => vec![((i - first[axis]) % size[axis] as usize, 1.0)],
                Fit::Smooth if count == 1 => {
                    let share = (at(0.5) + 0.5).fract() as f32;
                    vec![(texel(at(0.5) - 0.5), 1.0 - share), (texel(at(0.5) + 0.5), share)]
                }
                _ => (0..count).map(|k| (texel(at((k as f64 + 0.5) / count as f64)), 1.0 / count as f32)).collect(),
            }
        };
        let columns: Vec<_> = (first.x..end.x).map(|x| taps(x, 0)).collect();
        let rows: Vec<&[Rgba]> = pixels.top_down(&pixels.color).collect();
        let target = self.pixmap.data_mut().as_chunks_mut::<4>().0;
        for y in first.y..end.y {
            let from_rows = taps(y, 1);
            for (under, from_columns) in target[y * stride..].iter_mut().skip(first.x).zip(&columns) {
                let mut sum = glam::Vec4::ZERO;
                for &(row, height) in &from_rows {
                    for &(x, width) in from_columns {
                        let [r, g, b, a] = rows[row][x];
                        sum += glam::Vec3::from([r, g, b].map(color::decode_byte)).extend(1.0)
                            * (f32::from(a) * width * height);
                    }
                }
                // Light is averaged, not its codes, which would darken fine detail.
                let mean = (sum.truncate() / sum.w.max(1e-6)).map(|light| color::encode_byte(light).into());
                let sum = mean.extend(255.0) * sum.w;
                let over = sum * (opacity as f32 / 255.0);
                *under = std::array::from_fn(|i| (over[i] + f32::from(under[i]) * (1.0 - over.w / 255.0) + 0.5) as u8);
            }
        }
    }
}
