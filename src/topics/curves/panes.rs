//! What the pictures of Bézier and B-spline curves have in common.

use super::outline::{Outline, path};
use crate::algo::curves::{Cut, Event, Weighted};
use crate::topics::prelude::*;

/// The most control points that get marks of their own, besides a handle.
pub const MAX_MARKED: usize = 60;

/// The most rungs or terms drawn: the latest.
const MAX_RUNGS: usize = 300;

/// The index of t's handle on the curve, and of the one in the plot, which a click there moves too.
pub const T_ON_CURVE: usize = 1;
const T_IN_PLOT: usize = 0;

pub fn point_name(index: usize) -> String {
    format!("P{}", subscript(index))
}

/// Graph paper with the framebuffer as it is at `step`, and a handle for each control point.
pub fn paper(outline: &Outline, points: &[DVec2], step: usize) -> Canvas {
    let region = outline.viewport.region;
    let mut canvas = Canvas::new("curve", "", Axes::Paper, region);
    (canvas.snap, canvas.adds) = (outline.viewport.grid, Some("points"));
    canvas.rasters.push(Raster::framebuffer(outline.log.at(step), region));
    for (i, &at) in points.iter().enumerate() {
        let handle = Handle::new("points", i, at).role(Role::Series(i)).removable(points.len() > 1);
        canvas.handles.push(if points.len() <= MAX_MARKED { handle.label(point_name(i)) } else { handle });
    }
    canvas
}

/// The true curve, and over it the chords drawn so far while they are the subject or can be told from it.
pub fn curve(canvas: &mut Canvas, outline: &Outline, past: &[Event]) {
    let whole = outline.between(f64::NEG_INFINITY, f64::INFINITY);
    let (now, coarse) = (past[past.len() - 1], outline.tolerance > 1.0);
    let (role, width) = match now {
        Event::Done if !coarse => (Role::Ink, 2.0),
        Event::Done => (Role::Ink, 1.25),
        _ => (Role::Future, 2.5),
    };
    canvas.add(Mark::path(whole, role).width(width));
    let drawn = match now {
        Event::Chord(_) => &outline.chords[..past.iter().filter(|event| matches!(event, Event::Chord(_))).count()],
        Event::Done if coarse => &outline.chords,
        _ => return,
    };
    canvas.add(Mark::path(path(drawn), Role::Ink));
    let ends = drawn.iter().rev().take(MAX_RUNGS).flat_map(|chord| chord.ends);
    canvas.marks.extend(ends.map(|end| Mark::dot(end, Role::Ink).size(3.0)));
    if let Event::Chord(chord) = now {
        canvas.add(Mark::path(chord.ends, Role::Current).width(4.0));
        canvas.marks.extend(chord.ends.map(|end| Mark::dot(end, Role::Current)));
    }
}

/// The rungs of the ladder so far, or the terms of the sum so far as arrows from the origin.
///
/// `owner` says which of the user's points an index stands for, and `name` names an index on a level.
pub fn construction(
    canvas: &mut Canvas,
    past: &[Event],
    owner: impl Fn(usize) -> Option<usize>,
    name: impl Fn(usize, usize) -> String,
) {
    let is_part = |(_, event): &(usize, &Event)| matches!(event, Event::Rung { .. } | Event::Term { .. });
    let parts: Vec<_> = past.iter().enumerate().rev().filter(is_part).take(MAX_RUNGS).collect();
    let (width, size) = if parts.len() > 21 { (1.0, 2.2) } else { (1.75, 4.0) };
    // The latest point has a label of its own, as the current one or as the outcome.
    let named = if parts.len() <= 6 { parts.first().map_or(0, |(latest, _)| *latest) } else { 0 };
    let mut before = if parts.len() < MAX_RUNGS { DVec2::ZERO } else { DVec2::NAN };
    for (i, event) in parts.into_iter().rev() {
        match *event {
            Event::Rung { level, cut } => {
                if level > 1 {
                    canvas.add(Mark::path(cut.between, Role::Done).width(width));
                }
                canvas.add(Mark::dot(cut.made.at, Role::Done).size(size).links_to(i + 1));
                if i < named && matches!(past[past.len() - 1], Event::Rung { .. }) {
                    canvas.add(Mark::label(cut.made.at, name(cut.index, level), Role::Done).size(12.0).optional());
                }
            }
            Event::Term { index, sum, .. } => {
                let (role, width) = match owner(index) {
                    _ if i + 1 == past.len() => (Role::Current, 3.5),
                    owner => (owner.map_or(Role::Error, Role::Series), 2.25),
                };
                let arrow = Mark::line(before, sum, role).width(width).arrow().links_to(i + 1);
                canvas.add(arrow.key("points", owner(index).unwrap_or(usize::MAX)));
                before = sum;
            }
            _ => {}
        }
    }
}

