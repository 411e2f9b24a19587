//! The picture as it is read, and the sum that finds a pixel.

use std::collections::BTreeSet;

use super::memory::Window;
use super::words::{LETTERS, name};
use super::{Event, PixelFormats};
pub use crate::geometry::square;
use crate::topics::prelude::*;

/// The framebuffer after `step`, with the region's outline.
pub fn frame(run: &PixelFormats, step: usize) -> Canvas {
    let bounds = Rect::sized(DVec2::ZERO, run.format.size.as_dvec2());
    let mut canvas = Canvas::new("picture", "", Axes::Pixels, bounds);
    canvas.rasters.push(Raster::framebuffer(run.log.at(step), bounds));
    if run.params.crop {
        canvas.add(Mark::rect(Rect::sized(run.corner.as_dvec2(), run.extent.as_dvec2()), Role::Input).width(3.0));
    }
    canvas
}

pub fn picture(run: &PixelFormats, step: usize, window: Window) -> Canvas {
    let mut canvas =
        Canvas { title: "The picture, read from memory".into(), clicks: Some("probe"), ..frame(run, step) };
    canvas.rasters.insert(0, Raster::ghost(run.source.clone(), canvas.bounds));
    let owners = window.bytes(run).filter_map(|(_, _, address)| run.format.owner(address));
    let shown: BTreeSet<[i32; 2]> = owners.map(|(pixel, _)| pixel.to_array()).collect();
    for pixel in shown.iter().map(|&pixel| IVec2::from(pixel)) {
        // The fill is too faint to see until it is lit; it is what the pointer finds.
        let mark = |role| Mark::rect(square(pixel), role).key("pixel", run.key(pixel));
        canvas.marks.extend([mark(Role::Current).shaded(0.001), mark(Role::Ink).only_when_lit()]);
    }
    if !window.is_whole(run) && !shown.is_empty() {
        let around = Rect::around(shown.iter().flat_map(|&pixel| square(pixel.into()).corners()));
        canvas.add(Mark::rect(around, Role::Current).width(2.0).dashed());
        canvas.legend.push((Role::Current, "bytes below".into()));
    }
    if let Some(pixel) = run.focus(step) {
        canvas.add(Mark::rect(square(pixel), Role::Current).width(3.5));
    }
    if let Some(probe) = run.probe() {
        canvas.handles.push(Handle::new("probe", 0, square(probe).center()));
    }
    if run.params.crop {
        let corners = [run.corner, run.corner + run.extent].into_iter().enumerate();
        canvas.handles.extend(corners.map(|(i, at)| Handle::new("region", i, at.as_dvec2()).square().snap(1.0)));
    }
    canvas
}

/// A factor, in brackets if it is negative.
pub fn factor(value: i32) -> String {
    if value < 0 { format!("({})", num(value)) } else { num(value) }
}

pub fn formula(run: &PixelFormats, step: usize) -> Table {
    let event = run.trace.events()[step - 1];
    let view = if let Event::Strides(view) = event { view } else { run.view };
    let focus = run.focus(step);
    let title = format!("The address of {}", focus.map_or("a pixel".to_owned(), |pixel| name(run, pixel)));
    let mut table = Table::new("address", title, &["", "index × stride", "bytes"]);
    let role = match event {
        Event::Pad { .. } => Role::Future,
        Event::Strides(_) => Role::Current,
        _ => Role::Ink,
    };
    let row = |name: &str, sum: String, total: String, role| {
        vec![Cell::new(name, Role::Guide), Cell::new(sum, role), Cell::new(total, role)]
    };
    table.rows.push(row("start", String::new(), num(view.start), role));
    for (axis, name) in ["x", "y"].into_iter().enumerate() {
        let (stride, index) = (view.stride[axis], focus.map(|pixel| (pixel - run.corner)[axis]));
        let sum = format!("{} × {}", index.map_or(name.to_owned(), num), factor(stride));
        table.rows.push(row(&format!("+ {name}"), sum, index.map_or(String::new(), |i| num(i * stride)), role));
    }
    for (c, &channel) in run.believed.channels.iter().enumerate() {
        let mut cells = row(LETTERS[channel], format!("+ {c} × {}", view.channel_stride), String::new(), role);
        if let Some(pixel) = focus {
            let address = run.addresses(pixel)[c];
            let text = format!("{address} holds {}", run.memory[address as usize]);
            cells[2] = Cell::new(text, Role::Current).key("pixel", run.key(pixel));
        }
        table.rows.push(cells);
    }
    table
}
