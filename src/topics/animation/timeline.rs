//! A simulation run in fixed ticks, with checkpoints so that any of them can be gone back to. Step n is tick n.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use crate::trace::{Cancel, Silent, Trace, Tracer};

/// The most that the checkpoints may take up.
const BYTES: usize = 48 << 20;
const FIRST_PASS: Duration = Duration::from_millis(10);
const LATER_PASS: Duration = Duration::from_millis(60);

/// The rules and the inputs. A state holds all that changes, its random numbers too.
pub trait Simulation: Send + Sync + 'static {
    type State: Clone + Send + Sync;
    /// What a tick's sentence and the plots need, so that they do not need its state.
    type Event: Clone + Send + Sync;

    fn start(&self) -> Self::State;

    /// Takes the tick with this number, from 1, and reports exactly one step.
    fn tick(&self, state: &mut Self::State, number: usize, tracer: &mut impl Tracer<Self::Event>);

    /// About how much memory a state takes.
    fn bytes(&self) -> usize;
}

type Moment<S> = (usize, Arc<<S as Simulation>::State>);

pub struct Timeline<S: Simulation> {
    pub simulation: Arc<S>,
    ticks: usize,
    /// In order, from the start. The last is the latest tick.
    checkpoints: Vec<Moment<S>>,
    trace: Trace<S::Event>,
    /// What was last looked at, so that playing costs one tick a frame.
    cursor: Mutex<Moment<S>>,
}

impl<S: Simulation> Timeline<S> {
    /// It has taken its first ticks, and at least one.
    pub fn new(simulation: S, ticks: usize, cancel: &Cancel) -> Self {
        let start = (0, Arc::new(simulation.start()));
        Self::advanced(Arc::new(simulation), ticks, vec![start], Trace::default(), FIRST_PASS, cancel)
    }

    /// The timeline of a simulation whose ticks up to `same` are those of this one.
    pub fn branched(&self, simulation: S, ticks: usize, same: usize, cancel: &Cancel) -> Self {
        let kept: Vec<_> = self.checkpoints.iter().take_while(|(tick, _)| *tick <= same.min(ticks)).cloned().collect();
        let trace = self.trace.until(kept[kept.len() - 1].0);
        Self::advanced(Arc::new(simulation), ticks, kept, trace, FIRST_PASS, cancel)
    }

    pub fn refined(&self, cancel: &Cancel) -> Self {
        Self::advanced(
            self.simulation.clone(),
            self.ticks,
            self.checkpoints.clone(),
            self.trace.clone(),
            LATER_PASS,
            cancel,
        )
    }

    fn advanced(
        simulation: Arc<S>,
        ticks: usize,
        mut checkpoints: Vec<Moment<S>>,
        mut trace: Trace<S::Event>,
        time: Duration,
        cancel: &Cancel,
    ) -> Self {
        let (ticks, end) = (ticks.max(1), Instant::now() + time);
        let gap = ticks.div_ceil((BYTES / simulation.bytes().max(1)).max(1)).max(4);
        let (mut tick, mut state) = checkpoints[checkpoints.len() - 1].clone();
        checkpoints.retain(|(tick, _)| tick.is_multiple_of(gap));
        while tick < ticks {
            tick += 1;
            simulation.tick(Arc::make_mut(&mut state), tick, &mut trace);
            if tick.is_multiple_of(gap) {
                checkpoints.push((tick, state.clone()));
            }
            if Instant::now() > end || cancel.is_cancelled() {
                break;
            }
        }
        checkpoints.extend((!tick.is_multiple_of(gap)).then(|| (tick, state.clone())));
        Self { simulation, ticks, checkpoints, trace, cursor: Mutex::new((tick, state)) }
    }

    pub fn progress(&self) -> f64 {
        self.trace.len() as f64 / self.ticks as f64
    }

    /// A step for each tick so far.
    pub fn trace(&self) -> &Trace<S::Event> {
        &self.trace
    }

    /// The state after so many ticks, or after the latest.
    pub fn at(&self, wanted: usize) -> Arc<S::State> {
        let (wanted, cursor) =
            (wanted.min(self.trace.len()), || self.cursor.lock().unwrap_or_else(PoisonError::into_inner));
        let saved = &self.checkpoints[self.checkpoints.partition_point(|(tick, _)| *tick <= wanted) - 1];
        let latest = cursor().clone();
        let (from, mut state) =
            if (saved.0.saturating_sub(1)..=wanted).contains(&latest.0) { latest } else { saved.clone() };
        (from + 1..=wanted).for_each(|tick| self.simulation.tick(Arc::make_mut(&mut state), tick, &mut Silent));
        *cursor() = (wanted, state.clone());
        state
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Adds up the ticks' numbers, doubled from one of them on, and claims to be large.
    struct Sum(usize);

    impl Simulation for Sum {
        type State = usize;
        type Event = usize;

        fn start(&self) -> usize {
            0
        }

        fn tick(&self, sum: &mut usize, number: usize, tracer: &mut impl Tracer<usize>) {
            *sum += if number >= self.0 { 2 * number } else { number };
            tracer.step(*sum);
        }

        fn bytes(&self) -> usize {
            BYTES / 20
        }
    }

    fn finished(mut timeline: Timeline<Sum>) -> Timeline<Sum> {
        while timeline.progress() < 1.0 {
            timeline = timeline.refined(&Cancel::default());
        }
        timeline
    }

    #[test]
    fn any_tick_comes_back_from_a_bounded_number_of_checkpoints() {
        let (cancel, gauss) = (Cancel::default(), |n: usize| n * (n + 1) / 2);
        let timeline = finished(Timeline::new(Sum(usize::MAX), 1801, &cancel));
        assert!(timeline.checkpoints.len() <= 22);
        for tick in (0..3000).map(|i| i * 7919 % 1802).chain(0..200) {
            assert_eq!(*timeline.at(tick), gauss(tick));
        }
        let branch = finished(timeline.branched(Sum(1001), 1900, 1000, &cancel));
        assert_eq!((*branch.at(1000), *branch.at(1900)), (gauss(1000), 2 * gauss(1900) - gauss(1000)));
        assert_eq!(branch.trace().events()[1499], 2 * gauss(1500) - gauss(1000));
    }
}
