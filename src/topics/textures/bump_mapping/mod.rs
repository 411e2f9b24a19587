//! How can a flat polygon look rough?

mod maps;
mod picture;
mod quiz;
mod section;
mod stage;
mod words;

use std::sync::Arc;

use glam::{Vec2, Vec3};

use self::maps::{Colors, Heights, Maps, Normals};
use self::stage::{Look, Stage};
use crate::algo::camera::{Camera, aspect};
use crate::algo::relief::{Event, Point};
use crate::params::Image;
use crate::render::reel::{Reel, Shot};
use crate::topics::camera;
use crate::topics::prelude::*;

choice!(Algorithm {
    /// The slopes of the height map tilt the normal.
    Bump = "bump", "Bump";
    /// The tilted normal is read from a map of its own.
    NormalMap = "normal-map", "Normal map";
    /// One height shifts the look-up towards the eye.
    Parallax = "parallax", "Parallax";
    /// The ray is followed down through the heights until it meets them.
    SteepParallax = "steep-parallax", "Steep parallax";
    /// The polygons are cut up, and their vertices really move.
    Displacement = "displacement", "Displacement";
});

choice!(Show {
    /// The chosen method.
    Approximation = "approximation", "Approximation";
    /// The relief as real geometry, with 128 cells along the map.
    Truth = "truth", "Truth";
    /// The pixels at which the two differ.
    Difference = "difference", "Difference";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// The map's green is taken to point down. Bumps are lit rightly from the side, but as dents from above or below.
    GreenFlipped = "green-flipped", "Green channel flipped";
    /// The map's normal is used as if it were in the world. Every surface is lit as a wall that faces +z.
    NoTangentFrame = "no-tangent-frame", "Tangent frame ignored";
});

