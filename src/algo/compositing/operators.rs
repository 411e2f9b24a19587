//! The operators of Porter and Duff. Each keeps a share
//! Fa of the upper layer, and Fb of the lower one.

/// The areas of a pixel under both layers, under a
/// alone, under b alone, and under neither, if the two
/// cover it independently.
pub fn regions(a: f64, b: f64) -> [f64; 4] {
    [a * b, a * (1.0 - b), (1.0 - a) * b, (1.0 - a) * (1.0 - b)]
}

/// Which part of a layer is kept.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Factor {
    Nothing,
    All,
    /// What lies inside the other layer.
    Inside,
    /// What lies outside the other layer.
    Outside,
}

impl Factor {
    pub fn share(self, other_alpha: f64) -> f64 {
        match self {
            Self::Nothing => 0.0,
            Self::All => 1.0,
            Self::Inside => other_alpha,
            Self::Outside => 1.0 - other_alpha,
        }
    }
}

/// Fa and Fb.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Operator(pub Factor, pub Factor);

impl Operator {
    pub const CLEAR: Self = Self(Factor::Nothing, Factor::Nothing);
    pub const SOURCE: Self = Self(Factor::All, Factor::Nothing);
    pub const OVER: Self = Self(Factor::All, Factor::Outside);
    pub const IN: Self = Self(Factor::Inside, Factor::Nothing);
    pub const OUT: Self = Self(Factor::Outside, Factor::Nothing);
    pub const ATOP: Self = Self(Factor::Inside, Factor::Outside);
    pub const XOR: Self = Self(Factor::Outside, Factor::Outside);
    pub const PLUS: Self = Self(Factor::All, Factor::All);

    /// The same with the layers' parts exchanged.
    pub const fn swapped(self) -> Self {
        Self(self.1, self.0)
    }
}
