//! Control points with weights, and the two ways to combine them.

use glam::DVec2;

use super::Event;
use crate::trace::Tracer;

/// The homogeneous point (w·x, w·y, w), kept divided through, so that a
/// point of no weight still has a place. Weights are never negative.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Weighted {
    pub at: DVec2,
    pub weight: f64,
}

impl Weighted {
    pub fn plain(at: DVec2) -> Self {
        Self { at, weight: 1.0 }
    }

    /// (1 − t)·self + t·other, in homogeneous coordinates.
    pub fn mix(self, other: Self, t: f64) -> Self {
        let weight = (1.0 - t) * self.weight + t * other.weight;
        if self.weight == other.weight || weight == 0.0 {
            let weight = self.weight.min(other.weight);
            return Self { at: self.at.lerp(other.at, t), weight };
        }
        // After the divide, the heavier end has pulled the point its way.
        let pull = t * other.weight / weight;
        Self { at: self.at.lerp(other.at, pull), weight }
    }

    /// The point in the plane, unless that is 0/0.
    pub fn place(self) -> Option<DVec2> {
        (self.weight > 0.0).then_some(self.at)
    }
}

/// Each point's share: its basis value times its weight, over the total.
pub fn rational(basis: &[f64], controls: &[Weighted]) -> Vec<f64> {
    let pulls = basis.iter().zip(controls).map(|(b, p)| b * p.weight);
    let total: f64 = pulls.clone().sum();
    pulls.map(|pull| pull / total).collect()
}

/// The sum of each share times its point. They are numbered from `first`.
pub fn blend(shares: &[f64], controls: &[Weighted], first: usize, tracer: &mut impl Tracer<Event>) -> DVec2 {
    let mut sum = DVec2::ZERO;
    for (index, &share) in (first..).zip(shares) {
        sum += share * controls[index].at;
        tracer.step(Event::Term { index, share, sum });
    }
    sum
}
