//! Colorimetry: how three numbers name a colour, and how a display shows it.

mod spaces;
mod spectra;
mod tables;
#[cfg(test)]
mod tests;

use glam::{DMat3, DVec2, DVec3};

use crate::trace::{Silent, Tracer};
pub use spaces::*;
pub use spectra::*;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    Light,
    Reflect,
    /// The samples from `first` to `last` added `part`, which makes `sum`.
    Band {
        first: usize,
        last: usize,
        part: DVec3,
        sum: DVec3,
    },
    Expose,
    Cones,
    Project,
    Linear,
    Clip,
    Encode,
    Hsv,
}

/// What a standard observer makes of a lit surface.
#[derive(Clone, Copy, Debug)]
pub struct Seen {
    pub sum: DVec3,
    pub exposure: f64,
    pub xyz: DVec3,
    pub lms: DVec3,
    pub xy: Option<DVec2>,
}

/// What a display is sent.
#[derive(Clone, Copy, Debug)]
pub struct Signal {
    pub linear: DVec3,
    pub clipped: DVec3,
    pub bytes: DVec3,
    pub hsv: DVec3,
}

pub fn see(light: &Spectrum, surface: &Spectrum, tracer: &mut impl Tracer<Event>) -> Seen {
    tracer.step(Event::Light);
    let reflected = product(light, surface);
    tracer.step(Event::Reflect);

    let mut sum = DVec3::ZERO;
    for first in (0..SAMPLES).step_by(9) {
        let last = first + 8;
        let part = (first..=last).map(|i| reflected[i] * matching(i)).sum();
        sum += part;
        tracer.step(Event::Band { first, last, part, sum });
    }

    // A white card under this light just fills one channel of sRGB.
    let exposure = 1.0 / srgb_from_xyz(xyz_of(light)).max_element();
    let xyz = exposure * sum;
    tracer.step(Event::Expose);
    let lms = lms_from_xyz(xyz);
    tracer.step(Event::Cones);
    let xy = chromaticity(xyz);
    tracer.step(Event::Project);
    Seen { sum, exposure, xyz, lms, xy }
}

/// `curve` is the sRGB encoding, unless it is forgotten.
pub fn send(linear: DVec3, curve: fn(f64) -> f64, tracer: &mut impl Tracer<Event>) -> Signal {
    tracer.step(Event::Linear);
    let clipped = linear.clamp(DVec3::ZERO, DVec3::ONE);
    tracer.step(Event::Clip);
    let bytes = (255.0 * clipped.map(curve)).round();
    tracer.step(Event::Encode);
    let hsv = hsv_from_rgb(bytes / 255.0);
    tracer.step(Event::Hsv);
    Signal { linear, clipped, bytes, hsv }
}

/// A renderer's shortcut: the light's RGB times the surface's RGB in daylight.
pub fn multiply_rgb(light: &Spectrum, surface: &Spectrum, rgb_from_xyz: DMat3) -> DVec3 {
    let rgb = |light: &Spectrum, surface: &Spectrum| rgb_from_xyz * see(light, surface, &mut Silent).xyz;
    rgb(light, &[1.0; SAMPLES]) * rgb(&daylight(), surface)
}
