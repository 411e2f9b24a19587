//! Spectra of lights and surfaces, and what the eye keeps of them.

use std::array::from_fn;
use std::sync::LazyLock;

use glam::{DMat3, DVec3};

use super::tables::{CIE, CONES};

/// A value for each 5 nm from 380 to 780.
pub type Spectrum = [f64; SAMPLES];
pub const SAMPLES: usize = 81;

pub fn wavelength(i: usize) -> f64 {
    380.0 + 5.0 * i as f64
}

/// The XYZ of unit power at sample `i`.
pub fn matching(i: usize) -> DVec3 {
    DVec3::from_slice(&CIE[i])
}

pub fn xyz_of(spectrum: &Spectrum) -> DVec3 {
    (0..SAMPLES).map(|i| spectrum[i] * matching(i)).sum()
}

/// The cones' responses, each scaled so that its sensitivity peaks at 1.
pub fn lms_from_xyz(xyz: DVec3) -> DVec3 {
    static MATRIX: LazyLock<DMat3> = LazyLock::new(|| {
        let cones = DMat3::from_cols_array_2d(&CONES).transpose();
        let each = (0..SAMPLES).map(|i| cones * matching(i));
        let peaks = each.fold(DVec3::ZERO, DVec3::max);
        DMat3::from_diagonal(peaks.recip()) * cones
    });
    *MATRIX * xyz
}

pub fn product(a: &Spectrum, b: &Spectrum) -> Spectrum {
    from_fn(|i| a[i] * b[i])
}

/// Straight lines through two or more evenly spaced values.
pub fn through(values: &[f64]) -> Spectrum {
    from_fn(|i| {
        let at = (i * (values.len() - 1)) as f64 / (SAMPLES - 1) as f64;
        let (a, b) = (values[at as usize], values[at.ceil() as usize]);
        a + (b - a) * at.fract()
    })
}

fn peaking_at_one(spectrum: Spectrum) -> Spectrum {
    let peak = spectrum.into_iter().fold(0.0, f64::max);
    spectrum.map(|power| power / peak)
}

pub fn daylight() -> Spectrum {
    peaking_at_one(CIE.map(|row| row[3]))
}

/// Planck's law for a glowing body.
pub fn black_body(kelvin: f64) -> Spectrum {
    /// hc / k, in nanometre kelvins.
    const C2: f64 = 1.4388e7;
    let power = |nm: f64| nm.powi(-5) / (C2 / (nm * kelvin)).exp_m1();
    peaking_at_one(from_fn(|i| power(wavelength(i))))
}

/// Unit power at each wavelength, shared by the two samples beside it.
pub fn lines(wavelengths: &[f64]) -> Spectrum {
    let share = |i, nm: f64| (1.0 - (wavelength(i) - nm).abs() / 5.0).max(0.0);
    from_fn(|i| wavelengths.iter().map(|&nm| share(i, nm)).sum())
}

/// Another reflectance that looks the same under `light`: this one plus a
/// ripple, from which all that the eye would notice has been taken out.
pub fn metamer(surface: &Spectrum, light: &Spectrum, period: f64) -> Spectrum {
    // The ripple shrinks where the surface is near 0 or 1.
    let room = surface.map(|r| r.min(1.0 - r));
    let angle = |i| std::f64::consts::TAU * (wavelength(i) - 540.0) / period;
    let seen = |i: usize| light[i] * matching(i);

    // Least squares: the mix of the three curves that is most like it.
    let (mut gram, mut noticed) = (DMat3::ZERO, DVec3::ZERO);
    for (i, room) in room.into_iter().enumerate() {
        let s = seen(i);
        gram += DMat3::from_cols(s * s.x, s * s.y, s * s.z) * room;
        noticed += s * room * angle(i).cos();
    }
    if gram.determinant() < 1e-9 {
        return *surface;
    }
    let mix = gram.inverse() * noticed;
    let unseen: Spectrum = from_fn(|i| angle(i).cos() - mix.dot(seen(i)));
    let most = unseen.into_iter().map(f64::abs).fold(1.0, f64::max);
    from_fn(|i| surface[i] + room[i] * unseen[i] / most)
}
