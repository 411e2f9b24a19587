//! One level of a surface, and how its vertices are numbered: the old
//! ones first, then one for each edge, then any for the faces.

use glam::DVec3;

use crate::algo::half_edge::{HalfEdgeMesh, some};
use crate::mesh::Polygons;

pub struct Level {
    pub coarse: HalfEdgeMesh,
    /// One half of each of the coarse edges.
    pub edges: Vec<u32>,
    /// For each half-edge, the vertex that splits it.
    edge_points: Vec<u32>,
    pub fine: Polygons,
}

impl Level {
    /// Numbers the new vertices. There is no fine mesh yet.
    pub fn new(coarse: HalfEdgeMesh) -> Self {
        let (mut edges, mut edge_points) = (Vec::new(), Vec::new());
        for (edge, h) in coarse.edges.iter().zip(0..) {
            // Twins share a point, or the surface would tear.
            if let Some(twin) = some(edge.twin).filter(|&twin| twin < h) {
                edge_points.push(edge_points[twin as usize]);
            } else {
                edge_points.push((coarse.positions.len() + edges.len()) as u32);
                edges.push(h);
            }
        }
        Self { coarse, edges, edge_points, fine: Polygons::default() }
    }

    pub fn edge_point(&self, h: u32) -> u32 {
        self.edge_points[h as usize]
    }

    pub fn face_point(&self, f: u32) -> u32 {
        (self.coarse.positions.len() + self.edges.len()) as u32 + f
    }

    /// The weighted sum of some fine vertices, as they now stand.
    pub fn average(&self, stencil: &[(u32, f64)]) -> DVec3 {
        stencil.iter().map(|&(v, weight)| weight * self.fine.positions[v as usize]).sum()
    }

    pub fn place(&mut self, v: u32, stencil: &[(u32, f64)]) {
        self.fine.positions[v as usize] = self.average(stencil);
    }
}
