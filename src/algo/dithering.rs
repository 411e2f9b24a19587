//! Showing many shades with few levels, one channel at a time.

use glam::{IVec2, ivec2};

use crate::trace::Tracer;

#[derive(Clone, Copy, Debug)]
pub enum Event {
    Pixel { at: IVec2, value: f64, threshold: f64, level: usize },
    Row { y: i32 },
    Done,
}

/// The values that can be shown, in rising order.
pub struct Levels(pub Vec<f64>);

impl Levels {
    /// The level below `value`, and how far `value` is towards the next.
    pub fn locate(&self, value: f64) -> (usize, f64) {
        let inner = &self.0[1..self.0.len() - 1];
        let below = inner.partition_point(|&level| level <= value);
        let (low, high) = (self.0[below], self.0[below + 1]);
        (below, (value - low) / (high - low))
    }

    /// A threshold of ½ gives the nearest level.
    pub fn choose(&self, value: f64, threshold: f64) -> usize {
        let (below, fraction) = self.locate(value);
        below + usize::from(fraction >= threshold)
    }
}

/// The order in which pixels are visited. Row 0 is at the bottom.
#[derive(Clone, Copy)]
pub struct Path {
    pub size: IVec2,
    pub downwards: bool,
    pub serpentine: bool,
}

impl Path {
    /// The way along the row and the way to the next row, each ±1.
    pub fn heading(self, row: i32) -> IVec2 {
        let back = self.serpentine && row % 2 == 1;
        ivec2(if back { -1 } else { 1 }, if self.downwards { -1 } else { 1 })
    }

    /// The pixel that is visited `n`th in the `row`th row.
    pub fn pixel(self, n: i32, row: i32) -> IVec2 {
        let forwards = self.heading(row).cmpgt(IVec2::ZERO);
        IVec2::select(forwards, ivec2(n, row), self.size - 1 - ivec2(n, row))
    }

    /// Where a pixel is stored.
    pub fn index(self, at: IVec2) -> usize {
        (at.y * self.size.x + at.x) as usize
    }
}

/// Rounding, noise and ordered dithering differ only in `threshold`.
pub fn by_threshold(
    image: &[f64],
    path: Path,
    levels: &Levels,
    mut threshold: impl FnMut(IVec2) -> f64,
    tracer: &mut impl Tracer<Event>,
) -> Vec<u8> {
    let mut chosen = vec![0; image.len()];
    for row in 0..path.size.y {
        for n in 0..path.size.x {
            let at = path.pixel(n, row);
            let (value, threshold) = (image[path.index(at)], threshold(ivec2(n, row)));
            let level = levels.choose(value, threshold);
            chosen[path.index(at)] = level as u8;
            tracer.step(Event::Pixel { at, value, threshold, level });
        }
        tracer.step(Event::Row { y: path.pixel(0, row).y });
    }
    tracer.step(Event::Done);
    chosen
}

/// An entry of Bayer's matrix, which repeats, and whose side is a power of two.
pub fn bayer(side: i32, at: IVec2) -> i32 {
    const SMALLEST: [[i32; 2]; 2] = [[0, 2], [3, 1]];
    if side == 1 {
        return 0;
    }
    // Four copies of the matrix of half the side take turns, so that
    // entries that are close in value are far apart.
    let quarter = (at & (side - 1)) >> (side.ilog2() - 1);
    4 * bayer(side / 2, at) + SMALLEST[quarter.y as usize][quarter.x as usize]
}

/// Steps along the row and on to the next, with the sixteenths that go there.
pub const SHARES: [(IVec2, f64); 4] = [(ivec2(1, 0), 7.0), (ivec2(-1, 1), 3.0), (ivec2(0, 1), 5.0), (ivec2(1, 1), 1.0)];

/// Rounds each pixel, and hands its error to those that are still to come.
pub fn floyd_steinberg(
    mut image: Vec<f64>,
    path: Path,
    levels: &Levels,
    threshold: f64,
    error_of: impl Fn(f64, f64) -> f64,
    tracer: &mut impl Tracer<Event>,
) -> Vec<u8> {
    let mut chosen = vec![0; image.len()];
    for row in 0..path.size.y {
        for n in 0..path.size.x {
            let at = path.pixel(n, row);
            let value = image[path.index(at)];
            let level = levels.choose(value, threshold);
            chosen[path.index(at)] = level as u8;
            let error = error_of(value, levels.0[level]);
            for (step, sixteenths) in SHARES {
                let to = at + step * path.heading(row);
                // A share that falls off the edge is lost.
                if to.cmpge(IVec2::ZERO).all() && to.cmplt(path.size).all() {
                    image[path.index(to)] += error * (sixteenths / 16.0);
                }
            }
            tracer.step(Event::Pixel { at, value, threshold, level });
        }
        tracer.step(Event::Row { y: path.pixel(0, row).y });
    }
    tracer.step(Event::Done);
    chosen
}
