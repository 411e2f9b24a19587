//! What an algorithm reports as it runs, and the words and values that a step is shown with.

mod step;
mod words;

pub use step::{Step, Var, Vars};
pub use words::{count, letters, listed, num, point, subscript, superscript, tidy, tidy_point, vector};

use std::panic::Location;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// The most steps that a trace keeps. A longer run still finishes, and its last step stands for all the rest.
pub const MAX_STEPS: usize = 100_000;

/// Where an algorithm reports its events. The line that calls `step` is the one lit in the Rust view.
pub trait Tracer<E> {
    #[track_caller]
    fn step(&mut self, event: E);
}

/// Listens to nothing, and compiles to nothing.
pub struct Silent;

impl<E> Tracer<E> for Silent {
    #[inline(always)]
    fn step(&mut self, _: E) {}
}

/// The events of one run, and the warnings that it earned.
#[derive(Clone, Debug)]
pub struct Trace<E> {
    events: Vec<E>,
    places: Vec<&'static Location<'static>>,
    skipped: usize,
    warnings: Vec<String>,
}

impl<E> Default for Trace<E> {
    fn default() -> Self {
        Self { events: Vec::new(), places: Vec::new(), skipped: 0, warnings: Vec::new() }
    }
}

impl<E> Trace<E> {
    /// Step n is `events()[n - 1]`.
    pub fn events(&self) -> &[E] {
        &self.events
    }

    /// The number of the latest step.
    pub fn len(&self) -> usize {
        self.events.len()
    }

    /// The line of Rust that reported `step`.
    pub fn place(&self, step: usize) -> &'static Location<'static> {
        self.places[step - 1]
    }

    /// The trace as it was after so many steps, with no warnings.
    pub fn until(&self, steps: usize) -> Self
    where
        E: Clone,
    {
        let kept = steps.min(self.len());
        let (events, places) = (self.events[..kept].to_vec(), self.places[..kept].to_vec());
        Self { events, places, skipped: steps.min(self.len() + self.skipped) - kept, warnings: Vec::new() }
    }

    /// Tells the user something about this run as a whole, in a full sentence.
    pub fn warn(&mut self, warning: impl Into<String>) {
        self.warnings.push(warning.into());
    }

    pub fn warnings(&self) -> Vec<String> {
        let (kept, all) = (self.len(), self.len() + self.skipped);
        let cut =
            format!("The run took {all} steps. The first {} and the last are kept; the result is whole.", kept - 1);
        self.warnings.iter().cloned().chain((all > kept).then_some(cut)).collect()
    }

    /// A tracer that records here, and shows `watcher` every event with the number of its step, for instance to
    /// write its pixels. The watcher sees the events beyond [`MAX_STEPS`] too.
    pub fn watched<F: FnMut(usize, &E)>(&mut self, watcher: F) -> impl Tracer<E> + use<'_, E, F> {
        Watched { trace: self, watcher }
    }
}

impl<E> Tracer<E> for Trace<E> {
    fn step(&mut self, event: E) {
        if self.events.len() == MAX_STEPS {
            self.events.pop();
            self.places.pop();
            self.skipped += 1;
        }
        self.events.push(event);
        self.places.push(Location::caller());
    }
}

struct Watched<'a, E, F> {
    trace: &'a mut Trace<E>,
    watcher: F,
}

impl<E, F: FnMut(usize, &E)> Tracer<E> for Watched<'_, E, F> {
    fn step(&mut self, event: E) {
        (self.watcher)((self.trace.len() + 1).min(MAX_STEPS), &event);
        self.trace.step(event);
    }
}

/// Asks long work to stop. What cancelled work returns is thrown away, so it may be anything.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}
