//! Colour spaces: XYZ, chromaticity, and the RGB of any three primaries.

use std::sync::LazyLock;

use glam::{DMat3, DVec2, DVec3, dvec2, dvec3};

/// The chromaticities of sRGB's red, green and blue, and of its white.
pub const SRGB: [DVec2; 3] = [dvec2(0.64, 0.33), dvec2(0.3, 0.6), dvec2(0.15, 0.06)];
pub const WHITE: DVec2 = dvec2(0.3127, 0.329);

/// The colour with chromaticity (x, y) and luminance Y.
pub fn xyz_from_xyy(xy: DVec2, luminance: f64) -> DVec3 {
    if xy.y <= 0.0 {
        return DVec3::ZERO;
    }
    with_z(xy) * luminance / xy.y
}

fn with_z(xy: DVec2) -> DVec3 {
    dvec3(xy.x, xy.y, 1.0 - xy.x - xy.y)
}

/// The matrix from a display's linear RGB to XYZ. Its columns are the
/// primaries, each so strong that together they make white with Y = 1.
pub fn xyz_from_rgb(primaries: [DVec2; 3]) -> DMat3 {
    let [r, g, b] = primaries.map(with_z);
    let directions = DMat3::from_cols(r, g, b);
    let strengths = directions.inverse() * xyz_from_xyy(WHITE, 1.0);
    directions * DMat3::from_diagonal(strengths)
}

/// Linear sRGB. A colour outside the gamut has a negative part.
pub fn srgb_from_xyz(xyz: DVec3) -> DVec3 {
    static MATRIX: LazyLock<DMat3> = LazyLock::new(|| xyz_from_rgb(SRGB).inverse());
    *MATRIX * xyz
}

/// What is left of a colour without its brightness. Black has none.
pub fn chromaticity(xyz: DVec3) -> Option<DVec2> {
    let sum = xyz.element_sum();
    (sum > 1e-12).then(|| xyz.truncate() / sum)
}

/// Hue in degrees, saturation and value, of encoded RGB from 0 to 1.
pub fn hsv_from_rgb(rgb: DVec3) -> DVec3 {
    let value = rgb.max_element();
    let chroma = value - rgb.min_element();
    if chroma <= 0.0 {
        return dvec3(0.0, 0.0, value);
    }
    let sixths = match rgb.max_position() {
        0 => (rgb.y - rgb.z) / chroma,
        1 => (rgb.z - rgb.x) / chroma + 2.0,
        _ => (rgb.x - rgb.y) / chroma + 4.0,
    };
    dvec3(60.0 * sixths.rem_euclid(6.0), chroma / value, value)
}

/// Each channel is full within 60° of its own hue, and gone by 120°.
pub fn rgb_from_hsv(hsv: DVec3) -> DVec3 {
    dvec3(0.0, 120.0, 240.0).map(|own| {
        let away = ((hsv.x - own + 180.0).rem_euclid(360.0) - 180.0).abs();
        hsv.z * (1.0 - hsv.y * (away / 60.0 - 1.0).clamp(0.0, 1.0))
    })
}
