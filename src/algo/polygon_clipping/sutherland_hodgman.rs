//! Sutherland–Hodgman: a convex polygon is where its edges'
//! half-planes overlap, so clip against each of them in turn.

use glam::DVec2;

use super::lattice::magnitude;
use super::outline::has_area;
use super::{Event, Name, Outline, Stopped, Vertex, positions};
use crate::trace::{Cancel, Tracer};

/// What an edge does at the clip edge.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Case {
    StaysIn,
    Leaves,
    StaysOut,
    Enters,
}

/// The inside is on the left of each edge of `clip`. There is
/// one polygon in the result, or none.
pub fn sutherland_hodgman(
    subject: &Outline,
    clip: &Outline,
    rules: Rules,
    cancel: &Cancel,
    tracer: &mut impl Tracer<Event>,
) -> Result<Vec<Vec<Vertex>>, Stopped> {
    tracer.step(Event::Start);
    let mut output = if clip.is_empty() { Vec::new() } else { subject.vertices.clone() };
    let size = magnitude(&positions(&output));
    let mut names = (0..).map(Name::Intersection);

    for edge in 0..clip.len() {
        let input = std::mem::take(&mut output);
        let Some(&last) = input.last() else { break };
        if input.len() > MAX_VERTICES || cancel.is_cancelled() {
            tracer.step(Event::Done);
            return Err(Stopped);
        }
        let line = Line::new(clip.edge(edge), size);
        tracer.step(Event::Pass { edge, input: input.len() });

        for i in rules.first_edge..input.len() {
            let (s, p) = (if i == 0 { last } else { input[i - 1] }, input[i]);
            let depths = [line.depth(s.at), line.depth(p.at)];
            let mut cut = || line.intersection(s.at, p.at).and_then(|at| Some(Vertex { at, name: names.next()? }));
            let (case, emitted) = match depths.map(|depth| depth >= 0.0) {
                [true, true] => (Case::StaysIn, [Some(p), None]),
                [true, false] => (Case::Leaves, [cut(), None]),
                [false, false] => (Case::StaysOut, [None, None]),
                [false, true] => (Case::Enters, (rules.entering)(cut(), Some(p))),
            };
            output.extend(emitted.into_iter().flatten());
            tracer.step(Event::Edge { pass: edge, s, p, depths, case, emitted, output: output.len() });
        }
    }
    tracer.step(Event::Done);
    Ok(if has_area(&output, size) { vec![output] } else { Vec::new() })
}

/// Bridges can make the list grow at every pass.
pub const MAX_VERTICES: usize = 40_000;

/// The endless line through a clip edge.
struct Line {
    origin: DVec2,
    along: DVec2,
    length: f64,
    /// Nearer than this, only rounding keeps a point off the line.
    blur: f64,
}

impl Line {
    fn new([a, b]: [Vertex; 2], size: f64) -> Self {
        let blur = 4.0 * f64::EPSILON * size.max(magnitude(&[a.at, b.at]));
        Self { origin: a.at, along: b.at - a.at, length: a.at.distance(b.at), blur }
    }

    /// How far `p` is to the left.
    fn depth(&self, p: DVec2) -> f64 {
        let depth = self.along.perp_dot(p - self.origin) / self.length;
        if depth.abs() <= self.blur { 0.0 } else { depth }
    }

    /// None if an end is on the line: that end is emitted as
    /// a vertex, and once is enough.
    fn intersection(&self, s: DVec2, p: DVec2) -> Option<DVec2> {
        if self.depth(s) == 0.0 || self.depth(p) == 0.0 {
            return None;
        }
        let at = s + (p - s) * self.along.perp_dot(self.origin - s) / self.along.perp_dot(p - s);
        // On a level or upright line, one coordinate is known.
        Some(DVec2::select(self.along.cmpeq(DVec2::ZERO), self.origin, at))
    }
}

/// The two details that are most often got wrong.
#[derive(Clone, Copy)]
pub struct Rules {
    /// Edge 0 is the one that closes the polygon.
    first_edge: usize,
    entering: fn(Option<Vertex>, Option<Vertex>) -> [Option<Vertex>; 2],
}

impl Rules {
    pub const RIGHT: Self = Self { first_edge: 0, entering: |intersection, p| [intersection, p] };
    pub const NO_CLOSING_EDGE: Self = Self { first_edge: 1, ..Self::RIGHT };
    pub const VERTEX_FIRST: Self = Self { entering: |intersection, p| [p, intersection], ..Self::RIGHT };
}
