//! The eye's picture, the light's, the scene from outside, and the followed point's numbers.

use std::sync::Arc;

use rayon::prelude::*;

use super::Shadows;
use super::params::{Algorithm, Show};
use super::scene::{HERO, Method, Scene};
use crate::algo::shadows::Event;
use crate::algo::shadows::map::{Seen, ShadowMap};
use crate::framebuffer::Framebuffer;
use crate::render::pipeline::opaque;
use crate::topics::camera;
use crate::topics::prelude::*;

const STORED: Role = Role::Series(0);

/// A dot and a name that can be read on any picture.
fn flag<P: Copy>(at: P, text: String) -> [Mark<P>; 3] {
    let rim = Mark::dot(at, Role::Color(color::rgb(0xffffff))).size(6.0);
    [rim, Mark::dot(at, Role::Current), Mark::label(at, text, Role::Current)]
}

pub fn from_eye(run: &Shadows, step: usize) -> Canvas {
    let (params, now) = (&run.scene.params, run.trace.events()[step - 1]);
    let title = match (now, params.show) {
        (Event::Shaded { .. }, Show::Approximation) => params.algorithm.to_string(),
        (Event::Shaded { .. }, Show::Truth) => "Shadow rays".into(),
        (Event::Shaded { .. }, Show::Difference) => "Where shadow rays disagree".into(),
        (Event::Matrix, _) => "With no shadows".into(),
        (Event::Captured | Event::Outlined { .. }, _) => "Ambient light alone".into(),
        (Event::Projected, _) => "Each point's depth from the light".into(),
        (Event::Fetched { .. }, _) => "The depth that the map holds for it".into(),
        (Event::Extruded { .. }, _) => "The sides of the volumes".into(),
        (Event::Counted { .. }, _) => "The stencil buffer: a colour for each count but 0".into(),
        _ => "Where the lamp is let through".into(),
    };
    let mut canvas = camera::photo("picture", title, run.pixels().at(step), &params.camera());
    canvas.clicks = Some("probe");
    if let Some(space) = &mut canvas.space {
        space.marks.extend(flag(run.probe.at.as_dvec3(), "P".into()));
        match now {
            Event::Outlined { .. } => space.marks.extend(silhouette(&run.scene)),
            Event::Flattened { from, to: Some(to) } => {
                space.add(Mark::line(from.as_dvec3(), to.as_dvec3(), Role::Input).arrow());
            }
            _ => {}
        }
    }
    canvas
}

fn silhouette(scene: &Scene) -> impl Iterator<Item = Mark<DVec3>> {
    const MOST: usize = 6000;
    let edges = if let Method::Volume(volume) = &scene.method { &volume.silhouette[..] } else { &[] };
    edges.iter().take(MOST).map(|[a, b]| Mark::line(a.as_dvec3(), b.as_dvec3(), Role::Current).width(1.5))
}

fn light_view(scene: &Scene) -> Framebuffer {
    let Some(map) = scene.map() else {
        return scene.unshadowed(UVec2::splat(256).into(), scene.params.light_camera().clip_from_world()).into();
    };
    let paint = |&depth: &f32| match scene.params.algorithm {
        Algorithm::Texture => color::rgb(if depth < map.far { 0x1b2230 } else { 0xf4f1ea }),
        _ => opaque(scene.tint(depth)),
    };
    Framebuffer::from_colors(
        UVec2::splat(map.size as u32),
        map.depths.par_iter().with_min_len(1 << 12).map(paint).collect(),
    )
}

pub fn from_light(run: &Shadows, step: usize) -> Canvas {
    let title = match run.scene.params.algorithm {
        Algorithm::Map => "The light's depths",
        Algorithm::Texture => "The shadow texture",
        _ => "From the light",
    };
    let pixels = run.light_view.get().cloned().unwrap_or_else(|| Arc::new(light_view(&run.scene)));
    let region = Rect::sized(DVec2::ZERO, pixels.size().as_dvec2());
    let mut canvas = Canvas::new("light", title, Axes::Picture, region);
    let raster = Raster::image(run.light_view.get_or_init(|| pixels).clone(), region);
    canvas.rasters.push(if run.scene.map().is_some() { raster } else { raster.smooth() });
    let mut space = Space::over(run.scene.params.light_camera().clip_from_world(), region);
    space.marks.extend(silhouette(&run.scene));
    if step > 1 {
        space.marks.extend(flag(run.probe.at.as_dvec3(), "P".into()));
    }
    Canvas { space: Some(space), ..canvas }
}

pub fn world(run: &Shadows, step: usize) -> Space {
    let (scene, at) = (&run.scene, run.probe.at.as_dvec3());
    let light = scene.params.light;
    let floor = [[-2.3, 0.0], [2.3, 0.0], [0.0, -2.3], [0.0, 2.3]].map(|[x, z]| dvec3(x, 0.0, z));
    let framed = floor.into_iter().chain([light, light.with_y(0.0), 2.0 * DVec3::Y]);
    let mut space = Space::new("world", "From outside", framed).floor(0.0).seen_from(15.0, 20.0);
    space.snap = 0.1;
    space.solids.extend(scene.props[HERO..].iter().map(|prop| Solid::painted(&prop.model, prop.world_from_model)));
    space.handles.push(Handle::new("light", 0, light).label("light"));
    space.add(Mark::line(light, at, Role::Current).width(1.5).dashed());
    space.marks.extend([Mark::dot(at, Role::Current).on_top(), Mark::label(at, "P", Role::Current).on_top()]);
    if let (Method::Map(map), Some(seen), 3..) = (&scene.method, run.probe.seen, step) {
        let reach = f64::from((map.stored(seen.texel) / seen.depth.max(1e-6)).min(1.0));
        let end = light.lerp(at, reach);
        space.marks.extend([Mark::line(light, end, STORED), Mark::dot(end, STORED).size(3.5).on_top()]);
    }
    space
}

