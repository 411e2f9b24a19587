//! How do you draw something that has no surface?

mod models;
mod panes;
mod params;
mod quiz;
mod scene;
mod words;

use std::sync::Arc;

use self::params::Params;
use self::scene::Scene;
use crate::algo::camera::Camera;
use crate::algo::volume::{Event, Layer, Sample};
use crate::render::film::Film;
use crate::topics::camera;
use crate::topics::prelude::*;

/// The picked pixel's ray, marched by itself.
struct Probe {
    way: DVec3,
    /// Nearest first, with those that an early exit skips.
    samples: Vec<Sample>,
    sum: Layer,
    light: DVec3,
    trace: Trace<Event>,
}

/// One sample, as it was blended.
struct Blend {
    step: usize,
    index: usize,
    sample: Sample,
    sum: Layer,
}

pub struct VolumeRendering {
    scene: Arc<Scene>,
    probe: Arc<Probe>,
    film: Film,
    log: PixelLog,
}

impl Topic for VolumeRendering {
    const ABOUT: About = About {
        id: "volume-rendering",
        title: "Volume rendering",
        chapter: Chapter::Procedural,
        summary: "How do you draw something that has no surface?",
        hint: "Drag the transfer function's points, or double-click to add one. Click a pixel to follow its ray, or \
               drag the picture to move the eye.",
        results: &[
            ("samples", "The samples blended along the picked ray, in that order: `t`, `value` and `alpha`."),
            ("skipped", "How many more an early exit saved."),
            ("length", "The length of ray that all of its samples stand for."),
            ("opacity", "The opacity that the ray gathered."),
            ("transmittance", "The share of the background that shows through: 1 − `opacity`."),
            ("light", "The picked pixel's linear red, green and blue, with the background."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        params::presets()
    }

    fn reconcile(params: &mut Params, given: &dyn Fn(&str) -> bool) -> Result<()> {
        if given("model") && !given("transfer") {
            let suited = Params::of(params.model);
            params.transfer = suited.transfer;
            params.density = if given("density") { params.density } else { suited.density };
            params.shading = if given("shading") { params.shading } else { suited.shading };
        }
        if !given("probe") && params.pixel() != params.probe {
            params.probe = (params.resolution / 2).as_ivec2();
        }
        Ok(())
    }

    fn edit(params: &mut Params, edit: Edit) {
        let (points, inside) = (&mut params.transfer, |p: DVec2| p.clamp(DVec2::ZERO, DVec2::ONE));
        match edit {
            Edit::Move { param: "transfer", index, to } if index < points.len() => points[index] = inside(to),
            Edit::Remove { param: "transfer", index } if index < points.len() => _ = points.remove(index),
            Edit::Add { param: "transfer", at } => points.insert(points.partition_point(|p| p.x < at.x), inside(at)),
            Edit::Move { param: "probe", to, .. } => {
                params.probe = to.floor().as_ivec2();
                params.probe = params.pixel();
            }
            _ => {
                Camera { eye: params.eye, target: params.target, .. } =
                    camera::edited(params.camera(), params.resolution, edit);
            }
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        Self::begin(Scene::new(params, None), None, cancel)
    }

    fn rerun(&self, params: Params, cancel: &Cancel) -> Self {
        let is_same_picture = Params { probe: self.scene.params.probe, ..params.clone() } == self.scene.params;
        Self::begin(Scene::new(params, Some(&self.scene)), is_same_picture.then(|| self.film.clone()), cancel)
    }

    fn progress(&self) -> f64 {
        self.film.progress()
    }

    fn refined(&self, cancel: &Cancel) -> Option<Self> {
        Some(Self::new(self.scene.clone(), self.probe.clone(), exposed(&self.film, &self.scene, cancel)))
    }

    fn trace(&self) -> &Trace<Event> {
        &self.probe.trace
    }

    fn pixels(&self) -> &PixelLog {
        &self.log
    }

    fn code(&self) -> Vec<&'static str> {
        words::code(&self.scene.params)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        let written = |Blend { sample: Sample { t, value, alpha, .. }, .. }| serde_json::json!({ "t": t, "value": value, "alpha": alpha });
        let samples: Vec<_> = self.blends(self.trace().len()).map(written).collect();
        serde_json::json!({
            "skipped": self.probe.samples.len() - samples.len(),
            "samples": samples,
            "length": self.probe.length(),
            "opacity": self.probe.sum.opacity,
            "transmittance": 1.0 - self.probe.sum.opacity,
            "light": self.probe.light.to_array(),
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let left = vec![(2.5, panes::picture(self).into()), (1.0, panes::transfer(self, step).into())];
        let mut right = vec![(1.3, panes::slice(self, step).into())];
        if !self.scene.params.is_fur() {
            right.push((1.2, panes::cell(self, step).into()));
        }
        right.push((1.0, panes::ray(self, step).into()));
        Figure::Row(vec![(1.25, Figure::Column(left)), (1.0, Figure::Column(right))])
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        let (sum, _) = self.scene.pixel(pixel, &mut Silent);
        Vars::default().with("volume's light", sum.color).with("opacity", sum.opacity)
    }
}

impl VolumeRendering {
    fn begin(scene: Scene, kept: Option<Film>, cancel: &Cancel) -> Self {
        let film = kept.unwrap_or_else(|| exposed(&Film::new(scene.params.resolution, 1), &scene, cancel));
        let probe = Arc::new(Probe::new(&scene));
        Self::new(Arc::new(scene), probe, film)
    }

    fn new(scene: Arc<Scene>, probe: Arc<Probe>, film: Film) -> Self {
        let mut log = PixelLog::new(scene.params.resolution);
        log.write(1, Write::picture(film.picture()));
        Self { scene, probe, film, log }
    }

    /// The samples blended by the end of `step`.
    fn blends(&self, step: usize) -> impl Iterator<Item = Blend> {
        self.trace().events().iter().zip(1..=step).filter_map(|(event, step)| match *event {
            Event::Blend { index, sample, sum } => Some(Blend { step, index, sample, sum }),
            _ => None,
        })
    }

    /// The sample of this step; after the march, the most opaque.
    fn focus(&self, step: usize) -> Option<Blend> {
        let now = self.blends(step).find(|blend| blend.step == step);
        now.or_else(|| self.blends(step).max_by(|a, b| a.sample.alpha.total_cmp(&b.sample.alpha)))
    }
}

impl Probe {
    fn new(scene: &Scene) -> Self {
        let (pixel, mut trace) = (scene.params.pixel(), Trace::default());
        let (way, (sum, light)) = (scene.way(pixel), scene.pixel(pixel, &mut trace));
        if let Some(oddity) = scene.params.camera().oddity() {
            trace.warn(oddity);
        }
        if scene.params.transfer.is_empty() {
            trace.warn("The transfer function has no points, so every value is clear.");
        }
        let samples = scene.stops(way).into_iter().map(|stop| scene.sample(way, stop)).collect();
        Self { way, samples, sum, light, trace }
    }

    fn length(&self) -> f64 {
        self.samples.iter().fold(0.0, |sum, sample| sum + sample.length)
    }
}

fn exposed(film: &Film, scene: &Scene, cancel: &Cancel) -> Film {
    film.exposed(cancel, |pixel, _| scene.pixel(pixel, &mut Silent).1.as_vec3())
}
