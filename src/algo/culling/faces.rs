//! Back faces. On a closed object, a face that is turned
//! away from the eye is always behind one that is not.

use glam::DVec3;

use super::{Event, Piece};
use crate::trace::Tracer;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Face {
    /// It points outwards. Only a sign is wanted, so its
    /// length does not matter.
    pub normal: DVec3,
    /// Any point of the face will do.
    pub point: DVec3,
}

/// Positive if the eye is on the outer side of the face.
pub fn facing(face: Face, eye: DVec3) -> f64 {
    face.normal.dot(eye - face.point)
}

/// The faces that are turned towards the eye.
pub fn front(piece: usize, of: &Piece, facing: impl Fn(Face) -> f64, tracer: &mut impl Tracer<Event>) -> Vec<usize> {
    let mut kept = Vec::new();
    for (face, &Face { normal, point }) in of.faces.iter().enumerate() {
        let point = of.sphere.center + of.sphere.radius * point;
        let facing = facing(Face { normal, point });
        tracer.step(Event::Face { piece, face, facing });
        // A face seen edge on covers no pixels.
        if facing > 0.0 {
            kept.push(face);
        }
    }
    kept
}

/// A mistake: one direction to the eye serves every face.
/// That is right only in a parallel projection.
pub fn facing_the_screen(face: Face, backward: DVec3) -> f64 {
    face.normal.dot(backward)
}
