//! The kinds of answer that a student's program can give. A topic says which is its own, and `check` does the rest.

use std::collections::HashMap;
use std::sync::Arc;

use glam::{DVec2, IVec2};

use crate::framebuffer::Framebuffer;
use crate::geometry::Rect;

/// Each `pane` is the id of the canvas whose units the points are in.
pub enum Expected {
    Pixels(PixelSet),
    Segment(Segment),
    Region(Region),
    Curve(Curve),
    Walls(Walls),
    /// Any one of these.
    Image(Vec<Picture>),
}

impl Expected {
    /// A whole framebuffer, which `step` finishes.
    pub fn picture(pixels: Arc<Framebuffer>, step: usize) -> Self {
        let name = "the picture".to_owned();
        Self::Image(vec![Picture { name, pixels, step, place: None, remark: None, source: None }])
    }
}

#[derive(Clone, Default)]
pub struct PixelSet {
    /// A pixel that is drawn twice is here twice. Some may be outside the framebuffer.
    pub drawn: Vec<IVec2>,
    /// Pixels with too little ink to matter either way.
    pub faint: Vec<IVec2>,
    /// Pixels of the input, such as walls, which an image may show in a colour other than its ink.
    pub scenery: Vec<IVec2>,
    /// The steps of pixels that the log of writes may lack, being outside the framebuffer.
    pub steps: HashMap<IVec2, usize>,
    /// Each pixel's share of the ink, if the algorithm shades.
    pub coverage: HashMap<IVec2, f64>,
    /// Each pixel that won an exact tie, and the one that lost it.
    pub ties: HashMap<IVec2, IVec2>,
    /// What is drawn under rules for ties that `tie` does not offer, each with its title.
    pub other_rules: Vec<(&'static str, Vec<IVec2>)>,
}

pub struct Segment {
    pub pane: &'static str,
    pub ends: Option<[DVec2; 2]>,
    /// Where the two ends are after each step.
    pub trail: Vec<[DVec2; 2]>,
    /// The step that rejects the line, or else the last.
    pub decided: usize,
    /// Whether the run was stopped because it would never end.
    pub hangs: bool,
    /// The size of the line or of the window, whichever is smaller.
    pub size: f64,
}

pub struct Region {
    pub pane: &'static str,
    /// Each vertex with the step that settles it.
    pub polygons: Vec<Vec<(DVec2, usize)>>,
    /// The true region, where the chosen algorithm is known to miss it.
    pub truth: Option<Vec<Vec<DVec2>>>,
    /// The mistake to suspect when an answer is wrongly empty.
    pub if_empty: Option<&'static str>,
    /// The outline along which pieces may be joined by bridges of no width.
    pub clip: Vec<DVec2>,
    /// The size of the subject or of the clip polygon, whichever is smaller.
    pub size: f64,
}

pub struct Curve {
    pub pane: &'static str,
    /// It breaks where a point is not finite.
    pub path: Vec<DVec2>,
    /// How far `path` may be from the curve.
    pub accuracy: f64,
    /// The chords that were drawn, each with its step.
    pub chords: Vec<([DVec2; 2], usize)>,
    /// How far a chord may stray from the curve.
    pub flatness: f64,
}

pub struct Walls {
    pub pane: &'static str,
    pub walls: Vec<[DVec2; 2]>,
    pub eye: DVec2,
    /// From back to front, each with the step that paints it.
    pub pieces: Vec<([DVec2; 2], usize)>,
    /// The mistake to suspect when an order is right only backwards.
    pub if_reversed: &'static str,
    /// The mistake to suspect when two pieces each hide a part of the other.
    pub if_uncut: &'static str,
}

pub struct Picture {
    /// Such as "level 2".
    pub name: String,
    pub pixels: Arc<Framebuffer>,
    /// The step that makes it.
    pub step: usize,
    /// The pane and the part of it that show it; nothing for the framebuffer.
    pub place: Option<(&'static str, Rect)>,
    /// A sentence for whoever hands in this picture.
    pub remark: Option<&'static str>,
    pub source: Option<Original>,
}

/// What a topic makes of an image that is not its own.
pub enum Verdict {
    /// It is as good, by the conventions that this sentence names.
    Right(String),
    /// It first goes wrong here.
    Departs { step: usize, pixel: IVec2, note: String },
}

/// The larger image of which a picture is a reduction.
pub struct Original {
    pub pixels: Arc<Framebuffer>,
    /// The side of the block that makes one pixel.
    pub block: u32,
    /// The mistake to suspect when an answer keeps one pixel of each block.
    pub if_picked: &'static str,
}
