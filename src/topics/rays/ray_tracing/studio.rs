//! The scene that the parameters describe: a tiled floor under a sky, with balls and a model on it.

use std::sync::{Arc, LazyLock};

use glam::{Vec2, Vec3, vec3};

use super::params::{Finish, Mistake, Params, UNIT};
use crate::algo::optics::fresnel;
use crate::algo::rays::{Geometry, Pinhole, Ray, Stream, Surface};
use crate::algo::whitted::{Lamp, Lens, Rules, Scene};
use crate::mesh::{Material, Model, shapes};
use crate::render::rays::{Part, World};
use crate::topics::prelude::*;

pub const BALL_RADIUS: f64 = 0.4;
pub const PAINTS: [u32; 4] = [0xe0452b, 0xf2b21b, 0x1a9e77, 0x8a5cc7];
const AMBIENT: Vec3 = vec3(0.27, 0.31, 0.4);
const HORIZON: Vec3 = vec3(0.9, 0.82, 0.72);
/// The first parts of the world, in order. The painted balls follow.
const NAMES: [&str; 4] = ["the floor", "the model", "the glass ball", "the mirror ball"];
const FLOOR: usize = 0;
const MODEL: usize = 1;

static GROUND: LazyLock<Arc<Model>> = LazyLock::new(|| {
    let corners = [[-1.0, 1.0], [1.0, 1.0], [1.0, -1.0], [-1.0, -1.0]].map(|[x, z]| 120.0 * vec3(x, 0.0, z));
    let tiles = Material { specular: Vec3::splat(0.09), shininess: 600.0, ..Material::default() };
    Arc::new(Model::from_parts([(shapes::polygon(&corners), tiles)]))
});

pub fn name(part: usize) -> &'static str {
    NAMES.get(part).unwrap_or(&"a painted ball")
}

/// The world, with the floor's pattern and the model's finish laid over it.
pub struct Props {
    world: World,
    finish: Option<Material>,
}

impl Geometry for Props {
    fn nearest(&self, ray: Ray, far: f32) -> Option<Surface<'_>> {
        let mut hit = self.world.nearest(ray, far)?;
        match (hit.part, &self.finish) {
            (FLOOR, _) => hit.albedo = tile(hit.position),
            (MODEL, Some(finish)) => (hit.material, hit.albedo) = (finish, finish.diffuse),
            _ => {}
        }
        Some(hit)
    }

    fn is_blocked(&self, ray: Ray, far: f32) -> bool {
        self.world.is_blocked(ray, far)
    }
}

/// The checks pale into the horizon's colour before they are too small to sample.
fn tile(at: Vec3) -> Vec3 {
    let (u, v) = (0.8 * (at.x + at.z), 0.8 * (at.x - at.z));
    let is_dark = (u.floor() as i32 ^ v.floor() as i32) & 1 == 0;
    let color = if is_dark { vec3(0.04, 0.09, 0.15) } else { vec3(0.82, 0.78, 0.7) };
    let far = at.length_squared() / 800.0;
    color.lerp(HORIZON / AMBIENT, far * far / (1.0 + far * far))
}

/// Warm at the horizon and blue overhead, with streaks of cloud.
fn sky(way: Vec3) -> Vec3 {
    let up = way.y.max(0.0);
    let clear = HORIZON.lerp(vec3(0.1, 0.3, 0.78), 1.07 * up / (up + 0.07));
    let (x, z) = (way.x / (up + 0.25), way.z / (up + 0.25));
    let cloud = ((1.3 * x + (2.1 * z).sin()).sin() * (2.7 * z + 0.6 * x).sin()).max(0.0);
    clear.lerp(Vec3::splat(0.95), cloud * cloud * (3.0 * up).min(0.8))
}

fn metal(specular: Vec3) -> Material {
    Material { diffuse: 0.3 * specular, specular, shininess: 900.0, ..Material::default() }
}

