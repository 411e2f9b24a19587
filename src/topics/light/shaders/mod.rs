//! What do the two programs that draw every surface do, line by line?

mod draw;
mod panes;
mod picture;
mod quiz;
mod sliders;
mod supplied;
#[cfg(test)]
mod tests;
mod words;

use std::sync::Arc;

use crate::algo::camera::{Camera, aspect};
use crate::algo::glsl::{self, Event, Program, Reading, Stage};
use crate::params::{BuiltIn, ModelSource};
use crate::render::reel::Reel;
use crate::topics::camera;
use crate::topics::prelude::*;
use draw::{Hit, Scene, Stop};
use supplied::Uniform;

choice!(Mistake {
    /// The uniforms as they should be.
    None = "none", "None";
    /// `lightInEye` is given the light's place in the world, but the normals are in eye space. The lit side keeps
    /// its place in the picture as the eye goes round.
    LightInWorld = "light-in-world", "Light left in world space";
    /// `normalMatrix` leaves out the view, but the light is in eye space. The wrong side is lit, and the shading
    /// shifts over the model when only the eye moves.
    NormalInWorld = "normal-in-world", "Normals left in world space";
});

params! {
    /// The fragment shader, in GLSL. Its one output is linear light.
    fragment: String = include_str!("glsl/phong.frag").into(), label("Fragment shader");
    /// The vertex shader, in GLSL. It must set `gl_Position`.
    vertex: String = include_str!("glsl/surface.vert").into(), label("Vertex shader");
    /// The sliders' values, one `name = numbers` to a line. A uniform that is not here has its initial value.
    uniforms: String = "shininess = 40".into();
    /// What is drawn. It is scaled to a radius of 1.
    model: ModelSource = ModelSource::BuiltIn(BuiltIn::Teapot);
    /// Where the light is, in the world.
    light: DVec3 = dvec3(0.1, 0.75, 1.5), when(|p| p.takes(&[Uniform::Light, Uniform::LightInEye]));
    /// Where the camera is.
    eye: DVec3 = dvec3(1.5, 1.2, 2.7);
    /// The point that the camera looks at.
    target: DVec3 = DVec3::ZERO;
    /// The vertical field of view, in degrees.
    fov: f64 = 27.0, label("Field of view"), range(10.0, 100.0), limits(1.0, 179.0);
    /// The pixel that is followed. So is the nearest corner of the triangle that covers it.
    probe: IVec2 = ivec2(290, 228), limits(0, 2047);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(640, 400), range(16, 1280), limits(1, 2048), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None, when(|p| p.takes(&[Uniform::NormalMatrix, Uniform::LightInEye]));
}

impl Params {
    fn camera(&self) -> Camera {
        let (eye, target, reach) = (self.eye, self.target, self.eye.length() + 1.0);
        Camera { eye, target, fov: self.fov, aspect: aspect(self.resolution), near: 0.02 * reach, far: 20.0 * reach }
    }

    fn programs(&self) -> Result<[Arc<Program>; 2]> {
        let compile = |name, stage, text| match glsl::compile(stage, text).and_then(supplied::checked) {
            Ok(program) => Ok(program),
            Err(fault) => refuse!("parameter `{name}`: {fault}"),
        };
        Ok([compile("vertex", Stage::Vertex, &self.vertex)?, compile("fragment", Stage::Fragment, &self.fragment)?])
    }

    fn takes(&self, any: &[Uniform]) -> bool {
        let mut ports = self.programs().into_iter().flatten().flat_map(|program| program.uniforms.clone());
        ports.any(|port| Uniform::of(&port).is_some_and(|uniform| any.contains(&uniform)))
    }

    fn pixel(&self) -> IVec2 {
        self.probe.min(self.resolution.as_ivec2() - 1)
    }
}

#[derive(Clone)]
pub struct Shaders {
    scene: Arc<Scene>,
    /// What covers the probe.
    hit: Option<Hit>,
    vertex: usize,
    shaded: usize,
    stop: Option<Stop>,
    trace: Trace<Event>,
    reel: Reel,
}

