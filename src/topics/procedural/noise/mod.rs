//! How can a formula look natural?

mod field;
mod picture;
mod quiz;
mod words;

use std::sync::Arc;

use self::field::{Field, Layer};
use crate::algo::noise::plane::Event;
use crate::algo::noise::table::Table;
use crate::topics::prelude::*;

choice!(Algorithm {
    /// Blends random numbers that sit on a lattice.
    Value = "value", "Value noise";
    /// Blends random slopes that sit on a lattice.
    Gradient = "gradient", "Gradient noise";
    /// Adds sine waves of random direction and phase, with no lattice.
    Waves = "waves", "Summed waves";
    /// Adds the absolute values of gradient noise, which fold where it crosses zero.
    Turbulence = "turbulence", "Turbulence";
});

choice!(Fade {
    /// 3t² − 2t³: the slope has no jumps.
    Cubic = "cubic", "Cubic";
    /// 6t⁵ − 15t⁴ + 10t³: nor has the curvature.
    Quintic = "quintic", "Quintic";
});

choice!(Material {
    /// The noise itself: blue below zero, and orange above.
    Plain = "plain", "Plain";
    /// Rings, bent by the noise.
    Wood = "wood", "Wood";
    /// Stripes, pushed sideways by the noise.
    Marble = "marble", "Marble";
    /// White where the noise is high, and sky where it is low.
    Cloud = "cloud", "Cloud";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// The corners are blended with no fade, so the slope jumps at each lattice line: creases show the grid.
    Linear = "linear", "Linear interpolation";
    /// Every corner's gradient meets the offset from the first corner, so the noise is no longer zero on the lattice, and breaks into square tiles.
    SameOffset = "same-offset", "One offset for all corners";
});

