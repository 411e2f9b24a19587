//! The flat panes: the picture with its ball, and the matrices.

use glam::DMat3;

use super::detail::arc;
use super::words::{symbol, written};
use super::{Algorithm, Mistake, Transforms3d, gear, surface};
use crate::algo::rotations::{Event, Factor};
use crate::topics::prelude::*;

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
