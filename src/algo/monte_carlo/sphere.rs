//! Directions over a surface whose normal is +y.
//! Densities are per steradian.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use glam::{DVec2, DVec3, dvec3};

/// The directions within an angle of an axis.
#[derive(Clone, Copy, Debug)]
pub struct Cap {
    pub axis: DVec3,
    across: (DVec3, DVec3),
    angle: f64,
    cosine: f64,
}

impl Cap {
    /// `axis` has unit length; `angle` is in radians, at most π/2.
    pub fn new(axis: DVec3, angle: f64) -> Self {
        let across = axis.any_orthonormal_pair();
        Self { axis, across, angle, cosine: angle.cos() }
    }

    pub fn hemisphere() -> Self {
        Self::new(DVec3::Y, FRAC_PI_2)
    }

    /// Its area on the unit sphere.
    pub fn solid_angle(&self) -> f64 {
        TAU * (1.0 - self.cosine)
    }

    /// Slices of a sphere that are equally thick have equal areas,
    /// so it is cos θ that must be spread evenly.
    pub fn uniform(&self, u: DVec2) -> (DVec3, f64) {
        let cos_theta = 1.0 - u.x * (1.0 - self.cosine);
        (self.direction(cos_theta, u.y), 1.0 / self.solid_angle())
    }

    /// A mistake: the small rings near the axis get as many samples
    /// as the large ones, so the density is not what it claims.
    pub fn uniform_angles(&self, u: DVec2) -> (DVec3, f64) {
        let cos_theta = (u.x * self.angle).cos();
        (self.direction(cos_theta, u.y), 1.0 / self.solid_angle())
    }

    fn direction(&self, cos_theta: f64, turns: f64) -> DVec3 {
        let sin_theta = (1.0 - cos_theta * cos_theta).sqrt();
        let (sin, cos) = (TAU * turns).sin_cos();
        let outwards = cos * self.across.0 + sin * self.across.1;
        cos_theta * self.axis + sin_theta * outwards
    }

    /// What the surface gets from a direction, if the cap glows with
    /// radiance 1 and all else is dark.
    pub fn light_from(&self, direction: DVec3) -> f64 {
        let is_inside = direction.dot(self.axis) >= self.cosine;
        if is_inside { direction.y.max(0.0) } else { 0.0 }
    }

    /// The integral of [`Self::light_from`]: the area of the shadow
    /// that the cap above the horizon casts straight down.
    pub fn irradiance(&self) -> f64 {
        let (sine, up) = (self.angle.sin(), self.axis.y);
        if up.abs() >= sine {
            return PI * sine * sine * up.max(0.0);
        }
        // The horizon cuts it: a part of an ellipse, and of the disc.
        let level = (1.0 - up * up).sqrt();
        let half_chord = (sine * sine - up * up).sqrt();
        let ellipse = half_chord.atan2(-self.cosine * up);
        let disc = (self.cosine / level).min(1.0).acos();
        sine * sine * up * ellipse + disc - self.cosine * half_chord
    }
}

/// An even point of the unit disc, lifted straight up to the
/// hemisphere. That makes its density cos θ / π.
pub fn cosine_weighted(u: DVec2) -> (DVec3, f64) {
    let disc = u.x.sqrt() * DVec2::from_angle(TAU * u.y);
    let cos_theta = (1.0 - u.x).max(f64::EPSILON).sqrt();
    (dvec3(disc.x, cos_theta, disc.y), cos_theta / PI)
}
