//! The pseudocode and the sentences of `skinning`.

use super::params::{Algorithm, Mistake, Params};
use super::{Event, Skinning, body};
use crate::algo::skinning::between;
use crate::topics::prelude::*;

pub fn code(params: &Params) -> Vec<&'static str> {
    let either = |mistake, wrong, right| if params.mistake == mistake { wrong } else { right };
    match params.algorithm {
        Algorithm::LinearBlend => vec![
            "angles = mix of the keys around time t",
            "for each bone b, parents first",
            either(Mistake::ChildFirst, "  M[b] = joint[b] · M[parent]", "  M[b] = M[parent] · joint[b]"),
            "for each vertex v",
            "  for each bone b",
            either(Mistake::NoInverseRest, "    local = v", "    local = inverse(Rest[b]) · v"),
            "    p = M[b] · local",
            "    sum = sum + w[b] · p",
            "  draw v at sum",
        ],
        Algorithm::MeshInterpolation => vec![
            "A, B = the stored meshes around time t",
            "for each vertex v",
            "  a = A[v];  b = B[v]",
            "  p = (1 − u) · a + u · b",
            "  draw v at p",
        ],
        Algorithm::Swim => vec![
            "for each vertex (x, y, z)",
            "  phase = x / wavelength − frequency · t",
            "  reach = amplitude · x / 6",
            "  offset = reach · sin(2π · phase)",
            "  draw it at (x, y + offset, z)",
        ],
    }
}

/// A point, without the rounding error of sines and cosines.
pub fn place(p: DVec3) -> String {
    format!("({})", p.to_array().map(tidy).join(", "))
}

pub fn narrate(run: &Skinning, step: usize) -> Step {
    let (params, moment, v) = (&run.params, run.moment(step), run.vertex());
    let (t, lines, bends) = (moment * params.seconds, code(params).len(), body::bends(params, moment));
    let outcome = || {
        let (to, length) = (place(run.position(moment)), tidy(run.length(moment)));
        format!("the vertex from {} is at {to}, and the body, 6 long at rest, is {length} long", place(v))
    };
    let stage = |bone: usize| format!("Bone {}", bone + 1);
    let told = match run.trace.events()[step - 1] {
        Event::Tick => {
            let (before, after, _) = between(params.keys.len(), moment);
            let stage = if params.has_bones() { format!("Key {} to {}", before + 1, after + 1) } else { "Swim".into() };
            Step::new(stage, lines, format!("At {} s {}.", num(t), outcome())).also(1..lines)
        }
        Event::Posed { bone } => {
            let joint = place(body::bones(params, moment, &mut Silent)[bone].w_axis.truncate());
            let note = format!("Bone {} starts at {joint}, and its joint is bent by {}°.", bone + 1, tidy(bends[bone]));
            Step::new("Pose", 3, note).also([1, 2])
        }
        Event::Local { bone, at } => {
            let note = match params.mistake {
                Mistake::NoInverseRest => {
                    format!("{} is handed to bone {} as if measured from its joint.", place(at), bone + 1)
                }
                _ => format!("Measured from the joint of bone {} at rest, {} is {}.", bone + 1, place(v), place(at)),
            };
            Step::new(stage(bone), 6, note).also([4, 5]).var("local", place(at))
        }
        Event::Carried { bone, at } => {
            let note = format!("Bone {} alone would carry the vertex to {}.", bone + 1, place(at));
            Step::new(stage(bone), 7, note).var("p", place(at))
        }
        Event::Added { bone, weight, sum } => {
            let note =
                format!("Bone {} has weight {}, which brings the sum to {}.", bone + 1, tidy(weight), place(sum));
            Step::new(stage(bone), 8, note).var("w", weight).var("sum", place(sum))
        }
        Event::Stored { key, at } => {
            Step::new("Keys", 3, format!("The mesh of key {} has the vertex at {}.", key + 1, place(at))).also([1, 2])
        }
        Event::Mixed { u, at } => {
            Step::new("Mix", 4, format!("{} of the way along the straight line is {}.", tidy(u), place(at))).var("u", u)
        }
        Event::Phase { turns } => {
            let note = format!("At x = {} and {} s, the wave's phase is {} turns.", num(v.x), num(t), tidy(turns));
            Step::new("Wave", 2, note).also([1]).var("phase", turns)
        }
        Event::Pushed { reach, offset } => {
            let note =
                format!("The body swings by up to {} here, and the sine makes that {}.", tidy(reach), tidy(offset));
            Step::new("Wave", 4, note).also([3]).var("reach", reach).var("offset", tidy(offset))
        }
        Event::Done => Step::new("Done", lines, format!("With every vertex moved, {}.", outcome())),
    };
    let told = told.var("t", t).var("v", place(v));
    if params.algorithm == Algorithm::LinearBlend { told.var("angles", place(bends)) } else { told }
}
