//! How can a shape have detail at every scale?

mod picture;
mod quiz;
mod sponge;
mod words;

use std::sync::Arc;

use glam::IVec3;

use crate::algo::fractals::{self, Event, Shape, boxes};
use crate::framebuffer::Framebuffer;
use crate::mesh::{Mesh, Polygons};
use crate::random::Random;
use crate::topics::prelude::*;

/// The framebuffer's side: a pixel for each square of the finest carpet.
const SIDE: i32 = 243;

choice!(Algorithm {
    /// Raises a peak on the middle third of each segment.
    Koch = "koch", "Koch curve";
    /// Removes a ninth of each square.
    Carpet = "carpet", "Sierpinski carpet";
    /// Drills through each cube three ways, which makes Menger's sponge.
    Cube = "cube", "Sierpinski cube";
    /// Moves the middle of each segment up or down at random.
    Midpoint = "midpoint", "Midpoint displacement";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// The shortest segments are displaced as far as the longest, so the ridge drowns in spikes.
    NotScaled = "not-scaled", "Displacement not scaled down";
    /// Koch's peaks point to the right of each segment, not the left, so the curve hangs upside down.
    WrongSide = "wrong-side", "Normal on the wrong side";
});

params! {
    /// The rule that is applied to each piece.
    algorithm: Algorithm = Algorithm::Koch;
    /// How often the rule is applied: at most 7 times for Koch, 5 for the carpet, 3 for the cube and 12 for midpoints.
    generations: u32 = 5, within(0, 12), range_from(|p| (0.0, p.algorithm.most().into()));
    /// The tip that is raised on a segment from (0, 0) to (1, 0); x is from 0.25 to 0.75, and y within ±0.45.
    peak: DVec2 = dvec2(0.5, 3f64.sqrt() / 6.0), when(|p| p.algorithm == Algorithm::Koch);
    /// The column and row, from 0 to 2, of the ninth that is removed.
    hole: IVec2 = ivec2(1, 1), limits(0, 2), when(|p| p.algorithm == Algorithm::Carpet);
    /// The heights of the two ends, as shares of the base.
    ends: [f64; 2] = [0.0, 0.0], limits(-0.5, 0.5), when(Params::is_random);
    /// The greatest displacement of the first generation, as a share of the base.
    reach: f64 = 0.2, within(0.0, 0.5), when(Params::is_random);
    /// What the reach is multiplied by after each generation.
    roughness: f64 = 0.6, within(0.3, 0.9), when(|p| p.is_random() && p.mistake != Mistake::NotScaled);
    /// Chooses the displacements.
    seed: u32 = 2, range(1, 100), limits(0, 1_000_000), when(Params::is_random);
    /// The length of the base, in the units in which the shape is measured.
    size: f64 = 1.0, range(1, 81), limits(0.001, 1000.0);
    /// Which of the counted grids is drawn; 0 for none. Each is three times as fine as the last, or twice for midpoints.
    grid: u32 = 3, within(0, 8), range_from(|p| (0.0, p.levels().into()));
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Algorithm {
    fn most(self) -> u32 {
        match self {
            Self::Koch => 7,
            Self::Carpet => 5,
            Self::Cube => sponge::FINEST as u32,
            Self::Midpoint => 12,
        }
    }

    fn quantity(self) -> &'static str {
        match self {
            Self::Koch | Self::Midpoint => "length",
            Self::Carpet => "area",
            Self::Cube => "volume",
        }
    }

    fn piece(self) -> &'static str {
        match self {
            Self::Koch | Self::Midpoint => "segment",
            Self::Carpet => "square",
            Self::Cube => "cube",
        }
    }
}

impl Params {
    fn is_random(&self) -> bool {
        self.algorithm == Algorithm::Midpoint
    }

    /// The finest grid that is counted. A ridge needs several points in each column to show how far it swings.
    fn levels(&self) -> u32 {
        self.generations.saturating_sub(if self.is_random() { 3 } else { 0 }).clamp(2, 8)
    }

    /// How many boxes of a grid span the base.
    fn across(&self, level: u32) -> i32 {
        if self.is_random() { 1 << level } else { 3i32.pow(level) }
    }

    fn ratio(&self) -> f64 {
        if self.mistake == Mistake::NotScaled { 1.0 } else { self.roughness }
    }

