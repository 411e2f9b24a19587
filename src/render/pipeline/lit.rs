//! The stock shader: a mesh of one colour under Blinn–Phong light, on both of its sides.

use glam::{DMat3, DMat4, DVec3, Vec3};

use super::{Counts, Pass, Target};
use crate::algo::camera::Camera;
use crate::framebuffer::Rgba;
use crate::framebuffer::color::{decode_byte, encode_byte};
use crate::mesh::Mesh;

const AMBIENT: f32 = 0.16;
const DIFFUSE: f32 = 0.68;
/// A dim lamp at the eye, which keeps the shape readable where the light does not reach.
const FILL: f32 = 0.16;
const SPECULAR: f32 = 0.22;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lit {
    pub clip_from_world: DMat4,
    pub world_from_object: DMat4,
    pub eye: DVec3,
    /// The direction towards the light, in the world.
    pub light: DVec3,
    /// Its alpha is ignored.
    pub color: Rgba,
}

impl Lit {
    /// The light comes over the camera's left shoulder, and the object is where the mesh has it.
    pub fn new(camera: &Camera, color: Rgba) -> Self {
        let [right, up, back] = camera.basis();
        let (clip_from_world, light) = (camera.clip_from_world(), -0.4 * right + 0.6 * up + 0.7 * back);
        Self { clip_from_world, world_from_object: DMat4::IDENTITY, eye: camera.eye, light, color }
    }

    /// Draws the triangles of `pass`, which index `mesh`.
    pub fn draw(&self, target: &mut Target<Rgba>, mesh: &Mesh, pass: Pass) -> Counts {
        let clip_from_object = (self.clip_from_world * self.world_from_object).as_mat4();
        let to_eye =
            (DMat4::from_translation(self.eye) * DMat4::from_scale(-DVec3::ONE) * self.world_from_object).as_mat4();
        // The cofactors carry normals as the corners' order does, even through a mirror or a flattening.
        let DMat3 { x_axis: x, y_axis: y, z_axis: z } = DMat3::from_mat4(self.world_from_object);
        let cofactors = DMat3::from_cols(y.cross(z), z.cross(x), x.cross(y));
        let largest = cofactors.to_cols_array().iter().fold(f64::MIN_POSITIVE, |most, entry| entry.abs().max(most));
        let normals = (cofactors / largest).as_mat3();
        let (albedo, light) = (linear(self.color), self.light.normalize_or_zero().as_vec3());
        target.draw(
            pass,
            |i| {
                let position = mesh.positions[i];
                (
                    clip_from_object * position.extend(1.0),
                    (normals * mesh.normals[i], to_eye.transform_point3(position)),
                )
            },
            |fragment| {
                let (normal, to_eye) = fragment.varying;
                opaque(Self::shade(albedo, if fragment.front { normal } else { -normal }, to_eye, light))
            },
        )
    }

    /// The stock light, for a fragment stage of one's own. Colours are linear, and only `light` need be of unit length.
    #[inline(always)]
    pub fn shade(albedo: Vec3, normal: Vec3, to_eye: Vec3, light: Vec3) -> Vec3 {
        let unit = |v: Vec3| v * (1.0 / (v.length_squared() + f32::MIN_POSITIVE).sqrt());
        let (normal, to_eye) = (unit(normal), unit(to_eye));
        let lambert = normal.dot(light).max(0.0);
        // Five squarings make an exponent of 32.
        let highlight = (0..5).fold(normal.dot(unit(to_eye + light)).max(0.125), |x, _| x * x);
        albedo * (AMBIENT + DIFFUSE * lambert + FILL * normal.dot(to_eye).abs()) + SPECULAR * highlight * lambert
    }
}

/// A stored colour as linear light.
pub fn linear([r, g, b, _]: Rgba) -> Vec3 {
    [r, g, b].map(decode_byte).into()
}

/// Linear light as a stored colour.
#[inline(always)]
pub fn opaque(light: Vec3) -> Rgba {
    [encode_byte(light.x), encode_byte(light.y), encode_byte(light.z), 255]
}
