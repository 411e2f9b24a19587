//! How can a surface reflect its surroundings without tracing a ray?

mod params;
mod picture;
mod quiz;
mod scene;
#[cfg(test)]
mod tests;
mod unfolded;
mod words;

use std::sync::Arc;

use glam::Vec3;

use self::params::{Params, Show};
use self::scene::{Scene, Stage};
use crate::algo::environment::{Event, Face, Layout, Place};
use crate::algo::optics::reflect;
use crate::algo::rays::{Geometry, Stream};
use crate::render::pipeline::opaque;
use crate::render::reel::{Reel, Shot};
use crate::topics::prelude::*;
use crate::topics::{camera, studio};

/// Where the followed pixel sees the object.
#[derive(Clone, Copy)]
struct Hit {
    at: Vec3,
    normal: Vec3,
    /// What the map gives the pixel.
    light: Vec3,
    /// The way that the true reflected ray leaves, and the part and the point that it meets, if any.
    leaves: Vec3,
    meets: Option<(usize, Vec3)>,
}

/// As much of one lookup as has been done.
#[derive(Clone, Copy, Default)]
struct Lookup {
    direction: Option<Vec3>,
    is_refracted: bool,
    face: Option<Face>,
    place: Option<Place>,
    weights: Option<[f32; 4]>,
}

#[derive(Clone)]
pub struct EnvironmentMapping {
    params: Params,
    scene: Arc<Scene>,
    hit: Option<Hit>,
    truth: Vec3,
    trace: Arc<Trace<Event>>,
    reel: Reel,
    /// The map's picture and the ray tracer's, when their difference is shown.
    compared: Option<[Shot; 2]>,
    /// The reel's pictures followed by that difference, and the share of the pixels that differ.
    marked: Option<(PixelLog, f64)>,
}

impl Topic for EnvironmentMapping {
    const ABOUT: About = About {
        id: "environment-mapping",
        title: "Environment mapping",
        chapter: Chapter::Textures,
        summary: "How can a surface reflect its surroundings without tracing a ray?",
        hint: "Click the object to follow a pixel, and drag the picture to walk round. Drag the balls in the 3D pane.",
        results: &[
            ("normal", "The unit normal that the probe sees; null, like the next five, if it misses the object."),
            ("direction", "The unit direction in which the reflection is looked up."),
            ("face", "The face of the cube that holds it, such as \"+x\"; null in the other layouts."),
            ("coordinates", "Its (s, t), from 0 to 1."),
            ("color", "The linear light that the map gives the centre of the probe."),
            ("error", "The most that a channel of that differs from `truth` on the screen, in levels of 255."),
            ("truth", "The linear light that ray tracing gives the centre of the probe."),
            ("meets", "What the true reflected ray meets: \"ball\", \"object\" or \"surroundings\"; or null."),
            ("differing", "The share of the pixels that differ visibly; null unless the difference is shown."),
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
            Edit::Place { param: "balls", index, to } => params.balls[index] = to,
            Edit::Remove { param: "balls", index } => drop(params.balls.remove(index)),
            _ => params.eye = camera::edited(params.camera(), params.resolution, edit).eye,
        }
    }

    fn run(params: Params, _: &Cancel) -> Self {
        let scene = Arc::new(Scene::new(&params));
        Self::followed(params, scene).filmed()
    }

    fn rerun(&self, params: Params, cancel: &Cancel) -> Self {
        if self.params != (Params { probe: self.params.probe, ..params.clone() }) {
            return Self::run(params, cancel);
        }
        let run = Self::followed(params, self.scene.clone());
        if run.trace.len() != self.trace.len() {
            return run.filmed();
        }
        Self { reel: self.reel.clone(), compared: self.compared, marked: self.marked.clone(), ..run }
    }

    fn progress(&self) -> f64 {
        self.reel.progress()
    }

    fn refined(&self, cancel: &Cancel) -> Option<Self> {
        Some(Self { reel: self.reel.refined(cancel), ..self.clone() }.with_difference())
    }

    fn trace(&self) -> &Trace<Event> {
        &self.trace
    }

    fn pixels(&self) -> &PixelLog {
        self.marked.as_ref().map_or(self.reel.log(), |(log, _)| log)
    }

