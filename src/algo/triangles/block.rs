//! Rectangles and rows of pixels.

use glam::{IVec2, ivec2};

/// The pixels from `min` up to, but short of, `end`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Block {
    pub min: IVec2,
    pub end: IVec2,
}

impl Block {
    pub fn count(self) -> usize {
        (self.end - self.min).element_product() as usize
    }

    /// Row by row from the bottom.
    pub fn pixels(self) -> impl Iterator<Item = IVec2> {
        (self.min.y..self.end.y).flat_map(move |y| Span { y, first: self.min.x, end: self.end.x }.pixels())
    }

    /// The four pixels in its corners.
    pub fn corners(self) -> [IVec2; 4] {
        let (min, max) = (self.min, self.end - 1);
        [min, ivec2(max.x, min.y), max, ivec2(min.x, max.y)]
    }

    /// The parts of the screen's grid of tiles that lie in this block.
    pub fn tiles(self, side: i32) -> impl Iterator<Item = Self> {
        let grid = Self { min: self.min / side, end: (self.end + side - 1) / side };
        grid.pixels().map(move |n| Self { min: self.min.max(n * side), end: self.end.min((n + 1) * side) })
    }
}

/// The pixels of row `y` from `first` up to, but short of, `end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    pub y: i32,
    pub first: i32,
    pub end: i32,
}

impl Span {
    pub fn count(self) -> usize {
        (self.end - self.first) as usize
    }

    pub fn pixels(self) -> impl Iterator<Item = IVec2> {
        (self.first..self.end).map(move |x| ivec2(x, self.y))
    }

    /// The fewest spans that hold `pixels`, from the bottom up.
    pub fn joining(pixels: Vec<IVec2>) -> Vec<Self> {
        let runs = pixels.chunk_by(|&a, &b| b == a + IVec2::X);
        let mut spans: Vec<Self> =
            runs.map(|run| Self { y: run[0].y, first: run[0].x, end: run[0].x + run.len() as i32 }).collect();
        spans.sort_unstable();
        spans.dedup_by(|next, span| {
            let touches = (next.y, next.first) == (span.y, span.end);
            if touches {
                span.end = next.end;
            }
            touches
        });
        spans
    }
}
