//! The mirrors that turn one arc into the whole curve.

use glam::{IVec2, Vec2Swizzles, ivec2};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Symmetry {
    /// In the two axes.
    Fourfold,
    /// In the diagonals too.
    Eightfold,
}

impl Symmetry {
    /// `p` and its mirror images, each once: a pixel that lies on a mirror is its own image.
    pub fn images(self, p: IVec2) -> impl Iterator<Item = IVec2> {
        let swapped = (self == Self::Eightfold && p.x != p.y).then(|| p.yx());
        [p].into_iter().chain(swapped).flat_map(|p| {
            let signs = [ivec2(1, 1), ivec2(1, -1), ivec2(-1, -1), ivec2(-1, 1)].into_iter();
            signs.filter(move |sign| (sign.x > 0 || p.x != 0) && (sign.y > 0 || p.y != 0)).map(move |sign| sign * p)
        })
    }

    /// One pixel that stands for all the images of `p`.
    pub fn representative(self, p: IVec2) -> IVec2 {
        let p = p.abs();
        if self == Self::Eightfold && p.x > p.y { p.yx() } else { p }
    }
}
