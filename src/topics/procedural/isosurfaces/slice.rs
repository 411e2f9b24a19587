//! One layer of the field, with its contour, and the cases of a square.

use glam::{IVec3, ivec3};

use super::{Isosurfaces, REBUILT};
use crate::algo::isosurfaces::bricks::{self, BRICK};
use crate::algo::isosurfaces::field::{Grid, SIDE, block};
use crate::algo::isosurfaces::{Cut, Event, SQUARE, cases, corner};
use crate::framebuffer::Framebuffer;
use crate::topics::prelude::*;

/// The framebuffer has at least this many pixels along each side, and a whole number to each cell.
const PIXELS: i32 = 240;

/// What the contour encloses, filled.
pub fn picture(grid: &Grid, layer: i32, squares: &[Cut], contour: &[[DVec3; 2]]) -> Framebuffer {
    let each = (PIXELS + grid.cells - 1) / grid.cells;
    let (side, pixel) = (each * grid.cells, grid.spacing() / f64::from(each));
    let mut picture = Framebuffer::new(UVec2::splat(side as u32));
    let mut fill = |cell: IVec3, cover: &dyn Fn(DVec2) -> f64| {
        let first = ivec3(cell.x, cell.y, 0) * each;
        block(first, first + ivec3(each - 1, each - 1, 0)).for_each(|at| {
            let ([r, g, b, _], cover) = (color::INK, cover((at.truncate().as_dvec2() + 0.5) * pixel));
            picture.color[(at.x + side * at.y) as usize] = [r, g, b, (150.0 * cover) as u8];
        });
    };
    for cell in block(ivec3(0, 0, layer), ivec3(grid.cells - 1, grid.cells - 1, layer)) {
        if grid.get(cell) < 0.0 {
            fill(cell, &|_| 1.0);
        }
    }
    let mut segments = contour.iter().map(|ends| ends.map(DVec3::truncate));
    for cut in squares {
        let lines: Vec<_> = segments.by_ref().take(cut.made).map(|[a, b]| (a, (b - a).try_normalize())).collect();
        // A segment of no length cuts off a corner that is on the contour, so the rest decides.
        let rest = if cut.case.count_ones() == 3 { pixel } else { -pixel };
        fill(cut.cell, &|p| {
            let left = lines.iter().map(|(a, way)| way.map_or(rest, |way| way.perp_dot(p - *a)));
            (0.5 + left.fold(f64::MIN, f64::max) / pixel).clamp(0.0, 1.0)
        });
    }
    picture
}

