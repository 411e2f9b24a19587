//! A surface of revolution: a profile turned about the y axis.

use glam::{DQuat, DVec3};

use super::{Event, Sample};
use crate::algo::curves::{Weighted, de_casteljau};
use crate::trace::{Silent, Tracer};

#[derive(Clone, Debug)]
pub struct Revolution {
    /// The control points of a Bézier curve, as (radius, height).
    pub profile: Vec<Weighted>,
    /// How far it turns, in degrees.
    pub angle: f64,
}

impl Revolution {
    pub fn at(&self, u: f64, v: f64, tracer: &mut impl Tracer<Event>) -> Sample {
        let ladder = de_casteljau(&self.profile, v, &mut Silent);
        let c = ladder.point().at;
        tracer.step(Event::Flat(c));
        // A whole turn must end exactly where it began, or leave a slit.
        let turn = DQuat::from_rotation_y((u * self.angle % 360.0).to_radians());
        let outward = turn * DVec3::X;
        let point = c.x * outward + c.y * DVec3::Y;
        tracer.step(Event::Point(point));
        let du = self.angle.to_radians() * DVec3::Y.cross(point);
        tracer.step(Event::AlongU(du));
        let slope = ladder.tangent();
        let dv = slope.x * outward + slope.y * DVec3::Y;
        tracer.step(Event::AlongV(dv));
        Sample { point, du, dv }
    }
}
