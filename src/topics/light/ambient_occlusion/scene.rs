//! The G-buffers of `ambient-occlusion`, and the pictures that are sampled from them.

use std::sync::{Arc, LazyLock};

use glam::{Vec3, vec3};

use super::params::{Algorithm, Mistake, Params, Show, Stage};
use crate::algo::lighting::ambient;
use crate::algo::occlusion::{Point, Sample, Screen, half_ball_point};
use crate::algo::rays::Stream;
use crate::mesh::{Model, built_in::part, shapes};
use crate::render::pipeline::Target;
use crate::render::rays::World;
use crate::render::reel::{Reel, Shot};
use crate::topics::prelude::*;
use crate::topics::studio::{self, Prop};

/// In pixels. The samples of a finished picture are shared among G-buffers so shifted, which antialiases it.
const SHIFTS: [[f64; 2]; 4] = [[0.0, 0.0], [0.375, 0.25], [-0.375, 0.125], [0.125, -0.375]];
pub const TRUE_SAMPLES: u32 = 64;
pub const ALGORITHMS: [Algorithm; 3] = [Algorithm::Rays, Algorithm::Sphere, Algorithm::Alchemy];

/// Position, normal and colour.
type Texel = Option<[Vec3; 3]>;

struct Buffer {
    texels: Target<Texel>,
    screen: Screen,
}

pub struct Scene {
    params: Params,
    props: Vec<Prop>,
    world: World,
    buffers: Vec<Buffer>,
}

#[derive(Clone)]
pub struct Pictures {
    pub reel: Reel,
    pub shown: Shot,
    /// Only where it is compared.
    pub truth: Option<Shot>,
    /// A alone, by each of [`ALGORITHMS`].
    pub maps: [Shot; 3],
}

fn wall() -> Prop {
    static MODEL: LazyLock<Arc<Model>> = LazyLock::new(|| {
        let floor = shapes::cuboid(vec3(-99.0, -1.0, -1.0), vec3(99.0, 0.0, 99.0));
        let wall = shapes::cuboid(vec3(-99.0, 0.0, -1.0), vec3(99.0, 99.0, 0.0));
        Arc::new(Model::from_parts([part("floor", 0xd9d3c7, [floor]), part("wall", 0xe39a7c, [wall])]))
    });
    Prop { model: MODEL.clone(), world_from_model: DMat4::IDENTITY }
}

/// The colour under an open sky.
fn lit(normal: Vec3, color: Vec3) -> Vec3 {
    color * ambient(normal) * vec3(4.8, 4.3, 3.6)
}

impl Scene {
    /// A rough scene has one G-buffer.
    pub fn new(params: &Params, is_rough: bool) -> Arc<Self> {
        let props = match params.stage {
            Stage::StillLife => studio::still_life(params.model.model()),
            Stage::Wall => vec![wall()],
        };
        let (camera, size) = (params.camera(), params.resolution);
        let (eye, back) = (camera.eye.as_vec3(), camera.basis()[2].as_vec3());
        let buffer = |&shift: &[f64; 2]| {
            let (shift, mut texels) = (DVec2::from(shift), Target::new(size, None));
            let jitter = DMat4::from_translation((2.0 * shift / size.as_dvec2()).extend(0.0));
            studio::draw_as(&mut texels, &props, jitter * camera.clip_from_world(), |spot| {
                Some([spot.position, spot.normal, spot.finish.diffuse])
            });
            let depths = texels.color.iter().map(|texel| texel.map_or(f32::INFINITY, |[p, ..]| (eye - p).dot(back)));
            Buffer { screen: Screen::new(&camera, size, shift.as_vec2(), depths.collect()), texels }
        };
        let buffers = SHIFTS[..if is_rough { 1 } else { 4 }].iter().map(buffer).collect();
        Arc::new(Self { params: params.clone(), world: studio::world(&props), props, buffers })
    }

    pub fn is_rough(&self) -> bool {
        self.buffers.len() == 1
    }

    pub fn screen(&self) -> &Screen {
        &self.buffers[0].screen
    }

    fn texel(&self, buffer: usize, pixel: IVec2) -> Texel {
        let texels = &self.buffers[buffer].texels;
        texels.color[texels.index(pixel)?]
    }

    pub fn point(&self, p: Vec3, n: Vec3) -> Point {
        let radius = self.params.radius as f32;
        Point { p, n, radius, range: if self.params.mistake == Mistake::NoRangeLimit { f32::INFINITY } else { radius } }
    }

    pub fn seen_at(&self, pixel: IVec2) -> Option<Point> {
        self.texel(0, pixel).map(|[p, n, _]| self.point(p, n))
    }

    #[inline]
    pub fn sample(&self, algorithm: Algorithm, buffer: usize, point: Point, pixel: IVec2, i: u32) -> Sample {
        let (screen, stream) = (&self.buffers[buffer].screen, |i| Stream::new(self.params.seed, pixel, i));
        match algorithm {
            Algorithm::Rays => point.ray(&self.world, stream(i).pair()),
            Algorithm::Alchemy => point.alchemy(screen, stream(i).pair(), self.params.strength as f32),
            Algorithm::Sphere => {
                let mut stream = stream(i / 2);
                let offset = half_ball_point(stream.pair(), stream.number());
                point.sphere(screen, if i.is_multiple_of(2) { offset } else { -offset })
            }
        }
    }

    /// A map is A alone, at a third of the size.
    fn film(self: &Arc<Self>, reel: &mut Reel, algorithm: Algorithm, samples: u32, is_map: bool) -> Shot {
        let (scene, full, step) = (self.clone(), self.params.resolution, if is_map { 3 } else { 1 });
        let samples = if self.is_rough() { 1 + u32::from(algorithm == Algorithm::Sphere) } else { samples };
        reel.trace((full / step).max(UVec2::ONE), samples, move |pixel, i| {
            let (pixel, buffer) = (pixel * step as i32, (i / 2) as usize % scene.buffers.len());
            let Some([p, n, color]) = scene.texel(buffer, pixel) else {
                return studio::behind((pixel.y as f32 + 0.5) / full.y as f32);
            };
            let open = if is_map { Vec3::splat(0.85) } else { lit(n, color) };
            open * scene.sample(algorithm, buffer, scene.point(p, n), pixel, i).value
        })
    }

    pub fn pictures(self: &Arc<Self>) -> Pictures {
        let Params { algorithm, samples, show, resolution, .. } = self.params;
        let (mut reel, scene) = (Reel::new(resolution), self.clone());
        let flat = reel.draw(resolution, move |frame, jitter| {
            let (mut target, matrix) = (studio::backdrop(frame), jitter * scene.params.camera().clip_from_world());
            studio::draw(&mut target, &scene.props, matrix, |spot| lit(spot.normal, spot.finish.diffuse));
            target
        });
        let shown = match show {
            Show::Truth => self.film(&mut reel, Algorithm::Rays, TRUE_SAMPLES, false),
            _ => self.film(&mut reel, algorithm, samples, false),
        };
        let truth = (show == Show::Difference).then(|| self.film(&mut reel, Algorithm::Rays, TRUE_SAMPLES, false));
        let maps = ALGORITHMS.map(|algorithm| self.film(&mut reel, algorithm, samples, true));
        reel.show(1, flat);
        reel.show(2, shown);
        Pictures { reel, shown, truth, maps }
    }
}
