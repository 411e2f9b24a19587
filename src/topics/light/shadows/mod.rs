//! How can a rasterizer know that something stands between a point and the light?

mod params;
mod picture;
mod quiz;
mod scene;
#[cfg(test)]
mod tests;
mod words;

use std::sync::{Arc, OnceLock};

use glam::Vec3;

use self::params::Params;
use self::scene::{HERO, Method, Scene, positions, stencil_at};
use crate::algo::rays::{Geometry, Pinhole, Ray};
use crate::algo::shadows::map::Seen;
use crate::algo::shadows::volume::{self, Crossing};
use crate::algo::shadows::{Event, planar, shade};
use crate::render::pipeline::{Cull, Frame};
use crate::render::reel::Reel;
use crate::topics::camera;
use crate::topics::prelude::*;

/// The point that the picked pixel sees.
#[derive(Clone)]
struct Probe {
    at: Vec3,
    /// From the eye.
    distance: f32,
    is_on_model: bool,
    faces_light: bool,
    seen: Option<Seen>,
    crossings: Vec<Crossing>,
    visibility: f32,
    truth: f32,
}

#[derive(Clone)]
pub struct Shadows {
    scene: Arc<Scene>,
    probe: Probe,
    trace: Arc<Trace<Event>>,
    reel: Reel,
    light_view: Arc<OnceLock<Arc<crate::framebuffer::Framebuffer>>>,
    wrong: Arc<OnceLock<f64>>,
}