params! {
    /// How the relief is shown.
    algorithm: Algorithm = Algorithm::SteepParallax;
    /// The method, the real relief, or where they differ.
    show: Show = Show::Approximation;
    /// The heights, built in or from an image: black lies on the polygon, and white is highest.
    height_map: Image<Heights> = Image::BuiltIn(Heights::Cobbles);
    /// How high white is, in sides of the map.
    height: f64 = 0.07, range(0.0, 0.2), limits(0.0, 0.5);
    /// Normals in the tangent frame, built in or from an image whose green points up.
    normal_map: Image<Normals> = Image::BuiltIn(Normals::Baked), when(Params::reads_normal_map);
    /// The colours, built in or from an image.
    texture: Image<Colors> = Image::BuiltIn(Colors::Matching);
    /// The steps in which the ray comes down from the greatest height to the polygon.
    layers: u32 = 10, range(1, 32), limits(1, 64), when(|p| p.algorithm == Algorithm::SteepParallax);
    /// Interpolates between the last two samples, which is called parallax occlusion mapping.
    refine: bool = true, when(|p| p.algorithm == Algorithm::SteepParallax);
    /// The mesh's cells along one side of the map.
    pieces: u32 = 40, range(2, 64), limits(2, 128), when(|p| p.algorithm == Algorithm::Displacement);
    /// Where the lamp is.
    light: DVec3 = dvec3(0.55, 0.62, 0.3), limits(-100.0, 100.0);
    /// Where the camera is.
    eye: DVec3 = dvec3(0.25, 1.3, 2.1), limits(-100.0, 100.0);
    /// What the camera looks at.
    target: DVec3 = dvec3(0.0, 0.27, 0.0), limits(-100.0, 100.0);
    /// The vertical field of view, in degrees.
    fov: f64 = 38.0, label("Field of view"), range(10.0, 90.0), limits(1.0, 170.0);
    /// The pixel that is followed. If it is outside the picture, the middle one is.
    probe: IVec2 = ivec2(400, 108), limits(0, 4095);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(640, 400), range(16, 1280), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Params {
    fn reads_normal_map(&self) -> bool {
        self.algorithm != Algorithm::Bump
    }

    fn camera(&self) -> Camera {
        let Self { eye, target, fov, .. } = *self;
        Camera { eye, target, fov, aspect: aspect(self.resolution), near: 0.05, far: 200.0 }
    }

    fn followed(&self) -> IVec2 {
        let size = self.resolution.as_ivec2();
        if self.probe.cmplt(size).all() { self.probe } else { size / 2 }
    }
}

#[derive(Clone)]
pub struct BumpMapping {
    stage: Arc<Stage>,
    /// What the probe sees.
    point: Option<Point>,
    /// Where it reads the maps, and its normal in the world.
    found: Option<(Vec2, Vec3)>,
    trace: Trace<Event>,
    reel: Reel,
    whole: Shot,
    truth: Shot,
}

impl Topic for BumpMapping {
    const ABOUT: About = About {
        id: "bump-mapping",
        title: "Bump and parallax mapping",
        chapter: Chapter::Textures,
        summary: "How can a flat polygon look rough?",
        hint: "Drag the light; Shift lifts it. Click a pixel to follow it, and drag elsewhere to walk round.",
        results: &[
            ("uv", "Where the probe's ray meets the triangles, in the maps; null if it misses them."),
            ("read_at", "Where the maps are read for the probe."),
            ("normal", "The normal that lights it, in the world."),
            ("cosine", "n · l for that normal."),
            ("flat_cosine", "n · l for the polygon's own normal."),
            ("samples", "How many layers steep parallax tried for the probe."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let of =
            |algorithm, map, height| Params { algorithm, height_map: Image::BuiltIn(map), height, ..Params::default() };
        let low = |params| Params { eye: dvec3(0.5, 0.75, 1.9), target: dvec3(0.0, 0.25, 0.0), ..params };
        let clay = Params { texture: Image::BuiltIn(Colors::Plain), ..of(Algorithm::Bump, Heights::Cobbles, 0.04) };
        let sliced = Params { layers: 4, refine: false, ..of(Algorithm::SteepParallax, Heights::Studs, 0.14) };
        vec![
            Preset::new("cobbles", "Cobbles, marched", Params::default()),
            Preset::new("clay", "Nothing but light", clay).showing(Mistake::NoTangentFrame),
            Preset::new("studs", "Studs and dents", of(Algorithm::NormalMap, Heights::Studs, 0.1))
                .showing(Mistake::GreenFlipped),
            Preset::new("bricks", "Bricks, shifted once", of(Algorithm::Parallax, Heights::Bricks, 0.02)),
            Preset::new("grazing", "Too deep for one shift", low(of(Algorithm::Parallax, Heights::Cobbles, 0.08))),
            Preset::new("few-layers", "Too few layers", low(sliced)),
            Preset::new("displaced", "A real outline", low(of(Algorithm::Displacement, Heights::Cobbles, 0.07))),
        ]
    }

    fn edit(params: &mut Params, edit: Edit) {
        match edit {
            Edit::Place { param: "light", to, .. } => params.light = to,
            Edit::Move { param: "probe", to, .. } => {
                params.probe = to.floor().as_ivec2().clamp(IVec2::ZERO, params.resolution.as_ivec2() - 1);
            }
            Edit::Move { param: "height", to, .. } => params.height = to.y.clamp(0.0, 0.5),
            _ => params.eye = camera::edited(params.camera(), params.resolution, edit).eye,
        }
    }

    fn run(params: Params, _: &Cancel) -> Self {
        let stage = Arc::new(Stage { maps: Maps::of(&params), params });
        let (params, mut trace) = (&stage.params, Trace::default());
        let point = stage.point(params.followed());
        let found = stage.shader(Look::Whole).shade(point, &mut trace);
        words::warnings(params).into_iter().for_each(|warning| trace.warn(warning));

        let mut reel = Reel::drafted(params.resolution);
        let [polygons, shifted, whole, truth] = [Look::Polygons, Look::Shifted, Look::Whole, Look::Truth].map(|look| {
            let stage = stage.clone();
            reel.draw(params.resolution, move |frame, jitter| stage.render(look, frame, jitter))
        });
        // The whole picture keeps step with the probe.
        let mut shown = None;
        for (step, event) in (1..).zip(trace.events()) {
            let shot = match event {
                _ if params.show == Show::Truth => truth,
                Event::Displaced | Event::Framed { .. } => polygons,
                Event::Layer { ray, ground, .. } if ray > ground => polygons,
                Event::Turned { .. } | Event::Lit { .. } | Event::Missed => whole,
                _ if matches!(params.algorithm, Algorithm::Parallax | Algorithm::SteepParallax) => shifted,
                _ => polygons,
            };
            if shown.replace(shot) != Some(shot) {
                reel.show(step, shot);
            }
        }
        Self { stage, point, found, trace, reel, whole, truth }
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
        words::code(&self.stage.params)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        let lit = if let Some(&Event::Lit { cosine, flat }) = self.trace.events().last() {
            Some((cosine, flat))
        } else {
            None
        };
        serde_json::json!({
            "uv": self.point.map(|point| point.uv.to_array()),
            "read_at": self.found.map(|(uv, _)| uv.to_array()),
            "normal": self.found.map(|(_, normal)| normal.to_array()),
            "cosine": lit.map(|(cosine, _)| cosine),
            "flat_cosine": lit.map(|(_, flat)| flat),
            "samples": self.trace.events().iter().filter(|event| matches!(event, Event::Layer { .. })).count(),
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let maps = Figure::Column(picture::maps(self, step).map(|canvas| (1.0, canvas.into())).into());
        let above = Figure::Row(vec![(3.3, picture::surface(self, step).into()), (1.0, maps)]);
        Figure::Column(vec![(2.2, above), (1.0, section::draw(self, step).into())])
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        let found = self.stage.shader(Look::Whole).shade(self.stage.point(pixel), &mut Silent);
        found.map_or_else(Vars::default, |(uv, n)| {
            Vars::default().with("read at", uv.as_dvec2()).with("n", words::rounded(n))
        })
    }
}

impl BumpMapping {
    /// Where the look-up stands after so many steps.
    fn reading(&self, taken: usize) -> Option<Vec2> {
        let moved = self.trace.events()[..taken].iter().rev().find_map(|event| match event {
            Event::Shifted { uv, .. } | Event::Layer { uv, .. } | Event::Refined { uv, .. } => Some(*uv),
            _ => None,
        });
        moved.or(self.point.map(|point| point.uv))
    }
}
