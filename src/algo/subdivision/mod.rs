//! Subdivision: split, average, and repeat, until a polygon is a curve or a cage is a surface.

pub mod catmull_clark;
pub mod chaikin;
mod level;
pub mod loop_scheme;
pub mod mistakes;
mod refine;
#[cfg(test)]
mod tests;

pub use level::Level;
pub use refine::{Scheme, Stencil, refine, subdivide};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    Cage,
    /// A surface's level has its faces, but nothing has moved.
    Split,
    FacePoints,
    EdgePoints,
    VertexPoints,
    /// A curve's edges each have a point a quarter of the way along.
    Quarters,
    ThreeQuarters,
    CutCorners,
    Done,
}
