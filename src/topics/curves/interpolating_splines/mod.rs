//! How can a smooth curve pass through every point that it is given?

mod picture;
mod plots;
mod quiz;
mod tangents;
#[cfg(test)]
mod tests;
mod words;

use super::controls::{self, nearest, points_of};
use super::outline::{Outline, Pieces};
use super::panes::T_ON_CURVE;
use crate::algo::curves::{Chord, Piece, Weighted};
use crate::algo::interpolation::{self as algo, Event, Join, Segment};
use crate::params::MAX_LIST;
use crate::topics::prelude::*;

choice!(Algorithm {
    /// Takes the tangent at each point from its two neighbours.
    CatmullRom = "catmull-rom", "Catmull–Rom";
    /// Joins each two points with the tangents that are given there.
    Hermite = "hermite", "Hermite";
    /// Passes one cubic through each four points, at u = 0, 1/3, 2/3 and 1.
    FourPoints = "four-points", "Through four points";
});

choice!(Ends {
    /// Each phantom is the end's neighbour, reflected in the end.
    Reflect = "reflect", "Reflected";
    /// Each phantom is the end itself.
    Repeat = "repeat", "Repeated";
    /// The last point and the first are neighbours, and a segment joins them.
    Closed = "closed", "Closed";
});

choice!(Continuity {
    /// The incoming tangent is free, so there may be a corner.
    C0 = "c0", "C⁰: position";
    /// The incoming tangent keeps its length, but has the direction of the outgoing one.
    G1 = "g1", "G¹: direction";
    /// One tangent serves both sides of a point.
    C1 = "c1", "C¹: velocity";
    /// The inner tangents are solved for, from the first and the last. With none given, it is the natural spline.
    C2 = "c2", "C²: acceleration";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// Catmull–Rom's tangents are twice too long. The curve still meets every point, but it is flat there, and
    /// wriggles or loops in between.
    NoHalf = "no-half", "The ½ left out";
    /// Catmull–Rom gets only the given points, so the curve lacks its first segment and its last.
    NoPhantoms = "no-phantoms", "No phantom points";
    /// The matrix is for the other order of multiplication. The segments fly apart, and start at none of the points.
    Transposed = "transposed", "Matrix transposed";
});

