//! The faces of the built-in rooms and of a user's model.

use std::sync::Arc;

use glam::{Quat, Vec3, vec3};

use super::{Params, Room};
use crate::algo::radiosity::Patch;
use crate::algo::rays::{Geometry, Ray};
use crate::mesh::{Material, Mesh, Model};
use crate::params::ModelSource;
use crate::render::rays::{Part, World};
use crate::topics::prelude::*;

/// A user's model has a patch for each face at least, and the matrix grows with the square of their number.
pub const MOST_TRIANGLES: usize = 2000;
pub const MOST_PATCHES: usize = 3000;

pub const SURFACES: [&str; 7] = ["lamp", "floor", "ceiling", "red wall", "blue wall", "white walls", "objects"];
const OBJECTS: usize = 6;

/// How far from the middle of the room the lamp and the block may go.
const REACH: DVec2 = dvec2(1.1, 0.6);

pub fn inside(at: DVec2) -> DVec2 {
    at.clamp(-REACH, REACH)
}

/// The faces, and how many at the start are walls of a convex room, which can hide nothing.
pub fn faces(params: &Params) -> (Vec<Patch>, usize) {
    let (white, glow) = (Vec3::splat(params.reflectance as f32), Vec3::splat(params.emission as f32));
    let block = inside(params.block).as_vec2();
    let foot = vec3(block.x, 0.0, block.y);
    let objects = match &params.model {
        ModelSource::BuiltIn(Room::Squares) => {
            let (low, up) = (vec3(-0.5, 0.0, -0.5), Vec3::Y * params.gap as f32);
            let lamp = Patch::new(quad(low + up, Vec3::X, Vec3::Z), white, glow, 0);
            return (vec![lamp, Patch::new(quad(low, Vec3::Z, Vec3::X), white, Vec3::ZERO, 1)], 2);
        }
        ModelSource::BuiltIn(Room::Empty) => Vec::new(),
        ModelSource::BuiltIn(Room::Blocks) => {
            let fixed = cuboid(vec3(-0.65, 0.0, -0.3), vec3(0.6, 1.2, 0.6), 0.35, white);
            [fixed, cuboid(foot, Vec3::splat(0.6), -0.4, white)].concat()
        }
        ModelSource::BuiltIn(Room::Screen) => cuboid(foot, vec3(0.1, 1.7, 1.5), 0.0, white),
        ModelSource::User(file) => {
            let bounds = file.model.bounds;
            let size = (bounds.max - bounds.min).as_vec3().max(Vec3::splat(1e-20));
            if is_lit(&file.model) {
                return (of_model(&file.model, (vec3(3.0, 2.0, 2.0) / size).min_element(), Vec3::Y), 0);
            }
            let scale = (vec3(0.8, 1.4, 0.8) / size).min_element();
            of_model(&file.model, scale, foot + Vec3::Y * scale * size.y / 2.0)
        }
    };
    let mut faces = walls(inside(params.light), white, glow * vec3(1.0, 0.92, 0.74));
    let walls = faces.len();
    faces.extend(objects);
    (faces, walls)
}

/// Whether a model brings its own lamp.
pub fn is_lit(model: &Model) -> bool {
    model.material_of.iter().any(|&index| model.materials[index as usize].emission.max_element() > 0.0)
}

fn quad(at: Vec3, u: Vec3, v: Vec3) -> [Vec3; 4] {
    [at, at + u, at + u + v, at + v]
}

fn walls(light: DVec2, white: Vec3, glow: Vec3) -> Vec<Patch> {
    let (o, x, y, z) = (vec3(-1.5, 0.0, -1.0), 3.0 * Vec3::X, 2.0 * Vec3::Y, 2.0 * Vec3::Z);
    let wall = |corners, albedo, surface| Patch::new(corners, albedo, Vec3::ZERO, surface);
    let mut faces = vec![
        wall(quad(o, z, x), white, 1),
        wall(quad(o, y, z), white * vec3(1.0, 0.13, 0.07), 3),
        wall(quad(o + x, z, y), white * vec3(0.08, 0.36, 1.0), 4),
        wall(quad(o, x, y), white, 5),
        wall(quad(o + z, y, x), white, 5),
    ];
    // The ceiling is nine rectangles with the lamp in the middle, so that no patch is half hidden by it.
    let light = light.as_vec2();
    let (xs, zs) = ([-1.5, light.x - 0.25, light.x + 0.25, 1.5], [-1.0, light.y - 0.25, light.y + 0.25, 1.0]);
    for (i, k) in (0..9).map(|n| (n % 3, n / 3)) {
        let corners = quad(vec3(xs[i], 2.0, zs[k]), Vec3::X * (xs[i + 1] - xs[i]), Vec3::Z * (zs[k + 1] - zs[k]));
        faces.push(if (i, k) == (1, 1) { Patch::new(corners, white, glow, 0) } else { wall(corners, white, 2) });
    }
    faces
}

