//! One scanline in full. It is worked out again when it is shown, since a run may have millions of crossings.

use super::{PolygonFill, in_row};
use crate::algo::polygon_fill::{Crossing, Span, crossings};

pub struct Row<'a> {
    pub y: i32,
    /// The height of the scanline.
    pub center: f64,
    pub crossings: Vec<Crossing<'a>>,
    /// The winding number after each crossing.
    pub windings: Vec<i32>,
    pub spans: &'a [Span],
}

impl<'a> Row<'a> {
    pub fn of(run: &'a PolygonFill, y: i32) -> Self {
        let (rules, center) = (run.params.rules(), f64::from(y) + 0.5);
        let active = run.table.iter().filter(|edge| rules.has_begun(edge, center) && rules.lasts_to(edge, center));
        let crossings = crossings(&active.collect::<Vec<_>>(), center, rules);
        let windings = crossings.iter().scan(0, |winding, crossing| {
            *winding += crossing.edge.turn;
            Some(*winding)
        });
        Self { y, center, windings: windings.collect(), crossings, spans: in_row(&run.spans, y) }
    }

    /// How many crossings are at or left of the centre of pixel `x`, and its winding number.
    pub fn seen_from(&self, x: i32) -> (usize, i32) {
        let passed = self.crossings.iter().filter(|crossing| crossing.x <= f64::from(x) + 0.5);
        passed.fold((0, 0), |(count, winding), crossing| (count + 1, winding + crossing.edge.turn))
    }
}
