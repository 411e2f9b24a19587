//! The parameters and presets of `shading`.

use crate::algo::camera::{Camera, aspect};
use crate::params::ModelSource;
use crate::topics::prelude::*;

choice!(Style {
    /// One colour for each triangle, from its own normal.
    Flat = "flat", "Flat";
    /// The vertices are lit, and their colours are interpolated.
    Gouraud = "gouraud", "Gouraud";
    /// The normals are interpolated, and each pixel is lit.
    Phong = "phong", "Phong";
    /// A few flat tones and an outline, as in a cartoon.
    Toon = "toon", "Toon";
    /// From cool to warm in place of from dark to light, as in a technical drawing.
    Gooch = "gooch", "Gooch";
    /// Layers of pen strokes: the darker, the more.
    Hatching = "hatching", "Hatching";
});

pub const STYLES: [Style; 6] = [Style::Flat, Style::Gouraud, Style::Phong, Style::Toon, Style::Gooch, Style::Hatching];

choice!(Shape {
    /// A ring, as coarse as you like.
    Torus = "torus", "Torus";
    /// A ball, as coarse as you like.
    Sphere = "sphere", "Sphere";
    /// Six squares, each with normals of its own.
    Cube = "cube", "Cube";
    /// A fine mesh, with some sharp edges.
    Teapot = "teapot", "Teapot";
    /// A fine, smooth tube.
    Knot = "knot", "Trefoil knot";
    /// One triangle, whose normals you give.
    Triangle = "triangle", "One triangle";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// The interpolated normal is used as it is. It is too short between the vertices, so highlights fade there.
    NotNormalized = "not-normalized", "Normal not renormalised";
    /// Faces share their normals across sharp edges. Flat sides look swollen, and their edges melt away.
    SharedNormals = "shared-normals", "Normals shared across edges";
});

params! {
    /// The style of the large picture, and of the steps.
    algorithm: Style = Style::Phong, label("Style");
    /// What is shaded. Every model is given the same paint.
    model: ModelSource<Shape> = ModelSource::BuiltIn(Shape::Torus);
    /// How many rings of triangles the model has. Each has twice as many sides.
    detail: u32 = 8, within(3, 64), logarithmic(),
        when(|p| matches!(p.model, ModelSource::BuiltIn(Shape::Torus | Shape::Sphere)));
    /// The normals at A, B and C. They are scaled to unit length.
    normals: [DVec3; 3] = [dvec3(-0.6, 0.0, 0.8), dvec3(0.6, 0.0, 0.8), dvec3(0.0, 0.6, 0.8)],
        when(|p| p.model == ModelSource::BuiltIn(Shape::Triangle));
    /// The exponent of the highlight.
    shininess: f64 = 24.0, within(1.0, 500.0), logarithmic();
    /// How many tones the cartoon has.
    bands: u32 = 3, within(2, 8), when(|p| p.algorithm == Style::Toon);
    /// From one stroke to the next, in pixels.
    spacing: f64 = 6.0, within(3.0, 24.0), when(|p| p.algorithm == Style::Hatching);
    /// Draws the normals that the style starts from: a few hundred at most.
    show_normals: bool = true;
    /// The direction towards the light.
    light: DVec3 = dvec3(-0.7, 0.65, 0.3);
    /// Where the camera is.
    eye: DVec3 = dvec3(0.0, 2.6, 2.9), limits(-1000.0, 1000.0);
    /// The vertical field of view, in degrees.
    fov: f64 = 30.0, label("Field of view"), range(10.0, 120.0), limits(1.0, 179.0);
    /// The pixel that the steps follow. If it misses the model, they follow the nearest that does not.
    probe: IVec2 = ivec2(262, 96), limits(0, 4095);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(640, 400), range(16, 1280), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Params {
    /// It looks at the model, whose radius is under 1.5.
    pub fn camera(&self) -> Camera {
        let (eye, distance) = (self.eye, self.eye.length());
        let (near, far) = ((distance - 1.5).max(0.01), distance + 1.5);
        Camera { eye, target: DVec3::ZERO, fov: self.fov, aspect: aspect(self.resolution), near, far }
    }

    pub fn to_light(&self) -> DVec3 {
        self.light.normalize_or(DVec3::Y)
    }
}

pub fn presets() -> Vec<Preset<Params>> {
    let of = |algorithm, shape| Params { algorithm, model: ModelSource::BuiltIn(shape), ..Params::default() };
    let facing =
        |algorithm, shape| Params { eye: dvec3(0.0, 0.0, 4.2), light: dvec3(-0.5, 0.55, 0.7), ..of(algorithm, shape) };
    let ball =
        |algorithm| Params { detail: 6, shininess: 60.0, probe: ivec2(262, 258), ..facing(algorithm, Shape::Sphere) };
    let cube = Params {
        eye: dvec3(2.3, 1.9, 2.9),
        light: dvec3(-0.3, 0.8, 0.55),
        probe: ivec2(250, 190),
        ..of(Style::Phong, Shape::Cube)
    };
    let teapot = Params {
        eye: dvec3(0.5, 1.2, 3.6),
        fov: 24.0,
        show_normals: false,
        probe: ivec2(340, 170),
        ..facing(Style::Hatching, Shape::Teapot)
    };
    let knot = Params { show_normals: false, probe: ivec2(256, 140), ..facing(Style::Toon, Shape::Knot) };
    let by_hand = Params {
        eye: dvec3(0.0, 0.0, 1.25),
        fov: 90.0,
        light: DVec3::Z,
        probe: ivec2(175, 75),
        resolution: uvec2(401, 251),
        ..of(Style::Phong, Shape::Triangle)
    };
    vec![
        Preset::new("ring", "A coarse ring", Params::default()),
        Preset::new("lost-highlight", "Gouraud loses the highlight", ball(Style::Gouraud)),
        Preset::new("ball", "Phong finds it", ball(Style::Phong)).showing(Mistake::NotNormalized),
        Preset::new("cube", "Sharp edges", cube).showing(Mistake::SharedNormals),
        Preset::new("cartoon", "A cartoon", knot),
        Preset::new("engraving", "An engraving", teapot),
        Preset::new("by-hand", "One triangle", by_hand),
    ]
}
