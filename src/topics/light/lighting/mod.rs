//! How much light does a point of a surface send to the eye?

mod diagrams;
mod edit;
mod params;
mod picture;
mod quiz;
mod scene;
mod words;

use std::sync::Arc;

use glam::Vec3;

use crate::algo::lighting::terms::{Event, Terms};
use crate::algo::lighting::{halfway, mirrored};
use crate::geometry::snap;
use crate::render::reel::{Reel, Shot};
use crate::topics::prelude::*;
use crate::topics::studio::Spot;
use params::Params;
use scene::Scene;

/// The terms that have panes of their own.
const TERMS: [Event; 3] = [Event::Ambient, Event::Diffuse, Event::Specular];

#[derive(Clone)]
pub struct Lighting {
    params: Params,
    scene: Arc<Scene>,
    spot: Spot,
    terms: Terms,
    alone: [Shot; 3],
    reel: Reel,
    trace: Arc<Trace<Event>>,
}

impl Topic for Lighting {
    const ABOUT: About = About {
        id: "lighting",
        title: "Lighting",
        chapter: Chapter::Light,
        summary: "How much light does a point of a surface send to the eye?",
        hint: "Drag the light, or any of the five vectors. Click the picture to follow a point, and drag it to look round.",
        results: &[
            ("point", "The point that the probe sees, or one of the floor if it sees only the backdrop."),
            ("n", "Its normal."),
            ("l", "The way to the light."),
            ("v", "The way to the eye."),
            ("r", "The mirror image of l about n."),
            ("h", "The unit vector halfway between l and v."),
            ("angle", "Between n and l, in degrees."),
            ("arriving", "The strength of the light at the point."),
            ("lambert", "The diffuse factor, max(n·l, 0)."),
            ("cosine", "r·v for Phong, and n·h for Blinn–Phong."),
            ("highlight", "The specular factor: that cosine to the power of the shininess."),
            ("ambient", "The ambient term, as linear red, green and blue."),
            ("diffuse", "The diffuse term."),
            ("specular", "The specular term."),
            ("color", "Their sum, before it is clipped and encoded."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        params::presets()
    }

    fn edit(params: &mut Params, edit: Edit) {
        edit::apply(params, edit);
    }

    fn run(params: Params, _: &Cancel) -> Self {
        let (scene, mut trace) = (Arc::new(Scene::new(&params)), Trace::default());
        let spot = scene.followed(params.probe);
        let terms = scene.shade(spot, &mut trace);
        words::warnings(&params, &scene, &terms).for_each(|warning| trace.warn(warning));

        let mut reel = Reel::drafted(params.resolution);
        let shoot = |reel: &mut Reel, size, event| {
            let scene = scene.clone();
            reel.draw(size, move |frame, jitter| scene.render(frame, jitter, event))
        };
        for (step, &event) in (1..).zip(trace.events()) {
            let shot = shoot(&mut reel, params.resolution, event);
            reel.show(step, shot);
        }
        let alone = TERMS.map(|term| shoot(&mut reel, (params.resolution / 3).max(UVec2::ONE), term));
        Self { params, scene, spot, terms, alone, reel, trace: Arc::new(trace) }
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
        let (t, list) = (&self.terms, |vector: Vec3| vector.to_array());
        serde_json::json!({
            "point": list(self.spot.position),
            "n": list(t.n),
            "l": list(t.l),
            "v": list(t.v),
            "r": list(self.r()),
            "h": list(self.h()),
            "angle": degrees(t.n, t.l),
            "arriving": t.arriving.x,
            "lambert": t.lambert,
            "cosine": t.cosine,
            "highlight": t.gloss,
            "ambient": list(t.ambient),
            "diffuse": list(t.diffuse),
            "specular": list(t.specular),
            "color": list(t.sum),
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let alone = picture::terms(self, step).map(|canvas| (1.0, canvas.into()));
        let above = vec![(3.4, picture::photo(self, step).into()), (1.0, Figure::Column(alone.into()))];
        let below = vec![(1.0, diagrams::vectors(self, step).into()), (1.2, diagrams::lobe(self, step).into())];
        Figure::Column(vec![(1.5, Figure::Row(above)), (1.0, Figure::Row(below))])
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        let terms = self.scene.seen_at(pixel).map(|spot| self.scene.shade(spot, &mut Silent));
        terms.map_or_else(Vars::default, |terms| words::vars(&terms))
    }
}

impl Lighting {
    fn r(&self) -> Vec3 {
        mirrored(self.terms.n, self.terms.l)
    }

    fn h(&self) -> Vec3 {
        halfway(self.terms.l, self.terms.v)
    }

    fn is_blinn(&self) -> bool {
        self.scene.setting.is_blinn
    }

    fn step_of(&self, event: Event) -> usize {
        1 + self.trace.events().iter().take_while(|&&other| other != event).count()
    }
}

/// The angle between two vectors of any length, to a tenth of a degree.
fn degrees(a: Vec3, b: Vec3) -> f64 {
    let (a, b) = (a.as_dvec3(), b.as_dvec3());
    snap(a.cross(b).length().atan2(a.dot(b)).to_degrees(), 0.1)
}

/// To three decimals, which hides the rounding of single precision.
fn short(value: f32) -> f64 {
    snap(value.into(), 0.001)
}

fn shorts(vector: Vec3) -> DVec3 {
    vector.to_array().map(short).into()
}
