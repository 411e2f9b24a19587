//! The built-in reliefs, and users' images made into maps.

use std::sync::{Arc, Mutex, PoisonError};

use glam::{IVec2, Vec2, Vec3, vec2, vec3};

use super::Params;
use crate::algo::relief::{Map, Relief, bake, encode};
use crate::algo::texture::overlaps;
use crate::framebuffer::{Framebuffer, Rgba};
use crate::import::UserImage;
use crate::params::Image;
use crate::random::Random;
use crate::render::pipeline::linear;
use crate::topics::prelude::*;

const SIDE: u32 = 256;
/// A map covers a few hundred pixels, so more texels than this would only sparkle.
pub const LARGEST: u32 = 512;
const CLAY: Vec3 = vec3(0.62, 0.52, 0.42);

choice!(Heights {
    /// Rounded stones with deep joints.
    Cobbles = "cobbles", "Cobbles";
    /// Flat faces and steep sides.
    Bricks = "bricks", "Bricks";
    /// Domes and dimples, which a wrong normal makes hard to tell apart.
    Studs = "studs", "Studs and dents";
    /// Two straight-sided ridges, for working by hand.
    Ridges = "ridges", "Ridges";
});

choice!(Normals {
    /// Worked out from the height map, and rounded to bytes.
    Baked = "baked", "Baked from the heights";
    /// (128, 128, 255) everywhere, which leaves only what the heights do.
    Flat = "flat", "Flat";
});

choice!(Colors {
    /// The colours that go with a built-in relief. Your own maps get plain clay.
    Matching = "matching", "Matching";
    /// One colour, so that all that is seen is light.
    Plain = "plain", "Plain clay";
});

/// A height from 0 to 1, and a colour.
type Sample = (f32, Vec3);

/// Rises steeply from 0, and levels off at 1.
fn shoulder(x: f32) -> f32 {
    1.0 - (1.0 - x.clamp(0.0, 1.0)).powi(2)
}

/// `lots` holds three random numbers for each cell of a 4 × 4 grid.
fn cobble(uv: Vec2, lots: &[Vec3]) -> Sample {
    let at = 4.0 * uv;
    let around = (0..9).map(|i| at.floor().as_ivec2() + ivec2(i % 3 - 1, i / 3 - 1));
    let lot = |cell: IVec2| lots[((cell.y & 3) * 4 + (cell.x & 3)) as usize];
    let site = |cell: IVec2| cell.as_vec2() + 0.2 + 0.6 * lot(cell).truncate();
    let distance = |cell: &IVec2| site(*cell).distance_squared(at);
    let own = around.clone().min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or_default();
    let to_border = |other| (distance(&other) - distance(&own)) / (2.0 * site(other).distance(site(own)));
    // A soft minimum rounds the corners.
    let inside =
        -around.filter(|&cell| cell != own).map(|cell| (-12.0 * to_border(cell)).exp()).sum::<f32>().ln() / 12.0;
    let tints = [vec3(0.62, 0.42, 0.27), vec3(0.36, 0.40, 0.44), vec3(0.68, 0.57, 0.42), vec3(0.52, 0.28, 0.19)];
    let tint = tints[(lot(own).z * 64.0) as usize % 4] * (0.8 + 0.35 * lot(own).x);
    let height = shoulder((inside - 0.01) / 0.3) * (0.75 + 0.22 * lot(own).z);
    (height, vec3(0.11, 0.10, 0.08).lerp(tint, shoulder(inside / 0.12)))
}

fn brick(uv: Vec2, lots: &[Vec3]) -> Sample {
    let row = (6.0 * uv.y).floor();
    let at = vec2(3.0 * uv.x + 0.5 * row, 6.0 * uv.y);
    let lot = lots[(row as usize * 3 + at.x as usize % 3) % lots.len()];
    let face = ((0.5 - (at.fract() - 0.5).abs()) * vec2(2.0, 1.0) - 0.06).map(|inside| shoulder(inside / 0.16));
    let (face, tint) = (face.element_product(), vec3(0.46, 0.14, 0.08).lerp(vec3(0.66, 0.33, 0.17), lot.x));
    (face * (0.7 + 0.28 * lot.y), vec3(0.36, 0.34, 0.30).lerp(tint, shoulder(4.0 * face)))
}

fn stud(uv: Vec2) -> Sample {
    let at = 4.0 * uv;
    let dome = (1.0 - (at.fract() - 0.5).length_squared() / 0.15).max(0.0);
    let (way, tint) = if at.as_ivec2().element_sum() % 2 == 0 { (0.5, vec3(0.8, 0.5, 0.16)) } else { (-0.5, CLAY) };
    (0.5 + way * dome, vec3(0.16, 0.36, 0.44).lerp(tint, shoulder(6.0 * dome)))
}

