//! The pseudocode and the sentences of `polygon-fill`.

use super::{Mistake, Params, PolygonFill, Row, Rule, pixel_count};
use crate::algo::polygon_fill::{Edge, Event, Span};
use crate::topics::prelude::*;
use crate::trace::letters;
use crate::trace::listed;

/// The most edges or spans that a sentence lists.
const LISTED: usize = 3;
/// The most crossings among a step's variables.
const MAX_VARS: usize = 12;

pub fn code(params: &Params) -> Vec<&'static str> {
    let rules = params.rules();
    vec![
        match params.mistake {
            Mistake::NoClosingEdge => "table = sloping edges, bar the closing one",
            _ => "table = the edges that are not level",
        },
        "sort the table by lower end",
        "for each row, with y at its centres:",
        if rules.owns_low { "  activate edges with low.y ≤ y" } else { "  activate edges with low.y < y" },
        if rules.owns_high { "  drop edges with high.y < y" } else { "  drop edges with high.y ≤ y" },
        "  find each active edge's x at y",
        if rules.sorts { "  sort these crossings by x" } else { "  // the crossings are not sorted" },
        if rules.non_zero {
            "  w = 0; at each, +1 if down, −1 if up"
        } else {
            "  pair them: 1st with 2nd, 3rd with 4th…"
        },
        if rules.non_zero { "  fill the centres where w ≠ 0" } else { "  fill the centres within each pair" },
        "return the spans",
    ]
}

/// "AB"; with a dash where vertices may have several letters.
pub fn edge_name(params: &Params, edge: &Edge) -> String {
    let vertices = params.polygon.len();
    format!("{}{}{}", letters(edge.index), if vertices > 26 { "–" } else { "" }, letters((edge.index + 1) % vertices))
}

/// "3 to 7"
pub fn range(first: i32, last: i32) -> String {
    if first == last { num(first) } else { format!("{} to {}", num(first), num(last)) }
}

/// "2 to 5 and 9"
pub fn ranges(spans: &[Span]) -> String {
    match spans.len() {
        0 => "none".into(),
        1..=LISTED => listed(spans.iter().map(|span| range(span.start, span.end - 1))),
        many => format!("in {many} spans"),
    }
}

pub fn warning(run: &PolygonFill) -> Option<&'static str> {
    let (polygon, region) = (&run.params.polygon, run.params.region());
    if polygon.len() < 3 {
        Some("A polygon needs three vertices to enclose anything.")
    } else if !polygon.iter().all(|&vertex| region.contains(vertex)) {
        Some("The polygon reaches beyond the framebuffer. Only the pixels within it are filled.")
    } else if run.spans.is_empty() && run.params.mistake == Mistake::None {
        Some("No pixel's centre is inside the polygon by this rule, so nothing is filled.")
    } else {
        None
    }
}

pub fn narrate(run: &PolygonFill, step: usize) -> Step {
    match run.trace.events()[step - 1] {
        Event::Table => table(run),
        Event::Row { y } => sweep(run, &Row::of(run, y), step == 2),
        Event::Done => summary(run),
    }
}

fn table(run: &PolygonFill) -> Step {
    let edges = count(run.table.len(), "edge");
    let rest = match run.params.polygon.len() - run.table.len() {
        _ if run.params.mistake == Mistake::NoClosingEdge => " The one back to A is forgotten.".into(),
        0 => String::new(),
        level => format!(" No scanline crosses a level edge: {level} left out."),
    };
    let note = format!("The table lists {edges}, lowest first, as the rising scanline will meet them.{rest}");
    Step::new("Edge table", 2, note).also([1]).var("edges", run.table.len())
}

