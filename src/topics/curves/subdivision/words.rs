//! The pseudocode, and a sentence for each step.

use super::stencil::{Worked, fraction};
use super::{Beta, Mistake, Params, Scheme, Subdivision};
use crate::algo::subdivision::Event;
use crate::topics::prelude::*;

/// Each line, with the event that runs it.
fn lines(params: &Params) -> Vec<(Event, &'static str)> {
    use Event::*;
    let (in_place, regular) = (params.mistake == Mistake::MovedPoints, params.mistake == Mistake::RegularWeights);
    let has_boundary_rule = params.mistake != Mistake::NoBoundaryRule;
    let mut lines = vec![(Cage, "repeat for each level:")];
    if params.is_curve() {
        lines.push((Quarters, "  for each edge A B: Q = 3/4 A + 1/4 B"));
        lines.extend(in_place.then_some((Quarters, "    A = Q")));
        lines.push((ThreeQuarters, "  for each edge A B: R = 1/4 A + 3/4 B"));
        lines.push((CutCorners, "  points = Q, R, Q, R, …"));
        lines.extend((has_boundary_rule && !params.closed).then_some((CutCorners, "  put the two ends back")));
        lines.push((Done, "return the points"));
        return lines;
    }
    let (mut edges, mut vertices) = (vec!["  for each edge A B:"], vec!["  for each old vertex P, of n edges:"]);
    if params.scheme == Scheme::Loop {
        lines.push((Split, "  split each triangle into four"));
        edges.push("    E = 3/8 (A + B) + 1/8 (C + D)");
        vertices.extend(match params.beta {
            _ if regular => &["    P' = 5/8 P + 1/16 Σ neighbours"][..],
            Beta::Original => &["    β = (5/8 − (3/8 + cos(2π/n)/4)²) / n", "    P' = (1 − nβ) P + β Σ neighbours"][..],
            Beta::Warren => &["    β = 3/(8n) if n > 3, else 3/16", "    P' = (1 − nβ) P + β Σ neighbours"][..],
        });
    } else {
        lines.push((Split, "  split each face into a quad per corner"));
        lines.push((FacePoints, "  for each face: F = mean of its corners"));
        edges.push("    E = (A + B + F₁ + F₂) / 4");
        vertices.extend(match regular {
            true => ["    P' = 1/2 P", "       + (Σ neighbours + Σ F) / 16"],
            false => ["    P' = (n − 2)/n P", "       + (Σ neighbours + Σ F) / n²"],
        });
    }
    edges.push("    on a boundary: E = (A + B) / 2");
    vertices.extend(has_boundary_rule.then_some("    on a boundary: P' = (L + 6P + R) / 8"));
    vertices.push(if in_place { "    P = P'" } else { "  only now, move each P to its P'" });
    let mut passes = [(EdgePoints, edges), (VertexPoints, vertices)];
    if in_place {
        passes.reverse();
    }
    lines.extend(passes.into_iter().flat_map(|(event, pass)| pass.into_iter().map(move |line| (event, line))));
    lines.push((Done, "return the mesh"));
    lines
}

pub fn code(params: &Params) -> Vec<&'static str> {
    lines(params).into_iter().map(|(_, line)| line).collect()
}

pub fn narrate(run: &Subdivision, step: usize) -> Step {
    let (moment, worked, params) = (run.moment(step), run.worked(step), &run.params);
    let ([v, e, f], [old_v, old_e, old_f]) = (run.counts[moment.level], run.counts[moment.level.saturating_sub(1)]);
    let [vertices, faces] = [count(v, "vertex"), count(f, "face")];
    let note = match (moment.event, &worked) {
        (Event::Cage, _) if params.is_curve() => {
            format!(
                "The cage has {} and {}. Each level will cut off every corner.",
                count(v, "point"),
                count(e, "edge")
            )
        }
        (Event::Cage, _) => {
            format!(
                "The cage has {vertices}, {} and {faces}. Each level will split it, then average.",
                count(e, "edge")
            )
        }
        (Event::Split, _) => format!(
            "A new vertex on each of {}{} makes {faces} out of {old_f}. Splitting alone smooths nothing.",
            count(old_e, "edge"),
            if params.scheme == Scheme::Loop { "" } else { " and in each face" },
        ),
        (Event::CutCorners, _) => {
            format!("Joining each R to the next Q cuts off the corner between them: {old_v} points become {v}.")
        }
        (Event::Done, _) => summary(run),
        (event, Some(worked)) => average(params, event, worked),
        (_, None) => "There are 0 faces, so there is nothing to average.".to_owned(),
    };
    let stage = match moment.event {
        Event::Cage => "Cage".to_owned(),
        Event::Done => "Result".to_owned(),
        _ => format!("Level {}", moment.level),
    };
    let mut own = (1..).zip(lines(params)).filter(|(_, (event, _))| *event == moment.event).map(|(line, _)| line);
    let step = Step::new(stage, own.next().unwrap_or(1), note).also(own);
    let step = step.var("level", moment.level).var("vertices", v).var("edges", e).var("faces", f);
    let Some(worked) = worked else { return step };
    let step = step.var("vertex", worked.index).var("Σ weights", worked.weights().iter().sum::<f64>());
    if params.is_curve() { step.var("point", worked.at.truncate()) } else { step.var("point", worked.at) }
}

