//! The panes of `flood-fill`: the pixels, the order in which they were filled, and the size of the frontier.

use std::sync::Arc;

use super::{Algorithm, Event, FloodFill, WALL};
use crate::framebuffer::{Framebuffer, Rgba};
pub use crate::topics::pixels::stroke::square;
use crate::topics::prelude::*;

/// The most waiting pixels that get a mark each. More than that are tinted.
const MARKED: usize = 300;
/// The place of the frontier's colour among the series.
const FRONTIER: usize = 2;
/// The most points of the plot.
const PLOTTED: usize = 400;
/// The colours of the first, the middle and the last step.
const SHADES: [Rgba; 3] = [color::rgb(0xe4f4d0), color::rgb(0x3fb0b8), color::rgb(0x2447a8)];

/// The pixels from `left` to `right` in a pixel's row. Here whole numbers name the centres of pixels.
fn span(pixel: IVec2, left: i32, right: i32) -> Rect {
    square(pixel.with_x(left)).union(square(pixel.with_x(right)))
}

fn region(run: &FloodFill) -> Rect {
    Rect::sized(DVec2::splat(-0.5), run.params.resolution.as_dvec2())
}

pub fn waiting(pixel: IVec2) -> Mark {
    Mark::rect(square(pixel).grown(-0.08), Role::Series(FRONTIER)).filled(0.25).width(1.5)
}

/// The walls, and what was filled by `step`.
pub fn plain(run: &FloodFill, step: usize) -> Canvas {
    let region = region(run);
    let mut canvas = Canvas::new("pixels", "", Axes::Pixels, region);
    canvas.rasters.extend([Raster::image(run.walls.clone(), region), Raster::framebuffer(run.log.at(step), region)]);
    canvas
}

pub fn grid(run: &FloodFill, step: usize) -> Canvas {
    let (mut canvas, start, history) = (plain(run, step), run.params.start, &run.history);
    (canvas.snap, canvas.paints) = (1.0, Some("walls"));
    canvas.bounds = canvas.bounds.union(square(start));
    canvas.legend = vec![(Role::Color(WALL), "wall".into()), (Role::Color(color::INK), "filled".into())];
    let mut frontier = run.frontier(step);
    if step < history.trace.len() {
        canvas.rasters.insert(0, Raster::ghost(run.log.finished(), region(run)));
        let numbering = if frontier.len() > MARKED { "" } else { ": 1 is next" };
        canvas.legend.push((Role::Series(FRONTIER), format!("in the {}{numbering}", run.params.algorithm.store())));
    }

    if run.params.algorithm != Algorithm::Queue {
        frontier.reverse();
    }
    if frontier.len() > MARKED {
        let mut tint = Framebuffer::new(run.params.resolution);
        for &pixel in &frontier {
            if let Some(index) = tint.index(pixel) {
                tint.color[index] = color::SERIES[FRONTIER];
            }
        }
        canvas.rasters.push(Raster::image(Arc::new(tint), region(run)));
    } else {
        for (i, &pixel) in frontier.iter().enumerate().filter(|(i, pixel)| !frontier[..*i].contains(pixel)) {
            let place = Mark::text(pixel.as_dvec2(), (i + 1).to_string(), Role::Ink).size(11.0).within(0.9);
            canvas.marks.extend([waiting(pixel), place]);
        }
    }
    for &pixel in history.added_in(step).iter().take(MARKED) {
        canvas.add(Mark::rect(square(pixel).grown(-0.08), Role::Current).width(2.5));
    }
    match history.trace.events()[step - 1] {
        Event::Fill { pixel, left, right } => {
            canvas.add(Mark::rect(span(pixel, left, right), Role::Current).filled(1.0).key("step", step));
        }
        Event::Skip { pixel } => canvas.add(Mark::glyph(pixel.as_dvec2(), Glyph::Cross, Role::Current).size(7.0)),
        _ => {}
    }
    for (when, pixel, left, right) in history.fills().filter(|_| history.trace.len() <= PLOTTED) {
        canvas.add(Mark::rect(span(pixel, left, right), Role::Done).key("step", when).only_when_lit());
    }
    // In between, its name would hide the frontier.
    let label = (step == 1 || step == history.trace.len()).then(|| format!("start {}", point(start)));
    let handle = Handle::new("start", 0, start.as_dvec2());
    canvas.handles.push(if let Some(label) = label { handle.label(label) } else { handle });
    canvas
}

