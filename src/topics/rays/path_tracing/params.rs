//! The parameters and presets of `path-tracing`.

use crate::algo::camera::{Camera, aspect};
use crate::params::ModelSource;
use crate::topics::prelude::*;
use crate::topics::rays::rooms::Room;

choice!(Algorithm {
    /// Paths find a light only by running into it. A small light gives heavy noise.
    Surface = "surface", "Sample the surface";
    /// At each surface, a shadow ray goes to a random point of a light. Surfaces close to a large light get speckles.
    Light = "light", "Sample the light";
    /// Both, each weighted by how likely it was to choose that direction: multiple importance sampling.
    Both = "both", "Both, weighted";
});

choice!(Mistake {
    /// The path tracer as it should be.
    None = "none", "None";
    /// Paths that survive the roulette do not make up for those that were ended. Shadows and the ceiling, which live on bounced light, are too dark.
    NotReweighted = "not-reweighted", "Survivors not reweighted";
    /// A light counts in full both when a shadow ray reaches it and when the path runs into it. All but the lamp is twice as bright, and speckled.
    CountedTwice = "counted-twice", "Light counted twice";
});

params! {
    /// What is drawn: a built-in scene, or the path of your own model. Its Kd reflects on both sides, and its Ke shines from the front.
    model: ModelSource<Room> = ModelSource::BuiltIn(Room::Blocks);
    /// Stands the model in a room with a lamp, scaled to suit it.
    room: bool = false, label("Put it in a lit room"), when(|p| !p.is_furniture() && !p.is_furnace());
    /// Centres the model and scales it to radius 1.
    fit: bool = true, when(|p| !p.has_room());
    /// How paths find the light. All three tend to the same picture.
    algorithm: Algorithm = Algorithm::Both;
    /// How many paths are averaged for each pixel.
    samples: u32 = 16, range(1, 64), limits(1, 65_536), logarithmic();
    /// The most surfaces that light may reflect from. With 0, only the lights are seen.
    bounces: u32 = 5, range(0, 12), limits(0, 256);
    /// Ends dim paths at random, and strengthens the others to make up for them.
    roulette: bool = true, label("Russian roulette");
    /// The first bounce at which the roulette is played.
    roulette_from: u32 = 3, range(1, 6), limits(1, 256), when(|p| p.roulette);
    /// The centre of the room's lamp, which is kept inside the room.
    light: DVec3 = dvec3(0.0, 0.48, 0.05), when(Params::has_room);
    /// The side of the room's lamp. Its power stays the same.
    light_size: f64 = 0.36, range(0.05, 1.2), limits(0.01, 1.2), when(Params::has_room);
    /// The share of light that the furnace's walls reflect.
    albedo: f64 = 0.5, within(0.0, 1.0), when(Params::is_furnace);
    /// The light that the furnace's walls give off.
    emission: f64 = 0.25, range(0.0, 1.0), limits(0.0, 1e6), when(Params::is_furnace);
    /// The pixel whose paths are followed.
    probe: IVec2 = ivec2(135, 30);
    /// How many of its paths are followed step by step.
    paths: u32 = 4, label("Paths followed"), range(1, 16), limits(1, 64);
    /// Where the camera is.
    eye: DVec3 = dvec3(0.0, 0.0, 1.9);
    /// What the camera looks at. y is up.
    target: DVec3 = DVec3::ZERO;
    /// The vertical field of view, in degrees.
    fov: f64 = 40.0, label("Field of view"), range(10.0, 120.0), limits(0.01, 179.0);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(360, 270), range(16, 1024), logarithmic();
    /// Chooses the random numbers.
    seed: u32 = 1, range(0, 99), limits(0, u32::MAX);
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Params {
    pub fn camera(&self) -> Camera {
        let Self { eye, target, fov, .. } = *self;
        Camera { eye, target, fov, aspect: aspect(self.resolution), near: 1e-3, far: 1e7 }
    }

    pub fn is_furnace(&self) -> bool {
        self.model == ModelSource::BuiltIn(Room::Furnace)
    }

    pub fn is_furniture(&self) -> bool {
        matches!(self.model, ModelSource::BuiltIn(room) if room.is_furniture())
    }

    pub fn has_room(&self) -> bool {
        self.is_furniture() || (self.room && !self.is_furnace())
    }

    /// The probe, or the pixel nearest to it.
    pub fn pixel(&self) -> IVec2 {
        self.probe.clamp(IVec2::ZERO, self.resolution.as_ivec2() - 1)
    }

    /// A view from within the furnace.
    pub fn furnace() -> Self {
        Self {
            model: ModelSource::BuiltIn(Room::Furnace),
            fit: false,
            eye: dvec3(0.0, 0.0, 0.8),
            fov: 70.0,
            samples: 4,
            probe: ivec2(150, 110),
            ..Self::default()
        }
    }
}

pub fn presets() -> Vec<Preset<Params>> {
    let of = |room| Params { model: ModelSource::BuiltIn(room), ..Params::default() };
    let by_luck = Params { algorithm: Algorithm::Surface, ..of(Room::Blocks) };
    let large = Params { algorithm: Algorithm::Light, light_size: 1.2, samples: 8, ..of(Room::Blocks) };
    let screened = Params { light: dvec3(0.0, 0.48, -0.41), bounces: 8, roulette_from: 4, ..of(Room::Screened) };
    let (resolution, probe) = (uvec2(160, 120), ivec2(60, 13));
    let roulette = Params { bounces: 12, roulette_from: 1, resolution, probe, ..of(Room::Blocks) };
    let teapot = Params { room: true, probe: ivec2(165, 85), light: dvec3(-0.15, 0.48, 0.25), ..of(Room::Teapot) };
    vec![
        Preset::new("box", "A box with a lamp", Params::default()),
        Preset::new("by-luck", "Finding the lamp by luck", by_luck),
        Preset::new("large-light", "A light too near to aim at", large),
        Preset::new("screened", "Lit from behind a screen", screened),
        Preset::new("roulette", "Roulette from the first bounce", roulette)
            .showing(Mistake::NotReweighted)
            .showing(Mistake::CountedTwice),
        Preset::new("furnace", "The furnace test", Params::furnace()),
        Preset::new("teapot", "A model in the room", teapot),
    ]
}
