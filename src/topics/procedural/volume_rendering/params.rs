//! The parameters and presets of `volume-rendering`.

use crate::algo::camera::{Camera, aspect};
use crate::topics::prelude::*;

choice!(Model {
    /// The size of the wave function of hydrogen's 3d orbital: two lobes and a ring.
    Orbital = "orbital", "An electron's orbital";
    /// A few balls, worn away by fractal noise.
    Cloud = "cloud", "A noise cloud";
    /// Pillars, with high values, in a mist of low ones that thins with height.
    Fog = "fog", "Pillars in fog";
    /// A thin volume round a ball, sampled only where a ray crosses one of its shells.
    Fur = "fur", "Fur shells";
    /// The value 0.5 everywhere, before a chequered wall.
    Slab = "slab", "A uniform slab";
});

choice!(Algorithm {
    /// Each sample goes under those before it, so a ray can stop once it is nearly opaque.
    FrontToBack = "front-to-back", "Front to back";
    /// Each sample goes over those behind it, as a painter would work.
    BackToFront = "back-to-front", "Back to front";
});

choice!(Shading {
    /// Each sample glows with its own colour.
    None = "none", "None";
    /// The gradient of the values serves as a normal. Fur takes its ball's.
    Gradient = "gradient", "By the gradient";
    /// A second, coarse march finds how much of the light reaches each sample.
    Shadow = "shadow", "By a march to the light";
});

choice!(Mistake {
    /// Each sample's opacity follows from the length that it stands for.
    None = "none", "None";
    /// Every sample has the opacity of a step of 0.1. The volume thickens as the steps get shorter, and fades as they get longer.
    Uncorrected = "uncorrected", "Opacity ignores step length";
});

params! {
    /// What fills the cube from −1 to 1. Choosing one also sets a transfer function, a density and a shading to suit it.
    model: Model = Model::Orbital;
    /// The order in which a ray's samples are blended.
    algorithm: Algorithm = Algorithm::FrontToBack;
    /// Ends a ray once its opacity passes the threshold.
    early_exit: bool = true, when(|p| p.algorithm == Algorithm::FrontToBack);
    /// The opacity at which a ray ends.
    threshold: f64 = 0.98, range(0.5, 1.0), limits(0.0, 1.0), when(Params::exits_early);
    /// The distance from one sample to the next.
    spacing: f64 = 0.025, label("Step length"), range(0.02, 0.5), limits(0.005, 4.0), logarithmic(), when(|p| !p.is_fur());
    /// How many shells there are, counting the skin.
    shells: u32 = 24, range(2, 32), limits(1, 128), when(Params::is_fur);
    /// The extinction σ, per unit of length, where the transfer function is 1.
    density: f64 = 30.0, range(0.1, 100.0), limits(0.0, 1000.0), logarithmic();
    /// The points of the transfer function: a value, and the share of the density that it gets.
    transfer: Vec<DVec2> = Model::Orbital.transfer(), limits(0.0, 1.0), length(0, 32);
    /// How the samples are lit.
    shading: Shading = Shading::Gradient;
    /// The direction towards the light.
    light: DVec3 = dvec3(-1.0, 2.0, 1.5), when(|p| p.shading != Shading::None);
    /// How many values are stored along each side of the cube.
    voxels: u32 = 56, range(4, 64), limits(2, 160), when(|p| !p.is_fur() && p.model != Model::Slab);
    /// The pixel whose ray is followed.
    probe: IVec2 = ivec2(262, 262);
    /// Where the camera is.
    eye: DVec3 = dvec3(1.5, 1.0, 3.6);
    /// What the camera looks at. y is up.
    target: DVec3 = DVec3::ZERO;
    /// The vertical field of view, in degrees.
    fov: f64 = 32.0, label("Field of view"), range(10.0, 120.0), limits(0.01, 179.0);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(480, 400), range(16, 800), logarithmic();
    /// Chooses the noise.
    seed: u32 = 1, range(0, 99), limits(0, u32::MAX), when(|p| matches!(p.model, Model::Cloud | Model::Fur));
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Model {
    fn transfer(self) -> Vec<DVec2> {
        let points: &[[f64; 2]] = match self {
            Self::Orbital => &[[0.12, 0.0], [0.22, 0.13], [0.32, 0.0], [0.42, 0.0], [0.56, 0.9], [1.0, 1.0]],
            Self::Cloud => &[[0.1, 0.0], [0.4, 0.8], [1.0, 1.0]],
            Self::Fog => &[[0.0, 0.0], [0.3, 0.025], [0.45, 0.025], [0.65, 1.0]],
            Self::Fur => &[[0.05, 0.0], [0.3, 0.6], [1.0, 1.0]],
            Self::Slab => &[[0.0, 1.0], [1.0, 1.0]],
        };
        points.iter().map(|&point| point.into()).collect()
    }
}

impl Params {
    /// The default scene for a model.
    pub fn of(model: Model) -> Self {
        let (density, shading, fov) = match model {
            Model::Orbital => return Self::default(),
            Model::Cloud => (12.0, Shading::Shadow, 26.0),
            Model::Fog => (60.0, Shading::Gradient, 42.0),
            Model::Fur => (70.0, Shading::Gradient, 32.0),
            Model::Slab => (0.5, Shading::None, 48.0),
        };
        Self { model, transfer: model.transfer(), density, shading, fov, probe: ivec2(262, 190), ..Self::default() }
    }

    pub fn camera(&self) -> Camera {
        let Self { eye, target, fov, .. } = *self;
        Camera { eye, target, fov, aspect: aspect(self.resolution), near: 1e-3, far: 1e7 }
    }

    pub fn is_fur(&self) -> bool {
        self.model == Model::Fur
    }

    pub fn exits_early(&self) -> bool {
        self.early_exit && self.algorithm == Algorithm::FrontToBack
    }

    /// The probe, or the pixel nearest to it.
    pub fn pixel(&self) -> IVec2 {
        self.probe.clamp(IVec2::ZERO, self.resolution.as_ivec2() - 1)
    }
}

pub fn presets() -> Vec<Preset<Params>> {
    let coarse = Params { voxels: 10, spacing: 0.2, ..Params::default() };
    let slab = Params { spacing: 0.25, early_exit: false, ..Params::of(Model::Slab) };
    vec![
        Preset::new("orbital", "Surfaces inside surfaces", Params::default()).showing(Mistake::Uncorrected),
        Preset::new("coarse", "Too few voxels and samples", coarse),
        Preset::new("cloud", "A cloud of noise", Params { spacing: 0.04, ..Params::of(Model::Cloud) }),
        Preset::new("fog", "Pillars in fog", Params::of(Model::Fog)),
        Preset::new("fur", "Fur, in shells", Params::of(Model::Fur)),
        Preset::new("slab", "A slab with a known answer", slab).showing(Mistake::Uncorrected),
    ]
}
