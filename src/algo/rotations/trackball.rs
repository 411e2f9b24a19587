//! A virtual trackball: a rotation from a drag on the screen.

use glam::{DQuat, DVec2, DVec3};

use super::{Event, quaternion};
use crate::trace::{Silent, Tracer};

/// The turn that keeps the point that was pressed under the
/// pointer. The ball has radius 1, and is seen from +z.
pub fn trackball(press: DVec2, release: DVec2, tracer: &mut impl Tracer<Event>) -> DQuat {
    let a = lift(press);
    tracer.step(Event::Lift { from: press, to: a });
    let b = lift(release);
    tracer.step(Event::Lift { from: release, to: b });

    let normal = a.cross(b);
    let angle = normal.length().atan2(a.dot(b)).to_degrees();
    // Between opposite points of the rim, go over the top.
    let over = a.cross(DVec3::Z).normalize_or(DVec3::Y);
    let axis = if normal.length() > 1e-12 { normal.normalize() } else { over };
    tracer.step(Event::Arc { axis, angle });
    quaternion(axis, angle, &mut Silent)
}

/// The point of the ball under `p`, or the nearest of its rim.
pub fn lift(p: DVec2) -> DVec3 {
    match 1.0 - p.length_squared() {
        zz if zz >= 0.0 => p.extend(zz.sqrt()),
        _ => p.normalize().extend(0.0),
    }
}
