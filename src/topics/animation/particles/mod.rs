//! How do thousands of points become a fountain, and eight become a die?

mod panes;
mod picture;
mod quiz;
mod words;

use std::sync::Arc;

use super::timeline::{Simulation, Timeline};
use crate::algo::camera::{Camera, aspect};
use crate::algo::particles::{Fountain, Happening, Method, Parabola, Particle, Physics, Tick, die};
use crate::topics::camera;
use crate::topics::prelude::*;

choice!(Model {
    /// Particles that are launched, fall, bounce, and are launched again.
    Fountain = "fountain", "Fountain";
    /// Eight particles, held apart by 28 sticks.
    Die = "die", "Die";
});

choice!(Algorithm {
    /// The formula of the parabola. It knows no force but gravity.
    ClosedForm = "closed-form", "Closed form";
    /// Moves by the velocity, and then changes the velocity. The die's sticks are springs.
    Euler = "euler", "Euler";
    /// Repeats the last move, bent by the acceleration. The die's sticks are mended by moving their ends.
    Verlet = "verlet", "Verlet";
});

choice!(Billboard {
    /// One pixel, however far away.
    Point = "point", "Point";
    /// Parallel to the screen.
    Screen = "screen", "Screen-aligned";
    /// Turned to face the eye.
    Viewpoint = "viewpoint", "Facing the eye";
    /// Upright, and turned only about y. From above it is seen edge on.
    Axial = "axial", "Upright (axial)";
    /// Stretched along the velocity, as an open shutter would see it.
    Streak = "streak", "Streak";
});

choice!(Blending {
    /// Each adds its light, as a spark does. The order does not matter.
    Add = "add", "Added";
    /// Each covers part of what is behind it, as smoke does. They are sorted from far to near.
    Over = "over", "Blended over";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// Euler's method, with a tick eight times as long. The energy climbs: a fountain overshoots, and a die bursts.
    LongTick = "long-tick", "Euler with too long a tick";
    /// Translucent particles write their depth, unsorted. Their clear corners cut square holes in those behind.
    DepthWrite = "depth-write", "Particles write depth";
    /// Particles are blended in the order of their array. Far ones cover near ones, and the cloud looks inside out.
    Unsorted = "unsorted", "Blend without sorting";
});

