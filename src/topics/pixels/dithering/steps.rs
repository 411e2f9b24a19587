//! Which of a picture's many events become steps: each pixel near the probe, and the rest in bands of rows.

use std::sync::Arc;

use crate::algo::dithering::{Event, Path};
use crate::framebuffer::Framebuffer;
use crate::topics::prelude::*;

/// The pixels of the close-up.
const WINDOW: IVec2 = ivec2(6, 4);
const BANDS: i32 = 8;

/// How one pixel's level was chosen.
#[derive(Clone, Copy)]
pub struct Decision {
    pub at: IVec2,
    pub value: f64,
    pub threshold: f64,
    pub level: usize,
}

pub struct Steps {
    pub trace: Trace<Event>,
    pub path: Path,
    pub probe: IVec2,
    /// The close-up's bottom left and top right pixels.
    pub min: IVec2,
    pub max: IVec2,
    /// Those of the close-up, and of the pixels around it, whose errors reach into it.
    pub decisions: Vec<Decision>,
}

impl Steps {
    pub fn new(path: Path, probe: IVec2) -> Self {
        let (probe, window) = (probe.clamp(IVec2::ZERO, path.size - 1), WINDOW.min(path.size));
        let min = (probe - 2).clamp(IVec2::ZERO, path.size - window);
        Self { trace: Trace::default(), path, probe, min, max: min + window - 1, decisions: Vec::new() }
    }

    /// Whether a pixel is in the close-up, or within `margin` of it.
    pub fn is_near(&self, at: IVec2, margin: i32) -> bool {
        at.cmpge(self.min - margin).all() && at.cmple(self.max + margin).all()
    }

    pub fn decision(&self, at: IVec2) -> Option<Decision> {
        self.decisions.iter().find(|decision| decision.at == at).copied()
    }

    /// How many rows are visited before row `y`.
    pub fn row(&self, y: i32) -> i32 {
        self.path.pixel(0, y).y
    }

    /// How many pixels are visited before this one.
    pub fn rank(&self, at: IVec2) -> i32 {
        let row = self.row(at.y);
        row * self.path.size.x + self.path.pixel(at.x, row).x
    }

    /// How many pixels have their levels when `step` has been taken.
    pub fn finished(&self, step: usize) -> i32 {
        match step.checked_sub(1).map(|index| self.trace.events()[index]) {
            None => 0,
            Some(Event::Pixel { at, .. }) => self.rank(at) + 1,
            Some(Event::Row { y }) => (self.row(y) + 1) * self.path.size.x,
            Some(Event::Done) => self.path.size.element_product(),
        }
    }

    /// The step in which a pixel gets its level.
    pub fn of(&self, at: IVec2) -> usize {
        (1..self.trace.len()).find(|&step| self.finished(step) > self.rank(at)).unwrap_or(self.trace.len())
    }

    /// The first and the last row of the close-up, in the order of the visit.
    pub fn rows(&self) -> (i32, i32) {
        let [a, b] = [self.min.y, self.max.y].map(|y| self.row(y));
        (a.min(b), a.max(b))
    }

    pub fn log(&self, dithered: &Arc<Framebuffer>) -> PixelLog {
        let (mut log, width) = (PixelLog::new(dithered.size()), self.path.size.x);
        for step in 1..=self.trace.len() {
            let (mut from, end) = (self.finished(step - 1), self.finished(step));
            while from < end {
                let (row, to) = (from / width, end.min((from / width + 1) * width));
                let [a, b] = [from, to - 1].map(|rank| self.path.pixel(rank % width, row));
                log.write(step, Write::part(dithered.clone(), a.min(b), a.max(b) + 1));
                from = to;
            }
        }
        log
    }
}

impl Tracer<Event> for Steps {
    #[inline]
    fn step(&mut self, event: Event) {
        let is_kept = match event {
            Event::Pixel { at, value, threshold, level } if self.is_near(at, 1) => {
                self.decisions.push(Decision { at, value, threshold, level });
                self.is_near(at, 0)
            }
            Event::Pixel { .. } => false,
            Event::Row { y } => {
                let (row, (first, last), height) = (self.row(y), self.rows(), self.path.size.y);
                let ends_band = (row + 1) % ((height + BANDS - 1) / BANDS) == 0;
                row + 1 == first || (ends_band && !(first..=last).contains(&row) && row + 1 < height)
            }
            Event::Done => true,
        };
        if is_kept {
            self.trace.step(event);
        }
    }
}
