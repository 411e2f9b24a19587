//! The error quadric: a sum of squared distances to any number of planes, in a fixed number of terms.

use std::ops::{Add, Sub};

use glam::{DMat3, DVec3};

/// Q(v) = v·Av + 2 b·v + c
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Quadric {
    /// A is symmetric. These are its xx, yy and zz,
    diagonal: DVec3,
    /// and these its xy, yz and zx.
    across: DVec3,
    b: DVec3,
    c: f64,
}

impl Quadric {
    /// (n·v + d)², multiplied out. With no normal there is no plane, and this is zero.
    pub fn plane(normal: DVec3, through: DVec3) -> Self {
        let n = normal.normalize_or_zero();
        let d = -n.dot(through);
        Self { diagonal: n * n, across: n * DVec3::new(n.y, n.z, n.x), b: d * n, c: d * d }
    }

    pub fn a(&self) -> DMat3 {
        let ([xx, yy, zz], [xy, yz, zx]) = (self.diagonal.into(), self.across.into());
        DMat3::from_cols_array(&[xx, xy, zx, xy, yy, yz, zx, yz, zz])
    }

    /// How many planes were summed: each unit normal adds 1 to the trace of A.
    pub fn planes(&self) -> f64 {
        self.diagonal.element_sum()
    }

    pub fn error(&self, v: DVec3) -> f64 {
        let sum = v.dot(self.a() * v) + 2.0 * self.b.dot(v) + self.c;
        // Large terms cancel here. What is no more than their rounding error is zero.
        let noise = 2e-15 * (self.planes() * v.length_squared() + self.c);
        if sum > noise { sum } else { 0.0 }
    }

    /// The point of least error for the edge from p to q.
    pub fn best(&self, p: DVec3, q: DVec3) -> DVec3 {
        let (a, middle, way) = (self.a(), p.midpoint(q), q - p);
        // The gradient is zero where Av = −b.
        if a.determinant() > 1e-11 * self.planes().powi(3) {
            let v = -(a.inverse() * self.b);
            if v.distance_squared(middle) <= 4.0 * way.length_squared() {
                return v;
            }
        }
        // On a flat or a ridge the planes meet in no one point nearby, so stay on the edge.
        let bend = way.dot(a * way);
        if bend <= 1e-12 * self.planes() * way.length_squared() {
            return middle;
        }
        p.lerp(q, (-way.dot(a * p + self.b) / bend).clamp(0.0, 1.0))
    }
}

impl Add for Quadric {
    type Output = Self;

    fn add(self, q: Self) -> Self {
        Self { diagonal: self.diagonal + q.diagonal, across: self.across + q.across, b: self.b + q.b, c: self.c + q.c }
    }
}

impl Sub for Quadric {
    type Output = Self;

    fn sub(self, q: Self) -> Self {
        Self { diagonal: self.diagonal - q.diagonal, across: self.across - q.across, b: self.b - q.b, c: self.c - q.c }
    }
}
