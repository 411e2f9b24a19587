//! The camera's picture, through the shared pipeline.

use std::sync::Arc;

use glam::{Vec2, Vec3, Vec3Swizzles, vec3};

use super::building::{GROUND, HALF_THICKNESS, HEIGHT, PAINTS, ROOM_WIDTH, Wall};
use super::pieces;
use crate::algo::camera::Camera;
use crate::algo::culling::Piece;
use crate::algo::culling::occlusion::{Bounds, Screen};
use crate::framebuffer::{Arrival, Deferred, Framebuffer, Rgba};
use crate::mesh::{Mesh, shapes};
use crate::render::pipeline::{Cull, Fragment, Frame, Ids, Lit, Pass, Target, Visit, linear, opaque};
use crate::topics::prelude::*;

/// Ivory, slate and lacquer.
const FINISHES: [Rgba; 3] = [color::rgb(0xf6ead0), color::rgb(0x44506a), color::rgb(0xc23f34)];

/// All that stands before the camera.
pub struct Set {
    pub camera: Camera,
    pub size: UVec2,
    pub walls: Vec<Wall>,
    pub pieces: Vec<Piece<'static>>,
}

/// A piece, and those of its triangles that were kept.
type Draw = (usize, Vec<[u32; 3]>);

impl Set {
    pub fn near_reach(&self) -> f64 {
        self.camera.near * self.camera.ray(DVec2::ONE).length()
    }

    /// The ceiling has only an underside, so that from above one looks in. The building's id follows the pieces'.
    fn building(&self, frame: Frame) -> Target<Rgba> {
        let mut blocks: Vec<Bounds> = self.walls.iter().flat_map(Wall::blocks).collect();
        blocks.sort_by(|a, b| a.distance_to(self.camera.eye).total_cmp(&b.distance_to(self.camera.eye)));
        let level = |y: f64| GROUND.corners().map(|p| dvec3(p.x, y, -p.y).as_vec3());
        // The floor is a hair low, so that it never ties with the underside of a plinth.
        let (floor, mut ceiling, is_indoors) = (level(-0.01), level(HEIGHT), !self.walls.is_empty());
        ceiling.reverse();
        let flats = [floor].into_iter().chain(is_indoors.then_some(ceiling)).map(|corners| shapes::polygon(&corners));
        let mesh = Mesh::joined(blocks.into_iter().map(cuboid).chain(flats));

        let (mut target, clip_from_world) = (Target::new(frame, color::CLEAR), self.camera.clip_from_world());
        let paints = PAINTS.map(linear);
        target.draw(
            Pass { cull: Cull::Back, ids: Ids::Same(self.pieces.len() as u32), ..Pass::new(&mesh.triangles) },
            |i| ((clip_from_world * mesh.positions[i].as_dvec3().extend(1.0)).as_vec4(), mesh.positions[i]),
            |at| {
                let normal = mesh.normals[mesh.triangles[at.triangle][0] as usize];
                opaque(if is_indoors { interior(at, normal, &paints) } else { tiles(at, 3.0) })
            },
        );
        target
    }

    fn draw(&self, target: &mut Target<Rgba>, (piece, triangles): &Draw) {
        let sphere = self.pieces[*piece].sphere;
        let world_from_object = DMat4::from_translation(sphere.center) * DMat4::from_scale(DVec3::splat(sphere.radius));
        let lit = Lit { world_from_object, ..Lit::new(&self.camera, FINISHES[piece % FINISHES.len()]) };
        lit.draw(target, &pieces::shape(*piece).mesh, Pass { ids: Ids::Same(*piece as u32), ..Pass::new(triangles) });
    }
}

fn cuboid(bounds: Bounds) -> Mesh {
    shapes::cuboid(bounds.min.as_vec3(), bounds.max.as_vec3())
}

/// A chequered floor, averaged over the pixel's width so that far tiles do not flicker.
#[inline(always)]
fn tiles(at: &Fragment<Vec3>, side: f32) -> Vec3 {
    let (p, width) = (at.varying.xz() / side, (at.dx().xz().abs() + at.dy().xz().abs()) / side + 1e-3);
    // The integral of a square wave is a triangle wave.
    let integral = |p: Vec2| (p / 2.0 - (p / 2.0 + 64.0).as_ivec2().as_vec2() + 63.5).abs();
    let wave = 2.0 * (integral(p - width / 2.0) - integral(p + width / 2.0)) / width;
    vec3(0.74, 0.68, 0.58).lerp(vec3(0.2, 0.21, 0.24), 0.5 - 0.5 * wave.x * wave.y)
}

