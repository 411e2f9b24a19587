//! The pseudocode, the sentences and the warnings of `clip-space`.

use super::{ClipSpace, Mistake, Params};
use crate::algo::clip_space::{Cut, Event, Outcode, Plane, Vertex, outcode};
use crate::topics::prelude::*;
use crate::trace::listed;

pub fn code(mistake: Mistake) -> Vec<&'static str> {
    let is_divided = mistake == Mistake::AfterDivide;
    vec![
        if is_divided {
            "v ← projection · vertex;  v ← v / w"
        } else {
            "v ← projection · vertex, for A, B and C"
        },
        "code(v) ← a bit for each plane with d < 0",
        "if AND of the codes ≠ 0: reject",
        "if OR of the codes ≠ 0",
        if mistake == Mistake::SidesOnly { "  for each of the four sides" } else { "  for each of the six planes" },
        "    d ← w + or − (x, y or z), at each v",
        "    keep the vertices with d ≥ 0",
        "    for each edge from p inside to q outside",
        "      t ← d(p) / (d(p) − d(q))",
        "      add p + t·(q − p)",
        "divide x, y and z by w",
        "draw what is left as a fan of triangles",
    ]
}

pub fn name(vertex: &Vertex) -> String {
    char::from(b'A' + (vertex.id % 26) as u8).to_string()
}

/// "(1, 2, −3, 4)"
pub fn four(v: DVec4) -> String {
    format!("({})", v.to_array().map(tidy).join(", "))
}

/// What is inside, such as "−w ≤ z".
pub fn rule(plane: Plane) -> String {
    let axis = ["x", "y", "z"][plane.axis];
    match plane.sign > 0.0 {
        true if plane.reach == 0.0 => format!("0 ≤ {axis}"),
        true => format!("−w ≤ {axis}"),
        false => format!("{axis} ≤ w"),
    }
}

/// The plane's d, such as "w + z".
pub fn formula(plane: Plane) -> String {
    let axis = ["x", "y", "z"][plane.axis];
    if plane.reach == 0.0 {
        axis.to_owned()
    } else {
        format!("w {} {axis}", if plane.sign > 0.0 { '+' } else { '−' })
    }
}

/// Those whose bits are set: "the near and left planes".
fn flagged(run: &ClipSpace, code: Outcode) -> String {
    let bits = run.planes.iter().zip((0..run.planes.len()).rev());
    let names = listed(bits.filter(|(_, bit)| (code >> bit) & 1 == 1).map(|(plane, _)| plane.name.to_owned()));
    format!("the {names} plane{}", if code.count_ones() > 1 { "s" } else { "" })
}

pub fn narrate(run: &ClipSpace, step: usize) -> Step {
    let behind = run.projected.iter().find(|v| v.clip.w <= 0.0);
    let with_all = |step: Step, vertices: &[Vertex]| vertices.iter().fold(step, |step, v| step.var(name(v), v.clip));
    match &run.trace.events()[step - 1] {
        Event::Project => {
            let ws = listed(run.projected.iter().map(|v| tidy(v.clip.w)));
            let rest = match (behind, run.params.mistake) {
                (Some(v), Mistake::AfterDivide) => {
                    format!("Dividing at once forgets that {} is not in front.", name(v))
                }
                (None, Mistake::AfterDivide) => "All are positive, so dividing at once happens to be safe.".into(),
                (Some(v), _) => format!("{} is not in front, so it is too soon to divide.", name(v)),
                (None, _) => "Inside the frustum, −w ≤ x, y, z ≤ w.".into(),
            };
            let note = format!("The matrix makes w the distance in front of the eye: {ws}. {rest}");
            with_all(Step::new("Project", 1, note), &run.given)
        }
        Event::Encode { index } => {
            let v = &run.given[*index];
            let (code, bits, at) =
                (outcode(v.clip, &run.planes), run.outcode(v), format!("{} = {}", name(v), four(v.clip)));
            let note = match code {
                _ if !v.clip.is_finite() => format!("{at}: the divide by w = 0 has left nothing that can be compared."),
                0 => format!("{at} is beyond none of the planes, so its code is {bits}."),
                _ if v.clip.w < 0.0 => {
                    format!("{at} has w < 0, so nothing lies from −w to w: it fails on every axis, {bits}.")
                }
                _ => format!("{at} is beyond {}, so its code is {bits}.", flagged(run, code)),
            };
            Step::new("Outcodes", 2, note).var(name(v), v.clip).var("code", bits)
        }
        &Event::Test { any, all } => {
            let [or, and] = [any, all].map(|code| run.written(code));
            let (line, note) = match (any, all) {
                (0, _) => {
                    (4, format!("The OR is {or}: all three vertices are inside, and so is all that lies between them."))
                }
                (_, 0) => (
                    4,
                    format!(
                        "The OR is {or} and the AND is {and}: some of it is outside, but no one plane has it all. Clip."
                    ),
                ),
                _ => (
                    3,
                    format!(
                        "The AND is {and}: all three vertices are beyond {}, so the triangle is rejected uncut.",
                        flagged(run, all)
                    ),
                ),
            };
            Step::new("Outcodes", line, note).also([3]).var("OR", or).var("AND", and)
        }
        Event::Pass { plane, cuts, polygon } => pass(*plane, run.polygon_after(step - 1), cuts, polygon),
        Event::Divide => {
            let (v, at) = (&run.polygon[0], vector(run.device[0]));
            let note = match run.params.mistake {
                Mistake::AfterDivide => "Every w is 1 already, so this divide comes too late to do anything.".into(),
                _ => format!(
                    "Every w is now positive, so it is safe to divide: {} has w = {}, and goes to {at}.",
                    name(v),
                    tidy(v.clip.w)
                ),
            };
            run.polygon
                .iter()
                .zip(&run.device)
                .fold(Step::new("Divide", 11, note), |step, (v, &at)| step.var(name(v), at))
        }
        Event::Done => with_all(Step::new("Draw", 12, summary(run, behind)), &run.polygon),
    }
}