impl Topic for Shaders {
    const ABOUT: About = About {
        id: "shaders",
        title: "Shaders",
        chapter: Chapter::Light,
        summary: "What do the two programs that draw every surface do, line by line?",
        hint: "Edit either shader, and drag its sliders. Click a pixel, and step through the statements that made it.",
        results: &[
            ("vertex", "The index of the vertex that is followed."),
            ("vertex_values", "The latest value of each name that the vertex shader took or set for it."),
            ("pixel_values", "The same for the fragment shader at the probe; empty if no triangle covers it."),
            ("uniforms", "The value of each slider."),
            ("shaded", "How many times the fragment shader ran for one picture."),
            ("stopped", "The line on which a shader that ran too long was stopped; otherwise null."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        let of = |model, fov| Params {
            model: ModelSource::BuiltIn(model),
            fov,
            uniforms: String::new(),
            ..Params::default()
        };
        let gouraud = Params {
            vertex: include_str!("glsl/gouraud.vert").into(),
            fragment: include_str!("glsl/gouraud.frag").into(),
            ..Params::default()
        };
        let marble = Params { fragment: include_str!("glsl/marble.frag").into(), ..of(BuiltIn::Teapot, 27.0) };
        let wave = Params {
            vertex: include_str!("glsl/wave.vert").into(),
            uniforms: "paint = 0.04, 0.3, 0.6\nshininess = 60".into(),
            eye: dvec3(0.6, 1.9, 2.7),
            probe: ivec2(300, 120),
            ..of(BuiltIn::Torus, 34.0)
        };
        let peel = Params { fragment: include_str!("glsl/peel.frag").into(), ..of(BuiltIn::Sphere, 40.0) };
        let fractal = Params {
            fragment: include_str!("glsl/fractal.frag").into(),
            eye: dvec3(0.5, 0.4, 3.2),
            probe: ivec2(320, 290),
            ..of(BuiltIn::Sphere, 40.0)
        };
        vec![
            Preset::new("per-pixel", "Light at each pixel", Params::default())
                .showing(Mistake::LightInWorld)
                .showing(Mistake::NormalInWorld),
            Preset::new("per-vertex", "Light at each vertex", gouraud),
            Preset::new("marble", "A procedural texture", marble),
            Preset::new("wave", "A wave", wave),
            Preset::new("peel", "Discarded fragments", peel),
            Preset::new("fractal", "A loop in each pixel", fractal),
        ]
    }

    fn reconcile(params: &mut Params, _: &dyn Fn(&str) -> bool) -> Result<()> {
        params.programs().and_then(|_| sliders::stored(&params.uniforms)).map(drop)
    }

    fn edit(params: &mut Params, edit: Edit) {
        match edit {
            Edit::Move { param: "probe", to, .. } => {
                params.probe = to.floor().as_ivec2().clamp(IVec2::ZERO, params.resolution.as_ivec2() - 1);
            }
            Edit::Move { param: "uniforms", index, to } => sliders::drag(params, index, to.x),
            Edit::Place { param: "light", to, .. } => params.light = to,
            _ => params.eye = camera::edited(params.camera(), params.resolution, edit).eye,
        }
    }

    fn run(params: Params, cancel: &Cancel) -> Self {
        let (size, scene) = (params.resolution, Arc::new(Scene::new(params, cancel)));
        let drawn = scene.render(size.into(), DMat4::IDENTITY, cancel);
        let (hit, shaded, stop) = (drawn.probed, drawn.shaded, drawn.stop);
        let (vertex, mut trace) = (scene.vertex_near(hit), Trace::default());
        let longest = glsl::follow(scene.at_vertex(vertex), hit.map(|hit| scene.at_pixel(hit)), &mut trace);
        words::warnings(&scene, stop, longest).into_iter().for_each(|warning| trace.warn(warning));

        let (mut reel, wired, lit) = (Reel::new(size), scene.clone(), scene.clone());
        let wires = reel.draw(size, move |frame, jitter| wired.wires(frame, jitter));
        let picture = reel.draw(size, move |frame, jitter| {
            let is_new = frame.probe.is_some() || jitter != DMat4::IDENTITY && stop.is_none();
            let again = is_new.then(|| lit.render(frame, jitter, &Cancel::default()));
            // A shifted sample may meet an endless loop that no centre did.
            let again = again.filter(|again| frame.probe.is_some() || again.stop.is_none());
            again.map_or_else(|| drawn.target.clone(), |again| again.target)
        });
        let second = trace.events().iter().position(|event| words::stage(event) == Stage::Fragment);
        reel.show(1, wires);
        reel.show(second.map_or(1, |index| index + 1), picture);
        Self { scene, hit, vertex, shaded, stop, trace, reel }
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
        words::CODE.into()
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        let values = |stage| words::vars(&self.latest(stage, self.trace.len()));
        serde_json::json!({
            "vertex": self.vertex,
            "vertex_values": values(Stage::Vertex),
            "pixel_values": values(Stage::Fragment),
            "uniforms": words::vars(&self.scene.sliders.iter().map(|slider| &slider.value).collect::<Vec<_>>()),
            "shaded": self.shaded,
            "stopped": self.stop.map(|stop| stop.line),
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let left = vec![(2.4, picture::picture(self, step).into()), (1.0, sliders::pane(&self.scene.sliders).into())];
        let right = vec![(3.2, panes::source(self, step).into()), (1.0, panes::ports(self, step).into())];
        Figure::Row(vec![(1.0, Figure::Column(left)), (1.0, Figure::Column(right))])
    }
}

impl Shaders {
    /// Each name that a stage has met by `step`, with its value then. The most recent comes last.
    fn latest(&self, stage: Stage, step: usize) -> Vec<&Reading> {
        let mut known: Vec<&Reading> = Vec::new();
        for event in self.trace.events()[..step].iter().filter(|event| words::stage(event) == stage) {
            let readings = match event {
                Event::Began(_, all) | Event::Ended(_, all) => &all[..],
                Event::Ran(_, glsl::Act::Set, one) => std::slice::from_ref(one),
                _ => &[],
            };
            known.retain(|old| readings.iter().all(|new| new.name != old.name));
            known.extend(readings);
        }
        known
    }
}
