//! Where a ray's whole line, behind its origin too, is inside a shape.

use glam::{DVec2, DVec3};

use super::Ray;
use crate::geometry::{edges, x_at};
use crate::trace::Tracer;

const FAR: f64 = f64::INFINITY;

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// The half of space where normal · p ≤ offset.
    Plane {
        normal: DVec3,
        offset: f64,
    },
    Sphere {
        center: DVec3,
        radius: f64,
    },
    /// squares · (x², y², z²) ≤ level, measured from the centre.
    Quadric {
        center: DVec3,
        squares: DVec3,
        level: f64,
    },
    Box {
        min: DVec3,
        max: DVec3,
    },
    Triangle([DVec3; 3]),
    /// The outline lies in the plane through `origin` along two axes,
    /// which are of unit length and at right angles.
    Polygon {
        origin: DVec3,
        axes: [DVec3; 2],
        outline: Vec<DVec2>,
    },
}

/// The working of one test. `None` is a ray parallel to a flat shape.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Test {
    /// height + slope · t = 0
    Linear { height: f64, slope: f64 },
    /// a t² + b t + c = 0
    Quadratic([f64; 3]),
    /// Where the ray enters and leaves the slab of each axis.
    Slabs([[f64; 2]; 3]),
    /// t, β and γ.
    Triangle(Option<[f64; 3]>),
    /// t, and the edges that lie to the right of that point.
    Polygon(Option<(f64, usize)>),
}

/// Up to two intervals of t, in order. A flat shape's has no length.
pub type Intervals = [Option<[f64; 2]>; 2];

impl Shape {
    #[inline]
    pub fn intervals(&self, ray: Ray, tracer: &mut impl Tracer<Test>) -> Intervals {
        let Ray { origin: o, direction: d } = ray;
        let flat = |t: Option<f64>| [t.map(|t| [t, t]), None];
        match *self {
            Self::Plane { normal, offset } => {
                let (height, slope) = (normal.dot(o) - offset, normal.dot(d));
                tracer.step(Test::Linear { height, slope });
                [linear(slope, height), None]
            }
            Self::Sphere { center, radius } => {
                let m = o - center;
                let (b, c) = (2.0 * m.dot(d), m.dot(m) - radius * radius);
                tracer.step(Test::Quadratic([1.0, b, c]));
                quadratic(1.0, b, c)
            }
            Self::Quadric { center, squares, level } => {
                let m = o - center;
                let a = squares.dot(d * d);
                let b = 2.0 * squares.dot(m * d);
                let c = squares.dot(m * m) - level;
                tracer.step(Test::Quadratic([a, b, c]));
                quadratic(a, b, c)
            }
            Self::Box { min, max } => [slabs(min, max, ray, tracer), None],
            Self::Triangle(corners) => flat(triangle(corners, ray, tracer)),
            Self::Polygon { origin, axes, ref outline } => flat(polygon(origin, axes, outline, ray, tracer)),
        }
    }

    /// The left side of the surface's equation: zero on it, and
    /// negative inside. For a flat shape, that of its plane.
    pub fn value(&self, p: DVec3) -> f64 {
        match *self {
            Self::Plane { normal, offset } => normal.dot(p) - offset,
            Self::Sphere { center, radius } => p.distance_squared(center) - radius * radius,
            Self::Quadric { center, squares, level } => squares.dot((p - center) * (p - center)) - level,
            Self::Box { min, max } => (min - p).max(p - max).max_element(),
            Self::Triangle([origin, ..]) | Self::Polygon { origin, .. } => self.normal(p).dot(p - origin),
        }
    }

    /// The way in which the value grows fastest.
    pub fn normal(&self, p: DVec3) -> DVec3 {
        let gradient = match *self {
            Self::Plane { normal, .. } => return normal,
            Self::Sphere { center, .. } => p - center,
            Self::Quadric { center, squares, .. } => squares * (p - center),
            Self::Box { min, max } => {
                let axis = (min - p).max(p - max).max_position();
                DVec3::AXES[axis] * (2.0 * p - min - max)
            }
            Self::Triangle([a, b, c]) => (b - a).cross(c - a),
            Self::Polygon { axes: [u, v], .. } => u.cross(v),
        };
        gradient.normalize_or(DVec3::Y)
    }
}

