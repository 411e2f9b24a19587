//! The main pane of `triangle-fill`: the triangles over their pixels.

use std::collections::HashSet;

use super::paint::refusing_edge;
use super::words::{VERTICES, crossings};
use super::{Mistake, TriangleFill};
use crate::algo::triangles::{Block, Edge, Event, Triangle, Verdict};
use crate::geometry::square;
use crate::topics::prelude::*;

/// The most triangles, tiles or flagged pixels that get a mark of their own.
const MAX_MARKS: usize = 1000;

fn area(block: Block) -> Rect {
    Rect { min: block.min.as_dvec2(), max: block.end.as_dvec2() }
}

pub fn grid(run: &TriangleFill, step: usize) -> Canvas {
    let params = &run.params;
    let region = Rect::sized(DVec2::ZERO, params.resolution.as_dvec2());
    let geometry = Rect::around(params.triangles.as_flattened().iter().copied().chain([params.probe]));
    let mut canvas = Canvas::new("pixels", "Pixels", Axes::Pixels, region.union(geometry));
    (canvas.snap, canvas.adds) = (0.5, Some("triangles"));
    if step < run.trace.len() {
        canvas.rasters.push(Raster::ghost(run.log.finished(), region));
    }
    let pixels = run.log.at(step);
    let raster = Raster::framebuffer(pixels.clone(), region);
    canvas.rasters.push(if params.mistake == Mistake::SampleCorners { raster } else { raster.with_centers() });
    if canvas.bounds != region {
        canvas.add(Mark::rect(region, Role::Guide));
    }
    if params.mistake == Mistake::SampleCorners && region.area() <= MAX_MARKS as f64 {
        let screen = Block { min: IVec2::ZERO, end: params.resolution.as_ivec2() };
        canvas.marks.extend(screen.pixels().map(|pixel| Mark::dot(pixel.as_dvec2(), Role::Guide).size(1.6)));
    }

    let current = run.current(step);
    if let Some(index) = current.or((run.triangles.len() == 1).then_some(0)) {
        progress(run, index, step, &mut canvas);
    }
    // A pixel has had its second hit once it belongs to the triangle that came second, or to a later one.
    let owner = |pixel| pixels.ids.as_ref().zip(pixels.index(pixel)).map_or(0, |(ids, i)| ids[i] as usize);
    let doubles = run.audit.double_hits.iter().filter(|(pixel, second)| owner(*pixel) > *second);
    let doubles: Vec<IVec2> = doubles.map(|(pixel, _)| *pixel).take(MAX_MARKS).collect();
    let holes = if current.is_none() { &run.audit.holes[..run.audit.holes.len().min(MAX_MARKS)] } else { &[] };

    let width = if run.triangles.len() > 20 { 1.0 } else { 2.0 };
    for (index, triangle) in run.triangles.iter().enumerate().take(MAX_MARKS) {
        let outline = Mark::polygon(triangle.vertices.map(Triangle::in_pixels), Role::Ink);
        let outline =
            if current.is_some_and(|now| now != index) { outline.width(1.0).faded(0.45) } else { outline.width(width) };
        canvas.add(outline);
    }
    for &pixel in &doubles {
        canvas.add(Mark::rect(square(pixel), Role::Error).filled(0.55).width(1.5));
        canvas.add(Mark::badge(square(pixel).center(), "2", Role::Error).size(11.0).width(1.25).within(0.95));
    }
    for &pixel in holes {
        canvas.add(Mark::rect(square(pixel), Role::Error).filled(0.1).width(1.25));
        canvas.add(Mark::badge(square(pixel).center(), "0", Role::Error).size(11.0).width(1.25).within(0.95));
    }
    for (flagged, name) in [(holes, "0: a hole"), (&doubles, "2: hit again")] {
        canvas.legend.extend((!flagged.is_empty()).then(|| (Role::Error, name.into())));
    }
    if let Some(index) = current {
        now(run, &run.triangles[index], step, &mut canvas);
    }
    handles(run, current.unwrap_or(0), &mut canvas);
    canvas
}

/// The bounding box of one triangle, and the tiles that have been judged in it.
fn progress(run: &TriangleFill, index: usize, step: usize, canvas: &mut Canvas) {
    let bounds = run.triangles[index].bounding_box(run.params.resolution);
    if bounds.count() == 0 {
        return;
    }
    let begin = run.begins.get(index).copied().unwrap_or(step);
    let first = begin.max(step.saturating_sub(MAX_MARKS));
    for event in &run.trace.events()[first..step] {
        if let Event::Tile { tile, verdict } = *event {
            let frame = |role| Mark::rect(area(tile), role);
            canvas.add(match verdict {
                Verdict::Outside { .. } => frame(Role::Rejected).filled(0.16),
                Verdict::Inside => frame(Role::Ink).width(1.25),
                Verdict::Mixed { .. } => frame(Role::Guide),
            });
            let name = match verdict {
                Verdict::Outside { .. } => Mark::text(area(tile).center(), "skip", Role::Guide),
                Verdict::Inside => Mark::text(area(tile).center(), "fill", Role::OnCurrent),
                Verdict::Mixed { .. } => continue,
            };
            canvas.add(name.size(12.0).within(area(tile).width()));
        }
    }
    let role = if step == begin { Role::Current } else { Role::Guide };
    canvas.add(Mark::rect(area(bounds), role).dashed());

    canvas.add(Mark::label(area(bounds).max, "bounding box", role).size(12.0).optional());
}

