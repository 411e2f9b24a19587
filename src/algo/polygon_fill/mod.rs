//! Filling a polygon, which may be concave or cross itself.

mod edge;
mod rules;
mod scanline;
#[cfg(test)]
mod tests;

pub use edge::{Edge, edge_table};
pub use rules::Rules;
pub use scanline::{Crossing, crossings, fill, scanline};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// The edge table is ready.
    Table,
    /// Row `y` was filled between its active edges.
    Row {
        y: i32,
    },
    Done,
}

/// The pixels of row `y` from `start` up to, but short of, `end`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub y: i32,
    pub start: i32,
    pub end: i32,
}
