//! The panes of `deferred-shading`: the picture, the G-buffer, its edges, and the cost.

use std::sync::Arc;

use super::params::{Algorithm, MOST_LIGHTS, tint};
use super::{DeferredShading, Edge, Event};
use crate::algo::deferred::Block;
use crate::framebuffer::Framebuffer;
use crate::topics::camera;
use crate::topics::prelude::*;

pub fn rect(block: Block) -> Rect {
    Rect { min: block.min.as_dvec2(), max: block.end.as_dvec2() }
}

pub fn photo(run: &DeferredShading, step: usize) -> Canvas {
    let (params, event) = (run.params(), run.trace.events()[step - 1]);
    let lit = run.scene.lit(event);
    let title = match event {
        Event::Geometry => "The surfaces, unlit".into(),
        Event::Ambient => "Ambient light alone".into(),
        Event::Lamp(_) => format!("{lit} of {}", count(params.lights.len(), "light")),
        Event::Edges | Event::Done => format!("{}: {}", params.algorithm, count(lit, "light")),
    };
    let mut canvas = camera::photo("picture", title, run.reel.log().at(step), &params.camera());
    (canvas.clicks, canvas.adds) = (Some("probe"), (params.lights.len() < MOST_LIGHTS).then_some("lights"));
    if params.algorithm == Algorithm::Volumes {
        for (k, &volume) in run.scene.volumes.iter().enumerate() {
            let mark = Mark::rect(rect(volume), Role::Color(tint(k))).width(1.5).dashed();
            canvas.add(if event == Event::Lamp(k) { mark } else { mark.key("lights", k).only_when_lit() });
        }
    }
    if run.geometry.g.block.contains(params.probe) {
        canvas.add(Mark::glyph(params.probe.as_dvec2() + 0.5, Glyph::Cross, Role::Color([255; 4])));
    }
    let Some(space) = &mut canvas.space else { return canvas };
    for (k, &at) in params.lights.iter().enumerate() {
        let role = if k < lit { Role::Color(tint(k)) } else { Role::Guide };
        let stalk = Mark::line(at, at.with_y(0.0), role).width(1.0).faded(0.6);
        space.add(if event == Event::Lamp(k) { stalk } else { stalk.key("lights", k).only_when_lit() });
        space.handles.push(Handle::new("lights", k, at).role(role).removable(true));
    }
    canvas
}

/// Forward shading keeps none of these, so they are ghosts.
pub fn planes(run: &DeferredShading) -> [Canvas; 3] {
    let (region, is_kept) = (rect(run.geometry.g.block), run.params().algorithm != Algorithm::Forward);
    [(0, "depth", "depth"), (1, "normals", "normal"), (2, "colors", "colour")].map(|(i, id, name)| {
        let title = format!("{}: {name}", if is_kept { "G-buffer" } else { "Not kept" });
        let mut canvas = Canvas::new(id, title, Axes::Picture, region);
        let raster = if is_kept { Raster::image } else { Raster::ghost };
        canvas.rasters.push(raster(run.planes[i].clone(), region).without_grid().smooth());
        canvas
    })
}

pub fn edges(run: &DeferredShading, step: usize) -> Canvas {
    let (params, region) = (run.params(), rect(run.geometry.g.block));
    let mut canvas = Canvas::new("edges", "Edges", Axes::Picture, region);
    if !params.is_outlined() {
        let why = if params.algorithm == Algorithm::Forward { "These need a G-buffer" } else { "Outlines are off" };
        canvas.add(Mark::text(region.center(), why, Role::Guide));
        return canvas;
    }
    let [paper, jump, fold] = [0xfaf7f0, 0x2456a6, 0xe8590c].map(color::rgb);
    let colors = run.passes.edges.iter().map(|edge| match edge {
        None => paper,
        Some(Edge::Depth) => jump,
        Some(Edge::Crease) => fold,
    });
    let pixels = Arc::new(Framebuffer::from_colors(params.resolution, colors.collect()));
    let raster = if step + 1 < run.trace.len() { Raster::ghost } else { Raster::image };
    canvas.rasters.push(raster(pixels, region).without_grid().smooth());
    canvas.legend = vec![(Role::Color(jump), "depth".into()), (Role::Color(fold), "normal".into())];
    canvas
}

pub fn cost(run: &DeferredShading, step: usize) -> Canvas {
    let (params, lit) = (run.params(), run.scene.lit(run.trace.events()[step - 1]));
    let (lights, pixels) = (params.lights.len().max(1) as f64, run.covered().max(1) as f64);
    let top = (run.cost().forward as f64 / pixels).max(1.0);
    let bounds = Rect::new(0.0, 0.0, 1.04 * lights, 1.1 * top);
    let mut canvas = Canvas::new("cost", "Cost per pixel, by lights", Axes::Counted, bounds);
    let curves = [(Algorithm::Forward, "forward"), (Algorithm::Deferred, "deferred"), (Algorithm::Volumes, "volumes")];
    for (i, (algorithm, name)) in curves.into_iter().enumerate() {
        let at = |k: usize| dvec2(k as f64, algorithm.pays(run.costs[k]) as f64 / pixels);
        let (role, width) = (Role::Series(i), if algorithm == params.algorithm { 3.5 } else { 1.75 });
        canvas.add(Mark::path((lit..run.costs.len()).map(at), role).width(1.25).faded(0.35));
        canvas.add(Mark::path((0..=lit).map(at), role).width(width));
        canvas.add(Mark::dot(at(lit), role));
        let place = dvec2(0.03 * lights, top * (1.0 - 0.14 * i as f64));
        canvas.add(Mark::text(place, format!("{name} {:.1}", at(lit).y), role).anchored(-1.0, 0.0));
    }
    canvas
}
