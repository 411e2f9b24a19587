//! How does a whole sky light an object?

mod params;
mod picture;
mod quiz;
mod scene;
mod words;

use std::sync::Arc;

use glam::Vec3;
use rayon::prelude::*;

use crate::algo::sky::{Dome, Event, lambert};
use crate::algo::texture::Level;
use crate::render::reel::{Reel, Shot};
use crate::topics::camera;
use crate::topics::prelude::*;
use params::{Params, Show};
use scene::Scene;

/// The irradiance map's size. Irradiance is so smooth that this is plenty.
const MAP: UVec2 = uvec2(32, 16);

#[derive(Clone)]
pub struct Sky {
    params: Params,
    scene: Arc<Scene>,
    /// The irradiance map after each batch.
    maps: Vec<Arc<Level>>,
    /// At the followed normal: the estimate after each batch, the integral, and the sun's share.
    estimates: Vec<f64>,
    reference: f64,
    direct: f64,
    /// What a white matt surface with that normal sends out.
    radiance: f64,
    /// The approximation and the truth, when their difference is shown.
    compared: Option<[Shot; 2]>,
    trace: Arc<Trace<Event>>,
    reel: Reel,
}

/// Of linear sRGB.
fn luminance(light: Vec3) -> f64 {
    light.as_dvec3().dot(dvec3(0.2126, 0.7152, 0.0722))
}

impl Topic for Sky {
    const ABOUT: About = About {
        id: "sky",
        title: "Sky light",
        chapter: Chapter::Light,
        summary: "How does a whole sky light an object?",
        hint: "Drag the sun across the sky, or the normal across the irradiance map. Drag the picture to walk round.",
        results: &[
            ("zenith", "The sky's luminance straight up, in kcd/m²."),
            ("ground", "The distant ground's luminance, in kcd/m²."),
            ("irradiance", "The estimate of what sky and ground give the followed normal, in klx."),
            ("reference", "The same, by a sum over every texel of the sky."),
            ("ratio", "The estimate over the reference; null if no light arrives."),
            ("sun", "What the sun's beam gives that normal, in klx."),
            ("radiance", "The luminance of a white matt surface with that normal, in kcd/m²."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        params::presets()
    }

    fn edit(params: &mut Params, edit: Edit) {
        let on_map = |to: DVec2| to.clamp(picture::ANGLES.min, picture::ANGLES.max).round();
        match edit {
            Edit::Move { param: "azimuth", to, .. } => {
                [params.azimuth, params.elevation] = [on_map(to).x, on_map(to).y.max(0.0)];
            }
            Edit::Move { param: "normal", to, .. } => params.normal = on_map(to),
            _ => params.eye = camera::edited(params.camera(), params.resolution, edit).eye,
        }
    }

    fn run(params: Params, _: &Cancel) -> Self {
        let (mut trace, gather, normal) = (Trace::default(), params.gather(), params.facing());
        let scene = Arc::new(Scene::new(&params, &mut trace));
        let estimates = gather.estimates(&scene.dome, normal, MAP, &mut trace);
        let direct = scene.sunlight * normal.dot(scene.sun).max(0.0);
        let radiance = scene.gain * lambert(Vec3::ONE, estimates[estimates.len() - 1], direct, &mut trace);

        let texels = (0..MAP.element_product()).into_par_iter().map(|i| uvec2(i % MAP.x, i / MAP.x));
        let texels: Vec<_> =
            texels.map(|texel| gather.estimates(&scene.dome, Dome::way(texel, MAP), texel, &mut Silent)).collect();
        let map = |batch: usize| Level { size: MAP, texels: texels.iter().map(|e| e[batch].extend(1.0)).collect() };
        let maps: Vec<_> = (0..estimates.len()).map(|batch| Arc::new(map(batch))).collect();

        let (size, last, mut reel, mut compared) =
            (params.resolution, trace.len(), Reel::drafted(params.resolution), None);
        for step in 1..=last {
            let (shown, map) = (scene.clone(), map_at(&maps, step).cloned());
            let mut shot =
                reel.draw(size, move |frame, jitter| shown.render(frame, jitter, map.as_deref(), step == last));
            if step == last && params.show != Show::Approximation {
                let (scene, seed) = (scene.clone(), params.seed);
                let truth = reel.trace(size, 3, move |pixel, sample| scene.traced(seed, pixel, sample));
                match params.show {
                    Show::Truth => shot = truth,
                    _ => compared = Some([shot, truth]),
                }
            }
            reel.show(step, shot);
        }
        Self {
            estimates: estimates.into_iter().map(luminance).collect(),
            reference: luminance(scene.dome.irradiance(normal)),
            direct: luminance(direct),
            radiance: luminance(radiance),
            trace: Arc::new(trace),
            params,
            scene,
            maps,
            compared,
            reel,
        }
    }

    fn progress(&self) -> f64 {
        self.reel.progress()
    }

    fn refined(&self, cancel: &Cancel) -> Option<Self> {
        Some(Self { reel: self.reel.refined(cancel), ..self.clone() })
    }

    fn trace(&self) -> &Trace<Event> {
        &self.trace
    }

    fn pixels(&self) -> &PixelLog {
        self.reel.log()
    }

    fn code(&self) -> Vec<&'static str> {
        words::code(&self.params)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        serde_json::json!({
            "zenith": self.zenith(),
            "ground": luminance(self.scene.dome.ground),
            "irradiance": self.irradiance(),
            "reference": self.reference,
            "ratio": (self.reference > 1e-6).then(|| self.irradiance() / self.reference),
            "sun": self.direct,
            "radiance": self.radiance,
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let below = [picture::sky(self, step), picture::map(self, step), picture::plot(self, step)];
        let below = Figure::Row(below.map(|canvas| (1.0, canvas.into())).into());
        Figure::Column(vec![(2.3, picture::photo(self, step).into()), (1.0, below)])
    }
}

/// The first step has no map yet, and the last keeps that of the last batch.
fn map_at(maps: &[Arc<Level>], step: usize) -> Option<&Arc<Level>> {
    maps[..step.saturating_sub(1).min(maps.len())].last()
}

impl Sky {
    fn zenith(&self) -> f64 {
        luminance(self.scene.dome.radiance(Vec3::Y))
    }

    fn irradiance(&self) -> f64 {
        self.estimates[self.estimates.len() - 1]
    }

    /// The followed normal's directions in a batch, counted from 0.
    fn ways(&self, batch: usize) -> impl Iterator<Item = Vec3> {
        let (gather, normal) = (self.params.gather(), self.params.facing());
        (0..gather.samples).map(move |i| gather.sample(normal, MAP, batch as u32 * gather.samples + i).0)
    }
}
