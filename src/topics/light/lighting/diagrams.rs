//! The followed point of `lighting`, close up: its five vectors, and the lobe of light that leaves it.

use glam::Vec3;

use super::{Event, Lighting, degrees, edit, short};
use crate::algo::lighting::{highlight, mirrored, unit};
use crate::topics::prelude::*;

const LIGHT: Role = Role::Series(2);
const EYE: Role = Role::Series(0);
const DIFFUSE: Role = Role::Series(1);
const SPECULAR: Role = Role::Series(3);

pub fn vectors(run: &Lighting, step: usize) -> Space {
    let t = &run.terms;
    let [n, l, v, r, h] = [t.n, t.l, t.v, run.r(), run.h()].map(|way| way.as_dvec3().normalize_or_zero());
    let framed = DVec3::AXES.into_iter().flat_map(|axis| [0.45 * axis, -0.45 * axis]).chain([n, l, v, r, h]);
    let mut space = Space::new("vectors", "The vectors at the point", framed).seen_from(80.0, 28.0);
    space.add(Mark::circle(DVec3::ZERO, n, 0.45, Role::Guide).filled(0.16));

    let (diffuse, cosine) = (run.step_of(Event::Diffuse), run.step_of(Event::Cosine));
    let (from, to, name) = if run.is_blinn() { (n, h, "n to h") } else { (r, v, "r to v") };
    for (when, a, b, radius, role, name) in
        [(diffuse, n, l, 0.5, DIFFUSE, "n to l"), (cosine, from, to, 0.75, SPECULAR, name)]
    {
        if step >= when {
            let arc = (0..=24).map(|i| radius * a.lerp(b, f64::from(i) / 24.0).normalize_or_zero());
            space.add(Mark::polygon(arc.chain([DVec3::ZERO]), role).shaded(0.3));
        }
        space.legend.push((role, format!("{name} {:.0}°", degrees(a.as_vec3(), b.as_vec3()))));
    }

    let derived = |is_used: bool| if is_used && step >= cosine { SPECULAR } else { Role::Guide };
    let arrows = [
        ("n", n, Role::Ink, "probe", 0),
        ("l", l, LIGHT, "light", edit::L),
        ("v", v, EYE, "eye", 0),
        ("r", r, derived(!run.is_blinn()), "light", edit::R),
        ("h", h, derived(run.is_blinn()), "light", edit::H),
    ];
    for (name, way, role, param, index) in arrows {
        space.add(Mark::line(DVec3::ZERO, 0.94 * way, role).arrow().key(param, index));
        space.handles.push(Handle::new(param, index, way).around(DVec3::ZERO).role(role).label(name));
    }
    space
}

/// Along the surface and away from the light: the x of the polar plot, whose y is n.
pub fn onwards(n: Vec3, l: Vec3) -> Vec3 {
    (n.dot(l) * n - l).try_normalize().unwrap_or_else(|| n.any_orthonormal_vector())
}

/// How much a white surface sends each way in the plane of n and l, under a light of strength 1.
pub fn lobe(run: &Lighting, step: usize) -> Canvas {
    let (params, t) = (&run.params, &run.terms);
    let (n, l, v) = (t.n, unit(t.l), unit(t.v));
    let x = onwards(n, l);
    let flat = |way: Vec3| dvec2(way.dot(x).into(), way.dot(n).into());
    let reach = (params.diffuse + params.specular).max(1.0);
    let below = flat(l).y.min(flat(v).y).min(0.0) - 0.14;
    let bounds = Rect::new(-1.15 * reach, below * reach, 1.15 * reach, 1.15 * reach);
    let mut canvas = Canvas::new("lobe", "The lobe, in the plane of n and l", Axes::Bare, bounds);
    canvas.legend = if n.dot(l) <= 0.0 {
        vec![(LIGHT, "lit from behind: no lobe".into())]
    } else if run.scene.setting.normalizes {
        vec![(DIFFUSE, "diffuse".into()), (SPECULAR, "specular".into())]
    } else {
        vec![(DIFFUSE, "diffuse".into()), (SPECULAR, "specular, cut to fit".into())]
    };
    canvas.add(Mark::rect(Rect::new(-1.1 * reach, -0.12 * reach, 1.1 * reach, 0.0), Role::Guide).shaded(0.16));

    let around = || (0..=360).map(|i| DVec2::from_angle(f64::from(i).to_radians() / 2.0));
    for radius in [0.5, 1.0] {
        canvas.add(Mark::path(around().map(|way| radius * way), Role::Guide).width(1.0).faded(0.4));
        canvas.add(Mark::text(dvec2(radius, -0.06 * reach), num(radius), Role::Guide).size(11.0));
    }
    let matt = (params.diffuse * f64::from(t.lambert)).clamp(0.0, reach);
    let sent = |way: DVec2| {
        let cosine = run.scene.setting.cosine(n, t.l, way.x as f32 * x + way.y as f32 * n);
        let gloss = highlight(n.dot(l), cosine, params.shininess as f32);
        way * (matt + params.specular * f64::from(gloss)).min(1.1 * reach)
    };
    if step >= run.step_of(Event::Specular) {
        let outline = around().map(sent).chain(around().rev().map(|way| matt * way));
        canvas.marks.extend([Mark::polygon(outline, SPECULAR).shaded(0.22), Mark::path(around().map(sent), SPECULAR)]);
    }
    if step >= run.step_of(Event::Diffuse) {
        canvas.add(Mark::polygon(around().map(|way| matt * way), DIFFUSE).filled(0.22));
    }

    let aside = short(v.dot(n.cross(x)).abs().min(1.0).asin().to_degrees().round());
    let eye = if aside == 0.0 { "v".into() } else { format!("v, {}° off this plane", num(aside)) };
    let mut arrows = vec![(n, "n".into(), Role::Ink), (v, eye, EYE)];
    arrows.extend((step >= run.step_of(Event::Cosine)).then(|| (mirrored(n, l), "r".into(), Role::Guide)));
    for (way, name, role) in arrows {
        let tip = reach * flat(way);
        canvas.marks.extend([Mark::line(DVec2::ZERO, tip, role).arrow(), Mark::label(tip, name, role)]);
    }
    canvas.add(Mark::line(DVec2::ZERO, 0.95 * reach * flat(l), LIGHT).arrow().key("light", edit::L));
    canvas.handles.push(Handle::new("light", edit::L, reach * flat(l)).role(LIGHT).label("l"));
    canvas
}
