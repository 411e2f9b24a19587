//! The passes of each algorithm, on the pipeline.

use glam::{Mat4, Vec3, vec3};
use rayon::prelude::*;

use super::params::{Algorithm, Mistake, Params, Show};
use crate::algo::lighting::{ambient, blinn_phong};
use crate::algo::rays::{Geometry, Ray};
use crate::algo::shadows::map::ShadowMap;
use crate::algo::shadows::volume::{self, Triangle, Volume};
use crate::algo::shadows::{Event, planar, shade};
use crate::framebuffer::{Framebuffer, Rgba};
use crate::render::pipeline::{Compare, Cull, Frame, Ids, Pass, Stencil, StencilOp, Target, linear, opaque};
use crate::render::rays::World;
use crate::topics::prelude::*;
use crate::topics::studio::{self, Prop, Spot};

/// The model's place among the props, after the floor.
pub const HERO: usize = 1;
const LAMP: Vec3 = vec3(1.0, 0.92, 0.78);
const AMBIENT: f32 = 0.6;

/// What is made before the eye draws anything.
pub enum Method {
    Planar(Mat4),
    Texture(ShadowMap),
    Map(ShadowMap),
    Volume(Volume),
}

pub struct Scene {
    pub params: Params,
    pub props: Vec<Prop>,
    pub world: World,
    pub method: Method,
}

pub fn positions(prop: &Prop) -> impl Iterator<Item = Vec3> {
    prop.model.mesh.positions.iter().map(|p| prop.world_from_model.transform_point3(p.as_dvec3()).as_vec3())
}

fn blockers(prop: &Prop, light: Vec3) -> Vec<Triangle> {
    // Rounding joins the two sides of a seam.
    let welded: Vec<_> = positions(prop).map(|p| (p * 16384.0).round() / 16384.0).collect();
    let triangles: Vec<_> = prop.model.mesh.triangles.iter().map(|t| t.map(|i| welded[i as usize])).collect();
    volume::blockers(&triangles, volume::is_closed(&triangles), light)
}

fn draw_props(target: &mut Target<()>, props: &[Prop], clip_from_world: DMat4, pass: Pass) {
    for Prop { model, world_from_model, .. } in props {
        let (matrix, mesh) = ((clip_from_world * *world_from_model).as_mat4(), &model.mesh);
        target.draw_depth(Pass { triangles: &mesh.triangles, ..pass }, |i| matrix * mesh.positions[i].extend(1.0));
    }
}

fn in_order(triangles: &[Triangle]) -> Vec<[u32; 3]> {
    (0..triangles.len() as u32).map(|i| [3 * i, 3 * i + 1, 3 * i + 2]).collect()
}

impl Scene {
    pub fn new(params: Params, trace: &mut Trace<Event>) -> Self {
        let (props, light) = (studio::still_life(params.model.model()), params.light.as_vec3());
        let capture = |props: &[Prop], trace: &mut Trace<Event>| {
            let (camera, mut target) = (params.light_camera(), Target::new(UVec2::splat(params.map_size), ()));
            let pass = Pass { slope_bias: params.biases().1, ..Pass::new(&[]) };
            draw_props(&mut target, props, camera.clip_from_world(), pass);
            ShadowMap::new(&camera, params.map_size as i32, target.depth, trace)
        };
        let method = match params.algorithm {
            Algorithm::Planar => Method::Planar(planar::matrix(light, trace)),
            Algorithm::Texture => Method::Texture(capture(&props[HERO..=HERO], trace)),
            Algorithm::Map => Method::Map(capture(&props, trace)),
            Algorithm::Volume => {
                let blockers: Vec<_> = props[HERO..].par_iter().flat_map_iter(|prop| blockers(prop, light)).collect();
                Method::Volume(Volume::new(&blockers, light, trace))
            }
        };
        Self { world: studio::world(&props), params, props, method }
    }

    pub fn map(&self) -> Option<&ShadowMap> {
        if let Method::Texture(map) | Method::Map(map) = &self.method { Some(map) } else { None }
    }

