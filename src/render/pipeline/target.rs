//! What is drawn into: planes of colour, depth, stencil and ids, for a whole picture or for one pixel of it.

use glam::{IVec2, UVec2, Vec3, ivec2};
use rayon::prelude::*;

use super::{Compare, Counts};
use crate::framebuffer::{Framebuffer, Rgba};

/// The size of a picture, and which of it is wanted. A size alone converts into the whole.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    pub size: UVec2,
    /// If set, only this pixel is drawn, and every fragment that reaches it is recorded.
    pub probe: Option<IVec2>,
}

impl From<UVec2> for Frame {
    fn from(size: UVec2) -> Self {
        Self { size, probe: None }
    }
}

impl Frame {
    /// The pixels that are drawn: from the first corner up to, but short of, the second.
    pub(super) fn region(self) -> [IVec2; 2] {
        self.probe.map_or([IVec2::ZERO, self.size.as_ivec2()], |pixel| [pixel, pixel.saturating_add(IVec2::ONE)])
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// It would have been a fragment, had its triangle not been culled.
    Culled,
    Discarded,
    FailedStencil,
    FailedDepth,
    Passed,
}

/// A fragment that reached the probed pixel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Visit<P> {
    /// As the pass's [`Ids`](super::Ids) number it.
    pub primitive: Option<u32>,
    /// The index in its pass's triangles.
    pub triangle: usize,
    pub front: bool,
    pub weights: Vec3,
    /// What the fragment stage gave, whether or not it was stored.
    pub color: Option<P>,
    pub depth: f32,
    /// The depth that the pixel held before, and how the two were compared.
    pub stored: f32,
    pub test: Compare,
    /// The stencil value afterwards, if the pass used it.
    pub stencil: Option<u8>,
    pub fate: Fate,
}

/// Each plane runs row by row from the bottom. In a probe's frame it holds one pixel: go through [`Self::index`].
#[derive(Clone, Debug, PartialEq)]
pub struct Target<P> {
    pub(super) frame: Frame,
    pub color: Vec<P>,
    /// Window depth, at first 1.
    pub depth: Vec<f32>,
    /// The primitive plus one, at first 0.
    pub ids: Vec<u32>,
    /// Empty until a pass uses it, and then at first 0.
    pub stencil: Vec<u8>,
    /// The sum over every draw so far.
    pub counts: Counts,
    /// The fragments that reached the frame's probe, in order.
    pub visits: Vec<Visit<P>>,
}

impl<P: Copy + Send + Sync> Target<P> {
    pub fn new(frame: impl Into<Frame>, background: P) -> Self {
        let frame = frame.into();
        let [min, end] = frame.region();
        let count = (end - min).element_product() as usize;
        let (color, depth, ids) = (filled(background, count), filled(1.0, count), filled(0, count));
        Self { frame, color, depth, ids, stencil: Vec::new(), counts: Counts::default(), visits: Vec::new() }
    }

    pub fn size(&self) -> UVec2 {
        self.frame.size
    }

    /// Where `pixel` is in each plane, if it is there at all.
    #[inline]
    pub fn index(&self, pixel: IVec2) -> Option<usize> {
        let [min, end] = self.frame.region();
        let inside = pixel.cmpge(min).all() && pixel.cmplt(end).all();
        inside.then(|| (pixel.y - min.y) as usize * (end.x - min.x) as usize + (pixel.x - min.x) as usize)
    }

    /// A pass over every pixel, given its place, its value and its depth: to encode linear light, or to light a
    /// G-buffer. The other planes are kept, so more can be drawn afterwards.
    pub fn map<Q: Copy + Send + Sync>(self, shade: impl Fn(IVec2, P, f32) -> Q + Sync) -> Target<Q> {
        let Self { frame, color, depth, ids, stencil, counts, visits } = self;
        let [min, end] = frame.region();
        let width = (end.x - min.x).max(1) as u32;
        let place = |i: u32| min + ivec2((i % width) as i32, (i / width) as i32);
        let pixels = color.par_iter().zip(&depth).enumerate().with_min_len(1 << 12);
        let color = pixels.map(|(i, (&value, &depth))| shade(place(i as u32), value, depth)).collect();
        let revisit = |Visit { primitive, triangle, front, weights, color, depth, stored, test, stencil, fate }| {
            let color = Option::map(color, |value| shade(min, value, depth));
            Visit { primitive, triangle, front, weights, color, depth, stored, test, stencil, fate }
        };
        Target { frame, color, depth, ids, stencil, counts, visits: visits.into_iter().map(revisit).collect() }
    }
}

fn filled<T: Copy + Send + Sync>(value: T, count: usize) -> Vec<T> {
    (0..count).into_par_iter().with_min_len(1 << 17).map(move |_| value).collect()
}

impl From<Target<Rgba>> for Framebuffer {
    fn from(target: Target<Rgba>) -> Self {
        let [min, end] = target.frame.region();
        let mut framebuffer = Self::from_colors((end - min).as_uvec2(), target.color);
        (framebuffer.depth, framebuffer.ids) = (Some(target.depth), Some(target.ids));
        framebuffer
    }
}
