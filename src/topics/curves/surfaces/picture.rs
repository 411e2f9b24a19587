//! The surface in space, the unit square that it is made from, its weights or its flat curve, and the framebuffer.

use super::skin::COATS;
use super::{Algorithm, Params, Surfaces};
use crate::algo::curves::de_casteljau;
use crate::algo::surfaces::{Event, bezier, on_floor, section_at};
use crate::geometry::round_step;
use crate::topics::camera;
use crate::topics::curves::controls::weighted;
use crate::topics::prelude::*;

/// The colours of all that runs along u, and along v.
const ALONG: [Role; 2] = [Role::Series(3), Role::Series(1)];

fn fractions(n: u32) -> impl Iterator<Item = f64> {
    (0..=n).map(move |k| f64::from(k) / f64::from(n))
}

/// The accent for what `step` did, and the usual colour for what an earlier one did.
fn accent(when: usize, step: usize, usual: Role) -> Role {
    if when == step { Role::Current } else { usual }
}

/// The curve on the surface on which only u changes (axis 0), or only v (axis 1).
fn curve(run: &Surfaces, through: DVec2, axis: usize, role: Role) -> Mark<DVec3> {
    let at = |t| run.surface.point(if axis == 0 { through.with_x(t) } else { through.with_y(t) });
    Mark::path(fractions(96).map(at), role)
}

/// The control points in space, and the lines between them.
pub fn inputs(params: &Params) -> (Vec<Handle<DVec3>>, Vec<Mark<DVec3>>) {
    let line = |points: &[DVec3]| Mark::path(points.iter().copied(), Role::Input).width(1.0).faded(0.55);
    let handles = |name, points: &[DVec3]| -> Vec<_> {
        points.iter().enumerate().map(|(k, &at)| Handle::new(name, k, at)).collect()
    };
    match params.algorithm {
        Algorithm::BezierPatch | Algorithm::Bicubic => {
            let (net, mut handles) = (params.net, handles("net", params.net.as_flattened()));
            for k in [0, 3, 12, 15].into_iter().filter(|&k| k != 15 || net[3][0] != net[3][3]) {
                handles[k].label = Some(format!("P{}{}", subscript(k / 4), subscript(k % 4)));
            }
            (handles, (0..4).flat_map(|k| [line(&net[k]), line(&net.map(|row| row[k]))]).collect())
        }
        Algorithm::Revolution => {
            let points: Vec<_> = params.profile.iter().map(|p| p.extend(0.0)).collect();
            let heights = Rect::around(params.profile.iter().copied()).grown(0.06);
            let axis = Mark::line(DVec3::Y * heights.min.y, DVec3::Y * heights.max.y, Role::Guide).dashed();
            let upright = handles("profile", &points).into_iter().map(|handle| handle.across(DVec3::Z));
            (upright.collect(), vec![axis, line(&points)])
        }
        Algorithm::Extrusion => {
            let arrow = Mark::line(DVec3::ZERO, params.direction, Role::Input).arrow();
            (vec![Handle::new("direction", 0, params.direction).label("d")], vec![arrow])
        }
        Algorithm::Sweep => {
            let named = |(k, handle): (usize, Handle<DVec3>)| handle.label(format!("P{}", subscript(k)));
            (handles("path", &params.path).into_iter().enumerate().map(named).collect(), vec![line(&params.path)])
        }
    }
}

pub fn space(run: &Surfaces, step: usize) -> Space {
    let params = &run.params;
    let (handles, lines) = inputs(params);
    let framed = run.extent.iter().copied().chain(handles.iter().map(|handle| handle.at));
    let mut space = Space::new("surface", params.algorithm.to_string(), framed).seen_from(28.0, 26.0);
    (space.handles, space.marks) = (handles, lines);
    space.snap = round_step(run.ball.radius / 60.0);
    space.legend = vec![(ALONG[0], "along u".into()), (ALONG[1], "along v".into())];

    let skin = run.skin_at(step);
    for half in skin.iter().flat_map(|skin| &skin.halves) {
        let (matrix, role) = (run.ball.world_from_local(), Role::Color(half.coat));
        space.solids.push(if params.wireframe || step < run.trace.len() {
            Solid::wired(half.facets.clone(), matrix, role)
        } else {
            Solid::new(half.smooth.clone(), matrix, role)
        });
    }
    if skin.is_none() {
        for (t, axis) in fractions(8).flat_map(|t| [(t, 0), (t, 1)]) {
            space.add(curve(run, DVec2::splat(t), axis, Role::Future).width(1.0));
        }
    }
    match run.trace.events()[step - 1] {
        Event::Tile(_) | Event::Stitch(_) => {
            let seam = |tile: &super::Tile| {
                let points = tile.vertices.iter().filter(|uv| uv.y == 0.5).map(|&uv| run.surface.point(uv));
                Mark::path(points, Role::Current).width(2.5)
            };
            space.marks.extend(run.tiles_at(step).iter().map(seam));
        }
        _ => construction(run, step, &mut space),
    }
    space
}

