//! What the figures of both algorithms share: the two polygons, the finished result, and lists as rows of nodes.

use std::ops::Range;

use super::{POLYGONS, PolygonClipping, located, name};
use crate::algo::polygon_clipping::{CLIP, Name, SUBJECT, Vertex, positions};
use crate::figure::Key;
use crate::topics::prelude::*;

/// The colours of the subject and of the clip polygon.
pub const ROLES: [Role; 2] = [Role::Input, Role::Series(2)];
/// The most points, or pieces, of one kind that get a mark of their own.
pub const MOST_MARKS: usize = 200;
/// The most nodes in a row.
const MOST_NODES: usize = 20;

/// The key of a vertex of the input is that of its handle.
pub fn key(vertex: Vertex) -> Key {
    match vertex.name {
        Name::Subject(i) => (POLYGONS[SUBJECT], i),
        Name::Clip(i) => (POLYGONS[CLIP], i),
        Name::Intersection(i) => ("intersection", i),
    }
}

pub fn keyed(mark: Mark, vertex: Vertex) -> Mark {
    let (kind, index) = key(vertex);
    mark.key(kind, index)
}

/// The two polygons with their handles, and in the last step the result over its pixels.
pub fn plane(run: &PolygonClipping, step: usize) -> Canvas {
    let (region, finished) = (run.viewport.region, step == run.trace.len());
    let mut canvas = Canvas::new("plane", "", Axes::Paper, region);
    canvas.snap = run.viewport.grid;
    canvas.adds = Some(POLYGONS[SUBJECT]);
    canvas.legend = vec![(ROLES[SUBJECT], "subject".into()), (ROLES[CLIP], "clip".into())];
    canvas.legend.push((Role::Ink, if finished { "result" } else { "output so far" }.into()));
    if !finished {
        canvas.rasters.push(Raster::ghost(run.log.finished(), region));
    }
    canvas.rasters.push(Raster::framebuffer(run.log.at(step), region));

    for (list, points) in [&run.params.subject, &run.params.clip].into_iter().enumerate() {
        let outline = Mark::polygon(points.iter().copied(), ROLES[list]);
        canvas.add(if list == CLIP { outline.dashed() } else { outline.width(1.5) });
        for (i, &at) in points.iter().enumerate() {
            let vertex = Vertex { at, name: [Name::Subject, Name::Clip][list](i) };
            let handle = Handle::new(POLYGONS[list], i, at).role(ROLES[list]).removable(points.len() > 3);
            canvas.handles.push(if points.len() <= MOST_MARKS { handle.label(name(vertex)) } else { handle });
        }
    }
    if finished && !run.overlap.is_empty() {
        canvas.legend.push((Role::Good, "true overlap".into()));
        let pieces = run.overlap.iter().take(MOST_MARKS).map(|polygon| positions(polygon));
        canvas.marks.extend(pieces.map(|points| Mark::polygon(points, Role::Good).filled(0.14)));
    }
    if finished {
        let outlines = run.polygons.iter().take(10 * MOST_MARKS).map(|polygon| positions(polygon));
        canvas.marks.extend(outlines.map(|points| Mark::polygon(points, Role::Ink).width(2.5)));
    }
    canvas
}

/// A computed point with its name, and its coordinates under the pointer. Vertices of the input have handles instead.
pub fn add_point(canvas: &mut Canvas, vertex: Vertex, glyph: Glyph, role: Role) {
    if matches!(vertex.name, Name::Intersection(_)) {
        canvas.add(keyed(Mark::glyph(vertex.at, glyph, role).size(5.0), vertex));
        let label = Mark::label(vertex.at, name(vertex), role);
        canvas.add(if role == Role::Current { label } else { label.optional() });
        canvas.add(keyed(Mark::callout(vertex.at, located(vertex), Role::Ink), vertex).only_when_lit());
    }
}

/// An edge with an arrowhead that stops short of the handle at its end.
pub fn directed([from, to]: [DVec2; 2], role: Role, width: f64) -> [Mark; 2] {
    [Mark::line(from, to, role).width(width), Mark::line(from, from.lerp(to, 0.6), role).width(width).arrow()]
}

/// Two lists as rows of nodes, one above the other. A long list shows the nodes around its focus.
pub struct Rows {
    pub canvas: Canvas,
    pub shown: [Range<usize>; 2],
}

impl Rows {
    pub fn new(title: String, names: [(&str, Role); 2], lengths: [usize; 2], focus: [usize; 2]) -> Self {
        let shown = [0, 1].map(|row| {
            let first = focus[row].saturating_sub(MOST_NODES / 2).min(lengths[row].saturating_sub(MOST_NODES));
            first..lengths[row].min(first + MOST_NODES)
        });
        let slots = shown[0].len().max(shown[1].len()).max(10) as f64;
        let left = -0.5 - 0.11 * slots;
        let canvas = Canvas::new("lists", title, Axes::Diagram, Rect::new(left, -0.42, slots - 0.1, 1.42));
        let mut rows = Self { canvas, shown };
        for (row, (text, role)) in names.into_iter().enumerate() {
            let (y, Range { start, end }) = (1.0 - row as f64, rows.shown[row].clone());
            let text = if start > 0 { format!("{text} …") } else { text.to_owned() };
            rows.canvas.add(Mark::text(dvec2(left, y), text, role).anchored(-1.0, 0.0));
            if end == 0 {
                rows.canvas.add(Mark::text(dvec2(0.0, y), "empty", Role::Guide));
            } else if end < lengths[row] {
                rows.canvas.add(Mark::text(dvec2(slots - 0.3, y), "…", role));
            }
        }
        rows
    }

    pub fn place(&self, row: usize, index: usize) -> Option<DVec2> {
        self.shown[row].contains(&index).then(|| dvec2((index - self.shown[row].start) as f64, 1.0 - row as f64))
    }

    /// A line between two nodes, each a row and an index, if both are shown.
    pub fn join(&mut self, from: (usize, usize), to: (usize, usize), role: Role, style: impl Fn(Mark) -> Mark) {
        if let (Some(from), Some(to)) = (self.place(from.0, from.1), self.place(to.0, to.1)) {
            self.canvas.add(style(Mark::line(from, to, role)));
        }
    }

    /// A link between a node of each row, which keeps to the gap between the rows.
    pub fn link(&mut self, upper: usize, lower: usize, role: Role, style: impl Fn(Mark) -> Mark) {
        if let (Some(from), Some(to)) = (self.place(0, upper), self.place(1, lower)) {
            let drop = dvec2(0.0, 0.3);
            self.canvas.add(style(Mark::path([from, from - drop, to + drop, to], role)));
        }
    }

    pub fn node(&mut self, (row, index): (usize, usize), vertex: Vertex, role: Role, style: impl Fn(Mark) -> Mark) {
        if let Some(at) = self.place(row, index) {
            let badge = Mark::badge(at, name(vertex), role).within(0.9);
            self.canvas.add(style(keyed(if role == Role::Current { badge.filled(0.5) } else { badge }, vertex)));
        }
    }
}

/// The plane with a narrow pane beside it, above the lists, which are `height` to its 3.2.
pub fn arrange(plane: Canvas, beside: Figure, rows: Rows, height: f64) -> Figure {
    let top = Figure::Row(vec![(2.9, plane.into()), (1.0, beside)]);
    Figure::Column(vec![(3.2, top), (height, rows.canvas.into())])
}
