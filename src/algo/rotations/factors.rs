//! Scale, shear, and the product of several factors.

use glam::{DMat3, DVec3};

use super::{Event, rows};
use crate::trace::Tracer;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Factor {
    Scale,
    Shear,
    Roll,
    Pitch,
    Yaw,
    Rotation,
}

pub fn scale(by: DVec3) -> DMat3 {
    DMat3::from_diagonal(by)
}

/// x gains `xy` times y and `xz` times z; y gains `yz` times z.
pub fn shear([xy, xz, yz]: [f64; 3]) -> DMat3 {
    rows([[1.0, xy, xz], [0.0, 1.0, yz], [0.0, 0.0, 1.0]])
}

/// One matrix that does what the factors do, first to last.
pub fn compose(factors: &[(Factor, DMat3)], tracer: &mut impl Tracer<Event>) -> DMat3 {
    let mut product = DMat3::IDENTITY;
    for &(factor, matrix) in factors {
        // The point stands on the right, so what comes later
        // goes on the left.
        product = matrix * product;
        tracer.step(Event::Apply { factor, matrix, product });
    }
    product
}
