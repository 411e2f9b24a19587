//! The pseudocode, the sentences and the warnings of `b-spline`.

use super::{Algorithm, BSpline, Mistake, Params};
use crate::algo::curves::Event;
use crate::topics::curves::controls::is_rational;
use crate::topics::curves::panes::point_name;
use crate::topics::curves::words::{self, FLATTEN, at_level, way};
use crate::topics::prelude::*;

const INSERT: [&str; 3] = [
    "to insert x: for i ← k − p + 1 to k",
    "    α ← (x − u[i]) / (u[i + p] − u[i])",
    "    Q[i] ← (1 − α)·P[i − 1] + α·P[i]",
];

pub fn code(params: &Params) -> Vec<&'static str> {
    let made = |mistake, wrong, right| if params.mistake == mistake { wrong } else { right };
    let rational = is_rational(&params.weights);
    let mut code = vec![
        made(Mistake::OutsideDomain, "hold t between the first and last knots", "hold t to the domain"),
        "find k with u[k] ≤ t < u[k + 1]",
        made(Mistake::HalfOpenEnd, "// the domain's end is forgotten", "at the domain's end, k ← the last span"),
    ];
    code.extend(match params.algorithm {
        Algorithm::DeBoor => vec![
            "for r ← 1 to p,  i ← k − p + r to k",
            "    α ← (t − u[i]) / (u[i+p+1−r] − u[i])",
            "    P[i,r] ← (1−α)·P[i−1,r−1] + α·P[i,r−1]",
            if rational { "C ← P[k,p] / its w" } else { "C ← P[k,p]" },
        ],
        Algorithm::CoxDeBoor => vec![
            "N[k,0] ← 1, and all others 0",
            "for d ← 1 to p,  i ← k − d to k",
            "    a ← (t − u[i]) / (u[i+d] − u[i])",
            "    b ← (u[i+d+1] − t)/(u[i+d+1] − u[i+1])",
            "    N[i,d] ← a·N[i,d−1] + b·N[i+1,d−1]",
            if rational { "C ← sum of N·w·P / sum of N·w" } else { "C ← sum of N[i,p]·P[i]" },
        ],
    });
    if !params.insert.is_empty() {
        code.extend(INSERT);
    }
    code.extend(FLATTEN);
    code
}

/// An event's index as the user counts. Outside the domain it may be negative.
fn index(run: &BSpline, index: usize) -> i64 {
    index as i64 - run.padding() as i64
}

fn lowered(run: &BSpline, i: usize) -> String {
    let i = index(run, i);
    format!("{}{}", if i < 0 { "₋" } else { "" }, subscript(i.unsigned_abs() as usize))
}

pub fn rung_name(run: &BSpline, i: usize, level: usize) -> String {
    at_level(run.owner(i).map_or_else(|| format!("P{}", lowered(run, i)), point_name), level)
}

pub fn basis_name(run: &BSpline, i: usize, degree: usize) -> String {
    format!("N{},{}", lowered(run, i), subscript(degree))
}

pub fn narrate(run: &BSpline, step: usize) -> Step {
    let (lines, p, u) = (code(&run.params).len(), run.spline.degree, &run.spline.knots);
    let told = match run.trace.events()[step - 1] {
        Event::Span(span) => {
            let told = Step::new("Span", 2, opening(run)).also([1, 3]).var("p", p);
            let told = told.also((run.params.algorithm == Algorithm::CoxDeBoor).then_some(4));
            span.into_iter().fold(told, |told, k| told.var("k", index(run, k)))
        }
        Event::Rung { level, cut } => {
            let i = cut.index;
            let way = way(cut, &rung_name(run, i - 1, level - 1), &rung_name(run, i, level - 1));
            let [from, to] = [i, i + p + 1 - level].map(|j| format!("u{} = {}", lowered(run, j), num(u[j])));
            let ratio = num(cut.ratio);
            let note =
                format!("t is {ratio} of the way from {from} to {to}, so {} lies {way}.", rung_name(run, i, level));
            let told = Step::new(format!("Level {level}"), 6, note).also([4, 5]).also((level == p).then_some(7));
            told.var("r", level).var("i", index(run, i)).var("α", cut.ratio).var("P[i,r]", cut.made.at)
        }
        Event::Basis { index: i, degree, factors: [a, b], below, value } => {
            let [name, first, second] =
                [(i, degree), (i, degree - 1), (i + 1, degree - 1)].map(|(i, d)| basis_name(run, i, d));
            let (rise, fall) = (format!("{} × {}", num(a), num(below[0])), format!("{} × {}", num(b), num(below[1])));
            let note = match below {
                [0.0, 0.0] => format!("{first} and {second} are both 0 at t, so {name} is 0 too."),
                [0.0, _] => format!(
                    "{first} is 0 at t, so {name} is only a falling ramp times {second}: {fall} = {}.",
                    num(value)
                ),
                [_, 0.0] => format!(
                    "{second} is 0 at t, so {name} is only a rising ramp times {first}: {rise} = {}.",
                    num(value)
                ),
                _ => format!(
                    "{name} is a rising ramp times {first} plus a falling one times {second}: {rise} + {fall} = {}.",
                    num(value)
                ),
            };
            let told = Step::new(format!("Degree {degree}"), 8, note).also([5, 6, 7]);
            told.var("d", degree).var("i", index(run, i)).var("a", a).var("b", b).var("N[i,d]", value)
        }
        Event::Term { index: i, share, sum } => {
            let note = match run.owner(i) {
                Some(owner) => words::term(&point_name(owner), run.params.points[owner], share, sum),
                None => format!("There is no {}, so its share of {} is lost.", rung_name(run, i, 0), num(share)),
            };
            Step::new("Sum", 9, note).var("i", index(run, i)).var("share", share).var("C", sum)
        }
        Event::Insert { knot, cut } => {
            let way = way(cut, &format!("point {}", cut.index - 1), &format!("point {}", cut.index));
            let note =
                format!("To keep the curve with a new knot at {}, Q{} lies {way}.", num(knot), subscript(cut.index));
            let line = lines - FLATTEN.len();
            let told = Step::new("Insert", line, note).also([line - 2, line - 1]);
            told.var("x", knot).var("i", cut.index).var("α", cut.ratio).var("Q[i]", cut.made.at)
        }
        Event::Chord(chord) => words::chord(&run.outline, chord, lines),
        _ => {
            let told = Step::new("Done", lines, closing(run)).var("chords", run.outline.chords.len());
            run.point.into_iter().fold(told, |told, at| told.var("C", at))
        }
    };
    told.var("t", run.t)
}

