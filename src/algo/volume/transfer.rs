//! The transfer function, which says what each value looks like.

use glam::{DVec2, DVec3};

pub struct Transfer {
    /// (value, strength), in order of value.
    pub points: Vec<DVec2>,
    /// Evenly spread over the values from 0 to 1.
    colors: [DVec3; 5],
}

impl Transfer {
    pub fn new(mut points: Vec<DVec2>, colors: [DVec3; 5]) -> Self {
        points.sort_by(|a, b| a.x.total_cmp(&b.x));
        Self { points, colors }
    }

    /// Straight between the points, and level beyond them.
    pub fn strength(&self, value: f64) -> f64 {
        match self.points.iter().position(|p| p.x > value) {
            None => self.points.last().map_or(0.0, |p| p.y),
            Some(0) => self.points[0].y,
            Some(i) => {
                let (a, b) = (self.points[i - 1], self.points[i]);
                a.y + (b.y - a.y) * (value - a.x) / (b.x - a.x)
            }
        }
    }

    pub fn color(&self, value: f64) -> DVec3 {
        let at = 4.0 * value.clamp(0.0, 1.0);
        let i = (at as usize).min(3);
        self.colors[i].lerp(self.colors[i + 1], at - i as f64)
    }
}
