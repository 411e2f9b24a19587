//! The panes of `volume-rendering`.

use std::sync::Arc;

use super::VolumeRendering;
use super::params::Algorithm;
use crate::framebuffer::{Framebuffer, Rgba};
use crate::topics::camera;
use crate::topics::prelude::*;

fn encoded(light: DVec3) -> Rgba {
    let [r, g, b] = light.as_vec3().to_array().map(color::encode_byte);
    [r, g, b, 255]
}

pub fn picture(run: &VolumeRendering) -> Canvas {
    let params = &run.scene.params;
    let mut canvas = camera::photo("picture", "One ray for each pixel", run.film.picture(), &params.camera());
    let at = params.pixel().as_dvec2() + 0.5;
    canvas.add(Mark::glyph(at, Glyph::Ring, Role::Current).size(7.0));
    canvas.clicks = Some("probe");
    canvas
}

pub fn transfer(run: &VolumeRendering, step: usize) -> Canvas {
    let (params, transfer) = (&run.scene.params, &run.scene.transfer);
    let title = format!("Transfer function: σ / {} for each value", num(params.density));
    let mut canvas = Canvas::new("transfer", title, Axes::Plot, Rect::sized(dvec2(-0.03, -0.16), dvec2(1.06, 1.28)));
    let on_curve = |value: f64| dvec2(value, transfer.strength(value));
    let colors = (0..128).map(|i| encoded(transfer.color((f64::from(i) + 0.5) / 128.0))).collect();
    let ramp = Arc::new(Framebuffer::from_colors(uvec2(128, 1), colors));
    canvas.rasters.push(Raster::image(ramp, Rect::sized(dvec2(0.0, -0.14), dvec2(1.0, 0.12))).without_grid());
    let curve = [&[on_curve(0.0)], &transfer.points[..], &[on_curve(1.0)]].concat();
    canvas.add(Mark::polygon(curve.iter().copied().chain([DVec2::X, DVec2::ZERO]), Role::Input).shaded(0.14));
    canvas.add(Mark::path(curve, Role::Input));
    if let Some(blend) = run.focus(step) {
        let at = on_curve(blend.sample.value);
        canvas.marks.extend([Mark::line(at.with_y(0.0), at, Role::Current).dashed(), Mark::dot(at, Role::Current)]);
    }
    let handle = |(i, &at)| Handle::new("transfer", i, at).removable(params.transfer.len() > 2);
    canvas.handles.extend(params.transfer.iter().enumerate().map(handle));
    Canvas { snap: 0.01, adds: Some("transfer"), ..canvas }
}

/// The upright plane through the ray, which runs from left to right along y = 0.
pub fn slice(run: &VolumeRendering, step: usize) -> Canvas {
    let (scene, way, size) = (&run.scene, run.probe.way, uvec2(150, 90));
    let up = DVec3::Y.reject_from_normalized(way).normalize_or(DVec3::X);
    let closest = -scene.params.eye.dot(way);
    let middle = scene.params.eye + closest * way;
    let region = Rect::centered(dvec2(0.0, (-middle.dot(up)).clamp(-0.9, 0.9)), dvec2(3.4, 2.04));
    let texel = |i: u32| {
        let at = region.min + region.size() * (uvec2(i % size.x, i / size.x).as_dvec2() + 0.5) / size.as_dvec2();
        let p = middle + at.x * way + at.y * up;
        if p.abs().max_element() > 1.0 {
            return color::CLEAR;
        }
        let value = scene.value(p);
        encoded(DVec3::splat(0.012).lerp(scene.transfer.color(value), value))
    };
    let pixels = Framebuffer::from_colors(size, (0..size.element_product()).map(texel).collect());
    let mut canvas = Canvas::new("slice", "The values, in a slice along the ray", Axes::Bare, region);
    canvas.rasters.push(Raster::image(Arc::new(pixels), region).without_grid().smooth());
    canvas.add(Mark::line(dvec2(-1.7, 0.0), dvec2(1.7, 0.0), Role::Guide).arrow());
    canvas.add(Mark::label(dvec2(-1.55, 0.0), "ray", Role::Guide));
    let size = (60.0 / run.probe.samples.len().max(1) as f64).clamp(1.4, 4.0);
    for blend in run.blends(step) {
        let dot = Mark::dot(dvec2(blend.sample.t - closest, 0.0), Role::Color([255; 4]));
        canvas.add(dot.size(size).key("sample", blend.index).links_to(blend.step));
    }
    canvas.marks.extend(run.focus(step).map(|blend| Mark::dot(dvec2(blend.sample.t - closest, 0.0), Role::Current)));
    canvas
}

