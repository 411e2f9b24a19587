//! From indices to pieces in the window, sorted into bands: the vertex stage, clipping, the divide and culling.

use std::ops::Range;

use glam::{IVec2, UVec2, Vec2, Vec4, ivec2};
use rayon::prelude::*;

use super::band::ROWS;
use super::clip::{Corner, LEAST_W, clip};
use super::lanes::vectorized;
use super::piece::{Piece, bounds, twice_area};
use super::{Counts, Pass};

/// So many triangles are set up by one thread at a time.
const BATCH: usize = 8192;

/// A triangle is cut only if it reaches this many pixels across. Up to there, the edge functions cannot overflow.
const GUARD_BAND: f32 = (1 << 18) as f32;

const NO_COLUMNS: Range<i32> = Range { start: i32::MAX, end: 0 };

/// The bits of an outcode.
const SIDES: u32 = 0b1111;
const NEAR_OR_FAR: u32 = 0b11_0000;
const PAST_GUARD: u32 = 1 << 6;
const NOT_FINITE: u32 = 1 << 7;

/// Fills a slice with the clip positions of the vertices from an index on.
pub type Positions<'a> = &'a (dyn Fn(usize, &mut [Vec4]) + Sync);

/// A vertex in the window. Unless its outcode allows a division, the rest means nothing.
#[derive(Clone, Copy, Default)]
struct Projected {
    at: IVec2,
    depth: f32,
    outcode: u32,
}

#[derive(Clone, Copy)]
pub struct Window {
    /// In 256ths of a pixel.
    half: Vec2,
    /// The guard band, in device coordinates.
    guard: f32,
    in_depth: bool,
}

impl Window {
    pub fn new(size: UVec2, pass: &Pass) -> Self {
        let guard = GUARD_BAND / size.max_element() as f32;
        Self { half: size.as_vec2() * 128.0, guard, in_depth: !pass.depth_clamp }
    }

    pub fn cut(&self, triangle: [Vec4; 3]) -> Vec<Corner> {
        clip(triangle, self.guard.into(), self.in_depth)
    }

    #[inline(always)]
    fn project(&self, [x, y, z, w]: [f32; 4]) -> Projected {
        // Adding 1.5 · 2⁵² rounds to a whole number, ties to even, and leaves it in the lowest bits.
        let snap = |device: f32, half: f32| {
            ((f64::from(device) + 1.0) * f64::from(half) + 6_755_399_441_055_744.0).to_bits() as i32
        };
        let bit = |is_set: bool, bits: u32| if is_set { bits } else { 0 };
        let (reach, finite) = (self.guard * w, |value: f32| value.abs() < f32::INFINITY);
        let outcode = bit(x < -w, 1)
            | bit(x > w, 2)
            | bit(y < -w, 4)
            | bit(y > w, 8)
            | (bit(z < -w, 16) | bit(z > w, 32)) & bit(self.in_depth, NEAR_OR_FAR)
            | bit((x.abs() > reach) | (y.abs() > reach) | (w < LEAST_W), PAST_GUARD)
            | bit(!(finite(x) & finite(y) & finite(z) & finite(w)), NOT_FINITE);
        Projected { at: ivec2(snap(x / w, self.half.x), snap(y / w, self.half.y)), depth: z / w * 0.5 + 0.5, outcode }
    }

    /// For a corner of a cut triangle, which rounding may have left outside the guard band.
    fn project_cut(&self, corner: &Corner) -> Projected {
        let Projected { at, depth, outcode } = self.project(corner.clip.as_vec4().to_array());
        let limit = IVec2::splat(GUARD_BAND as i32 * 256);
        Projected { at: at.clamp(-limit, limit), depth, outcode }
    }
}

/// What came of a run of triangles.
pub struct Batch {
    pieces: Vec<Piece>,
    /// One for each band.
    bins: Vec<Bin>,
    pub counts: Counts,
}

/// The pieces that reach a band, and the columns from the first of them to the last.
#[derive(Clone)]
struct Bin {
    pieces: Vec<u32>,
    columns: Range<i32>,
}

/// Room that a thread uses again from batch to batch.
#[derive(Default)]
struct Scratch {
    clip: Vec<Vec4>,
    projected: Vec<Projected>,
}

/// Sets up every triangle of a pass, and keeps the pieces that may cover a pixel of `region`.
pub fn set_up(pass: &Pass, size: UVec2, region: [IVec2; 2], positions: Positions) -> Vec<Batch> {
    let setup = Setup { pass, window: Window::new(size, pass), region, positions };
    let batches =
        pass.triangles.par_chunks(BATCH).enumerate().map_init(Scratch::default, |scratch, (index, triangles)| {
            let triangles = if pass.is_cancelled() { &[] } else { triangles };
            let bins = vec![Bin { pieces: Vec::new(), columns: NO_COLUMNS }; size.y.div_ceil(ROWS as u32) as usize];
            let counts = Counts { triangles: triangles.len() as u64, ..Counts::default() };
            let mut batch = Batch { pieces: Vec::with_capacity(triangles.len()), bins, counts };
            vectorized!(_ => setup.fill(&mut batch, (index * BATCH) as u32, triangles, scratch));
            batch.pieces.shrink_to_fit();
            batch
        });
    batches.collect()
}

