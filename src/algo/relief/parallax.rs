//! Where does the ray meet the relief? It reaches the polygon
//! at `uv`, and at height h it was over uv + h · run.

use glam::{Vec2, Vec3};

use super::{Event, Relief};
use crate::trace::Tracer;

/// How far the ray goes sideways for each unit of height.
/// The floor under z keeps a grazing ray's run finite.
#[inline(always)]
pub fn run(view: Vec3) -> Vec2 {
    view.truncate() / view.z.max(0.1)
}

/// Supposes that the relief is as high all round as at `uv`.
#[inline(always)]
pub fn shift(relief: Relief, uv: Vec2, run: Vec2, tracer: &mut impl Tracer<Event>) -> Vec2 {
    let height = relief.height(uv);
    let uv = uv + height * run;
    tracer.step(Event::Shifted { height, uv });
    uv
}

/// Comes down the ray in equal steps, until it is underground.
#[inline(always)]
pub fn march(
    relief: Relief,
    foot: Vec2,
    run: Vec2,
    layers: u32,
    refine: bool,
    tracer: &mut impl Tracer<Event>,
) -> Vec2 {
    let step = relief.top / layers as f32;
    let mut clearance = 0.0;
    for index in 0..=layers {
        let ray = step * (layers - index) as f32;
        let uv = foot + ray * run;
        let ground = relief.height(uv);
        tracer.step(Event::Layer { index, uv, ray, ground });
        if ray > ground {
            clearance = ray - ground;
        } else if refine && index > 0 {
            // Take the ground between two samples as straight.
            let share = (ground - ray) / (ground - ray + clearance);
            let uv = uv + share * step * run;
            tracer.step(Event::Refined { share, uv });
            return uv;
        } else {
            return uv;
        }
    }
    foot
}
