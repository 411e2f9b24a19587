//! The three buffers, the scene from outside, and the record of the picked pixel or of the painter's list.

use std::sync::Arc;

use super::{Algorithm, HiddenSurfaces, name};
use crate::algo::visibility::Event;
use crate::framebuffer::{Framebuffer, Rgba};
use crate::mesh::Mesh;
use crate::topics::camera;
use crate::topics::prelude::*;

/// With more triangles than this, only the one in hand is named, and none has handles.
const FEW: usize = 12;

/// The triangle or piece that a step is about, and the one that it is compared with, with their names.
fn subjects(run: &HiddenSurfaces, step: usize) -> Vec<(Vec<DVec3>, String, Role)> {
    let world_from_eye = run.stage.params.camera().eye_from_world().inverse();
    let piece = |i: usize, role| {
        (run.pieces[i].corners.iter().map(|&p| world_from_eye.transform_point3(p)).collect(), run.name(i), role)
    };
    match run.trace.events()[step - 1] {
        Event::Offer { triangle: i, .. } => vec![(run.stage.params.triangles[i].into(), name(i), Role::Current)],
        Event::Compare { p, q, .. } | Event::Swap { p, q } | Event::Stuck { p, q } => {
            vec![piece(q, Role::Ink), piece(p, Role::Current)]
        }
        Event::Split { halves, .. } => halves.map(|half| piece(half, Role::Current)).into(),
        Event::Paint { piece: i } => vec![piece(i, Role::Current)],
        Event::Done => {
            let halves =
                run.order.iter().filter(|&&i| i < run.pieces.len() && run.name(i) != name(run.pieces[i].triangle));
            halves.take(2 * FEW).map(|&i| piece(i, Role::Ink)).collect()
        }
        _ => Vec::new(),
    }
}

fn outlines(run: &HiddenSurfaces, step: usize) -> impl Iterator<Item = Mark<DVec3>> {
    subjects(run, step).into_iter().flat_map(|(corners, name, role)| {
        let center = corners.iter().sum::<DVec3>() / corners.len() as f64;
        let outline = Mark::polygon(corners, role).on_top();
        let outline = if role == Role::Current { outline.width(3.0) } else { outline.width(1.25).dashed() };
        [outline, Mark::label(center, name, role).optional()]
    })
}

pub fn buffers(run: &HiddenSurfaces, step: usize) -> [Canvas; 3] {
    let (params, now, last) = (&run.stage.params, run.log.at(step), run.log.finished());
    let (ids, depths) = (now.ids.as_deref().unwrap_or_default(), now.depth.as_deref().unwrap_or_default());
    let mut color = camera::view("color", "Colour buffer", now.clone(), &params.camera());
    color.adds = Some("triangles");
    if step < run.trace.len() {
        color.rasters.insert(0, Raster::ghost(last.clone(), color.bounds));
    }
    color.space.iter_mut().for_each(|space| space.marks.extend(outlines(run, step)));

    // The greys span the depths of the finished picture, which are a narrow part of 0 to 1.
    let used = last.depth.iter().flatten().step_by(7).filter(|depth| 0.0 < **depth && **depth < 1.0);
    let (low, high) = used.fold((1.0_f32, 0.0_f32), |(low, high), &depth| (low.min(depth), high.max(depth)));
    let grey = |&depth: &f32| {
        let level = (25.0 + 190.0 * ((depth - low) / (high - low).max(1e-6)).clamp(0.0, 1.0)) as u8;
        if 0.0 < depth && depth < 1.0 { [level, level, level, 255] } else { color::CLEAR }
    };
    let item = |&id: &u32| if id == 0 { color::CLEAR } else { color::SERIES[(id as usize - 1) % color::SERIES.len()] };
    let plane = |id, title: &str, colors: Vec<Rgba>| {
        let mut canvas = Canvas::new(id, title, Axes::Picture, color.bounds);
        canvas.rasters.push(Raster::image(Arc::new(Framebuffer::from_colors(now.size(), colors)), color.bounds));
        canvas
    };
    let title = if params.algorithm == Algorithm::Painter { "Depth, never read" } else { "Depth buffer: near is dark" };
    let (depth, items) = (
        plane("depth", title, depths.iter().map(grey).collect()),
        plane("items", "Item buffer", ids.iter().map(item).collect()),
    );

    let (at, (picked, held)) = (params.pixel().as_dvec2() + 0.5, run.pick(step));
    let mut canvases = [color, depth, items];
    canvases.iter_mut().for_each(|canvas| canvas.clicks = Some("probe"));
    canvases[0].handles.push(Handle::new("probe", 0, at).role(Role::Ink).square());
    for (canvas, text) in canvases[1..].iter_mut().zip([num(held), picked.map_or("nothing".into(), name)]) {
        canvas.marks.extend([Mark::glyph(at, Glyph::Ring, Role::Ink), Mark::label(at, text, Role::Ink)]);
    }
    canvases
}

