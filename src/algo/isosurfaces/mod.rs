//! From samples of a field to the surface on which it is zero.

pub mod bricks;
pub mod cases;
pub mod field;
#[cfg(test)]
mod tests;

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use glam::{DMat3, DVec3, IVec3, Vec3, ivec3};

use crate::mesh::Polygons;
use crate::trace::Tracer;
use bricks::Brick;
use cases::{Edge, case_of};
use field::{Distance, Grid, block};

/// A cell that the surface passes through.
#[derive(Clone, Copy, Debug)]
pub struct Cut {
    pub cell: IVec3,
    pub case: usize,
    /// How many triangles or segments it gave.
    pub made: usize,
}

#[derive(Clone, Copy, Debug)]
pub enum Event {
    Sampled,
    Cell(Cut),
    Done,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Vertex {
    /// Names the grid's edge or cell that owns it.
    pub key: u32,
    pub at: Vec3,
}

/// Where the line through the values at an edge's ends is zero.
pub fn interpolate(a: f64, b: f64) -> f64 {
    a / (a - b)
}

/// The corners of a cube that make its lower face, in a square's order.
pub const SQUARE: [usize; 4] = [0, 1, 3, 2];

pub fn corner(i: usize) -> IVec3 {
    ivec3(i as i32 & 1, i as i32 >> 1 & 1, i as i32 >> 2)
}

pub struct Mesher<'a> {
    pub grid: &'a Grid,
    /// The field before it was sampled and sculpted.
    pub shape: Distance<'a>,
    /// [`interpolate`], or a mistake in its place.
    pub share: fn(f64, f64) -> f64,
    /// Whether crossings may be looked for in `shape`.
    pub exact: bool,
    pub dual: bool,
}

impl Mesher<'_> {
    pub fn corners(&self, cell: IVec3) -> [f64; 8] {
        std::array::from_fn(|i| self.grid.get(cell + corner(i)))
    }

    pub fn crossing(&self, [a, b]: [IVec3; 2]) -> DVec3 {
        let t = (self.share)(self.grid.get(a), self.grid.get(b));
        self.grid.place(a).lerp(self.grid.place(b), t)
    }

    /// Marching squares, over one layer of samples.
    pub fn squares(&self, z: i32, tracer: &mut impl Tracer<Event>) -> Vec<[DVec3; 2]> {
        let (mut contour, last) = (Vec::new(), self.grid.cells - 1);
        tracer.step(Event::Sampled);
        for cell in block(ivec3(0, 0, z), ivec3(last, last, z)) {
            let corners = SQUARE.map(|i| cell + corner(i));
            let case = case_of(&corners.map(|at| self.grid.get(at)));
            let on = |edge: Edge| self.crossing(edge.map(|i| corners[i]));
            let before = contour.len();
            contour.extend(cases::segments(case).map(|ends| ends.map(on)));
            let made = contour.len() - before;
            if made > 0 {
                tracer.step(Event::Cell(Cut { cell, case, made }));
            }
        }
        tracer.step(Event::Done);
        contour
    }

    /// Marching cubes, in one cell.
    pub fn cube(&self, cell: IVec3, case: usize) -> impl Iterator<Item = [Vertex; 3]> {
        let on = move |[a, b]: Edge| {
            let ends = [cell + corner(a), cell + corner(b)];
            let key = 3 * self.grid.index(ends[0]) as u32 + (a ^ b).ilog2();
            Vertex { key, at: self.crossing(ends).as_vec3() }
        };
        cases::triangles(case).iter().map(move |edges| edges.map(on))
    }

    /// A crossing and the normal there. Samples have forgotten sharp
    /// edges, so the shape is asked wherever no brush has been.
    pub fn tangent(&self, ends: [IVec3; 2]) -> (DVec3, DVec3) {
        let (grid, f) = (self.grid, self.shape);
        let is_intact = |at| grid.get(at) as f32 == f(grid.place(at)) as f32;
        if !(self.exact && ends.into_iter().all(is_intact)) {
            let t = (self.share)(grid.get(ends[0]), grid.get(ends[1]));
            let normal = grid.gradient(ends[0]).lerp(grid.gradient(ends[1]), t);
            return (self.crossing(ends), normal.normalize_or_zero());
        }
        let [mut a, mut b] = ends.map(|at| grid.place(at));
        for _ in 0..14 {
            let middle = a.midpoint(b);
            let is_like_a = (f(middle) < 0.0) == (grid.get(ends[0]) < 0.0);
            *(if is_like_a { &mut a } else { &mut b }) = middle;
        }
        let p = a.midpoint(b);
        let slope = DVec3::AXES.map(|way| f(p + 1e-4 * way) - f(p - 1e-4 * way));
        (p, DVec3::from(slope).normalize_or_zero())
    }

    /// The point of a cell that is nearest to all its tangent planes.
    pub fn dual_vertex(&self, cell: IVec3) -> DVec3 {
        let edges = cases::crossed(case_of(&self.corners(cell)));
        let planes: Vec<_> = edges.map(|edge| self.tangent(edge.map(|i| cell + corner(i)))).collect();
        let mean = planes.iter().map(|(p, _)| *p).sum::<DVec3>() / planes.len().max(1) as f64;
        // A weak pull to the mean settles what the planes leave open.
        let (mut matrix, mut right) = (DMat3::IDENTITY * 0.01, DVec3::ZERO);
        for (p, n) in planes {
            matrix += DMat3::from_cols(n * n.x, n * n.y, n * n.z);
            right += n * n.dot(p - mean);
        }
        let best = mean + matrix.inverse() * right;
        best.clamp(self.grid.place(cell), self.grid.place(cell + 1))
    }

    /// Dual contouring: a quad round each crossed edge that leaves the
    /// cell's first corner, through the vertices of four cells.
    fn dual_quads(&self, cell: IVec3, placed: &mut HashMap<IVec3, Vertex>, triangles: &mut Vec<[Vertex; 3]>) {
        let mut vertex = |cell| {
            let key = self.grid.index(cell) as u32;
            *placed.entry(cell).or_insert_with(|| Vertex { key, at: self.dual_vertex(cell).as_vec3() })
        };
        for around in rings(self.grid, cell).filter(|around| around.iter().all(|at| at.min_element() >= 0)) {
            let [a, b, c, d] = around.map(&mut vertex);
            triangles.extend([[a, b, c], [a, c, d]]);
        }
    }
}

