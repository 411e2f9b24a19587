//! Which pixels best stand for a straight line?

mod answer;
mod code;
mod picture;
mod quiz;
mod words;

use crate::algo::lines::{self, Event, Octant, Tie};
use crate::topics::prelude::*;

choice!(Algorithm {
    /// Steps along the line in equal parts, and rounds each point.
    Dda = "dda", "DDA";
    /// Keeps an error term in whole numbers, and tests its sign.
    Bresenham = "bresenham", "Bresenham";
    /// Tests the line's equation at the midpoint between two candidates.
    Midpoint = "midpoint", "Midpoint";
    /// Shares the ink between two pixels, to smooth the staircase: antialiasing.
    Wu = "wu", "Wu";
});

choice!(TieRule {
    /// The pixel with the greater coordinate, so that either end gives the same pixels.
    Higher = "higher", "Higher pixel";
    /// The pixel with the smaller coordinate, so that either end gives the same pixels.
    Lower = "lower", "Lower pixel";
    /// The diagonal step, as in books that test d < 0.
    Diagonal = "diagonal", "Step diagonally";
    /// The straight step, as in books that test d ≤ 0.
    Straight = "straight", "Step straight on";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// The line is never mirrored. A steep one comes out at 45° or full of gaps, a falling one comes out level, and
    /// one that runs leftwards stops at its first pixel.
    FirstOctantOnly = "first-octant-only", "First octant only";
    /// DDA cuts off the fraction where it should round, so the pixels hang up to a whole pixel to one side of the line.
    Truncate = "truncate", "Truncate, not round";
    /// The decision variable starts at 0, so every stair comes too early or too late: the pixels lean to one side.
    ErrorFromZero = "error-from-zero", "Error term starts at 0";
});

