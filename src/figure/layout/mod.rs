//! From a figure and a view to a drawing, with a record of where everything landed for the mouse.

mod axes;
mod canvas;
mod clip;
mod frame;
mod grip;
mod labels;
mod marks;
mod raster;
mod sheet;
mod solids;
mod space;
mod table;
#[cfg(test)]
mod tests;

pub use frame::{Held, PaneFrame};
pub use grip::{Modifiers, PlacedHandle};

use glam::{DVec2, dvec2};

use super::{Align, Axes, Drawing, Figure, Key, Pen, Role, Theme, View};
use crate::geometry::{Rect, distance_to_segment, edges, encloses};
use crate::text::Font;

const GAP: f64 = 16.0;
const TITLE_HEIGHT: f64 = 22.0;

/// What the pointer and the keys are doing to a figure, and what it is shown on.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Focus {
    pub lit: Option<Key>,
    pub selected: Option<Key>,
    /// How the pane of a drag was framed when it began, so that the ground does not move under the pointer.
    pub held: Option<Held>,
    /// Device pixels to a point, which is how finely solids are drawn; 1 if not given.
    pub density: Option<f64>,
}

/// A mark or cell that answers the pointer.
#[derive(Clone, Debug)]
pub struct Target {
    outline: Vec<DVec2>,
    solid: bool,
    pub key: Option<Key>,
    pub step: Option<usize>,
}

/// Everything here is in the layout's own units, which are [`Self::scale`] points each.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub drawing: Drawing,
    /// Text and lines grow with the figure, so that it reads the same on a slide of any size.
    pub scale: f64,
    pub frames: Vec<PaneFrame>,
    pub handles: Vec<PlacedHandle>,
    targets: Vec<Target>,
}

impl Layout {
    /// The nearest line or dot within reach of `p`, or else the topmost area under it.
    pub fn target_at(&self, p: DVec2) -> Option<&Target> {
        let distance = |target: &Target| match target.outline.as_slice() {
            [only] => (only.distance(p) - 6.0).max(0.0),
            outline if target.solid => {
                if encloses(outline, p) {
                    5.9
                } else {
                    f64::INFINITY
                }
            }
            outline => {
                let open = edges(outline).take(outline.len().saturating_sub(1));
                open.map(|(a, b)| distance_to_segment(p, a, b)).fold(f64::INFINITY, f64::min)
            }
        };
        let near = self.targets.iter().rev().map(|target| (distance(target), target)).filter(|(d, _)| *d < 6.0);
        near.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, target)| target)
    }
}

/// Lays `figure` out in `size` points.
pub fn lay_out(figure: &Figure, view: &View, focus: &Focus, theme: Theme, size: DVec2) -> Layout {
    let scale = (size / dvec2(860.0, 600.0)).min_element();
    // Small figures keep their type legible for as long as they can.
    let scale = if scale >= 1.0 { scale } else { (1.5 * scale).clamp(0.01, 0.9).max(scale) };
    let size = size.max(DVec2::ONE) / scale;
    let out = Layout { drawing: Drawing::new(size), scale, ..Layout::default() };
    // A view that hides every pane was made for another state of the figure.
    let all_shown = View { hidden: Default::default(), ..view.clone() };
    let mut page = Page { view: if figure.is_shown(view) { view } else { &all_shown }, focus, theme, out };
    page.figure(figure, Rect::sized(DVec2::ZERO, size));
    page.out
}

/// A layout in the making.
struct Page<'a> {
    view: &'a View,
    focus: &'a Focus,
    theme: Theme,
    out: Layout,
}

