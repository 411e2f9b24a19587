//! The figure: the result, the original, the error, a close-up and a plot of one row.

use std::sync::Arc;

use super::close_up::{self, square};
use super::words::short;
use super::{Dithering, Event};
use crate::framebuffer::{Framebuffer, Rgba};
use crate::topics::prelude::*;

const TOO_DARK: Rgba = color::SERIES[0];
const TOO_BRIGHT: Rgba = color::SERIES[3];

pub fn figure(run: &Dithering, step: usize) -> Figure {
    let mut original = Canvas::new("original", "Original", Axes::Picture, region(run));
    original.rasters.push(Raster::image(run.original.clone(), region(run)));
    let beside = Figure::Column(vec![(1.0, original.into()), (1.0, error(run, step).into())]);
    Figure::Column(vec![
        (1.3, Figure::Row(vec![(2.1, result(run, step).into()), (1.0, beside)])),
        (1.0, Figure::Row(vec![(1.0, close_up::pane(run, step).into()), (1.0, plot(run, step).into())])),
    ])
}

fn region(run: &Dithering) -> Rect {
    Rect::sized(DVec2::splat(-0.5), run.original.size().as_dvec2())
}

fn result(run: &Dithering, step: usize) -> Canvas {
    let (steps, region) = (&run.steps, region(run));
    let each = if run.is_grey { "" } else { " a channel" };
    let title = format!("{}, {}{each}", run.params.algorithm, count(run.params.bits as usize, "bit"));
    let mut canvas = Canvas::new("result", title, Axes::Picture, region);
    if step < steps.trace.len() {
        canvas.rasters.push(Raster::ghost(run.original.clone(), region));
    }
    canvas.rasters.push(Raster::framebuffer(run.log.at(step), region));
    if steps.max - steps.min + 1 != steps.path.size {
        canvas.add(Mark::rect(square(steps.min).union(square(steps.max)), Role::Current));
    }
    if let Event::Pixel { at, .. } = steps.trace.events()[step - 1] {
        canvas.add(Mark::rect(square(at), Role::Current).width(3.0));
    }
    canvas.handles.push(Handle::new("probe", 0, steps.probe.as_dvec2()).snap(1.0));
    canvas.clicks = Some("probe");
    canvas
}

/// Whether all the pixels that are averaged for row `y` are finished.
fn is_settled(run: &Dithering, y: i32, step: usize) -> bool {
    let (size, reach) = (run.steps.path.size, run.averages.side as i32 / 2);
    (run.steps.row(y) + reach + 1).max(2 * reach).min(size.y) * size.x <= run.steps.finished(step)
}

fn error(run: &Dithering, step: usize) -> Canvas {
    // The tint is at its strongest from a fifth of the mean gap between levels.
    let full = 51.0 / (run.levels.0.len() - 1) as f32;
    let tint = |error: f32| {
        let [r, g, b, _] = if error < 0.0 { TOO_DARK } else { TOO_BRIGHT };
        [r, g, b, (255.0 * error.abs() / full) as u8]
    };
    let size = run.original.size();
    let mut colors: Vec<Rgba> = run.averages.errors().map(tint).collect();
    let rows = colors.chunks_mut(size.x as usize).zip(0..);
    rows.filter(|(_, y)| !is_settled(run, *y, step)).for_each(|(row, _)| row.fill(color::CLEAR));

    let mut canvas = Canvas::new("error", "Blurred error", Axes::Picture, region(run));
    canvas.rasters.push(Raster::image(Arc::new(Framebuffer::from_colors(size, colors)), region(run)));
    let full = short(full.into());
    canvas.legend = vec![(Role::Color(TOO_DARK), format!("−{full}")), (Role::Color(TOO_BRIGHT), format!("+{full}"))];
    canvas
}

fn plot(run: &Dithering, step: usize) -> Canvas {
    const MOST_POINTS: usize = 512;
    let (probe, width, averages) = (run.steps.probe, run.original.size().x as usize, &run.averages);
    let (right, quantity) = (width as f64 - 0.5, run.params.color_space.quantity());
    let title = format!("Row {}: blurred {}{quantity}", probe.y, if run.is_grey { "" } else { "green " });
    let mut canvas = Canvas::new("row", title, Axes::Counted, Rect::new(-0.5, -8.0, right, 263.0));
    for &level in run.levels.0.iter().filter(|_| run.params.bits <= 4) {
        canvas.add(Mark::line(dvec2(-0.5, level), dvec2(right, level), Role::Guide).dashed());
    }
    let curve = |means: &[f32], role| {
        let row = means[probe.y as usize * width..][..width].iter().enumerate();
        Mark::path(row.step_by(width.div_ceil(MOST_POINTS)).map(|(x, &mean)| dvec2(x as f64, mean.into())), role)
    };
    let role = if is_settled(run, probe.y, step) { Role::Ink } else { Role::Future };
    canvas
        .marks
        .extend([curve(&averages.before, Role::Input).width(5.0).faded(0.5), curve(&averages.after, role).width(1.5)]);
    canvas.legend = vec![(Role::Input, "original".into()), (Role::Ink, "result".into())];
    canvas
}
