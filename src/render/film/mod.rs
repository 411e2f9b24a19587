//! A picture that gathers its samples over several passes, each of which ends by the clock.
//!
//! The clock decides only how far each tile has come. A pixel's samples are always added in order, so the finished
//! picture is the same however the work was shared out.

#[cfg(test)]
mod tests;

use std::sync::{Arc, LazyLock, OnceLock};
use std::time::{Duration, Instant};

use glam::{DVec3, IVec2, UVec2, Vec3, uvec2};
use rayon::prelude::*;

use crate::framebuffer::{Framebuffer, Rgba, color};
use crate::trace::Cancel;

const FIRST_PASS: Duration = Duration::from_millis(12);
const LATER_PASS: Duration = Duration::from_millis(50);

/// Of a tile, in pixels.
const SIDE: u32 = 16;
const AREA: u64 = (SIDE * SIDE) as u64;

static PIXELS: LazyLock<Order> = LazyLock::new(|| Order::new(UVec2::splat(SIDE)));

#[derive(Clone)]
pub struct Film {
    size: UVec2,
    samples: u32,
    order: Arc<Order>,
    /// In `order`. A pass copies only those that it adds to.
    tiles: Arc<[Arc<Tile>]>,
    picture: Arc<OnceLock<Arc<Framebuffer>>>,
}

impl Film {
    /// A black film that will take so many samples in each pixel, and at least one.
    pub fn new(size: UVec2, samples: u32) -> Self {
        let order = Arc::new(Order::new(size.map(|side| side.div_ceil(SIDE))));
        let tiles = std::iter::repeat_n(Arc::default(), order.cells.len()).collect();
        Self { size, samples: samples.max(1), order, tiles, picture: Arc::default() }
    }

    /// The film after one more pass, on all cores. A sample that is not finite counts as black.
    pub fn exposed(&self, cancel: &Cancel, sample: impl Fn(IVec2, u32) -> Vec3 + Sync) -> Self {
        let is_first = self.tiles.iter().all(|tile| tile.done == 0);
        self.exposed_for(if is_first { FIRST_PASS } else { LATER_PASS }, cancel, &sample)
    }

    /// As [`Self::exposed`], for a topic that has other work to fit into the same frame.
    pub fn exposed_for(&self, time: Duration, cancel: &Cancel, sample: &(dyn Fn(IVec2, u32) -> Vec3 + Sync)) -> Self {
        if least_done(&self.tiles) >= self.work() {
            return self.clone();
        }
        let mut tiles = self.tiles.to_vec();
        let pass = Pass { size: self.size, end: Instant::now() + time, cancel, sample };
        loop {
            // Each round halves the blocks until they are pixels. After that it adds whole samples.
            let goal = match least_done(&tiles) {
                done if done >= self.work() => break,
                0 => 1,
                done if done < AREA => 4 << (done.ilog2() & !1),
                done => ((done / AREA + 1 + (done / AREA / 8).min(7)) * AREA).min(self.work()),
            };
            let mut behind = tiles.iter_mut().zip(&self.order.cells).filter(|(tile, _)| tile.done < goal);
            // However late it is, a pass gets somewhere.
            let first = behind.next();
            let queue = first.into_iter().chain(behind.take_while(|_| !pass.is_over(Instant::now())));
            queue.par_bridge().for_each(|(tile, cell)| pass.expose(Arc::make_mut(tile), cell * SIDE, goal));
            if pass.is_over(Instant::now()) {
                break;
            }
        }
        Self { tiles: tiles.into(), picture: Arc::default(), ..self.clone() }
    }

    /// The same film with another number of samples to reach. Whatever has gone beyond that starts again.
    pub fn with_samples(&self, samples: u32) -> Self {
        let film = Self { samples: samples.max(1), ..self.clone() };
        if self.tiles.iter().all(|tile| tile.done <= film.work()) {
            return film;
        }
        let kept = |tile: &Arc<Tile>| if tile.done <= film.work() { tile.clone() } else { Arc::default() };
        Self { tiles: self.tiles.iter().map(kept).collect(), picture: Arc::default(), ..film }
    }

