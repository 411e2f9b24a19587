//! The pseudocode and the sentences of `bezier`.

use super::{Bezier, Mistake, Params};
use crate::algo::curves::Event;
use crate::topics::curves::controls::is_rational;
use crate::topics::curves::panes::point_name;
use crate::topics::curves::words::{self, FLATTEN, at_level, way};
use crate::topics::prelude::*;

/// The number of lines that find the point, in either algorithm.
const EVALUATION: usize = 5;

pub fn code(params: &Params) -> Vec<&'static str> {
    let (rational, divides) = (is_rational(&params.weights), params.mistake != Mistake::NoDivide);
    let evaluation: [&str; EVALUATION] = if params.sums() {
        [
            "C ← (0, 0)",
            "for i ← 0 to n",
            match params.mistake {
                Mistake::NoBinomials => "    B ← t^i · (1 − t)^(n − i)",
                _ => "    B ← (n choose i)·t^i·(1 − t)^(n − i)",
            },
            match (rational, divides) {
                (false, _) => "    share ← B",
                (true, true) => "    share ← B·w[i] / (sum of all B·w)",
                (true, false) => "    share ← B·w[i]",
            },
            "    C ← C + share·P[i]",
        ]
    } else {
        [
            if rational { "P[i] ← (w·x, w·y, w) of each point" } else { "P[0…n] ← the control points" },
            "for level ← 1 to n",
            "    for i ← 0 to n − level",
            "        P[i] ← (1 − t)·P[i] + t·P[i + 1]",
            if rational && divides { "C ← P[0] / its w" } else { "C ← P[0]" },
        ]
    };
    let split = params.split.then_some("halves ← first and last of each level");
    let raise =
        (params.raise > 0 && params.raise + params.degree() > 1).then_some("Q[i] ← mix(P[i − 1], P[i], 1 − i/(n + 1))");
    evaluation.into_iter().chain(split).chain(raise).chain(FLATTEN).collect()
}

pub fn rung_name(index: usize, level: usize) -> String {
    at_level(point_name(index), level)
}

pub fn narrate(run: &Bezier, step: usize) -> Step {
    let (params, lines) = (&run.params, code(&run.params).len());
    let (n, t) = (params.degree(), params.t);
    let told = match run.trace.events()[step - 1] {
        Event::Start => Step::new("Start", 1, opening(params)).var("n", n),
        Event::Rung { level, cut } => {
            let way = way(cut, &rung_name(cut.index, level - 1), &rung_name(cut.index + 1, level - 1));
            let last = if level == n { ". It is the last, so it is on the curve" } else { "" };
            let told =
                Step::new(format!("Level {level}"), 4, format!("{} lies {way}{last}.", rung_name(cut.index, level)));
            let told = told.also([2, 3]).also((level == n).then_some(5));
            let told = told.var("level", level).var("i", cut.index).var("P[i]", cut.made.at);
            if is_rational(&params.weights) { told.var("w", cut.made.weight) } else { told }
        }
        Event::Term { index, share, sum } => {
            let note = words::term(&point_name(index), params.points[index], share, sum);
            Step::new("Sum", 5, note).also([2, 3, 4]).var("i", index).var("share", share).var("C", sum)
        }
        Event::Split => {
            let (at, points) = (point(run.ladder.point().at), count(n + 1, "control point"));
            let note = format!(
                "The ladder's two sides meet at {at}. Each has {points}, and retraces its own part of the curve."
            );
            Step::new("Split", EVALUATION + 1, note)
        }
        Event::Raise { degree, cut } => {
            let way = way(cut, &format!("point {}", cut.index - 1), &format!("point {}", cut.index));
            let note = format!("For the same curve at degree {degree}, Q{} lies {way}.", subscript(cut.index));
            Step::new("Raise", lines - FLATTEN.len(), note)
                .var("n", degree - 1)
                .var("i", cut.index)
                .var("Q[i]", cut.made.at)
        }
        Event::Chord(chord) => words::chord(&run.outline, chord, lines),
        _ => {
            let told = Step::new("Done", lines, closing(run)).var("chords", run.outline.chords.len());
            match run.point.zip(run.tangent()) {
                Some((point, tangent)) => told.var("C", point).var("tangent", tangent),
                None => told,
            }
        }
    };
    told.var("t", t)
}

fn opening(params: &Params) -> String {
    let (n, t) = (params.degree(), num(params.t));
    let plan = match n {
        0 => {
            return format!("One control point makes a curve of degree 0, which stays at {}.", point(params.points[0]));
        }
        _ if params.sums() => format!("Its point at t = {t} is a sum in which each has a share"),
        _ => format!("Its point at t = {t} takes {} in {}", count(n * (n + 1) / 2, "interpolation"), count(n, "level")),
    };
    format!("{} control points make a curve of degree {n}. {plan}.", n + 1)
}

fn closing(run: &Bezier) -> String {
    let (params, t, drawn) = (&run.params, num(run.params.t), words::drawn(&run.outline));
    let Some((at, tangent)) = run.point.zip(run.tangent()) else {
        return format!("At t = {t} the weights that count add up to 0, so there is no point to divide out.");
    };
    let total: f64 = params.shares(params.t, &mut Silent).iter().sum();
    let (at, raised) = (point(at), params.degree() + params.raise);
    if (total - 1.0).abs() > 1e-9 {
        let way = if total < 1.0 { "falls towards" } else { "is thrown away from" };
        format!("At t = {t} the shares add up to {}, not 1, so the point {way} the origin, to {at}.", num(total))
    } else if params.split {
        format!(
            "At t = {t} the curve splits at {at} into two of degree {}, which together retrace it.",
            params.degree()
        )
    } else if params.raise > 0 {
        format!(
            "The {} new control points make the same curve at degree {raised}: at t = {t} it is still at {at}.",
            raised + 1
        )
    } else if params.degree() == 0 {
        format!("With one control point, the whole curve is the point {at}.")
    } else if tangent == DVec2::ZERO {
        format!("At t = {t} the curve stands still at {at}: its tangent is (0, 0). {drawn}.")
    } else {
        format!("At t = {t} the curve is at {at}, with tangent {}. {drawn}.", point(tangent))
    }
}
