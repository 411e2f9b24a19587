//! How can a long curve stay smooth while each point moves only its own part?

mod knots;
mod picture;
mod plot;
mod quiz;
#[cfg(test)]
mod tests;
mod words;

use super::controls::{self, is_rational, listed, nearest, points_of, tidy, weighted};
use super::outline::{MAX_HALVED_DEGREE, Outline, Pieces};
use super::panes::{self, T_ON_CURVE};
use crate::algo::curves::{self, Event, Spline};
use crate::params::{MAX_COORDINATE, MAX_LIST};
use crate::topics::prelude::*;

choice!(Algorithm {
    /// Interpolates between the points that control the span until one is left.
    DeBoor = "de-boor", "De Boor";
    /// Builds the basis functions degree by degree, then adds up the points.
    CoxDeBoor = "cox-de-boor", "Cox–de Boor";
});

choice!(Ends {
    /// The end knots repeat, so the curve runs from the first point to the last.
    Clamped = "clamped", "Clamped";
    /// The knots are 0, 1, 2, …, so the curve stops short of its end points.
    Uniform = "uniform", "Uniform";
    /// The first `degree` points are used again at the end, which takes as many more knots.
    Closed = "closed", "Closed";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// The last knot belongs to no span, so every basis function is 0 there. A clamped curve ends with a line to the
    /// origin.
    HalfOpenEnd = "half-open-end", "Half-open last span";
    /// t runs from the first knot to the last. Outside the domain the basis adds up to less than 1, so a curve that is
    /// not clamped grows two tails to the origin.
    OutsideDomain = "outside-domain", "Outside the domain";
});

