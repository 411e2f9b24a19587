//! From a distance along the view axis to a depth from 0 to 1.

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Range {
    pub near: f64,
    pub far: f64,
    /// Puts the near plane at 1 and the far plane at 0.
    pub reversed: bool,
}

impl Range {
    pub fn contains(self, distance: f64) -> bool {
        (self.near..=self.far).contains(&distance)
    }

    /// The last two rows of the projection matrix: z and w.
    #[inline]
    pub fn project(self, d: f64) -> (f64, f64) {
        let (n, f) = (self.near, self.far);
        let z = if self.reversed { n * (f - d) } else { f * (d - n) - n * (f - d) };
        (z / (f - n), d)
    }

    /// A reversed projection aims straight at 0 to 1: going by way of
    /// −1 to 1 would round away the small values that it is after.
    #[inline]
    pub fn window(self, device: f64) -> f64 {
        if self.reversed { device } else { (device + 1.0) / 2.0 }
    }

    pub fn depth(self, distance: f64) -> f64 {
        let (z, w) = self.project(distance);
        self.window(z / w)
    }

    /// The inverse of `depth`: 1/distance is linear in the depth.
    pub fn distance(self, depth: f64) -> f64 {
        let (at_0, at_1) = if self.reversed { (self.far, self.near) } else { (self.near, self.far) };
        1.0 / ((1.0 - depth) / at_0 + depth / at_1)
    }

    /// How much the depth changes for each unit of distance.
    pub fn slope(self, distance: f64) -> f64 {
        self.near * self.far / ((self.far - self.near) * distance * distance)
    }
}
