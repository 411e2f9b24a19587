//! What makes the rotation, drawn round the model: gimbal rings, an axis, slerp's path or the trackball.

use glam::{DMat3, DQuat};

use super::words::{AXES, degrees};
use super::{Algorithm, Transforms3d};
use crate::algo::rotations::{Euler, Event, Factor, lift, parts, sin_cos, slerp, trackball};
use crate::topics::prelude::*;

/// The direction of the model whose path is drawn.
pub const NOSE: DVec3 = DVec3::NEG_Z;
/// The radius of the outermost gear, for a model of radius 1.
pub const OUTER: f64 = 1.4;

/// A protractor.
#[derive(Clone, Copy)]
pub struct Dial {
    axis: DVec3,
    zero: DVec3,
    angle: f64,
}

impl Dial {
    fn at(&self, angle: f64) -> DVec3 {
        let (sin, cos) = sin_cos(angle);
        cos * self.zero + sin * self.axis.cross(self.zero)
    }

    /// The whole degrees at which a point lies, within half a turn of the present angle.
    pub fn reading(&self, p: DVec3) -> f64 {
        let moved = p.dot(self.at(self.angle + 90.0)).atan2(p.dot(self.at(self.angle)));
        (self.angle + moved.to_degrees()).round() % 360.0 + 0.0
    }

    /// The ring, with the angle as a thick arc on it. Returns the end of the arc.
    fn draw(&self, space: &mut Space, center: DVec3, radius: f64, role: Role, key: &'static str) -> DVec3 {
        let angle = self.angle % 360.0;
        let arc = (0..=48).map(|i| center + radius * self.at(angle * f64::from(i) / 48.0));
        space.add(Mark::circle(center, self.axis, radius, role).width(1.75).key(key, 0));
        space.add(Mark::path(arc, role).width(5.0).key(key, 0));
        center + radius * self.at(angle)
    }
}

/// Those of yaw, pitch and roll. Each one's pointer lies on the axle of the next.
pub fn dials(angles: Euler) -> [Dial; 3] {
    let dial = |mount: DMat3, axis, zero, angle| Dial { axis: mount * axis, zero: mount * zero, angle };
    let [outer, middle, inner] = angles.mounts();
    [
        dial(outer, DVec3::Y, DVec3::NEG_X, angles.yaw),
        dial(middle, DVec3::X, NOSE, angles.pitch),
        dial(inner, DVec3::Z, DVec3::NEG_Y, angles.roll),
    ]
}

pub fn axis_dial(axis: DVec3, angle: f64) -> Dial {
    let axis = axis.normalize_or(DVec3::Y);
    Dial { axis, zero: DVec3::NEG_X.reject_from(axis).normalize_or(DVec3::Z), angle }
}

pub fn add(space: &mut Space, run: &Transforms3d, step: usize) {
    match run.params.algorithm {
        Algorithm::Euler => gimbal(space, run, step),
        Algorithm::AxisAngle | Algorithm::Quaternion => axle(space, run, step),
        Algorithm::Slerp => journey(space, run, step),
        Algorithm::Trackball => ball(space, run, step),
    }
}

fn gimbal(space: &mut Space, run: &Transforms3d, step: usize) {
    let p = &run.params;
    let made = |factor, angle| if run.step_of(factor).is_some_and(|when| when > step) { 0.0 } else { angle };
    let angles =
        Euler { yaw: made(Factor::Yaw, p.yaw), pitch: made(Factor::Pitch, p.pitch), roll: made(Factor::Roll, p.roll) };
    let rings = [("yaw", Factor::Yaw, 1, OUTER), ("pitch", Factor::Pitch, 0, 1.24), ("roll", Factor::Roll, 2, 1.08)];
    for (dial, (name, factor, axis, radius)) in dials(angles).into_iter().zip(rings) {
        let role = if run.step_of(factor) == Some(step) { Role::Current } else { Space::AXIS_ROLES[axis] };
        let end = dial.draw(space, DVec3::ZERO, radius * run.reach, role, name);
        let label = format!("{name} {}", degrees(dial.angle));
        if angles == p.angles() {
            space.handles.push(Handle::new(name, 0, end).across(dial.axis).role(role).label(label));
        } else {
            space.marks.extend([Mark::dot(end, role), Mark::label(end, label, role)]);
        }
    }
    if angles.is_locked() {
        let top = OUTER * run.reach * DVec3::Y;
        space.add(Mark::line(-top, top, Role::Error).dashed());
        space.add(Mark::label(-top, "one axis for yaw and roll", Role::Error));
    }
}

