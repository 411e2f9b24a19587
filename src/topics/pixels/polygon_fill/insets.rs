//! The small panes of `polygon-fill`: the edge table, the active edges, and the count along the scanline.

use super::picture::MAX_MARKS;
use super::words::{edge_name, range};
use super::{PolygonFill, Row, Rule};
use crate::algo::polygon_fill::{Edge, Rules};
use crate::topics::prelude::*;

/// The first and the last row whose scanline an edge crosses.
pub fn rows_of(edge: &Edge, rules: Rules) -> Option<(i32, i32)> {
    let [low, high] = [edge.low.y, edge.high.y].map(f64::floor);
    let first = low as i32 + i32::from(!rules.has_begun(edge, low + 0.5));
    let last = high as i32 - i32::from(!rules.lasts_to(edge, high + 0.5));
    (first <= last).then_some((first, last))
}

/// An edge's name, its rows, its x in the first of them, and what each row adds to that.
pub fn entry(run: &PolygonFill, edge: &Edge) -> [String; 4] {
    let (name, side) = (edge_name(&run.params, edge), edge.high - edge.low);
    match rows_of(edge, run.params.rules()) {
        Some((first, last)) => {
            [name, range(first, last), num(edge.pinned_x_at(f64::from(first) + 0.5)), num(side.x / side.y)]
        }
        None => [name, "none".into(), String::new(), String::new()],
    }
}

pub fn edges(run: &PolygonFill, row: &Row, step: usize) -> Table {
    let (mut table, rules) =
        (Table::new("edges", "Edge table", &["edge", "rows", "first x", "Δx/Δy"]), run.params.rules());
    for edge in &run.table {
        let role = match (rules.has_begun(edge, row.center), rules.lasts_to(edge, row.center)) {
            _ if step == 1 => Role::Ink,
            (true, true) => Role::Current,
            _ if step == run.trace.len() => Role::Ink,
            (true, false) => Role::Done,
            (false, _) => Role::Guide,
        };
        table.rows.push(entry(run, edge).map(|text| Cell::new(text, role).key("edge", edge.index)).into());
    }
    table.focus = run.table.partition_point(|edge| rules.has_begun(edge, row.center)).saturating_sub(1);
    table
}

pub fn active(run: &PolygonFill, row: &Row, step: usize) -> Table {
    let (params, rules) = (&run.params, run.params.rules());
    let title = format!("Active edges {} y = {}", if step == 1 { "to come at" } else { "at" }, num(row.center));
    let mut table = Table::new("active", title, &["edge", "x", if rules.non_zero { "w" } else { "count" }, "then"]);
    for (i, (crossing, &winding)) in row.crossings.iter().zip(&row.windings).enumerate() {
        let tally = match params.rule {
            Rule::EvenOdd => (i + 1).to_string(),
            Rule::NonZero => format!("{} {}", if crossing.edge.turn > 0 { "↓" } else { "↑" }, num(winding)),
        };
        let side = if rules.is_inside(winding) { "inside" } else { "outside" };
        let role = if step == 1 { Role::Future } else { Role::Ink };
        let texts = [edge_name(params, crossing.edge), num(crossing.x), tally, side.into()];
        table.rows.push(texts.map(|text| Cell::new(text, role).key("edge", crossing.edge.index)).into());
    }
    table
}

/// What the rule looks at, from left to right: the count of crossings, or the winding number.
pub fn winding(run: &PolygonFill, row: &Row, across: Rect, step: usize) -> Canvas {
    let rules = run.params.rules();
    let levels =
        |row: &Row| if rules.non_zero { row.windings.clone() } else { (1..=row.windings.len() as i32).collect() };
    // One scale for the whole run. The active edges change only beside a vertex, so those rows have the extremes, or
    // nearly; a taller row is pressed into it.
    let starts = run.table.iter().step_by(run.table.len() / 32 + 1).filter_map(|edge| rows_of(edge, rules));
    let samples = starts.flat_map(|(first, last)| [first, first.midpoint(last), last]).chain([run.params.probe.y]);
    let all = samples.flat_map(|y| levels(&Row::of(run, y)));
    let (least, most) = all.fold((0, 1), |(least, most), level| (level.min(least), level.max(most)));
    let bounds = Rect::new(across.min.x, f64::from(least) - 0.4, across.max.x, f64::from(most) + 0.9);
    let title =
        if rules.non_zero { "Winding number w along the scanline" } else { "Crossings so far along the scanline" };
    let mut canvas = Canvas::new("winding", title, Axes::Plot, bounds);
    canvas.legend.push((Role::Current, if rules.non_zero { "not zero: inside" } else { "odd: inside" }.into()));

    let (line, band) = if step == 1 { (Role::Future, Role::Future) } else { (Role::Ink, Role::Current) };
    let mut stairs = vec![dvec2(across.min.x, 0.0)];
    for (i, (crossing, level)) in row.crossings.iter().zip(levels(row)).enumerate() {
        let (from, to) =
            (stairs[stairs.len() - 1], dvec2(crossing.x, f64::from(level).clamp(bounds.min.y, bounds.max.y)));
        if (1..MAX_MARKS).contains(&i) && rules.is_inside(row.windings[i - 1]) {
            let middle = from.x.midpoint(to.x);
            canvas.add(Mark::rect(Rect::around([from, dvec2(to.x, 0.0)]), band).shaded(0.4));
            let tally = Mark::text(dvec2(middle, from.y.max(0.0)), num(from.y), line).anchored(0.0, -1.2);
            canvas.add(tally.size(12.0).within((to.x - from.x).abs()));
        }
        stairs.extend([from.with_x(to.x), to]);
    }
    stairs.push(stairs[stairs.len() - 1].with_x(across.max.x));
    canvas.add(Mark::path(stairs, line));
    if step == run.trace.len() {
        let x = f64::from(run.params.probe.x) + 0.5;
        canvas.add(Mark::line(dvec2(x, bounds.min.y), dvec2(x, bounds.max.y), Role::Guide).dashed().key("probe", 0));
    }
    canvas
}
