use std::f32::consts::PI;

use glam::{Vec3, vec3};

use super::*;

pub fn volume(mesh: &Mesh) -> f32 {
    (0..mesh.triangles.len()).map(|i| mesh.corners(i)).map(|[a, b, c]| a.cross(b).dot(c) / 6.0).sum()
}

#[test]
fn shapes_hold_the_volumes_of_the_formulas() {
    let mirrored = shapes::cuboid(Vec3::ZERO, vec3(1.0, 2.0, 3.0)).placed(vec3(-2.0, 1.0, 1.0), Vec3::ONE);
    let pipe = shapes::tube(&[Vec3::ZERO.extend(1.0), vec3(3.0, 4.0, 0.0).extend(1.0)], 90);
    for (mesh, expected) in [
        (mirrored, 12.0),
        (pipe, 5.0 * PI),
        (shapes::sphere(90, 45), 4.0 / 3.0 * PI),
        (shapes::revolution(&[(0., -1.), (1., -1.), (1., 1.), (0., 1.)].map(glam::Vec2::from), 90), 2.0 * PI),
        (shapes::revolution(&[(0., -1.), (1., -1.), (0., 1.)].map(glam::Vec2::from), 90), 2.0 / 3.0 * PI),
        (shapes::torus(2.0, 0.5, 90, 90), PI * PI),
    ] {
        assert!((volume(&mesh) / expected - 1.0).abs() < 0.005, "{} for {expected}", volume(&mesh));
    }
}

#[test]
fn a_cube_is_picked_on_its_near_side_and_drawn_without_its_diagonals() {
    let mut cube = Polygons::default();
    cube.add_mesh(&shapes::cuboid(Vec3::NEG_ONE, Vec3::ONE));
    let (_, vertex) = cube.pick(glam::dvec3(0.6, -0.2, 5.0), glam::DVec3::NEG_Z).unwrap();
    assert_eq!(cube.positions[vertex], glam::dvec3(1.0, -1.0, 1.0));
    assert_eq!(cube.pick(glam::dvec3(0.6, -0.2, 5.0), glam::DVec3::Z), None);
    let facets = Facets::new(&cube);
    assert_eq!((facets.mesh.triangles.len(), facets.faces_edge.iter().filter(|is| **is).count()), (12, 24));
}
