//! The pseudocode and the sentences that Bézier and B-spline curves have in common.

use super::outline::Outline;
use crate::algo::curves::{Chord, Cut};
use crate::topics::prelude::*;

/// The last lines of either topic's pseudocode.
pub const FLATTEN: [&str; 3] =
    ["for each piece of the curve", "    halve it until its hull is flat", "    draw the chord of each part"];

/// "P₁²" for point 1 of level 2, given "P₁".
pub fn at_level(name: String, level: usize) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let raised: String = level.to_string().bytes().map(|digit| DIGITS[usize::from(digit - b'0')]).collect();
    if level == 0 { name } else { name + &raised }
}

/// "0.4 of the way from P₀ to P₁, at (2, 3)", and what the weights did to that.
pub fn way(cut: Cut, from: &str, to: &str) -> String {
    let ([a, b], ratio, at) = (cut.between, num(cut.ratio), point(cut.made.at));
    let pulled = cut.made.at.distance(a) / a.distance(b);
    if pulled.is_finite() && (pulled - cut.ratio).abs() > 5e-4 {
        format!("{ratio} of the way from {from} to {to}, which the weights pull to {}: {at}", num(pulled))
    } else {
        format!("{ratio} of the way from {from} to {to}, at {at}")
    }
}

pub fn term(name: &str, at: DVec2, share: f64, sum: DVec2) -> String {
    match share {
        _ if share.is_nan() => format!("The weights that count here add up to 0, so the share of {name} is 0/0."),
        0.0 => format!("{name} has no share at this t, so the sum stays at {}.", point(sum)),
        _ => format!(
            "{name} has a share of {0}: adding {0} × {1} brings the sum to {2}.",
            num(share),
            point(at),
            point(sum)
        ),
    }
}

/// The step that draws a chord, in pseudocode of `lines` lines.
pub fn chord(outline: &Outline, chord: Chord, lines: usize) -> Step {
    let ([from, to], error) = (chord.t.map(num), outline.in_pixels(chord.error));
    let error = if error < 1e-9 { 0.0 } else { error };
    let note = match chord.halvings {
        _ if outline.is_sampled => format!("A chord joins the samples at t = {from} and t = {to}."),
        0 if chord.t[0] == chord.t[1] => {
            format!("The last sample, at t = {to}, comes out as {}, and a chord runs there.", point(chord.ends[1]))
        }
        halvings => format!(
            "{}, the hull from t = {from} to {to} is {} px from its chord, within {}: draw the chord.",
            if halvings == 0 { "With no halving".to_owned() } else { format!("After {}", count(halvings, "halving")) },
            num(error),
            num(outline.tolerance)
        ),
    };
    Step::new("Flatten", lines, note)
        .also([lines - 2, lines - 1])
        .var("from t", chord.t[0])
        .var("to t", chord.t[1])
        .var("error", error)
}

/// "12 chords draw it to within 0.5 px"
pub fn drawn(outline: &Outline) -> String {
    let chords = count(outline.chords.len(), "chord");
    let verb = if outline.chords.len() == 1 { "draws" } else { "draw" };
    let promise = if outline.is_sampled { String::new() } else { format!(" to within {} px", num(outline.tolerance)) };
    format!("{chords} {verb} it{promise}")
}
