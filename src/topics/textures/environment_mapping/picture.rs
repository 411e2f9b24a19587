//! The camera's picture, and the followed pixel's rays seen from outside.

use super::params::Show;
use super::scene::{BALL_COLORS, Stage};
use super::{EnvironmentMapping, words};
use crate::algo::environment::to_cube;
use crate::topics::camera;
use crate::topics::prelude::*;

/// Half the side of the cube, or the radius of the sphere, that stands for the map.
const REACH: f64 = 1.3;

pub fn view(run: &EnvironmentMapping, step: usize) -> Canvas {
    let (params, is_last) = (&run.params, step >= run.trace.len());
    let title = match (run.stage(step.max(1)), &run.marked) {
        (_, Some((_, share))) if is_last => format!("{:.1}% of the pixels differ from ray tracing", 100.0 * share),
        _ if is_last && params.show == Show::Truth => "Ray traced".into(),
        (Stage::Normals, _) => "The normal n, as a colour".into(),
        (Stage::Directions, _) => "The reflected direction r, as a colour".into(),
        (Stage::Coordinates, _) => "s as red, and t as green".into(),
        (Stage::Reflection, _) => "The reflection alone".into(),
        (Stage::Finished, _) => format!("{}, shaded by the map", params.material),
    };
    let mut canvas = camera::photo("picture", title, run.pixels().at(step), &params.camera());
    canvas.clicks = Some("probe");
    canvas.handles.push(Handle::new("probe", 0, params.followed().as_dvec2() + 0.5).role(Role::Current));
    if is_last && run.marked.is_some() {
        canvas.legend = vec![(Role::Error, "too bright".into()), (Role::Series(0), "too dark".into())];
    }
    canvas
}

pub fn rays(run: &EnvironmentMapping, step: usize) -> Space {
    let (params, lookup) = (&run.params, run.lookup(step));
    let corners = Space::corners(DVec3::splat(-REACH), DVec3::splat(REACH));
    let framed = corners.into_iter().chain(params.balls.iter().copied()).chain([params.eye]);
    let mut space = Space::new("rays", "From outside", framed).seen_from(-28.0, 30.0);
    space.snap = 0.05;
    let colors = [color::rgb(0xb4bdc9)].into_iter().chain(BALL_COLORS).map(Role::Color);
    for (prop, role) in run.scene.props.iter().zip(colors) {
        space.solids.push(Solid::new(prop.model.mesh.clone(), prop.world_from_model, role));
    }
    space.handles.push(Handle::new("eye", 0, params.eye).label("eye"));
    for (i, &at) in params.balls.iter().enumerate() {
        space.handles.push(Handle::new("balls", i, at).role(Role::Color(BALL_COLORS[i])).removable(true));
    }
    if run.is_cube() {
        space.marks.extend(Space::wire_box(corners, Role::Guide).map(|edge| edge.width(1.0)));
    } else {
        space.marks.extend(DVec3::AXES.map(|axis| Mark::circle(DVec3::ZERO, axis, REACH, Role::Guide).width(1.0)));
    }
    if let Some(face) = lookup.face {
        let [major, s, t] = face.axes().map(|axis| REACH * axis.as_dvec3());
        space.add(Mark::polygon([s + t, s - t, -s - t, t - s].map(|on| major + on), Role::Current).shaded(0.12));
        space.add(Mark::label(major + s - t, words::FACES[face as usize], Role::Current).optional());
    }
    let Some(hit) = run.hit else { return space };
    let at = hit.at.as_dvec3();
    let mut arrow = |from: DVec3, to: DVec3, name: &str, role| {
        space.marks.extend([Mark::line(from, to, role).arrow().on_top(), Mark::label(to, name, role).on_top()]);
    };
    arrow(at, at + 0.5 * hit.normal.as_dvec3(), "n", Role::Ink);
    if let Some(r) = lookup.direction {
        let length = if run.is_cube() { REACH / f64::from(r.dot(to_cube(r).0.axes()[0])) } else { REACH };
        arrow(DVec3::ZERO, length * r.as_dvec3(), "r", Role::Current);
        let end = hit.meets.map_or(hit.at + 1.2 * hit.leaves, |(_, met)| met).as_dvec3();
        space.add(Mark::line(at, end, Role::Good).arrow().dashed().on_top());
        space.add(Mark::dot(DVec3::ZERO, Role::Current).size(3.0).on_top());
    }
    space.add(Mark::line(params.eye, at, Role::Input).arrow());
    space.legend = vec![(Role::Good, "true reflection".into())];
    space
}
