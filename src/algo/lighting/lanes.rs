//! Arithmetic with no calls and no branches, which the compiler can
//! therefore do in vector registers.

use std::f32::consts::{FRAC_1_SQRT_2, LN_2, LOG2_E};

use glam::Vec3;

/// max(x, 0)
#[inline(always)]
pub fn positive(x: f32) -> f32 {
    if x > 0.0 { x } else { 0.0 }
}

/// The vector at unit length. Zero stays zero.
#[inline(always)]
pub fn unit(v: Vec3) -> Vec3 {
    v * (1.0 / (v.length_squared() + f32::MIN_POSITIVE).sqrt())
}

/// max(x, 0) to a power, to about six digits. It is 0 below 2⁻⁴⁰ and
/// stops at 2⁴⁰, clear of slow denormal numbers and of infinity.
#[inline(always)]
pub fn power(x: f32, exponent: f32) -> f32 {
    let y = exponent * log2(x);
    let value = exp2(if y.abs() < 40.0 { y } else { 40.0 });
    if (x > 0.0) & (y > -40.0) { value } else { 0.0 }
}

/// The float's own exponent, and a series for what is left.
#[inline(always)]
fn log2(x: f32) -> f32 {
    let whole = x.to_bits().wrapping_sub(FRAC_1_SQRT_2.to_bits()) as i32 >> 23;
    let rest = f32::from_bits(x.to_bits().wrapping_sub((whole << 23) as u32));
    let t = (rest - 1.0) / (rest + 1.0);
    let t2 = t * t;
    let series = 1.0 + t2 * (1.0 / 3.0 + t2 * (0.2 + t2 * (1.0 / 7.0)));
    whole as f32 + 2.0 * LOG2_E * t * series
}

#[inline(always)]
fn exp2(y: f32) -> f32 {
    // Adding this rounds to a whole number, left in the lowest bits.
    const ROUNDER: f32 = 12_582_912.0;
    let rounded = y + ROUNDER;
    let t = (y - (rounded - ROUNDER)) * LN_2;
    let tail = 1.0 / 24.0 + t * (1.0 / 120.0 + t * (1.0 / 720.0));
    let series = 1.0 + t * (1.0 + t * (0.5 + t * (1.0 / 6.0 + t * tail)));
    series * f32::from_bits(rounded.to_bits().wrapping_add(127) << 23)
}
