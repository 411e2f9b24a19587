//! The pseudocode, the sentences and the warnings of `interpolating-splines`.

use super::{Algorithm, Continuity, Ends, InterpolatingSplines, Mistake, Params};
use crate::algo::interpolation::{Continuity as Found, Event};
use crate::topics::curves::panes::point_name;
use crate::topics::prelude::*;
use crate::trace::tidy_point;

/// In a result, and in a picture.
pub fn names(continuity: Found) -> (&'static str, &'static str) {
    [("gap", "gap"), ("c0", "C⁰"), ("g1", "G¹"), ("c1", "C¹"), ("c2", "C²")][continuity as usize]
}

pub fn code(params: &Params) -> Vec<&'static str> {
    let is_doubled = params.mistake == Mistake::NoHalf;
    let mut code = match params.algorithm {
        Algorithm::FourPoints => vec!["for i = 0, 3, 6, …", "    G = P[i], P[i+1], P[i+2], P[i+3]"],
        Algorithm::Hermite => vec![
            "for each segment i",
            if params.has_two_sides() {
                "    G = P[i], P[i+1], m[i], m⁻[i+1]"
            } else {
                "    G = P[i], P[i+1], m[i], m[i+1]"
            },
        ],
        Algorithm::CatmullRom => vec![
            if params.lacks_phantoms() { "// no phantom points" } else { "add a phantom point at each end" },
            "for each point i",
            match (params.alpha == 0.0, is_doubled) {
                (true, false) => "    v[i] = (P[i+1] − P[i−1]) / 2",
                (true, true) => "    v[i] = P[i+1] − P[i−1]",
                (false, false) => "    v[i] = weighted mean of leg / |leg|^α",
                (false, true) => "    v[i] = 2 · weighted mean of leg/|leg|^α",
            },
            "for each segment i",
            "    G = P[i−1], P[i], P[i+1], P[i+2]",
        ],
    };
    if params.is_hermite() && params.continuity == Continuity::C2 {
        code.insert(0, "solve for the m that match accelerations");
    }
    let is_transposed = params.mistake == Mistake::Transposed;
    code.push(if is_transposed {
        "    draw [u³ u² u 1] · transpose(M) · G"
    } else {
        "    draw C(u) = [u³ u² u 1] · M · G"
    });
    code.extend(["for each join", "    compare the derivatives on each side", "evaluate the curve at t"]);
    code
}

