//! Where a framebuffer lies in the plane, for topics whose geometry is not measured in pixels.

use glam::{DVec2, IVec2, UVec2};

use super::MAX_SIDE;
use crate::geometry::{Rect, round_step};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    /// The part of the plane that the framebuffer covers.
    pub region: Rect,
    pub size: UVec2,
    /// The spacing of a round grid that suits the region: what handles snap to.
    pub grid: f64,
}

impl Viewport {
    /// Covers `points` and a margin with square pixels, `across` of them along the longer side.
    ///
    /// The region's corner is on the grid, so that it holds still while a point is dragged a little.
    pub fn covering(points: impl IntoIterator<Item = DVec2>, across: u32) -> Self {
        let tight = Rect::around(points);
        let extent = tight.size().max_element();
        let grid = if extent > 0.0 { round_step(extent.max(1e-6) / 32.0) } else { 1.0 };
        // Whole numbers stay reachable with the mouse for as long as they can be told apart.
        let grid = if (5.0..=64.0).contains(&extent) { 1.0 } else { grid };
        let min = ((tight.min / grid).floor() - 1.0) * grid;
        let wanted = ((tight.max / grid).ceil() + 1.0) * grid - min;
        let pixel = wanted.max_element() / f64::from(across.clamp(1, MAX_SIDE));
        let size = (wanted / pixel - 1e-6).ceil().max(DVec2::ONE);
        Self { region: Rect::sized(min, size * pixel), size: size.as_uvec2(), grid }
    }

    /// The side of one pixel, in the plane's units.
    pub fn pixel_size(&self) -> f64 {
        self.region.width() / f64::from(self.size.x)
    }

    /// From the plane to framebuffer coordinates, in which pixel (i, j) covers [i, i+1) × [j, j+1).
    pub fn place(&self, p: DVec2) -> DVec2 {
        (p - self.region.min) / self.pixel_size()
    }

    /// The pixel that holds `p`.
    pub fn pixel(&self, p: DVec2) -> IVec2 {
        self.place(p).floor().as_ivec2()
    }
}
