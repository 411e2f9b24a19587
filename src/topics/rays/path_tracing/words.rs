//! The pseudocode, the sentences and the warnings of `path-tracing`.

use glam::Vec3;

use super::scene::Scene;
use super::{Algorithm, Mistake, Params, PathTracing, paths};
use crate::algo::paths::{Ending, Event, Found, Strategy, Unlit};
use crate::topics::prelude::*;

#[derive(Clone, Copy, PartialEq)]
enum Line {
    Begin,
    Shoot,
    Hit,
    Glow,
    Stop,
    Dim,
    Connect,
    Scatter,
    Roulette,
    Reweight,
    Sum,
    Average,
}

fn lines(params: &Params) -> Vec<(Line, &'static str)> {
    let (glow, connect) = match params.strategy() {
        Strategy::Surface => ("    L += β·Le", None),
        Strategy::Light => ("    if first hit: L += β·Le", Some("    if lamp seen: L += β·Le·ps/pl")),
        Strategy::Both => ("    L += w·β·Le", Some("    if lamp seen: L += w·β·Le·ps/pl")),
        Strategy::BothInFull => ("    L += β·Le", Some("    if lamp seen: L += β·Le·ps/pl")),
    };
    let reweights = params.roulette && params.mistake != Mistake::NotReweighted;
    let all = [
        (Line::Begin, Some("for each sample of the pixel")),
        (Line::Shoot, Some("  ray = from the eye; L = 0; β = 1")),
        (Line::Hit, Some("  while the ray hits a surface")),
        (Line::Glow, Some(glow)),
        (Line::Stop, Some("    if no bounces are left: break")),
        (Line::Dim, Some("    β *= albedo")),
        (Line::Connect, connect),
        (Line::Scatter, Some("    ray = random, with ps = cos θ / π")),
        (Line::Roulette, params.roulette.then_some("    q = max(β); if random ≥ q: break")),
        (Line::Reweight, reweights.then_some("    β /= q")),
        (Line::Sum, Some("  sum += L")),
        (Line::Average, Some("pixel = sum / samples")),
    ];
    all.into_iter().filter_map(|(line, text)| Some((line, text?))).collect()
}

pub fn code(params: &Params) -> Vec<&'static str> {
    lines(params).into_iter().map(|(_, text)| text).collect()
}

/// One number for a grey, and otherwise three.
pub fn rgb(light: Vec3) -> String {
    if light == Vec3::splat(light.x) { num(light.x) } else { vector(light.as_dvec3()) }
}

pub fn narrate(run: &PathTracing, step: usize) -> Step {
    let (params, event, paths) = (&run.params, run.event(step), paths::until(run, step));
    let (number, hits) = paths.last().map_or((0, 0), |path| (path.sample + 1, path.vertices.len()));
    let (pixel, samples) = (point(params.pixel()), count(params.samples as usize, "path"));
    let (ran, note): (&[Line], String) = match event {
        Event::Begin => {
            let followed = params.paths.min(params.samples);
            (&[Line::Begin], format!("Every pixel is the mean of {samples}: we follow {followed} through {pixel}."))
        }
        Event::Shoot { .. } => (
            &[Line::Shoot],
            format!(
                "Path {number} leaves the eye through a random point of {pixel}, with no light yet and throughput β = 1."
            ),
        ),
        Event::Hit { found: Some(found), bounce, .. } => (&[Line::Glow, Line::Hit], glow(params, found, bounce)),
        Event::Hit { at, albedo, .. } => (
            &[Line::Hit, Line::Glow, Line::Stop],
            format!(
                "Hit {hits} is at {}, on a surface that reflects {} and sends no light of its own.",
                vector(run.scene.place(at)),
                rgb(albedo)
            ),
        ),
        Event::Connect { found, .. } => (&[Line::Connect, Line::Dim], connect(params, found, hits)),
        Event::Scatter { direction, throughput } => (
            &[Line::Scatter, Line::Dim],
            format!(
                "The path bounces off along {}, and the surface's albedo leaves it β = {}.",
                vector(direction.as_dvec3()),
                rgb(throughput)
            ),
        ),
        Event::Survive { chance, drawn, throughput } => {
            let then = if params.mistake == Mistake::NotReweighted { "but β stays at" } else { "and β ÷ q is" };
            let (drawn, chance, throughput) = (num(drawn), num(chance), rgb(throughput));
            (
                &[Line::Roulette, Line::Reweight],
                format!("The roulette draws {drawn}, under q = {chance}: the path survives, {then} {throughput}."),
            )
        }
        Event::End { why, light } => {
            let (ran, why): (&[Line], _) = match why {
                Ending::Escaped => (&[Line::Sum, Line::Hit], "The ray meets nothing, and outside all is black".into()),
                Ending::OutOfBounces => (
                    &[Line::Stop, Line::Sum],
                    format!("Light may reflect from no more than {}", count(params.bounces as usize, "surface")),
                ),
                Ending::Absorbed => {
                    (&[Line::Sum, Line::Dim], "The surface reflects nothing that the path could carry".into())
                }
                Ending::Lost { chance, drawn } => (
                    &[Line::Roulette, Line::Sum],
                    format!("The roulette draws {}, not under q = {}", num(drawn), num(chance)),
                ),
            };
            (ran, format!("{why}: path {number} ends with L = {}.", rgb(light)))
        }
        Event::Average { sum, mean } => {
            let note =
                format!("Pixel {pixel} is the mean of {samples}: {} ÷ {} = {}", rgb(sum), params.samples, rgb(mean));
            (&[Line::Average], note + &furnace(run).unwrap_or_default() + ".")
        }
    };
    let listed = lines(params);
    let mut ran = ran.iter().filter_map(|line| Some(1 + listed.iter().position(|(known, _)| known == line)?));
    let (line, told) = (ran.next().unwrap_or(1), |stage: String, line| Step::new(stage, line, &note));
    match (event, paths.last()) {
        (Event::Average { sum, mean }, _) => {
            told("Average".into(), line).var("sum", sum.as_dvec3()).var("pixel", mean.as_dvec3())
        }
        (_, None) => told("Pixel".into(), line).var("samples", params.samples),
        (_, Some(path)) => {
            let throughput = match event {
                Event::Connect { throughput, .. } => throughput,
                _ => path.throughput,
            };
            let told = told(format!("Path {number}"), line).also(ran);
            let told = told.var("β", throughput.as_dvec3()).var("L", path.light().as_dvec3());
            match event {
                Event::Connect { found: Ok(found), .. } | Event::Hit { found: Some(found), bounce: 1.., .. } => {
                    let told = told.var("Le", found.emission.as_dvec3());
                    told.var("ps", found.by_surface).var("pl", found.by_light).var("w", found.weight)
                }
                _ => told,
            }
        }
    }
}

