//! One look-up in an image, by OpenGL's rules.

use glam::{DVec2, I64Vec2, IVec2, Vec3, i64vec2};

use super::Event;
use crate::algo::texture::bilinear_weights;
use crate::framebuffer::{Framebuffer, color};
use crate::trace::Tracer;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Filter {
    Nearest,
    Bilinear,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Wrap {
    Repeat,
    Mirror,
    Clamp,
}

impl Wrap {
    /// Which of `n` texels stands in for number `i`.
    #[inline]
    pub fn index(self, i: i64, n: i64) -> i64 {
        match self {
            _ if (0..n).contains(&i) => i,
            Self::Repeat => i.rem_euclid(n),
            Self::Mirror => {
                let k = i.rem_euclid(2 * n);
                k.min(2 * n - 1 - k)
            }
            Self::Clamp => i.clamp(0, n - 1),
        }
    }
}

/// One texel's part in a look-up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tap {
    /// The texel before wrapping, and after it.
    pub wanted: I64Vec2,
    pub texel: IVec2,
    pub weight: f64,
    pub color: Vec3,
}

#[derive(Clone, Copy)]
pub struct Lookup<'a> {
    pub image: &'a Framebuffer,
    pub filter: Filter,
    pub wrap: Wrap,
    /// The centre of texel i is at i + ½. The mistake is 0.
    pub center: f64,
}

impl Lookup<'_> {
    #[inline]
    pub fn sample(&self, uv: DVec2, tracer: &mut impl Tracer<Event>) -> Vec3 {
        let at = uv * self.image.size().as_dvec2() - self.center;
        tracer.step(Event::Scaled(at));

        let mut color = Vec3::ZERO;
        let mut add = |texel, weight| {
            let tap = self.fetch(texel, weight);
            color += weight as f32 * tap.color;
            tracer.step(Event::Fetched(tap));
        };
        match self.filter {
            Filter::Nearest => add((at + 0.5).floor().as_i64vec2(), 1.0),
            Filter::Bilinear => {
                let corner = at.floor();
                for (offset, weight) in bilinear_weights(at - corner) {
                    add(corner.as_i64vec2().saturating_add(offset), weight);
                }
            }
        }
        tracer.step(Event::Filtered(color));
        color
    }

    /// Gives linear light. Clear texels show white paper.
    #[inline]
    pub fn fetch(&self, wanted: I64Vec2, weight: f64) -> Tap {
        let size = self.image.size().as_i64vec2();
        let i = self.wrap.index(wanted.x, size.x);
        let j = self.wrap.index(wanted.y, size.y);
        let [r, g, b, a] = self.image.color[(j * size.x + i) as usize];
        let paint = Vec3::from([r, g, b].map(color::decode_byte));
        let color = paint.lerp(Vec3::ONE, f32::from(255 - a) / 255.0);
        Tap { wanted, texel: i64vec2(i, j).as_ivec2(), weight, color }
    }
}