    fn code(&self) -> Vec<&'static str> {
        words::code(&self.params)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        let lookup = self.reflection();
        let meets = |hit: Hit| hit.meets.map_or("surroundings", |(part, _)| if part == 0 { "object" } else { "ball" });
        serde_json::json!({
            "normal": self.hit.map(|hit| hit.normal.to_array()),
            "direction": lookup.direction.map(|r| r.to_array()),
            "face": lookup.face.map(|face| words::FACES[face as usize].replace('−', "-")),
            "coordinates": lookup.place.map(|place| place.st.to_array()),
            "color": self.hit.map(|hit| hit.light.to_array()),
            "error": self.error(),
            "truth": self.truth.to_array(),
            "meets": self.hit.map(meets),
            "differing": self.marked.as_ref().map(|(_, share)| share),
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let above = vec![(2.3, picture::view(self, step).into()), (1.0, picture::rays(self, step).into())];
        let below = vec![(1.5, unfolded::map(self, step).into()), (1.0, unfolded::texels(self, step).into())];
        Figure::Column(vec![(1.4, Figure::Row(above)), (1.0, Figure::Row(below))])
    }
}

impl EnvironmentMapping {
    /// The steps of one pixel, with no pictures yet.
    fn followed(params: Params, scene: Arc<Scene>) -> Self {
        let (ray, mut trace) = (scene.ray(params.followed()), Trace::default());
        let hit = scene.world.nearest(ray, f32::INFINITY).filter(|surface| surface.part == 0).map(|surface| {
            let light = scene.shader().shade(ray.direction, surface.normal, &mut trace);
            let leaves = reflect(ray.direction, surface.normal);
            let meets = scene.world.nearest(surface.ray(leaves), f32::INFINITY).map(|next| (next.part, next.position));
            Hit { at: surface.position, normal: surface.normal, light, leaves, meets }
        });
        let truth = scene.truth().light(ray, &mut trace);
        words::warnings(&params).for_each(|warning| trace.warn(warning));
        let reel = Reel::new(params.resolution);
        Self { params, scene, hit, truth, trace: Arc::new(trace), reel, compared: None, marked: None }
    }

    fn filmed(mut self) -> Self {
        let (size, last) = (self.params.resolution, self.trace.len());
        let mut shown: Option<(Stage, Shot)> = None;
        for step in 1..=last {
            let (stage, scene) = (self.stage(step), self.scene.clone());
            if shown.is_none_or(|(before, _)| before != stage) {
                let shot = self.reel.draw(size, move |frame, jitter| scene.render(frame, jitter, stage));
                if step < last || self.params.show == Show::Approximation {
                    self.reel.show(step, shot);
                }
                shown = Some((stage, shot));
            }
        }
        let scene = self.scene.clone();
        match self.params.show {
            Show::Approximation => {}
            Show::Truth => {
                let within = |pixel, sample| Stream::new(0, pixel, sample).pair();
                let shot = self.reel.trace(size, 4, move |pixel, n| scene.traced(pixel.as_vec2() + within(pixel, n)));
                self.reel.show(last, shot);
            }
            Show::Difference => {
                // Both at the pixels' centres, so that edges are not counted as errors.
                let shot = self.reel.trace(size, 1, move |pixel, _| scene.traced(pixel.as_vec2() + 0.5));
                self.compared = shown.map(|(_, mapped)| [mapped, shot]);
            }
        }
        self.with_difference()
    }

    fn with_difference(self) -> Self {
        let marked = self.compared.map(|[mapped, traced]| {
            let (picture, share) = studio::difference(&self.reel.plain(mapped), &self.reel.plain(traced));
            let mut log = self.reel.log().clone();
            log.write(self.trace.len(), Write::picture(picture));
            (log, share)
        });
        Self { marked, ..self }
    }

    fn stage(&self, step: usize) -> Stage {
        let is_glass = self.params.glass().is_some();
        match self.trace.events()[step - 1] {
            Event::Mixed { .. } | Event::Traced(_) => Stage::Finished,
            _ if self.lookup(step).is_refracted => Stage::Reflection,
            Event::Seen { .. } => Stage::Normals,
            Event::Reflected(_) | Event::Refracted(_) | Event::Chose(_) => Stage::Directions,
            Event::Located(_) => Stage::Coordinates,
            Event::Read { .. } if is_glass => Stage::Reflection,
            Event::Read { .. } => Stage::Finished,
        }
    }

    /// The latest lookup, when so many steps have been taken.
    fn lookup(&self, taken: usize) -> Lookup {
        self.trace.events().iter().take(taken).fold(Lookup::default(), |lookup, event| match *event {
            Event::Reflected(r) => Lookup { direction: Some(r), ..lookup },
            Event::Refracted(r) => Lookup { direction: Some(r), is_refracted: true, ..Lookup::default() },
            Event::Chose(face) => Lookup { face: Some(face), ..lookup },
            Event::Located(place) => Lookup { place: Some(place), ..lookup },
            Event::Read { weights, .. } => Lookup { weights: Some(weights), ..lookup },
            _ => lookup,
        })
    }

    fn reflection(&self) -> Lookup {
        self.lookup(self.trace.events().iter().take_while(|event| !matches!(event, Event::Refracted(_))).count())
    }

    fn is_cube(&self) -> bool {
        self.params.layout() == Layout::Cube
    }

    fn error(&self) -> Option<u8> {
        let (ours, truth) = (opaque(self.hit?.light), opaque(self.truth));
        (0..3).map(|channel| ours[channel].abs_diff(truth[channel])).max()
    }
}
