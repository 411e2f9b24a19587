//! The cube's surface, and the pane that shows it.

use std::sync::Arc;

use glam::IVec3;

use super::{Algorithm, Fractals};
use crate::algo::fractals::Shape;
use crate::mesh::{Facets, Mesh, Polygons};
use crate::topics::prelude::*;

/// The last generation that is offered. It has too many faces for a first picture.
pub const FINEST: usize = 3;

/// The faces that no neighbouring cube covers, if the shape is made of cubes.
pub fn skin(shape: &Shape) -> Option<Polygons> {
    let Shape::Cells { cells, across, axes: 3 } = shape else { return None };
    // A margin of one lets every cell look at its neighbours.
    let width = across + 2;
    let place = |cell: IVec3| (cell + 1).dot(IVec3::new(1, width, width * width)) as usize;
    let mut solid = vec![false; width.pow(3) as usize];
    cells.iter().for_each(|&cell| solid[place(cell)] = true);
    let (mut polygons, mut numbers) = (Polygons::default(), vec![None; solid.len()]);
    for (&cell, axis) in cells.iter().flat_map(|cell| (0..3).map(move |axis| (cell, axis))) {
        let [out, u, v] = [0, 1, 2].map(|turn| IVec3::AXES[(axis + turn) % 3]);
        for (neighbor, corner, u, v) in [(cell + out, cell + out, u, v), (cell - out, cell, v, u)] {
            if !solid[place(neighbor)] {
                let face = [corner, corner + u, corner + u + v, corner + v].map(|corner| {
                    *numbers[place(corner)].get_or_insert_with(|| {
                        polygons.positions.push(corner.as_dvec3() / f64::from(*across));
                        polygons.positions.len() as u32 - 1
                    })
                });
                polygons.add_face(face);
            }
        }
    }
    Some(polygons)
}

pub fn triangles(shape: &Shape) -> Option<Arc<Mesh>> {
    Some(Facets::new(&skin(shape)?).mesh)
}

/// The cube, if it is one, with one box of a grid that is `across` boxes wide. Until the finest generation is ready, the
/// one before stands in.
pub fn pane(run: &Fractals, generation: usize, across: Option<i32>) -> Option<Canvas> {
    let (generation, mesh) = match (run.params.algorithm, generation, &run.finest) {
        (Algorithm::Cube, FINEST, Some(mesh)) => (FINEST, mesh.clone()),
        _ => {
            let coarse = generation.min(FINEST - 1);
            (coarse, triangles(&run.shapes[coarse])?)
        }
    };
    let title = format!("{}, generation {generation}", run.params.algorithm);
    let mut space = Space::new("shape", title, Space::corners(DVec3::ZERO, DVec3::ONE));
    space.solids.push(Solid::new(mesh, DMat4::IDENTITY, Role::Color(color::INK)));
    if let Some(across) = across {
        let corners = Space::corners(DVec3::splat(1.0 - 1.0 / f64::from(across)), DVec3::splat(1.002));
        space.marks.extend(Space::wire_box(corners, Role::Current).map(|edge| edge.width(2.5)));
    }
    Some(space.into())
}
