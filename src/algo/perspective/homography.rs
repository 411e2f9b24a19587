//! The 3 × 3 matrix that takes (u, v, 1) on a flat square
//! to (x·w, y·w, w) on the screen.

use glam::{DMat2, DMat3, DVec2, dvec2, dvec3};

/// The corners of the texture, counter-clockwise.
pub const SQUARE: [DVec2; 4] = [dvec2(0.0, 0.0), dvec2(1.0, 0.0), dvec2(1.0, 1.0), dvec2(0.0, 1.0)];

/// For a square of side 2 that leans back by `tilt` degrees.
/// `focal` is the distance from the eye to the screen, in pixels.
pub fn tilted(tilt: f64, distance: f64, focal: f64, center: DVec2) -> DMat3 {
    // Here the third coordinate is depth, which is w.
    let (sin, cos) = tilt.to_radians().sin_cos();
    let (across, up) = (dvec3(1.0, 0.0, 0.0), dvec3(0.0, cos, sin));
    let corner = dvec3(0.0, 0.0, distance) - across - up;
    let plane = DMat3::from_cols(2.0 * across, 2.0 * up, corner);
    let lens = DMat3::from_scale_angle_translation(DVec2::splat(focal), 0.0, center);
    lens * plane
}

/// For a square whose corners are seen at these points, with
/// w = 1 at the first. There is none if three are in line.
pub fn homography(corners: [DVec2; 4]) -> Option<DMat3> {
    let [a, b, c, d] = corners;
    let turn = |i: usize| (corners[(i + 1) % 4] - corners[i]).perp_dot(corners[(i + 2) % 4] - corners[i]);
    if (0..4).any(|i| turn(i).abs() < 1e-9) {
        return None;
    }
    // In space the diagonals share their midpoint, so
    // wa·a + wc·c = wb·b + wd·d, and wa + wc = wb + wd.
    let [wb, wd] = (DMat2::from_cols(b - c, d - c).inverse() * (a - c)).to_array();
    let [a, b, d] = [a.extend(1.0), wb * b.extend(1.0), wd * d.extend(1.0)];
    Some(DMat3::from_cols(b - a, d - a, a))
}
