//! The parameters and presets of `ambient-occlusion`.

use crate::algo::camera::{Camera, aspect};
use crate::params::{BuiltIn, ModelSource};
use crate::topics::prelude::*;

choice!(Algorithm {
    /// Sends rays into the scene, and counts those that get away.
    Rays = "rays", "Rays";
    /// Counts the points of a ball that lie in front of the depth buffer.
    Sphere = "sphere", "Depths in a sphere";
    /// Weighs nearby pixels' surfaces by their height and their nearness.
    Alchemy = "alchemy", "Alchemy";
});

choice!(Show {
    /// What the chosen algorithm gives.
    Approximation = "approximation", "Approximation";
    /// What 64 rays from each pixel give.
    Truth = "truth", "Ray-traced truth";
    /// Red where the approximation is too bright, and blue where it is too dark.
    Difference = "difference", "Difference";
});

choice!(Stage {
    /// A model among small props.
    StillLife = "still-life", "Still life";
    /// A floor and a wall, both so large as to be all but endless.
    Wall = "wall", "Bare wall";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// On the screen, whatever is in front counts, however far off. Things wear dark halos on what lies behind them.
    NoRangeLimit = "no-range-limit", "No range limit";
});

params! {
    /// How the open share of the sky is found.
    algorithm: Algorithm = Algorithm::Alchemy;
    /// What the large picture shows.
    show: Show = Show::Approximation;
    /// What there is to look at.
    stage: Stage = Stage::StillLife;
    /// What stands in the middle of the table.
    model: ModelSource = ModelSource::BuiltIn(BuiltIn::Teapot), when(|p| p.stage == Stage::StillLife);
    /// How far round a point to look for what blocks its sky.
    radius: f64 = 0.7, range(0.05, 20.0), limits(0.01, 100.0), logarithmic();
    /// How many samples each pixel takes.
    samples: u32 = 32, range(2, 64), limits(1, 256), logarithmic();
    /// Alchemy's σ, which scales its darkening.
    strength: f64 = 0.8, within(0.0, 2.0), when(|p| p.algorithm == Algorithm::Alchemy);
    /// Chooses the samples.
    seed: u32 = 1, range(0, 99);
    /// Where the camera is.
    eye: DVec3 = dvec3(0.0, 2.7, 4.8);
    /// The point that it looks at.
    target: DVec3 = dvec3(0.0, 0.45, 0.0);
    /// The vertical field of view, in degrees.
    fov: f64 = 31.0, label("Field of view"), range(10.0, 90.0), limits(1.0, 170.0);
    /// The pixel that the steps follow.
    probe: IVec2 = ivec2(335, 104), limits(0, 4095);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(640, 400), range(16, 960), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Params {
    pub fn camera(&self) -> Camera {
        let Self { eye, target, fov, .. } = *self;
        let far = eye.length() + 30.0;
        Camera { eye, target, fov, aspect: aspect(self.resolution), near: far / 400.0, far }
    }
}

pub fn presets() -> Vec<Preset<Params>> {
    let plain = Params::default;
    let of = |algorithm, model| Params { algorithm, model: ModelSource::BuiltIn(model), ..plain() };
    let wall = Params {
        algorithm: Algorithm::Rays,
        stage: Stage::Wall,
        radius: 1.5,
        samples: 64,
        eye: dvec3(3.0, 2.0, 4.0),
        target: dvec3(0.0, 0.0, 0.02),
        probe: ivec2(320, 199),
        ..plain()
    };
    let halos = Params { radius: 0.45, samples: 16, probe: ivec2(380, 228), ..of(Algorithm::Sphere, BuiltIn::Teapot) };
    let hidden = Params { show: Show::Difference, ..of(Algorithm::Alchemy, BuiltIn::Knot) };
    vec![
        Preset::new("overcast", "An overcast day", plain()),
        Preset::new("traced", "Traced with rays", Params { radius: 2.0, ..of(Algorithm::Rays, BuiltIn::Knot) }),
        Preset::new("wall", "The foot of a wall", wall),
        Preset::new("outlines", "Near and far", halos).showing(Mistake::NoRangeLimit),
        Preset::new("hidden", "What the screen cannot see", hidden),
        Preset::new("noisy", "Four samples", Params { samples: 4, ..of(Algorithm::Alchemy, BuiltIn::Duck) }),
    ]
}
