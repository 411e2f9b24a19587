//! The three pictures that depend on the view alone, and the frame that a tick's ripples make of them.

use std::sync::Arc;

use glam::{Vec2, Vec3, Vec3A, Vec3Swizzles, vec2, vec3a};
use rayon::prelude::*;

use super::{Mistake, Params, court};
use crate::algo::optics::refract;
use crate::algo::water::Pond;
use crate::algo::water::surface::{INDEX, Plane, normals, reflectance};
use crate::framebuffer::{Framebuffer, Rgba};
use crate::topics::prelude::*;

pub struct Stage {
    size: UVec2,
    rays: Rays,
    /// All but the water, with an alpha that says how much of each pixel that is.
    dry: Vec<Rgba>,
    /// The reflection and the refraction, at half the resolution.
    planes: [Plane; 2],
    /// The same, to be looked at.
    pub shown: [Arc<Framebuffer>; 2],
}

struct Rays {
    eye: Vec3A,
    corner: Vec3A,
    right: Vec3A,
    up: Vec3A,
}

impl Rays {
    fn new(params: &Params) -> Self {
        let (camera, size) = (params.camera(), params.resolution.as_vec2());
        let [corner, right, up] =
            [(-1.0, -1.0), (1.0, -1.0), (-1.0, 1.0)].map(|device| Vec3A::from(camera.ray(device.into()).as_vec3()));
        Self { eye: camera.eye.as_vec3().into(), corner, right: (right - corner) / size.x, up: (up - corner) / size.y }
    }

    fn way(&self, pixel: Vec2) -> Vec3A {
        self.corner + pixel.x * self.right + pixel.y * self.up
    }

    /// The (x, z) at which a ray comes down to the water's level: very far off, if it does not.
    fn ground(&self, way: Vec3A) -> Vec2 {
        (self.eye + way * (self.eye.y / (-way.y).max(1e-6))).xz()
    }

    fn dry(&self, pixel: Vec2) -> Rgba {
        let way = self.way(pixel);
        let (wall, hidden) = court::arcade(self.eye, way, self.up.length());
        let (behind, wet) = if way.y < 0.0 {
            let at = self.ground(way);
            let blur = (self.ground(way + self.right) - at).abs() + (self.ground(way + self.up) - at).abs();
            let wet = court::cover(1.0 - at.x.abs(), blur.x) * court::cover(1.0 - at.y.abs(), blur.y);
            if wet == 1.0 && hidden == 0.0 {
                return color::CLEAR;
            }
            (court::paving(at, blur), wet)
        } else {
            (court::sky(way.normalize()), 0.0)
        };
        let [r, g, b, _] = exposed(behind.lerp(wall, hidden));
        [r, g, b, 255 - (255.0 * wet * (1.0 - hidden)) as u8]
    }

    /// What flat water would reflect and let through. Beyond the pond, its edge is drawn out for look-ups that stray.
    fn flat(&self, pixel: Vec2) -> [Vec3A; 2] {
        let at = self.ground(self.way(pixel)).clamp(Vec2::NEG_ONE, Vec2::ONE);
        let (at, spread) = (vec3a(at.x, 0.0, at.y), 2.0 * self.up.length());
        let (way, distance) = (at - self.eye).normalize_and_length();
        let flip = vec3a(1.0, -1.0, 1.0);
        let (wall, hidden) = court::arcade(self.eye * flip, way * flip, spread);
        let bent = refract(way.into(), Vec3::Y, 1.0, INDEX).unwrap_or(Vec3::NEG_Y);
        [court::sky(way).lerp(wall, hidden), court::basin(at, bent.into(), 2.0 * spread * distance)]
    }
}

/// Where in the pond, from 0 to 1 each way, a point of the picture is.
pub fn place_under(params: &Params, pixel: DVec2) -> Option<DVec2> {
    let rays = Rays::new(params);
    let way = rays.way(pixel.as_vec2());
    (way.y < 0.0).then(|| rays.ground(way).as_dvec2() * dvec2(0.5, -0.5) + 0.5)
}