/// What this step tests, and the edge that refuses it.
fn now(run: &TriangleFill, triangle: &Triangle, step: usize, canvas: &mut Canvas) {
    let sample = |pixel| Triangle::in_pixels(triangle.sample(pixel));
    let verdict = |pixel, inside| {
        if inside { Mark::dot(sample(pixel), Role::Ink) } else { Mark::glyph(sample(pixel), Glyph::Cross, Role::Error) }
    };
    let frame = |rect| Mark::rect(rect, Role::Current).width(3.0);
    match run.trace.events()[step - 1] {
        Event::Test { pixel, inside } => {
            if let Some((edge, _)) = refusing_edge(triangle, pixel) {
                far_side(triangle, edge, canvas);
            }
            canvas.marks.extend([frame(square(pixel)), verdict(pixel, inside).size(3.5)]);
        }
        Event::Row { span } => {
            let y = sample(ivec2(0, span.y)).y;
            let (left, right) = (canvas.bounds.min.x, canvas.bounds.max.x);
            canvas.add(Mark::line(dvec2(left, y), dvec2(right, y), Role::Current).width(1.5).dashed());
            if span.count() > 0 {
                canvas.add(frame(area(Block { min: ivec2(span.first, span.y), end: ivec2(span.end, span.y + 1) })));
            }
            for x in crossings(triangle, span.y) {
                canvas.add(Mark::glyph(dvec2(x, y), Glyph::Diamond, Role::Ink));
                canvas.add(Mark::label(dvec2(x, y), format!("x = {}", num(x)), Role::Ink).size(12.0));
            }
        }
        Event::Tile { tile, verdict: judged } => {
            if let Verdict::Outside { edge } = judged {
                far_side(triangle, edge, canvas);
            }
            canvas.add(frame(area(tile)));
            let asked = match judged {
                Verdict::Mixed { .. } => tile.pixels().collect(),
                _ => tile.corners().to_vec(),
            };
            canvas.marks.extend(asked.into_iter().map(|pixel| verdict(pixel, judged.fills(tile, pixel)).size(2.5)));
        }
        Event::Begin { .. } | Event::Done => {}
    }
}

/// Shades the half-plane that an edge shuts out.
fn far_side(triangle: &Triangle, edge: usize, canvas: &mut Canvas) {
    let [from, to] = [triangle.edges[edge].from, triangle.edges[edge].to].map(Triangle::in_pixels);
    let along = (to - from).normalize_or_zero() * 4.0 * canvas.bounds.size().length();
    let (a, b) = (from - along, from + along);
    canvas.add(Mark::polygon([a, b, b - along.perp(), a - along.perp()], Role::Error).shaded(0.07));
    canvas.add(Mark::line(a, b, Role::Error).width(1.25).dashed());
    canvas.add(Mark::line(from, to, Role::Error).width(2.5).key("edge", edge));
}

/// One handle for each place where there is a vertex. Those of the triangle `named` get their names.
fn handles(run: &TriangleFill, named: usize, canvas: &mut Canvas) {
    let (params, mut seen) = (&run.params, HashSet::new());
    for (index, &at) in params.triangles.as_flattened().iter().enumerate() {
        if !seen.insert(at.to_array().map(f64::to_bits)) {
            continue;
        }
        let handle = Handle::new("triangles", index, at).removable(true);
        canvas.handles.push(match params.triangles[named].iter().position(|&p| p == at) {
            Some(i) => {
                handle.role(Role::Color(params.colors_of(named)[i])).label(format!("{} {}", VERTICES[i], point(at)))
            }
            None => handle.role(Role::Guide),
        });
    }
    if let Some(triangle) = run.triangles.get(named) {
        let line = |(i, edge): (usize, &Edge)| {
            Mark::line(Triangle::in_pixels(edge.from), Triangle::in_pixels(edge.to), Role::Ink).key("edge", i)
        };
        canvas.marks.extend(triangle.edges.iter().enumerate().map(|edge| line(edge).only_when_lit()));
    }
    canvas.handles.insert(0, Handle::new("probe", 0, params.probe).role(Role::Ink).square().label("probe"));
}
