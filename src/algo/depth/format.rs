//! The values from 0 to 1 that a depth buffer can hold.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    /// Whole numbers from 0 to `top`, evenly spread.
    Fixed { top: f64 },
    /// 32-bit floats, which crowd towards 0.
    Float,
}

impl Format {
    pub fn fixed(bits: u32) -> Self {
        Self::Fixed { top: ((1u64 << bits) - 1) as f64 }
    }

    /// The nearest value that can be held.
    #[inline]
    pub fn round(self, depth: f64) -> f64 {
        self.value(self.code(depth))
    }

    /// The bits that are stored. Floats that are not negative are in
    /// the order of their bits, so neighbours differ by 1 there too.
    #[inline]
    pub fn code(self, depth: f64) -> u32 {
        let depth = depth.clamp(0.0, 1.0);
        match self {
            Self::Fixed { top } => (depth * top + 0.5) as u32,
            Self::Float => (depth.abs() as f32).to_bits(),
        }
    }

    #[inline]
    pub fn value(self, code: u32) -> f64 {
        match self {
            Self::Fixed { top } => f64::from(code) / top,
            Self::Float => f32::from_bits(code).into(),
        }
    }

    /// The gap between neighbouring values, at `depth`.
    pub fn spacing(self, depth: f64) -> f64 {
        let code = self.code(depth).max(1);
        self.value(code) - self.value(code - 1)
    }
}
