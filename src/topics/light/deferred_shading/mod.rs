//! How can a scene afford dozens of lights?

mod panes;
mod params;
mod quiz;
mod scene;
mod words;

use std::sync::Arc;

use crate::algo::deferred::edges::Edge;
use crate::algo::deferred::{Cost, Event, Shader, costs};
use crate::framebuffer::Framebuffer;
use crate::geometry::snap;
use crate::render::pipeline::opaque;
use crate::render::reel::Reel;
use crate::topics::camera;
use crate::topics::prelude::*;
use params::{Algorithm, MOST_LIGHTS, Params};
use scene::{Geometry, Passes, Scene};

#[derive(Clone)]
pub struct DeferredShading {
    scene: Arc<Scene>,
    geometry: Arc<Geometry>,
    planes: [Arc<Framebuffer>; 3],
    passes: Arc<Passes>,
    /// By the number of lights.
    costs: Vec<Cost>,
    reel: Reel,
    trace: Arc<Trace<Event>>,
}

impl Topic for DeferredShading {
    const ABOUT: About = About {
        id: "deferred-shading",
        title: "Deferred shading",
        chapter: Chapter::Light,
        summary: "How can a scene afford dozens of lights?",
        hint: "Drag a light over the table, or up and down with Shift. Double-click to add one. Click the picture to \
               follow a pixel, and drag it to look round.",
        results: &[
            ("fragments", "The fragments that passed the depth test in their turn, with the table drawn first."),
            ("pixels", "The pixels that see a surface."),
            ("cost", "Evaluations of one light at one point, for `forward`, `deferred` and `volumes`."),
            ("saving", "The cost of forward shading over that of the chosen algorithm; null if that is 0."),
            ("differing", "The pixels that differ from a right forward picture, before outlines and antialiasing."),
            ("depth_edges", "The pixels inked for a jump in depth."),
            ("crease_edges", "The other pixels inked, for a fold."),
            ("reaching", "How many lights reach what the probe sees."),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        params::presets()
    }

    fn edit(params: &mut Params, edit: Edit) {
        let (lights, size) = (params.lights.len(), params.resolution);
        match edit {
            Edit::Move { param: "probe", to, .. } => {
                params.probe = to.floor().as_ivec2().clamp(IVec2::ZERO, size.as_ivec2() - 1);
            }
            Edit::Place { param: "lights", index, to } if index < lights => {
                params.lights[index] = to.map(|c| snap(c, 0.01));
            }
            Edit::Remove { index, .. } if index < lights => drop(params.lights.remove(index)),
            Edit::Add { at, .. } if lights < MOST_LIGHTS => {
                // A little above the table, or as far off as the target where the pointer misses that.
                let (eye, way) = (params.eye, params.camera().ray(2.0 * at / size.as_dvec2() - 1.0));
                let (to_table, to_target) = ((0.5 - eye.y) / way.y, eye.distance(params.target));
                let depth = if (0.0..2.0 * to_target).contains(&to_table) { to_table } else { to_target };
                params.lights.push((eye + depth * way).map(|c| snap(c, 0.01)));
            }
            _ => params.eye = camera::edited(params.camera(), size, edit).eye,
        }
    }

    fn run(params: Params, _: &Cancel) -> Self {
        let scene = Scene::new(params);
        let geometry = Arc::new(scene.geometry(DMat4::IDENTITY));
        Self::light(scene, geometry.planes(), geometry)
    }

    fn rerun(&self, params: Params, cancel: &Cancel) -> Self {
        let old = self.params();
        if old.camera() != params.camera() || old.resolution != params.resolution || old.model != params.model {
            return Self::run(params, cancel);
        }
        Self::light(Scene::new(params), self.planes.clone(), self.geometry.clone())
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
        words::code(self.params())
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        let (cost, paid) = (self.cost(), self.params().algorithm.pays(self.cost()));
        serde_json::json!({
            "fragments": self.geometry.fragments,
            "pixels": self.covered(),
            "cost": { "forward": cost.forward, "deferred": cost.deferred, "volumes": cost.volumes },
            "saving": (paid > 0).then(|| cost.forward as f64 / paid as f64),
            "differing": self.differing(),
            "depth_edges": self.passes.count(Edge::Depth),
            "crease_edges": self.passes.count(Edge::Crease),
            "reaching": self.reaching(self.params().probe),
        })
    }

    fn draw(&self, step: usize) -> Figure {
        let planes = panes::planes(self).map(|canvas| (1.0, canvas.into()));
        let above = vec![(3.4, panes::photo(self, step).into()), (1.0, Figure::Column(planes.into()))];
        let below = vec![(1.0, panes::edges(self, step).into()), (1.4, panes::cost(self, step).into())];
        Figure::Column(vec![(1.8, Figure::Row(above)), (1.0, Figure::Row(below))])
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        words::texel(self, pixel)
    }
}

impl DeferredShading {
    fn light(scene: Scene, planes: [Arc<Framebuffer>; 3], geometry: Arc<Geometry>) -> Self {
        let (scene, mut trace, g) = (Arc::new(scene), Trace::default(), &geometry.g);
        let params = &scene.params;
        let passes = Arc::new(if params.algorithm == Algorithm::Forward {
            scene.shader.forward(&g.seen(params.probe).copied().unwrap_or_default(), &scene.lamps, &mut trace);
            Passes::default()
        } else {
            scene.passes(g, Event::Done, &mut trace)
        });
        let costs = costs(g, geometry.fragments, &scene.volumes, &mut trace);
        params.camera().oddity().into_iter().for_each(|oddity| trace.warn(oddity));
        if params.mistake == params::Mistake::Gradient && !params.is_outlined() {
            trace.warn("This mistake is in the outlines, and none are being drawn.");
        }
        let mut reel = Reel::new(params.resolution);
        for (step, &event) in (1..).zip(trace.events()) {
            let (scene, geometry, passes) = (scene.clone(), geometry.clone(), passes.clone());
            let shot = reel
                .draw(params.resolution, move |frame, jitter| scene.render(frame, jitter, event, (&geometry, &passes)));
            reel.show(step, shot);
        }
        Self { scene, geometry, planes, passes, costs, reel, trace: Arc::new(trace) }
    }

