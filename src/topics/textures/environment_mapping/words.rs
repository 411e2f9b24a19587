//! The pseudocode, sentences and warnings of `environment-mapping`.

use glam::{Vec2, Vec3};

use super::params::{Algorithm, Mistake, Params};
use super::{EnvironmentMapping, Lookup};
use crate::algo::environment::Event;
use crate::algo::rays::{Geometry, Ray};
use crate::geometry::snap;
use crate::params::Image;
use crate::topics::prelude::*;

pub const FACES: [&str; 6] = ["+x", "−x", "+y", "−y", "+z", "−z"];

pub fn ray(lookup: &Lookup) -> &'static str {
    if lookup.is_refracted { "refracted" } else { "reflected" }
}

fn rounded(value: f32) -> f64 {
    snap(value.into(), 0.001)
}

pub fn pair(value: Vec2) -> String {
    point(value.to_array().map(rounded))
}

fn triple(value: Vec3) -> String {
    vector(value.to_array().map(rounded).into())
}

pub fn code(params: &Params) -> Vec<&'static str> {
    let reflect = match params.mistake {
        Mistake::EyeSpace => "r = d − 2 (d·n) n, in eye space",
        Mistake::TowardsEye => "r = −d + 2 (d·n) n",
        _ => "r = d − 2 (d·n) n",
    };
    let colour: &[_] = match params.glass() {
        None => &["colour = look up(r)"],
        Some(_) => &["R = look up(r)", "T = look up(refract(d, n, index))", "colour = F R + (1 − F) T"],
    };
    let locate = match params.algorithm {
        Algorithm::Cube => ["  face = axis of r's largest part, m", "  (s, t) = (the other two / m + 1) / 2"],
        Algorithm::Sphere => ["  h = normalize(r + (0, 0, 1))", "  (s, t) = ((h.x, h.y) + 1) / 2"],
        Algorithm::LatLong => ["  s = 1/2 + atan2(r.x, −r.z) / 2π", "  t = 1/2 + asin(r.y) / π"],
    };
    let read = match params.mistake {
        Mistake::UpsideDown => "  return mix of 4 texels at (s, 1 − t)",
        _ => "  return mix of 4 texels at (s, t)",
    };
    let start = ["d = from the eye; n = the normal", reflect];
    [&start[..], colour, &["compare with a traced ray", "", "look up(r):"], &locate, &[read]].concat()
}

pub fn warnings(params: &Params) -> impl Iterator<Item = String> {
    let outside = (params.followed() != params.probe)
        .then(|| format!("The probe {} is outside the picture, so the middle pixel is followed.", point(params.probe)));
    let size = if let Image::User(image) = &params.environment { image.pixels.size() } else { uvec2(2, 1) };
    let stretched = (size.x.abs_diff(2 * size.y) > size.x / 20).then(|| {
        format!(
            "The environment is {} × {}. A panorama is twice as wide as it is tall, so it is stretched.",
            size.x, size.y
        )
    });
    [outside, stretched, params.camera().oddity().map(String::from)].into_iter().flatten()
}

