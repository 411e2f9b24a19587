//! How do a few points make a smooth curve?

mod picture;
mod quiz;
mod words;

use super::controls::{self, is_rational, listed, nearest, points_of, tidy, weighted};
use super::outline::{MAX_HALVED_DEGREE, Outline, Pieces};
use super::panes::{self, T_ON_CURVE};
use crate::algo::curves::{self, Event, Ladder, Piece, Weighted};
use crate::params::{MAX_COORDINATE, MAX_LIST};
use crate::topics::prelude::*;

choice!(Algorithm {
    /// Interpolates between neighbouring points until one is left.
    DeCasteljau = "de-casteljau", "De Casteljau";
    /// Adds up the points, each times its Bernstein polynomial.
    Bernstein = "bernstein", "Bernstein";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// The shares add up to less than 1. The ends are right, but between them the curve sags towards the origin.
    NoBinomials = "no-binomials", "Binomials left out";
    /// The points are multiplied by their weights and never divided again. A light point drags the curve towards the
    /// origin, and a heavy one throws it outwards.
    NoDivide = "no-divide", "Weights without the divide";
});

params! {
    /// How the point at t is computed.
    algorithm: Algorithm = Algorithm::DeCasteljau;
    /// The control points. The degree is one less than their number.
    points: Vec<DVec2> = points_of([(1, 1), (4, 9), (14, 10), (20, 2)]), length(1, MAX_LIST);
    /// How hard each point pulls: one number for each, or none for all 1.
    weights: Vec<f64> = Vec::new(), limits(0.0, MAX_COORDINATE);
    /// Where the curve is evaluated, from its start at 0 to its end at 1.
    t: f64 = 0.4, label("t"), within(0.0, 1.0);
    /// Shows the two curves into which t splits this one.
    split: bool = false, label("Split at t");
    /// How many times to raise the degree, which adds a control point and keeps the curve.
    raise: usize = 0, label("Raise degree"), range(0, 8), limits(0, 100);
    /// Shows the curvature as teeth on the outside of each bend.
    comb: bool = false, label("Curvature comb");
    /// How far, in pixels, the chords that are drawn may stray from the curve.
    tolerance: f64 = 0.5, range(0.05, 16.0), limits(0.01, 4096.0), logarithmic();
    /// The number of pixels along the framebuffer's longer side.
    pixels_across: u32 = 72, range(16, 512), limits(1, 4096), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Params {
    fn degree(&self) -> usize {
        self.points.len() - 1
    }

    /// Only the sum has binomials to leave out.
    fn sums(&self) -> bool {
        self.algorithm == Algorithm::Bernstein || self.mistake == Mistake::NoBinomials
    }

    /// How much of each control point goes into the curve at `t`.
    fn shares(&self, t: f64, tracer: &mut impl Tracer<Event>) -> Vec<f64> {
        let (basis, given) = (curves::bernstein(self.degree(), t, tracer), weighted(&self.points, &self.weights));
        let right = curves::rational(&basis, &given);
        match self.mistake {
            Mistake::None => right,
            Mistake::NoBinomials => right.iter().zip(curves::binomials(self.degree())).map(|(b, c)| b / c).collect(),
            Mistake::NoDivide => basis.iter().zip(given).map(|(b, control)| b * control.weight).collect(),
        }
    }

    fn point_at(&self, t: f64) -> Option<DVec2> {
        let sum = curves::blend(&self.shares(t, &mut Silent), &weighted(&self.points, &[]), 0, &mut Silent);
        Some(sum).filter(|sum| sum.is_finite())
    }

    /// The control points of the curve that comes out. Either mistake makes the right curve of the wrong points.
    fn controls(&self) -> Vec<Weighted> {
        let given = weighted(&self.points, &self.weights).into_iter();
        match self.mistake {
            Mistake::None => given.collect(),
            Mistake::NoBinomials => {
                given.zip(curves::binomials(self.degree())).map(|(p, c)| Weighted { at: p.at / c, ..p }).collect()
            }
            Mistake::NoDivide => given.map(|p| Weighted::plain(p.at * p.weight)).collect(),
        }
    }
}

pub struct Bezier {
    params: Params,
    controls: Vec<Weighted>,
    /// Nothing where it is 0/0.
    point: Option<DVec2>,
    ladder: Ladder,
    /// The control points after each raising of the degree.
    raised: Vec<Vec<Weighted>>,
    outline: Outline,
    trace: Trace<Event>,
}

impl Topic for Bezier {
    const ABOUT: About = About {
        id: "bezier",
        title: "Bézier curves",
        chapter: Chapter::Curves,
        summary: "How do a few points make a smooth curve?",
        hint: "Drag a control point, a weight, or t along the curve or the plot. Double-click to add a point.",
        results: &[
            ("point", "The curve at t; `null` where the weights make it 0/0."),
            ("tangent", "The derivative by t, weights included; `null` with the point."),
            ("curvature", "One over the radius at t, positive in a left turn; `null` where the curve stops."),
            ("basis", "The Bernstein polynomials at t, without the weights."),
            ("shares", "How much of each control point is in `point`, with the weights."),
            ("left", "The control points of the curve from 0 to t."),
            ("right", "The control points of the curve from t to 1."),
            ("left_weights", "The weights of `left`."),
            ("right_weights", "The weights of `right`."),
            ("raised", "The control points after the degree was raised `raise` times."),
            ("raised_weights", "The weights of `raised`."),
            ("polyline", "The ends of the chords that were drawn."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let of = |points, t| Params { points, t, ..Params::default() };
        let arc = of(points_of([(1, 0), (1, 1), (0, 1)]), 0.3);
        let bend = points_of([(1, 2), (8, 12), (12, 0), (21, 8)]);
        let wave = points_of([(1, 1), (2, 8), (7, 10), (10, 1), (16, 0), (21, 4), (19, 10)]);
        vec![
            Preset::new("cubic", "A cubic", Params::default()),
            Preset::new(
                "bernstein-sum",
                "A sum of shares",
                Params { algorithm: Algorithm::Bernstein, ..of(points_of([(2, 5), (7, 10), (17, 10), (20, 2)]), 0.6) },
            )
            .showing(Mistake::NoBinomials),
            Preset::new(
                "quarter-circle",
                "An exact quarter circle",
                Params { weights: vec![1.0, 0.5f64.sqrt(), 1.0], comb: true, pixels_across: 44, ..arc },
            )
            .showing(Mistake::NoDivide),
            Preset::new("inflection", "An S-bend and its curvature", Params { comb: true, ..of(bend, 0.25) }),
            Preset::new("cusp", "A cusp", of(points_of([(2, 1), (18, 10), (2, 10), (18, 1)]), 0.5)),
            Preset::new("split", "Split in two", Params { split: true, t: 0.55, ..Params::default() }),
            Preset::new(
                "raised",
                "A parabola as a cubic",
                Params { raise: 1, ..of(points_of([(1, 1), (10, 10), (19, 1)]), 0.2) },
            ),
            Preset::new("high-degree", "Degree six", of(wave, 0.45)),
            Preset::new("coarse", "Flattened coarsely", Params { tolerance: 4.0, ..Params::default() }),
        ]
    }

    fn reconcile(params: &mut Params, given: &dyn Fn(&str) -> bool) -> Result<()> {
        controls::reconcile_weights(&params.points, &mut params.weights, given("weights"))
    }

    fn edit(params: &mut Params, edit: Edit) {
        match edit {
            Edit::Move { param: "t", index: T_ON_CURVE, to } => {
                params.t = nearest(|t| params.point_at(t), [0.0, 1.0], to);
            }
            Edit::Move { param: "t", to, .. } => params.t = tidy(to.x, 1.0).clamp(0.0, 1.0),
            _ => _ = controls::edit(&mut params.points, &mut params.weights, false, edit),
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        let (controls, t, mut trace) = (params.controls(), params.t, Trace::default());
        let (point, ladder) = if params.sums() {
            let shares = params.shares(t, &mut trace);
            let sum = curves::blend(&shares, &weighted(&params.points, &[]), 0, &mut trace);
            (sum.is_finite().then_some(sum), curves::de_casteljau(&controls, t, &mut Silent))
        } else {
            let ladder = curves::de_casteljau(&controls, t, &mut trace);
            (ladder.point().place(), ladder)
        };
        if params.split {
            ladder.split(&mut trace);
        }
        let mut raised: Vec<Vec<Weighted>> = Vec::new();
        for _ in 0..params.raise {
            raised.push(curves::raise_degree(raised.last().unwrap_or(&controls), &mut trace));
        }

        let pieces = if params.degree() <= MAX_HALVED_DEGREE {
            Pieces::exact(vec![Piece { controls: controls.clone(), t: [0.0, 1.0] }])
        } else {
            Pieces::sampled(|t| params.point_at(t), [0.0, 1.0], 1000, cancel)
        };
        let seen = params.points.iter().copied().chain(controls.iter().map(|control| control.at));
        let viewport = Viewport::covering(seen, params.pixels_across);
        let outline = Outline::draw(pieces, viewport, params.tolerance, &mut trace, cancel);
        warn(&params, point, &mut trace);
        Self { params, controls, point, ladder, raised, outline, trace }
    }

    fn trace(&self) -> &Trace<Event> {
        &self.trace
    }

    fn pixels(&self) -> &PixelLog {
        &self.outline.log
    }

    fn code(&self) -> Vec<&'static str> {
        words::code(&self.params)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        let ((left, left_weights), (right, right_weights)) = (listed(&self.ladder.left), listed(&self.ladder.right));
        let (raised, raised_weights) = listed(self.raised.last().unwrap_or(&self.controls));
        serde_json::json!({
            "point": self.point.map(|point| point.to_array()),
            "tangent": self.tangent().map(|tangent| tangent.to_array()),
            "curvature": self.point.map(|_| self.ladder.curvature()),
            "basis": curves::bernstein(self.params.degree(), self.params.t, &mut Silent),
            "shares": self.params.shares(self.params.t, &mut Silent),
            "left": left,
            "right": right,
            "left_weights": left_weights,
            "right_weights": right_weights,
            "raised": raised,
            "raised_weights": raised_weights,
            "polyline": self.outline.polyline(),
        })
    }

    fn answer(&self) -> Expected {
        super::answer::of(&self.outline, &self.trace)
    }

    fn draw(&self, step: usize) -> Figure {
        let weights = panes::weights(&weighted(&self.params.points, &self.params.weights));
        let below = Figure::Row(vec![(2.6, picture::plot(self, step).into()), (1.0, weights.into())]);
        Figure::Column(vec![(2.3, picture::curve(self, step).into()), (1.0, below)])
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        let t = nearest(|t| self.params.point_at(t), [0.0, 1.0], self.outline.center(pixel));
        panes::shares_at(t, &self.params.shares(t, &mut Silent))
    }
}

impl Bezier {
    fn tangent(&self) -> Option<DVec2> {
        self.point.map(|_| self.ladder.tangent()).filter(|tangent| tangent.is_finite())
    }
}

fn warn(params: &Params, point: Option<DVec2>, trace: &mut Trace<Event>) {
    if point.is_none() {
        trace
            .warn(format!("Every point that counts at t = {} has weight 0, so the curve is 0/0 there.", num(params.t)));
    }
    if params.comb && params.degree() > MAX_HALVED_DEGREE {
        trace.warn(format!("The curvature comb is drawn only up to degree {MAX_HALVED_DEGREE}."));
    }
    match params.mistake {
        Mistake::NoBinomials if params.degree() < 2 => {
            trace.warn("Below degree 2 every binomial is 1, so this mistake changes nothing.");
        }
        Mistake::NoBinomials if params.algorithm == Algorithm::DeCasteljau => {
            trace.warn("De Casteljau has no binomials to leave out, so the Bernstein sum is shown instead.");
        }
        Mistake::NoDivide if !is_rational(&params.weights) => {
            trace.warn("Every weight is 1, so there is nothing to divide by. Drag a weight to see this mistake.");
        }
        _ => {}
    }
}
