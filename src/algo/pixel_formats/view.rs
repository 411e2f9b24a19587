//! One formula finds a byte in every format.

use glam::IVec2;

use super::{Event, Format};
use crate::trace::{Silent, Tracer};

/// A stride is how far the address moves for one step
/// in x, in y, or from one channel to the next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct View {
    /// The address of the first byte of pixel (0, 0).
    pub start: i32,
    pub stride: IVec2,
    pub channel_stride: i32,
}

impl View {
    pub fn address(self, pixel: IVec2, c: usize) -> i32 {
        self.start + pixel.x * self.stride.x + pixel.y * self.stride.y + c as i32 * self.channel_stride
    }

    /// A region is the same bytes with another start.
    /// Nothing is copied, and the strides stay.
    pub fn crop(self, corner: IVec2, tracer: &mut impl Tracer<Event>) -> Self {
        let region = Self { start: self.address(corner, 0), ..self };
        tracer.step(Event::Crop(region));
        region
    }
}

pub fn read(
    memory: &[u8],
    view: View,
    channels: &[usize],
    pixels: impl Iterator<Item = IVec2>,
    tracer: &mut impl Tracer<Event>,
) {
    for pixel in pixels {
        // With no alpha channel, a pixel is opaque.
        let mut color = [255; 4];
        for (c, &channel) in channels.iter().enumerate() {
            color[channel] = memory[view.address(pixel, c) as usize];
        }
        tracer.step(Event::Read { pixel, color });
    }
    tracer.step(Event::Done);
}

/// Lays a picture out in memory. The padding stays 0.
pub fn store(format: Format, color_at: impl Fn(IVec2) -> [u8; 4]) -> Vec<u8> {
    let view = format.view(&mut Silent);
    let mut memory = vec![0; format.bytes() as usize];
    for pixel in format.pixels(format.size) {
        let color = color_at(pixel);
        for (c, &channel) in format.channels.iter().enumerate() {
            memory[view.address(pixel, c) as usize] = color[channel];
        }
    }
    memory
}
