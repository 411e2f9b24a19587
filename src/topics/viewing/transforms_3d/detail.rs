//! The small diagram under the picture, which shows the idea of the moment in a plane.

use super::words::degrees;
use super::{Algorithm, Mistake, Transforms3d};
use crate::algo::rotations::{Event, sin_cos};
use crate::topics::prelude::*;

pub fn pane(run: &Transforms3d, step: usize) -> Option<Canvas> {
    match run.params.algorithm {
        _ if run.params.is_stretched() => Some(close_up(run, step)),
        Algorithm::Euler => Some(freedom(run.params.pitch)),
        Algorithm::AxisAngle => Some(down_the_axis(run.params.angle)),
        Algorithm::Quaternion => Some(half_angle(run)),
        Algorithm::Slerp => great_arc(run, step),
        Algorithm::Trackball => None,
    }
}

/// The point of the unit circle that is so many degrees clockwise from the top.
fn clock(angle: f64) -> DVec2 {
    sin_cos(angle).into()
}

pub fn arc(from: f64, to: f64) -> impl Iterator<Item = DVec2> {
    (0..=72).map(move |i| clock(from + (to - from) * f64::from(i) / 72.0))
}

/// The angle between the axes of yaw and roll, against pitch.
fn freedom(pitch: f64) -> Canvas {
    let at = |pitch: f64| dvec2(pitch, (pitch.abs() - 90.0).abs());
    let mut canvas =
        Canvas::new("freedom", "Degrees from lock, by pitch", Axes::Plot, Rect::new(-190.0, -8.0, 190.0, 100.0));
    canvas.add(Mark::path([-180.0, -90.0, 0.0, 90.0, 180.0].map(at), Role::Done));
    canvas.marks.extend([-90.0, 90.0].map(|lock| Mark::glyph(at(lock), Glyph::Cross, Role::Error)));
    canvas.add(Mark::label(at(90.0), "lock", Role::Error).size(12.0).optional());
    let pitch = pitch - 360.0 * (pitch / 360.0).round_ties_even();
    canvas.handles.push(Handle::new("pitch", 0, at(pitch)).role(Space::AXIS_ROLES[0]).snap(1.0).square());
    canvas
}

/// A unit circle on which `angle` is marked off from the right, with the names of its two axes and its own.
fn protractor(id: &'static str, title: &str, angle: f64, [right, up, name]: [&str; 3]) -> (Canvas, DVec2) {
    let mut canvas = Canvas::new(id, title, Axes::Bare, Rect::new(-1.3, -1.2, 1.7, 1.45));
    let end = clock(90.0 - angle);
    canvas.add(Mark::path(arc(0.0, 360.0), Role::Guide));
    for (axis, name) in [(DVec2::X, right), (DVec2::Y, up)] {
        canvas.marks.extend([
            Mark::line(DVec2::ZERO, axis, Role::Ink).width(1.5).arrow(),
            Mark::label(axis, name, Role::Ink).size(12.0),
        ]);
    }
    canvas.add(Mark::path([end.with_y(0.0), end, end.with_x(0.0)], Role::Guide).dashed());
    canvas.add(Mark::line(DVec2::ZERO, end, Role::Input));
    canvas.add(Mark::path(arc(90.0, 90.0 - angle % 360.0).map(|at| 0.3 * at), Role::Input).width(1.5));
    canvas.add(Mark::label(0.3 * clock(90.0 - angle % 360.0 / 2.0), name, Role::Input).size(12.0).optional());
    (canvas, end)
}

fn down_the_axis(angle: f64) -> Canvas {
    let (mut canvas, end) = protractor("across", "Down the axis", angle, ["v − p", "a × v", "θ"]);
    canvas.handles.push(Handle::new("angle", 0, end));
    canvas
}

/// The plane of w and the axis, in which q goes round half as fast as the model.
fn half_angle(run: &Transforms3d) -> Canvas {
    let (angle, name) = if run.params.mistake == Mistake::WholeAngle {
        (run.params.angle, "θ")
    } else {
        (run.params.angle / 2.0, "θ/2")
    };
    let (mut canvas, end) = protractor("arc", "Unit quaternions", angle, ["w", "a", name]);
    canvas.marks.extend([Mark::glyph(-end, Glyph::Ring, Role::Ink), Mark::label(-end, "−q", Role::Ink)]);
    canvas.handles.push(Handle::new("angle", 0, end).label("q"));
    canvas
}

/// The plane through the origin and the two ends, in the space of quaternions.
fn great_arc(run: &Transforms3d, step: usize) -> Option<Canvas> {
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
fn close_up(run: &Transforms3d, step: usize) -> Canvas {
    let mut canvas = Canvas::new("normal", "At the probe, edge on", Axes::Bare, Rect::new(-0.9, -0.3, 1.5, 1.3));
    let Some(spot) = run.spot(run.product(step)) else { return canvas };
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
    canvas
}
