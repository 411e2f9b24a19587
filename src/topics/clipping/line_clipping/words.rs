//! The pseudocode and the sentences of `line-clipping`.

use super::{Algorithm, LineClipping, Mistake, Params};
use crate::algo::line_clipping::{Border, Clipped, Event, Outcode, Verdict};
use crate::topics::prelude::*;

pub fn name(border: Border) -> &'static str {
    ["top", "bottom", "right", "left"][border as usize]
}

pub fn code(params: &Params) -> Vec<&'static str> {
    let made = |mistake, wrong, right| if params.mistake == mistake { wrong } else { right };
    match params.algorithm {
        Algorithm::CohenSutherland => vec![
            "c0 ← outcode(p0)",
            "c1 ← outcode(p1)",
            "loop",
            "    if c0 OR c1 = 0000, accept",
            made(Mistake::OrForAnd, "    if c0 OR c1 ≠ 0000, reject", "    if c0 AND c1 ≠ 0000, reject"),
            "    p ← an end whose code is not 0000",
            "    take a border whose bit is 1",
            made(
                Mistake::SlopeIntercept,
                "    move p to it, by y = m·x + b",
                "    move p along the line to that border",
            ),
            made(Mistake::StaleOutcode, "    // p keeps its old code", "    recompute the code of p"),
            "draw p0 to p1, if accepted",
        ],
        Algorithm::LiangBarsky => vec![
            "t0 ← 0,  t1 ← 1",
            "for each border",
            "    p ← how fast the line moves outwards",
            "    q ← how far p0 is inside",
            "    if p = 0",
            made(Mistake::ParallelIgnored, "        do nothing", "        if q < 0, reject"),
            "    if p < 0,  t0 ← max(t0, q/p)",
            "    if p > 0,  t1 ← min(t1, q/p)",
            "    if t0 > t1, reject",
            "draw from t0 to t1, if not rejected",
        ],
    }
}

pub fn warning(params: &Params, clipped: Clipped, stuck: bool) -> Option<String> {
    let is_nan = clipped.segment.is_some_and(|ends| ends.iter().any(|p| p.is_nan()));
    let stopped = format!("The loop would never end, so it was stopped after {}", count(clipped.clips, "clip"));
    Some(match (params.algorithm, params.mistake) {
        (_, Mistake::StaleOutcode) if stuck => format!("{stopped}: an end keeps its old outcode, so it never counts as inside."),
        _ if stuck => format!("{stopped}: rounding keeps putting the crossing just outside a corner."),
        _ if is_nan => {
            "The line is vertical, so m is infinite and x is NaN. Every comparison with NaN is false, so it passes as inside.".into()
        }
        (Algorithm::CohenSutherland, Mistake::ParallelIgnored) => {
            "Cohen–Sutherland has no case for parallel lines, so this mistake can only be made in Liang–Barsky.".into()
        }
        (Algorithm::LiangBarsky, Mistake::StaleOutcode | Mistake::OrForAnd | Mistake::SlopeIntercept) => {
            "Liang–Barsky uses neither outcodes nor slopes, so this mistake can only be made in Cohen–Sutherland.".into()
        }
        _ => return None,
    })
}

pub fn narrate(run: &LineClipping, step: usize) -> Step {
    let (params, state) = (&run.params, run.state(step));
    let told = match run.trace.events()[step - 1] {
        Event::Encode { end, code } => Step::new("Outcodes", end + 1, encoded(params, end, code)),
        Event::Test { verdict } => tested(params, state.codes, verdict),
        Event::Clip { end, border, to, code } => {
            let (limit, code) = (num(border.limit(params.window)), params.written(code));
            let result = match params.mistake {
                Mistake::StaleOutcode => format!("Its code is wrongly left as {code}"),
                _ if to.is_nan() => format!("NaN fails every comparison, so its code is {code}"),
                _ => format!("Its code is now {code}"),
            };
            let (bit, axis) = (name(border), ["x", "y"][border.axis()]);
            let note = format!(
                "The {bit} bit of p{end} is 1, so slide it along the line to {axis} = {limit}, at {}. {result}.",
                point(to)
            );
            Step::new(format!("Clip p{end}"), 8, note).also([6, 7, 9])
        }
        Event::Stuck => {
            let note = format!(
                "No line needs more than 4 clips, yet the codes are still {}: this would go on for ever.",
                state.codes.map(|code| params.written(code)).join(" and ")
            );
            Step::new("Stopped", 3, note)
        }
        Event::Begin => {
            let note = format!(
                "The line is {} + t·{}. Start with all of it: t from 0 to 1.",
                point(params.p0),
                point(params.p1 - params.p0)
            );
            Step::new("Start", 1, note)
        }
        Event::Parallel { border, q, rejected } => {
            let verdict = match q {
                _ if rejected => "is negative, so all of it is outside: reject",
                ..0.0 => "is negative, but nothing looks at it: the line is wrongly kept",
                _ => "is not negative, so this border cuts nothing off",
            };
            let note = format!("p = 0: the line never meets the {} border. q = {} {verdict}.", name(border), num(q));
            Step::new("Borders", 6, note).also([2, 3, 4, 5]).var("p", 0.0).var("q", q + 0.0)
        }
        Event::Meet { border, p, q, narrowed, interval, rejected } => {
            let [t0, t1] = interval.map(num);
            let effect = match (narrowed, p < 0.0) {
                (_, true) if rejected => format!("after it has left at t1 = {t1}: reject"),
                (_, false) if rejected => format!("before it has entered at t0 = {t0}: reject"),
                (true, true) => "which is later than t0, so t0 moves up".into(),
                (true, false) => "which is sooner than t1, so t1 moves down".into(),
                (false, true) => format!("no later than t0 = {t0}, so nothing changes"),
                (false, false) => format!("no sooner than t1 = {t1}, so nothing changes"),
            };
            let (way, line) = if p < 0.0 { ("< 0: the line comes in", 7) } else { ("> 0: the line goes out", 8) };
            let note =
                format!("p = {} {way} over the {} border at t = {}, {effect}.", num(p), name(border), num(q / p));
            let told = Step::new("Borders", if rejected { 9 } else { line }, note).also([2, 3, 4, line, 9]);
            told.var("p", p).var("q", q + 0.0).var("t", q / p + 0.0)
        }
        Event::Done => Step::new("Done", 10, closing(run)).var("clips", run.clipped.clips),
    };
    match params.algorithm {
        Algorithm::CohenSutherland => {
            let [c0, c1] = state.codes.map(|code| params.written(code));
            let told = told.var("p0", state.ends[0]).var("p1", state.ends[1]).var("c0", c0);
            if step > 1 { told.var("c1", c1) } else { told }
        }
        Algorithm::LiangBarsky => told.var("t0", state.interval[0]).var("t1", state.interval[1]),
    }
}

