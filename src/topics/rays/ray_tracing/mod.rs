//! Where does the colour of a pixel of glass come from?

mod diagrams;
mod params;
mod picture;
mod quiz;
mod studio;
#[cfg(test)]
mod tests;
mod tree;
mod words;

use std::sync::Arc;

use glam::Vec3;

use self::params::{Finish, Params, UNIT};
use self::studio::Studio;
use crate::algo::optics::image_distance;
use crate::algo::rays::Geometry;
use crate::algo::whitted::{self, End, Event, Kind, MOST_RAYS, Node};
use crate::geometry::snap;
use crate::render::film::Film;
use crate::render::pipeline::opaque;
use crate::topics::camera;
use crate::topics::prelude::*;

pub struct RayTracing {
    params: Params,
    studio: Arc<Studio>,
    film: Film,
    /// The rays of the followed sample. Ray n is step n.
    nodes: Vec<Node>,
    /// The probe's finished colour, in linear light.
    light: Vec3,
    trace: Trace<Event>,
    log: PixelLog,
}

impl Topic for RayTracing {
    const ABOUT: About = About {
        id: "ray-tracing",
        title: "Ray tracing",
        chapter: Chapter::Rays,
        summary: "Where does the colour of a pixel of glass come from?",
        hint: "Click any pixel to follow its rays, or drag the picture to walk round. Drag the balls, the model and the \
               lamp in the scene; Shift lifts them.",
        results: &[
            ("color", "The probe's finished colour, as four bytes."),
            ("light", "The same in linear light, before it is clipped."),
            ("shares", "What each ray of the followed sample, and then each other sample, adds to `light`."),
            ("weights", "The weight of each ray of the followed sample, in its strongest channel."),
            ("rays", "How many of those rays were traced, shadow rays included."),
            ("blocked", "How many of its shadow rays were blocked."),
            ("total_reflections", "How many of its rays met total internal reflection."),
            ("angles", "θ₁ and θ₂ in degrees where it first meets glass; null if it never does. θ₂ may be null too."),
            ("reflectance", "The fraction that is reflected there; null if it meets no glass."),
            ("image_distance", "From the lens to the sensor, in millimetres; null for a pinhole."),
            ("blur", "The width in pixels of the disc that the probe's point is spread over; null for a pinhole."),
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
            Edit::Move { param: "focus", to, .. } => params.focus = snap(-to.x, 10.0).max(250.0),
            Edit::Place { param: "glass", to, .. } => params.glass = to,
            Edit::Place { param: "mirror", to, .. } => params.mirror = to,
            Edit::Place { param: "stand", to, .. } => params.stand = to,
            Edit::Place { param: "light", to, .. } => params.light = to,
            Edit::Place { param: "balls", index, to } => params.balls[index] = to,
            _ => params.eye = camera::edited(params.view(), params.resolution, edit).eye,
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        let studio = Arc::new(Studio::new(&params));
        let film = Film::new(params.resolution, params.samples).exposed(cancel, |pixel, n| studio.light(pixel, n));
        Self::replayed(params, studio, film)
    }

    fn rerun(&self, params: Params, cancel: &Cancel) -> Self {
        if params.looks_like(&self.params) {
            Self::replayed(params, self.studio.clone(), self.film.clone())
        } else {
            Self::run(params, cancel)
        }
    }

    fn progress(&self) -> f64 {
        self.film.progress()
    }

    fn refined(&self, cancel: &Cancel) -> Option<Self> {
        let film = self.film.exposed(cancel, |pixel, n| self.studio.light(pixel, n));
        Some(Self::replayed(self.params.clone(), self.studio.clone(), film))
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
        let (params, glass) = (&self.params, self.nodes.iter().find_map(Node::glass));
        serde_json::json!({
            "color": opaque(self.light),
            "light": self.light.to_array(),
            "shares": self.shares().map(|share| share.to_array()).collect::<Vec<_>>(),
            "weights": self.nodes.iter().map(|node| node.weight.max_element()).collect::<Vec<_>>(),
            "rays": self.counted(Node::is_traced),
            "blocked": self.counted(|node| matches!(node.end, End::Lamp { is_blocked: true, .. })),
            "total_reflections": self.counted(|node| node.glass().is_some_and(|glass| glass.bent.is_none())),
            "angles": glass.map(|glass| glass.sines().map(words::degrees)),
            "reflectance": glass.map(|glass| glass.reflectance),
            "image_distance": params.has_lens().then(|| image_distance(params.focal_length, params.focus)),
            "blur": params.has_lens().then(|| self.blur()),
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let detail = if self.params.has_lens() { diagrams::lens(self) } else { diagrams::surface(self, step) };
        let above = vec![(1.35, picture::view(self, step).into()), (1.0, picture::world(self, step).into())];
        let beside = Figure::Column(vec![(2.2, detail.into()), (1.0, tree::sum(self, step).into())]);
        let below = vec![(1.35, tree::tree(self, step).into()), (1.0, beside)];
        Figure::Column(vec![(1.25, Figure::Row(above)), (1.0, Figure::Row(below))])
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        let params = Params { probe: pixel, ..self.params.clone() };
        let (trace, light) = replay(&params, &self.studio);
        let mut sums = [Vec3::ZERO; 2];
        for event in trace.events() {
            sums[usize::from(!matches!(event, Event::Ray(_)))] += share(event, &params).unwrap_or_default();
        }
        let vars = Vars::default().with(format!("from sample {}", params.followed() + 1), sums[0].as_dvec3());
        if params.samples > 1 { vars.with("from the others", sums[1].as_dvec3()) } else { vars }
            .with("light", light.as_dvec3())
    }
}

fn replay(params: &Params, studio: &Studio) -> (Trace<Event>, Vec3) {
    let (mut trace, start) = (Trace::default(), |sample| studio.start(params.pixel(), sample));
    let light = whitted::pixel(&studio.scene, start, params.samples, params.followed(), &mut trace);
    (trace, light)
}

/// What a step adds to the pixel.
fn share(event: &Event, params: &Params) -> Option<Vec3> {
    match event {
        Event::Ray(Node { share: light, .. }) | Event::Sample(.., light) => Some(light / params.samples as f32),
        Event::Pixel(_) => None,
    }
}

impl RayTracing {
    fn replayed(params: Params, studio: Arc<Studio>, film: Film) -> Self {
        let (mut trace, light) = replay(&params, &studio);
        let ray = |event: &Event| if let Event::Ray(node) = event { Some(*node) } else { None };
        let nodes: Vec<Node> = trace.events().iter().filter_map(ray).collect();
        if let Some(oddity) = params.view().oddity() {
            trace.warn(oddity);
        }
        let glows = params.model.model().materials.iter().any(|material| material.emission.max_element() > 0.0);
        if glows && params.finish == Finish::Own {
            trace.warn(
                "The model's emission (Ke) glows but lights nothing, since shadow rays go only to the lamp. \
                 In Path tracing it is a light.",
            );
        }
        if nodes.iter().any(|node| node.end == End::TooMany) {
            trace.warn(format!("This tree has reached its limit of {MOST_RAYS} rays. The rest count as black."));
        }
        let mut log = PixelLog::new(params.resolution);
        log.write(1, Write::picture(film.picture()));
        Self { params, studio, film, nodes, light, trace, log }
    }

    /// One for each step but the last.
    fn shares(&self) -> impl Iterator<Item = Vec3> {
        self.trace.events().iter().filter_map(|event| share(event, &self.params))
    }

    fn counted(&self, test: impl Fn(&Node) -> bool) -> usize {
        self.nodes.iter().filter(|node| test(node)).count()
    }

    fn parent(&self, index: usize) -> Option<usize> {
        self.nodes[..index].iter().rposition(|node| node.depth < self.nodes[index].depth)
    }

    /// What stops a shadow ray, and how far along it that is.
    fn blocker(&self, node: &Node) -> Option<(usize, f32)> {
        let End::Lamp { distance, is_blocked: true } = node.end else { return None };
        self.studio.scene.geometry.nearest(node.ray, distance).map(|hit| (hit.part, hit.t))
    }

    /// How deep the point at the probe's centre is, in millimetres. The sky's is infinite.
    fn subject(&self) -> f64 {
        let ray = self.studio.central(self.params.pixel());
        let t = self.studio.scene.geometry.nearest(ray, f32::INFINITY).map_or(f32::INFINITY, |hit| hit.t);
        (UNIT * f64::from(t) * -ray.direction.as_dvec3().dot(self.params.view().basis()[2])).max(1.0)
    }

    fn blur(&self) -> f64 {
        let params = &self.params;
        let angle = params.aperture() * (1.0 / params.focus - 1.0 / self.subject()).abs();
        angle * f64::from(params.resolution.y) / 2.0 / (params.fov.to_radians() / 2.0).tan()
    }
}

/// The colour and the name of a kind of ray.
fn look(kind: Kind) -> (Role, &'static str) {
    match kind {
        Kind::Eye => (Role::Ink, "eye"),
        Kind::Shadow => (Role::Series(1), "shadow"),
        Kind::Reflected => (Role::Series(2), "reflected"),
        Kind::Refracted => (Role::Series(0), "refracted"),
    }
}

/// The role at `step` of the ray with this index.
fn role(node: &Node, index: usize, step: usize) -> Role {
    match Role::in_time(index + 1, step) {
        Role::Done if node.is_traced() => look(node.kind).0,
        Role::Done => Role::Rejected,
        role => role,
    }
}
