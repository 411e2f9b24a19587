//! A drawing as SVG. Letters are outlines, so they look right without our fonts; each run keeps its words as a label.

use std::collections::BTreeSet;
use std::fmt::{Display, Write};

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use glam::DVec2;

use super::outline::{OutlineBuilder, trace_box, trace_points};
use super::{Picture, pixel_runs};
use crate::error::Result;
use crate::figure::{Drawing, Fit, Pen, Prim, Stroke};
use crate::framebuffer::{Framebuffer, Rgba};
use crate::geometry::Rect;
use crate::scene::svg_metadata;
use crate::text::{self, Font, Formula};

/// A whole file, which carries the text of `scene` if one is given.
pub fn document(drawing: &Drawing, title: &str, description: &str, scene: Option<&str>) -> Result<String> {
    let mut svg = Svg::default();
    for prim in &drawing.prims {
        svg.prim(prim)?;
    }
    svg.clip_to(None);
    let glyphs = svg.glyphs.iter().map(|&(font, id)| {
        let mut data = PathData::default();
        font.outline(id, &mut data);
        format!("<path id=\"g{}-{id}\" d=\"{}\"/>\n", font as u8, data.0)
    });
    let (width, height) = (short(drawing.size.x), short(drawing.size.y));
    Ok(format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"{width}\" \
         height=\"{height}\" viewBox=\"0 0 {width} {height}\" role=\"img\" stroke-linejoin=\"round\">\n\
         <title>{}</title>\n<desc>{}</desc>\n{}\n<defs>\n{}</defs>\n{}</svg>\n",
        escape(title),
        escape(description),
        scene.map(|scene| svg_metadata(&escape(scene))).unwrap_or_default(),
        glyphs.collect::<String>(),
        svg.body
    ))
}

/// Text that stays text in XML or HTML, between tags or in an attribute.
pub fn escape(text: &str) -> String {
    let forbidden = |c: char| (c < ' ' && !matches!(c, '\n' | '\t')) || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace(forbidden, "\u{fffd}")
}

/// The shapes of a formula, which take the fill of the element around them unless they have their own.
pub fn formula_paths(formula: &Formula, at: DVec2, size: f64) -> String {
    let paths = formula.shapes.iter().map(|shape| {
        let mut data = PathData::default();
        shape.trace(at, size, &mut data);
        format!("<path d=\"{}\"{}/>", data.0, shape.color.map(|color| paint("fill", color)).unwrap_or_default())
    });
    paths.collect()
}

#[derive(Default)]
struct Svg {
    body: String,
    glyphs: BTreeSet<(Font, u16)>,
    clipped: bool,
}

impl Svg {
    fn put(&mut self, element: impl Display) {
        // Writing to a string cannot fail.
        let _ = writeln!(self.body, "{element}");
    }

    fn prim(&mut self, prim: &Prim) -> Result<()> {
        let mut data = PathData::default();
        match prim {
            Prim::Path { points, closed, fill, stroke } => {
                trace_points(points, *closed, &mut data);
                self.put(format_args!("<path d=\"{}\" fill-rule=\"evenodd\"{}/>", data.0, style(*fill, *stroke)));
            }
            Prim::Box { rect, radius, fill, stroke } => {
                self.put(format_args!("<rect{} rx=\"{}\"{}/>", placed(*rect), short(*radius), style(*fill, *stroke)));
            }
            Prim::Text { at, text, pen } => self.text(*at, text, *pen),
            Prim::Formula { at, formula, size, color } => {
                let (label, paths) = (escape(&formula.source), formula_paths(formula, *at, *size));
                self.put(format_args!("<g aria-label=\"{label}\"{}>{paths}</g>", paint("fill", *color)));
            }
            Prim::Image { rect, pixels, opacity, fit } => {
                let (pixels, rect) = fit.stretched(pixels, *rect);
                self.image(rect, &pixels, *opacity, *fit)?
            }
            Prim::Clip(rect) => self.clip_to(*rect),
        }
        Ok(())
    }

