//! An integrand and a density on a line.

/// Heights at x = 0, 1, 2, …, joined by straight lines.
#[derive(Clone, Copy)]
pub struct Curve<'a>(pub &'a [f64]);

impl Curve<'_> {
    pub fn width(self) -> f64 {
        (self.0.len() - 1) as f64
    }

    pub fn at(self, x: f64) -> f64 {
        let i = (x as usize).min(self.0.len() - 2);
        self.0[i] + (x - i as f64) * (self.0[i + 1] - self.0[i])
    }

    /// Exactly, as a sum of trapezia.
    pub fn area(self) -> f64 {
        self.0.windows(2).map(|ends| (ends[0] + ends[1]) / 2.0).sum()
    }

    /// Any x as likely as any other, and its density.
    pub fn uniform(self, u: f64) -> (f64, f64) {
        (u * self.width(), 1.0 / self.width())
    }
}

/// A density in the shape of a row of bars, each 1 wide.
pub struct Steps<'a> {
    bars: &'a [f64],
    total: f64,
}

impl<'a> Steps<'a> {
    /// The heights must be positive.
    pub fn new(bars: &'a [f64]) -> Self {
        Self { bars, total: bars.iter().sum() }
    }

    /// Inverts the cumulative distribution: finds the x that has the
    /// share u of the bars' area on its left, and its density.
    pub fn draw(&self, u: f64) -> (f64, f64) {
        let (mut i, mut left) = (0, u * self.total);
        while i + 1 < self.bars.len() && left >= self.bars[i] {
            left -= self.bars[i];
            i += 1;
        }
        (i as f64 + left / self.bars[i], self.bars[i] / self.total)
    }
}
