//! The built-in objects, and the names and colours of their nodes.

use super::{Joining, Objects, Params};
use crate::algo::intersections::{Node, Operation, Shape, World};
use crate::topics::prelude::*;
use crate::trace::letters;

pub const MIDDLE: DVec3 = dvec3(0.0, 1.2, 0.0);
/// The first node of every world.
pub const FLOOR: usize = 0;

/// The centre and radius that suit each scene.
pub fn sphere(objects: Objects) -> (DVec3, f64) {
    match objects {
        Objects::Carved | Objects::Quadric => (MIDDLE, 1.35),
        Objects::Pair => (dvec3(0.7, 1.8, 0.7), 1.0),
        Objects::Sphere => (MIDDLE, 1.2),
        Objects::Shapes => (dvec3(0.0, 0.7, 1.2), 0.7),
    }
}

pub fn world(params: &Params) -> World {
    let ball = Node::Shape(Shape::Sphere { center: params.center, radius: params.radius });
    let cube = |center: DVec3, half: f64| Node::Shape(Shape::Box { min: center - half, max: center + half });
    let quadric = |center, squares, level| Node::Shape(Shape::Quadric { center, squares, level });
    let flared = |center| quadric(center, dvec3(1.0, -params.flare, 1.0), params.waist);
    let drill = |axis: DVec3| quadric(MIDDLE, 1.0 - axis, 0.3);
    let mut nodes = vec![Node::Shape(Shape::Plane { normal: DVec3::Y, offset: 0.0 })];
    match params.objects {
        Objects::Carved => nodes.extend([
            cube(MIDDLE, 1.0),
            ball,
            Node::Solid(Operation::Intersection, 1, 2),
            drill(DVec3::X),
            drill(DVec3::Y),
            Node::Solid(Operation::Union, 4, 5),
            drill(DVec3::Z),
            Node::Solid(Operation::Union, 6, 7),
            Node::Solid(Operation::Difference, 3, 8),
        ]),
        Objects::Pair => {
            let operation = match params.operation {
                Joining::Union => Operation::Union,
                Joining::Intersection => Operation::Intersection,
                Joining::Difference => Operation::Difference,
            };
            nodes.extend([cube(MIDDLE, 1.0), ball, Node::Solid(operation, 1, 2)]);
        }
        Objects::Sphere => nodes.push(ball),
        Objects::Quadric => {
            nodes.extend([cube(MIDDLE, 1.1), flared(MIDDLE), Node::Solid(Operation::Intersection, 1, 2)]);
        }
        Objects::Shapes => {
            let corner = |i: i32| DVec2::from_angle(f64::from(90 + 36 * i).to_radians()) * [1.1, 0.5][i as usize % 2];
            let (left, outline) = (dvec3(-2.1, 1.0, 0.0), (0..10).map(corner).collect());
            nodes.extend([
                cube(left, 0.95),
                flared(left),
                Node::Solid(Operation::Intersection, 1, 2),
                ball,
                cube(dvec3(2.0, 0.6, 0.6), 0.6),
                Node::Shape(Shape::Triangle([dvec3(-1.3, 0.1, -0.6), dvec3(1.0, 0.1, -1.0), dvec3(-0.3, 2.7, -1.2)])),
                Node::Shape(Shape::Polygon { origin: dvec3(1.6, 1.9, -1.4), axes: [DVec3::X, DVec3::Y], outline }),
            ]);
        }
    }
    let is_child = |i| nodes.iter().any(|node| matches!(*node, Node::Solid(_, a, b) if a == i || b == i));
    World { objects: (0..nodes.len()).filter(|&i| !is_child(i)).collect(), nodes }
}

pub fn shape(world: &World, node: usize) -> &Shape {
    match &world.nodes[node] {
        Node::Shape(shape) => shape,
        Node::Solid(..) => unreachable!("only shapes are tested and have roots of their own"),
    }
}

pub fn kind(shape: &Shape) -> &'static str {
    match shape {
        Shape::Plane { .. } => "plane",
        Shape::Sphere { .. } => "sphere",
        Shape::Quadric { squares, .. } if squares.cmpeq(DVec3::ZERO).any() => "cylinder",
        Shape::Quadric { .. } => "quadric",
        Shape::Box { .. } => "box",
        Shape::Triangle(_) => "triangle",
        Shape::Polygon { .. } => "polygon",
    }
}

/// How many shapes come between the floor and this one.
pub fn rank(world: &World, node: usize) -> usize {
    world.nodes[..node].iter().skip(1).filter(|node| matches!(node, Node::Shape(_))).count()
}

pub fn role(world: &World, node: usize) -> Role {
    match world.nodes[node] {
        Node::Solid(..) => Role::Ink,
        _ if node == FLOOR => Role::Guide,
        _ => Role::Series(rank(world, node)),
    }
}

pub fn symbol(operation: Operation) -> &'static str {
    match operation {
        Operation::Union => "∪",
        Operation::Intersection => "∩",
        Operation::Difference => "−",
    }
}

/// "floor", "A" or "(A∩B)−C"
pub fn name(world: &World, node: usize) -> String {
    match world.nodes[node] {
        Node::Solid(operation, left, right) => {
            let part = |child: usize| match world.nodes[child] {
                Node::Solid(inner, ..) if inner != operation => format!("({})", name(world, child)),
                _ => name(world, child),
            };
            part(left) + symbol(operation) + &part(right)
        }
        _ if node == FLOOR => "floor".into(),
        _ => letters(rank(world, node)),
    }
}

/// As [`name`], with a shape's kind: "sphere B".
pub fn title(world: &World, node: usize) -> String {
    match &world.nodes[node] {
        Node::Shape(shape) if node != FLOOR => format!("{} {}", kind(shape), name(world, node)),
        _ => name(world, node),
    }
}
