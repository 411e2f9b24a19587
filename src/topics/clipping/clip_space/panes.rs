//! One polygon in three places, eye space, the (z, w) plane and the screen, and the table of its outcodes.

use super::words::{name, rule};
use super::{ClipSpace, Mistake, ON_SCREEN, WHOLE};
use crate::algo::clip_space::{Event, Plane, Vertex, outcode};
use crate::topics::camera;
use crate::topics::prelude::*;

/// What a vertex shares with its row of the table. The triangle's own share it with their handles too.
fn key(vertex: &Vertex) -> (&'static str, usize) {
    (if vertex.id < 3 { "triangle" } else { "vertex" }, vertex.id)
}

fn role(event: &Event, vertex: &Vertex) -> Role {
    match event {
        Event::Encode { index } if *index == vertex.id => Role::Current,
        Event::Pass { cuts, .. } if cuts.iter().any(|cut| cut.made.id == vertex.id) => Role::Current,
        _ if vertex.id < 3 => Role::Series(vertex.id),
        _ => Role::Ink,
    }
}

/// The face of the view volume that lies in a plane.
fn face(run: &ClipSpace, plane: Plane) -> [DVec3; 4] {
    let camera = run.params.camera();
    if plane.reach == 0.0 {
        return camera.corners_at(2.0 * camera.near * camera.far / (camera.near + camera.far));
    }
    let (corners, bit) = (camera::volume(&camera, camera.far), |turn: usize| 1 << ((plane.axis + turn) % 3));
    let first = if plane.sign < 0.0 { bit(0) } else { 0 };
    [0, bit(1), bit(1) | bit(2), bit(2)].map(|rest| corners[first | rest])
}

pub fn eye(run: &ClipSpace, step: usize) -> Space {
    let (params, camera, event) = (&run.params, run.params.camera(), &run.trace.events()[step - 1]);
    // A very distant far plane is left out of the view, or the rest would be a speck.
    let reach = params.triangle.iter().map(|p| 2.0 * p.length()).fold(4.0 * camera.near, f64::max);
    let framed = camera::volume(&camera, camera.far.min(reach)).into_iter().chain(params.triangle).chain([DVec3::ZERO]);
    let mut space = Space::new("eye", "Eye space", framed).seen_from(62.0, 30.0);
    space.snap = 0.25;
    space.marks.extend(camera::frustum(&camera, camera.far, Role::Guide));
    space.marks.extend([Mark::dot(DVec3::ZERO, Role::Guide), Mark::label(DVec3::ZERO, "eye", Role::Guide)]);
    if let Event::Pass { plane, .. } = event {
        space.add(Mark::polygon(face(run, *plane), Role::Current).filled(0.18));
        space.legend.push((Role::Current, format!("{}: {}", plane.name, rule(*plane))));
    }
    space.add(Mark::polygon(params.triangle, Role::Rejected).filled(0.08).dashed());

    // What was divided too soon is no part of the triangle. It has a place only once it is inside the volume.
    let is_divided = params.mistake == Mistake::AfterDivide;
    let polygon =
        if is_divided && !matches!(event, Event::Divide | Event::Done) { &[] } else { run.polygon_after(step) };
    let place = |v: &Vertex| match is_divided {
        true => camera.clip_from_eye().inverse().project_point3(v.clip.truncate()),
        false => (0..3).map(|i| v.weights[i] * params.triangle[i]).sum(),
    };
    if !polygon.is_empty() {
        space.add(
            Mark::polygon(polygon.iter().map(place), if is_divided { Role::Error } else { Role::Done }).filled(0.3),
        );
    }
    for v in polygon.iter().filter(|v| v.id >= 3) {
        let ((kind, index), role) = (key(v), role(event, v));
        space.add(Mark::dot(place(v), role).size(3.5).key(kind, index));
        space.add(Mark::label(place(v), name(v), role).size(12.0).optional());
    }
    for (v, at) in run.given.iter().zip(params.triangle) {
        space.handles.push(Handle::new("triangle", v.id, at).role(role(event, v)).label(name(v)));
    }
    space.handles.push(Handle::new("triangle", WHOLE, params.centroid()).square().role(Role::Guide).snap(0.0));
    space
}

