//! How does a coarse cage become a smooth surface?

mod cages;
mod curve;
mod picture;
mod quiz;
mod stencil;
mod surface;
#[cfg(test)]
mod tests;
mod words;

use std::sync::Arc;

use super::controls::{self, points_of};
use super::meshes::Tidied;
use crate::algo::subdivision::Event;
use crate::mesh::Polygons;
use crate::params::{BuiltIn, MAX_LIST, ModelSource};
use crate::topics::prelude::*;
use cages::{Cage, Coarse};
use curve::Curve;
use stencil::Worked;
use surface::Surface;

choice!(Scheme {
    /// Cuts the corners of a polygon in the plane. The limit is a quadratic B-spline.
    Chaikin = "chaikin", "Chaikin";
    /// Splits each triangle into four. Other faces are cut into triangles first.
    Loop = "loop", "Loop";
    /// Splits each face of n sides into n quads.
    CatmullClark = "catmull-clark", "Catmull–Clark";
});

choice!(Beta {
    /// Loop's own: (5/8 − (3/8 + cos(2π/n)/4)²)/n.
    Original = "original", "Loop's";
    /// 3/(8n), or 3/16 for three neighbours.
    Warren = "warren", "Warren's";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// Old points are overwritten while they are still needed. The shape shrinks too much, and a symmetrical cage
    /// gives a lumpy, lopsided result.
    MovedPoints = "moved-points", "Using points already moved";
    /// Every vertex gets the weights of a regular grid, which then do not add up to 1. A pit or a spike grows wherever
    /// an unusual number of edges meet.
    RegularWeights = "regular-weights", "The same weights at every vertex";
    /// Boundary vertices are treated as inner ones. A surface's rim is pulled inwards and turns wavy, and an open curve
    /// falls short of its ends.
    NoBoundaryRule = "no-boundary-rule", "No rule for the boundary";
});

const MAX_TRIANGLES: u64 = 5_000_000;
const MAX_POINTS: u64 = 1_000_000;

const CUBE: ModelSource<Cage> = ModelSource::BuiltIn(Cage::Shared(BuiltIn::Cube));

params! {
    /// The rules for splitting and averaging.
    scheme: Scheme = Scheme::CatmullClark;
    /// The cage of a surface: a built-in model, or a file.
    model: ModelSource<Cage> = CUBE, when(|p| !p.is_curve());
    /// The polygon whose corners Chaikin's scheme cuts.
    points: Vec<DVec2> = points_of([(1, 1), (3, 13), (10, 7), (17, 13), (19, 1), (10, 3)]), length(2, MAX_LIST),
        when(Params::is_curve);
    /// Whether the last point is joined to the first. If not, those two stay where they are.
    closed: bool = true, when(Params::is_curve);
    /// How many times to subdivide. The result may have up to 5 million triangles, or a curve 1 million points.
    levels: usize = 2, range(0, 4), limits(0, 1000),
        range_from(|p| (0.0, p.most_levels().clamp(1, if p.is_curve() { 7 } else { 4 }) as f64));
    /// The weight of each of a vertex's n neighbours in Loop's scheme.
    beta: Beta = Beta::Original, label("β"), when(|p| p.scheme == Scheme::Loop);
    /// The vertex of the result whose stencil is shown, from 0.
    vertex: usize = surface::front_vertex(&CUBE), range(0, 97), limits(0, 15_000_000),
        range_from(|p| (0.0, p.vertex_count().max(2) as f64 - 1.0));
    /// How far each of the cage's vertices has been dragged, as far as the list goes. Choosing a model clears it.
    offsets: Vec<DVec3> = Vec::new(), when(|p| !p.is_curve());
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(640, 400), range(64, 1920), logarithmic(), when(|p| !p.is_curve());
    /// The number of pixels along the longer side of a curve's framebuffer.
    pixels_across: u32 = 96, range(16, 512), limits(1, 4096), logarithmic(), when(Params::is_curve);
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Params {
    fn is_curve(&self) -> bool {
        self.scheme == Scheme::Chaikin
    }

    /// The highest level that keeps within the limit. A quad counts as two triangles.
    fn most_levels(&self) -> usize {
        let model = self.model.model();
        let (corners, faces) = (model.polygons.corners.len(), model.polygons.faces().len());
        let (first, growth, limit) = match self.scheme {
            Scheme::Chaikin => (2 * self.points.len(), 2, MAX_POINTS),
            Scheme::Loop => (4 * corners.saturating_sub(2 * faces), 4, MAX_TRIANGLES),
            Scheme::CatmullClark => (2 * corners, 4, MAX_TRIANGLES),
        };
        let sizes = std::iter::successors(Some(first.max(1) as u64), |size| Some(size * growth));
        sizes.take_while(|&size| size <= limit).count()
    }

    /// How many vertices the result will have, unless triangulating the model makes flaws in it.
    fn vertex_count(&self) -> usize {
        if self.is_curve() {
            return self.points.len() << self.levels;
        }
        let mesh = &Tidied::of(&self.model).mesh;
        let ([mut v, mut e, mut f], mut corners) = (mesh.counts(), mesh.edges.len());
        if self.scheme == Scheme::Loop {
            (e, f) = (e + corners - 3 * f, corners - 2 * f);
        }
        for _ in 0..self.levels {
            [v, e, f, corners] = match self.scheme {
                Scheme::Loop => [v + e, 2 * e + 3 * f, 4 * f, 12 * f],
                _ => [v + e + f, 2 * e + corners, corners, 4 * corners],
            };
        }
        v
    }

    /// A vertex that is easy to see.
    fn plain_vertex(&self) -> usize {
        if self.is_curve() { 1 << self.levels >> 1 } else { surface::front_vertex(&self.model) }
    }
}

enum Shape {
    Curve(Curve),
    Surface(Arc<Surface>),
}

pub struct Subdivision {
    params: Params,
    shape: Shape,
    /// The vertices, edges and faces of each level, from the cage on.
    counts: Vec<[usize; 3]>,
    log: PixelLog,
    trace: Trace<Event>,
}

#[derive(Serialize)]
struct Outcome<'a> {
    vertices: Vec<&'a [f64]>,
    faces: Vec<std::borrow::Cow<'a, [u32]>>,
    counts: &'a [[usize; 3]],
    point: Option<&'a [f64]>,
    weights: Vec<f64>,
}

