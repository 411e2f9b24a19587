//! The large picture, the strip of styles, and the plot of one row.

use super::params::{STYLES, Style};
use super::{Event, Shading};
use crate::algo::shading::{Vertex, face_normal};
use crate::topics::camera;
use crate::topics::prelude::*;

const MOST_NORMALS: usize = 400;
/// The picture is dark in both themes.
const CHALK: Role = Role::Color(color::rgb(0xf4f1e8));
const SUN: Role = Role::Color(color::rgb(0xffe27a));

pub fn main(run: &Shading, step: usize) -> Canvas {
    let params = &run.scene.params;
    let mut canvas = camera::photo("picture", params.algorithm.to_string(), run.reel.log().at(step), &params.camera());
    canvas.clicks = Some("probe");
    if let Some(pick) = run.pick {
        let center = pick.pixel.as_dvec2() + 0.5;
        canvas.add(
            Mark::line(center.with_x(0.0), center.with_x(canvas.bounds.max.x), CHALK).width(1.0).dashed().faded(0.3),
        );
        canvas.add(Mark::dot(center, Role::Current).size(3.5));
    }
    let Some(space) = &mut canvas.space else { return canvas };
    if params.show_normals {
        space.marks.extend(normals(run));
    }
    if let Some(pick) = run.pick {
        space.add(Mark::polygon(pick.corners.map(|corner| corner.position.as_dvec3()), Role::Current));
        let arrow = |at: Vertex| hair(at, 0.3, Role::Current).arrow();
        match run.trace.events()[step - 1] {
            Event::Fetched if params.algorithm != Style::Flat => space.marks.extend(pick.corners.map(arrow)),
            Event::Face(center) => space.add(arrow(center)),
            Event::Corner { index, .. } => space.add(arrow(pick.corners[index])),
            Event::Mixed(normal) | Event::Normalized(normal) => space.add(arrow(Vertex { normal, ..pick.mixed() })),
            _ => {}
        }
    }
    // Near enough to the model to stay in the picture.
    let reach = (0.33 * params.eye.length()).clamp(0.01, 1.4) * (params.fov / 30.0).min(1.0);
    let sun = reach * params.to_light();
    space.add(Mark::line(sun, 0.8 * sun, SUN).arrow());
    space.handles.push(Handle::new("light", 0, sun).around(DVec3::ZERO).role(SUN).label("light"));
    canvas
}

fn hair(at: Vertex, length: f32, role: Role) -> Mark<DVec3> {
    Mark::line(at.position.as_dvec3(), (at.position + length * at.normal).as_dvec3(), role)
}

/// Those whose feet can be seen.
fn normals(run: &Shading) -> Vec<Mark<DVec3>> {
    let (scene, picture, camera) = (&run.scene, run.reel.plain(run.whole), run.scene.params.camera());
    let is_flat = scene.params.algorithm == Style::Flat;
    let foot = |index| {
        if !is_flat {
            return scene.vertex(index);
        }
        let [a, b, c] = scene.corners(index).map(|corner| corner.position);
        Vertex { position: (a + b + c) / 3.0, normal: face_normal([a, b, c]) }
    };
    let clip_from_world = camera.clip_from_world();
    let is_seen = |at: &Vertex| {
        let clip = clip_from_world * at.position.as_dvec3().extend(1.0);
        let pixel = (dvec2(clip.x, clip.y) / clip.w + 1.0) / 2.0 * picture.size().as_dvec2();
        let depth = picture.index(pixel.floor().as_ivec2()).zip(picture.depth.as_ref()).map(|(i, depths)| depths[i]);
        let distance =
            |depth: f32| camera.near * camera.far / (camera.far - f64::from(depth) * (camera.far - camera.near));
        clip.w > camera.near && depth.is_some_and(|depth| clip.w < distance(depth) + 0.05)
    };
    let count = run.evaluations(if is_flat { Style::Flat } else { Style::Gouraud });
    let feet = (0..count).step_by(count.div_ceil(MOST_NORMALS).max(1)).map(foot).filter(is_seen);
    feet.flat_map(|at| {
        [hair(at, 0.1, CHALK).width(1.0).faded(0.75), Mark::dot(at.position.as_dvec3(), CHALK).size(1.3)]
    })
    .collect()
}

/// Each style takes one unit of x.
pub fn styles(run: &Shading) -> Canvas {
    let title = "Every style, and its lighting evaluations for the large picture";
    let mut canvas = Canvas::new("styles", title, Axes::Bare, Rect::new(0.0, -0.24, 6.0, 0.96));
    canvas.clicks = Some("algorithm");
    for (place, (style, shot)) in (0..).zip(STYLES.into_iter().zip(run.styles)) {
        let region = Rect::sized(dvec2(f64::from(place) + 0.03, 0.0), DVec2::splat(0.94));
        canvas.rasters.push(Raster::image(run.reel.picture(shot), region).smooth().without_grid());
        let is_chosen = style == run.scene.params.algorithm;
        if is_chosen {
            canvas.add(Mark::rect(region, Role::Current).width(3.0));
        }
        let (text, role) =
            (format!("{style}  {}", run.evaluations(style)), if is_chosen { Role::Current } else { Role::Ink });
        canvas.add(Mark::text(dvec2(region.center().x, -0.13), text, role).size(12.0).within(1.0));
    }
    canvas
}

pub fn plot(run: &Shading) -> Canvas {
    const CURVES: [Style; 3] = [Style::Flat, Style::Gouraud, Style::Phong];
    const ROLES: [Role; 3] = [Role::Guide, Role::Series(2), Role::Series(0)];
    let row = run.row(CURVES);
    let [first, last] = [row.iter().position(Option::is_some), row.iter().rposition(Option::is_some)];
    let [first, last] = [first, last].map(|x| x.unwrap_or(0) as f64);
    let top = row.iter().flatten().flatten().fold(0.1, |most: f64, &y| most.max(y));
    let title = "Luminance along its row";
    let mut canvas = Canvas::new("row", title, Axes::Plot, Rect::new(first - 1.0, 0.0, last + 1.0, 1.3 * top));
    for (i, (style, role)) in CURVES.into_iter().zip(ROLES).enumerate() {
        let points =
            (0..).zip(&row).map(|(x, lights)| dvec2(f64::from(x), lights.map_or(f64::NAN, |lights| lights[i])));
        canvas.add(Mark::path(points, role).width(if style == run.scene.params.algorithm { 2.25 } else { 1.25 }));
        let at = dvec2(first + (last - first) * [0.12, 0.47, 0.85][i], 1.18 * top);
        canvas.add(Mark::text(at, style.to_string(), role).size(11.0));
    }
    if let Some(x) = run.pick.map(|pick| f64::from(pick.pixel.x)) {
        canvas.add(Mark::line(dvec2(x, 0.0), dvec2(x, 1.05 * top), Role::Current).width(1.0).dashed());
    }
    canvas
}