impl Page<'_> {
    fn figure(&mut self, figure: &Figure, area: Rect) {
        let (parts, axis) = match figure {
            Figure::Canvas(canvas) => return self.canvas(canvas, area),
            Figure::Table(table) => return self.table(table, area),
            Figure::Headed(heading, remark, figure) => return self.headed(heading, remark, figure, area),
            Figure::Row(parts) => (parts, 0),
            Figure::Column(parts) => (parts, 1),
        };
        let shown: Vec<_> = parts.iter().filter(|(_, part)| part.is_shown(self.view)).collect();
        let total: f64 = shown.iter().map(|(weight, _)| weight).sum();
        let room = area.size()[axis] - GAP * (shown.len() as f64 - 1.0);
        let mut cell = area;
        for (weight, part) in shown {
            cell.max[axis] = cell.min[axis] + room * weight / total;
            self.figure(part, cell);
            // What lies under a grid of pixels lines up with it, unless that would make it cramped.
            if let (Figure::Canvas(_), 1, Some(frame)) = (part, axis, self.out.frames.last())
                && frame.axes == Axes::Pixels
                && frame.camera.zoom == 1.0
                && frame.rect.width() > 0.55 * area.width()
            {
                let slack = (area.max.x - frame.rect.max.x - 8.0).max(0.0);
                (cell.min.x, cell.max.x) = (area.min.x + slack, area.max.x - slack);
            }
            cell.min[axis] = cell.max[axis] + GAP;
        }
    }

    fn headed(&mut self, heading: &str, remark: &str, figure: &Figure, mut area: Rect) {
        let (y, drawing) = (area.min.y + 10.0, &mut self.out.drawing);
        let small = Pen::new(Font::Bold, 14.0, self.theme.text(Role::Error));
        let small =
            Pen { color: if remark.starts_with(char::is_numeric) { small.color } else { self.theme.muted }, ..small };
        let pen = Pen::new(Font::Bold, 16.0, self.theme.ink);
        drawing.text(
            dvec2(area.min.x, y),
            Align::Left,
            pen.elide(heading, area.width() - small.width(remark) - 10.0),
            pen,
        );
        drawing.text(dvec2(area.max.x, y), Align::Right, remark, small);
        drawing.line(
            dvec2(area.min.x, y + 14.0),
            dvec2(area.max.x, y + 14.0),
            super::Stroke::new(self.theme.rule, 1.0),
        );
        area.min.y += 29.0;
        let is_cramped =
            area.width() < 560.0 && figure.panes().iter().filter(|(id, _)| self.view.shows(id)).count() > 2;
        match is_cramped.then(|| figure.essentials(self.view)).flatten() {
            Some(essentials) => self.figure(&essentials, area),
            None => self.figure(figure, area),
        }
    }

    /// A pane's title on the left of the strip above `below`, and as much of its legend as fits on the right.
    fn title(&mut self, title: &str, legend: &[(Role, String)], below: Rect) {
        let y = below.min.y - TITLE_HEIGHT / 2.0 - 1.0;
        let pen = Pen::new(Font::Bold, 12.5, self.theme.muted);
        let title = pen.elide(title, below.width());
        let taken = below.min.x + pen.width(&title);
        self.out.drawing.text(dvec2(below.min.x, y), Align::Left, title, pen);

        let pen = Pen::new(Font::Regular, 12.0, self.theme.muted);
        let widths = legend.iter().map(|(_, text)| pen.width(text) + 26.0);
        let ends = widths.scan(0.0, |sum, width| {
            *sum += width;
            Some(*sum)
        });
        let ends: Vec<f64> = ends.take_while(|end| taken + end <= below.max.x).collect();
        let left = below.max.x - ends.last().unwrap_or(&0.0);
        for ((role, text), start) in legend.iter().take(ends.len()).zip([0.0].iter().chain(&ends)) {
            let swatch = Rect::centered(dvec2(left + start + 17.0, y), DVec2::splat(9.0));
            self.out.drawing.fill(swatch, 2.0, self.theme.color(*role));
            self.out.drawing.text(dvec2(left + start + 26.0, y), Align::Left, text, pen);
        }
    }

    fn is_lit(&self, key: Option<Key>) -> bool {
        key.is_some() && key == self.focus.lit
    }
}
