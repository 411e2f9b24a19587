//! The model, its three matrices, and the two stages that draw it.

use std::sync::Arc;

use glam::Vec3;

use super::{Cull, Event, Journey, Mistake, Params};
use crate::framebuffer::Rgba;
use crate::mesh::Model;
use crate::render::pipeline::{self, Compare, Frame, Lit, Pass, Target, opaque};
use crate::topics::prelude::*;

pub struct Scene {
    pub params: Params,
    pub model: Arc<Model>,
    pub world_from_object: DMat4,
    /// In the order in which they act.
    pub matrices: [DMat4; 3],
    /// Towards the light, in object space. The model is only turned and scaled evenly, so angles are the same there.
    pub light: DVec3,
    cancel: Cancel,
}

impl Scene {
    pub fn new(params: Params, cancel: Cancel) -> Self {
        let (model, camera) = (params.model.model(), params.camera());
        let turn = DMat4::from_rotation_y(params.turn.to_radians());
        let placed = DMat4::from_translation(params.position) * turn * DMat4::from_scale(DVec3::splat(params.scale));
        let world_from_object = placed * if params.fit { model.fit() } else { DMat4::from_translation(model.origin) };
        let mut matrices = [world_from_object, camera.eye_from_world(), camera.clip_from_eye()];
        match params.mistake {
            Mistake::ReverseOrder => matrices.reverse(),
            Mistake::NoDivide => {
                // With w = 1, z must be brought into −1..1 some other way, or nothing at all would be seen.
                let range = camera.far - camera.near;
                matrices[2].z_axis = dvec4(0.0, 0.0, -2.0 / range, 0.0);
                matrices[2].w_axis = dvec4(0.0, 0.0, -(camera.far + camera.near) / range, 1.0);
            }
            Mistake::None | Mistake::NoDepthTest => {}
        }
        let light = turn.transpose().transform_vector3(Lit::new(&camera, color::INK).light).normalize();
        Self { params, model, world_from_object, matrices, light, cancel }
    }

    pub fn triangles(&self) -> usize {
        self.model.mesh.triangles.len()
    }

    /// The names of `matrices`.
    pub fn names(&self) -> [&'static str; 3] {
        if self.params.mistake == Mistake::ReverseOrder { ["P", "V", "M"] } else { ["M", "V", "P"] }
    }

    /// What the first `count` matrices do together.
    pub fn product(&self, count: usize) -> DMat4 {
        self.matrices[..count].iter().fold(DMat4::IDENTITY, |before, matrix| *matrix * before)
    }

    pub fn journey(&self, triangle: usize, tracer: &mut impl Tracer<Event>) -> Journey {
        let corners = self.at_corners(&self.model.mesh.positions, triangle);
        Journey::new(corners, self.matrices, self.params.resolution, self.params.cull == Cull::Back, tracer)
    }

    pub fn normals(&self, triangle: usize) -> [DVec3; 3] {
        self.at_corners(&self.model.mesh.normals, triangle)
    }

    fn at_corners(&self, values: &[Vec3], triangle: usize) -> [DVec3; 3] {
        let indices = self.model.mesh.triangles.get(triangle);
        indices.map_or([DVec3::ZERO; 3], |indices| indices.map(|index| values[index as usize].as_dvec3()))
    }

    pub fn render(&self, frame: Frame) -> Target<Rgba> {
        let (model, mesh) = (&*self.model, &*self.model.mesh);
        // Positions are measured from the point of the model's box that is nearest to its origin, so that a small
        // model far from there keeps its digits in single precision.
        let origin = DVec3::ZERO.max(model.bounds.min).min(model.bounds.max).as_vec3();
        let shift = DMat4::from_translation(origin.as_dvec3());
        let clip_from_local = (self.product(3) * shift).as_mat4();
        let unit = self.world_from_object.x_axis.length();
        let turn_back = DMat4::from_rotation_y(-self.params.turn.to_radians());
        let eye = turn_back.transform_vector3(self.params.eye - (self.world_from_object * shift).w_axis.truncate());
        let (eye, unit, light) = (eye.as_vec3(), unit as f32, self.light.as_vec3());
        let plain = match &model.materials[..] {
            [only] if only.texture.is_none() && model.colors.is_empty() => Some(only.diffuse),
            _ => None,
        };
        let pass = Pass {
            cull: if self.params.cull == Cull::Back { pipeline::Cull::Back } else { pipeline::Cull::None },
            depth_test: if self.params.mistake == Mistake::NoDepthTest { Compare::Always } else { Compare::Less },
            cancel: frame.probe.is_none().then_some(&self.cancel),
            ..Pass::new(&mesh.triangles)
        };
        let mut target = Target::new(frame, color::CLEAR);
        let vertex = move |i: usize| {
            let local = mesh.positions[i] - origin;
            (clip_from_local * local.extend(1.0), (mesh.normals[i], eye - unit * local))
        };
        match plain {
            Some(albedo) => target.draw_in_lanes(
                pass,
                vertex,
                #[inline(always)]
                move |fragment| Lit::shade_either_side(albedo, fragment, light),
            ),
            None => target.draw(pass, vertex, |fragment| {
                opaque(Lit::shade_either_side(model.albedo(fragment.triangle, fragment.weights), fragment, light))
            }),
        };
        target
    }
}
