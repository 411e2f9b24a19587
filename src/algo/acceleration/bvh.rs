//! The bounding volume hierarchy: it divides shapes, not space.

use super::{Aabb, Event, Tree};
use crate::trace::{Cancel, Tracer};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cut {
    Median,
    SurfaceArea,
}

/// An axis, and the shapes on either side of a cut across it.
type Halves = (usize, [Vec<usize>; 2]);

pub fn bvh<const D: usize>(
    boxes: &[Aabb<D>],
    cut: Cut,
    leaf_size: usize,
    cancel: &Cancel,
    tracer: &mut impl Tracer<Event>,
) -> Tree<D> {
    let all = Aabb::around(boxes.iter().copied());
    let mut tree = Tree::new(all, boxes.len());
    let mut place = 0;
    while place < tree.nodes.len() && !cancel.is_cancelled() {
        let shapes = &tree.nodes[place].shapes;
        if shapes.len() > leaf_size {
            let centers = Aabb::around(shapes.iter().map(|&s| boxes[s].center()));
            let chosen = match cut {
                Cut::SurfaceArea => cheapest(boxes, shapes, centers),
                Cut::Median => None,
            };
            let (axis, halves) = chosen.unwrap_or_else(|| median(boxes, shapes, centers));
            let boxed = |half: Vec<usize>| (Aabb::around(half.iter().map(|&s| boxes[s])), half);
            tree.split(place, halves.map(boxed));
            tracer.step(Event::Split { place, axis: Some(axis) });
        }
        place += 1;
    }
    tracer.step(Event::Built);
    tree
}

/// Equal halves, along the axis on which the centres spread most.
fn median<const D: usize>(boxes: &[Aabb<D>], shapes: &[usize], centers: Aabb<D>) -> Halves {
    let axis = centers.longest_axis();
    let at = |shape: usize| boxes[shape].center().min[axis];
    let (mut low, half) = (shapes.to_vec(), shapes.len() / 2);
    low.select_nth_unstable_by(half, |&a, &b| at(a).total_cmp(&at(b)).then(a.cmp(&b)));
    let high = low.split_off(half);
    (axis, [low, high])
}

/// A ray meets a box with a chance in proportion to its area, so
/// the best cut has the least sum of area × shapes. There is none
/// if all the centres coincide.
fn cheapest<const D: usize>(boxes: &[Aabb<D>], shapes: &[usize], centers: Aabb<D>) -> Option<Halves> {
    const BINS: usize = 16;
    let bin_of = |shape: usize, axis: usize| {
        let offset = boxes[shape].center().min[axis] - centers.min[axis];
        let share = offset / centers.size(axis);
        ((share * BINS as f64) as usize).min(BINS - 1)
    };
    let join = |(a, m): (Aabb<D>, usize), (b, n)| (a.union(b), m + n);
    let (nothing, mut best, mut least) = ((Aabb::EMPTY, 0), None, f64::INFINITY);

    for axis in (0..D).filter(|&a| centers.size(a) > 0.0) {
        let mut bins = [nothing; BINS];
        for &shape in shapes {
            let bin = &mut bins[bin_of(shape, axis)];
            *bin = join(*bin, (boxes[shape], 1));
        }
        // What lies below each cut, and what lies above it.
        let (mut below, mut above) = (bins, bins);
        for (up, down) in (1..BINS).zip((1..BINS).rev()) {
            below[up] = join(below[up - 1], bins[up]);
            above[down - 1] = join(above[down], bins[down - 1]);
        }
        for cut in (1..BINS).filter(|&cut| bins[cut].1 > 0) {
            let ((low, m), (high, n)) = (below[cut - 1], above[cut]);
            let cost = low.area() * m as f64 + high.area() * n as f64;
            if cost < least {
                (best, least) = (Some((axis, cut)), cost);
            }
        }
    }
    let (axis, cut) = best?;
    let (low, high) = shapes.iter().partition(|&&s| bin_of(s, axis) < cut);
    Some((axis, [low, high]))
}
