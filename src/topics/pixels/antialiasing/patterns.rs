//! Each pixel's sample points, and how well each pattern measures an area.

use super::Params;
use crate::algo::antialiasing::{Filter, Shape, exact_coverage};
use crate::algo::sample_patterns::{grid, jittered, poisson_disc, rotated_grid, shifted, uniform};
use crate::geometry::nearest_edge;
use crate::random::Random;
use crate::topics::prelude::*;

choice!(Pattern {
    /// Rows and columns. A nearly level edge crosses a whole row at once.
    Grid = "grid", "Grid";
    /// A grid turned so that each sample has a row and a column of its own.
    RotatedGrid = "rotated-grid", "Rotated grid";
    /// Independent points, fresh for each pixel.
    Random = "random", "Random";
    /// A random point in each cell of a grid, fresh for each pixel.
    Jittered = "jittered", "Jittered";
    /// Random points that keep their distance. Each pixel has the same set, slid by a random amount.
    PoissonDisc = "poisson-disc", "Poisson disc";
});

/// The most pixels over which an error is averaged.
const MEASURED: usize = 48;

pub struct Sampler {
    pattern: Pattern,
    side: usize,
    seed: u64,
    /// The points that all pixels start from, if the pattern has any.
    shared: Vec<DVec2>,
}

impl Sampler {
    pub fn new(pattern: Pattern, side: usize, seed: u32) -> Self {
        let shared = match pattern {
            Pattern::Grid => grid(side),
            Pattern::RotatedGrid => rotated_grid(side),
            Pattern::PoissonDisc => poisson_disc(side * side, &mut Random::new(seed.into())),
            Pattern::Random | Pattern::Jittered => Vec::new(),
        };
        Self { pattern, side, seed: seed.into(), shared }
    }

    /// They depend on the pixel alone, so a neighbour's wide filter finds the same ones.
    pub fn points(&self, pixel: IVec2) -> Vec<DVec2> {
        // Coordinates and seeds are all within ±2²⁰, so each has 21 bits to itself.
        let [x, y] = pixel.to_array().map(|coordinate| (coordinate + (1 << 20)) as u64);
        let random = || Random::new(self.seed << 42 | y << 21 | x);
        match self.pattern {
            Pattern::Grid | Pattern::RotatedGrid => self.shared.clone(),
            Pattern::Random => uniform(self.side * self.side, &mut random()),
            Pattern::Jittered => jittered(self.side, &mut random()),
            Pattern::PoissonDisc => shifted(&self.shared, &mut random()),
        }
    }
}

pub struct Errors {
    pub pattern: Pattern,
    /// Sample counts, each with the root-mean-square error of the area that they find.
    pub rms: Vec<(usize, f64)>,
}

/// Measured over pixels that an edge cuts, since any pattern gets the others right. Empty if there are none.
pub fn errors(params: &Params, shape: &Shape) -> Vec<Errors> {
    let size = params.resolution.as_ivec2();
    let cut: Vec<(IVec2, f64)> = (0..size.element_product())
        .map(|i| ivec2(i % size.x, i / size.x))
        .filter(|pixel| nearest_edge(&shape.0, pixel.as_dvec2() + 0.5).0 < 0.71)
        .map(|pixel| (pixel, exact_coverage(shape, Filter::Box, pixel.as_dvec2() + 0.5)))
        .filter(|(_, area)| (1e-9..1.0 - 1e-9).contains(area))
        .collect();
    if cut.is_empty() {
        return Vec::new();
    }
    let measured = cut.len().min(MEASURED);
    let mut sides = vec![1, 2, 4, 8, 16, params.samples_per_side];
    sides.sort_unstable();
    sides.dedup();
    let rms = |pattern, side: usize| {
        let (sampler, n) = (Sampler::new(pattern, side, params.seed), side * side);
        let squared = |(pixel, area): (IVec2, f64)| {
            let inside = sampler.points(pixel).iter().filter(|&&p| shape.covers(pixel.as_dvec2() + p)).count();
            (inside as f64 / n as f64 - area).powi(2)
        };
        let sum: f64 = (0..measured).map(|i| squared(cut[i * cut.len() / measured])).sum();
        (n, (sum / measured as f64).sqrt())
    };
    let patterns = [Pattern::Grid, Pattern::RotatedGrid, Pattern::Random, Pattern::Jittered, Pattern::PoissonDisc];
    patterns.map(|pattern| Errors { pattern, rms: sides.iter().map(|&side| rms(pattern, side)).collect() }).into()
}
