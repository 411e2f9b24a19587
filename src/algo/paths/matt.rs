//! How a matt surface scatters: with density cos θ / π about its normal.
//!
//! A smoothed normal leans, so a sliver of that lobe lies under the real
//! face. The sliver is folded back up, or each bounce would lose light.

use std::f32::consts::FRAC_1_PI;

use glam::{Vec2, Vec3};

use crate::algo::rays::{Surface, cosine_direction};

pub fn scatter(surface: &Surface, u: Vec2) -> Vec3 {
    let direction = cosine_direction(surface.normal, u);
    let under = direction.dot(surface.geometric).min(0.0);
    direction - 2.0 * under * surface.geometric
}

/// How likely `scatter` is to choose a direction, per steradian. Times
/// the albedo, it is also the BRDF times the cosine.
pub fn density(surface: &Surface, direction: Vec3) -> f32 {
    if direction.dot(surface.geometric) <= 0.0 {
        return 0.0;
    }
    let cos = |way: Vec3| way.dot(surface.normal).max(0.0);
    (cos(direction) + cos(direction.reflect(surface.geometric))) * FRAC_1_PI
}
