//! How much a sample counts, by its offset from the pixel's centre.

use glam::{DVec2, IVec2, ivec2};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Filter {
    Box,
    Tent,
}

impl Filter {
    /// How far it reaches along x and along y.
    pub fn radius(self) -> f64 {
        match self {
            Self::Box => 0.5,
            Self::Tent => 1.0,
        }
    }

    /// The box is only asked about the pixel's own samples.
    pub fn weight(self, offset: DVec2) -> f64 {
        match self {
            Self::Box => 1.0,
            Self::Tent => (1.0 - offset.abs()).max(DVec2::ZERO).element_product(),
        }
    }

    /// The pixels whose samples it may reach.
    pub fn neighbours(self, pixel: IVec2) -> impl Iterator<Item = IVec2> {
        let reach = (self.radius() - 0.5).ceil() as i32;
        (-reach..=reach).flat_map(move |y| (-reach..=reach).map(move |x| pixel + ivec2(x, y)))
    }
}
