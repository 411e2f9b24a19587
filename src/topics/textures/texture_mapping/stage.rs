//! The model on its floor: the shaders, and the baking of the light map.

use std::sync::Arc;

use glam::{Mat4, Vec2, Vec3, vec2, vec3};
use rayon::prelude::*;

use super::{Algorithm, Mapping, Mistake, Params, Wrapping};
use crate::algo::mapping::{self, Event, Filter, Lookup, Wrap, lit, place};
use crate::framebuffer::{Framebuffer, Rgba};
use crate::mesh::Model;
use crate::params::Image;
use crate::render::pipeline::{Cull, Frame, Pass, Target, opaque};
use crate::topics::prelude::*;
use crate::topics::studio;

/// Half the floor's side.
const REACH: f32 = 1.7;

#[derive(Clone, Copy, PartialEq)]
pub enum Look {
    Coordinates,
    Texture,
    Lit,
}

/// The point of a surface that a pixel shows.
#[derive(Clone, Copy)]
pub struct Spot {
    pub position: Vec3,
    pub normal: Vec3,
    pub st: Vec2,
    pub uv: DVec2,
    /// Nothing on the floor.
    pub triangle: Option<usize>,
}

pub struct Stage {
    pub params: Params,
    pub model: Arc<Model>,
    /// The mapping in use, since a model may have no coordinates of its own.
    pub mapping: Mapping,
    pub light_map: Arc<Framebuffer>,
    pub fit: Mat4,
    floor: f32,
}

impl Stage {
    pub fn new(params: Params, earlier: Option<&Self>, cancel: &Cancel) -> Self {
        let model = params.model.model();
        let fit = model.fit().as_mat4();
        let floor = fit.transform_point3(model.bounds.min.as_vec3()).y - 0.002;
        let light_map = match earlier {
            Some(old) if Arc::ptr_eq(&old.model, &model) && old.params.light_map == params.light_map => {
                old.light_map.clone()
            }
            _ => Arc::new(bake(&model, floor, params.light_map, cancel)),
        };
        let lacks_uvs = params.mapping == Mapping::Vertices && model.mesh.uvs.is_empty();
        let mapping = if lacks_uvs { Mapping::Planar } else { params.mapping };
        Self { params, model, mapping, light_map, fit, floor }
    }

    pub fn has_seam(&self) -> bool {
        matches!(self.mapping, Mapping::Cylindrical | Mapping::Spherical)
    }

    pub fn is_per_vertex(&self) -> bool {
        self.mapping == Mapping::Vertices || (self.has_seam() && self.params.mistake == Mistake::Seam)
    }

    /// `own` is what the model's vertices carry.
    fn st(&self, position: Vec3, own: Vec2) -> Vec2 {
        match self.mapping {
            Mapping::Vertices => own,
            Mapping::Planar => mapping::planar(position),
            Mapping::Cylindrical => mapping::cylindrical(position),
            Mapping::Spherical => mapping::spherical(position),
            Mapping::Solid => mapping::solid(position),
        }
    }

    /// The position, (s, t) and (u, v) of a vertex.
    pub fn vertex(&self, i: usize) -> (Vec3, Vec2, Vec2) {
        let position = self.fit.transform_point3(self.model.mesh.positions[i]);
        let own = self.model.mesh.uvs.get(i).copied().unwrap_or_default();
        let st = if self.is_per_vertex() { self.st(position, own) } else { own };
        (position, st, place(self.params.corners, st).as_vec2())
    }

