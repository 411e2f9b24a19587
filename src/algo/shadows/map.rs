//! Shadow textures and shadow maps: pictures taken from the light.

use glam::{IVec2, Mat4, Vec2, Vec3, Vec3Swizzles, ivec2};

use super::Event;
use crate::algo::camera::Camera;
use crate::trace::Tracer;

/// For each texel, the depth of the first thing that the light meets.
pub struct ShadowMap {
    pub size: i32,
    /// Along the light's axis, row by row. Empty texels hold `far`.
    pub depths: Vec<f32>,
    pub far: f32,
    clip_from_world: Mat4,
}

/// A point as the light sees it.
#[derive(Clone, Copy, Debug)]
pub struct Seen {
    /// From −1 to 1 across the map.
    pub device: Vec2,
    pub texel: IVec2,
    pub depth: f32,
}

impl ShadowMap {
    /// Takes the z-buffer of a picture drawn from the light, and
    /// undoes its 1/z, so that a bias is a length.
    pub fn new(light: &Camera, size: i32, mut depths: Vec<f32>, tracer: &mut impl Tracer<Event>) -> Self {
        let (near, far) = (light.near as f32, light.far as f32);
        for z in &mut depths {
            let linear = near * far / (near + (1.0 - *z) * (far - near));
            *z = if *z < 1.0 { linear } else { far };
        }
        tracer.step(Event::Captured);
        let clip_from_world = light.clip_from_world().as_mat4();
        Self { size, depths, far, clip_from_world }
    }

    #[inline]
    pub fn project(&self, p: Vec3, tracer: &mut impl Tracer<Event>) -> Seen {
        let clip = self.clip_from_world * p.extend(1.0);
        // What is behind the light, or far off the map, is just off it.
        let off = Vec2::splat(9.0);
        let device = if clip.w > 1e-6 { clip.truncate().xy() / clip.w } else { off };
        let device = device.clamp(-off, off);
        let texel = ((device + 1.0) / 2.0 * self.size as f32).floor();
        tracer.step(Event::Projected);
        Seen { device, texel: texel.as_ivec2(), depth: clip.w.min(self.far) }
    }

    /// Nothing is known beyond the map, so nothing casts a shadow there.
    #[inline]
    pub fn stored(&self, IVec2 { x, y }: IVec2) -> f32 {
        let inside = (0..self.size).contains(&x) && (0..self.size).contains(&y);
        if inside { self.depths[(y * self.size + x) as usize] } else { self.far }
    }

    /// The square of texels that reaches `radius` each way.
    #[inline]
    pub fn around(&self, texel: IVec2, radius: i32) -> impl Iterator<Item = f32> {
        let span = move || -radius..radius + 1;
        span().flat_map(move |y| span().map(move |x| self.stored(texel + ivec2(x, y))))
    }

    /// A shadow texture knows only whether a texel is covered.
    #[inline]
    pub fn mask(&self, p: Seen, tracer: &mut impl Tracer<Event>) -> f32 {
        let is_covered = self.stored(p.texel) < self.far;
        tracer.step(Event::Masked { is_covered });
        if is_covered { 0.0 } else { 1.0 }
    }

    /// Percentage-closer filtering: compare first, and then average.
    /// With a radius of 0 it is the plain shadow map.
    #[inline]
    pub fn percentage_closer(&self, p: Seen, bias: f32, radius: i32, tracer: &mut impl Tracer<Event>) -> f32 {
        tracer.step(Event::Fetched { stored: self.stored(p.texel) });
        let is_lit = |stored: &f32| p.depth - bias <= *stored;
        let passed = self.around(p.texel, radius).filter(is_lit).count() as u32;
        let taps = (2 * radius + 1).pow(2) as u32;
        tracer.step(Event::Compared { passed, taps });
        passed as f32 / taps as f32
    }

    /// The mistake: the mean of depths is the depth of no surface.
    pub fn depths_filtered(&self, p: Seen, bias: f32, radius: i32, tracer: &mut impl Tracer<Event>) -> f32 {
        let sum: f32 = self.around(p.texel, radius).sum();
        let stored = sum / (2 * radius + 1).pow(2) as f32;
        tracer.step(Event::Fetched { stored });
        let passed = u32::from(p.depth - bias <= stored);
        tracer.step(Event::Compared { passed, taps: 1 });
        passed as f32
    }
}
