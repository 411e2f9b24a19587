//! Sutherland–Hodgman's figure: the pass in the plane, the four cases, and the input and output lists.

use super::picture::{self, MOST_MARKS, ROLES, Rows, add_point, directed};
use super::{Mistake, PolygonClipping, Verdict, edge_name, words};
use crate::algo::polygon_clipping::{CLIP, Case, Event, SUBJECT, Vertex, positions};
use crate::topics::prelude::*;

/// The lists of one pass, read back from its events.
struct Pass {
    edge: usize,
    input: Vec<Vertex>,
    /// Each vertex with the step that emits it.
    output: Vec<(usize, Vertex)>,
    /// The step that takes the edge into `input[0]`; each later vertex has the next step.
    first_step: usize,
}

impl Pass {
    /// The pass that `step` is part of.
    fn at(run: &PolygonClipping, step: usize) -> Self {
        let events = run.trace.events();
        let mut starts = (1..=step).rev().filter_map(|when| match events[when - 1] {
            Event::Pass { edge, .. } => Some((when, edge)),
            _ => None,
        });
        let emitted_after = |start: usize| {
            let steps = (start + 1..).zip(&events[start..]).map_while(|(when, event)| match event {
                Event::Edge { emitted, .. } => Some(emitted.iter().flatten().map(move |&vertex| (when, vertex))),
                _ => None,
            });
            steps.flatten()
        };
        let (start, edge) = starts.next().unwrap_or((1, 0));
        let input = match starts.next() {
            Some((earlier, _)) => emitted_after(earlier).map(|(_, vertex)| vertex).collect(),
            None => run.outlines[SUBJECT].vertices.clone(),
        };
        let first_step = start + usize::from(run.params.mistake != Mistake::NoClosingEdge);
        Self { edge, input, output: emitted_after(start).collect(), first_step }
    }
}

/// A case's name, and what it emits.
pub fn about(case: Case) -> (&'static str, &'static str) {
    match case {
        Case::StaysIn => ("in → in", "p"),
        Case::Leaves => ("in → out", "I"),
        Case::StaysOut => ("out → out", "nothing"),
        Case::Enters => ("out → in", "I, p"),
    }
}

pub fn draw(run: &PolygonClipping, step: usize) -> Figure {
    let mut plane = picture::plane(run, step);
    let rows = match run.trace.events()[step - 1] {
        Event::Start => {
            for edge in (0..run.outlines[CLIP].len()).take(MOST_MARKS).map(|i| run.outlines[CLIP].edge(i)) {
                plane.marks.extend(directed(edge.map(|end| end.at), Role::Current, 2.5));
            }
            whole_lists(run, ("clip", ROLES[CLIP]), &run.outlines[CLIP].vertices)
        }
        Event::Done => {
            let result = run.polygons.first().map_or(&[][..], Vec::as_slice);
            result.iter().take(MOST_MARKS).for_each(|&vertex| add_point(&mut plane, vertex, Glyph::Disc, Role::Ink));
            add_remarks(&mut plane, run);
            whole_lists(run, ("result", Role::Ink), result)
        }
        _ => {
            let pass = Pass::at(run, step);
            add_pass(&mut plane, run, &pass, step);
            lists(run, &pass, step)
        }
    };
    picture::arrange(plane, cases(run, step).into(), rows, 1.0)
}

/// The ends of the line through an edge, far beyond the picture.
fn extended(run: &PolygonClipping, [a, b]: [Vertex; 2]) -> [DVec2; 2] {
    let far = (b.at - a.at).normalize_or_zero() * 40.0 * run.viewport.region.size().length();
    [a.at - far, a.at + far]
}

fn add_pass(plane: &mut Canvas, run: &PolygonClipping, pass: &Pass, step: usize) {
    let edge = run.outlines[CLIP].edge(pass.edge);
    let [from, to] = extended(run, edge);
    let inwards = (to - from).perp();
    plane.legend.push((Role::Good, "inside".into()));
    plane.marks.insert(0, Mark::polygon([from, to, to + inwards, from + inwards], Role::Good).shaded(0.1));
    plane.add(Mark::line(from, to, Role::Good).width(1.25));
    plane.marks.extend(directed(edge.map(|end| end.at), Role::Good, 3.0));
    plane.add(Mark::polygon(positions(&pass.input), Role::Done).filled(0.12).width(2.5));

    let emitted = &pass.output[..pass.output.partition_point(|(when, _)| *when <= step)];
    plane.add(Mark::path(emitted.iter().map(|(_, vertex)| vertex.at), Role::Ink).width(3.0));
    if let Event::Edge { s, p, .. } = run.trace.events()[step - 1] {
        plane.marks.extend(directed([s.at, p.at], Role::Current, 3.5));
    }
    pass.input.iter().take(MOST_MARKS).for_each(|&vertex| add_point(plane, vertex, Glyph::Disc, Role::Done));
    for &(when, vertex) in emitted.iter().rev().take(MOST_MARKS) {
        if when == step {
            plane.add(Mark::dot(vertex.at, Role::Current).size(13.0).faded(0.45));
        }
        if !pass.input.contains(&vertex) {
            add_point(plane, vertex, Glyph::Disc, if when == step { Role::Current } else { Role::Ink });
        }
    }
}

