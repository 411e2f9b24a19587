//! The framebuffer under every topic: colour, depth and id planes, with the origin at the bottom left.

pub mod color;
mod log;
mod viewport;

pub use color::Rgba;
pub use log::{Arrival, Deferred, PixelLog, Write};
pub use viewport::Viewport;

use glam::{IVec2, UVec2};

/// The most pixels along either side.
pub const MAX_SIDE: u32 = 4096;

/// Has the allocator keep the memory of one frame's planes for the next. Call it once, at the start.
///
/// glibc gives large freed blocks back to the system, and faulting fresh pages in takes longer than drawing on them.
/// But once a block of up to 32 MiB has been freed, it keeps blocks up to that size. Elsewhere this does nothing.
pub fn keep_freed_planes() {
    drop(std::hint::black_box(Vec::<u8>::with_capacity(31 << 20)));
}

#[derive(Clone, Debug, PartialEq)]
pub struct Framebuffer {
    size: UVec2,
    /// Row by row from the bottom. A pixel that nothing has written is [`color::CLEAR`].
    pub color: Vec<Rgba>,
    /// Window depth from 0 to 1; empty is 1.
    pub depth: Option<Vec<f32>>,
    /// The index of the primitive plus one; empty is 0.
    pub ids: Option<Vec<u32>>,
}

impl Framebuffer {
    pub fn new(size: UVec2) -> Self {
        Self::from_colors(size, vec![color::CLEAR; size.element_product() as usize])
    }

    /// Wraps colours that are given row by row from the bottom.
    pub fn from_colors(size: UVec2, color: Vec<Rgba>) -> Self {
        assert_eq!(color.len(), size.element_product() as usize, "one colour for each pixel");
        Self { size, color, depth: None, ids: None }
    }

    pub fn size(&self) -> UVec2 {
        self.size
    }

    /// Where `pixel` is in each plane, if it is in the framebuffer at all.
    pub fn index(&self, pixel: IVec2) -> Option<usize> {
        let inside = pixel.cmpge(IVec2::ZERO).all() && pixel.cmplt(self.size.as_ivec2()).all();
        inside.then(|| pixel.y as usize * self.size.x as usize + pixel.x as usize)
    }

    pub fn get(&self, pixel: IVec2) -> Option<Rgba> {
        self.index(pixel).map(|i| self.color[i])
    }

    /// The rows of one of this framebuffer's planes in the order of an image file: top first.
    pub fn top_down<'a, T>(&self, plane: &'a [T]) -> impl Iterator<Item = &'a [T]> + use<'a, T> {
        plane.chunks(self.size.x.max(1) as usize).rev()
    }

    /// The colour plane as the bytes of an RGBA image file.
    pub fn rgba_bytes(&self) -> Vec<u8> {
        self.top_down(&self.color).map(<[Rgba]>::as_flattened).collect::<Vec<_>>().concat()
    }
}
