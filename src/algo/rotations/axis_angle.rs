//! Rodrigues' formula: a turn about any axis.

use glam::{DMat3, DVec3};

use super::{Event, sin_cos};
use crate::trace::Tracer;

/// The turn is counter-clockwise, seen from the axis's tip.
pub fn axis_angle(axis: DVec3, angle: f64, tracer: &mut impl Tracer<Event>) -> DMat3 {
    let a = axis.normalize_or(DVec3::Y);
    tracer.step(Event::Axis(a));
    let (sin, cos) = sin_cos(angle);

    // A matrix's columns are where the basis vectors go.
    let mut rotation = DMat3::IDENTITY;
    for (index, v) in DVec3::AXES.into_iter().enumerate() {
        let [along, across, ahead] = parts(v, a);
        let image = along + cos * across + sin * ahead;
        *rotation.col_mut(index) = image;
        tracer.step(Event::Column { index, image });
    }
    rotation
}

/// The part of `v` along the unit axis `a`, the part across it,
/// and where a quarter turn takes the part across.
pub fn parts(v: DVec3, a: DVec3) -> [DVec3; 3] {
    let along = a.dot(v) * a;
    [along, v - along, a.cross(v)]
}
