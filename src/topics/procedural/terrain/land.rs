//! The quadtree and patches of one run, and how they look.

use std::sync::Arc;

use glam::{Vec2, Vec3, vec3};
use rayon::prelude::*;

use super::{Mistake, Params};
use crate::algo::camera::{Camera, aspect};
use crate::algo::terrain::{self, Event, GROUND, Node, Patch, Vertex};
use crate::framebuffer::{Framebuffer, Rgba};
use crate::render::pipeline::{Cull, Frame, Pass, Target, opaque};
use crate::topics::prelude::*;

const HAZE: Vec3 = vec3(0.74, 0.82, 0.9);
const SEA: Vec3 = vec3(0.02, 0.13, 0.27);
const SUN: Vec3 = vec3(-0.72, 0.6, -0.35);

pub struct Land {
    pub params: Params,
    pub nodes: Vec<Node>,
    pub trace: Trace<Event>,
    pub map: Arc<Framebuffer>,
    /// One for each node, since each is drawn until it is split.
    patches: Vec<Patch>,
}

impl Params {
    fn height(&self, p: DVec2) -> f64 {
        self.relief * terrain::height(p, self.octaves, self.seed)
    }

    pub fn camera(&self) -> Camera {
        let above = |p: DVec2, lift: f64| dvec3(p.x, self.height(p).max(0.0) + lift, -p.y);
        let (eye, target) = (above(self.eye, self.altitude), above(self.target, -1.0));
        Camera { eye, target, fov: 50.0, aspect: aspect(self.resolution), near: 0.2, far: 3000.0 }
    }
}

/// Sea, sand, grass, rock or snow, by slope and by the share of the relief.
fn ground(height: f32, normal: Vec3) -> Vec3 {
    let ramp = |low: f32, high: f32, x: f32| ((x - low) * (1.0 / (high - low))).clamp(0.0, 1.0);
    if height <= 0.0 {
        return SEA.lerp(vec3(0.1, 0.46, 0.5), ramp(-0.12, 0.0, height).powi(2));
    }
    let grass = vec3(0.2, 0.34, 0.07).lerp(vec3(0.06, 0.17, 0.05), ramp(0.04, 0.25, height));
    let paint = vec3(0.7, 0.6, 0.36)
        .lerp(grass, ramp(0.01, 0.035, height))
        .lerp(vec3(0.3, 0.24, 0.19), ramp(0.3, 0.5, 1.0 - normal.y + 0.45 * height))
        .lerp(Vec3::splat(0.85), ramp(0.76, 0.84, height + 0.2 * normal.y));
    paint * (vec3(0.2, 0.25, 0.34) + vec3(1.25, 1.12, 0.92) * normal.dot(SUN).max(0.0))
}

impl Land {
    pub fn new(params: Params, cancel: &Cancel) -> Self {
        let (mut trace, height) = (Trace::default(), |p| if cancel.is_cancelled() { 0.0 } else { params.height(p) });
        let distance = |square: Rect| match params.mistake {
            Mistake::CenterDistance => square.center().distance(params.eye),
            _ => terrain::nearest(square, params.eye),
        };
        let nodes = terrain::quadtree(distance, params.detail, params.depth, &mut trace);
        let (mut patches, chart): (Vec<_>, _) = rayon::join(
            || nodes.par_iter().map(|node| terrain::patch(node.square, params.cells, height)).collect(),
            || terrain::patch(GROUND, 95, height),
        );
        let skirted = if params.mistake == Mistake::Cracks { 0 } else { patches.len() };
        terrain::hang_skirts(&mut patches[..skirted], params.cells, &mut trace);
        let tint = |v: &Vertex| opaque(ground(v.height / params.relief as f32, v.normal).lerp(HAZE, 0.14));
        let map = Arc::new(Framebuffer::from_colors(UVec2::splat(96), chart.vertices.iter().map(tint).collect()));
        Self { params, nodes, trace, map, patches }
    }

    /// The nodes that have been made by `step`, and not yet split.
    pub fn leaves(&self, step: usize) -> impl Iterator<Item = (usize, &Node)> {
        self.nodes.iter().enumerate().filter(move |(i, node)| node.born <= step && !(node.is_split && *i < step))
    }

    pub fn levels(&self, step: usize) -> Vec<usize> {
        (0..=self.params.depth).map(|level| self.leaves(step).filter(|(_, node)| node.level == level).count()).collect()
    }