    /// From 0 to exactly 1.
    pub fn progress(&self) -> f64 {
        let left: u64 = self.tiles.iter().map(|tile| self.work() - tile.done).sum();
        1.0 - left as f64 / (self.work() as f64 * self.tiles.len().max(1) as f64)
    }

    /// How many samples every pixel has by now.
    pub fn samples_taken(&self) -> u32 {
        (least_done(&self.tiles).min(self.work()) / AREA) as u32
    }

    /// The mean of a pixel's samples so far. One that has none shows its block's, and one outside the film is black.
    pub fn light(&self, pixel: IVec2) -> Vec3 {
        let pixel = pixel.as_uvec2();
        if pixel.cmpge(self.size).any() {
            return Vec3::ZERO;
        }
        match self.tiles[self.order.rank(pixel / SIDE)].as_ref() {
            Tile { done: 0, .. } => self.borrowed(pixel / SIDE),
            tile => tile.mean(PIXELS.nearest(pixel % SIDE, |rank| rank < tile.sums.len())),
        }
    }

    /// The mean of [`Self::light`] over the picture.
    pub fn mean(&self) -> DVec3 {
        let sum = |&cell: &UVec2| {
            let (lights, used) = (self.developed_tile(cell, &|light| light), self.size - cell * SIDE);
            let rows = lights.chunks(SIDE as usize).take(used.y as usize);
            rows.flat_map(|row| row.iter().take(used.x as usize)).map(|light| light.as_dvec3()).sum()
        };
        let sums: Vec<DVec3> = self.order.cells.par_iter().map(sum).collect();
        sums.iter().sum::<DVec3>() / f64::from(self.size.element_product().max(1))
    }

    /// Clipped, encoded as sRGB, and opaque.
    pub fn picture(&self) -> Arc<Framebuffer> {
        if let Some(picture) = self.picture.get() {
            return picture.clone();
        }
        // Outside the lock, since a thread that waits for rayon may be handed a job that asks for this picture.
        let picture = self.developed(|light| {
            [color::encode_byte(light.x), color::encode_byte(light.y), color::encode_byte(light.z), 255]
        });
        self.picture.get_or_init(|| picture).clone()
    }

    /// The picture, with each pixel's light turned into a colour by `develop`.
    pub fn developed(&self, develop: impl Fn(Vec3) -> Rgba + Sync) -> Arc<Framebuffer> {
        let mut picture = Framebuffer::new(self.size);
        let (width, side) = (self.size.x.max(1) as usize, SIDE as usize);
        picture.color.par_chunks_mut(width * side).enumerate().for_each(|(y, band)| {
            for x in 0..self.order.size.x {
                let colors = self.developed_tile(uvec2(x, y as u32), &develop);
                for (row, colors) in band.chunks_mut(width).zip(colors.chunks(side)) {
                    row[x as usize * side..].iter_mut().zip(colors).for_each(|(pixel, color)| *pixel = *color);
                }
            }
        });
        Arc::new(picture)
    }

    /// Row by row. A coarse block is developed only once.
    fn developed_tile<T: Copy>(&self, cell: UVec2, develop: &impl Fn(Vec3) -> T) -> [T; AREA as usize] {
        let tile = &self.tiles[self.order.rank(cell)];
        let mut colors = [develop(if tile.done == 0 { self.borrowed(cell) } else { tile.mean(0) }); _];
        if tile.done <= 1 {
            return colors;
        }
        let index = |at: UVec2| (at.y * SIDE + at.x) as usize;
        for (rank, &at) in PIXELS.cells.iter().enumerate().skip(1) {
            colors[index(at)] =
                if rank < tile.sums.len() { develop(tile.mean(rank)) } else { colors[index(coarser(at))] };
        }
        colors
    }

    /// What a tile shows until it has a sample of its own.
    fn borrowed(&self, cell: UVec2) -> Vec3 {
        let tile = &self.tiles[self.order.nearest(cell, |rank| self.tiles[rank].done > 0)];
        if tile.done > 0 { tile.mean(0) } else { Vec3::ZERO }
    }