params! {
    /// The rule that chooses the pixels.
    algorithm: Algorithm = Algorithm::Bresenham;
    /// The pixel at whose centre the line starts.
    p0: IVec2 = ivec2(1, 1), label("p0");
    /// The pixel at whose centre the line ends.
    p1: IVec2 = ivec2(17, 8), label("p1");
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(19, 11), range(6, 128), logarithmic();
    /// Which pixel wins when the line passes exactly half way between two.
    tie: TieRule = TieRule::Higher, when(|p| p.algorithm != Algorithm::Wu);
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

pub struct Lines {
    params: Params,
    octant: Octant,
    tie: Tie,
    /// Each pixel with its coverage, in drawing order.
    drawn: Vec<(IVec2, f64)>,
    trace: Trace<Event>,
    log: PixelLog,
}

impl Topic for Lines {
    const ABOUT: About = About {
        id: "lines",
        title: "Lines",
        chapter: Chapter::Pixels,
        summary: "Which pixels best stand for a straight line?",
        hint: "Drag either end of the line. Click a pixel to inspect it, or a dot in the plot to go to its step.",
        results: &[
            ("pixels", "The pixels in drawing order, those outside the framebuffer too."),
            ("coverage", "For `wu` only: each pixel's share of the ink."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let line = |algorithm, p0, p1, resolution| Params { algorithm, p0, p1, resolution, ..Params::default() };
        let small = uvec2(19, 11);
        use Algorithm::*;
        vec![
            Preset::new("gentle-slope", "Gentle slope", Params::default()),
            Preset::new(
                "textbook",
                "(20, 10) to (30, 18)",
                line(Bresenham, ivec2(20, 10), ivec2(30, 18), uvec2(34, 21)),
            )
            .showing(Mistake::ErrorFromZero),
            Preset::new("steep", "Steep", line(Bresenham, ivec2(6, 1), ivec2(11, 13), uvec2(22, 15)))
                .showing(Mistake::FirstOctantOnly),
            Preset::new("ties", "Backwards, with ties", line(Midpoint, ivec2(17, 1), ivec2(1, 9), small)),
            Preset::new("rounding", "DDA's rounding", line(Dda, ivec2(1, 2), ivec2(16, 8), small))
                .showing(Mistake::Truncate),
            Preset::new("smooth", "Smoothed by Wu", line(Wu, ivec2(1, 3), ivec2(17, 7), small)),
        ]
    }

    fn edit(params: &mut Params, edit: Edit) {
        match edit {
            Edit::Move { param: "p0", to, .. } => params.p0 = to.round().as_ivec2(),
            Edit::Move { param: "p1", to, .. } => params.p1 = to.round().as_ivec2(),
            _ => {}
        }
    }

    fn run(params: Params, _: &Cancel) -> Self {
        let octant = match params.mistake {
            Mistake::FirstOctantOnly => Octant::assumed_first(params.p0, params.p1),
            _ => Octant::of(params.p0, params.p1),
        };
        let tie = match params.tie {
            TieRule::Higher => Tie::Higher,
            TieRule::Lower => Tie::Lower,
            TieRule::Diagonal => Tie::Diagonal,
            TieRule::Straight => Tie::Straight,
        };
        let (mut trace, mut log) = (Trace::default(), PixelLog::new(params.resolution).with_ids());
        let drawn = rasterize(
            &params,
            octant,
            tie,
            &mut trace.watched(|step, event| {
                for (pixel, coverage) in inked(event) {
                    log.write(step, Write::pixel(pixel, color::faded(color::INK, coverage)).of(0));
                }
            }),
        );
        match (params.mistake, params.algorithm) {
            (Mistake::Truncate, Algorithm::Dda)
            | (Mistake::ErrorFromZero, Algorithm::Bresenham | Algorithm::Midpoint) => {}
            (Mistake::Truncate, other) => {
                trace.warn(format!("Only DDA rounds, so this mistake cannot be made in {other}."))
            }
            (Mistake::ErrorFromZero, other) => {
                trace.warn(format!("{other} has no error term, so this mistake changes nothing."))
            }
            _ => {}
        }
        Self { params, octant, tie, drawn, trace, log }
    }

    fn trace(&self) -> &Trace<Event> {
        &self.trace
    }

    fn pixels(&self) -> &PixelLog {
        &self.log
    }

    fn code(&self) -> Vec<&'static str> {
        code::code(self)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        #[derive(Serialize)]
        struct Outcome {
            pixels: Vec<[i32; 2]>,
            #[serde(skip_serializing_if = "Option::is_none")]
            coverage: Option<Vec<f64>>,
        }
        let (pixels, coverage) = self.drawn.iter().map(|(pixel, coverage)| (pixel.to_array(), coverage)).unzip();
        Outcome { pixels, coverage: (self.params.algorithm == Algorithm::Wu).then_some(coverage) }
    }

    fn answer(&self) -> Expected {
        answer::of(self)
    }

    fn draw(&self, step: usize) -> Figure {
        Figure::Column(vec![(3.1, picture::grid(self, step).into()), (1.2, picture::plot(self, step).into())])
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        let coverage = self.drawn.iter().find(|(drawn, _)| *drawn == pixel).map_or(0.0, |(_, coverage)| *coverage);
        Vars::default().with("coverage", coverage).with("off the line by", self.offset(pixel).abs())
    }
}

impl Lines {
    /// How far a pixel's centre is from the ideal line, measured along the axis on which the line is shorter.
    fn offset(&self, pixel: IVec2) -> f64 {
        let (from, line) = (self.params.p0, Octant::of(self.params.p0, self.params.p1));
        let (x, y) = (f64::from((pixel - from).dot(line.along)), f64::from((pixel - from).dot(line.across)));
        (y - x * f64::from(line.dy) / f64::from(line.dx.max(1))) * f64::from(line.across.element_sum())
    }
}

fn rasterize(params: &Params, line: Octant, tie: Tie, tracer: &mut impl Tracer<Event>) -> Vec<(IVec2, f64)> {
    let halves_up = line.tie_goes_diagonally(tie) == (line.across.element_sum() > 0);
    let pixels = match (params.algorithm, params.mistake) {
        (Algorithm::Wu, _) => return lines::wu(line, tracer),
        (Algorithm::Dda, Mistake::Truncate) => lines::dda(line, DVec2::trunc, tracer),
        (Algorithm::Dda, _) => lines::dda(line, |p| lines::nearest(p, halves_up), tracer),
        (Algorithm::Bresenham, Mistake::ErrorFromZero) => lines::bresenham_from(0, line, tie, tracer),
        (Algorithm::Bresenham, _) => lines::bresenham(line, tie, tracer),
        (Algorithm::Midpoint, Mistake::ErrorFromZero) => lines::midpoint_from(0.0, line, tie, tracer),
        (Algorithm::Midpoint, _) => lines::midpoint(line, tie, tracer),
    };
    pixels.into_iter().map(|pixel| (pixel, 1.0)).collect()
}

/// The pixels that an event gives ink to, with their coverage.
fn inked(event: &Event) -> impl Iterator<Item = (IVec2, f64)> + use<> {
    let none = (IVec2::ZERO, 0.0);
    let pixels = match *event {
        Event::Start { pixel } | Event::Decide { pixel, .. } | Event::Round { pixel, .. } => [(pixel, 1.0), none],
        Event::Share { pixels, fraction, .. } => [(pixels[0], 1.0 - fraction), (pixels[1], fraction)],
        Event::Done => [none; 2],
    };
    pixels.into_iter().filter(|(_, coverage)| *coverage > 0.0)
}
