//! The vector marks that a topic draws on a canvas. Positions are in the canvas's own units, with y up, or in space; widths and
//! sizes are in points on screen, so they do not change with the zoom.

use std::cmp::Ordering;

use glam::{DVec2, DVec3};

use crate::framebuffer::Rgba;
use crate::geometry::Rect;
use crate::text::Font;

/// What a mark means. The theme turns that into a colour.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// The subject of the picture, in the text's colour.
    Ink,
    /// What the user gave.
    Input,
    /// What this step is about: the one accent.
    Current,
    /// What has been computed so far.
    Done,
    /// What is still to come: a faint ghost.
    Future,
    /// What was tried and thrown away.
    Rejected,
    /// Construction lines and remarks.
    Guide,
    /// Inside, accepted, passed.
    Good,
    /// Wrong, or worth alarm.
    Error,
    /// The nth of several things that must be told apart.
    Series(usize),
    /// Text that lies on a strong fill of [`Role::Current`].
    OnCurrent,
    /// Text that lies on a pixel of this colour.
    On(Rgba),
    /// A colour that is itself data, such as a vertex's.
    Color(Rgba),
}

impl Role {
    /// The role, at step `now`, of something that happens in step `when`.
    pub fn in_time(when: usize, now: usize) -> Self {
        match when.cmp(&now) {
            Ordering::Less => Self::Done,
            Ordering::Equal => Self::Current,
            Ordering::Greater => Self::Future,
        }
    }
}

/// Things with the same key, in any pane, light up together under the pointer. A [`Handle`](super::Handle)'s key is
/// its parameter and index.
pub type Key = (&'static str, usize);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Glyph {
    Disc,
    Ring,
    Diamond,
    Square,
    Cross,
}

#[derive(Clone, Debug)]
pub enum Shape<P = DVec2> {
    Path {
        points: Vec<P>,
        closed: bool,
    },
    Dot {
        at: P,
        glyph: Glyph,
    },
    /// Text that finds itself a free place near its point.
    Label {
        at: P,
        text: String,
        distance: f64,
    },
    /// Text whose box has `anchor` at its point, and which is left out if it is wider than `room`.
    Text {
        at: P,
        text: String,
        anchor: DVec2,
        room: f64,
    },
    /// Text in a disc that shrinks to be no wider than `room`.
    Badge {
        at: P,
        text: String,
        room: f64,
    },
}

#[derive(Clone, Debug)]
pub struct Mark<P = DVec2> {
    pub(super) shape: Shape<P>,
    pub(super) role: Role,
    pub(super) width: f64,
    pub(super) size: f64,
    pub(super) font: Font,
    pub(super) fill: f64,
    pub(super) opacity: f64,
    pub(super) dashed: bool,
    pub(super) arrow: bool,
    pub(super) optional: bool,
    pub(super) only_when_lit: bool,
    pub(super) on_top: bool,
    pub(super) key: Option<Key>,
    pub(super) step: Option<usize>,
}

impl Mark {
    pub fn rect(rect: Rect, role: Role) -> Self {
        Self::polygon(rect.corners(), role)
    }
}

impl Mark<DVec3> {
    /// A circle about `axis`.
    pub fn circle(center: DVec3, axis: DVec3, radius: f64, role: Role) -> Self {
        let (u, v) = axis.normalize_or(DVec3::Y).any_orthonormal_pair();
        let around = (0..72).map(|i| DVec2::from_angle(f64::from(5 * i).to_radians()) * radius);
        Self::polygon(around.map(|p| center + u * p.x + v * p.y), role)
    }

    /// Draws the mark in full even where a solid is in front of it.
    pub fn on_top(self) -> Self {
        Self { on_top: true, ..self }
    }

    /// The same look, on a shape in the plane.
    pub(super) fn flat(&self, shape: Shape) -> Mark {
        let Self {
            role,
            width,
            size,
            font,
            fill,
            opacity,
            dashed,
            arrow,
            optional,
            only_when_lit,
            on_top,
            key,
            step,
            ..
        } = *self;
        Mark {
            shape,
            role,
            width,
            size,
            font,
            fill,
            opacity,
            dashed,
            arrow,
            optional,
            only_when_lit,
            on_top,
            key,
            step,
        }
    }
}