/// Each room has a skylight in the middle, and grows dimmer towards its corners.
#[inline(always)]
fn interior(at: &Fragment<Vec3>, normal: Vec3, paints: &[Vec3]) -> Vec3 {
    const PLASTER: Vec3 = vec3(0.86, 0.82, 0.74);
    let (p, width) = (at.varying, ROOM_WIDTH as f32);
    let cell = (p.xz() / width + 1.5).as_uvec2().min(UVec2::splat(2));
    let off = (p.xz() - width * (cell.as_vec2() - 1.0)).abs();
    let glow = 1.12 - 0.019 * off.length_squared();
    if normal.y > 0.5 {
        return if p.y < 1.0 { glow * tiles(at, 1.0) } else { vec3(0.06, 0.065, 0.08) };
    }
    let is_reveal = off.dot(normal.xz().abs()) < width / 2.0 - 1.5 * HALF_THICKNESS as f32;
    if normal.y < -0.5 {
        let is_glass = off.max_element() < 1.6 && off.min_element() > 0.05;
        return if is_glass { vec3(0.86, 0.94, 1.0) } else { 0.72 * glow * PLASTER };
    }
    let paint = match p.y {
        _ if is_reveal => PLASTER,
        ..0.22 | 1.0..1.1 | 4.15.. => PLASTER,
        ..1.0 => 0.7 * PLASTER,
        _ => paints[(3 * cell.y + cell.x) as usize],
    };
    paint * (glow + 0.2) * (0.72 + 0.05 * p.y - 0.12 * normal.x.abs())
}

/// The screen that the algorithm queries and draws on.
pub struct Painter<'a> {
    set: Arc<Set>,
    target: Target<Rgba>,
    draws: Vec<Draw>,
    cancel: &'a Cancel,
}

impl<'a> Painter<'a> {
    pub fn new(set: Arc<Set>, cancel: &'a Cancel) -> Self {
        Self { target: set.building(set.size.into()), set, draws: Vec::new(), cancel }
    }

    /// The building arrives in step 1, and each piece in the step that `when` gives.
    pub fn into_log(self, when: impl Fn(usize) -> usize) -> PixelLog {
        let (mut log, draws) = (PixelLog::new(self.set.size).with_depth().with_ids(), Arc::new(self.draws));
        let finished = Arc::new(Framebuffer::from(self.target));
        for drawn in 0..=draws.len() {
            let known = (drawn == draws.len()).then(|| finished.clone());
            let step = drawn.checked_sub(1).map_or(1, |last| when(draws[last].0));
            log.write(step, Write::deferred(SoFar { set: self.set.clone(), draws: draws.clone(), drawn, known }));
        }
        log
    }
}

impl Screen for Painter<'_> {
    fn near_reach(&self) -> f64 {
        self.set.near_reach()
    }

    fn eye(&self) -> DVec3 {
        self.set.camera.eye
    }

    fn query(&mut self, bounds: Bounds) -> usize {
        let (mesh, clip_from_world) = (cuboid(bounds), self.set.camera.clip_from_world());
        let pass = Pass { cull: Cull::Back, depth_write: false, ids: Ids::Keep, ..Pass::new(&mesh.triangles) };
        let position = |i: usize| (clip_from_world * mesh.positions[i].as_dvec3().extend(1.0)).as_vec4();
        self.target.draw_depth(Pass { cancel: Some(self.cancel), ..pass }, position).passed as usize
    }

    fn draw(&mut self, piece: usize, faces: &[usize]) {
        let draw = (piece, faces.iter().map(|&face| pieces::shape(piece).mesh.triangles[face]).collect());
        if !self.cancel.is_cancelled() {
            self.set.draw(&mut self.target, &draw);
        }
        self.draws.push(draw);
    }
}

/// The picture after the first few pieces, drawn again whenever it is wanted.
struct SoFar {
    set: Arc<Set>,
    draws: Arc<Vec<Draw>>,
    drawn: usize,
    known: Option<Arc<Framebuffer>>,
}

impl SoFar {
    fn render(&self, probe: Option<IVec2>) -> Target<Rgba> {
        let mut target = self.set.building(Frame { size: self.set.size, probe });
        self.draws[..self.drawn].iter().for_each(|draw| self.set.draw(&mut target, draw));
        target
    }
}

impl Deferred for SoFar {
    fn picture(&self) -> Arc<Framebuffer> {
        self.known.clone().unwrap_or_else(|| Arc::new(self.render(None).into()))
    }

    fn color_at(&self, pixel: IVec2) -> Rgba {
        self.render(Some(pixel)).color[0]
    }

    fn goes_on(&self) -> bool {
        true
    }

    /// Only the fragments of the latest draw: the earlier ones have steps of their own.
    fn arrivals(&self, pixel: IVec2) -> Option<Vec<Arrival>> {
        let mut alone = Target::new(Frame { size: self.set.size, probe: Some(pixel) }, color::CLEAR);
        let latest = self.draws[..self.drawn].last();
        latest.into_iter().for_each(|draw| self.set.draw(&mut alone, draw));
        if latest.is_some() && alone.visits.is_empty() {
            return Some(Vec::new());
        }
        let visits = self.render(Some(pixel)).visits;
        let first = latest.map_or(0, |_| visits.len() - alone.visits.len());
        Some(visits[first..].iter().map(Visit::arrival).collect())
    }
}
