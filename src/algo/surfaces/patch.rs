//! A bicubic patch: a curve whose control points move along curves.

use glam::{DVec3, DVec4, dvec4};

use super::{Event, Sample};
use crate::algo::curves::bernstein;
use crate::trace::{Silent, Tracer};

/// Four rows of four points. u runs along a row, and v from row to row.
pub type Net = [[DVec3; 4]; 4];

#[derive(Clone, Debug)]
pub struct Patch {
    pub net: Net,
    pub basis: Basis,
}

impl Patch {
    pub fn at(&self, u: f64, v: f64, tracer: &mut impl Tracer<Event>) -> Sample {
        let (bu, slope_u) = self.basis.at(u);
        let (bv, slope_v) = self.basis.at(v);
        // Each row is a cubic curve, which gives one point.
        let mut q = [DVec3::ZERO; 4];
        for (i, &row) in self.net.iter().enumerate() {
            q[i] = blend(bu, row);
            tracer.step(Event::Row(i, q[i]));
        }
        // Those four control one more: the column.
        let point = blend(bv, q);
        tracer.step(Event::Point(point));
        let du = blend(bv, self.net.map(|row| slope(slope_u, row)));
        tracer.step(Event::AlongU(du));
        let dv = slope(slope_v, q);
        tracer.step(Event::AlongV(dv));
        Sample { point, du, dv }
    }
}

fn blend(b: DVec4, p: [DVec3; 4]) -> DVec3 {
    b.x * p[0] + b.y * p[1] + b.z * p[2] + b.w * p[3]
}

/// As `blend`, but exactly zero where four points coincide and the
/// weights' derivatives add up to zero, as they should.
fn slope(b: DVec4, p: [DVec3; 4]) -> DVec3 {
    let stopped = p == [p[0]; 4] && b.element_sum().abs() < 1e-12;
    if stopped { DVec3::ZERO } else { blend(b, p) }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Basis {
    Bezier,
    /// The curve meets its points at t = 0, 1/3, 2/3 and 1.
    Interpolating,
    /// A mistake: the Bernstein polynomials without their 1, 3, 3, 1.
    NoBinomials,
}

impl Basis {
    /// The weights of a cubic's four points at t, and their derivatives.
    pub fn at(self, t: f64) -> (DVec4, DVec4) {
        let cubic = DVec4::from_slice(&bernstein(3, t, &mut Silent));
        let b = bernstein(2, t, &mut Silent);
        let slopes = 3.0 * dvec4(-b[0], b[0] - b[1], b[1] - b[2], b[2]);
        (self.converted(cubic), self.converted(slopes))
    }

    fn converted(self, b: DVec4) -> DVec4 {
        match self {
            Self::Bezier => b,
            // The inner Bézier points of the cubic through four points
            // are these two blends of them.
            Self::Interpolating => {
                let inner = b.y * dvec4(-5.0, 18.0, -9.0, 2.0) + b.z * dvec4(2.0, -9.0, 18.0, -5.0);
                dvec4(b.x, 0.0, 0.0, b.w) + inner / 6.0
            }
            Self::NoBinomials => b / dvec4(1.0, 3.0, 3.0, 1.0),
        }
    }
}
