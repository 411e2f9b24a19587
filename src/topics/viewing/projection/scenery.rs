//! What the camera looks at: a cube between two rows of equal pillars, on a tiled floor.

use std::sync::{Arc, LazyLock};

use glam::{Vec3, vec3};

use super::rig::Rig;
use crate::framebuffer::Rgba;
use crate::mesh::{Mesh, shapes};
use crate::render::pipeline::{Frame, Ids, Lit, Pass, Target, clip};
use crate::topics::prelude::*;

/// The least and greatest corners of the cube, and of everything.
pub const CUBE: [DVec3; 2] = [dvec3(-1.0, 0.0, -1.0), dvec3(1.0, 2.0, 1.0)];
pub const EXTENT: [DVec3; 2] = [dvec3(-3.0, 0.0, -5.0), dvec3(3.0, 2.5, 2.0)];

static PARTS: LazyLock<[(Arc<Mesh>, Rgba); 4]> = LazyLock::new(|| {
    let tiles = |parity: i32| {
        let places = (-3..3).flat_map(|x| (-5..2).map(move |z| (x, z))).filter(|(x, z)| (x + z) & 1 == parity);
        Mesh::joined(places.map(|(x, z)| {
            let corners = [(x, z), (x, z + 1), (x + 1, z + 1), (x + 1, z)];
            shapes::polygon(&corners.map(|(x, z)| vec3(x as f32, 0.0, z as f32)))
        }))
    };
    // Blocks stand a hair above the floor, so that from below their bases do not fight with it.
    let block = |min: Vec3, max| shapes::cuboid(min.with_y(0.005), max);
    let pillar = |x: f32, z: f32| block(vec3(x - 0.25, 0.0, z - 0.25), vec3(x + 0.25, 2.5, z + 0.25));
    let pillars = [-2.5, 2.5].into_iter().flat_map(|x| [-0.5, -2.5, -4.5].map(|z| pillar(x, z)));
    [
        (block(CUBE[0].as_vec3(), CUBE[1].as_vec3()), color::rgb(0x7fbce3)),
        (Mesh::joined(pillars), color::rgb(0xdcc9a6)),
        (tiles(0), color::rgb(0xe2e5e9)),
        (tiles(1), color::rgb(0xb4bcc6)),
    ]
    .map(|(mesh, color)| (Arc::new(mesh), color))
});

pub fn render(rig: &Rig, frame: Frame) -> Target<Rgba> {
    let mut target = Target::new(frame, color::CLEAR);
    let (clip_from_world, eye, light) = (rig.clip_from_world(), rig.in_world(DVec3::ZERO), dvec3(0.25, 0.8, 0.55));
    for (index, (mesh, color)) in PARTS.iter().enumerate() {
        let lit = Lit { clip_from_world, world_from_object: DMat4::IDENTITY, eye, light, color: *color };
        lit.draw(&mut target, mesh, Pass { ids: Ids::Same(index as u32), ..Pass::new(&mesh.triangles) });
    }
    target
}

pub fn solids() -> Vec<Solid> {
    PARTS.iter().map(|(mesh, color)| Solid::new(mesh.clone(), DMat4::IDENTITY, Role::Color(*color))).collect()
}

/// What is inside the view volume, with each vertex carried from the world by `carry`.
pub fn visible(rig: &Rig, carry: impl Fn(DVec3) -> DVec3) -> Vec<Solid> {
    let clip_from_world = rig.clip_from_world().as_mat4();
    let clipped = |corners: [Vec3; 3]| {
        let kept = clip(corners.map(|corner| clip_from_world * corner.extend(1.0)), 1.0, true);
        let place = |k: usize| carry((0..3).map(|i| kept[k].weights[i] * corners[i].as_dvec3()).sum()).as_vec3();
        let fan = (2..kept.len()).map(|k| [0, k - 1, k].map(place));
        fan.filter(|triangle| triangle.iter().all(|p| p.is_finite())).collect::<Vec<_>>()
    };
    let part = |(mesh, color): &(Arc<Mesh>, Rgba)| {
        let mesh = Mesh::faceted((0..mesh.triangles.len()).flat_map(|index| clipped(mesh.corners(index))));
        (!mesh.triangles.is_empty()).then(|| Solid::new(Arc::new(mesh), DMat4::IDENTITY, Role::Color(*color)))
    };
    PARTS.iter().filter_map(part).collect()
}
