//! Unit quaternions, and the even way from one to another.

use glam::{DMat3, DQuat, DVec3};

use super::{Event, sin_cos};
use crate::trace::Tracer;

/// It holds half the angle, since it multiplies a vector twice.
pub fn quaternion(axis: DVec3, angle: f64, tracer: &mut impl Tracer<Event>) -> DQuat {
    let (sin, cos) = sin_cos(angle / 2.0);
    let v = sin * axis.normalize_or(DVec3::Y);
    let q = DQuat::from_xyzw(v.x, v.y, v.z, cos);
    tracer.step(Event::Quaternion(q));
    q
}

/// Each column is a basis vector v, turned by q v q*.
pub fn matrix_of(q: DQuat, tracer: &mut impl Tracer<Event>) -> DMat3 {
    let mut rotation = DMat3::IDENTITY;
    for (index, v) in DVec3::AXES.into_iter().enumerate() {
        let v = DQuat::from_vec4(v.extend(0.0));
        let image = (q * v * q.conjugate()).xyz();
        *rotation.col_mut(index) = image;
        tracer.step(Event::Column { index, image });
    }
    rotation
}

/// q1 and −q1 are one rotation. This is the one nearer to q0.
pub fn shorter_way(q0: DQuat, q1: DQuat, tracer: &mut impl Tracer<Event>) -> DQuat {
    let dot = q0.dot(q1);
    let end = if dot < 0.0 { -q1 } else { q1 };
    tracer.step(Event::Sign { dot, end });
    end
}

/// The point a share `t` along the great arc from q0 to q1.
pub fn slerp(q0: DQuat, q1: DQuat, t: f64, tracer: &mut impl Tracer<Event>) -> DQuat {
    // This is acos(q0 · q1), but keeps its digits near 0.
    let omega = 2.0 * (q0 - q1).length().atan2((q0 + q1).length());
    let weights = if omega.sin() > 1e-7 {
        [1.0 - t, t].map(|share| (share * omega).sin() / omega.sin())
    } else {
        // The ends are the same rotation: there is no arc.
        [1.0 - t, t * q0.dot(q1).signum()]
    };
    let q = (q0 * weights[0] + q1 * weights[1]).normalize();
    let omega = omega.to_degrees();
    tracer.step(Event::Blend { omega, weights, q });
    q
}
