//! The limb and the swimmer: their vertices at rest and at a moment, and their picture.

use std::f64::consts::{PI, TAU};

use glam::{Vec3, Vec4};

use super::params::{Algorithm, Mistake, Params};
use crate::algo::camera::{Camera, aspect};
use crate::algo::skinning::{self, Event, LENGTH, between};
use crate::framebuffer::Rgba;
use crate::mesh::Polygons;
use crate::render::pipeline::{Lit, Pass, Rendering, linear, opaque};
use crate::topics::prelude::*;
use crate::topics::studio::backdrop;

const RINGS: u32 = 60;
const SIDES: u32 = 24;
pub const PAINTS: [Rgba; 3] = [[58, 140, 222, 255], [224, 92, 124, 255], [48, 170, 124, 255]];

pub fn at_rest(params: &Params, ring: u32, side: u32) -> DVec3 {
    let (x, round) = (f64::from(ring) / 10.0, DVec2::from_angle(TAU * f64::from(side) / f64::from(SIDES)));
    let (height, width) = if params.has_bones() {
        let into_cap = (0.5 - x.min(LENGTH - x)).max(0.0);
        let radius = (0.25 - into_cap * into_cap).sqrt();
        (radius, radius)
    } else {
        let trunk = 0.72 * (PI * (x / LENGTH).powf(0.6)).sin().max(0.0).powf(0.9);
        let fin = |from: f64, to: f64| if (from..to).contains(&x) { (x - from) / (to - from) } else { 0.0 };
        let dorsal = if side == 0 { 0.55 * fin(1.9, 2.85) } else { 0.0 };
        (trunk + dorsal, trunk + 1.2 * fin(4.9, 5.95))
    };
    dvec3(x, height * round.x, width * round.y)
}

pub fn vertices(params: &Params) -> impl Iterator<Item = DVec3> {
    (0..(RINGS + 1) * SIDES).map(|i| at_rest(params, i / SIDES, i % SIDES))
}

fn triangles() -> impl Iterator<Item = [u32; 3]> {
    (0..RINGS * SIDES).flat_map(|a| {
        let b = a - a % SIDES + (a + 1) % SIDES;
        [[a, b, b + SIDES], [a, b + SIDES, a + SIDES]]
    })
}

pub fn polygons(positions: Vec<DVec3>) -> Polygons {
    Polygons::of_triangles(positions, triangles().flatten().collect())
}

pub fn weights(params: &Params, x: f64) -> [f64; 3] {
    let weights = skinning::weights(x, params.blend);
    if params.mistake == Mistake::Unnormalized { weights.map(|weight| (2.0 * weight).min(1.0)) } else { weights }
}

pub fn bends(params: &Params, moment: f64) -> DVec3 {
    let (before, after, u) = between(params.keys.len(), moment);
    params.keys[before].lerp(params.keys[after], u)
}

pub fn bones(params: &Params, moment: f64, tracer: &mut impl Tracer<Event>) -> [DMat4; 3] {
    let chain: fn(DMat4, DMat4) -> DMat4 = match params.mistake {
        Mistake::ChildFirst => |parent, child| child * parent,
        _ => |parent, child| parent * child,
    };
    skinning::pose(bends(params, moment), params.twist * moment, chain, tracer)
}

/// All that the vertices share at one moment.
pub struct Motion<'a> {
    params: &'a Params,
    moment: f64,
    inverse_rest: [DMat4; 3],
    now: [DMat4; 3],
    /// The keys before and after, from which the stored meshes are made.
    keys: [[DMat4; 3]; 2],
}

impl<'a> Motion<'a> {
    pub fn new(params: &'a Params, moment: f64) -> Self {
        let (before, after, _) = between(params.keys.len(), moment);
        let inverse_rest = match params.mistake {
            Mistake::NoInverseRest => [DMat4::IDENTITY; 3],
            _ => [0, 1, 2].map(|bone| skinning::rest(bone).inverse()),
        };
        let keys = [before, after].map(|key| bones(params, params.moment_of(key), &mut Silent));
        Self { params, moment, inverse_rest, now: bones(params, moment, &mut Silent), keys }
    }

    pub fn moved(&self, v: DVec3, tracer: &mut impl Tracer<Event>) -> DVec3 {
        let (p, weights) = (self.params, weights(self.params, v.x));
        match p.algorithm {
            Algorithm::LinearBlend => skinning::linear_blend(v, weights, &self.inverse_rest, &self.now, tracer),
            Algorithm::MeshInterpolation => {
                let stored = |pose| skinning::linear_blend(v, weights, &self.inverse_rest, pose, &mut Silent);
                skinning::interpolate(between(p.keys.len(), self.moment), self.keys.each_ref().map(stored), tracer)
            }
            Algorithm::Swim => {
                skinning::swim(v, p.amplitude, p.wavelength, p.frequency * p.seconds * self.moment, tracer)
            }
        }
    }

    pub fn mesh(&self, tracer: &mut impl Tracer<Event>) -> Vec<DVec3> {
        skinning::deform(vertices(self.params), |v| self.moved(v, &mut Silent), tracer)
    }
}

pub fn camera(params: &Params) -> Camera {
    let target = dvec3(2.9, if params.has_bones() { 1.35 } else { 0.0 }, 0.0);
    let far = 2.0 * params.eye.distance(target) + 40.0;
    Camera { eye: params.eye, target, fov: 26.0, aspect: aspect(params.resolution), near: far / 500.0, far }
}

/// The limb is painted by its weights and chequered, so that stretch and twist show.
pub fn render(params: &Params, positions: Vec<DVec3>) -> Rendering {
    let positions: Vec<Vec3> = positions.iter().map(|p| p.as_vec3()).collect();
    let (triangles, mut normals): (Vec<_>, _) = (triangles().collect(), vec![Vec3::ZERO; positions.len()]);
    for triangle in &triangles {
        let [a, b, c] = triangle.map(|i| positions[i as usize]);
        triangle.iter().for_each(|&i| normals[i as usize] += (b - a).cross(c - a));
    }
    let has_bones = params.has_bones();
    let paint = |v: DVec3| -> Vec3 {
        if has_bones {
            skinning::weights(v.x, params.blend).iter().zip(PAINTS).map(|(&w, paint)| w as f32 * linear(paint)).sum()
        } else {
            Vec3::splat(0.8).lerp(linear(PAINTS[0]), (0.9 + 2.5 * v.y as f32).clamp(0.0, 1.0))
        }
    };
    let (paints, lit): (Vec<_>, _) = (vertices(params).map(paint).collect(), Lit::new(&camera(params), color::CLEAR));
    let (clip, eye, light) =
        (lit.clip_from_world.as_mat4(), lit.eye.as_vec3(), lit.light.normalize_or_zero().as_vec3());
    Rendering::now(params.resolution, move |frame| {
        let mut target = backdrop(frame);
        let vertex =
            |i: usize| -> (Vec4, _) { (clip * positions[i].extend(1.0), (normals[i].normalize_or_zero(), paints[i])) };
        target.draw(Pass::new(&triangles), vertex, |fragment| {
            let ((normal, paint), quad) = (fragment.varying, fragment.triangle as u32 / 2);
            let is_dark = has_bones && (quad / SIDES / 4 + quad % SIDES / 3) % 2 == 1;
            let normal = normal.normalize_or(Vec3::Y) * if fragment.front { 1.0 } else { -1.0 };
            let to_eye = (eye - positions[quad as usize]).normalize_or(Vec3::Z);
            opaque(Lit::shade(paint * if is_dark { 0.72 } else { 1.0 }, normal, to_eye, light))
        });
        target
    })
}
