//! Ray casting: the z-buffer's two loops, the other way round.

use std::ops::Range;

use glam::DVec3;

use super::Event;
use crate::trace::Tracer;

/// A triangle, with what all the rays from the eye have in common.
#[derive(Clone, Copy, Debug)]
pub struct Target {
    triangle: usize,
    /// The normals of the planes through the eye and each edge.
    sides: [DVec3; 3],
    volume: f64,
}

impl Target {
    pub fn new(triangle: usize, [a, b, c]: [DVec3; 3]) -> Self {
        let volume = a.dot(b.cross(c));
        // Either winding will do: the normals are turned inwards.
        let sides = [b.cross(c), c.cross(a), a.cross(b)];
        let sides = sides.map(|side| side * volume.signum());
        Self { triangle, sides, volume: volume.abs() }
    }

    /// The t at which t · ray is in the triangle.
    #[inline]
    fn hit(&self, ray: DVec3) -> Option<f64> {
        let [u, v, w] = self.sides.map(|side| side.dot(ray));
        let is_inside = u >= 0.0 && v >= 0.0 && w >= 0.0;
        is_inside.then(|| self.volume / (u + v + w))
    }
}

/// The first triangle that the ray meets within `reach`, and where.
/// A ray whose z is −1 makes t the depth in front of the eye.
#[inline]
pub fn cast(
    ray: DVec3,
    targets: &[Target],
    reach: Range<f64>,
    tracer: &mut impl Tracer<Event>,
) -> Option<(usize, f64)> {
    let (mut nearest, mut item) = (reach.end, None);
    tracer.step(Event::Clear { nearest });
    for target @ &Target { triangle, .. } in targets {
        let depth = target.hit(ray).filter(|t| reach.contains(t));
        let wins = depth.is_some_and(|t| t < nearest);
        tracer.step(Event::Offer { triangle, depth, nearest, wins });
        if let (Some(t), true) = (depth, wins) {
            (nearest, item) = (t, Some((triangle, t)));
        }
    }
    tracer.step(Event::Done);
    item
}
