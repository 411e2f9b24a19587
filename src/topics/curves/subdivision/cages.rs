//! Coarse models that are worth subdividing, offered before the shared ones.

use std::sync::{Arc, OnceLock};

use glam::IVec3;

use crate::mesh::{Model, Polygons};
use crate::params::{BuiltIn, Choice, Field, Generated, Kind, Value};
use crate::topics::prelude::*;

choice! { Coarse {
    /// Four triangles, with three at each vertex.
    Tetrahedron = "tetrahedron", "Tetrahedron";
    /// Eight triangles, with four at each vertex.
    Octahedron = "octahedron", "Octahedron";
    /// Six triangles round a peak, with a boundary.
    Tent = "tent", "Tent";
    /// A cube without its lid, so with a boundary.
    OpenBox = "open-box", "Open box";
    /// Eight cubes round a hole.
    Frame = "frame", "Frame";
    /// A cube with another on each face: three or six edges meet at a vertex.
    Cross = "cross", "Cross";
}}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cage {
    Coarse(Coarse),
    Shared(BuiltIn),
}

impl Field for Cage {
    fn kind() -> Kind {
        static ALL: OnceLock<Vec<Choice>> = OnceLock::new();
        Kind::Choice(ALL.get_or_init(|| [Coarse::CHOICES, BuiltIn::kind().choices()].concat()))
    }

    fn to_value(&self) -> Value {
        match self {
            Self::Coarse(name) => name.to_value(),
            Self::Shared(name) => name.to_value(),
        }
    }

    fn from_value(value: &Value) -> Self {
        let is_coarse = Coarse::CHOICES.iter().any(|choice| choice.name == value.text());
        if is_coarse { Self::Coarse(Coarse::from_value(value)) } else { Self::Shared(BuiltIn::from_value(value)) }
    }
}

impl Generated for Cage {
    fn model(&self) -> Arc<Model> {
        static MADE: [OnceLock<Arc<Model>>; Coarse::CHOICES.len()] = [const { OnceLock::new() }; _];
        match *self {
            Self::Shared(name) => name.model(),
            Self::Coarse(name) => {
                let make = || Arc::new(Model { polygons: name.polygons(), ..Model::from_parts([]) });
                MADE[name as usize].get_or_init(make).clone()
            }
        }
    }
}

impl Coarse {
    fn polygons(self) -> Polygons {
        let block = (0..27).map(|i| IVec3::new(i % 3, i / 3 % 3, i / 9) - 1);
        match self {
            Self::Tetrahedron => {
                let corners = [[1, 1, 1], [1, -1, -1], [-1, 1, -1], [-1, -1, 1]];
                triangles(&corners, [[0, 1, 2], [0, 2, 3], [0, 3, 1], [1, 3, 2]])
            }
            Self::Octahedron => {
                let corners = [[0, 1, 0], [0, 0, 1], [1, 0, 0], [0, 0, -1], [-1, 0, 0], [0, -1, 0]];
                triangles(&corners, (1..=4).flat_map(|i| [[0, i, i % 4 + 1], [5, i % 4 + 1, i]]))
            }
            Self::Tent => {
                let corners = [[0, 8, 0], [4, 0, 7], [8, 0, 0], [4, 0, -7], [-4, 0, -7], [-8, 0, 0], [-4, 0, 7]];
                triangles(&corners, (1..=6).map(|i| [0, i, i % 6 + 1]))
            }
            Self::OpenBox => cubes(&[IVec3::ZERO], |beyond| beyond == IVec3::Y),
            Self::Frame => cubes(&block.filter(|c| c.z == 0 && *c != IVec3::ZERO).collect::<Vec<_>>(), |_| false),
            Self::Cross => cubes(&block.filter(|c| c.length_squared() <= 1).collect::<Vec<_>>(), |_| false),
        }
    }
}

fn triangles(corners: &[[i32; 3]], faces: impl IntoIterator<Item = [u32; 3]>) -> Polygons {
    let mut polygons = Polygons::default();
    polygons.positions.extend(corners.iter().map(|&corner| IVec3::from(corner).as_dvec3()));
    faces.into_iter().for_each(|face| polygons.add_face(face));
    polygons
}

/// The skin of cubes of side 2, one in each cell, but for the faces towards a cell that `is_open`.
fn cubes(cells: &[IVec3], is_open: impl Fn(IVec3) -> bool) -> Polygons {
    let mut polygons = Polygons::default();
    for (&cell, side) in cells.iter().flat_map(|cell| (0..6).map(move |side| (cell, side))) {
        let sign = if side < 3 { 1 } else { -1 };
        let [out, u, v] = [0, 1, 2].map(|turn| IVec3::AXES[(side + turn) % 3]);
        let (out, v) = (sign * out, sign * v);
        if cells.contains(&(cell + out)) || is_open(cell + out) {
            continue;
        }
        let face = [-u - v, u - v, u + v, v - u].map(|corner| {
            let at = (2 * cell + out + corner).as_dvec3();
            polygons.positions.iter().position(|&known| known == at).unwrap_or_else(|| {
                polygons.positions.push(at);
                polygons.positions.len() - 1
            }) as u32
        });
        polygons.add_face(face);
    }
    polygons
}
