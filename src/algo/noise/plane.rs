//! Noise in the plane, one evaluation at a time.

use std::f64::consts::TAU;

use glam::{DVec2, IVec2, dvec2, ivec2};

use super::lerp;
use super::table::Table;
use crate::trace::Tracer;

pub const CORNERS: [IVec2; 4] = [ivec2(0, 0), ivec2(1, 0), ivec2(0, 1), ivec2(1, 1)];

#[derive(Clone, Copy, Debug)]
pub enum Event {
    Shuffle,
    Locate { cell: IVec2, within: DVec2 },
    Corner { index: usize, says: f64 },
    Blend { weights: DVec2, below: f64, above: f64, value: f64 },
    Wave { index: usize, k: DVec2, phase: f64, turns: f64 },
    Add { value: f64, amplitude: f64, sum: f64 },
    Paint { pattern: f64, shaped: f64 },
}

/// 3t² − 2t³ climbs from 0 to 1, with no slope at its ends.
pub fn cubic(t: f64) -> f64 {
    t * t * (3.0 - 2.0 * t)
}

/// Blends what the four corners around p say. In value noise a corner
/// says its own number; in gradient noise, its gradient · the offset
/// from it to p.
pub fn lattice(
    p: DVec2,
    corner_says: impl Fn(IVec2, DVec2) -> f64,
    fade: impl Fn(f64) -> f64,
    tracer: &mut impl Tracer<Event>,
) -> f64 {
    let cell = p.floor().as_ivec2();
    let within = p - cell.as_dvec2();
    tracer.step(Event::Locate { cell, within });
    let mut n = [0.0; 4];
    for (index, corner) in CORNERS.into_iter().enumerate() {
        n[index] = corner_says(cell + corner, within - corner.as_dvec2());
        tracer.step(Event::Corner { index, says: n[index] });
    }
    let weights = dvec2(fade(within.x), fade(within.y));
    let below = lerp(n[0], n[1], weights.x);
    let above = lerp(n[2], n[3], weights.x);
    let value = lerp(below, above, weights.y);
    tracer.step(Event::Blend { weights, below, above, value });
    value
}

/// The mean of four sine waves, each heading into a different eighth
/// of the compass, at a random angle and phase.
pub fn waves(p: DVec2, table: &Table, octave: u32, tracer: &mut impl Tracer<Event>) -> f64 {
    let mut sum = 0.0;
    let ways = [(0.6, 0.0), (0.4, 0.4), (0.0, 0.6), (-0.4, 0.4)];
    for (index, way) in ways.into_iter().enumerate() {
        let draw = |row| table.value(ivec2(index as i32, row), octave);
        let k = DVec2::from(way) + 0.2 * dvec2(draw(0), draw(1));
        let phase = draw(2);
        let turns = k.dot(p) + phase;
        sum += (TAU * turns).sin();
        tracer.step(Event::Wave { index, k, phase, turns });
    }
    sum / 4.0
}

/// Adds octaves, each twice as fine as the last. For turbulence,
/// `noise` gives an absolute value.
pub fn octaves<T: Tracer<Event>>(
    p: DVec2,
    count: u32,
    persistence: f64,
    noise: impl Fn(DVec2, u32, &mut T) -> f64,
    tracer: &mut T,
) -> f64 {
    let (mut sum, mut frequency, mut amplitude) = (0.0, 1.0, 1.0);
    for octave in 0..count {
        let value = noise(p * frequency, octave, tracer);
        sum += amplitude * value;
        tracer.step(Event::Add { value, amplitude, sum });
        frequency *= 2.0;
        amplitude *= persistence;
    }
    sum
}
