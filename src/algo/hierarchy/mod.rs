//! A jointed figure: a tree of parts, each placed in the
//! frame of its parent.

#[cfg(test)]
mod tests;
mod traverse;

pub use traverse::{Rules, traverse};

use glam::{DMat3, DVec2};

/// In its own frame a part has its joint at the origin,
/// and lies along the x axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Part {
    /// An earlier part, or none for one that stands alone.
    pub parent: Option<usize>,
    /// Where the joint is, in the parent's frame.
    pub offset: DVec2,
    /// In degrees, from the parent's x axis.
    pub angle: f64,
    pub length: f64,
}

impl Part {
    /// Where the far end is, when `frame` places the part.
    pub fn tip(&self, frame: DMat3) -> DVec2 {
        frame.transform_point2(DVec2::X * self.length)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Push,
    Transform,
    Draw,
    Pop,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// What was done for a part, and the stack after it.
    Visit {
        action: Action,
        part: usize,
        top: DMat3,
        depth: usize,
    },
    Done {
        depth: usize,
    },
}
