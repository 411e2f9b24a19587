//! Mesh simplification by edge collapses, and the progressive mesh that remembers them.

mod cost;
mod detail;
mod greedy;
mod progressive;
mod quadric;
mod queue;
#[cfg(test)]
mod tests;

pub use detail::{Detail, halvings};
pub use greedy::simplify;
pub use progressive::{Collapse, Progressive};
pub use quadric::Quadric;

/// What makes a collapse cheap.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Metric {
    /// The vertex that goes is close to the average plane of its neighbours.
    Flatness,
    Length,
    /// The new vertex is close to the planes of all the triangles that it stands for.
    Quadric,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Border {
    /// Its vertices neither move nor go.
    Kept,
    /// It is simplified too, but leaving it has a cost.
    Guarded,
    /// A mistake: it is treated like the inside.
    Ignored,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rules {
    pub metric: Metric,
    pub border: Border,
    /// False is a mistake.
    pub tests_flips: bool,
    /// False is a mistake.
    pub updates_costs: bool,
}

/// Why a cheaper edge was passed over.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Refusal {
    Link,
    Flip,
}

/// Collapses are counted from 0, and level k is the mesh after k of them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    Priced,
    Collapse(u32),
    /// The coarsest level, from which splits start.
    Base,
    /// This collapse is undone.
    Split(u32),
    Done,
}
