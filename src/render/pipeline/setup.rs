//! From clip space to triangles in the window: clipping, the divide, snapping and culling.

use glam::{DVec2, DVec3, DVec4, IVec2, UVec2, Vec3, Vec4, Vec4Swizzles};

use super::clip::clip;
use super::fragment::Interpolator;
use super::{Counts, Interpolation, Pass, Varying};
use crate::algo::triangles::{Rules, Triangle};

/// Triangles are cut only this far out, in device coordinates.
const GUARD: f64 = 32.0;

pub struct Piece {
    pub shape: Triangle,
    pub triangle: usize,
    depths: DVec3,
    over_w: [DVec3; 3],
}

pub fn pieces(pass: &Pass, size: UVec2, position: impl Fn(usize) -> Vec4) -> (Vec<Piece>, Counts) {
    let (mut pieces, mut counts) = (Vec::new(), Counts { triangles: pass.triangles.len() as u64, ..Counts::default() });
    for (triangle, indices) in pass.triangles.iter().enumerate() {
        let corners = indices.map(|i| position(i as usize));
        if !corners.iter().all(|c| c.is_finite()) || clip(corners, 1.0, !pass.depth_clamp).len() < 3 {
            counts.outside += 1;
            continue;
        }
        counts.clipped += u64::from(corners.iter().any(|c| c.xyz().abs().max_element() > c.w));
        let polygon = clip(corners, GUARD, !pass.depth_clamp);
        let window = |c: DVec4| ((c.xy() / c.w).clamp_length_max(2.0 * GUARD) + 1.0) * 0.5 * size.as_dvec2();
        let (mut has_area, before) = (false, pieces.len());
        for i in 2..polygon.len() {
            let fan = [polygon[0], polygon[i - 1], polygon[i]];
            let shape = Triangle::new(fan.map(|c| window(c.clip)), Rules::STANDARD);
            has_area |= shape.twice_area() != 0;
            if shape.twice_area() != 0 && !pass.cull.drops(!shape.clockwise) {
                let depths = fan.map(|c| c.clip.z / c.clip.w * 0.5 + 0.5).into();
                pieces.push(Piece { shape, triangle, depths, over_w: fan.map(|c| c.weights / c.clip.w) });
            }
        }
        match (has_area, pieces.len() > before) {
            (false, _) => counts.degenerate += 1,
            (_, false) => counts.culled += 1,
            _ => counts.drawn += 1,
        }
    }
    (pieces, counts)
}

impl Piece {
    fn weights(&self, pixel: IVec2) -> DVec3 {
        self.shape.barycentric(pixel.as_dvec2() + DVec2::splat(0.5)).unwrap_or_default().into()
    }

    pub fn depth(&self, pass: &Pass, pixel: IVec2) -> f32 {
        let at = |pixel| self.weights(pixel).dot(self.depths);
        let mut depth = at(pixel) as f32 + pass.depth_bias;
        if pass.slope_bias != 0.0 {
            let slope = |step| (at(pixel + step) - at(pixel)).abs() as f32;
            depth += pass.slope_bias * slope(IVec2::X).max(slope(IVec2::Y));
        }
        depth.clamp(0.0, 1.0)
    }

    pub fn interpolator<V: Varying>(
        &self,
        pass: &Pass,
        origin: IVec2,
        vertex: impl Fn(usize) -> (Vec4, V),
    ) -> Interpolator<V> {
        let corners = pass.triangles[self.triangle].map(|i| vertex(i as usize));
        let at = |pixel| glam::DMat3::from_cols(self.over_w[0], self.over_w[1], self.over_w[2]) * self.weights(pixel);
        Interpolator {
            corners: corners.map(|c| c.1),
            origin,
            at_origin: at(origin).as_vec3(),
            dx: (at(origin + IVec2::X) - at(origin)).as_vec3(),
            dy: (at(origin + IVec2::Y) - at(origin)).as_vec3(),
            screen_linear: (pass.interpolation == Interpolation::ScreenLinear)
                .then(|| Vec3::from(corners.map(|c| c.0.w))),
            triangle: self.triangle,
            front: !self.shape.clockwise,
        }
    }
}
