//! How does a flock form with no leader?

mod picture;
mod quiz;
mod words;

use std::f64::consts::TAU;
use std::sync::Arc;

use super::timeline::{Simulation, Timeline};
use crate::algo::flocking::{self, Boid, DT, Event, Rules, wrapped};
use crate::random::Random;
use crate::topics::prelude::*;

choice!(Start {
    /// Anywhere outside the obstacle, facing any way.
    Scattered = "scattered", "Scattered";
    /// As `boids` lists them.
    Placed = "placed", "Placed by hand";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// Nothing opposes cohesion, so each group shrinks to a knot of boids on top of each other.
    NoSeparation = "no-separation", "No separation";
    /// Thrust adds speed at every tick. The boids fly faster and faster, with long tails and wide turns.
    NoSpeedLimit = "no-speed-limit", "Speed not limited";
});

params! {
    /// Where the boids begin.
    start: Start = Start::Scattered;
    /// How many boids there are. Above 225 the world grows with them, which keeps their density.
    count: usize = 400, range(10, 1000), limits(1, 20_000), logarithmic(), when(|p| p.start == Start::Scattered);
    /// Each boid's first position and velocity.
    boids: Vec<[DVec2; 2]> = [[0, 0, 1, 0], [1, 1, 0, 2], [-2, 1, 1, 1], [4, -2, -1, 1]]
        .map(|[x, y, u, v]| [ivec2(x, y).as_dvec2(), ivec2(u, v).as_dvec2()]).into(),
        length(1, 26), when(|p| p.start == Start::Placed);
    /// How far a boid sees. It backs away from those within half of this.
    radius: f64 = 0.8, range(0.3, 2.0), limits(0.3, 3.0);
    /// The weight of steering away from close neighbours.
    separation: f64 = 0.8, range(0.0, 3.0), limits(0.0, 20.0), when(|p| p.mistake != Mistake::NoSeparation);
    /// The weight of matching the neighbours' mean velocity.
    alignment: f64 = 5.0, range(0.0, 10.0), limits(0.0, 20.0);
    /// The weight of steering to the neighbours' centre.
    cohesion: f64 = 5.0, range(0.0, 20.0), limits(0.0, 20.0);
    /// The speed limit, in units a second.
    speed: f64 = 3.0, range(0.5, 6.0), limits(0.1, 30.0);
    /// The centre of the obstacle. The origin is in the middle of the world.
    obstacle: DVec2 = dvec2(1.0, 0.0);
    /// The radius of the obstacle; 0 for none.
    obstacle_radius: f64 = 1.2, within(0.0, 3.0);
    /// The number of the boid that is followed, from 0. Past the last, the last is followed.
    boid: usize = 8, range(0, 399), range_from(|p| (0.0, p.population().max(2) as f64 - 1.0)), limits(0, 19_999);
    /// How long the run lasts, at 30 ticks a second.
    seconds: f64 = 4.0, range(0.1, 10.0), limits(0.03, 120.0);
    /// Chooses how the boids are scattered.
    seed: u32 = 3, range(0, 99), limits(0, 1_000_000), when(|p| p.start == Start::Scattered);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(800, 600), range(16, 1280), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Params {
    fn population(&self) -> usize {
        if self.start == Start::Placed { self.boids.len() } else { self.count }
    }

    fn followed(&self) -> usize {
        self.boid.min(self.population() - 1)
    }

    fn ticks(&self) -> usize {
        (self.seconds / DT).round().max(1.0) as usize
    }

    fn world(&self) -> DVec2 {
        dvec2(16.0, 12.0) * (self.population().max(225) as f64 / 400.0).sqrt()
    }

    fn rules(&self) -> Rules {
        let separation = if self.mistake == Mistake::NoSeparation { 0.0 } else { self.separation };
        Rules {
            world: self.world(),
            radius: self.radius,
            weights: [separation, self.alignment, self.cohesion],
            top_speed: if self.mistake == Mistake::NoSpeedLimit { f64::INFINITY } else { self.speed },
            obstacle: (wrapped(self.obstacle, self.world()), self.obstacle_radius),
        }
    }
}

impl Simulation for Params {
    type State = Vec<Boid>;
    type Event = Event;

    fn start(&self) -> Vec<Boid> {
        let (world, mut random) = (self.world(), Random::new(self.seed.into()));
        if self.start == Start::Placed {
            return self.boids.iter().map(|&[at, velocity]| Boid { at: wrapped(at, world), velocity }).collect();
        }
        let anywhere = std::iter::repeat_with(|| Boid {
            at: world * dvec2(random.number(-0.5, 0.5), random.number(-0.5, 0.5)),
            velocity: self.speed * DVec2::from_angle(random.number(0.0, TAU)),
        });
        let is_clear = |boid: &Boid| wrapped(boid.at - self.obstacle, world).length() >= self.obstacle_radius;
        anywhere.filter(is_clear).take(self.count).collect()
    }

    fn tick(&self, boids: &mut Vec<Boid>, _: usize, tracer: &mut impl Tracer<Event>) {
        flocking::tick(boids, &self.rules(), self.followed(), tracer);
    }

    fn bytes(&self) -> usize {
        self.population() * size_of::<Boid>()
    }
}

/// A step shows the flock as its tick begins, which is where the forces are measured.
pub struct Flocking {
    timeline: Arc<Timeline<Params>>,
    log: PixelLog,
}

impl Flocking {
    fn of(timeline: Timeline<Params>) -> Self {
        let timeline = Arc::new(timeline);
        let frames = timeline.clone();
        let log = PixelLog::of_frames(timeline.simulation.resolution, timeline.trace().len(), move |step| {
            Write::picture(Arc::new(picture::paint(&frames.simulation, &frames.at(step.saturating_sub(1)))))
        });
        Self { timeline, log }
    }

    fn params(&self) -> &Params {
        &self.timeline.simulation
    }

    fn event(&self, step: usize) -> &Event {
        &self.trace().events()[step.clamp(1, self.trace().len()) - 1]
    }
}

impl Topic for Flocking {
    const ABOUT: About = About {
        id: "flocking",
        title: "Flocking",
        chapter: Chapter::Animation,
        summary: "How does a flock form with no leader?",
        hint: "Press play. Drag the obstacle or its rim, and click a boid to follow it.",
        results: &[
            ("world", "The width and height of the world, which wraps round."),
            ("order", "The length of the mean heading as the last tick begins: 1 if all agree, near 0 if none do."),
            ("mean_speed", "The mean speed then."),
            ("mean_neighbors", "How many others a boid then sees, on average."),
            ("tests", "The distances that the grid measures in the last tick."),
            ("full_search", "The distances that a full search would measure."),
            ("neighbors", "How many others the followed boid sees in the last tick."),
            ("forces", "Its separation, alignment and cohesion then, weighted."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let plain = Params::default;
        let swarm = Params { alignment: 0.0, cohesion: 20.0, separation: 0.5, radius: 1.5, speed: 1.5, ..plain() };
        vec![
            Preset::new("flock", "Flocks round a rock", plain())
                .showing(Mistake::NoSeparation)
                .showing(Mistake::NoSpeedLimit),
            Preset::new("swarm", "A swarm: no alignment", swarm),
            Preset::new("stream", "A stream: no cohesion", Params { cohesion: 0.0, ..plain() }),
            Preset::new("short-sighted", "Short-sighted", Params { radius: 0.4, separation: 0.4, ..plain() }),
            Preset::new("thousand", "A thousand boids", Params { count: 1000, ..plain() }),
            Preset::new("by-hand", "Four boids", quiz::by_hand()),
        ]
    }

    fn reconcile(params: &mut Params, given: &dyn Fn(&str) -> bool) -> Result<()> {
        match (given("start"), given("boids"), given("count")) {
            (false, true, false) => params.start = Start::Placed,
            (false, false, true) => params.start = Start::Scattered,
            _ => {}
        }
        Ok(())
    }

    fn edit(params: &mut Params, edit: Edit) {
        Self::edit_at(params, edit, None);
    }

    fn edit_at(params: &mut Params, edit: Edit, step: Option<usize>) {
        match edit {
            Edit::Move { param: "obstacle", to, .. } => params.obstacle = to,
            Edit::Move { param: "obstacle_radius", to, .. } => {
                params.obstacle_radius =
                    crate::geometry::snap(to.x - params.rules().obstacle.0.x, 0.05).clamp(0.0, 3.0);
            }
            Edit::Move { param: "boids", index, to } => params.boids[index][0] = to,
            Edit::Move { param: "boid", to, .. } => {
                let mut boids = params.start();
                (1..step.unwrap_or(usize::MAX).min(params.ticks()))
                    .for_each(|n| params.tick(&mut boids, n, &mut Silent));
                let distance = |&i: &usize| boids[i].at.distance(to);
                params.boid = (0..boids.len()).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(0);
            }
            _ => {}
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        let ticks = params.ticks();
        Self::of(Timeline::new(params, ticks, cancel))
    }

    fn rerun(&self, params: Params, cancel: &Cancel) -> Self {
        if *self.params()
            != (Params { seconds: self.params().seconds, resolution: self.params().resolution, ..params.clone() })
        {
            return Self::run(params, cancel);
        }
        let ticks = params.ticks();
        Self::of(self.timeline.branched(params, ticks, ticks, cancel))
    }

    fn progress(&self) -> f64 {
        self.timeline.progress()
    }

    fn refined(&self, cancel: &Cancel) -> Option<Self> {
        Some(Self::of(self.timeline.refined(cancel)))
    }

    fn tick_rate(&self) -> Option<f64> {
        Some(1.0 / DT)
    }

    fn trace(&self) -> &Trace<Event> {
        self.timeline.trace()
    }

    fn pixels(&self) -> &PixelLog {
        &self.log
    }

    fn code(&self) -> Vec<&'static str> {
        words::code(self.params().mistake)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self.params(), self.event(step), step)
    }

    fn result(&self) -> impl Serialize {
        let (last, n) = (self.event(usize::MAX), self.params().population());
        serde_json::json!({
            "world": self.params().world().to_array(),
            "order": last.order,
            "mean_speed": last.mean_speed,
            "mean_neighbors": last.mean_neighbors,
            "tests": last.tests,
            "full_search": n * (n - 1),
            "neighbors": last.steering.neighbors,
            "forces": last.steering.forces.map(|force| force.to_array()),
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let [flock, close] = picture::panes(self, step);
        let side = vec![(1.7, close.into()), (1.0, picture::order(self, step).into())];
        Figure::Row(vec![(2.0, flock.into()), (1.0, Figure::Column(side))])
    }
}
