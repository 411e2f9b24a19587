//! Finding what a ray hits without testing everything.
//!
//! `D` is the number of dimensions: the same code makes a
//! quadtree in the plane and an octree in space.

mod bvh;
mod grid;
mod octree;
mod shapes;
#[cfg(test)]
mod tests;
mod tree;

pub use bvh::{Cut, bvh};
pub use grid::Grid;
pub use octree::octree;
pub use shapes::{Aabb, Ball, Ray, Shape};
pub use tree::Tree;

use crate::trace::Tracer;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hit {
    pub shape: usize,
    pub t: f64,
}

/// A `place` is the number of a cell or of a node.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    Insert {
        shape: usize,
        cells: usize,
    },
    /// A node got its children: along one axis, or all.
    Split {
        place: usize,
        axis: Option<usize>,
    },
    Built,
    /// Nothing was built.
    Unsorted,
    /// Where the ray enters and leaves the outermost box.
    Start(Option<[f64; 2]>),
    /// The ray was tested against a node's children.
    Open {
        place: usize,
        boxes: usize,
        met: usize,
    },
    Leaf {
        place: usize,
        enter: f64,
    },
    Skip {
        place: usize,
        enter: f64,
    },
    Cell {
        place: usize,
        enter: f64,
        leave: f64,
    },
    Test {
        shape: usize,
        t: Option<f64>,
        is_best: bool,
    },
    Done(Option<Hit>),
}

/// When a search ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stop {
    /// When nothing that is left could be nearer.
    Sure,
    /// A mistake: after the first cell or leaf with a hit.
    AnyHit,
}

/// The search that all the others must agree with.
pub fn test_all<const D: usize>(
    shapes: &[impl Shape<D>],
    ray: &Ray<D>,
    tracer: &mut impl Tracer<Event>,
) -> Option<Hit> {
    let mut best = None;
    tracer.step(Event::Unsorted);
    for shape in 0..shapes.len() {
        test(shapes, shape, ray, &mut best, tracer);
    }
    tracer.step(Event::Done(best));
    best
}

/// Tests one shape, and keeps the hit if it is the nearest.
fn test<const D: usize>(
    shapes: &[impl Shape<D>],
    shape: usize,
    ray: &Ray<D>,
    best: &mut Option<Hit>,
    tracer: &mut impl Tracer<Event>,
) {
    let t = shapes[shape].hit(ray);
    let limit = best.map_or(ray.far, |hit| hit.t);
    let is_best = t.is_some_and(|t| t < limit);
    if is_best {
        *best = t.map(|t| Hit { shape, t });
    }
    tracer.step(Event::Test { shape, t, is_best });
}

/// A tracer that only counts the work.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tally {
    pub shapes: usize,
    /// Boxes tested, and cells stepped into.
    pub boxes: usize,
}

impl Tally {
    pub fn total(self) -> usize {
        self.shapes + self.boxes
    }
}

impl Tracer<Event> for Tally {
    #[inline]
    fn step(&mut self, event: Event) {
        match event {
            Event::Test { .. } => self.shapes += 1,
            Event::Open { boxes, .. } => self.boxes += boxes,
            Event::Start(_) | Event::Cell { .. } => self.boxes += 1,
            _ => {}
        }
    }
}
