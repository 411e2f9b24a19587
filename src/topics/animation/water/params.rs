//! The parameters and presets of `water`.

use crate::algo::camera::{Camera, aspect};
use crate::topics::prelude::*;

pub const RATE: f64 = 30.0;
pub const LONGEST: f64 = 120.0;
/// The eye is kept at least this far above the water.
pub const LOWEST_EYE: f64 = 0.05;

choice!(Walls {
    /// The water slides up and down the wall, and a crest comes back as a crest.
    Reflecting = "reflecting", "Reflecting";
    /// The water is held at height 0 along the wall, and a crest comes back as a trough.
    Pinned = "pinned", "Pinned";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// The Courant number is 0.72, safe on a string but not on a grid. A chequerboard grows until it swamps the waves.
    PastLimit = "past-limit", "Past the stability limit";
    /// Each tick starts from no velocity. That is the heat equation: drops melt away, and no rings leave them.
    NoVelocity = "no-velocity", "Forget the velocity";
    /// The two pictures are mixed half and half at every angle. Near water is as milky with sky as far water.
    NoFresnel = "no-fresnel", "A fixed mix, not Fresnel's";
});

params! {
    /// The cells along each side of the pond, which is 2 m wide.
    cells: u32 = 128, range(8, 160), limits(3, 256);
    /// c Δt / Δs: how many cells a wave crosses in a tick. The limit of stability is 1/√2, or 0.707.
    courant: f64 = 0.5, label("Courant number"), range(0.05, 1.0), limits(0.0, 10.0),
        when(|p| p.mistake != Mistake::PastLimit);
    /// The share of its velocity that a cell loses in each tick.
    damping: f64 = 0.004, range(0.0, 0.1), limits(0.0, 1.0);
    /// What happens to a wave at the pond's edge.
    walls: Walls = Walls::Reflecting;
    /// How high a drop heaps the water, in centimetres.
    height: f64 = 12.0, label("Drop height"), range(1.0, 64.0), limits(0.01, 1000.0), logarithmic();
    /// How far a drop reaches, in cells. At 1 it raises one cell alone.
    radius: f64 = 3.0, label("Drop radius"), range(1.0, 12.0), limits(1.0, 32.0);
    /// The length of the run, at 30 ticks to a second.
    seconds: f64 = 4.0, range(0.1, 10.0), limits(0.0, LONGEST);
    /// Each drop's place east and north, from 0 to 1, and the tick at whose end it lands.
    drops: Vec<DVec3> = vec![dvec3(0.3, 0.62, 0.0), dvec3(0.68, 0.42, 48.0), dvec3(0.4, 0.24, 84.0)],
        limits(0.0, 1e6), length(0, 500);
    /// The cell whose stencil is shown.
    cell: IVec2 = ivec2(55, 64), limits(0, 255);
    /// How far a ripple shifts the look-ups in the two pictures, in picture heights for a unit of tilt.
    distortion: f64 = 0.2, range(0.0, 0.6), limits(0.0, 10.0);
    /// Where the camera is, in metres from the middle of the pond.
    eye: DVec3 = dvec3(0.0, 1.0, 2.15);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(640, 400), range(16, 960), limits(1, 2048), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Params {
    pub fn ticks(&self) -> usize {
        ((self.seconds * RATE).round() as usize).max(1)
    }

    pub fn camera(&self) -> Camera {
        let (eye, target) = (self.eye.with_y(self.eye.y.max(LOWEST_EYE)), dvec3(0.0, 0.12, 0.0));
        Camera { eye, target, fov: 44.0, aspect: aspect(self.resolution), near: 0.01, far: 100.0 }
    }

    pub fn nearest_cell(&self, cell: IVec2) -> IVec2 {
        cell.clamp(IVec2::ZERO, IVec2::splat(self.cells as i32 - 1))
    }

    pub fn cell_of(&self, drop: DVec3) -> IVec2 {
        self.nearest_cell((drop.truncate() * f64::from(self.cells)).as_ivec2())
    }

    /// Five cells a side, and numbers that stay whole for three ticks.
    pub fn by_hand() -> Self {
        let (drops, cell) = (vec![dvec3(0.5, 0.5, 0.0)], ivec2(3, 2));
        Self { cells: 5, damping: 0.0, height: 64.0, radius: 1.0, seconds: 0.1, drops, cell, ..Self::default() }
    }
}

pub fn presets() -> Vec<Preset<Params>> {
    let plain = Params::default;
    let one = |x, y| vec![dvec3(x, y, 0.0)];
    let echo = Params { drops: one(0.25, 0.3), damping: 0.0, seconds: 3.6, cell: ivec2(20, 40), ..plain() };
    let drips = (0..8).flat_map(|i| [0.38, 0.62].map(|x| dvec3(x, 0.5, f64::from(14 * i)))).collect();
    let unstable = Params { cells: 48, courant: 0.715, seconds: 2.0, cell: ivec2(24, 20), ..plain() };
    vec![
        Preset::new("three-drops", "Three drops", plain())
            .showing(Mistake::PastLimit)
            .showing(Mistake::NoVelocity)
            .showing(Mistake::NoFresnel),
        Preset::new("echo", "Off the walls", echo),
        Preset::new("interference", "Two dripping taps", Params { drops: drips, height: 8.0, seconds: 3.7, ..plain() }),
        Preset::new("unstable", "Just past the limit", Params { drops: one(0.5, 0.5), ..unstable }),
        Preset::new("grazing", "From low down", Params { eye: dvec3(0.3, 0.36, 1.6), height: 8.0, ..plain() }),
        Preset::new("overhead", "From above", Params { eye: dvec3(0.0, 2.6, 0.8), ..plain() }),
        Preset::new("by-hand", "Five cells a side", Params::by_hand()),
    ]
}