/// Scales the model to a radius of 1.5, and stands it a hair above its point, since a face in the floor would flicker.
pub fn world_from_model(params: &Params) -> DMat4 {
    let model = params.model.model();
    let sized = DMat4::from_scale(DVec3::splat(1.5)) * model.fit();
    let lift = 0.005 - sized.transform_point3(model.bounds.min).y;
    DMat4::from_translation(params.stand + lift * DVec3::Y) * DMat4::from_rotation_y(-0.45) * sized
}

pub struct Studio {
    pub scene: Scene<Props>,
    pinhole: Pinhole,
    lens: Option<Lens>,
    is_jittered: bool,
}

impl Studio {
    pub fn new(params: &Params) -> Self {
        let glass = Material { opacity: 0.0, ior: params.ior as f32, ..metal(Vec3::ONE) };
        let fixed = [
            Part::model(GROUND.clone(), DMat4::IDENTITY),
            Part::model(params.model.model(), world_from_model(params)),
            Part::sphere(params.glass.as_vec3(), 1.0, glass.clone()),
            Part::sphere(params.mirror.as_vec3(), 1.0, metal(vec3(0.84, 0.86, 0.88))),
        ];
        let painted = params.balls.iter().zip(PAINTS.iter().cycle()).map(|(center, &paint)| {
            let paint =
                Material { specular: Vec3::splat(0.5), shininess: 120.0, ..Material::painted("", color::rgb(paint)) };
            Part::sphere(center.as_vec3(), BALL_RADIUS as f32, paint)
        });
        let finish = match params.finish {
            Finish::Own => None,
            Finish::Glass => Some(glass),
            Finish::Gold => Some(metal(vec3(0.95, 0.6, 0.17))),
        };
        let scene = Scene {
            geometry: Props { world: World::new(fixed.into_iter().chain(painted)), finish },
            lamp: Lamp {
                center: params.light.as_vec3(),
                radius: params.light_radius as f32,
                intensity: vec3(33.0, 29.5, 24.0),
            },
            ambient: AMBIENT,
            sky,
            depth: params.depth,
            cutoff: params.cutoff as f32,
            rules: rules(params.mistake),
        };
        let lens = params.has_lens().then(|| Lens {
            basis: params.view().basis().map(DVec3::as_vec3),
            radius: (params.aperture() / 2.0 / UNIT) as f32,
            focus: (params.focus / UNIT) as f32,
        });
        Self { scene, pinhole: Pinhole::new(&params.view(), params.resolution), lens, is_jittered: params.samples > 1 }
    }

    /// A sample's first ray, and its point of the lamp.
    pub fn start(&self, pixel: IVec2, sample: u32) -> (Ray, Vec2) {
        let mut stream = Stream::new(0, pixel, sample);
        let within = if self.is_jittered { stream.pair() } else { Vec2::splat(0.5) };
        let central = self.pinhole.ray(pixel.as_vec2() + within);
        let ray = self.lens.map_or(central, |lens| lens.bend(central, stream.pair()));
        (ray, if self.scene.lamp.radius > 0.0 { stream.pair() } else { Vec2::ZERO })
    }

    pub fn light(&self, pixel: IVec2, sample: u32) -> Vec3 {
        let (ray, u) = self.start(pixel, sample);
        self.scene.light(ray, u, &mut Silent)
    }

    /// The ray through the centres of the pixel and of the lens.
    pub fn central(&self, pixel: IVec2) -> Ray {
        self.pinhole.ray(pixel.as_vec2() + 0.5)
    }
}

fn rules(mistake: Mistake) -> Rules {
    match mistake {
        Mistake::None => Rules::RIGHT,
        Mistake::NoOffset => Rules { shadow_ray: |seen, hit, way| Ray::new(seen.at(hit.t), way), ..Rules::RIGHT },
        Mistake::IndicesNotSwapped => Rules { indices: |n, _| (1.0, n), ..Rules::RIGHT },
        Mistake::ConstantFresnel => Rules { reflectance: |_, n1, n2| fresnel(1.0, n1, n2), ..Rules::RIGHT },
    }
}
