//! The framebuffer of `simplification`: the mesh as a camera sees it, with the backs of triangles in another colour.

use super::{FOV, Params, Simplification, Surface};
use crate::algo::camera::{Camera, aspect, heading};
use crate::render::pipeline::{Lit, Rendering};
use crate::topics::camera;
use crate::topics::prelude::*;

/// The inspector draws a pixel again for every frame, so a long run is filmed at only this many of its steps.
const MOST_FRAMES: usize = 24;

fn lens(params: &Params) -> Camera {
    let (eye, aspect) = (params.distance * heading(params.yaw, params.pitch), aspect(params.resolution));
    let (near, far) = ((params.distance - 1.5).max(0.05), params.distance + 1.5);
    Camera { eye, target: DVec3::ZERO, fov: FOV, aspect, near, far }
}

/// For marks that lie over the picture.
pub fn overlay(params: &Params) -> Space {
    Space::over(lens(params).clip_from_world(), Rect::sized(DVec2::ZERO, params.resolution.as_dvec2()))
}

/// Fills in the run's frames and its log.
pub fn film(run: &mut Simplification) {
    let lit = Lit { world_from_object: run.model.fit, ..Lit::new(&lens(&run.params), color::INK) };
    let (size, last) = (run.params.resolution, run.trace.len());
    for step in (1..last).step_by(last.div_ceil(MOST_FRAMES)) {
        let (model, level) = (run.model.clone(), run.level(step));
        let draw = move |frame| Surface::new(model.progressive.mesh(level)).render(lit, frame);
        run.log.write(step, Rendering::lazy(size, draw).write());
        run.frames.push((step, level));
    }
    let surface = run.finished.clone();
    run.log.write(last, Rendering::now(size, move |frame| surface.render(lit, frame)).write());
    run.frames.push((last, run.detail.level));
}

pub fn pane(run: &Simplification, step: usize) -> Canvas {
    let (_, level) = run.frames[run.frames.partition_point(|&(when, _)| when <= step) - 1];
    let title = format!("On screen: {}", count(run.progressive().levels[level].triangles, "triangle"));
    Canvas { draws: Some("yaw"), ..camera::picture("screen", title, run.log.at(step)) }
}
