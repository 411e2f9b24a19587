//! Bézier and B-spline curves, with or without weights.

mod bernstein;
mod casteljau;
mod cox_de_boor;
mod de_boor;
mod flatten;
mod spline;
#[cfg(test)]
mod tests;
mod weighted;

pub use bernstein::{bernstein, binomials};
pub use casteljau::{Ladder, de_casteljau, raise_degree};
pub use cox_de_boor::cox_de_boor;
pub use de_boor::{bezier_piece, de_boor, insert_knot};
pub use flatten::{Chord, Piece, flatten};
pub use spline::Spline;
pub use weighted::{Weighted, blend, rational};

use glam::DVec2;

/// One interpolation: point number `index` is made `ratio` of the way between two others.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cut {
    pub index: usize,
    pub ratio: f64,
    pub between: [DVec2; 2],
    pub made: Weighted,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// The evaluation of a Bézier curve begins.
    Start,
    /// The knot span that holds t, if one does.
    Span(Option<usize>),
    /// One rung of de Casteljau's or de Boor's ladder.
    Rung {
        level: usize,
        cut: Cut,
    },
    /// One basis function's value, from two of the degree below, each with its factor.
    Basis {
        index: usize,
        degree: usize,
        factors: [f64; 2],
        below: [f64; 2],
        value: f64,
    },
    /// `share` of a control point was added, which made `sum`.
    Term {
        index: usize,
        share: f64,
        sum: DVec2,
    },
    /// The sides of the ladder became two curves.
    Split,
    /// A control point of the same curve with this higher degree.
    Raise {
        degree: usize,
        cut: Cut,
    },
    /// A control point of the same curve with this knot added.
    Insert {
        knot: f64,
        cut: Cut,
    },
    /// A part of the curve was flat enough to draw.
    Chord(Chord),
    Done,
}
