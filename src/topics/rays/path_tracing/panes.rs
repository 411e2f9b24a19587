//! The picture, the scene from outside, the light by bounce, and the picked pixel's samples.

use super::paths::{self, Path};
use super::{PathTracing, grey, layers};
use crate::topics::camera;
use crate::topics::prelude::*;
use crate::topics::rays::rooms;

/// The most samples that get a bar each.
const BARS: usize = 128;

pub fn picture(run: &PathTracing, step: usize, paths: &[Path]) -> Canvas {
    let (params, taken) = (&run.params, run.film.samples_taken());
    let all = count(params.samples as usize, "path");
    let title = if taken < params.samples { format!("{taken} of {all} a pixel") } else { format!("{all} a pixel") };
    let mut canvas = camera::view("picture", title, run.picture.clone(), &params.camera());
    canvas.clicks = Some("probe");
    canvas.handles.push(Handle::new("probe", 0, params.pixel().as_dvec2() + 0.5).role(Role::Current));
    if let Some((space, path)) = canvas.space.as_mut().zip(paths.last()).filter(|_| step < run.trace().len()) {
        space.marks = paths::marks(run, step, path, true);
    }
    canvas
}

/// The scene without its paths.
pub fn stage(run: &PathTracing, title: &str) -> Space {
    let (params, scene) = (&run.params, &run.scene);
    let corners = if params.has_room() {
        Space::corners(-rooms::HALF.as_dvec3(), rooms::HALF.as_dvec3())
    } else {
        let bounds = scene.model.bounds;
        Space::corners(bounds.min, bounds.max).map(|corner| scene.world_from_model.transform_point3(corner))
    };
    let near_eye = Some(params.eye).filter(|eye| eye.distance(corners[0].midpoint(corners[7])) < 6.0 * scene.radius());
    let mut space = Space::new("outside", title, corners.into_iter().chain(near_eye)).seen_from(28.0, 14.0);
    space.marks.extend(Space::wire_box(corners, Role::Guide).map(|edge| edge.width(1.0)));
    if !params.is_furnace() {
        space.solids.push(Solid::painted(&scene.model, scene.world_from_model));
    }
    if params.has_room() {
        space.solids.push(Solid::painted(&rooms::cut_away(), DMat4::IDENTITY));
        let square = Rect::centered(DVec2::ZERO, DVec2::splat(params.light_size)).corners();
        let lamp = square.map(|corner| params.lamp() + dvec3(corner.x, 0.0, corner.y));
        space.add(Mark::polygon(lamp, Role::Color(color::rgb(0xf0d442))).filled(0.7).width(1.0));
    }
    space
}

pub fn outside(run: &PathTracing, step: usize, paths: &[Path]) -> Space {
    let (params, mut space) = (&run.params, stage(run, "From outside"));
    space.marks.extend(paths.iter().map(|path| paths::thread(path).on_top().faded(0.6)));
    if let Some(path) = paths::current(run, step, paths) {
        space.marks.extend(paths::marks(run, step, path, false).into_iter().map(Mark::on_top));
    }
    space.snap = crate::geometry::round_step(run.scene.radius() / 101.0);
    space.handles.push(Handle::new("eye", 0, params.eye).label("eye"));
    if params.has_room() {
        space.handles.push(Handle::new("light", 0, params.lamp()).across(DVec3::Y).label("lamp"));
    }
    space.legend.push((Role::Current, "path".into()));
    if params.algorithm != super::Algorithm::Surface {
        space.legend.extend([(Role::Good, "lit".into()), (Role::Rejected, "unlit".into())]);
    }
    space
}

pub fn by_bounce(run: &PathTracing) -> Canvas {
    let size = run.layers.size.as_dvec2() / f64::from(run.layers.size.max_element());
    let (pitch, means) = (size.x.max(0.7) + 0.05, run.layers.means());
    let bounds = Rect::new(0.0, -0.2, 4.0 * pitch, size.y);
    let mut canvas = Canvas::new("bounces", "The light by bounce, and its mean", Axes::Picture, bounds);
    for (layer, name) in layers::NAMES.into_iter().enumerate() {
        let middle = (layer as f64 + 0.5) * pitch;
        let region = Rect::centered(dvec2(middle, size.y / 2.0), size);
        canvas.rasters.push(Raster::image(run.layers.picture(layer), region).without_grid());
        let caption = format!("{name}: {}", num(means[layer]));
        canvas.add(Mark::text(dvec2(middle, -0.11), caption, Role::Ink).size(11.0).within(pitch));
    }
    canvas
}

pub fn samples(run: &PathTracing, step: usize, paths: &[Path]) -> Canvas {
    let (all, is_last) = (&run.probe.samples, step == run.trace().len());
    let done = if is_last { all.len() } else { paths.iter().filter(|path| path.ending.is_some()).count() };
    let shown = all.len().min(BARS);
    let top = all[..shown].iter().map(|light| grey(*light)).fold(grey(run.probe.light), f64::max);
    let top = if top > 0.0 { 1.1 * top.max(1e-6) } else { 1.0 };
    let bounds = Rect::new(0.3, 0.0, shown as f64 + 0.7, top);
    let which = if shown < all.len() { format!("First {shown} samples") } else { "Samples".into() };
    let mut canvas = Canvas::new("samples", format!("{which} of {}", point(run.params.pixel())), Axes::Counted, bounds);
    let (mut sum, mut means) = (0.0, Vec::new());
    for (i, light) in all[..shown].iter().enumerate() {
        let (x, height) = (i as f64 + 1.0, grey(*light));
        let role = match i {
            _ if paths::current(run, step, paths).is_some_and(|path| path.sample as usize == i) => Role::Current,
            _ if i < done => Role::Done,
            _ => Role::Future,
        };
        let bar =
            Mark::rect(Rect::new(x - 0.36, 0.0, x + 0.36, height), role).shaded(if i < done { 0.8 } else { 0.35 });
        let bar = bar.key("sample", i);
        canvas.add(if let Some(path) = paths.get(i) { bar.links_to(path.step) } else { bar });
        sum += height;
        means.extend((i < done).then_some(dvec2(x, sum / x)));
    }
    canvas.marks.extend(means.last().map(|last| Mark::dot(*last, Role::Ink).size(3.0)));
    canvas.add(Mark::path(means, Role::Ink));
    canvas.legend.push((Role::Ink, "mean so far".into()));
    canvas
}
