//! The six planes of the view volume, −w ≤ x, y, z ≤ w.

use glam::DVec4;

/// Inside is where `reach`·w + `sign`·v[`axis`] is not negative.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Plane {
    pub name: &'static str,
    pub axis: usize,
    pub sign: f64,
    pub reach: f64,
}

impl Plane {
    pub const LEFT: Self = Self::new("left", 0, 1.0);
    pub const RIGHT: Self = Self::new("right", 0, -1.0);
    pub const BOTTOM: Self = Self::new("bottom", 1, 1.0);
    pub const TOP: Self = Self::new("top", 1, -1.0);
    pub const NEAR: Self = Self::new("near", 2, 1.0);
    pub const FAR: Self = Self::new("far", 2, -1.0);

    const fn new(name: &'static str, axis: usize, sign: f64) -> Self {
        Self { name, axis, sign, reach: 1.0 }
    }

    /// Not a true length, but linear along an edge, which is enough.
    pub fn distance(self, v: DVec4) -> f64 {
        self.reach * v.w + self.sign * v[self.axis]
    }

    /// A point that is nearly on the plane, put exactly on it.
    pub fn onto(self, mut v: DVec4) -> DVec4 {
        v[self.axis] = -self.sign * self.reach * v.w;
        v
    }
}

/// A bit for each plane that a point is beyond; the first is highest.
pub type Outcode = u8;

pub fn outcode(v: DVec4, planes: &[Plane]) -> Outcode {
    planes.iter().fold(0, |code, plane| (code << 1) | u8::from(plane.distance(v) < 0.0))
}
