//! Which triangles can a mesh lose without anyone noticing?

mod models;
mod panes;
mod picture;
mod quiz;
mod surface;
#[cfg(test)]
mod tests;
mod words;

use std::sync::Arc;

use crate::algo::simplification::{Border, Detail, Event, Metric, Progressive, Rules};
use crate::geometry::significant;
use crate::mesh::Polygons;
use crate::params::ModelSource;
use crate::topics::prelude::*;
use models::{Sample, Simplified};
use surface::Surface;

choice!(Algorithm {
    /// Collapses the edge whose new vertex is nearest to the planes of all the triangles that it stands for.
    QuadricError = "quadric-error", "Quadric error";
    /// Collapses the shortest edge to its midpoint, whatever the shape is there.
    ShortestEdge = "shortest-edge", "Shortest edge";
    /// Removes the vertex nearest to the average plane of its neighbours, and fills the hole with a fan from one of them.
    VertexRemoval = "vertex-removal", "Vertex removal";
});

choice!(Direction {
    /// From the whole model down, one edge collapse at a time.
    Collapse = "collapse", "Collapses";
    /// From the coarsest mesh up, one vertex split at a time.
    Split = "split", "Splits";
});

choice!(LevelBy {
    /// The finest level with no more triangles than are asked for.
    Triangles = "triangles", "Triangles";
    /// Of the levels with a half, a quarter, … of the triangles, the coarsest whose error on screen is tolerable.
    ScreenSize = "screen-size", "Screen size";
});

choice!(Transition {
    /// One level replaces the other at once.
    Pop = "pop", "Pop";
    /// The vertices slide towards the next level, so that nothing moves when it takes over.
    Morph = "morph", "Morph";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// A vertex may cross the far side of its own triangle. The surface folds, and slivers show their backs.
    NoFlipTest = "no-flip-test", "No test for flipped faces";
    /// Edges keep their first costs. What began cheap becomes a few huge triangles that cut through the shape.
    StaleCosts = "stale-costs", "Costs not updated";
    /// Moving in from the border costs nothing. The outline is eaten away, corners first, though the inside is right.
    BorderIgnored = "border-ignored", "Border treated as inside";
});

