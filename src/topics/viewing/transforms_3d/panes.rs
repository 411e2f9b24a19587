//! The flat panes: the picture with its ball, the matrices, slerp's arc and the close-up of a normal.

use glam::DMat3;

use super::words::{degrees, symbol, written};
use super::{Algorithm, Mistake, Transforms3d, gear, surface};
use crate::algo::rotations::{Event, Factor, sin_cos};
use crate::topics::prelude::*;

/// The point of the unit circle that is so many degrees clockwise from the top.
fn clock(angle: f64) -> DVec2 {
    sin_cos(angle).into()
}

fn arc(from: f64, to: f64) -> impl Iterator<Item = DVec2> {
    (0..=72).map(move |i| clock(from + (to - from) * f64::from(i) / 72.0))
}

pub fn picture(run: &Transforms3d, step: usize) -> Canvas {
    let (p, region) = (&run.params, surface::region(run.params.resolution));
    let mut canvas = Canvas::new("picture", "Seen from +z", Axes::Picture, region);
    canvas.rasters.push(Raster::framebuffer(run.log.at(step), region));
    canvas.draws = Some("press");
    canvas.add(Mark::path(arc(0.0, 360.0), Role::Guide).faded(0.6));
    if p.algorithm == Algorithm::Trackball {
        if step >= 3 {
            canvas.add(Mark::path(gear::drag_path(p.press, p.release).map(DVec3::truncate), Role::Current).width(3.0));
        }
        let ends = [("press", p.press), ("release", p.release)];
        canvas.handles.extend(ends.map(|(name, at)| Handle::new(name, 0, at).label(name)));
    }
    canvas
}

/// The plane through the origin and the two ends, in the space of quaternions.
pub fn great_arc(run: &Transforms3d, step: usize) -> Option<Canvas> {
    let (great, t) = (run.arc()?, run.params.t);
    let mut canvas = Canvas::new("arc", "Unit quaternions", Axes::Bare, Rect::new(-1.3, -1.25, 1.3, 1.4));
    let half = great.omega / 2.0;
    let (start, end, now) = (clock(-half), clock(half), clock(t * great.omega - half));
    canvas.add(Mark::path(arc(0.0, 360.0), Role::Guide));
    canvas
        .marks
        .extend([Mark::path([start, DVec2::ZERO, end], Role::Guide), Mark::line(end, -end, Role::Guide).dashed()]);
    let [near, far] = if great.flipped { ["−q1", "q1"] } else { ["q1", "−q1"] };
    for (at, name, glyph) in [(start, "q0", Glyph::Disc), (end, near, Glyph::Disc), (-end, far, Glyph::Ring)] {
        canvas.marks.extend([Mark::glyph(at, glyph, Role::Ink), Mark::label(at, name, Role::Ink)]);
    }
    if step >= 3 {
        canvas.add(Mark::path(arc(-half, half), Role::Done).width(3.0));
        canvas.add(
            Mark::label(0.35 * DVec2::Y, format!("Ω = {}", degrees(great.omega)), Role::Ink).size(12.0).optional(),
        );
    }
    if great.omega > 0.0 && run.trace.events()[..step].iter().any(|event| matches!(event, Event::Blend { .. })) {
        canvas.handles.push(Handle::new("t", 0, now).role(Role::Current).label("q"));
    }
    Some(canvas)
}

/// The surface at the probe, edge on, with the normal that each matrix gives it.
pub fn close_up(run: &Transforms3d, step: usize) -> Option<Canvas> {
    if !run.params.is_stretched() {
        return None;
    }
    let mut canvas = Canvas::new("normal", "At the probe, edge on", Axes::Bare, Rect::new(-0.9, -0.3, 1.5, 1.3));
    let Some(spot) = run.spot(run.product(step)) else { return Some(canvas) };
    let angle = spot.angle(spot.carried);
    canvas.add(Mark::rect(Rect::new(-0.8, -0.2, 1.3, 0.0), Role::Guide).shaded(0.18));
    canvas.add(Mark::line(dvec2(-0.8, 0.0), dvec2(1.3, 0.0), Role::Ink));
    canvas.add(Mark::path([dvec2(-0.14, 0.0), dvec2(-0.14, 0.14), dvec2(0.0, 0.14)], Role::Good).width(1.25));
    let is_wrong = run.params.mistake == Mistake::NormalsLikePoints;
    let mut normal = |tip: DVec2, name: String, role, is_used| {
        let arrow = Mark::line(DVec2::ZERO, tip, role).arrow();
        canvas.marks.extend([
            if is_used { arrow.width(3.0).key("probe", 0) } else { arrow.dashed() },
            Mark::label(tip, name, role),
        ]);
    };
    if degrees(angle) == "90°" {
        normal(DVec2::Y, "N n and M n".to_owned(), Role::Good, true);
    } else {
        normal(DVec2::Y, "N n".to_owned(), Role::Good, !is_wrong);
        normal(clock(90.0 - angle), format!("M n: {}", degrees(angle)), Role::Error, is_wrong);
        canvas.add(Mark::path(arc(90.0 - angle, 90.0).map(|at| 0.4 * at), Role::Error).width(1.25));
    }
    Some(canvas)
}

