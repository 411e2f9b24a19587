//! The ray tracer: a [`World`] of models and spheres that answers the questions of [`Geometry`].
//!
//! Only operations that IEEE 754 defines exactly are used, so every instruction set gives the same bits.

mod build;
mod model;
mod sphere;
#[cfg(test)]
mod tests;
mod tree;
mod triangles;

use std::sync::Arc;

use fearless_simd::{Level, Simd, dispatch};
use glam::{DMat4, Vec3, Vec3A};

use crate::algo::rays::{Geometry, Ray, Surface};
use crate::mesh::{Material, Model};
use model::{Instance, Placed};
use sphere::Sphere;
use tree::{Slabs, Tree, Walk};
use triangles::{Hit, Triangles};

/// A bound on the rounding in a hit and in the next ray's test, relative to the numbers that go into them.
const ROUNDING: f32 = 8.0 * f32::EPSILON;

/// Small models are copied into one tree in world space, up to so many triangles, so that no ray is transformed for them.
const MOST_MERGED: usize = 1024;

/// So few objects are quicker to try one by one than through a tree.
const FEW: usize = 3;

#[derive(Clone)]
pub struct Part(Kind);

#[derive(Clone)]
enum Kind {
    Model(Placed),
    Sphere(Sphere, Material),
}

impl Part {
    /// The matrix is affine. It may mirror the model, or flatten it.
    pub fn model(model: Arc<Model>, world_from_model: DMat4) -> Self {
        Self(Kind::Model(Placed::new(model, world_from_model)))
    }

    pub fn sphere(center: Vec3, radius: f32, material: Material) -> Self {
        Self(Kind::Sphere(Sphere::new(center, radius), material))
    }
}

/// A part that is not merged.
enum Object {
    Instance(Box<Instance>),
    Sphere(Sphere),
}

pub struct World {
    parts: Vec<Part>,
    merged: Option<Triangles>,
    /// Each with the index of its part, in the order of the tree's leaves.
    objects: Vec<(usize, Object)>,
    tree: Tree,
    level: Level,
}

/// The nearest hit so far.
struct Search {
    far: f32,
    /// An index into `objects`, unless it is one of the merged triangles.
    object: Option<usize>,
    hit: Hit,
    is_found: bool,
}

impl World {
    /// Whatever has no area, or is not finite, is never hit.
    pub fn new(parts: impl IntoIterator<Item = Part>) -> Self {
        let parts: Vec<Part> = parts.into_iter().collect();
        let (mut faces, mut objects, mut boxes) = (Vec::new(), Vec::new(), Vec::new());
        for (index, Part(kind)) in parts.iter().enumerate() {
            let (bounds, object) = match kind {
                Kind::Sphere(sphere, _) => (sphere.bounds(), Object::Sphere(*sphere)),
                Kind::Model(placed) => {
                    let is_small = placed.is_worth_merging(MOST_MERGED.saturating_sub(faces.len()));
                    let Some(instance) = (!is_small).then(|| placed.instance()).flatten() else {
                        faces.extend(placed.faces(index));
                        continue;
                    };
                    (instance.bounds(), Object::Instance(Box::new(instance)))
                }
            };
            if bounds.is_finite() {
                boxes.push(bounds);
                objects.push(Some((index, object)));
            }
        }
        let (tree, leaves) = build::tree(boxes, 1);
        let objects = leaves.iter().filter_map(|leaf| objects[leaf.items()[0] as usize].take()).collect();
        let merged = (!faces.is_empty()).then(|| Triangles::new(&faces));
        Self { parts, merged, objects, tree, level: Level::new() }
    }

    /// With `ANY`, it stops at the first hit that it finds.
    #[inline(always)]
    fn search<const ANY: bool>(&self, ray: Ray, far: f32) -> Search {
        let mut search = Search { far, object: None, hit: Hit::default(), is_found: false };
        let (origin, direction) = (Vec3A::from(ray.origin), Vec3A::from(ray.direction));
        if let Some(merged) = &self.merged {
            search.is_found = merged.hit::<ANY>(self.level, origin, direction, &mut search.far, &mut search.hit);
        }
        if self.objects.len() <= FEW {
            for object in 0..self.objects.len() {
                if ANY && search.is_found {
                    break;
                }
                self.try_object::<ANY>(object, origin, direction, &mut search);
            }
        } else if !(ANY && search.is_found) {
            dispatch!(self.level, simd => self.walk::<_, ANY>(simd, origin, direction, &mut search));
        }
        search
    }

    #[inline(always)]
    fn walk<S: Simd, const ANY: bool>(&self, simd: S, origin: Vec3A, direction: Vec3A, search: &mut Search) {
        let Some(slabs) = Slabs::new(simd, origin, direction) else { return };
        let mut stack = [(0, 0.0); _];
        let mut walk = Walk::new(&self.tree, &mut stack);
        while let Some(object) = walk.next_leaf(&slabs, search.far) {
            self.try_object::<ANY>(object, origin, direction, search);
            if ANY && search.is_found {
                return;
            }
        }
    }

    #[inline(always)]
    fn try_object<const ANY: bool>(&self, object: usize, origin: Vec3A, direction: Vec3A, search: &mut Search) {
        let is_hit = match &self.objects[object].1 {
            Object::Sphere(sphere) => sphere.hit(origin, direction, &mut search.far),
            Object::Instance(model) => {
                model.hit::<ANY>(self.level, origin, direction, &mut search.far, &mut search.hit)
            }
        };
        if is_hit {
            (search.object, search.is_found) = (Some(object), true);
        }
    }
}

impl Geometry for World {
    fn nearest(&self, ray: Ray, far: f32) -> Option<Surface<'_>> {
        let Search { far: t, object, hit, is_found: true } = self.search::<false>(ray, far) else { return None };
        let (part, spot) = match object.map(|object| &self.objects[object]) {
            Some((part, Object::Sphere(_))) => (*part, None),
            Some((part, Object::Instance(instance))) => (*part, Some(instance.spot(&hit))),
            None => self.merged.as_ref().map(|merged| merged.spot(&hit)).map(|spot| (spot.part, Some(spot)))?,
        };
        match &self.parts[part].0 {
            Kind::Sphere(sphere, material) => Some(sphere.surface(ray, t, material, part)),
            Kind::Model(placed) => Some(placed.surface(ray, t, &spot?, part)),
        }
    }

    fn is_blocked(&self, ray: Ray, far: f32) -> bool {
        self.search::<true>(ray, far).is_found
    }
}
