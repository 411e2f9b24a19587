//! The points and tangents as parameters: what each segment takes from them, and how the mouse edits them.

use super::{Algorithm, Continuity, Params};
use crate::algo::interpolation::{self as algo, Event, Tangents};
use crate::topics::curves::controls;
use crate::topics::curves::panes::point_name;
use crate::topics::prelude::*;

/// A tangent is drawn this many times shorter, which puts its tip on the segment's Bézier control point.
pub const SHORTENED: f64 = 3.0;

/// One row of a segment's geometry.
pub struct Item {
    pub name: String,
    /// The list and the place in it, unless it was computed.
    pub source: Option<(&'static str, usize)>,
    pub role: Role,
}

impl Params {
    /// Hermite's tangents at each point, as `continuity` ties them together.
    pub(super) fn both_sides(&self, tracer: &mut impl Tracer<Event>) -> Vec<Tangents> {
        let points = self.stops();
        let last = points.len() - 1;
        let outgoing = if self.continuity == Continuity::C2 {
            let ends = self.tangents.first().zip(self.tangents.last());
            algo::smoothest(&points, ends.map(|(first, last)| [*first, *last]), tracer)
        } else {
            (0..=last).map(|i| self.tangents.get(i).copied().unwrap_or_else(|| automatic(&points, i))).collect()
        };
        let sides = |(i, outgoing): (usize, DVec2)| {
            let incoming = match self.incoming.get(i).filter(|_| 0 < i && i < last) {
                Some(&own) if self.continuity == Continuity::C0 => own,
                Some(&own) if self.continuity == Continuity::G1 => turned(own, outgoing),
                _ => outgoing,
            };
            Tangents { incoming, outgoing }
        };
        outgoing.into_iter().enumerate().map(sides).collect()
    }

    pub(super) fn is_inner(&self, index: usize) -> bool {
        0 < index && index + 1 < self.points.len()
    }

    pub(super) fn is_solved(&self, index: usize) -> bool {
        self.continuity == Continuity::C2 && self.is_inner(index)
    }

    /// What the geometry of segment `k` is made of.
    pub(super) fn items(&self, k: usize) -> [Item; 4] {
        let (n, start, end) = (self.points.len(), self.start_of(k), self.start_of(k + 1));
        let given = |i: usize| Item { name: point_name(i), source: Some(("points", i)), role: Role::Series(i) };
        let made = |name: &str| Item { name: name.into(), source: None, role: Role::Guide };
        let tangent = |i: usize, list| Item {
            name: format!("m{}{}", subscript(i), if list == "incoming" { "⁻" } else { "" }),
            source: (!self.is_solved(i)).then_some((list, i)),
            role: Role::Series(i),
        };
        match self.algorithm {
            Algorithm::FourPoints if end == start + 3 => [0, 1, 2, 3].map(|j| given(start + j)),
            Algorithm::FourPoints => [given(start), made("Q₁"), made("Q₂"), given(end)],
            Algorithm::Hermite => {
                let list = if self.has_two_sides() && self.is_inner(end) { "incoming" } else { "tangents" };
                [given(start), given(end), tangent(start, "tangents"), tangent(end, list)]
            }
            Algorithm::CatmullRom => {
                let before = if start > 0 || self.is_closed() { given((start + n - 1) % n) } else { made("P₋₁") };
                let after = if end + 1 < n || self.is_closed() { given((end + 1) % n) } else { made(&point_name(n)) };
                [before, given(start), given(end), after]
            }
        }
    }

    /// Lists that were typed must agree with the points. The others go back to automatic.
    pub(super) fn reconcile_tangents(&mut self, given: &dyn Fn(&str) -> bool) -> Result<()> {
        let n = self.points.len();
        for (name, list) in [("tangents", &mut self.tangents), ("incoming", &mut self.incoming)] {
            if !list.is_empty() && list.len() != n {
                if given(name) {
                    let (has, needs) = (count(list.len(), "tangent"), count(n, "point"));
                    refuse!("{name}: {has} for {needs}. Give one for each point, or [] for automatic");
                }
                list.clear();
            }
        }
        Ok(())
    }

    pub(super) fn edit_geometry(&mut self, edit: Edit) {
        let n = self.points.len();
        match edit {
            Edit::Move { param: list @ ("tangents" | "incoming"), index, to } if index < n => {
                let way = if list == "incoming" { self.points[index] - to } else { to - self.points[index] };
                self.set_tangent(list, index, (SHORTENED * way).map(|x| controls::tidy(x, way.length() / 1000.0)));
            }
            // Numbers on the sheet come after the handles of their list: see `cell`.
            Edit::Set { param: list, index, value } if (n..3 * n).contains(&index) => {
                let (index, axis) = (index % n, index / n - 1);
                if list == "points" {
                    self.points[index][axis] = value;
                } else {
                    let sides = self.both_sides(&mut Silent)[index];
                    let mut tangent = if list == "incoming" { sides.incoming } else { sides.outgoing };
                    tangent[axis] = value;
                    self.set_tangent(list, index, tangent);
                }
            }
            _ => {
                let closed = self.is_closed();
                let Some(index) = controls::edit(&mut self.points, &mut Vec::new(), closed, edit) else { return };
                for list in [&mut self.tangents, &mut self.incoming].into_iter().filter(|list| !list.is_empty()) {
                    match edit {
                        Edit::Add { .. } => list.insert(index, automatic(&self.points, index)),
                        Edit::Remove { .. } => _ = list.remove(index),
                        _ => {}
                    }
                }
            }
        }
    }

    /// The index under which one coordinate of a list's item is dragged on the sheet.
    pub(super) fn cell(&self, index: usize, axis: usize) -> usize {
        (axis + 1) * self.points.len() + index
    }

    /// Writes out the tangents that were automatic, so that the others stay as they are.
    fn set_tangent(&mut self, list: &str, index: usize, tangent: DVec2) {
        let sides = &self.both_sides(&mut Silent)[..self.points.len()];
        if self.tangents.is_empty() {
            self.tangents = sides.iter().map(|side| side.outgoing).collect();
        }
        if self.incoming.is_empty() && self.has_two_sides() {
            self.incoming = sides.iter().map(|side| side.incoming).collect();
        }
        if list == "tangents" {
            self.tangents[index] = tangent;
        } else if self.has_two_sides() {
            self.incoming[index] = tangent;
            if self.continuity == Continuity::G1 {
                self.tangents[index] = turned(self.tangents[index], tangent);
            }
        }
    }
}

/// The tangent that uniform Catmull–Rom, with reflected ends, has at point `i` of two or more.
fn automatic(points: &[DVec2], i: usize) -> DVec2 {
    let (before, after) = (i.saturating_sub(1), (i + 1).min(points.len() - 1));
    (points[after] - points[before]) / (after - before) as f64
}

/// `tangent`, turned to point the same way as `like`.
fn turned(tangent: DVec2, like: DVec2) -> DVec2 {
    like.try_normalize().map_or(tangent, |way| way * tangent.length())
}
