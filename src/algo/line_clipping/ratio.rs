//! Values of t that are compared without rounding, so that a line through a corner is never misjudged.

use std::cmp::Ordering;

use super::Segment;

/// (at − from) / (to − from), left undivided. `to` differs from `from`.
#[derive(Clone, Copy, Debug)]
pub struct Ratio {
    from: f64,
    to: f64,
    at: f64,
}

impl Ratio {
    pub const ZERO: Self = Self { from: 0.0, to: 1.0, at: 0.0 };
    pub const ONE: Self = Self { from: 0.0, to: 1.0, at: 1.0 };

    /// The t at which one coordinate of the line has the value `at`.
    pub fn along([p0, p1]: Segment, axis: usize, at: f64) -> Self {
        Self { from: p0[axis], to: p1[axis], at }
    }

    pub fn value(&self) -> f64 {
        // Adding zero turns −0 into 0.
        (self.at - self.from) / (self.to - self.from) + 0.0
    }

    /// Cross-multiplies: a/b − c/d has the sign of (a·d − c·b) · b·d.
    pub fn compare(&self, other: &Self) -> Ordering {
        let (s, t) = (self, other);
        // Multiplied out, since a subtraction would round.
        let order = sign_of_sum([
            (s.at, t.to),
            (-s.at, t.from),
            (-s.from, t.to),
            (-t.at, s.to),
            (t.at, s.from),
            (t.from, s.to),
        ]);
        if (s.to > s.from) == (t.to > t.from) { order } else { order.reverse() }
    }
}

impl PartialEq for Ratio {
    fn eq(&self, other: &Self) -> bool {
        self.compare(other).is_eq()
    }
}

impl PartialOrd for Ratio {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.compare(other))
    }
}

/// The exact sign of a sum of products. The sum is kept as a list of
/// parts, smallest first, in which every rounding error is a part too.
fn sign_of_sum(products: [(f64, f64); 6]) -> Ordering {
    // A power of two changes no digit, and keeps tiny products from vanishing.
    let scale = 2f64.powi(480);
    let mut parts: Vec<f64> = Vec::with_capacity(12);
    for (a, b) in products.map(|(a, b)| (a * scale, b * scale)) {
        let rounded = a * b;
        for mut carry in [a.mul_add(b, -rounded), rounded] {
            for part in &mut parts {
                (carry, *part) = sum_and_error(carry, *part);
            }
            parts.push(carry);
        }
    }
    let largest = parts.into_iter().rfind(|&part| part != 0.0);
    largest.map_or(Ordering::Equal, |part| part.total_cmp(&0.0))
}

fn sum_and_error(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    let from_b = sum - a;
    (sum, (a - (sum - from_b)) + (b - from_b))
}