params! {
    /// What one octave is made of.
    algorithm: Algorithm = Algorithm::Gradient;
    /// The point whose evaluation is followed, in cells of the first octave.
    point: DVec2 = dvec2(2.35, 1.7), limits(-1000, 1000);
    /// How many layers are added, each twice as fine as the last.
    octaves: u32 = 4, within(1, 8);
    /// Each octave's strength, as a share of the one before.
    persistence: f64 = 0.5, within(0.1, 1.0), when(|p| p.octaves > 1);
    /// The curve that turns a place in the cell into a weight.
    fade: Fade = Fade::Quintic, when(|p| p.algorithm != Algorithm::Waves && p.mistake != Mistake::Linear);
    /// How the noise becomes a colour.
    material: Material = Material::Plain;
    /// Where the middle of the colour ramp is sent; 0.5 changes nothing.
    bias: f64 = 0.5, within(0.05, 0.95);
    /// The contrast about the middle of the ramp; 0.5 changes nothing.
    gain: f64 = 0.5, within(0.05, 0.95);
    /// How many cells of the first octave span the picture.
    cells: u32 = 6, range(2, 16), limits(1, 256);
    /// Whether the first octave's lattice is drawn over the picture.
    lattice: bool = true, when(|p| p.algorithm != Algorithm::Waves);
    /// The generator's first number.
    seed: u32 = 1, range(1, 100), limits(0, 65535);
    /// The generator's multiplier. With a small one, each number gives the next away.
    multiplier: u32 = 25173, within(1, 65535), logarithmic();
    /// The picture's width and height in pixels.
    resolution: UVec2 = uvec2(420, 280), range(16, 640), limits(1, 2048), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Params {
    fn region(&self) -> Rect {
        let size = self.resolution.as_dvec2();
        Rect::sized(DVec2::ZERO, size * f64::from(self.cells) / size.x)
    }

    fn has_gradients(&self) -> bool {
        matches!(self.algorithm, Algorithm::Gradient | Algorithm::Turbulence)
    }
}

pub struct Noise {
    params: Params,
    field: Arc<Field>,
    /// The picture after each octave.
    layers: Vec<Layer>,
    trace: Trace<Event>,
    log: PixelLog,
}

impl Noise {
    fn following(params: Params, kept: Option<Vec<Layer>>) -> Self {
        let mut trace = Trace::default();
        let table = Table::shuffled(params.seed, params.multiplier, &mut trace);
        let field = Arc::new(Field { params: params.clone(), table });
        field.tone(params.point, params.octaves, &mut trace);
        match params.mistake {
            Mistake::Linear if params.algorithm == Algorithm::Waves => {
                trace.warn("Waves are not interpolated, so this mistake changes nothing.");
            }
            Mistake::SameOffset if !params.has_gradients() => {
                trace.warn("Only gradients use the offset, so this mistake changes nothing.");
            }
            _ => {}
        }
        let layers = kept.unwrap_or_else(|| (1..=params.octaves).map(|n| Layer::new(field.clone(), n)).collect());
        let mut log = PixelLog::new(params.resolution);
        let added = trace.events().iter().zip(1..).filter(|(event, _)| matches!(event, Event::Add { .. }));
        // An octave appears as soon as the one before it has been added.
        for (step, layer) in [1].into_iter().chain(added.map(|(_, step)| step + 1)).zip(&layers) {
            log.write(step, Write::deferred(layer.clone()));
        }
        Self { params, field, layers, trace, log }
    }

    /// The octave that `step` works on, from 0. The last step returns to the first.
    fn octave(&self, step: usize) -> u32 {
        let added = self.trace.events()[..step - 1].iter().filter(|event| matches!(event, Event::Add { .. }));
        added.count() as u32 % self.params.octaves
    }

    /// The followed point, in the cells of an octave.
    fn scaled(&self, octave: u32) -> DVec2 {
        self.params.point * f64::from(1 << octave)
    }
}

impl Topic for Noise {
    const ABOUT: About = About {
        id: "noise",
        title: "Noise",
        chapter: Chapter::Procedural,
        summary: "How can a formula look natural?",
        hint: "Drag the point to follow another evaluation, and to move the profile.",
        results: &[
            ("octaves", "Each octave's value at the point, before it is weighted."),
            ("value", "Their weighted sum."),
            ("tone", "The point's place on the colour ramp, from 0 to 1, after bias and gain."),
            ("generator", "The seed, and the generator's next four numbers."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        use {Algorithm::*, Material::*};
        let one = |algorithm| Params { algorithm, octaves: 1, ..Params::default() };
        let of = |algorithm, material, octaves| Params { material, octaves, lattice: false, ..one(algorithm) };
        vec![
            Preset::new("octaves", "Four octaves", Params::default()),
            Preset::new("value", "Values on a lattice", one(Value)),
            Preset::new("gradient", "Gradients on a lattice", Params { gain: 0.65, ..one(Gradient) })
                .showing(Mistake::Linear)
                .showing(Mistake::SameOffset),
            Preset::new("waves", "Summed waves", of(Waves, Plain, 3)),
            Preset::new("wood", "Wood", Params { persistence: 0.35, cells: 4, ..of(Gradient, Wood, 3) }),
            Preset::new("marble", "Marble", of(Turbulence, Marble, 5)),
            Preset::new("cloud", "Cloud", Params { cells: 4, gain: 0.6, ..of(Gradient, Cloud, 6) }),
        ]
    }

    fn edit(params: &mut Params, edit: Edit) {
        if let Edit::Move { param: "point", to, .. } = edit {
            params.point = to.clamp(DVec2::ZERO, params.region().max);
        }
    }

    fn run(params: Params, _: &Cancel) -> Self {
        Self::following(params, None)
    }

    fn rerun(&self, params: Params, _: &Cancel) -> Self {
        let same = Params { point: self.params.point, lattice: self.params.lattice, ..params.clone() } == self.params;
        Self::following(params, same.then(|| self.layers.clone()))
    }

    fn progress(&self) -> f64 {
        self.layers.last().map_or(1.0, Layer::progress)
    }

    fn refined(&self, _: &Cancel) -> Option<Self> {
        let mut layers = self.layers.clone();
        layers.last_mut()?.paint_band();
        Some(Self::following(self.params.clone(), Some(layers)))
    }

    fn trace(&self) -> &Trace<Event> {
        &self.trace
    }

    fn pixels(&self) -> &PixelLog {
        &self.log
    }

    fn code(&self) -> Vec<&'static str> {
        words::code(&self.params)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        let (field, Params { point, octaves, .. }) = (&self.field, &self.params);
        let each: Vec<f64> = (0..*octaves).map(|k| field.octave(self.scaled(k), k, &mut Silent)).collect();
        Vars::default()
            .with("octaves", each)
            .with("value", field.sum(*point, *octaves, &mut Silent))
            .with("tone", field.tone(*point, *octaves, &mut Silent))
            .with("generator", field.table.drawn[..5].to_vec())
    }

    fn draw(&self, step: usize) -> Figure {
        picture::figure(self, step)
    }
}
