//! The Bernstein polynomials: how much each control point counts at t.

use super::Event;
use crate::trace::Tracer;

/// B(i) = C(n, i) · t^i · (1 − t)^(n − i), for i from 0 to n.
pub fn bernstein(n: usize, t: f64, tracer: &mut impl Tracer<Event>) -> Vec<f64> {
    tracer.step(Event::Start);
    if n > 500 {
        return from_the_peak(n, t);
    }
    let powers = |i: i32| t.powi(i) * (1.0 - t).powi(n as i32 - i);
    (0..).zip(binomials(n)).map(|(i, c)| c * powers(i)).collect()
}

/// Row n of Pascal's triangle.
pub fn binomials(n: usize) -> Vec<f64> {
    let mut row = vec![1.0; n + 1];
    for i in 1..=n / 2 {
        row[i] = row[i - 1] * (n + 1 - i) as f64 / i as f64;
        row[n - i] = row[i];
    }
    row
}

/// At a high degree the binomials overflow and the powers underflow, but
/// the ratio of two neighbours does neither, and the values add up to 1.
fn from_the_peak(n: usize, t: f64) -> Vec<f64> {
    let ratio = |i: usize| (n - i) as f64 * t / ((i + 1) as f64 * (1.0 - t));
    let peak = (t * n as f64).round() as usize;
    // Numbers on the edge of underflow are slow, and count for nothing.
    let flushed = |value: f64| if value < 1e-200 { 0.0 } else { value };
    let mut values = vec![1.0; n + 1];
    for i in peak..n {
        values[i + 1] = flushed(values[i] * ratio(i));
    }
    for i in (0..peak).rev() {
        values[i] = flushed(values[i + 1] / ratio(i));
    }
    let total: f64 = values.iter().sum();
    values.iter().map(|value| value / total).collect()
}
