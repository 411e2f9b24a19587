//! E(n) = ∫ L(ω) cos θ dω over the hemisphere about n, by sampling.

use std::f32::consts::PI;

use glam::{DVec2, DVec3, UVec2, Vec3, uvec2};

use crate::algo::environment::{from_lat_long, light_from};
use crate::algo::monte_carlo::Cap;
use crate::algo::rays::Stream;
use crate::algo::texture::Level;
use crate::trace::Tracer;

#[derive(Clone, Copy, Debug)]
pub enum Event {
    Sky,
    Batch(Batch),
    Lit,
}

#[derive(Clone, Copy, Debug)]
pub struct Batch {
    /// The estimate from this batch alone, and from all so far.
    pub own: Vec3,
    pub mean: Vec3,
}

/// A sky without the sun's disc, over an endless matt ground.
pub struct Dome {
    map: Level,
    pub ground: Vec3,
}

impl Dome {
    /// `sunlight` is the sun's irradiance on level ground.
    pub fn new(
        sky: impl Fn(Vec3) -> Vec3 + Sync,
        sunlight: Vec3,
        albedo: f32,
        tracer: &mut impl Tracer<Event>,
    ) -> Self {
        let size = uvec2(160, 80);
        let map = Level::from_fn(size, |texel| sky(Self::way(texel, size)).extend(1.0));
        let mut dome = Self { map, ground: Vec3::ZERO };
        dome.ground = albedo / PI * (dome.irradiance(Vec3::Y) + sunlight);
        tracer.step(Event::Sky);
        dome
    }

    /// Through the centre of a texel of a latitude-longitude map.
    pub fn way(texel: UVec2, size: UVec2) -> Vec3 {
        from_lat_long((texel.as_vec2() + 0.5) / size.as_vec2())
    }

    pub fn radiance(&self, way: Vec3) -> Vec3 {
        if way.y < 0.0 { self.ground } else { light_from(&self.map, way) }
    }

    /// The reference: a sum over every texel, by its solid angle.
    pub fn irradiance(&self, normal: Vec3) -> Vec3 {
        let size = self.map.size;
        let row = |y| {
            let texels = (0..size.x).zip(self.map.row(y));
            let terms = texels.map(|(x, sky)| {
                let way = Self::way(uvec2(x, y), size);
                let light = if way.y < 0.0 { self.ground } else { sky.truncate() };
                light * way.dot(normal).max(0.0) * (1.0 - way.y * way.y).sqrt()
            });
            terms.sum::<Vec3>()
        };
        (0..size.y).map(row).sum::<Vec3>() * 2.0 * PI * PI / size.element_product() as f32
    }
}

pub fn uniform(u: DVec2) -> (DVec3, f64) {
    Cap::hemisphere().uniform(u)
}

#[derive(Clone, Copy)]
pub struct Gather {
    /// From the unit square to a direction about +y, and its density.
    pub warp: fn(DVec2) -> (DVec3, f64),
    /// How often the cosine is counted. Once is right.
    pub cosines: i32,
    pub batches: u32,
    pub samples: u32,
    pub seed: u32,
}

impl Gather {
    /// A direction, and the weight cos θ / density of its light.
    pub fn sample(&self, normal: Vec3, texel: UVec2, index: u32) -> (Vec3, f32) {
        let u = Stream::new(self.seed, texel.as_ivec2(), index).pair();
        let (local, density) = (self.warp)(u.as_dvec2());
        let weight = local.y.powi(self.cosines) / density;
        let ((across, along), local) = (normal.any_orthonormal_pair(), local.as_vec3());
        (local.x * across + local.y * normal + local.z * along, weight as f32)
    }

    /// The estimate of E after each batch.
    pub fn estimates(&self, dome: &Dome, normal: Vec3, texel: UVec2, tracer: &mut impl Tracer<Event>) -> Vec<Vec3> {
        let (mut mean, mut means) = (Vec3::ZERO, Vec::new());
        for batch in 0..self.batches {
            let mut sum = Vec3::ZERO;
            for i in batch * self.samples..(batch + 1) * self.samples {
                let (way, weight) = self.sample(normal, texel, i);
                sum += dome.radiance(way) * weight;
            }
            let own = sum / self.samples as f32;
            mean += (own - mean) / (batch + 1) as f32;
            means.push(mean);
            tracer.step(Event::Batch(Batch { own, mean }));
        }
        means
    }
}

/// The radiance of a matt surface, which is the same in every direction.
#[inline]
pub fn lambert(albedo: Vec3, sky: Vec3, sun: Vec3, tracer: &mut impl Tracer<Event>) -> Vec3 {
    let radiance = albedo / PI * (sky + sun);
    tracer.step(Event::Lit);
    radiance
}