params! {
    /// The mesh to simplify. Polygons are first cut into triangles.
    model: ModelSource<Sample> = ModelSource::BuiltIn(Sample::Hills);
    /// The three inner vertices of the patch.
    inner: [DVec3; 3] = [dvec3(3.0, 2.0, 2.0), dvec3(6.0, 2.0, 1.0), dvec3(4.0, 4.0, 2.0)], when(Params::is_patch);
    /// What makes a collapse cheap.
    algorithm: Algorithm = Algorithm::QuadricError;
    /// Whether the vertices of a border all stay where they are.
    keep_border: bool = false;
    /// How the level is chosen.
    level_by: LevelBy = LevelBy::Triangles;
    /// The most triangles that may be left.
    triangles: u32 = 160, range(1, 1152), range_from(|p| (1.0, models::triangle_count(p).max(2) as f64)),
        limits(1, 5_000_000), logarithmic(), when(|p| p.level_by == LevelBy::Triangles);
    /// The error that may be seen, in pixels.
    tolerance: f64 = 1.0, range(0.1, 10.0), limits(1e-3, 1e3), logarithmic(), when(|p| p.level_by == LevelBy::ScreenSize);
    /// How one level of detail gives way to the next.
    transition: Transition = Transition::Pop, when(|p| p.level_by == LevelBy::ScreenSize);
    /// What a step does.
    direction: Direction = Direction::Collapse, label("Step through");
    /// Whether each vertex shows its quadric, once there are 500 or fewer: an ellipsoid that is long where moving is cheap.
    quadrics: bool = false;
    /// From the camera to the model's centre, in radii of the model.
    distance: f64 = 3.8, range(2.0, 60.0), limits(1.1, 1e4), logarithmic();
    /// How far round the model the camera is, in degrees from +z towards +x.
    yaw: f64 = 24.0, within(-180.0, 180.0);
    /// How far above the horizon the camera is, in degrees.
    pitch: f64 = 38.0, within(-89.0, 89.0);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(640, 400), range(16, 1280), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

/// The camera's vertical field of view, in degrees.
const FOV: f64 = 30.0;

impl Params {
    fn is_patch(&self) -> bool {
        self.model == ModelSource::BuiltIn(Sample::Patch)
    }

    fn rules(&self) -> Rules {
        Rules {
            metric: match self.algorithm {
                Algorithm::QuadricError => Metric::Quadric,
                Algorithm::ShortestEdge => Metric::Length,
                Algorithm::VertexRemoval => Metric::Flatness,
            },
            border: match (self.mistake, self.keep_border) {
                (Mistake::BorderIgnored, _) => Border::Ignored,
                (_, true) => Border::Kept,
                (_, false) => Border::Guarded,
            },
            tests_flips: self.mistake != Mistake::NoFlipTest,
            updates_costs: self.mistake != Mistake::StaleCosts,
        }
    }

    /// What one pixel covers at the model's centre, in radii.
    fn pixel(&self) -> f64 {
        2.0 * self.distance * (FOV / 2.0).to_radians().tan() / f64::from(self.resolution.y)
    }
}

pub struct Simplification {
    params: Params,
    model: Arc<Simplified>,
    /// Its `t` is 0 unless there is a morph.
    detail: Detail,
    finished: Arc<Surface>,
    /// The steps at which the camera's picture is drawn, each with its level.
    frames: Vec<(usize, usize)>,
    trace: Trace<Event>,
    log: PixelLog,
}

impl Topic for Simplification {
    const ABOUT: About = About {
        id: "simplification",
        title: "Mesh simplification",
        chapter: Chapter::Curves,
        summary: "Which triangles can a mesh lose without anyone noticing?",
        hint: "Drag the handle in the plot to slide through the levels. Drag the mesh or the camera's picture to turn it.",
        results: &[
            ("original", "How many triangles the model has."),
            ("triangles", "How many are left."),
            ("edges", "How many edges are left."),
            ("collapses", "How many collapses lead to this level."),
            (
                "error",
                "The largest root-mean-square distance that any vertex has had from the planes that it stands for.",
            ),
            ("error_pixels", "How large that length is on screen, at the model's centre."),
            ("folds", "How many of the collapses turned a triangle over."),
            ("lod", "How many times the triangles were halved; null unless the level goes by screen size."),
            ("morph", "How far the vertices are on their way to the next level of detail, from 0 to 1."),
            ("vertices", "The positions, in the model's own coordinates; those that last longest come first."),
            ("faces", "Three indices from 0 for each triangle."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let of = |sample, triangles| Params { model: ModelSource::BuiltIn(sample), triangles, ..Params::default() };
        let facing = |sample, triangles| Params { yaw: 0.0, pitch: 10.0, distance: 4.0, ..of(sample, triangles) };
        let far = Params { level_by: LevelBy::ScreenSize, distance: 8.0, ..facing(Sample::Starfish, 160) };
        let die = Params { distance: 4.2, pitch: 24.0, ..of(Sample::Die, 500) };
        let patch = Params { keep_border: true, ..facing(Sample::Patch, 8) };
        let dent =
            Params { inner: [dvec3(2.5, 3.0, 0.0), dvec3(6.0, 1.5, 0.0), dvec3(1.0, 4.0, 0.0)], ..patch.clone() };
        vec![
            Preset::new("hills", "Hills on a plain", Params::default())
                .showing(Mistake::StaleCosts)
                .showing(Mistake::BorderIgnored),
            Preset::new("patch", "Small enough to follow", patch),
            Preset::new(
                "flat",
                "A flat grid with its border kept",
                Params { keep_border: true, ..facing(Sample::Grid, 48) },
            ),
            Preset::new("dent", "A collapse that would fold", dent).showing(Mistake::NoFlipTest),
            Preset::new(
                "shortest",
                "Shortest edge first",
                Params { algorithm: Algorithm::ShortestEdge, ..Params::default() },
            ),
            Preset::new("quadrics", "The quadrics of a rounded cube", Params { quadrics: true, ..die }),
            Preset::new(
                "progressive",
                "Growing by splits",
                Params { direction: Direction::Split, ..facing(Sample::Starfish, 240) },
            ),
            Preset::new("popping", "Levels of detail that pop", far.clone()),
            Preset::new("morphing", "Levels of detail that morph", Params { transition: Transition::Morph, ..far }),
        ]
    }

    fn reconcile(params: &mut Params, given: &dyn Fn(&str) -> bool) -> Result<()> {
        if given("triangles") && !given("level_by") {
            params.level_by = LevelBy::Triangles;
        }
        Ok(())
    }

    fn edit(params: &mut Params, edit: Edit) {
        match edit {
            Edit::Place { param: "inner", index, to } => params.inner[index] = to,
            Edit::Move { param: "triangles", to, .. } => {
                params.triangles = 10f64.powf(to.x).round().clamp(1.0, 5e6) as u32
            }
            Edit::Move { param: "distance", to, .. } => {
                let ratio = 10f64.powf(to.y) / (params.tolerance * params.pixel());
                params.distance = significant((params.distance * ratio).clamp(1.1, 1e4), 3);
            }
            Edit::Draw { param: "yaw", from, to } => {
                let turn = 180.0 * (to - from) / f64::from(params.resolution.y);
                params.yaw = (params.yaw - turn.x + 180.0).round().rem_euclid(360.0) - 180.0;
                params.pitch = (params.pitch - turn.y).round().clamp(-89.0, 89.0);
            }
            _ => {}
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        let model = Simplified::of(&params, cancel);
        let mesh = &model.progressive;
        let mut detail = match params.level_by {
            LevelBy::ScreenSize => Detail::choose(mesh, params.tolerance * params.pixel() * model.radius()),
            LevelBy::Triangles => {
                let level = mesh.level_for(params.triangles as usize);
                Detail { index: 0, level, next: level, t: 0.0 }
            }
        };
        if params.transition == Transition::Pop {
            detail.t = 0.0;
        }
        let mut trace = Trace::default();
        match params.direction {
            Direction::Collapse => trace = model.trace.until(1 + detail.level),
            Direction::Split => mesh.refine(detail.level, &mut trace),
        }
        mesh.stop(&mut trace);

        let finished = Surface::new(mesh.morphed(detail.level, detail.next, detail.t));
        let log = PixelLog::new(params.resolution).with_depth().with_ids();
        let mut run = Self { params, model, detail, finished, frames: Vec::new(), trace, log };
        picture::film(&mut run);
        words::warnings(&run).into_iter().for_each(|warning| run.trace.warn(warning));
        run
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
        let (levels, mesh) = (&self.progressive().levels, &self.finished.polygons);
        let level = levels[self.detail.level];
        serde_json::json!({
            "original": levels[0].triangles,
            "triangles": level.triangles,
            "edges": level.edges,
            "collapses": self.detail.level,
            "error": level.error,
            "error_pixels": self.in_pixels(level.error),
            "folds": level.folds,
            "lod": (self.params.level_by == LevelBy::ScreenSize).then_some(self.detail.index),
            "morph": self.detail.t,
            "vertices": mesh.positions.iter().map(|&p| (p + self.model.origin).to_array()).collect::<Vec<_>>(),
            "faces": mesh.faces().collect::<Vec<_>>(),
        })
    }

    fn mesh(&self, step: usize) -> Option<Polygons> {
        let mut mesh = self.surface(step).polygons.clone();
        mesh.positions.iter_mut().for_each(|position| *position += self.model.origin);
        Some(mesh)
    }

    fn draw(&self, step: usize) -> Figure {
        let surface = self.surface(step);
        let below = vec![
            (1.0, panes::close_up(self, step, &surface).into()),
            (1.15, panes::plot(self, step).into()),
            (1.15, picture::pane(self, step).into()),
        ];
        Figure::Column(vec![(1.9, panes::mesh(self, step, &surface).into()), (1.0, Figure::Row(below))])
    }
}

impl Simplification {
    fn progressive(&self) -> &Progressive {
        &self.model.progressive
    }

    fn event(&self, step: usize) -> Event {
        self.trace.events()[step - 1]
    }

    /// The level when `step` has been taken.
    fn level(&self, step: usize) -> usize {
        match self.event(step) {
            Event::Priced => 0,
            Event::Collapse(k) => k as usize + 1,
            Event::Base => self.progressive().collapses.len(),
            Event::Split(k) => k as usize,
            Event::Done => self.detail.level,
        }
    }

    fn surface(&self, step: usize) -> Arc<Surface> {
        match self.event(step) {
            Event::Done => self.finished.clone(),
            _ => Surface::new(self.progressive().mesh(self.level(step))),
        }
    }

    fn in_pixels(&self, length: f64) -> f64 {
        length / self.model.radius() / self.params.pixel()
    }

    /// What a vertex of the original mesh is called.
    fn name(&self, v: u32) -> String {
        if self.params.is_patch() { crate::trace::letters(v as usize) } else { format!("v{}", subscript(v as usize)) }
    }
}
