//! The pseudocode and the sentences of `projection`.

use super::{Algorithm, Event, Mistake, Projection};
use crate::algo::projection::{Rays, Volume};
use crate::topics::prelude::*;

/// One line for each step.
pub fn code(run: &Projection) -> Vec<&'static str> {
    use Algorithm::*;
    let algorithm = run.params.algorithm;
    let place = match algorithm {
        Isometric => Some("put eye on a diagonal through target"),
        Cavalier | Cabinet => Some("put eye squarely before target"),
        _ => run.params.dollies().then_some("distance ×= dolly;  tan(fov/2) /= dolly"),
    };
    let window = match algorithm {
        Perspective => "t = n·tan(fov/2);  r = aspect·t",
        OffAxis => "l, r, b, t = the window, slid by shift",
        _ => "t = height/2;  r = aspect·t",
    };
    let (boxed, centered) = match algorithm {
        Perspective | OffAxis => (Some("P = squeeze(n, f)"), "P = translate(−centre of box) · P"),
        Cavalier => (Some("P = shear(cos angle, sin angle)"), "P = translate(−centre of box) · P"),
        Cabinet => (Some("P = shear(cos angle / 2, sin angle / 2)"), "P = translate(−centre of box) · P"),
        Orthographic | Isometric => (None, "P = translate(−centre of box)"),
    };
    let view = match run.params.mistake {
        Mistake::NotInverted => "V = [u v w eye]",
        _ => "V = inverse of [u v w eye]",
    };
    let lines = [
        place,
        Some("w = normalize(eye − target)"),
        Some("u = normalize(up × w)"),
        Some("v = w × u"),
        Some(view),
        Some(window),
        boxed,
        Some(centered),
        Some("P = scale(2/(r−l), 2/(t−b), 2/(n−f)) · P"),
        Some("clip = P · V · (x, y, z, 1)"),
        Some("device = clip.xyz / clip.w"),
        Some("vanishing point = P · V · (axis, 0)"),
        Some("return V, P"),
    ];
    lines.into_iter().flatten().collect()
}

pub fn narrate(run: &Projection, step: usize) -> Step {
    let (frame, journey, camera) = (run.rig.frame, run.journey, run.rig.camera);
    let Volume { l, r, b, t, n, f, .. } = run.rig.volume;
    let told = |stage, note: String| Step::new(stage, step, note);
    let basis = |note| told("Look-at basis", note);
    let lens = |note| {
        let bounds = [("l", l), ("r", r), ("b", b), ("t", t), ("n", n), ("f", f)];
        bounds.into_iter().fold(told("Projection matrix", note), |step, (name, value)| step.var(name, value))
    };
    let probe = |note| told("One point", note).var("world", run.params.probe).var("eye space", journey.eye);
    match run.trace.events()[step - 1] {
        Event::Place => told("Place the eye", placed(run)).var("eye", camera.eye),
        Event::Back => basis(format!(
            "The camera looks down its own −z, so its third axis points back from the target to the eye: w = {}.",
            vector(frame.w)
        ))
        .var("w", frame.w),
        Event::Right => basis(format!(
            "The picture's right is square to both up and w, so it is their cross product: u = {}.",
            vector(frame.u)
        ))
        .var("w", frame.w)
        .var("u", frame.u),
        Event::Up => basis(format!(
            "Up was only a hint, and need not be square to w. The picture's true up is v = w × u = {}.",
            vector(frame.v)
        ))
        .var("w", frame.w)
        .var("u", frame.u)
        .var("v", frame.v),
        Event::View => {
            let origin = run.rig.view.w_axis.truncate();
            let note = match run.params.mistake {
                Mistake::NotInverted => {
                    "V has u, v, w and the eye as columns: it moves the world as it should the camera, to"
                }
                _ => "V undoes the camera's move: u, v and w become its rows, and the world's origin lands at",
            };
            told("View matrix", format!("{note} {}.", vector(origin))).var("eye", frame.eye).var("origin", origin)
        }
        Event::Window => lens(window(run)),
        Event::Box(_) => lens(match run.rig.volume.rays {
            Rays::Oblique { slant, .. } => format!(
                "Slide each point by {} for every unit that it lies behind the target: the slanted volume becomes a box.",
                flat(slant)
            ),
            _ => format!(
                "Multiply x and y by n/depth. The near face stays, the far one shrinks by {}/{}, and the frustum is a box.",
                num(n),
                num(f)
            ),
        }),
        Event::Center(_) => lens(format!(
            "The box's centre is at {}. Move it to the origin, where the cube's centre is.",
            vector(dvec3(l + r, b + t, -n - f) / 2.0)
        )),
        Event::Scale(_) => lens(format!(
            "The box is {} by {} by {}. Scale each side to 2, and mirror z so that near is −1 and far is 1.",
            num(r - l),
            num(t - b),
            num(f - n)
        )),
        Event::Multiply => {
            let why = if run.params.converges() { "its depth" } else { "as nothing shrinks" };
            let (eye, clip) = (vector(journey.eye), vector(journey.clip.truncate()));
            probe(format!("V takes p to {eye}, and P takes that to {clip} with w = {}, {why}.", tidy(journey.clip.w)))
                .var("clip", journey.clip)
        }
        Event::Divide => match journey.device {
            Some(device) => {
                let verdict = match journey.clip.w {
                    ..0.0 => "But w is negative: p is behind the eye, and is clipped away",
                    _ if run.sees_probe() => "That is in the cube. Do so for each vertex, and draw",
                    _ => "That is outside the cube, so p is clipped away",
                };
                probe(format!("Dividing by w = {} puts p at {}. {verdict}.", tidy(journey.clip.w), vector(device)))
                    .var("device", device)
            }
            None => probe("w = 0: p is level with the eye, so its ray never meets the window.".to_owned()),
        }
        .var("clip", journey.clip),
        Event::Vanish => {
            let named = ["x", "y", "z"].into_iter().zip(run.vanishing);
            let points: Vec<_> = named.filter_map(|(axis, at)| Some((axis, at?))).collect();
            let places: Vec<_> = points.iter().map(|(axis, at)| format!("{axis} at {}", flat(*at))).collect();
            let note = match places.len() {
                0 => "Every direction keeps w = 0, so parallel lines stay parallel and never meet.".to_owned(),
                3 => format!("Parallel lines meet where their direction lands: {}.", places.join(", ")),
                _ => format!(
                    "Lines meet where their direction lands: {}. Those across the view stay parallel.",
                    places.join(", ")
                ),
            };
            points.into_iter().fold(told("Vanishing points", note), |step, (axis, at)| step.var(axis, at))
        }
        Event::Done => told("Done", closing(run)).var("eye", camera.eye).var("target", camera.target),
    }
}

