//! Sampling: prefilter, sample, reconstruct. First a signal in time, then a picture.

mod filter;
mod image;
mod signal;
#[cfg(test)]
mod tests;

pub use filter::Filter;
pub use image::{blur, enlarge, shrink, taps};
pub use signal::{Sample, Wave, analyse, blur_samples, fold, height, prefilter, reconstruct, sample};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// The signal's highest frequency is held against the Nyquist limit.
    Analyse {
        highest: f64,
    },
    Prefilter {
        wave: usize,
        gain: f64,
    },
    Sample(Sample),
    /// The picture has all its samples.
    Shrink,
    Fold {
        wave: usize,
        alias: f64,
    },
    /// The samples are blurred, which is too late.
    Blur,
    /// A sample's copy of the filter joins the sum.
    Add(Sample),
    Done,
}
