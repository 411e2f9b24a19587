//! Ray casting: one ray for each pixel, and the first thing it meets.
//!
//! Put p(t) = o + t·d into a surface's equation, and solve for t.

mod shapes;
mod solids;
#[cfg(test)]
mod tests;

use glam::{DVec2, DVec3};

pub use shapes::{Shape, Test};
pub use solids::{Node, Operation, Root, World};

use super::camera::Camera;
use crate::trace::Tracer;

/// The direction has length 1, so t is a distance.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ray {
    pub origin: DVec3,
    pub direction: DVec3,
}

impl Ray {
    pub fn new(origin: DVec3, way: DVec3) -> Self {
        Self { origin, direction: way.normalize_or(DVec3::NEG_Z) }
    }

    pub fn at(self, t: f64) -> DVec3 {
        self.origin + t * self.direction
    }
}

/// What is the same for all of a camera's rays.
pub struct Screen {
    eye: DVec3,
    forward: DVec3,
    /// Half the picture's width and height, one unit from the eye.
    right: DVec3,
    up: DVec3,
    distance: f64,
}

impl Screen {
    pub fn new(camera: &Camera) -> Self {
        let [right, up, back] = camera.basis();
        let half = (camera.fov.to_radians() / 2.0).tan();
        Self {
            eye: camera.eye,
            forward: -back,
            right: right * half * camera.aspect,
            up: up * half,
            distance: camera.eye.distance(camera.target),
        }
    }

    /// One origin and many directions. `at` runs from −1 to 1.
    pub fn perspective(&self, at: DVec2) -> Ray {
        let aside = at.x * self.right + at.y * self.up;
        Ray::new(self.eye, self.forward + aside)
    }

    /// One direction and many origins, spread so that things at the
    /// target are as large as they are in perspective.
    pub fn parallel(&self, at: DVec2) -> Ray {
        let aside = at.x * self.right + at.y * self.up;
        let origin = self.eye + self.distance * aside;
        Ray { origin, direction: self.forward }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    Cast,
    /// The shape at this node was tested.
    Tested(usize, Test),
    /// The intervals of this node's children were merged.
    Combined(usize),
    /// This node is empty, whatever its right child holds.
    Skipped(usize),
    Chosen,
}

/// How a hit is picked from the roots.
#[derive(Clone, Copy)]
pub struct Rule {
    /// Only a greater t counts. It should be 0.
    pub least: f64,
    /// Whether the first object to be hit ends the search. It should not.
    pub stops_early: bool,
}

pub fn cast(world: &World, ray: Ray, rule: Rule, tracer: &mut impl Tracer<Event>) -> Option<Root> {
    tracer.step(Event::Cast);
    let (mut nearest, mut far) = (None, f64::INFINITY);
    for &object in &world.objects {
        for root in world.roots(object, ray, tracer) {
            if rule.least < root.t && root.t < far {
                (nearest, far) = (Some(root), root.t);
            }
        }
        if rule.stops_early && nearest.is_some() {
            break;
        }
    }
    tracer.step(Event::Chosen);
    nearest
}

/// A wall that was cut by a shape, or is seen from within, faces the
/// opposite way to that shape's own normal.
pub fn facing(normal: DVec3, ray: Ray) -> DVec3 {
    if normal.dot(ray.direction) > 0.0 { -normal } else { normal }
}
