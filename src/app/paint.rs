//! Painting a drawing with egui.

use std::sync::Arc;

use egui::emath::GuiRounding;
use egui::{
    Color32, ColorImage, Context, Mesh, Painter, Pos2, Shape, StrokeKind, TextureFilter, TextureHandle, TextureId,
    TextureOptions, pos2,
};
use glam::{DVec2, UVec2, dvec2};

use super::formulas::Formulas;
use super::style::{self, color};
use crate::figure::{Drawing, Fit, Prim, Stroke};
use crate::framebuffer::Framebuffer;
use crate::geometry::{Rect, edges, x_at};
use crate::import::reduced;

pub fn to_pos(p: DVec2) -> Pos2 {
    pos2(p.x as f32, p.y as f32)
}

pub fn from_vec(v: egui::Vec2) -> DVec2 {
    dvec2(v.x.into(), v.y.into())
}

/// The images that are on the graphics card. Each stays for as long as every frame paints it.
#[derive(Default)]
pub struct Textures(Vec<Uploaded>, Formulas);

/// The pixels, how they were uploaded, and whether this frame has painted them.
type Uploaded = (Arc<Framebuffer>, (UVec2, Fit), TextureHandle, bool);

impl Textures {
    /// The texture for `pixels` shown at `points`. We shrink it ourselves, in linear light: the card would add a moiré of
    /// its own, and panics on a texture that is too large.
    fn id(&mut self, ctx: &Context, pixels: &Arc<Framebuffer>, points: egui::Vec2, fit: Fit) -> TextureId {
        let room = (from_vec(points * ctx.pixels_per_point()).round().as_uvec2()).max(UVec2::ONE);
        let room = if fit == Fit::Tiled { pixels.size() } else { room };
        let size = pixels.size().min(room).min(UVec2::splat(ctx.input(|input| input.max_texture_side) as u32));
        if let Some((.., texture, used)) =
            self.0.iter_mut().find(|(known, at, ..)| Arc::ptr_eq(known, pixels) && *at == (size, fit))
        {
            *used = true;
            return texture.id();
        }
        let shrunk = (size != pixels.size()).then(|| reduced(pixels, size));
        let shown = shrunk.as_ref().unwrap_or(pixels);
        let colors = shown.top_down(&shown.color).flatten().map(|&rgba| color(rgba)).collect();
        let image = ColorImage::new(size.as_usizevec2().into(), colors);
        let options = match fit {
            Fit::Sharp => TextureOptions { magnification: TextureFilter::Nearest, ..TextureOptions::LINEAR },
            Fit::Smooth => TextureOptions::LINEAR,
            Fit::Tiled => TextureOptions::NEAREST_REPEAT,
        };
        let texture = ctx.load_texture("pixels", image, options);
        let id = texture.id();
        self.0.push((pixels.clone(), (size, fit), texture, true));
        id
    }

    pub fn drop_unused(&mut self) {
        self.0.retain_mut(|(.., used)| std::mem::take(used));
        self.1.drop_unused();
    }
}

/// Paints `drawing`, magnified by `scale`, with its corner at `origin`.
pub fn paint(whole: &Painter, textures: &mut Textures, drawing: &Drawing, origin: Pos2, scale: f64) {
    let at = |p: DVec2| origin + to_pos(p * scale).to_vec2();
    let area = |rect: &Rect| egui::Rect::from_min_max(at(rect.min), at(rect.max));
    let pen_of = |stroke: &Stroke| egui::Stroke::new((stroke.width * scale) as f32, color(stroke.color));
    let mut painter = whole.clone();
    for prim in &drawing.prims {
        match prim {
            Prim::Path { points, closed, fill, stroke } => {
                if let Some(fill) = fill {
                    painter.add(filled(points, color(*fill), at));
                }
                let Some(stroke) = stroke else { continue };
                let mut line: Vec<Pos2> = points.iter().map(|&p| at(p)).collect();
                line.dedup_by(|a, b| a.distance_sq(*b) < 0.01);
                if let Some([dash, gap]) = stroke.dashes() {
                    line.extend(line.first().copied().filter(|_| *closed));
                    painter.extend(Shape::dashed_line(
                        &line,
                        pen_of(stroke),
                        (dash * scale) as f32,
                        (gap * scale) as f32,
                    ));
                } else {
                    stroked(&painter, line, *closed, pen_of(stroke));
                }
            }
            Prim::Box { rect, radius, fill, stroke } => {
                let (fill, stroke) =
                    (fill.map(color).unwrap_or_default(), stroke.as_ref().map(pen_of).unwrap_or_default());
                if 2.0 * radius >= rect.size().max_element() - 1e-6 {
                    let (center, radius) = (at(rect.center()), (radius * scale) as f32);
                    painter.circle(center, radius - stroke.width / 2.0, fill, stroke);
                } else {
                    painter.rect(area(rect), (radius * scale) as f32, fill, stroke, StrokeKind::Middle);
                }
            }
            Prim::Text { at: start, text, pen } => {
                // Each distinct size costs room in the atlas of glyphs.
                let size = ((pen.size * scale * 4.0).round() / 4.0).clamp(1.0, 300.0) as f32;
                let galley = painter.layout_no_wrap(text.clone(), style::font(pen.font, size), color(pen.color));
                let baseline = galley.rows.first().and_then(|row| row.glyphs.first()).map_or(0.0, |glyph| glyph.pos.y);
                painter.galley(at(*start) - egui::vec2(0.0, baseline), galley, Color32::PLACEHOLDER);
            }
            Prim::Formula { at: start, formula, size, color } => {
                textures.1.paint(&painter, formula, at(*start), size * scale, *color);
            }
            Prim::Image { rect, pixels, opacity, fit } => {
                let (mut area, mut repeats, density) = (area(rect), pos2(1.0, 1.0), painter.pixels_per_point());
                if *fit == Fit::Tiled {
                    area = area.round_to_pixels(density);
                    repeats = to_pos(from_vec(area.size() * density) / pixels.size().as_dvec2());
                }
                let (id, tint) = (
                    textures.id(painter.ctx(), pixels, area.size(), *fit),
                    Color32::WHITE.gamma_multiply(*opacity as f32),
                );
                painter.image(id, area, egui::Rect::from_min_max(Pos2::ZERO, repeats), tint);
            }
            Prim::Clip(rect) => {
                painter = rect.as_ref().map_or_else(|| whole.clone(), |rect| whole.with_clip_rect(area(rect)))
            }
        }
    }
}

