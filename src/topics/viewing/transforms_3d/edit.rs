//! What the handles and the drag on the picture do.

use glam::{DMat3, DQuat};

use super::gear::{self, NOSE};
use super::run::{factors, turns};
use super::scene::ARM;
use super::{Algorithm, Mistake, Params, turn_of};
use crate::algo::rotations::{self, Euler, compose, quaternion};
use crate::geometry::snap;
use crate::topics::prelude::*;

pub fn apply(p: &mut Params, edit: Edit) {
    match edit {
        Edit::Set { param, index, value } => {
            *match param {
                "yaw" => &mut p.yaw,
                "pitch" => &mut p.pitch,
                "roll" => &mut p.roll,
                "axis" => &mut p.axis[index],
                "angle" => &mut p.angle,
                "end_axis" => &mut p.end_axis[index],
                "end_angle" => &mut p.end_angle,
                "scale" => &mut p.scale[index],
                "shear" => &mut p.shear[index],
                _ => return p.t = value.clamp(0.0, 1.0),
            } = value;
        }
        Edit::Place { param, index, to } => place(p, param, index, to),
        Edit::Move { param: "press", to, .. } => p.press = to,
        Edit::Move { param: "release", to, .. } => p.release = to,
        Edit::Move { param: "pitch", to, .. } => p.pitch = to.x.clamp(-180.0, 180.0),
        Edit::Move { param: "angle", to, .. } => {
            let pace = if p.algorithm == Algorithm::Quaternion && p.mistake != Mistake::WholeAngle { 2.0 } else { 1.0 };
            p.angle = snap(pace * to.to_angle().to_degrees(), 1.0);
        }
        Edit::Move { param: "t", to, .. } => {
            let mut trace = Trace::default();
            turns(p, &mut trace);
            if let Some(&rotations::Event::Blend { omega, .. }) = trace.events().last().filter(|_| to != DVec2::ZERO) {
                // The arc is drawn clockwise, with its middle at the top.
                p.t = snap((0.5 + to.x.atan2(to.y).to_degrees() / omega.max(1e-9)).clamp(0.0, 1.0), 0.01);
            }
        }
        Edit::Draw { from, to, .. } if p.algorithm == Algorithm::Trackball => {
            turn(&mut p.axis, &mut p.angle, rotations::trackball(p.press, p.release, &mut Silent));
            (p.press, p.release) = (from, to);
        }
        Edit::Draw { from, to, .. } => tumble(p, rotations::trackball(from, to, &mut Silent)),
        _ => {}
    }
}

fn place(p: &mut Params, param: &str, index: usize, to: DVec3) {
    let product = |p: &Params| compose(&factors(p, &turns(p, &mut Silent)), &mut Silent);
    let rounded = |v: DVec3| v.map(|part| snap(part, 0.01));
    let [yaw, pitch, roll] = gear::dials(p.angles());
    let slip = if p.mistake == Mistake::WholeAngle && p.algorithm != Algorithm::AxisAngle { 2.0 } else { 1.0 };
    let steer = |axis: &mut DVec3, angle: &mut f64| {
        let nose = quaternion(*axis, slip * *angle, &mut Silent) * NOSE;
        *angle *= slip;
        turn(axis, angle, DQuat::from_rotation_arc(nose, to.normalize_or(nose)));
        *angle /= slip;
    };
    match param {
        "yaw" => p.yaw = yaw.reading(to),
        "pitch" => p.pitch = pitch.reading(to),
        "roll" => p.roll = roll.reading(to),
        "angle" => p.angle = gear::axis_dial(p.axis, p.angle).reading(to),
        "axis" if p.algorithm == Algorithm::Slerp => steer(&mut p.axis, &mut p.angle),
        "end_axis" => steer(&mut p.end_axis, &mut p.end_angle),
        "axis" => p.axis = rounded(to.normalize_or(p.axis)),
        "scale" => {
            let mut unscaled = p.clone();
            unscaled.scale[index] = 1.0;
            let arm = ARM * product(&unscaled).col(index);
            p.scale[index] = snap(to.dot(arm) / arm.length_squared().max(1e-12), 0.05);
        }
        _ => p.probe = Some(rounded(product(p).inverse() * to)).filter(|probe| probe.is_finite()).unwrap_or(p.probe),
    }
}

/// Turns the model further, however its rotation is given.
fn tumble(p: &mut Params, by: DQuat) {
    if p.algorithm == Algorithm::Euler {
        let found = Euler::of(DMat3::from_quat(by) * compose(&rotations::euler(p.angles(), &mut Silent), &mut Silent));
        [p.yaw, p.pitch, p.roll] = [found.yaw, found.pitch, found.roll].map(|angle| snap(angle, 0.1));
        return;
    }
    turn(&mut p.axis, &mut p.angle, by);
    if p.algorithm == Algorithm::Slerp {
        turn(&mut p.end_axis, &mut p.end_angle, by);
    }
}

/// Follows a turn by another. The quaternion keeps its sign, so that slerp keeps its way.
fn turn(axis: &mut DVec3, angle: &mut f64, by: DQuat) {
    let q = by * quaternion(*axis, *angle, &mut Silent);
    let (about, short) = turn_of(DMat3::from_quat(q));
    let (about, degrees) = if q.w < 0.0 { (-about, 360.0 - short) } else { (about, short) };
    (*axis, *angle) = (about.map(|part| snap(part, 0.001)), snap(degrees, 0.1));
}
