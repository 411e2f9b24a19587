//! The work that the view and the pick do not touch: patches, form factors and radiosities.

use std::f32::consts::PI;
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::{Algorithm, Mistake, Params, room};
use crate::algo::radiosity::{self, Event, Factors, Patch, State, form_factor};
use crate::render::rays::World;
use crate::topics::prelude::*;

const PASS: Duration = Duration::from_millis(18);
/// So few patches are quickly finished, and a preview would only flicker.
const FEW: usize = 150;

/// The patches, lamps first, and the rows of form factors that have been measured so far.
#[derive(Clone)]
pub struct Survey {
    pub patches: Arc<[Patch]>,
    pub size: f32,
    obstacles: Arc<World>,
    upper: Vec<Arc<[f32]>>,
    trace: Trace<Event>,
}

impl Survey {
    pub fn new(params: &Params) -> Self {
        let ((faces, walls), mut trace) = (room::faces(params), Trace::default());
        let count = |size| faces.iter().map(|face| radiosity::cuts(face, size).iter().product::<usize>()).sum();
        let fitting = (1..=params.detail).rev().map(|n| 2.0 / n as f32).find(|&size| room::MOST_PATCHES >= count(size));
        let size = fitting.unwrap_or(5.0);
        let mut patches = radiosity::cut(&faces, size, &mut trace);
        patches.sort_by_key(|patch| !patch.is_lamp());
        if size > 2.0 / params.detail as f32 {
            let (most, size) = (room::MOST_PATCHES, num(size));
            trace.warn(format!("There may be at most {most} patches, so they have been enlarged to {size} across."));
        }
        let obstacles = room::world(if params.mistake == Mistake::NoVisibility { &[] } else { &faces[walls..] });
        Self { patches: patches.into(), size, obstacles: Arc::new(obstacles), upper: Vec::new(), trace }
    }

    pub fn is_finished(&self) -> bool {
        self.upper.len() == self.patches.len()
    }

    /// The share of the pairs that has been measured.
    pub fn progress(&self) -> f64 {
        1.0 - ((self.patches.len() - self.upper.len()) as f64 / self.patches.len().max(1) as f64).powi(2)
    }

    /// Measures just enough for a first picture: the lamps' rows, which give the direct light.
    pub fn begun(params: &Params, cancel: &Cancel) -> Self {
        let survey = Self::new(params);
        let (all, lamps) = (survey.patches.len(), survey.patches.partition_point(Patch::is_lamp));
        survey.advanced(if all <= FEW { all } else { lamps }, params, cancel)
    }

    /// Measures more rows, for about a frame or until there are `enough`.
    pub fn advanced(mut self, enough: usize, params: &Params, cancel: &Cancel) -> Self {
        let (start, all) = (Instant::now(), self.patches.len());
        while self.upper.len() < enough && !cancel.is_cancelled() && start.elapsed() < PASS {
            let first = self.upper.len();
            let batch = (4096 / (all - first)).max(4);
            let row = |i| (i + 1..all).map(|j| self.factor(params, i, j)).collect();
            let rows: Vec<Arc<[f32]>> = (first..all.min(first + batch)).into_par_iter().map(row).collect();
            self.upper.extend(rows);
        }
        self
    }

    pub fn factor(&self, params: &Params, i: usize, j: usize) -> f32 {
        let (a, b) = (&self.patches[i], &self.patches[j]);
        let measure = |a, b| form_factor(a, b, params.samples, ivec2(i as i32, j as i32), &*self.obstacles);
        // The integrand varies less over the smaller patch, so the sample points go there.
        let f = if a.area <= b.area { measure(a, b) } else { measure(b, a) * b.area / a.area };
        if params.mistake == Mistake::NoPi { f * PI } else { f }
    }
}

pub struct Solution {
    pub patches: Arc<[Patch]>,
    pub factors: Factors,
    pub trace: Trace<Event>,
    pub last: State,
    rival: OnceLock<Trace<Event>>,
}

impl Solution {
    /// Until the survey is finished it uses the lamps' rows alone, which give the direct light.
    pub fn new(survey: &Survey, params: &Params, cancel: &Cancel) -> Self {
        let (patches, mut trace) = (survey.patches.clone(), survey.trace.clone());
        let lamps = patches.partition_point(Patch::is_lamp).min(survey.upper.len());
        let rows = if survey.is_finished() { &survey.upper[..] } else { &survey.upper[..lamps] };
        let factors = radiosity::by_reciprocity(&patches, rows, &mut trace);
        let last = solve(&patches, &factors, params, cancel, &mut trace);
        Self { patches, factors, trace, last, rival: OnceLock::new() }
    }

    /// The other algorithm's run, for the plot.
    pub fn rival(&self, algorithm: Algorithm) -> &Trace<Event> {
        self.rival.get_or_init(|| {
            let (params, mut trace) = (Params { algorithm, ..Params::default() }, Trace::default());
            solve(&self.patches, &self.factors, &params, &Cancel::default(), &mut trace);
            trace
        })
    }

    /// Nothing before the lamps are lit.
    pub fn state(&self, step: usize) -> Option<&State> {
        state_of(self.trace.events().get(step.checked_sub(1)?)?)
    }

    /// The sum of F(i, j) over the patches j that count.
    pub fn share(&self, i: usize, counts: impl Fn(&Patch) -> bool) -> f64 {
        let row = self.factors[i].iter().filter(|(j, _)| counts(&self.patches[*j as usize]));
        row.fold(0.0, |sum, &(_, f)| sum + f64::from(f))
    }
}

pub fn state_of(event: &Event) -> Option<&State> {
    match event {
        Event::Cut | Event::Factors => None,
        Event::Emit(state) | Event::Gather(state) | Event::Shoot { state, .. } | Event::Done(state) => Some(state),
    }
}

fn solve(patches: &[Patch], factors: &Factors, params: &Params, cancel: &Cancel, trace: &mut Trace<Event>) -> State {
    match params.algorithm {
        Algorithm::Gather => radiosity::gather(patches, factors, params.bounces as usize, cancel, trace),
        Algorithm::Shoot => radiosity::shoot(patches, factors, params.shots as usize, cancel, trace),
    }
}