/// What the steps so far have found on the way to the probe's normal.
fn construction(run: &Surfaces, step: usize, space: &mut Space) {
    let (params, at, reach) = (&run.params, run.sample.point, 0.4 * run.ball.radius);
    let is_done = step == run.trace.len();
    // A patch's curves would dip in and out of its mesh; a closed shape should hide the far side of its own.
    let seen = |mark: Mark<DVec3>| if params.is_patch() { mark.on_top() } else { mark };
    let arrow = |way: DVec3, name: &str, role| {
        let tip = at + reach * way.normalize_or_zero();
        let marks = [Mark::line(at, tip, role).width(3.0).arrow().on_top(), Mark::label(tip, name, role).on_top()];
        marks.into_iter().filter(move |_| tip != at)
    };
    let mut column = Vec::new();
    for (when, &event) in (1..).zip(&run.trace.events()[..step]) {
        let role = |usual| accent(when, step, usual);
        match event {
            Event::Row(i, q) if !is_done => {
                let share = |t| params.basis(params.mistake).at(t).0.to_array();
                let row = |t| share(t).iter().zip(params.net[i]).map(|(&b, p)| b * p).sum::<DVec3>();
                space.add(Mark::path(fractions(48).map(row), role(Role::Done)).width(1.75));
                space.add(Mark::glyph(q, Glyph::Diamond, role(ALONG[1])).size(6.0));
                space.add(Mark::label(q, format!("Q{}", subscript(i)), role(ALONG[1])));
                column.push(q);
            }
            Event::Flat(c) if !is_done => {
                let (axis, start) =
                    if params.has_section() { (0, params.probe.with_y(0.0)) } else { (1, params.probe.with_x(0.0)) };
                let c = match params.algorithm {
                    Algorithm::Extrusion => on_floor(c),
                    _ => run.surface.point(start),
                };
                space.add(curve(run, start, axis, role(Role::Done)));
                space.marks.extend([
                    Mark::glyph(c, Glyph::Diamond, role(Role::Done)).size(6.0),
                    Mark::label(c, "C", role(Role::Done)),
                ]);
            }
            Event::Frame(center, axes) if !is_done => {
                let path = fractions(64).map(|v| bezier(&params.path, v));
                space.marks.extend([Mark::path(path, role(Role::Done)), Mark::dot(center, role(Role::Done))]);
                for (axis, name) in axes.into_iter().zip(["X", "Y"]) {
                    let tip = center + 0.7 * reach * axis;
                    let role = role(Role::Guide);
                    space
                        .marks
                        .extend([Mark::line(center, tip, role).width(2.0).arrow(), Mark::label(tip, name, role)]);
                }
            }
            Event::Point(_) => {
                if !column.is_empty() {
                    space.add(Mark::path(column.clone(), ALONG[1]).width(1.25).dashed());
                }
                let travelled = usize::from(params.algorithm != Algorithm::Revolution);
                space.add(seen(curve(run, params.probe, travelled, role(ALONG[travelled])).width(2.25)));
                if when < step {
                    space.add(seen(curve(run, params.probe, 1 - travelled, ALONG[1 - travelled]).width(2.25)));
                }
            }
            Event::AlongU(du) => space.marks.extend(arrow(du, "∂S/∂u", role(ALONG[0]))),
            Event::AlongV(dv) => space.marks.extend(arrow(dv, "∂S/∂v", role(ALONG[1]))),
            Event::Normal => {
                if let Some(normal) = run.normal {
                    let [a, b] = [run.sample.du, run.sample.dv].map(|way| 0.45 * reach * way.normalize());
                    let plane = [at - a - b, at + a - b, at + a + b, at - a + b];
                    space.add(Mark::polygon(plane, Role::Ink).filled(0.1).width(1.0).faded(0.6).on_top());
                    space.marks.extend(arrow(normal, "n", role(Role::Ink)));
                }
            }
            _ => {}
        }
    }
    if run.trace.events()[..step].iter().any(|event| matches!(event, Event::Point(_))) {
        space.add(Mark::dot(at, Role::Current).size(6.0).on_top().key("probe", 0));
        space.add(Mark::label(at, "S", Role::Current).on_top());
    }
}

