//! The camera's picture, the counts, and one plinth close up.

use glam::Vec3Swizzles;

use super::building::{flipped, on_plan};
use super::pieces::{PLINTH, side_of};
use super::{Culling, Event, Fate, Mistake, followed};
use crate::algo::culling::occlusion::Bounds;
use crate::topics::prelude::*;

/// More pieces than this get no outlines in the picture.
const MAX_OUTLINED: usize = 60;

pub fn picture(run: &Culling, step: usize) -> Canvas {
    let region = Rect::sized(DVec2::ZERO, run.set.size.as_dvec2());
    let mut canvas =
        Canvas { draws: Some("target"), ..Canvas::new("picture", "What the camera sees", Axes::Picture, region) };
    canvas.rasters.push(Raster::framebuffer(run.log.at(step), region));
    for (index, piece) in run.set.pieces.iter().enumerate() {
        let edges = || edges(run, piece.bounds).map(|[a, b]| Mark::line(a, b, Role::Current));
        if run.subject(step) == Some(index) {
            canvas.marks.extend(edges());
        } else if run.set.pieces.len() <= MAX_OUTLINED {
            canvas.marks.extend(edges().map(|edge| edge.key("pieces", index).only_when_lit()));
        }
    }
    canvas
}

/// The edges of a box in the picture, as far as they are beyond the near plane.
fn edges(run: &Culling, Bounds { min, max }: Bounds) -> impl Iterator<Item = [DVec2; 2]> {
    let (camera, size) = (run.set.camera, run.set.size.as_dvec2());
    let clip_from_world = camera.clip_from_world();
    let corner = move |bits: usize| {
        let p = DVec3::from_array([0, 1, 2].map(|axis| if bits >> axis & 1 == 1 { max[axis] } else { min[axis] }));
        clip_from_world * p.extend(1.0)
    };
    let pairs = (0..8).flat_map(|from| [1, 2, 4].map(|bit| (from, from | bit))).filter(|(from, to)| from != to);
    pairs.filter_map(move |(from, to)| {
        let (a, b) = (corner(from), corner(to));
        let ahead = |p: DVec4| if p.w >= camera.near { p } else { a.lerp(b, (camera.near - a.w) / (b.w - a.w)) };
        let on_screen = |p: DVec4| (p.truncate().xy() / p.w + 1.0) * size / 2.0;
        (a.w.max(b.w) > camera.near).then(|| [a, b].map(ahead).map(on_screen))
    })
}

/// A waterfall: each test takes its share off what the last one left.
pub fn counts(run: &Culling, step: usize) -> Canvas {
    let title = format!("Where the {} went", count(run.triangles(), "triangle"));
    let mut canvas = Canvas::new("counts", title, Axes::Diagram, Rect::new(-0.62, -4.5, 1.75, 0.5));
    let ([rooms, frustum, occlusion, drawn], faces) = (run.tally(step), run.faces_drawn(step));
    let rows = [
        ("Rooms", run.home.is_some(), Some(Fate::Rooms), rooms),
        ("Frustum", run.params.frustum, Some(Fate::Frustum), frustum),
        ("Occlusion", run.params.occlusion, Some(Fate::Occlusion), occlusion),
        ("Back faces", run.params.back_faces, None, (0, drawn.1 - faces)),
        ("Drawn", true, Some(Fate::Drawn), (drawn.0, faces)),
    ];
    let now = match run.event(step) {
        Event::Room { .. } | Event::LookUp { .. } => Some(0),
        Event::Sphere { .. } => Some(1),
        Event::Query { .. } => Some(2),
        Event::Face { .. } => Some(3),
        Event::Draw { .. } => Some(4),
        Event::Start | Event::Done => None,
    };
    let mut left = 1.0;
    for (row, (name, is_on, fate, (pieces, triangles))) in rows.into_iter().enumerate() {
        let (y, share) = (-(row as f64), triangles as f64 / run.triangles().max(1) as f64);
        let role = fate.map_or(Role::Series(5), Fate::role);
        let ink = if now == Some(row) { Role::Current } else { [Role::Guide, Role::Ink][usize::from(is_on)] };
        canvas.add(Mark::text(dvec2(-0.13, y), name, ink).anchored(1.0, 0.0).size(12.5));
        canvas.marks.extend(fate.map(|fate| Mark::glyph(dvec2(-0.065, y), fate.glyph(), role).size(3.5)));
        canvas.add(Mark::rect(Rect::new(0.0, y - 0.34, left, y + 0.34), Role::Guide).shaded(0.12));
        canvas.add(Mark::rect(Rect::new(left - share, y - 0.34, left, y + 0.34), role).shaded(0.9));
        let text = match fate {
            _ if !is_on => "not used".to_owned(),
            Some(_) if pieces > 0 => format!("{triangles} in {}", count(pieces, "piece")),
            _ => triangles.to_string(),
        };
        canvas.add(Mark::text(dvec2(1.04, y), text, ink).anchored(-1.0, 0.0).size(12.0));
        left -= share;
    }
    canvas
}

