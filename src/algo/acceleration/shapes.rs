//! Rays, boxes, and the shapes that go in them.

use std::array::from_fn;

use glam::DVec3;

/// The points origin + t × direction, for t from 0 to `far`.
#[derive(Clone, Copy, Debug)]
pub struct Ray<const D: usize> {
    pub origin: [f64; D],
    /// Of unit length.
    pub direction: [f64; D],
    pub far: f64,
}

/// An axis-aligned bounding box.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Aabb<const D: usize> {
    pub min: [f64; D],
    pub max: [f64; D],
}

impl<const D: usize> Aabb<D> {
    pub const EMPTY: Self = Self { min: [f64::MAX; D], max: [f64::MIN; D] };

    pub fn around(boxes: impl IntoIterator<Item = Self>) -> Self {
        boxes.into_iter().fold(Self::EMPTY, Self::union)
    }

    pub fn union(self, other: Self) -> Self {
        // Quicker than `f64::min` and `max`, which look out for NaN.
        let lower = |x, y| if x < y { x } else { y };
        let upper = |x, y| if x > y { x } else { y };
        let min = from_fn(|a| lower(other.min[a], self.min[a]));
        let max = from_fn(|a| upper(other.max[a], self.max[a]));
        Self { min, max }
    }

    pub fn size(&self, axis: usize) -> f64 {
        (self.max[axis] - self.min[axis]).max(0.0)
    }

    /// The centre, as a box of no size.
    pub fn center(&self) -> Self {
        let at = from_fn(|a| (self.min[a] + self.max[a]) / 2.0);
        Self { min: at, max: at }
    }

    pub fn longest_axis(&self) -> usize {
        let longer = |a, b| if self.size(b) > self.size(a) { b } else { a };
        (0..D).fold(0, longer)
    }

    /// The surface area; in the plane, the perimeter.
    pub fn area(&self) -> f64 {
        let face = |a| -> f64 {
            let others = (0..D).filter(|&b| b != a);
            others.map(|b| self.size(b)).product()
        };
        2.0 * (0..D).map(face).sum::<f64>()
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        let apart = |a| self.min[a] > other.max[a] || other.min[a] > self.max[a];
        !(0..D).any(apart)
    }

    /// The t at which the ray enters, and at which it leaves.
    pub fn span(&self, ray: &Ray<D>) -> Option<[f64; 2]> {
        let (mut enter, mut leave) = (0.0, ray.far);
        for a in 0..D {
            let (from, speed) = (ray.origin[a], ray.direction[a]);
            let low = (self.min[a] - from) / speed;
            let high = (self.max[a] - from) / speed;
            let (near, far) = if speed.is_sign_negative() { (high, low) } else { (low, high) };
            // Along a face, 0/0 is NaN: both tests fail, rightly.
            enter = if near > enter { near } else { enter };
            leave = if far < leave { far } else { leave };
        }
        (enter <= leave && enter.is_finite()).then_some([enter, leave])
    }
}

/// All that a structure needs to know of what it holds.
pub trait Shape<const D: usize> {
    fn bounds(&self) -> Aabb<D>;

    /// The least t ≥ 0 at which the ray meets the surface.
    fn hit(&self, ray: &Ray<D>) -> Option<f64>;
}

/// A disc in the plane, or a sphere in space.
#[derive(Clone, Copy, Debug)]
pub struct Ball<const D: usize> {
    pub center: [f64; D],
    pub radius: f64,
}

impl<const D: usize> Shape<D> for Ball<D> {
    fn bounds(&self) -> Aabb<D> {
        let corner = |by: f64| self.center.map(|c| c + by);
        Aabb { min: corner(-self.radius), max: corner(self.radius) }
    }

    fn hit(&self, ray: &Ray<D>) -> Option<f64> {
        let to = |a: usize| self.center[a] - ray.origin[a];
        let along: f64 = (0..D).map(|a| to(a) * ray.direction[a]).sum();
        let aside = |a| (to(a) - along * ray.direction[a]).powi(2);
        let inside = self.radius.powi(2) - (0..D).map(aside).sum::<f64>();
        let half = (inside > 0.0).then(|| inside.sqrt())?;
        [along - half, along + half].into_iter().find(|&t| t >= 0.0)
    }
}

impl Shape<3> for [DVec3; 3] {
    /// A hair too large, so that rounding cannot lose a flat one.
    fn bounds(&self) -> Aabb<3> {
        let [a, b, c] = *self;
        let (min, max) = (a.min(b).min(c) - 1e-9, a.max(b).max(c) + 1e-9);
        Aabb { min: min.into(), max: max.into() }
    }

    fn hit(&self, ray: &Ray<3>) -> Option<f64> {
        let [a, b, c] = *self;
        let (way, from) = (DVec3::from(ray.direction), DVec3::from(ray.origin) - a);
        let (p, q) = (way.cross(c - a), from.cross(b - a));
        let scaled = DVec3::new(q.dot(c - a), p.dot(from), q.dot(way));
        let [t, u, v] = (scaled / p.dot(b - a)).to_array();
        (t >= 0.0 && u >= 0.0 && v >= 0.0 && u + v <= 1.0).then_some(t)
    }
}
