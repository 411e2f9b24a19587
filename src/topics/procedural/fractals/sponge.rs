//! The cube's surface, and the pane that shows it.

use std::sync::Arc;

use glam::IVec3;

use crate::algo::fractals::Shape;
use crate::mesh::{Facets, Polygons};
use crate::topics::prelude::*;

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

/// The cube, with one box of a grid that is `across` boxes wide.
pub fn pane(skin: &Polygons, title: String, across: Option<i32>) -> Canvas {
    let mut space = Space::new("shape", title, Space::corners(DVec3::ZERO, DVec3::ONE));
    space.solids.push(Solid::new(Arc::clone(&Facets::new(skin).mesh), DMat4::IDENTITY, Role::Color(color::INK)));
    if let Some(across) = across {
        let corners = Space::corners(DVec3::splat(1.0 - 1.0 / f64::from(across)), DVec3::splat(1.002));
        space.marks.extend(Space::wire_box(corners, Role::Current).map(|edge| edge.width(2.5)));
    }
    space.into()
}