fn pass(plane: Plane, before: &[Vertex], cuts: &[Cut], after: &[Vertex]) -> Step {
    let lost: Vec<&Vertex> = before.iter().filter(|v| plane.distance(v.clip) < 0.0).collect();
    let (head, names) =
        (format!("At the {} plane, d = {}", plane.name, formula(plane)), listed(lost.iter().map(|v| name(v))));
    let (line, note) = match cuts {
        _ if after.is_empty() => (7, format!("{head} is positive at no vertex, so nothing is left.")),
        _ if lost.is_empty() => (7, format!("{head} is negative at no vertex, so all {} are kept.", before.len())),
        [] => (7, format!("{head} is negative at {names}. The neighbours are on the plane, so no cut is needed.")),
        [Cut { inside, outside, t, made }, rest @ ..] => {
            let [dp, dq] = [inside, outside].map(|v| tidy(plane.distance(v.clip)));
            let (p, q, made) = (name(inside), name(outside), name(made));
            let other = rest.first().map_or(String::new(), |cut| {
                format!(" Edge {}{} gives {}.", name(&cut.inside), name(&cut.outside), name(&cut.made))
            });
            (
                10,
                format!(
                    "{head} falls from {dp} at {p} to {dq} at {q}, so the cut {made} is at t = {}.{other}",
                    num(*t)
                ),
            )
        }
    };
    let step = Step::new("Planes", line, note).also(5..line).var("plane", plane.name);
    let step = step.var("d", before.iter().map(|v| plane.distance(v.clip)).collect::<Vec<_>>());
    let step = cuts.iter().fold(step, |step, cut| {
        step.var(format!("t of {}", name(&cut.made)), cut.t).var(name(&cut.made), cut.made.clip)
    });
    step.var("polygon", after.iter().map(name).collect::<String>())
}

fn summary(run: &ClipSpace, behind: Option<&Vertex>) -> String {
    let Params { near, far, mistake, .. } = run.params;
    let (left, cuts) = (run.polygon.len(), count(run.cuts(), "cut"));
    let stray = run.polygon.iter().find(|v| v.clip.z.abs() > v.clip.w);
    match (mistake, behind, stray) {
        (Mistake::AfterDivide, Some(v), _) if v.clip.w == 0.0 => {
            format!("{} was divided by w = 0, and the triangle is lost.", name(v))
        }
        (Mistake::AfterDivide, Some(v), _) => {
            format!(
                "Divided by w = {}, {} came out mirrored and beyond the far plane, so its edges ran the wrong way.",
                num(v.clip.w),
                name(v)
            )
        }
        (Mistake::SidesOnly, _, Some(v)) => {
            format!(
                "{} is drawn at a distance of {}, though the frustum runs only from {} to {}.",
                name(v),
                num(v.clip.w),
                num(near),
                num(far)
            )
        }
        (Mistake::ZeroToW, ..) if run.given.iter().any(|v| v.clip.z < 0.0) => {
            format!(
                "With this matrix z = 0 is at a distance of {}, so the cut falls there and not at {}.",
                num(2.0 * near * far / (near + far)),
                num(near)
            )
        }
        _ if left == 0 && run.cuts() == 0 => {
            "No part of the triangle is in the frustum, and it took no cut to find that out.".into()
        }
        _ if left == 0 => {
            format!("No part of the triangle is in the frustum, but the outcodes could not tell: it took {cuts}.")
        }
        _ if run.cuts() == 0 => {
            "The triangle needed no cut. Most do not, which is why the outcodes are tried first.".into()
        }
        _ => format!(
            "{cuts} leave {left} vertices, all with −w ≤ x, y, z ≤ w. They are divided by w, and drawn as {}.",
            count(left - 2, "triangle")
        ),
    }
}

pub fn warning(params: &Params, is_finite: bool, is_settled: bool) -> Option<&'static str> {
    let [a, b, c] = params.triangle;
    let normal = (b - a).cross(c - a);
    Some(match () {
        () if !is_finite => "A vertex in the plane of the eye was divided by w = 0, so nothing is drawn.",
        () if !is_settled => {
            "A cut fell so close to the eye that rounding left no positive w to divide by, so nothing is drawn."
        }
        () if normal == DVec3::ZERO => "The vertices are in one line, so the triangle has no area and covers no pixel.",
        () if normal.dot(a) == 0.0 => {
            "The triangle's plane passes through the eye, so it is seen edge on and covers no pixel."
        }
        () => return None,
    })
}