fn flat(p: DVec2) -> String {
    format!("({}, {})", tidy(p.x), tidy(p.y))
}

fn placed(run: &Projection) -> String {
    let eye = vector(run.rig.camera.eye);
    match run.params.algorithm {
        Algorithm::Isometric => {
            format!("Move the eye to {eye}, on a diagonal, so that x, y and z lean away from it alike.")
        }
        Algorithm::Cavalier | Algorithm::Cabinet => {
            format!("Move the eye to {eye}, squarely before the target, so that front faces keep their true shape.")
        }
        _ => format!(
            "Go {} times as far away, and narrow the view from {}° to {}°, so that the target keeps its size.",
            num(run.params.dolly),
            num(run.params.fov),
            num(run.rig.camera.fov)
        ),
    }
}

fn window(run: &Projection) -> String {
    let Volume { l, r, b, t, n, .. } = run.rig.volume;
    let [l, r, b, t, n, half] = [l, r, b, t, n, run.rig.camera.fov / 2.0].map(tidy);
    match (run.params.algorithm, run.params.mistake) {
        (_, Mistake::WrongAspect) => {
            format!("With the aspect left at 1, the window is square: x runs from {l} to {r}, and y from {b} to {t}.")
        }
        (Algorithm::Perspective | Algorithm::OffAxis, Mistake::Degrees) => {
            format!(
                "tan takes {half} for radians, not degrees, so the window on the near plane runs from y = {b} to {t}."
            )
        }
        (Algorithm::Perspective, _) => format!(
            "On the near plane the window's top is t = {n}·tan {half}° = {t}. To have the picture's shape, its right is r = {r}."
        ),
        (Algorithm::OffAxis, _) => {
            format!("The window slides off the axis without turning: x runs from {l} to {r}, and y from {b} to {t}.")
        }
        _ => format!(
            "The rays are parallel, so the window is as large as what it shows: t = {t}, and r = {r} for the picture's shape."
        ),
    }
}

fn closing(run: &Projection) -> String {
    let Volume { n, f, .. } = run.rig.volume;
    let lengths = || {
        let drawn = |axis| (run.rig.projection * run.rig.view).transform_vector3(axis).truncate();
        let half = dvec2(run.rig.volume.r, run.rig.volume.t);
        let [x, y, z] = DVec3::AXES.map(|axis| tidy((drawn(axis) * half).length()));
        format!("unit steps along x, y and z are drawn with lengths {x}, {y} and {z}")
    };
    match (run.params.mistake, run.params.algorithm) {
        (Mistake::NotInverted, _) => format!(
            "V was not inverted, so the picture is taken from {}, not from the eye.",
            vector(run.rig.view.inverse().w_axis.truncate())
        ),
        (Mistake::WrongAspect, _) => {
            format!(
                "A square window is spread over the picture, so everything is {} times as wide.",
                num(run.rig.camera.aspect)
            )
        }
        (Mistake::Degrees, _) if run.params.converges() => format!(
            "{} was taken for radians, which makes the field of view {}°{}.",
            num(run.rig.camera.fov),
            num(2.0 * ((run.rig.volume.t - run.rig.volume.b) / 2.0 / n).abs().atan().to_degrees()),
            if run.rig.volume.t < run.rig.volume.b { " and turns the picture upside down" } else { "" }
        ),
        _ if run.params.dollies() => {
            let (k, d) = (run.params.dolly, run.params.eye.distance(run.params.target));
            format!(
                "From {} times as far the target keeps its size, but what is {} behind it has grown {} times: depth looks flatter.",
                num(k),
                num(d),
                num(2.0 * k / (k + 1.0))
            )
        }
        (_, Algorithm::OffAxis) => format!(
            "The camera has not turned, but its window has slid: P's third column starts {}, which shears the frustum straight.",
            flat(run.rig.projection.z_axis.truncate().truncate())
        ),
        _ if run.params.converges() => format!(
            "V brings the eye to the origin, and P makes the frustum a cube: a thing at depth {} is drawn {} times as large as at {}.",
            num(n),
            num(f / n),
            num(f)
        ),
        _ => format!("The rays are parallel, so distance changes no size: {}.", lengths()),
    }
}
