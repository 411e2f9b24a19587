//! The camera's picture: the floor and the die go through the pipeline, and the particles are laid over them.

use glam::{Mat3A, Mat4, Vec2, Vec3, Vec3A, Vec4, Vec4Swizzles, vec2, vec3};
use rayon::prelude::*;

use super::{Billboard, Blending, Mistake, Params, Particle};
use crate::algo::particles::billboard;
use crate::framebuffer::Framebuffer;
use crate::render::pipeline::{Pass, Target, opaque};
use crate::topics::prelude::*;

const NIGHT: Vec3 = vec3(0.006, 0.008, 0.018);
const QUAD: [[u32; 3]; 2] = [[0, 1, 3], [0, 3, 2]];
const CORNERS: [Vec2; 4] = [vec2(-1.0, -1.0), vec2(1.0, -1.0), vec2(-1.0, 1.0), vec2(1.0, 1.0)];
/// The seconds of motion in a streak.
const SHUTTER: f64 = 0.04;
/// The rows that one thread draws.
const BAND: usize = 16;

pub fn render(params: &Params, particles: &[Particle]) -> Framebuffer {
    let clip = params.camera().clip_from_world().as_mat4();
    let mut target = Target::new(params.resolution, NIGHT);
    floor(&mut target, clip);
    if params.is_fountain() {
        blend(&mut target, &sprites(params, particles, clip), params);
    } else {
        die(&mut target, particles, clip);
    }
    let colors = target.color.par_iter().with_min_len(1 << 13).map(|&light| opaque(light)).collect();
    let mut picture = Framebuffer::from_colors(params.resolution, colors);
    picture.depth = Some(target.depth);
    picture
}

/// Squares of a metre, which fade into the night.
fn floor(target: &mut Target<Vec3>, clip: Mat4) {
    const REACH: f32 = 8.0;
    let corner = |i: usize| (clip * Vec4::new(REACH * CORNERS[i].x, 0.0, REACH * CORNERS[i].y, 1.0), CORNERS[i]);
    target.draw(Pass::new(&QUAD), corner, |fragment| {
        let p: Vec2 = fragment.varying;
        let wave = |x: f32| {
            let phase = (x + 1.0) * REACH / 2.0 + 0.25;
            (40.0 * ((phase - phase as i32 as f32 - 0.5).abs() - 0.25)).clamp(-1.0, 1.0)
        };
        let glow = (1.0 - p.length_squared()).max(0.0);
        NIGHT + vec3(0.026, 0.034, 0.055) * glow * glow * (1.0 + 0.25 * wave(p.x) * wave(p.y))
    });
}

fn die(target: &mut Target<Vec3>, corners: &[Particle], clip: Mat4) {
    // A face's corners, and its pips as bits of a 3 × 3 grid. Opposite faces add up to seven.
    const FACES: [([usize; 4], u32); 6] = [
        ([0, 4, 2, 6], 0o020),
        ([1, 3, 5, 7], 0o555),
        ([0, 1, 4, 5], 0o401),
        ([2, 6, 3, 7], 0o525),
        ([0, 2, 1, 3], 0o421),
        ([4, 5, 6, 7], 0o505),
    ];
    for (face, pips) in FACES {
        let p = face.map(|i| corners[i].position.as_vec3());
        let shadow = |i: usize| (clip * p[i].with_y(0.004).extend(1.0), CORNERS[i]);
        target.draw(Pass::new(&QUAD), shadow, |_| NIGHT);
        let normal = (p[3] - p[0]).cross(p[2] - p[1]).normalize_or_zero();
        let light = 0.45 + 0.42 * normal.dot(vec3(-0.3, 0.85, 0.43));
        target.draw(
            Pass::new(&QUAD),
            |i| (clip * p[i].extend(1.0), CORNERS[i]),
            |fragment| {
                let at: Vec2 = fragment.varying;
                let cell = (at / 0.52).round().clamp(Vec2::NEG_ONE, Vec2::ONE);
                let has_pip = (pips >> (3.0 * cell.y + cell.x + 4.0) as u32) & 1;
                let ink = has_pip as f32 * (30.0 * (0.2 - at.distance(0.52 * cell))).clamp(0.0, 1.0);
                vec3(1.0, 0.94, 0.82).lerp(vec3(0.1, 0.008, 0.012), ink) * light
            },
        );
    }
}

/// A billboard on the screen. It is filled as one piece, which for a few pixels is far quicker than two triangles.
struct Sprite {
    min: UVec2,
    end: UVec2,
    /// From a pixel's (x, y, 1) to (u, v, 1) / w, where u and v run from −1 to 1.
    unproject: Mat3A,
    /// Its dot product with the latter is the window depth.
    depth: Vec3A,
    color: Vec3,
    opacity: f32,
}

