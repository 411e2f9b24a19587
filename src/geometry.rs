//! Plane geometry that every layer needs and no topic teaches.

use glam::{DVec2, IVec2, dvec2};

/// An axis-aligned rectangle, border included.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub min: DVec2,
    pub max: DVec2,
}

impl Rect {
    pub const fn new(xmin: f64, ymin: f64, xmax: f64, ymax: f64) -> Self {
        Self { min: dvec2(xmin, ymin), max: dvec2(xmax, ymax) }
    }

    pub fn sized(min: DVec2, size: DVec2) -> Self {
        Self { min, max: min + size }
    }

    pub fn centered(center: DVec2, size: DVec2) -> Self {
        Self::sized(center - size / 2.0, size)
    }

    /// The smallest rectangle that holds the finite ones among `points`; the origin if there are none.
    pub fn around(points: impl IntoIterator<Item = DVec2>) -> Self {
        let dots = points.into_iter().filter(|p| p.is_finite()).map(|p| Self { min: p, max: p });
        dots.reduce(Self::union).unwrap_or_default()
    }

    pub fn size(self) -> DVec2 {
        self.max - self.min
    }

    pub fn width(self) -> f64 {
        self.max.x - self.min.x
    }

    pub fn height(self) -> f64 {
        self.max.y - self.min.y
    }

    pub fn center(self) -> DVec2 {
        (self.min + self.max) / 2.0
    }

    /// Zero if the rectangle is inside out, as the intersection of two distant ones is.
    pub fn area(self) -> f64 {
        self.size().max(DVec2::ZERO).element_product()
    }

    /// Counter-clockwise from `min`, when y runs up.
    pub fn corners(self) -> [DVec2; 4] {
        [self.min, dvec2(self.max.x, self.min.y), self.max, dvec2(self.min.x, self.max.y)]
    }

    pub fn contains(self, p: DVec2) -> bool {
        p.cmpge(self.min).all() && p.cmple(self.max).all()
    }

    pub fn grown(self, margin: f64) -> Self {
        Self { min: self.min - margin, max: self.max + margin }
    }

    pub fn union(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    pub fn intersection(self, other: Self) -> Self {
        Self { min: self.min.max(other.min), max: self.max.min(other.max) }
    }
}

/// What a pixel covers.
pub fn square(pixel: IVec2) -> Rect {
    Rect::sized(pixel.as_dvec2(), DVec2::ONE)
}

/// The edges of a closed polygon; the last one returns to the first vertex.
pub fn edges(polygon: &[DVec2]) -> impl Iterator<Item = (DVec2, DVec2)> + '_ {
    (0..polygon.len()).map(|i| (polygon[i], polygon[(i + 1) % polygon.len()]))
}

/// The part of a polygon in the half-plane where `depth`, which is linear, is not negative.
pub fn cut(polygon: &[DVec2], depth: impl Fn(DVec2) -> f64) -> Vec<DVec2> {
    let kept = edges(polygon).flat_map(|(a, b)| {
        let crossing = ((depth(a) < 0.0) != (depth(b) < 0.0)).then(|| a.lerp(b, depth(a) / (depth(a) - depth(b))));
        crossing.into_iter().chain((depth(b) >= 0.0).then_some(b))
    });
    kept.collect()
}

/// Positive if the polygon runs counter-clockwise.
pub fn signed_area(polygon: &[DVec2]) -> f64 {
    // Measured from a vertex, so that a small polygon far from the origin keeps its digits.
    let origin = polygon.first().copied().unwrap_or_default();
    edges(polygon).map(|(a, b)| (a - origin).perp_dot(b - origin)).sum::<f64>() / 2.0
}

/// The corners of the smallest convex polygon that holds `points`, counter-clockwise. Andrew's monotone chain.
pub fn convex_hull(points: &[DVec2]) -> Vec<DVec2> {
    // Adding 0 turns −0 into 0, which would otherwise sort apart from it.
    let mut sorted: Vec<DVec2> = points.iter().map(|&p| p + 0.0).collect();
    sorted.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    sorted.dedup();
    let side = |points: &mut dyn Iterator<Item = &DVec2>| {
        let mut chain: Vec<DVec2> = Vec::new();
        for &p in points {
            while matches!(chain[..], [.., a, b] if (b - a).perp_dot(p - a) <= 0.0) {
                chain.pop();
            }
            chain.push(p);
        }
        // Its last point is the first of the other side.
        chain.pop();
        chain
    };
    if sorted.len() < 2 { sorted } else { [side(&mut sorted.iter()), side(&mut sorted.iter().rev())].concat() }
}

/// Whether `p` is inside by the even-odd rule.
pub fn encloses(polygon: &[DVec2], p: DVec2) -> bool {
    let crosses = |&(a, b): &(DVec2, DVec2)| (a.y > p.y) != (b.y > p.y) && p.x < x_at(a, b, p.y);
    edges(polygon).filter(crosses).count() % 2 == 1
}

/// Where the line through `a` and `b`, which is not level, has height `y`.
pub fn x_at(a: DVec2, b: DVec2, y: f64) -> f64 {
    a.x + (y - a.y) * (b.x - a.x) / (b.y - a.y)
}

pub fn distance_to_segment(p: DVec2, a: DVec2, b: DVec2) -> f64 {
    let along = if a == b { 0.0 } else { (p - a).dot(b - a) / a.distance_squared(b) };
    p.distance(a.lerp(b, along.clamp(0.0, 1.0)))
}

/// The distance to the nearest edge, and the index at which a new vertex would split it. A polygon that is not yet a
/// triangle is nearer than any other.
pub fn nearest_edge(polygon: &[DVec2], at: DVec2) -> (f64, usize) {
    let distances = edges(polygon).map(|(a, b)| distance_to_segment(at, a, b)).zip(1..);
    distances.min_by(|a, b| a.0.total_cmp(&b.0)).filter(|_| polygon.len() >= 3).unwrap_or((-1.0, polygon.len()))
}

/// The nearest multiple of `step`, with no stray digits: 0.3 and not 0.30000000000000004.
pub fn snap(value: f64, step: f64) -> f64 {
    if step >= 1.0 { (value / step).round() * step } else { (value / step).round() / (1.0 / step) }
}

/// `value` rounded to so many significant digits.
pub fn significant(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}

/// The smallest of …, 0.5, 1, 2, 5, 10, … that is at least `least`.
pub fn round_step(least: f64) -> f64 {
    let decade = 10f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0].into_iter().map(|m| m * decade).find(|&step| step >= least * (1.0 - 1e-9)).unwrap_or(10.0 * decade)
}
