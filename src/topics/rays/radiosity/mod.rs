//! How bright is each wall, when every wall lights every other?

mod paint;
mod picture;
mod quiz;
mod room;
mod solution;
mod words;

use std::sync::{Arc, OnceLock};

use glam::Vec3;
use solution::{Solution, Survey};

use crate::algo::camera::{Camera, aspect};
use crate::algo::radiosity::{Event, Patch};
use crate::framebuffer::Framebuffer;
use crate::geometry::snap;
use crate::params::ModelSource;
use crate::render::pipeline::Rendering;
use crate::topics::camera;
use crate::topics::prelude::*;

choice!(Algorithm {
    /// Every patch collects light from all the others, once for each bounce: Jacobi's iteration.
    Gather = "gather", "Gather";
    /// The patch with the most unshot power sends it to all the others: progressive refinement.
    Shoot = "shoot", "Shoot";
});

choice!(Room {
    /// A closed room with two blocks in it.
    Blocks = "blocks", "Two blocks";
    /// The same room, divided by a tall screen.
    Screen = "screen", "A screen";
    /// The same room, with nothing to cast a shadow.
    Empty = "empty", "An empty room";
    /// Two unit squares face to face, of which the upper one glows.
    Squares = "squares", "Two squares";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// Light passes through everything. There are no shadows, and rows sum to more than 1, so the room is too bright.
    NoVisibility = "no-visibility", "Visibility ignored";
    /// Rows sum to 3.14. Each bounce makes more light than it was given, the residual climbs, and the room burns out.
    NoPi = "no-pi", "No division by π";
});

