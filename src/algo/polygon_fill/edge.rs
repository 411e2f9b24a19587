//! The edge table: a polygon's edges, in the order in
//! which a rising scanline meets them.

use glam::DVec2;

use crate::geometry::{edges, x_at};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edge {
    /// The vertex that it starts from.
    pub index: usize,
    pub low: DVec2,
    pub high: DVec2,
    /// What crossing it from left to right adds to the
    /// winding number: 1 if it runs down, −1 if up.
    pub turn: i32,
}

pub fn edge_table(polygon: &[DVec2]) -> Vec<Edge> {
    let mut table = Vec::new();
    for (index, (a, b)) in edges(polygon).enumerate() {
        // No scanline crosses a level edge.
        if a.y != b.y {
            let (low, high, turn) = if a.y < b.y { (a, b, -1) } else { (b, a, 1) };
            table.push(Edge { index, low, high, turn });
        }
    }
    table.sort_by(|a, b| a.low.y.total_cmp(&b.low.y));
    table
}

impl Edge {
    /// Worked out afresh for each row: adding the slope
    /// again and again would drift, and break ties wrongly.
    pub fn x_at(&self, y: f64) -> f64 {
        x_at(self.low, self.high, y)
    }

    /// The same, but exact at the upper end too, so that
    /// rounding cannot part two edges that meet there.
    pub fn pinned_x_at(&self, y: f64) -> f64 {
        if y == self.high.y { self.high.x } else { self.x_at(y) }
    }
}