impl<P> Mark<P> {
    fn new(shape: Shape<P>, role: Role, size: f64) -> Self {
        Self {
            shape,
            role,
            width: if matches!(role, Role::Guide | Role::Rejected) { 1.25 } else { 2.0 },
            size,
            font: Font::Bold,
            fill: 0.0,
            opacity: 1.0,
            dashed: false,
            arrow: false,
            optional: false,
            only_when_lit: false,
            on_top: false,
            key: None,
            step: None,
        }
    }

    pub fn line(from: P, to: P, role: Role) -> Self {
        Self::path([from, to], role)
    }

    /// An open path. It breaks wherever a point is not finite.
    pub fn path(points: impl IntoIterator<Item = P>, role: Role) -> Self {
        Self::new(Shape::Path { points: points.into_iter().collect(), closed: false }, role, 0.0)
    }

    /// A closed path, which may be concave or cross itself.
    pub fn polygon(points: impl IntoIterator<Item = P>, role: Role) -> Self {
        Self::new(Shape::Path { points: points.into_iter().collect(), closed: true }, role, 0.0)
    }

    pub fn dot(at: P, role: Role) -> Self {
        Self::glyph(at, Glyph::Disc, role)
    }

    pub fn glyph(at: P, glyph: Glyph, role: Role) -> Self {
        Self::new(Shape::Dot { at, glyph }, role, 4.5)
    }

    /// Names the thing at `at`, from a place nearby that is clear of labels, handles, dots and lines.
    pub fn label(at: P, text: impl Into<String>, role: Role) -> Self {
        Self::new(Shape::Label { at, text: text.into(), distance: 9.0 }, role, 14.0)
    }

    /// A label that stands well back, with a leader line.
    pub fn callout(at: P, text: impl Into<String>, role: Role) -> Self {
        Self::new(Shape::Label { at, text: text.into(), distance: 56.0 }, role, 14.0)
    }

    /// Text centred on `at`. Labels keep clear of it.
    pub fn text(at: P, text: impl Into<String>, role: Role) -> Self {
        Self::new(Shape::Text { at, text: text.into(), anchor: DVec2::ZERO, room: f64::INFINITY }, role, 13.0)
    }

    /// A node of a graph: `text` in a disc.
    pub fn badge(at: P, text: impl Into<String>, role: Role) -> Self {
        Self::new(Shape::Badge { at, text: text.into(), room: f64::INFINITY }, role, 15.0)
    }

    /// Which part of a text stands at its point, from (−1, −1), its bottom left corner, to (1, 1), its top right.
    pub fn anchored(mut self, x: f64, y: f64) -> Self {
        if let Shape::Text { anchor, .. } = &mut self.shape {
            *anchor = DVec2::new(x, y);
        }
        self
    }

    /// The width, in the canvas's units, that a text or badge must fit in.
    pub fn within(mut self, width: f64) -> Self {
        if let Shape::Text { room, .. } | Shape::Badge { room, .. } = &mut self.shape {
            *room = width;
        }
        self
    }

    /// The width of the line; 0 for none.
    pub fn width(self, width: f64) -> Self {
        Self { width, ..self }
    }

    /// The radius of a dot or badge, or the size of text.
    pub fn size(self, size: f64) -> Self {
        Self { size, ..self }
    }

    pub fn font(self, font: Font) -> Self {
        Self { font, ..self }
    }

    /// Fills a polygon or badge with its colour at this opacity.
    pub fn filled(self, fill: f64) -> Self {
        Self { fill, ..self }
    }

    /// A fill with no outline.
    pub fn shaded(self, fill: f64) -> Self {
        self.filled(fill).width(0.0)
    }

    pub fn faded(self, opacity: f64) -> Self {
        Self { opacity, ..self }
    }

    pub fn dashed(self) -> Self {
        Self { dashed: true, ..self }
    }

    /// Ends a path with an arrowhead.
    pub fn arrow(self) -> Self {
        Self { arrow: true, ..self }
    }

    /// Lets a label be left out when there is no clear place for it close by.
    pub fn optional(self) -> Self {
        Self { optional: true, ..self }
    }

    pub fn key(self, kind: &'static str, index: usize) -> Self {
        Self { key: Some((kind, index)), ..self }
    }

    /// Shows the mark only while something with its key is under the pointer.
    pub fn only_when_lit(self) -> Self {
        Self { only_when_lit: true, ..self }
    }

    /// Makes a click on the mark go to `step`.
    pub fn links_to(self, step: usize) -> Self {
        Self { step: Some(step), ..self }
    }
}