params! {
    /// How the point at t is computed.
    algorithm: Algorithm = Algorithm::DeBoor;
    /// The control points.
    points: Vec<DVec2> = points_of([(1, 1), (2, 9), (11, 10), (13, 1), (20, 1), (21, 9), (27, 7)]), length(1, MAX_LIST);
    /// The degree of each piece. One that is too high for the points is lowered.
    degree: usize = 3, range(1, 7), limits(0.0, MAX_COORDINATE);
    /// Whether the curve is closed, and which knots are chosen when none are given.
    ends: Ends = Ends::Clamped;
    /// The values of t at which pieces meet, never decreasing: degree + 1 more than points, or none for automatic.
    knots: Vec<f64> = Vec::new();
    /// How hard each point pulls: one number for each, or none for all 1.
    weights: Vec<f64> = Vec::new(), limits(0.0, MAX_COORDINATE);
    /// Where the curve is evaluated, in the units of the knots. It is held to the domain.
    t: f64 = 0.6, label("t"), range_from(Params::t_range);
    /// The control point, from 0, whose part of the curve is marked.
    focus: usize = 5, label("Mark point"), range_from(|p| (0.0, p.points.len() as f64 - 1.0)), limits(0.0, MAX_COORDINATE);
    /// Knots to insert, each of which adds a control point and keeps the curve. They are held to the domain.
    insert: Vec<f64> = Vec::new(), label("Insert knots"), length(0, 100);
    /// How far, in pixels, the chords that are drawn may stray from the curve.
    tolerance: f64 = 0.5, range(0.05, 16.0), limits(0.01, 4096.0), logarithmic();
    /// The number of pixels along the framebuffer's longer side.
    pixels_across: u32 = 84, range(16, 512), limits(1, 4096), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

pub struct BSpline {
    params: Params,
    /// As it was evaluated: see [`Params::evaluated`].
    spline: Spline,
    /// Held to the domain.
    t: f64,
    span: Option<usize>,
    point: Option<DVec2>,
    /// The spline as given, then after each insertion, with the number of steps taken by then.
    refined: Vec<(usize, Spline)>,
    outline: Outline,
    trace: Trace<Event>,
}

impl Topic for BSpline {
    const ABOUT: About = About {
        id: "b-spline",
        title: "B-splines",
        chapter: Chapter::Curves,
        summary: "How can a long curve stay smooth while each point moves only its own part?",
        hint: "Drag a control point, a knot, a weight or t. Double-click the paper to add a point, or the ruler to \
               insert a knot.",
        results: &[
            ("point", "The curve at t; `null` if the domain is empty or the weights make it 0/0."),
            ("tangent", "The derivative by t, weights included; at a knot, that of the span that holds t."),
            ("basis", "Each control point's basis function at t, without weights. A point used twice has the sum."),
            ("shares", "How much of each control point is in `point`: the rational basis, with the weights."),
            ("knots", "The full knot vector, before any insertion."),
            ("degree", "The degree that was used."),
            ("domain", "The least and the greatest t."),
            ("t", "The t that was used."),
            ("span", "The index of the knot that starts the span of t, or `null`."),
            ("refined", "The `points`, `weights` and `knots` after the insertions, a closed curve's repeats included."),
            ("polyline", "The ends of the chords that were drawn."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let base = Params::default;
        let of = |points, t, focus| Params { points, t, focus, ..base() };
        let arch = points_of([(3, 4), (6, 10), (12, 10), (15, 3), (22, 2), (26, 8), (29, 3)]);
        let ring = points_of([(2, 2), (1, 9), (10, 10), (13, 6), (22, 10), (23, 1), (11, 0)]);
        let peak = points_of([(1, 1), (4, 6), (10, 2), (14, 9), (18, 2), (24, 6), (27, 1)]);
        let square = points_of([(4, 0), (4, 4), (0, 4), (-4, 4), (-4, 0), (-4, -4), (0, -4), (4, -4), (4, 0)]);
        let circle = Params {
            degree: 2,
            knots: [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4].map(f64::from).into(),
            weights: (0..9).map(|i| if i % 2 == 0 { 1.0 } else { 0.5f64.sqrt() }).collect(),
            pixels_across: 40,
            ..of(square, 0.6, 5)
        };
        let tripled = [0, 0, 0, 0, 2, 2, 2, 4, 4, 4, 4].map(f64::from).into();
        let four = points_of([(1, 1), (5, 9), (17, 9), (24, 1)]);
        vec![
            Preset::new("clamped", "A clamped cubic", base()).showing(Mistake::HalfOpenEnd),
            Preset::new("uniform", "Uniform knots", Params { ends: Ends::Uniform, ..of(arch, 3.4, 5) })
                .showing(Mistake::OutsideDomain),
            Preset::new("closed", "A closed loop", Params { ends: Ends::Closed, ..of(ring, 3.5, 2) }),
            Preset::new("corner", "A triple knot makes a corner", Params { knots: tripled, ..of(peak, 0.8, 5) }),
            Preset::new(
                "basis",
                "Building the basis",
                Params { algorithm: Algorithm::CoxDeBoor, t: 3.2, focus: 1, ..base() },
            ),
            Preset::new("insertion", "Inserting a knot", Params { insert: vec![2.5], t: 0.3, focus: 6, ..base() }),
            Preset::new("circle", "An exact circle (NURBS)", circle),
            Preset::new("bezier", "No inner knots: a Bézier curve", of(four, 0.4, 3)),
        ]
    }

    fn reconcile(params: &mut Params, given: &dyn Fn(&str) -> bool) -> Result<()> {
        controls::reconcile_weights(&params.points, &mut params.weights, given("weights"))?;
        params.reconcile_knots(given)?;
        if !given("t") {
            let (from, to) = params.t_range();
            params.t = params.t.clamp(from, to);
        }
        if !given("focus") {
            params.focus = params.focus.min(params.points.len() - 1);
        }
        Ok(())
    }

    fn edit(params: &mut Params, edit: Edit) {
        let spline = params.evaluated();
        let [from, to] = spline.domain();
        let held = |x: f64| tidy(x, to - from).clamp(from, to);
        match edit {
            Edit::Move { param: "t", index: T_ON_CURVE, to: target } => {
                params.t = nearest(|t| params.point_at(&spline, t), [from, to], target);
            }
            Edit::Move { param: "t", to, .. } => params.t = held(to.x),
            Edit::Move { param: "knots", index, to } => params.move_knot(index, to.x),
            Edit::Move { param: "insert", index, to } if index < params.insert.len() => {
                params.insert[index] = held(to.x)
            }
            Edit::Add { param: "insert", at } => params.insert.push(held(at.x)),
            Edit::Remove { param: "insert", index } if index < params.insert.len() => _ = params.insert.remove(index),
            _ => {
                let before = params.clone();
                if let Some(index) = controls::edit(&mut params.points, &mut params.weights, before.is_closed(), edit) {
                    params.follow_points(&before, index);
                    params.focus = index.min(params.points.len() - 1);
                }
            }
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        let (spline, mut trace) = (params.evaluated(), Trace::default());
        let (p, [from, to]) = (spline.degree, spline.domain());
        let t = params.t.clamp(from, to);
        let span = params.span(&spline, t, &mut trace);
        let point = match (span, params.algorithm) {
            (None, _) => params.empty_sum(&spline),
            (Some(k), Algorithm::DeBoor) => curves::de_boor(&spline, k, t, &mut trace).point().place(),
            (Some(k), Algorithm::CoxDeBoor) => {
                let basis = curves::cox_de_boor(&spline.knots, p, k, t, &mut trace);
                let shares = curves::rational(&basis, &spline.controls[k - p..]);
                Some(curves::blend(&shares, &spline.controls, k - p, &mut trace)).filter(|sum| sum.is_finite())
            }
        };

        let mut refined = vec![(0, params.spline())];
        for knot in &params.insert {
            let latest = &refined[refined.len() - 1].1;
            let knot = knot.clamp(latest.domain()[0], latest.domain()[1]);
            let Some(k) = latest.span(knot, &mut Silent) else { break };
            let next = curves::insert_knot(latest, k, knot, &mut trace);
            refined.push((trace.len(), next));
        }

        let pieces = pieces(&params, &spline, cancel);
        let ends = params.point_at(&spline, to);
        let seen = params.points.iter().copied().chain(spline.controls.iter().filter_map(|p| p.place())).chain(ends);
        let viewport = Viewport::covering(seen, params.pixels_across);
        let outline = Outline::draw(pieces, viewport, params.tolerance, &mut trace, cancel);
        let mut run = Self { params, spline, t, span, point, refined, outline, trace };
        words::warnings(&run).into_iter().for_each(|warning| run.trace.warn(warning));
        run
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
        let (given, refined) = (self.given(), &self.refined[self.refined.len() - 1].1);
        let ((points, weights), [basis, shares]) = (listed(&refined.controls), self.basis_and_shares(self.t));
        serde_json::json!({
            "point": self.point.map(|point| point.to_array()),
            "tangent": self.tangent().map(|tangent| tangent.to_array()),
            "basis": basis,
            "shares": shares,
            "knots": given.knots,
            "degree": given.degree,
            "domain": given.domain(),
            "t": self.t,
            "span": self.span.map(|k| k - self.padding()),
            "refined": { "points": points, "weights": weights, "knots": refined.knots },
            "polyline": self.outline.polyline(),
        })
    }

    fn answer(&self) -> Expected {
        super::answer::of(&self.outline, &self.trace)
    }

    fn draw(&self, step: usize) -> Figure {
        let (basis, ruler) = plot::basis_and_ruler(self, step);
        let over_t = Figure::Column(vec![(2.3, basis.into()), (1.0, ruler.into())]);
        let weights = panes::weights(&weighted(&self.params.points, &self.params.weights));
        let below = Figure::Row(vec![(2.6, over_t), (1.0, weights.into())]);
        Figure::Column(vec![(1.35, picture::curve(self, step).into()), (1.0, below)])
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        let t = nearest(|t| self.params.point_at(&self.spline, t), self.spline.domain(), self.outline.center(pixel));
        panes::shares_at(t, &self.basis_and_shares(t)[1])
    }
}

impl BSpline {
    fn given(&self) -> &Spline {
        &self.refined[0].1
    }

    /// How many knots and points were put before the given ones, which shifts the indices in the events.
    fn padding(&self) -> usize {
        (self.spline.knots.len() - self.given().knots.len()) / 2
    }

    /// Which of the user's points is control point `index` of the evaluated spline.
    fn owner(&self, index: usize) -> Option<usize> {
        let index = index.checked_sub(self.padding()).filter(|&index| index < self.given().controls.len())?;
        Some(index % self.params.points.len())
    }

    fn focus(&self) -> usize {
        self.params.focus.min(self.params.points.len() - 1)
    }

    /// One value for each of the user's points: without the weights, and with them.
    fn basis_and_shares(&self, t: f64) -> [Vec<f64>; 2] {
        let (spline, p) = (&self.spline, self.spline.degree);
        let mut basis = vec![0.0; self.params.points.len()];
        if let Some(k) = self.params.span(spline, t, &mut Silent) {
            for (index, value) in (k - p..).zip(curves::cox_de_boor(&spline.knots, p, k, t, &mut Silent)) {
                if let Some(owner) = self.owner(index) {
                    basis[owner] += value;
                }
            }
        }
        let weighs = is_rational(&self.params.weights);
        let shares = if weighs { curves::rational(&basis, &self.given().controls) } else { basis.clone() };
        [basis, shares]
    }

    /// De Boor's last rung spans the knot span, as de Casteljau's spans 0 to 1.
    fn tangent(&self) -> Option<DVec2> {
        let (k, u) = (self.point.and(self.span)?, &self.spline.knots);
        let tangent = curves::de_boor(&self.spline, k, self.t, &mut Silent).tangent() / (u[k + 1] - u[k]);
        tangent.is_finite().then_some(tangent)
    }
}

fn pieces(params: &Params, spline: &Spline, cancel: &Cancel) -> Pieces {
    /// The interpolations that one pass along the curve may take.
    const WORK: usize = 50_000_000;
    let (spans, cost, end) = (spline.spans().count(), spline.degree.pow(2).max(1), spline.domain()[1]);
    if spans > 0 && (spline.degree > MAX_HALVED_DEGREE || spans * cost > WORK) {
        let samples = (4 * WORK / cost).min(1000 + 2 * spans);
        return Pieces::sampled(|t| params.point_at(spline, t), spline.domain(), samples, cancel);
    }
    let mut pieces = Pieces::exact(spline.spans().map(|k| curves::bezier_piece(spline, k)).collect());
    if params.span(spline, end, &mut Silent).is_none()
        && let Some(last) = params.point_at(spline, end)
    {
        pieces.join(last);
    }
    pieces
}
