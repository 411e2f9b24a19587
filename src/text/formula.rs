//! TeX formulas as outlines, so that every format can paint them without their fonts.

use std::sync::Arc;

use ratex_layout::{FallbackGlyphMetrics, layout_with_fallback_metrics};
use ratex_svg::SvgOptions;
use resvg::tiny_skia::{Path, PathSegment, Transform};
use resvg::usvg;
use rustybuzz::ttf_parser::OutlineBuilder;

use crate::error::{Error, Result, refuse};
use crate::framebuffer::Rgba;

const MAX_BYTES: usize = 4000;

/// In ems. Nothing larger could be read on a page.
const MAX_SIDE: f64 = 200.0;

/// ratex rounds its coordinates, so it is asked for large ones.
const UNITS_PER_EM: f64 = 100.0;

/// Lengths are in ems, from the left end of the baseline, and y runs down.
#[derive(Debug, PartialEq)]
pub struct Formula {
    pub source: String,
    pub width: f64,
    pub ascent: f64,
    pub descent: f64,
    pub shapes: Vec<Shape>,
}

/// A glyph or a rule, filled by the non-zero rule.
#[derive(Debug, PartialEq)]
pub struct Shape {
    path: Path,
    /// Its own colour, if the formula gives it one.
    pub color: Option<Rgba>,
}

impl Formula {
    /// Sets `source` on a line of its own if `display`, and otherwise compactly, to sit in a line of text.
    pub fn typeset(source: &str, display: bool) -> Result<Self> {
        if source.len() > MAX_BYTES {
            refuse!("it is longer than {MAX_BYTES} characters");
        }
        let styled = if display { source.to_owned() } else { format!("\\textstyle {source}") };
        let nodes = ratex_parser::parse(&styled).map_err(|error| Error::new(error.message))?;
        let list = ratex_layout::to_display_list(&ratex_layout::layout(&nodes, &Default::default()));
        if !(list.width < MAX_SIDE && list.total_height() < MAX_SIDE) {
            refuse!("it is too large for a page");
        }
        // ratex would look among the system's fonts for a character that its own lack. It asks for the size of only
        // such a one, so a size that changes the layout gives it away.
        let is_lacking = |&c: &char| {
            let huge = FallbackGlyphMetrics { width: MAX_SIDE, height: MAX_SIDE, depth: 0.0 };
            let probe = layout_with_fallback_metrics(&nodes, &Default::default(), Arc::new([(c, huge)].into()));
            probe.width.max(probe.height + probe.depth) > list.width.max(list.total_height()) + MAX_SIDE / 4.0
        };
        if let Some(lacking) = source.chars().filter(|c| !c.is_ascii()).find(is_lacking) {
            refuse!("the mathematical fonts have no `{lacking}`; use its TeX command, or put it outside the $ signs");
        }
        let options = SvgOptions {
            font_size: UNITS_PER_EM,
            padding: 0.0,
            stroke_width: 0.04 * UNITS_PER_EM,
            embed_glyphs: true,
            ..Default::default()
        };
        let mut shapes = Vec::new();
        if list.width > 0.0 && list.total_height() > 0.0 {
            let tree = usvg::Tree::from_str(&ratex_svg::render_to_svg(&list, &options), &Default::default());
            let unit = 1.0 / UNITS_PER_EM as f32;
            let to_ems = Transform::from_row(unit, 0.0, 0.0, unit, 0.0, -list.height as f32);
            collect(tree.map_err(Error::new)?.root(), to_ems, &mut shapes);
        }
        let source = source.trim().to_owned();
        Ok(Self { source, width: list.width.max(0.0), ascent: list.height, descent: list.depth, shapes })
    }
}

fn collect(group: &usvg::Group, to_ems: Transform, shapes: &mut Vec<Shape>) {
    for node in group.children() {
        match node {
            usvg::Node::Group(group) => collect(group, to_ems, shapes),
            usvg::Node::Path(path) => {
                let filled = path.fill().map(|fill| (path.data().clone(), fill.paint()));
                let stroked =
                    path.stroke().and_then(|pen| Some((path.data().stroke(&pen.to_tiny_skia(), 1.0)?, pen.paint())));
                for (outline, paint) in filled.into_iter().chain(stroked) {
                    let color = match paint {
                        usvg::Paint::Color(own) if *own != usvg::Color::black() => {
                            Some([own.red, own.green, own.blue, 255])
                        }
                        _ => None,
                    };
                    shapes.extend(outline.transform(to_ems).map(|path| Shape { path, color }));
                }
            }
            _ => {}
        }
    }
}

impl Shape {
    /// Traces it with an em of `size`, and the start of the baseline `at` a point.
    pub fn trace(&self, at: glam::DVec2, size: f64, builder: &mut dyn OutlineBuilder) {
        let placed = Transform::from_row(size as f32, 0.0, 0.0, size as f32, at.x as f32, at.y as f32);
        for segment in self.path.clone().transform(placed).iter().flat_map(Path::segments) {
            match segment {
                PathSegment::MoveTo(p) => builder.move_to(p.x, p.y),
                PathSegment::LineTo(p) => builder.line_to(p.x, p.y),
                PathSegment::QuadTo(a, p) => builder.quad_to(a.x, a.y, p.x, p.y),
                PathSegment::CubicTo(a, b, p) => builder.curve_to(a.x, a.y, b.x, b.y, p.x, p.y),
                PathSegment::Close => builder.close(),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fraction_is_two_glyphs_and_a_rule_on_texs_axis() {
        let half = Formula::typeset(r"\frac{1}{2}", true).unwrap();
        assert_eq!(half.shapes.len(), 3);
        let rule = half.shapes.iter().map(|shape| shape.path.bounds()).find(|bounds| bounds.height() < 0.1).unwrap();
        assert!(((rule.top() + rule.bottom()) / 2.0 + 0.25).abs() < 0.01, "{rule:?}");
        assert!(Formula::typeset(r"\frac{1}{2}", false).unwrap().ascent < half.ascent);
    }

    #[test]
    fn what_cannot_be_set_is_refused() {
        for source in [r"\frak{1}{2}\nosuch", "x^", r"\text{線}", "x_ж", "😀", r"\def\a{\a\a}\a", r"\rule{9999em}{1em}"]
        {
            assert!(Formula::typeset(source, true).is_err(), "{source}");
        }
        assert!(Formula::typeset(r"Δx ≤ α × 2² \text{ café}", true).is_ok());
    }
}
