//! The patches through the triangle pipeline. Backs are culled, so the camera sees into a closed room.

use std::collections::HashMap;

use glam::{Vec3, vec3};

use super::solution::Solution;
use crate::algo::camera::Camera;
use crate::algo::radiosity::Patch;
use crate::framebuffer::{Framebuffer, Rgba};
use crate::render::pipeline::{Cull, Frame, Pass, Target, linear, opaque};
use crate::topics::prelude::*;

/// `colors` has four for each patch.
fn draw(frame: Frame, background: Rgba, camera: &Camera, patches: &[Patch], colors: &[Vec3]) -> Target<Rgba> {
    let halves = |first: u32| [[first, first + 1, first + 2], [first, first + 2, first + 3]];
    let triangles: Vec<_> = (0..patches.len() as u32).flat_map(|i| halves(4 * i)).collect();
    let (mut target, clip_from_world) = (Target::new(frame, background), camera.clip_from_world().as_mat4());
    target.draw(
        Pass { cull: Cull::Back, ..Pass::new(&triangles) },
        |i| (clip_from_world * patches[i / 4].corners[i % 4].extend(1.0), colors[i]),
        |fragment| opaque(fragment.varying),
    );
    target
}

/// A colour shaded by the patch's direction, to show the room's shape where there is no light to do so.
fn modelled(patch: &Patch, color: Vec3) -> Vec3 {
    color * (0.72 + patch.normal.dot(vec3(0.1, 0.16, 0.2)))
}

/// The radiosities after `step`, or the paint before there are any.
pub fn lit(frame: Frame, camera: &Camera, solution: &Solution, step: usize, smooth: bool) -> Target<Rgba> {
    let patches = &solution.patches;
    let chequered = |(i, patch): (usize, &Patch)| {
        // Neighbours differ a little, so that each can be seen.
        [modelled(patch, patch.albedo) * (0.7 + 0.3 * (i as f32 * 0.618).fract()) + patch.emission; 4]
    };
    let colors = match solution.state(step) {
        None => patches.iter().enumerate().flat_map(chequered).collect(),
        Some(state) if smooth => at_corners(patches, &state.radiosity),
        Some(state) => state.radiosity.iter().flat_map(|&b| [b; 4]).collect(),
    };
    draw(frame, color::rgb(0x2a2f38), camera, patches, &colors)
}

/// Each corner takes the mean of the patches that meet there, except across a crease or a change of surface.
fn at_corners(patches: &[Patch], radiosity: &[Vec3]) -> Vec<Vec3> {
    let place = |patch: &Patch, corner: Vec3| ((corner * 4093.0).round().as_ivec3(), patch.surface);
    let mut meeting: HashMap<_, Vec<usize>> = HashMap::new();
    for (i, patch) in patches.iter().enumerate() {
        patch.corners.iter().for_each(|&corner| meeting.entry(place(patch, corner)).or_default().push(i));
    }
    let blend = |patch: &Patch, corner| {
        let alike = meeting[&place(patch, corner)].iter().filter(|&&j| patches[j].normal.dot(patch.normal) > 0.8);
        let sum: glam::Vec4 = alike.map(|&j| radiosity[j].extend(1.0)).sum();
        sum.truncate() / sum.w
    };
    patches.iter().flat_map(|patch| patch.corners.map(|corner| blend(patch, corner))).collect()
}

/// From a form factor of nearly nothing to the largest.
pub const RAMP: [Rgba; 3] = [color::rgb(0xd3e5f3), color::rgb(0x4b9fd5), color::rgb(0x0b2f6b)];
pub const UNSEEN: Rgba = color::rgb(0x8d8d8d);

/// Each patch, outlined, in the colour of its form factor in `row`.
pub fn factors(size: UVec2, camera: &Camera, patches: &[Patch], row: &[(u32, f32)]) -> Framebuffer {
    let mut colors: Vec<_> = patches.iter().map(|patch| [modelled(patch, 1.5 * linear(UNSEEN)); 4]).collect();
    let (most, [low, middle, high]) = (row.iter().map(|&(_, f)| f).fold(0.0, f32::max), RAMP.map(linear));
    for &(j, f) in row {
        let t = 2.0 * (f / most).sqrt();
        colors[j as usize] = [if t < 1.0 { low.lerp(middle, t) } else { middle.lerp(high, t - 1.0) }; 4];
    }
    let mut target = draw(size.into(), color::CLEAR, camera, patches, colors.as_flattened());
    let (width, ids) = (size.x as usize, &target.ids);
    // An id is the triangle's index plus one, and a patch is two triangles.
    let differs = |i: usize, k: usize| ids.get(k).is_some_and(|id| id.div_ceil(2) != ids[i].div_ceil(2));
    for (i, pixel) in target.color.iter_mut().enumerate() {
        if (differs(i, i + 1) && (i + 1) % width != 0) || differs(i, i + width) {
            *pixel = opaque(0.7 * linear(*pixel));
        }
    }
    target.into()
}
