//! The framebuffer of `simplification`: the mesh as a camera sees it, with the backs of triangles in another colour.

use super::{FOV, Params, Simplification};
use crate::algo::camera::{Camera, aspect, heading};
use crate::framebuffer::Rgba;
use crate::mesh::Facets;
use crate::render::pipeline::{Cull, Frame, Ids, Lit, Pass, Rendering, Target};
use crate::topics::camera;
use crate::topics::prelude::*;

const BACK: Rgba = color::rgb(0xf0701e);
/// The inspector draws a pixel again for every frame, so a long run is filmed at only this many of its steps.
const MOST_FRAMES: usize = 24;

fn shader(params: &Params, fit: DMat4) -> Lit {
    let (eye, aspect) = (params.distance * heading(params.yaw, params.pitch), aspect(params.resolution));
    let (near, far) = ((params.distance - 1.5).max(0.05), params.distance + 1.5);
    let camera = Camera { eye, target: DVec3::ZERO, fov: FOV, aspect, near, far };
    Lit { world_from_object: fit, ..Lit::new(&camera, color::INK) }
}

fn render(lit: Lit, facets: &Facets, frame: Frame) -> Target<Rgba> {
    let mut target = Target::new(frame, color::CLEAR);
    let pass = Pass { ids: Ids::From(0), ..Pass::new(&facets.mesh.triangles) };
    lit.draw_wired(&mut target, facets, Pass { cull: Cull::Back, ..pass });
    // A fold in a flat region lies in the plane of what covers it. The bias lets it win.
    Lit { color: BACK, ..lit }.draw_wired(&mut target, facets, Pass { cull: Cull::Front, depth_bias: -1e-4, ..pass });
    target
}

/// Fills in the run's frames and its log.
pub fn film(run: &mut Simplification) {
    let (lit, size, last) = (shader(&run.params, run.model.fit), run.params.resolution, run.trace.len());
    for step in (1..last).step_by(last.div_ceil(MOST_FRAMES)) {
        let (model, level) = (run.model.clone(), run.level(step));
        let draw = move |frame| render(lit, &Facets::new(&model.progressive.mesh(level)), frame);
        run.log.write(step, Rendering::lazy(size, draw).write());
        run.frames.push((step, level));
    }
    let facets = run.finished.facets.clone();
    run.log.write(last, Rendering::now(size, move |frame| render(lit, &facets, frame)).write());
    run.frames.push((last, run.detail.level));
}

pub fn pane(run: &Simplification, step: usize) -> Canvas {
    let (_, level) = run.frames[run.frames.partition_point(|&(when, _)| when <= step) - 1];
    let title = format!("On screen: {}", count(run.progressive().levels[level].triangles, "triangle"));
    Canvas { draws: Some("yaw"), ..camera::picture("screen", title, run.log.at(step)) }
}
