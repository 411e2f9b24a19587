//! The stock shader: a mesh of one colour under Blinn–Phong light, on both of its sides.

use glam::{DMat3, DMat4, DVec3, Vec3, Vec4};

use super::lanes::unit_range;
use super::{Counts, Fragment, Pass, Target};
use crate::algo::camera::Camera;
use crate::framebuffer::Rgba;
use crate::framebuffer::color::{decode_byte, encode_byte};
use crate::mesh::{Facets, Mesh};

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

    /// The vertex stage: a clip position, with the normal and the way to the eye.
    pub fn vertices<'a>(&self, mesh: &'a Mesh) -> impl Fn(usize) -> (Vec4, (Vec3, Vec3)) + Sync + Copy + use<'a> {
        let clip_from_object = (self.clip_from_world * self.world_from_object).as_mat4();
        let to_eye =
            (DMat4::from_translation(self.eye) * DMat4::from_scale(-DVec3::ONE) * self.world_from_object).as_mat4();
        // The cofactors carry normals as the corners' order does, even through a mirror or a flattening.
        let DMat3 { x_axis: x, y_axis: y, z_axis: z } = DMat3::from_mat4(self.world_from_object);
        let cofactors = DMat3::from_cols(y.cross(z), z.cross(x), x.cross(y));
        let largest = cofactors.to_cols_array().iter().fold(f64::MIN_POSITIVE, |most, entry| entry.abs().max(most));
        let normals = (cofactors / largest).as_mat3();
        #[inline(always)]
        move |i| {
            let position = mesh.positions[i];
            (clip_from_object * position.extend(1.0), (normals * mesh.normals[i], to_eye.transform_point3(position)))
        }
    }

    /// Draws the triangles of `pass`, which index `mesh`.
    pub fn draw(&self, target: &mut Target<Rgba>, mesh: &Mesh, pass: Pass) -> Counts {
        let (albedo, light) = (linear(self.color), self.light.normalize_or_zero().as_vec3());
        target.draw_in_lanes(
            pass,
            self.vertices(mesh),
            #[inline(always)]
            move |fragment| Self::shade_either_side(albedo, fragment, light),
        )
    }

    /// As [`Self::draw`], with the polygons' edges in lines about a pixel wide. `pass` indexes `facets.mesh`.
    pub fn draw_wired(&self, target: &mut Target<Rgba>, facets: &Facets, pass: Pass) -> Counts {
        self.draw_with_edges(target, facets, pass, 1.0)
    }

    /// The same, for lines of another width.
    pub fn draw_with_edges(&self, target: &mut Target<Rgba>, facets: &Facets, pass: Pass, width: f32) -> Counts {
        let (albedo, light) = (linear(self.color), self.light.normalize_or_zero().as_vec3());
        let vertices = self.vertices(&facets.mesh);
        target.draw_in_lanes(
            pass,
            #[inline(always)]
            |i| {
                // A barycentric weight is 0 along the side across from its corner. A diagonal's is held at 1.
                let (first, (clip, (normal, to_eye))) = (i - i % 3, vertices(i));
                let weight = |k: usize| f32::from(first + k == i || !facets.faces_edge[first + k]);
                (clip, [normal, to_eye, Vec3::new(weight(0), weight(1), weight(2))])
            },
            #[inline(always)]
            move |fragment| {
                let ([normal, to_eye, weights], dx, dy) = (fragment.varying, fragment.dx()[2], fragment.dy()[2]);
                let ink = |weight: f32, dx: f32, dy: f32| {
                    let height = 1.0 / (dx * dx + dy * dy + 1e-12).sqrt();
                    // Lines fade as faces shrink to their own width, or a fine mesh would turn black.
                    unit_range(0.5 * width + 0.5 - weight * height) * unit_range(0.14 * height / width - 0.1)
                };
                let bare = (1.0 - ink(weights.x, dx.x, dy.x))
                    * (1.0 - ink(weights.y, dx.y, dy.y))
                    * (1.0 - ink(weights.z, dx.z, dy.z));
                Self::shade(albedo, normal * if fragment.front { 1.0 } else { -1.0 }, to_eye, light)
                    * (0.1 + 0.9 * bare)
            },
        )
    }

    /// [`Self::shade`] for a fragment whose attributes are the normal and the way to the eye.
    #[inline(always)]
    pub fn shade_either_side(albedo: Vec3, fragment: &Fragment<(Vec3, Vec3)>, light: Vec3) -> Vec3 {
        let (normal, to_eye) = fragment.varying;
        Self::shade(albedo, normal * if fragment.front { 1.0 } else { -1.0 }, to_eye, light)
    }

    /// The stock light, for a fragment stage of one's own. Colours are linear, and only `light` need be of unit length.
    #[inline(always)]
    pub fn shade(albedo: Vec3, normal: Vec3, to_eye: Vec3, light: Vec3) -> Vec3 {
        let per_length = |v: Vec3| 1.0 / (v.length_squared() + f32::MIN_POSITIVE).sqrt();
        let (n, v) = (per_length(normal), per_length(to_eye));
        let (n_l, n_v, v_l) = (normal.dot(light) * n, normal.dot(to_eye) * n * v, to_eye.dot(light) * v);
        let at_least = |value: f32, least: f32| if value > least { value } else { least };
        let (square, lambert) = (|x: f32| x * x, at_least(n_l, 0.0));
        // (n·h)², with h = (v + l) / |v + l|. The floor keeps its powers clear of denormal numbers, which are slow.
        let n_h2 = at_least(square(at_least(n_v + n_l, 0.0)) / (2.0001 + 2.0 * v_l), 0.02);
        let highlight = square(square(square(square(n_h2))));
        albedo * (AMBIENT + DIFFUSE * lambert + FILL * n_v.abs()) + SPECULAR * lambert * highlight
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

/// As [`opaque`] to within one level, but with no table to look in, so that it can be done in vector registers.
#[inline(always)]
pub(super) fn opaque_by_arithmetic(light: Vec3) -> u32 {
    #[inline(always)]
    fn level(light: f32) -> u32 {
        let light = unit_range(light);
        // The sRGB curve is within 0.08 levels of a cubic in the fourth root.
        let root = light.sqrt().sqrt();
        let curve = -18.516_745 + root * (66.545_204 + root * (240.585_36 - root * 33.652_94));
        let level = if light < 0.003_130_8 { light * (12.92 * 255.0) } else { curve };
        // From 2²³ on, a float's last bit is worth one.
        (level + 8_388_608.0).to_bits() & 255
    }
    (level(light.x) | level(light.y) << 8 | level(light.z) << 16 | 255 << 24).to_le()
}
