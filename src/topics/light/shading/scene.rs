//! The mesh under its light, and the ways to draw it.

use std::sync::Arc;

use glam::{Mat4, Vec3, vec3};
use rayon::prelude::*;

use super::params::{Mistake, Params, Shape, Style};
use crate::algo::lighting::{Finish, unit};
use crate::algo::shading::{self, Event, Setting, Vertex};
use crate::framebuffer::Rgba;
use crate::mesh::{Facets, Mesh, shapes};
use crate::params::{BuiltIn, Generated, ModelSource};
use crate::render::pipeline::{Lit, Pass, Target, linear, opaque};
use crate::topics::prelude::*;

pub struct Scene {
    pub params: Params,
    pub mesh: Arc<Mesh>,
    /// It only moves and scales, so normals need no matrix.
    fit: Mat4,
    pub setting: Setting,
}

fn model(params: &Params) -> (Arc<Mesh>, Mat4) {
    let (made, rings) = (|mesh| (Arc::new(mesh), Mat4::IDENTITY), params.detail);
    let model = match &params.model {
        ModelSource::User(file) => file.model.clone(),
        ModelSource::BuiltIn(Shape::Cube) => BuiltIn::Cube.model(),
        ModelSource::BuiltIn(Shape::Teapot) => BuiltIn::Teapot.model(),
        ModelSource::BuiltIn(Shape::Knot) => BuiltIn::Knot.model(),
        ModelSource::BuiltIn(Shape::Sphere) => return made(shapes::sphere(2 * rings, rings)),
        ModelSource::BuiltIn(Shape::Torus) => {
            return made(shapes::torus(0.66, 0.34, 2 * rings, rings).transformed(Mat4::from_rotation_z(0.3)));
        }
        ModelSource::BuiltIn(Shape::Triangle) => {
            let normals = params.normals.map(|normal| normal.normalize_or(DVec3::Z).as_vec3()).into();
            return made(Mesh { normals, ..Mesh::faceted([[vec3(-1.0, -1.0, 0.0), vec3(1.0, -1.0, 0.0), Vec3::Y]]) });
        }
    };
    (model.mesh.clone(), model.fit().as_mat4())
}

impl Scene {
    pub fn new(params: Params) -> Self {
        let (mut mesh, fit) = model(&params);
        if params.mistake == Mistake::SharedNormals {
            Arc::make_mut(&mut mesh).normals = shading::shared_normals(&mesh);
        }
        let (diffuse, shininess) = (linear(color::rgb(0x3f9fc4)), params.shininess as f32);
        let finish = Finish { diffuse, specular: Vec3::splat(0.7), shininess };
        let (l, eye) = (params.to_light().as_vec3(), params.eye.as_vec3());
        Self { params, mesh, fit, setting: Setting { finish, l, light: vec3(1.1, 1.05, 0.95), eye } }
    }

    pub fn vertex(&self, index: usize) -> Vertex {
        Vertex { position: self.fit.transform_point3(self.mesh.positions[index]), normal: self.mesh.normals[index] }
    }

    pub fn corners(&self, triangle: usize) -> [Vertex; 3] {
        self.mesh.triangles[triangle].map(|index| self.vertex(index as usize))
    }

    /// Where the ray through a pixel's centre meets a triangle that covers it.
    pub fn weights(&self, triangle: usize, pixel: IVec2) -> Vec3 {
        let device = 2.0 * (pixel.as_dvec2() + 0.5) / self.params.resolution.as_dvec2() - 1.0;
        let way = self.params.camera().ray(device);
        let [a, b, c] = self.corners(triangle).map(|corner| corner.position.as_dvec3() - self.params.eye);
        let volumes = dvec3(way.dot(b.cross(c)), way.dot(c.cross(a)), way.dot(a.cross(b))).abs() + 1e-30;
        (volumes / volumes.element_sum()).as_vec3()
    }

