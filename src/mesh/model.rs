//! A mesh with its materials, and with the polygons that it was cut from.

use std::fmt;
use std::sync::Arc;

use glam::{DMat4, DVec3, Vec2, Vec3};

use super::{Material, Mesh, Polygons};

pub struct Model {
    pub mesh: Arc<Mesh>,
    /// There is at least one.
    pub materials: Vec<Material>,
    /// For each triangle, an index into `materials`.
    pub material_of: Vec<u32>,
    /// A linear colour for each of the mesh's positions, which multiplies `diffuse`. Empty if there are none.
    pub colors: Vec<Vec3>,
    /// The faces as they were given, before they were cut into triangles and split along seams and creases.
    pub polygons: Polygons,
    pub bounds: Bounds,
    /// Where the origin of `mesh` and `bounds` is in the model's own coordinates. Zero, unless the model is far away.
    pub origin: DVec3,
}

/// The box round a mesh, and the sphere about that box's centre.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Bounds {
    pub min: DVec3,
    pub max: DVec3,
    /// From the centre to the farthest vertex.
    pub radius: f64,
}

impl Bounds {
    pub fn of(positions: &[Vec3]) -> Self {
        let points = || positions.iter().map(|point| point.as_dvec3());
        let [min, max] = [DVec3::min, DVec3::max].map(|extreme| points().reduce(extreme).unwrap_or_default());
        let radius = points().map(|point| point.distance_squared(min.midpoint(max))).fold(0.0, f64::max).sqrt();
        Self { min, max, radius }
    }

    pub fn center(&self) -> DVec3 {
        self.min.midpoint(self.max)
    }

    /// The matrix that moves the centre to the origin and makes the radius 1.
    pub fn fit(&self) -> DMat4 {
        let scale = if self.radius > 0.0 { self.radius.recip() } else { 1.0 };
        DMat4::from_scale(DVec3::splat(scale)) * DMat4::from_translation(-self.center())
    }
}

impl Model {
    /// A model of generated meshes, each with its material.
    pub fn from_parts(parts: impl IntoIterator<Item = (Mesh, Material)>) -> Self {
        let (meshes, mut materials): (Vec<Mesh>, Vec<Material>) = parts.into_iter().unzip();
        let (mut polygons, mut material_of) = (Polygons::default(), Vec::new());
        for (mesh, material) in meshes.iter().zip(0..) {
            polygons.add_mesh(mesh);
            material_of.extend(std::iter::repeat_n(material, mesh.triangles.len()));
        }
        materials.resize_with(materials.len().max(1), Material::default);
        let mesh = Arc::new(Mesh::joined(meshes));
        Self {
            bounds: Bounds::of(&mesh.positions),
            mesh,
            materials,
            material_of,
            colors: Vec::new(),
            polygons,
            origin: DVec3::ZERO,
        }
    }

    /// The matrix that centres the model and scales it to radius 1.
    pub fn fit(&self) -> DMat4 {
        self.bounds.fit()
    }

    pub fn material(&self, triangle: usize) -> &Material {
        &self.materials[self.material_of[triangle] as usize]
    }

    /// The diffuse colour at the point of a triangle with these barycentric weights: the product of the material's,
    /// its texture's and the vertices'.
    pub fn albedo(&self, triangle: usize, weights: Vec3) -> Vec3 {
        let (material, [a, b, c]) = (self.material(triangle), self.mesh.triangles[triangle].map(|i| i as usize));
        let uv = |i: usize| self.mesh.uvs.get(i).copied().unwrap_or(Vec2::ZERO);
        let diffuse = match material.texture {
            Some(_) => material.diffuse_at(uv(a) * weights.x + uv(b) * weights.y + uv(c) * weights.z),
            None => material.diffuse,
        };
        match self.colors.as_slice() {
            [] => diffuse,
            colors => diffuse * (colors[a] * weights.x + colors[b] * weights.y + colors[c] * weights.z),
        }
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a model of {} triangles", self.mesh.triangles.len())
    }
}
