//! The clear sky of Preetham, Shirley and Smits, "A Practical Analytic
//! Model for Daylight", SIGGRAPH 1999, whose coefficients these are.
//! Each DVec3 holds one quantity for the chromaticity x, y and for Y.

use std::f64::consts::PI;

use glam::{DVec3, DVec4, Vec3, dvec3, dvec4};

use crate::algo::colorimetry::{srgb_from_xyz, xyz_from_xyy};

/// Perez's A to E are each turbidity × slope + offset.
const SLOPES: [DVec3; 5] = [
    dvec3(-0.0193, -0.0167, 0.1787),
    dvec3(-0.0665, -0.0950, -0.3554),
    dvec3(-0.0004, -0.0079, -0.0227),
    dvec3(-0.0641, -0.0441, 0.1206),
    dvec3(-0.0033, -0.0109, -0.0670),
];
const OFFSETS: [DVec3; 5] = [
    dvec3(-0.2592, -0.2608, -1.4630),
    dvec3(0.0008, 0.0092, 0.4275),
    dvec3(0.2125, 0.2102, 5.3251),
    dvec3(-0.8989, -1.6537, -2.5771),
    dvec3(0.0452, 0.0529, 0.3703),
];

/// Cubics in the sun's angle from the zenith, to go with T², T and 1.
const ZENITH_X: [DVec4; 3] = [
    dvec4(0.00166, -0.00375, 0.00209, 0.0),
    dvec4(-0.02903, 0.06377, -0.03202, 0.00394),
    dvec4(0.11693, -0.21196, 0.06052, 0.25886),
];
const ZENITH_Y: [DVec4; 3] = [
    dvec4(0.00275, -0.00610, 0.00317, 0.0),
    dvec4(-0.04214, 0.08970, -0.04153, 0.00516),
    dvec4(0.15346, -0.26756, 0.06670, 0.26688),
];

pub struct Preetham {
    sun: DVec3,
    turbidity: f64,
    coefficients: [DVec3; 5],
    /// The zenith's x, y and Y, over the Perez function there.
    scale: DVec3,
}

impl Preetham {
    /// `sun` is a unit vector, not below the horizon.
    pub fn new(sun: DVec3, turbidity: f64) -> Self {
        let (t, theta) = (turbidity, sun.y.clamp(0.0, 1.0).acos());
        let powers = dvec4(theta.powi(3), theta.powi(2), theta, 1.0);
        let fit = |[a, b, c]: [DVec4; 3]| (a * t * t + b * t + c).dot(powers);
        let chi = (4.0 / 9.0 - t / 120.0) * (PI - 2.0 * theta);
        let luminance = (4.0453 * t - 4.9710) * chi.tan() - 0.2155 * t + 2.4192;
        let zenith = dvec3(fit(ZENITH_X), fit(ZENITH_Y), luminance);
        let coefficients = std::array::from_fn(|i| SLOPES[i] * t + OFFSETS[i]);
        let scale = zenith / perez(coefficients, 1.0, sun.y);
        Self { sun, turbidity, coefficients, scale }
    }

    /// Below the horizon, the horizon's.
    pub fn xyy(&self, way: DVec3) -> DVec3 {
        self.scale * perez(self.coefficients, way.y, way.dot(self.sun))
    }

    pub fn radiance(&self, way: DVec3) -> Vec3 {
        let xyy = self.xyy(way);
        let rgb = srgb_from_xyz(xyz_from_xyy(xyy.truncate(), xyy.z));
        rgb.max(DVec3::ZERO).as_vec3()
    }

    /// The irradiance of a surface that faces the sun. Of the paper's
    /// losses, this has those to molecules and to haze, and at one
    /// wavelength for each primary, from a sun that is white in space.
    pub fn sunlight(&self) -> Vec3 {
        // The solar illuminance constant.
        const IN_SPACE: f64 = 128.0;
        const MICRONS: DVec3 = dvec3(0.61, 0.55, 0.465);
        let degrees = self.sun.y.clamp(0.0, 1.0).acos().to_degrees();
        let air = 1.0 / (self.sun.y + 0.15 * (93.885 - degrees).powf(-1.253));
        let molecules = 0.008735 * MICRONS.powf(-4.08);
        let haze = (0.04608 * self.turbidity - 0.04586) * MICRONS.powf(-1.3);
        (IN_SPACE * (-air * (molecules + haze)).exp()).as_vec3()
    }
}

/// θ is the angle from the zenith, and γ that from the sun.
fn perez([a, b, c, d, e]: [DVec3; 5], cos_theta: f64, cos_gamma: f64) -> DVec3 {
    let gamma = cos_gamma.clamp(-1.0, 1.0).acos();
    let gradient = 1.0 + a * (b / cos_theta.max(1e-3)).exp();
    let glow = 1.0 + c * (d * gamma).exp() + e * cos_gamma * cos_gamma;
    gradient * glow
}