pub fn slice(run: &Isosurfaces, step: usize) -> Figure {
    let (params, grid, layer) = (&run.params, &run.sculpture.grid, run.params.layer());
    let (h, region) = (grid.spacing(), Rect::new(0.0, 0.0, SIDE, SIDE));
    let flat = |at: IVec3| grid.place(at).truncate();
    let title = format!("Slice at z = {}", num(f64::from(layer) * h));
    let mut canvas = Canvas { paints: Some("strokes"), ..Canvas::new("slice", title, Axes::Picture, region) };
    canvas.rasters.push(Raster::framebuffer(run.log.finished(), region).smooth().without_grid());
    for i in (1..grid.cells).filter(|i| grid.cells <= 32 || i % BRICK == 0) {
        let (at, opacity) = (f64::from(i) * h, if i % BRICK == 0 { 0.55 } else { 0.2 });
        let lines = [[dvec2(at, 0.0), dvec2(at, SIDE)], [dvec2(0.0, at), dvec2(SIDE, at)]];
        canvas.marks.extend(lines.map(|ends| Mark::path(ends, Role::Guide).width(1.0).faded(opacity)));
    }
    let cubes = layer.min(grid.cells - 1);
    for (origin, _) in bricks::origins(grid).zip(&run.sculpture.touched).filter(|(_, touched)| **touched) {
        if origin.z / BRICK == cubes / BRICK {
            let square = Rect::around([flat(origin), flat(origin + BRICK)]).intersection(region);
            canvas.add(Mark::rect(square, REBUILT).filled(0.13).width(1.25));
        }
    }
    if grid.cells <= 16 {
        let samples = block(ivec3(0, 0, layer), ivec3(grid.cells, grid.cells, layer));
        let inside = samples.filter(|&at| grid.get(at) < 0.0);
        canvas.marks.extend(inside.map(|at| Mark::dot(flat(at), Role::Ink).size(2.5)));
    }

    let (mut segments, is_stepping) = (run.contour.iter(), params.is_flat() && step < run.trace.len());
    for (i, cut) in run.squares.iter().enumerate() {
        let role = if is_stepping && i + 2 >= step { Role::in_time(i + 2, step) } else { Role::Ink };
        let own: Vec<_> = segments.by_ref().take(cut.made).map(|ends| ends.map(DVec3::truncate)).collect();
        canvas.marks.extend(own.iter().map(|&ends| Mark::path(ends, role)));
        if grid.cells <= 24 && role != Role::Future {
            // The number stands on the roomier side of the contour.
            let ([a, b], center) = (own[0], flat(cut.cell) + h / 2.0);
            let across = (b - a).perp().normalize_or_zero();
            let gap = across.dot(center - a) / h;
            let at = center + across * h * (0.4 - gap.abs()).max(0.0).copysign(gap);
            let case = Mark::text(at, cut.case.to_string(), Role::Series(0));
            let size = (200.0 / f64::from(grid.cells)).clamp(9.0, 13.0);
            canvas.add(case.size(size).within(h).key("case", cut.case));
        }
    }
    if let Some(cut) = run.focus(step).filter(|cut| params.is_flat() || cut.cell.z == cubes) {
        canvas.add(Mark::rect(Rect::sized(flat(cut.cell), DVec2::splat(h)), Role::Current).width(2.5));
    }
    let center = dvec2(params.radius + 0.4, SIDE - params.radius - 0.4);
    let rim = (0..48).map(|i| center + params.radius * DVec2::from_angle((7.5 * f64::from(i)).to_radians()));
    canvas.add(Mark::polygon(rim, Role::Input).width(1.25).dashed());
    canvas.add(Mark::label(center - DVec2::Y * params.radius, params.brush.to_string(), Role::Input).size(12.0));
    canvas.handles.push(Handle::new("pick", 0, params.pick).label("pick"));
    canvas.into()
}

pub fn cases(run: &Isosurfaces, step: usize) -> Figure {
    let mut canvas = Canvas::new("cases", "The 16 cases of a square", Axes::Bare, Rect::new(-0.3, -0.6, 12.5, 3.1));
    let focus =
        run.focus(step).filter(|_| run.params.is_flat() || !matches!(run.trace.events()[step - 1], Event::Cell(_)));
    let current = focus.and_then(|cut| run.squares.iter().find(|square| square.cell == cut.cell));
    for case in 0..16 {
        let origin = dvec2((case % 8) as f64 * 1.6, if case < 8 { 1.85 } else { 0.0 });
        let corners = SQUARE.map(|i| origin + corner(i).truncate().as_dvec2());
        let role = if current.is_some_and(|cut| cut.case == case) { Role::Current } else { Role::Guide };
        canvas.add(Mark::polygon(corners, role).key("case", case));
        let middle = |[a, b]: cases::Edge| corners[a].midpoint(corners[b]);
        canvas.marks.extend(cases::segments(case).map(|ends| Mark::path(ends.map(middle), Role::Series(0))));
        let inside = (0..4).filter(|i| case >> i & 1 == 1);
        canvas.marks.extend(inside.map(|i| Mark::dot(corners[i], Role::Ink).size(3.0)));
        canvas.add(Mark::text(origin + dvec2(0.5, -0.33), case.to_string(), role).size(11.0));
    }
    canvas.into()
}
