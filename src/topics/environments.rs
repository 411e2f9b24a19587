//! Surroundings in high range, as latitude-longitude maps of linear light. Read them with `algo::environment`.

use std::f32::consts::{PI, TAU};
use std::sync::{Arc, Mutex, OnceLock, PoisonError, Weak};

use glam::{UVec2, Vec2, Vec3, Vec3Swizzles, uvec2, vec2, vec3};

use crate::algo::environment::{from_lat_long, to_cube};
use crate::algo::texture::Level;
use crate::import::UserImage;
use crate::params::{Image, choice};
use crate::render::pipeline::linear;

const SIZE: UVec2 = uvec2(1024, 512);

/// The angle that a texel spans. Edges are blurred by as much, in place of many samples.
const TEXEL: f32 = TAU / SIZE.x as f32;

choice!(Surroundings {
    /// A round arcade with a tiled floor, under the afternoon sun.
    Courtyard = "courtyard", "Courtyard";
    /// A low sun over a lake among mountains.
    Sunset = "sunset", "Sunset";
    /// A dark room with three bright panels.
    Studio = "studio", "Studio";
    /// A ruled box: red along x, green along y and blue along z, and paler on the negative sides.
    Axes = "axes", "Coloured axes";
});

pub fn load(image: &Image<Surroundings>) -> Arc<Level> {
    static BUILT_IN: [OnceLock<Arc<Level>>; 4] = [const { OnceLock::new() }; 4];
    static LATEST: Mutex<Option<(Weak<UserImage>, Arc<Level>)>> = Mutex::new(None);
    let latest = || LATEST.lock().unwrap_or_else(PoisonError::into_inner);
    match image {
        Image::BuiltIn(name) => {
            // Painted outside the cell: a thread that waits for rayon may take up a job that asks for it again.
            let kept = &BUILT_IN[*name as usize];
            let level = kept.get().cloned().unwrap_or_else(|| Arc::new(name.painted()));
            kept.get_or_init(|| level).clone()
        }
        Image::User(image) => {
            let known = latest().clone().filter(|(known, _)| known.as_ptr() == Arc::as_ptr(image));
            let level = known.map_or_else(|| Arc::new(decoded(image)), |(_, level)| level);
            *latest() = Some((Arc::downgrade(image), level.clone()));
            level
        }
    }
}

fn decoded(image: &UserImage) -> Level {
    let (size, colors) = (image.pixels.size(), &image.pixels.color);
    let texel = |at: UVec2| linear(colors[(at.y * size.x + at.x) as usize]).extend(1.0);
    image.light.clone().unwrap_or_else(|| Level::from_fn(size, texel))
}

impl Surroundings {
    fn painted(self) -> Level {
        let light = match self {
            Self::Courtyard => courtyard,
            Self::Sunset => sunset,
            Self::Studio => studio,
            Self::Axes => axes,
        };
        Level::from_fn(SIZE, |texel| {
            let uv = (texel.as_vec2() + 0.5) / SIZE.as_vec2();
            light(from_lat_long(uv), (uv.x - 0.5) * TAU).extend(1.0)
        })
    }
}

