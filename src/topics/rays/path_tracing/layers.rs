//! Small pictures of the light that has bounced no times, once, twice, and more often.

use std::sync::Arc;

use glam::Vec3;
use rayon::prelude::*;

use super::Params;
use super::scene::Scene;
use crate::algo::paths::Event;
use crate::framebuffer::Framebuffer;
use crate::render::pipeline::opaque;
use crate::topics::prelude::*;

pub const NAMES: [&str; 4] = ["Emitted", "1 bounce", "2 bounces", "3 or more"];
const MOST_SAMPLES: u32 = 32;
const LONGEST_SIDE: u32 = 100;

/// Listens to paths, and adds up their light by the number of its bounces.
#[derive(Clone, Copy, Default)]
pub struct Split(pub [Vec3; 4]);

impl Tracer<Event> for Split {
    fn step(&mut self, event: Event) {
        if let Event::Hit { bounce, found: Some(found), .. } | Event::Connect { bounce, found: Ok(found), .. } = event {
            self.0[bounce.min(3) as usize] += found.gain;
        }
    }
}

#[derive(Clone)]
pub struct Layers {
    pub size: UVec2,
    sums: Vec<Split>,
    taken: u32,
    samples: u32,
}

impl Layers {
    pub fn new(params: &Params) -> Self {
        let size = (params.resolution / params.resolution.max_element().div_ceil(LONGEST_SIDE).max(4)).max(UVec2::ONE);
        let sums = vec![Split::default(); size.element_product() as usize];
        Self { size, sums, taken: 0, samples: params.samples.min(MOST_SAMPLES) }
    }

    /// Keeps what it has, and aims at no fewer samples than before.
    pub fn with_samples(&self, samples: u32) -> Self {
        Self { samples: samples.min(MOST_SAMPLES), ..self.clone() }
    }

    pub fn progress(&self) -> f64 {
        f64::from(self.taken) / f64::from(self.samples)
    }

    /// With up to `more` further samples. Each is a path through one of the large picture's pixels under the small one.
    pub fn exposed(mut self, scene: &Scene, resolution: UVec2, more: u32, cancel: &Cancel) -> Self {
        let (size, samples) = (self.size, self.taken..self.samples.min(self.taken + more));
        self.sums.par_iter_mut().enumerate().filter(|_| !cancel.is_cancelled()).for_each(|(index, sum)| {
            let small = uvec2(index as u32 % size.x, index as u32 / size.x).as_dvec2();
            for n in samples.clone() {
                let within = (0.5 + f64::from(n) * dvec2(0.754_877_666, 0.569_840_291)).fract();
                let pixel = (small + within) * resolution.as_dvec2() / size.as_dvec2();
                scene.tracer.sample(pixel.as_ivec2(), n, sum);
            }
        });
        Self { taken: samples.end, ..self }
    }

    fn lights(&self, layer: usize) -> impl Iterator<Item = Vec3> {
        self.sums.iter().map(move |sum| sum.0[layer] / self.taken as f32)
    }

    pub fn picture(&self, layer: usize) -> Arc<Framebuffer> {
        Arc::new(Framebuffer::from_colors(self.size, self.lights(layer).map(opaque).collect()))
    }

    /// The mean of each, over its pixels and channels.
    pub fn means(&self) -> [f64; 4] {
        std::array::from_fn(|layer| self.lights(layer).map(super::grey).sum::<f64>() / self.sums.len() as f64)
    }
}
