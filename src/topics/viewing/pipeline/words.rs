//! The pseudocode, sentences and warnings of `pipeline`.

use super::scene::Scene;
use super::{Corner, Cull, Event, Mistake, Pipeline, holder};
use crate::render::pipeline::Counts;
use crate::topics::prelude::*;

/// A line for each stage.
pub fn code(mistake: Mistake) -> Vec<&'static str> {
    let mut code = vec![
        "for each triangle (a, b, c) of the model",
        "  world = M · object",
        "  eye = V · world",
        "  clip = P · eye",
        "  keep what is within −w ≤ x, y, z ≤ w",
        "  device = (x, y, z) / w",
        "  window = viewport · device",
        "  if culling and clockwise: drop it",
        "  for each pixel centre that it covers",
        "    if its depth < the stored depth",
        "      light it; store colour and depth",
        "show the framebuffer",
    ];
    match mistake {
        Mistake::None => {}
        Mistake::NoDivide => code[3] = "  clip = P · eye, but with w = 1",
        Mistake::NoDepthTest => code[9] = "    whatever its depth",
        Mistake::ReverseOrder => (code[1], code[3]) = ("  world = P · object", "  clip = M · eye"),
    }
    code
}

pub fn warnings(scene: &Scene, counts: Counts, covered: u32) -> Vec<String> {
    let (params, all) = (&scene.params, count(scene.triangles(), "triangle"));
    let mut warnings: Vec<String> = params.camera().oddity().map(String::from).into_iter().collect();
    if params.triangle > params.last_triangle() {
        warnings
            .push(format!("The model has {all}, so there is no triangle {}. Another is followed.", params.triangle));
    }
    if covered == 0 && params.mistake == Mistake::None {
        warnings.push(match counts {
            _ if counts.outside == counts.triangles => {
                "The whole model is outside the view volume. Move the eye, the target or the planes, or switch on Fit."
                    .into()
            }
            Counts { drawn: 0, culled: 1.., .. } => "Every triangle in view shows its back, and is culled.".into(),
            _ => "No triangle covers the centre of a pixel: they are too small, or seen edge on.".into(),
        });
    }
    warnings
}

pub fn narrate(run: &Pipeline, step: usize) -> Step {
    let now = run.trace.events()[step - 1];
    let (stage, note) = match now {
        Event::Fetch => ("Object space", fetched(run)),
        Event::Model => ("World space", moved(run, now)),
        Event::View => ("Eye space", moved(run, now)),
        Event::Project => ("Clip space", moved(run, now)),
        Event::Clip => ("Clip space", clipped(run)),
        Event::Divide => ("Device space", divided(run, now)),
        Event::Viewport => ("Window space", divided(run, now)),
        Event::Cull => ("Window space", culled(run)),
        Event::Rasterize | Event::DepthTest | Event::Shade => ("Fragments", filled(run, now)),
        Event::Done => ("Done", summary(run)),
    };
    let step = Step::new(stage, step, note).var("triangle", run.triangle);
    let corners = |of: fn(&Corner) -> DVec3| run.journey.corners.iter().map(of).collect::<Vec<_>>();
    match (now, run.fragment) {
        (Event::Fetch | Event::Model | Event::View | Event::Project, _) => {
            let [a, b, c] = run.journey.spaces[now as usize].map(|p| p.map(|c| if c.abs() < 1e-12 { 0.0 } else { c }));
            step.var("a", a).var("b", b).var("c", c)
        }
        (Event::Clip, _) => step.var("corners", run.journey.corners.len()),
        (Event::Divide, _) => step.var("device", corners(|corner| corner.device)),
        (Event::Viewport, _) => step.var("window", corners(|corner| corner.window)),
        (Event::Cull, _) => step.var("area", run.journey.area).var("culled", run.journey.culled),
        (Event::DepthTest, Some(fragment)) => {
            step.var("pixel", fragment.pixel).var("depth", fragment.depth).var("nearest", run.is_nearest)
        }
        (Event::Shade, Some(fragment)) => {
            let (normal, cosine) = run.lit.unwrap_or_default();
            step.var("pixel", fragment.pixel).var("weights", fragment.weights).var("n", normal).var("n · l", cosine)
        }
        (Event::Done, _) => step.var("triangles", run.scene.triangles()).var("covered", run.covered),
        _ => step.var("fragments", run.fragments()),
    }
}

