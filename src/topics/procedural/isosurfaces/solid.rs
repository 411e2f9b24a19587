//! The solid in three forms, and one of its cells enlarged.

use std::collections::HashSet;
use std::sync::Arc;

use glam::{IVec3, Vec3};

use super::{Form, Isosurfaces, REBUILT, SURFACE};
use crate::algo::isosurfaces::bricks::{self, BRICK};
use crate::algo::isosurfaces::field::SIDE;
use crate::algo::isosurfaces::{Cut, Event, SQUARE, cases, corner, rings};
use crate::geometry::significant;
use crate::mesh::{Facets, Mesh};
use crate::topics::prelude::*;

/// On a finer grid, the triangles are too small to outline.
const MOST_WIRED: i32 = 32;

fn octahedron(center: Vec3, radius: f32) -> impl Iterator<Item = [Vec3; 3]> {
    (0..8).map(move |i| {
        let signs = corner(i).as_vec3() * 2.0 - 1.0;
        let [a, b, c] = Vec3::AXES.map(|axis| center + radius * axis * signs);
        if signs.element_product() > 0.0 { [a, b, c] } else { [a, c, b] }
    })
}

/// The triangles to draw for the bricks that the last stroke touched, or for the others.
fn part(run: &Isosurfaces, step: usize, touched: bool) -> Vec<[Vec3; 3]> {
    let (grid, mut left) = (&run.sculpture.grid, run.cubes_done(step));
    let mut shown = Vec::with_capacity(run.triangles().count());
    let (h, mut seen) = (grid.spacing() as f32, HashSet::new());
    for (brick, &is_touched) in run.sculpture.bricks.iter().zip(&run.sculpture.touched) {
        let cuts = &brick.cuts[..left.min(brick.cuts.len())];
        left -= cuts.len();
        if is_touched != touched {
            continue;
        }
        let triangles = brick.triangles[..cuts.iter().map(|cut| cut.made).sum()].iter();
        match run.params.form {
            Form::Mesh => shown.extend(triangles.map(|corners| corners.map(|vertex| vertex.at))),
            Form::Points => {
                let fresh = triangles.flatten().filter(|vertex| seen.insert(vertex.key));
                shown.extend(fresh.flat_map(|vertex| octahedron(vertex.at, (0.24 * h).min(0.3))));
            }
            Form::Voxels => {
                for ring in cuts.iter().flat_map(|cut| rings(grid, cut.cell)) {
                    let [a, b, c, d] = ring.map(|cell| ((cell.as_vec3() + 0.5) * h).max(Vec3::ZERO));
                    shown.extend([[a, b, c], [a, c, d]]);
                }
            }
        }
    }
    shown
}

pub fn solid(run: &Isosurfaces, step: usize) -> Figure {
    let (params, sculpture, grid) = (&run.params, &run.sculpture, &run.sculpture.grid);
    let square = |z| SQUARE.map(|i| (corner(i).truncate().as_dvec2() * SIDE).extend(z));
    // The corners of a fine field are nearly always empty, and may be left out of view.
    let margin = if grid.cells > 2 { 2.6 } else { 0.0 };
    let framed = Space::corners(DVec3::splat(margin), DVec3::splat(SIDE - margin));
    let mut space = Space::new(
        "solid",
        params.form.to_string(),
        framed.into_iter().chain(square(0.7 * SIDE)).chain(square(0.4 * SIDE)),
    )
    .seen_from(24.0, 20.0);
    space.snap = 0.25;
    for (touched, role) in [(false, SURFACE), (true, REBUILT)] {
        let mesh = Arc::new(Mesh::faceted(part(run, step, touched)));
        if mesh.triangles.is_empty() {
            continue;
        }
        space.solids.push(if grid.cells > MOST_WIRED || params.form == Form::Points {
            Solid::new(mesh, DMat4::IDENTITY, role)
        } else {
            // Of a quad's six corners, the second and the last face its diagonal.
            let in_quads = params.form == Form::Voxels || params.is_dual();
            let faces_edge = (0..mesh.positions.len()).map(|i| !in_quads || !matches!(i % 6, 1 | 5)).collect();
            Solid::wired(Arc::new(Facets { mesh, faces_edge }), DMat4::IDENTITY, role)
        });
    }
    let wire = |low: IVec3, high: IVec3, role| {
        Space::wire_box(Space::corners(grid.place(low), grid.place(high).min(DVec3::splat(SIDE))), role)
    };
    let touched = bricks::origins(grid).zip(&sculpture.touched).filter(|(_, touched)| **touched);
    if let Some((low, high)) = touched.map(|(at, _)| (at, at + BRICK)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))) {
        space.marks.extend(wire(low, high, REBUILT).map(|mark| mark.width(1.0).faded(0.6)));
        space.legend.push((REBUILT, format!("{} of {} bricks rebuilt", sculpture.rebuilt(), sculpture.bricks.len())));
    }
    if grid.cells <= 2 {
        space.marks.extend(wire(IVec3::ZERO, IVec3::splat(grid.cells), Role::Guide));
    }
    space.add(Mark::polygon(square(params.slice), Role::Input).width(1.25));
    if params.is_flat() {
        let made = run.squares.iter().take(step - 1).map(|cut| cut.made).sum();
        space.marks.extend(run.contour[..made].iter().map(|&ends| Mark::path(ends, Role::Ink).width(2.5)));
    }
    if let Some(Cut { cell, .. }) = run.focus(step) {
        let is_now = matches!(run.trace.events()[step - 1], Event::Cell(_));
        let outline = wire(cell, cell + corner(if params.is_flat() { 3 } else { 7 }), Role::Current);
        space.marks.extend(outline.map(|mark| if is_now { mark.on_top() } else { mark }));
    }
    space.handles.push(Handle::new("slice", 0, dvec3(0.0, SIDE, params.slice)).along(DVec3::Z).label("slice"));
    space.into()
}

