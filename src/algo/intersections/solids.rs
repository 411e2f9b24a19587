//! Constructive solid geometry. Along one ray a solid is only a set
//! of intervals, and those are easy to join, overlap and subtract.

use super::{Event, Ray, Shape, Test};
use crate::trace::Tracer;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operation {
    Union,
    Intersection,
    Difference,
}

impl Operation {
    pub fn holds(self, in_left: bool, in_right: bool) -> bool {
        match self {
            Self::Union => in_left || in_right,
            Self::Intersection => in_left && in_right,
            Self::Difference => in_left && !in_right,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    Shape(Shape),
    /// Two earlier nodes, neither of them flat.
    Solid(Operation, usize, usize),
}

/// An end of an interval, and the node of the shape that made it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Root {
    pub t: f64,
    pub shape: usize,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct World {
    pub nodes: Vec<Node>,
    /// The top node of each object's tree.
    pub objects: Vec<usize>,
}

impl World {
    /// In order along the ray: in, out, in, out…
    pub fn roots(&self, node: usize, ray: Ray, tracer: &mut impl Tracer<Event>) -> Vec<Root> {
        match self.nodes[node] {
            Node::Shape(ref shape) => {
                let root = |t| Root { t, shape: node };
                match shape.intervals(ray, &mut At(node, tracer)) {
                    [None, _] => Vec::new(),
                    [Some(only), None] => only.map(root).into(),
                    [Some([a, b]), Some([c, d])] => [a, b, c, d].map(root).into(),
                }
            }
            Node::Solid(operation, left, right) => {
                let left = self.roots(left, ray, tracer);
                if left.is_empty() && operation != Operation::Union {
                    tracer.step(Event::Skipped(node));
                    return left;
                }
                let right = self.roots(right, ray, tracer);
                let merged = combine(operation, &left, &right);
                tracer.step(Event::Combined(node));
                merged
            }
        }
    }
}

/// Walks along both lists, and keeps each root at which the answer
/// to "inside?" changes.
fn combine(operation: Operation, left: &[Root], right: &[Root]) -> Vec<Root> {
    let (mut i, mut j, mut kept) = (0, 0, Vec::new());
    loop {
        let next = match (left.get(i), right.get(j)) {
            (Some(a), Some(b)) if b.t < a.t => *b,
            (Some(a), _) | (None, Some(a)) => *a,
            (None, None) => return kept,
        };
        // Pass equal roots together, or shared faces leave a skin.
        let is_passed = |root: &&Root| root.t <= next.t;
        i += left[i..].iter().take_while(is_passed).count();
        j += right[j..].iter().take_while(is_passed).count();
        // After an odd number of roots, the ray is inside.
        let was_inside = kept.len() % 2 == 1;
        if operation.holds(i % 2 == 1, j % 2 == 1) != was_inside {
            kept.push(next);
        }
    }
}

/// Reports a shape's test together with its node.
struct At<'a, T>(usize, &'a mut T);

impl<T: Tracer<Event>> Tracer<Test> for At<'_, T> {
    #[track_caller]
    fn step(&mut self, test: Test) {
        self.1.step(Event::Tested(self.0, test));
    }
}