pub fn narrate(run: &InterpolatingSplines, step: usize) -> Step {
    let (params, lines) = (&run.params, code(&run.params).len());
    match run.trace.events()[step - 1] {
        Event::Phantom { is_first, at } => {
            let last = params.points.len() - 1;
            let (end, next, other) = if is_first { (0, last.min(1), last) } else { (last, last.saturating_sub(1), 0) };
            let ([end, next, other], place) = ([end, next, other].map(point_name), point(at));
            let lack = format!(
                "A tangent needs two neighbours, and {end} has none {} it",
                if is_first { "before" } else { "after" }
            );
            let note = match params.ends {
                Ends::Reflect => format!("{lack}: reflecting {next} in {end} gives a phantom at {place}."),
                Ends::Repeat => format!("{lack}: {end} stands in as its own phantom, at {place}."),
                Ends::Closed => format!("{lack}: the loop wraps round to {other}, at {place}."),
            };
            Step::new("Phantoms", 1, note).var("phantom", at)
        }
        Event::Tangent { index, around: [before, _, after], times, velocity } => {
            let (name, v) = (point_name(params.start_of(index)), tidy_point(velocity));
            let (chord, [s, t]) = (tidy_point(after - before), times.map(num));
            let note = match params.mistake {
                Mistake::NoHalf if params.alpha == 0.0 => {
                    format!(
                        "The neighbours of {name} are {chord} apart. All of that is taken as the tangent, though it spans two segments."
                    )
                }
                _ if params.alpha == 0.0 => {
                    format!(
                        "The neighbours of {name} are {chord} apart, and that takes two segments, so the tangent is half: {v}."
                    )
                }
                Mistake::NoHalf => {
                    format!("The legs at {name} take times {s} and {t}. With no ½, the velocity comes out double: {v}.")
                }
                _ if times.contains(&0.0) => {
                    format!("A leg at {name} has no length, so it counts as standing still, and the velocity is {v}.")
                }
                _ => format!(
                    "The legs at {name} take times {s} and {t}. Their velocities average to {v}, a briefer leg counting more."
                ),
            };
            Step::new("Tangents", 3, note)
                .also([2])
                .var("i", params.start_of(index))
                .var("times", times)
                .var("v", velocity)
        }
        Event::Solved => {
            let (inner, ends) = (params.points.len().saturating_sub(2), params.tangents.is_empty());
            let ends = if ends { "ends that do not bend" } else { "the two end tangents" };
            let note = format!(
                "Matching accelerations gives {}. With {ends}, that fixes every tangent at once.",
                count(inner, "equation")
            );
            Step::new("Tangents", 1, note)
        }
        Event::Segment(k) => {
            let [a, b, c, d] = run.segments[k].cubic.0;
            let step = Step::new("Segments", lines - 3, segment(run, k)).also([lines - 5, lines - 4]);
            step.var("segment", k).var("a", a).var("b", b).var("c", c).var("d", d)
        }
        Event::Join(k) => {
            let [before, after] = run.joins[k].velocity;
            let step = Step::new("Joins", lines - 1, join(run, k)).also([lines - 2]);
            step.var("v before", before).var("v after", after).var("continuity", names(run.joins[k].continuity).1)
        }
        Event::Done => {
            let (k, u) = params.locate(params.t);
            let at = run.segments[k].cubic.point(u);
            Step::new("Done", lines, summary(run)).var("segment", k).var("u", u).var("C", at)
        }
    }
}

fn segment(run: &InterpolatingSplines, k: usize) -> String {
    let (params, segment) = (&run.params, &run.segments[k]);
    let [a, b, c, d] = params.items(k).map(|item| item.name);
    let [start, middle, end] = [0.0, 0.5, 1.0].map(|u| tidy_point(segment.cubic.point(u)));
    let (from, to) = (params.start_of(k), params.start_of(k + 1));
    match params.algorithm {
        _ if params.mistake == Mistake::Transposed => format!(
            "The transposed matrix blends the wrong shares: segment {k} runs from {start} to {end}, not from {} to {}.",
            point_name(from),
            point_name(to)
        ),
        Algorithm::FourPoints if to < from + 3 => {
            let (left, shape) = (count(to - from + 1, "point"), if to == from + 2 { "parabola" } else { "line" });
            format!("A cubic needs four points. With only {left} left, Q₁ and Q₂ are taken from their {shape}.")
        }
        Algorithm::FourPoints => {
            format!(
                "Four points fix four coefficients: one cubic meets {a}, {b}, {c} and {d}. At u = ½ it is at {middle}."
            )
        }
        Algorithm::Hermite => {
            let [leaves, reaches] = [2, 3].map(|j| tidy_point(segment.geometry[j]));
            format!("One cubic leaves {a} along {leaves} and reaches {b} along {reaches}. At u = ½ it is at {middle}.")
        }
        Algorithm::CatmullRom => {
            format!(
                "Segment {k} runs from {b} to {c}; {a} and {d} only steer it, through the tangents. At u = ½ it is at {middle}."
            )
        }
    }
}

