//! Crow's summed-area table: the mean of any upright box,
//! however large, from four look-ups.

use glam::{DVec2, DVec4, UVec2, Vec4, dvec2};

use super::{Event, Level};
use crate::geometry::Rect;
use crate::trace::Tracer;

pub struct SummedArea {
    pub size: UVec2,
    /// Entry (x, y) sums the texels left of x and below y.
    /// In f32, subtracting large sums would lose a small box.
    sums: Vec<DVec4>,
}

impl SummedArea {
    pub fn new(base: &Level) -> Self {
        let stride = base.size.x as usize + 1;
        let mut sums = vec![DVec4::ZERO; stride];
        sums.reserve_exact(stride * base.size.y as usize);
        for y in 0..base.size.y {
            let mut in_row = DVec4::ZERO;
            sums.push(in_row);
            for texel in base.row(y) {
                in_row += texel.as_dvec4();
                sums.push(in_row + sums[sums.len() - stride]);
            }
        }
        Self { size: base.size, sums }
    }

    /// The mean over a box of `size` texels around `uv`.
    pub fn mean(&self, uv: DVec2, size: DVec2, tracer: &mut impl Tracer<Event>) -> Vec4 {
        // A box of one texel is bilinear; less would be blocky.
        let size = size.max(DVec2::ONE);
        let region = Rect::centered(uv.fract_gl() * self.size.as_dvec2(), size);
        tracer.step(Event::Boxed(region));

        let [bottom_left, bottom_right, top_right, top_left] = region.corners();
        let mut total = DVec4::ZERO;
        for (at, sign) in [(top_right, 1.0), (top_left, -1.0), (bottom_right, -1.0), (bottom_left, 1.0)] {
            let sum = self.sum_to(at);
            total += sign * sum;
            tracer.step(Event::Corner { at, sign, sum });
        }
        let area = size.x * size.y;
        // What rounding leaves of an empty box is not a colour.
        let color = (total / area).map(|v| if v < 1e-8 { 0.0 } else { v }).as_vec4();
        tracer.step(Event::Mean { area, color });
        color
    }

    /// The sum from the origin to any point of the repeating
    /// texture: whole tiles, two strips, and a part of a tile.
    fn sum_to(&self, at: DVec2) -> DVec4 {
        let size = self.size.as_dvec2();
        let tiles = (at / size).floor();
        let rest = at - tiles * size;
        tiles.x * tiles.y * self.within_tile(size)
            + tiles.x * self.within_tile(dvec2(size.x, rest.y))
            + tiles.y * self.within_tile(dvec2(rest.x, size.y))
            + self.within_tile(rest)
    }

    /// Across one texel the sum grows bilinearly, so this is exact.
    fn within_tile(&self, at: DVec2) -> DVec4 {
        let cell = at.as_uvec2().min(self.size - 1);
        let (x, fraction) = (cell.x as usize, at - cell.as_dvec2());
        let across = |y| self.row(y)[x].lerp(self.row(y)[x + 1], fraction.x);
        across(cell.y).lerp(across(cell.y + 1), fraction.y)
    }

    pub fn row(&self, y: u32) -> &[DVec4] {
        let stride = self.size.x as usize + 1;
        &self.sums[y as usize * stride..][..stride]
    }
}
