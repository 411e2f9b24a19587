//! Exact answers to "left, right or on the line?".
//!
//! In binary, (0.1, 0.2) is not quite on the line from (0, 0.1)
//! to (0.2, 0.3). So the questions are asked of the coordinates
//! as they were typed: decimals, scaled up to whole numbers.

use std::cmp::Ordering;

use glam::{DVec2, I64Vec2};

/// The decimal digits that an `f64` is sure to keep.
const F64_DIGITS: i32 = 15;
/// The digits that leave room for products in an `i128`.
const WHOLE_DIGITS: i32 = 18;

#[derive(Clone, Copy, Debug)]
pub struct Lattice {
    decimals: i32,
}

impl Lattice {
    /// As fine as the smaller polygon needs, if the larger fits.
    pub fn holding(a: &[DVec2], b: &[DVec2]) -> Self {
        let (a, b) = (digits(magnitude(a)), digits(magnitude(b)));
        Self { decimals: (F64_DIGITS - a.min(b)).min(WHOLE_DIGITS - a.max(b)) }
    }

    pub fn whole(self, p: DVec2) -> I64Vec2 {
        I64Vec2::from_array(p.to_array().map(|x| {
            let known = self.decimals.min(F64_DIGITS - digits(x));
            (x * 10f64.powi(known)).round() as i64 * 10i64.pow((self.decimals - known) as u32)
        }))
    }
}

/// The size of the largest coordinate, which rounding errors
/// are in proportion to.
pub fn magnitude(points: &[DVec2]) -> f64 {
    points.iter().map(|p| p.abs().max_element()).fold(0.0, f64::max)
}

/// How many digits `x` has before the point: 0.01 has −1.
fn digits(x: f64) -> i32 {
    x.abs().max(1e-100).log10().floor() as i32 + 1
}

/// Positive if `v` points to the left of `u`.
pub fn cross(u: I64Vec2, v: I64Vec2) -> i128 {
    i128::from(u.x) * i128::from(v.y) - i128::from(u.y) * i128::from(v.x)
}

pub fn dot(u: I64Vec2, v: I64Vec2) -> i128 {
    i128::from(u.x) * i128::from(v.x) + i128::from(u.y) * i128::from(v.y)
}

/// How far along an edge a point is: a numerator, and a
/// positive denominator.
#[derive(Clone, Copy, Debug)]
pub struct Fraction(pub i128, pub i128);

impl Fraction {
    pub const ZERO: Self = Self(0, 1);

    pub fn is_zero(self) -> bool {
        self.0 == 0
    }

    /// An edge owns its start, and leaves its end to the next.
    pub fn is_on_edge(self) -> bool {
        (0..self.1).contains(&self.0)
    }

    /// By Euclid's steps, since multiplying out would overflow.
    pub fn compare(self, other: Self) -> Ordering {
        let (Self(a, b), Self(c, d)) = (self, other);
        (a / b).cmp(&(c / d)).then_with(|| match (a % b, c % d) {
            (a, c) if a == 0 || c == 0 => a.cmp(&c),
            (a, c) => Self(d, c).compare(Self(b, a)),
        })
    }
}

/// Where the edge from `a` to `b` meets that from `c` to `d`,
/// as a fraction of each. Edges that overlap meet at each
/// start that lies on the other edge.
pub fn meetings([a, b]: [I64Vec2; 2], [c, d]: [I64Vec2; 2]) -> impl Iterator<Item = [Fraction; 2]> {
    let (u, v, gap) = (b - a, d - c, c - a);
    let apart = a.max(b).cmplt(c.min(d)).any() || c.max(d).cmplt(a.min(b)).any();
    let candidates = if apart {
        [None, None]
    } else if cross(u, v) != 0 {
        let turn = cross(u, v);
        let along = |other| Fraction(cross(gap, other) * turn.signum(), turn.abs());
        [Some([along(v), along(u)]), None]
    } else if cross(gap, u) == 0 {
        let at_a = [Fraction::ZERO, Fraction(dot(-gap, v), dot(v, v))];
        let at_c = [Fraction(dot(gap, u), dot(u, u)), Fraction::ZERO];
        [Some(at_a), (a != c).then_some(at_c)]
    } else {
        [None, None]
    };
    candidates.into_iter().flatten().filter(|[s, t]| s.is_on_edge() && t.is_on_edge())
}
