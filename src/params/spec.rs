//! What is known about a parameter without running anything.

use super::{Function, Value};
use crate::import::Medium;

/// No typed number may be larger.
pub const MAX_COORDINATE: f64 = 1e6;

/// The most items in a list.
pub const MAX_LIST: usize = 10_000;

/// The most bytes in a text parameter.
pub const MAX_TEXT: usize = 65_536;

/// One alternative of a choice parameter.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Choice {
    pub name: &'static str,
    pub title: &'static str,
    /// What it does; for a mistake, how to recognise it.
    pub help: &'static str,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Bool,
    Integer,
    Number,
    Choice(&'static [Choice]),
    /// `"rotate(30)"`: one of these functions, with its numbers.
    Call(&'static [Function]),
    /// `[x, y]`
    Point,
    /// `[x, y, z]`
    Vector,
    /// `[x, y]` in whole numbers
    Pixel,
    /// `[width, height]` of a framebuffer
    Size,
    /// `[xmin, ymin, xmax, ymax]`
    Rect,
    /// `"#rrggbb"`
    Color,
    /// One of these built-in names, or the path of a user's file.
    Image(&'static [Choice]),
    /// The same for a model.
    Model(&'static [Choice]),
    /// `["paint (1, 1) (8, 1)", "erase (4, 1)"]`
    Strokes,
    /// Lines that a person writes, such as a program. A topic refuses bad ones in `reconcile`, with "line N: …".
    Text,
    /// Exactly so many of a kind.
    Tuple(usize, Box<Kind>),
    List(Box<Kind>),
}

impl Kind {
    /// The word that `describe` uses.
    pub fn word(&self) -> String {
        let word = match self {
            Self::Bool => "bool",
            Self::Integer => "integer",
            Self::Number => "number",
            Self::Choice(_) => "choice",
            Self::Call(_) => "call",
            Self::Point => "point",
            Self::Vector => "vector",
            Self::Pixel => "pixel",
            Self::Size => "size",
            Self::Rect => "rectangle",
            Self::Color => "color",
            Self::Strokes => "strokes",
            Self::Text => "text",
            Self::Image(_) => "image",
            Self::Model(_) => "model",
            Self::Tuple(2, item) if **item == Self::Point => "segment",
            Self::Tuple(3, item) if **item == Self::Point => "triangle",
            Self::Tuple(_, item) | Self::List(item) => return format!("{}-list", item.word()),
        };
        word.to_owned()
    }

    /// The kind of file that it takes, if it takes one.
    pub fn medium(&self) -> Option<Medium> {
        match self {
            Self::Image(_) => Some(Medium::Image),
            Self::Model(_) => Some(Medium::Model),
            _ => None,
        }
    }

    pub fn choices(&self) -> &'static [Choice] {
        match self {
            Self::Choice(choices) | Self::Image(choices) | Self::Model(choices) => choices,
            _ => &[],
        }
    }
}

#[derive(Clone, Debug)]
pub struct Spec {
    pub name: &'static str,
    /// Names that it had in earlier releases.
    pub aliases: &'static [&'static str],
    /// The name in the window.
    pub label: String,
    pub help: &'static str,
    pub kind: Kind,
    pub default: Value,
    /// The ends of the slider; for a size, of its width.
    pub range: Option<(f64, f64)>,
    /// What each typed number must lie within.
    pub limits: (f64, f64),
    /// The fewest and the most items of a list.
    pub length: (usize, usize),
    /// Whether the slider is logarithmic.
    pub logarithmic: bool,
}
