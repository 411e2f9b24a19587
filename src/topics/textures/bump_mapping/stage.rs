//! A floor and a round tower, each laid with the maps, and their way through the pipeline.

use std::f32::consts::TAU;

use glam::{Mat3, Vec2, Vec3, uvec2, vec2, vec3};

use super::maps::Maps;
use super::{Algorithm, Mistake, Params};
use crate::algo::lighting::{Finish, Light, ambient, blinn_phong};
use crate::algo::relief::{Lookup, Point, Relief, Shader, Tilt};
use crate::framebuffer::Rgba;
use crate::render::pipeline::{Frame, Pass, Target, opaque};
use crate::topics::prelude::*;
use crate::topics::studio;

/// The map goes twice round the tower, unstretched.
const RADIUS: f32 = 2.0 / TAU;
const TOWER: Vec3 = vec3(-0.55, 0.0, -0.25);
const TOWER_SIDES: u32 = 32;
/// Cells along the map, in the mesh that stands for the truth.
const FINE: u32 = 128;

fn floor(uv: Vec2) -> Point {
    let frame = Mat3::from_cols(Vec3::X, Vec3::NEG_Z, Vec3::Y);
    Point { position: vec3(uv.x - 2.0, 0.0, 1.5 - uv.y), uv, frame, lift: 0.0 }
}

fn tower(uv: Vec2) -> Point {
    let (sin, cos) = (uv.x / RADIUS).sin_cos();
    let frame = Mat3::from_cols(vec3(-cos, 0.0, sin), Vec3::Y, vec3(-sin, 0.0, -cos));
    Point { position: TOWER + RADIUS * frame.z_axis + uv.y * Vec3::Y, uv, frame, lift: 0.0 }
}

/// How much of the method a picture has.
#[derive(Clone, Copy, PartialEq)]
pub enum Look {
    Polygons,
    Shifted,
    Whole,
    Truth,
}

pub struct Stage {
    pub params: Params,
    pub maps: Maps,
}

impl Stage {
    pub fn relief(&self) -> Relief<'_> {
        Relief { map: &self.maps.heights.0, top: self.params.height as f32 }
    }

    pub fn shader(&self, look: Look) -> Shader<'_> {
        let params = &self.params;
        let lookup = match (look, params.algorithm) {
            (Look::Truth, _) | (_, Algorithm::Displacement) => Lookup::Displaced,
            (Look::Polygons, _) | (_, Algorithm::Bump | Algorithm::NormalMap) => Lookup::InPlace,
            (_, Algorithm::Parallax) => Lookup::Parallax,
            (_, Algorithm::SteepParallax) => Lookup::Steep { layers: params.layers, refine: params.refine },
        };
        let mistake = if look == Look::Whole { params.mistake } else { Mistake::None };
        let green = if mistake == Mistake::GreenFlipped { -1.0 } else { 1.0 };
        let tilt = match look {
            Look::Polygons | Look::Shifted => Tilt::None,
            _ if params.reads_normal_map() => Tilt::Map { map: &self.maps.normals.0, green },
            _ => Tilt::Heights,
        };
        let (eye, light) = (params.eye.as_vec3(), params.light.as_vec3());
        Shader { relief: self.relief(), lookup, tilt, uses_frame: mistake != Mistake::NoTangentFrame, eye, light }
    }

    fn draw<P: Copy + Send + Sync>(
        &self,
        target: &mut Target<P>,
        look: Look,
        jitter: DMat4,
        shade: impl Fn(Point) -> P + Sync,
    ) {
        let clip_from_world = (jitter * self.params.camera().clip_from_world()).as_mat4();
        let is_displaced = self.shader(look).lookup == Lookup::Displaced;
        let pieces = is_displaced.then_some(if look == Look::Truth { FINE } else { self.params.pieces });
        // The tower goes first, so that the floor behind it is never shaded.
        let patches =
            [(tower as fn(Vec2) -> Point, uvec2(2, 1), uvec2(TOWER_SIDES, 1)), (floor, uvec2(4, 3), UVec2::ONE)];
        for (place, tiles, plain) in patches {
            let density = pieces.map_or(plain, UVec2::splat);
            let (cells, row) = (tiles * density, tiles.x * density.x + 1);
            let corners = (0..cells.y).flat_map(|y| (0..cells.x).map(move |x| y * row + x));
            let triangles: Vec<_> =
                corners.flat_map(|i| [[i, i + 1, i + row + 1], [i, i + row + 1, i + row]]).collect();
            let vertices: Vec<_> = (0..row * (cells.y + 1))
                .map(|i| place(uvec2(i % row, i / row).as_vec2() / density.as_vec2()))
                .map(|point| if is_displaced { point.displaced(self.relief()) } else { point })
                .collect();
            let vertex = |i: usize| {
                let Point { position, uv, frame, lift } = vertices[i];
                (clip_from_world * position.extend(1.0), (position, uv.extend(lift), frame.y_axis, frame.z_axis))
            };
            target.draw(Pass::new(&triangles), vertex, |fragment| {
                let (position, mapped, b, n) = fragment.varying;
                let n = n.normalize_or(Vec3::Y);
                // The inside of the tower is laid with the maps too.
                let frame = Mat3::from_cols(b.cross(n), b, if fragment.front { n } else { -n });
                shade(Point { position, uv: vec2(mapped.x, mapped.y), frame, lift: mapped.z })
            });
        }
    }

    pub fn render(&self, look: Look, frame: Frame, jitter: DMat4) -> Target<Rgba> {
        let (shader, mut target) = (self.shader(look), studio::backdrop(frame));
        let lamp = Light::point(shader.light, vec3(2.3, 2.05, 1.7)).falling_off(1.0, 0.0, 0.45);
        self.draw(&mut target, look, jitter, |point| {
            let (uv, n) = shader.shade(Some(point), &mut Silent).unwrap_or_default();
            let finish = Finish { diffuse: self.maps.colors.at(uv), specular: Vec3::splat(0.16), shininess: 40.0 };
            let (light, v) = (lamp.arriving(point.position), (shader.eye - point.position).normalize_or_zero());
            opaque(0.6 * ambient(n) * finish.diffuse + light.color * blinn_phong(finish, n, light.l, v))
        });
        target
    }

    /// What the centre of a pixel sees.
    pub fn point(&self, pixel: IVec2) -> Option<Point> {
        let mut target = Target::new(Frame { size: self.params.resolution, probe: Some(pixel) }, None);
        self.draw(&mut target, Look::Whole, DMat4::IDENTITY, Some);
        target.color[0].filter(|point| point.position.is_finite() && point.uv.is_finite())
    }
}