    pub fn skirt_triangles(&self) -> usize {
        self.leaves(usize::MAX).map(|(i, _)| self.patches[i].triangles.len() - self.params.per_patch()).sum()
    }

    /// Each vertex says whether its patch is the one that `step` tests, or one that it makes.
    pub fn mesh(&self, step: usize) -> (Vec<(Vertex, bool)>, Vec<[u32; 3]>) {
        let (mut vertices, mut triangles) = (Vec::new(), Vec::new());
        let bare = (self.params.per_patch(), (self.params.cells as usize + 1).pow(2));
        let (faces, corners) = if step > self.nodes.len() { (usize::MAX, usize::MAX) } else { bare };
        for (i, node) in self.leaves(step) {
            let (patch, first, is_current) =
                (&self.patches[i], vertices.len() as u32, i + 1 == step || node.born == step);
            triangles.extend(patch.triangles.iter().take(faces).map(|triangle| triangle.map(|k| first + k)));
            vertices.extend(patch.vertices.iter().take(corners).map(|&vertex| (vertex, is_current)));
        }
        (vertices, triangles)
    }

    pub fn render(&self, frame: Frame, jitter: DMat4, step: usize) -> Target<Rgba> {
        let (params, camera, mut target) = (&self.params, self.params.camera(), Target::new(frame, color::CLEAR));
        let first = frame.probe.map_or(0, |pixel| pixel.y);
        for (row, y) in target.color.chunks_mut(frame.size.x as usize).zip(first..) {
            let rise = camera.ray(dvec2(0.0, 2.0 * f64::from(y) / f64::from(frame.size.y) - 1.0)).y as f32;
            row.fill(opaque(HAZE.lerp(vec3(0.22, 0.42, 0.78), (3.5 * rise).clamp(0.0, 1.0))));
        }
        let clip = (jitter * camera.clip_from_world()).as_mat4();
        let fogged = |light: Vec3, w: f32| opaque(light.lerp(HAZE, w * w / (w * w + 22_000.0)));
        let ((vertices, triangles), cells, per_relief) =
            (self.mesh(step), params.cells as f32, 1.0 / params.relief as f32);
        target.draw(
            Pass { cull: Cull::Back, ..Pass::new(&triangles) },
            |i| {
                let (v, is_current) = vertices[i];
                (
                    clip * v.at.extend(1.0),
                    (v.normal.extend(v.height * per_relief), v.cell.extend(f32::from(is_current))),
                )
            },
            |fragment| {
                let (surface, cell) = fragment.varying;
                let mut light = ground(surface.w, surface.truncate().normalize_or(Vec3::Y));
                light = light.lerp(vec3(0.9, 0.42, 0.0), 0.45 * cell.z);
                // On a skirt one coordinate is constant, and the whole wall would count as a line.
                if params.wireframe && (fragment.dx().1.abs() + fragment.dy().1.abs()).truncate().min_element() > 1e-4 {
                    // Distances to the lines, in pixels.
                    let lines = |c: Vec3| vec3(c.x, c.y, c.x - c.y);
                    let width = lines(fragment.dx().1).abs() + lines(fragment.dy().1).abs() + 1e-6;
                    let whole = (lines(cell) + 64.5).as_ivec3().as_vec3() - 64.0;
                    let edge = ((lines(cell) - whole).abs() / width).min_element();
                    let inset = cell.truncate().min(Vec2::splat(cells) - cell.truncate());
                    let border = (inset.abs() / width.truncate()).min_element();
                    light *= 0.55 + 0.45 * (1.5 * edge).min(1.0);
                    light = light.lerp(Vec3::splat(0.9), 0.7 * (1.0 - 1.3 * border).max(0.0));
                }
                fogged(light, fragment.w)
            },
        );
        // The open sea is a frame round the ground, so that it does not hide the cracks.
        let corners = GROUND.corners().map(|p| vec3(p.x as f32, -0.02, p.y as f32));
        let ring: Vec<_> =
            (0..4).flat_map(|a| [[a, a + 4, (a + 1) % 4], [(a + 1) % 4, a + 4, (a + 1) % 4 + 4]]).collect();
        let spread = |i: usize| if i < 4 { vec3(0.99, 1.0, 0.99) } else { vec3(40.0, 1.0, 40.0) };
        target.draw(
            Pass::new(&ring),
            |i| (clip * (corners[i % 4] * spread(i)).extend(1.0), ()),
            |fragment| fogged(SEA, fragment.w),
        );
        target
    }
}
