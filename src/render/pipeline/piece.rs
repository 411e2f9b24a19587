//! A triangle in the window: the pixels that it covers, and the planes of what varies across it.

use std::ops::{Add, Mul, Sub};

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, i32x8};
use glam::{DVec2, DVec3, IVec2, UVec2, Vec3, Vec4, ivec2};

use super::fragment::Interpolator;
use super::lanes::{BLOCK, negative, offset, offsets, unit_range};
use super::setup::Window;
use super::{Interpolation, Pass, Varying};

/// Coordinates count 256ths of a pixel.
const SHIFT: i32 = 8;
const PIXEL: i32 = 1 << SHIFT;

/// In a box wider than this, it pays to work out where each row of blocks starts and ends.
const WIDE: i32 = 32;

/// Within a box smaller than this, every edge function fits in 32 bits.
const HUGE: i32 = 1024 * PIXEL;

/// A triangle with some area, or one of the fan that clipping made of it.
#[derive(Clone, Copy)]
pub struct Piece {
    pub corners: [IVec2; 3],
    pub depths: [f32; 3],
    pub triangle: u32,
    /// 0 for a whole triangle. Otherwise its corners are 0, `fan` and `fan` + 1 of the clipped polygon.
    pub fan: u32,
}

/// Positive if the corners are counter-clockwise.
#[inline(always)]
pub fn twice_area([a, b, c]: [IVec2; 3]) -> i64 {
    (b - a).as_i64vec2().perp_dot((c - a).as_i64vec2())
}

/// The pixels of `region` whose centres are in the corners' bounding box. Like it, it stops short of its second corner.
#[inline(always)]
pub fn bounds([a, b, c]: [IVec2; 3], [min, end]: [IVec2; 2]) -> [IVec2; 2] {
    let (low, high) = (a.min(b).min(c) + (PIXEL / 2 - 1), a.max(b).max(c) + PIXEL / 2);
    [(low >> SHIFT).max(min), (high >> SHIFT).min(end)]
}

/// Something that is linear in the window.
#[derive(Clone, Copy)]
pub struct Plane<T> {
    /// In pixels, less the half that leads to a pixel's centre.
    origin: DVec2,
    at_origin: T,
    dx: T,
    dy: T,
}

impl<T: Copy + Add<Output = T> + Mul<f64, Output = T>> Plane<T> {
    #[inline(always)]
    pub fn at(&self, pixel: IVec2) -> T {
        let way = pixel.as_dvec2() - self.origin;
        self.at_origin + self.dy * way.y + self.dx * way.x
    }
}

impl Plane<f64> {
    /// The window depth in one lane of the block at `corner`.
    #[inline(always)]
    pub fn depth(&self, corner: IVec2, lane: usize) -> f32 {
        let offset = offset(lane).as_vec2();
        unit_range(self.at(corner) as f32 + (offset.x * self.dx as f32 + offset.y * self.dy as f32))
    }

    /// The very same for every lane.
    #[inline(always)]
    pub fn depths<S: Simd>(&self, simd: S, corner: IVec2) -> f32x8<S> {
        let [x, y] = offsets(simd);
        let (x, y): (f32x8<S>, f32x8<S>) = (x.to_float(), y.to_float());
        let depths = x * self.dx as f32 + y * self.dy as f32 + self.at(corner) as f32;
        depths.simd_gt(0.0).select(depths, f32x8::splat(simd, 0.0)).min(1.0)
    }
}

/// An edge function of whole pixels, which is negative outside.
struct Edge {
    at_zero: i64,
    step: IVec2,
}

impl Edge {
    /// `turn` is 1 if the inside is on the left of `from` → `to`, and −1 if it is on the right.
    #[inline(always)]
    fn new(from: IVec2, to: IVec2, turn: i32) -> Self {
        let step = (to - from).perp() * turn;
        // The top-left rule: any other edge gives up the points that lie exactly on it.
        let is_kept = (step.x > 0) | ((step.x == 0) & (step.y < 0));
        let exact = step.as_i64vec2().dot((PIXEL / 2 - from).as_i64vec2()) - i64::from(!is_kept);
        // From pixel to pixel it changes by multiples of 256, so its lowest bits can never change its sign.
        Self { at_zero: exact >> SHIFT, step }
    }

    #[inline(always)]
    fn at(&self, pixel: IVec2) -> i64 {
        self.at_zero + self.step.as_i64vec2().dot(pixel.as_i64vec2())
    }

    /// Its values in the block at `corner`, whose pixels are `x` and `y`.
    #[inline(always)]
    fn in_block<S: Simd>(&self, corner: IVec2, [x, y]: [i32x8<S>; 2], is_huge: bool) -> i32x8<S> {
        if is_huge {
            // Far from the edge only the sign matters.
            let [x, y] = offsets(x.simd);
            x * self.step.x + y * self.step.y + self.at(corner).clamp(-1 << 30, 1 << 30) as i32
        } else {
            // The terms may wrap round, but their sum fits.
            x * self.step.x + (y * self.step.y + self.at_zero as i32)
        }
    }

