//! What the topics that have a camera share. Its parameters are named `eye`, `target`, `fov`, `near` and `far`.

use std::sync::Arc;

use super::prelude::*;
use crate::algo::camera::{Camera, orbited};
use crate::framebuffer::Framebuffer;

/// The corners of the view volume, cut off at `far`, in the order of [`Space::corners`].
pub fn volume(camera: &Camera, far: f64) -> [DVec3; 8] {
    let ([a, b, c, d], [e, f, g, h]) = (camera.corners_at(camera.near), camera.corners_at(far));
    [a, b, d, c, e, f, h, g]
}

/// The view volume as far as `far`, with its near plane shaded and joined to the eye.
pub fn frustum(camera: &Camera, far: f64, role: Role) -> Vec<Mark<DVec3>> {
    let near = camera.corners_at(camera.near);
    let rays = near.map(|corner| Mark::line(camera.eye, corner, role).width(1.0).dashed());
    Space::wire_box(volume(camera, far), role).chain(rays).chain([Mark::polygon(near, role).shaded(0.14)]).collect()
}

pub fn handles(camera: &Camera) -> [Handle<DVec3>; 2] {
    [("eye", camera.eye), ("target", camera.target)].map(|(name, at)| Handle::new(name, 0, at).label(name))
}

/// The pane of a framebuffer, in which one unit is one pixel.
pub fn picture(id: &'static str, title: impl Into<String>, pixels: Arc<Framebuffer>) -> Canvas {
    let region = Rect::sized(DVec2::ZERO, pixels.size().as_dvec2());
    let mut canvas = Canvas::new(id, title, Axes::Picture, region);
    canvas.rasters.push(Raster::framebuffer(pixels, region));
    canvas
}

/// A [`picture`] on which a drag carries the eye round the target, and whose `space` takes marks and handles in 3D.
pub fn view(id: &'static str, title: impl Into<String>, pixels: Arc<Framebuffer>, camera: &Camera) -> Canvas {
    let canvas = picture(id, title, pixels);
    Canvas { draws: Some("eye"), space: Some(Space::over(camera.clip_from_world(), canvas.bounds)), ..canvas }
}

/// A [`view`] whose pixels are not the subject, and blend when they are enlarged.
pub fn photo(id: &'static str, title: impl Into<String>, pixels: Arc<Framebuffer>, camera: &Camera) -> Canvas {
    let mut canvas = view(id, title, pixels, camera);
    canvas.rasters = canvas.rasters.into_iter().map(Raster::smooth).collect();
    canvas
}

pub fn look_at(camera: &Camera) -> Term {
    Term::call("lookAt", [Entry::vector("eye", camera.eye, 0.1), Entry::vector("target", camera.target, 0.1)])
}

pub fn perspective(camera: &Camera) -> Term {
    let step = |value: f64| crate::geometry::round_step(value / 40.0);
    let arguments = [
        Entry::number(camera.fov).drags("fov", 0, 1.0),
        Entry::number(camera.aspect),
        Entry::number(camera.near).drags("near", 0, step(camera.near)),
        Entry::number(camera.far).drags("far", 0, step(camera.far)),
    ];
    Term::call("perspective", arguments.map(|entry| vec![entry]))
}

/// The camera after an edit that came from any of the above. Others leave it as it is.
pub fn edited(mut camera: Camera, resolution: UVec2, edit: Edit) -> Camera {
    match edit {
        Edit::Place { param: "eye", to, .. } => camera.eye = to,
        Edit::Place { param: "target", to, .. } => camera.target = to,
        Edit::Set { param: "eye", index, value } => camera.eye[index] = value,
        Edit::Set { param: "target", index, value } => camera.target[index] = value,
        Edit::Set { param: "fov", value, .. } => camera.fov = value,
        Edit::Set { param: "near", value, .. } => camera.near = value.min(short_of(camera.far)),
        Edit::Set { param: "far", value, .. } => camera.far = value.max(past(camera.near)),
        Edit::Draw { param: "eye", from, to } => {
            camera.eye = orbited(camera.eye, camera.target, (to - from) / f64::from(resolution.y));
        }
        _ => {}
    }
    camera
}

/// Where a dragged near plane stops.
pub fn short_of(far: f64) -> f64 {
    crate::geometry::significant(0.98 * far, 3)
}

/// Where a dragged far plane stops.
pub fn past(near: f64) -> f64 {
    crate::geometry::significant(1.02 * near, 3)
}

/// Keeps `near` short of `far`: whichever was not just typed gives way.
pub fn reconcile(near: &mut f64, far: &mut f64, given: &dyn Fn(&str) -> bool) -> Result<()> {
    match (*near >= *far, given("near"), given("far")) {
        (false, ..) => {}
        (_, true, false) => *far = (2.0 * *near).min(crate::params::MAX_COORDINATE),
        (_, false, true) => *near = *far / 2.0,
        _ => {}
    }
    if *near >= *far {
        refuse!("`near` is {} and `far` is {}: the near plane must be the nearer", num(*near), num(*far));
    }
    Ok(())
}
