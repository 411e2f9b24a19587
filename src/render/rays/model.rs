//! Models in the world: small ones are copied there, and large ones have the ray brought to them.

use std::sync::{Arc, Mutex, PoisonError, Weak};

use fearless_simd::Level;
use glam::{BVec3A, DMat3, DMat4, DVec3, Mat3A, Vec3, Vec3A};

use super::build::Aabb;
use super::triangles::{Face, Hit, Spot, Triangles};
use super::{MOST_MERGED, ROUNDING};
use crate::algo::rays::{Ray, Surface};
use crate::mesh::Model;

/// A matrix that squashes one way this much more than another has no inverse that an f32 can use.
const FLAT: f64 = 1e4;

#[derive(Clone)]
pub struct Placed {
    model: Arc<Model>,
    matrix: DMat4,
    for_normals: Mat3A,
    is_mirror: bool,
    /// It is small, and each triangle's normals are those of its plane, so there is nothing to interpolate.
    is_faceted: bool,
}

impl Placed {
    pub fn new(model: Arc<Model>, matrix: DMat4) -> Self {
        let DMat3 { x_axis: x, y_axis: y, z_axis: z } = DMat3::from_mat4(matrix);
        // The cofactors are the inverse transpose but for a factor, and exist even if there is no inverse.
        let cofactors = DMat3::from_cols(y.cross(z), z.cross(x), x.cross(y));
        let for_normals = narrowed(cofactors / largest(cofactors));
        let mesh = &model.mesh;
        let is_flat = |triangle: usize| {
            let [a, b, c] = mesh.corners(triangle);
            let plane = (b - a).cross(c - a).normalize_or_zero();
            mesh.triangles[triangle].iter().all(|&index| mesh.normals[index as usize].abs_diff_eq(plane, 1e-5))
        };
        let is_faceted = mesh.triangles.len() <= MOST_MERGED && (0..mesh.triangles.len()).all(is_flat);
        Self { model, matrix, for_normals, is_mirror: x.cross(y).dot(z) < 0.0, is_faceted }
    }

    /// Whether it has few triangles, of a size whose areas an f32 can hold.
    pub fn is_worth_merging(&self, room: usize) -> bool {
        let size = self.model.bounds.radius * largest(DMat3::from_mat4(self.matrix));
        self.model.mesh.triangles.len() <= room && (1e-9..1e12).contains(&size)
    }

    /// The triangles in world space.
    pub fn faces(&self, part: usize) -> impl Iterator<Item = Face> {
        let outward = |face: Face| Face { normal: if self.is_mirror { -face.normal } else { face.normal }, ..face };
        faces(&self.model, self.matrix, part).map(outward)
    }

    /// None if no ray can be taken back through the matrix.
    pub fn instance(&self) -> Option<Instance> {
        let matrix = self.matrix * local_from_model(&self.model).inverse();
        let (forward, backward) = (DMat3::from_mat4(matrix), DMat3::from_mat4(matrix).inverse());
        (backward.is_finite() && largest(forward) * largest(backward) < FLAT).then(|| Instance {
            triangles: tree_of(&self.model),
            origin: matrix.w_axis.truncate().as_vec3a(),
            forward: narrowed(forward),
            backward: narrowed(backward),
            for_normals: narrowed(backward.transpose() / largest(backward)),
            thickness: largest(backward).recip() as f32,
        })
    }

    #[inline(always)]
    fn smooth_normal(&self, triangle: usize, weights: Vec3, geometric: Vec3A) -> Vec3A {
        let mesh = &self.model.mesh;
        let [a, b, c] = mesh.triangles[triangle].map(|index| Vec3A::from(mesh.normals[index as usize]));
        let normal = (self.for_normals * (weights.x * a + weights.y * b + weights.z * c)).normalize_or(geometric);
        normal * 1_f32.copysign(normal.dot(geometric))
    }

    #[inline(always)]
    pub fn surface(&self, ray: Ray, t: f32, spot: &Spot, part: usize) -> Surface<'_> {
        let &Spot { outward, weights, triangle, margin, .. } = spot;
        let is_front = outward.dot(ray.direction.into()) <= 0.0;
        let geometric = outward * std::hint::select_unpredictable(is_front, 1.0, -1.0);
        let normal = if self.is_faceted { geometric } else { self.smooth_normal(triangle, weights, geometric) };
        Surface {
            t,
            position: spot.position.into(),
            normal: normal.into(),
            geometric: geometric.into(),
            is_front,
            albedo: self.model.albedo(triangle, weights),
            material: self.model.material(triangle),
            part,
            triangle,
            margin,
        }
    }
}

