//! Draw calls: each call, and each change of state between two, costs the same however little is drawn.

use super::Event;
use crate::trace::Tracer;

#[derive(Clone, Debug, Default)]
pub struct Submitted {
    /// The objects, in the order in which they were drawn.
    pub queue: Vec<usize>,
    pub calls: usize,
    pub changes: usize,
}

/// Draws copies of one mesh, each with its material.
pub fn submit(materials: &[usize], sorted: bool, instanced: bool, tracer: &mut impl Tracer<Event>) -> Submitted {
    let mut queue: Vec<usize> = (0..materials.len()).collect();
    if sorted {
        queue.sort_by_key(|&object| materials[object]);
    }
    tracer.step(Event::Queue);

    let (mut calls, mut changes, mut bound, mut first) = (0, 0, None, 0);
    for batch in queue.chunk_by(|&a, &b| instanced && materials[a] == materials[b]) {
        let material = materials[batch[0]];
        if bound != Some(material) {
            (bound, changes) = (Some(material), changes + 1);
            tracer.step(Event::Bind { material });
        }
        tracer.step(Event::Draw { first, count: batch.len() });
        (calls, first) = (calls + 1, first + batch.len());
    }
    tracer.step(Event::Done);
    Submitted { queue, calls, changes }
}
