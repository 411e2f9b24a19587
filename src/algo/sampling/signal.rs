//! A signal is a sum of sine waves. Each stage treats
//! each wave as if the others were not there.

use std::f64::consts::TAU;
use std::ops::RangeInclusive;

use super::{Event, Filter};
use crate::trace::Tracer;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Wave {
    pub frequency: f64,
    pub amplitude: f64,
    /// In turns.
    pub phase: f64,
}

impl Wave {
    /// At 0 and at half the rate, a wave and its mirror image
    /// fall together, and the phase decides how they add up.
    pub fn share_caught(&self, rate: f64) -> f64 {
        let sine = (TAU * self.phase).sin().abs();
        match self.frequency.abs() / rate {
            ..1e-9 => sine,
            0.499_999_999.. => 2.0 * sine,
            _ => 1.0,
        }
    }
}

/// The signal's value at the time `n / rate`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sample {
    pub n: i32,
    pub value: f64,
}

pub fn height(signal: &[Wave], t: f64) -> f64 {
    let of = |wave: &Wave| {
        let turns = wave.frequency * t + wave.phase;
        wave.amplitude * (TAU * turns.fract()).sin()
    };
    signal.iter().map(of).sum()
}

/// The highest frequency. The rate must be more than
/// twice this, if the samples are to tell all.
pub fn analyse(signal: &[Wave], tracer: &mut impl Tracer<Event>) -> f64 {
    let frequencies = signal.iter().map(|w| w.frequency);
    let highest = frequencies.fold(0.0, f64::max);
    tracer.step(Event::Analyse { highest });
    highest
}

/// Blurring a sine wave gives the same wave, scaled.
/// So there is no need to integrate.
pub fn prefilter(signal: &mut [Wave], filter: Filter, rate: f64, tracer: &mut impl Tracer<Event>) {
    for (i, wave) in signal.iter_mut().enumerate() {
        let gain = filter.gain(wave.frequency / rate);
        wave.amplitude *= gain;
        tracer.step(Event::Prefilter { wave: i, gain });
    }
}

pub fn sample(signal: &[Wave], rate: f64, range: RangeInclusive<i32>, tracer: &mut impl Tracer<Event>) -> Vec<Sample> {
    let mut samples = Vec::new();
    for n in range {
        let value = height(signal, f64::from(n) / rate);
        samples.push(Sample { n, value });
        tracer.step(Event::Sample(Sample { n, value }));
    }
    samples
}

/// The slowest waves that have the same samples.
/// One of negative frequency runs backwards.
pub fn fold(signal: &[Wave], rate: f64, tracer: &mut impl Tracer<Event>) -> Vec<Wave> {
    let mut aliases = signal.to_vec();
    for (i, wave) in aliases.iter_mut().enumerate() {
        // Whole cycles between samples go unseen.
        let unseen = (wave.frequency / rate).round();
        wave.frequency -= rate * unseen;
        let alias = wave.frequency.abs();
        tracer.step(Event::Fold { wave: i, alias });
    }
    aliases
}

/// Stands a copy of the filter on each sample, as tall
/// as the sample, and adds them up at each of `times`.
pub fn reconstruct(
    samples: &[Sample],
    rate: f64,
    filter: Filter,
    times: &[f64],
    tracer: &mut impl Tracer<Event>,
) -> Vec<f64> {
    let mut sums = vec![0.0; times.len()];
    for &sample in samples {
        for (sum, t) in sums.iter_mut().zip(times) {
            let x = f64::from(sample.n) - t * rate;
            *sum += sample.value * filter.weight(x);
        }
        tracer.step(Event::Add(sample));
    }
    tracer.step(Event::Done);
    sums
}

/// A mistake: by now an alias is just a slow wave,
/// and slow waves are what a blur keeps.
pub fn blur_samples(samples: &[Sample], tracer: &mut impl Tracer<Event>) -> Vec<Sample> {
    tracer.step(Event::Blur);
    let mean = |s: &[Sample]| Sample { n: s[1].n, value: (s[0].value + 2.0 * s[1].value + s[2].value) / 4.0 };
    samples.windows(3).map(mean).collect()
}