pub fn place(params: &Params, at: DVec3) -> String {
    if params.is_curve() { point(at.truncate()) } else { vector(at) }
}

fn average(params: &Params, event: Event, worked: &Worked) -> String {
    let (at, index, weights) = (place(params, worked.at), worked.index, worked.weights());
    let [first, second] = [0, 1].map(|i| fraction(weights.get(i).copied().unwrap_or_default()));
    let [from, to] = [0, worked.nodes.len() - 1].map(|i| place(params, worked.nodes[i].at));
    let n = worked.sources().filter(|node| !node.is_face_point).count() - 1;
    let (in_place, is_loop) = (params.mistake == Mistake::MovedPoints, params.scheme == Scheme::Loop);
    let sum: f64 = weights.iter().sum();
    match event {
        Event::Quarters => format!("Each edge gets a Q a quarter of the way along: from {from} to {to}, that is {at}."),
        Event::ThreeQuarters if in_place => {
            format!("The edge's ends were overwritten, so R is taken between {from} and {to}, and lands at {at}.")
        }
        Event::ThreeQuarters => format!("R = {at} is three quarters of the way, so each edge keeps its middle half."),
        Event::FacePoints => format!("A face point is the mean of its face's {} corners: {index} is at {at}.", n + 1),
        Event::EdgePoints if in_place => {
            format!("Edge point {index} averages ends that have already moved, so it sinks too far, to {at}.")
        }
        Event::EdgePoints if worked.is_boundary => {
            format!("A boundary edge ignores its one face, so edge point {index} stays at the midpoint, {at}.")
        }
        Event::EdgePoints if is_loop => {
            format!("Edge point {index} takes 3/8 of each end, and 1/8 of each far corner, which pulls it to {at}.")
        }
        Event::EdgePoints => {
            format!("Edge point {index} is the mean of 2 ends and 2 face points, which pull it to {at}.")
        }
        _ if (sum - 1.0).abs() > 1e-9 => {
            format!(
                "Vertex {index} has {n} neighbours, so the regular weights add up to {}: it lands at {at}.",
                fraction(sum)
            )
        }
        _ if worked.is_boundary && params.mistake == Mistake::NoBoundaryRule => {
            format!("Vertex {index} is on the boundary, but is averaged like an inner one, and is dragged to {at}.")
        }
        _ if in_place => {
            format!("Vertex {index} is overwritten with {at} at once, while its neighbours still need the old place.")
        }
        _ if worked.is_boundary => {
            format!("Vertex {index} keeps 3/4, and heeds only its 2 neighbours along the boundary: it moves to {at}.")
        }
        _ if is_loop => format!(
            "Vertex {index} has {n} neighbours, so each weighs β = {second} and it keeps {first}: it moves to {at}."
        ),
        _ => format!(
            "Vertex {index} has {n} edges, so it keeps {first} and each neighbour and face point gives {second}: {at}."
        ),
    }
}

fn summary(run: &Subdivision) -> String {
    let (params, levels) = (&run.params, run.counts.len() - 1);
    let ([old_v, _, old_f], [v, _, f], after) = (run.counts[0], run.counts[levels], count(levels, "level"));
    let moral = match params.mistake {
        _ if old_v == 0 => return "The model has 0 proper faces, so there is nothing to subdivide.".to_owned(),
        _ if levels == 0 => return "With 0 levels, the result is the cage itself.".to_owned(),
        Mistake::None if params.is_curve() => "Cut for ever, they would make a quadratic B-spline",
        Mistake::None => "Each vertex is a weighted average of a few on the level before",
        Mistake::MovedPoints => "Averages read points that had already moved, so the shape is lopsided",
        Mistake::RegularWeights => "The weights add up to 1 only at regular vertices",
        Mistake::NoBoundaryRule => "With no rule of its own a boundary creeps inwards; a closed mesh has none to lose",
    };
    let (from, to, noun) = if params.is_curve() { (old_v, v, "point") } else { (old_f, f, "face") };
    format!("In {after}, {} became {to}. {moral}.", count(from, noun))
}