    /// The `done` of a finished tile.
    fn work(&self) -> u64 {
        u64::from(self.samples) * AREA
    }
}

fn least_done(tiles: &[Arc<Tile>]) -> u64 {
    tiles.iter().map(|tile| tile.done).min().unwrap_or(u64::MAX)
}

#[derive(Clone, Default)]
struct Tile {
    /// In the order of [`PIXELS`], as far as there are any.
    sums: Vec<Vec3>,
    /// The samples taken: the first of every pixel, then the second, and so on. Pixels beyond the film count too.
    done: u64,
}

impl Tile {
    #[inline]
    fn mean(&self, rank: usize) -> Vec3 {
        let count = self.done / AREA + u64::from((rank as u64) < self.done % AREA);
        (self.sums[rank] / count as u32 as f32).clamp(Vec3::MIN, Vec3::MAX)
    }
}

struct Pass<'a> {
    size: UVec2,
    end: Instant,
    cancel: &'a Cancel,
    sample: &'a (dyn Fn(IVec2, u32) -> Vec3 + Sync),
}

impl Pass<'_> {
    fn is_over(&self, now: Instant) -> bool {
        now >= self.end || self.cancel.is_cancelled()
    }

    /// Brings the tile's `done` up to `goal`, or as near as time allows.
    fn expose(&self, tile: &mut Tile, corner: UVec2, goal: u64) {
        let (cells, mut batch, mut before) = (&PIXELS.cells, 1, Instant::now());
        tile.sums.reserve_exact((goal.min(AREA) as usize).saturating_sub(tile.sums.len()));
        while tile.done < goal {
            let end = goal.min(tile.done + batch);
            tile.sums.resize(end.min(AREA) as usize, Vec3::ZERO);
            for turn in tile.done..end {
                let rank = (turn % AREA) as usize;
                let pixel = corner + cells[rank];
                if pixel.cmplt(self.size).all() {
                    let light = (self.sample)(pixel.as_ivec2(), (turn / AREA) as u32);
                    tile.sums[rank] += if light.is_finite() { light } else { Vec3::ZERO };
                }
            }
            tile.done = end;
            let now = Instant::now();
            if self.is_over(now) {
                return;
            }
            // Reading the clock costs as much as a cheap sample, but dear ones must not overrun it.
            batch = if now - before < Duration::from_micros(100) { (batch * 4).min(64) } else { batch.div_ceil(2) };
            before = now;
        }
    }
}

/// The cells of a grid from coarse to fine: the corners of the largest blocks, then of their quarters, and so on.
struct Order {
    size: UVec2,
    cells: Vec<UVec2>,
    /// Where each cell is in `cells`, row by row.
    ranks: Vec<u32>,
}

impl Order {
    fn new(size: UVec2) -> Self {
        let mut cells: Vec<_> = (0..size.y).flat_map(|y| (0..size.x).map(move |x| uvec2(x, y))).collect();
        cells.sort_by_key(|cell| std::cmp::Reverse((cell.x | cell.y).trailing_zeros()));
        let mut ranks = vec![0; cells.len()];
        cells.iter().zip(0..).for_each(|(cell, rank)| ranks[(cell.y * size.x + cell.x) as usize] = rank);
        Self { size, cells, ranks }
    }

    fn rank(&self, cell: UVec2) -> usize {
        self.ranks[(cell.y * self.size.x + cell.x) as usize] as usize
    }

    /// The rank of the corner of the smallest block round `cell` that is ready, or else 0.
    fn nearest(&self, mut cell: UVec2, is_ready: impl Fn(usize) -> bool) -> usize {
        while cell != UVec2::ZERO && !is_ready(self.rank(cell)) {
            cell = coarser(cell);
        }
        self.rank(cell)
    }
}

/// The corner of the block that was cut in four to give this one.
#[inline]
fn coarser(cell: UVec2) -> UVec2 {
    let bits = cell.x | cell.y;
    cell & !(bits & bits.wrapping_neg())
}
