//! The singular value decomposition: every affine map is a
//! rotation, a scale along the axes, another rotation, and
//! a translation.

use glam::{DMat3, DVec2, Vec3Swizzles, dvec2};

use super::{Event, Transform};
use crate::trace::Tracer;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Decomposition {
    /// In degrees, from −90 to 90.
    pub first: f64,
    /// The greatest stretch, then the least, which is
    /// negative if the map mirrors.
    pub scale: DVec2,
    pub second: f64,
    pub shift: DVec2,
}

pub fn decompose(m: DMat3, tracer: &mut impl Tracer<Event>) -> Decomposition {
    let (a, b) = (m.x_axis.x, m.y_axis.x);
    let (c, d) = (m.x_axis.y, m.y_axis.y);

    // A 2 × 2 matrix is the sum of a scaled rotation and a
    // scaled reflection. Each is known by its first column.
    let turn = dvec2(a + d, c - b) / 2.0;
    let mirror = dvec2(a - d, c + b) / 2.0;

    // The stretch is greatest in the direction that both
    // send the same way, and least where they are opposed.
    let [p, q] = [turn, mirror].map(|v| v.x.hypot(v.y));
    let scale = dvec2(p + q, p - q);

    // If either is missing, all directions stretch alike,
    // and no first rotation is needed.
    let alike = p.min(q) <= 1e-14 * (p + q);
    let between = if alike { 0.0 } else { mirror.perp_dot(turn).atan2(mirror.dot(turn)) };
    let first = between / 2.0;
    let second = if p >= q { turn.to_angle() - first } else { mirror.to_angle() + first };

    tracer.step(Event::Split);
    Decomposition {
        first: first.to_degrees(),
        scale,
        second: second.sin().atan2(second.cos()).to_degrees(),
        shift: m.z_axis.xy(),
    }
}

impl Decomposition {
    /// In the order in which they act.
    pub fn transforms(self) -> Vec<Transform> {
        use Transform::*;
        vec![Rotate(self.first), Scale(self.scale), Rotate(self.second), Translate(self.shift)]
    }
}