    fn params(&self) -> &Params {
        &self.scene.params
    }

    fn cost(&self) -> Cost {
        self.costs[self.scene.lamps.len()]
    }

    fn covered(&self) -> usize {
        self.geometry.g.covered(self.geometry.g.block)
    }

    fn reaching(&self, pixel: IVec2) -> usize {
        let (seen, scene) = (self.geometry.g.seen(pixel), &self.scene);
        scene.lamps.iter().filter_map(|lamp| lamp.shine(seen?, scene.shader.eye)).count()
    }

    fn differing(&self) -> usize {
        let (scene, g) = (&self.scene, &self.geometry.g);
        let draw = |shader| scene.forward(shader, scene.params.resolution.into(), DMat4::IDENTITY, Event::Done).color;
        let shader = Shader { adds: true, ..scene.shader };
        let ours = match scene.params.algorithm {
            Algorithm::Forward => draw(&scene.shader),
            _ => self.passes.light.iter().map(|&light| opaque(light)).collect(),
        };
        let right = draw(&shader);
        (0..right.len()).filter(|&i| g.nearness[i] > 0.0 && ours[i] != right[i]).count()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::pipeline::Frame;

    #[test]
    fn every_preset_equals_its_forward_picture_and_probes_agree() {
        for preset in params::presets() {
            let size = uvec2(96, 60);
            let run = DeferredShading::run(Params { resolution: size, ..preset.params }, &Cancel::default());
            assert_eq!(run.differing(), 0, "{}", preset.name);
            let known = (&*run.geometry, &*run.passes);
            let draw = |probe| run.scene.render(Frame { size, probe }, DMat4::IDENTITY, Event::Done, known);
            let whole = draw(None);
            for pixel in (0..12).map(|i| ivec2(8 * i, 5 * i)) {
                assert_eq!(draw(Some(pixel)).color[0], whole.color[whole.index(pixel).unwrap()]);
            }
        }
    }
}
