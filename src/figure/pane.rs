//! Panes, their arrangement, and what the mouse can do in them.

use std::collections::HashSet;
use std::sync::Arc;

use glam::IVec2;

use super::{Fit, Glyph, Handle, Key, Mark, Role, Sheet, Space, Theme, View};
use crate::framebuffer::Framebuffer;
use crate::framebuffer::color::faded;
use crate::geometry::Rect;

/// Panes in rows and columns. Each part has a weight: its share of the room.
#[derive(Clone, Debug)]
pub enum Figure {
    Canvas(Box<Canvas>),
    Table(Table),
    Row(Vec<(f64, Figure)>),
    Column(Vec<(f64, Figure)>),
    /// A heading, a remark that follows it, and what they stand over.
    Headed(String, String, Box<Figure>),
}

/// Which scene of a comparison a canvas belongs to. A scene by itself is the left one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    Left,
    Right,
}

impl Figure {
    /// The id and title of each pane. The two sides of a comparison share theirs.
    pub fn panes(&self) -> Vec<(&'static str, &str)> {
        match self {
            Self::Canvas(canvas) => vec![(canvas.id, &canvas.title)],
            Self::Table(table) => vec![(table.id, &table.title)],
            Self::Headed(.., figure) => figure.panes(),
            Self::Row(parts) | Self::Column(parts) => {
                let (mut panes, mut seen): (Vec<_>, _) =
                    (parts.iter().flat_map(|(_, part)| part.panes()).collect(), HashSet::new());
                panes.retain(|(id, _)| seen.insert(*id));
                panes
            }
        }
    }

    pub fn canvases_mut(&mut self) -> Vec<&mut Canvas> {
        match self {
            Self::Canvas(canvas) => vec![canvas],
            Self::Table(_) => Vec::new(),
            Self::Headed(.., figure) => figure.canvases_mut(),
            Self::Row(parts) | Self::Column(parts) => {
                parts.iter_mut().flat_map(|(_, part)| part.canvases_mut()).collect()
            }
        }
    }

    /// For where there is little room: the first canvas that is shown, and under it any other that has the framebuffer.
    pub(super) fn essentials(&self, view: &View) -> Option<Figure> {
        let mut all = self.clone();
        let shown = all.canvases_mut().into_iter().filter(|canvas| view.shows(canvas.id)).enumerate();
        let kept =
            shown.filter(|(place, canvas)| *place == 0 || canvas.rasters.iter().any(|raster| raster.is_framebuffer));
        let parts: Vec<_> = kept.map(|(_, canvas)| (1.0, canvas.clone().into())).collect();
        (!parts.is_empty()).then_some(Self::Column(parts))
    }

    /// Where the topic's framebuffer lies in the pane that shows it.
    pub fn framebuffer_region(&mut self) -> Option<Rect> {
        let canvases = self.canvases_mut();
        canvases
            .iter()
            .flat_map(|canvas| &canvas.rasters)
            .find(|raster| raster.is_framebuffer)
            .map(|raster| raster.region)
    }

    /// Marks pixels of the framebuffer, in the pane that shows it, and explains the mark in that pane's legend.
    pub fn mark_pixels(&mut self, pixels: &[IVec2], role: Role, glyph: Glyph, meaning: String) {
        /// More than this many are tinted, not marked one by one.
        const FEW: usize = 400;
        for canvas in self.canvases_mut() {
            let Some(raster) = canvas.rasters.iter().find(|raster| raster.is_framebuffer) else { continue };
            let (region, size) = (raster.region, raster.pixels.size());
            let cell = region.size() / size.as_dvec2();
            if pixels.len() <= FEW && size.max_element() <= 64 {
                for square in pixels.iter().map(|pixel| Rect::sized(region.min + pixel.as_dvec2() * cell, cell)) {
                    canvas
                        .marks
                        .extend([Mark::rect(square, role), Mark::glyph(square.center(), glyph, role).size(3.5)]);
                }
            } else {
                let (mut tint, color) = (
                    Framebuffer::new(size),
                    faded(Theme::LIGHT.color(role), if pixels.len() > 10 * FEW { 0.4 } else { 0.85 }),
                );
                for pixel in pixels {
                    if let Some(index) = tint.index(*pixel) {
                        tint.color[index] = color;
                    }
                }
                canvas.rasters.push(Raster { grid: false, ..Raster::image(Arc::new(tint), region) });
            }
            canvas.legend.insert(0, (role, meaning.clone()));
        }
    }

    pub(super) fn is_shown(&self, view: &View) -> bool {
        self.panes().iter().any(|(id, _)| view.shows(id))
    }
}

/// How a canvas is scaled, ruled and numbered.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Axes {
    /// Geometry: equal scales, on numbered graph paper that fills the pane.
    Paper,
    /// A framebuffer: equal scales, a frame that hugs the bounds, and whole numbers.
    Pixels,
    /// A picture: as `Pixels`, without the numbers.
    Picture,
    /// A plot: x and y each stretch to fill the pane. The pointer reads values off it.
    Plot,
    /// A plot of things that are counted along x, which has only whole numbers there.
    Counted,
    /// A plot with logarithmic scales. Its coordinates are the logarithms to base 10, and its numbers powers of ten.
    LogLog,
    /// A ruler: a plot with numbers along x alone.
    Ruler,
    /// A diagram such as a tree: stretched like a plot, with no frame and no numbers.
    Diagram,
    /// A drawing: equal scales and a frame that fills the pane, with no numbers.
    Bare,
}

