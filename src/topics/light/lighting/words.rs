//! The pseudocode, sentences and warnings of `lighting`.

use glam::Vec3;

use super::params::{Algorithm, Mistake, Source};
use super::scene::{STAND_IN, Scene};
use super::{Event, Lighting, Params, Terms, degrees, short, shorts};
use crate::render::pipeline::opaque;
use crate::topics::prelude::*;

pub fn code(params: &Params) -> Vec<&'static str> {
    let (is_raw, is_blinn) = (params.mistake == Mistake::NotNormalized, params.algorithm == Algorithm::BlinnPhong);
    vec![
        match params.source {
            Source::Directional => "l = normalise(light)",
            _ if is_raw => "l = light − p",
            _ => "l = normalise(light − p)",
        },
        if is_raw { "v = eye − p" } else { "v = normalise(eye − p)" },
        "A = ambient · kd · colour",
        match params.source {
            Source::Directional => "E = intensity",
            Source::Point => "E = intensity / (1 + a·d + b·d²)",
            Source::Spot => "E = beam · intensity / (1 + a·d + b·d²)",
        },
        match params.mistake {
            Mistake::NotClamped => "D = E · kd · colour · (n·l)",
            _ => "D = E · kd · colour · max(n·l, 0)",
        },
        if is_blinn { "h = normalise(l + v)" } else { "r = 2 (n·l) n − l" },
        if is_blinn { "c = n·h" } else { "c = r·v" },
        "S = E · ks · max(c, 0)^s if n·l > 0, else 0",
        "return A + D + S",
    ]
}

pub fn warnings(params: &Params, scene: &Scene, terms: &Terms) -> impl Iterator<Item = String> + use<> {
    let missed = scene.seen_at(params.probe).is_none().then(|| {
        format!("Pixel {} sees no surface, so the steps follow the floor at {}.", point(params.probe), triple(STAND_IN))
    });
    let no_way = (terms.l == Vec3::ZERO).then_some("The light is in no direction from the point, so it adds nothing.");
    let no_aim = (params.source == Source::Spot && params.aim == params.light)
        .then_some("The spot light is aimed at itself, so it has no axis.");
    missed.into_iter().chain([no_way, no_aim, params.camera().oddity()].into_iter().flatten().map(String::from))
}

pub fn vars(terms: &Terms) -> Vars {
    Vars::default()
        .with("n", shorts(terms.n))
        .with("ambient", shorts(terms.ambient))
        .with("diffuse", shorts(terms.diffuse))
        .with("specular", shorts(terms.specular))
}

fn one(value: f32) -> String {
    num(short(value))
}

pub fn triple(value: Vec3) -> String {
    vector(shorts(value))
}

pub fn narrate(run: &Lighting, step: usize) -> Step {
    let (t, params) = (&run.terms, &run.params);
    match run.trace.events()[step - 1] {
        Event::Vectors => {
            let mut note = format!(
                "At {} the normal is n = {}. The light lies along l = {}, and the eye along v = {}.",
                triple(run.spot.position),
                triple(t.n),
                triple(t.l),
                triple(t.v)
            );
            if params.mistake == Mistake::NotNormalized {
                note +=
                    &format!(" They are {} and {} long, where both must be 1.", one(t.l.length()), one(t.v.length()));
            }
            Step::new("Vectors", 1, note).also([2]).var("n", shorts(t.n)).var("l", shorts(t.l)).var("v", shorts(t.v))
        }
        Event::Ambient => {
            let color = run.spot.finish.diffuse;
            let note = format!(
                "Ambient light ignores every direction: {} × {} × the colour {} gives {}.",
                num(params.ambient),
                num(params.diffuse),
                triple(color),
                triple(t.ambient)
            );
            Step::new("Ambient", 3, note).var("colour", shorts(color)).var("A", shorts(t.ambient))
        }
        Event::Arriving => Step::new("Light", 4, arriving(run)).var("E", short(t.arriving.x)),
        Event::Diffuse => {
            let n_l = t.n.dot(t.l);
            let outcome = match params.mistake {
                Mistake::NotClamped if n_l < 0.0 => "Left negative, it takes light away",
                _ if n_l < 0.0 => "The light is behind the surface, so 0 is used",
                _ => "That scales the light, wherever the eye is",
            };
            let angle = num(degrees(t.n, t.l));
            let note = format!("l is {angle}° from n, and n·l = {}. {outcome}: D = {}.", one(n_l), triple(t.diffuse));
            Step::new("Diffuse", 5, note).var("n·l", short(n_l)).var("D", shorts(t.diffuse))
        }
        Event::Cosine => {
            let (what, name, way, other, from, product) = match params.algorithm {
                Algorithm::Phong => ("A mirror would send the light along", "r", run.r(), "v", t.v, "r·v"),
                Algorithm::BlinnPhong => ("Halfway between l and v lies", "h", run.h(), "n", t.n, "n·h"),
            };
            let (angle, c) = (num(degrees(way, from)), one(t.cosine));
            let note = format!("{what} {name} = {}. That is {angle}° from {other}, and {product} = {c}.", triple(way));
            Step::new("Specular", 7, note).also([6]).var(name, shorts(way)).var("c", short(t.cosine))
        }
        Event::Specular => {
            let (c, s) = (one(t.cosine), num(params.shininess));
            let note = if t.n.dot(t.l) <= 0.0 {
                format!("n·l = {} is not positive, so there is no highlight, whatever c is.", one(t.n.dot(t.l)))
            } else if t.cosine <= 0.0 {
                format!("c = {c} is not positive, so there is no highlight.")
            } else {
                let (gloss, e, ks) = (one(t.gloss), one(t.arriving.x), num(params.specular));
                let least = if t.gloss > 1e12 { "more than " } else { "" };
                format!(
                    "{c} to the power {s} is {least}{gloss}. With E = {e} and ks = {ks}, the highlight adds {} to red, \
                     green and blue alike.",
                    one(t.specular.x)
                )
            };
            Step::new("Specular", 8, note).var("c^s", short(t.gloss)).var("S", shorts(t.specular))
        }
        Event::Sum => {
            let [r, g, b, _] = opaque(t.sum);
            let is_clipped = t.sum.max_element() > 1.0 || t.sum.min_element() < 0.0;
            let note = format!(
                "Ambient {}, diffuse {} and specular {} add up to {}, which is {}stored as ({r}, {g}, {b}).",
                triple(t.ambient),
                triple(t.diffuse),
                one(t.specular.x),
                triple(t.sum),
                if is_clipped { "clipped and " } else { "" }
            );
            let step = Step::new("Sum", 9, note).var("A", shorts(t.ambient)).var("D", shorts(t.diffuse));
            step.var("S", shorts(t.specular)).var("sum", shorts(t.sum))
        }
    }
}

fn arriving(run: &Lighting) -> String {
    let (params, light, e) = (&run.params, run.scene.setting.light, one(run.terms.arriving.x));
    let seen = light.arriving(run.spot.position);
    if params.source == Source::Directional {
        return format!("A directional light does not fade: E = {e} here, as everywhere.");
    }
    let (d, left) = (one(seen.distance), one(light.attenuation(seen.distance)));
    let mut note = format!("The light is {d} away, which leaves {left} of its intensity {}", num(params.intensity));
    if params.source == Source::Spot {
        let angle = num(degrees(-seen.l, (params.aim - params.light).as_vec3()));
        note += &format!(". At {angle}° from its axis, the cone lets out {} of that", one(light.beam(seen.l)));
    }
    format!("{note}: E = {e}.")
}
