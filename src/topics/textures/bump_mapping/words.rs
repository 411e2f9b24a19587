//! The pseudocode, sentences and warnings of `bump-mapping`.

use glam::{Vec2, Vec3};

use super::maps::LARGEST;
use super::{Algorithm, BumpMapping, Mistake, Params};
use crate::algo::relief::Event;
use crate::params::Image;
use crate::topics::prelude::*;

/// To three decimals, so that single precision's error never shows.
pub fn short(value: f32) -> f64 {
    (f64::from(value) * 1e3).round() / 1e3 + 0.0
}

pub fn rounded(v: Vec3) -> DVec3 {
    v.to_array().map(short).into()
}

fn pair(v: Vec2) -> String {
    point(v.to_array().map(short))
}

pub fn code(params: &Params) -> Vec<&'static str> {
    let mut code = vec!["find the pixel's uv and frame T, B, N"];
    match params.algorithm {
        Algorithm::Bump | Algorithm::NormalMap => {}
        Algorithm::Parallax => code.push("uv += h(uv) · view.xy / view.z"),
        Algorithm::SteepParallax => {
            code.extend([
                "for z = top down to 0, in layers",
                "  p = uv + z · view.xy / view.z",
                "  if z ≤ h(p): uv = p, and stop",
            ]);
            code.extend(params.refine.then_some("move uv back to where they cross"));
        }
        Algorithm::Displacement => code.insert(0, "move each vertex by h(uv) · N"),
    }
    code.extend([
        match params.mistake {
            _ if !params.reads_normal_map() => "m = unit(−dh/du, −dh/dv, 1)",
            Mistake::GreenFlipped => "m = unit(map(uv) − 128); m.y = −m.y",
            _ => "m = unit(map(uv) − 128)",
        },
        if params.mistake == Mistake::NoTangentFrame { "n = m" } else { "n = m.x · T + m.y · B + m.z · N" },
        "light the colour at uv with n",
    ]);
    code
}

pub fn warnings(params: &Params) -> Vec<String> {
    let mut warnings = Vec::from_iter(params.camera().oddity().map(String::from));
    if params.mistake == Mistake::GreenFlipped && !params.reads_normal_map() {
        warnings.push("Bump mapping reads no normal map, so it has no green channel to flip.".into());
    }
    let heights = if let Image::User(image) = &params.height_map { Some(image) } else { None };
    let normals = if let Image::User(image) = &params.normal_map { Some(image) } else { None };
    if normals.is_some() && heights.is_none() && !matches!(params.algorithm, Algorithm::Bump | Algorithm::NormalMap) {
        warnings.push(
            "The normals are yours, but the heights are built in. Load heights to match, or choose Normal map.".into(),
        );
    }
    if heights.into_iter().chain(normals).any(|image| image.pixels.size().max_element() > LARGEST) {
        warnings.push(format!("Maps are averaged down to {LARGEST} × {LARGEST} texels."));
    }
    warnings
}

pub fn narrate(run: &BumpMapping, step: usize) -> Step {
    let (params, last) = (&run.stage.params, run.code().len());
    let (pixel, n) = (point(params.followed()), |value| num(short(value)));
    let first = if params.algorithm == Algorithm::Displacement { 2 } else { 1 };
    let Some(seen) = run.point else {
        return Step::new("Frame", first, format!("Pixel {pixel} sees no surface. Click the floor or the tower."));
    };
    let [t, b, normal] = [seen.frame.x_axis, seen.frame.y_axis, seen.frame.z_axis].map(rounded);
    let told = match run.trace.events()[step - 1] {
        Event::Displaced | Event::Missed => {
            let (cells, lift) = (params.pieces, n(seen.lift));
            let note = format!(
                "Each tile is cut into {cells} × {cells} cells, and the vertices rise along N: here by {lift}."
            );
            Step::new("Vertices", 1, note)
        }
        Event::Framed { view } => {
            let (uv, view) = (pair(seen.uv), vector(rounded(view)));
            let note =
                format!("Pixel {pixel} sees uv = {uv}. Measured along T, B and N, the way to the eye is {view}.");
            Step::new("Frame", first, note).var("T", t).var("B", b).var("N", normal)
        }
        Event::Shifted { height, uv } => {
            let (h, uv) = (n(height), pair(uv));
            let note = format!("The map is {h} high here. The ray was that high over {uv}, so read the maps there.");
            Step::new("Look-up", 2, note).var("h", short(height))
        }
        Event::Layer { index, uv, ray, ground } => {
            let verdict = if ray > ground { "it is still in the air" } else { "it has met the relief, so stop" };
            let note = format!("Over {} the ray is {} high and the map {}: {verdict}.", pair(uv), n(ray), n(ground));
            Step::new("Look-up", 4, note)
                .also([2, 3])
                .var("layer", index as usize)
                .var("z", short(ray))
                .var("h", short(ground))
        }
        Event::Refined { share, uv } => {
            let note = format!(
                "A line between the last two heights crosses the ray {} of a step back, at {}.",
                n(share),
                pair(uv)
            );
            Step::new("Look-up", 5, note)
        }
        Event::Sloped { slope, normal } => {
            let (u, v, m) = (n(slope.x), n(slope.y), rounded(normal));
            let note =
                format!("The slope is {u} along u and {v} along v. The normal leans downhill: m = {}.", vector(m));
            Step::new("Normal", last - 2, note).var("m", m)
        }
        Event::Decoded { texel, normal } => {
            let flip = if params.mistake == Mistake::GreenFlipped { ", with green negated," } else { "" };
            let (texel, m) = (vector(texel.round().as_dvec3()), rounded(normal));
            let note =
                format!("The normal map holds {texel}. Less 128{flip} and at unit length, that is m = {}.", vector(m));
            Step::new("Normal", last - 2, note).var("m", m)
        }
        Event::Turned { normal: world } => {
            let world = rounded(world);
            let note = match params.mistake {
                Mistake::NoTangentFrame => {
                    format!("{} is taken as it is, though the surface faces {}.", vector(world), vector(normal))
                }
                _ => format!(
                    "The frame carries m into the world, where N = {} has become n = {}.",
                    vector(normal),
                    vector(world)
                ),
            };
            Step::new("Normal", last - 1, note).var("T", t).var("B", b).var("N", normal).var("n", world)
        }
        Event::Lit { cosine, flat } => {
            let moved = n(run.reading(step).map_or(0.0, |uv| uv.distance(seen.uv)));
            let how = match params.algorithm {
                Algorithm::Bump | Algorithm::NormalMap => "Nothing has moved".to_owned(),
                Algorithm::Displacement => format!("The surface has really risen by {}", n(seen.lift)),
                _ => format!("The polygon is still flat, but the maps are read {moved} nearer the eye"),
            };
            let note = format!("{how}, and the tilted normal makes n · l = {} in place of {}.", n(cosine), n(flat));
            Step::new("Light", last, note).var("n · l", short(cosine)).var("N · l", short(flat))
        }
    };
    told.var("uv", DVec2::from(run.reading(step).unwrap_or(seen.uv).to_array().map(short)))
}
