//! How much light reaches a pixel, by every way that it can bounce?

mod layers;
mod panes;
mod params;
mod paths;
mod quiz;
mod scene;
#[cfg(test)]
mod tests;
mod words;

use std::sync::Arc;

use glam::Vec3;

use self::layers::{Layers, Split};
use self::params::{Algorithm, Mistake, Params};
use self::scene::Scene;
use super::rooms::Room;
use crate::algo::camera::Camera;
use crate::algo::paths::Event;
use crate::framebuffer::Framebuffer;
use crate::params::ModelSource;
use crate::render::film::Film;
use crate::topics::camera;
use crate::topics::prelude::*;

/// The picked pixel, traced by itself.
struct Probe {
    samples: Vec<Vec3>,
    light: Vec3,
    by_bounce: [f64; 4],
    trace: Trace<Event>,
}

pub struct PathTracing {
    params: Params,
    scene: Arc<Scene>,
    probe: Arc<Probe>,
    film: Film,
    layers: Layers,
    picture: Arc<Framebuffer>,
    log: PixelLog,
}

impl Topic for PathTracing {
    const ABOUT: About = About {
        id: "path-tracing",
        title: "Path tracing",
        chapter: Chapter::Rays,
        summary: "How much light reaches a pixel, by every way that it can bounce?",
        hint: "Click a pixel to follow its paths. Drag the lamp, or drag the picture to move the eye.",
        results: &[
            ("mean", "The linear red, green and blue light, averaged over the picture before it is clipped."),
            (
                "by_bounce",
                "The light that has bounced 0, 1, 2, and 3 or more times, averaged over the channels. It is estimated \
                 from the small pictures, so it adds up to `mean` only roughly.",
            ),
            (
                "probe",
                "The picked `pixel`: the light of each of its `samples`; their mean, `light`, and its encoded `color`; \
                 how many were `dark`; and its own light `by_bounce`.",
            ),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        params::presets()
    }

    fn reconcile(params: &mut Params, given: &dyn Fn(&str) -> bool) -> Result<()> {
        if given("model") && !given("room") && matches!(params.model, ModelSource::BuiltIn(Room::Teapot | Room::Duck)) {
            params.room = true;
        }
        // From outside, a furnace is black.
        if given("model") && !given("eye") && params.is_furnace() && params.eye == Params::default().eye {
            params.eye = dvec3(0.0, 0.0, 0.5);
        }
        if !given("probe") && params.pixel() != params.probe {
            params.probe = (params.resolution * uvec2(3, 1) / 8).as_ivec2();
        }
        Ok(())
    }

    fn edit(params: &mut Params, edit: Edit) {
        match edit {
            Edit::Move { param: "probe", to, .. } => {
                params.probe = to.floor().as_ivec2();
                params.probe = params.pixel();
            }
            Edit::Place { param: "light", to, .. } => {
                params.light = to;
                params.light = (1000.0 * params.lamp()).round() / 1000.0;
            }
            _ => {
                Camera { eye: params.eye, target: params.target, .. } =
                    camera::edited(params.camera(), params.resolution, edit);
            }
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        let scene = Arc::new(Scene::new(&params));
        let probe = Probe::new(&params, &scene, cancel);
        let layers = Layers::new(&params).exposed(&scene, params.resolution, 1, cancel);
        let film = exposed(&Film::new(params.resolution, params.samples), &scene, cancel);
        Self::new(params, scene, probe, film, layers)
    }

    fn rerun(&self, params: Params, cancel: &Cancel) -> Self {
        let Params { probe, paths, samples, .. } = self.params;
        if (Params { probe, paths, samples, ..params.clone() }) != self.params || params.samples < samples {
            return Self::run(params, cancel);
        }
        let probe = Probe::new(&params, &self.scene, cancel);
        let (film, layers) = (self.film.with_samples(params.samples), self.layers.with_samples(params.samples));
        Self::new(params, self.scene.clone(), probe, film, layers)
    }

    fn progress(&self) -> f64 {
        self.film.progress().min(self.layers.progress())
    }

    fn refined(&self, cancel: &Cancel) -> Option<Self> {
        let layers = self.layers.clone().exposed(&self.scene, self.params.resolution, 4, cancel);
        let film =
            if self.film.progress() < 1.0 { exposed(&self.film, &self.scene, cancel) } else { self.film.clone() };
        Some(Self::new(self.params.clone(), self.scene.clone(), self.probe.clone(), film, layers))
    }

    fn trace(&self) -> &Trace<Event> {
        &self.probe.trace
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
        let (pixel, Probe { samples, light, by_bounce, .. }) = (self.params.pixel(), &*self.probe);
        serde_json::json!({
            "mean": self.film.mean().to_array(),
            "by_bounce": self.layers.means(),
            "probe": {
                "pixel": pixel.to_array(),
                "samples": samples.iter().map(Vec3::to_array).collect::<Vec<_>>(),
                "light": light.to_array(),
                "color": self.picture.get(pixel),
                "dark": self.probe.dark(),
                "by_bounce": by_bounce,
            },
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let paths = paths::until(self, step);
        let left = vec![(3.1, panes::picture(self, step, &paths).into()), (1.0, panes::by_bounce(self).into())];
        let right = vec![
            (2.0, panes::outside(self, step, &paths).into()),
            (1.35, paths::table(self, step, &paths).into()),
            (1.0, panes::samples(self, step, &paths).into()),
        ];
        Figure::Row(vec![(1.35, Figure::Column(left)), (1.0, Figure::Column(right))])
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        Vars::default().with("light", self.film.light(pixel).as_dvec3()).with("samples", self.film.samples_taken())
    }
}

impl PathTracing {
    fn new(params: Params, scene: Arc<Scene>, probe: Arc<Probe>, film: Film, layers: Layers) -> Self {
        let (picture, mut log) = (film.picture(), PixelLog::new(params.resolution));
        log.write(1, Write::picture(picture.clone()));
        Self { params, scene, probe, film, layers, picture, log }
    }

    fn event(&self, step: usize) -> Event {
        self.probe.trace.events()[step - 1]
    }
}

impl Probe {
    fn new(params: &Params, scene: &Scene, cancel: &Cancel) -> Arc<Self> {
        let (pixel, mut trace, mut split) = (params.pixel(), Trace::default(), Split::default());
        let (samples, light) = scene.tracer.pixel(pixel, [params.samples, params.paths], cancel, &mut trace);
        scene.tracer.pixel(pixel, [params.samples; 2], cancel, &mut split);
        words::warnings(params, scene).into_iter().for_each(|warning| trace.warn(warning));
        Arc::new(Self { samples, light, by_bounce: split.0.map(|sum| grey(sum) / f64::from(params.samples)), trace })
    }

    /// How many samples found no light.
    fn dark(&self) -> usize {
        self.samples.iter().filter(|light| **light == Vec3::ZERO).count()
    }
}

fn exposed(film: &Film, scene: &Scene, cancel: &Cancel) -> Film {
    film.exposed(cancel, |pixel, sample| scene.tracer.sample(pixel, sample, &mut Silent))
}

/// The mean of the three channels.
fn grey(light: Vec3) -> f64 {
    light.as_dvec3().element_sum() / 3.0
}
