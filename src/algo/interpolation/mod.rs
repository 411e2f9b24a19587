//! Curves that pass through their points, made of cubic segments.

mod catmull_rom;
mod cubic;
mod four_points;
mod hermite;
mod joins;

pub use catmull_rom::{Ends, catmull_rom, velocity, with_phantoms};
pub use cubic::{Cubic, Segment};
pub use four_points::four_points;
pub use hermite::{Tangents, hermite, smoothest};
pub use joins::{Continuity, Join, joins};

use glam::DVec2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// A neighbour for the first point, or for the last.
    Phantom {
        is_first: bool,
        at: DVec2,
    },
    /// The velocity at the middle one of three points, which are these times apart.
    Tangent {
        index: usize,
        around: [DVec2; 3],
        times: [f64; 2],
        velocity: DVec2,
    },
    /// All the tangents were found at once.
    Solved,
    Segment(usize),
    /// This segment was compared with the next.
    Join(usize),
    Done,
}
