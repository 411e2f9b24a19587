//! The bytes: close up, folded into lines, and all of them in the one line that memory really is.

use std::sync::Arc;

use super::words::LETTERS;
use super::{Event, PixelFormats};
use crate::framebuffer::Framebuffer;
use crate::text::Font;
use crate::topics::prelude::*;
use crate::trace::MAX_STEPS;

/// The most bytes across, over all planes, and the most lines, whose numbers can still be read.
const MOST: IVec2 = ivec2(28, 8);
/// The room for addresses on the left of each plane, in bytes' widths.
const MARGIN: f64 = 1.5;
const TINTS: [u32; 4] = [0xe0452c, 0x1fa860, 0x2f7fe8, 0x8a8f98];

/// The part of each plane that is shown close up, in bytes across and lines up.
#[derive(Clone, Copy)]
pub struct Window {
    first: IVec2,
    size: IVec2,
}

impl Window {
    /// The page that holds the bytes of `step`, or else the end of the first lines, where the padding is.
    pub fn at(run: &PixelFormats, step: usize) -> Self {
        let format = run.format;
        let whole = ivec2(format.pitch(), format.by_line(format.size).y);
        let across = (MOST.x / format.planes() / format.step()) * format.step();
        let size = whole.min(ivec2(across, MOST.y));
        let address = run.focus(step).map_or(format.used() - 1, |pixel| run.addresses(pixel)[0]);
        let place = ivec2(address % whole.x, address / whole.x % whole.y);
        Self { first: (place / size * size).min(whole - size), size }
    }

    /// Each byte's plane, its place in the window, and its address.
    pub fn bytes(self, run: &PixelFormats) -> impl Iterator<Item = (i32, IVec2, i32)> {
        let (format, Self { first, size }) = (run.format, self);
        (0..format.planes() * size.element_product()).map(move |i| {
            let (plane, place) = (i / size.element_product(), ivec2(i % size.x, i / size.x % size.y));
            let line = plane * format.by_line(format.size).y + first.y + place.y;
            (plane, place, line * format.pitch() + first.x + place.x)
        })
    }

    pub fn is_whole(self, run: &PixelFormats) -> bool {
        self.size.element_product() * run.format.planes() == run.format.bytes()
    }
}

/// Whether the reader has fetched each byte by `step`. After a mistake, these need not be the bytes that it wanted.
fn fetched(run: &PixelFormats, step: usize) -> Vec<bool> {
    let mut fetched = vec![false; run.memory.len()];
    for event in &run.trace.events()[..step] {
        if let Event::Read { pixel, .. } = *event {
            (0..run.format.channels.len()).for_each(|c| fetched[run.view.address(pixel, c) as usize] = true);
        }
    }
    fetched
}

