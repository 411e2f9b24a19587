//! Linear maps of space: four ways to say a rotation, scale and
//! shear, and what they all do to normals.

mod axis_angle;
mod euler;
mod factors;
mod normals;
mod quaternion;
#[cfg(test)]
mod tests;
mod trackball;

pub use axis_angle::{axis_angle, parts};
pub use euler::{Euler, euler};
pub use factors::{Factor, compose, scale, shear};
pub use normals::{cofactors, normal_matrix};
pub use quaternion::{matrix_of, quaternion, shorter_way, slerp};
pub use trackball::{lift, trackball};

use glam::{DMat3, DQuat, DVec2, DVec3};

/// Angles are in degrees.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// Three angles have become three factors.
    Angles,
    /// The axis has been given unit length.
    Axis(DVec3),
    /// Where a rotation takes a basis vector.
    Column {
        index: usize,
        image: DVec3,
    },
    Quaternion(DQuat),
    /// Which of q and −q will stand for the end.
    Sign {
        dot: f64,
        end: DQuat,
    },
    Blend {
        omega: f64,
        weights: [f64; 2],
        q: DQuat,
    },
    /// A point of the screen, and its place on the ball.
    Lift {
        from: DVec2,
        to: DVec3,
    },
    Arc {
        axis: DVec3,
        angle: f64,
    },
    /// One more factor has been multiplied in.
    Apply {
        factor: Factor,
        matrix: DMat3,
        product: DMat3,
    },
    /// The matrix for normals has been found.
    Normals,
}

/// Sine and cosine of degrees, exact at the quarter turns.
pub fn sin_cos(degrees: f64) -> (f64, f64) {
    let (sin, cos) = (degrees % 360.0).to_radians().sin_cos();
    if degrees % 90.0 == 0.0 { (sin.round(), cos.round()) } else { (sin, cos) }
}

/// A matrix as it is written on paper. glam lists columns.
fn rows(rows: [[f64; 3]; 3]) -> DMat3 {
    DMat3::from_cols_array_2d(&rows).transpose()
}