/// A cell's corners and values, and if it is `worked`, what the algorithm makes of them.
pub fn cell(run: &Isosurfaces, cut: Option<Cut>, worked: bool) -> Canvas {
    let (params, grid) = (&run.params, &run.sculpture.grid);
    let is_flat = params.is_flat();
    let order: &[usize] = if is_flat { &SQUARE } else { &[0, 1, 2, 3, 4, 5, 6, 7] };
    let unit = |i: usize| corner(order[i]).as_dvec3();
    let title = cut.filter(|_| worked).map_or("One cell".into(), |cut| format!("One cell: case {}", cut.case));
    let (yaw, pitch) = if is_flat { (0.0, 0.0) } else { (24.0, 20.0) };
    let framed = (0..order.len()).map(|i| unit(i) * 1.16 - 0.08);
    let mut space = Space::new("cell", title, framed).seen_from(yaw, pitch);
    let Some(Cut { cell, case, .. }) = cut else { return space.into() };
    space.legend.push((Role::Ink, "inside".into()));
    if is_flat {
        space.add(Mark::polygon((0..4).map(unit), Role::Guide));
    } else {
        space.marks.extend(Space::wire_box(Space::corners(DVec3::ZERO, DVec3::ONE), Role::Guide));
    }
    let local = |p: DVec3| p / grid.spacing() - cell.as_dvec3();
    let ends = |edge: cases::Edge| edge.map(|i| cell + corner(order[i]));
    params.with_mesher(grid, |mesher| {
        let on = |edge| local(mesher.crossing(ends(edge)));
        let dot = |at| Mark::dot(at, Role::Current).size(3.5);
        match (worked, is_flat, params.is_dual()) {
            (false, ..) => {}
            (_, true, _) => {
                for [a, b] in cases::segments(case).map(|edges| edges.map(on)) {
                    space.marks.extend([Mark::line(a, b, Role::Current).width(3.0), dot(a), dot(b)]);
                }
            }
            (.., true) => {
                let vertex = local(mesher.dual_vertex(cell));
                for (p, n) in cases::crossed(case).map(|edge| mesher.tangent(ends(edge))) {
                    let (p, normal) = (local(p), Role::Series(0));
                    let spoke = Mark::line(p, vertex, Role::Current).width(1.25).dashed();
                    space.marks.extend([spoke, Mark::line(p, p + 0.3 * n, normal).arrow(), dot(p)]);
                }
                space.add(Mark::glyph(vertex, Glyph::Diamond, Role::Current).size(7.0));
            }
            _ => {
                let faces = cases::triangles(case).iter().map(|edges| Mark::polygon(edges.map(on), Role::Current));
                space.marks.extend(faces.map(|face| face.filled(0.3).width(1.5)));
                space.marks.extend(cases::crossed(case).map(|edge| dot(on(edge))));
            }
        }
    });
    for (i, &of_cube) in order.iter().enumerate() {
        let value = grid.get(cell + corner(of_cube));
        let (glyph, role) = if value < 0.0 { (Glyph::Disc, Role::Ink) } else { (Glyph::Ring, Role::Guide) };
        let text = format!("f{} = {}", subscript(i), num(significant(value, 2)));
        space.marks.extend([Mark::glyph(unit(i), glyph, role), Mark::label(unit(i), text, role).size(12.0)]);
    }
    space.into()
}
