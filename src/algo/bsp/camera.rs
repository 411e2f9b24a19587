//! The view from the eye. Walls are all of one height, with the eye
//! half way up, so in any column a nearer wall wholly hides a farther.

use std::ops::Range;

use glam::{DVec2, UVec2};

use super::{Side, Tree};

#[derive(Clone, Copy, Debug)]
pub struct Camera {
    pub eye: DVec2,
    pub forward: DVec2,
    /// The distance to the picture plane, in pixels.
    pub focal: f64,
    pub size: UVec2,
    pub wall_height: f64,
}

/// What a piece covers in one column of pixels.
#[derive(Clone, Debug, PartialEq)]
pub struct Strip {
    pub column: u32,
    pub rows: Range<u32>,
    /// Measured along `forward`, not along the ray.
    pub depth: f64,
}

impl Camera {
    /// `direction` and the horizontal `fov` are in degrees.
    pub fn new(eye: DVec2, direction: f64, fov: f64, size: UVec2, wall_height: f64) -> Self {
        let focal = f64::from(size.x) / 2.0 / (fov.to_radians() / 2.0).tan();
        Self { eye, forward: DVec2::from_angle(direction.to_radians()), focal, size, wall_height }
    }

    /// The way from the eye through `x` on the screen, one unit deep.
    pub fn ray(&self, x: f64) -> DVec2 {
        self.forward - self.forward.perp() * ((x - f64::from(self.size.x) / 2.0) / self.focal)
    }

    /// The columns whose centres `piece` covers.
    pub fn columns(&self, tree: &Tree, piece: usize) -> Range<u32> {
        let [a, b] = tree.pieces[piece].ends;
        let (left, right) = match tree.line_of(piece).side_of(self.eye) {
            Side::Front => (b, a),
            Side::Back => (a, b),
            _ => return 0..0,
        };
        // An end behind the eye runs off its side of the screen.
        match (self.column_at(left), self.column_at(right)) {
            (None, None) => 0..0,
            (left, right) => left.unwrap_or(0)..right.unwrap_or(self.size.x),
        }
    }

    pub fn strip(&self, tree: &Tree, piece: usize, column: u32) -> Strip {
        let (line, ray) = (tree.line_of(piece), self.ray(f64::from(column) + 0.5));
        let depth = (line.distance(self.eye) / line.normal().dot(ray)).abs();
        let half = self.focal * self.wall_height / 2.0 / depth;
        let bottom = (f64::from(self.size.y) / 2.0 - half + 0.5) as u32;
        Strip { column, rows: bottom..self.size.y - bottom, depth }
    }

    /// The first column whose centre is not left of `p`, if `p` is ahead.
    fn column_at(&self, p: DVec2) -> Option<u32> {
        let (across, depth) = ((p - self.eye).perp_dot(self.forward), (p - self.eye).dot(self.forward));
        let x = f64::from(self.size.x) / 2.0 + self.focal * across / depth;
        (depth > 0.0).then(|| ((x - 0.5).ceil() as u32).min(self.size.x))
    }
}