impl Topic for Shadows {
    const ABOUT: About = About {
        id: "shadows",
        title: "Shadows",
        chapter: Chapter::Light,
        summary: "How can a rasterizer know that something stands between a point and the light?",
        hint: "Drag the light; Shift lifts it. Click the picture to follow a point, and drag it to look round.",
        results: &[
            ("point", "The point that the probe sees."),
            ("visibility", "The share of the lamp's light that the algorithm lets reach it."),
            ("truth", "The same by a shadow ray: 0 or 1."),
            ("depth", "Its depth from the light; null with no map or texture."),
            ("stored", "The depth in its texel; null with no map or texture."),
            ("stencil", "Its count of shadow volumes; null with none."),
            ("wrong", "The share of pixels that shadow rays colour differently, at a quarter of the resolution."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        params::presets()
    }

    fn reconcile(params: &mut Params, given: &dyn Fn(&str) -> bool) -> Result<()> {
        if params.light.y < 0.1 {
            refuse!("`light` has y = {}: the lamp must be at least 0.1 above the floor", num(params.light.y));
        }
        if !given("probe") && params.probe.cmpge(params.resolution.as_ivec2()).any() {
            params.probe = (params.resolution.as_dvec2() * dvec2(0.69, 0.35)).as_ivec2();
        }
        Ok(())
    }

    fn edit(params: &mut Params, edit: Edit) {
        match edit {
            Edit::Place { param: "light", to, .. } => params.light = to.with_y(to.y.max(0.1)),
            Edit::Move { param: "probe", to, .. } => {
                params.probe = to.floor().as_ivec2().clamp(IVec2::ZERO, params.resolution.as_ivec2() - 1);
            }
            _ => {
                let eye = camera::edited(params.camera(), params.resolution, edit).eye;
                params.eye = eye.with_y(eye.y.max(0.3));
            }
        }
    }

    fn run(params: Params, _: &Cancel) -> Self {
        let (mut trace, size, clip) = (Trace::default(), params.resolution, params.camera().clip_from_world());
        let scene = Arc::new(Scene::new(params, &mut trace));
        let probe = follow(&scene, &mut trace);
        let mut reel = Reel::drafted(size);
        for (step, &event) in (1..).zip(trace.events()) {
            let scene = scene.clone();
            let shot = reel.draw(size, move |frame, jitter| scene.render(frame, jitter * clip, event));
            reel.show(step, shot);
        }
        Self { scene, probe, trace: Arc::new(trace), reel, light_view: Arc::default(), wrong: Arc::default() }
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
        words::code(&self.scene.params)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        let stencil = self.trace.events().iter().rev().find_map(|event| match event {
            Event::Counted { stencil, .. } => Some(*stencil),
            _ => None,
        });
        serde_json::json!({
            "point": self.probe.at.to_array(),
            "visibility": self.probe.visibility,
            "truth": self.probe.truth,
            "depth": self.probe.seen.map(|seen| seen.depth),
            "stored": self.probe.seen.zip(self.scene.map()).map(|(seen, map)| map.stored(seen.texel)),
            "stencil": stencil,
            "wrong": self.wrong(),
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let beside = vec![(1.0, picture::from_light(self, step).into()), (1.0, picture::world(self, step).into())];
        let above = vec![(2.5, picture::from_eye(self, step).into()), (1.0, Figure::Column(beside))];
        Figure::Column(vec![(2.8, Figure::Row(above)), (1.0, picture::detail(self, step))])
    }
}

impl Shadows {
    fn wrong(&self) -> f64 {
        // Not `get_or_init`: a thread that waits inside it could be handed work that asks again.
        self.wrong.get().copied().unwrap_or_else(|| {
            let wrong = self.scene.wrong();
            *self.wrong.get_or_init(|| wrong)
        })
    }
}

/// Takes the probe's point through the eye's passes.
fn follow(scene: &Scene, trace: &mut Trace<Event>) -> Probe {
    let (params, camera) = (&scene.params, scene.params.camera());
    let mut ray = Pinhole::new(&camera, params.resolution).ray(params.probe.as_vec2() + 0.5);
    let hit = scene.world.nearest(ray, f32::INFINITY).map(|hit| (hit.position, hit.normal, hit.part));
    let (at, normal, part) = hit.unwrap_or_else(|| {
        trace.warn("The picked pixel sees only the backdrop, so the middle of the floor is followed instead.");
        ray = Ray::new(ray.origin, -ray.origin);
        (Vec3::ZERO, Vec3::Y, 0)
    });
    if let Some(oddity) = camera.oddity() {
        trace.warn(oddity);
    }
    if scene.map().is_some() && params.light_camera().fov > 143.0 {
        trace.warn("The lamp is among the objects. One picture cannot look all round it, so shadows may be missing.");
    }
    let (distance, is_on_model, mut crossings) = (at.distance(ray.origin), part == HERO, Vec::new());
    let visibility = match &scene.method {
        Method::Planar(matrix) => {
            let top = positions(&scene.props[HERO]).max_by(|a, b| a.y.total_cmp(&b.y));
            planar::flatten(*matrix, top.unwrap_or_default(), trace);
            let frame = Frame { size: params.resolution, probe: Some(params.probe) };
            match hit {
                Some(_) => f32::from(
                    stencil_at(&scene.stencil(frame, camera.clip_from_world(), Cull::None), params.probe) == 0,
                ),
                None => scene.shadow_ray(at, normal),
            }
        }
        Method::Texture(map) => scene.look_up(map, at, trace).max(f32::from(is_on_model)),
        Method::Map(map) => scene.look_up(map, at, trace),
        Method::Volume(volume) => {
            if scene.shadow_ray(ray.origin, Vec3::ZERO) == 0.0 && !params.depth_fail() {
                trace.warn("The eye is in shadow, so depth-pass starts from the wrong count. Choose depth-fail.");
            }
            crossings = volume.crossings(ray.origin, ray.direction);
            f32::from(volume::count(&crossings, distance, params.depth_fail(), trace) == 0)
        }
    };
    let visibility = shade(Vec3::ZERO, Vec3::ONE, visibility, trace).x;
    let (seen, truth) = (scene.map().map(|map| map.project(at, &mut Silent)), scene.shadow_ray(at, normal));
    let faces_light = normal.dot(params.light.as_vec3() - at) > 0.0;
    Probe { at, distance, is_on_model, faces_light, seen, crossings, visibility, truth }
}
