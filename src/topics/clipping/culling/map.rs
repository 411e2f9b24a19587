//! The scene from above.

use super::building::{self, GROUND, ROOMS, floor_of, on_plan};
use super::{Culling, Event, Fate, followed};
use crate::algo::culling::frustum::{self, Plane};
use crate::algo::culling::occlusion::Bounds;
use crate::algo::culling::rooms::Sight;
use crate::geometry::{convex_hull, cut};
use crate::topics::prelude::*;

const SNAP: f64 = 0.25;

pub fn circle(center: DVec2, radius: f64, role: Role) -> Mark {
    Mark::polygon((0..40).map(|k| center + radius * DVec2::from_angle(f64::from(9 * k).to_radians())), role)
}

fn footprint(bounds: Bounds) -> Rect {
    Rect::around([bounds.min, bounds.max].map(on_plan))
}

/// The floor and its walls, with each room that the first `taken` steps have ruled out hatched.
pub fn plan(run: &Culling, taken: usize) -> Canvas {
    let places = run.set.pieces.iter().map(|piece| piece.sphere.center).chain([run.params.eye, run.params.target]);
    let bounds = Rect::around(places.map(on_plan)).union(GROUND).grown(0.8);
    let mut canvas = Canvas::new("map", "From above", Axes::Picture, bounds);
    canvas.add(Mark::rect(GROUND, Role::Guide));
    for room in (0..ROOMS).filter(|_| run.params.walls) {
        let (floor, is_out) =
            (floor_of(room), run.trace.events()[..taken].contains(&Event::Room { room, sight: None }));
        if is_out {
            canvas.add(Mark::rect(floor, Role::Rejected).shaded(0.22));
            for k in -5..=5 {
                let shift = floor.size() * f64::from(k) / 6.0;
                let (up, along) = (dvec2(0.0, shift.y), dvec2(shift.x, 0.0));
                let ends =
                    if k < 0 { [floor.min - along, floor.max + up] } else { [floor.min + up, floor.max - along] };
                canvas.add(Mark::path(ends, Role::Rejected).width(0.75).faded(0.35));
            }
        }
        let corner = floor.min + dvec2(0.5, 0.3);
        canvas.add(Mark::text(corner, building::name(room), Role::Ink).anchored(-1.0, -1.0).size(12.0));
    }
    let standing = run.set.walls.iter().flat_map(|wall| wall.blocks()).filter(|block| block.min.y == 0.0);
    canvas.marks.extend(standing.map(|block| Mark::rect(footprint(block), Role::Ink).filled(1.0).width(0.5)));
    canvas
}

/// The frustum's shadow on the floor.
pub fn wedge(run: &Culling, within: Rect) -> Mark {
    let camera = &run.set.camera;
    let corners: Vec<DVec2> = camera.corners_at(camera.far).into_iter().chain([camera.eye]).map(on_plan).collect();
    let mut outline = convex_hull(&corners);
    for axis in 0..2 {
        outline = cut(&cut(&outline, |p| p[axis] - within.min[axis]), |p| within.max[axis] - p[axis]);
    }
    Mark::polygon(outline, Role::Input).filled(0.1).width(1.25)
}

pub fn sight_line(Sight { doors, ends: [a, b] }: Sight) -> Option<Mark> {
    let way = 2.0 * (b - a).normalize_or_zero();
    (doors > 1).then(|| Mark::line(a - way, b + way, Role::Current).width(2.5).arrow())
}

pub fn map(run: &Culling, step: usize) -> Canvas {
    let mut canvas = Canvas { snap: SNAP, adds: Some("pieces"), ..plan(run, step) };
    canvas.add(wedge(run, canvas.bounds));
    let (eye, target) = (on_plan(run.params.eye), on_plan(run.params.target));

    for (index, (piece, verdict)) in run.set.pieces.iter().zip(&run.verdicts).enumerate() {
        let (at, radius) = (on_plan(piece.sphere.center), piece.sphere.radius);
        let fate = (verdict.step <= step).then_some(verdict.fate);
        let is_now = run.subject(step) == Some(index);
        let role = if is_now { Role::Current } else { fate.map_or(Role::Guide, Fate::role) };
        let rim = circle(at, radius, role).key("pieces", index).links_to(verdict.step);
        canvas.add(match fate {
            Some(Fate::Drawn) => rim.filled(0.45),
            Some(_) => rim.width(1.5).dashed(),
            None => rim.filled(0.15),
        });
        if let Some(fate) = fate.filter(|&fate| fate != Fate::Drawn) {
            canvas.add(Mark::glyph(at + radius * dvec2(0.75, 0.75), fate.glyph(), fate.role()).size(3.5));
        }
        let label = Mark::label(at, format!("piece {}", index + 1), role).key("pieces", index);
        canvas.add(if is_now { label } else { label.only_when_lit() });
        canvas.handles.push(Handle::new("pieces", index, at).role(role).snap(SNAP).removable(true));
        if index == followed(&run.params) {
            canvas.handles.push(Handle::new("radius", index, at + radius * DVec2::X).role(role).square());
        }
    }

    match run.event(step) {
        Event::Room { room, sight } => {
            canvas.add(Mark::rect(floor_of(room).grown(-0.4), Role::Current).width(3.0));
            canvas.marks.extend(sight.and_then(sight_line));
        }
        Event::Sphere { piece, plane, d, .. } => {
            let Plane { normal, .. } = frustum::planes(&run.set.camera)[plane];
            let center = run.set.pieces[piece].sphere.center;
            let (foot, along) = (on_plan(center - d * normal), 3.0 * on_plan(normal).perp().normalize_or_zero());
            // The top and bottom planes are not lines from above.
            if normal.y.abs() < 0.5 {
                canvas.add(Mark::line(foot - along, foot + along, Role::Current).width(3.0));
                canvas.add(Mark::line(on_plan(center), foot, Role::Current).dashed());
            }
        }
        Event::Query { piece, .. } => {
            let outline = footprint(run.set.pieces[piece].bounds);
            canvas.add(Mark::line(eye, outline.center(), Role::Current).dashed());
            canvas.add(Mark::rect(outline, Role::Current));
        }
        _ => {}
    }

    for (index, at) in run.set.walls.iter().filter_map(|wall| wall.door) {
        canvas.handles.push(Handle::new("doors", index, at).role(Role::Guide).square().removable(true));
    }
    canvas.add(Mark::line(eye, target, Role::Ink).width(1.0).dashed());
    canvas.handles.push(Handle::new("target", 0, target).role(Role::Ink).square());
    canvas.handles.push(Handle::new("eye", 0, eye).role(Role::Ink).snap(SNAP).label("eye"));
    canvas
}
