use std::collections::HashMap;
use std::f32::consts::PI;

use glam::{Vec3, vec3};

use super::*;
use crate::params::{Field, Value};

fn volume(mesh: &Mesh) -> f32 {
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
fn built_in_models_are_closed_and_face_outwards() {
    for choice in BuiltIn::kind().choices() {
        let (name, model) = (choice.name, BuiltIn::from_value(&Value::Text(choice.name.into())).model());
        let mesh = &model.mesh;
        assert!(mesh.triangles.len() <= 8000, "{name} has {} triangles", mesh.triangles.len());
        assert!(volume(mesh) > 0.0 && mesh.uvs.len() == mesh.positions.len(), "{name}");
        assert!(name == "cube" || (model.bounds.radius - 1.0).abs() < 1e-5, "{name}");
        let mut edges = HashMap::new();
        for face in model.polygons.faces() {
            (0..face.len()).for_each(|i| *edges.entry((face[i], face[(i + 1) % face.len()])).or_insert(0) += 1);
        }
        assert!(edges.iter().all(|(&(a, b), &uses)| uses == 1 && edges.contains_key(&(b, a))), "{name} is open");
        for (i, triangle) in mesh.triangles.iter().enumerate() {
            let ([a, b, c], normals) = (mesh.corners(i), triangle.map(|index| mesh.normals[index as usize]));
            assert!((b - a).cross(c - a).dot(normals.iter().sum()) > 0.0, "{name}: triangle {i} faces inwards");
        }
    }
}

#[test]
fn the_cube_is_six_squares_over_eight_corners() {
    let cube = &BuiltIn::Cube.model().polygons;
    assert_eq!((cube.positions.len(), cube.faces().map(<[u32]>::len).collect()), (8, vec![4; 6]));
}
