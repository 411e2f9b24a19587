//! The parameters and presets of `tone-mapping`.

use glam::Vec3;

use super::scenes::Subject;
use crate::algo::tone::{Curve, exposure};
use crate::params::Image;
use crate::topics::prelude::*;

choice!(Algorithm {
    /// Everything above 1 becomes 1.
    Clip = "clip", "Clip";
    /// Divides by the white point, which keeps ratios and darkens everything.
    Linear = "linear", "Linear";
    /// Gives each stop of bright light an equal share of the screen's range.
    Logarithmic = "logarithmic", "Logarithmic";
    /// x / (1 + x): leaves the shadows alone, and never quite reaches white.
    Reinhard = "reinhard", "Reinhard";
    /// An S-shaped curve with deep shadows and a soft shoulder: Narkowicz's fit to ACES.
    Filmic = "filmic", "Filmic";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// Highlights are flat and grey, and nothing is white: the light was cut off at 1 before the curve.
    ClipFirst = "clip-first", "Clip first";
    /// Shadows are far too dark and colours too strong: linear light went straight to the screen.
    NotEncoded = "not-encoded", "No sRGB encoding";
});

pub const SHUTTERS: (f64, f64) = (0.01, 1e6);
pub const WHITES: (f64, f64) = (1.0, 4096.0);

params! {
    /// The curve that takes exposed light to the range from 0 to 1, in each channel.
    algorithm: Algorithm = Algorithm::Reinhard;
    /// The scene's light: built in, or an image of your own, best an HDR file.
    image: Image<Subject> = Image::BuiltIn(Subject::Hall);
    /// The f-number: the focal length over the width of the opening.
    aperture: f64 = 8.0, label("Aperture f/"), range(1.4, 22.0), limits(0.5, 128.0), logarithmic();
    /// The shutter is open for one second divided by this.
    shutter: f64 = 60.0, label("Shutter 1/"), range(1.0, 4000.0), limits(SHUTTERS.0, SHUTTERS.1), logarithmic();
    /// The least exposed light that is shown as white.
    white: f64 = 16.0, range(1.0, 256.0), limits(WHITES.0, WHITES.1), logarithmic(), when(Params::has_white);
    /// Recovers the light from the bracket's 8-bit photographs, in place of knowing it exactly.
    merge: bool = false, label("Merge the shots");
    /// How many photographs the bracket has.
    shots: u32 = 3, within(2, 5);
    /// The stops from one photograph to the next.
    spacing: f64 = 4.0, within(0.5, 6.0);
    /// The pixel that is followed.
    probe: IVec2 = ivec2(320, 262);
    /// The picture's width and height in pixels. Your own image is fitted within them.
    resolution: UVec2 = uvec2(640, 400), range(16, 1280), limits(1, 2048), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Params {
    pub fn has_white(&self) -> bool {
        matches!(self.algorithm, Algorithm::Linear | Algorithm::Logarithmic)
    }

    pub fn exposure(&self) -> f64 {
        exposure(self.aperture, 1.0 / self.shutter)
    }

    /// How far a shot is from the camera's setting.
    pub fn stops(&self, shot: usize) -> f64 {
        (shot as f64 - f64::from(self.shots - 1) / 2.0) * self.spacing
    }

    pub fn bracket(&self) -> Vec<f32> {
        (0..self.shots as usize).map(|shot| (self.exposure() * self.stops(shot).exp2()) as f32).collect()
    }

    #[inline(always)]
    pub fn map(&self, x: Vec3) -> Vec3 {
        let white = self.white as f32;
        let curve = match self.algorithm {
            Algorithm::Clip => Curve::Clip,
            Algorithm::Linear => Curve::Linear { white },
            Algorithm::Logarithmic => Curve::Logarithmic { white },
            Algorithm::Reinhard => Curve::Reinhard,
            Algorithm::Filmic => Curve::Filmic,
        };
        curve.map(if self.mistake == Mistake::ClipFirst { Curve::Clip.map(x) } else { x })
    }

    #[inline(always)]
    pub fn encode(&self, y: f32) -> u8 {
        if self.mistake == Mistake::NotEncoded { plain_byte(y) } else { color::encode_byte(y) }
    }
}

pub fn plain_byte(y: f32) -> u8 {
    (255.0 * y + 0.5) as u8
}

pub fn presets() -> Vec<Preset<Params>> {
    let (base, of) = (Params::default, Image::BuiltIn);
    let sunset = Params { image: of(Subject::Sunset), algorithm: Algorithm::Filmic, shutter: 120.0, ..base() };
    let chart = Params { image: of(Subject::Chart), probe: ivec2(450, 30), ..base() };
    vec![
        Preset::new("hall", "A dim hall on a bright day", base())
            .showing(Mistake::ClipFirst)
            .showing(Mistake::NotEncoded),
        Preset::new("clipped", "Burnt-out windows", Params { algorithm: Algorithm::Clip, ..base() }),
        Preset::new("scaled", "Scaled to fit, and dark", Params { algorithm: Algorithm::Linear, ..base() }),
        Preset::new("bracket", "Three shots merged", Params { merge: true, ..base() }),
        Preset::new("sunset", "Into the sun, on film", sunset),
        Preset::new("chart", "Twelve stops of colour", chart),
    ]
}
