//! A billboard is a flat picture that is turned to be seen. Each
//! kind gives the unit vectors of the picture's right and up.

use glam::DVec3;

/// Faces the eye, with its top as near to `up` as that allows.
pub fn viewpoint(to_eye: DVec3, up: DVec3) -> [DVec3; 2] {
    let right = up.cross(to_eye).normalize_or(DVec3::X);
    [right, to_eye.cross(right).normalize_or(up)]
}

/// Keeps its top along the unit `axis`, and turns about that alone.
pub fn axial(to_eye: DVec3, axis: DVec3) -> [DVec3; 2] {
    [axis.cross(to_eye).normalize_or(DVec3::X), axis]
}