/// The triangles, the eye and the ray through the probe.
pub fn scene(run: &HiddenSurfaces) -> Space {
    let (params, camera) = (&run.stage.params, run.stage.params.camera());
    let ray = camera.ray(2.0 * (params.pixel().as_dvec2() + 0.5) / params.resolution.as_dvec2() - 1.0);
    let framed = params.triangles.concat().into_iter().chain([camera.eye]);
    let mut space = Space::new("world", "From outside", framed).seen_from(52.0, 30.0);
    for (i, corners) in params.triangles.iter().enumerate() {
        let (mesh, role) = (Mesh::faceted([corners.map(|p| p.as_vec3())]), Role::Series(i));
        space.solids.push(Solid::new(Arc::new(mesh), DMat4::IDENTITY, role));
        space.add(Mark::polygon(*corners, role).width(1.0).key("triangle", i));
        space.marks.extend((params.triangles.len() <= FEW).then(|| Mark::label(corners[2], name(i), role)));
    }
    let reach = run.stage.seen.as_flattened().iter().map(|p| -p.z).fold(camera.near, f64::max).min(camera.far);
    space.marks.extend(camera::frustum(&camera, camera.near, Role::Guide));
    space.add(Mark::line(camera.eye, camera.eye + 1.1 * reach * ray, Role::Ink).width(1.75).arrow());
    space
}

pub fn world(run: &HiddenSurfaces, step: usize) -> Space {
    let (params, mut space) = (&run.stage.params, scene(run));
    space.marks.extend(outlines(run, step).step_by(2));
    space.snap = 0.25;
    space.handles.push(Handle::new("eye", 0, params.eye).label("eye").role(Role::Ink));
    for (i, &at) in params.triangles.as_flattened().iter().enumerate().filter(|_| params.triangles.len() <= FEW) {
        space.handles.push(Handle::new("triangles", i, at).role(Role::Series(i / 3)).removable(true));
    }
    space
}

pub fn ledger(run: &HiddenSurfaces, step: usize) -> Table {
    let params = &run.stage.params;
    if params.algorithm == Algorithm::Painter {
        let mut table = Table::new("ledger", "The painter's list", &["", "nearest", "farthest", ""]);
        let (list, painted) = run.list(step);
        let in_hand = if matches!(run.trace.events()[step - 1], Event::Paint { .. }) { painted - 1 } else { painted };
        for (place, &i) in list.iter().enumerate() {
            let ((near, far), triangle) = (run.pieces[i].depths(), run.pieces[i].triangle);
            let role = if place == in_hand { Role::Current } else { Role::Ink };
            let cells = [num(near), num(far), if place < painted { "painted" } else { "" }.into()];
            let first = Cell::new(run.name(i), Role::Series(triangle)).key("triangle", triangle);
            table.rows.push([first].into_iter().chain(cells.map(|text| Cell::new(text, role))).collect());
        }
        return Table { focus: in_hand, ..table };
    }
    let measure = if params.algorithm == Algorithm::ZBuffer { "depth" } else { "t" };
    let mut table = Table::new("ledger", format!("At pixel {}", point(params.pixel())), &["", measure, "held", ""]);
    for (when, event) in (1..).zip(run.trace.events()) {
        let Event::Offer { triangle, depth, nearest, wins } = *event else { continue };
        let outcome = if wins { "wins" } else { depth.map_or("misses", |_| "hidden") };
        let cells = [depth.map_or("–".into(), num), num(nearest), outcome.into()];
        let role = if when == step {
            Role::Current
        } else if wins {
            Role::Ink
        } else {
            Role::Rejected
        };
        let cells = cells.map(|text| if when > step { Cell::new("", Role::Future) } else { Cell::new(text, role) });
        let first = Cell::new(name(triangle), Role::Series(triangle)).key("triangle", triangle);
        table.rows.push([first].into_iter().chain(cells).collect());
    }
    Table { focus: step.saturating_sub(2), ..table }
}