fn fetched(run: &Pipeline) -> String {
    let a = vector(run.journey.spaces[0][0].truncate());
    format!(
        "Triangle {} of {} starts in the model's own coordinates, with a at {a}.",
        run.triangle,
        run.scene.triangles()
    )
}

fn moved(run: &Pipeline, now: Event) -> String {
    let [from, to] = [now as usize - 1, now as usize].map(|space| run.journey.spaces[space][0]);
    let (at, w) = (vector(to.truncate()), tidy(to.w));
    match (now, run.scene.params.mistake) {
        (Event::Model, Mistake::ReverseOrder) => {
            format!("P acts first, as if the eye were at the model's own origin: a goes to {at}, with w = {w}.")
        }
        (Event::View, Mistake::ReverseOrder) => format!("V turns and moves what is no longer a place: a goes to {at}."),
        (_, Mistake::ReverseOrder) => format!("M acts last. a has w = {w}, which has nothing to do with the camera."),
        (Event::Model, _) if run.scene.world_from_object.abs_diff_eq(DMat4::IDENTITY, 1e-6) => {
            format!("M places the model in the world. Here it is the identity, so a stays at {at}.")
        }
        (Event::Model, _) => format!("M places the model in the world, where the camera is: a goes to {at}."),
        (Event::View, _) => {
            format!("V moves the world until the eye is at the origin and looks down −z: a is at {at}.")
        }
        (_, Mistake::NoDivide) => {
            format!("a is {} in front of the eye, but that is lost: w is set to 1.", tidy(-from.z))
        }
        _ => format!("P scales x and y until the view's sides are at ±w, and keeps a's depth for later as w = {w}."),
    }
}

fn clipped(run: &Pipeline) -> String {
    let (corners, Counts { outside, clipped, .. }) = (&run.journey.corners, run.counts);
    let own = corners.iter().filter(|corner| DVec3::AXES.contains(&corner.weights)).count();
    let fate = match (own, corners.len()) {
        (_, 0) => "No part of it is within ±w, so it is dropped".to_owned(),
        (3, 3) => "All 3 vertices have x, y and z within ±w, so it stays whole".to_owned(),
        (_, left) => {
            format!("It has {} outside the view volume, so it is cut to {left} corners", count(3 - own, "vertex"))
        }
    };
    format!("{fate}. In the whole model, {outside} are dropped and {clipped} cut.")
}

fn gone(run: &Pipeline, rest: &str) -> String {
    let fate = match () {
        _ if run.journey.corners.is_empty() => "was clipped away",
        _ if run.journey.culled => "was culled",
        _ => "covers no pixel's centre",
    };
    format!("Triangle {} {fate}. {rest}", run.triangle)
}

fn divided(run: &Pipeline, now: Event) -> String {
    let (name, size) = (if run.first_corner().is_some() { "a" } else { "a corner" }, run.picture.size());
    let Some(Corner { clip, device, window, .. }) = run.first_corner().or(run.journey.corners.first()) else {
        let rest = if now == Event::Divide { "divided by w, into a cube" } else { "stretched over the framebuffer" };
        return gone(run, &format!("What is left of the model is {rest}."));
    };
    match (now, run.scene.params.mistake) {
        (Event::Divide, Mistake::NoDivide) => {
            format!("Dividing by w = 1 shrinks nothing, however far away it is: {name} stays at {}.", vector(*device))
        }
        (Event::Divide, _) => {
            format!(
                "Dividing by w = {} shrinks what is far, and makes the view a cube: {name} is at {}.",
                num(clip.w),
                vector(*device)
            )
        }
        _ => format!(
            "The cube is stretched over {} × {} pixels: {name} lands at {}, with a depth of {}.",
            size.x,
            size.y,
            point(window.truncate()),
            tidy(window.z)
        ),
    }
}

