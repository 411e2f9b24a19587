//! What dragging does in `lighting`. A vector of the diagram moves the light, the eye or the probe that it comes from.

use glam::{DQuat, Vec3};

use super::params::Source;
use super::scene::Scene;
use super::{Params, diagrams};
use crate::algo::lighting::{mirrored, unit};
use crate::geometry::snap;
use crate::topics::camera;
use crate::topics::prelude::*;

/// The handles of `light`.
pub const LAMP: usize = 0;
pub const L: usize = 1;
pub const R: usize = 2;
pub const H: usize = 3;

pub fn apply(params: &mut Params, edit: Edit) {
    let scene = Scene::new(params);
    let spot = scene.followed(params.probe);
    let (p, n) = (spot.position, spot.normal);
    let (l, v) = (scene.setting.light.arriving(p).l, unit(scene.setting.eye - p));
    match edit {
        Edit::Move { param: "probe", to, .. } => params.pick(to),
        Edit::Place { param: "probe", to, .. } => {
            params.probe = scene.facing(unit(to.as_vec3()), p).unwrap_or(params.probe);
        }
        Edit::Place { param: "aim", to, .. } => params.aim = rounded(to),
        Edit::Place { param: "light", index: LAMP, to } => params.light = rounded(to),
        Edit::Place { param: "light", index, to } => {
            let to = unit(to.as_vec3());
            let l = match index {
                R => mirrored(n, to),
                H => mirrored(to, v),
                _ => to,
            };
            swing_light(params, p, l);
        }
        Edit::Move { param: "light", to, .. } => {
            swing_light(params, p, unit(to.x as f32 * diagrams::onwards(n, l) + to.y as f32 * n));
        }
        Edit::Place { param: "eye", to, .. } => {
            let [p, v] = [p, v].map(|vector| vector.as_dvec3());
            let turn = DQuat::from_rotation_arc(v.normalize_or(DVec3::Z), to.normalize_or(DVec3::Z));
            [params.eye, params.target] = [params.eye, params.target].map(|at| rounded(p + turn * (at - p)));
            let device = params.camera().clip_from_world().project_point3(p).truncate();
            params.pick((0.5 + 0.5 * device) * params.resolution.as_dvec2());
        }
        _ => params.eye = camera::edited(params.camera(), params.resolution, edit).eye,
    }
}

/// Moves the light, at its present distance, to where `p` sees it along `l`.
fn swing_light(params: &mut Params, p: Vec3, l: Vec3) {
    let pivot = if params.source == Source::Directional { DVec3::ZERO } else { p.as_dvec3() };
    params.light = rounded(pivot + l.as_dvec3() * params.light.distance(pivot).max(0.1));
}

fn rounded(at: DVec3) -> DVec3 {
    at.map(|c| snap(c, 0.001))
}