fn zw(vertex: &Vertex) -> DVec2 {
    dvec2(vertex.clip.z, vertex.clip.w)
}

/// The wedge −w ≤ z ≤ w. Every point of eye space lands on one line, which enters at near and leaves at far.
pub fn plane(run: &ClipSpace, step: usize) -> Canvas {
    let (params, event) = (&run.params, &run.trace.events()[step - 1]);
    let ends = run.projected.each_ref().map(zw);
    let top = ends.iter().map(|p| 2.0 * p.y.abs()).fold(2.0 * params.near, f64::max).min(params.far);
    let held = [dvec2(-top, -0.1 * top), dvec2(top, top)].into_iter().chain(ends).chain(run.given.each_ref().map(zw));
    let tight = Rect::around(held);
    let bounds = Rect::centered(tight.center(), tight.size() * dvec2(1.15, 1.3));
    let mut canvas = Canvas::new("plane", "Clip space: z across, w up", Axes::Plot, bounds);
    canvas.snap = crate::geometry::round_step(bounds.height() / 50.0);

    let high = bounds.max.y;
    canvas.add(Mark::rect(Rect { max: bounds.max.with_y(0.0), ..bounds }, Role::Guide).shaded(0.1));
    let corner = dvec2(bounds.max.x - 0.02 * bounds.width(), bounds.min.y / 2.0);
    canvas.add(Mark::text(corner, "behind the eye", Role::Guide).anchored(1.0, 0.0).size(11.0));
    canvas.add(Mark::polygon([DVec2::ZERO, dvec2(high, high), dvec2(-high, high)], Role::Good).shaded(0.1));
    for plane in run.planes.iter().filter(|plane| plane.axis == 2) {
        let is_current = matches!(event, Event::Pass { plane: now, .. } if now == plane);
        let (role, end) =
            (if is_current { Role::Current } else { Role::Good }, dvec2(-plane.sign * plane.reach * high, high));
        canvas.add(Mark::line(DVec2::ZERO, end, role).width(if is_current { 3.0 } else { 1.5 }));
        canvas.add(Mark::label(end * if plane.sign > 0.0 { 0.7 } else { 0.4 }, plane.name, role).size(12.0));
    }

    let polygon = run.polygon_after(step);
    // The divide slides each point along its line through the origin, to w = 1.
    let divided = match event {
        _ if params.mistake == Mistake::AfterDivide => &run.projected[..],
        Event::Divide => polygon,
        _ => &[],
    };
    for at in divided.iter().map(zw).filter(|at| (*at / at.y).is_finite()) {
        let role = if *event == Event::Divide { Role::Current } else { Role::Guide };
        canvas.add(Mark::line(at, at / at.y, role).width(1.25).arrow());
    }
    canvas.add(Mark::polygon(ends, Role::Rejected).dashed());
    if !polygon.is_empty() {
        canvas.add(Mark::polygon(polygon.iter().map(zw), Role::Done).width(3.5));
    }
    for v in polygon.iter().filter(|v| v.id >= 3) {
        canvas.add(Mark::dot(zw(v), role(event, v)).size(3.5).key("vertex", v.id));
    }
    for v in &run.projected {
        canvas.handles.push(Handle::new("triangle", v.id, zw(v)).role(role(event, v)).label(name(v)));
    }
    canvas
}

