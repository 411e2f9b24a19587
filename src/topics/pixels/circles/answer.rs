//! A student's answer is the set of pixels.

use super::{Algorithm, Circles};
use crate::algo::circles::{Ellipse, midpoint_ellipse_with};
use crate::topics::PixelSet;
use crate::topics::prelude::*;

type IsFlat = fn(Ellipse, i128, i128) -> bool;

/// Where books end an ellipse's first region.
const BORDERS: [(&str, IsFlat); 2] = [
    ("Change region by the slope at the last pixel", Ellipse::slopes_gently),
    ("Change region by the slope at the next midpoint", |e, x, y| e.slopes_gently(2 * x + 2, 2 * y - 1)),
];

pub fn of(run: &Circles) -> Expected {
    let params = &run.params;
    // Backwards, so that a pixel that is plotted twice keeps its first step.
    let events = run.trace.events().iter().enumerate().rev();
    let plotted = events.filter_map(|(index, event)| Some((event.plotted()?, index + 1)));
    let steps = plotted.flat_map(|(at, step)| params.images(at).map(move |pixel| (pixel, step))).collect();
    let if_as_good = |(title, is_flat): (&'static str, IsFlat)| {
        let arc = midpoint_ellipse_with(Ellipse::new(params.radii()), is_flat, true, &mut Silent);
        (arc != run.arc && params.worst_error(&arc) <= 0.5).then(|| (title, params.mirrored(&arc)))
    };
    let borders = BORDERS.into_iter().filter(|_| params.algorithm == Algorithm::Ellipse);
    let other_rules = borders.filter_map(if_as_good).collect();
    Expected::Pixels(PixelSet { drawn: run.drawn.clone(), steps, other_rules, ..PixelSet::default() })
}