/// The reflection's share of the colour.
pub fn mix(mistake: Mistake, cos: f32) -> f32 {
    if mistake == Mistake::NoFresnel { 0.5 } else { reflectance(cos) }
}

#[inline]
fn exposed(light: Vec3A) -> Rgba {
    let shown = 1.3 * light / (1.0 + light);
    [color::encode_byte(shown.x), color::encode_byte(shown.y), color::encode_byte(shown.z), 255]
}

fn each_pixel<T: Copy + Default + Send>(size: UVec2, value: impl Fn(usize, Vec2) -> T + Sync) -> Vec<T> {
    let (width, mut all) = (size.x as usize, vec![T::default(); size.element_product() as usize]);
    all.par_chunks_mut(width).enumerate().for_each(|(y, row)| {
        for (x, slot) in row.iter_mut().enumerate() {
            *slot = value(y * width + x, vec2(x as i32 as f32, y as i32 as f32) + 0.5);
        }
    });
    all
}

impl Stage {
    pub fn new(params: &Params) -> Self {
        let (size, rays) = (params.resolution, Rays::new(params));
        let (dry, half) = (each_pixel(size, |_, pixel| rays.dry(pixel)), (size + 1) / 2);
        let both = each_pixel(half, |_, pixel| rays.flat(2.0 * pixel));
        let planes = [0, 1].map(|which| Plane {
            width: half.x as usize,
            height: half.y as usize,
            values: both.iter().map(|pair| pair[which]).collect(),
        });
        let shown = planes.each_ref().map(|plane| {
            let colors = each_pixel(half, |index, pixel| {
                let full = 2 * pixel.as_uvec2();
                let [r, g, b, covered] = dry[(full.y * size.x + full.x) as usize];
                if covered < 128 { exposed(plane.values[index]) } else { [r, g, b, 40] }
            });
            Arc::new(Framebuffer::from_colors(half, colors))
        });
        Self { size, rays, dry, planes, shown }
    }

    pub fn picture(&self, pond: &Pond, distortion: f32, mistake: Mistake) -> Framebuffer {
        let (rays, [reflection, refraction]) = (&self.rays, &self.planes);
        let (normals, half) = (normals(pond, court::SIDE / pond.cells as f64), pond.cells as f32 / 2.0);
        let right = rays.right.normalize_or_zero() * distortion * reflection.height as f32;
        let ahead = Vec3A::Y.cross(right);
        let colors = each_pixel(self.size, |index, pixel| {
            let dry = self.dry[index];
            if dry[3] == 255 {
                return dry;
            }
            let way = rays.way(pixel);
            let normal = normals.at(rays.ground(way) * vec2(half, -half) + (half - 0.5));
            let way = way.normalize();
            let cos = -way.dot(normal);
            let (at, shift) = (pixel / 2.0 - 0.5, vec2(normal.dot(right), normal.dot(ahead)));
            // The sun is too small and bright for a picture to hold, so its glint is worked out here.
            let glint = ((way + 2.0 * cos * normal).dot(court::SUN) * 8.0 - 7.0).clamp(0.0, 1.0).powi(8);
            let above = reflection.at(at + shift) + glint * vec3a(24.0, 21.0, 16.0);
            // A slope that faces the sun lets more of it in.
            let below = refraction.at(at - 0.4 * shift) * (normal.dot(court::SUN) / court::SUN.y).max(0.0).powi(2);
            let wet = exposed(below.lerp(above, mix(mistake, cos)));
            if dry[3] == 0 {
                return wet;
            }
            let share = u32::from(dry[3]);
            let blend = |i: usize| ((u32::from(dry[i]) * share + u32::from(wet[i]) * (255 - share)) / 255) as u8;
            [blend(0), blend(1), blend(2), 255]
        });
        Framebuffer::from_colors(self.size, colors)
    }
}
