//! Triangle meshes: what files are read into, and what the renderers draw.

use glam::{Vec2, Vec3};

/// Each list of attributes has one item for each position.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mesh {
    pub positions: Vec<Vec3>,
    /// Of unit length.
    pub normals: Vec<Vec3>,
    /// Empty if the mesh has no texture coordinates.
    pub uvs: Vec<Vec2>,
    /// Counter-clockwise when seen from outside.
    pub triangles: Vec<[u32; 3]>,
}

impl Mesh {
    /// Triangles that share nothing, each with the normal of its own plane.
    pub fn faceted(triangles: impl IntoIterator<Item = [Vec3; 3]>) -> Self {
        let mut mesh = Self::default();
        for [a, b, c] in triangles {
            let first = mesh.positions.len() as u32;
            mesh.triangles.push([first, first + 1, first + 2]);
            mesh.positions.extend([a, b, c]);
            mesh.normals.extend([(b - a).cross(c - a).normalize_or(Vec3::Y); 3]);
        }
        mesh
    }

    pub fn corners(&self, triangle: usize) -> [Vec3; 3] {
        self.triangles[triangle].map(|index| self.positions[index as usize])
    }
}