fn axle(space: &mut Space, run: &Transforms3d, step: usize) {
    let (dial, event) = (axis_dial(run.params.axis, run.params.angle), run.trace.events()[step - 1]);
    let tip = OUTER * run.reach * dial.axis;
    let role = if step == 1 { Role::Current } else { Role::Input };
    space.add(Mark::line(-tip, tip, role).width(2.5).key("axis", 0));
    space.handles.push(Handle::new("axis", 0, tip).around(DVec3::ZERO).label("axis"));
    let Event::Column { index, image } = event else {
        let end = dial.draw(space, DVec3::ZERO, 1.15 * run.reach, role, "angle");
        return space
            .handles
            .push(Handle::new("angle", 0, end).across(dial.axis).label(format!("θ = {}", degrees(dial.angle))));
    };
    // The circle that the tip of one basis vector goes round.
    let (from, to) = (super::scene::ARM * DVec3::AXES[index], super::scene::ARM * image);
    let [along, across, ahead] = parts(from, dial.axis);
    let swing = Dial { zero: across.normalize_or(dial.zero), ..dial };
    swing.draw(space, along, across.length(), Role::Current, "angle");
    space.marks.extend([from, to].map(|end| Mark::line(along, end, Role::Guide).dashed().on_top()));
    space.add(Mark::line(DVec3::ZERO, to, Role::Current).width(3.0).arrow().on_top());
    space.add(Mark::label(to, format!("R {} = {}", AXES[index], vector(image)), Role::Current));
    if run.params.algorithm == Algorithm::AxisAngle {
        space.marks.extend([Mark::dot(along, Role::Ink).on_top(), Mark::label(along, "p", Role::Ink)]);
        space.add(Mark::line(along, along + ahead, Role::Guide).arrow().on_top());
        space.add(Mark::label(along + ahead, "a × v", Role::Guide).optional());
    }
}

fn journey(space: &mut Space, run: &Transforms3d, step: usize) {
    let Some(arc) = run.arc() else { return };
    let nose = |t: f64| slerp(arc.ends[0], arc.ends[1], t, &mut Silent) * NOSE * 1.2 * run.reach;
    let (t, blended) =
        (run.params.t, run.trace.events()[..step].iter().any(|event| matches!(event, Event::Blend { .. })));
    if blended {
        let part = |from: f64, to: f64| (0..=48).map(move |i| nose(from + (to - from) * f64::from(i) / 48.0));
        space.add(Mark::path(part(t, 1.0), Role::Guide).dashed());
        space.add(Mark::path(part(0.0, t), Role::Done).width(3.0));
        space.marks.extend((1..10).map(|i| Mark::dot(nose(f64::from(i) / 10.0), Role::Done).size(3.0)));
        space.add(Mark::dot(nose(t), Role::Current).size(6.5).key("t", 0));
        space.add(Mark::label(nose(t), format!("t = {}", num(t)), Role::Current));
        if let Some(axis) = (arc.ends[1] * arc.ends[0].conjugate()).xyz().try_normalize() {
            let tip = OUTER * run.reach * axis;
            space.marks.extend([
                Mark::line(-tip, tip, Role::Ink).width(1.25).dashed(),
                Mark::label(-tip, "axis of the turn", Role::Ink),
            ]);
        }
    }
    for (t, param, label) in [(0.0, "axis", "start"), (1.0, "end_axis", "end")] {
        space.add(Mark::line(DVec3::ZERO, nose(t), Role::Guide));
        space.handles.push(Handle::new(param, 0, nose(t)).around(DVec3::ZERO).label(label));
    }
}

/// The way that the pressed point goes, on the ball of radius 1.
pub fn drag_path(press: DVec2, release: DVec2) -> impl Iterator<Item = DVec3> {
    let turn = trackball(press, release, &mut Silent);
    (0..=32).map(move |i| slerp(DQuat::IDENTITY, turn, f64::from(i) / 32.0, &mut Silent) * lift(press))
}

fn ball(space: &mut Space, run: &Transforms3d, step: usize) {
    let (p, radius) = (&run.params, run.reach);
    space.marks.extend(DVec3::AXES.map(|axis| Mark::circle(DVec3::ZERO, axis, radius, Role::Guide)));
    let screen = OUTER * radius;
    let glass = Rect::centered(DVec2::ZERO, DVec2::splat(2.0 * radius)).corners().map(|corner| corner.extend(screen));
    space.marks.extend([Mark::polygon(glass, Role::Guide).filled(0.05), Mark::label(glass[0], "screen", Role::Guide)]);
    for (when, (name, end)) in (1..=step).zip([("a", p.press), ("b", p.release)]) {
        let (role, on_ball, on_screen) =
            (Role::in_time(when, step), radius * lift(end), (radius * end.clamp_length_max(OUTER)).extend(screen));
        space.marks.extend([
            Mark::line(on_screen, on_ball, role).width(1.25).dashed(),
            Mark::glyph(on_screen, Glyph::Ring, role),
        ]);
        space.marks.extend([
            Mark::line(DVec3::ZERO, on_ball, role),
            Mark::dot(on_ball, role),
            Mark::label(on_ball, name, role),
        ]);
    }
    if let Some(&Event::Arc { axis, .. }) = run.trace.events()[..step].get(2) {
        let (role, tip) = (Role::in_time(3, step), screen * axis);
        space.add(Mark::path(drag_path(p.press, p.release).map(|at| radius * at), Role::Current).width(3.0).arrow());
        space.marks.extend([Mark::line(DVec3::ZERO, tip, role).arrow(), Mark::label(tip, "a × b", role)]);
    }
}
