//! The parameters and presets of `skinning`.

use crate::topics::prelude::*;

choice!(Algorithm {
    /// Bones carry each vertex, and its weights mix the places that they take it to.
    LinearBlend = "linear-blend", "Linear blend skinning";
    /// A whole mesh is stored for each key, and vertices go straight from one to the next.
    MeshInterpolation = "mesh-interpolation", "Mesh interpolation";
    /// No bones and no keys: a travelling wave pushes each vertex up and down.
    Swim = "swim", "Procedural swim";
});

choice!(Steps {
    /// A step is a tick, a thirtieth of a second.
    Time = "time", "Ticks in time";
    /// The clock stands still, and the steps work out where one vertex goes.
    Vertex = "vertex", "One vertex";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// Each joint's offset is counted twice. The skin stretches away from its bones, even in the rest pose.
    NoInverseRest = "no-inverse-rest", "No inverse rest pose";
    /// A joint's matrix is applied after its parent's. The rest pose is right, but bent bones come apart.
    ChildFirst = "child-first", "Matrices in reverse order";
    /// Bones overlap at full weight. At each joint the skin is thrown away from the origin.
    Unnormalized = "unnormalized", "Weights not normalised";
});

params! {
    /// What moves the vertices.
    algorithm: Algorithm = Algorithm::LinearBlend;
    /// What one step is.
    steps: Steps = Steps::Time, label("Step through");
    /// Where the clock stands, from 0 at the start to 1 at the end.
    moment: f64 = 1.0, within(0.0, 1.0), when(|p| p.steps == Steps::Vertex);
    /// The key poses, evenly spaced in time. Each is the bend of the three joints, in degrees.
    keys: Vec<DVec3> = vec![DVec3::ZERO, dvec3(-10.0, 75.0, 35.0), dvec3(55.0, -25.0, -70.0), dvec3(35.0, -55.0, 80.0)],
        length(1, 12), limits(-180.0, 180.0), when(Params::has_bones);
    /// How far the last bone has turned about itself by the last key, in degrees.
    twist: f64 = 0.0, within(-180.0, 180.0), when(Params::has_bones);
    /// The length over which one bone hands the skin over to the next. A bone is 2 long.
    blend: f64 = 1.6, label("Blend width"), within(0.0, 4.0), when(Params::has_bones);
    /// How far the tail swings.
    amplitude: f64 = 0.9, within(0.0, 2.0), when(|p| !p.has_bones());
    /// From one crest of the wave to the next. The body is 6 long.
    wavelength: f64 = 5.0, range(2.0, 12.0), limits(0.5, 1000.0), when(|p| !p.has_bones());
    /// Beats of the tail in a second.
    frequency: f64 = 0.75, within(0.0, 3.0), when(|p| !p.has_bones());
    /// The ring of the vertex that is followed. Rings are 0.1 apart.
    ring: u32 = 38, within(0, 60);
    /// Its place round the ring, from the top towards the viewer.
    side: u32 = 0, within(0, 23);
    /// The length of the animation.
    seconds: f64 = 5.0, range(1.0, 10.0), limits(0.1, 60.0);
    /// Where the camera is.
    eye: DVec3 = dvec3(4.2, 3.0, 9.8);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(640, 400), range(16, 1280), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None, when(Params::has_bones);
}

impl Params {
    pub fn has_bones(&self) -> bool {
        self.algorithm != Algorithm::Swim
    }

    /// The moment of a key, from 0 to 1.
    pub fn moment_of(&self, key: usize) -> f64 {
        key as f64 / (self.keys.len() - 1).max(1) as f64
    }
}

pub fn presets() -> Vec<Preset<Params>> {
    let plain = Params::default;
    let still = |moment, keys: &[DVec3]| Params { steps: Steps::Vertex, moment, keys: keys.into(), ..plain() };
    let swing = still(0.5, &[dvec3(10.0, -15.0, -10.0), dvec3(10.0, 100.0, 55.0)]);
    let wrung = Params { keys: vec![dvec3(25.0, -25.0, 0.0); 2], twist: 180.0, blend: 2.0, ring: 40, ..plain() };
    vec![
        Preset::new("limb", "A limb through four keys", plain())
            .showing(Mistake::NoInverseRest)
            .showing(Mistake::ChildFirst)
            .showing(Mistake::Unnormalized),
        Preset::new("one-vertex", "One vertex, bone by bone", still(1.0, &[DVec3::ZERO, dvec3(10.0, 15.0, 70.0)])),
        Preset::new("rigid", "One bone to a vertex", Params { blend: 0.0, ..plain() }),
        Preset::new("candy-wrapper", "The candy wrapper", wrung),
        Preset::new(
            "shrinking",
            "Meshes cut the corner",
            Params { algorithm: Algorithm::MeshInterpolation, ring: 60, ..swing },
        ),
        Preset::new("swim", "A swim with no bones", Params { algorithm: Algorithm::Swim, ring: 50, ..plain() }),
    ]
}