fn glow(params: &Params, found: Found, bounce: u32) -> String {
    let (emission, gain) = (rgb(found.emission), rgb(found.gain));
    let met = format!("The path runs into a light of {emission}");
    match params.strategy() {
        _ if bounce == 0 => format!("The eye sees a light directly, and all of its {emission} counts."),
        Strategy::Surface => format!("{met}: times β, it adds {gain}."),
        Strategy::Light => format!("{met}, but adds nothing: the last shadow ray has stood for all such light."),
        Strategy::Both => {
            format!("{met}, which a shadow ray might have found too: with w = {}, it adds {gain}.", num(found.weight))
        }
        Strategy::BothInFull => format!("{met} and adds {gain}, though the last shadow ray has already stood for it."),
    }
}

fn connect(params: &Params, found: std::result::Result<Found, Unlit>, hit: usize) -> String {
    match found {
        Err(Unlit::Blocked) => {
            format!("The shadow ray from hit {hit} to a random point of a light is blocked, and adds nothing.")
        }
        Err(Unlit::FacesAway) => {
            format!("Hit {hit} and the point chosen on a light do not face each other, so it adds nothing.")
        }
        Ok(Found { by_surface, by_light, weight, gain, .. }) => {
            let weight =
                if params.strategy() == Strategy::Both { format!(" and w = {}", num(weight)) } else { String::new() };
            let (ps, pl, gain) = (num(by_surface), num(by_light), rgb(gain));
            format!("A shadow ray from hit {hit} reaches the light: with ps/pl = {ps}/{pl}{weight}, it adds {gain}.")
        }
    }
}

/// What the inside of the furnace must show: e + e·a + … + e·aᵇ.
pub fn expected(params: &Params) -> f64 {
    (0..=params.bounces).map(|bounce| params.emission * params.albedo.powi(bounce as i32)).sum()
}

fn furnace(run: &PathTracing) -> Option<String> {
    let (mean, exact) = (num(run.film.mean().x), num(expected(&run.params)));
    let is_inside = run.scene.world_from_model.inverse().transform_point3(run.params.eye).abs().max_element() < 1.0;
    (run.params.is_furnace() && is_inside)
        .then(|| format!("; the picture averages {mean}, and e(1 + a + … + aᵇ) is {exact}"))
}

pub fn warnings(params: &Params, scene: &Scene) -> Vec<String> {
    let remedy = if params.is_furnace() {
        "Raise the emission."
    } else {
        "Give a material an emission (Ke), or turn on “Put it in a lit room” (room = true)."
    };
    let is_unreal = scene.model.materials.iter().any(|material| material.diffuse.max_element() > 1.0);
    let idle = match params.mistake {
        Mistake::NotReweighted if !params.roulette || params.roulette_from > params.bounces => {
            Some("no roulette is played")
        }
        Mistake::CountedTwice if params.algorithm == Algorithm::Surface => Some("no shadow rays are sent"),
        _ => None,
    };
    let all = [
        scene.tracer.lights.is_empty().then(|| format!("The model has no light, so the picture is black. {remedy}")),
        is_unreal.then(|| {
            "A material's Kd is above 1, which would reflect more light than arrives: it is taken as 1.".into()
        }),
        (params.pixel() != params.probe)
            .then(|| format!("The probe is outside the picture, so {} is followed.", point(params.pixel()))),
        idle.map(|why| format!("The mistake changes nothing here, since {why}.")),
        params.camera().oddity().map(Into::into),
    ];
    all.into_iter().flatten().collect()
}
