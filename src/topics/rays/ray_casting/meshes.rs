//! Triangles that stand in for the objects in the pane that orbits. No ray ever meets them.

use std::f64::consts::{PI, TAU};
use std::sync::Arc;

use super::objects;
use crate::algo::intersections::{Node, Operation, Shape, World};
use crate::geometry::edges;
use crate::mesh::Mesh;
use crate::topics::prelude::*;

type Triangle = [DVec3; 3];

pub fn solids(world: &World) -> Vec<Solid> {
    let solid = |(node, triangles): (usize, Vec<Triangle>)| {
        let mut mesh = Mesh::faceted(triangles.iter().map(|corners| corners.map(|p| p.as_vec3())));
        if let shape @ (Shape::Sphere { .. } | Shape::Quadric { .. }) = objects::shape(world, node) {
            for (normal, p) in mesh.normals.iter_mut().zip(&mesh.positions) {
                *normal = shape.normal(p.as_dvec3()).as_vec3();
            }
        }
        Solid::new(Arc::new(mesh), DMat4::IDENTITY, objects::role(world, node))
    };
    let parts = world.objects.iter().flat_map(|&object| boundary(world, object));
    parts.filter(|(_, triangles)| !triangles.is_empty()).map(solid).collect()
}

/// What is left of each shape's surface in a node's solid.
fn boundary(world: &World, node: usize) -> Vec<(usize, Vec<Triangle>)> {
    match world.nodes[node] {
        Node::Shape(ref shape) => vec![(node, surface(shape, !world.objects.contains(&node)))],
        Node::Solid(operation, left, right) => {
            let signs = match operation {
                Operation::Union => [-1.0, -1.0],
                Operation::Intersection => [1.0, 1.0],
                Operation::Difference => [-1.0, 1.0],
            };
            let side = |(own, other, sign): (usize, usize, f64)| {
                let parts = boundary(world, own).into_iter();
                parts.map(move |(shape, triangles)| (shape, trimmed(&triangles, |p| sign * value(world, other, p))))
            };
            [(left, right, signs[0]), (right, left, signs[1])].into_iter().flat_map(side).collect()
        }
    }
}

/// Negative inside a node's solid.
fn value(world: &World, node: usize, p: DVec3) -> f64 {
    match world.nodes[node] {
        Node::Shape(ref shape) => shape.value(p),
        Node::Solid(Operation::Union, a, b) => value(world, a, p).min(value(world, b, p)),
        Node::Solid(Operation::Intersection, a, b) => value(world, a, p).max(value(world, b, p)),
        Node::Solid(Operation::Difference, a, b) => value(world, a, p).max(-value(world, b, p)),
    }
}

/// The parts where `value` is negative.
fn trimmed(triangles: &[Triangle], value: impl Fn(DVec3) -> f64) -> Vec<Triangle> {
    let (mut kept, mut outline) = (Vec::with_capacity(triangles.len()), Vec::new());
    for corners in triangles {
        let values = corners.map(&value);
        outline.clear();
        for (i, j) in [(0, 1), (1, 2), (2, 0)] {
            if values[i] < 0.0 {
                outline.push(corners[i]);
            }
            if (values[i] < 0.0) != (values[j] < 0.0) {
                outline.push(corners[i].lerp(corners[j], values[i] / (values[i] - values[j])));
            }
        }
        kept.extend((2..outline.len()).map(|i| [outline[0], outline[i - 1], outline[i]]));
    }
    kept
}

fn surface(shape: &Shape, is_cut: bool) -> Vec<Triangle> {
    let turned = |center: DVec3, axis: usize, profile: &dyn Fn(f64) -> DVec2| {
        let [along, across, third] = [0, 1, 2].map(|i| DVec3::AXES[(axis + i) % 3]);
        grid(40, 24, |u, v| {
            let (way, p) = (DVec2::from_angle(TAU * u), profile(v));
            center + p.x * (way.x * across + way.y * third) + p.y * along
        })
    };
    match *shape {
        Shape::Plane { .. } => Vec::new(),
        Shape::Sphere { center, radius } => turned(center, 1, &|v| radius * DVec2::from_angle(PI * (v - 0.5))),
        Shape::Quadric { center, squares, level } => {
            // Each built-in quadric is round about one axis, and is cut off within this distance.
            let (axis, most) = ((squares - 1.0).abs().max_position(), 1.2f64);
            let (axis, square) = if squares == DVec3::ONE { (1, 1.0) } else { (axis, squares[axis]) };
            let half = if square > 0.0 { most.min((level / square).max(0.0).sqrt()) } else { most };
            let between = |low: f64, high: f64| {
                turned(center, axis, &|v| {
                    let y = low + (high - low) * (1.0 - (PI * v).cos()) / 2.0;
                    dvec2((level - square * y * y).max(0.0).sqrt(), y)
                })
            };
            if square < 0.0 && level < 0.0 {
                let gap = (level / square).sqrt().min(half);
                return [between(-half, -gap), between(gap, half)].concat();
            }
            between(-half, half)
        }
        Shape::Box { min, max } => {
            let cells = if is_cut { 14 } else { 1 };
            let face = |(axis, side): (usize, f64)| {
                let [out, a, b] = [0, 1, 2].map(|i| DVec3::AXES[(axis + i) % 3]);
                let (a, b) = if side > 0.0 { (a, b) } else { (b, a) };
                grid(cells, cells, |u, v| min + (max - min) * (side * out + u * a + v * b))
            };
            (0..3).flat_map(|axis| [(axis, 0.0), (axis, 1.0)]).flat_map(face).collect()
        }
        Shape::Triangle(corners) => vec![corners],
        Shape::Polygon { origin, axes: [u, v], ref outline } => {
            edges(outline).map(|(a, b)| [DVec2::ZERO, a, b].map(|p| origin + p.x * u + p.y * v)).collect()
        }
    }
}

fn grid(columns: usize, rows: usize, at: impl Fn(f64, f64) -> DVec3) -> Vec<Triangle> {
    let row = |j| (0..=columns).map(|i| at(i as f64 / columns as f64, j as f64 / rows as f64)).collect();
    let p: Vec<Vec<DVec3>> = (0..=rows).map(row).collect();
    let cells = (0..rows).flat_map(|j| (0..columns).map(move |i| (i, j)));
    cells
        .flat_map(|(i, j)| [[p[j][i], p[j][i + 1], p[j + 1][i + 1]], [p[j][i], p[j + 1][i + 1], p[j + 1][i]]])
        .collect()
}
