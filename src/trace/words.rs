//! Numbers as they are written in sentences and labels.

use glam::{DVec2, DVec3};

/// At most three decimals and a true minus sign. A value too small for that keeps three digits: it never reads as 0.
pub fn num(value: impl Into<f64>) -> String {
    let value: f64 = value.into();
    let size = value.abs();
    let trimmed = |decimals: usize| format!("{size:.decimals$}").trim_end_matches('0').trim_end_matches('.').to_owned();
    let digits = match size {
        _ if value.is_nan() => return "NaN".to_owned(),
        0.0 => "0".to_owned(),
        f64::INFINITY => "∞".to_owned(),
        ..1e-4 | 1e15.. => format!("{size:.2e}").replace(".00e", "e").replace('-', "−"),
        ..1e-2 => trimmed(5),
        _ => trimmed(3),
    };
    if value < 0.0 { format!("−{digits}") } else { digits }
}

/// "(3, −4.5)"
pub fn point(p: impl Into<DVec2>) -> String {
    let p: DVec2 = p.into();
    format!("({}, {})", num(p.x), num(p.y))
}

/// As [`point`], with each coordinate as [`tidy`] writes it.
pub fn tidy_point(p: DVec2) -> String {
    format!("({}, {})", tidy(p.x), tidy(p.y))
}

/// "(3, −4.5, 0)"
pub fn vector(p: DVec3) -> String {
    format!("({})", p.to_array().map(tidy).join(", "))
}

/// As [`num`], for a value that has been through sines and cosines: what is only rounding error reads as 0.
pub fn tidy(value: f64) -> String {
    num(if value.abs() < 1e-12 { 0.0 } else { value })
}

/// "A, B and C"
pub fn listed(words: impl IntoIterator<Item = String>) -> String {
    let mut words: Vec<String> = words.into_iter().collect();
    let last = words.pop().unwrap_or_default();
    if words.is_empty() { last } else { format!("{} and {last}", words.join(", ")) }
}

/// "1 pixel", "2 pixels", "3 vertices"
pub fn count(n: usize, noun: &str) -> String {
    match (n, noun.strip_suffix("vertex")) {
        (1, _) => format!("1 {noun}"),
        (_, Some(kind)) => format!("{n} {kind}vertices"),
        _ => format!("{n} {noun}s"),
    }
}

/// "A" for 0, and then B, …, Z, AA, AB, …
pub fn letters(n: usize) -> String {
    let places = std::iter::successors(Some(n), |n| (n / 26).checked_sub(1));
    places.fold(String::new(), |rest, n| format!("{}{rest}", char::from(b'A' + (n % 26) as u8)))
}

/// "₁₂" for 12
pub fn subscript(n: usize) -> String {
    n.to_string().bytes().filter_map(|digit| char::from_u32('₀' as u32 + u32::from(digit - b'0'))).collect()
}

/// "⁻¹²" for −12
pub fn superscript(n: i32) -> String {
    let raised = |c: char| c.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize)).unwrap_or('⁻');
    n.to_string().chars().map(raised).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_as_in_a_book() {
        let shown = [100.0, -2.5, 1.0 / 3.0, -0.0, 0.00125, 1e-10, f64::NAN].map(num);
        assert_eq!(shown, ["100", "−2.5", "0.333", "0", "0.00125", "1e−10", "NaN"]);
        assert_eq!([count(1, "clip"), count(0, "clip"), count(3, "vertex")], ["1 clip", "0 clips", "3 vertices"]);
        assert_eq!(subscript(120), "₁₂₀");
        assert_eq!(superscript(-120), "⁻¹²⁰");
    }
}