pub fn narrate(run: &EnvironmentMapping, step: usize) -> Step {
    let (params, lookup) = (&run.params, run.lookup(step));
    let compare = if params.glass().is_some() { 6 } else { 4 };
    let (locate, r) = (compare + 3, lookup.direction.unwrap_or_default());
    let stage = if lookup.is_refracted { "Refraction" } else { "Reflection" };
    match run.trace.events()[step - 1] {
        Event::Seen { d, n } => {
            let note = format!(
                "Pixel {} looks along d = {} and sees a surface whose normal is n = {}.",
                point(params.followed()),
                triple(d),
                triple(n)
            );
            Step::new("Surface", 1, note).var("d", d.as_dvec3()).var("n", n.as_dvec3())
        }
        Event::Reflected(_) => {
            let how = match params.mistake {
                Mistake::EyeSpace => "The ray bounces off, but is left in the camera's axes",
                Mistake::TowardsEye => "The vector to the eye is bounced in place of d, and points into the surface",
                _ => "The part of d along n turns round",
            };
            let note =
                format!("{how}: r = {}. Where it starts is forgotten; the map is read from the centre.", triple(r));
            Step::new(stage, 2, note).var("r", r.as_dvec3())
        }
        Event::Refracted(_) => {
            let note = format!(
                "Entering glass of index {}, the ray bends to r = {}. It should bend again on its way out, but the \
                 shader cannot see the far side.",
                num(params.index),
                triple(r)
            );
            Step::new(stage, 4, note).var("r", r.as_dvec3())
        }
        Event::Chose(face) => {
            let (name, m) = (FACES[face as usize], r.abs().max_element());
            let note = format!(
                "The largest part of r = {} has size m = {}, so it leaves the cube through the face {name}.",
                triple(r),
                num(rounded(m))
            );
            Step::new(stage, locate, note).also([locate - 1]).var("r", r.as_dvec3()).var("m", f64::from(m))
        }
        Event::Located(place) => {
            let flipped = if params.mistake == Mistake::UpsideDown { ", with t upside down," } else { "" };
            let note = format!("{}, which{flipped} gives (s, t) = {}.", located(params, &lookup, r), pair(place.st));
            let also = if run.is_cube() { 0..0 } else { locate - 1..locate + 1 };
            Step::new(stage, locate + 1, note).also(also).var("r", r.as_dvec3()).var("(s, t)", place.st.as_dvec2())
        }
        Event::Read { corner, light, .. } => {
            let note = format!(
                "The four texels from {} to {} are mixed by nearness: the {} light is {}.",
                point(corner),
                point(corner + 1),
                ray(&lookup),
                triple(light)
            );
            Step::new(stage, locate + 2, note)
                .also([3 + usize::from(lookup.is_refracted)])
                .var("light", light.as_dvec3())
        }
        Event::Mixed { fresnel, light } => {
            let note = format!(
                "At this angle glass reflects F = {:.1}% and lets in the rest, so the pixel is {}.",
                100.0 * fresnel,
                triple(light)
            );
            Step::new("Fresnel", 5, note).var("F", f64::from(fresnel)).var("colour", light.as_dvec3())
        }
        Event::Traced(light) => Step::new("Done", compare, verdict(run)).var("traced", light.as_dvec3()),
    }
}

fn located(params: &Params, lookup: &Lookup, r: Vec3) -> String {
    match (lookup.face, params.algorithm) {
        (Some(face), _) => {
            let [m, s, t] = face.axes().map(|axis| num(rounded(axis.dot(r))));
            format!("Along this face's s and t, r has {s} and {t}. Divide by m = {m}, add 1 and halve")
        }
        (_, Algorithm::Sphere) => {
            let h = (r + Vec3::Z).normalize_or(Vec3::X);
            format!("A mirror ball seen from +z shows r where its normal is halfway between the two, h = {}", triple(h))
        }
        _ => {
            let [east, up] =
                [r.x.atan2(-r.z), r.y.clamp(-1.0, 1.0).asin()].map(|angle| num(snap(angle.to_degrees().into(), 0.1)));
            format!("r has longitude {east}°, from −z towards +x, and latitude {up}°")
        }
    }
}

fn verdict(run: &EnvironmentMapping) -> String {
    let (Some(hit), Some(error)) = (run.hit, run.error()) else {
        return format!("Pixel {} does not see the object, so it needs no lookup.", point(run.params.followed()));
    };
    let why = match hit.meets {
        _ if run.params.mistake != Mistake::None => "The lookup makes a mistake",
        _ if run.params.glass().is_some() => "The true ray bends again as it leaves the glass",
        Some((0, _)) => "The true ray meets the object again, which is not in its own map",
        Some(_) => "The true ray meets a ball, which the centre sees in another direction",
        None if run.scene.captured.balls.is_blocked(Ray::new(Vec3::ZERO, hit.leaves), f32::INFINITY) => {
            "The true ray passes a ball that is in the way from the centre"
        }
        None if error > 12 => "The true ray meets nothing near, but the texels are too coarse here",
        None => "The true ray meets nothing near, so only its direction matters",
    };
    format!(
        "{why}: the map gives {} and ray tracing {}, {} of 255 apart on the screen.",
        triple(hit.light),
        triple(run.truth),
        count(error.into(), "level")
    )
}
