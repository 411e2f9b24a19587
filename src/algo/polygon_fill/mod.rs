//! Filling a polygon, which may be concave or cross itself.

mod scanline;
#[cfg(test)]
mod tests;

pub use scanline::scanline;

/// The pixels of row `y` from `start` up to, but short of, `end`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub y: i32,
    pub start: i32,
    pub end: i32,
}
