//! Which pixels best stand for a circle, or an ellipse?

mod answer;
mod picture;
mod quiz;
mod words;

use std::collections::HashSet;

use super::stroke::Decision;
use crate::algo::circles::{self, Ellipse, Event, Region, Symmetry};
use crate::topics::prelude::*;

/// It keeps the list of pixels to about half a million.
const MAX_RADIUS: i32 = 100_000;

choice!(Algorithm {
    /// Walks one octant of a circle, and mirrors it seven times.
    Circle = "midpoint-circle", "Midpoint circle";
    /// Walks one quadrant of an ellipse, in a flat region and then a steep one, and mirrors it three times.
    Ellipse = "midpoint-ellipse", "Midpoint ellipse";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// The equation is solved for y in every column. The top and bottom are right, but the steep sides have gaps.
    OneYPerX = "one-y-per-x", "One y for each x";
    /// x leads until it reaches the radius. Where the curve is steeper than 45°, the pixels leave it along straight
    /// diagonals. A small circle grows thick there, and a large one grows spurs.
    PastTheDiagonal = "past-the-diagonal", "Running past the diagonal";
    /// The ellipse changes region by its slope alone, and stops as soon as y is 0. A thin one loses its tips if it is
    /// wide, and has blunt ones if it is tall.
    BluntTips = "blunt-tips", "No care for thin tips";
});

