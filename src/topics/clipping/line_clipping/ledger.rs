//! The small panes of `line-clipping`, which show each algorithm's bookkeeping.

use super::words::name;
use super::{LineClipping, Mistake};
use crate::algo::line_clipping::{Event, Outcode, Verdict};
use crate::topics::prelude::*;

/// The two outcodes, with their OR and their AND.
pub fn bits(run: &LineClipping, step: usize) -> Table {
    let (order, now) = (run.params.bits(), run.trace.events()[step - 1]);
    // The finished picture shows the codes that the run began with; the table of clips takes them from there.
    let is_last = now == Event::Done;
    let [first, second] = run.state(if is_last { 0 } else { step }).codes;
    let heading: Vec<&str> = [""].into_iter().chain(order.map(name)).chain([""]).collect();
    let mut table = Table::new("bits", if is_last { "Outcodes at the start" } else { "Outcodes" }, &heading);

    let (any, both) = (first | second, first & second);
    let says = |code, zero, other| if code == Outcode::INSIDE { zero } else { other };
    let (or_says, and_says) = match run.params.mistake {
        Mistake::OrForAnd => (says(any, "accept", "reject"), "unused"),
        _ => (says(any, "accept", "not all in"), says(both, "may be seen", "reject")),
    };
    let rows = [
        ("p0", first, says(first, "inside", "outside")),
        ("p1", second, says(second, "inside", "outside")),
        ("OR", any, or_says),
        ("AND", both, and_says),
    ];
    for (row, (title, code, remark)) in rows.into_iter().enumerate() {
        let is_current = match now {
            Event::Encode { end, .. } | Event::Clip { end, .. } => row == end,
            Event::Test { verdict: Verdict::Undecided } => row >= 2,
            Event::Test { verdict: Verdict::Reject } if run.params.mistake != Mistake::OrForAnd => row == 3,
            Event::Test { .. } => row == 2,
            _ => false,
        };
        let is_known = !matches!(now, Event::Encode { end, .. } if row > end);
        let role = |plain| if is_current { Role::Current } else { plain };
        let bit = |border| match code.has(border) {
            _ if !is_known => Cell::new("·", Role::Future),
            true => Cell::new("1", role(Role::Ink)).key("border", border as usize),
            false => Cell::new("0", role(Role::Rejected)).key("border", border as usize),
        };
        let head = Cell::new(title, role(Role::Ink));
        let head = if row < 2 { head.key(title, 0) } else { head };
        let remark = Cell::new(if is_known { remark } else { "" }, role(Role::Guide));
        table.rows.push([head].into_iter().chain(order.map(bit)).chain([remark]).collect());
    }
    table
}

/// Each intersection that Cohen–Sutherland has computed.
pub fn clips(run: &LineClipping, step: usize) -> Table {
    let mut table = Table::new("clips", "Clips", &["", "end", "border", "moves to", "new code"]);
    for (when, event) in run.steps().take(step) {
        if let Event::Clip { end, border, to, code } = event {
            let number = (table.rows.len() + 1).to_string();
            let texts = [number, format!("p{end}"), name(border).into(), point(to), run.params.written(code)];
            let role = if when == step { Role::Current } else { Role::Ink };
            table.rows.push(texts.map(|text| Cell::new(text, role).key("step", when)).into());
        }
    }
    if table.rows.is_empty() {
        table.title = if step == run.trace.len() { "Clips: none needed" } else { "Clips: none yet" }.into();
    }
    // Room for the most that there can be, so that the rows hold still.
    table.rows.resize(4, Vec::new());
    table
}

/// Liang–Barsky's numbers for each border.
pub fn borders(run: &LineClipping, step: usize) -> Table {
    let mut table = Table::new("borders", "Inside where p·t ≤ q", &["border", "p", "q", "t = q/p", "the line"]);
    for (when, border) in (2..).zip(run.params.order()) {
        let (texts, role) = match run.trace.events()[..step].get(when - 1) {
            Some(&Event::Meet { p, q, .. }) => {
                ([num(p), num(q), num(q / p), if p < 0.0 { "enters" } else { "leaves" }.into()], Role::Ink)
            }
            Some(&Event::Parallel { q, .. }) => (["0".into(), num(q), "none".into(), "is parallel".into()], Role::Ink),
            _ => (Default::default(), Role::Future),
        };
        let role = if when == step && role == Role::Ink { Role::Current } else { role };
        let cells = texts.map(|text| Cell::new(text, role).key("step", when));
        table
            .rows
            .push([Cell::new(name(border), role).key("border", border as usize)].into_iter().chain(cells).collect());
    }
    table
}

/// The values of t that each border allows, over the interval that they all do.
pub fn interval(run: &LineClipping, step: usize) -> Canvas {
    let (state, bounds) = (run.state(step), Rect::new(-0.55, -0.6, 1.3, 3.6));
    let [t0, t1] = state.interval;
    let title = if state.rejected { "No t is left".into() } else { format!("t from {} to {}", num(t0), num(t1)) };
    let mut canvas = Canvas::new("interval", title, Axes::Ruler, bounds);
    // What lies left of this is kept for the names.
    let (low, high) = (-0.2, 1.25);
    let band = |t0: f64, t1: f64| Rect::new(t0.max(low), bounds.min.y, t1.min(high), bounds.max.y);
    canvas.add(Mark::rect(band(0.0, 1.0), Role::Guide).shaded(0.08));
    if !state.rejected {
        canvas.add(Mark::rect(band(t0, t1), Role::Good).filled(0.22).width(1.25));
    }

    for (row, border) in run.params.order().into_iter().enumerate() {
        let (when, y) = (row + 2, 3.0 - row as f64);
        let event = run.trace.events().get(when - 1).filter(|event| **event != Event::Done);
        let role = if event.is_some() { Role::in_time(when, step) } else { Role::Future };
        canvas.add(Mark::text(dvec2(bounds.min.x + 0.01, y), name(border), role).anchored(-1.0, 0.0).size(11.0));
        let linked = |mark: Mark| mark.key("step", when).links_to(when);
        match event {
            Some(&Event::Meet { p, q, narrowed, .. }) => {
                let (at, far) = (dvec2((q / p).clamp(low, high), y), dvec2(if p < 0.0 { high } else { low }, y));
                if at != far {
                    canvas.add(linked(Mark::line(at, far, role).arrow()));
                }
                if at.x == q / p {
                    canvas.add(linked(Mark::glyph(at, if narrowed { Glyph::Disc } else { Glyph::Ring }, role)));
                }
            }
            Some(&Event::Parallel { q: 0.0.., .. }) => {
                canvas.add(linked(Mark::line(dvec2(low, y), dvec2(high, y), role)))
            }
            Some(Event::Parallel { .. }) => {
                canvas.add(Mark::text(dvec2(0.5, y), "outside for every t", role).size(11.0))
            }
            _ => {}
        }
    }
    canvas
}
