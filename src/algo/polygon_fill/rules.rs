//! What counts as inside, and which ends an edge owns.

use super::Edge;

#[derive(Clone, Copy, Debug)]
pub struct Rules {
    /// The non-zero rule, or else even-odd.
    pub non_zero: bool,
    /// An edge should own just one of its ends, so that a
    /// vertex that the outline passes through counts once.
    pub owns_low: bool,
    pub owns_high: bool,
    pub x_at: fn(&Edge, f64) -> f64,
    /// Whether crossings are put in order of x.
    pub sorts: bool,
}

impl Rules {
    /// Even-odd, with top and left edges inside.
    pub const STANDARD: Self =
        Self { non_zero: false, owns_low: false, owns_high: true, x_at: Edge::x_at, sorts: true };

    /// Each crossing changes the winding number by one,
    /// so it is odd just when the count of crossings is.
    pub fn is_inside(self, winding: i32) -> bool {
        if self.non_zero { winding != 0 } else { winding % 2 != 0 }
    }

    pub fn has_begun(self, edge: &Edge, y: f64) -> bool {
        edge.low.y < y || (self.owns_low && edge.low.y == y)
    }

    pub fn lasts_to(self, edge: &Edge, y: f64) -> bool {
        edge.high.y > y || (self.owns_high && edge.high.y == y)
    }
}
