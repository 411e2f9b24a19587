//! The tiles laid on the surface: one welded mesh to export, and each half ready to be drawn.

use std::collections::HashMap;
use std::sync::Arc;

use super::Params;
use crate::algo::camera::{Camera, aspect, heading};
use crate::algo::surfaces::{Surface, Tile, deviation};
use crate::framebuffer::Rgba;
use crate::mesh::{Facets, Mesh, Polygons};
use crate::render::pipeline::{Frame, Lit, Pass, Target};
use crate::topics::prelude::*;

/// The colours of the fine half and of a coarser one.
pub const COATS: [Rgba; 2] = [color::rgb(0x9fd0f0), color::rgb(0xf2dfae)];

/// What is drawn is measured from the centre of this ball, in radii, so that single precision is enough.
#[derive(Clone, Copy)]
pub struct Ball {
    center: DVec3,
    pub radius: f64,
}

impl Ball {
    pub fn around(points: &[DVec3]) -> Self {
        let (min, max) = points.iter().fold((DVec3::MAX, DVec3::MIN), |(min, max), &p| (min.min(p), max.max(p)));
        let center = min.midpoint(max);
        let radius = points.iter().map(|p| p.distance(center)).fold(0.0, f64::max);
        Self { center, radius: if radius > 1e-14 * center.length().max(1e-9) { radius } else { 1.0 } }
    }

    fn local(self, p: DVec3) -> DVec3 {
        (p - self.center) / self.radius
    }

    pub fn world_from_local(self) -> DMat4 {
        DMat4::from_translation(self.center) * DMat4::from_scale(DVec3::splat(self.radius))
    }

    /// In the ball's own measure, zoomed so that `points` fill the picture.
    pub fn camera(self, points: &[DVec3], params: &Params) -> Camera {
        let (eye, aspect) = (5.0 * heading(params.orbit.x, params.orbit.y), aspect(params.resolution));
        let camera = Camera { eye, target: DVec3::ZERO, fov: 90.0, aspect, near: 2.0, far: 8.0 };
        let device_from_local = camera.clip_from_world();
        let seen = points.iter().map(|&p| device_from_local.project_point3(self.local(p)).truncate());
        let reach = seen.map(|p| p.abs().max_element()).fold(0.01, f64::max);
        Camera { fov: 2.0 * (1.08 * reach).atan().to_degrees(), ..camera }
    }
}

pub struct Half {
    /// With the surface's own normals.
    pub smooth: Arc<Mesh>,
    pub facets: Arc<Facets>,
    pub coat: Rgba,
}

pub struct Skin {
    pub halves: Vec<Half>,
    pub whole: Polygons,
    pub deviation: f64,
}

impl Skin {
    pub fn new(surface: &Surface, tiles: &[Tile], ball: Ball) -> Self {
        let mut skin = Self { halves: Vec::new(), whole: Polygons::default(), deviation: 0.0 };
        let (mut known, grain) = (HashMap::new(), 1e-10 * ball.radius + 1e-13 * ball.center.length());
        for tile in tiles {
            let (mut smooth, mut flat) = (Mesh::default(), Polygons::default());
            let (mut points, mut welded) = (Vec::new(), Vec::new());
            for &uv in &tile.vertices {
                let sample = surface.at(uv, &mut Silent);
                // A pole has no normal of its own, and borrows one from close by.
                let nearby = || surface.at(uv.lerp(DVec2::splat(0.5), 1e-3), &mut Silent).normal(&mut Silent);
                smooth.normals.push(sample.normal(&mut Silent).or_else(nearby).unwrap_or(DVec3::Y).as_vec3());
                smooth.positions.push(ball.local(sample.point).as_vec3());
                flat.positions.push(ball.local(sample.point));
                points.push(sample.point);
                // Points that differ only by rounding are one vertex.
                let place = ((sample.point - ball.center) / grain + 0.382).floor().as_i64vec3();
                welded.push(*known.entry(place).or_insert_with(|| {
                    skin.whole.positions.push(sample.point + 0.0);
                    skin.whole.positions.len() as u32 - 1
                }));
            }
            for cell in tile.cells() {
                let is_new = |&k: &usize| cell[..k].iter().all(|&before| welded[before] != welded[cell[k]]);
                let face: Vec<_> = (0..4).filter(is_new).map(|k| cell[k] as u32).collect();
                if face.len() >= 3 {
                    skin.whole.add_face(face.iter().map(|&k| welded[k as usize]));
                    smooth.triangles.extend(face[1..].windows(2).map(|pair| [face[0], pair[0], pair[1]]));
                    flat.add_face(face);
                }
            }
            skin.deviation = skin.deviation.max(deviation(surface, tile, &points));
            let coat = COATS[usize::from(tile.columns != tiles[0].columns)];
            skin.halves.push(Half { smooth: Arc::new(smooth), facets: Arc::new(Facets::new(&flat)), coat });
        }
        skin
    }

    pub fn render(&self, camera: &Camera, frame: Frame) -> Target<Rgba> {
        let mut target = Target::new(frame, color::CLEAR);
        for Half { facets, coat, .. } in &self.halves {
            Lit::new(camera, *coat).draw_wired(&mut target, facets, Pass::new(&facets.mesh.triangles));
        }
        target
    }
}
