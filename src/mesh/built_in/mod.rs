//! The models that need no file. Each is made from [`shapes`].

mod faceted;
mod smooth;

pub use faceted::{aeroplane, house};
pub use smooth::{duck, knot, pawn, shell, teapot};

use glam::Vec3;

use super::model::Bounds;
use super::{Material, Mesh};
use crate::framebuffer::color::rgb;

type Parts = Vec<(Mesh, Material)>;

pub fn part(material: &str, color: u32, meshes: impl IntoIterator<Item = Mesh>) -> (Mesh, Material) {
    (Mesh::joined(meshes), Material::painted(material, rgb(color)))
}

/// Centred, and scaled to radius 1.
pub fn fitted(parts: Parts) -> Parts {
    let positions: Vec<Vec3> = parts.iter().flat_map(|(mesh, _)| mesh.positions.iter().copied()).collect();
    let fit = Bounds::of(&positions).fit().as_mat4();
    parts.into_iter().map(|(mesh, material)| (mesh.transformed(fit), material)).collect()
}
