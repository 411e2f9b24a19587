use glam::{DVec3, dvec2, dvec3};

use super::*;
use crate::random::Random;
use crate::trace::Silent;

const RIGHT: Rule = Rule { least: 0.0, stops_early: false };

fn anywhere(random: &mut Random, reach: f64) -> DVec3 {
    DVec3::from_array([(); 3].map(|()| random.number(-reach, reach)))
}

fn aimed(random: &mut Random) -> Ray {
    let origin = anywhere(random, 4.0);
    Ray::new(origin, anywhere(random, 1.0) - origin)
}

fn world(shapes: impl IntoIterator<Item = Shape>) -> World {
    let nodes: Vec<_> = shapes.into_iter().map(Node::Shape).collect();
    World { objects: (0..nodes.len()).collect(), nodes }
}

fn ts(world: &World, node: usize, ray: Ray) -> Vec<f64> {
    world.roots(node, ray, &mut Silent).iter().map(|root| root.t).collect()
}

fn ball(z: f64, radius: f64) -> Shape {
    Shape::Sphere { center: DVec3::Z * z, radius }
}

#[test]
fn hits_satisfy_the_surfaces_equation() {
    let center = DVec3::ZERO;
    let quadric = |y, level| Shape::Quadric { center, squares: dvec3(1.0, y, 1.0), level };
    type Equation = fn(DVec3) -> f64;
    let cases: [(Shape, Equation); 7] = [
        (Shape::Plane { normal: dvec3(0.6, 0.8, 0.0), offset: 1.0 }, |p| 3.0 * p.x + 4.0 * p.y - 5.0),
        (ball(0.5, 1.0), |p| p.x * p.x + p.y * p.y + p.z * p.z - p.z - 0.75),
        (quadric(0.0, 1.0), |p| p.x.hypot(p.z) - 1.0),
        (quadric(-1.0, 0.0), |p| p.x.hypot(p.z) - p.y.abs()),
        (quadric(-4.0, -1.0), |p| p.x.hypot(p.z).hypot(1.0) - 2.0 * p.y.abs()),
        (Shape::Box { min: -DVec3::ONE, max: DVec3::ONE }, |p| p.abs().max_element() - 1.0),
        (Shape::Triangle(DVec3::AXES), |p| p.abs().element_sum() - 1.0),
    ];
    let mut random = Random::new(1);
    for (shape, equation) in cases {
        let (world, mut hits) = (world([shape]), 0);
        for _ in 0..500 {
            let ray = aimed(&mut random);
            for t in ts(&world, 0, ray).into_iter().filter(|t| t.is_finite()) {
                assert!(equation(ray.at(t)).abs() < 1e-9 * (1.0 + t.abs()), "{world:?} {ray:?}");
                hits += 1;
            }
        }
        assert!(hits > 50, "{world:?}");
    }
}

#[test]
fn flat_shapes_are_hit_inside_their_outlines_only() {
    let ell = [[0.0, 0.0], [2.0, 0.0], [2.0, 1.0], [1.0, 1.0], [1.0, 2.0], [0.0, 2.0]];
    let world = world([
        Shape::Polygon { origin: DVec3::ZERO, axes: [DVec3::X, DVec3::Y], outline: ell.map(Into::into).into() },
        Shape::Triangle([DVec3::ZERO, 2.0 * DVec3::X, DVec3::Y]),
    ]);
    let mut random = Random::new(2);
    for _ in 0..1000 {
        let (origin, p) = (anywhere(&mut random, 4.0), anywhere(&mut random, 2.5).with_z(0.0));
        let in_ell = p.x.max(p.y) < 2.0 && p.x.min(p.y) < 1.0;
        for (node, is_within) in [in_ell, p.x + 2.0 * p.y < 2.0].into_iter().enumerate() {
            let roots = ts(&world, node, Ray::new(origin, p - origin));
            assert_eq!(!roots.is_empty(), is_within && p.x > 0.0 && p.y > 0.0);
            assert!(roots.iter().all(|t| (t - origin.distance(p)).abs() < 1e-8));
        }
    }
}

#[test]
fn the_intervals_of_a_solid_hold_just_its_points() {
    let mut world = world([
        Shape::Box { min: -DVec3::ONE, max: DVec3::ONE },
        ball(1.0, 1.0),
        Shape::Quadric { center: DVec3::ZERO, squares: dvec3(1.0, -1.0, 1.0), level: 0.0 },
    ]);
    world.nodes.extend([
        Node::Solid(Operation::Union, 0, 1),
        Node::Solid(Operation::Difference, 3, 2),
        Node::Solid(Operation::Intersection, 1, 2),
        Node::Solid(Operation::Difference, 0, 0),
    ]);
    let mut random = Random::new(3);
    for _ in 0..5000 {
        let (ray, t) = (aimed(&mut random), random.number(-1.0, 7.0));
        let p = ray.at(t);
        let [a, b, c] = [p.abs().max_element() < 1.0, p.distance(DVec3::Z) < 1.0, p.x.hypot(p.z) < p.y.abs()];
        for (node, inside) in [a, b, c, a || b, (a || b) && !c, b && c].into_iter().enumerate() {
            assert_eq!(ts(&world, node, ray).iter().filter(|root| **root < t).count() % 2 == 1, inside);
        }
        assert!(ts(&world, 6, ray).is_empty());
    }
}

#[test]
fn the_hit_is_the_least_positive_root() {
    let world = world([ball(-20.0, 5.0), ball(-10.0, 5.0), ball(10.0, 5.0)]);
    let hit = |z, rule| cast(&world, Ray::new(dvec3(3.0, 0.0, z), DVec3::NEG_Z), rule, &mut Silent).map(|hit| hit.t);
    assert_eq!([0.0, -10.0, -30.0].map(|z| hit(z, RIGHT)), [Some(6.0), Some(4.0), None]);
    assert_eq!(hit(0.0, Rule { least: f64::NEG_INFINITY, ..RIGHT }), Some(-14.0));
    assert_eq!(hit(0.0, Rule { stops_early: true, ..RIGHT }), Some(16.0));
}

#[test]
fn rays_along_a_surface_divide_by_no_zero() {
    let world = world([
        Shape::Box { min: -DVec3::ONE, max: DVec3::ONE },
        Shape::Quadric { center: DVec3::ZERO, squares: dvec3(1.0, 1.0, 0.0), level: 4.0 },
        Shape::Plane { normal: DVec3::Y, offset: -1.0 },
        ball(0.0, 1.0),
    ]);
    let roots = [0, 1, 2, 3].map(|node| ts(&world, node, Ray::new(dvec3(1.0, 0.0, 3.0), DVec3::NEG_Z)));
    assert_eq!(roots, [vec![2.0, 4.0], vec![f64::NEG_INFINITY, f64::INFINITY], vec![], vec![3.0, 3.0]]);
}

#[test]
fn both_projections_agree_at_the_target() {
    let camera = Camera { eye: 4.0 * DVec3::Z, target: DVec3::ZERO, fov: 90.0, aspect: 2.0, near: 1.0, far: 9.0 };
    let (screen, at) = (Screen::new(&camera), dvec2(0.5, -1.0));
    assert!(screen.perspective(at).at(48f64.sqrt()).abs_diff_eq(dvec3(4.0, -4.0, 0.0), 1e-12));
    assert!(screen.parallel(at).at(4.0).abs_diff_eq(dvec3(4.0, -4.0, 0.0), 1e-12));
}