fn encoded(params: &Params, end: usize, code: Outcode) -> String {
    let (p, written) = (params.line()[end], params.written(code));
    let reasons = params.bits().into_iter().filter(|&border| code.has(border)).map(|border| {
        let sign = ["y >", "y <", "x >", "x <"][border as usize];
        format!("the {} border ({sign} {})", name(border), num(border.limit(params.window)))
    });
    let place = match reasons.collect::<Vec<_>>().join(" and ") {
        borders if !borders.is_empty() => format!("beyond {borders}"),
        _ if Border::ALL.iter().any(|border| border.depth(p, params.window) == 0.0) => {
            "on the border, which counts as inside".into()
        }
        _ => "beyond none of the four borders".into(),
    };
    format!("p{end} = {} is {place}, so its code is {written}.", point(p))
}

fn tested(params: &Params, [first, second]: [Outcode; 2], verdict: Verdict) -> Step {
    let [c0, c1, any, both] = [first, second, first | second, first & second].map(|code| params.written(code));
    let (line, note) = match verdict {
        Verdict::Accept => {
            (4, format!("{c0} OR {c1} = 0000: both ends are inside, so all that lies between is too. Accept."))
        }
        Verdict::Reject if params.mistake == Mistake::OrForAnd => (
            5,
            format!("{c0} OR {c1} = {any}, so the line is rejected, though this only says that some end is outside."),
        ),
        Verdict::Reject => {
            let border = params.order().into_iter().find(|&border| (first & second).has(border)).map_or("", name);
            (
                5,
                format!(
                    "{c0} AND {c1} = {both}: both ends are beyond the {border} border, so all between is too. Reject."
                ),
            )
        }
        Verdict::Undecided => (
            5,
            format!(
                "OR is {any}, so an end is outside; AND is 0000, so no one border hides both. The line must be clipped."
            ),
        ),
    };
    let stage = match verdict {
        Verdict::Undecided => format!("Clip p{}", usize::from(first == Outcode::INSIDE)),
        _ => "Verdict".into(),
    };
    Step::new(stage, line, note).also([3, 4]).var("OR", any).var("AND", both)
}

fn closing(run: &LineClipping) -> String {
    let (params, clips) = (&run.params, run.clipped.clips);
    let after = match params.algorithm {
        Algorithm::CohenSutherland => format!("After {}", count(clips, "clip")),
        Algorithm::LiangBarsky => format!("After {}", count(clips, "division")),
    };
    let by_codes = params.algorithm == Algorithm::CohenSutherland;
    let [first, second] = run.state(run.trace.len()).codes;
    let Some([from, to]) = run.clipped.segment else {
        return match params.order().into_iter().find(|&border| (first & second).has(border)).map(name) {
            _ if run.trace.events().contains(&Event::Stuck) => {
                format!("{after} the loop is no nearer its end, so it is stopped with nothing drawn.")
            }
            Some(border) if clips == 0 => format!(
                "Both ends are beyond the {border} border, so the line is rejected with 0 intersections computed."
            ),
            Some(border) if by_codes => {
                format!("{after} both ends are beyond the {border} border: the line misses the window.")
            }
            None if by_codes => format!(
                "The line is thrown away after 0 clips, though AND = {} gave no reason to.",
                params.written(first & second)
            ),
            _ => format!("{after} no t is inside all four borders: the line misses the window."),
        };
    };
    let (start, end) = (point(from), point(to));
    if from.is_nan() || to.is_nan() {
        format!("{after} the line runs from {start} to {end}, and cannot be drawn: a vertical line has no slope.")
    } else if params.mistake == Mistake::ParallelIgnored && !params.window.contains(from) {
        format!("{after} the part from {start} to {end} is drawn, though all of it is outside the window.")
    } else if params.p0 == params.p1 {
        format!("The line has no length: it is the point {start}, which is inside.")
    } else if from == to {
        format!("{after} only the point {start} is left: the line just touches the window, whose border is inside.")
    } else if [from, to] == params.line() {
        format!("The whole line, from {start} to {end}, is inside, and is drawn as it is.")
    } else {
        format!("{after} the part from {start} to {end} is left, and only its pixels are drawn.")
    }
}