params! {
    /// The curve, and the rule that chooses its pixels.
    algorithm: Algorithm = Algorithm::Circle;
    /// The pixel at the centre.
    center: IVec2 = ivec2(12, 12), label("Centre");
    /// The circle's radius in pixels, at most 100,000.
    radius: i32 = 10, range(0, 40), limits(0, MAX_RADIUS), when(|p| p.algorithm == Algorithm::Circle);
    /// Half the ellipse's width, a, at most 100,000.
    radius_x: i32 = 11, label("Half-width a"), range(0, 40), limits(0, MAX_RADIUS),
        when(|p| p.algorithm == Algorithm::Ellipse);
    /// Half the ellipse's height, b, at most 100,000.
    radius_y: i32 = 7, label("Half-height b"), range(0, 40), limits(0, MAX_RADIUS),
        when(|p| p.algorithm == Algorithm::Ellipse);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(25, 25), range(6, 128), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Params {
    fn radii(&self) -> IVec2 {
        match self.algorithm {
            Algorithm::Circle => IVec2::splat(self.radius),
            Algorithm::Ellipse => ivec2(self.radius_x, self.radius_y),
        }
    }

    fn symmetry(&self) -> Symmetry {
        let by_octants = self.algorithm == Algorithm::Circle && self.mistake != Mistake::OneYPerX;
        if by_octants { Symmetry::Eightfold } else { Symmetry::Fourfold }
    }

    /// The pixels that one offset from the centre stands for.
    fn images(&self, at: IVec2) -> impl Iterator<Item = IVec2> + use<> {
        let center = self.center;
        self.symmetry().images(at).map(move |image| center + image)
    }

    /// The whole curve of which `arc` is a part, in drawing order and with no pixel twice.
    fn mirrored(&self, arc: &[IVec2]) -> Vec<IVec2> {
        let mut seen = HashSet::new();
        let fresh = arc.iter().filter(|&&at| seen.insert(self.symmetry().representative(at)));
        fresh.flat_map(|&at| self.images(at)).collect()
    }

    /// How far an offset from the centre is from the ideal curve, along its row or its column, whichever is less.
    fn error(&self, at: IVec2) -> f64 {
        let (at, radii) = (at.as_dvec2().abs(), self.radii().as_dvec2());
        let along = |i: usize| {
            let share = if at[1 - i] == 0.0 { 0.0 } else { at[1 - i] / radii[1 - i] };
            (share <= 1.0).then(|| (at[i] - radii[i] * (1.0 - share * share).sqrt()).abs())
        };
        if radii.min_element() == 0.0 || at.cmpgt(radii).all() {
            return (at - radii).max(DVec2::ZERO).length();
        }
        (0..2).filter_map(along).fold(f64::INFINITY, f64::min)
    }

    fn worst_error(&self, arc: &[IVec2]) -> f64 {
        arc.iter().map(|&at| self.error(at)).fold(0.0, f64::max)
    }

    /// The curve, with a margin of one pixel in a framebuffer that just holds it.
    fn framed(algorithm: Algorithm, radii: IVec2) -> Self {
        let params = Self { algorithm, center: radii + 1, resolution: (2 * radii + 3).as_uvec2(), ..Self::default() };
        match algorithm {
            Algorithm::Circle => Self { radius: radii.x, ..params },
            Algorithm::Ellipse => Self { radius_x: radii.x, radius_y: radii.y, ..params },
        }
    }
}

pub struct Circles {
    params: Params,
    /// The pixels that were computed, as offsets from the centre.
    arc: Vec<IVec2>,
    drawn: Vec<IVec2>,
    trace: Trace<Event>,
    log: PixelLog,
}

impl Topic for Circles {
    const ABOUT: About = About {
        id: "circles",
        title: "Circles and ellipses",
        chapter: Chapter::Pixels,
        summary: "How little work does it take to draw a circle?",
        hint: "Drag the centre, or a square handle to change a radius. Click a dot in the plot to go to its step.",
        results: &[
            ("pixels", "The pixels in drawing order, each once, those outside the framebuffer too."),
            ("arc", "The pixels that were computed rather than mirrored, as offsets from the centre."),
            ("decisions", "Each value of d that was tested."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let circle = |r| Params::framed(Algorithm::Circle, IVec2::splat(r));
        let ellipse = |a, b| Params::framed(Algorithm::Ellipse, ivec2(a, b));
        let thin = |a, b| Params { center: ivec2(13, 13), resolution: uvec2(27, 27), ..ellipse(a, b) };
        vec![
            Preset::new("radius-ten", "Radius 10", Params::default())
                .showing(Mistake::OneYPerX)
                .showing(Mistake::PastTheDiagonal),
            Preset::new("small", "Small, and crossing the diagonal", circle(5)),
            Preset::new("large", "Large: an eighth of the work", circle(30)),
            Preset::new("ellipse", "An ellipse's two regions", ellipse(8, 6)),
            Preset::new(
                "thin",
                "Thin and wide",
                Params { center: ivec2(17, 6), resolution: uvec2(35, 13), ..ellipse(16, 1) },
            )
            .showing(Mistake::BluntTips),
            Preset::new("tall", "Thin and tall", thin(1, 12)),
        ]
    }

    fn edit(params: &mut Params, edit: Edit) {
        let Edit::Move { param, to, .. } = edit else { return };
        let reach = to - params.center.as_dvec2();
        match param {
            "center" => params.center = to.round().as_ivec2(),
            "radius" => params.radius = reach.length().round() as i32,
            "radius_x" => params.radius_x = reach.x.abs().round() as i32,
            "radius_y" => params.radius_y = reach.y.abs().round() as i32,
            _ => {}
        }
    }

    fn run(params: Params, _: &Cancel) -> Self {
        let (mut trace, mut log) = (Trace::default(), PixelLog::new(params.resolution).with_ids());
        let arc = walk(
            &params,
            &mut trace.watched(|step, event: &Event| {
                for pixel in event.plotted().into_iter().flat_map(|at| params.images(at)) {
                    log.write(step, Write::pixel(pixel, color::INK).of(0));
                }
            }),
        );
        match params.radii().to_array() {
            [0, 0] => trace.warn("With no radius, the curve shrinks to the one pixel at its centre."),
            [0, _] | [_, 0] => trace.warn("One radius is 0, so the ellipse is a straight line."),
            _ => {}
        }
        if (params.algorithm, params.mistake) == (Algorithm::Circle, Mistake::BluntTips) {
            trace.warn("Only an ellipse has tips, so this mistake changes nothing in a circle.");
        }
        Self { drawn: params.mirrored(&arc), params, arc, trace, log }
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
            pixels: Vec<[i32; 2]>,
            arc: Vec<[i32; 2]>,
            decisions: Vec<f64>,
        }
        // The trace is capped, so the decisions come from a walk of their own.
        let mut decisions = Vec::new();
        walk(
            &self.params,
            &mut Trace::default().watched(|_, event: &Event| {
                if let Event::Decide { d, .. } = event {
                    decisions.push(*d);
                }
            }),
        );
        let listed = |pixels: &[IVec2]| pixels.iter().map(IVec2::to_array).collect();
        Outcome { pixels: listed(&self.drawn), arc: listed(&self.arc), decisions }
    }

    fn answer(&self) -> Expected {
        answer::of(self)
    }

    fn draw(&self, step: usize) -> Figure {
        picture::figure(self, step)
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        let at = pixel - self.params.center;
        Vars::default().with("from the centre", at).with("off the curve by", self.params.error(at))
    }
}

fn walk(params: &Params, tracer: &mut impl Tracer<Event>) -> Vec<IVec2> {
    let (r, ellipse) = (params.radius, Ellipse::new(params.radii()));
    match (params.algorithm, params.mistake) {
        (_, Mistake::OneYPerX) => circles::by_columns(params.radii(), tracer),
        (Algorithm::Circle, Mistake::PastTheDiagonal) => circles::midpoint_circle_while(r, |x, _| x < r, tracer),
        (Algorithm::Circle, _) => circles::midpoint_circle(r, tracer),
        (_, Mistake::PastTheDiagonal) => {
            circles::midpoint_ellipse_with(ellipse, |e, x, y| x < e.a && y > 0, true, tracer)
        }
        (_, Mistake::BluntTips) => circles::midpoint_ellipse_with(ellipse, Ellipse::slopes_gently, false, tracer),
        (_, Mistake::None) => circles::midpoint_ellipse(ellipse, tracer),
    }
}

/// The choice that an event made, if any, with the centre at `center`.
fn decision(event: Event, center: IVec2) -> Option<Decision> {
    let Event::Decide { at, region, diagonal, .. } = event else { return None };
    let (along, across) = if region == Region::Flat { (IVec2::X, IVec2::NEG_Y) } else { (IVec2::NEG_Y, IVec2::X) };
    Some(Decision { pixel: center + at, diagonal, along, across })
}