pub fn screen(run: &ClipSpace, step: usize) -> Canvas {
    let (event, size) = (&run.trace.events()[step - 1], run.params.resolution.as_dvec2());
    let mut canvas = camera::picture("screen", "On screen", run.log.at(step));
    if *event != Event::Done {
        canvas.rasters.insert(0, Raster::ghost(run.log.finished(), canvas.bounds));
    }
    // A margin leaves room for the vertices on the border, and their names.
    let (frame, polygon) = (canvas.bounds, run.polygon_after(step));
    (canvas.axes, canvas.bounds) = (Axes::Bare, frame.grown(0.05 * size.max_element()));
    canvas.add(Mark::rect(frame, Role::Guide));
    if let Event::Pass { plane: Plane { axis: axis @ ..2, sign, .. }, .. } = *event {
        let mut side = frame;
        (side.min[axis], side.max[axis]) = [if sign > 0.0 { 0.0 } else { size[axis] }; 2].into();
        canvas.add(Mark::line(side.min, side.max, Role::Current).width(3.0));
    }

    let place = |v: &Vertex| (v.clip.truncate().truncate() / v.clip.w + 1.0) / 2.0 * size;
    if polygon.iter().any(|v| v.clip.w <= 0.0) {
        canvas.add(Mark::text(frame.center(), "w ≤ 0: cannot divide yet", Role::Guide));
    } else if polygon.is_empty() {
        canvas.add(Mark::text(frame.center(), "nothing is left", Role::Guide));
    } else {
        for v in polygon[2..polygon.len() - 1].iter().filter(|_| *event == Event::Done) {
            canvas.add(Mark::line(place(&polygon[0]), place(v), Role::Done).width(1.0).dashed());
        }
        canvas.add(Mark::polygon(
            polygon.iter().map(place),
            if *event == Event::Divide { Role::Current } else { Role::Done },
        ));
        for v in polygon.iter().filter(|v| v.id >= 3 && frame.grown(1.0).contains(place(v))) {
            let role = if role(event, v) == Role::Current { Role::Current } else { Role::Done };
            canvas.add(Mark::dot(place(v), role).size(3.5).key("vertex", v.id));
            canvas.add(Mark::label(place(v), name(v), role).size(12.0));
        }
    }
    for v in run.projected.iter().filter(|v| v.clip.w > 0.0) {
        canvas.handles.push(Handle::new("triangle", ON_SCREEN + v.id, place(v)).role(role(event, v)).label(name(v)));
    }
    canvas
}

/// The triangle's outcodes with their OR and AND; or, while a plane cuts, those of all that it meets and makes.
pub fn outcodes(run: &ClipSpace, step: usize) -> Table {
    let (event, planes) = (&run.trace.events()[step - 1], &run.planes);
    let (title, vertices, now) = match event {
        Event::Pass { plane, cuts, .. } => {
            let met = run.polygon_after(step - 1).iter().copied().chain(cuts.iter().map(|cut| cut.made));
            (format!("Outcodes at the {} plane", plane.name), met.collect(), Some(*plane))
        }
        Event::Divide => ("Outcodes of what is left".to_owned(), run.polygon.clone(), None),
        _ => ("Outcodes of the triangle".to_owned(), run.given.to_vec(), None),
    };
    let last = if now.is_some() { "d" } else { "w" };
    let heading: Vec<&str> = [""].into_iter().chain(planes.iter().map(|plane| plane.name)).chain([last]).collect();
    let mut table = Table::new("outcodes", title, &heading);
    let known = match *event {
        Event::Project => 0,
        Event::Encode { index } => index + 1,
        _ => usize::MAX,
    };
    let mut row = |head: Cell, code: u8, end: String| {
        let (is_known, is_current) = (table.rows.len() < known, head.role == Role::Current);
        let bit = |(place, plane): (usize, &Plane)| {
            let is_set = (code >> (planes.len() - 1 - place)) & 1 == 1;
            match (is_known, is_current || now == Some(*plane)) {
                (false, _) => Cell::new("·", Role::Future),
                (_, true) => Cell::new(u8::from(is_set).to_string(), Role::Current),
                _ if is_set => Cell::new("1", Role::Ink),
                _ => Cell::new("0", Role::Rejected),
            }
        };
        let cells = [head].into_iter().chain(planes.iter().enumerate().map(bit)).chain([Cell::new(end, Role::Ink)]);
        table.rows.push(cells.collect());
    };
    for v in &vertices {
        let ((kind, index), value) = (key(v), now.map_or(v.clip.w, |plane| plane.distance(v.clip)));
        let end = tidy(crate::geometry::significant(value, 3));
        row(Cell::new(name(v), role(event, v)).key(kind, index), outcode(v.clip, planes), end);
    }
    if !matches!(event, Event::Pass { .. } | Event::Divide) {
        let [a, b, c] = run.given.map(|v| outcode(v.clip, planes));
        let role = if matches!(event, Event::Test { .. }) { Role::Current } else { Role::Ink };
        row(Cell::new("OR", role), a | b | c, String::new());
        row(Cell::new("AND", role), a & b & c, String::new());
    }
    table
}