/// From 0 to 1 as `depth` passes from −`blur` to `blur`.
fn inside(depth: f32, blur: f32) -> f32 {
    let t = (0.5 + 0.5 * depth / blur).clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

/// The distance to the nearest multiple of `period`.
fn ruled(x: f32, period: f32) -> f32 {
    (x - period * (x / period).round()).abs()
}

/// A disc about 4° wide, in its haze.
fn sun(way: Vec3, towards: Vec3, disc: f32, haze: f32) -> f32 {
    let apart = way.distance(towards.normalize());
    disc * inside(0.035 - apart, TEXEL) + haze / (1.0 + 60.0 * apart * apart)
}

/// How much of a flat layer of cloud lies in the way.
fn clouds(way: Vec3) -> f32 {
    let mut at = 2.2 * way.xz() / (way.y + 0.22);
    let mut density = 0.0;
    for weight in [0.55, 0.3, 0.15] {
        let wave = vec2(at.x.sin(), at.y.sin());
        density += weight * wave.x * wave.y;
        at = vec2(1.3, 1.9).rotate(at + 0.45 * wave) + 1.7;
    }
    inside(density - 0.26, 0.24)
}

fn courtyard(way: Vec3, longitude: f32) -> Vec3 {
    const RADIUS: f32 = 7.0;
    const EYE: f32 = 2.0;
    const BAY: f32 = TAU * RADIUS / 14.0;
    const SUN: Vec3 = vec3(-0.55, 0.68, 0.48);
    let level = way.xz().length();
    let (height, blur) = (EYE + RADIUS * way.y / level, RADIUS * TEXEL);
    let sky = || {
        let clear = vec3(0.08, 0.24, 0.72).lerp(vec3(0.72, 0.84, 0.98), (1.0 - way.y.max(0.0)).powi(4));
        let cloud = if way.y > 0.0 { clouds(way) * inside(way.y - 0.15, 0.15) } else { 0.0 };
        clear.lerp(vec3(1.1, 1.07, 1.02), cloud) + vec3(1.0, 0.92, 0.78) * sun(way, SUN, 300.0, 1.2)
    };
    let floor = || {
        let at = way.xz() * EYE / -way.y;
        let (reach, blur) = (at.length(), EYE * TEXEL / (way.y * way.y));
        let side = |x: f32| 2.0 * inside(0.5 - ruled(x, 2.0), blur) - 1.0;
        let dark = 0.5 + 0.5 * side(at.x + at.y) * side(at.x - at.y);
        let tiles = vec3(0.74, 0.66, 0.53).lerp(vec3(0.06, 0.17, 0.21), dark);
        tiles.lerp(vec3(0.42, 0.27, 0.17), inside(reach - 6.0, blur))
    };
    let wall = || {
        let across = ruled(longitude * RADIUS, BAY);
        let opening = 1.1 - vec2(across, (height - 2.5).max(0.0)).length();
        let trim = inside(opening + 0.2, blur).max(inside(0.1 - (height - 4.3).abs(), blur));
        let plaster = vec3(0.72, 0.33, 0.15).lerp(vec3(0.88, 0.77, 0.6), trim);
        let stone = plaster.lerp(vec3(0.3, 0.08, 0.05), inside(height - 4.75, blur));
        let lit = stone * (0.72 - 0.4 * way.xz().dot(SUN.xz()) / level);
        if opening < -blur {
            return lit;
        }
        let hill = 2.35 + 0.25 * (5.0 * longitude).sin() + 0.1 * (13.0 * longitude).sin();
        let land = vec3(0.04, 0.1, 0.03).lerp(vec3(0.24, 0.38, 0.3), (height / hill).powi(2).min(1.0));
        let beyond = land.lerp(sky(), inside(height - hill, blur));
        lit.lerp((0.4 * lit).lerp(beyond, inside(opening - 0.14, blur)), inside(opening, blur))
    };
    match (inside(height, blur), inside(height - 5.1, 1.2 * blur)) {
        (0.0, _) => floor(),
        (_, 1.0) => sky(),
        (1.0, above) if above > 0.0 => wall().lerp(sky(), above),
        (1.0, _) => wall(),
        (above, _) => floor().lerp(wall(), above),
    }
}

fn sunset(way: Vec3, longitude: f32) -> Vec3 {
    const SUN: Vec3 = vec3(-0.5, 0.17, -0.85);
    // The lake shows what is above it, rippled, with only the glow of the sun.
    let ripple = 0.04 * way.y.min(0.0) * (14.0 / (0.12 - way.y.min(0.0)) + 2.0 * (7.0 * longitude).sin()).sin();
    let up = vec3(way.x, (way.y + ripple).abs(), way.z);
    let (low, sunward) = ((1.0 - up.y).max(0.0), 0.5 + 0.5 * up.dot(SUN));
    let glow = vec3(0.62, 0.3, 0.36).lerp(vec3(1.7, 0.62, 0.14), sunward * sunward);
    let clear = vec3(0.03, 0.08, 0.26).lerp(vec3(0.2, 0.25, 0.5), low * low).lerp(glow, low.powi(5));
    let mut light = clear.lerp(glow * (0.35 + 0.5 * low), 0.8 * clouds(up) * inside(up.y - 0.2, 0.15));
    light += vec3(1.0, 0.6, 0.25) * sun(up, SUN, if way.y > 0.0 { 120.0 } else { 0.0 }, 0.9);
    if up.y < 0.2 {
        for (peaks, tall, rock) in [(5.0, 0.11, vec3(0.2, 0.11, 0.2)), (3.0, 0.06, vec3(0.04, 0.035, 0.08))] {
            let ridges = [1.0, 3.0, 7.0].map(|n| ruled(n * peaks * longitude + n * n, TAU) / (PI * n));
            light = light.lerp(rock, inside(tall * (0.2 + ridges.iter().sum::<f32>()) - up.y, TEXEL));
        }
    }
    light.lerp(vec3(0.01, 0.035, 0.06).lerp(light, 0.12 + 0.6 * low.powi(3)), inside(-way.y, TEXEL))
}

fn studio(way: Vec3, _longitude: f32) -> Vec3 {
    let panels = [
        (vec3(-0.6, 0.6, 0.55), vec2(0.36, 0.26), vec3(14.0, 13.0, 11.5)),
        (vec3(0.9, 0.2, 0.3), vec2(0.1, 0.55), vec3(2.5, 4.0, 6.5)),
        (vec3(0.35, 0.55, -0.8), vec2(0.5, 0.08), vec3(8.0, 4.2, 1.8)),
    ];
    let room = vec3(0.2, 0.19, 0.18).lerp(vec3(0.03, 0.035, 0.05), inside(way.y + 0.1, 0.45));
    panels.into_iter().fold(room, |behind, (towards, half, light): (Vec3, Vec2, Vec3)| {
        let (ahead, right) = (towards.normalize(), towards.cross(Vec3::Y).normalize());
        let on = vec2(way.dot(right), way.dot(right.cross(ahead))) / way.dot(ahead).max(1e-3);
        behind.lerp(light, inside((half - on.abs()).min_element(), 2.0 * TEXEL))
    })
}

fn axes(way: Vec3, _longitude: f32) -> Vec3 {
    let (face, st) = to_cube(way);
    let hue = [vec3(0.75, 0.07, 0.05), vec3(0.08, 0.5, 0.12), vec3(0.05, 0.16, 0.8)][face as usize / 2];
    let paint = hue.lerp(Vec3::splat(0.85), 0.45 * (face as usize % 2) as f32);
    let line = ruled(st.x, 0.25).min(ruled(st.y, 0.25));
    paint.lerp(Vec3::splat(1.5), inside(0.006 - line, TEXEL))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn surroundings_are_finite_brighter_than_white_and_kept() {
        for name in [Surroundings::Courtyard, Surroundings::Sunset, Surroundings::Studio, Surroundings::Axes] {
            let map = load(&Image::BuiltIn(name));
            assert!(map.texels.iter().all(|texel| texel.is_finite() && texel.min_element() >= 0.0), "{name}");
            assert!(map.texels.iter().any(|texel| texel.max_element() > 1.0), "{name}");
            assert!(Arc::ptr_eq(&map, &load(&Image::BuiltIn(name))));
        }
    }
}