pub fn matrices(run: &Transforms3d, step: usize) -> Sheet {
    let events = &run.trace.events()[..step];
    let working = match events[step - 1] {
        Event::Apply { factor, matrix, product } => vec![
            Term::mat3(matrix).named(symbol(factor)).role(Role::Current),
            Term::text("·"),
            Term::mat3(run.product(step - 1)).named("M so far"),
            Term::text("="),
            Term::mat3(product).named("M"),
        ],
        Event::Normals => {
            let normals = run.normal_matrix.map_or(Term::text("no inverse"), |n| Term::mat3(n).named("N, for normals"));
            vec![Term::mat3(run.matrix).named("M, for points"), Term::text("   "), normals]
        }
        Event::Column { index, .. } => {
            let entry = |row: usize, column: usize| match events.get(column + 1) {
                Some(Event::Column { image, .. }) if column == index => Entry::number(image[row]).role(Role::Current),
                Some(Event::Column { image, .. }) => Entry::number(image[row]),
                _ => Entry::text("?").role(Role::Future),
            };
            vec![Term::matrix(3, 3, entry).named("R")]
        }
        Event::Quaternion(q) | Event::Blend { q, .. } | Event::Sign { end: q, .. } => {
            vec![Term::text(format!("(w, x, y, z) = {}", written(q))).role(Role::Current)]
        }
        _ => vec![Term::mat3(DMat3::IDENTITY).named("M so far")],
    };
    Sheet::new("matrices", "The factors, which act from right to left").line(formula(run, step)).line(working)
}

/// M as a product of calls, whose arguments can be dragged.
fn formula(run: &Transforms3d, step: usize) -> Vec<Term> {
    let p = &run.params;
    let angle = |param, value| vec![Entry::number(value).drags(param, 0, 1.0)];
    let each = |param, value| Entry::vector(param, value, 0.05).into_iter().map(|entry| vec![entry]);
    let start = [Entry::vector("axis", p.axis, 0.1), angle("angle", p.angle)];
    let mut calls = match p.algorithm {
        Algorithm::Euler => {
            [(Factor::Yaw, "yaw", p.yaw), (Factor::Pitch, "pitch", p.pitch), (Factor::Roll, "roll", p.roll)]
                .map(|(factor, param, value)| (factor, Term::call(symbol(factor), [angle(param, value)])))
                .to_vec()
        }
        Algorithm::Slerp => {
            let end = [Entry::vector("end_axis", p.end_axis, 0.1), angle("end_angle", p.end_angle)];
            let t = [vec![Entry::number(p.t).drags("t", 0, 0.01)]];
            vec![(Factor::Rotation, Term::call("slerp", start.into_iter().chain(end).chain(t)))]
        }
        Algorithm::Trackball => vec![(Factor::Rotation, Term::call("drag · R", start))],
        _ => vec![(Factor::Rotation, Term::call("R", start))],
    };
    calls.push((Factor::Shear, Term::call("H", each("shear", p.shear.into()))));
    calls.push((Factor::Scale, Term::call("S", each("scale", p.scale))));
    if p.mistake == Mistake::ReverseOrder {
        calls.reverse();
    }
    let terms = calls.into_iter().enumerate().flat_map(|(place, (factor, call))| {
        let call = if run.step_of(factor) == Some(step) { call.role(Role::Current) } else { call };
        [Term::text(if place == 0 { "M =" } else { "·" }), call]
    });
    terms.collect()
}
