//! From a pixel's footprint to its colour.

use glam::{DVec2, Vec4};

use super::filters::{bilinear, nearest, nearest_mipmap, trilinear};
use super::{Event, Footprint, Level, SummedArea};
use crate::trace::{Silent, Tracer};

/// Keeps rounding error from earning a footprint another probe.
pub const ROUND_ENOUGH: f64 = 1e-4;

#[derive(Clone, Copy)]
pub enum Filter<'a> {
    Nearest,
    Bilinear,
    NearestMipmap(Axis),
    Trilinear(Axis),
    Anisotropic { max_probes: u32 },
    SummedArea(&'a SummedArea),
}

/// The side of the footprint that chooses the level.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Axis {
    /// Blurs across the footprint, but never aliases along it.
    Longer,
    /// The mistake.
    Shorter,
}

#[derive(Clone, Copy)]
pub struct Sampler<'a> {
    pub levels: &'a [Level],
    pub filter: Filter<'a>,
}

impl Sampler<'_> {
    /// Nothing for a pixel that has no footprint.
    pub fn shade(&self, footprint: Option<Footprint>, tracer: &mut impl Tracer<Event>) -> Option<Vec4> {
        let Some(footprint @ Footprint { uv, dx, dy }) = footprint else {
            tracer.step(Event::Sky);
            return None;
        };
        tracer.step(Event::Covers(footprint));
        Some(match self.filter {
            Filter::Nearest => nearest(&self.levels[0], uv, tracer),
            Filter::Bilinear => bilinear(self.levels, 0, uv, tracer),
            Filter::NearestMipmap(axis) => {
                let lambda = level_of_detail(footprint.side(axis).length(), tracer);
                nearest_mipmap(self.levels, uv, lambda, tracer)
            }
            Filter::Trilinear(axis) => {
                let lambda = level_of_detail(footprint.side(axis).length(), tracer);
                trilinear(self.levels, uv, lambda, tracer)
            }
            Filter::Anisotropic { max_probes } => anisotropic(self.levels, footprint, max_probes, tracer),
            Filter::SummedArea(table) => table.mean(uv, dx.abs() + dy.abs(), tracer),
        })
    }

    /// GLSL's textureLod: the footprint is a square, 2^lod wide.
    pub fn at_lod(&self, uv: DVec2, lod: f64) -> Vec4 {
        let (levels, tracer) = (self.levels, &mut Silent);
        match self.filter {
            Filter::Nearest => nearest(&levels[0], uv, tracer),
            Filter::Bilinear => bilinear(levels, 0, uv, tracer),
            Filter::NearestMipmap(_) => nearest_mipmap(levels, uv, lod, tracer),
            Filter::Trilinear(_) | Filter::Anisotropic { .. } => trilinear(levels, uv, lod, tracer),
            Filter::SummedArea(table) => {
                let size = levels[0].size.as_dvec2().min(DVec2::splat(lod.exp2()));
                table.mean(uv, size, tracer)
            }
        }
    }
}

/// The texels of level λ are 2^λ wide.
fn level_of_detail(length: f64, tracer: &mut impl Tracer<Event>) -> f64 {
    let lambda = length.log2();
    tracer.step(Event::Lambda { length, lambda });
    lambda
}

/// Cuts a long footprint into pieces that are nearly square,
/// each of which can use a finer level than the whole.
fn anisotropic(levels: &[Level], footprint: Footprint, max_probes: u32, tracer: &mut impl Tracer<Event>) -> Vec4 {
    let major = footprint.side(Axis::Longer);
    let ratio = major.length() / footprint.side(Axis::Shorter).length();
    let probes = ((ratio - ROUND_ENOUGH).ceil() as u32).clamp(1, max_probes);
    tracer.step(Event::Split { ratio, probes });

    let n = f64::from(probes);
    let lambda = level_of_detail(major.length() / n, tracer);
    let mut sum = Vec4::ZERO;
    for index in 0..probes {
        let along = (f64::from(index) + 0.5) / n - 0.5;
        let uv = footprint.uv + along * major / levels[0].size.as_dvec2();
        tracer.step(Event::Probe { index, uv });
        sum += trilinear(levels, uv, lambda, tracer);
    }
    let color = sum / probes as f32;
    tracer.step(Event::Average { probes, color });
    color
}

impl Footprint {
    pub fn side(&self, axis: Axis) -> DVec2 {
        let dx_is_longer = self.dx.length_squared() > self.dy.length_squared();
        if dx_is_longer == (axis == Axis::Longer) { self.dx } else { self.dy }
    }
}
