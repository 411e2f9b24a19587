//! The picture with its handles, the followed particle from the side, and its energy.

use super::{ARROW, Happening, Particles, Tick, die};
use crate::topics::camera;
use crate::topics::prelude::*;

pub fn scene(run: &Particles, step: usize) -> Canvas {
    let (params, tick) = (&run.params, run.trace.events()[step - 1]);
    let title = format!("{} at {} s", count(tick.alive, "particle"), num(step as f64 * params.physics().dt));
    let mut canvas = camera::photo("picture", title, run.log.at(step), &params.camera());
    if let Some(space) = &mut canvas.space {
        let (tip, pale) = (params.emitter + ARROW * params.velocity, Role::Color(color::rgb(0x8fd0ff)));
        let facing = params.camera().basis()[2].with_y(0.0).normalize_or(DVec3::Z);
        space.add(Mark::path(trail(run, step), pale).width(1.25));
        space.add(Mark::line(params.emitter, tip, Role::Input).arrow());
        if params.is_fountain() {
            space.add(Mark::dot(tick.after.position, Role::Current));
        }
        for (name, at) in [("emitter", params.emitter), ("velocity", tip)] {
            space.handles.push(Handle::new(name, 0, at).across(facing).label(name));
        }
    }
    canvas
}

/// Where the followed particle has been since its launch.
fn trail(run: &Particles, step: usize) -> Vec<DVec3> {
    let ticks = &run.trace.events()[..step];
    let born = ticks.iter().rposition(|tick| tick.what == Happening::Reborn).unwrap_or(0);
    [run.params.emitter].into_iter().chain(ticks[born..].iter().map(|tick| tick.after.position)).collect()
}

pub fn path(run: &Particles, step: usize) -> Canvas {
    let (params, ticks) = (&run.params, run.trace.events());
    let all = ticks.iter().map(|tick| tick.after.position).chain([params.emitter, params.emitter.with_y(0.0)]);
    let bounds = Rect::around(all.map(DVec3::truncate)).grown(if params.is_fountain() { 0.4 } else { 1.0 });
    let title = if params.is_fountain() { "One particle" } else { "The sticks" };
    let mut canvas = Canvas::new("path", title, Axes::Paper, bounds);
    let ground = bounds.grown(4.0 * bounds.size().max_element());
    canvas.add(Mark::rect(Rect::new(ground.min.x, ground.min.y, ground.max.x, 0.0), Role::Guide).shaded(0.15));
    let trail: Vec<_> = trail(run, step).into_iter().map(DVec3::truncate).collect();
    let dots = trail.iter().step_by(trail.len().div_ceil(200));
    canvas.marks.extend(dots.map(|&at| Mark::dot(at, Role::Done).size(2.2)));
    if params.is_fountain() {
        let exact =
            (0..=200).map(|i| params.aim().at(f64::from(i) / 200.0 * params.lifetime, params.physics().gravity));
        canvas.add(Mark::path(exact.take_while(|p| p.y >= 0.0).map(DVec3::truncate), Role::Ink).width(1.0).dashed());
        canvas.add(Mark::dot(ticks[step - 1].after.position.truncate(), Role::Current));
        canvas.legend = vec![(Role::Done, "ticks".into()), (Role::Ink, "parabola".into())];
    } else {
        let corners: Vec<_> = run.timeline.at(step).iter().map(|p| p.position.truncate()).collect();
        canvas.marks.extend(die::sticks().map(|(i, j, _)| Mark::line(corners[i], corners[j], Role::Guide).width(1.0)));
        canvas.marks.extend(corners.iter().map(|&at| Mark::dot(at, Role::Current).size(3.0)));
        canvas.legend = vec![(Role::Done, "centre".into())];
    }
    canvas
}

pub fn energy(run: &Particles, step: usize) -> Canvas {
    let (ticks, dt) = (run.trace.events(), run.params.physics().dt);
    let total = |tick: &Tick| tick.kinetic + tick.potential;
    let bounds = Rect::new(0.0, 0.0, run.params.ticks() as f64 * dt, 1.12 * run.greatest(total).max(1.0));
    let mut canvas = Canvas::new("energy", "Energy in time", Axes::Plot, bounds);
    let mut curve = |name: &str, role, width, of: fn(&Tick) -> f64| {
        let points = || ticks.iter().zip(1..).map(|(tick, n)| dvec2(f64::from(n) * dt, of(tick)));
        canvas.add(Mark::path(points().skip(step - 1), Role::Future).width(1.0));
        canvas.add(Mark::path(points().take(step), role).width(width));
        canvas.legend.push((role, name.into()));
    };
    curve("kinetic", Role::Series(0), 1.25, |tick| tick.kinetic);
    curve("potential", Role::Series(1), 1.25, |tick| tick.potential);
    curve("sum", Role::Ink, 2.25, total);
    canvas.add(Mark::dot(dvec2(step as f64 * dt, total(&ticks[step - 1])), Role::Current));
    canvas
}
