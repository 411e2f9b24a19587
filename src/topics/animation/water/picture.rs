//! The panes of `water`.

use std::sync::Arc;

use super::Water;
use crate::algo::water::Pond;
use crate::framebuffer::{Framebuffer, Rgba};
use crate::geometry::{significant, square};
use crate::topics::camera;
use crate::topics::prelude::*;

/// A map of no more cells a side than this has its heights written on it.
const NUMBERED: usize = 7;

pub fn figure(run: &Water, step: usize) -> Figure {
    let mut pond = camera::photo("pond", "The pond: click it", run.log.at(step), &run.params.camera());
    pond.clicks = Some("pond");
    let names = [("reflection", "Planar reflection"), ("refraction", "Planar refraction")];
    let planes = names.into_iter().zip(&run.stage.shown).map(|((id, title), pixels)| {
        let region = Rect::sized(DVec2::ZERO, run.params.resolution.as_dvec2());
        let mut canvas = Canvas::new(id, title, Axes::Picture, region);
        canvas.rasters.push(Raster::image(pixels.clone(), region).smooth().without_grid());
        (1.0, canvas.into())
    });
    let left = vec![(2.0, pond.into()), (1.0, Figure::Row(planes.collect()))];
    let right = vec![(1.7, map(run, step).into()), (1.0, stencil(run, step).into()), (1.0, peaks(run, step).into())];
    Figure::Row(vec![(2.2, Figure::Column(left)), (1.0, Figure::Column(right))])
}

/// Blue below the level of rest and red above it, fully so at `scale`.
fn tint(height: f64, scale: f64) -> Rgba {
    let (level, end) = (color::rgb(0xf1f3f4), color::rgb(if height < 0.0 { 0x1f66ad } else { 0xc2453a }));
    let share = (height.abs() / scale.max(1e-9)).min(1.0);
    std::array::from_fn(|i| (f64::from(level[i]) + share * (f64::from(end[i]) - f64::from(level[i])) + 0.5) as u8)
}

/// Chosen so that a fresh drop does not wash out the older rings.
fn scale(pond: &Pond) -> f64 {
    3.5 * (pond.height.iter().map(|h| h * h).sum::<f64>() / pond.height.len() as f64).sqrt()
}

fn written(height: f64) -> String {
    if height.abs() < 0.0005 { "0".into() } else { num(significant(height, 3)) }
}

pub fn heights(run: &Water, step: usize) -> Canvas {
    let (pond, size) = (run.timeline.at(step), UVec2::splat(run.params.cells));
    let (region, scale) = (Rect::sized(DVec2::ZERO, size.as_dvec2()), scale(&pond));
    let mut canvas = Canvas::new("heights", "Heights: red is up", Axes::Pixels, region);
    let colors = pond.height.iter().map(|&height| tint(height, scale)).collect();
    canvas.rasters.push(Raster::image(Arc::new(Framebuffer::from_colors(size, colors)), region).without_grid());
    for (i, &height) in pond.height.iter().enumerate().filter(|_| pond.cells <= NUMBERED) {
        let cell = square(ivec2((i % pond.cells) as i32, (i / pond.cells) as i32));
        canvas.add(Mark::rect(cell, Role::Guide).width(0.5));
        canvas.add(Mark::text(cell.center(), written(height), Role::On(tint(height, scale))).within(1.0));
    }
    canvas
}

fn map(run: &Water, step: usize) -> Canvas {
    let (mut canvas, ripples) = (heights(run, step), run.ripples());
    canvas.clicks = Some("map");
    // Handles stand aside from the numbers.
    let aside = if ripples.cells <= NUMBERED { 0.32 } else { 0.0 };
    for (index, (_, drop)) in ripples.drops.iter().enumerate().filter(|(_, (tick, _))| *tick <= step) {
        canvas.handles.push(Handle::new("drops", index, square(drop.cell).center() + aside).removable(true));
    }
    canvas.add(Mark::rect(square(ripples.probe), Role::Current));
    canvas.handles.push(Handle::new("cell", 0, square(ripples.probe).center() - aside).role(Role::Current).square());
    canvas
}

fn stencil(run: &Water, step: usize) -> Canvas {
    let title = format!("Stencil at {}, in cm", point(run.ripples().probe));
    let mut canvas = Canvas::new("stencil", title, Axes::Diagram, Rect::new(-1.5, -1.5, 1.5, 1.5));
    let Some(stencil) = run.trace.events()[..step].iter().rev().find_map(|event| event.stencil) else { return canvas };
    let scale = 1.6 * stencil.around.iter().fold(stencil.height.abs().max(0.005), |most, h| most.max(h.abs()));
    let places = [DVec2::NEG_X, DVec2::X, DVec2::NEG_Y, DVec2::Y, DVec2::ZERO];
    for (at, height) in places.into_iter().zip(stencil.around.into_iter().chain([stencil.height])) {
        let (cell, color) = (Rect::centered(at, DVec2::splat(0.94)), tint(height, scale));
        canvas.add(Mark::rect(cell, Role::Color(color)).shaded(1.0));
        canvas.add(Mark::text(at, written(height), Role::On(color)).within(0.94));
    }
    canvas.add(Mark::rect(Rect::centered(DVec2::ZERO, DVec2::splat(0.94)), Role::Current));
    let sums = [("L", stencil.laplacian, 1.0), ("v", stencil.new_velocity, -1.0)];
    for (name, value, y) in sums {
        canvas.add(Mark::text(dvec2(1.0, y), format!("{name} = {}", written(value)), Role::Ink).size(12.0));
    }
    canvas
}

fn peaks(run: &Water, step: usize) -> Canvas {
    let events = run.trace.events();
    let top = events.iter().fold(0.01, |top: f64, event| top.max(event.peak));
    let bounds = Rect::new(0.0, 0.0, run.params.ticks() as f64, 1.1 * top);
    let mut canvas = Canvas::new("peak", "Highest wave by tick, in cm", Axes::Counted, bounds);
    let at = |tick: usize| dvec2(tick as f64, events[tick - 1].peak);
    canvas.add(Mark::path((step..=events.len()).map(at), Role::Future));
    canvas.add(Mark::path((1..=step).map(at), Role::Done));
    canvas.add(Mark::dot(at(step), Role::Current));
    canvas
}
