//! Meshes made from formulas. All have normals and texture coordinates, and y is up.
//!
//! Use [`Mesh::placed`] or [`Mesh::transformed`] for another size or place.

use std::f32::consts::{PI, TAU};

use glam::{Quat, Vec2, Vec3, Vec4, vec2, vec3};

use super::Mesh;
use super::polygons::area_normal;

/// A box between two corners. Each face shows the whole texture.
pub fn cuboid(min: Vec3, max: Vec3) -> Mesh {
    let side =
        |z| [(min.x, min.y), (max.x, min.y), (max.x, max.y), (min.x, max.y)].map(|(x, y)| vec3(x, y, z)).to_vec();
    loft(&[side(min.z), side(max.z)])
}

/// Of radius 1, about the origin.
pub fn sphere(slices: u32, stacks: u32) -> Mesh {
    grid(slices, stacks, |column, row| {
        let v = row as f32 / stacks as f32;
        let radius = if row % stacks == 0 { 0.0 } else { (PI * v).sin() };
        let point = swung(vec2(radius, -(PI * v).cos()), column, slices);
        (point, point, v)
    })
}

/// A tube of radius `minor` along a circle of radius `major` about the y axis.
pub fn torus(major: f32, minor: f32, slices: u32, sides: u32) -> Mesh {
    grid(slices, sides, |column, row| {
        let normal = -Vec2::from_angle(TAU * (row % sides) as f32 / sides as f32);
        let point = vec2(major, 0.0) + minor * normal;
        (swung(point, column, slices), swung(normal, column, slices), row as f32 / sides as f32)
    })
}

/// Turns a profile of (radius, y), given from the bottom up, about the y axis. A point given twice is a sharp edge.
pub fn revolution(profile: &[Vec2], slices: u32) -> Mesh {
    let along = fractions(profile.windows(2).map(|pair| pair[0].distance(pair[1])));
    grid(slices, profile.len() as u32 - 1, |column, row| {
        let (i, last) = (row as usize, profile.len() - 1);
        let [before, after] = [profile[i] - profile[i.saturating_sub(1)], profile[(i + 1).min(last)] - profile[i]];
        let mut normal = -(before.normalize_or_zero() + after.normalize_or_zero()).perp().normalize_or(Vec2::NEG_X);
        // A blunt end is a dome, and not the tip of a cone.
        if profile[i].x == 0.0 && normal.y.abs() > 0.9 {
            normal = vec2(0.0, normal.y.signum());
        }
        (swung(profile[i], column, slices), swung(normal, column, slices), along[i])
    })
}

/// A tube along a path of (x, y, z, radius). It is a loop if the path ends where it began, and otherwise has flat ends.
pub fn tube(path: &[Vec4], sides: u32) -> Mesh {
    let (last, is_loop) = (path.len() - 1, path.first() == path.last());
    let slope = |i: usize| {
        let (before, after) =
            if is_loop && i.is_multiple_of(last) { (last - 1, 1) } else { (i.max(1) - 1, last.min(i + 1)) };
        let step = path[after] - path[before];
        step / step.truncate().length().max(f32::MIN_POSITIVE)
    };
    let tangent = |i: usize| slope(i).truncate().normalize_or(Vec3::Y);
    // Each ring is the one before, turned as little as possible. What a loop has twisted by its end is shared out.
    let mut across = vec![tangent(0).any_orthonormal_vector()];
    (0..last).for_each(|i| across.push(Quat::from_rotation_arc(tangent(i), tangent(i + 1)) * across[i]));
    let twist = across[last].cross(across[0]).dot(tangent(0)).atan2(across[last].dot(across[0]));
    let along = fractions(path.windows(2).map(|pair| pair[0].truncate().distance(pair[1].truncate())));
    // Each ring is a point of the path, a share of its radius and, on a flat end, the way that it faces.
    let mut rings: Vec<_> = (0..=last).map(|i| (i, 1.0, None)).collect();
    if !is_loop {
        rings.splice(..0, [(0, 0.0, Some(-1.0)), (0, 1.0, Some(-1.0))]);
        rings.extend([(last, 1.0, Some(1.0)), (last, 0.0, Some(1.0))]);
    }
    grid(sides, rings.len() as u32 - 1, |column, row| {
        let (ring, share, facing) = rings[row as usize];
        let (i, twist) = if is_loop { (ring % last, twist) } else { (ring, 0.0) };
        let out = Quat::from_axis_angle(tangent(i), TAU * column as f32 / sides as f32 + twist * along[i]) * across[i];
        let normal = facing.map_or(out - tangent(i) * slope(i).w, |sign: f32| tangent(i) * sign);
        (path[i].truncate() + out * path[i].w * share, normal, along[ring])
    })
}

