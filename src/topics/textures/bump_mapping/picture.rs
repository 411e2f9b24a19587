//! The lit surface with the probe's tangent frame, and the two maps.

use super::{BumpMapping, Show};
use crate::algo::relief::Event;
use crate::topics::prelude::*;
use crate::topics::{camera, studio};

pub fn surface(run: &BumpMapping, step: usize) -> Canvas {
    let params = &run.stage.params;
    let title = if params.show == Show::Truth { "The real relief".to_owned() } else { params.algorithm.to_string() };
    let mut canvas = camera::photo("picture", title, run.pixels().at(step), &params.camera());
    canvas.clicks = Some("probe");
    if params.show == Show::Difference {
        let (marked, share) = studio::difference(&run.reel.plain(run.whole), &run.reel.plain(run.truth));
        canvas.rasters.push(Raster::image(marked, canvas.bounds).smooth());
        canvas.title += &format!(": {:.1}% of pixels differ from the real relief", 100.0 * share);
    }
    let Some(space) = &mut canvas.space else { return canvas };
    space.handles.push(Handle::new("light", 0, params.light).label("light").snap(0.01));
    space.add(Mark::line(params.light, params.light.with_y(0.0), Role::Color([255; 4])).width(1.0).dashed());
    if let (Some(point), Some((_, normal))) = (run.point, run.found) {
        let at = point.position.as_dvec3();
        let length = 0.3 * at.distance(params.eye) * (params.fov / 2.0).to_radians().tan();
        let axes = [point.frame.x_axis, point.frame.y_axis, point.frame.z_axis].into_iter().zip(Space::AXIS_ROLES);
        let is_turned = run.trace.events()[..step].iter().any(|event| matches!(event, Event::Turned { .. }));
        let tilted = is_turned.then_some((1.3 * normal, Role::Current));
        for ((way, role), name) in axes.chain(tilted).zip(["T", "B", "N", "n"]) {
            let tip = at + length * way.as_dvec3();
            // A pale casing keeps the arrow clear of whatever lies under it.
            space.add(Mark::line(at, at.lerp(tip, 0.85), Role::Color([255; 4])).width(4.5).faded(0.8));
            space.marks.extend([Mark::line(at, tip, role).width(2.5).arrow(), Mark::label(tip, name, role)]);
        }
        space.add(Mark::dot(at, Role::Current).size(3.5));
    }
    canvas
}

pub fn maps(run: &BumpMapping, step: usize) -> [Canvas; 2] {
    let maps = &run.stage.maps;
    let normals = if run.stage.params.reads_normal_map() { "Normal map" } else { "Its normals" };
    [("heights", "Height map", &maps.heights.1), ("normals", normals, &maps.normals.1)].map(|(id, title, pixels)| {
        let mut canvas = Canvas::new(id, title, Axes::Picture, Rect::new(0.0, 0.0, 1.0, 1.0));
        canvas.rasters.push(Raster::image(pixels.clone(), canvas.bounds).smooth().without_grid());
        if let (Some(point), Some(uv)) = (run.point, run.reading(step)) {
            let (to, shift) = (uv.fract_gl().as_dvec2(), (uv - point.uv).as_dvec2());
            canvas.marks.extend([
                Mark::line(to - shift, to, Role::Current),
                Mark::glyph(to - shift, Glyph::Ring, Role::Current).size(3.0),
                Mark::dot(to, Role::Current),
            ]);
        }
        canvas
    })
}
