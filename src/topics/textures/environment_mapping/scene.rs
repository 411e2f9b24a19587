//! The object among its surroundings: its map, and its pictures by rasterizing and by ray tracing.

use std::sync::{Arc, Mutex, PoisonError};

use glam::{Mat3, Vec2, Vec3, vec3};

use super::params::{Mistake, Params};
use crate::algo::environment::{Layout, Map, Shader, Truth, light_from};
use crate::algo::lighting::ambient;
use crate::algo::optics::reflect;
use crate::algo::rays::{Geometry, Pinhole, Ray, Surface};
use crate::algo::texture::Level;
use crate::framebuffer::{Framebuffer, Rgba};
use crate::params::{BuiltIn, Generated};
use crate::render::pipeline::{Frame, Target, linear, opaque};
use crate::render::rays::World;
use crate::topics::environments;
use crate::topics::prelude::*;
use crate::topics::studio::{self, Prop};

const BALL_RADIUS: f64 = 0.22;

pub const BALL_COLORS: [Rgba; 4] =
    [color::rgb(0xe8402f), color::rgb(0xf5c02e), color::rgb(0x35b37e), color::rgb(0x9b6fe0)];

/// What the object is painted with, as the steps go by.
#[derive(Clone, Copy, PartialEq)]
pub enum Stage {
    Normals,
    Directions,
    Coordinates,
    Reflection,
    Finished,
}

/// A map, with its pages as they are shown and all that it was made from.
pub struct Captured {
    pub map: Map,
    pub pictures: Vec<Arc<Framebuffer>>,
    pub balls: World,
    panorama: Arc<Level>,
    recipe: (Layout, u32, Vec<DVec3>),
}

impl Captured {
    fn of(params: &Params, balls: &[Prop]) -> Arc<Self> {
        /// Moving the eye does not change the map, which is the point of having one.
        static LATEST: Mutex<Option<Arc<Captured>>> = Mutex::new(None);
        let latest = || LATEST.lock().unwrap_or_else(PoisonError::into_inner);

        let panorama = environments::load(&params.environment);
        let (layout, recipe) = (params.layout(), (params.layout(), params.texels, params.balls.clone()));
        let kept = latest().clone();
        if let Some(kept) = kept.filter(|kept| Arc::ptr_eq(&kept.panorama, &panorama) && kept.recipe == recipe) {
            return kept;
        }
        let world = studio::world(balls);
        let map = Map::capture(layout, params.texels, |way| {
            let hit = world.nearest(Ray::new(Vec3::ZERO, way), f32::INFINITY);
            hit.map_or_else(|| light_from(&panorama, way), |hit| ball_light(hit.part, hit.normal))
        });
        let pictures = map.pages.iter().map(|page| Arc::new(picture(page, layout))).collect();
        latest().insert(Arc::new(Self { map, pictures, balls: world, panorama, recipe })).clone()
    }
}

/// The t of a cube's face runs downwards, and a sphere map is blank beyond the ball.
fn picture(page: &Level, layout: Layout) -> Framebuffer {
    let size = page.size;
    let color = |texel: UVec2| {
        let is_blank =
            layout == Layout::Sphere && (texel.as_vec2() + 0.5).distance(size.as_vec2() / 2.0) > size.x as f32 / 2.0;
        let row = if layout == Layout::Cube { size.y - 1 - texel.y } else { texel.y };
        color::faded(opaque(page.row(row)[texel.x as usize].truncate()), if is_blank { 0.0 } else { 1.0 })
    };
    Framebuffer::from_colors(size, (0..size.x * size.y).map(|i| color(uvec2(i % size.x, i / size.x))).collect())
}

/// With no highlight, so that a ball looks the same from the eye, the map and the mirror.
fn ball_light(ball: usize, normal: Vec3) -> Vec3 {
    linear(BALL_COLORS[ball]) * (0.12 + ambient(normal) + 0.85 * normal.dot(vec3(-0.55, 0.68, 0.48)).max(0.0))
}

fn matt(surface: &Surface) -> Option<Vec3> {
    surface.part.checked_sub(1).map(|ball| ball_light(ball, surface.normal))
}

pub struct Scene {
    /// The shiny object, and then the balls.
    pub props: Vec<Prop>,
    pub world: World,
    pub captured: Arc<Captured>,
    pub pinhole: Pinhole,
    params: Params,
    turn: Mat3,
}

impl Scene {
    pub fn new(params: &Params) -> Self {
        let model = params.model.model();
        let ball = |&at| Prop {
            model: BuiltIn::Sphere.model(),
            world_from_model: DMat4::from_translation(at) * DMat4::from_scale(DVec3::splat(BALL_RADIUS)),
        };
        let mut props = vec![Prop { world_from_model: model.fit(), model }];
        props.extend(params.balls.iter().map(ball));
        let turn = match params.mistake {
            Mistake::EyeSpace => Mat3::from_mat4(params.camera().eye_from_world().as_mat4()),
            // The reflection of −d is −r.
            Mistake::TowardsEye => -Mat3::IDENTITY,
            _ => Mat3::IDENTITY,
        };
        let (captured, pinhole) =
            (Captured::of(params, &props[1..]), Pinhole::new(&params.camera(), params.resolution));
        Self { world: studio::world(&props), props, captured, pinhole, params: params.clone(), turn }
    }

    pub fn shader(&self) -> Shader<'_> {
        let is_upside_down = self.params.mistake == Mistake::UpsideDown;
        Shader { map: &self.captured.map, index: self.params.glass(), turn: self.turn, is_upside_down }
    }

    pub fn truth(&self) -> Truth<'_, World> {
        Truth { world: &self.world, panorama: &self.captured.panorama, index: self.params.glass(), matt }
    }

    pub fn ray(&self, pixel: IVec2) -> Ray {
        self.pinhole.ray(pixel.as_vec2() + 0.5)
    }

    pub fn render(&self, frame: Frame, jitter: DMat4, stage: Stage) -> Target<Rgba> {
        let (clip_from_world, eye) = (jitter * self.params.camera().clip_from_world(), self.params.eye.as_vec3());
        let (mut target, shader) = (Target::new(frame, color::CLEAR), self.shader());
        for (ball, prop) in self.props[1..].chunks(1).enumerate() {
            studio::draw(&mut target, prop, clip_from_world, |spot| ball_light(ball, spot.normal));
        }
        studio::draw(&mut target, &self.props[..1], clip_from_world, |spot| {
            let (d, n) = ((spot.position - eye).normalize_or(Vec3::NEG_Z), spot.normal);
            let r = || self.turn * reflect(d, n);
            let as_color = |value: Vec3| value * value;
            match stage {
                Stage::Normals => as_color(0.5 + 0.5 * n),
                Stage::Directions => as_color(0.5 + 0.5 * r()),
                Stage::Coordinates => as_color(shader.locate(r(), &mut Silent).st.extend(0.35)),
                Stage::Reflection => shader.look_up(r(), &mut Silent),
                Stage::Finished => shader.shade(d, n, &mut Silent),
            }
        });
        let beyond = |pixel| opaque(light_from(&self.captured.panorama, self.ray(pixel).direction));
        target.map(|pixel, drawn, _| if drawn[3] == 0 { beyond(pixel) } else { drawn })
    }

    /// Clipped at white before samples are averaged, as the rasterized picture is.
    pub fn traced(&self, at: Vec2) -> Vec3 {
        self.truth().light(self.pinhole.ray(at), &mut Silent).min(Vec3::ONE)
    }
}
