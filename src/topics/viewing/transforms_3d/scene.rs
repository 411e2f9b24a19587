//! The model in space, with its frame and its normals.

use glam::DMat3;

use super::gear::{self, OUTER};
use super::words::AXES;
use super::{Algorithm, Mistake, Transforms3d};
use crate::algo::rotations::{Event, Factor};
use crate::topics::prelude::*;

/// How long the arrows of a frame are drawn, so that they stand clear of the model.
pub const ARM: f64 = 1.3;

/// The model under `matrix`, with the world's axes and its own.
fn stage(run: &Transforms3d, matrix: DMat3, framed: Vec<DVec3>) -> Space {
    let mut space = Space::new("scene", "The model and its frame", framed).seen_from(28.0, 24.0);
    space.solids.push(Solid::painted(&run.model, DMat4::from_mat3(matrix) * run.model.fit()));
    for (index, axis) in DVec3::AXES.into_iter().enumerate() {
        let (tip, role) = (ARM * matrix.col(index), Space::AXIS_ROLES[index]);
        let is_moved = tip.normalize_or_zero().distance(axis) > 1e-6;
        if is_moved {
            space.add(Mark::line(DVec3::ZERO, ARM * axis, Role::Guide).arrow());
            space.add(Mark::label(ARM * axis, AXES[index], Role::Guide).optional());
        }
        space.add(Mark::line(DVec3::ZERO, tip, role).width(2.5).arrow().key("column", index));
        space.add(Mark::label(tip, format!("{}{}", AXES[index], if is_moved { "′" } else { "" }), role));
    }
    space
}

/// Points all over a ball.
fn ball() -> impl Iterator<Item = DVec3> {
    (0..27).filter_map(|i| DVec3::from_array([1, 3, 9].map(|unit| f64::from(i / unit % 3 - 1))).try_normalize())
}

pub fn space(run: &Transforms3d, step: usize) -> Space {
    let (p, matrix) = (&run.params, run.product(step));
    // With a stretch and no turn, the rings would only be in the way.
    let has_gear = !p.is_stretched() || run.rotation != DMat3::IDENTITY || p.algorithm != Algorithm::Euler;
    let shapes = (0..=run.trace.len()).map(|step| run.product(step) * ARM);
    let mut framed: Vec<DVec3> = shapes.flat_map(|shape| ball().map(move |at| shape * at)).collect();
    framed.extend(ball().filter(|_| has_gear).map(|at| 0.97 * OUTER * run.reach * at));
    if p.algorithm == Algorithm::Trackball {
        framed.extend(Space::corners(dvec3(-1.0, -1.0, OUTER) * run.reach, dvec3(1.0, 1.0, OUTER) * run.reach));
    }
    let mut space = stage(run, matrix, framed);
    match p.algorithm {
        Algorithm::Trackball => space = space.seen_from(58.0, 16.0),
        // From the usual place, the diagonal would point at the eye.
        Algorithm::AxisAngle if !p.is_stretched() => space = space.seen_from(-20.0, 20.0),
        _ => {}
    }
    if has_gear {
        gear::add(&mut space, run, step);
    }
    normals(&mut space, run, matrix, step);
    if p.is_stretched() && matrix == run.matrix {
        let tip = |axis: usize| Handle::new("scale", axis, ARM * matrix.col(axis)).along(matrix.col(axis));
        space.handles.extend((0..3).map(|axis| tip(axis).role(Space::AXIS_ROLES[axis])));
    }
    space
}

fn normals(space: &mut Space, run: &Transforms3d, matrix: DMat3, step: usize) {
    let (is_wrong, size) = (run.params.mistake == Mistake::NormalsLikePoints, run.reach);
    for spot in run.samples.iter().filter_map(|&sample| run.carry(sample, matrix)) {
        space.add(Mark::line(spot.at, spot.at + 0.16 * size * spot.lit, Role::Ink).width(1.25));
    }
    let Some(spot) = run.spot(matrix) else { return };
    let role = match run.trace.events()[step - 1] {
        Event::Column { .. } => return,
        _ if is_wrong => Role::Error,
        Event::Normals => Role::Current,
        _ => Role::Ink,
    };
    let tip = spot.at + 0.45 * size * spot.lit;
    space.add(Mark::circle(spot.at, spot.normal, 0.13 * size, role).filled(0.25).width(1.25));
    space
        .marks
        .extend([Mark::line(spot.at, tip, role).width(2.5).arrow().key("probe", 0), Mark::label(tip, "n", role)]);
    if matrix == run.matrix && run.normal_matrix.is_some() {
        space.handles.push(Handle::new("probe", 0, spot.at).around(DVec3::ZERO));
    }
}

/// For practice: the model and the point P, after the factors that have been applied.
pub fn board(run: &Transforms3d, taken: usize) -> Canvas {
    let (p, matrix) = (&run.params, run.product(taken));
    let has_point = !matches!(p.algorithm, Algorithm::Slerp | Algorithm::Trackball);
    let places = (0..=run.trace.len()).map(|step| run.product(step) * p.probe).filter(|_| has_point);
    let radius = places.map(DVec3::length).fold(OUTER * run.reach, f64::max);
    let mut space = stage(run, matrix, ball().map(|at| 0.9 * radius * at).collect());
    if has_point {
        let (at, foot) = (matrix * p.probe, (matrix * p.probe).with_y(0.0));
        space = space.floor(0.0);
        space.marks.extend([Mark::line(foot, at, Role::Guide).dashed(), Mark::dot(at, Role::Ink).on_top()]);
        space.add(Mark::label(at, format!("P {}", vector(at)), Role::Ink));
    }
    if p.algorithm == Algorithm::Trackball {
        space.marks.extend(DVec3::AXES.map(|axis| Mark::circle(DVec3::ZERO, axis, 1.0, Role::Guide)));
    } else if run.step_of(Factor::Rotation).is_some() {
        let tip = OUTER * p.axis.normalize_or(DVec3::Y);
        space.marks.extend([Mark::line(-tip, tip, Role::Input).arrow(), Mark::label(tip, "axis", Role::Input)]);
    }
    Canvas { title: String::new(), ..space.into() }
}
