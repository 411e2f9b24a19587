//! Shading: where on a triangle the light is worked out, and what is
//! made of it. Colours are linear light.

mod normals;
mod styles;
#[cfg(test)]
mod tests;

use glam::Vec3;

use super::lighting::{Finish, ambient, phong, unit};
use crate::trace::Tracer;
pub use normals::{face_normal, shared_normals};
pub use styles::{LAYERS, gooch, hatching, toon};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Vertex {
    pub position: Vec3,
    pub normal: Vec3,
}

/// One paint, under one distant light, seen from one place.
#[derive(Clone, Copy, Debug)]
pub struct Setting {
    pub finish: Finish,
    /// Towards the light, of unit length.
    pub l: Vec3,
    pub light: Vec3,
    pub eye: Vec3,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    Fetched,
    Face(Vertex),
    Corner { index: usize, color: Vec3 },
    Blended(Vec3),
    Mixed(Vec3),
    Normalized(Vec3),
    Lit(Vec3),
    Band { band: u32, is_outline: bool },
    Warmth(f32),
    Layers(usize),
    Done,
}

impl Setting {
    /// v, the way to the eye.
    #[inline(always)]
    pub fn view(&self, at: Vertex) -> Vec3 {
        unit(self.eye - at.position)
    }

    /// One evaluation of the lighting.
    #[inline(always)]
    pub fn lit(&self, at: Vertex) -> Vec3 {
        let (n, v) = (at.normal, self.view(at));
        self.finish.diffuse * ambient(n) + self.light * phong(self.finish, n, self.l, v)
    }
}

/// Flat shading lights the centre, with the triangle's own normal.
pub fn flat(setting: &Setting, corners: [Vertex; 3], tracer: &mut impl Tracer<Event>) -> Vec3 {
    let [a, b, c] = corners.map(|corner| corner.position);
    let normal = face_normal([a, b, c]);
    let center = Vertex { position: (a + b + c) / 3.0, normal };
    tracer.step(Event::Face(center));
    let color = setting.lit(center);
    tracer.step(Event::Lit(color));
    color
}

/// Gouraud shading lights the corners, and mixes their colours.
pub fn gouraud(setting: &Setting, corners: [Vertex; 3], weights: Vec3, tracer: &mut impl Tracer<Event>) -> Vec3 {
    let colors = [0, 1, 2].map(|index| {
        let color = setting.lit(corners[index]);
        tracer.step(Event::Corner { index, color });
        color
    });
    let color = mix(colors, weights);
    tracer.step(Event::Blended(color));
    color
}

/// The other styles mix the corners first, and light the result.
/// `normalize` should be [`unit`].
#[inline(always)]
pub fn interpolate(
    corners: [Vertex; 3],
    weights: Vec3,
    normalize: impl Fn(Vec3) -> Vec3,
    tracer: &mut impl Tracer<Event>,
) -> Vertex {
    let position = mix(corners.map(|corner| corner.position), weights);
    let mixed = mix(corners.map(|corner| corner.normal), weights);
    tracer.step(Event::Mixed(mixed));
    // A mix of unit vectors cuts the corner, and comes out short.
    let normal = normalize(mixed);
    tracer.step(Event::Normalized(normal));
    Vertex { position, normal }
}

/// Phong shading lights the interpolated point.
#[inline(always)]
pub fn per_pixel(setting: &Setting, at: Vertex, tracer: &mut impl Tracer<Event>) -> Vec3 {
    let color = setting.lit(at);
    tracer.step(Event::Lit(color));
    color
}

/// Follows one pixel: `shade` is one of the styles.
pub fn follow<T: Tracer<Event>>(
    corners: Option<[Vertex; 3]>,
    shade: impl Fn([Vertex; 3], &mut T) -> Vec3,
    tracer: &mut T,
) -> Option<Vec3> {
    let color = corners.map(|corners| {
        tracer.step(Event::Fetched);
        shade(corners, tracer)
    });
    // Every other pixel is shaded in the same way.
    tracer.step(Event::Done);
    color
}

#[inline(always)]
pub fn mix([a, b, c]: [Vec3; 3], weights: Vec3) -> Vec3 {
    weights.x * a + weights.y * b + weights.z * c
}