/// The interpolation that this step makes.
pub fn current_cut(canvas: &mut Canvas, cut: Cut, name: &str) {
    canvas.add(Mark::path(cut.between, Role::Current).width(3.5));
    canvas.add(Mark::dot(cut.made.at, Role::Current).size(6.0));
    canvas.add(Mark::label(cut.made.at, format!("{name} {}", point(cut.made.at)), Role::Current));
}

/// Another control polygon for the same curve, or for a part of it.
pub fn other_polygon(canvas: &mut Canvas, points: impl Iterator<Item = DVec2> + Clone, role: Role, glyph: Glyph) {
    canvas.add(Mark::path(points.clone(), role));
    canvas.marks.extend(points.take(MAX_RUNGS).map(|at| Mark::glyph(at, glyph, role)));
}

/// The handle that slides along the curve. It has the accent once it is the outcome.
pub fn slider(at: DVec2, t: f64, now: Event) -> Handle {
    let handle = Handle::new("t", T_ON_CURVE, at).snap(0.0).square();
    match now {
        Event::Done => handle.role(Role::Current).label(format!("C({}) = {}", num(t), point(at))),
        _ => handle.role(Role::Guide),
    }
}

/// The line at t through a plot, with its handle at height `top`.
pub fn cursor(canvas: &mut Canvas, t: f64, top: f64) {
    canvas.add(Mark::line(dvec2(t, 0.0), dvec2(t, top), Role::Current).width(1.5));
    let handle = Handle::new("t", T_IN_PLOT, dvec2(t, top)).role(Role::Current).square();
    canvas.handles.push(handle.label(format!("t = {}", num(t))));
    canvas.clicks = Some("t");
}

/// A bar for each weight, with a handle on top.
pub fn weights(controls: &[Weighted]) -> Canvas {
    let top = controls.iter().map(|control| control.weight).fold(2.0, f64::max);
    let bounds = Rect::new(-0.7, -0.1 * top, controls.len() as f64 - 0.3, 1.3 * top);
    let mut canvas = Canvas::new("weights", "Weights", Axes::Counted, bounds);
    canvas.add(Mark::line(dvec2(bounds.min.x, 1.0), dvec2(bounds.max.x, 1.0), Role::Guide).dashed());
    for (i, control) in controls.iter().enumerate() {
        let (at, role) = (dvec2(i as f64, control.weight), Role::Series(i));
        if controls.len() <= MAX_MARKED {
            canvas.add(Mark::line(at.with_y(0.0), at, role).width(3.0).key("points", i));
        }
        let handle = Handle::new("weights", i, at).role(role).square().snap(0.05);
        let named = control.weight != 1.0 && controls.len() <= 8;
        canvas.handles.push(if named { handle.label(num(control.weight)) } else { handle });
    }
    canvas
}

/// What the pixel inspector shows: the curve's nearest t, and the first few points that have a share in it.
pub fn shares_at(t: f64, shares: &[f64]) -> Vars {
    let counted = shares.iter().enumerate().filter(|(_, share)| **share >= 5e-4).take(12);
    counted.fold(Vars::default().with("nearest t", t), |vars, (i, &share)| vars.with(point_name(i), share))
}
