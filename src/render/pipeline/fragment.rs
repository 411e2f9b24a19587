//! What the fragment stage is given.

use glam::{DVec3, IVec2, UVec2, Vec2, Vec3, Vec4};

use super::lanes::offset;
use super::piece::Plane;
use crate::algo::texture::{Footprint, Sampler};
use crate::trace::Silent;

/// Attributes that can be interpolated: numbers, vectors, and tuples and arrays of them.
pub trait Varying: Copy + Send + Sync {
    /// The weighted sum of the values at three corners.
    fn mix(corners: [Self; 3], weights: Vec3) -> Self;
}

macro_rules! vectors {
    ($($type:ty),*) => {$(
        impl Varying for $type {
            #[inline(always)]
            fn mix([a, b, c]: [Self; 3], weights: Vec3) -> Self {
                a * weights.x + b * weights.y + c * weights.z
            }
        }
    )*};
}
vectors!(f32, Vec2, Vec3, Vec4);

macro_rules! tuples {
    ($(($($type:ident $field:tt),*))*) => {$(
        impl<$($type: Varying),*> Varying for ($($type,)*) {
            #[inline(always)]
            fn mix([a, b, c]: [Self; 3], weights: Vec3) -> Self {
                ($($type::mix([a.$field, b.$field, c.$field], weights),)*)
            }
        }
    )*};
}
tuples!((A 0, B 1) (A 0, B 1, C 2) (A 0, B 1, C 2, D 3) (A 0, B 1, C 2, D 3, E 4));

impl Varying for () {
    fn mix(_: [Self; 3], _: Vec3) -> Self {}
}

impl<V: Varying, const N: usize> Varying for [V; N] {
    #[inline(always)]
    fn mix([a, b, c]: [Self; 3], weights: Vec3) -> Self {
        std::array::from_fn(|i| V::mix([a[i], b[i], c[i]], weights))
    }
}

/// One triangle at the centre of one pixel.
#[derive(Clone, Copy)]
pub struct Fragment<'a, V> {
    /// The vertex stage's attributes, interpolated.
    pub varying: V,
    pub pixel: IVec2,
    /// Window depth, from 0 to 1.
    pub depth: f32,
    /// Clip w: under perspective, the distance in front of the eye.
    pub w: f32,
    /// The index in the pass's triangles.
    pub triangle: usize,
    pub front: bool,
    /// The barycentric coordinates behind `varying`, in the whole triangle even if it was clipped.
    pub weights: Vec3,
    pub(super) source: &'a Interpolator<V>,
}

impl<V: Varying> Fragment<'_, V> {
    /// The exact derivative of `varying` along the window's x, for each pixel.
    #[inline(always)]
    pub fn dx(&self) -> V {
        self.derivative(self.source.dx)
    }

    /// The same along y, which is up.
    #[inline(always)]
    pub fn dy(&self) -> V {
        self.derivative(self.source.dy)
    }

    #[inline(always)]
    fn derivative(&self, step: Vec3) -> V {
        let change = match self.source.screen_linear {
            Some(ws) => step * ws,
            None => (step - self.weights * step.element_sum()) * self.w,
        };
        V::mix(self.source.corners, change)
    }

    /// The pixel's footprint in a texture of `size` texels. `uv` picks the coordinates out of the attributes, and may
    /// scale them; it is applied to derivatives too, so it must add nothing.
    pub fn footprint(&self, size: UVec2, uv: impl Fn(V) -> Vec2) -> Footprint {
        let texels = |change: V| uv(change).as_dvec2() * size.as_dvec2();
        Footprint { uv: uv(self.varying).as_dvec2(), dx: texels(self.dx()), dy: texels(self.dy()) }
    }

    /// GLSL's `texture`, with `uv` as for [`Self::footprint`].
    pub fn sample(&self, sampler: &Sampler, uv: impl Fn(V) -> Vec2) -> Vec4 {
        let footprint = self.footprint(sampler.levels[0].size, uv);
        let is_sane = [footprint.uv, footprint.dx, footprint.dy].iter().all(|v| v.abs().cmplt([1e12; 2].into()).all());
        sampler.shade(is_sane.then_some(footprint), &mut Silent).unwrap_or_default()
    }
}

/// Makes a triangle's fragments. Each corner's weight divided by w is linear in the window, so it is kept as a plane.
#[derive(Clone, Copy)]
pub(super) struct Interpolator<V> {
    pub corners: [V; 3],
    pub over_w: Plane<DVec3>,
    /// The plane's slopes again, in the precision that is enough within a block.
    pub dx: Vec3,
    pub dy: Vec3,
    /// The corners' w, if the division by it is to be undone.
    pub screen_linear: Option<Vec3>,
    pub triangle: usize,
    pub front: bool,
}

impl<V: Varying> Interpolator<V> {
    /// The fragment in one lane of the block at `corner`.
    #[inline(always)]
    pub fn fragment(&self, corner: IVec2, lane: usize, depth: f32) -> Fragment<'_, V> {
        let (pixel, offset) = (corner + offset(lane), offset(lane).as_vec2());
        let over_w = self.over_w.at(corner).as_vec3() + self.dx * offset.x + self.dy * offset.y;
        let w = 1.0 / over_w.element_sum();
        let weights = over_w * self.screen_linear.unwrap_or(Vec3::splat(w));
        let (varying, triangle, front) = (V::mix(self.corners, weights), self.triangle, self.front);
        Fragment { varying, pixel, depth, w, triangle, front, weights, source: self }
    }
}
