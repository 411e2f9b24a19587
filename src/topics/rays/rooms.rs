//! A room that is open towards +z, its lamp, and the things that can stand in it.

use std::sync::{Arc, LazyLock, OnceLock};

use glam::{Mat4, Vec3, vec3};

use crate::mesh::{Material, Mesh, Model, shapes};
use crate::params::{BuiltIn, Generated};
use crate::topics::prelude::*;

/// Half of the room's width, height and depth. Its corners are at distance 1, so it is fitted as it stands.
pub const HALF: Vec3 = vec3(0.64, 0.48, 0.6);
const WHITE: Vec3 = vec3(0.76, 0.75, 0.72);
const RUST: Vec3 = vec3(0.72, 0.15, 0.05);
const TEAL: Vec3 = vec3(0.07, 0.38, 0.55);
/// The lamp's radiance times its area.
const LAMP_POWER: Vec3 = vec3(2.2, 1.98, 1.65);

choice!(Room {
    /// Two blocks in a room with a red wall and a blue one.
    Blocks = "blocks", "Two blocks";
    /// The same room, with a screen that hangs across it.
    Screened = "screened", "Behind a screen";
    /// A closed cube from −1 to 1, all of whose walls glow and reflect alike.
    Furnace = "furnace", "Furnace";
    /// A teapot, which has no light of its own.
    Teapot = "teapot", "Teapot";
    /// A toy duck, which has no light of its own.
    Duck = "duck", "Duck";
});

impl Room {
    /// Whether its model is furniture, made to stand between the [`walls`].
    pub fn is_furniture(self) -> bool {
        matches!(self, Self::Blocks | Self::Screened)
    }
}

impl Generated for Room {
    fn model(&self) -> Arc<Model> {
        static MADE: [OnceLock<Arc<Model>>; Room::CHOICES.len()] = [const { OnceLock::new() }; _];
        let white = |blocks: [Mesh; 2]| Arc::new(Model::from_parts([(Mesh::joined(blocks), matt(WHITE, Vec3::ZERO))]));
        let make = || match self {
            Self::Blocks => white([block(-0.23, -0.18, 0.17, 0.58, 20.0), block(0.25, 0.16, 0.15, 0.29, -18.0)]),
            Self::Screened => {
                let screen = shapes::cuboid(vec3(-HALF.x, -0.12, -0.22), vec3(HALF.x, HALF.y, -0.19));
                white([screen, block(0.2, 0.16, 0.14, 0.28, -25.0)])
            }
            Self::Furnace => furnace(0.5, 0.25),
            Self::Teapot => BuiltIn::Teapot.model(),
            Self::Duck => BuiltIn::Duck.model(),
        };
        MADE[*self as usize].get_or_init(make).clone()
    }
}

fn matt(diffuse: Vec3, emission: Vec3) -> Material {
    Material { diffuse, emission, specular: Vec3::ZERO, ..Material::default() }
}

fn block(x: f32, z: f32, half_width: f32, height: f32, turn: f32) -> Mesh {
    let upright = shapes::cuboid(vec3(-half_width, 0.0, -half_width), vec3(half_width, height, half_width));
    upright.transformed(Mat4::from_translation(vec3(x, -HALF.y, z)) * Mat4::from_rotation_y(turn.to_radians()))
}

/// The side of the cube from −1 to 1 that lies in this direction. It faces inwards.
fn side(outwards: Vec3) -> Mesh {
    let u = vec3(outwards.y, outwards.z, outwards.x);
    let v = u.cross(outwards);
    shapes::polygon(&[-u - v, u - v, u + v, v - u].map(|corner| outwards + corner))
}

/// The first `count` of the floor, the back, the left, the right and the ceiling.
fn shell(count: usize) -> Arc<Model> {
    let sides = [(-Vec3::Y, WHITE), (-Vec3::Z, WHITE), (-Vec3::X, RUST), (Vec3::X, TEAL), (Vec3::Y, WHITE)];
    let wall = |(outwards, color)| (side(outwards).placed(HALF, Vec3::ZERO), matt(color, Vec3::ZERO));
    Arc::new(Model::from_parts(sides.into_iter().take(count).map(wall)))
}

pub fn walls() -> Arc<Model> {
    static WALLS: LazyLock<Arc<Model>> = LazyLock::new(|| shell(5));
    WALLS.clone()
}

/// The walls that do not hide the inside from someone above and to the right.
pub fn cut_away() -> Arc<Model> {
    shell(3)
}

/// A black square that shines downwards, with the same power at any size.
pub fn lamp(center: Vec3, size: f32) -> Arc<Model> {
    let square = side(Vec3::Y).placed(vec3(size / 2.0, 1.0, size / 2.0), center - Vec3::Y);
    Arc::new(Model::from_parts([(square, matt(Vec3::ZERO, LAMP_POWER / (size * size)))]))
}

pub fn furnace(albedo: f32, emission: f32) -> Arc<Model> {
    let sides = Vec3::AXES.into_iter().flat_map(|axis| [side(axis), side(-axis)]);
    Arc::new(Model::from_parts([(Mesh::joined(sides), matt(Vec3::splat(albedo), Vec3::splat(emission)))]))
}

/// The matrix that stands any model in the middle of the floor.
pub fn stood(model: &Model) -> DMat4 {
    let size = model.bounds.max - model.bounds.min;
    let scale = (dvec3(0.95, 0.65, 0.85) / size).min_element().min(1e15);
    // A flat model would otherwise lie in the floor itself.
    let height = scale * size.y / 2.0 - f64::from(HALF.y) + 1e-3;
    DMat4::from_translation(height * DVec3::Y)
        * DMat4::from_scale(DVec3::splat(scale))
        * DMat4::from_translation(-model.bounds.center())
}
