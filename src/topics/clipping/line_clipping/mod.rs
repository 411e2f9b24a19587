//! Which part of a line is inside the window?

mod answer;
mod ledger;
mod picture;
mod quiz;
mod words;

use crate::algo::line_clipping::{self, Border, Clipped, Event, Outcode, Rules, Segment};
use crate::algo::lines::pixels_between;
use crate::topics::prelude::*;

choice!(Algorithm {
    /// Gives each end four bits, and moves one end to one border at a time.
    CohenSutherland = "cohen-sutherland", "Cohen–Sutherland";
    /// Narrows the interval of the line's parameter t, and computes points only at the end.
    LiangBarsky = "liang-barsky", "Liang–Barsky";
});

choice!(BitOrder {
    /// Top is 1000, and left is 0001.
    Tbrl = "top-bottom-right-left", "Top, bottom, right, left";
    /// Top is 1000, and right is 0001.
    Tblr = "top-bottom-left-right", "Top, bottom, left, right";
    /// Bottom is 1000, and left is 0001.
    Btrl = "bottom-top-right-left", "Bottom, top, right, left";
    /// Left is 1000, and top is 0001.
    Lrbt = "left-right-bottom-top", "Left, right, bottom, top";
    /// Left is 1000, and bottom is 0001.
    Lrtb = "left-right-top-bottom", "Left, right, top, bottom";
    /// Right is 1000, and bottom is 0001.
    Rltb = "right-left-top-bottom", "Right, left, top, bottom";
});

choice!(ClipOrder {
    /// The borders are taken in the order in which their bits are written.
    HighBitFirst = "high-bit-first", "High bit first";
    /// The border of the last bit is taken first.
    LowBitFirst = "low-bit-first", "Low bit first";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// An end that has moved keeps its old outcode, so it is clipped to the same border for ever: the program hangs.
    StaleOutcode = "stale-outcode", "Outcode not recomputed";
    /// The test that rejects uses OR. A line vanishes whole as soon as either end leaves the window.
    OrForAnd = "or-for-and", "OR in place of AND";
    /// Intersections come from y = m·x + b. All is well until a line is vertical: m is infinite, and x comes out NaN.
    SlopeIntercept = "slope-intercept", "y = m·x + b";
    /// Liang–Barsky passes over a border with p = 0, so a level or vertical line outside the window is drawn.
    ParallelIgnored = "parallel-ignored", "Parallel case ignored";
});

