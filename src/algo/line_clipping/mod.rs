//! Clipping a line segment to a rectangular window, whose border is inside.

mod cohen_sutherland;
mod crossing;
mod liang_barsky;
mod outcode;
mod ratio;
#[cfg(test)]
mod tests;

pub use cohen_sutherland::{Rules, cohen_sutherland};
pub use crossing::crossing_by_slope;
pub use liang_barsky::liang_barsky;
pub use outcode::{Border, Outcode};

use glam::DVec2;

pub type Segment = [DVec2; 2];

/// An `end` is 0 for p0, and 1 for p1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// An end got its first outcode.
    Encode {
        end: usize,
        code: Outcode,
    },
    /// The two outcodes were compared.
    Test {
        verdict: Verdict,
    },
    /// An end moved `to` a border, and now has `code`.
    Clip {
        end: usize,
        border: Border,
        to: DVec2,
        code: Outcode,
    },
    /// The loop was stopped, since it would never end.
    Stuck,
    /// The interval of t is the whole line.
    Begin,
    /// The line is parallel to `border`, and `q` inside it.
    Parallel {
        border: Border,
        q: f64,
        rejected: bool,
    },
    /// The line meets `border` at t = q / p, which leaves `interval`.
    Meet {
        border: Border,
        p: f64,
        q: f64,
        narrowed: bool,
        interval: [f64; 2],
        rejected: bool,
    },
    Done,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    Accept,
    Reject,
    Undecided,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Clipped {
    /// What is left, in the direction of the line.
    pub segment: Option<Segment>,
    /// How many intersections were computed.
    pub clips: usize,
}