/// The eight voxels round one sample, and the seven blends between them.
pub fn cell(run: &VolumeRendering, step: usize) -> Canvas {
    let focus = run.focus(step);
    let title = focus.as_ref().map_or("Eight voxels".into(), |b| format!("The voxels round sample {}", b.index + 1));
    let mut canvas = Canvas::new("cell", title, Axes::Bare, Rect::sized(dvec2(-0.4, -0.16), dvec2(2.7, 1.66)));
    let flat = |p: DVec3| dvec2(1.35 * p.x, p.y) + (1.0 - p.z) * dvec2(0.55, 0.34);
    let corner = |i: usize| DVec3::from([1, 2, 4].map(|bit| f64::from(i & bit != 0)));
    for (i, bit) in (0..8).flat_map(|i| [1, 2, 4].map(|bit| (i, bit))).filter(|(i, bit)| i & bit == 0) {
        canvas.add(Mark::line(flat(corner(i)), flat(corner(i | bit)), Role::Guide));
    }
    let Some(blend) = focus else { return canvas };
    let (values, f) = run.scene.grid.cell(run.scene.params.eye + blend.sample.t * run.probe.way);
    for z in [0.0, 1.0] {
        canvas.add(Mark::line(flat(dvec3(f.x, 0.0, z)), flat(dvec3(f.x, 1.0, z)), Role::Done).width(1.25).dashed());
    }
    canvas.add(Mark::line(flat(f.with_z(0.0)), flat(f.with_z(1.0)), Role::Current));
    for (i, value) in values.into_iter().enumerate() {
        let (at, fill) = (flat(corner(i)), Role::Color(encoded(run.scene.transfer.color(value))));
        canvas.add(Mark::dot(at, fill).size(6.0));
        canvas.add(Mark::label(at, format!("{value:.2}"), Role::Ink).size(12.0));
    }
    canvas.add(Mark::dot(flat(f), Role::Current));
    canvas.add(Mark::label(flat(f), format!("v = {}", tidy(blend.sample.value)), Role::Current));
    canvas
}

pub fn ray(run: &VolumeRendering, step: usize) -> Canvas {
    let samples = &run.probe.samples;
    let start = samples.first().map_or(0.0, |first| first.t - first.length / 2.0);
    let end = samples.last().map_or(1.0, |last| last.t + last.length / 2.0);
    let bounds = Rect::sized(dvec2(start, 0.0), dvec2((end - start).max(0.01), 1.08));
    let mut canvas = Canvas::new("ray", "Along the ray", Axes::Plot, bounds);
    canvas.legend = vec![(Role::Guide, "value".into()), (Role::Done, "α".into()), (Role::Ink, "opacity A".into())];
    canvas.add(Mark::path(samples.iter().map(|sample| dvec2(sample.t, sample.value)), Role::Guide).dashed());
    let forward = if run.scene.params.algorithm == Algorithm::FrontToBack { 0.5 } else { -0.5 };
    let (mut opacity, mut before) = (Vec::new(), 0.0);
    for blend in run.blends(step) {
        let (t, length, role) = (blend.sample.t, blend.sample.length, Role::in_time(blend.step, step));
        let bar = Rect::sized(dvec2(t - 0.45 * length, 0.0), dvec2(0.9 * length, blend.sample.alpha));
        canvas.add(Mark::rect(bar, role).shaded(0.7).key("sample", blend.index).links_to(blend.step));
        opacity.extend([dvec2(t - forward * length, before), dvec2(t + forward * length, blend.sum.opacity)]);
        before = blend.sum.opacity;
    }
    canvas.marks.extend(opacity.last().map(|&at| Mark::dot(at, Role::Current)));
    canvas.add(Mark::path(opacity, Role::Ink));
    canvas
}