    /// Narrows the columns from `first` up to `end` to those where a row of blocks may be inside.
    #[inline(always)]
    fn narrow(&self, y: i32, [first, end]: [i32; 2]) -> [i32; 2] {
        let (best, step) = (self.at(ivec2(0, y)) + i64::from(self.step.y.max(0)), i64::from(self.step.x));
        match step {
            0 => [first, if best < 0 { first } else { end }],
            1.. => [(-best / step).max(first.into()).min(end.into()) as i32, end],
            _ => [first, (-best / step + 1).max(first.into()).min(end.into()) as i32],
        }
    }
}

impl Piece {
    #[inline(always)]
    pub fn is_front(&self) -> bool {
        twice_area(self.corners) > 0
    }

    /// Visits the blocks in which it covers some pixel of `region`, with the mask of those pixels.
    #[inline(always)]
    pub fn cover<S: Simd>(&self, simd: S, region: [IVec2; 2], mut visit: impl FnMut(IVec2, u8)) {
        let ([a, b, c], [min, end]) = (self.corners, bounds(self.corners, region));
        let is_huge = (a.max(b).max(c) - a.min(b).min(c)).max_element() >= HUGE;
        let turn = if self.is_front() { 1 } else { -1 };
        let [p, q, r] = [Edge::new(b, c, turn), Edge::new(c, a, turn), Edge::new(a, b, turn)];
        let [across, up] = offsets(simd);
        let mut corner = min & -BLOCK;
        while corner.y < end.y {
            let mut columns = [min.x, end.x];
            if end.x - min.x > WIDE {
                columns = r.narrow(corner.y, q.narrow(corner.y, p.narrow(corner.y, columns)));
            }
            corner.x = columns[0] & -BLOCK.x;
            while corner.x < columns[1] {
                let pixels @ [x, y] = [across + corner.x, up + corner.y];
                // One negative value puts a pixel outside, and sets the sign bit of them all together.
                let signs = ((y - min.y) | (end.y - 1 - y))
                    | (x - min.x)
                    | (end.x - 1 - x)
                    | p.in_block(corner, pixels, is_huge)
                    | q.in_block(corner, pixels, is_huge)
                    | r.in_block(corner, pixels, is_huge);
                let covered = !negative(signs.into());
                if covered != 0 {
                    visit(corner, covered);
                }
                corner.x += BLOCK.x;
            }
            corner.y += BLOCK.y;
        }
    }

    /// The plane through a value at each corner.
    #[inline(always)]
    fn plane<T: Copy + Sub<Output = T> + Mul<f64, Output = T>>(&self, [first, second, third]: [T; 3]) -> Plane<T> {
        let [a, b, c] = self.corners;
        let scale = f64::from(PIXEL) / twice_area(self.corners) as f64;
        let (u, v) = ((b - a).as_dvec2() * scale, (c - a).as_dvec2() * scale);
        let (along_u, along_v) = (second - first, third - first);
        let origin = (a - PIXEL / 2).as_dvec2() / f64::from(PIXEL);
        Plane { origin, at_origin: first, dx: along_u * v.y - along_v * u.y, dy: along_v * u.x - along_u * v.x }
    }

    #[inline(always)]
    pub fn depth_plane(&self, pass: &Pass) -> Plane<f64> {
        let mut plane = self.plane(Vec3::from(self.depths).as_dvec3().to_array());
        if pass.depth_bias != 0.0 || pass.slope_bias != 0.0 {
            let slope = plane.dx.abs().max(plane.dy.abs());
            plane.at_origin += f64::from(pass.depth_bias) + f64::from(pass.slope_bias) * slope;
        }
        plane
    }

    /// Runs the vertex stage again, which costs less than keeping the attributes of vertices that are never seen.
    #[inline(always)]
    pub fn interpolator<V: Varying>(
        &self,
        pass: &Pass,
        size: UVec2,
        vertex: &impl Fn(usize) -> (Vec4, V),
    ) -> Interpolator<V> {
        let [i, j, k] = pass.triangles[self.triangle as usize];
        let [a, b, c] = [vertex(i as usize), vertex(j as usize), vertex(k as usize)];
        let ws = Vec3::new(a.0.w, b.0.w, c.0.w);
        let over_w = self.plane(if self.fan == 0 {
            let DVec3 { x, y, z } = ws.recip().as_dvec3();
            [DVec3::new(x, 0.0, 0.0), DVec3::new(0.0, y, 0.0), DVec3::new(0.0, 0.0, z)]
        } else {
            let (polygon, fan) = (Window::new(size, pass).cut([a.0, b.0, c.0]), self.fan as usize);
            [0, fan, fan + 1].map(|i| polygon.get(i).map_or(DVec3::ONE, |corner| corner.weights / corner.clip.w))
        });
        Interpolator {
            corners: [a.1, b.1, c.1],
            over_w,
            dx: over_w.dx.as_vec3(),
            dy: over_w.dy.as_vec3(),
            screen_linear: (pass.interpolation == Interpolation::ScreenLinear).then_some(ws),
            triangle: self.triangle as usize,
            front: self.is_front(),
        }
    }
}
