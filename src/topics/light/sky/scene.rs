//! The still life out of doors: rasterized with an irradiance map, or ray traced.

use std::f32::consts::PI;

use glam::{Vec2, Vec3};
use rayon::prelude::*;

use super::params::{Mistake, Params};
use crate::algo::camera::Camera;
use crate::algo::environment::light_from;
use crate::algo::rays::{Geometry, Pinhole, Ray, Stream, cosine_direction};
use crate::algo::sky::{Dome, Event, Preetham, lambert};
use crate::algo::texture::Level;
use crate::framebuffer::Rgba;
use crate::render::pipeline::{Frame, Target, opaque};
use crate::render::rays::World;
use crate::topics::prelude::*;
use crate::topics::studio::{self, Prop};

/// The cosine of the sun's angular radius, 0.27°, and the solid angle of its disc.
const DISC: (f32, f32) = (0.999_989, 6.9e-5);

pub struct Scene {
    pub dome: Dome,
    pub sun: Vec3,
    /// On a surface that faces the sun.
    pub sunlight: Vec3,
    /// 1, unless the division by π is forgotten.
    pub gain: f32,
    exposure: f32,
    camera: Camera,
    pinhole: Pinhole,
    props: Vec<Prop>,
    world: World,
}

impl Scene {
    pub fn new(params: &Params, trace: &mut Trace<Event>) -> Self {
        let (model, sun) = (Preetham::new(params.sun(), params.turbidity), params.sun().as_vec3());
        let sky = |way: Vec3| match params.is_clear() {
            true => model.radiance(way.as_dvec3()),
            false => Vec3::splat(params.radiance as f32),
        };
        let sunlight = if params.is_clear() && params.sunlight { model.sunlight() } else { Vec3::ZERO };
        let dome = Dome::new(sky, sunlight * sun.y, params.ground as f32, trace);
        // As a camera would meter it, but fixed for the uniform sky, so that its radiance can be seen to change.
        let metered = 1.1 * dome.irradiance(Vec3::Y).y + 0.35 * sunlight.y * sun.y;
        let glow = dome.radiance(Vec3::new(0.0, 0.28, -0.96)).y;
        let exposure = if params.is_clear() { (PI / metered).min(0.55 / glow) } else { 0.2 };
        let gain = if params.mistake == Mistake::NoPi { PI } else { 1.0 };
        let (camera, props) = (params.camera(), studio::still_life(params.model.model()));
        let (pinhole, world) = (Pinhole::new(&camera, params.resolution), studio::world(&props));
        Self { dome, sun, sunlight, gain, exposure, camera, pinhole, props, world }
    }

    /// Linear in the shadows, with a shoulder that keeps the glow round the sun from clipping.
    pub fn exposed(&self, radiance: Vec3) -> Vec3 {
        let light = radiance * self.exposure;
        light / (1.0 + light * light).map(f32::sqrt)
    }

    fn behind(&self, way: Vec3) -> Vec3 {
        let is_sun = way.y >= 0.0 && way.dot(self.sun) > DISC.0;
        self.dome.radiance(way) + if is_sun { self.sunlight / DISC.1 } else { Vec3::ZERO }
    }

    fn beam(&self, at: Vec3, normal: Vec3) -> Vec3 {
        let light = self.sunlight * normal.dot(self.sun).max(0.0);
        // Lifted clear of the flat triangles that stand for a curved surface.
        let ray = Ray { origin: at + 0.01 * normal, direction: self.sun };
        if light == Vec3::ZERO || self.world.is_blocked(ray, f32::INFINITY) { Vec3::ZERO } else { light }
    }

    /// With no map, things are black against the sky.
    pub fn render(&self, frame: Frame, jitter: DMat4, map: Option<&Level>, has_sun: bool) -> Target<Rgba> {
        let mut target = Target::new(frame, color::CLEAR);
        studio::draw(&mut target, &self.props, jitter * self.camera.clip_from_world(), |spot| {
            let sky = map.map_or(Vec3::ZERO, |map| light_from(map, spot.normal));
            let sun = if has_sun { self.beam(spot.position, spot.normal) } else { Vec3::ZERO };
            self.exposed(self.gain * lambert(spot.finish.diffuse, sky, sun, &mut Silent))
        });
        let shift = jitter.w_axis.truncate().truncate().as_vec2() * frame.size.as_vec2() / 2.0;
        let first = frame.probe.unwrap_or_default().as_vec2() + 0.5 - shift;
        target.color.par_chunks_mut(frame.size.x as usize).enumerate().for_each(|(y, row)| {
            for (x, pixel) in row.iter_mut().enumerate().filter(|(_, pixel)| **pixel == color::CLEAR) {
                let ray = self.pinhole.ray(first + Vec2::new(x as f32, y as f32));
                *pixel = opaque(self.exposed(self.behind(ray.direction.normalize_or(Vec3::Y))));
            }
        });
        target
    }

    /// One sample of the truth. It is a mean of a few paths, since the tone curve would darken single ones.
    pub fn traced(&self, seed: u32, pixel: IVec2, sample: u32) -> Vec3 {
        const PATHS: u32 = 8;
        let path = |index| self.path(pixel, Stream::new(seed, pixel, sample * PATHS + index));
        self.exposed((0..PATHS).map(path).sum::<Vec3>() / PATHS as f32)
    }

    fn path(&self, pixel: IVec2, mut stream: Stream) -> Vec3 {
        let mut ray = self.pinhole.ray(pixel.as_vec2() + stream.pair());
        let (mut light, mut carried) = (Vec3::ZERO, Vec3::ONE);
        for bounce in 0..4 {
            let Some(surface) = self.world.nearest(ray, f32::INFINITY) else {
                let way = ray.direction.normalize_or(Vec3::Y);
                return light + carried * if bounce == 0 { self.behind(way) } else { self.dome.radiance(way) };
            };
            carried *= surface.albedo;
            light += carried / PI * self.beam(surface.position, surface.normal);
            ray = surface.ray(cosine_direction(surface.normal, stream.pair()));
        }
        light
    }
}