/// A model's own tree, and the way between its space and the world.
pub struct Instance {
    triangles: Arc<Triangles>,
    origin: Vec3A,
    forward: Mat3A,
    backward: Mat3A,
    /// The transpose of `backward`, times `thickness`, which keeps its numbers near 1.
    for_normals: Mat3A,
    thickness: f32,
}

impl Instance {
    pub fn bounds(&self) -> Aabb {
        let Aabb { min, max } = self.triangles.bounds;
        let corner = |i: u8| Vec3A::select(BVec3A::new(i & 1 != 0, i & 2 != 0, i & 4 != 0), min, max);
        Aabb::of((0..8).map(|i| self.origin + self.forward * corner(i)))
    }

    /// The direction is not made unit again, so t means the same in both spaces.
    #[inline(always)]
    pub fn hit<const ANY: bool>(&self, level: Level, from: Vec3A, way: Vec3A, far: &mut f32, hit: &mut Hit) -> bool {
        self.triangles.hit::<ANY>(level, self.backward * (from - self.origin), self.backward * way, far, hit)
    }

    /// In world space. The margin allows for rounding on the way out, and on the next ray's way back in.
    #[inline(always)]
    pub fn spot(&self, hit: &Hit) -> Spot {
        let spot = self.triangles.spot(hit);
        let normal = self.for_normals * spot.outward;
        let (shrink, reach) = (normal.length_recip(), self.forward.abs() * spot.reach);
        let outward = normal * shrink;
        let going = outward.abs().dot(reach + self.origin.abs());
        let coming = spot.outward.abs().dot(self.backward.abs() * reach) * self.thickness * shrink;
        let position = self.origin + self.forward * spot.position;
        Spot { position, outward, reach, margin: ROUNDING * (going + coming), ..spot }
    }
}

/// Built once, and kept while the model lives.
pub fn tree_of(model: &Arc<Model>) -> Arc<Triangles> {
    static KEPT: Mutex<Vec<(Weak<Model>, Arc<Triangles>)>> = Mutex::new(Vec::new());
    let kept = || KEPT.lock().unwrap_or_else(PoisonError::into_inner);
    kept().retain(|(model, _)| model.strong_count() > 0);
    if let Some((_, triangles)) = kept().iter().find(|(known, _)| known.as_ptr() == Arc::as_ptr(model)) {
        return triangles.clone();
    }
    // Not under the lock: while it waits for rayon, this thread may be handed a job that comes here too.
    let triangles = Arc::new(Triangles::new(&faces(model, local_from_model(model), 0).collect::<Vec<_>>()));
    kept().push((Arc::downgrade(model), triangles.clone()));
    triangles
}

/// Into the space of a model's tree, where it is near the origin and about 1 across. A power of two rounds nothing.
fn local_from_model(model: &Model) -> DMat4 {
    let (center, radius) = (model.bounds.center(), model.bounds.radius);
    if !radius.is_normal() {
        return DMat4::IDENTITY;
    }
    let power = f64::from_bits(radius.to_bits() & f64::INFINITY.to_bits());
    let shift = if center.length() > 2.0 * radius { -center } else { DVec3::ZERO };
    DMat4::from_scale(DVec3::splat(power.recip())) * DMat4::from_translation(shift)
}

fn faces(model: &Model, matrix: DMat4, part: usize) -> impl Iterator<Item = Face> {
    let moved = move |corner: Vec3| (matrix * corner.as_dvec3().extend(1.0)).truncate().as_vec3();
    let face = move |triangle| Face::new(model.mesh.corners(triangle).map(moved), part, triangle);
    (0..model.mesh.triangles.len()).filter_map(face)
}

fn largest(matrix: DMat3) -> f64 {
    matrix.x_axis.abs().max(matrix.y_axis.abs()).max(matrix.z_axis.abs()).max_element()
}

fn narrowed(matrix: DMat3) -> Mat3A {
    matrix.as_mat3().into()
}
