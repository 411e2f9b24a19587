//! A student's answer is the set of pixels that all the triangles cover.

use super::{Mistake, TriangleFill};
use crate::algo::triangles::{self, Method, Rules, Span, Ties, Triangle};
use crate::topics::{Expected, PixelSet};
use crate::trace::{Cancel, Silent};

pub fn of(run: &TriangleFill) -> Expected {
    let pixels = |filled: &[Vec<Span>]| filled.iter().flatten().flat_map(|span| span.pixels()).collect();
    let keeping_right = |top| {
        let rules = Rules { ties: Ties::Keep { left: false, top }, ..Rules::STANDARD };
        let mesh: Vec<Triangle> = run.params.triangles.iter().map(|&points| Triangle::new(points, rules)).collect();
        pixels(&triangles::fill(&mesh, run.params.resolution, Method::Scanline, &Cancel::default(), &mut Silent))
    };
    let other_rules = match run.params.mistake {
        Mistake::None => vec![("Bottom-right", keeping_right(false)), ("Top-right", keeping_right(true))],
        _ => Vec::new(),
    };
    Expected::Pixels(PixelSet { drawn: pixels(&run.filled), other_rules, ..PixelSet::default() })
}