pub fn dump(run: &PixelFormats, step: usize, window: Window) -> Canvas {
    let (format, size) = (run.format, window.size.as_dvec2());
    let margin = MARGIN * (format.bytes().to_string().len() as f64 / 3.0).max(1.0);
    let part = if window.is_whole(run) { "The bytes" } else { "Some of the bytes" };
    let title = format!("{part}, one {} to a line, with addresses rising upwards", run.line());
    let bounds = Rect::new(0.0, -0.1, f64::from(format.planes()) * (size.x + margin) + 0.1, size.y + 0.8);
    let mut canvas = Canvas::new("memory", title, Axes::Diagram, bounds);
    let now = run.focus(step).map_or(Vec::new(), |pixel| run.addresses(pixel));
    let is_padding_step = matches!(run.trace.events()[step - 1], Event::Pad { .. });
    let (fetched, mut over) = (fetched(run, step), Vec::new());
    for (plane, place, address) in window.bytes(run) {
        let left = f64::from(plane) * (size.x + margin) + margin;
        let slot = Rect::sized(place.as_dvec2() + dvec2(left, 0.0), DVec2::ONE);
        let (value, owner) = (run.memory[address as usize], format.owner(address));
        // A pixel's bytes touch, and a gap parts them from the next pixel's.
        let gap = |is_end: bool| dvec2(if is_end { 0.06 } else { 0.0 }, 0.06);
        let c = owner.filter(|_| !format.planar).map(|(_, c)| c as i32);
        let cell = Rect {
            min: slot.min + gap(c.is_none_or(|c| c == 0)),
            max: slot.max - gap(c.is_none_or(|c| c == format.step() - 1)),
        };
        let text = |at, text: String, role| Mark::text(at, text, role).size(11.5).font(Font::Medium);
        if place.x == 0 {
            canvas.add(text(dvec2(left, slot.center().y), address.to_string(), Role::Guide).anchored(1.0, 0.0));
        }
        if place.y == 0 {
            let name = owner.map_or("pad", |(_, c)| LETTERS[format.channels[c]]);
            canvas.add(text(dvec2(slot.center().x, size.y + 0.35), name.to_owned(), Role::Guide).within(1.1));
        }
        if let Some((pixel, c)) = owner {
            let (read_at, key) = (run.step_of(pixel), run.key(pixel));
            // The last step of a long run stands for all that the trace left out.
            let is_read = fetched[address as usize] || (step == MAX_STEPS && read_at.is_some());
            let strength = (0.1 + 0.45 * f64::from(value) / 255.0) * if is_read { 1.0 } else { 0.25 };
            let tint = Role::Color(color::rgb(TINTS[format.channels[c]]));
            let fill = Mark::rect(cell, tint).shaded(strength).key("pixel", key);
            canvas.add(if let Some(at) = read_at { fill.links_to(at) } else { fill });
            let role = if is_read { Role::Ink } else { Role::Future };
            canvas.add(text(cell.center(), value.to_string(), role).within(1.1));
            over.push(Mark::rect(cell, Role::Ink).key("pixel", key).only_when_lit());
        } else {
            let role = if is_padding_step { Role::Current } else { Role::Rejected };
            canvas.marks.extend([Mark::rect(cell, role), Mark::line(cell.min, cell.max, role)].map(|m| m.width(1.0)));
        }
        if now.contains(&address) {
            over.push(Mark::rect(cell, Role::Current).width(3.0));
        }
    }
    canvas.marks.extend(over);
    canvas
}

pub fn tape(run: &PixelFormats, step: usize) -> Canvas {
    /// Longer memories are sampled.
    const SAMPLES: i32 = 1024;
    let (format, bytes) = (run.format, run.format.bytes());
    let title = format!("The same {bytes} bytes as they really lie: in one line");
    let mut canvas = Canvas::new("tape", title, Axes::Ruler, Rect::new(0.0, 0.0, bytes.into(), 1.0));
    let samples = bytes.min(SAMPLES);
    let colors = (0..samples).map(|i| {
        let address = (i64::from(i) * i64::from(bytes) / i64::from(samples)) as i32;
        format.owner(address).map_or(color::CLEAR, |(pixel, c)| match format.planar {
            true => {
                color::faded(color::rgb(TINTS[format.channels[c]]), f64::from(run.memory[address as usize]) / 255.0)
            }
            false => run.source.get(pixel).unwrap_or_default(),
        })
    });
    let strip = Framebuffer::from_colors(uvec2(samples as u32, 1), colors.collect());
    canvas.rasters.push(Raster::image(Arc::new(strip), Rect::new(0.0, 0.0, bytes.into(), 0.65)));
    for (address, (pixel, _)) in (0..samples).filter(|_| samples == bytes).filter_map(|i| Some((i, format.owner(i)?))) {
        let byte = Mark::rect(Rect::sized(dvec2(address.into(), 0.0), dvec2(1.0, 0.65)), Role::Ink)
            .key("pixel", run.key(pixel));
        canvas.marks.extend([byte.clone().shaded(0.001), byte.only_when_lit()]);
    }
    for address in run.focus(step).map_or(Vec::new(), |pixel| run.addresses(pixel)) {
        let byte = Rect::sized(dvec2(address.into(), 0.0), DVec2::ONE);
        canvas.add(Mark::rect(byte, Role::Current).filled(1.0));
        canvas.add(Mark::glyph(dvec2(byte.center().x, 0.8), Glyph::Diamond, Role::Ink).size(2.5));
    }
    canvas
}