fn join(run: &InterpolatingSplines, k: usize) -> String {
    let (join, name) = (&run.joins[k], point_name(run.params.start_of(k + 1)));
    let [before, after] = join.velocity.map(tidy_point);
    let [slow, fast] = join.velocity.map(|velocity| tidy(velocity.length()));
    match (join.continuity, join.curvature.map(|curvature| curvature.map(tidy))) {
        (Found::Gap, _) => {
            let [end, start] = join.point.map(tidy_point);
            format!("One segment ends at {end} and the next starts at {start}: there is a gap.")
        }
        (Found::C0, _) => {
            format!("At {name} the segments meet, but the velocity changes from {before} to {after}: only C⁰.")
        }
        (Found::G1, _) => {
            format!("At {name} the direction holds, but the speed jumps from {slow} to {fast}: G¹, and not C¹.")
        }
        (Found::C1, [Some(from), Some(to)]) if from != to => {
            format!(
                "At {name} the velocity is {after} on both sides, but the curvature jumps from {from} to {to}: C¹, and not C²."
            )
        }
        (Found::C1, _) => {
            format!("At {name} the velocity is {after} on both sides, but the acceleration jumps: C¹, and not C².")
        }
        (Found::C2, _) => {
            format!("At {name} the velocity is {after} on both sides, and the acceleration agrees too: C².")
        }
    }
}

fn summary(run: &InterpolatingSplines) -> String {
    let params = &run.params;
    let kind = match params.alpha {
        0.0 if params.is_catmull_rom() => "uniform cubic",
        0.5 if params.is_catmull_rom() => "centripetal cubic",
        1.0 if params.is_catmull_rom() => "chordal cubic",
        _ => "cubic",
    };
    let cubics = count(run.segments.len(), kind);
    let pass = if run.segments.len() == 1 { "passes" } else { "pass" };
    match params.mistake {
        Mistake::Transposed => {
            return "With M transposed, the shares no longer pick out a segment's ends, so the curve misses its points."
                .into();
        }
        Mistake::NoHalf if params.is_catmull_rom() => {
            return "The curve meets every point, but with tangents twice too long it overshoots, and must slow down in between.".into();
        }
        _ if params.lacks_phantoms() => {
            return format!(
                "With no phantoms the two end points only steer: {cubics} {pass} through the others alone."
            );
        }
        _ => {}
    }
    let joins = match run.roughest() {
        None => "There is no join to keep smooth",
        Some(Found::Gap) => "Rounding leaves a gap at a join",
        Some(Found::C0) => "The roughest join is only C⁰: the segments meet, but head different ways",
        Some(Found::G1) => "The roughest join is G¹: it looks smooth, but the speed jumps",
        Some(Found::C1) => "The curve is C¹: the velocity never jumps at a join, but the curvature may",
        Some(Found::C2) => "The curve is C²: neither velocity nor acceleration jumps at a join",
    };
    format!("{cubics} {pass} through {}. {joins}.", count(params.points.len(), "point"))
}

pub fn warnings(params: &Params) -> Vec<String> {
    let (n, mut all) = (params.points.len(), Vec::new());
    if n == 1 {
        all.push("There is only one point, so the curve ends where it starts.".into());
    } else if params.algorithm == Algorithm::FourPoints && n % 3 != 1 {
        let shape = if n % 3 == 0 { "parabola through three" } else { "line through two" };
        all.push(format!("Whole cubics take 4, 7, 10, … points. With {n}, the last segment is the {shape}."));
    }
    let closing = (params.is_closed() && n > 1).then_some((n - 1, 0));
    if let Some((i, j)) = (1..n).map(|j| (j - 1, j)).chain(closing).find(|&(i, j)| params.points[i] == params.points[j])
    {
        let effect = if params.is_catmull_rom() && params.alpha > 0.0 {
            "the segment between them takes no time, and there may be a corner"
        } else {
            "the curve may loop to come back to it"
        };
        all.push(format!("{} and {} are the same point, so {effect}.", point_name(i), point_name(j)));
    }
    let (k, u) = params.locate(params.t);
    if !(0.0..=params.segment_count() as f64).contains(&params.t) {
        all.push(format!("t = {} is off the curve, so {} is used.", num(params.t), num(k as f64 + u)));
    }
    match params.mistake {
        Mistake::NoHalf | Mistake::NoPhantoms if !params.is_catmull_rom() => {
            all.push("This mistake belongs to Catmull–Rom, and changes nothing here.".into());
        }
        Mistake::NoPhantoms if n < 4 => {
            all.push("Without phantoms, fewer than four points would make no segment at all, so they are kept.".into());
        }
        _ => {}
    }
    all
}
