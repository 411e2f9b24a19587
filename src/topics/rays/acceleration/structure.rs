//! The chosen structure, behind one interface for the plane and for space. Points of the plane have z = 0.

use std::array::from_fn;
use std::ops::Range;
use std::sync::Arc;

use super::{Algorithm, Mistake, Params};
use crate::algo::acceleration::*;
use crate::topics::prelude::*;

/// Building is stepped through this far, and then finished at once.
pub const MOST_BUILDING_STEPS: usize = 40;

#[derive(Clone, Copy)]
pub struct Beam {
    pub origin: DVec3,
    pub direction: DVec3,
    far: f64,
}

impl Beam {
    pub fn new(origin: DVec3, way: DVec3, far: f64) -> Self {
        Self { origin, direction: way.normalize_or(DVec3::X), far }
    }

    pub fn at(self, t: f64) -> DVec3 {
        self.origin + t * self.direction
    }

    fn ray<const D: usize>(self) -> Ray<D> {
        Ray { origin: from_fn(|a| self.origin[a]), direction: from_fn(|a| self.direction[a]), far: self.far }
    }
}

/// A cell or a node.
pub struct Place<'a> {
    pub corners: [DVec3; 2],
    pub area: f64,
    pub shapes: &'a [usize],
    pub children: Range<usize>,
    pub held: usize,
}

pub trait Structure: Send + Sync {
    fn shapes(&self) -> usize;
    fn places(&self) -> usize;
    fn place(&self, place: usize) -> Place<'_>;
    /// The corners of a box round everything.
    fn corners(&self) -> [DVec3; 2];
    /// A grid's cells along each axis; empty for any other structure.
    fn counts(&self) -> &[usize];
    fn building(&self) -> &Trace<Event>;
    fn cast(&self, beam: Beam, tally: &mut Tally) -> Option<Hit>;
    fn follow(&self, beam: Beam, trace: &mut Trace<Event>);
    fn test_all(&self, beam: Beam) -> Option<Hit>;
}

pub fn of(params: &Params, discs: &[DVec3], cancel: &Cancel) -> Arc<dyn Structure> {
    if params.is_flat() {
        let balls = discs.iter().map(|disc| Ball { center: [disc.x, disc.y], radius: disc.z });
        return Arc::new(Built::new(balls.collect(), params, cancel));
    }
    let model = params.model.model();
    let fit = model.fit();
    let triangle = |i| model.mesh.corners(i).map(|p| fit.transform_point3(p.as_dvec3()));
    Arc::new(Built::new((0..model.mesh.triangles.len()).map(triangle).collect(), params, cancel))
}

enum Index<const D: usize> {
    None,
    Grid(Grid<D>),
    Tree(Tree<D>),
}

pub struct Built<const D: usize, S> {
    shapes: Vec<S>,
    bounds: Aabb<D>,
    index: Index<D>,
    stop: Stop,
    building: Trace<Event>,
}

struct Abridged(Trace<Event>);

impl Tracer<Event> for Abridged {
    fn step(&mut self, event: Event) {
        if self.0.len() < MOST_BUILDING_STEPS || event == Event::Built {
            self.0.step(event);
        }
    }
}

impl<const D: usize, S: Shape<D>> Built<D, S> {
    pub fn new(shapes: Vec<S>, params: &Params, cancel: &Cancel) -> Self {
        let mut boxes: Vec<_> = shapes.iter().map(S::bounds).collect();
        let mut bounds = Aabb::around(boxes.iter().copied());
        if boxes.is_empty() {
            bounds = Aabb { min: [0.0; D], max: [1.0; D] };
        } else if D == 2 {
            // Whole numbers hold the cells still while a disc is dragged.
            let min = bounds.min.map(f64::floor);
            bounds = Aabb { min, max: from_fn(|a| bounds.max[a].ceil().max(min[a] + 1.0)) };
        }
        if params.mistake == Mistake::CenterOnly {
            boxes = boxes.iter().map(Aabb::center).collect();
        }
        let (mut tracer, leaf_size) = (Abridged(Trace::default()), params.leaf_size as usize);
        let mut index = match params.algorithm {
            Algorithm::None => Index::None,
            Algorithm::Grid => Index::Grid(Grid::new(&boxes, bounds, params.cells as usize, &mut tracer)),
            Algorithm::Octree => {
                Index::Tree(octree(&boxes, bounds, leaf_size, params.depth as usize, cancel, &mut tracer))
            }
            Algorithm::BvhMedian => Index::Tree(bvh(&boxes, Cut::Median, leaf_size, cancel, &mut tracer)),
            Algorithm::BvhSah => Index::Tree(bvh(&boxes, Cut::SurfaceArea, leaf_size, cancel, &mut tracer)),
        };
        if let (Index::Tree(tree), true) = (&mut index, boxes.is_empty()) {
            tree.nodes[0].bounds = bounds;
        }
        let stop = if params.mistake == Mistake::BeyondCell { Stop::AnyHit } else { Stop::Sure };
        Self { shapes, bounds, index, stop, building: tracer.0 }
    }

    fn nearest(&self, beam: Beam, tracer: &mut impl Tracer<Event>) -> Option<Hit> {
        match &self.index {
            Index::None => test_all(&self.shapes, &beam.ray(), tracer),
            Index::Grid(grid) => grid.nearest(&self.shapes, &beam.ray(), self.stop, tracer),
            Index::Tree(tree) => tree.nearest(&self.shapes, &beam.ray(), self.stop, tracer),
        }
    }
}

pub fn in_space<const D: usize>(point: [f64; D]) -> DVec3 {
    from_fn(|a| point.get(a).copied().unwrap_or(0.0)).into()
}

impl<const D: usize, S: Shape<D> + Send + Sync> Structure for Built<D, S> {
    fn shapes(&self) -> usize {
        self.shapes.len()
    }

    fn places(&self) -> usize {
        match &self.index {
            Index::None => 0,
            Index::Grid(grid) => grid.cells.len(),
            Index::Tree(tree) => tree.nodes.len(),
        }
    }

    fn place(&self, place: usize) -> Place<'_> {
        let (bounds, shapes, children, held): (_, &[usize], _, _) = match &self.index {
            Index::None => (self.bounds, &[], 0..0, self.shapes.len()),
            Index::Grid(grid) => (grid.cell_bounds(place), &grid.cells[place], 0..0, grid.cells[place].len()),
            Index::Tree(tree) => {
                let node = &tree.nodes[place];
                (node.bounds, &node.shapes, node.children.clone(), node.held)
            }
        };
        Place { corners: [bounds.min, bounds.max].map(in_space), area: bounds.area(), shapes, children, held }
    }

    fn corners(&self) -> [DVec3; 2] {
        [self.bounds.min, self.bounds.max].map(in_space)
    }

    fn counts(&self) -> &[usize] {
        if let Index::Grid(grid) = &self.index { &grid.counts } else { &[] }
    }

    fn building(&self) -> &Trace<Event> {
        &self.building
    }

    fn cast(&self, beam: Beam, tally: &mut Tally) -> Option<Hit> {
        self.nearest(beam, tally)
    }

    fn follow(&self, beam: Beam, trace: &mut Trace<Event>) {
        self.nearest(beam, trace);
    }

    fn test_all(&self, beam: Beam) -> Option<Hit> {
        test_all(&self.shapes, &beam.ray(), &mut Silent)
    }
}
