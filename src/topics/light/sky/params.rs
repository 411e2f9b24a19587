//! The parameters and presets of `sky`.

use glam::Vec3;

use crate::algo::camera::{Camera, aspect, heading};
use crate::algo::monte_carlo::cosine_weighted;
use crate::algo::sky::{Gather, uniform};
use crate::params::{BuiltIn, ModelSource};
use crate::topics::prelude::*;

choice!(Kind {
    /// Preetham, Shirley and Smits's clear sky, from the sun's place and the haze.
    Preetham = "preetham", "Preetham";
    /// The same white in every direction, and no sun.
    Uniform = "uniform", "Uniform";
});

choice!(Algorithm {
    /// Directions crowd towards the normal, with density cos θ / π. Each has the weight π.
    Cosine = "cosine", "Cosine-weighted";
    /// Directions are spread evenly, with density 1 / 2π. Each has the weight 2π cos θ.
    Uniform = "uniform", "Uniform";
});

choice!(Show {
    /// Lit by one look-up in the irradiance map, and by the sun.
    Approximation = "approximation", "Irradiance map";
    /// Ray traced: things hide the sky from each other, and light bounces up to three times.
    Truth = "truth", "Ray traced";
    /// Red where the map is too bright, and blue where it is too dark.
    Difference = "difference", "Difference";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// Each sample gets one cos θ too many. The map settles smoothly, but at about two thirds of the truth.
    CosineTwice = "cosine-twice", "Cosine counted twice";
    /// Irradiance times albedo is taken for radiance. Matt things glow brighter than the sky that lights them.
    NoPi = "no-pi", "No division by π";
});

params! {
    /// Where the light comes from.
    sky: Kind = Kind::Preetham;
    /// How far the sun is round from −z towards +x, in degrees.
    azimuth: f64 = -112.0, within(-180.0, 180.0), when(Params::is_clear);
    /// How far the sun is above the horizon, in degrees.
    elevation: f64 = 30.0, within(0.0, 90.0), when(Params::is_clear);
    /// How much the air scatters, as a multiple of pure air: 2 is very clear, and 10 hazy.
    turbidity: f64 = 2.2, within(2.0, 10.0), when(Params::is_clear);
    /// Adds the sun's own beam to the light of the sky.
    sunlight: bool = true, when(Params::is_clear);
    /// The uniform sky's radiance, in kcd/m².
    radiance: f64 = 5.0, within(1.0, 20.0), when(|p| !p.is_clear());
    /// The share of its light that the distant ground reflects.
    ground: f64 = 0.2, label("Ground albedo"), within(0.0, 1.0);
    /// How directions are chosen.
    algorithm: Algorithm = Algorithm::Cosine;
    /// How many batches each texel gathers.
    batches: u32 = 32, within(1, 64);
    /// The directions in one batch.
    samples: u32 = 4, within(1, 32);
    /// Another number gives other directions.
    seed: u32 = 1, range(1, 100), limits(0, 1_000_000);
    /// The azimuth and elevation of the normal that the steps follow, in degrees.
    normal: DVec2 = dvec2(-40.0, 50.0), limits(-180.0, 180.0);
    /// What the last step shows.
    show: Show = Show::Approximation;
    /// The object in the middle.
    model: ModelSource = ModelSource::BuiltIn(BuiltIn::Teapot);
    /// Where the camera is.
    eye: DVec3 = dvec3(0.0, 0.8, 3.9);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(640, 400), range(16, 1280), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Params {
    pub fn is_clear(&self) -> bool {
        self.sky == Kind::Preetham
    }

    pub fn sun(&self) -> DVec3 {
        heading(180.0 - self.azimuth, self.elevation)
    }

    pub fn facing(&self) -> Vec3 {
        heading(180.0 - self.normal.x, self.normal.y).as_vec3()
    }

    pub fn camera(&self) -> Camera {
        let (target, far) = (dvec3(0.0, 1.2, 0.0), self.eye.length() + 10.0);
        Camera { eye: self.eye, target, fov: 54.0, aspect: aspect(self.resolution), near: far / 200.0, far }
    }

    pub fn gather(&self) -> Gather {
        let Self { batches, samples, seed, .. } = *self;
        let warp = if self.algorithm == Algorithm::Cosine { cosine_weighted } else { uniform };
        Gather { warp, cosines: if self.mistake == Mistake::CosineTwice { 2 } else { 1 }, batches, samples, seed }
    }
}

pub fn presets() -> Vec<Preset<Params>> {
    let plain = Params::default;
    let white = Params { sky: Kind::Uniform, ground: 0.0, normal: dvec2(0.0, 90.0), batches: 16, ..plain() };
    vec![
        Preset::new("afternoon", "A clear afternoon", plain()).showing(Mistake::NoPi),
        Preset::new("sunset", "Sunset", Params { azimuth: -62.0, elevation: 6.0, ..plain() }),
        Preset::new("haze", "A hazy noon", Params { elevation: 60.0, turbidity: 7.0, ..plain() }),
        Preset::new("shade", "The sky alone", Params { sunlight: false, ..plain() }).showing(Mistake::CosineTwice),
        Preset::new("noisy", "Too few samples", Params { sunlight: false, batches: 4, samples: 1, ..plain() }),
        Preset::new("uniform", "A uniform sky", white),
    ]
}
