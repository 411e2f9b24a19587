//! Cutting a subject polygon down to its part inside a clip polygon.

mod contacts;
mod lattice;
mod lists;
mod outline;
mod sutherland_hodgman;
#[cfg(test)]
mod tests;
mod weiler_atherton;

pub use contacts::MAX_CONTACTS;
pub use lattice::Lattice;
pub use lists::{CLIP, Kind, Lists, SUBJECT, Side};
pub use outline::Outline;
pub use sutherland_hodgman::{Case, MAX_VERTICES, Rules, sutherland_hodgman};
pub use weiler_atherton::weiler_atherton;

use glam::DVec2;

/// Where a vertex came from. Each kind is counted from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Name {
    Subject(usize),
    Clip(usize),
    Intersection(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Vertex {
    pub at: DVec2,
    pub name: Name,
}

pub fn positions(polygon: &[Vertex]) -> Vec<DVec2> {
    polygon.iter().map(|vertex| vertex.at).collect()
}

/// The run was cancelled, or went past its limit of work.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stopped;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    Start,
    /// Sutherland–Hodgman begins a pass against a clip edge,
    /// with `input` vertices.
    Pass {
        edge: usize,
        input: usize,
    },
    /// It takes the edge from `s` to `p`. The `depths` say how
    /// far inside the clip edge each of them is, and `output`
    /// how many vertices this pass has emitted so far.
    Edge {
        pass: usize,
        s: Vertex,
        p: Vertex,
        depths: [f64; 2],
        case: Case,
        emitted: [Option<Vertex>; 2],
        output: usize,
    },
    /// Weiler–Atherton finds contacts on a subject edge.
    Search {
        edge: usize,
        found: usize,
    },
    /// It marks the contact at a node of the subject's list.
    Mark {
        node: usize,
        kind: Kind,
    },
    /// It finds no entry. `inner` is the list, if any, whose
    /// polygon lies wholly in the other.
    NoEntry {
        inner: Option<usize>,
    },
    /// It starts a polygon at a node of the subject's list.
    Begin {
        node: usize,
    },
    /// It goes from `node` to the next one in `list`.
    Follow {
        list: usize,
        node: usize,
        switches: bool,
        closes: bool,
    },
    Done,
}