pub fn detail(run: &Shadows, step: usize) -> Figure {
    match (&run.scene.method, run.scene.map().zip(run.probe.seen)) {
        (_, Some((map, seen))) => texels(run, map, seen, step).into(),
        (Method::Planar(matrix), _) => {
            let mut line = vec![Term::mat4(matrix.as_dmat4()).named("M")];
            if let Event::Flattened { from, .. } = run.trace.events()[1] {
                let from = from.as_dvec3().map(|c| crate::geometry::snap(c, 0.001)).extend(1.0);
                let to = Term::column(matrix.as_dmat4() * from).named("its shadow");
                line.extend([Term::column(from).named("the model's top"), Term::text("="), to]);
            }
            Sheet::new("detail", "The matrix that squashes").line(line).into()
        }
        _ => crossings(run, step).into(),
    }
}

/// The row of texels round the probe's.
fn texels(run: &Shadows, map: &ShadowMap, seen: Seen, step: usize) -> Canvas {
    let (params, reach) = (&run.scene.params, (map.size / 2).min(24));
    let is_map = params.algorithm == Algorithm::Map;
    let (depth, middle) = (f64::from(seen.depth), f64::from(seen.texel.x));
    let height = |dx| {
        let stored = map.stored(seen.texel + ivec2(dx, 0));
        if is_map { f64::from(stored).min(depth + 3.0) } else { f64::from(stored >= map.far) }
    };
    let stairs = (-reach..=reach).flat_map(|dx| [dx, dx + 1].map(|x| dvec2(middle + f64::from(x), height(dx))));
    let (stairs, bias): (Vec<_>, _) = (stairs.collect(), f64::from(params.biases().0));
    let p = dvec2(middle + 0.5, if is_map { depth } else { height(0) });
    let ends = if is_map { [depth - bias, depth] } else { [0.0, 1.0] };
    let mut bounds = Rect::around(stairs.iter().copied().chain(ends.map(|y| p.with_y(y))));
    let margin = 0.25 * bounds.height().max(0.1);
    (bounds.min.y, bounds.max.y) = (bounds.min.y - margin, bounds.max.y + margin);
    let what = if is_map { "Depth from the light" } else { "The texture" };
    let mut canvas = Canvas::new("detail", format!("{what} along row {}", seen.texel.y), Axes::Counted, bounds);
    canvas.legend = vec![(STORED, "stored".into()), (Role::Current, "texels that P reads".into())];
    canvas.add(Mark::path(stairs, STORED));
    if step >= 2 {
        let radius = if is_map { f64::from(params.filter_radius) } else { 0.0 };
        let read = Rect::new(middle - radius, bounds.min.y, middle + radius + 1.0, bounds.max.y);
        canvas.marks.extend([Mark::rect(read, Role::Current).shaded(0.12), Mark::dot(p, Role::Current)]);
        canvas.add(Mark::label(p, if is_map { format!("P: {}", num(depth)) } else { "P".into() }, Role::Current));
    }
    if step >= 3 && is_map {
        let (stored, limit) = (p.with_y(height(0)), dvec2(bounds.min.x, depth - bias));
        canvas.add(Mark::line(limit, limit.with_x(bounds.max.x), Role::Guide).dashed());
        canvas.add(Mark::dot(stored, STORED));
        canvas.add(Mark::label(stored, format!("stored: {}", num(map.stored(seen.texel))), STORED));
        canvas.legend.push((Role::Guide, "P less the bias".into()));
    }
    canvas
}

/// The count along the probe's ray, from the end at which it starts.
fn crossings(run: &Shadows, step: usize) -> Canvas {
    let (probe, depth_fail) = (&run.probe, run.scene.params.depth_fail());
    let (distance, end) = (f64::from(probe.distance), f64::from(probe.distance) + 1.0);
    let start = (probe.crossings.iter().map(|face| f64::from(face.distance)).fold(distance, f64::min) - 1.0).max(0.0);
    let count_at =
        |at: f64| f64::from(probe.crossings.iter().map(|face| face.change(at as f32, depth_fail)).sum::<i32>());
    let mut places: Vec<_> =
        probe.crossings.iter().map(|face| f64::from(face.distance)).filter(|&at| at < end).collect();
    places.insert(0, start);
    places.push(end);
    let tread = |pair: &[f64]| [pair[0], pair[1]].map(|x| dvec2(x, count_at(pair[0].midpoint(pair[1]))));
    let stairs: Vec<_> = places.windows(2).flat_map(tread).collect();
    let tight = Rect::around(stairs.iter().copied().chain([DVec2::Y, DVec2::ZERO]));
    let bounds = Rect::new(start, tight.min.y - 0.6, end, tight.max.y + 0.6);
    let mut canvas = Canvas::new("detail", "The count, by distance along P's ray", Axes::Plot, bounds);
    canvas.legend = vec![(STORED, "front face".into()), (Role::Series(1), "back face".into())];
    if step >= 4 {
        canvas.add(Mark::path(stairs, Role::Done));
    }
    for face in probe.crossings.iter().filter(|face| step >= 2 && f64::from(face.distance) < end) {
        let (x, role) = (f64::from(face.distance), if face.front { STORED } else { Role::Series(1) });
        canvas.add(Mark::line(dvec2(x, bounds.min.y), dvec2(x, bounds.max.y), role).width(1.25).dashed());
    }
    let p = dvec2(distance, if step >= 4 { count_at(distance) } else { 0.0 });
    canvas.marks.extend([Mark::dot(p, Role::Current), Mark::label(p, "P", Role::Current)]);
    canvas
}