/// The ends of a side of the plinth on the plan, for a sphere of radius 1 at the origin.
pub fn side_ends(side: usize) -> [DVec2; 2] {
    [side, side + 1].map(|k| flipped(PLINTH[k % PLINTH.len()].map(f64::from).into()))
}

/// The sides tested in the first `taken` steps: the step, the side, and whether it is kept.
pub fn sides(run: &Culling, taken: usize) -> impl Iterator<Item = (usize, usize, bool)> {
    (1..=taken).filter_map(|step| match run.event(step) {
        Event::Face { face, facing, .. } => Some((step, side_of(face)?, facing > 0.0)),
        _ => None,
    })
}

pub fn plinth(run: &Culling, step: usize) -> Canvas {
    let piece = followed(&run.params);
    let (verdict, center) = (run.verdicts[piece], run.set.pieces[piece].sphere.center);
    let is_culled = verdict.fate != Fate::Drawn && verdict.step <= step;
    let title = format!("{} {}", if is_culled { "Culled whole: piece" } else { "Plinth of piece" }, piece + 1);
    let mut canvas = Canvas::new("faces", title, Axes::Picture, Rect::new(-1.7, -1.1, 1.7, 1.1));
    let outline = Mark::polygon((0..PLINTH.len()).map(|side| side_ends(side)[0]), Role::Future);
    canvas.add(outline.filled(0.35).key("pieces", piece));

    let towards = |p: DVec3| match run.params.mistake {
        Mistake::ViewDirection => on_plan(run.set.camera.basis()[2]).normalize_or_zero(),
        _ => on_plan(run.params.eye - p).normalize_or_zero(),
    };
    let mut ray = (DVec2::ZERO, towards(center));
    for (when, side, is_kept) in sides(run, step) {
        let ([a, b], face) = (side_ends(side), run.face(piece, 2 * side));
        let role = if when == step { Role::Current } else { [Role::Series(5), Role::Done][usize::from(is_kept)] };
        let (edge, middle) = (Mark::line(a, b, role).links_to(when), a.midpoint(b));
        canvas.add(if is_kept { edge.width(4.0) } else { edge.dashed() });
        canvas.add(Mark::line(middle, middle + 0.36 * on_plan(face.normal).normalize(), role).width(1.5).arrow());
        if when == step {
            ray = (middle, towards(center + run.set.pieces[piece].sphere.radius * dvec3(middle.x, 0.0, -middle.y)));
        }
    }
    if sides(run, step).any(|(.., is_kept)| !is_kept) && run.params.mistake != Mistake::Winding {
        canvas.add(Mark::label(-0.9 * towards(center), "culled", Role::Series(5)).size(12.0).optional());
    }
    // Shortened, if need be, to stay in the pane.
    let tip = ray.0 + ray.1;
    let tip = if tip.y.abs() > 1.05 { ray.0.lerp(tip, (1.05 - ray.0.y.abs()) / (tip.y - ray.0.y).abs()) } else { tip };
    canvas.add(Mark::line(ray.0, tip, Role::Ink).width(1.5).arrow());
    let name = if run.params.mistake == Mistake::ViewDirection { "backward" } else { "to the eye" };
    canvas.add(Mark::label(tip, name, Role::Ink).size(12.0).optional());
    canvas
}
