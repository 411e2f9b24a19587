//! Ways to store a triangle mesh, each asked the same question: which triangles meet at this vertex?
//! Then what it costs to draw one: vertices shaded, and calls made.

pub mod batches;
pub mod cache;
pub mod linked;
pub mod lists;
pub mod strips;
pub mod topology;

use super::half_edge::HalfEdgeMesh;
use crate::trace::Tracer;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    Store,
    /// A search reads the nth triangle of a list, which ends at `row`.
    Scan {
        nth: u32,
        row: u32,
        found: bool,
    },
    /// A walk follows a link to the record in `row`, and so to a face.
    Reach {
        row: u32,
        face: u32,
    },
    /// The nth triangle goes through the vertex cache.
    Shade {
        nth: u32,
        missed: [bool; 3],
    },
    Queue,
    Bind {
        material: usize,
    },
    /// One call draws `count` objects of the queue.
    Draw {
        first: usize,
        count: usize,
    },
    Done,
}

/// The bytes of each structure, when a coordinate and an index take four each.
pub fn bytes(mesh: &HalfEdgeMesh, strips: &[u32], fans: &[u32], tracer: &mut impl Tracer<Event>) -> [usize; 7] {
    let [v, e, f] = mesh.counts();
    let separate = 9 * f;
    let indexed = 3 * v + 3 * f;
    let (strips, fans) = (3 * v + strips.len(), 3 * v + fans.len());
    // With links, a vertex also names a record to start from.
    let neighbours = 4 * v + 6 * f;
    let winged_edge = 4 * v + 8 * e + f;
    let half_edge = 4 * v + 5 * 3 * f + f;
    tracer.step(Event::Store);
    [separate, indexed, strips, fans, neighbours, winged_edge, half_edge].map(|numbers| 4 * numbers)
}
