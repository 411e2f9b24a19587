//! Local lighting: what a surface sends to the eye, from one light.
//!
//! n is the normal, l the way to the light and v the way to the eye.
//! All are of unit length and point away from the surface. Colours
//! are linear light. Everything is inlined, plain arithmetic, so that
//! a shader can do it for eight pixels at once.

mod lanes;
mod light;
pub mod terms;
#[cfg(test)]
mod tests;

use glam::{Vec3, vec3};

use crate::mesh::Material;
pub use lanes::{positive, power, unit};
pub use light::Light;

/// How a surface answers light.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Finish {
    pub diffuse: Vec3,
    pub specular: Vec3,
    /// The exponent: the greater, the smaller the highlight.
    pub shininess: f32,
}

impl From<&Material> for Finish {
    fn from(material: &Material) -> Self {
        let Material { diffuse, specular, shininess, .. } = *material;
        Self { diffuse, specular, shininess }
    }
}

/// Lambert's law: a slanting beam is spread over more surface.
#[inline(always)]
pub fn lambert(n: Vec3, l: Vec3) -> f32 {
    positive(n.dot(l))
}

/// r, the way that a mirror would send the light.
#[inline(always)]
pub fn mirrored(n: Vec3, l: Vec3) -> Vec3 {
    2.0 * n.dot(l) * n - l
}

/// h, the normal of a mirror that would send the light to the eye.
#[inline(always)]
pub fn halfway(l: Vec3, v: Vec3) -> Vec3 {
    unit(l + v)
}

/// A light behind the surface makes no highlight.
#[inline(always)]
pub fn highlight(n_l: f32, cosine: f32, shininess: f32) -> f32 {
    power(if n_l > 0.0 { cosine } else { 0.0 }, shininess)
}

/// Diffuse and specular light, under a light of strength 1.
#[inline(always)]
pub fn phong(finish: Finish, n: Vec3, l: Vec3, v: Vec3) -> Vec3 {
    let gloss = highlight(n.dot(l), mirrored(n, l).dot(v), finish.shininess);
    finish.diffuse * lambert(n, l) + finish.specular * gloss
}

/// As [`phong`], with n·h in place of r·v.
#[inline(always)]
pub fn blinn_phong(finish: Finish, n: Vec3, l: Vec3, v: Vec3) -> Vec3 {
    let gloss = highlight(n.dot(l), n.dot(halfway(l, v)), finish.shininess);
    finish.diffuse * lambert(n, l) + finish.specular * gloss
}

/// Stands in for light that has bounced: a soft sky above and warm
/// ground below. Multiply it by the diffuse colour.
#[inline(always)]
pub fn ambient(n: Vec3) -> Vec3 {
    let (ground, sky) = (vec3(0.13, 0.105, 0.085), vec3(0.2, 0.23, 0.29));
    ground + (sky - ground) * (0.5 + 0.5 * n.y)
}
