//! How does a triangle get from a model to the screen?

mod ledger;
mod picture;
mod quiz;
mod scene;
mod spaces;
#[cfg(test)]
mod tests;
mod words;

use std::sync::Arc;

use self::scene::Scene;
use crate::algo::camera::{Camera, aspect};
use crate::algo::pipeline::{self, Corner, Event, Fragment, Journey};
use crate::algo::triangles::Span;
use crate::framebuffer::Framebuffer;
use crate::params::BuiltIn;
use crate::params::ModelSource;
use crate::render::pipeline::{Counts, Frame, Rendering};
use crate::topics::camera;
use crate::topics::prelude::*;

choice!(Cull {
    /// Both sides of every triangle are drawn.
    None = "none", "None";
    /// Triangles that run clockwise on the screen are dropped.
    Back = "back", "Back faces";
});

choice!(Mistake {
    /// The pipeline as it should be.
    None = "none", "None";
    /// w is taken to be 1. The model is too large, its parallel edges stay parallel, and distance does not shrink it.
    NoDivide = "no-divide", "No divide by w";
    /// The last triangle to reach a pixel keeps it. The outline is right, but far parts show through near ones.
    NoDepthTest = "no-depth-test", "No depth test";
    /// M·V·P projects first. Most often nothing is left; at best, the model is seen from inside.
    ReverseOrder = "reverse-order", "Matrices in reverse order";
});

