//! The parameter that names a model, and the built-in ones that it can name.

use std::fmt::{self, Display};
use std::sync::{Arc, OnceLock};

use glam::Vec3;

use super::{Field, Kind, Value, choice};
use crate::import::{UserFile, UserModel};
use crate::mesh::built_in::{self, fitted, part};
use crate::mesh::{Material, Mesh, Model, shapes};

/// A choice of models. A topic with a list of its own implements this, and keeps what it makes.
pub trait Generated {
    fn model(&self) -> Arc<Model>;
}

choice! { BuiltIn {
    /// A round teapot, with its spout towards +x.
    Teapot = "teapot", "Teapot";
    /// A toy duck in several colours, facing +x.
    Duck = "duck", "Duck";
    /// A trefoil knot: one closed tube that passes in front of itself.
    Knot = "knot", "Trefoil knot";
    /// A seashell that grows along a logarithmic spiral.
    Shell = "shell", "Seashell";
    /// A chess pawn: a surface of revolution with both smooth and sharp edges.
    Pawn = "pawn", "Chess pawn";
    /// A few flat faces, flying towards −z. Its left wing tip is red and its right one green.
    Aeroplane = "aeroplane", "Aeroplane";
    /// A few flat faces, with the door towards +z.
    House = "house", "House";
    /// Six squares, from −1 to 1.
    Cube = "cube", "Cube";
    /// Of radius 1, in lines of latitude and longitude.
    Sphere = "sphere", "Sphere";
    /// A ring about the y axis.
    Torus = "torus", "Torus";
}}

/// All are centred on the origin and, but for the cube, of radius 1.
impl Generated for BuiltIn {
    fn model(&self) -> Arc<Model> {
        static MADE: [OnceLock<Arc<Model>>; BuiltIn::CHOICES.len()] = [const { OnceLock::new() }; _];
        MADE[*self as usize].get_or_init(|| Arc::new(Model::from_parts(self.parts()))).clone()
    }
}

impl BuiltIn {
    fn parts(self) -> Vec<(Mesh, Material)> {
        match self {
            Self::Teapot => fitted(built_in::teapot()),
            Self::Duck => fitted(built_in::duck()),
            Self::Knot => fitted(built_in::knot()),
            Self::Shell => fitted(built_in::shell()),
            Self::Pawn => fitted(built_in::pawn()),
            Self::Aeroplane => fitted(built_in::aeroplane()),
            Self::House => fitted(built_in::house()),
            Self::Cube => vec![part("paint", 0x5ba3d0, [shapes::cuboid(Vec3::NEG_ONE, Vec3::ONE)])],
            Self::Sphere => vec![part("paint", 0x5ba3d0, [shapes::sphere(48, 24)])],
            Self::Torus => vec![part("paint", 0xcc79a7, [shapes::torus(0.7, 0.3, 56, 28)])],
        }
    }
}

/// One of the built-in models that the choice `B` names, or a user's own, already loaded:
/// `model: ModelSource = ModelSource::BuiltIn(BuiltIn::Teapot);`
#[derive(Clone, Debug, PartialEq)]
pub enum ModelSource<B = BuiltIn> {
    BuiltIn(B),
    User(Arc<UserModel>),
}

impl<B: Generated> ModelSource<B> {
    /// The same one each time, so it costs nothing to ask.
    pub fn model(&self) -> Arc<Model> {
        match self {
            Self::BuiltIn(name) => name.model(),
            Self::User(file) => file.model.clone(),
        }
    }
}

/// The built-in model's title, or the file's name.
impl<B: Display> Display for ModelSource<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BuiltIn(name) => name.fmt(f),
            Self::User(file) => file.name().fmt(f),
        }
    }
}

impl<B: Field> Field for ModelSource<B> {
    fn kind() -> Kind {
        Kind::Model(B::kind().choices())
    }

    fn to_value(&self) -> Value {
        match self {
            Self::BuiltIn(name) => name.to_value(),
            Self::User(file) => Value::Model(file.clone()),
        }
    }

    fn from_value(value: &Value) -> Self {
        if let Value::Model(file) = value { Self::User(file.clone()) } else { Self::BuiltIn(B::from_value(value)) }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;
    use crate::mesh::tests::volume;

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
}
