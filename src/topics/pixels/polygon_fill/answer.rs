//! A student's answer is the set of filled pixels.

use super::{Mistake, Params, PolygonFill, TieRule, pixels_of};
use crate::algo::polygon_fill::{edge_table, fill};
use crate::topics::PixelSet;
use crate::topics::prelude::*;

pub fn of(run: &PolygonFill) -> Expected {
    // Right edges are left edges in a mirror.
    let keeping_right = |tie| {
        let (size, rules) = (run.params.resolution, Params { tie, ..run.params.clone() }.rules());
        let mirrored: Vec<_> = run.params.polygon.iter().map(|p| dvec2(f64::from(size.x) - p.x, p.y)).collect();
        let spans = fill(&edge_table(&mirrored), size, rules, &Cancel::default(), &mut Silent);
        pixels_of(&spans).map(|pixel| ivec2(size.x as i32 - 1 - pixel.x, pixel.y)).collect()
    };
    let other_rules = match run.params.mistake {
        Mistake::None => {
            vec![("Bottom-right", keeping_right(TieRule::BottomLeft)), ("Top-right", keeping_right(TieRule::TopLeft))]
        }
        _ => Vec::new(),
    };
    Expected::Pixels(PixelSet { drawn: pixels_of(&run.spans).collect(), other_rules, ..PixelSet::default() })
}
