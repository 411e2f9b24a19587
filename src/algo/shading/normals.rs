//! Normals from the triangles alone.

use std::collections::HashMap;

use glam::Vec3;

use crate::mesh::Mesh;

/// It faces whoever sees the corners counter-clockwise.
pub fn face_normal([a, b, c]: [Vec3; 3]) -> Vec3 {
    (b - a).cross(c - a).normalize_or(Vec3::Y)
}

/// One normal for each place: the mean of the faces that meet there,
/// however sharply. Each counts by its angle, so it does not matter
/// how a face was cut into triangles.
pub fn shared_normals(mesh: &Mesh) -> Vec<Vec3> {
    // Adding zero turns −0 into 0.
    let place = |p: Vec3| (p + 0.0).to_array().map(f32::to_bits);
    let mut sums = HashMap::new();
    for triangle in 0..mesh.triangles.len() {
        let [a, b, c] = mesh.corners(triangle);
        let normal = face_normal([a, b, c]);
        for [p, q, r] in [[a, b, c], [b, c, a], [c, a, b]] {
            let (u, v) = (q - p, r - p);
            let angle = u.cross(v).length().atan2(u.dot(v));
            *sums.entry(place(p)).or_insert(Vec3::ZERO) += angle * normal;
        }
    }
    let sum = |p| sums.get(&place(p)).copied().unwrap_or_default();
    mesh.positions.iter().map(|&p| sum(p).normalize_or(Vec3::Y)).collect()
}
