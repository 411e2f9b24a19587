//! What a shader gets from the scene just by naming it, under the names that courses use.

use std::sync::Arc;

use glam::{DMat3, Vec3, Vec4};

use super::{Mistake, Params};
use crate::algo::glsl::{Base, Outcome, Port, Program, Stage, Type};
use crate::mesh::Model;
use crate::topics::prelude::*;

const MOST_SLIDERS: usize = 16;

/// `u_ModelView` and `uModelView` become `modelview`.
fn plain(name: &str) -> String {
    let has_prefix = matches!(name.as_bytes(), [b'u' | b'i', b'_' | b'A'..=b'Z', ..]);
    name[usize::from(has_prefix)..].replace('_', "").to_lowercase()
}

#[derive(Clone, Copy, PartialEq)]
pub enum Uniform {
    /// The product of these of the model, view and projection matrices.
    Matrix(usize, usize),
    NormalMatrix,
    Light,
    LightInEye,
    Eye,
    Resolution,
}

impl Uniform {
    pub fn of(port: &Port) -> Option<Self> {
        let name = plain(&port.name);
        let name = ["matrix", "mat", "position", "pos"].iter().find_map(|end| name.strip_suffix(end)).unwrap_or(&name);
        Some(match (name, &port.ty) {
            _ if port.initial.is_some() => return None,
            ("model" | "m" | "world", Type::Matrix(4)) => Self::Matrix(0, 1),
            ("view" | "v", Type::Matrix(4)) => Self::Matrix(1, 2),
            ("projection" | "proj" | "p", Type::Matrix(4)) => Self::Matrix(2, 3),
            ("modelview" | "mv", Type::Matrix(4)) => Self::Matrix(0, 2),
            ("viewprojection" | "viewproj" | "vp", Type::Matrix(4)) => Self::Matrix(1, 3),
            ("modelviewprojection" | "mvp", Type::Matrix(4)) => Self::Matrix(0, 3),
            ("normal" | "n", Type::Matrix(3 | 4)) => Self::NormalMatrix,
            ("light" | "light.", Type::Vector(Base::Float, 3 | 4)) => Self::Light,
            ("lightineye", Type::Vector(Base::Float, 3 | 4)) => Self::LightInEye,
            ("eye" | "view" | "camera", Type::Vector(Base::Float, 3 | 4)) => Self::Eye,
            ("resolution", Type::Vector(Base::Float, 2 | 3)) => Self::Resolution,
            _ => return None,
        })
    }

    pub fn numbers(self, ty: &Type, params: &Params, model: &Model) -> Vec<f32> {
        let camera = params.camera();
        let matrices = [model.fit(), camera.eye_from_world(), camera.clip_from_eye()];
        let product = |from: usize, to| matrices[from..to].iter().fold(DMat4::IDENTITY, |before, next| *next * before);
        let place = |p: DVec3| p.extend(1.0).as_vec4().to_array().into();
        match self {
            Self::Matrix(from, to) => product(from, to).as_mat4().to_cols_array().into(),
            Self::NormalMatrix => {
                // The model is only moved and scaled evenly, so the view alone turns its normals.
                let turn = if params.mistake == Mistake::NormalInWorld {
                    DMat3::IDENTITY
                } else {
                    DMat3::from_mat4(matrices[1])
                };
                match ty {
                    Type::Matrix(3) => turn.as_mat3().to_cols_array().into(),
                    _ => DMat4::from_mat3(turn).as_mat4().to_cols_array().into(),
                }
            }
            Self::LightInEye if params.mistake != Mistake::LightInWorld => {
                place(matrices[1].transform_point3(params.light))
            }
            Self::Light | Self::LightInEye => place(params.light),
            Self::Eye => place(params.eye),
            Self::Resolution => place(params.resolution.as_dvec2().extend(1.0)),
        }
    }
}

/// Reads one attribute of a vertex.
pub type Attribute = fn(&Model, usize) -> Vec4;

pub fn attribute(port: &Port) -> Option<Attribute> {
    let name = port.name.to_lowercase();
    let has = |parts: &[&str]| parts.iter().any(|part| name.contains(part));
    Some(match port.ty {
        _ if name == "gl_vertexid" => |_, i| Vec4::splat(i as f32),
        Type::Vector(Base::Float, 2..) if has(&["norm"]) => |model, i| model.mesh.normals[i].extend(0.0),
        Type::Vector(Base::Float, 2..) if has(&["uv", "texc", "tex_c", "texture"]) => {
            |model, i| model.mesh.uvs.get(i).copied().unwrap_or_default().extend(0.0).extend(1.0)
        }
        Type::Vector(Base::Float, 2..) if has(&["col"]) => {
            |model, i| model.colors.get(i).copied().unwrap_or(Vec3::ONE).extend(1.0)
        }
        Type::Vector(Base::Float, 2..) if has(&["pos", "vert"]) => |model, i| model.mesh.positions[i].extend(1.0),
        _ => return None,
    })
}

/// Refuses a program that asks for what neither the scene nor a slider can give.
pub fn checked(program: Arc<Program>) -> Outcome<Arc<Program>> {
    if let Some(port) = program.inputs.iter().find(|port| program.stage == Stage::Vertex && attribute(port).is_none()) {
        let cause =
            format!("a vertex has no `{} {}`: it has the vectors position, normal, uv and color", port.ty, port.name);
        return Err(port.fault(cause));
    }
    for (index, port) in program.uniforms.iter().filter(|port| Uniform::of(port).is_none()).enumerate() {
        if matches!(port.ty, Type::Matrix(_)) && port.initial.is_none() {
            let known = "mat4 model, view, projection, modelView and mvp, and mat3 normalMatrix";
            return Err(port.fault(format!("nothing supplies `{} {}`: there are {known}", port.ty, port.name)));
        } else if index == MOST_SLIDERS {
            return Err(port.fault(format!("a shader has at most {MOST_SLIDERS} sliders")));
        }
    }
    Ok(program)
}
