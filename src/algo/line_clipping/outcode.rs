//! The four borders of a window, and on which side of each a point lies.

use std::ops::{BitAnd, BitOr};

use glam::DVec2;

use crate::geometry::Rect;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Border {
    Top,
    Bottom,
    Right,
    Left,
}

impl Border {
    pub const ALL: [Self; 4] = [Self::Top, Self::Bottom, Self::Right, Self::Left];

    /// The coordinate that it limits: 0 for x, 1 for y.
    pub fn axis(self) -> usize {
        usize::from(matches!(self, Self::Top | Self::Bottom))
    }

    /// 1 if that coordinate grows on the way out, or else −1.
    pub fn outward(self) -> f64 {
        if matches!(self, Self::Top | Self::Right) { 1.0 } else { -1.0 }
    }

    pub fn limit(self, window: Rect) -> f64 {
        let corner = if self.outward() > 0.0 { window.max } else { window.min };
        corner[self.axis()]
    }

    /// How far `p` is on the inner side; negative on the outer.
    pub fn depth(self, p: DVec2, window: Rect) -> f64 {
        (self.limit(window) - p[self.axis()]) * self.outward()
    }
}

/// One bit for each border that a point is beyond.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Outcode(u8);

impl Outcode {
    pub const INSIDE: Self = Self(0);

    pub fn of(p: DVec2, window: Rect) -> Self {
        let beyond = Border::ALL.into_iter().filter(|border| border.depth(p, window) < 0.0);
        Self(beyond.map(|border| 1 << border as u8).sum())
    }

    pub fn has(self, border: Border) -> bool {
        self.0 & (1 << border as u8) != 0
    }

    /// Such as "1001". Books differ in the order of the bits.
    pub fn written(self, order: [Border; 4]) -> String {
        order.iter().map(|&border| if self.has(border) { '1' } else { '0' }).collect()
    }
}

impl BitAnd for Outcode {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Outcode {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
