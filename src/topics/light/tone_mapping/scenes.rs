//! The high-range pictures: rendered here, or the user's.

use glam::{Vec2, Vec3, Vec3Swizzles, Vec4, vec2, vec3};

use crate::algo::environment::light_from;
use crate::algo::texture::Level;
use crate::params::Image;
use crate::topics::environments::{self, Surroundings};
use crate::topics::prelude::*;

choice!(Subject {
    /// A dim hall, with the sun shining in through three arches.
    Hall = "hall", "Hall";
    /// A low sun over a lake.
    Sunset = "sunset", "Sunset";
    /// Grey and five colours, doubling from 1/64 to 32.
    Chart = "chart", "Chart";
});

/// The light that reaches each pixel.
pub struct Light {
    pub size: UVec2,
    /// In a draft, one texel for each 2 × 2 pixels.
    pub level: Level,
}

impl Light {
    pub fn exact(image: &Image<Subject>, room: UVec2) -> Self {
        let level = light(image, room);
        Self { size: level.size, level }
    }

    /// Exact all the same for a small picture, and for the user's, which must be read whole anyway.
    pub fn draft(image: &Image<Subject>, size: UVec2) -> Self {
        if matches!(image, Image::User(_)) || size.element_product() <= 1 << 16 {
            return Self::exact(image, size);
        }
        Self { size, level: light(image, (size + 1) / 2) }
    }

    pub fn is_draft(&self) -> bool {
        self.level.size != self.size
    }

    pub fn at(&self, pixel: IVec2) -> Vec3 {
        self.level.texel(pixel.as_i64vec2() >> i64::from(self.is_draft())).truncate()
    }
}

fn light(image: &Image<Subject>, size: UVec2) -> Level {
    let view = |at: Vec2| (at - size.as_vec2() / 2.0) / size.y as f32;
    let sampled = |seen: &(dyn Fn(Vec2) -> Vec3 + Sync), within: &[f32]| {
        let sum = |pixel: UVec2| within.iter().map(|part| seen(pixel.as_vec2() + *part)).sum::<Vec3>();
        Level::from_fn(size, |pixel| (sum(pixel) / within.len() as f32).extend(1.0))
    };
    match image {
        Image::BuiltIn(Subject::Hall) => sampled(&|at| hall(view(at)), &[0.25, 0.75]),
        Image::BuiltIn(Subject::Chart) => sampled(&|at| chart(at / size.as_vec2()), &[0.5]),
        Image::BuiltIn(Subject::Sunset) => {
            let map = environments::load(&Image::BuiltIn(Surroundings::Sunset));
            let way =
                |on: Vec2| (vec3(-0.35, 0.05, -0.94) + on.x * vec3(0.94, 0.0, -0.35) + on.y * Vec3::Y).normalize();
            sampled(&|at| light_from(&map, way(1.1 * view(at))), &[0.5])
        }
        Image::User(image) => fitted(&environments::load(&Image::User(image.clone())), size),
    }
}

/// Averaged down to fit, keeping its shape. Negative light and NaN become 0.
fn fitted(image: &Level, room: UVec2) -> Level {
    let scale = (room.as_dvec2() / image.size.as_dvec2()).min_element().min(1.0);
    let size = (image.size.as_dvec2() * scale).round().as_uvec2().max(UVec2::ONE);
    let sound = |texel: &Vec4| texel.map(|part| if part > 0.0 { part.min(1e8) } else { 0.0 });
    Level::from_fn(size, |pixel| {
        let (low, high) = (pixel * image.size / size, (pixel + 1) * image.size / size);
        let texels = (low.y..high.y).flat_map(|y| &image.row(y)[low.x as usize..high.x as usize]);
        texels.map(sound).sum::<Vec4>() / (high - low).element_product() as f32
    })
}

fn chart(at: Vec2) -> Vec3 {
    let hues = [[1.0; 3], [0.06, 0.2, 1.0], [0.05, 0.8, 0.7], [0.15, 1.0, 0.06], [1.0, 0.5, 0.04], [1.0, 0.06, 0.05]];
    Vec3::from(hues[(6.0 * at.y) as usize]) * ((12.0 * at.x).floor() - 6.0).exp2()
}

const SUN: Vec3 = vec3(0.19, 0.42, -1.0);

/// How far a point of the far wall, z = 0, lies within an arch.
fn opening(at: Vec2) -> f32 {
    let across = at.x - 2.4 * (at.x / 2.4).round().clamp(-1.0, 1.0);
    (0.8 - vec2(across, (at.y - 2.7).max(0.0)).length()).min(at.y - 0.6)
}

fn outside(way: Vec3) -> Vec3 {
    let on = way.xy() / -way.z;
    let ridge = |n: f32| 0.018 * (n * on.x + n).sin() + 0.007 * (2.7 * n * on.x).sin();
    let ranges =
        [(-0.06, 7.0, vec3(0.7, 1.7, 0.3)), (-0.015, 11.0, vec3(0.9, 2.2, 1.2)), (0.04, 17.0, vec3(1.4, 2.4, 3.6))];
    if let Some((.., land)) = ranges.into_iter().find(|&(top, n, _)| on.y < top + ridge(n)) {
        return land;
    }
    let sky = vec3(9.0, 7.5, 5.5).lerp(vec3(1.1, 2.8, 8.0), (5.5 * on.y).clamp(0.0, 1.0));
    sky + vec3(14.0, 10.0, 4.0) / (1.0 + 150.0 * on.distance_squared(SUN.xy()))
}

/// The hall is a box, 8 wide and 5 high. The sun's patches are cast; the dim light between them is a smooth falloff.
fn hall(on: Vec2) -> Vec3 {
    let (eye, way) = (vec3(0.0, 1.7, 9.0), vec3(0.75 * on.x, 0.75 * on.y - 0.045, -1.0));
    let reach = (vec3(4.0f32.copysign(way.x), if way.y > 0.0 { 5.0 } else { 0.0 }, 0.0) - eye).abs() / way.abs();
    let at = eye + reach.min_element() * way;
    let dim = 0.05 + 0.3 / (1.0 + 0.25 * at.z * at.z + 0.05 * at.x * at.x + 0.12 * at.y * at.y);
    let masonry = |along: f32| {
        let course = 2.5 * at.y;
        let block = 1.2 * along + 0.5 * course.floor() + 20.0;
        let shade = 0.85 + 0.3 * (0.618 * block.floor() * (course.floor() + 3.0)).fract();
        vec3(0.8, 0.45, 0.26) * dim * if course.fract() < 0.07 || block.fract() < 0.035 { 0.55 } else { shade }
    };
    match reach.min_position() {
        0 => 1.3 * masonry(at.z),
        1 => {
            let is_dark = ((at.x + at.z).floor() + (at.x - at.z).floor()) as i32 & 1 == 1;
            let tile = if is_dark { vec3(0.12, 0.26, 0.3) } else { vec3(0.8, 0.7, 0.55) };
            let lit = (0.5 + opening((at + at.z * SUN).xy()) / (0.02 * at.z + 0.01)).clamp(0.0, 1.0);
            tile * (dim + lit * vec3(9.0, 7.2, 4.6))
        }
        _ => match opening(at.xy()) {
            depth if depth > 0.0 && opening((at + 0.4 * way).xy()) > 0.0 => outside(way),
            depth if depth > 0.0 => vec3(1.5, 1.1, 0.7),
            depth if depth > -0.16 => vec3(0.9, 0.78, 0.6) * dim,
            _ => 0.6 * masonry(at.x),
        },
    }
}
