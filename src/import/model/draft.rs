//! A model while it is being read: what every format comes down to.

use std::sync::Arc;

use glam::{DVec3, Vec2, Vec3};

use super::vertices;
use crate::error::{Result, refuse};
use crate::framebuffer::color;
use crate::mesh::{Bounds, Material, Model, Polygons, triangulate};

/// The most corners of one face.
pub const MAX_CORNERS: u64 = 10_000;

const MAX_TRIANGLES: u64 = 5_000_000;

/// Enough for triangles that share nothing.
const MAX_VERTICES: u64 = 3 * MAX_TRIANGLES;

/// The square of a larger length would soon overflow an `f32`, and that of its reciprocal vanish.
const MAX_LENGTH: f64 = 1e15;

/// In place of an index, where a corner has no normal or no texture coordinates.
pub const NONE: u32 = u32::MAX;

/// One corner of a face, as indices into a draft's lists.
#[derive(Clone, Copy)]
pub struct Corner {
    pub position: u32,
    pub uv: u32,
    pub normal: u32,
}

#[derive(Default)]
pub struct Draft {
    pub polygons: Polygons,
    /// Linear, one for each position as far as the list goes.
    pub colors: Vec<Vec3>,
    pub uvs: Vec<Vec2>,
    pub normals: Vec<Vec3>,
    /// One index for each of the polygons' corners, as far as each list goes.
    pub corner_uvs: Vec<u32>,
    pub corner_normals: Vec<u32>,
    pub materials: Vec<Option<Material>>,
    /// Whether faces that have no normals are flat, rather than smooth between creases.
    pub is_faceted: bool,
    face_materials: Vec<u32>,
    triangles: u64,
}

/// Refuses a model that has, or says that it will have, too much.
pub fn check_size(triangles: u64, vertices: u64) -> Result<()> {
    if triangles > MAX_TRIANGLES {
        refuse!("the model has more than the limit of 5 million triangles");
    }
    if vertices > MAX_VERTICES {
        refuse!("the model has more than the limit of 15 million vertices, for 5 million triangles");
    }
    Ok(())
}

/// Refuses NaN, infinity and anything that would become them.
pub fn checked(numbers: DVec3) -> Result<DVec3> {
    if !numbers.is_finite() {
        refuse!("NaN and infinity are not allowed");
    }
    if numbers.abs().max_element() > MAX_LENGTH {
        refuse!("{:e} is beyond the limit for a model's numbers, {MAX_LENGTH:e}", numbers.abs().max_element());
    }
    Ok(numbers)
}

/// A colour from 0 to 1 that is encoded as sRGB, in linear light.
pub fn decoded(encoded: DVec3) -> Vec3 {
    encoded.clamp(DVec3::ZERO, DVec3::ONE).map(color::decode).as_vec3()
}

impl Draft {
    /// Each of these three returns the index of what it added.
    pub fn add_position(&mut self, position: DVec3) -> Result<u32> {
        push(&mut self.polygons.positions, checked(position)?)
    }

    pub fn add_uv(&mut self, u: f64, v: f64) -> Result<u32> {
        push(&mut self.uvs, checked(DVec3::new(u, v, 0.0))?.truncate().as_vec2())
    }

    /// One of no length is as good as none.
    pub fn add_normal(&mut self, normal: DVec3) -> Result<u32> {
        push(&mut self.normals, checked(normal)?.normalize_or_zero().as_vec3())
    }

    /// Colours the position that was added last.
    pub fn add_color(&mut self, color: Vec3) {
        self.colors.resize(self.polygons.positions.len() - 1, Vec3::ONE);
        self.colors.push(color);
    }

