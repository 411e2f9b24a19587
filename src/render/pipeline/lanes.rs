//! Eight pixels at a time: a block of 4 × 2, row by row, in one vector. A `u8` is a mask, with lane 0 as its lowest bit.
//!
//! Only operations that IEEE 754 defines exactly are used, so every instruction set gives the same bits.

use bytemuck::{Pod, cast, cast_slice, cast_slice_mut};
use fearless_simd::prelude::*;
use fearless_simd::{i32x4, i32x8};
use glam::{IVec2, Vec4, ivec2};

pub const BLOCK: IVec2 = ivec2(4, 2);

pub type Lanes<T> = [T; 8];

/// Compiles `$work`, and all that is inlined into it, for each instruction set, and runs the best that there is.
macro_rules! vectorized {
    ($simd:pat => $work:expr) => {
        fearless_simd::dispatch!(fearless_simd::Level::new(), $simd => $work)
    };
}
pub(crate) use vectorized;

/// As `array::from_fn`, but sure to be inlined.
#[inline(always)]
pub fn lanes<T: Copy + Default>(value: impl Fn(usize) -> T) -> Lanes<T> {
    let (mut values, mut lane) = ([T::default(); 8], 0);
    while lane < 8 {
        values[lane] = value(lane);
        lane += 1;
    }
    values
}

/// Where a lane is in its block.
#[inline(always)]
pub fn offset(lane: usize) -> IVec2 {
    ivec2(lane as i32 & 3, lane as i32 >> 2)
}

/// Clamps to 0..1, and takes NaN to 0.
#[inline(always)]
pub fn unit_range(value: f32) -> f32 {
    let value = if value > 0.0 { value } else { 0.0 };
    if value < 1.0 { value } else { 1.0 }
}

/// [`offset`] for every lane: x, then y.
#[inline(always)]
pub fn offsets<S: Simd>(simd: S) -> [i32x8<S>; 2] {
    [[0, 1, 2, 3, 0, 1, 2, 3].simd_into(simd), [0, 0, 0, 0, 1, 1, 1, 1].simd_into(simd)]
}

/// The lanes that are negative.
#[inline(always)]
pub fn negative(values: Lanes<i32>) -> u8 {
    let [low, high]: [[f32; 4]; 2] = cast(values);
    (Vec4::from_array(low).is_negative_bitmask() | Vec4::from_array(high).is_negative_bitmask() << 4) as u8
}

/// The lanes of a mask, in order.
#[inline(always)]
pub fn each(mut mask: u8) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (mask != 0).then_some(mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        lane
    })
}

/// One band of a plane that has four bytes to a pixel, read and written a block at a time.
pub struct Blocks<'a> {
    pixels: &'a mut [[u8; 4]],
    width: usize,
    bottom: i32,
}

impl<'a> Blocks<'a> {
    #[inline(always)]
    pub fn new<T: Pod>(pixels: &'a mut [T], width: usize, bottom: i32) -> Self {
        Self { pixels: cast_slice_mut(pixels), width, bottom }
    }

    /// Where the block starts, and whether all of it is within the plane.
    #[inline(always)]
    fn find(&self, corner: IVec2) -> (usize, bool) {
        let (x, y) = (corner.x as u32 as usize, (corner.y - self.bottom) as u32 as usize);
        let at = y * self.width + x;
        (at, x + 4 <= self.width && at + self.width + 4 <= self.pixels.len())
    }

    /// Lanes that hang over the edge hold anything.
    #[inline(always)]
    pub fn load<S: Simd>(&self, simd: S, corner: IVec2) -> i32x8<S> {
        let (at, is_whole) = self.find(corner);
        if is_whole {
            self.row(simd, at).combine(self.row(simd, at + self.width))
        } else {
            self.load_at_edge(at).simd_into(simd)
        }
    }

    /// Writes the lanes of `mask`, which all lie within the plane.
    #[inline(always)]
    pub fn store<S: Simd>(&mut self, simd: S, corner: IVec2, mask: u8, values: i32x8<S>) {
        let (at, is_whole) = self.find(corner);
        if !is_whole {
            return self.store_at_edge(at, mask, values.into());
        }
        let bits: i32x8<S> = [1, 2, 4, 8, 16, 32, 64, 128].simd_into(simd);
        let (bottom, top) = (bits & i32::from(mask)).simd_eq(bits).select(values, self.load(simd, corner)).split();
        self.pixels[at..at + 4].copy_from_slice(cast_slice(bottom.as_slice()));
        self.pixels[at + self.width..][..4].copy_from_slice(cast_slice(top.as_slice()));
    }

    #[inline(always)]
    fn row<S: Simd>(&self, simd: S, at: usize) -> i32x4<S> {
        bytemuck::pod_read_unaligned::<[i32; 4]>(self.pixels[at..at + 4].as_flattened()).simd_into(simd)
    }

    #[cold]
    fn load_at_edge(&self, at: usize) -> Lanes<i32> {
        lanes(|lane| self.pixels.get(at + lane / 4 * self.width + lane % 4).copied().map_or(0, cast))
    }

    #[cold]
    fn store_at_edge(&mut self, at: usize, mask: u8, values: Lanes<i32>) {
        each(mask).for_each(|lane| self.pixels[at + lane / 4 * self.width + lane % 4] = cast(values[lane]));
    }
}