fn shade(share: f64) -> Rgba {
    let half = usize::from(share > 0.5);
    let (from, to, t) = (SHADES[half], SHADES[half + 1], 2.0 * share - half as f64);
    std::array::from_fn(|i| (f64::from(from[i]) * (1.0 - t) + f64::from(to[i]) * t).round() as u8)
}

pub fn order(run: &FloodFill, step: usize) -> Canvas {
    let (history, region) = (&run.history, region(run));
    let mut shaded = Framebuffer::new(run.params.resolution);
    for (when, pixel, left, right) in history.fills().take_while(|(when, ..)| *when <= step) {
        if let Some(first) = shaded.index(pixel.with_x(left)) {
            let share = (when - 2) as f64 / (history.trace.len() - 2) as f64;
            shaded.color[first..=first + (right - left) as usize].fill(shade(share));
        }
    }
    let title = if history.is_cut() { "Order of the kept steps" } else { "Order: light to dark" };
    let mut canvas = Canvas::new("order", title, Axes::Picture, region);
    canvas.rasters.extend([run.walls.clone(), Arc::new(shaded)].map(|pixels| Raster::image(pixels, region)));
    if run.grid.get(run.params.start).is_some() {
        canvas.add(Mark::dot(run.params.start.as_dvec2(), Role::Input).size(3.0));
    }
    canvas
}

pub fn plot(run: &FloodFill, step: usize) -> Canvas {
    let (history, last) = (&run.history, run.history.trace.len());
    let reading = |when: usize| dvec2(when as f64, history.waiting(when) as f64);
    // Of each group of steps the one with the most waiting is plotted, so that no peak is lost.
    let (kept, stride) = (last - usize::from(history.is_cut()), last.div_ceil(PLOTTED));
    let tallest = |first: usize| (first..=kept.min(first + stride - 1)).max_by_key(|&when| history.waiting(when));
    let steps: Vec<usize> = (1..=kept).step_by(stride).filter_map(tallest).collect();
    let peak = reading(steps.iter().copied().rev().max_by_key(|&when| history.waiting(when)).unwrap_or(1));

    let bounds = Rect::new(0.0, 0.0, 1.03 * last as f64, 1.35 * peak.y.max(3.0));
    let title = format!("Pixels in the {}, at each step", run.params.algorithm.store());
    let mut canvas = Canvas::new("plot", title, Axes::Counted, bounds);
    let now = reading(step.min(kept));
    let past: Vec<DVec2> = steps.iter().filter(|&&when| when < step).map(|&when| reading(when)).chain([now]).collect();
    canvas.add(Mark::path(steps.iter().map(|&when| reading(when)), Role::Future));
    let floor = [now.with_y(0.0), past[0].with_y(0.0)];
    canvas.add(Mark::polygon(past.iter().copied().chain(floor), Role::Done).shaded(0.12));
    canvas.add(Mark::path(past, Role::Done));
    for &when in &steps {
        canvas.add(Mark::dot(reading(when), Role::in_time(when, step)).size(1.0).key("step", when).links_to(when));
    }
    let name = if history.is_cut() { "peak of the kept steps:" } else { "peak" };
    canvas.add(Mark::label(peak, format!("{name} {}", num(peak.y)), Role::Guide).size(12.0));
    canvas.add(Mark::dot(now, Role::Current).size(5.0).key("step", step));
    canvas
}
