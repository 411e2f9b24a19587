//! Three ways to move a mesh: by bones, between stored meshes, and by a
//! formula. At rest, three bones lie end to end along x, from the origin.

#[cfg(test)]
mod tests;

use std::f64::consts::TAU;

use glam::{DMat4, DVec3};

use crate::trace::Tracer;

pub const BONE: f64 = 2.0;
pub const LENGTH: f64 = 3.0 * BONE;
pub const TICKS_PER_SECOND: f64 = 30.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    Tick,
    Posed { bone: usize },
    Local { bone: usize, at: DVec3 },
    Carried { bone: usize, at: DVec3 },
    Added { bone: usize, weight: f64, sum: DVec3 },
    Stored { key: usize, at: DVec3 },
    Mixed { u: f64, at: DVec3 },
    Phase { turns: f64 },
    Pushed { reach: f64, offset: f64 },
    Done,
}

/// A frame depends on its time alone, so a tick has nothing to carry over.
pub fn play(seconds: f64, tracer: &mut impl Tracer<Event>) {
    for _ in 0..=(seconds * TICKS_PER_SECOND).round() as usize {
        tracer.step(Event::Tick);
    }
}

/// The two of so many evenly spaced keys that lie either side of a moment
/// from 0 to 1, and how far it is from the first to the second.
pub fn between(keys: usize, moment: f64) -> (usize, usize, f64) {
    let place = moment * (keys - 1) as f64;
    let before = (place as usize).min(keys.saturating_sub(2));
    (before, (before + 1).min(keys - 1), place - before as f64)
}

/// Takes a bone's own coordinates to the world, in the rest pose.
pub fn rest(bone: usize) -> DMat4 {
    DMat4::from_translation(bone as f64 * BONE * DVec3::X)
}

/// The same in a pose. Each joint bends about z, and the last bone also
/// twists about itself. `chain` joins a parent's matrix to its child's.
pub fn pose(bends: DVec3, twist: f64, chain: fn(DMat4, DMat4) -> DMat4, tracer: &mut impl Tracer<Event>) -> [DMat4; 3] {
    let mut world = DMat4::IDENTITY;
    [0, 1, 2].map(|bone| {
        let local = DMat4::from_translation([0.0, BONE, BONE][bone] * DVec3::X)
            * DMat4::from_rotation_z(bends[bone].to_radians())
            * DMat4::from_rotation_x([0.0, 0.0, twist][bone].to_radians());
        world = chain(world, local);
        tracer.step(Event::Posed { bone });
        world
    })
}

/// Each bone hands over to the next in a ramp of this width about their joint.
pub fn weights(x: f64, blend: f64) -> [f64; 3] {
    let past = |joint: f64| (0.5 + (x - joint) / blend.max(1e-9)).clamp(0.0, 1.0);
    let (second, third) = (past(BONE), past(2.0 * BONE));
    [1.0 - second, second - third, third]
}

/// Linear blend skinning: the weighted mean of where the bones would put `v`.
pub fn linear_blend(
    v: DVec3,
    weights: [f64; 3],
    inverse_rest: &[DMat4; 3],
    pose: &[DMat4; 3],
    tracer: &mut impl Tracer<Event>,
) -> DVec3 {
    let mut sum = DVec3::ZERO;
    for (bone, weight) in weights.into_iter().enumerate() {
        let local = inverse_rest[bone].transform_point3(v);
        tracer.step(Event::Local { bone, at: local });
        let carried = pose[bone].transform_point3(local);
        tracer.step(Event::Carried { bone, at: carried });
        sum += weight * carried;
        tracer.step(Event::Added { bone, weight, sum });
    }
    sum
}

/// Mesh interpolation: a straight line between a vertex's stored places.
pub fn interpolate(
    (before, after, u): (usize, usize, f64),
    [a, b]: [DVec3; 2],
    tracer: &mut impl Tracer<Event>,
) -> DVec3 {
    tracer.step(Event::Stored { key: before, at: a });
    tracer.step(Event::Stored { key: after, at: b });
    let at = (1.0 - u) * a + u * b;
    tracer.step(Event::Mixed { u, at });
    at
}

/// A wave that runs from head to tail, and grows as it goes.
pub fn swim(v: DVec3, amplitude: f64, wavelength: f64, beats: f64, tracer: &mut impl Tracer<Event>) -> DVec3 {
    let turns = v.x / wavelength - beats;
    tracer.step(Event::Phase { turns });
    let reach = amplitude * v.x / LENGTH;
    let offset = reach * (TAU * turns).sin();
    tracer.step(Event::Pushed { reach, offset });
    v + offset * DVec3::Y
}

/// No vertex needs any other, which is why a vertex shader can do this.
pub fn deform(
    vertices: impl Iterator<Item = DVec3>,
    moved: impl Fn(DVec3) -> DVec3,
    tracer: &mut impl Tracer<Event>,
) -> Vec<DVec3> {
    let mesh = vertices.map(moved).collect();
    tracer.step(Event::Done);
    mesh
}