    /// The share of the light that the light's picture lets through to a point.
    #[inline]
    pub fn look_up(&self, map: &ShadowMap, at: Vec3, tracer: &mut impl Tracer<Event>) -> f32 {
        let (seen, bias, radius) = (map.project(at, tracer), self.params.biases().0, self.params.filter_radius as i32);
        match (self.params.algorithm, self.params.mistake) {
            (Algorithm::Texture, _) => map.mask(seen, tracer),
            (_, Mistake::FilterDepths) => map.depths_filtered(seen, bias, radius, tracer),
            _ => map.percentage_closer(seen, bias, radius, tracer),
        }
    }

    pub fn shadow_ray(&self, at: Vec3, normal: Vec3) -> f32 {
        let from = at + 0.003 * normal;
        let way = self.params.light.as_vec3() - from;
        f32::from(!self.world.is_blocked(Ray::new(from, way), way.length()))
    }

    #[inline]
    fn lit(&self, spot: &Spot, visibility: impl FnOnce() -> f32) -> Vec3 {
        let [l, v] = [self.params.light, self.params.eye].map(|to| (to.as_vec3() - spot.position).normalize_or_zero());
        let visibility = if l.dot(spot.normal) > 0.0 { visibility() } else { 0.0 };
        let direct = LAMP * blinn_phong(spot.finish, spot.normal, l, v);
        shade(AMBIENT * ambient(spot.normal) * spot.finish.diffuse, direct, visibility, &mut Silent)
    }

    /// The eye's depth and stencil buffers, for the algorithms that mark pixels. Of a volume, `cull` is left out.
    pub fn stencil(&self, frame: Frame, clip: DMat4, cull: Cull) -> Target<()> {
        let mut target = Target::new(frame, ());
        let marking = |stencil| Pass { stencil: Some(stencil), depth_write: false, ids: Ids::Keep, ..Pass::new(&[]) };
        let always = Stencil::new(Compare::Always, 1);
        for (index, prop) in self.props.chunks(1).enumerate() {
            draw_props(&mut target, prop, clip, Pass { ids: Ids::Same(index as u32), ..Pass::new(&[]) });
        }
        match &self.method {
            Method::Planar(matrix) => {
                // Only the floor is marked, and only once however many copies overlap.
                let mut flat = Target::new(frame, ());
                let pass = Pass { depth_clamp: true, ..Pass::new(&[]) };
                draw_props(&mut flat, &self.props[HERO..], clip * matrix.as_dmat4(), pass);
                target.stencil = flat.ids.iter().zip(&target.ids).map(|(&a, &b)| u8::from(a > 0 && b == 1)).collect();
            }
            Method::Texture(_) => {
                target.stencil = target.ids.iter().map(|&id| u8::from(id == HERO as u32 + 1)).collect()
            }
            Method::Map(_) => {}
            Method::Volume(volume) => {
                let (up, down, clip) = (StencilOp::Increment, StencilOp::Decrement, clip.as_mat4());
                let (stencil, caps) = if self.params.depth_fail() {
                    (Stencil { on_depth_fail: [down, up], ..always }, &volume.caps[..])
                } else {
                    // A ray can enter by the near cap only from inside the caster, so depth-pass needs none.
                    (Stencil { on_pass: [up, down], ..always }, &[][..])
                };
                for faces in [&volume.sides[..], caps] {
                    let pass = Pass { triangles: &in_order(faces), cull, depth_clamp: true, ..marking(stencil) };
                    target.draw_depth(pass, |i| clip * faces[i / 3][i % 3].extend(1.0));
                }
            }
        }
        target
    }

    /// How much of the lamp the algorithm gives to each point that the eye sees.
    fn visibility(&self, frame: Frame, clip: DMat4) -> impl Fn(&Spot) -> f32 + Sync {
        let marks = (self.params.algorithm != Algorithm::Map).then(|| self.stencil(frame, clip, Cull::None));
        move |spot| {
            let is_marked = marks.as_ref().is_some_and(|marks| stencil_at(marks, spot.pixel) != 0);
            match self.map() {
                // A shadow texture is not laid on its own caster.
                Some(_) if is_marked => 1.0,
                Some(map) => self.look_up(map, spot.position, &mut Silent),
                // The rim of the table is not in the plane.
                None if self.params.algorithm == Algorithm::Planar && spot.position.y < -1e-3 => 1.0,
                None => f32::from(!is_marked),
            }
        }
    }

    fn painted(&self, frame: Frame, clip: DMat4, paint: &(dyn Fn(&Spot) -> Vec3 + Sync)) -> Target<Rgba> {
        let mut target = studio::backdrop(frame);
        studio::draw(&mut target, &self.props, clip, |spot| paint(&spot));
        target
    }

