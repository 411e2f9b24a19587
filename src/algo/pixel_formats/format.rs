//! From the description of a format to its strides.

use glam::IVec2;

use super::{Event, View};
use crate::trace::Tracer;

/// A *line* is a row, or in column-major order a column.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Format {
    pub size: IVec2,
    /// What each byte of a pixel holds: 0 is red,
    /// 1 green, 2 blue and 3 alpha.
    pub channels: &'static [usize],
    pub column_major: bool,
    pub planar: bool,
    pub top_first: bool,
    /// Every line starts at a multiple of this.
    pub alignment: i32,
}

impl Format {
    /// (x, y) as (place in a line, line), and back.
    pub fn by_line(self, p: IVec2) -> IVec2 {
        if self.column_major { IVec2::new(p.y, p.x) } else { p }
    }

    pub fn planes(self) -> i32 {
        if self.planar { self.channels.len() as i32 } else { 1 }
    }

    /// The bytes that a pixel has in each plane.
    pub fn step(self) -> i32 {
        self.channels.len() as i32 / self.planes()
    }

    /// The bytes of a line that belong to pixels.
    pub fn used(self) -> i32 {
        self.by_line(self.size).x * self.step()
    }

    /// The bytes from one line to the next.
    pub fn pitch(self) -> i32 {
        let a = self.alignment;
        (self.used() + a - 1) / a * a
    }

    pub fn bytes(self) -> i32 {
        self.planes() * self.by_line(self.size).y * self.pitch()
    }

    pub fn view(self, tracer: &mut impl Tracer<Event>) -> View {
        let (used, pitch) = (self.used(), self.pitch());
        tracer.step(Event::Pad { used, pitch });

        let mut stride = self.by_line(IVec2::new(self.step(), pitch));
        let plane = self.bytes() / self.planes();
        let channel_stride = if self.planar { plane } else { 1 };
        let mut start = 0;
        if self.top_first {
            // y runs up, so row 0 comes last: walk backwards.
            start = (self.size.y - 1) * stride.y;
            stride.y = -stride.y;
        }
        let view = View { start, stride, channel_stride };
        tracer.step(Event::Strides(view));
        view
    }

    /// The pixels of a block, a line at a time.
    pub fn pixels(self, size: IVec2) -> impl Iterator<Item = IVec2> {
        let [length, lines] = self.by_line(size).to_array();
        (0..lines).flat_map(move |line| (0..length).map(move |i| self.by_line(IVec2::new(i, line))))
    }

    /// The way back: the pixel that owns an address,
    /// and which of its bytes that is. Padding has none.
    pub fn owner(self, address: i32) -> Option<(IVec2, usize)> {
        let lines = self.by_line(self.size).y;
        let (line, offset) = (address / self.pitch(), address % self.pitch());
        let mut pixel = self.by_line(IVec2::new(offset / self.step(), line % lines));
        if self.top_first {
            pixel.y = self.size.y - 1 - pixel.y;
        }
        let c = if self.planar { line / lines } else { offset % self.step() };
        (offset < self.used()).then_some((pixel, c as usize))
    }
}
