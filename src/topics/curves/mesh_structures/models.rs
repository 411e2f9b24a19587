//! Meshes small enough to read as tables, and the shared models.

use std::sync::{Arc, OnceLock};

use crate::mesh::{Material, Mesh, Model, Polygons, shapes};
use crate::params::{BuiltIn, Field, Generated};
use crate::topics::prelude::*;

choice!(Shape {
    /// Nine flat triangles, with a boundary and two inner vertices.
    Patch = "patch", "Patch";
    /// Four triangles: the smallest solid.
    Tetrahedron = "tetrahedron", "Tetrahedron";
    /// Eight triangles, four at each vertex.
    Octahedron = "octahedron", "Octahedron";
    /// A coarse torus of 64 triangles.
    Ring = "ring", "Ring";
    /// The patch with a fin, a triangle wound backwards, and one that hangs by a corner.
    Untidy = "untidy", "Untidy patch";
    /// A round teapot.
    Teapot = "teapot", "Teapot";
    /// A toy duck.
    Duck = "duck", "Duck";
    /// One closed tube, tied in a knot.
    Knot = "knot", "Trefoil knot";
    /// A spiral seashell.
    Shell = "shell", "Seashell";
    /// A surface of revolution.
    Pawn = "pawn", "Chess pawn";
    /// A few flat faces, in several pieces.
    Aeroplane = "aeroplane", "Aeroplane";
    /// A few flat faces, with a door.
    House = "house", "House";
    /// Six squares, each cut in two.
    Cube = "cube", "Cube";
    /// In lines of latitude and longitude.
    Sphere = "sphere", "Sphere";
    /// A fine ring about the y axis.
    Torus = "torus", "Torus";
});

const PATCH_POINTS: [[i32; 3]; 9] =
    [[-3, 3, 0], [1, 4, 0], [5, 3, 0], [-5, -2, 0], [-1, 0, 0], [2, 0, 0], [-1, -4, 0], [3, -4, 0], [6, -1, 0]];
const PATCH: [[u32; 3]; 9] =
    [[0, 3, 4], [0, 4, 1], [1, 4, 5], [1, 5, 2], [2, 5, 8], [3, 6, 4], [4, 6, 5], [5, 6, 7], [5, 7, 8]];

impl Generated for Shape {
    fn model(&self) -> Arc<Model> {
        static MADE: [OnceLock<Arc<Model>>; Shape::CHOICES.len()] = [const { OnceLock::new() }; _];
        let make = || match self {
            Self::Patch => listed(&PATCH_POINTS, &PATCH),
            Self::Tetrahedron => listed(
                &[[1, 1, 1], [-1, 1, -1], [-1, -1, 1], [1, -1, -1]],
                &[[0, 1, 2], [0, 3, 1], [1, 3, 2], [0, 2, 3]],
            ),
            Self::Octahedron => listed(
                &[[0, 1, 0], [-1, 0, 0], [0, -1, 0], [1, 0, 0], [0, 0, 1], [0, 0, -1]],
                &[[0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4], [1, 0, 5], [2, 1, 5], [3, 2, 5], [0, 3, 5]],
            ),
            Self::Ring => Arc::new(Model::from_parts([(shapes::torus(0.7, 0.3, 8, 4), Material::default())])),
            Self::Untidy => listed(
                &[&PATCH_POINTS[..], &[[2, 2, 4], [-7, 2, 0], [-6, 5, 0]]].concat(),
                &[&PATCH[..8], &[[5, 8, 7], [1, 4, 9], [0, 11, 10]]].concat(),
            ),
            shared => BuiltIn::from_value(&shared.to_value()).model(),
        };
        MADE[*self as usize].get_or_init(make).clone()
    }
}

/// A model that keeps this numbering.
fn listed(points: &[[i32; 3]], triangles: &[[u32; 3]]) -> Arc<Model> {
    let mut polygons = Polygons::default();
    polygons.positions.extend(points.iter().map(|point| DVec3::from(point.map(f64::from))));
    triangles.iter().for_each(|&triangle| polygons.add_face(triangle));
    let mesh = Mesh::faceted(triangles.iter().map(|corners| corners.map(|v| polygons.positions[v as usize].as_vec3())));
    Arc::new(Model { polygons, ..Model::from_parts([(mesh, Material::default())]) })
}
