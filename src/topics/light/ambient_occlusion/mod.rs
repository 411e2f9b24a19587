//! How much of the sky does each point see?

mod panes;
mod params;
mod quiz;
mod scene;
mod words;

use std::sync::Arc;

use glam::{Vec3, vec3};

use crate::algo::occlusion::{Event, Point, Sample, Verdict, estimate};
use crate::framebuffer::Framebuffer;
use crate::geometry::{significant, snap};
use crate::topics::prelude::*;
use crate::topics::{camera, studio};
use params::{Algorithm, Params};
use scene::{Pictures, Scene};

/// Followed when the probe sees no surface.
const STAND_IN: Vec3 = vec3(0.0, 0.0, 1.0);

#[derive(Clone)]
pub struct AmbientOcclusion {
    params: Params,
    scene: Arc<Scene>,
    pictures: Pictures,
    point: Point,
    samples: Vec<Sample>,
    estimate: f32,
    truth: f32,
    trace: Arc<Trace<Event>>,
}

impl Topic for AmbientOcclusion {
    const ABOUT: About = About {
        id: "ambient-occlusion",
        title: "Ambient occlusion",
        chapter: Chapter::Light,
        summary: "How much of the sky does each point see?",
        hint: "Click the picture to follow a point, and drag it to look round. Drag the radius in the side view.",
        results: &[
            ("point", "The point that the probe sees, or one of the floor if it sees nothing."),
            ("normal", "Its normal."),
            ("values", "What each of its samples is worth."),
            ("blocked", "How many of them are blocked."),
            ("out_of_range", "How many found nothing near enough to count."),
            ("estimate", "A, the mean of the values, or 0 if that is less."),
            ("truth", "A from 1,024 rays."),
            ("differing", "The percentage of pixels that differ visibly from the truth, if the difference is shown."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        params::presets()
    }

    fn edit(params: &mut Params, edit: Edit) {
        match edit {
            Edit::Move { param: "probe", to, .. } => {
                params.probe = to.floor().as_ivec2().clamp(IVec2::ZERO, params.resolution.as_ivec2() - 1);
            }
            Edit::Move { param: "radius", to, .. } => params.radius = significant(to.length().clamp(0.01, 100.0), 2),
            _ => params.eye = camera::edited(params.camera(), params.resolution, edit).eye,
        }
    }

    fn run(params: Params, _: &Cancel) -> Self {
        let scene = Scene::new(&params, true);
        Self::follow(params, scene.pictures(), scene)
    }

    fn rerun(&self, params: Params, cancel: &Cancel) -> Self {
        if (Params { probe: params.probe, ..self.params.clone() }) == params {
            Self::follow(params, self.pictures.clone(), self.scene.clone())
        } else {
            Self::run(params, cancel)
        }
    }

    fn progress(&self) -> f64 {
        if self.scene.is_rough() { 0.0 } else { self.pictures.reel.progress() }
    }

    fn refined(&self, cancel: &Cancel) -> Option<Self> {
        let mut next = self.clone();
        if self.scene.is_rough() {
            next.scene = Scene::new(&self.params, false);
            next.pictures = next.scene.pictures();
        } else {
            next.pictures.reel = self.pictures.reel.refined(cancel);
        }
        Some(next)
    }

    fn trace(&self) -> &Trace<Event> {
        &self.trace
    }

    fn pixels(&self) -> &PixelLog {
        self.pictures.reel.log()
    }

    fn code(&self) -> Vec<&'static str> {
        words::code(&self.params)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        serde_json::json!({
            "point": self.point.p.to_array(),
            "normal": self.point.n.to_array(),
            "values": self.samples.iter().map(|sample| sample.value).collect::<Vec<_>>(),
            "blocked": self.count(Verdict::Blocked),
            "out_of_range": self.count(Verdict::OutOfRange),
            "estimate": self.estimate,
            "truth": self.truth,
            "differing": self.difference().map(|(_, share)| snap(100.0 * share, 0.1)),
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let maps = panes::maps(self).map(|canvas| (1.0, canvas.into()));
        let above = vec![(3.4, panes::photo(self, step).into()), (1.0, Figure::Column(maps.into()))];
        let below = vec![(1.0, panes::side(self, step).into()), (1.0, panes::mean(self, step).into())];
        Figure::Column(vec![(1.7, Figure::Row(above)), (1.0, Figure::Row(below))])
    }
}

impl AmbientOcclusion {
    fn follow(params: Params, pictures: Pictures, scene: Arc<Scene>) -> Self {
        let (mut trace, probe) = (Trace::default(), params.probe);
        let point = scene.seen_at(probe).unwrap_or_else(|| {
            trace.warn(format!("Pixel {} sees no surface, so the steps follow the floor at (0, 0, 1).", point(probe)));
            scene.point(STAND_IN, Vec3::Y)
        });
        params.camera().oddity().into_iter().for_each(|oddity| trace.warn(oddity));
        let take = |i| scene.sample(params.algorithm, 0, point, probe, i);
        let samples = (0..params.samples).map(take).collect();
        let truth = estimate(1024, |i| scene.sample(Algorithm::Rays, 0, point, probe, i), &mut Silent);
        let estimate = estimate(params.samples, take, &mut trace).max(0.0);
        Self { params, scene, pictures, point, samples, estimate, truth, trace: Arc::new(trace) }
    }

    fn count(&self, verdict: Verdict) -> usize {
        self.samples.iter().filter(|sample| sample.verdict == verdict).count()
    }

    /// The samples that have been taken by `step`.
    fn taken(&self, step: usize) -> &[Sample] {
        &self.samples[..step.saturating_sub(1).min(self.samples.len())]
    }

    fn difference(&self) -> Option<(Arc<Framebuffer>, f64)> {
        let Pictures { reel, shown, truth, .. } = &self.pictures;
        truth.map(|truth| studio::difference(&reel.picture(*shown), &reel.picture(truth)))
    }

    /// Alchemy's v·n and v·v.
    fn products(&self, found: Vec3) -> [f32; 2] {
        let v = (found - self.point.p) / self.point.radius;
        [v.dot(self.point.n), v.dot(v)]
    }
}

/// To two decimals.
fn short(value: f32) -> f64 {
    snap(value.into(), 0.01)
}

fn two(value: f32) -> String {
    num(short(value))
}
