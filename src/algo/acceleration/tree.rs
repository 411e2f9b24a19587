//! A tree of boxes. One search serves octrees and hierarchies.

use std::ops::Range;

use super::{Aabb, Event, Hit, Ray, Shape, Stop, test};
use crate::trace::Tracer;

pub struct Node<const D: usize> {
    pub bounds: Aabb<D>,
    pub children: Range<usize>,
    /// Only a leaf keeps its list.
    pub shapes: Vec<usize>,
    /// How many shapes are in it or below it.
    pub held: usize,
    pub depth: usize,
}

/// The root comes first, and then each level in turn.
pub struct Tree<const D: usize> {
    pub nodes: Vec<Node<D>>,
}

impl<const D: usize> Node<D> {
    fn leaf(bounds: Aabb<D>, shapes: Vec<usize>, depth: usize) -> Self {
        let held = shapes.len();
        Self { bounds, children: 0..0, shapes, held, depth }
    }
}

impl<const D: usize> Tree<D> {
    /// One leaf that holds everything.
    pub(super) fn new(bounds: Aabb<D>, shapes: usize) -> Self {
        let root = Node::leaf(bounds, (0..shapes).collect(), 0);
        Self { nodes: vec![root] }
    }

    pub(super) fn split(&mut self, place: usize, parts: impl IntoIterator<Item = (Aabb<D>, Vec<usize>)>) {
        let (first, depth) = (self.nodes.len(), self.nodes[place].depth);
        for (bounds, shapes) in parts {
            self.nodes.push(Node::leaf(bounds, shapes, depth + 1));
        }
        self.nodes[place].children = first..self.nodes.len();
        self.nodes[place].shapes = Vec::new();
    }

    pub fn nearest(
        &self,
        shapes: &[impl Shape<D>],
        ray: &Ray<D>,
        stop: Stop,
        tracer: &mut impl Tracer<Event>,
    ) -> Option<Hit> {
        let span = self.nodes[0].bounds.span(ray);
        tracer.step(Event::Start(span));
        let mut best: Option<Hit> = None;
        let mut stack = Vec::with_capacity(if span.is_some() { 32 } else { 0 });
        stack.extend(span.map(|[enter, _]| (0, enter)));

        while let Some((place, enter)) = stack.pop() {
            let node = &self.nodes[place];
            if best.is_some_and(|hit| hit.t < enter) {
                tracer.step(Event::Skip { place, enter });
            } else if node.children.is_empty() {
                tracer.step(Event::Leaf { place, enter });
                for &shape in &node.shapes {
                    test(shapes, shape, ray, &mut best, tracer);
                }
                if stop == Stop::AnyHit && best.is_some() {
                    break;
                }
            } else {
                let before = stack.len();
                for child in node.children.clone() {
                    let span = self.nodes[child].bounds.span(ray);
                    stack.extend(span.map(|[enter, _]| (child, enter)));
                }
                // The nearest goes on top.
                stack[before..].sort_by(|a, b| b.1.total_cmp(&a.1));
                let (boxes, met) = (node.children.len(), stack.len() - before);
                tracer.step(Event::Open { place, boxes, met });
            }
        }
        tracer.step(Event::Done(best));
        best
    }
}