params! {
    /// What is drawn: a built-in model, or the path of your own.
    model: ModelSource = ModelSource::BuiltIn(BuiltIn::House);
    /// Centres the model and scales it to radius 1, before it is placed.
    fit: bool = true;
    /// The triangle that the steps follow, from 0. With −1, it is one that fills much of the picture.
    triangle: i32 = -1, range_from(|p| (-1.0, p.last_triangle().into())), limits(-1, 5_000_000);
    /// Draws the visible edges of the triangles over the picture.
    wireframe: bool = false;
    /// Which triangles are dropped for the way that they face.
    cull: Cull = Cull::None;
    /// Where the model's origin is put in the world.
    position: DVec3 = DVec3::ZERO;
    /// How far the model is turned about y, in degrees.
    turn: f64 = 0.0, range(-180.0, 180.0);
    /// How much the model is enlarged.
    scale: f64 = 1.0, range(0.2, 3.0), limits(1e-6, 1e6), logarithmic();
    /// Where the camera is.
    eye: DVec3 = dvec3(1.7, 0.9, 2.3);
    /// What the camera looks at. y is up.
    target: DVec3 = DVec3::ZERO;
    /// The vertical field of view, in degrees.
    fov: f64 = 40.0, label("Field of view"), range(10.0, 120.0), limits(0.01, 179.0);
    /// The depth of the near clipping plane.
    near: f64 = 1.0, range(0.05, 5.0), limits(1e-6, 1e6), logarithmic();
    /// The depth of the far clipping plane.
    far: f64 = 10.0, range(2.0, 100.0), limits(1e-6, 1e6), logarithmic();
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(640, 480), range(16, 1920), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Params {
    fn camera(&self) -> Camera {
        let Self { eye, target, fov, near, far, .. } = *self;
        Camera { eye, target, fov, aspect: aspect(self.resolution), near, far }
    }

    fn last_triangle(&self) -> i32 {
        self.model.model().mesh.triangles.len() as i32 - 1
    }
}

pub struct Pipeline {
    scene: Arc<Scene>,
    picture: Arc<Framebuffer>,
    counts: Counts,
    covered: u32,
    /// The one that is followed, and what became of it.
    triangle: usize,
    journey: Journey,
    spans: Vec<Span>,
    /// One of its fragments, and what became of that.
    fragment: Option<Fragment>,
    is_nearest: bool,
    lit: Option<(DVec3, f64)>,
    trace: Trace<Event>,
    log: PixelLog,
}

impl Topic for Pipeline {
    const ABOUT: About = About {
        id: "pipeline",
        title: "The pipeline",
        chapter: Chapter::Viewing,
        summary: "How does a triangle get from a model to the screen?",
        hint: "Click a triangle to follow it, and drag the picture to move the eye. Underlined numbers can be dragged.",
        results: &[
            ("triangles", "How many triangles the model has."),
            ("covered", "How many pixels it covers."),
            (
                "counts",
                "The triangles that were `outside` the view volume, `clipped` by it, `degenerate`, `culled` and `drawn`; \
                 the `fragments`, and those that `passed` the depth test when their turn came.",
            ),
            (
                "followed",
                "The `triangle` that is followed: its vertices in `object`, `world`, `eye` and `clip` space; what \
                 clipping leaves, in `device` and `window` space; its signed `area` there; whether it is `culled`; its \
                 `fragments`, and how many of them are `visible`.",
            ),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let of = |model| Params { model: ModelSource::BuiltIn(model), ..Params::default() };
        let placed = Params {
            position: dvec3(0.8, 0.4, -0.5),
            turn: 140.0,
            scale: 1.3,
            eye: dvec3(1.5, 2.0, 2.6),
            target: dvec3(0.7, 0.3, -0.4),
            cull: Cull::Back,
            ..of(BuiltIn::Aeroplane)
        };
        let by_hand = Params {
            fit: false,
            triangle: 10,
            cull: Cull::Back,
            position: dvec3(2.0, 0.0, -1.0),
            eye: dvec3(0.0, 0.0, 2.0),
            fov: 90.0,
            far: 5.0,
            resolution: uvec2(40, 20),
            ..of(BuiltIn::Cube)
        };
        let close = Params { eye: dvec3(0.6, 0.3, 1.1), fov: 70.0, near: 0.1, ..Params::default() };
        vec![
            Preset::new("house", "A house", Params::default()),
            Preset::new("placed", "Placed in the world", placed),
            Preset::new("cut-open", "Cut by the near plane", Params { near: 2.65, ..Params::default() }),
            Preset::new("close-up", "Too close to fit", close)
                .showing(Mistake::NoDivide)
                .showing(Mistake::ReverseOrder),
            Preset::new("overlapping", "In front of itself", of(BuiltIn::Knot)).showing(Mistake::NoDepthTest),
            Preset::new(
                "wireframe",
                "Thousands of triangles",
                Params { wireframe: true, fov: 30.0, ..of(BuiltIn::Teapot) },
            ),
            Preset::new("by-hand", "A cube in small numbers", by_hand),
        ]
    }

    fn reconcile(params: &mut Params, given: &dyn Fn(&str) -> bool) -> Result<()> {
        if !given("triangle") && params.triangle > params.last_triangle() {
            params.triangle = -1;
        }
        camera::reconcile(&mut params.near, &mut params.far, given)
    }

    fn edit(params: &mut Params, edit: Edit) {
        match edit {
            Edit::Move { param: "triangle", to, .. } => {
                let pixel = to.floor().as_ivec2().clamp(IVec2::ZERO, params.resolution.as_ivec2() - 1);
                let frame = Frame { size: params.resolution, probe: Some(pixel) };
                let id = Scene::new(params.clone(), Cancel::default()).render(frame).ids[0];
                params.triangle = id.checked_sub(1).map_or(params.triangle, |index| index as i32);
            }
            Edit::Place { param: "position", to, .. } => params.position = to,
            Edit::Set { param: "position", index, value } => params.position[index] = value,
            Edit::Set { param: "turn", value, .. } => params.turn = value,
            Edit::Set { param: "scale", value, .. } => params.scale = value,
            _ => {
                Camera {
                    eye: params.eye,
                    target: params.target,
                    fov: params.fov,
                    near: params.near,
                    far: params.far,
                    ..
                } = camera::edited(params.camera(), params.resolution, edit);
            }
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        let (size, scene) = (params.resolution, Arc::new(Scene::new(params, cancel.clone())));
        let shared = scene.clone();
        let rendering = Rendering::now(size, move |frame| shared.render(frame));
        let (picture, mut trace) = (rendering.framebuffer(), Trace::default());

        let chosen = usize::try_from(scene.params.triangle).ok().filter(|&index| index < scene.triangles());
        let triangle = chosen.unwrap_or_else(|| prominent(&picture));
        let journey = scene.journey(triangle, &mut trace);
        let (spans, fragment) = pipeline::rasterize(&journey, size, &mut trace);
        let rival = fragment.and_then(|fragment| holder(&picture, fragment.pixel)).filter(|(id, _)| *id != triangle);
        let is_nearest = pipeline::depth_test(fragment, rival.map_or(1.0, |(_, depth)| depth), &mut trace);
        let normals = scene.normals(triangle).map(|normal| journey.area.signum() * normal);
        let lit = pipeline::shade(fragment, normals, scene.light, &mut trace);

        let mut log = PixelLog::new(size).with_depth().with_ids();
        log.write(trace.len(), rendering.write());
        let covered = pipeline::covered(ids(&picture), &mut trace);
        let counts = rendering.counts();
        words::warnings(&scene, counts, covered).into_iter().for_each(|warning| trace.warn(warning));
        Self { scene, picture, counts, covered, triangle, journey, spans, fragment, is_nearest, lit, trace, log }
    }

    fn trace(&self) -> &Trace<Event> {
        &self.trace
    }

    fn pixels(&self) -> &PixelLog {
        &self.log
    }

    fn code(&self) -> Vec<&'static str> {
        words::code(self.scene.params.mistake)
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        let Journey { spaces: [object, world, eye, clip], corners, area, culled } = &self.journey;
        let points = |vertices: &[DVec4; 3]| vertices.map(|vertex| vertex.truncate().to_array());
        serde_json::json!({
            "triangles": self.scene.triangles(),
            "covered": self.covered,
            "counts": self.counts,
            "followed": {
                "triangle": self.triangle,
                "object": points(object),
                "world": points(world),
                "eye": points(eye),
                "clip": clip.map(|vertex| vertex.to_array()),
                "device": corners.iter().map(|corner| corner.device.to_array()).collect::<Vec<_>>(),
                "window": corners.iter().map(|corner| corner.window.to_array()).collect::<Vec<_>>(),
                "area": area,
                "culled": culled,
                "fragments": self.fragments(),
                "visible": self.visible(),
            },
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let now = self.trace.events()[step - 1];
        let beside = match now {
            Event::Rasterize | Event::DepthTest | Event::Shade if !self.spans.is_empty() => {
                picture::close_up(self, now)
            }
            _ => spaces::pane(self, now).into(),
        };
        let above = vec![(1.35, picture::screen(self, step).into()), (1.0, beside.into())];
        let below = vec![(1.15, ledger::table(self, now).into()), (1.0, ledger::sheet(self, now).into())];
        Figure::Column(vec![(1.4, Figure::Row(above)), (1.0, Figure::Row(below))])
    }
}

impl Pipeline {
    /// The followed triangle's vertex a, unless it was clipped away.
    fn first_corner(&self) -> Option<&Corner> {
        self.journey.corners.iter().find(|corner| corner.weights == DVec3::X)
    }

    fn fragments(&self) -> usize {
        self.spans.iter().map(|span| span.count()).sum()
    }

    /// How many of the followed triangle's fragments are in the finished picture.
    fn visible(&self) -> usize {
        let width = self.picture.size().x as usize;
        let row = |span: &Span| &ids(&self.picture)[span.y as usize * width + span.first as usize..][..span.count()];
        self.spans.iter().flat_map(row).filter(|&&id| id as usize == self.triangle + 1).count()
    }
}

fn ids(picture: &Framebuffer) -> &[u32] {
    picture.ids.as_deref().unwrap_or_default()
}

/// The triangle that a pixel ends up with, and its depth.
fn holder(picture: &Framebuffer, pixel: IVec2) -> Option<(usize, f64)> {
    let index = picture.index(pixel)?;
    Some((ids(picture)[index].checked_sub(1)? as usize, picture.depth.as_ref()?[index].into()))
}

/// The triangle that is seen most often on a coarse grid of pixels; of equals, the one nearest to the middle.
fn prominent(picture: &Framebuffer) -> usize {
    const GRID: i32 = 40;
    let size = picture.size().as_ivec2();
    let grid = (0..GRID * GRID).map(|i| (2 * ivec2(i % GRID, i / GRID) + 1) * size / (2 * GRID));
    let mut seen: Vec<_> =
        grid.filter_map(|pixel| Some((holder(picture, pixel)?.0, pixel.distance_squared(size / 2)))).collect();
    seen.sort_unstable();
    let most = seen.chunk_by(|a, b| a.0 == b.0).max_by_key(|same| (same.len(), -same[0].1));
    most.map_or(0, |same| same[0].0)
}
