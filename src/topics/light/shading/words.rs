//! The pseudocode and sentences of `shading`.

use glam::Vec3;

use super::close_up::NAMES;
use super::params::{Mistake, Params, Style};
use super::{Event, Pick, Shading, rounded, wide};
use crate::algo::shading::LAYERS;
use crate::render::pipeline::opaque;
use crate::topics::prelude::*;

pub fn code(params: &Params) -> Vec<&'static str> {
    let normalize = if params.mistake == Mistake::NotNormalized { "n = m" } else { "n = m / |m|" };
    let per_pixel = |rest: &[_]| [&["m = α·nA + β·nB + γ·nC", normalize], rest].concat();
    let middle = match params.algorithm {
        Style::Flat => vec!["n = unit((B − A) × (C − A))", "colour = light(centre, n)"],
        Style::Gouraud => vec!["for each corner: c = light(corner, n)", "colour = α·cA + β·cB + γ·cC"],
        Style::Phong => per_pixel(&["colour = light(point, n)"]),
        Style::Toon => per_pixel(&["band = floor(bands · max(n·l, 0))", "colour = outline, highlight or band"]),
        Style::Gooch => per_pixel(&["t = (1 + n·l) / 2", "colour = mix(cool, warm, t) + highlight"]),
        Style::Hatching => {
            per_pixel(&["layers = min(floor(5 · (1 − n·l)), 4)", "colour = ink on a stroke, else paper"])
        }
    };
    [&["find the triangle ABC, and (α, β, γ)"], &middle[..], &["do likewise for every pixel"]].concat()
}

pub fn vars(pick: &Pick) -> Vars {
    let vars = Vars::default().with("triangle", pick.triangle).with("(α, β, γ)", wide(pick.weights));
    (0..3).fold(vars, |vars, i| vars.with(format!("n{}", NAMES[i]), wide(pick.corners[i].normal)))
}

fn stored(light: Vec3) -> String {
    let [r, g, b, _] = opaque(light);
    format!("({r}, {g}, {b})")
}

pub fn narrate(run: &Shading, step: usize) -> Step {
    let (params, event) = (&run.scene.params, run.trace.events()[step - 1]);
    let last = code(params).len();
    let Some(pick) = run.pick else { return Step::new("Picture", last, "The model covers 0 pixels.") };
    let (cosine, length) = (run.cosine(run.normal()), num(rounded(pick.mixed().normal.length())));
    let (n_l, weights) = (num(cosine), vector(wide(pick.weights)));
    let (stage, line, note) = match event {
        Event::Fetched => {
            let (pixel, triangle) = (point(pick.pixel), pick.triangle);
            (
                "Triangle",
                1,
                format!("Pixel {pixel} sees triangle {triangle}, whose corners have the weights {weights} there."),
            )
        }
        Event::Face(center) => (
            "Normal",
            2,
            format!("Two edges, crossed, give the triangle's own normal: {}.", vector(wide(center.normal))),
        ),
        Event::Corner { index, color } => {
            let (name, normal) = (NAMES[index], pick.corners[index].normal);
            let (n, n_l) = (vector(wide(normal)), num(run.cosine(normal)));
            (
                "Corners",
                2,
                format!("At {name} the normal is {n} and n·l = {n_l}, which lights it to {}.", stored(color)),
            )
        }
        Event::Blended(color) => {
            let factors = DVec3::from(pick.corners.map(|corner| run.cosine(corner.normal).max(0.0)));
            let factor = num(factors.dot(wide(pick.weights)));
            ("Colour", 3, format!("The corners' light mixes to {}, as if n·l were {factor} here.", stored(color)))
        }
        Event::Mixed(mixed) => {
            ("Normal", 2, format!("The three normals mix to m = {}, whose length is {length}.", vector(wide(mixed))))
        }
        Event::Normalized(_) if params.mistake == Mistake::NotNormalized => {
            ("Normal", 3, format!("m is used as it is, so every cosine comes out {length} times what it should be."))
        }
        Event::Normalized(normal) => (
            "Normal",
            3,
            format!("Dividing by {length} gives the unit normal {}, with n·l = {n_l}.", vector(wide(normal))),
        ),
        Event::Band { band, is_outline } => {
            let (top, but) =
                (params.bands - 1, if is_outline { ", but n·v is under 0.25, so this is outline" } else { "" });
            ("Tone", 4, format!("n·l = {n_l} falls in band {band}, of bands 0 to {top}{but}."))
        }
        Event::Warmth(t) => {
            ("Tone", 4, format!("n·l = {n_l} is {} of the way from cool, at −1, to warm, at 1.", num(rounded(t))))
        }
        Event::Layers(layers) => {
            ("Tone", 4, format!("n·l = {n_l} calls for {layers} of the {} layers of strokes.", LAYERS.len()))
        }
        Event::Lit(color) => {
            let who = if params.algorithm == Style::Flat { "the whole triangle" } else { "this pixel" };
            ("Colour", last - 1, format!("With n·l = {n_l}, {who} becomes {}.", stored(color)))
        }
        Event::Done => ("Picture", last, summary(run)),
    };
    let mut step = Step { vars: vars(&pick), ..Step::new(stage, line, note) }.var("l", wide(run.scene.setting.l));
    if event == Event::Done {
        step = step.var("evaluations", run.evaluations(params.algorithm));
    }
    step
}

fn summary(run: &Shading) -> String {
    let (style, pixels) = (run.scene.params.algorithm, count(run.covered, "pixel"));
    let [triangles, vertices] = [(Style::Flat, "triangle"), (Style::Gouraud, "vertex")]
        .map(|(style, noun)| count(run.evaluations(style), noun));
    match style {
        Style::Flat => format!("Flat shading lights {triangles}, and copies the colours to {pixels}."),
        Style::Gouraud => {
            format!("Gouraud shading lights {vertices} and blends them over {pixels}: it cannot see between them.")
        }
        Style::Phong => {
            format!("Phong shading lights each of {pixels} with a normal of its own, from a mesh of {triangles}.")
        }
        Style::Toon => format!(
            "Each of {pixels} is rounded to one of {} tones, a highlight or the outline.",
            run.scene.params.bands
        ),
        Style::Gooch => {
            format!("Each of {pixels} gets a hue from n·l, so even the side away from the light shows its shape.")
        }
        Style::Hatching => {
            format!("Each of {pixels} is ink or paper, and tone comes from how many strokes cross there.")
        }
    }
}
