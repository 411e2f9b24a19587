//! Pixel formats: how a picture, which has rows, columns and channels, lies in memory, which has only addresses.

mod format;
#[cfg(test)]
mod tests;
mod view;

pub use format::Format;
pub use view::{View, read, store};

use glam::IVec2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// A line of `used` bytes was padded to `pitch`.
    Pad {
        used: i32,
        pitch: i32,
    },
    /// The whole picture's start and strides were found.
    Strides(View),
    /// The start was moved to a region's corner.
    Crop(View),
    /// A pixel, counted from the view's corner, was put together from its bytes.
    Read {
        pixel: IVec2,
        color: [u8; 4],
    },
    Done,
}
