//! The vertex cache: a vertex that was shaded lately need not be shaded again.

use super::Event;
use crate::algo::half_edge::HalfEdgeMesh;
use crate::trace::Tracer;

/// First in, first out. A hit does not renew a vertex, so it is enough to know when each came in.
struct Fifo {
    size: usize,
    misses: usize,
    entered: Vec<Option<usize>>,
}

impl Fifo {
    fn new(size: usize, vertices: usize) -> Self {
        Self { size, misses: 0, entered: vec![None; vertices] }
    }

    /// How many vertices have come in since this one, if it is still there.
    fn age(&self, v: u32) -> Option<usize> {
        self.entered[v as usize].map(|when| self.misses - when).filter(|&age| age < self.size)
    }

    /// Whether the vertex had to be shaded.
    fn fetch(&mut self, v: u32) -> bool {
        let missed = self.age(v).is_none();
        if missed {
            self.misses += 1;
            self.entered[v as usize] = Some(self.misses);
        }
        missed
    }
}

/// How many times the vertex stage runs.
pub fn misses(triangles: &[[u32; 3]], vertices: usize, size: usize, tracer: &mut impl Tracer<Event>) -> usize {
    let mut cache = Fifo::new(size, vertices);
    for (corners, nth) in triangles.iter().zip(0..) {
        let missed = corners.map(|v| cache.fetch(v));
        tracer.step(Event::Shade { nth, missed });
    }
    tracer.step(Event::Done);
    cache.misses
}

/// An order of the faces that suits a cache: finish the fan round a vertex, then turn to a neighbour that is about to
/// be pushed out.
pub fn tuned_order(mesh: &HalfEdgeMesh, size: usize) -> Vec<u32> {
    let vertices = mesh.positions.len();
    let (mut cache, mut order) = (Fifo::new(size, vertices), Vec::new());
    let mut is_drawn = vec![false; mesh.face_edge.len()];
    let mut faces_left: Vec<usize> = (0..vertices as u32).map(|v| mesh.outgoing(v).count()).collect();
    // At a dead end, go back to the latest vertex that has faces left.
    let mut stack: Vec<u32> = (0..vertices as u32).rev().collect();
    while let Some(hub) = stack.pop() {
        if faces_left[hub as usize] == 0 {
            continue;
        }
        let fan_start = stack.len();
        for face in mesh.outgoing(hub).map(|h| mesh.edge(h).face) {
            if !std::mem::replace(&mut is_drawn[face as usize], true) {
                order.push(face);
                for v in mesh.face_vertices(face) {
                    cache.fetch(v);
                    faces_left[v as usize] -= 1;
                    stack.push(v);
                }
            }
        }
        // The next hub must last through its own fan, in which a face can bring in two vertices.
        let lasting_age = |v: u32| cache.age(v).filter(|age| age + 2 * faces_left[v as usize] < size);
        let open = stack[fan_start..].iter().copied().filter(|&v| faces_left[v as usize] > 0);
        let next = open.max_by_key(|&v| lasting_age(v));
        stack.extend(next);
    }
    order
}