fn culled(run: &Pipeline) -> String {
    let (area, culled) = (run.journey.area, run.counts.culled);
    let all = match run.scene.params.cull {
        Cull::None => "Culling is off, so both kinds go on.".to_owned(),
        Cull::Back => format!("Culling drops {}.", count(culled as usize, "back face")),
    };
    let side = match area {
        _ if run.journey.corners.is_empty() => return gone(run, &all),
        0.0 => "it is seen edge on",
        ..0.0 => "clockwise, so we see its back",
        _ => "counter-clockwise, so we see its front",
    };
    format!("Its signed area is {} pixels: {side}. {all}", num((area * 100.0).round() / 100.0))
}

fn filled(run: &Pipeline, now: Event) -> String {
    let Counts { fragments, passed, .. } = run.counts;
    let (Some(fragment), Some((_, cosine))) = (run.fragment, run.lit) else {
        return match now {
            Event::Rasterize => gone(run, &format!("The others make {}.", count(fragments as usize, "fragment"))),
            Event::DepthTest => {
                gone(run, &format!("Of the others' {fragments} fragments, {passed} pass in their turn."))
            }
            _ => gone(run, &format!("The others light {}.", count(run.covered as usize, "pixel"))),
        };
    };
    let (pixel, depth) = (point(fragment.pixel), format!("{:.4}", fragment.depth));
    let rival = holder(&run.picture, fragment.pixel).filter(|(id, _)| *id != run.triangle);
    let seen = format!("Of its {}, {} stay", count(run.fragments(), "fragment"), run.visible());
    match (now, rival) {
        (Event::Rasterize, _) => format!(
            "It covers {}, and each becomes a fragment. The whole model makes {fragments}.",
            count(run.fragments(), "pixel centre")
        ),
        (Event::DepthTest, _) if run.scene.params.mistake == Mistake::NoDepthTest => {
            format!("Its depth of {depth} at {pixel} is never looked at: the last to come wins. {seen}.")
        }
        (Event::DepthTest, Some((id, other))) => {
            format!("At {pixel} its depth is {depth}, but triangle {id} has {other:.4} and hides it. {seen}.")
        }
        (Event::DepthTest, None) => format!("At {pixel} its depth is {depth}, and nothing is nearer. {seen}."),
        (_, Some(_)) => {
            format!("At {pixel} its normal gives n · l = {}, but a hidden fragment's light is wasted.", tidy(cosine))
        }
        (_, None) => format!(
            "Each fragment mixes a normal of its own. At {pixel}, n · l = {} sets how bright it is.",
            tidy(cosine)
        ),
    }
}

fn summary(run: &Pipeline) -> String {
    let Counts { triangles, outside, drawn, fragments, .. } = run.counts;
    let (all, covered) = (count(triangles as usize, "triangle"), count(run.covered as usize, "pixel"));
    let some = if drawn == triangles { "The".to_owned() } else { format!("{drawn} of the") };
    match run.scene.params.mistake {
        Mistake::None => {
            format!("{some} {all} make {fragments} fragments, and the nearest of those colour {covered}.")
        }
        Mistake::NoDivide => {
            format!("Nothing was divided by its depth, so the model is too large and covers {covered}.")
        }
        Mistake::NoDepthTest => {
            format!("All {fragments} fragments were written, so each of the {covered} shows its last.")
        }
        Mistake::ReverseOrder => {
            format!(
                "The projection acted first, so {outside} of {all} fell outside the view volume; {covered} are covered."
            )
        }
    }
}