    fn clip_to(&mut self, rect: Option<Rect>) {
        if std::mem::replace(&mut self.clipped, rect.is_some()) {
            self.put("</g>");
        }
        if let Some(rect) = rect {
            // Named after its shape, so that figures pasted into one page cannot take each other's clips.
            let id = [rect.min.x, rect.min.y, rect.max.x, rect.max.y].map(|side| short(side).to_string()).join("_");
            let shape = format!("<clipPath id=\"c{id}\"><rect{}/></clipPath>", placed(rect));
            if !self.body.contains(&shape) {
                self.put(shape);
            }
            self.put(format_args!("<g clip-path=\"url(#c{id})\">"));
        }
    }

    fn text(&mut self, at: DVec2, text: &str, pen: Pen) {
        if text.trim().is_empty() {
            return;
        }
        let mut uses = String::new();
        for glyph in text::shape(text, pen.font).into_iter().filter(|glyph| &text[glyph.source.clone()] != " ") {
            let (unit, offset) = ((pen.size / glyph.font.units_per_em()) as f32, glyph.at * pen.size);
            let (font, id, x, y) = (glyph.font as u8, glyph.id, short(at.x + offset.x), short(at.y - offset.y));
            let _ =
                write!(uses, "<use xlink:href=\"#g{font}-{id}\" transform=\"matrix({unit} 0 0 -{unit} {x} {y})\"/>");
            self.glyphs.insert((glyph.font, id));
        }
        self.put(format_args!("<g aria-label=\"{}\"{}>{uses}</g>", escape(text), paint("fill", pen.color)));
    }

    fn image(&mut self, rect: Rect, pixels: &Framebuffer, opacity: f64, fit: Fit) -> Result<()> {
        let Some(colors) = (fit == Fit::Sharp).then(|| pixel_runs::rectangles(pixels, rect)).flatten() else {
            let sharp = " image-rendering=\"optimizeSpeed\" style=\"image-rendering:pixelated\"";
            let rendering = if fit == Fit::Smooth { "" } else { sharp };
            let png = BASE64.encode(Picture::from(pixels).to_png(None)?);
            self.put(format_args!(
                "<image{} opacity=\"{opacity}\" preserveAspectRatio=\"none\"{rendering} xlink:href=\"data:image/png;base64,{png}\"/>",
                placed(rect)
            ));
            return Ok(());
        };
        self.put(format_args!("<g shape-rendering=\"crispEdges\" opacity=\"{opacity}\">"));
        for (color, rects) in colors {
            let mut data = PathData::default();
            rects.into_iter().for_each(|rect| trace_box(rect, 0.0, &mut data));
            self.put(format_args!("<path d=\"{}\"{}/>", data.0, paint("fill", color)));
        }
        self.put("</g>");
        Ok(())
    }
}

fn short(value: impl Into<f64>) -> f64 {
    (value.into() * 100.0).round() / 100.0 + 0.0
}

fn placed(rect: Rect) -> String {
    let [x, y, width, height] = [rect.min.x, rect.min.y, rect.width().max(0.0), rect.height().max(0.0)].map(short);
    format!(" x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\"")
}

fn paint(part: &str, [r, g, b, a]: Rgba) -> String {
    let opacity = if a < 255 { format!(" {part}-opacity=\"{:.3}\"", f64::from(a) / 255.0) } else { String::new() };
    format!(" {part}=\"#{r:02x}{g:02x}{b:02x}\"{opacity}")
}

fn style(fill: Option<Rgba>, stroke: Option<Stroke>) -> String {
    let mut style = fill.map_or(" fill=\"none\"".to_owned(), |color| paint("fill", color));
    if let Some(stroke) = stroke {
        style += &format!("{} stroke-width=\"{}\"", paint("stroke", stroke.color), short(stroke.width));
        style
            .extend(stroke.dashes().map(|[dash, gap]| format!(" stroke-dasharray=\"{} {}\"", short(dash), short(gap))));
    }
    style
}

/// The `d` attribute of a path.
#[derive(Default)]
struct PathData(String);

impl PathData {
    fn command(&mut self, letter: char, numbers: &[f32]) {
        self.0.push(letter);
        self.0 += &numbers.iter().map(|&number| short(number).to_string()).collect::<Vec<_>>().join(" ");
    }
}

impl OutlineBuilder for PathData {
    fn move_to(&mut self, x: f32, y: f32) {
        self.command('M', &[x, y]);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.command('L', &[x, y]);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.command('Q', &[x1, y1, x, y]);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.command('C', &[x1, y1, x2, y2, x, y]);
    }

    fn close(&mut self) {
        self.command('Z', &[]);
    }
}