/// A plane with y up: framebuffers at the back, then marks in the order given, then labels and handles.
#[derive(Clone, Debug)]
pub struct Canvas {
    /// Saved in scenes, so it may not change.
    pub id: &'static str,
    pub title: String,
    pub axes: Axes,
    pub side: Side,
    /// What must be in view before the user zooms.
    pub bounds: Rect,
    pub rasters: Vec<Raster>,
    pub marks: Vec<Mark>,
    pub handles: Vec<Handle>,
    /// A key to the colours, shown beside the title.
    pub legend: Vec<(Role, String)>,
    /// What handles and new points snap to; 0 for nothing.
    pub snap: f64,
    /// The parameter that a double click adds to, with [`Edit::Add`](super::Edit::Add).
    pub adds: Option<&'static str>,
    /// The parameter that a drag from an empty place draws, with [`Edit::Draw`](super::Edit::Draw). Otherwise such a drag pans.
    pub draws: Option<&'static str>,
    /// The parameter that the mouse paints, with [`Edit::Paint`](super::Edit::Paint); the right button erases.
    pub paints: Option<&'static str>,
    /// The parameter that a click on an empty place sets, with [`Edit::Move`](super::Edit::Move).
    pub clicks: Option<&'static str>,
    /// Things in three dimensions, which become pixels and marks once the pane's size and angle are known.
    pub space: Option<Space>,
    pub sheet: Option<Sheet>,
}

impl Canvas {
    pub fn new(id: &'static str, title: impl Into<String>, axes: Axes, bounds: Rect) -> Self {
        Self {
            id,
            title: title.into(),
            axes,
            side: Side::Left,
            bounds,
            rasters: Vec::new(),
            marks: Vec::new(),
            handles: Vec::new(),
            legend: Vec::new(),
            snap: 0.0,
            adds: None,
            draws: None,
            paints: None,
            clicks: None,
            space: None,
            sheet: None,
        }
    }

    pub fn add(&mut self, mark: Mark) {
        self.marks.push(mark);
    }
}

impl From<Canvas> for Figure {
    fn from(canvas: Canvas) -> Self {
        Self::Canvas(Box::new(canvas))
    }
}

/// Pixels stretched over a rectangle of a canvas. Large ones get a grid; larger still, their coordinates and values.
#[derive(Clone, Debug)]
pub struct Raster {
    pub(super) pixels: Arc<Framebuffer>,
    pub(super) region: Rect,
    pub(super) opacity: f64,
    pub(super) is_framebuffer: bool,
    pub(super) grid: bool,
    pub(super) centers: bool,
    pub(super) fit: Fit,
}

impl Raster {
    /// The topic's own framebuffer, whose pixels can be picked and inspected.
    pub fn framebuffer(pixels: Arc<Framebuffer>, region: Rect) -> Self {
        Self { is_framebuffer: true, ..Self::image(pixels, region) }
    }

    /// Any other pixels, such as a texture.
    pub fn image(pixels: Arc<Framebuffer>, region: Rect) -> Self {
        Self { pixels, region, opacity: 1.0, is_framebuffer: false, grid: true, centers: false, fit: Fit::Sharp }
    }

    /// The finished framebuffer, faintly, to lie under the unfinished one.
    pub fn ghost(pixels: Arc<Framebuffer>, region: Rect) -> Self {
        Self { opacity: 0.16, grid: false, ..Self::image(pixels, region) }
    }

    /// Leaves out the grid and the values, however large the pixels are.
    pub fn without_grid(self) -> Self {
        Self { grid: false, ..self }
    }

    /// For a picture whose pixels are not the subject: they blend, until the user zooms in far enough to count them.
    pub fn smooth(self) -> Self {
        Self { fit: Fit::Smooth, ..self }
    }

    /// A small pattern, repeated over the region with one texel to each pixel of the screen, whatever the zoom.
    pub fn pattern(tile: Arc<Framebuffer>, region: Rect) -> Self {
        Self { fit: Fit::Tiled, grid: false, ..Self::image(tile, region) }
    }

    /// Shows a dot at each pixel's centre.
    pub fn with_centers(self) -> Self {
        Self { centers: true, ..self }
    }
}

/// Rows of text. When they do not all fit, those around `focus` are shown.
#[derive(Clone, Debug)]
pub struct Table {
    /// Saved in scenes, so it may not change.
    pub id: &'static str,
    pub title: String,
    /// Empty for no heading.
    pub heading: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
    pub focus: usize,
    /// If `rows` is part of a longer list: how many come before it, and how many there are in all.
    pub part_of: Option<(usize, usize)>,
}

impl Table {
    pub fn new(id: &'static str, title: impl Into<String>, heading: &[&str]) -> Self {
        let heading = heading.iter().map(|&text| text.to_owned()).collect();
        Self { id, title: title.into(), heading, rows: Vec::new(), focus: 0, part_of: None }
    }
}

impl From<Table> for Figure {
    fn from(table: Table) -> Self {
        Self::Table(table)
    }
}

/// A cell whose role is [`Role::Current`] is highlighted.
#[derive(Clone, Debug)]
pub struct Cell {
    pub text: String,
    pub role: Role,
    pub key: Option<Key>,
}

impl Cell {
    pub fn new(text: impl Into<String>, role: Role) -> Self {
        Self { text: text.into(), role, key: None }
    }

    pub fn key(self, kind: &'static str, index: usize) -> Self {
        Self { key: Some((kind, index)), ..self }
    }
}
