//! Random patterns, which trade aliasing for noise.

use glam::{DVec2, dvec2};

use super::grids::cells;
use crate::random::Random;

/// Independent points. They clump, and leave holes.
pub fn uniform(n: usize, random: &mut Random) -> Vec<DVec2> {
    (0..n).map(|_| dart(random)).collect()
}

/// One random point in each of k × k cells: stratified sampling.
pub fn jittered(k: usize, random: &mut Random) -> Vec<DVec2> {
    cells(k).map(|cell| (cell + dart(random)) / k as f64).collect()
}

/// Throws darts, and keeps those that land clear of the rest.
/// Distances wrap round, or the borders would get too many.
pub fn poisson_disc(n: usize, random: &mut Random) -> Vec<DVec2> {
    // The square is full at about 0.83/√n.
    let mut spacing = 0.7 / (n as f64).sqrt();
    let (mut points, mut misses) = (Vec::with_capacity(n), 0);
    while points.len() < n {
        let p = dart(random);
        let is_clear = |q: &DVec2| {
            let apart = (p - *q).abs();
            apart.min(1.0 - apart).length_squared() >= spacing * spacing
        };
        if points.iter().all(is_clear) {
            points.push(p);
            misses = 0;
        } else if misses < 200 {
            misses += 1;
        } else {
            // Unlucky darts can leave no room at all.
            (spacing, misses) = (0.95 * spacing, 0);
        }
    }
    points
}

/// Slides a pattern by a random amount, wrapping round.
/// That gives a fresh copy of one that is costly to make.
pub fn shifted(points: &[DVec2], random: &mut Random) -> Vec<DVec2> {
    let shift = dart(random);
    points.iter().map(|&p| p + shift).map(|p| DVec2::select(p.cmpge(DVec2::ONE), p - 1.0, p)).collect()
}

fn dart(random: &mut Random) -> DVec2 {
    dvec2(random.number(0.0, 1.0), random.number(0.0, 1.0))
}
