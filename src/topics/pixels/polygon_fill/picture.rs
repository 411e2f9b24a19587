//! The main pane of `polygon-fill`: the outline and the scanline over the pixels.

use super::{Mistake, PolygonFill, Row, Rule};
use crate::geometry::edges;
use crate::topics::prelude::*;
use crate::trace::letters;

/// The most vertices, edges or crossings that get a mark of their own, and the most that get a label.
pub const MAX_MARKS: usize = 500;
const MAX_LABELS: usize = 26;

pub fn grid(run: &PolygonFill, row: &Row, step: usize) -> Canvas {
    let (params, is_done) = (&run.params, step == run.trace.len());
    let (region, polygon, probe) = (params.region(), &params.polygon, params.probe.as_dvec2() + 0.5);
    let bounds = region.union(Rect::around(polygon.iter().copied().chain([probe])));
    let mut canvas = Canvas::new("pixels", "Pixels", Axes::Pixels, bounds);
    (canvas.snap, canvas.adds) = (0.5, Some("polygon"));
    if !is_done {
        canvas.rasters.push(Raster::ghost(run.log.finished(), region));
    }
    canvas.rasters.push(Raster::framebuffer(run.log.at(step), region).with_centers());
    if bounds != region {
        canvas.add(Mark::rect(region, Role::Guide));
    }

    canvas.add(Mark::polygon(polygon.iter().copied(), Role::Ink).width(if polygon.len() > 100 { 0.75 } else { 1.75 }));
    if polygon.len() <= MAX_MARKS {
        for (index, (a, b)) in edges(polygon).enumerate() {
            canvas.add(Mark::line(a, b, Role::Ink).width(1.75).key("edge", index).only_when_lit());
        }
    }
    if let (Mistake::NoClosingEdge, [first, .., last]) = (params.mistake, &polygon[..]) {
        canvas.add(Mark::line(*last, *first, Role::Error).width(3.0).dashed());
        canvas.add(Mark::label(last.midpoint(*first), "left out", Role::Error).size(12.0));
    }
    if step > 1 {
        scanline(row, is_done, &mut canvas);
    }
    if params.rule == Rule::NonZero && polygon.len() <= MAX_MARKS {
        canvas.marks.extend(directions(polygon));
    }

    for (index, &at) in polygon.iter().enumerate().take(MAX_MARKS) {
        let handle = Handle::new("polygon", index, at).removable(polygon.len() > 3);
        canvas.handles.push(if polygon.len() <= MAX_LABELS { handle.label(letters(index)) } else { handle });
    }
    if is_done {
        canvas.handles.push(Handle::new("probe", 0, probe).role(Role::Ink).square().label("probe"));
    }
    canvas
}

/// An arrowhead on each edge.
pub fn directions(polygon: &[DVec2]) -> impl Iterator<Item = Mark> {
    edges(polygon).filter(|(a, b)| a != b).map(|(a, b)| Mark::line(a.lerp(b, 0.25), a.lerp(b, 0.45), Role::Ink).arrow())
}

/// The row's active edges, its spans and its crossings.
fn scanline(row: &Row, is_done: bool, canvas: &mut Canvas) {
    let on_row = |x| dvec2(x, row.center);
    if !is_done {
        for edge in row.crossings.iter().map(|crossing| crossing.edge).take(MAX_MARKS) {
            canvas.add(Mark::line(edge.low, edge.high, Role::Current).width(3.0).key("edge", edge.index));
        }
    }
    canvas.add(Mark::line(on_row(canvas.bounds.min.x), on_row(canvas.bounds.max.x), Role::Current).width(1.5).dashed());
    for span in row.spans.iter().take(MAX_MARKS) {
        let (min, max) = (ivec2(span.start, span.y).as_dvec2(), ivec2(span.end, span.y + 1).as_dvec2());
        canvas.add(Mark::rect(Rect { min, max }, Role::Current).width(3.0));
    }
    for crossing in row.crossings.iter().take(MAX_MARKS) {
        // The finished picture has no ink here, which would give a mistake away in practice.
        let mark = Mark::glyph(on_row(crossing.x), Glyph::Diamond, Role::Current).size(6.5);
        canvas.add(mark.key("edge", crossing.edge.index));
        if !is_done {
            canvas.add(Mark::glyph(on_row(crossing.x), Glyph::Diamond, Role::Ink).size(4.0));
            if row.crossings.len() <= MAX_LABELS {
                canvas.add(Mark::label(on_row(crossing.x), num(crossing.x), Role::Ink).size(12.0).optional());
            }
        }
    }
}
