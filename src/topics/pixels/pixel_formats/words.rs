//! The pseudocode, sentences and warnings of `pixel-formats`.

use super::picture::factor;
use super::{Event, Mistake, PixelFormats, View};
use crate::topics::prelude::*;

pub const LETTERS: [&str; 4] = ["R", "G", "B", "A"];
pub const NAMES: [&str; 4] = ["red", "green", "blue", "alpha"];

pub fn code(run: &PixelFormats) -> Vec<&'static str> {
    let (format, mistake) = (run.believed, run.params.mistake);
    let by = |rows, columns| if format.column_major { columns } else { rows };
    vec![
        match format.planar {
            true => by("used = width", "used = height"),
            false => by("used = width · channels", "used = height · channels"),
        },
        if mistake == Mistake::IgnorePadding { "pitch = used" } else { "pitch = used, rounded up to the alignment" },
        match format.planar {
            true => by("sx = 1, sy = pitch, sc = pitch · height", "sx = pitch, sy = 1, sc = pitch · width"),
            false => by("sx = channels, sy = pitch, sc = 1", "sx = pitch, sy = channels, sc = 1"),
        },
        if format.top_first { "start = (height − 1) · sy, sy = −sy" } else { "start = 0" },
        if run.params.crop { "start += x0 · sx + y0 · sy" } else { "" },
        match mistake {
            Mistake::RegionAsPacked => by("sy = ± the region's width · |sx|", "sx = the region's height · |sy|"),
            _ => "",
        },
        by("for each y, for each x", "for each x, for each y"),
        "  for each channel c",
        "    address = start + x·sx + y·sy + c·sc",
        "    pixel[x, y][c] = memory[address]",
        "return the pixels",
    ]
    .into_iter()
    .filter(|line| !line.is_empty())
    .collect()
}

pub fn narrate(run: &PixelFormats, step: usize) -> Step {
    let (line, last) = (run.line(), code(run).len());
    let strides = |step: Step, view: View| {
        step.var("start", view.start).var("sx", view.stride.x).var("sy", view.stride.y).var("sc", view.channel_stride)
    };
    match run.trace.events()[step - 1] {
        Event::Pad { used, pitch } => {
            let (needs, alignment) = (count(used as usize, "byte"), run.format.alignment);
            let plane = if run.format.planar { " of one plane" } else { "" };
            let so = match pitch - used {
                0 if run.padding() > 0 => {
                    format!("and the reader takes that for the pitch, which is {}", run.format.pitch())
                }
                0 if alignment == 1 => "and the next follows at once, so that is the pitch".to_owned(),
                0 => format!("already a multiple of {alignment}, so that is the pitch"),
                pad => format!(
                    "but the next must start at a multiple of {alignment}: padding it by {pad} makes the pitch {pitch}"
                ),
            };
            Step::new("Strides", 2, format!("A {line}{plane} needs {needs}, {so}."))
                .also([1])
                .var("used", used)
                .var("pitch", pitch)
        }
        Event::Strides(view) => {
            let ([x, y], c) = (view.stride.to_array().map(num), view.channel_stride);
            let note = match run.believed.top_first {
                true => format!(
                    "Top row first: (0, 0) is at {}, and a step up adds {y}. A step right adds {x}, and the next channel {c}.",
                    view.start
                ),
                false => format!(
                    "Three strides say it all: a step right adds {x} to the address, a step up {y}, and the next channel {c}."
                ),
            };
            strides(Step::new("Strides", 3, note).also([4]), view)
        }
        Event::Crop(view) => {
            let rest = match run.params.mistake {
                Mistake::RegionAsPacked => "The strides should stay, but the reader changes one",
                _ => "The strides stay, and nothing is copied",
            };
            let note = format!(
                "The region's corner {} is at address {}, the new start. {rest}.",
                point(run.corner),
                view.start
            );
            strides(Step::new("Strides", 5, note), run.view)
        }
        Event::Read { pixel, color } => {
            let stage = format!("Read {line} {}", run.format.by_line(pixel).y);
            let told = Step::new(stage, last - 2, reading(run, pixel)).also([last - 4, last - 3, last - 1]);
            told.var("x", pixel.x)
                .var("y", pixel.y)
                .var("address", run.addresses(run.corner + pixel))
                .var("color", color.map(i32::from))
        }
        Event::Done => strides(Step::new("Done", last, summary(run)), run.view),
    }
}

