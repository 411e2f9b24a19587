//! The model, the room round it and the camera, made ready for tracing.

use std::sync::Arc;

use glam::Vec3;

use super::{Algorithm, Mistake, Params};
use crate::algo::camera::Camera;
use crate::algo::paths::{Lights, PathTracer, Roulette, Strategy};
use crate::algo::rays::Pinhole;
use crate::mesh::Model;
use crate::render::rays::{Part, World};
use crate::topics::prelude::*;
use crate::topics::rays::rooms;

/// Paths are traced on a stage of radius 1, where single precision serves a model of any size and place. Moving and
/// scaling the model and the camera together changes no light.
pub struct Scene {
    pub tracer: PathTracer<World>,
    pub model: Arc<Model>,
    pub world_from_model: DMat4,
    world_from_stage: DMat4,
}

impl Scene {
    pub fn new(params: &Params) -> Self {
        let model = if params.is_furnace() {
            rooms::furnace(params.albedo as f32, params.emission as f32)
        } else {
            params.model.model()
        };
        let world_from_model = match (params.is_furniture(), params.has_room(), params.fit) {
            (true, ..) => DMat4::IDENTITY,
            (_, true, _) => rooms::stood(&model),
            (.., true) => model.fit(),
            _ => DMat4::from_translation(model.origin),
        };
        let stage_from_model = if params.has_room() { world_from_model } else { model.fit() };
        let stage_from_world = stage_from_model * world_from_model.inverse();

        let mut parts = vec![(model.clone(), stage_from_model)];
        if params.has_room() {
            let lamp = rooms::lamp(params.lamp().as_vec3(), params.light_size as f32);
            parts.extend([lamp, rooms::walls()].map(|part| (part, DMat4::IDENTITY)));
        }
        let mut lights = Lights::default();
        parts.iter().for_each(|(model, matrix)| lights.add(model, *matrix));
        let [eye, target] = [params.eye, params.target].map(|point| stage_from_world.transform_point3(point));
        let reweights = params.mistake != Mistake::NotReweighted;
        let tracer = PathTracer {
            world: World::new(parts.into_iter().map(|(model, matrix)| Part::model(model, matrix))),
            lights,
            camera: Pinhole::new(&Camera { eye, target, ..params.camera() }, params.resolution),
            strategy: params.strategy(),
            bounces: params.bounces,
            roulette: params.roulette.then_some(Roulette { from: params.roulette_from, reweights }),
            seed: params.seed,
        };
        Self { tracer, model, world_from_model, world_from_stage: stage_from_world.inverse() }
    }

    /// Where a point of the stage is in the world.
    pub fn place(&self, point: Vec3) -> DVec3 {
        self.world_from_stage.transform_point3(point.as_dvec3())
    }

    /// The radius of the stage, in the world.
    pub fn radius(&self) -> f64 {
        self.world_from_stage.x_axis.length()
    }
}

impl Params {
    pub(super) fn strategy(&self) -> Strategy {
        match (self.algorithm, self.mistake) {
            (Algorithm::Surface, _) => Strategy::Surface,
            (_, Mistake::CountedTwice) => Strategy::BothInFull,
            (Algorithm::Light, _) => Strategy::Light,
            (Algorithm::Both, _) => Strategy::Both,
        }
    }

    /// The lamp's centre, kept within the room and just under its ceiling.
    pub(super) fn lamp(&self) -> DVec3 {
        let reach = rooms::HALF.as_dvec3() - dvec3(self.light_size / 2.0, 0.002, self.light_size / 2.0);
        self.light.clamp(-reach, reach)
    }
}