fn sweep(run: &PolygonFill, row: &Row, is_first: bool) -> Step {
    let (params, below) = (&run.params, Row::of(run, row.y - 1));
    let rules = params.rules();
    let [now, before] = [row, &below].map(|row| row.crossings.iter().map(|crossing| crossing.edge));
    let joining: Vec<_> = now.filter(|edge| is_first || !rules.has_begun(edge, below.center)).collect();
    let leaving: Vec<_> = before.filter(|edge| !is_first && !rules.lasts_to(edge, row.center)).collect();
    let clause = |edges: &[&Edge], verb: &str| match edges.len() {
        0 => None,
        1 => Some(format!("{} {verb}s", edge_name(params, edges[0]))),
        2 => Some(format!("{} and {} {verb}", edge_name(params, edges[0]), edge_name(params, edges[1]))),
        many => Some(format!("{many} edges {verb}")),
    };
    let changes: Vec<_> = [clause(&leaving, "leave"), clause(&joining, "join")].into_iter().flatten().collect();
    let change = if changes.is_empty() { "same edges".into() } else { changes.join(", ") };

    let xs: Vec<f64> = row.crossings.iter().map(|crossing| crossing.x).collect();
    let at = match xs.len() {
        ..=4 => format!("x = {}", xs.iter().map(|&x| num(x)).collect::<Vec<_>>().join(", ")),
        many => format!("{many} places"),
    };
    let filled = match pixel_count(row.spans) {
        0 => "no pixel".into(),
        1 => format!("pixel {}", ranges(row.spans)),
        _ => format!("pixels {}", ranges(row.spans)),
    };
    let is_doubled = |vertex: DVec2| row.crossings.iter().any(|crossing| crossing.edge.low == vertex);
    let doubled = row.crossings.iter().map(|crossing| crossing.edge.high).find(|&p| p.y == row.center && is_doubled(p));
    let what = if xs.is_empty() {
        "no edge crosses this scanline, so there is nothing to fill".into()
    } else if let Some(vertex) = doubled {
        format!("both edges count the vertex {}, so one crossing is taken for two, and we fill {filled}", point(vertex))
    } else if xs.len() % 2 == 1 {
        format!("crossing at {at} is an odd count, which no closed outline gives; it fills {filled}")
    } else if !xs.is_sorted() {
        format!("the crossings at {at} are out of order, and taken that way they fill {filled}")
    } else if params.rule == Rule::NonZero {
        format!("{change}. Crossing at {at} leaves w ≠ 0 over {filled}")
    } else {
        format!("{change}. We go in and out by turns at {at}, and so fill {filled}")
    };
    let also = [(3, true), (4, !joining.is_empty()), (5, !leaving.is_empty()), (6, true), (7, rules.sorts), (8, true)];
    let step = Step::new("Sweep", 9, format!("Row {}: {what}.", row.y))
        .also(also.into_iter().filter(|(_, runs)| *runs).map(|(line, _)| line))
        .var("y", row.center)
        .var("active", xs.len());
    match params.rule {
        _ if xs.len() > MAX_VARS => step,
        Rule::EvenOdd => step.var("x", xs),
        Rule::NonZero => step.var("x", xs).var("w", row.windings.clone()),
    }
}

fn summary(run: &PolygonFill) -> Step {
    let (params, pixels) = (&run.params, pixel_count(&run.spans));
    let (crossed, winding) = Row::of(run, params.probe.y).seen_from(params.probe.x);
    let verdict = if params.rules().is_inside(winding) { "inside" } else { "outside" };
    let why = match (params.mistake, params.rule) {
        (Mistake::VertexTwice, _) => {
            "Any vertex on a scanline was counted by both its edges, which can upset its row".into()
        }
        (Mistake::Unsorted, _) => "Crossings were not sorted, so spans need not run between neighbours".into(),
        (Mistake::NoClosingEdge, _) => "The edge back to A is missing, so any row beside it lacks a crossing".into(),
        (Mistake::None, Rule::EvenOdd) => {
            let parity = ["even", "odd"][crossed % 2];
            format!("The probe has {} to its left, an {parity} number, so it is {verdict}", count(crossed, "crossing"))
        }
        (Mistake::None, Rule::NonZero) => {
            format!("The crossings to the probe's left add up to w = {}, so it is {verdict}", num(winding))
        }
    };
    Step::new("Done", 10, format!("{} in {}. {why}.", count(pixels, "pixel"), count(run.spans.len(), "span")))
        .var("pixels", pixels)
        .var("crossings", crossed)
        .var("w", winding)
}