pub fn square(run: &Surfaces, step: usize) -> Canvas {
    let (unit, probe) = (Rect::new(0.0, 0.0, 1.0, 1.0), run.params.probe);
    let mut canvas =
        Canvas::new("square", format!("(u, v) = {}", point(probe)), Axes::Bare, Rect::new(-0.08, -0.06, 1.14, 1.18));
    (canvas.snap, canvas.clicks) = (0.01, Some("probe"));
    for tile in run.tiles_at(step) {
        let coat = COATS[usize::from(tile.columns != run.params.segments)];
        canvas.add(Mark::rect(Rect::around(tile.vertices.iter().copied()), Role::Color(coat)).shaded(0.45));
        let rows = tile.vertices.chunks(tile.columns + 1).map(|row| vec![row[0], row[tile.columns]]);
        let columns =
            (0..=tile.columns).map(|j| tile.vertices[j..].iter().step_by(tile.columns + 1).copied().collect());
        canvas.marks.extend(rows.chain(columns).map(|line| Mark::path(line, Role::Guide).width(0.5).faded(0.4)));
    }
    canvas.marks.extend([
        Mark::rect(unit, Role::Guide),
        Mark::line(probe.with_x(0.0), probe.with_x(1.0), ALONG[0]).arrow(),
        Mark::line(probe.with_y(0.0), probe.with_y(1.0), ALONG[1]).arrow(),
        Mark::text(probe.with_x(1.03), "u", ALONG[0]).anchored(-1.0, 0.0),
        Mark::text(probe.with_y(1.0), "v", ALONG[1]).anchored(0.0, -1.0),
    ]);
    canvas.handles.push(Handle::new("probe", 0, probe).role(Role::Current));
    canvas
}

/// Each control point's share of the probe's point, on a tint that deepens with it. The first row is at the bottom.
pub fn shares(run: &Surfaces, step: usize) -> Canvas {
    let params = &run.params;
    let [bu, bv] = params.probe.to_array().map(|t| params.basis(params.mistake).at(t).0);
    let mut canvas = Canvas::new("shares", "Each point's share, %", Axes::Diagram, Rect::new(-0.6, -0.6, 3.6, 3.6));
    for (i, j) in (0..16).map(|k| (k / 4, k % 4)) {
        let (at, share) = (dvec2(j as f64, i as f64), bv[i] * bu[j]);
        let role = accent(i + 1, step, if share < 0.0 { Role::Error } else { Role::Input });
        let (cell, tint) = (Rect::centered(at, DVec2::splat(0.94)), (0.04 + 1.5 * share.abs()).min(0.45));
        canvas.add(Mark::rect(cell, role).shaded(tint).key("net", 4 * i + j));
        let text = num((1000.0 * share).round() / 10.0 + 0.0);
        canvas.add(Mark::text(at, text, accent(i + 1, step, Role::Ink)).size(12.0).key("net", 4 * i + j));
    }
    canvas
}

/// The profile or the section, in its own plane.
pub fn flat(run: &Surfaces, step: usize) -> Canvas {
    let params = &run.params;
    let (name, title, points, fewest) = match params.has_section() {
        true => ("section", "The section C(u)", &params.section, 3),
        false => ("profile", "The profile C(v)", &params.profile, 2),
    };
    let bounds = Rect::around(points.iter().copied().chain([points[0].with_x(0.0)]));
    let size = bounds.size().max_element().max(1e-9);
    let mut canvas =
        Canvas::new("curve", title, Axes::Paper, Rect::centered(bounds.center(), bounds.size() + 0.2 * size));
    (canvas.snap, canvas.adds) = (round_step(size / 70.0), Some(name));
    if params.has_section() {
        let samples = fractions(12 * points.len() as u32).map(|u| section_at(points, u).0);
        canvas.marks.extend([Mark::polygon(points.clone(), Role::Guide), Mark::polygon(samples, ALONG[0]).filled(0.1)]);
    } else {
        let controls = weighted(points, &[]);
        let samples = fractions(96).map(|v| de_casteljau(&controls, v, &mut Silent).point().at);
        canvas.marks.extend([Mark::path(points.clone(), Role::Guide), Mark::path(samples, ALONG[1])]);
    }
    if let Event::Flat(c) = run.trace.events()[0] {
        let role = accent(1, step, Role::Ink);
        canvas.marks.extend([Mark::glyph(c, Glyph::Diamond, role).size(6.0), Mark::label(c, "C", role)]);
    }
    let handle = |(k, &at)| Handle::new(name, k, at).removable(points.len() > fewest);
    canvas.handles.extend(points.iter().enumerate().map(handle));
    canvas
}

pub fn framebuffer(run: &Surfaces, step: usize) -> Canvas {
    let mut canvas = camera::picture("framebuffer", "The mesh, rendered", run.log.at(step));
    if run.tiles_at(step).len() < 2 {
        canvas.rasters.insert(0, Raster::ghost(run.log.finished(), canvas.bounds));
    }
    Canvas { draws: Some("orbit"), ..canvas }
}
