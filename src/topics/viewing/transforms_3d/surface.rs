//! The model's surface: the normals that are drawn, and the picture that they light.

use glam::{DMat3, Vec3};

use super::{Mistake, Transforms3d};
use crate::algo::rotations::cofactors;
use crate::mesh::Model;
use crate::render::pipeline::{Lit, Pass, Rendering, Target, opaque};
use crate::topics::prelude::*;

/// The middle of a triangle of the fitted model.
#[derive(Clone, Copy)]
pub struct Sample {
    pub at: DVec3,
    pub normal: DVec3,
}

/// A sample after a transform. The directions have unit length.
#[derive(Clone, Copy)]
pub struct Spot {
    pub at: DVec3,
    /// By the inverse transpose.
    pub normal: DVec3,
    /// By the matrix itself.
    pub carried: DVec3,
    /// Whichever of the two is used.
    pub lit: DVec3,
}

impl Spot {
    /// The degrees between one of the normals and the surface.
    pub fn angle(&self, normal: DVec3) -> f64 {
        normal.dot(self.normal).atan2(normal.cross(self.normal).length()).to_degrees()
    }
}

fn sample(model: &Model, triangle: usize) -> Sample {
    let sum = |of: &[Vec3]| model.mesh.triangles[triangle].iter().map(|&i| of[i as usize].as_dvec3()).sum::<DVec3>();
    let at = model.fit().transform_point3(sum(&model.mesh.positions) / 3.0);
    Sample { at, normal: sum(&model.mesh.normals).normalize_or(DVec3::Y) }
}

pub fn nearest(model: &Model, probe: DVec3) -> Option<Sample> {
    let thrice = 3.0 * (model.bounds.center() + probe * model.bounds.radius);
    let distance =
        |triangle| model.mesh.corners(triangle).into_iter().map(Vec3::as_dvec3).sum::<DVec3>().distance_squared(thrice);
    let triangles = (0..model.mesh.triangles.len()).map(|triangle| (distance(triangle), triangle));
    triangles.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, triangle)| sample(model, triangle))
}

/// Up to `count` samples, each as far as can be from those before it.
pub fn scattered(model: &Model, count: u32) -> Vec<Sample> {
    const CANDIDATES: usize = 1500;
    let triangles = if count == 0 { 0 } else { model.mesh.triangles.len() };
    let candidates = (0..triangles).step_by(triangles / CANDIDATES + 1);
    let mut left: Vec<(f64, Sample)> = candidates.map(|triangle| (f64::INFINITY, sample(model, triangle))).collect();
    let farthest = |_| {
        let index = (0..left.len()).max_by(|&a, &b| left[a].0.total_cmp(&left[b].0))?;
        let (_, chosen) = left.swap_remove(index);
        left.iter_mut().for_each(|(gap, other)| *gap = gap.min(other.at.distance_squared(chosen.at)));
        Some(chosen)
    };
    (0..count).map_while(farthest).collect()
}

/// The most that a matrix lengthens a vector, by power iteration from each axis.
pub fn stretch(matrix: DMat3) -> f64 {
    let longest = |v: DVec3| (0..8).fold(v, |v, _| (matrix.transpose() * (matrix * v)).normalize_or(v));
    DVec3::AXES.map(|v| (matrix * longest(v)).length()).into_iter().fold(0.0, f64::max)
}

/// The inverse transpose but for a positive factor, which also serves where there is no inverse.
fn for_normals(matrix: DMat3) -> DMat3 {
    cofactors(matrix) * if matrix.determinant() < 0.0 { -1.0 } else { 1.0 }
}

/// What the picture covers, in units of the trackball's radius.
pub fn region(resolution: UVec2) -> Rect {
    Rect::centered(DVec2::ZERO, 2.2 * resolution.as_dvec2() / f64::from(resolution.min_element()))
}

impl Transforms3d {
    pub(super) fn carry(&self, sample: Sample, matrix: DMat3) -> Option<Spot> {
        let normal = (for_normals(matrix) * sample.normal).try_normalize()?;
        let carried = (matrix * sample.normal).normalize_or(normal);
        let lit = if self.params.mistake == Mistake::NormalsLikePoints { carried } else { normal };
        Some(Spot { at: matrix * sample.at, normal, carried, lit })
    }

    /// The surface at the probe.
    pub(super) fn spot(&self, matrix: DMat3) -> Option<Spot> {
        self.carry(self.probed?, matrix)
    }

    /// The model under `matrix`, seen along −z with no perspective.
    pub(super) fn rendering(&self, matrix: DMat3) -> Rendering {
        let (model, half) = (self.model.clone(), region(self.params.resolution).max);
        let clip_from_world = DMat4::from_scale((self.reach * half.extend(-2.0)).recip());
        let clip_from_object = (clip_from_world * DMat4::from_mat3(matrix) * model.fit()).as_mat4();
        let normals = if self.params.mistake == Mistake::NormalsLikePoints { matrix } else { for_normals(matrix) };
        let mirrored = matrix.determinant() < 0.0;
        let light = Vec3::new(-0.45, 0.7, 0.55).normalize();
        Rendering::lazy(self.params.resolution, move |frame| {
            let (mesh, mut target) = (&model.mesh, Target::new(frame, color::CLEAR));
            target.draw(
                Pass::new(&mesh.triangles),
                |i| {
                    let normal = (normals * mesh.normals[i].as_dvec3()).normalize_or_zero();
                    (clip_from_object * mesh.positions[i].extend(1.0), normal.as_vec3())
                },
                |fragment| {
                    let normal = if fragment.front == mirrored { -fragment.varying } else { fragment.varying };
                    opaque(Lit::shade(model.albedo(fragment.triangle, fragment.weights), normal, Vec3::Z, light))
                },
            );
            target
        })
    }
}
