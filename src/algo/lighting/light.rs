//! Directional, point and spot lights, as one kind of thing.

use glam::Vec3;

use super::{positive, unit};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Light {
    /// Homogeneous, with `w`: a place if that is 1, a direction if 0.
    place: Vec3,
    w: f32,
    color: Vec3,
    /// The coefficients of 1, d and d².
    falloff: [f32; 3],
    axis: Vec3,
    /// Cosines from the axis: the light begins, and is full.
    cone: [f32; 2],
}

/// A light as one point receives it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Arriving {
    /// Towards the light, of unit length.
    pub l: Vec3,
    pub color: Vec3,
    /// Infinite for a directional light.
    pub distance: f32,
}

impl Light {
    /// So far away that it is the same everywhere, like the sun.
    pub fn directional(towards: Vec3, color: Vec3) -> Self {
        Self { w: 0.0, ..Self::point(unit(towards), color) }
    }

    /// It shines all round, and does not fade unless it is told to.
    pub fn point(at: Vec3, color: Vec3) -> Self {
        let (falloff, cone) = ([1.0, 0.0, 0.0], [-3.0, -2.0]);
        Self { place: at, w: 1.0, color, falloff, axis: Vec3::ZERO, cone }
    }

    /// Divides by constant + linear·d + quadratic·d² at distance d.
    pub fn falling_off(self, constant: f32, linear: f32, quadratic: f32) -> Self {
        Self { falloff: [constant, linear, quadratic], ..self }
    }

    /// A spot light, dark beyond `degrees` from `way`. It fades over
    /// the share `softness`, from 0 to 1, of that angle.
    pub fn aimed(self, way: Vec3, degrees: f32, softness: f32) -> Self {
        let outer = degrees.to_radians().cos();
        let inner = (degrees * (1.0 - softness)).to_radians().cos();
        Self { axis: unit(way), cone: [outer, inner.max(outer + 1e-6)], ..self }
    }

    /// The vector from a point to the light.
    #[inline(always)]
    pub fn seen_from(&self, at: Vec3) -> Vec3 {
        self.place - self.w * at
    }

    #[inline(always)]
    pub fn arriving(&self, at: Vec3) -> Arriving {
        let to_light = self.seen_from(at);
        let (l, d) = (unit(to_light), to_light.length());
        let color = self.color * (self.attenuation(d) * self.beam(l));
        Arriving { l, color, distance: if self.w > 0.0 { d } else { f32::INFINITY } }
    }

    /// The share that is left at distance d. It is finite even at 0.
    #[inline(always)]
    pub fn attenuation(&self, d: f32) -> f32 {
        let [constant, linear, quadratic] = self.falloff;
        1.0 / (constant + linear * d + quadratic * d * d + 1e-12)
    }

    /// The share that the cone lets out, to a point that sees the
    /// light along l.
    #[inline(always)]
    pub fn beam(&self, l: Vec3) -> f32 {
        let [outer, inner] = self.cone;
        let t = (-l.dot(self.axis) - outer) * (1.0 / (inner - outer));
        let t = if t < 1.0 { positive(t) } else { 1.0 };
        t * t * (3.0 - 2.0 * t)
    }
}
