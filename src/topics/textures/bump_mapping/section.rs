//! The relief cut along the probe's ray. The ray's point on the triangles is at x = 0, and the eye is to the right.

use glam::{Vec2, Vec3};

use super::{Algorithm, BumpMapping};
use crate::algo::relief::Event;
use crate::topics::prelude::*;

const SAMPLES: i32 = 600;

pub fn draw(run: &BumpMapping, step: usize) -> Canvas {
    let mut canvas = after(run, step);
    if run.point.is_some() {
        let at = dvec2(canvas.bounds.min.x + 0.06 * canvas.bounds.width(), run.stage.params.height);
        canvas.handles.push(Handle::new("height", 0, at).square().snap(0.005).label(format!("height {}", num(at.y))));
    }
    canvas
}

/// What is known after so many steps.
pub fn after(run: &BumpMapping, taken: usize) -> Canvas {
    let (params, relief) = (&run.stage.params, run.stage.relief());
    let title = format!("Cut along the ray of pixel {}", point(params.followed()));
    let Some(seen) = run.point else {
        let mut canvas = Canvas::new("section", title, Axes::Bare, Rect::new(-1.0, -1.0, 1.0, 1.0));
        canvas.add(Mark::text(DVec2::ZERO, "This ray meets no surface.", Role::Guide));
        return canvas;
    };
    let slant = seen.run(params.eye.as_vec3());
    let (way, slope) = (slant.normalize_or(Vec2::X), f64::from(slant.length()));
    let (top, room) = (params.height, params.height.max(0.03));
    let (middle, reach) = (top * slope / 2.0, (3.6 * room).max(0.7 * top * slope));
    let bounds = Rect::new(middle - reach, -0.3 * room, middle + reach, 1.75 * room);
    let mut canvas = Canvas::new("section", title, Axes::Bare, bounds);
    let place = |uv: Vec2, height: f32| dvec2((uv - seen.uv).dot(way).into(), height.into());
    let profile = |height: &dyn Fn(Vec2) -> f32| {
        let along = (0..=SAMPLES).map(|i| middle + 2.5 * reach * (2.0 * f64::from(i) / f64::from(SAMPLES) - 1.0));
        along.map(|x| dvec2(x, height(seen.uv + x as f32 * way).into())).collect::<Vec<_>>()
    };
    let (left, right) = (middle - 2.5 * reach, middle + 2.5 * reach);
    let level = |y, role| Mark::line(dvec2(left, y), dvec2(right, y), role);
    let ground = profile(&|uv| relief.height(uv));
    let outline = ground.iter().copied().chain([dvec2(right, 0.0), dvec2(left, 0.0)]);
    canvas.marks.extend([Mark::polygon(outline, Role::Input).shaded(0.18), Mark::path(ground, Role::Input)]);
    canvas.legend = vec![(Role::Input, "height map".into()), (Role::Ink, "triangles".into())];
    canvas.add(match params.algorithm {
        Algorithm::Displacement => Mark::path(profile(&|uv| relief.meshed(uv, params.pieces)), Role::Ink),
        _ => level(0.0, Role::Ink).width(2.5),
    });
    if params.algorithm == Algorithm::SteepParallax {
        let heights = (1..=params.layers).map(|i| top * f64::from(i) / f64::from(params.layers));
        canvas.marks.extend(heights.map(|y| level(y, Role::Guide).width(0.6).faded(0.45)));
    }
    let foot = dvec2(0.0, seen.lift.into());
    let far = foot + dvec2(slope, 1.0) * (1.55 * room - foot.y).min(0.95 * (middle + reach) / slope.max(1e-6));
    canvas.marks.extend([
        Mark::line(far, foot, Role::Ink).width(1.25).arrow(),
        Mark::label(far, "from the eye", Role::Ink).size(12.0),
    ]);

    let on_ground = |uv| place(uv, relief.height(uv));
    let read = on_ground(run.reading(taken).unwrap_or(seen.uv));
    let arrow = |local: Vec3, name: &str, role| {
        let tip = read + 0.7 * room * dvec2(local.truncate().dot(way).into(), local.z.into());
        [Mark::line(read, tip, role).arrow(), Mark::label(tip, name, role).size(13.0)]
    };
    let mut normal = None;
    for (when, event) in (1..).zip(&run.trace.events()[..taken]) {
        let role = Role::in_time(when, taken);
        match *event {
            Event::Shifted { height, uv } => {
                let path = [foot, place(seen.uv, height), place(uv, height), on_ground(uv)];
                canvas.marks.extend([Mark::path(path, role).dashed(), Mark::dot(path[2], role).size(3.0)]);
            }
            Event::Layer { uv, ray, ground, .. } => canvas.marks.extend([
                Mark::line(place(uv, ray), place(uv, ground), role).width(1.25),
                Mark::glyph(place(uv, ray), if ray > ground { Glyph::Ring } else { Glyph::Disc }, role)
                    .size(3.0)
                    .links_to(when),
            ]),
            Event::Sloped { normal: local, .. } | Event::Decoded { normal: local, .. } => normal = Some(local),
            Event::Turned { normal: world } => normal = Some(seen.frame.transpose() * world),
            Event::Lit { .. } => canvas.marks.extend(arrow(seen.towards(params.light.as_vec3()), "l", Role::Series(2))),
            _ => {}
        }
    }
    canvas.marks.extend(normal.into_iter().flat_map(|normal| arrow(normal, "n", Role::Current)));
    if taken > 0 {
        canvas.add(Mark::glyph(read, Glyph::Diamond, Role::Current));
    }
    canvas
}
