//! Triangle meshes: what files are read into, and what the renderers draw.

pub mod built_in;
mod facets;
mod material;
mod model;
mod polygons;
pub mod shapes;
#[cfg(test)]
pub mod tests;
pub mod triangulate;

pub use facets::Facets;
pub use material::Material;
pub use model::{Bounds, Model};
pub use polygons::{Polygons, area_normal};

use glam::{Mat3, Mat4, Vec2, Vec3};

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

    /// Normals stay at right angles to the surface, and a mirror does not turn it inside out.
    pub fn transformed(mut self, matrix: Mat4) -> Self {
        let Mat3 { x_axis: x, y_axis: y, z_axis: z } = Mat3::from_mat4(matrix);
        let is_mirror = x.cross(y).dot(z) < 0.0;
        // The cofactors are the inverse transpose but for a factor, and exist even if there is no inverse.
        let for_normals = Mat3::from_cols(y.cross(z), z.cross(x), x.cross(y)) * if is_mirror { -1.0 } else { 1.0 };
        self.positions.iter_mut().for_each(|position| *position = matrix.transform_point3(*position));
        self.normals.iter_mut().for_each(|normal| *normal = (for_normals * *normal).normalize_or(*normal));
        if is_mirror {
            self.triangles.iter_mut().for_each(|triangle| triangle.swap(1, 2));
        }
        self
    }

    /// Scaled along the axes, and then moved.
    pub fn placed(self, scale: Vec3, at: Vec3) -> Self {
        self.transformed(Mat4::from_translation(at) * Mat4::from_scale(scale))
    }

    /// One mesh that holds them all, in order.
    pub fn joined(meshes: impl IntoIterator<Item = Self>) -> Self {
        let mut whole = Self::default();
        for mesh in meshes {
            let first = whole.positions.len();
            whole.triangles.extend(mesh.triangles.iter().map(|triangle| triangle.map(|index| index + first as u32)));
            whole.positions.extend(mesh.positions);
            whole.normals.extend(mesh.normals);
            if !(whole.uvs.is_empty() && mesh.uvs.is_empty()) {
                whole.uvs.resize(first, Vec2::ZERO);
                whole.uvs.extend(mesh.uvs);
                whole.uvs.resize(whole.positions.len(), Vec2::ZERO);
            }
        }
        whole
    }
}
