//! The picture, with the vertex and the pixel that are followed.

use super::{Shaders, Stage, Uniform, words};
use crate::topics::camera;
use crate::topics::prelude::*;

/// Marks lie on the dark backdrop in both themes.
const PALE: Role = Role::Color([255, 255, 255, 255]);

pub fn picture(run: &Shaders, step: usize) -> Canvas {
    let (scene, params) = (&run.scene, &run.scene.params);
    let is_vertex = words::stage(&run.trace.events()[step - 1]) == Stage::Vertex;
    let title = if is_vertex { "What the vertex shader makes" } else { "What the two shaders draw" };
    let mut canvas = camera::photo("picture", title, run.pixels().at(step), &params.camera());
    canvas.clicks = Some("probe");
    if let Some(hit) = run.hit.filter(|_| step < run.trace.len()) {
        let corners = scene.model.mesh.triangles[hit.triangle as usize].map(|i| scene.on_screen(i as usize));
        if let [Some(a), Some(b), Some(c)] = corners {
            canvas.add(Mark::polygon([a, b, c], PALE).width(1.25));
        }
    }
    let probe = Handle::new("probe", 0, params.pixel().as_dvec2() + 0.5);
    canvas.handles.push(if is_vertex { probe } else { probe.role(Role::Current) });
    canvas.legend =
        vec![(Role::Current, if is_vertex { "the vertex" } else { "the pixel" }.to_owned() + " that is followed")];
    if is_vertex
        && !scene.model.mesh.positions.is_empty()
        && let Some(at) = scene.on_screen(run.vertex)
    {
        canvas
            .marks
            .extend([Mark::dot(at, Role::Current), Mark::callout(at, format!("vertex {}", run.vertex), Role::Current)]);
    }
    if let Some(space) = canvas.space.as_mut().filter(|_| params.takes(&[Uniform::Light, Uniform::LightInEye])) {
        space.handles.push(Handle::new("light", 0, params.light).across(params.eye - params.target).label("light"));
    }
    canvas
}
