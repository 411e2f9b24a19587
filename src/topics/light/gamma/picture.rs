//! The panes of `gamma` that are made of pixels.

use std::sync::Arc;

use super::{Event, Gamma, Params, Pattern, algo, shown};
use crate::framebuffer::{Framebuffer, Rgba};
use crate::topics::prelude::*;

fn grey(value: u8) -> Rgba {
    [value, value, value, 255]
}

pub fn scene(run: &Gamma, step: usize) -> Canvas {
    let title = match run.trace.events()[step.max(1) - 1] {
        Event::Scene => "The scene's light",
        Event::Encode => "The signal, shown as light",
        Event::Store => "The codes, shown as light",
        Event::Adjust => "The drive, shown as light",
        Event::Emit => "What the screen emits",
        Event::See => "What reaches the eye",
    };
    let pixels = run.log.at(step);
    let region = Rect::sized(DVec2::ZERO, pixels.size().as_dvec2());
    let mut canvas = Canvas::new("picture", title, Axes::Picture, region);
    canvas.rasters.push(Raster::framebuffer(pixels, region).smooth());
    canvas
}

pub fn ramps(run: &Gamma) -> Canvas {
    let chain = &run.chain;
    let mut canvas = Canvas::new("ramps", "Ramps and blends", Axes::Diagram, Rect::new(0.0, 0.0, 1.0, 4.0));
    let code = |t: f64| (t * f64::from(chain.top)).round() as u32;
    let strips: [(&str, &dyn Fn(f64) -> Rgba); 4] = [
        ("light rises evenly", &|t| grey(shown(chain.send(t, &mut Silent).seen))),
        ("codes rise evenly", &|t| grey(shown(chain.seen(code(t))))),
        ("blend of light", &|t| run.params.blend(algo::blend_light, t)),
        ("blend of codes", &|t| run.params.blend(algo::blend, t)),
    ];
    for (row, (name, color)) in (0..4).rev().map(f64::from).zip(strips) {
        let pixels = Framebuffer::from_colors(uvec2(512, 1), (0..512).map(|x| color(f64::from(x) / 511.0)).collect());
        let region = Rect::new(0.3, row + 0.07, 1.0, row + 0.93);
        canvas.rasters.push(Raster::image(Arc::new(pixels), region).without_grid());
        canvas.add(Mark::rect(region, Role::Guide).width(0.75));
        canvas.add(Mark::text(dvec2(0.285, row + 0.5), name, Role::Ink).anchored(1.0, 0.0).size(12.0).within(0.3));
    }
    canvas
}

/// This pane tests the user's real screen, so nothing in it goes through the simulated one. Its x is the stored grey.
pub fn calibration(params: &Params) -> Canvas {
    let title = "Your own screen: which grey melts into the black and white pixels?";
    let mut canvas = Canvas::new("calibration", title, Axes::Diagram, Rect::new(30.0, -0.5, 240.0, 1.0));
    let tile = if params.pattern == Pattern::Checker { [0, 255, 255, 0] } else { [0, 0, 255, 255] };
    let tile = Framebuffer::from_colors(uvec2(2, 2), tile.map(grey).into());
    canvas.rasters.push(Raster::pattern(Arc::new(tile), Rect::new(30.0, 0.0, 240.0, 1.0)));
    let yours = f64::from(params.grey);
    for (x, value) in [(46.0, 128), (74.0, shown(0.5)), (yours, params.grey as u8)] {
        canvas.add(Mark::rect(Rect::new(x - 8.0, 0.0, x + 8.0, 0.8), Role::Color(grey(value))).shaded(1.0));
        canvas.add(Mark::text(dvec2(x, 0.4), value.to_string(), Role::On(grey(value))).within(16.0));
    }
    let (y, side) = (-0.27, if yours > 165.0 { -1.0 } else { 1.0 });
    canvas.add(Mark::text(dvec2(46.0, y), "half code", Role::Ink).size(12.0).within(27.0));
    canvas.add(Mark::text(dvec2(74.0, y), "half light", Role::Ink).size(12.0).within(27.0));
    let verdict = format!("a match means γ = {:.2}", params.measured_gamma());
    canvas.add(Mark::text(dvec2(yours + 4.0 * side, y), verdict, Role::Input).anchored(-side, 0.0).size(12.0));
    canvas.handles.push(Handle::new("grey", 0, dvec2(yours, y)).square().snap(1.0));
    canvas
}