/// It stands on the floor, so it has no bottom.
fn cuboid(foot: Vec3, size: Vec3, turn: f32, albedo: Vec3) -> Vec<Patch> {
    let [x, y, z] = Vec3::AXES.map(|axis| Quat::from_rotation_y(turn) * (axis * size));
    let o = foot - (x + z) / 2.0;
    let sides = [quad(o + y, z, x), quad(o, z, y), quad(o + x, y, z), quad(o, y, x), quad(o + z, x, y)];
    sides.map(|corners| Patch::new(corners, albedo, Vec3::ZERO, OBJECTS)).into()
}

fn of_model(model: &Model, scale: f32, center: Vec3) -> Vec<Patch> {
    let (middle, mut faces) = (model.bounds.center().as_vec3(), Vec::<Patch>::new());
    for triangle in 0..model.mesh.triangles.len() {
        let [a, b, c] = model.mesh.corners(triangle).map(|p| (p - middle) * scale + center);
        let albedo = model.albedo(triangle, Vec3::splat(1.0 / 3.0)).clamp(Vec3::ZERO, Vec3::ONE);
        let emission = model.material(triangle).emission.clamp(Vec3::ZERO, Vec3::splat(1e6));
        let face = Patch::new([a, b, c, c], albedo, emission, if emission == Vec3::ZERO { OBJECTS } else { 0 });
        match faces.last().and_then(|last| joined(last, &face)) {
            Some(whole) => *faces.last_mut().expect("it was just joined") = whole,
            None if face.area > 1e-10 => faces.push(face),
            None => {}
        }
    }
    faces
}

/// The convex quadrilateral that two like triangles make, if they do: it cuts into better patches.
fn joined(first: &Patch, second: &Patch) -> Option<Patch> {
    let (p, q) = (first.corners, second.corners);
    let is_like = (first.albedo, first.emission) == (second.albedo, second.emission);
    if p[2] != p[3] || !is_like || first.normal.dot(second.normal) < 0.999_99 {
        return None;
    }
    let mut edges = (0..9).map(|n| (n / 3, n % 3));
    let (i, k) = edges.find(|&(i, k)| p[i] == q[(k + 1) % 3] && p[(i + 1) % 3] == q[k])?;
    let corners = [p[i], q[(k + 2) % 3], q[k], p[(i + 2) % 3]];
    let side = |n: usize| corners[(n + 1) % 4] - corners[n % 4];
    let is_convex = (0..4).all(|n| side(n).cross(side(n + 1)).dot(first.normal) > 0.0);
    is_convex.then(|| Patch::new(corners, first.albedo, first.emission, first.surface))
}

pub fn world(faces: &[Patch]) -> World {
    let halves = faces.iter().flat_map(|&Patch { corners: [a, b, c, d], .. }| [[a, b, c], [a, c, d]]);
    let mesh = Mesh::faceted(halves.filter(|[_, b, c]| b != c));
    let part = || Part::model(Arc::new(Model::from_parts([(mesh, Material::default())])), DMat4::IDENTITY);
    World::new((!faces.is_empty()).then(part))
}

/// The point that a pixel shows. Like the picture, it looks through the backs of faces.
pub fn seen_at(params: &Params, pixel: DVec2) -> Option<DVec3> {
    let world = world(&faces(params).0);
    let mut ray = Ray::through(&params.camera(), (2.0 * pixel / params.resolution.as_dvec2() - 1.0).as_vec2());
    for _ in 0..64 {
        let surface = world.nearest(ray, f32::INFINITY)?;
        if surface.is_front {
            return Some(surface.position.as_dvec3());
        }
        ray = surface.ray(ray.direction);
    }
    None
}