fn built_in(name: Heights) -> (Map<f32>, Map<Vec3>) {
    let mut random = Random::new(5);
    let mut number = || random.number(0.0, 1.0) as f32;
    let lots: Vec<_> = (0..18).map(|_| vec3(number(), number(), number())).collect();
    let grain = Map { side: 64, texels: (0..64 * 64).map(|_| number()).collect() };
    let rough = |(height, color): Sample, uv| (height + 0.02 * grain.at(uv), color * (0.9 + 0.2 * grain.at(2.0 * uv)));
    let both = Map::from_uv(SIDE, |uv| {
        let ridge = 1.0 - (2.0 * (2.0 * uv.x).fract() - 1.0).abs();
        let (height, color) = match name {
            Heights::Cobbles => rough(cobble(uv, &lots), uv),
            Heights::Bricks => rough(brick(uv, &lots), uv),
            Heights::Studs => stud(uv),
            Heights::Ridges => (ridge, vec3(0.12, 0.3, 0.42).lerp(CLAY, ridge)),
        };
        color.extend(height)
    });
    let (heights, colors) = both.texels.iter().map(|texel| (texel.w, texel.truncate())).unzip();
    (Map { side: SIDE, texels: heights }, Map { side: SIDE, texels: colors })
}

/// The image stretched to a square, each texel the mean of what lies under it.
fn resampled(image: &UserImage, read: fn(Rgba) -> Vec3) -> Map<Vec3> {
    let size = image.pixels.size();
    let side = size.max_element().next_power_of_two().min(LARGEST);
    Map::from_texels(side, |at| {
        let pixel = |x, y| read(image.pixels.color[(y * size.x + x) as usize]);
        let row = |y| overlaps(at.x, size.x, side).map(|(x, share)| share * pixel(x, y)).sum::<Vec3>();
        overlaps(at.y, size.y, side).map(|(y, share)| share * row(y)).sum()
    })
}

/// Heights and normals are data, not light, so they are not decoded from sRGB.
fn bytes([r, g, b, _]: Rgba) -> Vec3 {
    vec3(r.into(), g.into(), b.into())
}

fn picture(side: u32, bytes: impl Iterator<Item = Vec3>) -> Arc<Framebuffer> {
    let colors = bytes.map(|c| c.extend(255.0).to_array().map(|c| (c + 0.5) as u8));
    Arc::new(Framebuffer::from_colors(UVec2::splat(side), colors.collect()))
}

/// The last thing made and what it was made from, kept for the next drag.
struct Latest<K, V>(Mutex<Option<(K, V)>>);

impl<K: PartialEq, V: Clone> Latest<K, V> {
    fn get(&self, key: K, make: impl FnOnce() -> V) -> V {
        let slot = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let known = slot().as_ref().filter(|(known, _)| *known == key).map(|(_, value)| value.clone());
        known.unwrap_or_else(|| {
            let value = make();
            *slot() = Some((key, value.clone()));
            value
        })
    }
}

/// A map, and a picture of it.
type Shown<T> = (Arc<Map<T>>, Arc<Framebuffer>);
type Colored = Arc<Map<Vec3>>;

pub struct Maps {
    pub heights: Shown<f32>,
    pub normals: Shown<Vec3>,
    pub colors: Colored,
}

impl Maps {
    pub fn of(params: &Params) -> Self {
        type Baking = (Image<Heights>, f64);
        static HEIGHTS: Latest<Image<Heights>, (Shown<f32>, Colored)> = Latest(Mutex::new(None));
        static NORMALS: Latest<(Image<Normals>, Option<Baking>), Shown<Vec3>> = Latest(Mutex::new(None));
        static COLORS: Latest<Arc<UserImage>, Colored> = Latest(Mutex::new(None));

        let clay = || Map::from_uv(1, |_| CLAY);
        let (heights, matching) = HEIGHTS.get(params.height_map.clone(), || {
            let (map, colors) = match &params.height_map {
                Image::BuiltIn(name) => built_in(*name),
                Image::User(image) => {
                    let Map { side, texels } = resampled(image, bytes);
                    (Map { side, texels: texels.iter().map(|c| c.element_sum() / 765.0).collect() }, clay())
                }
            };
            let picture = picture(map.side, map.texels.iter().map(|h| Vec3::splat(255.0 * h)));
            ((Arc::new(map), picture), Arc::new(colors))
        });
        let source = if params.reads_normal_map() { params.normal_map.clone() } else { Image::BuiltIn(Normals::Baked) };
        let baking = (source == Image::BuiltIn(Normals::Baked)).then(|| (params.height_map.clone(), params.height));
        let normals = NORMALS.get((source.clone(), baking), || {
            let map = match &source {
                Image::BuiltIn(Normals::Baked) => bake(Relief { map: &heights.0, top: params.height as f32 }),
                Image::BuiltIn(Normals::Flat) => Map::from_uv(1, |_| encode(Vec3::Z)),
                Image::User(image) => resampled(image, bytes),
            };
            let picture = picture(map.side, map.texels.iter().copied());
            (Arc::new(map), picture)
        });
        let colors = match &params.texture {
            Image::User(image) => COLORS.get(image.clone(), || Arc::new(resampled(image, linear))),
            Image::BuiltIn(Colors::Matching) if matches!(source, Image::BuiltIn(_)) => matching,
            Image::BuiltIn(_) => Arc::new(clay()),
        };
        Self { heights, normals, colors }
    }
}
