//! What is remembered of a fill: its steps and what each added to the frontier, but no pictures.

use std::collections::VecDeque;

use crate::algo::flood_fill::{Event, Take};
use crate::topics::prelude::*;
use crate::trace::MAX_STEPS;

#[derive(Default)]
pub struct History {
    pub trace: Trace<Event>,
    /// What the steps of the trace added to the frontier, and where in that list each of them ends.
    added: Vec<IVec2>,
    ends: Vec<usize>,
    /// These count the whole run, however long.
    pub filled: usize,
    pub taken: usize,
    pub largest: usize,
    joined: usize,
}

impl Tracer<Event> for History {
    #[inline]
    fn step(&mut self, event: Event) {
        let has_room = self.ends.len() < MAX_STEPS - 1;
        match event {
            Event::Add { pixel } => {
                self.joined += 1;
                if has_room {
                    self.added.push(pixel);
                }
                return;
            }
            Event::Fill { left, right, .. } => {
                self.filled += (right - left + 1) as usize;
                self.taken += 1;
            }
            Event::Skip { .. } => self.taken += 1,
            Event::Start | Event::Done => {}
        }
        self.largest = self.largest.max(self.joined - self.taken);
        if has_room {
            self.ends.push(self.added.len());
        }
        self.trace.step(event);
    }
}

impl History {
    /// Whether the last step stands for many.
    pub fn is_cut(&self) -> bool {
        self.taken + 2 > self.trace.len()
    }

    /// Each step that fills, with the pixel that it took and the ends of its span.
    pub fn fills(&self) -> impl Iterator<Item = (usize, IVec2, i32, i32)> {
        (1..).zip(self.trace.events()).filter_map(|(step, event)| match *event {
            Event::Fill { pixel, left, right } => Some((step, pixel, left, right)),
            _ => None,
        })
    }

    pub fn added_in(&self, step: usize) -> &[IVec2] {
        let begin = step.checked_sub(2).map_or(0, |before| self.ends[before]);
        self.ends.get(step - 1).map_or(&[], |&end| &self.added[begin..end])
    }

    /// The size of the frontier after `step`. Each step between the first and the last takes one pixel.
    pub fn waiting(&self, step: usize) -> usize {
        if step == self.trace.len() { 0 } else { self.ends[step - 1] + 1 - step }
    }

    /// The frontier after `step`, oldest first, found by replaying what joined it and left it.
    pub fn frontier(&self, step: usize, take: Take) -> Vec<IVec2> {
        let mut frontier = VecDeque::new();
        if step < self.trace.len() {
            for past in 1..=step {
                take.next(&mut frontier);
                frontier.extend(self.added_in(past));
            }
        }
        frontier.into()
    }
}

/// Lists the filled pixels, in four bytes each.
pub struct Order(pub Vec<[u16; 2]>);

impl Tracer<Event> for Order {
    #[inline]
    fn step(&mut self, event: Event) {
        if let Event::Fill { pixel, left, right } = event {
            self.0.extend((left..right + 1).map(|x| [x as u16, pixel.y as u16]));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Algorithm, FloodFill, Params};
    use super::*;

    #[test]
    fn the_replayed_frontier_holds_the_pixel_that_is_taken_next() {
        for Preset { params, .. } in FloodFill::presets().into_iter().take(4) {
            let run = FloodFill::run(params, &Cancel::default());
            for (step, pixel, ..) in run.history.fills() {
                let mut frontier = VecDeque::from(run.frontier(step - 1));
                assert_eq!(frontier.len(), run.history.waiting(step - 1));
                assert_eq!(run.params.algorithm.take().next(&mut frontier), Some(pixel));
            }
        }
    }

    #[test]
    fn a_fill_longer_than_its_trace_is_whole() {
        for resolution in [uvec2(400, 300), uvec2(369, 271)] {
            let params =
                Params { algorithm: Algorithm::Stack, walls: Default::default(), resolution, ..Params::default() };
            let run = FloodFill::run(params, &Cancel::default());
            assert_eq!((run.trace().len(), run.order().len()), (MAX_STEPS, resolution.element_product() as usize));
            assert!(run.log.finished().color.iter().all(|&pixel| pixel == color::INK));
            assert!(run.narrate(MAX_STEPS).stage == "Done" && !run.frontier(MAX_STEPS - 1).is_empty());
        }
    }
}
