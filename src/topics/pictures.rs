//! The pictures that the topics about images start from: built in, or the user's own.

use std::any::type_name;
use std::f32::consts::PI;
use std::fmt::Debug;
use std::sync::{Arc, Mutex, PoisonError, Weak};

use glam::{Vec2, Vec3, vec2};
use rayon::prelude::*;

use crate::framebuffer::{Framebuffer, Rgba};
use crate::import::{UserImage, reduced};
use crate::params::Image;
use crate::topics::prelude::*;

choice!(Picture {
    /// A balloon over a lake at sunset: smooth gradients, sharp edges and fine ripples.
    Scene = "scene", "Sunset";
    /// Stored values that rise evenly from 0 on the left to 255 on the right.
    Ramp = "ramp", "Ramp";
    /// The stored value 100 everywhere.
    Grey = "grey", "Flat grey";
    /// Rings that grow finer outwards, to half a cycle per pixel at the ends of the longer side.
    ZonePlate = "zone-plate", "Zone plate";
    /// Slanting black and white stripes, five pixels to a pair.
    Stripes = "stripes", "Stripes";
});

/// A choice of built-in pictures.
pub trait Painted: Copy + Debug {
    /// The picture, no larger than `size`.
    fn paint(self, size: UVec2) -> Framebuffer;
}

/// Each of these is exactly as large as it is asked to be.
impl Painted for Picture {
    fn paint(self, size: UVec2) -> Framebuffer {
        let extent = size.as_vec2();
        let grey = |value: u8| [value, value, value, 255];
        let pixel = |index: u32| -> Rgba {
            let at = uvec2(index % size.x, index / size.x).as_vec2();
            let centred = at + 0.5 - extent / 2.0;
            match self {
                Self::Scene => {
                    let light = scene(centred / extent.y, 1.0 / extent.y);
                    let [r, g, b] = light.to_array().map(color::encode_byte);
                    [r, g, b, 255]
                }
                Self::Ramp => grey((255.0 * at.x / (extent.x - 1.0).max(1.0)).round() as u8),
                Self::Grey => grey(100),
                Self::ZonePlate => {
                    let phase = PI * centred.length_squared() / extent.max_element();
                    grey(color::encode_byte(0.5 + 0.5 * phase.cos()))
                }
                Self::Stripes => grey(if (at.x + at.y / 8.0) % 5.0 < 2.5 { 255 } else { 0 }),
            }
        };
        Framebuffer::from_colors(size, (0..size.element_product()).into_par_iter().map(pixel).collect())
    }
}

/// What a kept picture was made from.
enum Origin {
    BuiltIn(String),
    User(Weak<UserImage>),
}

impl PartialEq for Origin {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::BuiltIn(a), Self::BuiltIn(b)) => a == b,
            (Self::User(a), Self::User(b)) => a.ptr_eq(b),
            _ => false,
        }
    }
}

/// `image`, no larger than `within`. A user's picture that fits is left as it is; a larger one keeps its shape and is
/// reduced in linear light. That takes several frames, so the latest few are kept.
pub fn fitted<B: Painted>(image: &Image<B>, within: UVec2) -> Arc<Framebuffer> {
    const MOST_KEPT: usize = 6;
    static KEPT: Mutex<Vec<(Origin, UVec2, Arc<Framebuffer>)>> = Mutex::new(Vec::new());
    let kept = || KEPT.lock().unwrap_or_else(PoisonError::into_inner);

    let within = within.max(UVec2::ONE);
    let (origin, size) = match image {
        Image::BuiltIn(name) => (Origin::BuiltIn(format!("{}::{name:?}", type_name::<B>())), within),
        Image::User(file) => (Origin::User(Arc::downgrade(file)), fitted_size(file.pixels.size(), within)),
    };
    if let Some((.., picture)) = kept().iter().find(|(from, at, _)| *from == origin && *at == size) {
        return picture.clone();
    }
    let picture = Arc::new(match image {
        Image::BuiltIn(name) => name.paint(size),
        Image::User(file) if file.pixels.size() == size => file.pixels.clone(),
        Image::User(file) => reduced(&file.pixels, size),
    });
    let mut kept = kept();
    kept.insert(0, (origin, size, picture.clone()));
    kept.truncate(MOST_KEPT);
    picture
}

/// The size that [`fitted`] gives to a user's picture of this `size`.
pub fn fitted_size(size: UVec2, within: UVec2) -> UVec2 {
    let scale = (within.as_dvec2() / size.as_dvec2()).min_element().min(1.0);
    (size.as_dvec2() * scale).round().as_uvec2().max(UVec2::ONE)
}

const HORIZON: f32 = -0.17;