    pub fn unshadowed(&self, frame: Frame, clip: DMat4) -> Target<Rgba> {
        self.painted(frame, clip, &|spot| self.lit(spot, || 1.0))
    }

    pub fn finished(&self, frame: Frame, clip: DMat4, show: Show) -> Target<Rgba> {
        match show {
            Show::Approximation => {
                let visibility = self.visibility(frame, clip);
                self.painted(frame, clip, &|spot| self.lit(spot, || visibility(spot)))
            }
            Show::Truth => {
                self.painted(frame, clip, &|spot| self.lit(spot, || self.shadow_ray(spot.position, spot.normal)))
            }
            Show::Difference => {
                let [mut ours, truth] = [Show::Approximation, Show::Truth].map(|show| self.finished(frame, clip, show));
                let (marked, _) = studio::difference(&ours.clone().into(), &truth.into());
                ours.color.clone_from(&marked.color);
                ours
            }
        }
    }

    /// The share of pixels that differ from those that shadow rays give, in a small picture.
    pub fn wrong(&self) -> f64 {
        let (size, clip) = ((self.params.resolution + 3) / 4, self.params.camera().clip_from_world());
        let [a, b] =
            [Show::Approximation, Show::Truth].map(|show| Framebuffer::from(self.finished(size.into(), clip, show)));
        studio::difference(&a, &b).1
    }

    /// What the eye has after a pass.
    pub fn render(&self, frame: Frame, clip: DMat4, after: Event) -> Target<Rgba> {
        let dark = |spot: &Spot| self.lit(spot, || 0.0);
        match (after, &self.method) {
            (Event::Shaded { .. }, _) => self.finished(frame, clip, self.params.show),
            (Event::Projected | Event::Fetched { .. }, Method::Map(map) | Method::Texture(map)) => {
                self.painted(frame, clip, &|spot| {
                    let seen = map.project(spot.position, &mut Silent);
                    self.tint(if after == Event::Projected { seen.depth } else { map.stored(seen.texel) })
                })
            }
            (Event::Compared { .. } | Event::Masked { .. } | Event::Flattened { .. }, _) => {
                let visibility = self.visibility(frame, clip);
                self.painted(frame, clip, &|spot| Vec3::splat(0.02 + visibility(spot) * (0.65 + 0.2 * spot.normal.y)))
            }
            (Event::Counted { front, .. }, _) => {
                let first = if front { Cull::Back } else { Cull::Front };
                let marks =
                    self.stencil(frame, clip, if front == self.params.depth_fail() { Cull::None } else { first });
                self.painted(frame, clip, &|spot| match usize::from(stencil_at(&marks, spot.pixel)) {
                    0 => dark(spot),
                    n => dark(spot).lerp(linear(color::SERIES[(n - 1) % color::SERIES.len()]), 0.6),
                })
            }
            (Event::Extruded { .. }, Method::Volume(Volume { sides, .. })) => {
                let (mut target, clip, triangles) = (self.painted(frame, clip, &dark), clip.as_mat4(), in_order(sides));
                target.draw_blended(
                    Pass { depth_write: false, ids: Ids::Keep, ..Pass::new(&triangles) },
                    |i| (clip * sides[i / 3][i % 3].extend(1.0), ()),
                    |_, under| Some(opaque(linear(under).lerp(vec3(0.9, 0.5, 0.1), 0.2))),
                );
                target
            }
            (Event::Matrix, _) => self.unshadowed(frame, clip),
            _ => self.painted(frame, clip, &dark),
        }
    }

    /// The colour of a depth from the light: warm and pale when near, dark blue when far.
    pub fn tint(&self, depth: f32) -> Vec3 {
        let t = ((depth - self.params.light.length() as f32 + 2.2) / 4.4).clamp(0.0, 1.0);
        let (near, middle, far) = (vec3(1.0, 0.9, 0.55), vec3(0.1, 0.33, 0.42), vec3(0.008, 0.015, 0.06));
        near.lerp(middle, t).lerp(middle.lerp(far, t), (1.5 * t).min(1.0))
    }
}

pub fn stencil_at(target: &Target<()>, pixel: IVec2) -> u8 {
    target.index(pixel).and_then(|i| target.stencil.get(i).copied()).unwrap_or(0)
}
