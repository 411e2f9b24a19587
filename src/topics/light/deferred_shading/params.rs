//! The parameters and presets of `deferred-shading`.

use crate::algo::camera::{Camera, aspect};
use crate::algo::deferred::{Cost, Lamp};
use crate::framebuffer::Rgba;
use crate::geometry::snap;
use crate::params::{BuiltIn, ModelSource};
use crate::render::pipeline::linear;
use crate::topics::prelude::*;

pub const MOST_LIGHTS: usize = 64;

choice!(Algorithm {
    /// Every light is evaluated for each fragment as it is drawn, even one that is covered later.
    Forward = "forward", "Forward";
    /// The scene is drawn once into a G-buffer, and each light is a pass over all of it.
    Deferred = "deferred", "Deferred";
    /// Deferred, and each light visits only the rectangle round the sphere that it reaches.
    Volumes = "volumes", "Light volumes";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// Edges are sought by the first difference of depth. Surfaces seen at a slant fill with ink.
    Gradient = "gradient", "Edges by gradient";
    /// Each light replaces what is there. Its pool has a dark rim, and bites into those before it.
    NoBlending = "no-blending", "Lights not added";
});

params! {
    /// When, and where, the lights are evaluated.
    algorithm: Algorithm = Algorithm::Volumes;
    /// What stands in the middle of the table.
    model: ModelSource = ModelSource::BuiltIn(BuiltIn::Teapot);
    /// Where the lights are. They take their colours in turn.
    lights: Vec<DVec3> = lanterns(), length(0, MOST_LIGHTS);
    /// The distance at which a light has faded to nothing.
    reach: f64 = 1.35, range(0.3, 4.0), limits(0.01, 100.0);
    /// The strength of each light, before it fades.
    intensity: f64 = 1.5, range(0.0, 4.0), limits(0.0, 100.0);
    /// The strength of the light that reaches everything.
    ambient: f64 = 0.3, within(0.0, 3.0);
    /// Inks the edges that are found in the G-buffer.
    outlines: bool = true, when(|p| p.algorithm != Algorithm::Forward);
    /// The difference in 1 / depth, as a share of the pixel's own, that makes an edge.
    threshold: f64 = 0.02, within(0.001, 0.5), logarithmic(), when(Params::is_outlined);
    /// The angle between neighbouring normals that makes an edge, in degrees.
    crease: f64 = 40.0, within(2.0, 180.0), when(Params::is_outlined);
    /// Where the camera is.
    eye: DVec3 = dvec3(0.0, 3.1, 5.6);
    /// The point that it looks at.
    target: DVec3 = dvec3(0.0, 0.3, 0.0);
    /// The vertical field of view, in degrees.
    fov: f64 = 33.0, label("Field of view"), range(10.0, 90.0), limits(1.0, 170.0);
    /// The pixel that the steps follow.
    probe: IVec2 = ivec2(300, 215), limits(0, 4095);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(640, 400), range(16, 1280), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Algorithm {
    pub fn pays(self, cost: Cost) -> usize {
        match self {
            Self::Forward => cost.forward,
            Self::Deferred => cost.deferred,
            Self::Volumes => cost.volumes,
        }
    }
}

impl Params {
    pub fn camera(&self) -> Camera {
        let Self { eye, target, fov, .. } = *self;
        let far = eye.length() + 10.0;
        Camera { eye, target, fov, aspect: aspect(self.resolution), near: far / 200.0, far }
    }

    pub fn is_outlined(&self) -> bool {
        self.outlines && self.algorithm != Algorithm::Forward
    }

    pub fn lamps(&self) -> Vec<Lamp> {
        let (strength, reach) = (self.intensity as f32, self.reach as f32);
        let lamp = |(k, at): (usize, &DVec3)| Lamp { at: at.as_vec3(), color: strength * linear(tint(k)), reach };
        self.lights.iter().enumerate().map(lamp).collect()
    }
}

pub fn tint(light: usize) -> Rgba {
    color::rgb([0xffd9a0, 0x58c4ff, 0xff6f91, 0xffb347, 0x62e6b0, 0xb48cff, 0xff8a5c][light % 7])
}

fn lanterns() -> Vec<DVec3> {
    let places = [
        [-0.45, 1.15, 0.85],
        [0.95, 0.7, 0.6],
        [-1.7, 0.6, 0.2],
        [1.15, 1.25, -0.3],
        [2.2, 0.5, 0.3],
        [-1.1, 0.8, -1.5],
        [-0.3, 0.4, 1.65],
        [0.7, 0.6, -2.1],
    ];
    places.map(DVec3::from).into()
}

/// A sunflower's spiral, which spreads any number of lights evenly.
fn swarm(n: u32) -> Vec<DVec3> {
    let place = |k: f64| {
        let (radius, way) = ((0.7 + 7.0 * k / f64::from(n)).sqrt(), DVec2::from_angle(2.399_963 * k));
        dvec3(radius * way.x, 0.25 + 0.45 / radius.powi(3), radius * way.y - 0.5).map(|c| snap(c, 0.01))
    };
    (0..n).map(f64::from).map(place).collect()
}

pub fn presets() -> Vec<Preset<Params>> {
    let plain = Params::default;
    let trio = vec![dvec3(-1.0, 1.5, 1.2), dvec3(1.4, 1.2, 0.8), dvec3(-0.4, 1.4, -1.6)];
    let fireflies = Params { lights: swarm(48), reach: 0.7, ..plain() };
    let floodlights = Params { lights: trio.clone(), reach: 4.0, intensity: 0.7, ..plain() };
    let ink = Params { lights: trio, reach: 2.5, intensity: 0.7, ambient: 2.8, ..plain() };
    let grazing = Params { eye: dvec3(0.0, 1.1, 5.6), target: dvec3(0.0, 0.55, 0.0), threshold: 0.005, ..ink.clone() };
    vec![
        Preset::new("lanterns", "Eight lanterns", plain()).showing(Mistake::NoBlending),
        Preset::new("fireflies", "Forty-eight fireflies", fireflies),
        Preset::new("floodlights", "Lights that reach everything", floodlights),
        Preset::new("ink", "Pen and ink", Params { model: ModelSource::BuiltIn(BuiltIn::Knot), ..ink }),
        Preset::new("grazing", "Along the table", grazing).showing(Mistake::Gradient),
    ]
}
