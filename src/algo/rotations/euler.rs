//! Euler angles: any rotation as three turns about the axes.

use glam::{DMat3, DVec3};

use super::{Event, Factor, rows, sin_cos};
use crate::trace::Tracer;

/// Degrees about y, x and z.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Euler {
    pub yaw: f64,
    pub pitch: f64,
    pub roll: f64,
}

/// The factors of Ry(yaw) Rx(pitch) Rz(roll), as they act:
/// the rightmost first.
pub fn euler(angles: Euler, tracer: &mut impl Tracer<Event>) -> Vec<(Factor, DMat3)> {
    let roll = (Factor::Roll, about_z(angles.roll));
    let pitch = (Factor::Pitch, about_x(angles.pitch));
    let yaw = (Factor::Yaw, about_y(angles.yaw));
    tracer.step(Event::Angles);
    vec![roll, pitch, yaw]
}

fn about_x(angle: f64) -> DMat3 {
    let (s, c) = sin_cos(angle);
    rows([[1.0, 0.0, 0.0], [0.0, c, -s], [0.0, s, c]])
}

/// The signs look swapped, since this turn takes z towards x.
fn about_y(angle: f64) -> DMat3 {
    let (s, c) = sin_cos(angle);
    rows([[c, 0.0, s], [0.0, 1.0, 0.0], [-s, 0.0, c]])
}

fn about_z(angle: f64) -> DMat3 {
    let (s, c) = sin_cos(angle);
    rows([[c, -s, 0.0], [s, c, 0.0], [0.0, 0.0, 1.0]])
}

impl Euler {
    /// The frames in which the gimbals for yaw, pitch and roll
    /// turn. Each is carried by those outside it.
    pub fn mounts(self) -> [DMat3; 3] {
        let outer = about_y(self.yaw);
        [DMat3::IDENTITY, outer, outer * about_x(self.pitch)]
    }

    /// Whether roll's axis lies along yaw's.
    pub fn is_locked(self) -> bool {
        sin_cos(self.pitch).1.abs() < 1e-9
    }

    /// The angles of a rotation, with pitch from −90 to 90.
    pub fn of(rotation: DMat3) -> Self {
        let DMat3 { x_axis, y_axis, z_axis } = rotation;
        let angle = |sin: f64, cos| sin.atan2(cos).to_degrees();
        let DVec3 { x, y, z } = z_axis;
        let pitch = angle(-y, x.hypot(z));
        if x.hypot(z) < 1e-9 {
            // Locked: yaw can do the work of both.
            let yaw = angle(-x_axis.z, x_axis.x);
            return Self { yaw, pitch, roll: 0.0 };
        }
        let roll = angle(x_axis.y, y_axis.y);
        Self { yaw: angle(x, z), pitch, roll }
    }
}
