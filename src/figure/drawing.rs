//! The short list of primitives that the window and every file format paint. Units are points, and y runs down.

use std::sync::Arc;

use glam::{DVec2, dvec2};

use crate::framebuffer::{Framebuffer, Rgba};
use crate::geometry::Rect;
use crate::text::{self, CAP_HEIGHT, Font, Formula};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke {
    pub color: Rgba,
    pub width: f64,
    pub dashed: bool,
}

impl Stroke {
    pub fn new(color: Rgba, width: f64) -> Self {
        Self { color, width, dashed: false }
    }

    /// The length of a dash and of a gap.
    pub fn dashes(&self) -> Option<[f64; 2]> {
        self.dashed.then_some([2.5 + 2.0 * self.width, 2.0 + 1.5 * self.width])
    }
}

/// A font, with its size and colour.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    pub font: Font,
    pub size: f64,
    pub color: Rgba,
}

impl Pen {
    pub fn new(font: Font, size: f64, color: Rgba) -> Self {
        Self { font, size, color }
    }

    pub fn width(&self, text: &str) -> f64 {
        text::width(text, self.font, self.size)
    }

    pub fn wrap(&self, text: &str, room: f64) -> Vec<String> {
        text::wrap(text, self.font, self.size, room)
    }

    pub fn elide(&self, text: &str, room: f64) -> String {
        text::elide(text, self.font, self.size, room)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Prim {
    /// Filled by the even-odd rule.
    Path {
        points: Vec<DVec2>,
        closed: bool,
        fill: Option<Rgba>,
        stroke: Option<Stroke>,
    },
    /// A rectangle with rounded corners. A circle is one too.
    Box {
        rect: Rect,
        radius: f64,
        fill: Option<Rgba>,
        stroke: Option<Stroke>,
    },
    /// One line of text, from the left end of its baseline.
    Text {
        at: DVec2,
        text: String,
        pen: Pen,
    },
    /// A typeset formula, from the left end of its baseline, with an em of `size`.
    Formula {
        at: DVec2,
        formula: Arc<Formula>,
        size: f64,
        color: Rgba,
    },
    Image {
        rect: Rect,
        pixels: Arc<Framebuffer>,
        opacity: f64,
        fit: Fit,
    },
    /// Confines what follows, until the next `Clip`.
    Clip(Option<Rect>),
}

/// How an image fills its rectangle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fit {
    /// Stretched, as pixels with sharp edges.
    Sharp,
    /// Stretched and interpolated, as a photograph would be.
    Smooth,
    /// Repeated from the top left, one texel to each pixel of the screen or the PNG. In SVG and PDF, one to each point.
    Tiled,
}

impl Fit {
    /// The pixels to stretch over `rect`, in a format that has no pixels of its own.
    pub fn stretched(self, pixels: &Arc<Framebuffer>, rect: Rect) -> (Arc<Framebuffer>, Rect) {
        if self != Self::Tiled {
            return (pixels.clone(), rect);
        }
        let (size, tile) = (rect.size().round().clamp(DVec2::ONE, DVec2::splat(4096.0)).as_uvec2(), pixels.size());
        let row = |y: u32| &pixels.color[((tile.y - 1 - y % tile.y) * tile.x) as usize..][..tile.x as usize];
        let colors = (0..size.y).rev().flat_map(|y| row(y).iter().cycle().take(size.x as usize)).copied().collect();
        (Arc::new(Framebuffer::from_colors(size, colors)), Rect::sized(rect.min.round(), size.as_dvec2()))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Align {
    Left,
    Center,
    Right,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Drawing {
    pub size: DVec2,
    pub prims: Vec<Prim>,
}

impl Drawing {
    pub fn new(size: DVec2) -> Self {
        Self { size, prims: Vec::new() }
    }

    pub fn line(&mut self, from: DVec2, to: DVec2, stroke: Stroke) {
        self.prims.push(Prim::Path { points: vec![from, to], closed: false, fill: None, stroke: Some(stroke) });
    }

    pub fn fill(&mut self, rect: Rect, radius: f64, color: Rgba) {
        self.prims.push(Prim::Box { rect, radius, fill: Some(color), stroke: None });
    }

    pub fn frame(&mut self, rect: Rect, radius: f64, stroke: Stroke) {
        self.prims.push(Prim::Box { rect, radius, fill: None, stroke: Some(stroke) });
    }

    pub fn circle(&mut self, center: DVec2, radius: f64, fill: Rgba, stroke: Option<Stroke>) {
        let rect = Rect::centered(center, DVec2::splat(2.0 * radius));
        self.prims.push(Prim::Box { rect, radius, fill: Some(fill), stroke });
    }

    /// Text whose capitals are centred on the height of `at`.
    pub fn text(&mut self, at: DVec2, align: Align, text: impl Into<String>, pen: Pen) {
        let text: String = text.into();
        let left = match align {
            Align::Left => 0.0,
            Align::Center => pen.width(&text) / 2.0,
            Align::Right => pen.width(&text),
        };
        self.prims.push(Prim::Text { at: at + dvec2(-left, pen.size * CAP_HEIGHT / 2.0), text, pen });
    }

    /// Draws `other` over this, magnified by `scale`, with its corner at `offset`.
    pub fn place(&mut self, other: Drawing, offset: DVec2, scale: f64) {
        let point = |p: &mut DVec2| *p = *p * scale + offset;
        let corners = |rect: &mut Rect| [&mut rect.min, &mut rect.max].into_iter().for_each(point);
        let widen = |stroke: &mut Option<Stroke>| stroke.iter_mut().for_each(|stroke| stroke.width *= scale);
        self.prims.extend(other.prims.into_iter().map(|mut prim| {
            match &mut prim {
                Prim::Path { points, stroke, .. } => {
                    points.iter_mut().for_each(point);
                    widen(stroke);
                }
                Prim::Box { rect, radius, stroke, .. } => {
                    corners(rect);
                    *radius *= scale;
                    widen(stroke);
                }
                Prim::Text { at, pen, .. } => {
                    point(at);
                    pen.size *= scale;
                }
                Prim::Formula { at, size, .. } => {
                    point(at);
                    *size *= scale;
                }
                Prim::Image { rect, .. } => corners(rect),
                Prim::Clip(rect) => rect.iter_mut().for_each(corners),
            }
            prim
        }));
    }
}
