//! The pseudocode and sentences of `shadows`.

use super::Shadows;
use super::params::{Algorithm, Mistake, Params, Show};
use crate::algo::shadows::Event;
use crate::topics::prelude::*;

/// Each line is one step.
pub fn code(params: &Params) -> Vec<&'static str> {
    let project = "project each point P into the light's view";
    let mut code = match params.algorithm {
        Algorithm::Planar => vec!["M = projection from the light to y = 0", "draw objects through M: V = 0 there"],
        Algorithm::Texture => {
            vec!["from the light, draw the model in black", project, "V = P's texel, or 1 on the model"]
        }
        Algorithm::Map => {
            let [read, compare] = if params.mistake == Mistake::FilterDepths {
                ["stored = mean of the texels round P", "V = 1 if depth − bias ≤ stored, else 0"]
            } else {
                ["read the stored depths round P", "V = share with depth − bias ≤ stored"]
            };
            vec!["from the light, draw depths only", project, read, compare]
        }
        Algorithm::Volume => {
            let [up, down] = if params.depth_fail() {
                ["hidden back faces: stencil + 1", "hidden front faces: stencil − 1"]
            } else {
                ["visible front faces: stencil + 1", "visible back faces: stencil − 1"]
            };
            vec!["find the silhouette from the light", "stretch its edges away from the light", up, down]
        }
    };
    code.push(match params.algorithm {
        Algorithm::Volume => "ambient, plus direct where stencil = 0",
        _ => "colour = ambient + V · direct",
    });
    code
}

pub fn rounded(p: glam::Vec3) -> DVec3 {
    (p.as_dvec3() * 100.0).round() / 100.0 + 0.0
}

pub fn narrate(run: &Shadows, step: usize) -> Step {
    let (params, probe) = (&run.scene.params, &run.probe);
    let (depth, texel) = probe.seen.map_or((0.0, IVec2::ZERO), |seen| (seen.depth, seen.texel));
    let (size, bias, event) = (params.map_size, params.biases().0, run.trace.events()[step - 1]);
    let (stage, note) = match event {
        Event::Matrix => (
            "Matrix",
            format!(
                "M slides points away from the light at {} and onto the floor: its row for y is 0.",
                vector(params.light)
            ),
        ),
        Event::Flattened { from, to } => {
            let fate = to.map_or("is no lower than the light, so its shadow never lands".into(), |to| {
                format!("lands at {}", vector(rounded(to)))
            });
            (
                "Squash",
                format!("Every object is drawn again through M. The model's top, {}, {fate}.", vector(rounded(from))),
            )
        }
        Event::Captured => {
            let kept =
                if params.algorithm == Algorithm::Map { "the nearest depth" } else { "whether the model is there" };
            ("Light's pass", format!("The light takes a picture of {size} × {size} texels, and each keeps {kept}."))
        }
        Event::Projected if texel.min_element() < 0 || texel.max_element() >= size as i32 => {
            ("Project", format!("P is outside the light's {size} × {size} texels, where nothing casts a shadow."))
        }
        Event::Projected => {
            ("Project", format!("Seen from the light, P is in texel {} at a depth of {}.", point(texel), num(depth)))
        }
        Event::Fetched { stored } => {
            let what =
                if params.mistake == Mistake::FilterDepths { "The mean round P's texel is" } else { "P's texel holds" };
            let side = if stored < depth { "nearer than" } else { "beyond" };
            ("Look up", format!("{what} {}, which is {} {side} P.", num(stored), num((stored - depth).abs())))
        }
        Event::Compared { passed, taps } => (
            "Compare",
            format!(
                "With the bias, P's depth is {} − {} = {}, and it passes {passed} of {}.",
                num(depth),
                num(bias),
                num(depth - bias),
                count(taps as usize, "comparison")
            ),
        ),
        Event::Masked { is_covered } => {
            let verdict = match (is_covered, probe.is_on_model) {
                (_, true) => "not used, since P is on the model, which would black itself out: V = 1",
                (true, _) => "black, so V = 0, whether P is behind the model or in front of it",
                _ => "white, so V = 1",
            };
            ("Look up", format!("Texel {} is {verdict}.", point(texel)))
        }
        Event::Outlined { edges } => (
            "Silhouette",
            format!(
                "The light's silhouette has {}, where the faces that are turned away from it end.",
                count(edges, "edge")
            ),
        ),
        Event::Extruded { triangles } => (
            "Extrude",
            format!(
                "Each edge is stretched away from the light: {} wall in the shadows.",
                count(triangles, "triangle")
            ),
        ),
        Event::Counted { front, faces, stencil } => {
            let faces = count(faces as usize, if front { "front face" } else { "back face" });
            let place = if params.depth_fail() { "behind" } else { "before" };
            let stage = if front { "Front faces" } else { "Back faces" };
            (stage, format!("The ray meets {faces} {place} P, which leaves its stencil at {}.", num(stencil)))
        }
        Event::Shaded { .. } if params.show == Show::Difference => (
            "Shade",
            format!("About {:.1}% of the pixels differ from those that shadow rays give.", 100.0 * run.wrong()),
        ),
        Event::Shaded { .. } if !probe.faces_light => {
            ("Shade", "P faces away from the lamp, so it gets 0% of its light whatever the shadows say.".into())
        }
        Event::Shaded { visibility } => {
            let depths = match run.scene.map().filter(|_| params.algorithm == Algorithm::Map) {
                Some(map) => format!("is {} deep where the map holds {}, and ", num(depth), num(map.stored(texel))),
                None => String::new(),
            };
            let ray = if probe.truth > 0.0 { "reaches the lamp" } else { "is blocked" };
            (
                "Shade",
                format!("P {depths}gets {:.0}% of the lamp's light. A shadow ray from it {ray}.", 100.0 * visibility),
            )
        }
    };
    let told = Step::new(stage, step, note).var("P", rounded(probe.at));
    let told = if probe.seen.is_some() && step > 1 { told.var("texel", texel).var("depth", depth) } else { told };
    match event {
        Event::Fetched { stored } => told.var("stored", stored),
        Event::Compared { passed, .. } => told.var("bias", bias).var("passed", passed),
        Event::Counted { stencil, .. } => told.var("stencil", stencil),
        Event::Shaded { visibility } => told.var("V", visibility).var("shadow ray", probe.truth),
        _ => told,
    }
}