params! {
    /// How the equations are solved.
    algorithm: Algorithm = Algorithm::Gather;
    /// How many times every patch gathers.
    bounces: u32 = 16, range(1, 24), limits(1, 200), when(|p| p.algorithm == Algorithm::Gather);
    /// How many times a patch shoots.
    shots: u32 = 2000, range(1, 4000), limits(1, 100_000), logarithmic(), when(|p| p.algorithm == Algorithm::Shoot);
    /// The room, or a model of at most 2,000 triangles, whose fronts take the light. One with an emitting material (Ke)
    /// is the whole scene; any other stands in the empty room.
    model: ModelSource<Room> = ModelSource::BuiltIn(Room::Blocks);
    /// The patches in the room's height, which is 2. It is lowered if there would be more than 3,000 in all.
    detail: u32 = 8, range(1, 10), limits(1, 64);
    /// The most rays between two patches. Small form factors get fewer, down to one.
    samples: u32 = 64, range(1, 128), limits(1, 4096), logarithmic();
    /// The share of light that the room's white paint reflects.
    reflectance: f64 = 0.72, within(0.0, 0.95), when(Params::is_built);
    /// The radiosity that the lamp emits in red; in a room, green and blue are a little less. A
    /// radiosity of 1 is shown at full strength.
    emission: f64 = 26.0, range(1.0, 100.0), limits(0.0, 1e6), logarithmic(), when(Params::is_built);
    /// The x and z of the lamp, which keeps within the ceiling.
    light: DVec2 = dvec2(0.0, 0.0), when(Params::has_walls);
    /// The x and z of the object that moves, which keeps within the floor.
    block: DVec2 = dvec2(0.6, 0.3), when(Params::has_block);
    /// The distance between the two squares.
    gap: f64 = 1.0, range(0.1, 2.0), limits(0.01, 100.0), when(|p| p.is(Room::Squares));
    /// The patch at this point, or the nearest one, is followed.
    pick: DVec3 = dvec3(-0.1, 0.0, 0.15);
    /// Blends the patches' radiosities between their corners. Otherwise each is drawn flat, as it was solved.
    smooth: bool = true;
    /// Where the camera is.
    eye: DVec3 = dvec3(0.0, 1.0, 4.2);
    /// The point that it looks at.
    target: DVec3 = dvec3(0.0, 1.0, 0.0);
    /// The vertical field of view, in degrees.
    fov: f64 = 32.6, label("Field of view"), range(10.0, 120.0), limits(1.0, 179.0);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(640, 400), range(16, 1280), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Params {
    fn is(&self, room: Room) -> bool {
        self.model == ModelSource::BuiltIn(room)
    }

    /// Whether the lamp and the paint are ours, and not those of a user's model.
    fn is_built(&self) -> bool {
        !matches!(&self.model, ModelSource::User(file) if room::is_lit(&file.model))
    }

    fn has_walls(&self) -> bool {
        self.is_built() && !self.is(Room::Squares)
    }

    fn has_block(&self) -> bool {
        self.has_walls() && !self.is(Room::Empty)
    }

    fn camera(&self) -> Camera {
        let Self { eye, target, fov, .. } = *self;
        Camera { eye, target, fov, aspect: aspect(self.resolution), near: 0.05, far: 110.0 + eye.length() }
    }

    /// Two scenes have the same solution if they are equal here.
    fn without_view(&self) -> Self {
        let Self { pick, smooth, eye, target, fov, resolution, .. } = Self::default();
        Self { pick, smooth, eye, target, fov, resolution, ..self.clone() }
    }

    /// And the same form factors if they are equal here.
    fn without_solver(&self) -> Self {
        let Self { algorithm, bounces, shots, .. } = Self::default();
        Self { algorithm, bounces, shots, ..self.without_view() }
    }

    fn squares() -> Self {
        Self {
            model: ModelSource::BuiltIn(Room::Squares),
            detail: 2,
            samples: 2048,
            reflectance: 0.5,
            emission: 5.0,
            pick: DVec3::ZERO,
            eye: dvec3(1.2, 0.55, 2.0),
            target: dvec3(0.0, 0.5, 0.0),
            fov: 42.0,
            ..Self::default()
        }
    }
}

pub struct Radiosity {
    params: Params,
    survey: Survey,
    solution: Arc<Solution>,
    /// Nothing if there are no patches.
    picked: Option<usize>,
    /// The picture of the picked patch's form factors.
    row_picture: OnceLock<Arc<Framebuffer>>,
    trace: Trace<Event>,
    log: PixelLog,
}

impl Topic for Radiosity {
    const ABOUT: About = About {
        id: "radiosity",
        title: "Radiosity",
        chapter: Chapter::Rays,
        summary: "How bright is each wall, when every wall lights every other?",
        hint: "Click a patch to see its form factors. Drag the lamp or the block, or drag elsewhere to walk round.",
        results: &[
            ("patches", "How many patches there are."),
            ("links", "How many pairs of them see each other."),
            ("residual", "The power that has not been passed on yet, over the power emitted."),
            ("patch", "The number of the picked patch, from 0. It and the rest are null if there are no patches."),
            ("radiosity", "The picked patch's radiosity in red, green and blue."),
            ("row_sum", "The sum of its form factors."),
            ("to_lamp", "The sum of those to patches that emit."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let plain = Params::default;
        let screen = Params {
            model: ModelSource::BuiltIn(Room::Screen),
            light: dvec2(-0.75, 0.0),
            block: dvec2(0.3, -0.25),
            pick: dvec3(0.9, 0.0, -0.1),
            emission: 30.0,
            ..plain()
        };
        let pale = Params { model: ModelSource::BuiltIn(Room::Empty), reflectance: 0.95, emission: 8.0, ..plain() };
        vec![
            Preset::new("room", "A room with two blocks", plain()).showing(Mistake::NoPi),
            Preset::new("direct", "Direct light only", Params { bounces: 1, ..plain() }),
            Preset::new("shooting", "Shooting", Params { algorithm: Algorithm::Shoot, smooth: false, ..plain() }),
            Preset::new("screen", "Round a corner", screen).showing(Mistake::NoVisibility),
            Preset::new("pale", "Pale paint settles slowly", Params { detail: 6, ..pale }),
            Preset::new("coarse", "Too few patches", Params { detail: 3, smooth: false, ..plain() }),
            Preset::new("squares", "Two squares", Params { bounces: 4, ..Params::squares() }),
        ]
    }

    fn reconcile(params: &mut Params, _: &dyn Fn(&str) -> bool) -> Result<()> {
        if let ModelSource::User(file) = &params.model
            && file.model.mesh.triangles.len() > room::MOST_TRIANGLES
        {
            let (triangles, most) = (file.model.mesh.triangles.len(), room::MOST_TRIANGLES);
            refuse!("the model has {triangles} triangles, and radiosity takes at most {most}: simplify it first");
        }
        Ok(())
    }

    fn edit(params: &mut Params, edit: Edit) {
        let on_plan = |to: DVec3| room::inside(dvec2(to.x, to.z).map(|c| snap(c, 0.01)));
        match edit {
            Edit::Place { param: "light", to, .. } => params.light = on_plan(to),
            Edit::Place { param: "block", to, .. } => params.block = on_plan(to),
            Edit::Place { param: "gap", to, .. } => params.gap = snap(to.y, 0.01).clamp(0.1, 2.0),
            Edit::Move { param: "pick", to, .. } => {
                params.pick = room::seen_at(params, to).map_or(params.pick, |at| at.map(|c| snap(c, 0.001)));
            }
            _ => params.eye = camera::edited(params.camera(), params.resolution, edit).eye,
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        Self::solved(Survey::begun(&params, cancel), params, cancel)
    }

    fn rerun(&self, params: Params, cancel: &Cancel) -> Self {
        if params.without_view() == self.params.without_view() {
            Self::shown(self.survey.clone(), self.solution.clone(), params)
        } else if params.without_solver() == self.params.without_solver() {
            Self::solved(self.survey.clone(), params, cancel)
        } else {
            Self::run(params, cancel)
        }
    }

    fn progress(&self) -> f64 {
        self.survey.progress()
    }

    fn refined(&self, cancel: &Cancel) -> Option<Self> {
        let params = self.params.clone();
        let survey = self.survey.clone().advanced(self.survey.patches.len(), &params, cancel);
        Some(match survey.is_finished() {
            true => Self::solved(survey, params, cancel),
            false => Self {
                params,
                survey,
                solution: self.solution.clone(),
                picked: self.picked,
                row_picture: self.row_picture.clone(),
                trace: self.trace.clone(),
                log: self.log.clone(),
            },
        })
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
        let solution = &self.solution;
        serde_json::json!({
            "patches": solution.patches.len(),
            "links": self.links(),
            "residual": solution.last.residual,
            "patch": self.picked,
            "radiosity": self.picked.map(|i| solution.last.radiosity[i].to_array()),
            "row_sum": self.picked.map(|i| solution.share(i, |_| true)),
            "to_lamp": self.picked.map(|i| solution.share(i, Patch::is_lamp)),
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let left = vec![(2.7, picture::room(self, step).into()), (1.0, picture::residual(self, step).into())];
        let right = vec![(0.8, picture::factors(self, step).into()), (1.0, picture::sources(self, step).into())];
        Figure::Row(vec![(2.0, Figure::Column(left)), (1.0, Figure::Column(right))])
    }
}

impl Radiosity {
    fn solved(survey: Survey, params: Params, cancel: &Cancel) -> Self {
        let solution = Arc::new(Solution::new(&survey, &params, cancel));
        Self::shown(survey, solution, params)
    }

    fn shown(survey: Survey, solution: Arc<Solution>, params: Params) -> Self {
        let (mut trace, mut log) = (solution.trace.clone(), PixelLog::new(params.resolution).with_depth().with_ids());
        let (camera, smooth) = (params.camera(), params.smooth);
        for step in 1..=trace.len() {
            let solution = solution.clone();
            let render = move |frame| paint::lit(frame, &camera, &solution, step, smooth);
            let rendering = if step == trace.len() { Rendering::now } else { Rendering::lazy };
            log.write(step, rendering(params.resolution, render).write());
        }
        let pick = params.pick.as_vec3();
        let distance = |patch: &Patch| 20.0 * patch.normal.dot(pick - patch.center).abs() + pick.distance(patch.center);
        let picked = solution.patches.iter().map(distance).enumerate().min_by(|a, b| a.1.total_cmp(&b.1));
        if !solution.patches.iter().any(Patch::is_lamp) {
            trace.warn("No patch emits, so the room is dark.");
        }
        Self { params, survey, solution, picked: picked.map(|(i, _)| i), row_picture: OnceLock::new(), trace, log }
    }

    fn links(&self) -> usize {
        self.solution.factors.iter().map(Vec::len).sum::<usize>() / 2
    }
}

/// One number for a colour.
fn mean(light: Vec3) -> f64 {
    light.as_dvec3().element_sum() / 3.0
}
