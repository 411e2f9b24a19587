//! Where in memory is a pixel?

mod memory;
mod picture;
mod quiz;
mod settings;
mod subject;
#[cfg(test)]
mod tests;
mod words;

use std::sync::Arc;

use self::settings::{Mistake, Order, Params};
use crate::algo::pixel_formats::{self, Event, Format, View};
use crate::framebuffer::{Framebuffer, Rgba};
use crate::topics::prelude::*;

pub struct PixelFormats {
    params: Params,
    source: Arc<Framebuffer>,
    /// How the picture really lies in `memory`.
    format: Format,
    memory: Vec<u8>,
    /// The corner and size of what is read.
    corner: IVec2,
    extent: IVec2,
    /// What the reader believes, mistakes and all.
    believed: Format,
    view: View,
    misread: usize,
    trace: Trace<Event>,
    log: PixelLog,
}

impl Topic for PixelFormats {
    const ABOUT: About = About {
        id: "pixel-formats",
        title: "Pixel formats",
        chapter: Chapter::Pixels,
        summary: "Where in memory is a pixel?",
        hint: "Point at a pixel to light its bytes, or at a byte to light its pixel. Drag the probe, or a region's \
               corners. Click a byte to go to its step.",
        results: &[
            ("size", "The stored picture's width and height."),
            ("bytes", "How many bytes it takes, with the padding."),
            ("pitch", "The bytes from one line to the next. A line is a row, or in column-major order a column."),
            ("padding", "The unused bytes at the end of each line."),
            ("start", "The address that the reader takes for the bottom left pixel of the picture or region."),
            ("strides", "How far the reader's address moves for a step in x, in y and in the channel."),
            ("addresses", "Where the reader looks for each of the probe's bytes; empty if nothing is read."),
            ("color", "The probe's `[r, g, b, a]` as read, from 0 to 255; `null` if nothing is read."),
            ("misread", "How many pixels are read with a colour that is not theirs."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        settings::presets()
    }

    fn edit(params: &mut Params, edit: Edit) {
        let size = params.resolution.as_dvec2();
        match edit {
            Edit::Move { param: "probe", to, .. } => {
                params.probe = to.floor().clamp(DVec2::ZERO, size - 1.0).as_ivec2()
            }
            Edit::Move { param: "region", index, to } => {
                let other = if index == 0 { params.region.max } else { params.region.min };
                params.region = Rect::around([other, to.round()].map(|p| p.clamp(DVec2::ZERO, size)));
            }
            _ => {}
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        let source = crate::topics::pictures::fitted(&params.image, params.resolution);
        let format = params.format(source.size().as_ivec2());
        let memory = pixel_formats::store(format, |pixel| source.get(pixel).unwrap_or_default());
        let region = if params.crop { params.region } else { Rect::sized(DVec2::ZERO, format.size.as_dvec2()) };
        let [corner, end] = [region.min, region.max].map(|p| p.round().as_ivec2().clamp(IVec2::ZERO, format.size));
        let extent = end - corner;

        let believed = match params.mistake {
            Mistake::IgnorePadding => Format { alignment: 1, ..format },
            Mistake::BgrAsRgb => Format { channels: &[0, 1, 2, 3][..format.channels.len()], ..format },
            Mistake::WrongFirstRow => Format { top_first: !format.top_first, ..format },
            Mistake::None | Mistake::RegionAsPacked => format,
        };
        let (mut trace, mut log, mut misread) = (Trace::default(), PixelLog::new(source.size()), 0);
        let mut view = believed.view(&mut trace);
        if params.crop {
            view = view.crop(corner, &mut trace);
        }
        if params.mistake == Mistake::RegionAsPacked {
            view.stride = Format { size: extent, alignment: 1, ..format }.view(&mut Silent).stride;
        }
        let stored = format.channels.len();
        pixel_formats::read(
            &memory,
            view,
            believed.channels,
            format.pixels(extent).take_while(|_| !cancel.is_cancelled()),
            &mut trace.watched(|step, event| {
                if let Event::Read { pixel, color } = *event {
                    misread +=
                        usize::from(source.get(corner + pixel).is_some_and(|own| own[..stored] != color[..stored]));
                    log.write(step, Write::pixel(corner + pixel, color));
                }
            }),
        );
        let mut run = Self { params, source, format, memory, corner, extent, believed, view, misread, trace, log };
        words::warnings(&run).into_iter().for_each(|warning| run.trace.warn(warning));
        run
    }

    fn trace(&self) -> &Trace<Event> {
        &self.trace
    }

    fn pixels(&self) -> &PixelLog {
        &self.log
    }

    fn code(&self) -> Vec<&'static str> {
        words::code(self)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        let View { start, stride, channel_stride } = self.view;
        serde_json::json!({
            "size": self.format.size.to_array(),
            "bytes": self.format.bytes(),
            "pitch": self.format.pitch(),
            "padding": self.padding(),
            "start": start,
            "strides": [stride.x, stride.y, channel_stride],
            "addresses": self.probe().map_or(Vec::new(), |probe| self.addresses(probe)),
            "color": self.probe().map(|probe| self.color(probe)),
            "misread": self.misread,
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let window = memory::Window::at(self, step);
        let top = vec![(1.25, picture::picture(self, step, window).into()), (1.0, picture::formula(self, step).into())];
        Figure::Column(vec![
            (4.6, Figure::Row(top)),
            (3.8, memory::dump(self, step, window).into()),
            (1.1, memory::tape(self, step).into()),
        ])
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        let addresses = if self.reads(pixel) { self.addresses(pixel) } else { Vec::new() };
        let named = self.believed.channels.iter().zip(addresses);
        named.fold(Vars::default(), |vars, (&channel, at)| {
            vars.with(format!("address of {}", words::NAMES[channel]), at)
        })
    }
}

/// Pixels here are in the whole picture's coordinates.
impl PixelFormats {
    fn padding(&self) -> i32 {
        self.format.pitch() - self.format.used()
    }

    fn reads(&self, pixel: IVec2) -> bool {
        pixel.cmpge(self.corner).all() && pixel.cmplt(self.corner + self.extent).all()
    }

    /// The pixel nearest to the probe among those that are read, if any are.
    fn probe(&self) -> Option<IVec2> {
        (self.extent.min_element() > 0).then(|| self.params.probe.clamp(self.corner, self.corner + self.extent - 1))
    }

    /// The pixel that `step` is about. The last step's is the probe.
    fn focus(&self, step: usize) -> Option<IVec2> {
        match self.trace.events()[step - 1] {
            Event::Read { pixel, .. } => Some(self.corner + pixel),
            Event::Done => self.probe(),
            Event::Crop(_) => self.probe().map(|_| self.corner),
            Event::Pad { .. } | Event::Strides(_) => None,
        }
    }

    /// Where the reader looks for a pixel's bytes.
    fn addresses(&self, pixel: IVec2) -> Vec<i32> {
        (0..self.format.channels.len()).map(|c| self.view.address(pixel - self.corner, c)).collect()
    }

    fn color(&self, pixel: IVec2) -> Rgba {
        self.log.history(pixel).last().map_or(color::CLEAR, |(_, write)| write.color_at(pixel))
    }

    /// The step that reads a pixel.
    fn step_of(&self, pixel: IVec2) -> Option<usize> {
        let (at, length) = (self.format.by_line(pixel - self.corner), self.format.by_line(self.extent).x);
        let first = 3 + usize::from(self.params.crop);
        self.reads(pixel).then(|| (first + (at.y * length + at.x) as usize).min(self.trace.len()))
    }

    /// What a pixel shares with its bytes, so that they light up together.
    fn key(&self, pixel: IVec2) -> usize {
        self.source.index(pixel).unwrap_or(0)
    }

    /// What a line of memory holds.
    fn line(&self) -> &'static str {
        if self.params.order == Order::ColumnMajor { "column" } else { "row" }
    }
}
