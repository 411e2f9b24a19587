//! Points along a curve: each must lie on it, and together they must span it.

use glam::DVec2;

use super::finding::{Fault, Finding, Spot, Stage};
use crate::geometry::distance_to_segment;
use crate::import::TypedPoint;
use crate::topics::Curve;
use crate::trace::{count, num, point};

/// The share of the curve's length that may be bare at either end: a loop in small steps may stop one short.
const BARE_END: f64 = 0.03;

/// The share that may be bare between two of only a few points, unless the curve is flat there.
const BARE_MIDDLE: f64 = 0.4;

/// So many points have a spacing of their own to be judged by.
const ENOUGH: usize = 5;

/// A straight piece of the path, which starts at `from` along it.
struct Leg {
    ends: [DVec2; 2],
    from: f64,
}

/// How an answer's points are spread along the curve.
struct Spacing {
    stops: Vec<f64>,
    strides: Vec<f64>,
    typical: f64,
}

impl Spacing {
    fn of(mut stops: Vec<f64>, length: f64) -> Self {
        stops.sort_by(f64::total_cmp);
        stops.dedup_by(|a, b| *a - *b < 1e-3 * length);
        let strides: Vec<f64> = stops.windows(2).map(|pair| pair[1] - pair[0]).collect();
        let mut sorted = strides.clone();
        sorted.sort_by(f64::total_cmp);
        Self { typical: sorted.get(sorted.len() / 2).copied().unwrap_or(0.0), stops, strides }
    }

    /// Even steps in t make strides that lengthen gradually, so a gap is one that dwarfs those beside it too.
    fn is_broken_at(&self, along: f64) -> bool {
        let index = self.stops.partition_point(|&stop| stop <= along).clamp(1, self.strides.len()) - 1;
        let around = index.saturating_sub(2)..(index + 3).min(self.strides.len());
        let beside = around.filter(|&i| i != index).map(|i| self.strides[i]).fold(0.0, f64::max);
        let (stride, is_sparse) = (self.strides[index], self.strides.len() < 8);
        stride > 6.0 * beside || (!is_sparse && stride > 3.0 * beside.max(self.typical))
    }
}

pub fn judge(curve: &Curve, theirs: &[TypedPoint], last: usize) -> Finding {
    let (mut legs, mut length) = (Vec::new(), 0.0);
    for pair in curve.path.windows(2).filter(|pair| pair.iter().all(|p| p.is_finite())) {
        legs.push(Leg { ends: [pair[0], pair[1]], from: length });
        length += pair[0].distance(pair[1]);
    }
    let step_near = |p: DVec2| {
        let chords = curve.chords.iter().map(|&([a, b], step)| (distance_to_segment(p, a, b), step));
        chords.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(last, |(_, step)| step)
    };

    let mut finding = Finding { stage: Stage::Pane(curve.pane), ..Finding::default() };
    let mut reached = Vec::new();
    for typed in theirs {
        let (slack, mut least, mut was_near) = (typed.slack.length() + 1.5 * curve.accuracy, f64::INFINITY, false);
        for &Leg { ends: [a, b], from } in &legs {
            let distance = distance_to_segment(typed.at, a, b);
            least = least.min(distance);
            let along = from + (typed.at - a).dot((b - a).normalize_or_zero()).clamp(0.0, a.distance(b));
            // Where the curve crosses itself, one point reaches it twice.
            match (distance <= slack, was_near, reached.last_mut()) {
                (true, true, Some((_, to))) => *to = along,
                (true, ..) => reached.push((along, along)),
                _ => {}
            }
            was_near = distance <= slack;
        }
        if least <= slack {
            finding.dots.push(typed.at);
        } else {
            finding.add(step_near(typed.at), Fault::Wrong, Spot::Point(typed.at), || match least.is_finite() {
                true => format!("Your point {} is {} away from the curve.", point(typed.at), num(least)),
                false => format!("Yours has the point {}, but there is no curve.", point(typed.at)),
            });
        }
    }
    let off = finding.faults.len();
    finding.alike = off == 0;

    let is_closed = curve.path.first().zip(curve.path.last()).is_some_and(|(a, b)| a.distance(*b) <= curve.accuracy);
    let place = |along: f64| {
        let Leg { ends: [a, b], from } = legs[legs.partition_point(|leg| leg.from <= along).max(1) - 1];
        a.move_towards(b, along - from)
    };
    reached.sort_by(|a, b| a.0.total_cmp(&b.0));
    let ends = [0.0, length].into_iter().filter(|_| is_closed);
    let spacing = Spacing::of(reached.iter().map(|(from, to)| from.midpoint(*to)).chain(ends).collect(), length);
    let mut from = 0.0;
    for (index, &(to, next)) in reached.iter().chain(&[(length, length)]).enumerate().filter(|_| !legs.is_empty()) {
        let is_end = reached.is_empty() || (!is_closed && (index == 0 || index == reached.len()));
        let bare = || legs.iter().filter(|leg| (from..to).contains(&leg.from)).map(|leg| leg.ends[0]);
        let is_flat =
            || bare().all(|p| distance_to_segment(p, place(from), place(to)) <= curve.flatness + curve.accuracy);
        let is_bare = match is_end {
            true => to - from > BARE_END * length || reached.is_empty(),
            false if theirs.len() < ENOUGH || spacing.stops.len() < ENOUGH => {
                to - from > BARE_MIDDLE * length && !is_flat()
            }
            false => to - from > BARE_END * length && spacing.is_broken_at(from.midpoint(to)) && !is_flat(),
        };
        finding.alike &= !(is_bare && is_end);
        // Points that are off the curve leave it bare too, which is no second fault.
        if is_bare && off == 0 {
            finding.add(
                step_near(place(from + 0.01 * length)),
                Fault::Missing,
                Spot::Point(place((from + to) / 2.0)),
                || format!("Yours has no point between {} and {}.", point(place(from)), point(place(to))),
            );
        }
        from = next.max(from);
    }
    finding.summary = match (off, finding.is_right()) {
        (0, true) => format!("{}, on the curve from end to end.", count(theirs.len(), "point")),
        (0, false) if theirs.is_empty() => "There are no points.".into(),
        (0, false) => "The points lie on the curve, but do not span it.".into(),
        _ => format!("{off} of {} off the curve.", count(theirs.len(), "point")),
    };
    finding
}