params! {
    /// What decides each segment.
    algorithm: Algorithm = Algorithm::CatmullRom;
    /// The points that the curve passes through, in order.
    points: Vec<DVec2> = points_of([(2, 4), (5, 7), (12, 9), (15, 2), (22, 2), (24, 8), (27, 8)]), length(1, MAX_LIST);
    /// Each leg takes its length to this power as its time: 0 is uniform, 0.5 centripetal and 1 chordal.
    alpha: f64 = 0.0, label("α"), within(0.0, 1.0), when(Params::is_catmull_rom);
    /// Where the first point and the last get their missing neighbours.
    ends: Ends = Ends::Reflect, when(Params::is_catmull_rom);
    /// What must agree on the two sides of each inner point.
    continuity: Continuity = Continuity::C1, when(Params::is_hermite);
    /// The derivative by u with which the curve leaves each point and reaches the last, or none for automatic.
    tangents: Vec<DVec2> = Vec::new(), when(Params::is_hermite);
    /// The derivative with which it reaches each point, or none for the same. The first and the last are not used.
    incoming: Vec<DVec2> = Vec::new(), when(Params::has_two_sides);
    /// Where the curve is evaluated: the number of a segment, from 0, plus u. It is held to the curve.
    t: f64 = 2.4, label("t"), range_from(|p| (0.0, p.segment_count() as f64));
    /// The number of pixels along the framebuffer's longer side.
    pixels_across: u32 = 96, range(16, 512), limits(1, 4096), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

/// The index of t's handle among the blending functions, which moves within one segment.
const T_IN_SEGMENT: usize = 2;

/// How far, in pixels, the chords that are drawn may stray from the curve.
const TOLERANCE: f64 = 0.25;

impl Params {
    fn is_catmull_rom(&self) -> bool {
        self.algorithm == Algorithm::CatmullRom
    }

    fn is_hermite(&self) -> bool {
        self.algorithm == Algorithm::Hermite
    }

    fn has_two_sides(&self) -> bool {
        self.is_hermite() && matches!(self.continuity, Continuity::C0 | Continuity::G1)
    }

    fn lacks_phantoms(&self) -> bool {
        self.is_catmull_rom() && self.mistake == Mistake::NoPhantoms && self.points.len() >= 4
    }

    fn is_closed(&self) -> bool {
        self.is_catmull_rom() && self.ends == Ends::Closed && !self.lacks_phantoms()
    }

    /// The points, a lone one taken twice so that there is a segment.
    fn stops(&self) -> Vec<DVec2> {
        self.points.repeat(if self.points.len() == 1 { 2 } else { 1 })
    }

    fn segment_count(&self) -> usize {
        let legs = self.points.len().max(2) - 1;
        match self.algorithm {
            Algorithm::FourPoints => legs.div_ceil(3),
            _ if self.lacks_phantoms() => legs - 2,
            _ => legs + usize::from(self.is_closed()),
        }
    }

    /// The point at which segment `k` starts, or the one before it ends.
    fn start_of(&self, k: usize) -> usize {
        let index =
            if self.algorithm == Algorithm::FourPoints { 3 * k } else { k + usize::from(self.lacks_phantoms()) };
        if self.is_closed() { index % self.points.len() } else { index.min(self.points.len() - 1) }
    }

    /// The segment that holds `t`, and the u within it. The last one owns its end.
    fn locate(&self, t: f64) -> (usize, f64) {
        let t = t.clamp(0.0, self.segment_count() as f64);
        let k = (t as usize).min(self.segment_count() - 1);
        (k, t - k as f64)
    }

    fn segments(&self, tracer: &mut impl Tracer<Event>) -> Vec<Segment> {
        let points = self.stops();
        let segments = match self.algorithm {
            Algorithm::FourPoints => algo::four_points(&points, tracer),
            Algorithm::Hermite => algo::hermite(&points, &self.both_sides(tracer), tracer),
            Algorithm::CatmullRom => {
                let ends = match self.ends {
                    Ends::Reflect => algo::Ends::Reflect,
                    Ends::Repeat => algo::Ends::Repeat,
                    Ends::Closed => algo::Ends::Closed,
                };
                let points = if self.lacks_phantoms() { points } else { algo::with_phantoms(&points, ends, tracer) };
                let factor = if self.mistake == Mistake::NoHalf { 2.0 } else { 1.0 };
                algo::catmull_rom(&points, self.alpha, |around, times| factor * algo::velocity(around, times), tracer)
            }
        };
        if self.mistake == Mistake::Transposed {
            segments.into_iter().map(Segment::transposed).collect()
        } else {
            segments
        }
    }

    fn nearest(&self, segments: &[Segment], target: DVec2) -> f64 {
        let at = |t| {
            let (k, u) = self.locate(t);
            Some(segments[k].cubic.point(u))
        };
        nearest(at, [0.0, segments.len() as f64], target)
    }
}

pub struct InterpolatingSplines {
    params: Params,
    segments: Vec<Segment>,
    joins: Vec<Join>,
    /// The step that draws segment 0. The other segments follow it, and then the joins.
    first_drawn: usize,
    outline: Outline,
    trace: Trace<Event>,
}

impl Topic for InterpolatingSplines {
    const ABOUT: About = About {
        id: "interpolating-splines",
        title: "Interpolating splines",
        chapter: Chapter::Curves,
        summary: "How can a smooth curve pass through every point that it is given?",
        hint: "Drag a point, a Hermite tangent, t, or a number beside the matrix. Double-click the paper to add a point.",
        results: &[
            ("point", "The curve at t."),
            ("tangent", "The derivative by u there; at a join, that of the later segment."),
            ("speed", "The tangent's length over the segment's time."),
            ("curvature", "One over the radius, positive in a left turn; `null` where the curve stops."),
            ("segment_index", "The index of the segment that holds t."),
            ("u", "How far through that segment t is, from 0 to 1."),
            ("matrix", "That segment's basis matrix M, as rows for u³, u², u and 1."),
            ("geometry", "Its G: four points, or for Hermite the two ends and then their tangents."),
            ("blending", "How much each item of `geometry` counts at u."),
            (
                "cubics",
                "For each segment: the `coefficients` of u³, u², u and 1, its `bezier` control points, and its `time`.",
            ),
            ("joins", "For each: its `point`, its `continuity`, and the `speed` and `curvature` before and after."),
            ("continuity", "That of the roughest join: `gap`, `c0`, `g1`, `c1` or `c2`; `null` if there is no join."),
            ("polyline", "The ends of the chords that were drawn."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let base = Params::default;
        let uneven = points_of([(0, 1), (3, 0), (14, 10), (15, 10), (25, 0), (29, 1)]);
        let spaced =
            |alpha| Params { points: uneven.clone(), alpha, ends: Ends::Repeat, t: 1.5, pixels_across: 240, ..base() };
        let ring = points_of([(2, 5), (7, 10), (14, 7), (22, 10), (25, 3), (15, 1), (7, 1)]);
        let hermite = Params {
            algorithm: Algorithm::Hermite,
            points: points_of([(1, 2), (10, 8), (18, 2), (26, 7)]),
            tangents: points_of([(0, 15), (12, 0), (12, 0), (6, 9)]),
            t: 1.4,
            ..base()
        };
        let joins = Params {
            points: points_of([(1, 2), (7, 4), (13, 8), (21, 2), (27, 7)]),
            continuity: Continuity::C0,
            tangents: points_of([(3, 12), (3, 9), (15, 0), (9, 0), (3, 6)]),
            incoming: points_of([(3, 12), (6, -9), (6, 0), (9, 0), (3, 6)]),
            t: 2.5,
            ..hermite.clone()
        };
        let natural = Params { algorithm: Algorithm::Hermite, continuity: Continuity::C2, ..base() };
        let seven = points_of([(1, 1), (4, 8), (10, 8), (14, 3), (18, 8), (23, 6), (27, 9)]);
        let four = Params { algorithm: Algorithm::FourPoints, points: seven, t: 0.5, ..base() };
        vec![
            Preset::new("catmull-rom", "Catmull–Rom", base()).showing(Mistake::NoHalf).showing(Mistake::NoPhantoms),
            Preset::new("four-points", "Four points at a time leave a corner", four),
            Preset::new("hermite", "Hermite: points and tangents", hermite),
            Preset::new("joins", "Three kinds of join", joins),
            Preset::new("natural", "The natural spline is C²", natural),
            Preset::new("uniform-loop", "Uniform timing ties a loop", spaced(0.0)),
            Preset::new("centripetal", "Centripetal timing undoes it", spaced(0.5)),
            Preset::new("chordal", "Chordal timing swings wide", spaced(1.0)),
            Preset::new("closed", "A closed loop", Params { points: ring, ends: Ends::Closed, ..base() })
                .showing(Mistake::Transposed),
        ]
    }

    fn reconcile(params: &mut Params, given: &dyn Fn(&str) -> bool) -> Result<()> {
        params.reconcile_tangents(given)?;
        if !given("t") {
            params.t = params.t.clamp(0.0, params.segment_count() as f64);
        }
        Ok(())
    }

    fn edit(params: &mut Params, edit: Edit) {
        let last = params.segment_count() as f64;
        let held = |t: f64| controls::tidy(t, 1.0).clamp(0.0, last);
        match edit {
            Edit::Move { param: "t", index: T_ON_CURVE, to } => {
                params.t = params.nearest(&params.segments(&mut Silent), to);
            }
            Edit::Move { param: "t", index: T_IN_SEGMENT, to } => {
                params.t = held(params.locate(params.t).0 as f64 + to.x.clamp(0.0, 0.999));
            }
            Edit::Move { param: "t", to, .. } => params.t = held(to.x),
            Edit::Set { param: "t", value, .. } => params.t = held(value),
            Edit::Set { param: "alpha", value, .. } => params.alpha = value.clamp(0.0, 1.0),
            _ => params.edit_geometry(edit),
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        let mut trace = Trace::default();
        let segments = params.segments(&mut trace);
        let first_drawn = trace.len() + 1 - segments.len();
        let joins = algo::joins(&segments, params.is_closed(), &mut trace);

        let piece = |(segment, k): (&Segment, u32)| Piece {
            controls: segment.cubic.bezier().map(Weighted::plain).into(),
            t: [k, k + 1].map(f64::from),
        };
        let pieces = Pieces::exact(segments.iter().zip(0..).map(piece).collect());
        let samples = segments.iter().flat_map(|segment| (0..=16).map(|i| segment.cubic.point(f64::from(i) / 16.0)));
        let viewport = Viewport::covering(samples.chain(params.points.iter().copied()), params.pixels_across);
        let outline = Outline::draw_in_steps(pieces, viewport, TOLERANCE, |chord| step_of(chord, first_drawn), cancel);
        words::warnings(&params).into_iter().for_each(|warning| trace.warn(warning));
        Self { params, segments, joins, first_drawn, outline, trace }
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
        let (k, u) = self.params.locate(self.params.t);
        let (segment, listed) = (&self.segments[k], |points: [DVec2; 4]| points.map(|p| p.to_array()));
        let segments = self.segments.iter().map(|Segment { cubic, time, .. }| {
            serde_json::json!({ "coefficients": listed(cubic.0), "bezier": listed(cubic.bezier()), "time": time })
        });
        let joins = self.joins.iter().map(|join| {
            serde_json::json!({
                "point": join.point[1].to_array(),
                "continuity": words::names(join.continuity).0,
                "speed": join.velocity.map(DVec2::length),
                "curvature": join.curvature,
            })
        });
        serde_json::json!({
            "point": segment.cubic.point(u).to_array(),
            "tangent": segment.cubic.tangent(u).to_array(),
            "speed": segment.velocity(u).length(),
            "curvature": segment.cubic.curvature(u),
            "segment_index": k,
            "u": u,
            "matrix": segment.basis,
            "geometry": listed(segment.geometry),
            "blending": segment.blending(u),
            "cubics": segments.collect::<Vec<_>>(),
            "joins": joins.collect::<Vec<_>>(),
            "continuity": self.roughest().map(|continuity| words::names(continuity).0),
            "polyline": self.outline.polyline(),
        })
    }

    fn answer(&self) -> Expected {
        let chords = self.outline.chords.iter().map(|chord| (chord.ends, step_of(chord, self.first_drawn)));
        super::answer::in_steps(&self.outline, chords.collect())
    }

    fn draw(&self, step: usize) -> Figure {
        let motion = Figure::Column(plots::motion(self, step).map(|plot| (1.0, plot.into())).into());
        let (matrix, blending) = (plots::matrix(self, step).into(), plots::blending(self, step).into());
        let below = Figure::Row(vec![(1.75, matrix), (0.9, blending), (1.2, motion)]);
        Figure::Column(vec![(1.3, picture::curve(self, step).into()), (1.0, below)])
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        let t = self.params.nearest(&self.segments, self.outline.center(pixel));
        let (k, u) = self.params.locate(t);
        let shares = self.params.items(k).into_iter().zip(self.segments[k].blending(u));
        shares.fold(Vars::default().with("nearest t", t), |vars, (item, share)| vars.with(item.name, share))
    }
}

impl InterpolatingSplines {
    fn roughest(&self) -> Option<algo::Continuity> {
        self.joins.iter().map(|join| join.continuity).min()
    }

    /// The segment whose matrix is shown at `step`, and the u in it.
    fn shown(&self, step: usize) -> (usize, f64) {
        let (k, u) = self.params.locate(self.params.t);
        if let Event::Segment(now) = self.trace.events()[step - 1] { (now, u) } else { (k, u) }
    }

    /// The step that compares segment `k` with the next.
    fn join_step(&self, k: usize) -> usize {
        self.first_drawn + self.segments.len() + k
    }
}

fn step_of(chord: &Chord, first_drawn: usize) -> usize {
    first_drawn + chord.t[0] as usize
}
