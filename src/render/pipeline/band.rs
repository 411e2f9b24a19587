//! The tiles that threads share out: bands of whole rows, so that each owns a plain slice of every plane.

use glam::{IVec2, ivec2};
use rayon::prelude::*;

use super::setup::{Batch, Positions, columns_reached, set_up};
use super::{Counts, Cull, Pass, Target, Visit};

/// A band of a picture 1920 wide then fits in a core's own cache.
pub const ROWS: usize = 16;

/// One band's share of a draw, but for its colours.
pub struct Band<'a> {
    pub pass: &'a Pass<'a>,
    pub batches: &'a [Batch],
    /// The triangles of the target's earlier draws.
    pub earlier: u32,
    /// Counted from the bottom of the picture.
    pub index: usize,
    /// The first pixel of each slice.
    pub origin: IVec2,
    pub width: usize,
    /// The pixels that may be drawn.
    pub region: [IVec2; 2],
    pub depth: &'a mut [f32],
    pub ids: &'a mut [u32],
    /// Empty unless the pass has a stencil test.
    pub stencil: &'a mut [u8],
    pub counts: Counts,
}

/// Draws one band, given its colours. What it returns are the visits to a probed pixel.
pub type Painter<'a, P> = &'a (dyn Fn(&mut Band, &mut [P]) -> Vec<Visit<P>> + Sync);

impl<P: Copy + Send + Sync> Target<P> {
    /// Sets the triangles up, then paints every band that they reach.
    pub(super) fn in_bands(&mut self, pass: &Pass, positions: Positions, paint: Painter<P>) -> Counts {
        let [first, last] = self.frame.region();
        let [from, to] = pass.scissor.unwrap_or([first, last]);
        let [min, end] = [first.max(from).max(IVec2::ZERO), last.min(to).min(self.size().as_ivec2())];
        // The inspector also shows what culling kept from a pixel.
        let cull = if self.frame.probe.is_some() { Cull::None } else { pass.cull };
        let batches = set_up(&Pass { cull, ..*pass }, self.size(), [min, end], positions);

        if pass.stencil.is_some() {
            self.stencil.resize(self.depth.len(), 0);
        }
        let (width, earlier) = ((last.x - first.x).max(1) as usize, self.counts.triangles as u32);
        let mut stencils = self.stencil.chunks_mut(width * ROWS);
        let planes = self.depth.chunks_mut(width * ROWS).zip(self.ids.chunks_mut(width * ROWS));
        let mut bands = Vec::new();
        for (n, (colors, (depth, ids))) in self.color.chunks_mut(width * ROWS).zip(planes).enumerate() {
            let (origin, stencil) = (first + ivec2(0, (n * ROWS) as i32), stencils.next().unwrap_or_default());
            let index = origin.y.max(0) as usize / ROWS;
            if let Some(columns) = columns_reached(&batches, index) {
                let region =
                    [ivec2(columns.start, min.y.max(origin.y)), ivec2(columns.end, end.y.min(origin.y + ROWS as i32))];
                let counts = Counts::default();
                let band = Band {
                    pass,
                    batches: &batches,
                    earlier,
                    index,
                    origin,
                    width,
                    region,
                    depth,
                    ids,
                    stencil,
                    counts,
                };
                bands.push((band, colors));
            }
        }
        let visits = bands.par_iter_mut().with_max_len(1).map(|(band, colors)| {
            band.warm(band.depth);
            band.warm(band.ids);
            band.warm(colors);
            paint(band, colors)
        });
        self.visits.extend(visits.collect::<Vec<_>>().into_iter().flatten());

        let all = batches.iter().map(|batch| batch.counts).chain(bands.iter().map(|(band, _)| band.counts));
        let counts = all.fold(Counts::default(), |sum, counts| sum + counts);
        self.counts = self.counts + counts;
        counts
    }
}

impl Band<'_> {
    /// Brings the region of a plane into the cache. Memory delivers it far faster in order than as triangles ask for it.
    fn warm<T: Copy>(&self, plane: &[T]) {
        const CACHE_LINE: usize = 64;
        let Some(step) = CACHE_LINE.checked_div(size_of::<T>()) else { return };
        let [first, end] = self.region.map(|corner| (corner.x - self.origin.x) as usize);
        for row in plane.chunks(self.width) {
            for &value in row[first..end].iter().step_by(step.max(1)) {
                std::hint::black_box(value);
            }
        }
    }

    /// Where one of its pixels is in each slice.
    #[inline(always)]
    pub fn place(&self, pixel: IVec2) -> usize {
        (pixel.y - self.origin.y) as usize * self.width + (pixel.x - self.origin.x) as usize
    }
}
