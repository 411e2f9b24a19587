//! Radiosity: B = E + ρ F B, for a room of matte patches.

mod factors;
mod patch;
#[cfg(test)]
mod tests;

pub use factors::{Factors, by_reciprocity, form_factor};
use glam::Vec3;
pub use patch::{Patch, cut, cuts};

use crate::trace::{Cancel, Tracer};

/// Keeps a room that makes light out of nothing finite.
const CEILING: Vec3 = Vec3::splat(1e12);

#[derive(Clone, Debug)]
pub enum Event {
    Cut,
    Factors,
    Emit(State),
    Gather(State),
    /// The last of the shots since the previous report.
    Shoot {
        from: usize,
        unshot: Vec3,
        state: State,
    },
    Done(State),
}

#[derive(Clone, Debug)]
pub struct State {
    pub radiosity: Vec<Vec3>,
    /// The power that patches have yet to pass on, over that emitted.
    pub residual: f64,
    /// The work so far: how many rows of F have been used.
    pub rows: usize,
}

impl State {
    fn new(patches: &[Patch], b: &[Vec3], fresh: &[Vec3], rows: usize) -> Self {
        let emitted: f64 = patches.iter().map(|p| f64::from(p.power(p.emission))).sum();
        let left: f64 = patches.iter().zip(fresh).map(|(p, &b)| f64::from(p.power(b))).sum();
        let residual = if emitted > 0.0 { left / emitted } else { 0.0 };
        Self { radiosity: b.to_vec(), residual, rows }
    }
}

/// The light that arrives at a patch with this row of form factors.
pub fn arriving(row: &[(u32, f32)], b: &[Vec3]) -> Vec3 {
    row.iter().map(|&(j, f)| f * b[j as usize]).sum()
}

/// Jacobi's iteration. Each sweep adds one bounce.
pub fn gather(
    patches: &[Patch],
    f: &Factors,
    sweeps: usize,
    cancel: &Cancel,
    tracer: &mut impl Tracer<Event>,
) -> State {
    let mut b: Vec<Vec3> = patches.iter().map(|p| p.emission).collect();
    let mut state = State::new(patches, &b, &b, 0);
    tracer.step(Event::Emit(state.clone()));
    for sweep in (1..=sweeps).take_while(|_| !cancel.is_cancelled()) {
        let (mut next, mut gain) = (Vec::new(), Vec::new());
        for (i, patch) in patches.iter().enumerate() {
            let reflected = patch.albedo * arriving(&f[i], &b);
            next.push((patch.emission + reflected).min(CEILING));
            gain.push((patch.emission + reflected - b[i]).abs());
        }
        b = next;
        state = State::new(patches, &b, &gain, sweep * patches.len());
        tracer.step(Event::Gather(state.clone()));
    }
    tracer.step(Event::Done(state.clone()));
    state
}

/// Progressive refinement: the patch with most to give goes next.
pub fn shoot(patches: &[Patch], f: &Factors, shots: usize, cancel: &Cancel, tracer: &mut impl Tracer<Event>) -> State {
    let mut b: Vec<Vec3> = patches.iter().map(|p| p.emission).collect();
    let mut unshot = b.clone();
    let mut state = State::new(patches, &b, &unshot, 0);
    tracer.step(Event::Emit(state.clone()));
    for shot in (1..=shots).take_while(|_| !cancel.is_cancelled()) {
        let powers = patches.iter().zip(&unshot).map(|(p, &b)| p.power(b));
        let most = powers.enumerate().max_by(|a, b| a.1.total_cmp(&b.1));
        let Some((i, _)) = most else { break };
        let sent = std::mem::take(&mut unshot[i]);
        for &(j, f_ij) in &f[i] {
            let j = j as usize;
            let f_ji = f_ij * patches[i].area / patches[j].area;
            let gain = (patches[j].albedo * f_ji * sent).min(CEILING);
            b[j] += gain;
            unshot[j] += gain;
        }
        // Late shots carry little, so they are reported in batches.
        if shot <= 16 || shot >= state.rows * 5 / 4 || shot == shots {
            state = State::new(patches, &b, &unshot, shot);
            tracer.step(Event::Shoot { from: i, unshot: sent, state: state.clone() });
        }
    }
    tracer.step(Event::Done(state.clone()));
    state
}
