//! Levels of detail: use the coarsest mesh whose error is too small to see.

use super::Progressive;

/// The levels that a game might store: each has half the triangles of the one before.
pub fn halvings(mesh: &Progressive) -> Vec<usize> {
    let finest = mesh.levels[0].triangles;
    let mut levels: Vec<_> = (0..32).map(|n| mesh.level_for(finest >> n)).collect();
    levels.dedup();
    levels
}

#[derive(Clone, Copy, Debug)]
pub struct Detail {
    /// Which of the halvings is used.
    pub index: usize,
    pub level: usize,
    /// The level that will take over.
    pub next: usize,
    /// How far things are on the way to that, from 0 to 1.
    pub t: f64,
}

impl Detail {
    /// `allowed` is the length that the tolerance, in pixels, covers at the model's distance.
    pub fn choose(mesh: &Progressive, allowed: f64) -> Self {
        let (levels, error) = (halvings(mesh), |level: usize| mesh.levels[level].error);
        let index = levels.iter().rposition(|&level| error(level) <= allowed).unwrap_or(0);
        let (level, next) = (levels[index], levels[(index + 1).min(levels.len() - 1)]);
        let t = if next == level { 0.0 } else { (allowed - error(level)) / (error(next) - error(level)) };
        Self { index, level, next, t }
    }
}
