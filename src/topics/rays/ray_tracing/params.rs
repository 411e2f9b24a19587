//! The parameters and presets of `ray-tracing`.

use crate::algo::camera::{Camera, aspect};
use crate::params::{BuiltIn, ModelSource};
use crate::topics::prelude::*;

/// Millimetres to a unit of the scene.
pub const UNIT: f64 = 100.0;

choice!(Finish {
    /// Its own materials. One with `d` below 1 refracts by its `Ni`; one with `Ns` of 500 or more mirrors by its `Ks`.
    Own = "own", "Its own";
    /// Clear glass.
    Glass = "glass", "Glass";
    /// Polished gold.
    Gold = "gold", "Gold";
});

choice!(Optics {
    /// Every ray starts at the eye, so everything is sharp.
    Pinhole = "pinhole", "Pinhole";
    /// Rays start all over a lens, and meet only at the distance that it is focused on.
    ThinLens = "thin-lens", "Thin lens";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// Shadow rays start at the computed point, which is often just under the surface. Lit surfaces are speckled.
    NoOffset = "no-offset", "No offset on shadow rays";
    /// A ray that leaves glass is bent as if it were entering. A ball's upside-down horizon is gone.
    IndicesNotSwapped = "indices-not-swapped", "Indices not swapped";
    /// Glass reflects at every angle what it does head-on. Rims are dull, and total reflection comes out black.
    ConstantFresnel = "constant-fresnel", "Constant reflectance";
});

