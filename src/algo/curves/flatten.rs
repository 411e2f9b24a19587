//! From a curve to straight chords that stay within a tolerance of it.

use glam::DVec2;

use super::{Event, Weighted, de_casteljau};
use crate::geometry::distance_to_segment;
use crate::trace::{Silent, Tracer};

/// By now the two ends of a part have the same t, to the last digit.
const MAX_HALVINGS: usize = 52;

/// A Bézier curve that stands for the part `t[0]..t[1]` of a longer one.
#[derive(Clone, Debug)]
pub struct Piece {
    pub controls: Vec<Weighted>,
    pub t: [f64; 2],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Chord {
    pub ends: [DVec2; 2],
    pub t: [f64; 2],
    /// The curve is no farther from the chord than this.
    pub error: f64,
    pub halvings: usize,
}

pub fn flatten(pieces: impl IntoIterator<Item = Piece>, tolerance: f64, tracer: &mut impl Tracer<Event>) -> Vec<Chord> {
    let mut chords = Vec::new();
    for piece in pieces {
        halve(piece, tolerance, 0, &mut chords, tracer);
    }
    tracer.step(Event::Done);
    chords
}

fn halve(piece: Piece, tolerance: f64, halvings: usize, chords: &mut Vec<Chord>, tracer: &mut impl Tracer<Event>) {
    // The curve lies in the convex hull of the points that have weight,
    // so it strays no farther from the chord than they do.
    let hull = piece.controls.iter().filter_map(|p| p.place());
    let (Some(a), Some(b)) = (hull.clone().next(), hull.clone().next_back()) else {
        return;
    };
    let error = hull.map(|p| distance_to_segment(p, a, b)).fold(0.0, f64::max);
    if error <= tolerance || halvings == MAX_HALVINGS {
        let chord = Chord { ends: [a, b], t: piece.t, error, halvings };
        tracer.step(Event::Chord(chord));
        return chords.push(chord);
    }
    let halves = de_casteljau(&piece.controls, 0.5, &mut Silent);
    let [from, to] = piece.t;
    let middle = from.midpoint(to);
    for (controls, t) in [(halves.left, [from, middle]), (halves.right, [middle, to])] {
        halve(Piece { controls, t }, tolerance, halvings + 1, chords, tracer);
    }
}
