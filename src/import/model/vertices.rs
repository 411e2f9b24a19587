//! From corners to vertices. A file lets each corner of a face choose its position, normal and texture coordinates
//! apart; a mesh has one vertex for each combination.

use glam::{DVec3, Vec2, Vec3};

use super::draft::Draft;
use crate::mesh::{Mesh, Polygons, area_normal};

/// Faces that meet at more than this many degrees keep a sharp edge, where normals have to be made.
const CREASE: f32 = 40.0;

/// Comparing each pair of faces round a position would take too long for more than this.
const MAX_COMPARED: usize = 64;

/// A mesh with no triangles yet, its vertices' colours, and the vertex of each corner. Unused positions are left out.
pub fn split(draft: &Draft, origin: DVec3) -> (Mesh, Vec<Vec3>, Vec<u32>) {
    let polygons = &draft.polygons;
    let given_normal = |corner: usize| {
        let normal = draft.corner_normals.get(corner).and_then(|&index| draft.normals.get(index as usize));
        normal.copied().filter(|&normal| normal != Vec3::ZERO)
    };
    let uv = |corner: usize| draft.corner_uvs.get(corner).and_then(|&index| draft.uvs.get(index as usize)).copied();
    let needs_normals = (0..polygons.corners.len()).any(|corner| given_normal(corner).is_none());
    let leanings = if needs_normals { leanings(polygons) } else { Vec::new() };
    let (starts, by_position) = corners_by_position(polygons);

    let (mut mesh, mut colors, mut vertex_of) = (Mesh::default(), Vec::new(), vec![0; polygons.corners.len()]);
    let (mut around, mut made, mut uses) = (Vec::new(), Vec::new(), Vec::new());
    for (index, position) in polygons.positions.iter().enumerate() {
        let corners = by_position[starts[index] as usize..starts[index + 1] as usize].iter().map(|&i| i as usize);
        if needs_normals {
            around.clear();
            around.extend(corners.clone().map(|corner| leanings[corner]));
            make_normals(&around, draft.is_faceted, &mut made);
        }
        uses.clear();
        uses.extend(corners.enumerate().map(|(i, corner)| {
            (given_normal(corner).unwrap_or_else(|| made[i]), uv(corner).unwrap_or(Vec2::ZERO), corner)
        }));
        let key = |&(normal, uv, _): &(Vec3, Vec2, usize)| [normal.x, normal.y, normal.z, uv.x, uv.y].map(f32::to_bits);
        uses.sort_unstable_by_key(key);
        for same in uses.chunk_by(|a, b| key(a) == key(b)) {
            same.iter().for_each(|&(.., corner)| vertex_of[corner] = mesh.positions.len() as u32);
            mesh.positions.push((position - origin).as_vec3());
            mesh.normals.push(same[0].0);
            mesh.uvs.extend((!draft.corner_uvs.is_empty()).then_some(same[0].1));
            colors.extend((!draft.colors.is_empty()).then(|| draft.colors.get(index).copied().unwrap_or(Vec3::ONE)));
        }
    }
    (mesh, colors, vertex_of)
}

/// A counting sort: the corners at position i are those from `starts[i]` up to `starts[i + 1]`.
fn corners_by_position(polygons: &Polygons) -> (Vec<u32>, Vec<u32>) {
    let mut starts = vec![0; polygons.positions.len() + 1];
    polygons.corners.iter().for_each(|&position| starts[position as usize] += 1);
    (1..starts.len()).for_each(|i| starts[i] += starts[i - 1]);
    let mut sorted = vec![0; polygons.corners.len()];
    for (corner, &position) in polygons.corners.iter().enumerate().rev() {
        starts[position as usize] -= 1;
        sorted[starts[position as usize] as usize] = corner as u32;
    }
    (starts, sorted)
}

/// For each corner, its face's normal and the angle at the corner. Weighted by that angle, a vertex's normal does not
/// depend on how the faces round it were cut up.
fn leanings(polygons: &Polygons) -> Vec<(Vec3, f32)> {
    let mut leanings = Vec::with_capacity(polygons.corners.len());
    for face in polygons.faces() {
        let at = |i: usize| polygons.positions[face[i] as usize];
        let normal = area_normal((0..face.len()).map(at)).normalize_or_zero().as_vec3();
        let edge = |from: usize, to: usize| (at(to) - at(from)).as_vec3().normalize_or_zero();
        let mut arriving = edge(face.len() - 1, 0);
        for i in 0..face.len() {
            let leaving = edge(i, if i + 1 < face.len() { i + 1 } else { 0 });
            leanings.push((normal, (-arriving.dot(leaving)).clamp(-1.0, 1.0).acos()));
            arriving = leaving;
        }
    }
    leanings
}

/// A normal for each face `around` one position: the mean of those faces that it does not meet in a crease.
fn make_normals(around: &[(Vec3, f32)], is_faceted: bool, made: &mut Vec<Vec3>) {
    let [crease, half_crease] = [CREASE, CREASE / 2.0].map(|angle| angle.to_radians().cos());
    let mean = around.iter().map(|&(normal, angle)| normal * angle).sum::<Vec3>().normalize_or(Vec3::Y);
    let is_smooth = around.iter().all(|(normal, _)| normal.dot(mean) > half_crease);
    made.clear();
    made.extend(around.iter().map(|&(own, _)| match own {
        Vec3::ZERO => mean,
        _ if is_faceted => own,
        _ if is_smooth => mean,
        _ if around.len() > MAX_COMPARED => {
            if own.dot(mean) > half_crease {
                mean
            } else {
                own
            }
        }
        _ => {
            let alike = around.iter().filter(|(normal, _)| normal.dot(own) > crease);
            alike.map(|&(normal, angle)| normal * angle).sum::<Vec3>().normalize_or(own)
        }
    }));
}