/// Where b t + c ≤ 0.
fn linear(b: f64, c: f64) -> Option<[f64; 2]> {
    if b == 0.0 {
        return (c <= 0.0).then_some([-FAR, FAR]);
    }
    Some(if b > 0.0 { [-FAR, -c / b] } else { [-c / b, FAR] })
}

/// Where a t² + b t + c ≤ 0.
#[inline]
fn quadratic(a: f64, b: f64, c: f64) -> Intervals {
    if a == 0.0 {
        return [linear(b, c), None];
    }
    let discriminant = b * b - 4.0 * a * c;
    if discriminant < 0.0 {
        return [(a < 0.0).then_some([-FAR, FAR]), None];
    }
    // The school formula loses one root's digits when 4ac is small.
    // Find the other, and use that the two multiply to c / a.
    let q = -(b + discriminant.sqrt().copysign(b)) / 2.0;
    let (one, other) = (q / a, if q == 0.0 { 0.0 } else { c / q });
    let (first, second) = (one.min(other), one.max(other));
    if a > 0.0 { [Some([first, second]), None] } else { [Some([-FAR, first]), Some([second, FAR])] }
}

/// A box is where three slabs overlap.
#[inline]
fn slabs(min: DVec3, max: DVec3, ray: Ray, tracer: &mut impl Tracer<Test>) -> Option<[f64; 2]> {
    let (mut enter, mut leave, mut slabs) = (-FAR, FAR, [[FAR, -FAR]; 3]);
    for (axis, slab) in slabs.iter_mut().enumerate() {
        let (o, d) = (ray.origin[axis], ray.direction[axis]);
        if d != 0.0 {
            let (a, b) = ((min[axis] - o) / d, (max[axis] - o) / d);
            *slab = if d > 0.0 { [a, b] } else { [b, a] };
        } else if min[axis] <= o && o <= max[axis] {
            *slab = [-FAR, FAR];
        }
        (enter, leave) = (enter.max(slab[0]), leave.min(slab[1]));
    }
    tracer.step(Test::Slabs(slabs));
    (enter <= leave).then_some([enter, leave])
}

/// Solves o + t d = a + β (b − a) + γ (c − a) by Cramer's rule.
fn triangle([a, b, c]: [DVec3; 3], ray: Ray, tracer: &mut impl Tracer<Test>) -> Option<f64> {
    let (u, v, m, d) = (b - a, c - a, ray.origin - a, ray.direction);
    let (p, q) = (d.cross(v), m.cross(u));
    let det = u.dot(p);
    let tops = [v.dot(q), m.dot(p), d.dot(q)];
    let solution = (det != 0.0).then(|| tops.map(|top| top / det));
    tracer.step(Test::Triangle(solution));
    let [t, beta, gamma] = solution?;
    (beta >= 0.0 && gamma >= 0.0 && beta + gamma <= 1.0).then_some(t)
}

/// Meets the plane, and then counts edges: an odd number is inside.
fn polygon(
    origin: DVec3,
    [u, v]: [DVec3; 2],
    outline: &[DVec2],
    ray: Ray,
    tracer: &mut impl Tracer<Test>,
) -> Option<f64> {
    let normal = u.cross(v);
    let slope = normal.dot(ray.direction);
    let met = (slope != 0.0).then(|| {
        let t = normal.dot(origin - ray.origin) / slope;
        let p = ray.at(t) - origin;
        let (x, y) = (p.dot(u), p.dot(v));
        let level = edges(outline).filter(|(a, b)| (a.y > y) != (b.y > y));
        (t, level.filter(|&(a, b)| x_at(a, b, y) > x).count())
    });
    tracer.step(Test::Polygon(met));
    met.filter(|(_, crossed)| crossed % 2 == 1).map(|(t, _)| t)
}