    /// The random numbers, in tenths so that they can be followed by hand.
    fn dice(&self) -> impl FnMut() -> f64 + use<> {
        let mut random = Random::new(self.seed.into());
        move || f64::from(random.whole(-10, 10)) / 10.0
    }

    /// The dimension that the rule would give if it went on for ever.
    fn dimension(&self) -> f64 {
        let third = 1.0 / 3.0;
        let [left, right] = [third, 2.0 * third].map(|x| self.peak.distance(dvec2(x, 0.0)));
        match self.algorithm {
            Algorithm::Koch => fractals::similarity_dimension(&[third, left, right, third]),
            Algorithm::Carpet => fractals::similarity_dimension(&[third; 8]),
            Algorithm::Cube => fractals::similarity_dimension(&[third; 20]),
            Algorithm::Midpoint if self.reach == 0.0 => 1.0,
            Algorithm::Midpoint => (2.0 + self.ratio().log2()).max(1.0),
        }
    }
}

/// The boxes that a shape touches on each grid.
struct Counts {
    boxes: Vec<usize>,
    logs: Vec<DVec2>,
    /// The coarse grids say little about the detail, so the line is fitted from this one on.
    first: usize,
    slope: f64,
}

impl Counts {
    fn of(shape: &Shape, params: &Params, tracer: &mut impl Tracer<Event>) -> Self {
        let grids = (0..=params.levels()).map(|level| params.across(level));
        let boxes: Vec<_> = grids.clone().map(|n| boxes::touched(shape, n).len()).collect();
        let logs: Vec<_> = grids.zip(&boxes).map(|(n, &count)| dvec2(n.into(), count as f64).map(f64::log10)).collect();
        let first = params.levels().div_ceil(2) as usize;
        Self { slope: boxes::slope(&logs[first..], tracer), boxes, logs, first }
    }
}

pub struct Fractals {
    params: Params,
    shapes: Vec<Shape>,
    counts: Counts,
    /// The triangles of the finest sponge, which are left to `refined`.
    finest: Option<Arc<Mesh>>,
    trace: Trace<Event>,
    log: PixelLog,
}

impl Fractals {
    fn generation(&self, step: usize) -> usize {
        step.clamp(1, self.shapes.len()) - 1
    }
}

/// The shape from the front. A curve's base lies across the middle.
fn silhouette(shape: &Shape) -> Arc<Framebuffer> {
    let mut picture = Framebuffer::new(UVec2::splat(SIDE as u32));
    let mut fill = |min: IVec2, side: i32| {
        for y in 0..side {
            if let Some(start) = picture.index(min + ivec2(0, y)) {
                picture.color[start..][..side as usize].fill(color::SERIES[0]);
            }
        }
    };
    match shape {
        Shape::Curve(_) => boxes::touched(shape, SIDE).iter().for_each(|b| fill(ivec2(b.x, b.y + SIDE / 2), 1)),
        Shape::Cells { cells, across, .. } => {
            cells.iter().for_each(|cell| fill(cell.truncate() * SIDE / *across, SIDE / across));
        }
    }
    Arc::new(picture)
}

