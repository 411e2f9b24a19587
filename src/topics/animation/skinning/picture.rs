//! The panes of `skinning`.

use super::body::{self, PAINTS};
use super::params::{Algorithm, Steps};
use super::words::place;
use super::{Event, Skinning};
use crate::algo::skinning::{BONE, LENGTH, between, rest};
use crate::topics::camera;
use crate::topics::prelude::*;

/// The backdrop is dark in both themes.
const CHALK: Role = Role::Color([255, 255, 255, 255]);

fn role(bone: usize) -> Role {
    Role::Color(PAINTS[bone])
}

/// A bone's outline, from its joint to its end and back.
pub fn outline(matrix: DMat4) -> [DVec3; 4] {
    let (joint, way) = (matrix.w_axis.truncate(), matrix.x_axis.truncate());
    let across = 0.11 * DVec3::Z.cross(way);
    [joint, joint + 0.3 * way + across, joint + BONE * way, joint + 0.3 * way - across]
}

pub fn skin(run: &Skinning, step: usize) -> Canvas {
    let (params, moment, known) = (&run.params, run.moment(step), run.known(step));
    let mut canvas = camera::photo("skin", params.algorithm.to_string(), run.log.at(step), &body::camera(params));
    let Some(space) = &mut canvas.space else { return canvas };
    let (position, is_done) = (run.position(moment), known.contains(&Event::Done));
    if params.steps == Steps::Time {
        let trail = (step.saturating_sub(40).max(1)..=step).map(|tick| run.position(run.moment(tick)));
        space.add(Mark::path(trail, CHALK).width(1.25).faded(0.5));
    }
    if params.has_bones() {
        let key = (moment * (params.keys.len() - 1) as f64).round() as usize;
        let [now, keyed] = [moment, params.moment_of(key)].map(|moment| body::bones(params, moment, &mut Silent));
        for bone in 0..3 {
            let ([joint, _, end, _], is_posed) = (outline(keyed[bone]), is_done || step > bone);
            if params.algorithm == Algorithm::LinearBlend {
                let shape = outline(if is_posed { now[bone] } else { rest(bone) });
                space.add(Mark::polygon(shape, CHALK).filled(0.55).width(1.25).key("bone", bone));
            }
            space.add(Mark::line(joint, end, CHALK).width(1.0).dashed().faded(0.6));
            space.handles.push(Handle::new("keys", 3 * key + bone, end).across(DVec3::Z).role(role(bone)));
        }
    }
    let (weights, mut stored) = (body::weights(params, run.vertex().x), Vec::new());
    for (event, when) in known.iter().zip(1..) {
        let is_now = params.steps == Steps::Vertex && when == step;
        match *event {
            Event::Local { bone, .. } if is_now => {
                space.add(Mark::line(rest(bone).w_axis.truncate(), run.vertex(), Role::Current).arrow());
            }
            Event::Carried { bone, at } if weights[bone] > 0.0 || is_now => {
                let from = if is_done { position } else { run.vertex() };
                space.add(Mark::line(from, at, CHALK).width(1.0).dashed());
                space.add(Mark::dot(at, CHALK).size(6.0));
                space.add(Mark::dot(at, role(bone)).key("bone", bone));
                if params.steps == Steps::Vertex {
                    space.add(Mark::label(at, format!("p{}", subscript(bone + 1)), role(bone)));
                }
            }
            Event::Added { sum, .. } if is_now => space.add(Mark::line(DVec3::ZERO, sum, Role::Current).arrow()),
            Event::Stored { key, at } => {
                stored.push(at);
                space.add(Mark::path(run.spine(params.moment_of(key)), CHALK).width(1.0).faded(0.5));
                space.marks.extend([Mark::dot(at, CHALK), Mark::label(at, format!("key {}", key + 1), Role::Ink)]);
            }
            Event::Mixed { .. } | Event::Pushed { .. } => {
                space.add(Mark::line(run.vertex(), position, CHALK).width(1.0).faded(0.4))
            }
            _ => {}
        }
    }
    if stored.len() == 2 {
        space.add(Mark::path(stored, CHALK).dashed());
    }
    let at = if is_done { position } else { run.vertex() };
    space.marks.extend([Mark::dot(at, CHALK).size(7.0), Mark::dot(at, Role::Current).size(5.5)]);
    space.add(Mark::label(at, "vertex", Role::Current));
    canvas
}

