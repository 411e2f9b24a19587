//! The parameters and presets of `environment-mapping`.

use crate::algo::camera::{Camera, aspect};
use crate::algo::environment::Layout;
use crate::params::{BuiltIn, Image, ModelSource};
use crate::topics::environments::Surroundings;
use crate::topics::prelude::*;

choice!(Algorithm {
    /// Six square pictures, one along each half of each axis.
    Cube = "cube", "Cube map";
    /// One picture of a mirror ball, taken from far along +z.
    Sphere = "sphere", "Sphere map";
    /// One picture, with longitude across it and latitude up it.
    LatLong = "latitude-longitude", "Latitude-longitude";
});

choice!(Material {
    /// One lookup, along the reflected ray.
    Mirror = "mirror", "Mirror";
    /// A second along the refracted ray, and Fresnel's mix of the two.
    Glass = "glass", "Glass";
});

choice!(Show {
    /// The object as the map shades it.
    Approximation = "approximation", "Environment map";
    /// The same scene, ray traced.
    Truth = "truth", "Ray traced";
    /// Red where the map's picture is too bright, and blue where it is too dark.
    Difference = "difference", "Difference";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// The map is read with a direction in eye space. The reflection turns with the camera, as if painted on the lens.
    EyeSpace = "eye-space", "Look up in eye space";
    /// The vector to the eye is reflected, not the ray from it. The sky is underneath, and what is behind is in front.
    TowardsEye = "towards-eye", "Reflect the vector to the eye";
    /// The rows of the map are in the opposite order. On a cube, each face is upside down and no longer meets the next.
    UpsideDown = "upside-down", "Rows upside down";
});

params! {
    /// How the directions are laid out in the map.
    algorithm: Algorithm = Algorithm::Cube;
    /// What the finished picture shows.
    show: Show = Show::Approximation;
    /// The shiny object. The map is captured from its centre.
    model: ModelSource = ModelSource::BuiltIn(BuiltIn::Teapot);
    /// What the object is made of.
    material: Material = Material::Mirror;
    /// The index of refraction of the glass.
    index: f64 = 1.5, label("Index of refraction"), within(1.0, 2.5), when(|p| p.material == Material::Glass);
    /// The distant surroundings. Your own must be a latitude-longitude panorama, and may be HDR.
    environment: Image<Surroundings> = Image::BuiltIn(Surroundings::Courtyard);
    /// The texels along an edge of the cube. The other layouts get as many texels in all.
    texels: u32 = 128, within(2, 256), logarithmic();
    /// The centres of the matt balls, which are near enough to show the map's error.
    balls: Vec<DVec3> = vec![dvec3(-0.85, -0.3, 1.0), dvec3(1.15, 0.55, 0.1)], length(0, 4), limits(-100, 100);
    /// Where the camera is.
    eye: DVec3 = dvec3(0.5, 0.6, 2.6);
    /// What the camera looks at.
    target: DVec3 = DVec3::ZERO;
    /// The vertical field of view, in degrees.
    fov: f64 = 40.0, label("Field of view"), range(10.0, 120.0), limits(1.0, 170.0);
    /// The pixel that the steps follow.
    probe: IVec2 = ivec2(330, 163), limits(0, 4095);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(640, 400), range(16, 1280), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Params {
    pub fn camera(&self) -> Camera {
        let (eye, target, reach) = (self.eye, self.target, self.eye.length() + 1.0);
        Camera { eye, target, fov: self.fov, aspect: aspect(self.resolution), near: reach / 200.0, far: reach + 200.0 }
    }

    pub fn layout(&self) -> Layout {
        match self.algorithm {
            Algorithm::Cube => Layout::Cube,
            Algorithm::Sphere => Layout::Sphere,
            Algorithm::LatLong => Layout::LatLong,
        }
    }

    pub fn glass(&self) -> Option<f32> {
        (self.material == Material::Glass).then_some(self.index as f32)
    }

    /// The probe, or the middle pixel if that is outside the picture.
    pub fn followed(&self) -> IVec2 {
        let size = self.resolution.as_ivec2();
        if self.probe.cmplt(size).all() { self.probe } else { size / 2 }
    }
}

pub fn presets() -> Vec<Preset<Params>> {
    let plain = Params::default;
    let ball = || Params { model: ModelSource::BuiltIn(BuiltIn::Sphere), eye: dvec3(0.6, 0.6, 3.4), ..plain() };
    let alone = || Params { balls: Vec::new(), ..ball() };
    let sunset = Params {
        algorithm: Algorithm::LatLong,
        model: ModelSource::BuiltIn(BuiltIn::Knot),
        environment: Image::BuiltIn(Surroundings::Sunset),
        eye: dvec3(0.5, 0.1, 3.0),
        probe: ivec2(320, 338),
        ..alone()
    };
    let glass = Params { material: Material::Glass, probe: ivec2(400, 270), ..alone() };
    let axes = Params {
        probe: ivec2(372, 196),
        environment: Image::BuiltIn(Surroundings::Axes),
        eye: dvec3(2.4, 1.4, 2.1),
        ..alone()
    };
    let behind = Params {
        probe: ivec2(372, 196),
        algorithm: Algorithm::Sphere,
        texels: 48,
        eye: dvec3(1.2, 0.5, -3.2),
        ..alone()
    };
    let near = Params { balls: vec![dvec3(-0.95, 0.1, 1.0)], probe: ivec2(203, 200), ..ball() };
    vec![
        Preset::new("teapot", "A chrome teapot", plain()).showing(Mistake::TowardsEye),
        Preset::new("axes", "Six faces in a ball", axes).showing(Mistake::EyeSpace),
        Preset::new("sunset", "A knot at sunset", sunset),
        Preset::new("glass", "A glass ball", glass),
        Preset::new("from-behind", "A sphere map from behind", behind),
        Preset::new("near", "Too near for a map", near).showing(Mistake::UpsideDown),
        Preset::new("coarse", "Eight texels to a side", Params { texels: 8, probe: ivec2(400, 215), ..alone() }),
    ]
}
