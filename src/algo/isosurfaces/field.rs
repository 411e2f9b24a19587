//! A signed distance field on a grid, and the brushes that sculpt it.

use glam::{DVec3, IVec3, ivec3};

use crate::trace::Cancel;

/// The field fills a cube from 0 to this, however many cells it has.
pub const SIDE: f64 = 16.0;

/// Distances are cut off this many cells from the surface, so that a
/// stroke changes only the samples near it.
const BAND: f64 = 2.0;

/// Negative inside the solid.
pub type Distance<'a> = &'a (dyn Fn(DVec3) -> f64 + Sync);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tool {
    Add,
    Subtract,
    Smooth,
}

/// A ball that is swept along straight stretches.
#[derive(Clone, Debug, PartialEq)]
pub struct Sweep {
    pub tool: Tool,
    pub radius: f64,
    pub path: Vec<[DVec3; 2]>,
}

#[derive(Clone)]
pub struct Grid {
    pub cells: i32,
    /// Whether the outermost samples stay outside, closing the solid.
    walled: bool,
    values: Vec<f32>,
}

/// The whole points from `low` to `high`, x changing fastest.
pub fn block(low: IVec3, high: IVec3) -> impl Iterator<Item = IVec3> {
    let row = move |y, z| (low.x..high.x + 1).map(move |x| ivec3(x, y, z));
    (low.z..high.z + 1).flat_map(move |z| (low.y..high.y + 1).flat_map(move |y| row(y, z)))
}

pub fn capsule(p: DVec3, [a, b]: [DVec3; 2], radius: f64) -> f64 {
    let t = (p - a).dot(b - a) / a.distance_squared(b).max(1e-30);
    p.distance(a.lerp(b, t.clamp(0.0, 1.0))) - radius
}

impl Grid {
    pub fn sample(cells: i32, walled: bool, distance: Distance) -> Self {
        let values = vec![0.0; (cells as usize + 1).pow(3)];
        let mut grid = Self { cells, walled, values };
        block(IVec3::ZERO, IVec3::splat(cells)).for_each(|at| grid.set(at, distance(grid.place(at))));
        grid
    }

    pub fn spacing(&self) -> f64 {
        SIDE / f64::from(self.cells)
    }

    pub fn place(&self, at: IVec3) -> DVec3 {
        at.as_dvec3() * self.spacing()
    }

    pub fn index(&self, at: IVec3) -> usize {
        let n = self.cells + 1;
        (at.x + n * (at.y + n * at.z)) as usize
    }

    pub fn get(&self, at: IVec3) -> f64 {
        self.values[self.index(at)].into()
    }

    fn nearest(&self, at: IVec3) -> f64 {
        self.get(at.clamp(IVec3::ZERO, IVec3::splat(self.cells)))
    }

    fn set(&mut self, at: IVec3, value: f64) {
        let (band, index) = (BAND * self.spacing(), self.index(at));
        let on_wall = at.min_element() == 0 || at.max_element() == self.cells;
        let least = if self.walled && on_wall { band / 8.0 } else { -band };
        self.values[index] = value.clamp(least, band) as f32;
    }

    /// By central differences; only its direction is meant.
    pub fn gradient(&self, at: IVec3) -> DVec3 {
        IVec3::AXES.map(|way| self.nearest(at + way) - self.nearest(at - way)).into()
    }

    /// For each row along x that differs, its first and last sample that do.
    pub fn changes(&self, other: &Self) -> Vec<[IVec3; 2]> {
        let n = self.cells as usize + 1;
        let rows = self.values.chunks(n).zip(other.values.chunks(n));
        let span = |(row, (a, b)): (usize, (&[f32], &[f32]))| {
            let differs = |&x: &usize| a[x] != b[x];
            let ends = [(0..n).find(differs)?, (0..n).rfind(differs)?];
            Some(ends.map(|x| ivec3(x as i32, (row % n) as i32, (row / n) as i32)))
        };
        rows.enumerate().filter_map(span).collect()
    }

    pub fn sculpt(&mut self, sweep: &Sweep, cancel: &Cancel) {
        let (h, radius) = (self.spacing(), sweep.radius);
        let reach = radius + BAND * h;
        let mut under = Vec::new();
        let mut depth = vec![0.0_f32; if sweep.tool == Tool::Smooth { self.values.len() } else { 0 }];
        for &[a, b] in sweep.path.iter().take_while(|_| !cancel.is_cancelled()) {
            let low = ((a.min(b) - reach) / h).max(DVec3::ZERO).ceil();
            let high = ((a.max(b) + reach) / h).clamp(DVec3::NEG_ONE, DVec3::splat(self.cells.into())).floor();
            block(low.as_ivec3(), high.as_ivec3()).for_each(|at| {
                let d = capsule(self.place(at), [a, b], radius);
                match sweep.tool {
                    Tool::Add => self.set(at, self.get(at).min(d)),
                    Tool::Subtract => self.set(at, self.get(at).max(-d)),
                    Tool::Smooth if d < -1e-6 => {
                        let deepest = &mut depth[self.index(at)];
                        under.extend((*deepest == 0.0).then_some(at));
                        *deepest = deepest.max((-d / radius) as f32);
                    }
                    Tool::Smooth => {}
                }
            });
        }
        // Blur spreads as the root of the passes, so a finer grid needs more.
        let passes = (2.0 / (h * h)).clamp(2.0, 24.0) as usize;
        for _ in (0..passes).take_while(|_| !cancel.is_cancelled()) {
            let blurred = |&at: &IVec3| {
                let pairs = IVec3::AXES.map(|way| self.nearest(at + way) + self.nearest(at - way));
                let mean = pairs.iter().sum::<f64>() / 6.0;
                let weight = (2.0 * f64::from(depth[self.index(at)])).min(0.8);
                self.get(at) + weight * (mean - self.get(at))
            };
            let values: Vec<f64> = under.iter().map(blurred).collect();
            under.iter().zip(values).for_each(|(&at, value)| self.set(at, value));
        }
    }
}