impl Batch {
    /// In the order in which they are drawn.
    #[inline(always)]
    pub fn pieces_in(&self, band: usize) -> impl Iterator<Item = &Piece> {
        self.bins[band].pieces.iter().map(|&index| &self.pieces[index as usize])
    }
}

/// The columns of a band that some piece may reach, if there are any.
pub fn columns_reached(batches: &[Batch], band: usize) -> Option<Range<i32>> {
    let each = batches.iter().filter_map(|batch| batch.bins.get(band)).map(|bin| &bin.columns);
    Some(each.fold(NO_COLUMNS, |all, one| all.start.min(one.start)..all.end.max(one.end))).filter(|all| !all.is_empty())
}

struct Setup<'a> {
    pass: &'a Pass<'a>,
    window: Window,
    region: [IVec2; 2],
    positions: Positions<'a>,
}

impl Setup<'_> {
    #[inline(always)]
    fn fill(&self, batch: &mut Batch, first: u32, triangles: &[[u32; 3]], scratch: &mut Scratch) {
        let indices = triangles.as_flattened();
        let (mut low, mut high) = (u32::MAX, 0);
        for &index in indices {
            (low, high) = (low.min(index), high.max(index));
        }
        // Neighbours in a mesh mostly share vertices, and then one sweep over the range does each vertex once.
        let shared: Range<usize> = low as usize..high as usize + 1;
        let is_compact = shared.len() <= indices.len();
        scratch.clip.resize(if is_compact { shared.len() } else { indices.len() }, Vec4::ZERO);
        if is_compact {
            (self.positions)(shared.start, &mut scratch.clip);
        } else {
            scratch.clip.chunks_mut(1).zip(indices).for_each(|(clip, &index)| (self.positions)(index as usize, clip));
        }
        scratch.projected.resize(scratch.clip.len(), Projected::default());
        let (clip, projected, window) = (&scratch.clip[..], &mut scratch.projected[..], self.window);
        for (projected, clip) in projected.iter_mut().zip(clip) {
            let &[x, y, z, w] = clip.as_ref();
            *projected = window.project([x, y, z, w]);
        }

        for (n, &[i, j, k]) in (0..).zip(triangles) {
            let [i, j, k] = if is_compact { [i - low, j - low, k - low] } else { [3 * n, 3 * n + 1, 3 * n + 2] };
            let corners @ [a, b, c] = [&projected[i as usize], &projected[j as usize], &projected[k as usize]];
            if a.outcode | b.outcode | c.outcode == 0 {
                let outcome = self.add(batch, corners, first + n, 0);
                outcome.count(&mut batch.counts);
            } else if a.outcode & b.outcode & c.outcode & (SIDES | NEAR_OR_FAR) != 0 {
                batch.counts.outside += 1;
            } else {
                self.add_crossing(batch, corners, [clip[i as usize], clip[j as usize], clip[k as usize]], first + n);
            }
        }
    }

    #[cold]
    fn add_crossing(&self, batch: &mut Batch, corners: [&Projected; 3], triangle: [Vec4; 3], index: u32) {
        let any = corners.iter().fold(0, |any, corner| any | corner.outcode);
        let misses = || corners.iter().all(|c| c.outcode != 0) && clip(triangle, 1.0, self.window.in_depth).len() < 3;
        if any & NOT_FINITE != 0 || misses() {
            batch.counts.outside += 1;
            return;
        }
        batch.counts.clipped += 1;
        let outcome = if any & !SIDES == 0 {
            self.add(batch, corners, index, 0)
        } else {
            let polygon: Vec<_> = self.window.cut(triangle).iter().map(|c| self.window.project_cut(c)).collect();
            let fan = (1..).zip(polygon.windows(2).skip(1));
            let outcomes = fan.map(|(fan, side)| self.add(batch, [&polygon[0], &side[0], &side[1]], index, fan));
            outcomes.max().unwrap_or(Outcome::Degenerate)
        };
        outcome.count(&mut batch.counts);
    }

    #[inline(always)]
    fn add(&self, batch: &mut Batch, [a, b, c]: [&Projected; 3], triangle: u32, fan: u32) -> Outcome {
        let corners = [a.at, b.at, c.at];
        let area = twice_area(corners);
        if area == 0 {
            return Outcome::Degenerate;
        }
        if self.pass.cull.drops(area > 0) {
            return Outcome::Culled;
        }
        let [min, end] = bounds(corners, self.region);
        if (min.x < end.x) & (min.y < end.y) {
            let index = batch.pieces.len() as u32;
            batch.pieces.push(Piece { corners, depths: [a.depth, b.depth, c.depth], triangle, fan });
            for bin in &mut batch.bins[min.y as usize / ROWS..(end.y as usize - 1) / ROWS + 1] {
                bin.pieces.push(index);
                bin.columns = bin.columns.start.min(min.x)..bin.columns.end.max(end.x);
            }
        }
        Outcome::Drawn
    }
}

/// A triangle that was cut into several counts as the one that got furthest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    Degenerate,
    Culled,
    Drawn,
}

impl Outcome {
    #[inline(always)]
    fn count(self, counts: &mut Counts) {
        match self {
            Self::Degenerate => counts.degenerate += 1,
            Self::Culled => counts.culled += 1,
            Self::Drawn => counts.drawn += 1,
        }
    }
}
