//! The main pane: the shapes, the cells or boxes, and the ray.

use super::{Acceleration, Algorithm, Event, picture};
use crate::topics::prelude::*;

/// The most boxes of one kind, or triangles, that are drawn.
const MOST_DRAWN: usize = 1200;

/// A box as it is drawn.
struct Outline {
    place: usize,
    corners: [DVec3; 2],
    role: Role,
    fill: f64,
}

pub fn pane(run: &Acceleration, step: usize) -> Canvas {
    let mut canvas = if run.params.is_flat() { plane(run, step) } else { space(run, step) };
    canvas.legend = vec![(Role::Done, "visited".into())];
    if run.params.is_tree() {
        canvas.legend.push((Role::Rejected, "skipped".into()));
    }
    canvas
}

fn title(run: &Acceleration) -> String {
    let name = match (run.params.algorithm, run.params.is_flat()) {
        (Algorithm::Octree, true) => "Quadtree".into(),
        (Algorithm::Octree, false) => "Octree".into(),
        (other, _) => other.to_string(),
    };
    format!("{name}: {}", count(run.structure.shapes(), super::words::noun(run)))
}

/// The first `most` boxes that have been built, and over them those that the steps have touched.
fn outlines(run: &Acceleration, taken: usize, most: usize) -> Vec<Outline> {
    let outline = |place, role, fill| Outline { place, corners: run.structure.place(place).corners, role, fill };
    let mut all: Vec<_> = (0..run.made(taken).min(most)).map(|place| outline(place, Role::Guide, 0.0)).collect();
    for (place, _, role) in run.visits(taken).into_iter().rev().take(MOST_DRAWN).rev() {
        all.push(outline(place, role, if run.structure.place(place).children.is_empty() { 0.18 } else { 0.045 }));
    }
    match taken.checked_sub(1).map(|last| run.trace.events()[last]) {
        Some(Event::Split { place, .. }) => {
            all.extend(run.structure.place(place).children.map(|child| outline(child, Role::Current, 0.1)));
        }
        Some(Event::Insert { shape, .. }) => {
            let lists = |place: &usize| run.structure.place(*place).shapes.contains(&shape);
            all.extend(
                (0..run.structure.places())
                    .filter(lists)
                    .take(MOST_DRAWN)
                    .map(|place| outline(place, Role::Current, 0.18)),
            );
        }
        _ => {}
    }
    all
}

/// The shapes that have been tested, the latest last.
fn tested(run: &Acceleration, taken: usize) -> Vec<(usize, Role)> {
    let test = |(event, step): (&Event, usize)| match *event {
        Event::Test { shape, .. } => Some((shape, Role::in_time(step, taken))),
        Event::Insert { shape, .. } if step == taken => Some((shape, Role::Current)),
        _ => None,
    };
    run.trace.events()[..taken].iter().zip(1..).filter_map(test).collect()
}

/// The ray as far as its best hit, and dashed from there to `length`.
fn ray_marks<P>(run: &Acceleration, taken: usize, length: f64, to: impl Fn(DVec3) -> P) -> Vec<Mark<P>> {
    let (ray, best) = (run.params.ray(), run.best(taken));
    let (at, end) = (|t| to(ray.at(t)), best.map_or(length, |hit| hit.t));
    let mut marks = vec![
        Mark::line(at(end), at(length.max(end)), Role::Guide).dashed(),
        Mark::line(at(0.0), at(end), Role::Ink).width(2.5).arrow(),
    ];
    if let Some(hit) = best {
        marks.extend([
            Mark::dot(at(hit.t), Role::Current),
            Mark::label(at(hit.t), format!("t = {:.2}", hit.t), Role::Current),
        ]);
    }
    if let Some(right) = run.right.filter(|_| taken == run.trace.len() && !run.is_correct()) {
        marks.extend([
            Mark::glyph(at(right.t), Glyph::Cross, Role::Error),
            Mark::callout(at(right.t), "missed", Role::Error),
        ]);
    }
    marks
}

