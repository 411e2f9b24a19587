//! The parameters and presets of `shadows`.

use crate::algo::camera::{Camera, aspect};
use crate::params::{BuiltIn, ModelSource};
use crate::topics::prelude::*;

choice!(Algorithm {
    /// Each object is drawn again, squashed onto the floor by a matrix.
    Planar = "planar", "Planar projection";
    /// The model's outline, as the light sees it, is projected onto everything else.
    Texture = "shadow-texture", "Shadow texture";
    /// The light keeps the depth of what it sees. Anything deeper is in shadow.
    Map = "shadow-map", "Shadow map";
    /// The stencil buffer counts the ways into and out of the space that is in shadow.
    Volume = "shadow-volume", "Shadow volumes";
});

choice!(Counting {
    /// The faces in front of the surface. It goes wrong when the eye is in shadow.
    DepthPass = "depth-pass", "Depth-pass";
    /// The faces behind the surface. It works from anywhere, but the volumes need caps.
    DepthFail = "depth-fail", "Depth-fail";
});

choice!(Show {
    /// What the algorithm gives.
    Approximation = "approximation", "Approximation";
    /// A shadow ray is traced from every pixel.
    Truth = "truth", "Ray-traced truth";
    /// The pixels in which the two differ are marked.
    Difference = "difference", "Difference";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// Depths are compared with no bias. Lit surfaces shade themselves, in stripes, which a filter blurs into a dull patch.
    Acne = "acne", "No bias";
    /// The bias is 0.6 too large. Shadows come loose from their objects, which seem to float.
    TooMuchBias = "too-much-bias", "Too much bias";
    /// Depths are averaged and then compared once. Edges stay hard and blocky, and the shadow changes its size.
    FilterDepths = "filter-depths", "Filter, then compare";
});

params! {
    /// How shadows are found.
    algorithm: Algorithm = Algorithm::Map;
    /// The algorithm's picture, or how it compares with shadow rays.
    show: Show = Show::Approximation;
    /// What stands in the middle.
    model: ModelSource = ModelSource::BuiltIn(BuiltIn::Knot);
    /// Where the lamp is. It must be above the floor.
    light: DVec3 = dvec3(-3.6, 4.4, -0.4), limits(-50.0, 50.0);
    /// The texels along each side of the light's picture.
    map_size: u32 = 512, range(16, 1024), limits(4, 2048), logarithmic(),
        when(|p| matches!(p.algorithm, Algorithm::Map | Algorithm::Texture));
    /// How many texels each way percentage-closer filtering reaches: 1 compares 3 × 3.
    filter_radius: u32 = 1, within(0, 3), when(|p| p.algorithm == Algorithm::Map);
    /// How much deeper than the map a point may be and still be lit.
    bias: f64 = 0.02, range(0.0, 0.5), limits(0.0, 100.0), when(Params::is_biased);
    /// Stored depths are pushed back by this many times their change across the filter's width.
    slope_bias: f64 = 1.0, within(0.0, 3.0), when(Params::is_biased);
    /// Which faces of the volumes are counted.
    counting: Counting = Counting::DepthPass, when(|p| p.algorithm == Algorithm::Volume);
    /// Where the camera is.
    eye: DVec3 = dvec3(1.6, 3.7, 6.0), limits(-50.0, 50.0);
    /// The pixel whose point is followed.
    probe: IVec2 = ivec2(440, 140), limits(0, 4095);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(640, 400), range(16, 1280), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None, when(|p| p.algorithm == Algorithm::Map);
}

impl Params {
    fn is_biased(&self) -> bool {
        self.algorithm == Algorithm::Map && self.mistake != Mistake::Acne
    }

    /// The constant and the slope bias that are really used.
    pub fn biases(&self) -> (f32, f32) {
        let slope = self.slope_bias as f32 * (2 * self.filter_radius + 1) as f32;
        match self.mistake {
            _ if !self.is_biased() => (0.0, 0.0),
            Mistake::TooMuchBias => (self.bias as f32 + 0.6, slope),
            _ => (self.bias as f32, slope),
        }
    }

    pub fn depth_fail(&self) -> bool {
        self.counting == Counting::DepthFail
    }

    pub fn camera(&self) -> Camera {
        let target = dvec3(0.2, 0.55, 0.0);
        Camera { eye: self.eye, target, fov: 30.0, aspect: aspect(self.resolution), near: 0.2, far: 200.0 }
    }

    /// It takes in the ball that holds the casters, unless the lamp is in that ball.
    pub fn light_camera(&self) -> Camera {
        let (height, radius) = if self.algorithm == Algorithm::Texture { (0.8, 1.4) } else { (0.4, 2.45) };
        let target = height * DVec3::Y;
        let half = (radius / self.light.distance(target)).min(0.95).asin();
        Camera { eye: self.light, target, fov: 2.0 * half.to_degrees(), aspect: 1.0, near: 0.1, far: 300.0 }
    }
}

pub fn presets() -> Vec<Preset<Params>> {
    let using = |algorithm| Params { algorithm, ..Params::default() };
    let model = ModelSource::BuiltIn;
    let coarse = Params { map_size: 80, model: model(BuiltIn::Teapot), ..Params::default() };
    let volume = Params { model: model(BuiltIn::House), ..using(Algorithm::Volume) };
    let eclipse = Params {
        model: model(BuiltIn::Sphere),
        light: dvec3(-1.0, 2.0, -3.0),
        eye: dvec3(1.5, 1.5, 7.0),
        probe: ivec2(330, 50),
        ..volume.clone()
    };
    vec![
        Preset::new("still-life", "A shadow map", Params::default()).showing(Mistake::TooMuchBias),
        Preset::new("coarse", "Too few texels", coarse).showing(Mistake::FilterDepths).showing(Mistake::Acne),
        Preset::new("low-light", "A low lamp", Params { light: dvec3(-5.0, 2.2, 1.5), ..Params::default() }),
        Preset::new("planar", "Squashed onto the floor", using(Algorithm::Planar)),
        Preset::new("texture", "A projected outline", using(Algorithm::Texture)),
        Preset::new("volumes", "Shadow volumes", volume),
        Preset::new("eye-in-shadow", "The eye in shadow", eclipse),
    ]
}
