//! The models that need no file. Each is made from [`shapes`] when it is first asked for.

mod faceted;
mod smooth;

use std::sync::{Arc, OnceLock};

use glam::Vec3;

use super::model::Bounds;
use super::{Material, Mesh, Model, shapes};
use crate::framebuffer::color::rgb;
use crate::params::choice;

/// A choice of models. A topic with a list of its own implements this, and keeps what it makes.
pub trait Generated {
    fn model(&self) -> Arc<Model>;
}

choice! { BuiltIn {
    /// A round teapot, with its spout towards +x.
    Teapot = "teapot", "Teapot";
    /// A toy duck in several colours, facing +x.
    Duck = "duck", "Duck";
    /// A trefoil knot: one closed tube that passes in front of itself.
    Knot = "knot", "Trefoil knot";
    /// A seashell that grows along a logarithmic spiral.
    Shell = "shell", "Seashell";
    /// A chess pawn: a surface of revolution with both smooth and sharp edges.
    Pawn = "pawn", "Chess pawn";
    /// A few flat faces, flying towards −z. Its left wing tip is red and its right one green.
    Aeroplane = "aeroplane", "Aeroplane";
    /// A few flat faces, with the door towards +z.
    House = "house", "House";
    /// Six squares, from −1 to 1.
    Cube = "cube", "Cube";
    /// Of radius 1, in lines of latitude and longitude.
    Sphere = "sphere", "Sphere";
    /// A ring about the y axis.
    Torus = "torus", "Torus";
}}

/// All are centred on the origin and, but for the cube, of radius 1.
impl Generated for BuiltIn {
    fn model(&self) -> Arc<Model> {
        static MADE: [OnceLock<Arc<Model>>; BuiltIn::CHOICES.len()] = [const { OnceLock::new() }; _];
        MADE[*self as usize].get_or_init(|| Arc::new(Model::from_parts(self.parts()))).clone()
    }
}

type Parts = Vec<(Mesh, Material)>;

impl BuiltIn {
    fn parts(self) -> Parts {
        match self {
            Self::Teapot => fitted(smooth::teapot()),
            Self::Duck => fitted(smooth::duck()),
            Self::Knot => fitted(smooth::knot()),
            Self::Shell => fitted(smooth::shell()),
            Self::Pawn => fitted(smooth::pawn()),
            Self::Aeroplane => fitted(faceted::aeroplane()),
            Self::House => fitted(faceted::house()),
            Self::Cube => vec![part("paint", 0x5ba3d0, [shapes::cuboid(Vec3::NEG_ONE, Vec3::ONE)])],
            Self::Sphere => vec![part("paint", 0x5ba3d0, [shapes::sphere(48, 24)])],
            Self::Torus => vec![part("paint", 0xcc79a7, [shapes::torus(0.7, 0.3, 56, 28)])],
        }
    }
}

fn part(material: &str, color: u32, meshes: impl IntoIterator<Item = Mesh>) -> (Mesh, Material) {
    (Mesh::joined(meshes), Material::painted(material, rgb(color)))
}

fn fitted(parts: Parts) -> Parts {
    let positions: Vec<Vec3> = parts.iter().flat_map(|(mesh, _)| mesh.positions.iter().copied()).collect();
    let fit = Bounds::of(&positions).fit().as_mat4();
    parts.into_iter().map(|(mesh, material)| (mesh.transformed(fit), material)).collect()
}
