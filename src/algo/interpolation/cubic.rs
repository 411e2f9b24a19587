//! One segment: C(u) = [u³ u² u 1] · M · G, for u from 0 to 1.

use std::array::from_fn;

use glam::DVec2;

/// A row for each power of u, and a column for each item of geometry.
pub type Basis = [[f64; 4]; 4];

/// The coefficients of a·u³ + b·u² + c·u + d.
#[derive(Clone, Copy, Debug)]
pub struct Cubic(pub [DVec2; 4]);

impl Cubic {
    /// The product M · G.
    pub fn new(m: Basis, g: [DVec2; 4]) -> Self {
        Self(m.map(|row| (0..4).map(|j| row[j] * g[j]).sum()))
    }

    pub fn point(self, u: f64) -> DVec2 {
        let [a, b, c, d] = self.0;
        ((a * u + b) * u + c) * u + d
    }

    pub fn tangent(self, u: f64) -> DVec2 {
        let [a, b, c, _] = self.0;
        (3.0 * a * u + 2.0 * b) * u + c
    }

    pub fn second_derivative(self, u: f64) -> DVec2 {
        let [a, b, ..] = self.0;
        6.0 * a * u + 2.0 * b
    }

    /// One over the radius, positive in a left turn.
    /// There is none where the curve stops.
    pub fn curvature(self, u: f64) -> Option<f64> {
        let (v, a) = (self.tangent(u), self.second_derivative(u));
        let moves = v.length() > 1e-12 * a.length();
        moves.then(|| v.perp_dot(a) / v.length().powi(3))
    }

    /// The control points of the same curve in Bézier form.
    pub fn bezier(self) -> [DVec2; 4] {
        let (p, q) = (self.point(0.0), self.point(1.0));
        [p, p + self.tangent(0.0) / 3.0, q - self.tangent(1.0) / 3.0, q]
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Segment {
    pub basis: Basis,
    pub geometry: [DVec2; 4],
    pub cubic: Cubic,
    /// The time that u takes to go from 0 to 1.
    pub time: f64,
}

impl Segment {
    pub fn new(basis: Basis, geometry: [DVec2; 4]) -> Self {
        Self { basis, geometry, cubic: Cubic::new(basis, geometry), time: 1.0 }
    }

    /// [u³ u² u 1] · M: how much each item of geometry counts.
    pub fn blending(&self, u: f64) -> [f64; 4] {
        let [a, b, c, d] = self.basis;
        from_fn(|j| ((a[j] * u + b[j]) * u + c[j]) * u + d[j])
    }

    /// A segment that takes no time does not move.
    pub fn velocity(&self, u: f64) -> DVec2 {
        if self.time == 0.0 { DVec2::ZERO } else { self.cubic.tangent(u) / self.time }
    }

    pub fn acceleration(&self, u: f64) -> DVec2 {
        if self.time == 0.0 { DVec2::ZERO } else { self.cubic.second_derivative(u) / self.time.powi(2) }
    }

    /// The mistake: the matrix is read with its rows as columns.
    pub fn transposed(self) -> Self {
        let basis = from_fn(|i| from_fn(|j| self.basis[j][i]));
        Self { time: self.time, ..Self::new(basis, self.geometry) }
    }
}
