//! Mirroring any line into the first octant, so that each algorithm needs only one case.

use glam::IVec2;

/// Which pixel wins when the line passes exactly half way between two.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tie {
    /// The one with the greater coordinate, whichever end the line starts from.
    Higher,
    /// The one with the smaller coordinate.
    Lower,
    /// The diagonal step, as in `if d < 0`. Swapping the ends can then change the pixels.
    Diagonal,
    /// The straight step, as in `if d <= 0`.
    Straight,
}

/// A line seen from its first end, with axes turned so that 0 ≤ dy ≤ dx.
#[derive(Clone, Copy, Debug)]
pub struct Octant {
    pub origin: IVec2,
    /// One pixel along the axis on which the line is longer.
    pub along: IVec2,
    /// One pixel along the other axis, towards the far end.
    pub across: IVec2,
    pub dx: i32,
    pub dy: i32,
}

impl Octant {
    pub fn of(p0: IVec2, p1: IVec2) -> Self {
        let delta = p1 - p0;
        let x = if delta.x < 0 { IVec2::NEG_X } else { IVec2::X };
        let y = if delta.y < 0 { IVec2::NEG_Y } else { IVec2::Y };
        let steep = delta.y.abs() > delta.x.abs();
        let (along, across) = if steep { (y, x) } else { (x, y) };
        Self { origin: p0, along, across, dx: delta.dot(along), dy: delta.dot(across) }
    }

    /// No mirroring at all: right only for a line that is in the first octant already.
    pub fn assumed_first(p0: IVec2, p1: IVec2) -> Self {
        Self { origin: p0, along: IVec2::X, across: IVec2::Y, dx: p1.x - p0.x, dy: p1.y - p0.y }
    }

    /// Mirrors (x, y) back to the pixel that it stands for.
    pub fn pixel(&self, x: i32, y: i32) -> IVec2 {
        self.origin + x * self.along + y * self.across
    }

    pub fn tie_goes_diagonally(&self, tie: Tie) -> bool {
        let rising = self.across.element_sum() > 0;
        match tie {
            Tie::Higher => rising,
            Tie::Lower => !rising,
            Tie::Diagonal => true,
            Tie::Straight => false,
        }
    }
}