    /// One pixel's colour, from the start.
    #[inline(always)]
    pub fn shade(
        &self,
        style: Style,
        corners: [Vertex; 3],
        weights: Vec3,
        pixel: IVec2,
        tracer: &mut impl Tracer<Event>,
    ) -> Vec3 {
        match style {
            Style::Flat => shading::flat(&self.setting, corners, tracer),
            Style::Gouraud => shading::gouraud(&self.setting, corners, weights, tracer),
            _ => {
                let at = shading::interpolate(corners, weights, |mixed| self.normalized(mixed), tracer);
                self.light(style, at, pixel, tracer)
            }
        }
    }

    #[inline(always)]
    fn normalized(&self, mixed: Vec3) -> Vec3 {
        if self.params.mistake == Mistake::NotNormalized { mixed } else { unit(mixed) }
    }

    #[inline(always)]
    fn light(&self, style: Style, at: Vertex, pixel: IVec2, tracer: &mut impl Tracer<Event>) -> Vec3 {
        let Self { setting, params, .. } = self;
        match style {
            Style::Toon => shading::toon(setting, at, params.bands, tracer),
            Style::Gooch => shading::gooch(setting, at, tracer),
            Style::Hatching => shading::hatching(setting, at, (pixel.as_vec2() + 0.5) / params.spacing as f32, tracer),
            _ => shading::per_pixel(setting, at, tracer),
        }
    }

    /// The whole mesh, with the lighting worked out as seldom as the style allows.
    pub fn draw(&self, target: &mut Target<Rgba>, style: Style, clip_from_world: DMat4) {
        let (mesh, matrix) = (&*self.mesh, clip_from_world.as_mat4() * self.fit);
        let (pass, clip) = (Pass::new(&mesh.triangles), |i: usize| matrix * mesh.positions[i].extend(1.0));
        let each = |count: usize| (0..count).into_par_iter().with_min_len(1 << 11);
        let attributes = |i| (clip(i), (self.vertex(i).position, mesh.normals[i]));
        match style {
            Style::Flat => {
                let paint = |triangle| opaque(shading::flat(&self.setting, self.corners(triangle), &mut Silent));
                let colors: Vec<_> = each(mesh.triangles.len()).map(paint).collect();
                target.draw(pass, |i| (clip(i), ()), |fragment| colors[fragment.triangle])
            }
            Style::Gouraud => {
                let colors: Vec<_> = each(mesh.positions.len()).map(|i| self.setting.lit(self.vertex(i))).collect();
                target.draw(pass, |i| (clip(i), colors[i]), |fragment| opaque(fragment.varying))
            }
            _ => target.draw(pass, attributes, |fragment| {
                let (position, mixed) = fragment.varying;
                opaque(self.light(
                    style,
                    Vertex { position, normal: self.normalized(mixed) },
                    fragment.pixel,
                    &mut Silent,
                ))
            }),
        };
    }

    /// One triangle in the chosen style.
    pub fn draw_triangle(&self, target: &mut Target<Rgba>, triangle: usize, clip_from_world: DMat4, pass: Pass) {
        let (corners, matrix) = (self.corners(triangle), clip_from_world.as_mat4());
        target.draw(
            pass,
            |i| (matrix * corners[i].position.extend(1.0), ()),
            |at| opaque(self.shade(self.params.algorithm, corners, at.weights, at.pixel, &mut Silent)),
        );
    }

    /// The mesh before it is shaded: grey, with its edges.
    pub fn draw_bare(&self, target: &mut Target<Rgba>, clip_from_world: DMat4) {
        let mesh = Mesh::faceted((0..self.mesh.triangles.len()).map(|triangle| self.mesh.corners(triangle)));
        let facets = Facets { faces_edge: vec![true; mesh.positions.len()], mesh: Arc::new(mesh) };
        let clay = Lit::new(&self.params.camera(), color::rgb(0x9a9ea6));
        let clay = Lit { clip_from_world, world_from_object: self.fit.as_dmat4(), ..clay };
        clay.draw_wired(target, &facets, Pass::new(&facets.mesh.triangles));
    }
}
