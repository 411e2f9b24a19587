//! From light of any strength to the 256 levels of a screen.

#[cfg(test)]
mod tests;

use glam::Vec3;

use crate::framebuffer::color::{decode_byte, encode_byte};
use crate::trace::Tracer;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// The light that arrives from the scene.
    Arrived(Vec3),
    /// One photograph of a bracket, and how far it is trusted.
    Shot {
        index: usize,
        bytes: [u8; 3],
        weight: Vec3,
    },
    /// The scene's light, as the photographs tell it.
    Merged(Vec3),
    Exposed(Vec3),
    Mapped(Vec3),
    Encoded([u8; 3]),
}

/// The light let in grows with the time, and with the area of
/// the opening. It is 1 at f/8 and 1/60 s.
pub fn exposure(f_number: f64, seconds: f64) -> f64 {
    (60.0 * seconds) * (8.0 / f_number).powi(2)
}

/// `white` is the least light that is shown as 1.
#[derive(Clone, Copy, Debug)]
pub enum Curve {
    Clip,
    Linear { white: f32 },
    Logarithmic { white: f32 },
    Reinhard,
    Filmic,
}

impl Curve {
    #[inline(always)]
    pub fn map(self, x: Vec3) -> Vec3 {
        let y = match self {
            Self::Clip => x,
            Self::Linear { white } => x / white,
            Self::Logarithmic { white } => (1.0 + x).map(f32::ln) / (1.0 + white).ln(),
            Self::Reinhard => x / (1.0 + x),
            // Krzysztof Narkowicz's fit to the ACES curve (2016).
            Self::Filmic => x * (2.51 * x + 0.03) / (x * (2.43 * x + 0.59) + 0.14),
        };
        y.min(Vec3::ONE)
    }
}

/// Takes one pixel from the scene to the screen.
#[inline(always)]
pub fn develop(
    light: Vec3,
    exposure: f32,
    curve: impl Fn(Vec3) -> Vec3,
    encode: impl Fn(f32) -> u8,
    tracer: &mut impl Tracer<Event>,
) -> [u8; 3] {
    let x = exposure * light;
    tracer.step(Event::Exposed(x));

    let y = curve(x);
    tracer.step(Event::Mapped(y));

    let bytes = [encode(y.x), encode(y.y), encode(y.z)];
    tracer.step(Event::Encoded(bytes));
    bytes
}

/// What a plain camera stores: clipped, and rounded to 8 bits.
#[inline(always)]
pub fn photograph(light: Vec3, exposure: f32) -> [u8; 3] {
    (exposure * light).min(Vec3::ONE).to_array().map(encode_byte)
}

/// The light as it is known: exactly, or from photographs at
/// the exposures of a bracket, darkest first.
#[inline(always)]
pub fn capture(light: Vec3, bracket: &[f32], tracer: &mut impl Tracer<Event>) -> Vec3 {
    tracer.step(Event::Arrived(light));
    if bracket.is_empty() {
        return light;
    }

    let (mut sum, mut total) = (Vec3::ZERO, Vec3::ZERO);
    for (index, &exposure) in bracket.iter().enumerate() {
        let bytes = photograph(light, exposure);
        // Trust the middle levels: 0 and 255 are only bounds.
        let weight = Vec3::from(bytes.map(|z| f32::from(z.min(255 - z))));
        tracer.step(Event::Shot { index, bytes, weight });

        // If all of them are clipped, the darkest says the most.
        let weight = weight + if index == 0 { 1e-6 } else { 0.0 };
        sum += weight * Vec3::from(bytes.map(decode_byte)) / exposure;
        total += weight;
    }
    tracer.step(Event::Merged(sum / total));
    sum / total
}
