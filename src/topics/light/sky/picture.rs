//! The panes of `sky`. Both maps have azimuth across and elevation up, in degrees.

use std::f32::consts::PI;
use std::sync::Arc;

use glam::Vec3;

use super::params::Show;
use super::{MAP, Sky, map_at};
use crate::algo::environment::to_lat_long;
use crate::algo::sky::Dome;
use crate::framebuffer::Framebuffer;
use crate::render::pipeline::opaque;
use crate::topics::prelude::*;
use crate::topics::{camera, studio};

pub const ANGLES: Rect = Rect { min: dvec2(-180.0, -90.0), max: dvec2(180.0, 90.0) };

fn place(way: Vec3) -> DVec2 {
    ANGLES.min + to_lat_long(way).as_dvec2() * ANGLES.size()
}

fn raster(run: &Sky, size: UVec2, radiance: impl Fn(UVec2) -> Vec3) -> Raster {
    let texels = (0..size.y).flat_map(|y| (0..size.x).map(move |x| uvec2(x, y)));
    let colors = texels.map(|texel| opaque(run.scene.exposed(radiance(texel)))).collect();
    Raster::image(Arc::new(Framebuffer::from_colors(size, colors)), ANGLES).without_grid()
}

pub fn photo(run: &Sky, step: usize) -> Canvas {
    let is_last = step == run.trace.len();
    let title = match run.params.show {
        _ if step <= 1 => "Not yet lit",
        Show::Truth if is_last => "Ray traced",
        _ if is_last && run.scene.sunlight != Vec3::ZERO => "Lit by the map and the sun",
        _ => "Lit by the map",
    };
    let mut canvas = camera::photo("picture", title, run.reel.log().at(step), &run.params.camera());
    if let Some([ours, truth]) = run.compared.filter(|_| is_last) {
        let (marked, share) = studio::difference(&run.reel.picture(ours), &run.reel.picture(truth));
        canvas.rasters.push(Raster::image(marked, canvas.bounds).smooth());
        canvas.title = format!("{:.0}% differs from the truth: red is too bright, blue too dark", 100.0 * share);
    }
    canvas
}

/// The radiance, with the directions that the followed normal has sampled.
pub fn surroundings(run: &Sky, step: usize) -> Canvas {
    let (mut canvas, size) = (Canvas::new("sky", "Radiance L(ω)", Axes::Picture, ANGLES), uvec2(160, 80));
    canvas.rasters.push(raster(run, size, |texel| run.scene.dome.radiance(Dome::way(texel, size))).smooth());
    for batch in 0..step.saturating_sub(1).min(run.estimates.len()) {
        let (role, size) = if batch + 2 == step { (Role::Current, 4.0) } else { (Role::Done, 1.3) };
        canvas.marks.extend(run.ways(batch).map(|way| Mark::dot(place(way), role).size(size)));
    }
    canvas
}

pub fn sky(run: &Sky, step: usize) -> Canvas {
    let mut canvas = surroundings(run, step);
    canvas.add(Mark::glyph(place(run.params.facing()), Glyph::Cross, Role::Input).key("normal", 0));
    if run.params.is_clear() {
        canvas.handles.push(Handle::new("azimuth", 0, dvec2(run.params.azimuth, run.params.elevation)).label("sun"));
    }
    canvas
}

/// Divided by π, so that it has the same scale as the sky.
pub fn map(run: &Sky, step: usize) -> Canvas {
    let (mut canvas, map) = (Canvas::new("map", "Irradiance E(n)", Axes::Picture, ANGLES), map_at(&run.maps, step));
    canvas
        .rasters
        .push(raster(run, MAP, |at| map.map_or(Vec3::ZERO, |map| map.row(at.y)[at.x as usize].truncate() / PI)));
    let normal = run.params.normal;
    let at = if normal.y.abs() <= 90.0 { normal } else { place(run.params.facing()) };
    canvas.handles.push(Handle::new("normal", 0, at).label("n"));
    canvas.clicks = Some("normal");
    canvas
}

pub fn plot(run: &Sky, step: usize) -> Canvas {
    let top = 1.25 * run.estimates.iter().fold(run.reference.max(0.1), |top, &e| top.max(e));
    let end = run.estimates.len() as f64 + 1.0;
    let bounds = Rect::sized(DVec2::ZERO, dvec2(end, top));
    let mut canvas = Canvas::new("convergence", "E at n by batch, klx", Axes::Counted, bounds);
    canvas.add(Mark::line(dvec2(0.0, run.reference), dvec2(end, run.reference), Role::Guide).dashed());
    canvas.add(Mark::label(dvec2(0.6 * end, run.reference), format!("integral {:.2}", run.reference), Role::Guide));
    let taken = run.estimates.iter().take(step.saturating_sub(1)).zip(1..);
    let points: Vec<_> = taken.map(|(&e, batch)| dvec2(f64::from(batch), e)).collect();
    canvas.add(Mark::path(points.iter().copied(), Role::Done));
    canvas.marks.extend(points.last().map(|&at| Mark::dot(at, Role::Current)));
    canvas
}
