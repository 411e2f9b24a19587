//! The panes of `radiosity`.

use std::sync::Arc;

use glam::Vec3;

use super::solution::state_of;
use super::{Algorithm, Radiosity, Room, mean, paint, room};
use crate::algo::radiosity::{Event, Patch, State};
use crate::framebuffer::Framebuffer;
use crate::topics::camera;
use crate::topics::prelude::*;

fn outline(patch: &Patch, role: Role) -> Mark<DVec3> {
    Mark::polygon(patch.corners.map(|corner| corner.as_dvec3()), role).width(2.5)
}

pub fn room(run: &Radiosity, step: usize) -> Canvas {
    let (params, patches) = (&run.params, &run.solution.patches);
    let title = match run.survey.is_finished() {
        true => format!("The room, in {}", super::words::patches(patches.len())),
        false => format!("Direct light, with {:.0}% of the form factors found", 100.0 * run.progress()),
    };
    let mut canvas = camera::view("room", title, run.log.at(step), &params.camera());
    canvas.clicks = Some("pick");
    let Some(space) = &mut canvas.space else { return canvas };
    if let Some(picked) = run.picked.map(|i| &patches[i]) {
        space.add(outline(picked, Role::Current));
        if let Event::Shoot { from, .. } = run.trace.events()[step - 1] {
            let (shooter, role) = (&patches[from], Role::Good);
            space.marks.extend([outline(shooter, role), Mark::label(shooter.center.as_dvec3(), "shoots", role)]);
        }
    }
    // The floor and the ceiling are seen at a slant, but they are where these things move.
    let on_plan = |name, at, y| {
        let at = room::inside(at);
        Handle::new(name, 0, dvec3(at.x, y, at.y)).across(DVec3::Y)
    };
    space.handles.extend(params.has_walls().then(|| on_plan("light", params.light, 2.0).label("lamp")));
    space.handles.extend(params.has_block().then(|| on_plan("block", params.block, 0.0).label("block")));
    let gap = || Handle::new("gap", 0, DVec3::Y * params.gap).along(DVec3::Y).label(format!("gap {}", num(params.gap)));
    space.handles.extend(params.is(Room::Squares).then(gap));
    canvas
}

pub fn factors(run: &Radiosity, step: usize) -> Canvas {
    let (size, camera, solution) = (run.params.resolution, run.params.camera(), &run.solution);
    let picked = run.picked.filter(|_| step > 1);
    let row = picked.map_or(&[][..], |i| &solution.factors[i]);
    let draw = || -> Arc<Framebuffer> { Arc::new(paint::factors(size, &camera, &solution.patches, row)) };
    let pixels = if step > 1 { run.row_picture.get_or_init(draw).clone() } else { draw() };
    let mut canvas = camera::view("factors", "Form factors", pixels.clone(), &camera);
    (canvas.rasters, canvas.clicks) = (vec![Raster::image(pixels, canvas.bounds)], Some("pick"));
    if let Some(most) = row.iter().map(|&(_, f)| f).reduce(f32::max) {
        let keys = [(paint::UNSEEN, "0".to_owned()), (paint::RAMP[1], num(most / 4.0)), (paint::RAMP[2], num(most))];
        canvas.legend = keys.map(|(color, text)| (Role::Color(color), text)).into();
    }
    if let (Some(space), Some(i)) = (&mut canvas.space, run.picked) {
        let patch = &solution.patches[i];
        let label = Mark::label(patch.center.as_dvec3(), format!("patch {i}"), Role::Current);
        space.marks.extend([outline(patch, Role::Current).filled(0.8), label]);
    }
    canvas
}

pub fn residual(run: &Radiosity, step: usize) -> Canvas {
    let place = |state: &State| dvec2((state.rows.max(1) as f64).log10(), state.residual.clamp(1e-7, 1e6).log10());
    let curve = |events: &[Event]| -> Vec<DVec2> { events.iter().filter_map(state_of).map(place).collect() };
    let (chosen, events) = (run.params.algorithm, run.trace.events());
    let other = if chosen == Algorithm::Gather { Algorithm::Shoot } else { Algorithm::Gather };
    let mut rival = if run.survey.is_finished() { curve(run.solution.rival(other).events()) } else { Vec::new() };
    rival.retain(|at| at.y > -6.0);
    let (whole, past) = (curve(events), curve(&events[..step]));
    let seen = Rect::around(whole.iter().chain(&rival).copied()).union(Rect::new(0.0, -2.0, 1.0, 0.0));
    let bounds = Rect::new(-0.1, seen.min.y - 0.3, seen.max.x + 0.3, seen.max.y + 0.3);
    let mut canvas = Canvas::new("residual", "Residual, by rows of F used", Axes::LogLog, bounds);
    canvas.legend = vec![(Role::Done, chosen.to_string()), (Role::Guide, other.to_string())];
    canvas.add(Mark::path(rival, Role::Guide).dashed());
    if step < events.len() {
        canvas.add(Mark::path(whole, Role::Future));
    }
    canvas.add(Mark::path(past.iter().copied(), Role::Done).width(2.5));
    canvas.marks.extend(past.iter().zip(3..).map(|(&at, step)| Mark::dot(at, Role::Done).size(2.5).links_to(step)));
    if let Some(state) = run.solution.state(step) {
        let at = place(state);
        canvas.marks.extend([Mark::dot(at, Role::Current), Mark::label(at, num(state.residual), Role::Current)]);
    }
    canvas
}

/// The picked patch's row of F, summed by surface, and the light that each surface is sending it.
pub fn sources(run: &Radiosity, step: usize) -> Table {
    let mut table = Table::new("sources", "What the picked patch sees", &["surface", "Σ F", "Σ F·B"]);
    let (solution, Some(i)) = (&run.solution, run.picked) else { return table };
    let row = |name: &str, role, counts: &dyn Fn(&Patch) -> bool| {
        let seen = solution.factors[i].iter().filter(|(j, _)| counts(&solution.patches[*j as usize]));
        let light = solution.state(step).map(|state| seen.map(|&(j, f)| f * state.radiosity[j as usize]).sum::<Vec3>());
        let values = [(step > 1).then(|| solution.share(i, counts)), light.map(mean)];
        let [share, light] = values.map(|value| value.map(num).unwrap_or_default());
        vec![Cell::new(name, role), Cell::new(share, role), Cell::new(light, role)]
    };
    for (surface, name) in room::SURFACES.iter().enumerate() {
        if solution.patches.iter().any(|patch| patch.surface == surface) {
            table.rows.push(row(name, Role::Ink, &|patch| patch.surface == surface));
        }
    }
    table.focus = table.rows.len();
    table.rows.push(row("all", Role::Current, &|_| true));
    table
}
