//! A student's answer is the set of pixels that all the triangles cover.

use super::TriangleFill;
use crate::topics::{Expected, PixelSet};

pub fn of(run: &TriangleFill) -> Expected {
    let drawn = run.filled.iter().flatten().flat_map(|span| span.pixels()).collect();
    Expected::Pixels(PixelSet { drawn, faint: Vec::new(), steps: Default::default() })
}
