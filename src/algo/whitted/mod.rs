//! Whitted's ray tracer: a ray that meets a surface sends out more.
//!
//! Each ray carries a weight, the fraction of its light that reaches
//! the eye. So each can add its own share, and a sample is their sum.

mod camera;
mod node;
#[cfg(test)]
mod tests;

pub use camera::{Lens, pixel};
pub use node::{Crossing, End, Event, Kind, Node};

use glam::{Vec2, Vec3};

use super::optics::{fresnel, reflect, refract};
use super::rays::{Geometry, Ray, Surface, disc_point};
use crate::trace::Tracer;

/// Glass doubles the rays at each level, so a depth is not limit
/// enough. A sample follows no more than this many, shadow rays apart.
pub const MOST_RAYS: usize = 40;
/// A surface whose highlight is this tight is polished: it mirrors.
pub const POLISHED: f32 = 500.0;

/// A glowing ball, which is a point if its radius is 0.
#[derive(Clone, Copy)]
pub struct Lamp {
    pub center: Vec3,
    pub radius: f32,
    pub intensity: Vec3,
}

impl Lamp {
    /// The vector from `from` to the point of the lamp that `u` picks.
    pub fn aim(&self, from: Vec3, u: Vec2) -> Vec3 {
        let mut to = self.center - from;
        if self.radius > 0.0 {
            // From there, the ball looks like a disc.
            let (x, y) = to.normalize_or(Vec3::Y).any_orthonormal_pair();
            let on_disc = self.radius * disc_point(u);
            to += on_disc.x * x + on_disc.y * y;
        }
        to
    }
}

/// The places where the classic mistakes are made.
#[derive(Clone, Copy)]
pub struct Rules {
    /// From where a ray has met a surface, in a direction.
    pub shadow_ray: fn(Ray, &Surface, Vec3) -> Ray,
    /// n1 and n2, given the glass's index and whether the ray enters.
    pub indices: fn(f32, bool) -> (f32, f32),
    pub reflectance: fn(f32, f32, f32) -> f32,
}

impl Rules {
    pub const RIGHT: Self = Self {
        // It starts a hair off the surface, so as not to hit that.
        shadow_ray: |_, surface, way| surface.ray(way),
        indices: |n, enters| if enters { (1.0, n) } else { (n, 1.0) },
        reflectance: fresnel,
    };
}

pub struct Scene<G> {
    pub geometry: G,
    pub lamp: Lamp,
    pub ambient: Vec3,
    pub sky: fn(Vec3) -> Vec3,
    /// The most bounces.
    pub depth: u32,
    /// A ray that weighs less is not followed.
    pub cutoff: f32,
    pub rules: Rules,
}

impl<G: Geometry> Scene<G> {
    /// The light along a ray from the eye. `u`, in the unit square,
    /// picks the point of the lamp that this sample uses.
    pub fn light(&self, ray: Ray, u: Vec2, tracer: &mut impl Tracer<Event>) -> Vec3 {
        let mut tree = Tree { scene: self, tracer, u, rays: 0, sum: Vec3::ZERO };
        tree.trace(Kind::Eye, ray, Vec3::ONE, 0);
        tree.sum
    }
}

/// The rays of one sample, while they are being traced.
struct Tree<'a, G, T> {
    scene: &'a Scene<G>,
    tracer: &'a mut T,
    u: Vec2,
    rays: usize,
    sum: Vec3,
}

impl<G: Geometry, T: Tracer<Event>> Tree<'_, G, T> {
    fn trace(&mut self, kind: Kind, ray: Ray, weight: Vec3, depth: u32) {
        let scene = self.scene;
        let node = |end, share| Event::Ray(Node { kind, ray, weight, depth, end, share });
        if let Some(end) = self.reason_to_stop(weight, depth) {
            self.tracer.step(node(end, Vec3::ZERO));
            return;
        }
        self.rays += 1;
        let Some(hit) = scene.geometry.nearest(ray, f32::INFINITY) else {
            let share = weight * (scene.sky)(ray.direction);
            self.sum += share;
            self.tracer.step(node(End::Sky, share));
            return;
        };

        // A surface is part glass and part mirror. The rest is paint.
        let material = hit.material;
        let clear = 1.0 - material.opacity;
        let is_polished = material.shininess >= POLISHED;
        let mirror = if is_polished { material.opacity * material.specular.min(Vec3::ONE) } else { Vec3::ZERO };
        let paint = hit.albedo * (material.opacity - mirror);
        let glass = (clear > 0.0).then(|| self.cross(ray, &hit));

        let share = weight * (material.emission + paint * scene.ambient);
        self.sum += share;
        let end = End::Surface { t: hit.t, part: hit.part, normal: hit.normal, glass };
        self.tracer.step(node(end, share));

        self.ask_lamp(ray, &hit, paint, weight, depth + 1);
        let mut reflected = mirror;
        if let Some(Crossing { bent, reflectance, .. }) = glass {
            reflected += clear * reflectance;
            if let Some(way) = bent {
                let passed = weight * clear * (1.0 - reflectance);
                self.trace(Kind::Refracted, hit.ray(way), passed, depth + 1);
            }
        }
        if reflected.max_element() > 0.0 {
            let way = reflect(ray.direction, hit.normal);
            self.trace(Kind::Reflected, hit.ray(way), weight * reflected, depth + 1);
        }
    }

    fn reason_to_stop(&self, weight: Vec3, depth: u32) -> Option<End> {
        if depth > self.scene.depth {
            Some(End::TooDeep)
        } else if weight.max_element() < self.scene.cutoff {
            Some(End::TooFaint)
        } else {
            (self.rays == MOST_RAYS).then_some(End::TooMany)
        }
    }

    fn cross(&self, ray: Ray, hit: &Surface) -> Crossing {
        let rules = self.scene.rules;
        let (n1, n2) = (rules.indices)(hit.material.ior, hit.is_front);
        let cos1 = (-ray.direction.dot(hit.normal)).clamp(0.0, 1.0);
        let bent = refract(ray.direction, hit.normal, n1, n2);
        let reflectance = (rules.reflectance)(cos1, n1, n2);
        Crossing { n1, n2, cos1, bent, reflectance, enters: hit.is_front }
    }

    /// Adds Blinn–Phong light, unless something is in its way.
    fn ask_lamp(&mut self, seen: Ray, hit: &Surface, paint: Vec3, weight: Vec3, depth: u32) {
        let Scene { lamp, geometry, rules, .. } = self.scene;
        let to = lamp.aim(hit.position, self.u);
        let distance = to.length();
        let way = to / distance;
        let facing = way.dot(hit.normal);
        if distance < 1e-4 || facing <= 0.0 {
            return;
        }
        let half = (way - seen.direction).normalize_or_zero();
        let gleam = half.dot(hit.normal).clamp(1e-3, 1.0).powf(hit.material.shininess.max(1.0));
        let color = paint * facing + hit.material.specular * gleam;
        let lit = weight * color * lamp.intensity / (distance * distance);
        // Away from its highlight, glass has no use for the answer.
        if lit.max_element() < 1e-5 {
            return;
        }
        let ray = (rules.shadow_ray)(seen, hit, way);
        let is_blocked = geometry.is_blocked(ray, distance);
        let share = if is_blocked { Vec3::ZERO } else { lit };
        self.sum += share;
        let end = End::Lamp { distance, is_blocked };
        self.tracer.step(Event::Ray(Node { kind: Kind::Shadow, ray, weight, depth, end, share }));
    }
}