params! {
    /// What the particles make.
    model: Model = Model::Fountain;
    /// How a particle gets from one tick to the next.
    algorithm: Algorithm = Algorithm::Verlet, when(|p| p.mistake != Mistake::LongTick);
    /// How many particles there are.
    count: usize = 4000, range(1, 10_000), limits(1, 100_000), logarithmic(), when(Params::is_fountain);
    /// What is drawn for a particle.
    billboard: Billboard = Billboard::Streak, when(Params::is_fountain);
    /// How a particle joins what is behind it.
    blending: Blending = Blending::Add, when(Params::is_fountain);
    /// A billboard's radius, in metres. It is cut down where all of them would cover the picture over 60 times.
    radius: f64 = 0.018, range(0.01, 0.4), limits(0.001, 2.0), logarithmic(),
        when(|p| p.is_fountain() && p.billboard != Billboard::Point);
    /// The length of a tick, in seconds.
    tick: f64 = 0.025, range(0.02, 0.25), limits(0.02, 1.0), logarithmic();
    /// How long the simulation runs.
    seconds: f64 = 5.0, range(1.0, 10.0), limits(0.1, 120.0);
    /// Where particles start, in metres.
    emitter: DVec3 = dvec3(-1.5, 0.3, 0.0), limits(-100.0, 100.0);
    /// The velocity at launch, in metres a second. The followed particle gets just this.
    velocity: DVec3 = dvec3(1.4, 8.4, 0.0), limits(-100.0, 100.0);
    /// The most random speed that is added at launch.
    spread: f64 = 1.5, range(0.0, 4.0), limits(0.0, 100.0), when(Params::is_fountain);
    /// The downward acceleration, in metres a second squared.
    gravity: f64 = 10.0, range(0.0, 20.0), limits(0.0, 100.0);
    /// The share of its downward speed with which a particle leaves the floor.
    bounce: f64 = 0.45, within(0.0, 1.0), when(Params::is_fountain);
    /// The seconds after which a particle is launched again.
    lifetime: f64 = 2.6, range(0.5, 6.0), limits(0.1, 120.0), when(Params::is_fountain);
    /// How fast the die turns when it is thrown, in radians a second.
    spin: f64 = 5.0, range(0.0, 10.0), limits(-30.0, 30.0), when(|p| !p.is_fountain());
    /// How many times in a tick every stick is mended.
    iterations: usize = 8, range(1, 20), limits(1, 100),
        when(|p| !p.is_fountain() && p.physics().method == Method::Verlet);
    /// Where the camera is.
    eye: DVec3 = dvec3(0.5, 3.6, 9.4), limits(-1000.0, 1000.0);
    /// What the camera looks at.
    target: DVec3 = dvec3(0.5, 2.2, 0.0), limits(-1000.0, 1000.0);
    /// The picture's width and height in pixels.
    resolution: UVec2 = uvec2(640, 400), range(32, 1024), limits(1, 2048), logarithmic();
    /// Chooses the random launches.
    seed: u32 = 1, range(1, 100), limits(0, 1_000_000), when(Params::is_fountain);
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

/// The arrow of the launch velocity is as long as this many seconds of it.
const ARROW: f64 = 0.2;

pub struct Particles {
    params: Params,
    timeline: Arc<Timeline<Params>>,
    trace: Trace<Tick>,
    log: PixelLog,
}

impl Topic for Particles {
    const ABOUT: About = About {
        id: "particles",
        title: "Particle systems",
        chapter: Chapter::Animation,
        summary: "How do thousands of points become a fountain, and eight become a die?",
        hint: "Drag the emitter, or the tip of its velocity. Drag the picture to look round, and press play.",
        results: &[
            ("ticks", "How many ticks were taken."),
            ("alive", "How many particles have been launched by the end."),
            ("position", "Where the followed particle, or the die's centre, ends."),
            ("peak", "The greatest height that it has after a tick."),
            (
                "energy",
                "Its kinetic and potential energy for each unit of mass, after the `first` tick and the `last`.",
            ),
            (
                "error",
                "Its greatest distance from the true parabola; for the die, the greatest error in a stick's length.",
            ),
            ("blew_up", "The tick in which the die burst, or null."),
        ],
    };
    type Params = Params;
    type Event = Tick;

    fn presets() -> Vec<Preset<Params>> {
        let plain = Params::default;
        let smoke = Params { billboard: Billboard::Viewpoint, blending: Blending::Over, ..plain() };
        let smoke = Params { count: 500, radius: 0.28, ..smoke };
        let upright = Params { billboard: Billboard::Axial, eye: dvec3(0.5, 9.5, 3.0), radius: 0.2, ..smoke };
        let points = Params { billboard: Billboard::Point, count: 10_000, ..plain() };
        let euler = Params { algorithm: Algorithm::Euler, tick: 0.1, seconds: 2.4, bounce: 0.6, ..plain() };
        let (emitter, velocity) = (dvec3(-2.5, 2.0, 0.0), dvec3(2.2, 5.0, 0.0));
        let die = Params { model: Model::Die, emitter, velocity, seconds: 4.0, ..plain() };
        let die = Params { eye: dvec3(0.0, 3.4, 7.0), target: dvec3(0.0, 1.5, 0.0), ..die };
        vec![
            Preset::new("sparks", "A fountain of sparks", plain()).showing(Mistake::LongTick),
            Preset::new("points", "Ten thousand points", points),
            Preset::new("puffs", "Translucent puffs", smoke).showing(Mistake::DepthWrite).showing(Mistake::Unsorted),
            Preset::new("from-above", "Upright billboards, from above", upright),
            Preset::new("overshoot", "Euler overshoots", euler),
            Preset::new("die", "A die of sticks", die.clone()),
            Preset::new("jelly", "A die of springs", Params { algorithm: Algorithm::Euler, spin: 3.0, ..die }),
        ]
    }

    fn edit(params: &mut Params, edit: Edit) {
        let tidied = |p: DVec3| (p * 100.0).round() / 100.0;
        match edit {
            Edit::Place { param: "emitter", to, .. } => params.emitter = tidied(to.with_y(to.y.max(0.0))),
            Edit::Place { param: "velocity", to, .. } => params.velocity = tidied((to - params.emitter) / ARROW),
            _ => params.eye = camera::edited(params.camera(), params.resolution, edit).eye,
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        let timeline = Timeline::new(params.clone(), params.ticks(), cancel);
        Self::new(params, timeline)
    }

    fn rerun(&self, params: Params, cancel: &Cancel) -> Self {
        let Params { billboard, blending, radius, seconds, eye, target, resolution, .. } = params;
        if params != (Params { billboard, blending, radius, seconds, eye, target, resolution, ..self.params }) {
            return Self::run(params, cancel);
        }
        let timeline = self.timeline.branched(params.clone(), params.ticks(), usize::MAX, cancel);
        Self::new(params, timeline)
    }

    fn progress(&self) -> f64 {
        self.timeline.progress()
    }

    fn refined(&self, cancel: &Cancel) -> Option<Self> {
        Some(Self::new(self.params.clone(), self.timeline.refined(cancel)))
    }

    fn tick_rate(&self) -> Option<f64> {
        Some(1.0 / self.params.physics().dt)
    }

    fn trace(&self) -> &Trace<Tick> {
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
        let ticks = self.trace.events();
        let (first, last) = (ticks[0], ticks[ticks.len() - 1]);
        serde_json::json!({
            "ticks": ticks.len(),
            "alive": last.alive,
            "position": last.after.position.to_array(),
            "peak": self.greatest(|tick| tick.after.position.y),
            "energy": { "first": first.kinetic + first.potential, "last": last.kinetic + last.potential },
            "error": self.error(),
            "blew_up": blew_up(&self.trace),
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let step = step.clamp(1, self.trace.len());
        let plots = vec![(1.0, panes::path(self, step).into()), (1.0, panes::energy(self, step).into())];
        Figure::Column(vec![(2.0, panes::scene(self, step).into()), (1.0, Figure::Row(plots))])
    }
}

impl Particles {
    fn new(params: Params, timeline: Timeline<Params>) -> Self {
        let (mut trace, timeline) = (timeline.trace().clone(), Arc::new(timeline));
        if !params.is_fountain() && params.physics().method == Method::ClosedForm {
            trace.warn("The closed form knows nothing of sticks, so each corner flies by itself.");
        } else if let Some(tick) = blew_up(&trace) {
            trace.warn(format!(
                "The die burst in tick {tick}, and was stopped there. Try a shorter tick, or less spin."
            ));
        }
        if !params.is_fountain() && matches!(params.mistake, Mistake::DepthWrite | Mistake::Unsorted) {
            trace.warn("The die is opaque. Choose the fountain to see this mistake.");
        } else if params.mistake == Mistake::Unsorted && params.blending == Blending::Add {
            trace.warn("A sum is the same in any order. Blend the particles over each other to see this mistake.");
        }
        let (look, states) = (params.clone(), timeline.clone());
        let frame = move |step| Write::picture(Arc::new(picture::render(&look, &states.at(step))));
        let log = PixelLog::of_frames(params.resolution, trace.len(), frame);
        Self { params, timeline, trace, log }
    }

    fn greatest(&self, of: impl Fn(&Tick) -> f64) -> f64 {
        self.trace.events().iter().map(of).fold(0.0, f64::max)
    }

    /// To a micrometre, so that rounding does not count.
    fn error(&self) -> f64 {
        (self.greatest(|tick| tick.error) * 1e6).round() / 1e6
    }
}

fn blew_up(trace: &Trace<Tick>) -> Option<usize> {
    trace.events().iter().position(|tick| tick.what == Happening::BlewUp).map(|index| index + 1)
}

impl Params {
    fn is_fountain(&self) -> bool {
        self.model == Model::Fountain
    }

    fn physics(&self) -> Physics {
        let (method, dt) = match self.algorithm {
            _ if self.mistake == Mistake::LongTick => (Method::Euler, 8.0 * self.tick),
            Algorithm::ClosedForm => (Method::ClosedForm, self.tick),
            Algorithm::Euler => (Method::Euler, self.tick),
            Algorithm::Verlet => (Method::Verlet, self.tick),
        };
        Physics { method, gravity: dvec3(0.0, -self.gravity, 0.0), dt }
    }

    fn ticks(&self) -> usize {
        ((self.seconds / self.physics().dt).round() as usize).max(1)
    }

    fn aim(&self) -> Parabola {
        Parabola { start: self.emitter, velocity: self.velocity }
    }

    fn fountain(&self) -> Fountain {
        let Self { spread, lifetime, bounce, .. } = *self;
        Fountain { aim: self.aim(), spread, lifetime, bounce, seed: self.seed.into() }
    }

    fn camera(&self) -> Camera {
        Camera { eye: self.eye, target: self.target, fov: 40.0, aspect: aspect(self.resolution), near: 0.3, far: 300.0 }
    }
}

impl Simulation for Params {
    type State = Vec<Particle>;
    type Event = Tick;

    fn start(&self) -> Vec<Particle> {
        match self.model {
            Model::Fountain => self.fountain().start(self.count, &self.physics()),
            Model::Die => die::throw(self.aim(), self.spin, &self.physics()),
        }
    }

    fn tick(&self, state: &mut Vec<Particle>, number: usize, tracer: &mut impl Tracer<Tick>) {
        match self.model {
            Model::Fountain => self.fountain().tick(state, number, &self.physics(), tracer),
            Model::Die => die::tick(state, self.iterations, &self.physics(), tracer),
        }
    }

    fn bytes(&self) -> usize {
        size_of::<Particle>() * if self.is_fountain() { self.count } else { 8 }
    }
}