/// "P₁ to P₄": the points that control span `k`.
fn controlling(run: &BSpline, k: usize) -> String {
    let [first, last] = [k - run.spline.degree, k].map(|i| rung_name(run, i, 0));
    if run.spline.degree == 0 { last } else { format!("{first} to {last}") }
}

fn opening(run: &BSpline) -> String {
    let (t, u) = (num(run.t), &run.spline.knots);
    match run.span {
        Some(k) => format!(
            "t = {t} {} the span from u{} = {} to u{} = {}, which at degree {} depends only on {}.",
            if run.t == u[k + 1] { "ends the domain, so it counts as in" } else { "lies in" },
            lowered(run, k),
            num(u[k]),
            lowered(run, k + 1),
            num(u[k + 1]),
            run.spline.degree,
            controlling(run, k)
        ),
        None if run.spline.spans().next().is_none() => {
            format!("The domain starts and ends at {t}, so no span holds t.")
        }
        None => format!("No knot is greater than t = {t}, so no half-open span holds it, and the whole basis is 0."),
    }
}

fn closing(run: &BSpline) -> String {
    let (t, [from, to], given) = (num(run.t), run.given().domain(), run.given());
    let reach = run.spline.domain();
    if run.spline.spans().next().is_none() {
        return format!("Repeated knots have shrunk the domain to the one value {t}, so there is no curve.");
    }
    if run.params.span(&run.spline, reach[1], &mut Silent).is_none() {
        let outcome = if is_rational(&run.params.weights) { "is 0/0" } else { "falls to the origin" };
        return format!("At t = {} no span holds t and the basis adds up to 0, so the curve's end {outcome}.", num(to));
    }
    if reach != [from, to] {
        let outcome = if is_rational(&run.params.weights) { "grows tails" } else { "runs off to the origin" };
        return format!(
            "Outside the domain, {} to {}, the basis adds up to less than 1, so the curve {outcome}.",
            num(from),
            num(to)
        );
    }
    let Some((at, k)) = run.point.zip(run.span) else {
        return format!("At t = {t} the weights that count add up to 0, so there is no point to divide out.");
    };
    match run.refined.len() - 1 {
        0 => format!(
            "At t = {t} the curve is at {}, in the span of {}. {}.",
            point(at),
            controlling(run, k),
            words::drawn(&run.outline)
        ),
        added => format!(
            "With {} inserted, {} control points make the same curve: at t = {t} it is still at {}.",
            count(added, "knot"),
            given.controls.len() + added,
            point(at)
        ),
    }
}

pub fn warnings(run: &BSpline) -> Vec<String> {
    let (params, given) = (&run.params, run.given());
    let (p, u, [from, to]) = (given.degree, &given.knots, given.domain());
    let (domain, mut all) = (format!("the domain, {} to {}", num(from), num(to)), Vec::new());
    if p < params.degree {
        let points = count(params.points.len(), "control point");
        all.push(format!("Degree {} is too high for {points}, so it was lowered to {p}.", params.degree));
    }
    if !params.knots.is_empty() && !params.has_own_knots() {
        all.push("The knots were for the higher degree, so automatic ones are used.".to_owned());
    }
    if from == to {
        all.push(format!("The domain is empty: it starts and ends at {}. Move the knots apart.", num(from)));
    } else if run.point.is_none() {
        all.push(format!("The weights that count at t = {} add up to 0, so the curve is 0/0 there.", num(run.t)));
    }
    if run.t != params.t {
        all.push(format!("t = {} is outside {domain}, so it is held at {}.", num(params.t), num(run.t)));
    }
    if let Some(knot) = params.insert.iter().find(|knot| !(from..=to).contains(*knot)) {
        all.push(format!("The knot to insert at {} is outside {domain}, so it is held to that.", num(*knot)));
    }
    for same in u.chunk_by(|a, b| a == b).filter(|same| same.len() > p.max(1)).take(4) {
        let repeats = format!("The knot {} is repeated {} times", num(same[0]), same.len());
        if same.len() > p + 1 {
            all.push(format!("{repeats}, more than degree + 1, so some control point has no effect."));
        } else if from < same[0] && same[0] < to {
            all.push(format!("{repeats}, more than the degree, so the curve may jump there."));
        }
    }
    if params.is_closed() && !params.is_periodic() {
        all.push(
            "The knots outside the domain do not repeat the spacing inside it, so the curve may not close.".into(),
        );
    }
    match params.mistake {
        Mistake::HalfOpenEnd if to < u[u.len() - 1] => {
            all.push(
                "This mistake shows only where the domain ends at the last knot, as a clamped curve's does.".into(),
            );
        }
        Mistake::OutsideDomain if run.spline.domain() == [from, to] => {
            all.push("The domain takes in every knot, so this mistake changes nothing. Try uniform ends.".into());
        }
        _ => {}
    }
    all
}
