//! The pseudocode of `lines`, written out for the octant that the line is in, so that it agrees with the variables.

use super::{Algorithm, Lines, Mistake};
use crate::topics::prelude::*;

/// The lines of Bresenham's, the midpoint and Wu's algorithms, when `$u` is the longer axis and `$v` the other, and
/// they are walked with the signs `$su` and `$sv`.
macro_rules! listings {
    ($u:literal $su:literal, $v:literal $sv:literal) => {{
        let (along, across) = (concat!("    ", $u, " ← ", $u, $su, "1"), concat!("        ", $v, " ← ", $v, $sv, "1"));
        let repeat = concat!("while ", $u, " ≠ ", $u, "₁");
        let deciding = |start, straight, diagonal| {
            vec![start, "plot(x, y)", repeat, along, "    if d < 0", straight, "    else", across, diagonal, "    plot(x, y)"]
        };
        [
            deciding(
                concat!("d ← 2·Δ", $v, " − Δ", $u),
                concat!("        d ← d + 2·Δ", $v),
                concat!("        d ← d + 2·(Δ", $v, " − Δ", $u, ")"),
            ),
            deciding(
                concat!("d ← F(first midpoint) = Δ", $v, " − Δ", $u, "/2"),
                concat!("        d ← d + Δ", $v),
                concat!("        d ← d + Δ", $v, " − Δ", $u),
            ),
            vec![
                "(x, y) ← (x₀, y₀)",
                "plot(x, y, 1)",
                repeat,
                concat!("    ", $u, " ← ", $u, $su, "1,  ", $v, " ← ", $v, $sv, "Δ", $v, "/Δ", $u),
                concat!("    f ← how far ", $v, " is past the last centre"),
                "    plot(that pixel, 1 − f)",
                "    plot(the next one, f)",
            ],
        ]
    }};
}

pub fn code(run: &Lines) -> Vec<&'static str> {
    let (line, mistake) = (run.octant, run.params.mistake);
    let made = |which, wrong, right| if mistake == which { wrong } else { right };
    let [bresenham, midpoint, wu] = match (line.along, line.across.element_sum() > 0) {
        (IVec2::X, true) => listings!("x" " + ", "y" " + "),
        (IVec2::X, false) => listings!("x" " + ", "y" " − "),
        (IVec2::NEG_X, true) => listings!("x" " − ", "y" " + "),
        (IVec2::NEG_X, false) => listings!("x" " − ", "y" " − "),
        (IVec2::Y, true) => listings!("y" " + ", "x" " + "),
        (IVec2::Y, false) => listings!("y" " + ", "x" " − "),
        (_, true) => listings!("y" " − ", "x" " + "),
        (_, false) => listings!("y" " − ", "x" " − "),
    };
    let body = match run.params.algorithm {
        Algorithm::Bresenham => bresenham,
        Algorithm::Midpoint => midpoint,
        Algorithm::Wu => wu,
        Algorithm::Dda => {
            return vec![
                made(Mistake::FirstOctantOnly, "n ← Δx", "n ← max(|Δx|, |Δy|)"),
                "(x, y) ← (x₀, y₀)",
                "plot(x, y)",
                "repeat n times",
                "    x ← x + Δx/n",
                "    y ← y + Δy/n",
                made(Mistake::Truncate, "    plot(trunc(x), trunc(y))", "    plot(round(x), round(y))"),
            ];
        }
    };
    let as_run = |text: &'static str| match text {
        "    if d < 0" if !line.tie_goes_diagonally(run.tie) => "    if d ≤ 0",
        "while x ≠ x₁" => made(Mistake::FirstOctantOnly, "while x < x₁", text),
        _ if text.starts_with("d ←") => made(Mistake::ErrorFromZero, "d ← 0", text),
        _ => text,
    };
    let head = made(Mistake::FirstOctantOnly, "Δx ← x₁ − x₀,  Δy ← y₁ − y₀", "Δx ← |x₁ − x₀|,  Δy ← |y₁ − y₀|");
    [head].into_iter().chain(body.into_iter().map(as_run)).collect()
}