/// egui's mitres shoot out at a sharp corner, so a path is cut at each one and given a round joint there.
pub fn stroked(painter: &Painter, mut line: Vec<Pos2>, closed: bool, stroke: egui::Stroke) {
    let count = line.len();
    let is_sharp = |a: Pos2, b: Pos2, c: Pos2| (b - a).normalized().dot((c - b).normalized()) < -0.1;
    if closed && count > 2 && !(0..count).any(|i| is_sharp(line[i], line[(i + 1) % count], line[(i + 2) % count])) {
        painter.add(Shape::closed_line(line, stroke));
        return;
    }
    line.extend(line.first().copied().filter(|_| closed));
    let mut start = 0;
    for end in 1..line.len() {
        if end + 1 == line.len() || is_sharp(line[end - 1], line[end], line[end + 1]) {
            if let [a, b] = line[start..=end]
                && (a.x == b.x || a.y == b.y)
            {
                painter.add(ruled(painter, a, b, stroke));
            } else {
                painter.line(line[start..=end].to_vec(), stroke);
            }
            if stroke.color.is_opaque() && (closed || end + 1 < line.len()) {
                painter.circle_filled(line[end], stroke.width / 2.0, stroke.color);
            }
            start = end;
        }
    }
}

/// A level or upright line, on whole pixels. egui's own paints a thin translucent line darker than it was asked to.
fn ruled(painter: &Painter, a: Pos2, b: Pos2, stroke: egui::Stroke) -> Shape {
    let pixel = 1.0 / painter.pixels_per_point();
    let width = (stroke.width / pixel).round().max(1.0) * pixel;
    let across = if a.x == b.x { egui::Vec2::X } else { egui::Vec2::Y };
    let corner = ((a.min(b) - across * width / 2.0) / pixel).round() * pixel;
    let mut mesh = Mesh::default();
    let color = stroke.color.gamma_multiply((stroke.width / width).min(1.0));
    mesh.add_colored_rect(egui::Rect::from_min_size(corner, (a - b).abs() + across * width), color);
    Shape::mesh(mesh)
}

/// egui fills only convex shapes, and spikes on slivers; all else is cut into level trapezoids, by the even-odd rule.
fn filled(polygon: &[DVec2], fill: Color32, at: impl Fn(DVec2) -> Pos2) -> Shape {
    let count = polygon.len();
    let turn = |i: usize| {
        (polygon[(i + 1) % count] - polygon[i]).angle_to(polygon[(i + 2) % count] - polygon[(i + 1) % count])
    };
    if count <= 4 && [1.0, -1.0].iter().any(|way| (0..count).all(|i| (0.01..2.6).contains(&(turn(i) * way)))) {
        return Shape::convex_polygon(polygon.iter().map(|&p| at(p)).collect(), fill, egui::Stroke::NONE);
    }
    // Strips are at most 2 points high, so edges that cross inside one are not worth finding.
    let bounds = Rect::around(polygon.iter().copied());
    let regular = (0..(bounds.height() / 2.0) as usize).map(|i| bounds.min.y + 2.0 * i as f64);
    let mut levels: Vec<f64> = polygon.iter().take(256).map(|p| p.y).chain(regular).chain([bounds.max.y]).collect();
    levels.sort_by(f64::total_cmp);
    levels.dedup();
    let mut mesh = Mesh::default();
    for strip in levels.windows(2) {
        let middle = (strip[0] + strip[1]) / 2.0;
        let mut sides: Vec<(DVec2, DVec2)> = edges(polygon).filter(|(a, b)| (a.y > middle) != (b.y > middle)).collect();
        sides.sort_by(|p, q| x_at(p.0, p.1, middle).total_cmp(&x_at(q.0, q.1, middle)));
        for &[left, right] in sides.as_chunks::<2>().0 {
            let first = mesh.vertices.len() as u32;
            for ((a, b), y) in [(left, strip[0]), (right, strip[0]), (right, strip[1]), (left, strip[1])] {
                mesh.colored_vertex(at(dvec2(x_at(a, b, y).clamp(a.x.min(b.x), a.x.max(b.x)), y)), fill);
            }
            mesh.indices.extend([0, 1, 2, 0, 2, 3].map(|corner| first + corner));
        }
    }
    Shape::mesh(mesh)
}