pub fn plane(run: &Acceleration, taken: usize) -> Canvas {
    let params = &run.params;
    let bounds = picture::extent(params, &*run.structure).union(Rect::centered(params.toward, DVec2::ONE));
    let mut canvas = Canvas::new("scene", title(run), Axes::Bare, bounds);
    (canvas.snap, canvas.adds) = (0.25, Some("discs"));
    for Outline { place, corners, role, fill } in outlines(run, taken, 4096) {
        let mark = Mark::rect(Rect::around(corners.map(DVec3::truncate)), role).filled(fill).key("place", place);
        canvas.add(match role {
            Role::Guide => mark.width(1.0).faded(0.55),
            Role::Rejected => mark.width(1.75).dashed(),
            _ => mark.width(1.75),
        });
    }
    let sides = if run.discs.len() > 60 { 12 } else { 60 };
    let rim = |disc: DVec3| {
        (0..sides).map(move |i| disc.truncate() + disc.z * DVec2::from_angle(f64::from(i * 360 / sides).to_radians()))
    };
    for (i, &disc) in run.discs.iter().enumerate() {
        let role = Role::Color(picture::disc_color(i));
        canvas.add(Mark::polygon(rim(disc), role).filled(0.4).width(1.25));
        if i < params.discs.len() {
            let handle = Handle::new("discs", i, disc.truncate()).role(role).removable(true);
            canvas.handles.push(if disc.z < 0.3 { handle } else { handle.label(run.name(i)) });
        }
    }
    for (i, role) in tested(run, taken) {
        canvas.add(Mark::polygon(rim(run.discs[i]), if role == Role::Done { Role::Ink } else { role }).width(2.5));
    }
    let ray = params.ray();
    let length =
        bounds.corners().map(|p| (p - params.origin).dot(ray.direction.truncate())).into_iter().fold(0.0, f64::max);
    canvas.marks.extend(ray_marks(run, taken, length, DVec3::truncate));
    canvas.handles.push(Handle::new("origin", 0, params.origin).label("origin"));
    canvas.handles.push(Handle::new("toward", 0, params.toward).square());
    canvas
}

fn space(run: &Acceleration, step: usize) -> Canvas {
    let (model, [min, max], ray) = (run.params.model.model(), run.structure.corners(), run.params.ray());
    let (fit, yaw) = (model.fit(), ray.origin.x.atan2(ray.origin.z).to_degrees());
    let mut space = Space::new("scene", title(run), Space::corners(min, max)).seen_from(yaw + 50.0, 20.0);
    space.solids.push(Solid::new(model.mesh.clone(), fit, Role::Color(color::rgb(0xd8d4cc))));
    let is_building = step <= run.structure.building().len();
    let most = if is_building && run.params.is_tree() { 330 } else { 0 };
    space.marks.extend(Space::wire_box(Space::corners(min, max), Role::Guide).map(|edge| edge.width(1.0)));
    // A grid is ruled on three walls of its box, since all its lines would hide the model.
    for (axis, &cells) in run.structure.counts().iter().enumerate() {
        for (i, across) in (1..cells).flat_map(|i| [(i, (axis + 1) % 3), (i, (axis + 2) % 3)]) {
            let from = min + (max - min) * DVec3::AXES[axis] * i as f64 / cells as f64;
            space.add(Mark::line(from, from + (max - min) * DVec3::AXES[across], Role::Guide).width(0.75).faded(0.5));
        }
    }
    for Outline { place, corners: [min, max], role, fill } in outlines(run, step, most) {
        let edges = Space::wire_box(Space::corners(min, max), role).map(|edge| edge.key("place", place));
        space.marks.extend(edges.map(|edge| match role {
            Role::Guide | Role::Rejected => edge.width(0.75),
            Role::Done if fill < 0.1 => edge.width(1.25),
            _ => edge.width(2.0).on_top(),
        }));
    }
    let tested = tested(run, step);
    for &(i, role) in tested.iter().rev().step_by(1 + tested.len() / MOST_DRAWN).rev() {
        let corners = model.mesh.corners(i).map(|p| fit.transform_point3(p.as_dvec3()));
        space.add(Mark::polygon(corners, role).filled(0.4).width(0.75).on_top());
    }
    space.marks.extend(ray_marks(run, step, ray.origin.length() + 1.2, |p| p));
    space.into()
}
