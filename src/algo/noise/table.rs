//! The random numbers under noise in the plane: a table that a
//! congruential generator shuffles once.

use glam::{DVec2, IVec2, dvec2};

use super::plane::Event;
use crate::trace::Tracer;

pub const MODULUS: u32 = 65536;
pub const INCREMENT: u32 = 13849;

/// The linear congruential generator: x ← (a·x + c) mod m.
pub fn next(x: u32, multiplier: u32) -> u32 {
    multiplier.wrapping_mul(x).wrapping_add(INCREMENT) % MODULUS
}

pub struct Table {
    /// The seed, and each number that followed it.
    pub drawn: Vec<u32>,
    order: [u8; 256],
}

impl Table {
    /// Fisher and Yates's shuffle of the numbers 0 to 255.
    pub fn shuffled(seed: u32, multiplier: u32, tracer: &mut impl Tracer<Event>) -> Self {
        let mut order = std::array::from_fn(|i| i as u8);
        let (mut x, mut drawn) = (seed, vec![seed]);
        for i in (1..256).rev() {
            x = next(x, multiplier);
            // The high bits choose, since the low ones soon repeat.
            order.swap(i, x as usize * (i + 1) / MODULUS as usize);
            drawn.push(x);
        }
        tracer.step(Event::Shuffle);
        Self { drawn, order }
    }

    /// The number of a lattice point. Each octave has its own.
    pub fn number(&self, point: IVec2, octave: u32) -> u8 {
        let look = |i: i32| self.order[(i & 255) as usize];
        let column = look(point.x + 37 * octave as i32);
        look(i32::from(column) + point.y)
    }

    /// From −1 to 1, in tenths.
    pub fn value(&self, point: IVec2, octave: u32) -> f64 {
        let number = i32::from(self.number(point, octave));
        f64::from(number * 21 / 256 - 10) / 10.0
    }

    /// The way to one of the point's eight neighbours.
    pub fn gradient(&self, point: IVec2, octave: u32) -> DVec2 {
        const X: [f64; 8] = [1., 1., 0., -1., -1., -1., 0., 1.];
        let way = usize::from(self.number(point, octave));
        dvec2(X[way % 8], X[(way + 6) % 8])
    }
}
