//! The camera that the parameters describe, and what the mouse does to it.

use super::{Algorithm, Event, Mistake, Params};
use crate::algo::camera::{Camera, aspect};
use crate::algo::projection::{self, Frame, Rays, Volume};
use crate::geometry::snap;
use crate::topics::camera;
use crate::topics::prelude::*;

#[derive(Clone, Copy)]
pub struct Rig {
    /// After the projection has placed it.
    pub camera: Camera,
    pub frame: Frame,
    pub view: DMat4,
    pub volume: Volume,
    pub projection: DMat4,
}

impl Rig {
    pub fn new(params: &Params, tracer: &mut impl Tracer<Event>) -> Self {
        let Params { algorithm, eye, target, fov, near, far, mistake, .. } = *params;
        let typed = Camera { eye, target, fov, aspect: aspect(params.resolution), near, far };
        let camera = match algorithm {
            Algorithm::Isometric => projection::along_diagonal(typed, tracer),
            Algorithm::Cavalier | Algorithm::Cabinet => projection::along_axis(typed, tracer),
            _ if params.dollies() => projection::dolly_zoom(typed, params.dolly, tracer),
            _ => typed,
        };
        let frame = projection::look_at(camera.eye, target, params.up, tracer);
        let view = projection::view_matrix(frame, tracer);
        let view = if mistake == Mistake::NotInverted { frame.placement() } else { view };

        let aspect = if mistake == Mistake::WrongAspect { 1.0 } else { camera.aspect };
        // A long dolly can round two close planes into one.
        let planes = [camera.near, camera.far.max(camera.near.next_up())];
        let volume = if params.converges() {
            let fov = if mistake == Mistake::Degrees { camera.fov } else { camera.fov.to_radians() };
            let shift = if algorithm == Algorithm::OffAxis { params.shift } else { DVec2::ZERO };
            projection::perspective(fov, aspect, shift, planes, tracer)
        } else {
            let rays = params.recession().map_or(Rays::Straight, |length| Rays::Oblique {
                slant: length * DVec2::from_angle(params.angle.to_radians()),
                depth: camera.eye.distance(target),
            });
            projection::parallel(params.height, aspect, rays, planes, tracer)
        };
        Self { camera, frame, view, volume, projection: projection::to_cube(volume, tracer) }
    }

    pub fn clip_from_world(&self) -> DMat4 {
        self.projection * self.view
    }

    pub fn in_world(&self, in_eye_space: DVec3) -> DVec3 {
        self.view.inverse().transform_point3(in_eye_space)
    }

    /// The volume's corners in eye space, in the order of [`Space::corners`].
    pub fn corners(&self) -> [DVec3; 8] {
        let [[a, b, c, d], [e, f, g, h]] = self.volume.corners();
        [a, b, d, c, e, f, h, g]
    }

    /// Squares that slide the two planes, the top of the volume and, off the axis, its middle.
    pub fn handles(&self, params: &Params) -> Vec<Handle<DVec3>> {
        let Volume { l, r, b, t, n, f, .. } = self.volume;
        let at = |y, depth| self.in_world(self.volume.along_ray(dvec2((l + r) / 2.0, y), depth));
        let (along, size) = (at(b, f) - at(b, n), if params.converges() { "fov" } else { "height" });
        let mut handles = vec![
            Handle::new("near", 0, at(b, n)).along(along).label("near"),
            Handle::new("far", 0, at(b, f)).along(along).label("far"),
            Handle::new(size, 0, at(t, f)).along(self.frame.v).label(size),
        ];
        if params.algorithm == Algorithm::OffAxis {
            handles.push(Handle::new("shift", 0, at((b + t) / 2.0, f)).across(self.frame.w).square().label("shift"));
        }
        handles.into_iter().map(|handle| handle.snap(0.0)).collect()
    }
}

pub fn edit(params: &mut Params, edit: Edit) {
    let Rig { camera: old, view, volume, .. } = Rig::new(params, &mut Silent);
    let Volume { l, r, b, t, n, f, .. } = volume;
    let mut new = camera::edited(old, params.resolution, edit);
    match edit {
        Edit::Place { param, to, .. } => {
            let p = view.transform_point3(to);
            let rise = p.y - volume.along_ray(dvec2(0.0, (b + t) / 2.0), f).y;
            match param {
                "probe" => params.probe = to,
                "near" => new.near = snap(-p.z, 0.1).min(crate::topics::camera::short_of(new.far)),
                "far" => new.far = snap(-p.z, 0.1).max(crate::topics::camera::past(new.near)),
                "fov" => new.fov = snap(2.0 * (rise / f).atan().to_degrees(), 0.5),
                "height" => params.height = snap(2.0 * rise, 0.1),
                "shift" => params.shift = (2.0 * n / f * p.truncate() / dvec2(r - l, t - b)).map(|x| snap(x, 0.05)),
                _ => {}
            }
        }
        Edit::Set { param: "up", index, value } => params.up[index] = value,
        Edit::Set { param: "probe", index, value } => params.probe[index] = value,
        Edit::Set { param: "shift", index, value } => params.shift[index] = value,
        Edit::Set { param: "height", value, .. } => params.height = value,
        Edit::Set { param: "angle", value, .. } => params.angle = value,
        _ => {}
    }
    // The mouse holds the camera that is drawn, and the parameters are those from before the dolly.
    let typed = if params.dollies() { projection::dolly_zoom(new, 1.0 / params.dolly, &mut Silent) } else { new };
    params.target = new.target;
    if new.eye != old.eye {
        params.eye = typed.eye;
    } else if new.target == old.target && new != old {
        (params.fov, params.near, params.far) = (typed.fov, typed.near, typed.far);
    }
}