params! {
    /// How the part inside is found. Both ways find the same part.
    algorithm: Algorithm = Algorithm::CohenSutherland;
    /// Where the line starts.
    p0: DVec2 = dvec2(-5.0, 1.0), label("p0");
    /// Where the line ends.
    p1: DVec2 = dvec2(19.0, 10.0), label("p1");
    /// The rectangle that is kept, as [xmin, ymin, xmax, ymax]. Its border is inside.
    window: Rect = Rect::new(0.0, 0.0, 10.0, 8.0);
    /// The border that each bit of an outcode stands for, from left to right.
    bit_order: BitOrder = BitOrder::Tbrl;
    /// The end of the outcode from which the borders are taken.
    clip_order: ClipOrder = ClipOrder::HighBitFirst;
    /// How many pixels of the framebuffer lie along one square of the grid.
    pixels_per_square: u32 = 3, within(1, 16);
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

pub struct LineClipping {
    params: Params,
    clipped: Clipped,
    viewport: Viewport,
    trace: Trace<Event>,
    log: PixelLog,
}

/// The algorithm's variables when a step has been taken.
#[derive(Clone, Copy)]
struct State {
    ends: Segment,
    codes: [Outcode; 2],
    interval: [f64; 2],
    rejected: bool,
}

impl Topic for LineClipping {
    const ABOUT: About = About {
        id: "line-clipping",
        title: "Line clipping",
        chapter: Chapter::Clipping,
        summary: "Which part of a line is inside the window?",
        hint: "Drag either end of the line, or a corner of the window. Click a crossing to go to its step.",
        results: &[
            ("segment", "The two ends of the part inside, in the direction p0 to p1; `null` if there is none."),
            ("outcodes", "The outcodes of p0 and p1, with their bits in the order of `bit_order`."),
            ("clips", "How many intersections were computed: points by Cohen–Sutherland, values of t by Liang–Barsky."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let line = |algorithm, p0: [i32; 2], p1: [i32; 2]| {
            let [p0, p1] = [p0, p1].map(|p| IVec2::from(p).as_dvec2());
            Params { algorithm, p0, p1, ..Params::default() }
        };
        use Algorithm::*;
        vec![
            Preset::new("crossing", "Straight across", Params::default())
                .showing(Mistake::StaleOutcode)
                .showing(Mistake::OrForAnd),
            Preset::new("four-clips", "Four clips", line(CohenSutherland, [-8, 9], [18, -1])),
            Preset::new("trivial-reject", "Rejected by one AND", line(CohenSutherland, [-5, 11], [14, 13])),
            Preset::new("near-miss", "A near miss", line(CohenSutherland, [-4, 6], [3, 13])),
            Preset::new("corner", "Touching a corner", line(CohenSutherland, [6, 11], [18, 2])),
            Preset::new("vertical", "Vertical", line(CohenSutherland, [3, -3], [3, 11]))
                .showing(Mistake::SlopeIntercept),
            Preset::new("interval", "The interval closes in", line(LiangBarsky, [-7, 10], [17, -2])),
            Preset::new("parallel", "Parallel and outside", line(LiangBarsky, [-4, 10], [14, 10]))
                .showing(Mistake::ParallelIgnored),
        ]
    }

    fn edit(params: &mut Params, edit: Edit) {
        match edit {
            Edit::Move { param: "p0", to, .. } => params.p0 = to,
            Edit::Move { param: "p1", to, .. } => params.p1 = to,
            Edit::Move { param: "window", index, to } => {
                params.window = Rect::around([to, params.window.corners()[(index + 2) % 4]]);
            }
            _ => {}
        }
    }

    fn run(params: Params, _: &Cancel) -> Self {
        let (line, window, order, mut trace) = (params.line(), params.window, params.order(), Trace::default());
        let rules = match params.mistake {
            Mistake::StaleOutcode => Rules { recode: false, ..Rules::RIGHT },
            Mistake::OrForAnd => Rules { shared: |a, b| a | b, ..Rules::RIGHT },
            Mistake::SlopeIntercept => Rules { crossing: line_clipping::crossing_by_slope, ..Rules::RIGHT },
            Mistake::None | Mistake::ParallelIgnored => Rules::RIGHT,
        };
        let clipped = match params.algorithm {
            Algorithm::CohenSutherland => line_clipping::cohen_sutherland(line, window, order, rules, &mut trace),
            Algorithm::LiangBarsky => {
                line_clipping::liang_barsky(line, window, order, params.mistake != Mistake::ParallelIgnored, &mut trace)
            }
        };
        if let Some(warning) = words::warning(&params, clipped, trace.events().contains(&Event::Stuck)) {
            trace.warn(warning);
        }

        let viewport = params.viewport();
        let mut log = PixelLog::new(viewport.size).with_ids();
        if let Some(segment) = clipped.segment.filter(|ends| ends.iter().all(|p| p.is_finite())) {
            // A point on the top or right border falls in a pixel that is outside the window: take the one inside.
            let last = (viewport.place(window.max) - 1e-6).floor().as_ivec2().max(viewport.pixel(window.min));
            let [from, to] = segment.map(|p| match viewport.pixel(p) {
                pixel if window.contains(p) => pixel.min(last),
                pixel => pixel.clamp(IVec2::NEG_ONE, viewport.size.as_ivec2()),
            });
            for pixel in pixels_between(from, to) {
                log.write(trace.len(), Write::pixel(pixel, color::INK).of(0));
            }
        }
        Self { params, clipped, viewport, trace, log }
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
        #[derive(Serialize)]
        struct Outcome {
            segment: Option<[[f64; 2]; 2]>,
            outcodes: [String; 2],
            clips: usize,
        }
        Outcome {
            segment: self.clipped.segment.map(|ends| ends.map(|p| p.to_array())),
            outcodes: self.state(0).codes.map(|code| self.params.written(code)),
            clips: self.clipped.clips,
        }
    }

    fn answer(&self) -> Expected {
        answer::of(self)
    }

    fn draw(&self, step: usize) -> Figure {
        let below = match self.params.algorithm {
            Algorithm::CohenSutherland => [ledger::bits(self, step).into(), ledger::clips(self, step).into()],
            Algorithm::LiangBarsky => [ledger::interval(self, step).into(), ledger::borders(self, step).into()],
        };
        let below = Figure::Row(below.map(|pane| (1.0, pane)).into());
        Figure::Column(vec![(2.4, picture::plane(self, step).into()), (1.0, below)])
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        let center = self.viewport.region.min + (pixel.as_dvec2() + 0.5) * self.viewport.pixel_size();
        let (code, delta) = (Outcode::of(center, self.params.window), self.params.p1 - self.params.p0);
        let t = if delta == DVec2::ZERO { 0.0 } else { (center - self.params.p0).dot(delta) / delta.length_squared() };
        Vars::default().with("centre", center).with("outcode", self.params.written(code)).with("nearest t", t)
    }
}

impl LineClipping {
    /// Step 0 is before the first.
    fn state(&self, step: usize) -> State {
        let line = self.params.line();
        let codes = line.map(|p| Outcode::of(p, self.params.window));
        let mut state = State { ends: line, codes, interval: [0.0, 1.0], rejected: false };
        for event in &self.trace.events()[..step] {
            match *event {
                Event::Clip { end, to, code, .. } => (state.ends[end], state.codes[end]) = (to, code),
                Event::Test { verdict } => state.rejected = verdict == line_clipping::Verdict::Reject,
                Event::Parallel { rejected, .. } | Event::Meet { rejected: rejected @ true, .. } => {
                    state.rejected = rejected
                }
                Event::Meet { interval, .. } => state.ends = interval.map(|t| self.params.at(t)),
                Event::Done => {
                    state.ends = self.clipped.segment.unwrap_or(state.ends);
                    state.rejected = self.clipped.segment.is_none();
                }
                Event::Encode { .. } | Event::Begin | Event::Stuck => {}
            }
            if let Event::Meet { interval, .. } = *event {
                state.interval = interval;
            }
        }
        state
    }

    /// Each event with its step.
    fn steps(&self) -> impl Iterator<Item = (usize, Event)> {
        (1..).zip(self.trace.events().iter().copied())
    }
}

impl Params {
    fn line(&self) -> Segment {
        [self.p0, self.p1]
    }

    fn at(&self, t: f64) -> DVec2 {
        self.p0.lerp(self.p1, t)
    }

    fn bits(&self) -> [Border; 4] {
        use Border::*;
        match self.bit_order {
            BitOrder::Tbrl => Border::ALL,
            BitOrder::Tblr => [Top, Bottom, Left, Right],
            BitOrder::Btrl => [Bottom, Top, Right, Left],
            BitOrder::Lrbt => [Left, Right, Bottom, Top],
            BitOrder::Lrtb => [Left, Right, Top, Bottom],
            BitOrder::Rltb => [Right, Left, Top, Bottom],
        }
    }

    /// The order of clipping.
    fn order(&self) -> [Border; 4] {
        let mut order = self.bits();
        if self.clip_order == ClipOrder::LowBitFirst {
            order.reverse();
        }
        order
    }

    fn written(&self, code: Outcode) -> String {
        code.written(self.bits())
    }

    /// Holds the line and some of all nine regions, with pixels that divide the squares of the grid.
    fn viewport(&self) -> Viewport {
        let regions = self.window.grown(0.2 * self.window.size().max_element());
        let points = [self.p0, self.p1, regions.min, regions.max];
        let coarse = Viewport::covering(points, 1);
        let squares = (coarse.pixel_size() / coarse.grid).round() as u32;
        Viewport::covering(points, squares * self.pixels_per_square)
    }
}