impl Topic for Fractals {
    const ABOUT: About = About {
        id: "fractals",
        title: "Fractals",
        chapter: Chapter::Procedural,
        summary: "How can a shape have detail at every scale?",
        hint: "Drag the peak, the hole or the ends to change the rule. Slide the square on the plot to see other boxes.",
        results: &[
            ("pieces", "The number of segments, squares or cubes in the last generation."),
            ("measure", "Their length, area or volume."),
            ("boxes", "How many boxes the last generation touches on each grid, the coarsest first."),
            ("slope", "The box-counting dimension, fitted to the finer half of the grids."),
            ("dimension", "The dimension that theory gives for endless generations, if the pieces do not overlap."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        use Algorithm::*;
        let of = |algorithm, generations, grid| Params { algorithm, generations, grid, ..Params::default() };
        vec![
            Preset::new("koch", "The Koch curve", Params::default()).showing(Mistake::WrongSide),
            Preset::new("leaning", "A leaning peak", Params { peak: dvec2(0.38, 0.34), ..of(Koch, 6, 0) }),
            Preset::new("carpet", "Sierpinski's carpet", of(Carpet, 4, 0)),
            Preset::new("sponge", "Menger's sponge", of(Cube, 3, 1)),
            Preset::new("ridge", "A mountain ridge", of(Midpoint, 9, 0)).showing(Mistake::NotScaled),
            Preset::new("crags", "A rougher ridge", Params { roughness: 0.75, reach: 0.12, ..of(Midpoint, 10, 5) }),
        ]
    }

    fn reconcile(params: &mut Params, given: &dyn Fn(&str) -> bool) -> Result<()> {
        let most = params.algorithm.most();
        if params.generations > most && given("generations") {
            refuse!("parameter `generations`: at most {most} for this algorithm, not {}", params.generations);
        }
        params.generations = params.generations.min(most);
        if !picture::PEAKS.contains(params.peak) {
            refuse!("parameter `peak`: x must be from 0.25 to 0.75, and y from −0.45 to 0.45");
        }
        Ok(())
    }

    fn edit(params: &mut Params, edit: Edit) {
        let Edit::Move { param, index, to } = edit else { return };
        match param {
            "peak" => params.peak = to.clamp(picture::PEAKS.min, picture::PEAKS.max),
            "hole" => params.hole = (3.0 * to).as_ivec2().clamp(IVec2::ZERO, IVec2::splat(2)),
            "ends" => params.ends[index] = to.y.clamp(-0.5, 0.5),
            _ => {
                // The grids lie far apart on the plot, so a short pull is enough to reach the next.
                let from = f64::from(params.grid.min(params.levels()));
                let pull = to.x / f64::from(params.across(1)).log10() - from;
                params.grid = ((from + pull + 0.25 * pull.signum()).round() as u32).min(params.levels());
            }
        }
    }

    fn run(params: Params, _: &Cancel) -> Self {
        let (mut trace, n) = (Trace::default(), params.generations);
        let side = dvec2(1.0, if params.mistake == Mistake::WrongSide { -1.0 } else { 1.0 });
        let shapes = match params.algorithm {
            Algorithm::Koch => fractals::koch(params.peak * side, n, &mut trace),
            Algorithm::Carpet => fractals::carve(2, params.hole.extend(0), n, &mut trace),
            Algorithm::Cube => fractals::carve(3, IVec3::ONE, n, &mut trace),
            Algorithm::Midpoint => {
                fractals::displace(params.ends, (params.reach, params.ratio()), n, params.dice(), &mut trace)
            }
        };
        let counts = Counts::of(&shapes[n as usize], &params, &mut trace);
        let applies = match params.mistake {
            Mistake::None => true,
            Mistake::NotScaled => params.is_random(),
            Mistake::WrongSide => params.algorithm == Algorithm::Koch,
        };
        if !applies {
            trace.warn("This mistake belongs to another rule, so it changes nothing here.");
        }
        let mut log = PixelLog::new(UVec2::splat(SIDE as u32));
        shapes.iter().zip(1..).for_each(|(shape, step)| log.write(step, Write::picture(silhouette(shape))));
        Self { params, shapes, counts, finest: None, trace, log }
    }

    fn rerun(&self, params: Params, cancel: &Cancel) -> Self {
        Self { finest: self.finest.clone(), ..Self::run(params, cancel) }
    }

    fn progress(&self) -> f64 {
        let has_finest = self.params.algorithm == Algorithm::Cube && self.shapes.len() > sponge::FINEST;
        if has_finest && self.finest.is_none() { 0.5 } else { 1.0 }
    }

    fn refined(&self, cancel: &Cancel) -> Option<Self> {
        let finest = sponge::triangles(self.shapes.get(sponge::FINEST)?)?;
        Some(Self { finest: Some(finest), ..Self::run(self.params.clone(), cancel) })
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
        let last = &self.shapes[self.shapes.len() - 1];
        Vars::default()
            .with("pieces", last.pieces())
            .with("measure", last.measure(self.params.size))
            .with("boxes", self.counts.boxes.clone())
            .with("slope", self.counts.slope)
            .with("dimension", self.params.dimension())
    }

    fn draw(&self, step: usize) -> Figure {
        picture::figure(self, step)
    }

    fn mesh(&self, step: usize) -> Option<Polygons> {
        sponge::skin(&self.shapes[self.generation(step)])
    }
}