/// The four cells round each crossed edge that leaves a sample,
/// counter-clockwise from outside.
pub fn rings(grid: &Grid, at: IVec3) -> impl Iterator<Item = [IVec3; 4]> {
    let inside = grid.get(at) < 0.0;
    (0..3).filter_map(move |axis| {
        let [w, u, v] = [0, 1, 2].map(|i| IVec3::AXES[(axis + i) % 3]);
        let (u, v) = if inside { (u, v) } else { (v, u) };
        (inside != (grid.get(at + w) < 0.0)).then_some([at, at - u, at - u - v, at - v])
    })
}

/// Visits what [`Mesher::cube`] or dual contouring made of each cell,
/// whether its brick is new or was kept.
pub fn gather(bricks: &[Arc<Brick>], tracer: &mut impl Tracer<Event>) {
    tracer.step(Event::Sampled);
    for &cut in bricks.iter().flat_map(|brick| &brick.cuts) {
        tracer.step(Event::Cell(cut));
    }
    tracer.step(Event::Done);
}

/// One mesh, in which vertices with the same key are the same.
pub fn weld<'a>(triangles: impl Iterator<Item = &'a [Vertex; 3]>) -> Polygons {
    let (mut positions, mut known) = (Vec::new(), HashMap::new());
    let number = |vertex: &Vertex| {
        *known.entry(vertex.key).or_insert_with(|| {
            positions.push(vertex.at.as_dvec3());
            positions.len() as u32 - 1
        })
    };
    let corners = triangles.flatten().map(number).collect();
    Polygons::of_triangles(positions, corners)
}

/// The number of edges, and whether each is walked both ways.
pub fn edges(mesh: &Polygons) -> (usize, bool) {
    let sides = mesh.faces().flat_map(|f| [[f[0], f[1]], [f[1], f[2]], [f[2], f[0]]]);
    let sides: HashSet<_> = sides.collect();
    let lone = sides.iter().filter(|&&[a, b]| !sides.contains(&[b, a])).count();
    ((sides.len() + lone) / 2, lone == 0)
}
