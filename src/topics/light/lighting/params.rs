//! The parameters and presets of `lighting`.

use glam::Vec3;

use crate::algo::camera::{Camera, aspect};
use crate::algo::lighting::terms::Setting;
use crate::algo::lighting::{Finish, Light};
use crate::params::{BuiltIn, ModelSource};
use crate::topics::prelude::*;

choice!(Algorithm {
    /// The highlight comes from r·v, where r is the way that a mirror would send the light.
    Phong = "phong", "Phong";
    /// The highlight comes from n·h, where h is halfway between the light and the eye.
    BlinnPhong = "blinn-phong", "Blinn–Phong";
});

choice!(Source {
    /// Like the sun: the same direction and strength everywhere.
    Directional = "directional", "Directional";
    /// Like a bulb: it shines all round, and fades with distance.
    Point = "point", "Point";
    /// A point light that shines only within a cone.
    Spot = "spot", "Spot";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// l and v keep their lengths, so dot products pass 1. Colours are too bright, and highlights burn out to white.
    NotNormalized = "not-normalized", "Vectors not normalised";
    /// A negative n·l takes light away. The side that faces away loses its ambient light and turns pitch black.
    NotClamped = "not-clamped", "n·l not clamped";
});

params! {
    /// How the highlight is found.
    algorithm: Algorithm = Algorithm::Phong;
    /// What stands in the middle of the table.
    model: ModelSource = ModelSource::BuiltIn(BuiltIn::Teapot);
    /// The light that reaches everything, however it faces.
    ambient: f64 = 0.08, within(0.0, 1.0);
    /// kd, which multiplies each surface's colour.
    diffuse: f64 = 0.8, within(0.0, 1.0);
    /// ks, the strength of every surface's highlight.
    specular: f64 = 0.6, within(0.0, 1.0);
    /// s, the exponent of the highlight. The greater, the smaller it is.
    shininess: f64 = 16.0, range(1.0, 256.0), limits(1.0, 10_000.0), logarithmic();
    /// The kind of light.
    source: Source = Source::Point;
    /// Where the light is. For a directional one, the way to it from the origin.
    light: DVec3 = dvec3(-1.4, 1.9, 1.0);
    /// The strength of the light, before it fades.
    intensity: f64 = 2.2, range(0.0, 8.0), limits(0.0, 1e4);
    /// At distance d, the light is divided by 1 + linear·d + quadratic·d².
    linear: f64 = 0.0, label("Linear falloff"), within(0.0, 2.0), when(|p| p.source != Source::Directional);
    /// The coefficient of d² in that divisor. Real light fades with the square of the distance.
    quadratic: f64 = 0.25, label("Quadratic falloff"), within(0.0, 2.0), when(|p| p.source != Source::Directional);
    /// The point at which the spot light is aimed.
    aim: DVec3 = dvec3(0.3, 0.0, 0.6), when(|p| p.source == Source::Spot);
    /// From the axis of the cone to its edge, in degrees.
    cone: f64 = 32.0, within(1.0, 90.0), when(|p| p.source == Source::Spot);
    /// The share of that angle over which the light fades.
    softness: f64 = 0.25, within(0.0, 1.0), when(|p| p.source == Source::Spot);
    /// Where the camera is.
    eye: DVec3 = dvec3(0.0, 2.3, 5.0);
    /// The point that it looks at.
    target: DVec3 = dvec3(0.0, 0.55, 0.0);
    /// The vertical field of view, in degrees.
    fov: f64 = 33.0, label("Field of view"), range(10.0, 90.0), limits(1.0, 170.0);
    /// The pixel that the steps follow.
    probe: IVec2 = ivec2(284, 179), limits(0, 4095);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(640, 400), range(16, 1280), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Params {
    pub fn camera(&self) -> Camera {
        let Self { eye, target, fov, .. } = *self;
        let far = eye.length() + 10.0;
        Camera { eye, target, fov, aspect: aspect(self.resolution), near: far / 200.0, far }
    }

    pub fn setting(&self) -> Setting {
        let (at, color) = (self.light.as_vec3(), Vec3::splat(self.intensity as f32));
        let bulb = Light::point(at, color).falling_off(1.0, self.linear as f32, self.quadratic as f32);
        Setting {
            light: match self.source {
                Source::Directional => Light::directional(at, color),
                Source::Point => bulb,
                Source::Spot => bulb.aimed(self.aim.as_vec3() - at, self.cone as f32, self.softness as f32),
            },
            eye: self.eye.as_vec3(),
            ambient: self.ambient as f32,
            is_blinn: self.algorithm == Algorithm::BlinnPhong,
            normalizes: self.mistake != Mistake::NotNormalized,
            clamps: self.mistake != Mistake::NotClamped,
        }
    }

    /// The finish of a white surface.
    pub fn finish(&self) -> Finish {
        let [diffuse, specular] = [self.diffuse, self.specular].map(|k| Vec3::splat(k as f32));
        Finish { diffuse, specular, shininess: self.shininess as f32 }
    }

    pub fn pick(&mut self, at: DVec2) {
        self.probe = at.floor().as_ivec2().clamp(IVec2::ZERO, self.resolution.as_ivec2() - 1);
    }
}

pub fn presets() -> Vec<Preset<Params>> {
    let plain = Params::default;
    let of = |model| Params { model: ModelSource::BuiltIn(model), ..plain() };
    let sun = Params { source: Source::Directional, intensity: 1.1, probe: ivec2(290, 212), ..of(BuiltIn::Duck) };
    let spot = Params { source: Source::Spot, intensity: 3.0, ambient: 0.04, ..plain() };
    let polished =
        Params { shininess: 120.0, specular: 1.0, diffuse: 0.7, probe: ivec2(309, 294), ..of(BuiltIn::Knot) };
    let grazing = Params {
        algorithm: Algorithm::BlinnPhong,
        light: dvec3(0.9, 1.3, -2.6),
        intensity: 3.0,
        diffuse: 0.45,
        ambient: 0.2,
        shininess: 40.0,
        probe: ivec2(400, 60),
        ..plain()
    };
    let night = Params { light: dvec3(1.75, 1.7, -0.2), ambient: 0.25, probe: ivec2(335, 240), ..of(BuiltIn::Sphere) };
    let sixty = Params {
        source: Source::Directional,
        light: dvec3(-1.5, 1.0, 0.75_f64.sqrt()),
        intensity: 1.0,
        ambient: 0.0,
        diffuse: 1.0,
        specular: 0.0,
        probe: ivec2(320, 70),
        ..plain()
    };
    vec![
        Preset::new("lamp", "By lamplight", plain()).showing(Mistake::NotNormalized),
        Preset::new("sun", "In the sun", sun),
        Preset::new("spot", "In the spotlight", spot),
        Preset::new("polished", "Highly polished", polished),
        Preset::new("grazing", "Against the light", grazing),
        Preset::new("far-side", "The far side", night).showing(Mistake::NotClamped),
        Preset::new("sixty-degrees", "Matt, at 60°", sixty),
    ]
}