/// Points out the two things that surprise people about the result.
fn add_remarks(plane: &mut Canvas, run: &PolygonClipping) {
    if let Some([from, to]) = words::bridge(run) {
        plane.add(Mark::line(from, to, Role::Error).width(3.5));
        plane.add(Mark::callout(from.midpoint(to), "bridge", Role::Error));
    }
    if let Verdict::Concave(dent) = run.verdict {
        let clip = &run.outlines[CLIP];
        for edge in (0..clip.len()).map(|i| clip.edge(i)).filter(|edge| edge.contains(&dent)) {
            let [from, to] = extended(run, edge);
            plane.add(Mark::line(from, to, Role::Error).width(1.25).dashed());
        }
        plane.add(Mark::callout(dent.at, "concave", Role::Error));
    }
}

fn whole_lists(run: &PolygonClipping, second: (&str, Role), vertices: &[Vertex]) -> Rows {
    let (lists, names) = ([&run.outlines[SUBJECT].vertices, vertices], [("subject", ROLES[SUBJECT]), second]);
    let mut rows = Rows::new("Vertex lists".into(), names, lists.map(<[Vertex]>::len), [0, 0]);
    for (row, list) in lists.into_iter().enumerate() {
        rows.join((row, 0), (row, rows.shown[row].end.saturating_sub(1)), Role::Guide, |line| line);
        rows.shown[row].clone().for_each(|i| rows.node((row, i), list[i], names[row].1, |node| node));
    }
    rows
}

fn lists(run: &PolygonClipping, pass: &Pass, step: usize) -> Rows {
    let title = format!("Pass {}, against {}", pass.edge + 1, edge_name(run.outlines[CLIP].edge(pass.edge)));
    let focus = [step.saturating_sub(pass.first_step), pass.output.partition_point(|(when, _)| *when < step)];
    let names = [("input", Role::Done), ("output", Role::Ink)];
    let mut rows = Rows::new(title, names, [pass.input.len(), pass.output.len()], focus);
    let role = |when: usize, past: Role| if when < step { past } else { Role::in_time(when, step) };
    for i in rows.shown[1].clone().filter(|&i| pass.output[i].0 <= step) {
        let when = pass.output[i].0;
        rows.join((0, when - pass.first_step), (1, i), role(when, Role::Guide), |line| line);
    }
    for i in rows.shown[0].clone() {
        let (vertex, when) = (pass.input[i], (pass.first_step + i).min(run.trace.len()));
        let is_end = matches!(run.trace.events()[step - 1], Event::Edge { s, p, .. } if [s, p].contains(&vertex));
        rows.node((0, i), vertex, if is_end { Role::Current } else { Role::Done }, |node| node.links_to(when));
    }
    for i in rows.shown[1].clone() {
        let (when, vertex) = pass.output[i];
        rows.node((1, i), vertex, role(when, Role::Ink), |node| node.links_to(when));
    }
    rows
}

/// A sketch of each case, in which the clip edge is upright at x = 1 and the inside is to its left.
fn cases(run: &PolygonClipping, step: usize) -> Canvas {
    let mut canvas = Canvas::new("cases", "The four cases", Axes::Diagram, Rect::new(0.0, -4.0, 4.2, 0.0));
    let case_of = |event: &Event| if let Event::Edge { case, .. } = event { Some(*case) } else { None };
    let now = case_of(&run.trace.events()[step - 1]);
    let sketches =
        [(Case::StaysIn, 0.25, 0.7), (Case::Leaves, 0.3, 1.7), (Case::StaysOut, 1.3, 1.75), (Case::Enters, 1.7, 0.3)];
    for (row, (case, from, to)) in sketches.into_iter().enumerate() {
        let at = |x: f64, y: f64| dvec2(x, y - row as f64 - 1.0);
        let (s, p) = (at(from, 0.28), at(to, 0.72));
        let role = if now == Some(case) { Role::Current } else { Role::Guide };
        if now == Some(case) {
            canvas.add(Mark::rect(Rect { min: at(0.02, 0.04), max: at(4.18, 0.96) }, role).filled(0.12).width(1.5));
        }
        canvas.add(Mark::rect(Rect { min: at(0.1, 0.1), max: at(1.0, 0.9) }, Role::Good).shaded(0.12));
        canvas.add(Mark::line(at(1.0, 0.1), at(1.0, 0.9), Role::Good));
        canvas.add(Mark::line(s, p, role).width(1.5));
        canvas.add(Mark::line(s, s.lerp(p, 0.85), role).width(1.5).arrow());
        for (end, text, kept) in [(s, "s", false), (p, "p", to < 1.0)] {
            let dot =
                if kept { Mark::dot(end, Role::Ink) } else { Mark::glyph(end, Glyph::Ring, Role::Guide).size(3.5) };
            let aside = if (text == "p") == (case == Case::StaysOut) { -1.0 } else { 1.0 };
            let anchor = if (to - from).abs() < 1.0 {
                dvec2(aside * 1.1, 0.0)
            } else {
                dvec2(0.0, if end == s { -1.0 } else { 1.0 })
            };
            canvas.marks.extend([dot, Mark::text(end, text, Role::Guide).size(11.5).anchored(anchor.x, anchor.y)]);
        }
        if (from < 1.0) != (to < 1.0) {
            canvas.add(Mark::dot(s.midpoint(p), Role::Ink));
        }
        let (title, emits) = about(case);
        let emits = if case == Case::Enters && run.params.mistake == Mistake::WrongOrder { "p, I" } else { emits };
        canvas.add(Mark::text(at(2.1, 0.66), title, Role::Ink).anchored(-1.0, 0.0));
        canvas.add(Mark::text(at(2.1, 0.36), format!("emit {emits}"), role).size(12.0).anchored(-1.0, 0.0));
    }
    canvas
}
