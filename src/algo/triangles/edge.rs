//! The edge function, and who gets a point that is exactly on an edge.

use glam::I64Vec2;

/// Which of its edges a triangle keeps the points of.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ties {
    /// Left edges or right ones; and of level edges, top or bottom.
    /// One triangle's left edge is its neighbour's right edge,
    /// so exactly one of the two keeps it.
    Keep {
        left: bool,
        top: bool,
    },
    KeepAll,
    KeepNone,
}

impl Ties {
    pub const TOP_LEFT: Self = Self::Keep { left: true, top: true };
    pub const BOTTOM_LEFT: Self = Self::Keep { left: true, top: false };
}

/// The inside is on the left of one who walks `from` → `to`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edge {
    pub from: I64Vec2,
    pub to: I64Vec2,
    /// The least value that counts as inside: 0 if the edge is kept, or 1.
    pub least: i64,
}

impl Edge {
    pub fn new(from: I64Vec2, to: I64Vec2, ties: Ties) -> Self {
        // With y up, a left edge runs down and a top edge runs leftwards.
        let kept = match ties {
            Ties::Keep { top, .. } if to.y == from.y => (to.x < from.x) == top,
            Ties::Keep { left, .. } => (to.y < from.y) == left,
            Ties::KeepAll => true,
            Ties::KeepNone => false,
        };
        Self { from, to, least: if kept { 0 } else { 1 } }
    }

    /// Twice the signed area of the triangle (from, to, p).
    /// Coordinates stay below 2²⁹, so this stays below 2⁶¹.
    pub fn at(&self, p: I64Vec2) -> i64 {
        (self.to - self.from).perp_dot(p - self.from)
    }

    pub fn admits(&self, p: I64Vec2) -> bool {
        self.at(p) >= self.least
    }

    /// Whether some point of the edge has this height.
    pub fn reaches(&self, y: i64) -> bool {
        self.from.y.min(self.to.y) <= y && y <= self.from.y.max(self.to.y)
    }
}
