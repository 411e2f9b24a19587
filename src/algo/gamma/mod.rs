//! One value's way from the scene, through a file and a screen, to the eye.

#[cfg(test)]
mod tests;

use crate::framebuffer::color;
use crate::trace::Tracer;

/// A transfer curve between light and signal, both from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Curve {
    Srgb,
    Power(f64),
}

impl Curve {
    pub fn encode(self, light: f64) -> f64 {
        match self {
            Self::Srgb => color::encode(light),
            Self::Power(gamma) => light.powf(1.0 / gamma),
        }
    }

    pub fn decode(self, signal: f64) -> f64 {
        match self {
            Self::Srgb => color::decode(signal),
            Self::Power(gamma) => signal.powf(gamma),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    Scene,
    Encode,
    Store,
    Adjust,
    Emit,
    See,
}

/// All that lies between the scene and the eye.
#[derive(Clone, Copy, Debug)]
pub struct Chain {
    pub encoder: fn(Curve, f64) -> f64,
    pub curve: Curve,
    /// The greatest code: 255 for 8 bits.
    pub top: u32,
    pub contrast: f64,
    pub brightness: f64,
    pub screen: Curve,
    /// The room's light, reflected by the glass.
    pub glare: f64,
}

/// One value at each stage of the chain.
#[derive(Clone, Copy, Debug)]
pub struct Journey {
    pub light: f64,
    pub signal: f64,
    pub code: u32,
    pub drive: f64,
    pub emitted: f64,
    pub seen: f64,
}

impl Chain {
    pub fn send(&self, light: f64, tracer: &mut impl Tracer<Event>) -> Journey {
        tracer.step(Event::Scene);
        let signal = (self.encoder)(self.curve, light);
        tracer.step(Event::Encode);
        let code = (signal * f64::from(self.top)).round() as u32;
        tracer.step(Event::Store);
        let drive = self.drive(code);
        tracer.step(Event::Adjust);
        let emitted = self.screen.decode(drive);
        tracer.step(Event::Emit);
        let seen = emitted + self.glare;
        tracer.step(Event::See);
        Journey { light, signal, code, drive, emitted, seen }
    }

    /// Contrast is a gain on the signal, and brightness an offset.
    pub fn adjust(&self, signal: f64) -> f64 {
        (self.contrast * signal + self.brightness).clamp(0.0, 1.0)
    }

    fn drive(&self, code: u32) -> f64 {
        self.adjust(f64::from(code) / f64::from(self.top))
    }

    /// The light that reaches the eye from a code.
    pub fn seen(&self, code: u32) -> f64 {
        self.screen.decode(self.drive(code)) + self.glare
    }

    /// Weber's fraction ΔL / L, from a code to the next one up.
    pub fn jump(&self, code: u32) -> f64 {
        self.seen(code + 1) / self.seen(code) - 1.0
    }
}

/// Mixes two signals as light mixes: decode, blend, encode.
pub fn blend_light(a: f64, b: f64, t: f64) -> f64 {
    color::encode(blend(color::decode(a), color::decode(b), t))
}

pub fn blend(a: f64, b: f64, t: f64) -> f64 {
    (1.0 - t) * a + t * b
}

/// The γ of a screen on which `signal` looks like half black, half white.
pub fn measured_gamma(signal: f64) -> f64 {
    0.5_f64.ln() / signal.ln()
}

/// A mistake: light is stored as it is.
pub fn not_encoded(_: Curve, light: f64) -> f64 {
    light
}

/// A mistake: the shader encodes, and then the framebuffer does too.
pub fn encoded_twice(curve: Curve, light: f64) -> f64 {
    curve.encode(curve.encode(light))
}
