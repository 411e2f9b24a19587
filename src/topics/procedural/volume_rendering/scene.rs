//! From the parameters to the colour of one pixel.

use std::sync::Arc;

use super::models::SKIN;
use super::params::{Algorithm, Mistake, Model, Params, Shading};
use crate::algo::volume::grid::Grid;
use crate::algo::volume::transfer::Transfer;
use crate::algo::volume::{self, Event, Layer, Sample};
use crate::topics::prelude::*;
use crate::topics::studio;

/// The step length that the mistake takes for granted.
const ASSUMED: f64 = 0.1;

pub struct Scene {
    pub params: Params,
    /// Fur does not use it: hairs are finer than voxels.
    pub grid: Arc<Grid>,
    pub transfer: Transfer,
    light: DVec3,
}

impl Scene {
    pub fn new(params: Params, earlier: Option<&Self>) -> Self {
        let source = |p: &Params| (p.model, p.voxels, p.seed);
        let grid = match earlier {
            Some(earlier) if source(&earlier.params) == source(&params) => earlier.grid.clone(),
            _ => {
                let side = if matches!(params.model, Model::Fur | Model::Slab) { 2 } else { params.voxels };
                Arc::new(Grid::new(side, |p| params.model.value(p, params.seed)))
            }
        };
        let transfer = Transfer::new(params.transfer.clone(), params.model.colors());
        Self { grid, transfer, light: params.light.normalize_or(DVec3::Y), params }
    }

    /// The unit direction of a pixel's ray.
    pub fn way(&self, pixel: IVec2) -> DVec3 {
        let device = 2.0 * (pixel.as_dvec2() + 0.5) / self.params.resolution.as_dvec2() - 1.0;
        self.params.camera().ray(device).normalize()
    }

    /// Where along a ray the samples are, and the length that each stands for.
    pub fn stops(&self, way: DVec3) -> Vec<(f64, f64)> {
        let Params { eye, shells, spacing, .. } = self.params;
        if self.params.is_fur() { volume::shells(eye, way, SKIN, shells) } else { volume::stretches(eye, way, spacing) }
    }

    pub fn value(&self, p: DVec3) -> f64 {
        if self.params.is_fur() { Model::Fur.value(p, self.params.seed) } else { self.grid.trilinear(p) }
    }

    fn sigma(&self, value: f64) -> f64 {
        self.params.density * self.transfer.strength(value)
    }

    pub fn sample(&self, way: DVec3, (t, length): (f64, f64)) -> Sample {
        let p = self.params.eye + t * way;
        let value = self.value(p);
        let sigma = self.sigma(value);
        let mut sample = Sample { t, length, value, sigma, ..Sample::default() };
        if self.params.is_fur() && value == 1.0 {
            // The skin is a solid surface.
            sample.alpha = 1.0;
        } else if sigma > 0.0 {
            sample.alpha = volume::alpha(sigma, if self.params.mistake == Mistake::None { length } else { ASSUMED });
        } else {
            return sample;
        }
        Sample { color: self.lit(self.transfer.color(value), p, way), ..sample }
    }

    fn lit(&self, color: DVec3, p: DVec3, way: DVec3) -> DVec3 {
        match self.params.shading {
            Shading::None => color,
            Shading::Gradient => {
                let outward = if self.params.is_fur() { p } else { -self.grid.gradient(p) };
                let normal = outward.normalize_or_zero();
                let diffuse = 0.16 + 0.84 * (0.5 + 0.5 * normal.dot(self.light)).powi(2);
                let gloss = if self.params.is_fur() { 0.0 } else { 0.4 };
                let highlight = normal.dot((self.light - way).normalize_or_zero()).max(0.0).powi(40);
                // Where the values hardly change there is no surface to shade.
                color.lerp(color * diffuse + gloss * highlight, outward.length().min(1.0))
            }
            Shading::Shadow => {
                let toward = (0..6).map(|i| p + (0.05 + 0.1 * f64::from(i)) * self.light);
                let inside = toward.filter(|q| q.abs().max_element() <= 1.0);
                let depth: f64 = inside.map(|q| 0.1 * self.sigma(self.value(q))).sum();
                color * dvec3(0.13, 0.17, 0.27).lerp(dvec3(1.1, 1.02, 0.92), (-depth).exp())
            }
        }
    }

    /// The volume along a pixel's ray, and the pixel's light.
    pub fn pixel(&self, pixel: IVec2, tracer: &mut impl Tracer<Event>) -> (Layer, DVec3) {
        let (params, way) = (&self.params, self.way(pixel));
        let stops = self.stops(way);
        let sample = |i: usize| self.sample(way, stops[i]);
        let enough = if params.early_exit { params.threshold } else { f64::INFINITY };
        let sum = match params.algorithm {
            Algorithm::FrontToBack => volume::front_to_back(stops.len(), sample, enough, tracer),
            Algorithm::BackToFront => volume::back_to_front(stops.len(), sample, tracer),
        };
        (sum, volume::over(sum, self.behind(pixel), tracer))
    }

    fn behind(&self, pixel: IVec2) -> DVec3 {
        let at = (pixel.as_dvec2() + 0.5) / f64::from(self.params.resolution.y);
        match self.params.model {
            Model::Slab => DVec3::splat(if (10.0 * at).floor().element_sum() % 2.0 == 0.0 { 0.8 } else { 0.35 }),
            Model::Cloud => dvec3(0.3, 0.48, 0.75).lerp(dvec3(0.04, 0.15, 0.48), at.y),
            _ => 0.5 * studio::behind(at.y as f32).as_dvec3(),
        }
    }
}
