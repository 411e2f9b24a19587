//! The pseudocode and the sentences of `deferred-shading`.

use glam::Vec3;

use super::params::{Algorithm, Mistake, Params};
use super::{DeferredShading, Edge, Event};
use crate::geometry::snap;
use crate::topics::prelude::*;

pub fn code(params: &Params) -> Vec<&'static str> {
    let adds = params.mistake != Mistake::NoBlending;
    if params.algorithm == Algorithm::Forward {
        let blend = if adds { "    sum += shine(light, fragment)" } else { "    sum = shine(light, fragment)" };
        return vec![
            "for each fragment that is nearest so far",
            "  sum = ambient × colour",
            "  for each light",
            blend,
            "  picture[pixel] = sum",
        ];
    }
    let mut code = vec![
        "G = position, normal, finish of each pixel",
        "picture = ambient × G.colour",
        match params.algorithm {
            Algorithm::Volumes => "for each light, for p in its rectangle",
            _ => "for each light, for every pixel p",
        },
        if adds { "  picture[p] += shine(light, G[p])" } else { "  picture[p] = shine(light, G[p])" },
    ];
    if params.outlines {
        let jump = match params.mistake {
            Mistake::Gradient => "ink where |w₂ − w₀| / 2 > t·w₁  // w = 1/z",
            _ => "ink where |w₀ − 2w₁ + w₂| > t·w₁  // w = 1/z",
        };
        code.extend([jump, "ink where normals differ by > crease"]);
    }
    code.push("show the picture");
    code
}

pub fn narrate(run: &DeferredShading, step: usize) -> Step {
    let (params, fragments, pixels) = (run.params(), run.geometry.fragments, run.covered());
    let is_forward = params.algorithm == Algorithm::Forward;
    match run.trace.events()[step - 1] {
        Event::Geometry => {
            let fate = if is_forward { "are lit for nothing" } else { "are overwritten before any light is evaluated" };
            let hidden = fragments.saturating_sub(pixels);
            let note = format!(
                "{fragments} fragments pass the depth test in their turn, but only {pixels} stay visible: the other {hidden} {fate}."
            );
            Step { vars: texel(run, params.probe), ..Step::new("Geometry", 1, note) }
        }
        Event::Ambient => {
            let (n, what) = if is_forward { (fragments, "fragment") } else { (pixels, "visible pixel") };
            let note =
                format!("Ambient light of strength {} starts the sum, for {}.", num(params.ambient), count(n, what));
            Step::new("Ambient", 2, note).var("ambient", params.ambient)
        }
        Event::Lamp(k) => lamp(run, k),
        Event::Edges => {
            let (jumps, folds) = (run.passes.count(Edge::Depth), run.passes.count(Edge::Crease));
            let measure = if params.mistake == Mistake::Gradient { "gradient" } else { "second difference" };
            let note = format!(
                "The {measure} of 1 / depth is over {} of its value at {}, and normals turn by over {}° at {folds} more.",
                num(params.threshold),
                count(jumps, "pixel"),
                num(params.crease)
            );
            Step::new("Outlines", 5, note).also([6]).var("depth edges", jumps).var("creases", folds)
        }
        Event::Done => {
            let cost = run.cost();
            let note = format!(
                "With {}, forward shading costs {} evaluations, deferred shading {}, and light volumes {}.",
                count(params.lights.len(), "light"),
                cost.forward,
                cost.deferred,
                cost.volumes
            );
            let step = Step::new("Done", code(params).len(), note).var("forward", cost.forward);
            step.var("deferred", cost.deferred).var("volumes", cost.volumes)
        }
    }
}

fn lamp(run: &DeferredShading, k: usize) -> Step {
    let (params, scene) = (run.params(), &run.scene);
    let [before, after] = [k, k + 1].map(|lit| params.algorithm.pays(run.costs[lit]));
    let (n, volume) = (after - before, scene.volumes[k]);
    let place = match params.algorithm {
        Algorithm::Forward => count(n, "fragment"),
        Algorithm::Deferred => count(n, "pixel"),
        Algorithm::Volumes => {
            format!("{} in its {} × {} rectangle", count(n, "pixel"), volume.width(), volume.height())
        }
    };
    let light = run.geometry.g.seen(params.probe).map(|surface| scene.lamps[k].shine(surface, scene.shader.eye));
    let outcome = match light {
        None => "The probe sees no surface".into(),
        Some(None) => "The probe is out of its reach".into(),
        Some(Some(light)) => format!("It gives the probe {}", vector(short(light))),
    };
    let note = format!("Light {} is evaluated for {place}, which makes {after} so far. {outcome}.", k + 1);
    Step::new("Lights", 4, note).also([3]).var("light", k + 1).var("evaluations", n).var("so far", after)
}

/// What the G-buffer holds for a pixel.
pub fn texel(run: &DeferredShading, pixel: IVec2) -> Vars {
    run.geometry.g.seen(pixel).map_or_else(Vars::default, |surface| {
        let vars = Vars::default().with("position", short(surface.position)).with("normal", short(surface.normal));
        vars.with("colour", short(surface.finish.diffuse)).with("lights in reach", run.reaching(pixel))
    })
}

fn short(vector: Vec3) -> DVec3 {
    vector.as_dvec3().map(|c| snap(c, 0.001))
}
