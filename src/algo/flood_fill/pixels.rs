//! Flood fill, a pixel at a time. Recursion would
//! overflow the call stack, so we keep our own list.

use std::collections::VecDeque;

use glam::IVec2;

use super::{Event, Grid};
use crate::trace::Tracer;

/// Which pixel leaves the frontier next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Take {
    /// A stack: depth first.
    Newest,
    /// A queue: breadth first.
    Oldest,
}

impl Take {
    #[inline]
    pub fn next(self, frontier: &mut VecDeque<IVec2>) -> Option<IVec2> {
        match self {
            Self::Newest => frontier.pop_back(),
            Self::Oldest => frontier.pop_front(),
        }
    }
}

pub fn by_pixels(grid: &mut Grid, start: IVec2, neighbours: &[IVec2], take: Take, tracer: &mut impl Tracer<Event>) {
    let mut frontier = VecDeque::new();
    if grid.is_open(start) {
        grid.reach(start);
        frontier.push_back(start);
        tracer.step(Event::Add { pixel: start });
    }
    tracer.step(Event::Start);

    while let Some(pixel) = take.next(&mut frontier) {
        for &offset in neighbours {
            let next = pixel + offset;
            if grid.is_open(next) {
                // Marked as it joins, so it joins only once.
                grid.reach(next);
                frontier.push_back(next);
                tracer.step(Event::Add { pixel: next });
            }
        }
        tracer.step(Event::Fill { pixel, left: pixel.x, right: pixel.x });
    }
    tracer.step(Event::Done);
}