impl Topic for Subdivision {
    const ABOUT: About = About {
        id: "subdivision",
        title: "Subdivision",
        chapter: Chapter::Curves,
        summary: "How does a coarse cage become a smooth surface?",
        hint: "Drag a vertex of the cage. Click the result to see the stencil that made a vertex.",
        results: &[
            (
                "vertices",
                "In the model's own coordinates: the old vertices, then the edge points, then any face points. For \
                 `chaikin`, the points in the plane, in order.",
            ),
            ("faces", "Lists of indices into `vertices`, from 0. A closed curve is one face, and an open one none."),
            ("counts", "The numbers of vertices, edges and faces at each level, from the cage on."),
            ("point", "Where the followed vertex ends up; `null` if the model has no faces."),
            ("weights", "Its stencil at the last level. Catmull–Clark's stencils count face points as points."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let plain = |params: Params| Params { vertex: params.plain_vertex(), ..params };
        let of = |scheme, name, levels| {
            plain(Params { scheme, model: ModelSource::BuiltIn(Cage::Coarse(name)), levels, ..Params::default() })
        };
        let curve = plain(Params { scheme: Scheme::Chaikin, levels: 3, ..Params::default() });
        let zigzag = points_of([(1, 1), (4, 13), (10, 2), (15, 13), (20, 5)]);
        let house = plain(Params { model: ModelSource::BuiltIn(Cage::Shared(BuiltIn::House)), ..Params::default() });
        let pulled = [vec![DVec3::ZERO; Params::default().vertex], vec![dvec3(2.0, 1.5, 0.0)]].concat();
        vec![
            Preset::new("cube", "A cube", Params::default()).showing(Mistake::MovedPoints),
            Preset::new("octahedron", "Loop's triangles", of(Scheme::Loop, Coarse::Octahedron, 3)),
            Preset::new("corner-cutting", "Cutting corners", curve.clone()),
            Preset::new("open-curve", "A curve with ends", Params { points: zigzag, closed: false, ..curve }),
            Preset::new("open-box", "A boundary", of(Scheme::CatmullClark, Coarse::OpenBox, 3))
                .showing(Mistake::NoBoundaryRule),
            Preset::new("tent", "A regular vertex", Params { vertex: 0, ..of(Scheme::Loop, Coarse::Tent, 2) }),
            Preset::new("cross", "Six arms from seven cubes", of(Scheme::CatmullClark, Coarse::Cross, 3))
                .showing(Mistake::RegularWeights),
            Preset::new("frame", "A hole stays a hole", of(Scheme::CatmullClark, Coarse::Frame, 2)),
            Preset::new("pulled", "One corner pulled out", Params { offsets: pulled, levels: 3, ..Params::default() }),
            Preset::new("house", "Separate parts melt apart", house),
        ]
    }

    fn reconcile(params: &mut Params, given: &dyn Fn(&str) -> bool) -> Result<()> {
        let most = params.most_levels();
        if params.levels > most && given("levels") {
            let limit = if params.is_curve() { "1 million points" } else { "5 million triangles" };
            refuse!("levels: level {} would pass the limit of {limit}. The highest here is {most}", params.levels);
        }
        params.levels = params.levels.min(most);

        if given("model") && !given("offsets") {
            params.offsets.clear();
        }
        if given("offsets") && !params.offsets.is_empty() {
            let vertices = Tidied::of(&params.model).mesh.positions.len();
            if params.offsets.len() > vertices {
                let (has, needs) = (count(params.offsets.len(), "offset"), count(vertices, "vertex"));
                refuse!("offsets: {has} for {needs}. Give at most one for each, or [] for none");
            }
        }
        if !given("vertex") && (given("model") || given("scheme") || params.vertex >= params.vertex_count()) {
            params.vertex = params.plain_vertex();
        }
        Ok(())
    }

    fn edit(params: &mut Params, edit: Edit) {
        match edit {
            Edit::Place { param: "offsets", index, to } => surface::drag(params, index, to),
            Edit::Aim { param: "vertex", start, way } => {
                let surface = Surface::new(params, &Cancel::default(), &mut Trace::default());
                params.vertex = surface.pick(start, way).unwrap_or(params.vertex);
            }
            Edit::Move { param: "vertex", to, .. } => {
                params.vertex = Curve::new(params, &mut Trace::default()).nearest(to);
            }
            _ => _ = controls::edit(&mut params.points, &mut Vec::new(), params.closed, edit),
        }
    }

    fn run(mut params: Params, cancel: &Cancel) -> Self {
        let mut trace = Trace::default();
        let (shape, counts, log) = if params.is_curve() {
            let curve = Curve::new(&params, &mut trace);
            let (counts, log) = (curve.counts(), curve.rasterize(trace.len(), cancel));
            (Shape::Curve(curve), counts, log)
        } else {
            let surface = Arc::new(Surface::new(&params, cancel, &mut trace));
            let log = picture::render(&surface, params.resolution, trace.events());
            (Shape::Surface(surface.clone()), surface.counts(), log)
        };
        let vertices = counts[counts.len() - 1][0];
        if params.vertex >= vertices && vertices > 0 {
            let (asked, last) = (params.vertex, vertices - 1);
            trace.warn(format!("There is no vertex {asked}, so the last one, {last}, is followed instead."));
            params.vertex = last;
        }
        Self { params, shape, counts, log, trace }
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
        let (vertices, faces): (Vec<&[f64]>, _) = match &self.shape {
            Shape::Curve(curve) => {
                let (points, mut faces) = (curve.finest(), Vec::new());
                faces.extend(self.params.closed.then(|| (0..points.len() as u32).collect()));
                (points.iter().map(|p| &p.as_ref()[..]).collect(), faces)
            }
            Shape::Surface(surface) => {
                let mesh = surface.level(surface.levels.len());
                (mesh.positions.iter().map(|p| &p.as_ref()[..]).collect(), mesh.faces().map(Into::into).collect())
            }
        };
        let weights = self.worked(self.trace.len()).map(|worked| worked.weights()).unwrap_or_default();
        Outcome { point: vertices.get(self.params.vertex).copied(), vertices, faces, counts: &self.counts, weights }
    }

    fn mesh(&self, step: usize) -> Option<Polygons> {
        match &self.shape {
            Shape::Curve(_) => None,
            Shape::Surface(surface) => Some(surface.at(self.moment(step))),
        }
    }

    fn draw(&self, step: usize) -> Figure {
        picture::draw(self, step)
    }
}

/// Where a step stands in the run.
#[derive(Clone, Copy)]
struct Moment<'a> {
    event: Event,
    /// The level that is being made; 0 for the cage.
    level: usize,
    /// The events of that level so far.
    so_far: &'a [Event],
    /// Whether that level is finished.
    is_whole: bool,
}

impl<'a> Moment<'a> {
    fn of(events: &'a [Event], step: usize) -> Self {
        let begins = |event: &Event| matches!(event, Event::Split | Event::Quarters);
        let past = &events[..step];
        Self {
            event: past[step - 1],
            level: past.iter().filter(|event| begins(event)).count(),
            so_far: &past[past.iter().rposition(begins).unwrap_or(0)..],
            is_whole: events.get(step).is_none_or(|next| begins(next) || *next == Event::Done),
        }
    }
}

impl Subdivision {
    fn moment(&self, step: usize) -> Moment<'_> {
        Moment::of(self.trace.events(), step)
    }

    /// The average that a step shows in full: the followed vertex's, or one on the way to it.
    fn worked(&self, step: usize) -> Option<Worked> {
        let moment = self.moment(step);
        match &self.shape {
            Shape::Curve(curve) => curve.worked(moment, self.params.vertex),
            Shape::Surface(surface) => surface.worked(moment, self.params.vertex as u32),
        }
    }
}
