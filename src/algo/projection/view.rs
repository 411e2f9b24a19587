//! Where the camera stands, and the matrix that undoes it.

use glam::{DMat4, DVec3};

use super::{Event, rows};
use crate::algo::camera::Camera;
use crate::trace::Tracer;

/// The camera's own axes: u is right, v is up, w is back.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    pub eye: DVec3,
    pub u: DVec3,
    pub v: DVec3,
    pub w: DVec3,
}

pub fn look_at(eye: DVec3, target: DVec3, up: DVec3, tracer: &mut impl Tracer<Event>) -> Frame {
    // The camera looks down −w.
    let w = (eye - target).normalize_or(DVec3::Z);
    tracer.step(Event::Back);

    // If up lies along w, any perpendicular must do.
    let across = up.normalize_or_zero().cross(w);
    let spare = if w.x.abs() < 0.9 { DVec3::X } else { DVec3::Z };
    let u = if across.length() > 1e-9 { across } else { spare.reject_from(w) }.normalize();
    tracer.step(Event::Right);

    let v = w.cross(u);
    tracer.step(Event::Up);
    Frame { eye, u, v, w }
}

/// The inverse of [`Frame::placement`]. A rotation's
/// inverse is its transpose, so columns become rows.
pub fn view_matrix(Frame { eye, u, v, w }: Frame, tracer: &mut impl Tracer<Event>) -> DMat4 {
    #[rustfmt::skip]
    let view = rows([
        [u.x, u.y, u.z, -u.dot(eye)],
        [v.x, v.y, v.z, -v.dot(eye)],
        [w.x, w.y, w.z, -w.dot(eye)],
        [0.0, 0.0, 0.0, 1.0],
    ]);
    tracer.step(Event::View);
    view
}

impl Frame {
    /// Carries a camera from the origin to its place.
    pub fn placement(&self) -> DMat4 {
        let Self { eye, u, v, w } = *self;
        DMat4::from_cols(u.extend(0.0), v.extend(0.0), w.extend(0.0), eye.extend(1.0))
    }
}

/// Backs away to `k` times the distance, and zooms in
/// so that things at the target keep their size.
pub fn dolly_zoom(camera: Camera, k: f64, tracer: &mut impl Tracer<Event>) -> Camera {
    let way = camera.eye - camera.target;
    let retreat = (k - 1.0) * way.length();
    let half = (camera.fov.to_radians() / 2.0).tan() / k;
    tracer.step(Event::Place);
    Camera {
        eye: camera.target + k * way,
        fov: 2.0 * half.atan().to_degrees(),
        // The two planes stay where they are in the world.
        near: camera.near + retreat,
        far: camera.far + retreat,
        ..camera
    }
}

/// Looks along the nearest diagonal of a cube, from
/// which the three axes are foreshortened alike.
pub fn along_diagonal(camera: Camera, tracer: &mut impl Tracer<Event>) -> Camera {
    let way = camera.eye - camera.target;
    let eye = camera.target + way.length() * way.signum().normalize();
    tracer.step(Event::Place);
    Camera { eye, ..camera }
}

/// Looks along x or z, whichever is nearer, so that
/// the faces towards the eye keep their true shape.
pub fn along_axis(camera: Camera, tracer: &mut impl Tracer<Event>) -> Camera {
    let way = camera.eye - camera.target;
    let axis = if way.x.abs() > way.z.abs() { DVec3::X } else { DVec3::Z };
    let eye = camera.target + way.length() * way.signum() * axis;
    tracer.step(Event::Place);
    Camera { eye, ..camera }
}