/// A pixel of the picture, by the coordinates that the reader uses.
pub fn name(run: &PixelFormats, pixel: IVec2) -> String {
    format!("{}pixel {}", if run.params.crop { "the region's " } else { "" }, point(pixel - run.corner))
}

/// "0 + 4 × 3 + 3 × 24 = 84", for a pixel counted from the view's corner.
fn sum(view: View, pixel: IVec2) -> String {
    let [sx, sy] = view.stride.to_array().map(factor);
    format!("{} + {} × {sx} + {} × {sy} = {}", view.start, pixel.x, pixel.y, view.address(pixel, 0))
}

fn reading(run: &PixelFormats, pixel: IVec2) -> String {
    let (format, address) = (run.format, run.view.address(pixel, 0));
    let place = format.by_line(pixel);
    let why = match format.owner(address) {
        None => ", says the reader, but that byte is padding".to_owned(),
        Some((owner, c)) if (owner, c) != (run.corner + pixel, 0) => {
            format!(", says the reader, but that byte is the {} of {}", NAMES[format.channels[c]], point(owner))
        }
        _ if run.believed.channels != format.channels => {
            ". That byte is blue, but the reader takes it for red".to_owned()
        }
        _ if place.x == 0 && place.y > 0 && run.params.crop => {
            ": a whole pitch on, over the pixels outside the region".to_owned()
        }
        _ if place.x == 0 && place.y > 0 && run.padding() > 0 => {
            format!(": the pitch carries it over {} of padding", count(run.padding() as usize, "byte"))
        }
        _ if format.planar => format!(". Each further channel is a whole plane on, {} bytes", run.view.channel_stride),
        _ => format!(". Interleaved, its {} bytes lie side by side from there", format.channels.len()),
    };
    let whose = if run.params.crop { "The region's pixel" } else { "Pixel" };
    format!("{whose} {} starts at {}{why}.", point(pixel), sum(run.view, pixel))
}

fn summary(run: &PixelFormats) -> String {
    let Some(probe) = run.probe() else { return "The region holds no pixels, so no byte is read.".to_owned() };
    let (pixels, line) = (count(run.extent.element_product() as usize, "pixel"), run.line());
    let cause = match run.params.mistake {
        _ if run.misread == 0 => None,
        Mistake::None => None,
        Mistake::IgnorePadding => {
            Some(format!("Each {line} slips by {} more than the last", count(run.padding() as usize, "byte")))
        }
        Mistake::BgrAsRgb => Some("Every address is right, but red and blue have changed places".to_owned()),
        Mistake::WrongFirstRow => {
            Some("The stride of y has the opposite sign, which turns the picture over".to_owned())
        }
        Mistake::RegionAsPacked => Some(format!(
            "The reader moves {} bytes for each {line}, but they lie {} apart",
            run.format.by_line(run.view.stride).y.abs(),
            run.format.pitch()
        )),
    };
    if let Some(cause) = cause {
        return format!("{cause}: {} of {pixels} misread.", run.misread);
    }
    let whole = match run.format.bytes() / run.format.pitch() * run.padding() {
        _ if run.params.crop => format!("{pixels} read in place, with the whole picture's strides"),
        0 => format!("{pixels} in {} bytes, with no padding", run.format.bytes()),
        padding => format!("{pixels} in {} bytes, {padding} of them padding", run.format.bytes()),
    };
    format!("{whole}; {} starts at {}.", name(run, probe), sum(run.view, probe - run.corner))
}

pub fn warnings(run: &PixelFormats) -> Vec<String> {
    let mut warnings = Vec::new();
    match run.params.mistake {
        Mistake::IgnorePadding if run.padding() == 0 => {
            warnings.push(format!("These {}s have no padding, so this mistake changes nothing.", run.line()));
        }
        Mistake::BgrAsRgb if run.believed == run.format => {
            warnings.push("Red comes first in this format, so this mistake changes nothing. Choose BGR.".to_owned());
        }
        Mistake::RegionAsPacked if !run.params.crop => {
            warnings.push("With no region, this mistake only ignores the padding. Turn on crop.".to_owned());
        }
        _ => {}
    }
    match run.probe() {
        None => warnings.push("The region holds none of the picture's pixels.".to_owned()),
        Some(probe) if probe != run.params.probe => {
            warnings
                .push(format!("The probe is outside what is read, so the nearest pixel, {}, stands in.", point(probe)));
        }
        Some(_) => {}
    }
    if run.format.channels.len() == 3 && run.source.color.iter().any(|color| color[3] < 255) {
        warnings.push("This format has no alpha, so the picture's transparency is lost.".to_owned());
    }
    warnings
}
