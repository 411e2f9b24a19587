//! The pyramid: each level is the one before at half the size.

use glam::{UVec2, Vec4, uvec2};

use super::{Event, Level};
use crate::trace::Tracer;

pub fn build_pyramid(base: Level, shrink: Shrink, tracer: &mut impl Tracer<Event>) -> Vec<Level> {
    let mut levels = vec![base];
    tracer.step(Event::Built { level: 0 });

    while let Some(fine) = levels.last().filter(|last| last.size != UVec2::ONE) {
        let size = (fine.size / 2).max(UVec2::ONE);
        let coarse = Level::from_fn(size, |texel| {
            let mut sum = Vec4::ZERO;
            shrink.sources(texel, fine.size, size, |source, weight| {
                sum += weight * fine.row(source.y)[source.x as usize];
            });
            sum
        });
        levels.push(coarse);
        tracer.step(Event::Built { level: levels.len() - 1 });
    }
    levels
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shrink {
    /// Every texel underneath counts, by the area covered.
    Average,
    /// The mistake: keep one texel, and drop the rest.
    Decimate,
}

impl Shrink {
    /// Visits each fine texel that goes into a coarse one,
    /// with its weight.
    pub fn sources(self, texel: UVec2, fine: UVec2, coarse: UVec2, mut visit: impl FnMut(UVec2, f32)) {
        if self == Self::Decimate {
            return visit(2 * texel, 1.0);
        }
        for (y, height) in overlaps(texel.y, fine.y, coarse.y) {
            for (x, width) in overlaps(texel.x, fine.x, coarse.x) {
                visit(uvec2(x, y), width * height);
            }
        }
    }
}

/// The fine cells under coarse cell `i`, with their shares.
/// Halving 8 gives two halves. Halving 7 gives cells 2⅓ wide,
/// so that the odd one out is not lost.
pub fn overlaps(i: u32, fine: u32, coarse: u32) -> impl Iterator<Item = (u32, f32)> {
    // In units of 1 / (fine · coarse), every edge is whole.
    let (fine, coarse) = (u64::from(fine), u64::from(coarse));
    let (start, end) = (u64::from(i) * fine, u64::from(i + 1) * fine);
    (start / coarse..end.div_ceil(coarse)).map(move |k| {
        let shared = end.min((k + 1) * coarse) - start.max(k * coarse);
        (k as u32, shared as f32 / fine as f32)
    })
}