params! {
    /// The most bounces that a ray may be from the eye.
    depth: u32 = 5, range(0, 10), limits(0, 16);
    /// A ray that weighs less than this is not followed.
    cutoff: f64 = 0.01, range(0.0, 0.2), limits(0.0, 1.0);
    /// The glass's index of refraction: 1.33 for water, 1.5 for window glass and 2.42 for diamond.
    ior: f64 = 1.5, label("Index of refraction"), range(1.0, 2.5), limits(0.25, 4.0);
    /// The rays from the eye for each pixel. A single one goes through its centre.
    samples: u32 = 4, range(1, 16), limits(1, 1024), logarithmic();
    /// Which of the probe's samples is followed ray by ray, from 1.
    sample: u32 = 1, label("Sample followed"), range_from(|p| (1.0, p.samples.max(2).into())), limits(1, 1024),
        when(|p| p.samples > 1);
    /// The model that stands in the scene.
    model: ModelSource = ModelSource::BuiltIn(BuiltIn::Teapot);
    /// What the model is made of.
    finish: Finish = Finish::Own;
    /// The point that the model stands on.
    stand: DVec3 = dvec3(2.4, 0.0, -1.4), limits(-100, 100);
    /// The centre of the glass ball, whose radius is 1.
    glass: DVec3 = dvec3(0.0, 1.0, 0.6), label("Glass ball"), limits(-100, 100);
    /// The centre of the mirror ball, whose radius is 1.
    mirror: DVec3 = dvec3(-2.4, 1.0, -1.0), label("Mirror ball"), limits(-100, 100);
    /// The centres of the painted balls, whose radius is 0.4.
    balls: Vec<DVec3> = vec![dvec3(-1.6, 0.4, 1.9), dvec3(1.5, 0.4, 2.0)], label("Painted balls"), length(0, 8),
        limits(-100, 100);
    /// The centre of the lamp.
    light: DVec3 = dvec3(-3.0, 4.2, 3.0), limits(-100, 100);
    /// The lamp's radius. Above 0, shadows are soft.
    light_radius: f64 = 0.0, range(0.0, 2.0), limits(0.0, 10.0);
    /// How the camera gathers its rays.
    camera: Optics = Optics::Pinhole;
    /// The lens's focal length in millimetres. The sensor is as large as the field of view needs.
    focal_length: f64 = 80.0, within(20.0, 200.0), when(Params::has_lens);
    /// The focal length divided by the lens's diameter.
    f_number: f64 = 2.0, label("f-number"), range(1.0, 22.0), limits(0.5, 128.0), logarithmic(), when(Params::has_lens);
    /// The distance that is sharp, in millimetres. A unit of the scene is 100 mm.
    focus: f64 = 1000.0, range(300.0, 1500.0), limits(250.0, 1e5), when(Params::has_lens);
    /// Where the camera is.
    eye: DVec3 = dvec3(0.0, 2.1, 6.8), limits(-100, 100);
    /// What it looks at.
    target: DVec3 = dvec3(0.0, 0.85, 0.0), limits(-100, 100);
    /// The vertical field of view, in degrees.
    fov: f64 = 36.0, label("Field of view"), range(10.0, 90.0), limits(1.0, 170.0);
    /// The pixel whose rays are followed. If it is outside the picture, the middle one is.
    probe: IVec2 = ivec2(341, 288), limits(0, 4095);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(640, 400), range(16, 1280), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Params {
    pub fn has_lens(&self) -> bool {
        self.camera == Optics::ThinLens
    }

    /// The lens's diameter in millimetres.
    pub fn aperture(&self) -> f64 {
        self.focal_length / self.f_number
    }

    pub fn view(&self) -> Camera {
        let aspect = aspect(self.resolution);
        Camera { eye: self.eye, target: self.target, fov: self.fov, aspect, near: 0.05, far: 1000.0 }
    }

    pub fn pixel(&self) -> IVec2 {
        let size = self.resolution.as_ivec2();
        if self.probe.cmplt(size).all() { self.probe } else { size / 2 }
    }

    /// From 0.
    pub fn followed(&self) -> u32 {
        self.sample.min(self.samples) - 1
    }

    /// The ray tracer's picture depends on neither the probe nor its sample.
    pub fn looks_like(&self, other: &Self) -> bool {
        *self == Self { probe: self.probe, sample: self.sample, ..other.clone() }
    }
}

pub fn presets() -> Vec<Preset<Params>> {
    let plain = Params::default;
    let cube = Params {
        model: ModelSource::BuiltIn(BuiltIn::Cube),
        finish: Finish::Glass,
        stand: dvec3(0.0, 0.0, 0.8),
        glass: dvec3(2.4, 1.0, -1.6),
        eye: dvec3(2.0, 3.6, 6.4),
        probe: ivec2(300, 235),
        ..plain()
    };
    let mirrors = Params {
        model: ModelSource::BuiltIn(BuiltIn::Knot),
        finish: Finish::Gold,
        stand: dvec3(1.1, 0.0, 0.0),
        mirror: dvec3(-1.3, 1.0, 0.2),
        glass: dvec3(-3.6, 1.0, -3.5),
        probe: ivec2(274, 212),
        ..plain()
    };
    let soft =
        Params { light_radius: 1.2, samples: 12, light: dvec3(-3.5, 4.2, 1.5), probe: ivec2(434, 100), ..plain() };
    let lens = Params {
        camera: Optics::ThinLens,

        samples: 12,
        stand: dvec3(2.6, 0.0, -3.8),
        probe: ivec2(119, 109),
        ..plain()
    };
    let coarse = Params {
        model: cube.model.clone(),
        finish: Finish::Glass,
        stand: dvec3(2.4, 0.0, -0.4),
        samples: 1,
        probe: ivec2(128, 107),
        resolution: uvec2(240, 150),
        ..plain()
    };
    vec![
        Preset::new("still-life", "Glass, mirror and paint", plain()),
        Preset::new(
            "one-ray",
            "One ray and its shadow",
            Params { depth: 0, samples: 1, probe: ivec2(119, 109), ..plain() },
        ),
        Preset::new("mirrors", "Mirror in mirror", mirrors),
        Preset::new("total-reflection", "Trapped in a cube", cube),
        Preset::new("soft-shadows", "A large lamp", soft),
        Preset::new("thin-lens", "Depth of field", lens),
        Preset::new("one-sample", "One tree to a pixel", coarse)
            .showing(Mistake::NoOffset)
            .showing(Mistake::IndicesNotSwapped)
            .showing(Mistake::ConstantFresnel),
    ]
}
