//! Cutting two neighbouring halves of a surface into cells, with no crack.

use glam::{DVec2, DVec3, dvec2};

use super::{Event, Surface};
use crate::trace::Tracer;

/// The halves meet along v = 1/2. The first has `fine` segments along
/// u, and the second has `coarse`, which is no more.
pub fn tessellate([fine, coarse]: [usize; 2], stitch: bool, tracer: &mut impl Tracer<Event>) -> [Tile; 2] {
    let mut first = Tile::new(fine, 0.0);
    tracer.step(Event::Tile(0));
    let second = Tile::new(coarse, 0.5);
    tracer.step(Event::Tile(1));
    if stitch {
        // Both sides must draw the seam with the same chords, so each
        // fine vertex on it goes to the nearest coarse one.
        let mut moved = 0;
        for uv in first.vertices.iter_mut().filter(|uv| uv.y == 0.5) {
            let nearest = (uv.x * coarse as f64).round() / coarse as f64;
            moved += usize::from(nearest != uv.x);
            uv.x = nearest;
        }
        tracer.step(Event::Stitch(moved));
    }
    tracer.step(Event::Done);
    [first, second]
}

/// A grid of (u, v) over half of the unit square, row by row.
#[derive(Clone, Debug)]
pub struct Tile {
    pub columns: usize,
    pub rows: usize,
    pub vertices: Vec<DVec2>,
}

impl Tile {
    fn new(columns: usize, from: f64) -> Self {
        let rows = columns.div_ceil(2);
        let vertex = |i, j| dvec2(j as f64 / columns as f64, from + 0.5 * i as f64 / rows as f64);
        let vertices = (0..=rows).flat_map(|i| (0..=columns).map(move |j| vertex(i, j)));
        Self { columns, rows, vertices: vertices.collect() }
    }

    /// The corners of each cell, counter-clockwise.
    pub fn cells(&self) -> impl Iterator<Item = [usize; 4]> {
        let (columns, up) = (self.columns, self.columns + 1);
        let firsts = (0..self.rows).flat_map(move |i| i * up..i * up + columns);
        firsts.map(move |k| [k, k + 1, k + up + 1, k + up])
    }
}

/// How far the first tile's seam strays from the second's chords.
pub fn gap(surface: &Surface, [first, second]: &[Tile; 2]) -> f64 {
    let stray = |&uv: &DVec2| {
        let k = ((uv.x * second.columns as f64) as usize).min(second.columns - 1);
        let [p, a, b] = [uv, second.vertices[k], second.vertices[k + 1]].map(|uv| surface.point(uv));
        let along = (p - a).dot(b - a) / (b - a).length_squared().max(f64::MIN_POSITIVE);
        p.distance(a.lerp(b, along.clamp(0.0, 1.0)))
    };
    first.vertices.iter().filter(|uv| uv.y == 0.5).map(stray).fold(0.0, f64::max)
}

/// The furthest that the middle of a cell is from the point that it
/// stands for. `points` are the tile's vertices on the surface.
pub fn deviation(surface: &Surface, tile: &Tile, points: &[DVec3]) -> f64 {
    let stray = |cell: [usize; 4]| {
        let uv = cell.iter().map(|&k| tile.vertices[k]).sum::<DVec2>() / 4.0;
        surface.point(uv).distance(cell.iter().map(|&k| points[k]).sum::<DVec3>() / 4.0)
    };
    tile.cells().map(stray).fold(0.0, f64::max)
}
