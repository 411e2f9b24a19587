//! The matrix of each kind of transform.

use glam::{DMat3, DVec2};

/// Angles are in degrees, counter-clockwise.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Transform {
    Translate(DVec2),
    Rotate(f64),
    RotateAbout(f64, DVec2),
    Scale(DVec2),
    /// How much x gains for each y, and y for each x.
    Shear(DVec2),
    /// In the line through the origin at this angle.
    Reflect(f64),
    Matrix([[f64; 3]; 2]),
}

impl Transform {
    pub fn matrix(self) -> DMat3 {
        match self {
            Self::Translate(t) => rows([[1.0, 0.0, t.x], [0.0, 1.0, t.y]]),
            Self::Scale(s) => rows([[s.x, 0.0, 0.0], [0.0, s.y, 0.0]]),
            Self::Shear(h) => rows([[1.0, h.x, 0.0], [h.y, 1.0, 0.0]]),
            Self::Rotate(angle) => {
                let (sin, cos) = sin_cos(angle);
                rows([[cos, -sin, 0.0], [sin, cos, 0.0]])
            }
            // From the right: bring the pivot to the origin,
            // turn there, and carry it back.
            Self::RotateAbout(angle, pivot) => {
                Self::Translate(pivot).matrix() * Self::Rotate(angle).matrix() * Self::Translate(-pivot).matrix()
            }
            Self::Reflect(angle) => {
                let (sin, cos) = sin_cos(2.0 * angle);
                rows([[cos, sin, 0.0], [sin, -cos, 0.0]])
            }
            Self::Matrix(top) => rows(top),
        }
    }
}

/// The last row of an affine map is always 0 0 1, so that
/// points stay points and directions stay directions.
fn rows([x, y]: [[f64; 3]; 2]) -> DMat3 {
    DMat3::from_cols_array_2d(&[x, y, [0.0, 0.0, 1.0]]).transpose()
}

/// Exact at right angles, where the rounding of π would
/// leave 6e-17 in place of 0.
fn sin_cos(degrees: f64) -> (f64, f64) {
    let (sin, cos) = (degrees % 360.0).to_radians().sin_cos();
    if degrees % 90.0 == 0.0 { (sin.round(), cos.round()) } else { (sin, cos) }
}