pub fn timeline(run: &Skinning, step: usize) -> Canvas {
    let (params, seconds, t) = (&run.params, run.params.seconds, run.moment(step) * run.params.seconds);
    let (title, most) = match params.has_bones() {
        true => (
            "Key poses: degrees against seconds",
            params.keys.iter().fold(60.0, |most, key| key.abs().max_element().max(most)),
        ),
        false => ("The vertex's offset against seconds", params.amplitude.max(0.5)),
    };
    let top = 1.35 * most;
    let mut canvas = Canvas::new("timeline", title, Axes::Plot, Rect::new(-0.03 * seconds, -top, 1.03 * seconds, top));
    canvas.add(Mark::line(dvec2(t, -top), dvec2(t, top), Role::Current));
    if params.has_bones() {
        for bone in 0..3 {
            let at = |key: usize| dvec2(params.moment_of(key) * seconds, params.keys[key][bone]);
            let keys = 0..params.keys.len();
            canvas.add(Mark::path(keys.clone().map(at), role(bone)).key("bone", bone));
            canvas
                .handles
                .extend(keys.map(|key| Handle::new("keys", 3 * key + bone, at(key)).role(role(bone)).square()));
            canvas.legend.push((role(bone), format!("bone {}", bone + 1)));
        }
    } else {
        let samples = (24.0 * params.frequency * seconds) as u32 + 24;
        let moments = (0..=samples).map(|i| f64::from(i) / f64::from(samples));
        canvas.add(Mark::path(moments.map(|m| dvec2(m * seconds, run.position(m).y - run.vertex().y)), role(0)));
    }
    if params.steps == Steps::Vertex {
        canvas.handles.push(Handle::new("moment", 0, dvec2(t, -0.88 * top)).role(Role::Current).label("now"));
    }
    canvas
}

pub fn weights(run: &Skinning, step: usize) -> Canvas {
    let (params, x) = (&run.params, run.vertex().x);
    let (title, low, high) = if params.has_bones() {
        ("Weights along the limb", -0.15, 1.15)
    } else {
        ("The wave along the body", -2.1, 2.1)
    };
    let mut canvas = Canvas::new("weights", title, Axes::Plot, Rect::new(-0.2, low, LENGTH + 0.3, high));
    canvas.add(Mark::line(dvec2(x, low), dvec2(x, high), Role::Current).width(1.25));
    if params.has_bones() {
        for bone in 0..3 {
            let at = |x: f64| dvec2(x, body::weights(params, x)[bone]);
            let curve = (0..=240).map(|i| at(f64::from(i) / 40.0));
            canvas.add(Mark::polygon(curve.clone().chain([LENGTH * DVec2::X, DVec2::ZERO]), role(bone)).shaded(0.14));
            canvas.marks.extend([Mark::path(curve, role(bone)).key("bone", bone), Mark::dot(at(x), role(bone))]);
        }
        canvas.handles.push(Handle::new("blend", 0, dvec2(BONE + params.blend / 2.0, 1.0)).square().label("blend"));
    } else {
        let tail = dvec2(LENGTH, params.amplitude);
        canvas.add(Mark::path([tail, DVec2::ZERO, tail.with_y(-tail.y)], Role::Guide).dashed());
        canvas.add(Mark::path(run.spine(run.moment(step)).iter().map(|p| p.truncate()), role(0)));
        canvas.handles.push(Handle::new("amplitude", 0, tail).square().label("amplitude"));
    }
    let foot = dvec2(x, low + 0.05 * (high - low));
    canvas.handles.push(Handle::new("ring", 0, foot).role(Role::Current).label("vertex"));
    canvas
}

pub fn sum(run: &Skinning, step: usize) -> Table {
    let (params, v, moment, known) = (&run.params, run.vertex(), run.moment(step), run.known(step));
    let mut table = Table::new("sum", "Where the vertex goes", &[]);
    let mut row =
        |name: String, value: String, role| table.rows.push(vec![Cell::new(name, role), Cell::new(value, Role::Ink)]);
    row("at rest".into(), place(v), Role::Ink);
    let (before, _, u) = between(params.keys.len(), moment);
    for event in known {
        match event {
            Event::Carried { bone, at } => {
                row(
                    format!("p{}, w = {}", subscript(bone + 1), tidy(body::weights(params, v.x)[bone])),
                    place(at),
                    role(bone),
                );
            }
            Event::Stored { key, at } => {
                row(
                    format!("key {}, w = {}", key + 1, tidy(if key == before { 1.0 - u } else { u })),
                    place(at),
                    Role::Ink,
                );
            }
            Event::Phase { turns } => row("phase".into(), tidy(turns), Role::Ink),
            Event::Pushed { offset, .. } => row("offset".into(), tidy(offset), Role::Ink),
            Event::Done => row("moved".into(), place(run.position(moment)), Role::Current),
            _ => {}
        }
    }
    table
}