/// The light at `p`, in a picture one unit high about the origin, whose pixels are `pixel` wide.
fn scene(p: Vec2, pixel: f32) -> Vec3 {
    let depth = HORIZON - p.y;
    if depth <= 0.0 {
        return above_the_water(p, pixel);
    }
    // Ripples crowd together towards the horizon.
    let distance = 1.0 / (depth + 0.12);
    let ripple = noise(distance * 13.0 + 1.5 * noise(p.x * distance * 2.5)) + 0.5 * noise(distance * 31.0 + p.x * 7.0);
    let mirrored = vec2(p.x + ripple * depth * 0.09, HORIZON + depth * (1.0 + 0.1 * ripple));
    above_the_water(mirrored, 3.0 * pixel).lerp(light(0x0c2a4a), (0.25 + 1.7 * depth + 0.05 * ripple).min(1.0))
}

fn above_the_water(p: Vec2, pixel: f32) -> Vec3 {
    const SKY: [u32; 5] = [0xffc46b, 0xf79a6b, 0xc7789a, 0x5f6cb0, 0x1f3f7f];
    const RIDGES: [(f32, f32, u32); 3] = [(0.12, 3.0, 0xa8698a), (0.07, 11.0, 0x5f4673), (0.0, 23.0, 0x1d2140)];
    let cover = |inside: f32| (inside / pixel + 0.5).clamp(0.0, 1.0);

    let height = p.y - HORIZON;
    let band = (height * 6.0).clamp(0.0, 3.999);
    let mut seen = light(SKY[band as usize]).lerp(light(SKY[band as usize + 1]), band.fract());
    let from_sun = p.distance(vec2(-0.2, 0.02));
    seen += light(0xffc880) * 0.9 * (-from_sun * 9.0).exp();
    seen = seen.lerp(light(0xfffbe8), cover(0.055 - from_sun));

    for (base, seed, tint) in RIDGES {
        let rough: f32 = [4.0, 9.0, 21.0, 47.0].iter().map(|f| noise(p.x * f + seed * f) * 0.17 / f).sum();
        let top = base + rough + 0.3 * (p.x + 0.2).powi(2).min(0.4);
        let misty = light(tint).lerp(light(0xe89a78), 0.22 * (1.0 - height / top.max(0.01)).clamp(0.0, 1.0).powi(2));
        seen = seen.lerp(misty, cover(top - height));
    }

    // The balloon, in units of its radius: a ball that tapers below, then two ropes and a basket.
    const RADIUS: f32 = 0.15;
    const GORES: [u32; 4] = [0xe23b2e, 0xfff3d6, 0x14958f, 0xffc233];
    let q = (p - vec2(0.22, 0.27)) / RADIUS;
    let half_width = if q.y > -0.6 { (1.0 - q.y * q.y).max(0.0).sqrt() } else { 0.8 + 0.75 * (q.y + 0.6) };
    let inside = if q.y > -0.6 { 1.0 - q.length() } else { (0.8 * (half_width - q.x.abs())).min(q.y + 1.35) };
    let rope = (0.015 - (q.x.abs() - 0.22 - 0.4 * (q.y + 1.35)).abs()).min(0.15 - (q.y + 1.45).abs());
    let basket = (0.14 - q.x.abs()).min(0.1 - (q.y + 1.68).abs());
    seen = seen.lerp(light(0x35201a), cover(rope.max(basket) * RADIUS));
    let across = (q.x / half_width.max(1e-3)).clamp(-1.0, 1.0);
    let gore = (across.asin() / PI + 0.5) * 9.0;
    let seam = cover((gore - gore.round()) * RADIUS * PI / 9.0);
    let cloth = light(GORES[(gore.round() as usize + 3) % 4]).lerp(light(GORES[gore.round() as usize % 4]), seam);
    seen.lerp(cloth * (0.08 + 0.92 * (0.5 - 0.5 * across).powf(1.3)), cover(inside * RADIUS))
}

fn light(hex: u32) -> Vec3 {
    let [r, g, b, _] = color::rgb(hex);
    Vec3::from([r, g, b].map(color::decode_byte))
}

/// Wanders smoothly between -1 and 1, turning about once in each unit of `x`.
fn noise(x: f32) -> f32 {
    let knot = |i: i32| {
        let mixed = (i as u32).wrapping_mul(0x9e37_79b9);
        ((mixed ^ (mixed >> 15)).wrapping_mul(0x85eb_ca6b) >> 16) as f32 / 32768.0 - 1.0
    };
    let (i, t) = (x.floor() as i32, x - x.floor());
    knot(i) + (knot(i + 1) - knot(i)) * t * t * (3.0 - 2.0 * t)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_users_picture_is_reduced_in_linear_light_and_never_enlarged() {
        let pixels = Framebuffer::from_colors(uvec2(4, 2), [color::rgb(0), color::rgb(0xffffff)].repeat(4));
        let file = UserImage {
            path: "stripes.png".into(),
            bytes: Vec::new(),
            pixels: pixels.clone(),
            light: None,
            notice: None,
        };
        let image = Image::<Picture>::User(Arc::new(file));
        assert_eq!(fitted(&image, uvec2(2, 2)).color, [[188, 188, 188, 255]; 2]);
        assert_eq!(*fitted(&image, uvec2(64, 64)), pixels);
    }
}
