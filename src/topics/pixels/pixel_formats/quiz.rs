//! Problems and questions on `pixel-formats`.

use super::picture::{frame, square};
use super::words::NAMES;
use super::{Event, Params, PixelFormats};
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for PixelFormats {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let size = whole_point(random, [5, 4], [11, 7]);
        let corner = whole_point(random, [1, 1], [2, 1]);
        let Params { order, layout, channels, first_row, crop, .. } = *like;
        Some(Params {
            resolution: size.as_uvec2(),
            alignment: *random.pick(&[4, 4, 8, 16]),
            region: Rect { min: corner, max: size - dvec2(1.0, 0.0) },
            probe: corner.as_ivec2(),
            order,
            layout,
            channels,
            first_row,
            crop,
            ..Params::default()
        })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        // An odd width needs padding.
        let size = dvec2(f64::from(2 * random.whole(20, 40) + 1), f64::from(random.whole(30, 48)));
        params.resolution = size.as_uvec2();
        params.region = Rect { min: (0.2 * size).round(), max: (random.number(0.6, 0.8) * size).round() };
        params.probe = params.region.center().as_ivec2();
    }

    fn is_fair(&self) -> bool {
        self.padding() > 0
    }

    fn statement(&self) -> String {
        let Params { channels, alignment, crop, .. } = self.params;
        let ([width, height], line) = (self.format.size.to_array(), self.line());
        let layout = if self.format.planar { "one plane after another" } else { "interleaved" };
        let first = if self.format.top_first { "top" } else { "bottom" };
        let region = if crop {
            format!(" A region has its bottom left pixel at {}.", point(self.corner))
        } else {
            String::new()
        };
        format!(
            "A picture {width} pixels wide and {height} high is stored from address 0, {line} by {line}, starting at \
             the {first} left. Its channels are {channels}, a byte each, {layout}. Each {line} is padded to a multiple \
             of {alignment} bytes. Pixel (0, 0) is at the bottom left.{region}"
        )
    }

    /// No pixel is filled in, since the first gap would point at the answer.
    fn board(&self, _taken: usize) -> Canvas {
        frame(self, 0)
    }

    fn question(&self, step: usize) -> Option<Question> {
        let number = |ask: String, answer: i32| Question::new(ask, Answer::Number(answer.into()));
        let (line, pitch) = (self.line(), self.format.pitch());
        let known = format!("The pitch is {pitch}.");
        match self.trace.events()[step - 1] {
            Event::Pad { .. } => {
                Some(number(format!("What is the pitch: the bytes from one {line} to the next?"), pitch))
            }
            Event::Crop(view) => Some(number(format!("{known} At what address does the region start?"), view.start)),
            Event::Read { pixel, .. } => {
                // One pixel in each line but the first, at a place that skips about.
                let (place, length) = (self.format.by_line(pixel), self.format.by_line(self.extent).x);
                if place.y == 0 || place.y > 4 || place.x != (place.y * place.y + pitch / 4) % length {
                    return None;
                }
                let (at, c) = (self.corner + pixel, step % self.format.channels.len());
                let (address, name) = (self.view.address(pixel, c), NAMES[self.format.channels[c]]);
                Some(match place.y % 2 {
                    0 => Question::new(
                        format!("{known} Which pixel of the picture owns byte {address}?"),
                        Answer::Pixel(at, square(at)),
                    ),
                    _ => number(
                        format!("{known} What is the address of the {name} byte of the picture's pixel {}?", point(at)),
                        address,
                    )
                    .about([Mark::rect(square(at), Role::Current).width(3.0)]),
                })
            }
            Event::Strides(_) | Event::Done => None,
        }
    }

    fn is_worked(&self, step: usize) -> bool {
        !matches!(self.trace.events()[step - 1], Event::Read { .. }) || self.question(step).is_some()
    }

    fn working(&self) -> Vec<Working> {
        // On paper the pitch must not be printed under the question that asks for it.
        let known = format!("The pitch is {}. ", self.format.pitch());
        let asked = (1..=self.trace.len()).filter_map(|step| self.question(step));
        let rows = asked.map(|Question { ask, answer, .. }| vec![ask.replace(&known, ""), answer.written()]);
        vec![Working::new(&["question", "answer"], 1, rows)]
    }
}
