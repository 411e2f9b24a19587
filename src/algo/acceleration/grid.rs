//! The uniform grid: equal cells, each with a list of shapes.

use std::array::from_fn;

use super::{Aabb, Event, Hit, Ray, Shape, Stop, test};
use crate::trace::Tracer;

/// The most entries in all the lists together.
const MOST_ENTRIES: usize = 20_000_000;

pub struct Grid<const D: usize> {
    pub bounds: Aabb<D>,
    pub counts: [usize; D],
    /// With x changing fastest.
    pub cells: Vec<Vec<usize>>,
}

impl<const D: usize> Grid<D> {
    /// Has `across` cells along the longest side, if that fits.
    pub fn new(boxes: &[Aabb<D>], bounds: Aabb<D>, across: usize, tracer: &mut impl Tracer<Event>) -> Self {
        let side = bounds.size(bounds.longest_axis()) / across as f64;
        let counts = from_fn(|a| ((bounds.size(a) / side).round() as usize).max(1));
        let cells = vec![Vec::new(); counts.iter().product()];
        let mut grid = Self { bounds, counts, cells };

        let entries = boxes.iter().map(|b| grid.under(b).len());
        if across > 1 && entries.sum::<usize>() > MOST_ENTRIES {
            return Self::new(boxes, bounds, across / 2, tracer);
        }
        for (shape, its_box) in boxes.iter().enumerate() {
            let under = grid.under(its_box);
            tracer.step(Event::Insert { shape, cells: under.len() });
            for place in under {
                grid.cells[place].push(shape);
            }
        }
        tracer.step(Event::Built);
        grid
    }

    pub fn nearest(
        &self,
        shapes: &[impl Shape<D>],
        ray: &Ray<D>,
        stop: Stop,
        tracer: &mut impl Tracer<Event>,
    ) -> Option<Hit> {
        let span = self.bounds.span(ray);
        tracer.step(Event::Start(span));
        let best = span.and_then(|[mut enter, end]| {
            let Ray { origin, direction, .. } = *ray;
            let mut cell = self.cell_at(from_fn(|a| origin[a] + enter * direction[a]));
            let mut best: Option<Hit> = None;
            loop {
                // The ray leaves by the wall that it reaches first.
                let (mut axis, mut leave) = (0, f64::INFINITY);
                for a in (0..D).filter(|&a| direction[a] != 0.0) {
                    let ahead = cell[a] + usize::from(direction[a] > 0.0);
                    let t = (self.wall(a, ahead) - origin[a]) / direction[a];
                    if t < leave {
                        (axis, leave) = (a, t);
                    }
                }
                let place = number(cell, self.counts);
                tracer.step(Event::Cell { place, enter, leave });
                for &shape in &self.cells[place] {
                    test(shapes, shape, ray, &mut best, tracer);
                }
                // A hit beyond this cell may yet be beaten.
                let is_final = |hit: Hit| hit.t <= leave || stop == Stop::AnyHit;
                if best.is_some_and(is_final) || leave >= end {
                    return best;
                }
                let step = direction[axis].signum() as isize;
                cell[axis] = cell[axis].wrapping_add_signed(step);
                if cell[axis] >= self.counts[axis] {
                    return best;
                }
                enter = leave;
            }
        });
        tracer.step(Event::Done(best));
        best
    }

    pub fn cell_bounds(&self, place: usize) -> Aabb<D> {
        let cell = coordinates(place, self.counts);
        let corner = |by| from_fn(|a| self.wall(a, cell[a] + by));
        Aabb { min: corner(0), max: corner(1) }
    }

    fn wall(&self, axis: usize, index: usize) -> f64 {
        let side = self.bounds.size(axis) / self.counts[axis] as f64;
        self.bounds.min[axis] + side * index as f64
    }

    fn cell_at(&self, point: [f64; D]) -> [usize; D] {
        from_fn(|a| {
            let share = (point[a] - self.bounds.min[a]) / self.bounds.size(a);
            let index = (share * self.counts[a] as f64) as usize;
            index.min(self.counts[a] - 1)
        })
    }

    /// The cells that a box overlaps.
    fn under(&self, b: &Aabb<D>) -> impl ExactSizeIterator<Item = usize> + use<D> {
        let (low, high) = (self.cell_at(b.min), self.cell_at(b.max));
        let block: [usize; D] = from_fn(|a| high[a] - low[a] + 1);
        let counts = self.counts;
        (0..block.iter().product()).map(move |i| {
            let offset = coordinates(i, block);
            number(from_fn(|a| low[a] + offset[a]), counts)
        })
    }
}

fn number<const D: usize>(cell: [usize; D], counts: [usize; D]) -> usize {
    (0..D).rev().fold(0, |sum, a| sum * counts[a] + cell[a])
}

fn coordinates<const D: usize>(number: usize, counts: [usize; D]) -> [usize; D] {
    from_fn(|a| number / counts[..a].iter().product::<usize>() % counts[a])
}
