//! A segment or nothing, in either direction, to the precision that it was typed with.

use super::finding::{Fault, Finding, Spot, Stage};
use super::work::could_be;
use crate::import::TypedPoint;
use crate::topics::Segment;
use crate::trace::point;

pub fn judge(ours: &Segment, theirs: &[TypedPoint]) -> Finding {
    let paths = vec![theirs.iter().map(|p| p.at).collect()];
    let mut finding = Finding { stage: Stage::Pane(ours.pane), paths, ..Finding::default() };
    let summary = match (ours.ends, theirs) {
        (None, []) => "Nothing is left of the line.".into(),
        (None, _) => {
            let spot = Spot::Segment([theirs[0].at, theirs[theirs.len() - 1].at]);
            finding.add(ours.decided, Fault::Extra, spot, || "The line is rejected here, and yours keeps it.".into());
            "Yours keeps a segment where nothing is left.".into()
        }
        (Some(ends), &[a, b]) => {
            let hits =
                |[a, b]: [TypedPoint; 2]| usize::from(could_be(&a, ends[0])) + usize::from(could_be(&b, ends[1]));
            let runs_back = (b.at - a.at).dot(ends[1] - ends[0]) < 0.0;
            let is_reversed = (hits([b, a]), runs_back) > (hits([a, b]), !runs_back);
            finding.convention = is_reversed.then(|| "The segment is given in the other direction.".into());
            for (end, typed) in if is_reversed { [b, a] } else { [a, b] }.iter().enumerate() {
                if !could_be(typed, ends[end]) {
                    finding.add(departure(ours, end, typed), Fault::Wrong, Spot::Point(typed.at), || {
                        format!("This end finishes at {}, and yours at {}.", point(ends[end]), point(typed.at))
                    });
                }
            }
            if finding.is_right() { "Both ends agree, to the digits given.".into() } else { finding.tally("end") }
        }
        (Some([a, b]), _) => {
            let first_move = ours.trail.iter().position(|ends| *ends != ours.trail[0]);
            finding.add(
                first_move.map_or(ours.decided, |index| index + 1),
                Fault::Missing,
                Spot::Segment([a, b]),
                || format!("The part from {} to {} is kept, and yours rejects it.", point(a), point(b)),
            );
            "Yours has nothing, though a segment is left.".into()
        }
    };
    Finding { summary, alike: finding.is_right(), ..finding }
}

/// The step that moves an end on from where theirs stopped, or else the one that brings it to its final place.
fn departure(ours: &Segment, end: usize, typed: &TypedPoint) -> usize {
    let trail: Vec<_> = ours.trail.iter().map(|ends| ends[end]).collect();
    let stopped = trail.iter().rposition(|at| could_be(typed, *at));
    let before_last_move = || trail.iter().rposition(|at| Some(at) != trail.last());
    stopped.or_else(before_last_move).map_or(ours.decided, |index| (index + 2).min(trail.len()))
}
