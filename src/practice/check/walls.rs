//! Pieces of wall from back to front. Any splitting and any order is right if the walls are whole and no piece is
//! painted over one that hides it.

use glam::DVec2;

use super::finding::{Fault, Finding, Spot, Stage};
use super::work::could_be;
use crate::geometry::{Rect, distance_to_segment};
use crate::import::TypedPoint;
use crate::topics::Walls;
use crate::trace::{count, point};

type Ends = [DVec2; 2];

pub fn judge(ours: &Walls, typed: &[TypedPoint], last: usize) -> Finding {
    let theirs: &[[TypedPoint; 2]] = typed.as_chunks().0;
    let tiny = 1e-7 * Rect::around(ours.walls.iter().flatten().copied()).size().max_element();
    let name = |[a, b]: Ends| format!("{} to {}", point(a), point(b));
    let step_of = |[a, b]: Ends| {
        let pieces = ours.pieces.iter().map(|&([p, q], step)| (distance_to_segment(a.midpoint(b), p, q), step));
        pieces.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(last, |(_, step)| step)
    };
    let mut finding = Finding { stage: Stage::Pane(ours.pane), ..Finding::default() };

    for &wall in ours.walls.iter().filter(|[a, b]| a != b) {
        for gap in gaps(wall, theirs) {
            finding.add(step_of(gap), Fault::Missing, Spot::Segment(gap), || {
                format!("Yours lacks the wall from {}.", name(gap))
            });
        }
    }
    let mut placed: Vec<(Ends, Ends)> = Vec::new();
    for piece in theirs {
        let ends = piece.map(|end| end.at);
        let walls = ours.walls.iter().filter(|wall| lies_on(piece, **wall));
        match walls.min_by(|a, b| stray(piece, **a).total_cmp(&stray(piece, **b))) {
            Some(&wall) => placed.extend(surely(piece, wall).map(|sure| (ends, sure))),
            None => finding.add(last, Fault::Extra, Spot::Segment(ends), || {
                format!("Your piece from {} is on no wall.", name(ends))
            }),
        }
    }
    let is_whole = finding.is_right();

    let hides = |near: &(Ends, Ends), far: &(Ends, Ends)| hides(ours.eye, near.1, far.1, tiny);
    for (index, late) in placed.iter().enumerate() {
        let Some(early) = placed[..index].iter().find(|early| hides(early, late)) else { continue };
        if hides(late, early) {
            finding.suspect = Some(ours.if_uncut);
        }
        finding.add(step_of(late.0), Fault::Wrong, Spot::Segment(late.0), || {
            format!("Yours paints the piece from {} over the nearer one from {}.", name(late.0), name(early.0))
        });
    }
    let is_right_backwards =
        || placed.iter().enumerate().all(|(i, late)| !placed[..i].iter().any(|early| hides(late, early)));
    if is_whole && !finding.is_right() && is_right_backwards() {
        finding.suspect = Some(ours.if_reversed);
    }

    let is_like = |([a, b], ([p, q], _)): (&[TypedPoint; 2], &(Ends, usize))| {
        (could_be(a, *p) && could_be(b, *q)) || (could_be(a, *q) && could_be(b, *p))
    };
    finding.alike = theirs.len() == ours.pieces.len() && theirs.iter().zip(&ours.pieces).all(is_like);
    finding.convention = (!finding.alike).then(|| "The walls are split or ordered in another valid way.".into());
    finding.summary = match (finding.is_right(), is_whole) {
        (true, _) => format!("{}, in a valid order from back to front.", count(theirs.len(), "piece")),
        (false, true) => format!("{} painted too late.", count(finding.faults.len(), "piece")),
        (false, false) => finding.tally("piece"),
    };
    finding
}

/// How far rounding may have moved an end. One that is just at the end of its wall has not moved.
fn slack(end: &TypedPoint, wall: Ends) -> f64 {
    if wall.contains(&end.at) { 0.0 } else { end.slack.length() }
}

fn stray(piece: &[TypedPoint; 2], [a, b]: Ends) -> f64 {
    piece.iter().map(|end| distance_to_segment(end.at, a, b)).sum()
}

fn lies_on(piece: &[TypedPoint; 2], [a, b]: Ends) -> bool {
    piece.iter().all(|end| distance_to_segment(end.at, a, b) <= end.slack.length())
}

/// The distances along a wall between which a piece lies, each with its slack.
fn span(piece: &[TypedPoint; 2], wall @ [a, b]: Ends) -> [(f64, f64); 2] {
    let [from, to] = piece.map(|end| ((end.at - a).dot((b - a).normalize_or_zero()), slack(&end, wall)));
    if from.0 <= to.0 { [from, to] } else { [to, from] }
}

/// The part of its wall that a piece covers however it was rounded.
fn surely(piece: &[TypedPoint; 2], wall @ [a, b]: Ends) -> Option<Ends> {
    let [(from, before), (to, after)] = span(piece, wall);
    (from + before < to - after).then(|| [from + before, to - after].map(|along| a.move_towards(b, along)))
}

/// The parts of a wall that no piece covers.
fn gaps(wall @ [a, b]: Ends, pieces: &[[TypedPoint; 2]]) -> Vec<Ends> {
    let mut spans: Vec<_> = pieces.iter().filter(|piece| lies_on(piece, wall)).map(|piece| span(piece, wall)).collect();
    spans.sort_by(|a, b| a[0].0.total_cmp(&b[0].0));
    let (length, mut covered, mut gaps) = (a.distance(b), (0.0, 0.0), Vec::new());
    for [from, to] in spans.into_iter().chain([[(length, 0.0); 2]]) {
        if from.0 - covered.0 > f64::max(from.1, covered.1) + 1e-9 * length {
            gaps.push([covered.0, from.0].map(|along| a.move_towards(b, along)));
        }
        if to.0 > covered.0 {
            covered = to;
        }
    }
    gaps
}

/// Whether some of `far` is in the shadow that `near` casts from the eye.
fn hides(eye: DVec2, [a, b]: Ends, far: Ends, margin: f64) -> bool {
    let [a, b] = if (a - eye).perp_dot(b - eye) < 0.0 { [b, a] } else { [a, b] };
    if (a - eye).perp_dot(b - eye) <= margin * a.distance(b) {
        return false;
    }
    let (mut enter, mut leave) = (0.0, 1.0);
    for (from, to) in [(eye, a), (b, eye), (b, a)] {
        let [p, q] = far.map(|end| (to - from).normalize_or_zero().perp_dot(end - from) - margin);
        match (p > 0.0, q > 0.0) {
            (false, false) => return false,
            (false, true) => enter = f64::max(enter, p / (p - q)),
            (true, false) => leave = f64::min(leave, p / (p - q)),
            (true, true) => {}
        }
    }
    enter < leave
}
