//! Ripples: the wave equation on a square grid of heights.
//!
//! The unit of time is one tick and that of length one cell, so
//! that the waves' speed is the Courant number, C = c Δt / Δs.

pub mod surface;
#[cfg(test)]
mod tests;

use std::f64::consts::{FRAC_1_SQRT_2, PI};

use glam::{IVec2, ivec2};

use crate::trace::Tracer;

/// Above this Courant number, a chequerboard grows without end.
pub const LIMIT: f64 = FRAC_1_SQRT_2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rules {
    pub courant: f64,
    /// The share of its velocity that a cell loses in a tick.
    pub damping: f64,
    /// The height beyond a wall, as a multiple of that inside it:
    /// 1 lets the water slide up the wall, and −1 pins it there.
    pub mirror: f64,
    /// The share of the velocity that is carried over. It should be 1.
    pub inertia: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Drop {
    pub cell: IVec2,
    pub radius: f64,
    pub height: f64,
}

/// What one cell read in a tick, and what it made of that.
#[derive(Clone, Copy, Debug, Default)]
pub struct Stencil {
    pub height: f64,
    pub velocity: f64,
    /// West, east, south and north.
    pub around: [f64; 4],
    pub laplacian: f64,
    pub new_velocity: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct Event {
    /// Nothing once the pond has blown up, and is left as it is.
    pub stencil: Option<Stencil>,
    pub drops: usize,
    /// The sum of the heights.
    pub volume: f64,
    pub peak: f64,
}

#[derive(Clone, Debug)]
pub struct Pond {
    pub cells: usize,
    /// Row by row, from the south.
    pub height: Vec<f64>,
    pub velocity: Vec<f64>,
    pub blown_up: bool,
}

impl Pond {
    pub fn still(cells: usize) -> Self {
        let zeros = vec![0.0; cells * cells];
        Self { cells, height: zeros.clone(), velocity: zeros, blown_up: false }
    }

    pub fn index(&self, cell: IVec2) -> usize {
        cell.y as usize * self.cells + cell.x as usize
    }

    /// Adds a smooth hump of water, at rest.
    pub fn pour(&mut self, drop: &Drop) {
        let reach = drop.radius as i32;
        let low = (drop.cell - reach).max(IVec2::ZERO);
        let high = (drop.cell + reach).min(IVec2::splat(self.cells as i32 - 1));
        for y in low.y..=high.y {
            for x in low.x..=high.x {
                let r = (ivec2(x, y) - drop.cell).as_dvec2().length();
                let hump = 0.5 + 0.5 * (PI * (r / drop.radius).min(1.0)).cos();
                let i = self.index(ivec2(x, y));
                self.height[i] += drop.height * hump;
            }
        }
    }

    #[inline]
    fn stencil(&self, x: usize, y: usize, rules: &Rules) -> Stencil {
        let (n, h) = (self.cells, &self.height);
        let i = y * n + x;
        let beyond = rules.mirror * h[i];
        let west = if x > 0 { h[i - 1] } else { beyond };
        let east = if x + 1 < n { h[i + 1] } else { beyond };
        let south = if y > 0 { h[i - n] } else { beyond };
        let north = if y + 1 < n { h[i + n] } else { beyond };

        // A cell is pulled towards the mean of its neighbours.
        let laplacian = west + east + south + north - 4.0 * h[i];
        let pull = rules.courant * rules.courant * laplacian;
        let velocity = self.velocity[i];
        let new_velocity = (1.0 - rules.damping) * (rules.inertia * velocity + pull);
        let around = [west, east, south, north];
        Stencil { height: h[i], velocity, around, laplacian, new_velocity }
    }

    /// One tick, at the end of which `drops` land. A wave higher than
    /// `ceiling` stops the pond, long before its numbers overflow.
    pub fn tick(&mut self, rules: &Rules, drops: &[Drop], probe: IVec2, ceiling: f64, tracer: &mut impl Tracer<Event>) {
        let mut stencil = None;
        if !self.blown_up {
            stencil = Some(self.stencil(probe.x as usize, probe.y as usize, rules));
            // Every velocity first, so that all read the old heights.
            for y in 0..self.cells {
                for x in 0..self.cells {
                    let new = self.stencil(x, y, rules).new_velocity;
                    self.velocity[y * self.cells + x] = new;
                }
            }
            for (h, v) in self.height.iter_mut().zip(&self.velocity) {
                *h += v;
            }
            drops.iter().for_each(|drop| self.pour(drop));
        }
        let (mut volume, mut peak) = (0.0, 0.0);
        for h in &self.height {
            volume += h;
            if h.abs() > peak {
                peak = h.abs();
            }
        }
        self.blown_up = peak > ceiling;
        tracer.step(Event { stencil, drops: drops.len(), volume, peak });
    }
}