fn sprites(params: &Params, particles: &[Particle], clip: Mat4) -> Vec<Sprite> {
    let (camera, size) = (params.camera(), params.resolution.as_vec2());
    let [right, up, back] = camera.basis();
    let half = (size / 2.0).extend(0.5);
    let window = Mat4::from_translation(half) * Mat4::from_scale(half) * clip;
    let widest = (camera.fov.to_radians() / 2.0).tan() * (60.0 / params.count as f64).sqrt();
    let distance = |p: &Particle| (camera.eye - p.position).dot(back);

    let mut seen: Vec<&Particle> = particles.iter().filter(|p| p.age >= 0.0 && distance(p) > camera.near).collect();
    if params.blending == Blending::Over && !matches!(params.mistake, Mistake::DepthWrite | Mistake::Unsorted) {
        seen.sort_by_cached_key(|p| std::cmp::Reverse(distance(p).to_bits()));
    }
    let sprite = |p: &&Particle| {
        let (color, opacity) = tint((p.age / params.lifetime) as f32, params.blending);
        let (center, to_eye) = (window * p.position.as_vec3().extend(1.0), camera.eye - p.position);
        let radius = params.radius.min(widest * distance(p));
        let ([across, along], length) = match params.billboard {
            Billboard::Point => {
                let at = center.xyz() / center.w;
                let (min, depth) = (at.truncate().as_uvec2(), Vec3A::Z * at.z);
                let unproject = Mat3A::from_cols(Vec3A::ZERO, Vec3A::ZERO, Vec3A::Z);
                let is_inside = at.truncate().cmpge(Vec2::ZERO).all() && at.truncate().cmplt(size).all();
                return is_inside.then(|| Sprite { min, end: min + 1, unproject, depth, color, opacity });
            }
            Billboard::Screen => ([right, up], radius),
            Billboard::Viewpoint => (billboard::viewpoint(to_eye, up), radius),
            Billboard::Axial => (billboard::axial(to_eye, DVec3::Y), radius),
            Billboard::Streak => {
                let smear = (0.5 * SHUTTER * p.velocity.length()).min(widest * distance(p));
                (billboard::axial(to_eye, p.velocity.normalize_or(DVec3::Y)), radius + smear)
            }
        };
        let [u, v] = [across * radius, along * length].map(|side| window * side.as_vec3().extend(0.0));
        let project = Mat3A::from_cols(u.xyw().into(), v.xyw().into(), center.xyw().into());
        if center.w <= u.w.abs() + v.w.abs() || project.determinant().abs() < 1e-12 {
            return None;
        }
        let [a, b, c, d] = CORNERS.map(|corner| project * Vec3A::from(corner.extend(1.0))).map(|p| p.truncate() / p.z);
        let [min, end] = [a.min(b).min(c).min(d), a.max(b).max(c).max(d)].map(|p| (p + 0.5).min(size).as_uvec2());
        let (unproject, depth) = (project.inverse(), Vec3A::new(u.z, v.z, center.z));
        min.cmplt(end).all().then_some(Sprite { min, end, unproject, depth, color, opacity })
    };
    seen.iter().filter_map(sprite).collect()
}

/// The colour and opacity at this share of a lifetime: sparks cool, and puffs darken.
fn tint(age: f32, blending: Blending) -> (Vec3, f32) {
    let [young, grown, old] = match blending {
        Blending::Add => [vec3(1.0, 0.7, 0.3), vec3(1.0, 0.26, 0.04), vec3(0.6, 0.04, 0.06)],
        Blending::Over => [vec3(0.95, 0.98, 1.0), vec3(0.1, 0.45, 0.85), vec3(0.2, 0.04, 0.4)],
    };
    let color = if age < 0.5 { young.lerp(grown, 2.0 * age) } else { grown.lerp(old, 2.0 * age - 1.0) };
    (color, 0.85 * (5.0 * (1.0 - age)).min(1.0))
}

fn blend(target: &mut Target<Vec3>, sprites: &[Sprite], params: &Params) {
    let (width, writes_depth) = (params.resolution.x as usize, params.mistake == Mistake::DepthWrite);
    let covers = if params.blending == Blending::Over { 1.0 } else { 0.0 };
    let bands = target.color.par_chunks_mut(BAND * width).zip(target.depth.par_chunks_mut(BAND * width));
    bands.enumerate().for_each(|(band, (colors, depths))| {
        let first = band * BAND;
        for sprite in sprites {
            for y in first.max(sprite.min.y as usize)..(first + BAND).min(sprite.end.y as usize) {
                let row = sprite.unproject * Vec3A::new(0.5, y as f32 + 0.5, 1.0);
                for x in sprite.min.x..sprite.end.x {
                    let (q, i) = (row + sprite.unproject.x_axis * x as f32, (y - first) * width + x as usize);
                    let depth = sprite.depth.dot(q);
                    if q.x.abs().max(q.y.abs()) < q.z && depth < depths[i] {
                        let falloff = (1.0 - (q.x * q.x + q.y * q.y) / (q.z * q.z)).max(0.0);
                        let alpha = sprite.opacity * falloff * falloff;
                        colors[i] = alpha * sprite.color + (1.0 - covers * alpha) * colors[i];
                        if writes_depth {
                            depths[i] = depth;
                        }
                    }
                }
            }
        }
    });
}