/// The surface `point(u, v)`, with both from 0 to 1, which closes in u. From outside, u runs right when v runs up.
pub fn surface(columns: u32, rows: u32, point: impl Fn(f32, f32) -> Vec3) -> Mesh {
    let (du, dv) = (0.5 / columns as f32, 0.5 / rows as f32);
    grid(columns, rows, |column, row| {
        let (u, v) = (column as f32 / columns as f32, row as f32 / rows as f32);
        // A pole has no normal of its own, so it borrows one from close by.
        let near = v.clamp(dv / 4.0, 1.0 - dv / 4.0);
        let along = point(u, (v + dv).min(1.0)) - point(u, (v - dv).max(0.0));
        (point(u, v), (point(u + du, near) - point(u - du, near)).cross(along), v)
    })
}

/// A solid with flat faces, stretched over convex sections that have the same number of corners.
/// Seen from beyond the last section, the corners of each run counter-clockwise.
pub fn loft(sections: &[Vec<Vec3>]) -> Mesh {
    let sides = sections.windows(2).flat_map(|pair| {
        let (near, far, count) = (&pair[0], &pair[1], pair[0].len());
        (0..count).map(move |i| vec![near[i], near[(i + 1) % count], far[(i + 1) % count], far[i]])
    });
    let ends = [sections[0].iter().rev().copied().collect(), sections[sections.len() - 1].clone()];
    Mesh::joined(sides.chain(ends).map(|face| polygon(&face)))
}

/// One flat convex face, counter-clockwise, with the texture upright and stretched to fit.
pub fn polygon(corners: &[Vec3]) -> Mesh {
    let normal = area_normal(corners.iter().map(|point| point.as_dvec3())).as_vec3().normalize_or(Vec3::Y);
    let right = Vec3::Y.cross(normal).normalize_or(Vec3::X);
    let flat = || corners.iter().map(|corner| vec2(corner.dot(right), corner.dot(normal.cross(right))));
    let [min, max] = [Vec2::min, Vec2::max].map(|extreme| flat().reduce(extreme).unwrap_or_default());
    Mesh {
        positions: corners.to_vec(),
        normals: vec![normal; corners.len()],
        uvs: flat().map(|point| (point - min) / (max - min).max(Vec2::splat(f32::MIN_POSITIVE))).collect(),
        triangles: (2..corners.len() as u32).map(|i| [0, i - 1, i]).collect(),
    }
}

/// A sheet of quads that closes sideways. `vertex(column, row)` gives a position, a normal and the coordinate v.
fn grid(columns: u32, rows: u32, vertex: impl Fn(u32, u32) -> (Vec3, Vec3, f32)) -> Mesh {
    let mut mesh = Mesh::default();
    for (row, column) in (0..=rows).flat_map(|row| (0..=columns).map(move |column| (row, column))) {
        // The last column is exactly where the first is, but at the other edge of the texture.
        let (position, normal, v) = vertex(column % columns, row);
        mesh.positions.push(position);
        mesh.normals.push(normal.normalize_or(Vec3::Y));
        mesh.uvs.push(vec2(column as f32 / columns as f32, v));
    }
    for a in (0..rows).flat_map(|row| (0..columns).map(move |column| row * (columns + 1) + column)) {
        let (b, c, d) = (a + 1, a + columns + 2, a + columns + 1);
        for triangle in [[a, b, c], [a, c, d]] {
            // At a pole or a sharp edge, corners coincide.
            let [p, q, r] = triangle.map(|index| mesh.positions[index as usize]);
            if p != q && q != r && r != p {
                mesh.triangles.push(triangle);
            }
        }
    }
    mesh
}

/// (radius, y) turned about the y axis. The seam is at the back.
fn swung(point: Vec2, column: u32, columns: u32) -> Vec3 {
    let (sin, cos) = (TAU * column as f32 / columns as f32).sin_cos();
    vec3(-point.x * sin, point.y, -point.x * cos)
}

/// How far along a chain of these lengths each joint is, from 0 to 1.
fn fractions(lengths: impl Iterator<Item = f32>) -> Vec<f32> {
    let mut sums = vec![0.0];
    lengths.for_each(|length| sums.push(sums[sums.len() - 1] + length));
    sums.iter().map(|sum| sum / sums[sums.len() - 1].max(f32::MIN_POSITIVE)).collect()
}