    /// The reader sees to it that each index is in its list by the end. A `material` that is not is the default one.
    pub fn add_face(&mut self, corners: &[Corner], material: u32) -> Result<()> {
        if corners.len() < 3 {
            refuse!("a face needs at least 3 corners, and this one has {}", corners.len());
        }
        check_corners(corners.len() as u64)?;
        self.triangles += corners.len() as u64 - 2;
        check_size(self.triangles, 0)?;
        let first = self.polygons.corners.len();
        if corners.iter().any(|corner| corner.uv != NONE) {
            self.corner_uvs.resize(first, NONE);
            self.corner_uvs.extend(corners.iter().map(|corner| corner.uv));
        }
        if corners.iter().any(|corner| corner.normal != NONE) {
            self.corner_normals.resize(first, NONE);
            self.corner_normals.extend(corners.iter().map(|corner| corner.normal));
        }
        self.polygons.add_face(corners.iter().map(|corner| corner.position));
        self.face_materials.push(material);
        Ok(())
    }

    pub fn finish(mut self) -> Result<Model> {
        if self.triangles == 0 {
            refuse!("the model has no faces; points and lines alone cannot be drawn");
        }
        let origin = self.origin();
        let (mut mesh, colors, vertex_of) = vertices::split(&self, origin);
        let (materials, renumbered) = self.settle_materials();
        let mut material_of = Vec::with_capacity(self.triangles as usize);
        mesh.triangles.reserve_exact(self.triangles as usize);
        let mut corners = Vec::new();
        for (range, &material) in self.polygons.ranges().zip(&self.face_materials) {
            corners.clear();
            corners.extend(self.polygons.corners[range.clone()].iter().map(|&i| self.polygons.positions[i as usize]));
            triangulate::cut(&corners, |triangle| mesh.triangles.push(triangle.map(|i| vertex_of[range.start + i])));
            material_of.resize(mesh.triangles.len(), renumbered[(material as usize).min(renumbered.len() - 1)]);
        }
        let bounds = Bounds::of(&mesh.positions);
        if bounds.radius > 0.0 && bounds.radius < MAX_LENGTH.recip() {
            refuse!("the model's radius is {:.1e}, and the least that can be drawn is 1e-15", bounds.radius);
        }
        Ok(Model { mesh: Arc::new(mesh), materials, material_of, colors, polygons: self.polygons, bounds, origin })
    }

    /// What the mesh is measured from. A model that is far away for its size would lose its shape in single precision.
    fn origin(&self) -> DVec3 {
        let used = || self.polygons.corners.iter().map(|&index| self.polygons.positions[index as usize]);
        let (min, max) = used().fold((DVec3::MAX, DVec3::MIN), |(min, max), p| (min.min(p), max.max(p)));
        if min.abs().max_element() > 100.0 * min.distance(max) { min.midpoint(max) } else { DVec3::ZERO }
    }

    /// The materials that are known, then the default if a face needs it; and each old index's new one, then `NONE`'s.
    fn settle_materials(&mut self) -> (Vec<Material>, Vec<u32>) {
        let default = self.materials.iter().flatten().count() as u32;
        let mut known = 0..;
        let numbers = self.materials.iter().map(|material| material.as_ref().and_then(|_| known.next()));
        let renumbered: Vec<u32> = numbers.map(|number| number.unwrap_or(default)).chain([default]).collect();
        let mut materials: Vec<Material> = self.materials.drain(..).flatten().collect();
        if self.face_materials.iter().any(|&old| renumbered.get(old as usize).is_none_or(|&new| new == default)) {
            let grey = Material::default();
            materials.push(if self.colors.is_empty() { grey } else { Material { diffuse: Vec3::ONE, ..grey } });
        }
        (materials, renumbered)
    }
}

pub fn check_corners(count: u64) -> Result<()> {
    if count > MAX_CORNERS {
        refuse!("a face has more than the limit of {MAX_CORNERS} corners");
    }
    Ok(())
}

fn push<T>(list: &mut Vec<T>, item: T) -> Result<u32> {
    check_size(0, list.len() as u64 + 1)?;
    list.push(item);
    Ok(list.len() as u32 - 1)
}
