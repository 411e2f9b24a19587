//! Which side of a wall's line is a point on?

use glam::DVec2;

/// A point this near a line, as a share of the size of the
/// coordinates, is on it. Rounding then cuts off no slivers.
const THICKNESS: f64 = 1e-13;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    Front,
    Back,
    On,
    /// A piece with an end on each side.
    Both,
}

impl Side {
    /// The side of a piece whose ends are at these distances.
    pub fn of([d0, d1]: [f64; 2]) -> Self {
        match (d0 > 0.0 || d1 > 0.0, d0 < 0.0 || d1 < 0.0) {
            (true, true) => Self::Both,
            (true, false) => Self::Front,
            (false, true) => Self::Back,
            (false, false) => Self::On,
        }
    }
}

/// The line from `a` through `b`. Its front is on the left.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    pub a: DVec2,
    pub b: DVec2,
    pub length: f64,
    /// The largest coordinate, which sets the size of rounding errors.
    size: f64,
}

impl Line {
    pub fn through([a, b]: [DVec2; 2]) -> Self {
        Self { a, b, length: (b.x - a.x).hypot(b.y - a.y), size: a.abs().max(b.abs()).max_element() }
    }

    /// The unit normal, which points to the front.
    pub fn normal(&self) -> DVec2 {
        (self.b - self.a).perp() / self.length
    }

    /// Positive in front, negative behind.
    pub fn distance(&self, p: DVec2) -> f64 {
        self.area(p) / self.length
    }

    pub fn side_of(&self, p: DVec2) -> Side {
        Side::of([self.snapped(p, p.abs().max_element()); 2])
    }

    /// The distances of the `ends` of a piece of `wall`: exactly 0 on the line.
    pub fn distances(&self, ends: [DVec2; 2], wall: &Line) -> [f64; 2] {
        ends.map(|p| self.snapped(p, wall.size))
    }

    /// Where `wall` crosses. It is found from the whole wall,
    /// so that errors do not pile up from cut to cut.
    pub fn crossing(&self, wall: &Line) -> DVec2 {
        let (d0, d1) = (self.area(wall.a), self.area(wall.b));
        wall.a + (wall.b - wall.a) * d0 / (d0 - d1)
    }

    fn snapped(&self, p: DVec2, size: f64) -> f64 {
        let d = self.distance(p);
        if d.abs() > THICKNESS * self.size.max(size) { d } else { 0.0 }
    }

    /// Twice the signed area of the triangle a, b, p.
    fn area(&self, p: DVec2) -> f64 {
        (self.b - self.a).perp_dot(p - self.a)
    }
}
