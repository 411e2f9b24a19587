//! Polygons made ready to be drawn flat, with their edges.

use std::sync::Arc;

use super::{Mesh, Polygons, area_normal, triangulate};

#[derive(Clone, Debug)]
pub struct Facets {
    /// Triangle t has the vertices 3t, 3t + 1 and 3t + 2, each with its polygon's normal.
    pub mesh: Arc<Mesh>,
    /// For each vertex, whether the side across from it is an edge of the polygon, and not a diagonal.
    pub faces_edge: Vec<bool>,
}

impl Facets {
    pub fn new(polygons: &Polygons) -> Self {
        let count = polygons.corners.len().saturating_sub(2 * polygons.faces().len());
        let (mut mesh, mut corners) = (Mesh::default(), Vec::new());
        let mut faces_edge = Vec::with_capacity(3 * count);
        mesh.positions.reserve(3 * count);
        mesh.normals.reserve(3 * count);
        for indices in polygons.faces().filter(|indices| indices.len() >= 3) {
            corners.clear();
            corners.extend(indices.iter().map(|&index| polygons.positions[index as usize]));
            let normal = area_normal(corners.iter().copied()).normalize_or(glam::DVec3::Y).as_vec3();
            let is_edge = |from: usize, to: usize| from + 1 == to || from + 1 == to + corners.len();
            triangulate::cut(&corners, |[a, b, c]| {
                mesh.positions.extend([a, b, c].map(|corner| corners[corner].as_vec3()));
                mesh.normals.extend([normal; 3]);
                faces_edge.extend([is_edge(b, c), is_edge(c, a), is_edge(a, b)]);
            });
        }
        mesh.triangles = (0..mesh.positions.len() as u32 / 3).map(|t| [3 * t, 3 * t + 1, 3 * t + 2]).collect();
        Self { mesh: Arc::new(mesh), faces_edge }
    }
}