    pub fn lookup(&self, is_floor: bool) -> Lookup<'_> {
        let params = &self.params;
        let center = if params.mistake == Mistake::HalfTexel { 0.0 } else { 0.5 };
        let filter = if params.algorithm == Algorithm::Nearest { Filter::Nearest } else { Filter::Bilinear };
        let wrap = match params.wrap {
            _ if is_floor => Wrap::Clamp,
            Wrapping::Repeat => Wrap::Repeat,
            Wrapping::Mirror => Wrap::Mirror,
            Wrapping::Clamp => Wrap::Clamp,
        };
        let image = match &params.texture {
            _ if is_floor => &*self.light_map,
            Image::BuiltIn(name) => name.image(),
            Image::User(file) => &file.pixels,
        };
        Lookup { image, filter, wrap, center }
    }

    #[inline]
    pub fn shade(&self, spot: &Spot, tracer: &mut impl Tracer<Event>) -> Vec3 {
        let texel = self.lookup(spot.triangle.is_none()).sample(spot.uv, tracer);
        match spot.triangle {
            Some(_) => lit(texel, self.light(spot), tracer),
            None => lit(paving(spot.st), texel, tracer),
        }
    }

    /// The light on the model, from the lamp and sky that the floor's was baked from, and a little from the eye.
    pub fn light(&self, spot: &Spot) -> Vec3 {
        let to_eye = (self.params.eye.as_vec3() - spot.position).normalize_or_zero();
        let normal = spot.normal.normalize_or(Vec3::Y);
        let lamp = normal.dot(vec3(-0.61, 0.76, 0.23)).max(0.0);
        vec3(0.48, 0.42, 0.33) * lamp + vec3(0.2, 0.22, 0.26) * (1.0 + 0.4 * normal.y) + 0.6 * normal.dot(to_eye).abs()
    }

    fn draw<P: Copy + Send + Sync>(&self, target: &mut Target<P>, jitter: DMat4, shade: impl Fn(Spot) -> P + Sync) {
        let (clip, mesh) = ((jitter * self.params.camera().clip_from_world()).as_mat4(), &self.model.mesh);
        let vertex = |i| {
            let (position, st, uv) = self.vertex(i);
            (clip * position.extend(1.0), (position, mesh.normals[i], st, uv))
        };
        target.draw(Pass::new(&mesh.triangles), vertex, |fragment| {
            let (position, normal, own, uv) = fragment.varying;
            let st = if self.is_per_vertex() { own } else { self.st(position, own) };
            let uv = if self.is_per_vertex() { uv.as_dvec2() } else { place(self.params.corners, st) };
            let normal = if fragment.front { normal } else { -normal };
            shade(Spot { position, normal, st, uv, triangle: Some(fragment.triangle) })
        });

        let on_floor = |st: Vec2| vec3(REACH * (2.0 * st.x - 1.0), self.floor, REACH * (1.0 - 2.0 * st.y));
        let square = [Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y];
        let vertex = |i: usize| (clip * on_floor(square[i]).extend(1.0), square[i]);
        let pass = Pass { cull: Cull::Back, ..Pass::new(&[[0, 1, 2], [0, 2, 3]]) };
        target.draw(pass, vertex, |fragment| {
            let st = fragment.varying;
            shade(Spot { position: on_floor(st), normal: Vec3::Y, st, uv: st.as_dvec2(), triangle: None })
        });
    }

    pub fn spot(&self, pixel: IVec2) -> Option<Spot> {
        let frame = Frame { size: self.params.resolution, probe: Some(self.params.nearest_pixel(pixel)) };
        let mut target = Target::new(frame, None);
        self.draw(&mut target, DMat4::IDENTITY, Some);
        target.color[0]
    }

    pub fn render(&self, frame: Frame, jitter: DMat4, look: Look) -> Target<Rgba> {
        let mut target = studio::backdrop(frame);
        self.draw(&mut target, jitter, |spot| {
            opaque(match look {
                Look::Coordinates => spot.uv.as_vec2().fract_gl().powf(2.0).extend(0.2),
                Look::Texture => self.lookup(spot.triangle.is_none()).sample(spot.uv, &mut Silent),
                Look::Lit => self.shade(&spot, &mut Silent),
            })
        });
        target
    }
}

/// The floor's own colour, which is sharp however coarse its light is.
pub fn paving(st: Vec2) -> Vec3 {
    let check = (st * 12.0).as_ivec2();
    Vec3::splat(if (check.x ^ check.y) & 1 == 0 { 0.86 } else { 0.74 })
}

/// Flattens the model onto the floor along each direction of light. The texels that it leaves uncovered get that light.
fn bake(model: &Model, floor: f32, side: u32, cancel: &Cancel) -> Framebuffer {
    let (size, fit, mesh) = (UVec2::splat(side), model.fit().as_mat4(), &model.mesh);
    let positions: Vec<_> = mesh.positions.iter().map(|&position| fit.transform_point3(position)).collect();
    let shadow = |to_light: Vec3| {
        let mut shadow = Target::new(size, ());
        if !cancel.is_cancelled() {
            shadow.draw_depth(Pass::new(&mesh.triangles), |i| {
                (mapping::shadow_on_floor(positions[i], to_light, floor) * vec2(1.0, -1.0) / REACH)
                    .extend(0.0)
                    .extend(1.0)
            });
        }
        shadow.depth.into_iter().map(|depth| depth < 1.0).collect::<Vec<_>>()
    };
    let lamps: Vec<_> = mapping::lamps(if mesh.triangles.len() > 1000 { 16 } else { 32 }).collect();
    let shadows: Vec<_> = lamps.par_iter().map(|&(to_light, _)| shadow(to_light)).collect();
    // Summed in order, so that the rounding does not depend on the threads.
    let mut sums = vec![Vec3::ZERO; (side * side) as usize];
    for ((_, color), covered) in lamps.into_iter().zip(shadows) {
        sums.iter_mut().zip(covered).filter(|(_, is_covered)| !is_covered).for_each(|(sum, _)| *sum += color);
    }
    // A little bounced light keeps the deepest shadow from being black.
    Framebuffer::from_colors(size, sums.into_iter().map(|sum| opaque(0.95 * sum + 0.05)).collect())
}
