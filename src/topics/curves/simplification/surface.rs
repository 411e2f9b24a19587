//! One level of the mesh, made ready to draw.

use std::sync::Arc;

use glam::Vec3;

use crate::framebuffer::Rgba;
use crate::mesh::{Facets, Mesh, Polygons};
use crate::render::pipeline::{Cull, Frame, Ids, Lit, Pass, Target, linear};
use crate::topics::prelude::*;

const BACK: Rgba = color::rgb(0xf0701e);
/// More triangles than this are only a few pixels each. Their edges would tell little, and cost more than all the rest.
const MOST_WIRED: usize = 2000;

enum Skin {
    Wired(Arc<Facets>),
    Smooth(Arc<Mesh>),
}

pub struct Surface {
    pub polygons: Polygons,
    skin: Skin,
}

impl Surface {
    /// Every face is a triangle.
    pub fn new(polygons: Polygons) -> Arc<Self> {
        if polygons.faces().len() <= MOST_WIRED {
            return Arc::new(Self { skin: Skin::Wired(Arc::new(Facets::new(&polygons))), polygons });
        }
        let positions: Vec<Vec3> = polygons.positions.iter().map(|position| position.as_vec3()).collect();
        let (triangles, mut normals) =
            (polygons.corners.as_chunks::<3>().0.to_vec(), vec![DVec3::ZERO; positions.len()]);
        for corners in &triangles {
            let [a, b, c] = corners.map(|v| polygons.positions[v as usize]);
            let normal = (b - a).cross(c - a);
            corners.iter().for_each(|&v| normals[v as usize] += normal);
        }
        let normals = normals.iter().map(|normal| normal.normalize_or(DVec3::Y).as_vec3()).collect();
        Arc::new(Self {
            skin: Skin::Smooth(Arc::new(Mesh { positions, normals, triangles, uvs: Vec::new() })),
            polygons,
        })
    }

    pub fn solid(&self, world_from_model: DMat4, role: Role) -> Solid {
        match &self.skin {
            Skin::Wired(facets) => Solid::wired(facets.clone(), world_from_model, role),
            Skin::Smooth(mesh) => Solid::new(mesh.clone(), world_from_model, role),
        }
    }

    /// The backs of triangles get another colour.
    pub fn render(&self, lit: Lit, frame: Frame) -> Target<Rgba> {
        let mut target = Target::new(frame, color::CLEAR);
        match &self.skin {
            Skin::Wired(facets) => {
                let pass = Pass { ids: Ids::From(0), ..Pass::new(&facets.mesh.triangles) };
                lit.draw_wired(&mut target, facets, Pass { cull: Cull::Back, ..pass });
                // A fold in a flat region lies in the plane of what covers it. The bias lets it win.
                let backs = Pass { cull: Cull::Front, depth_bias: -1e-4, ..pass };
                Lit { color: BACK, ..lit }.draw_wired(&mut target, facets, backs);
            }
            Skin::Smooth(mesh) => {
                let (front, back, light) = (linear(lit.color), linear(BACK), lit.light.normalize_or_zero().as_vec3());
                target.draw_in_lanes(
                    Pass::new(&mesh.triangles),
                    lit.vertices(mesh),
                    #[inline(always)]
                    move |fragment| Lit::shade_either_side(if fragment.front { front } else { back }, fragment, light),
                );
            }
        }
        target
    }
}
