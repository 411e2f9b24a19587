//! Flood fill, a span at a time: one pixel on the
//! stack stands for a whole run of open pixels.

use glam::{IVec2, ivec2};

use super::{Event, Grid, State};
use crate::trace::Tracer;

/// A right fill puts no limit on `most_runs`.
pub fn by_spans(
    grid: &mut Grid,
    start: IVec2,
    neighbours: &[IVec2],
    most_runs: usize,
    tracer: &mut impl Tracer<Event>,
) {
    let rows = [1, -1].into_iter().filter(|&dy| neighbours.contains(&ivec2(0, dy)));
    // Corners let a span touch one pixel past each end.
    let reach = i32::from(neighbours.contains(&ivec2(1, 1)));
    let mut stack = Vec::new();
    if grid.is_open(start) {
        stack.push(start);
        tracer.step(Event::Add { pixel: start });
    }
    tracer.step(Event::Start);

    while let Some(pixel) = stack.pop() {
        if !grid.is_open(pixel) {
            tracer.step(Event::Skip { pixel });
            continue;
        }
        let (mut left, mut right) = (pixel.x, pixel.x);
        while grid.is_open(ivec2(left - 1, pixel.y)) {
            left -= 1;
        }
        while grid.is_open(ivec2(right + 1, pixel.y)) {
            right += 1;
        }
        grid.set_span(pixel.y, left, right, State::Reached);

        let (first, last) = (left - reach, right + reach);
        for y in rows.clone().map(|dy| pixel.y + dy) {
            let open = |x| grid.is_open(ivec2(x, y));
            let begins_run = |&x: &i32| open(x) && (x == first || !open(x - 1));
            for x in (first..=last).filter(begins_run).take(most_runs) {
                stack.push(ivec2(x, y));
                tracer.step(Event::Add { pixel: ivec2(x, y) });
            }
        }
        tracer.step(Event::Fill { pixel, left, right });
    }
    tracer.step(Event::Done);
}
