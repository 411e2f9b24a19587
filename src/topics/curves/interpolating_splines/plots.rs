//! The small panes of `interpolating-splines`: one segment's matrix and blending functions, and the motion along all.

use super::words::names;
use super::{InterpolatingSplines, T_IN_SEGMENT};
use crate::algo::interpolation::{Event, Segment};
use crate::topics::curves::panes;
use crate::topics::prelude::*;

/// The most segments in a plot: those around t.
const MAX_PLOTTED: usize = 12;

/// The index of the number t, which differs from those of its handles.
const T_ON_SHEET: usize = 3;

fn us() -> impl Iterator<Item = f64> + Clone {
    (0..=40).map(|i| f64::from(i) / 40.0)
}

pub fn matrix(run: &InterpolatingSplines, step: usize) -> Sheet {
    let (params, (k, u)) = (&run.params, run.shown(step));
    let (segment, items) = (&run.segments[k], params.items(k));
    let (own, _) = params.locate(params.t);
    let mut settings = vec![
        Term::run([Entry::text("t = "), Entry::number(own as f64 + u).drags("t", T_ON_SHEET, 0.05)]),
        Term::text(format!("  u = {}", num(u))),
    ];
    if params.is_catmull_rom() {
        settings.push(Term::run([Entry::text("  α = "), Entry::number(params.alpha).drags("alpha", 0, 0.05)]));
    }
    let geometry = Term::matrix(4, 3, |row, column| {
        let Some(axis) = column.checked_sub(1) else { return Entry::text(&items[row].name).role(items[row].role) };
        let entry = Entry::number(segment.geometry[row][axis]);
        // A short loop uses a point twice, and it drags in one place only.
        match items[row].source.filter(|&source| items[..row].iter().all(|item| item.source != Some(source))) {
            Some((list, index)) => entry.drags(list, params.cell(index, axis), run.outline.viewport.grid / 2.0),
            None => entry,
        }
    });
    let basis = Term::matrix(4, 4, |row, column| Entry::number(segment.basis[row][column]));
    let role = if run.trace.events()[step - 1] == Event::Segment(k) { Role::Current } else { Role::Ink };
    Sheet::new("matrix", "Basis matrix")
        .line([Term::text(format!("C{}(u) = [u³ u² u 1] M G", subscript(k)))])
        .line([basis.named("M").role(role), geometry.named("G")])
        .line(settings)
}

pub fn blending(run: &InterpolatingSplines, step: usize) -> Canvas {
    let (params, (k, u)) = (&run.params, run.shown(step));
    // The bounds suit every segment that a step may show.
    let values = run.segments[plotted(run)].iter().flat_map(|segment| us().flat_map(|u| segment.blending(u)));
    let (low, high) = values.fold((-0.2f64, 1.0f64), |(low, high), value| (low.min(value), high.max(value)));
    let margin = 0.08 * (high - low);
    let bounds = Rect::new(-0.05, low - margin, 1.05, high + 2.5 * margin);
    let mut canvas = Canvas::new("blending", "Blending functions", Axes::Plot, bounds);
    canvas.add(Mark::line(dvec2(u, low), dvec2(u, high + margin), Role::Current).width(1.5));
    for (j, item) in params.items(k).into_iter().enumerate() {
        let graph = us().map(|u| dvec2(u, run.segments[k].blending(u)[j]));
        let (list, index) = item.source.unwrap_or(("computed", j));
        let line = Mark::path(graph.clone(), item.role).key(list, index);
        canvas.add(if params.is_hermite() && j >= 2 { line.dashed() } else { line });
        canvas.add(Mark::dot(dvec2(u, run.segments[k].blending(u)[j]), item.role).size(3.5));
        let peak = graph.skip(6).take(29).max_by(|a, b| a.y.abs().total_cmp(&b.y.abs()));
        canvas.marks.extend(peak.map(|peak| Mark::label(peak, item.name, item.role).size(12.0)));
    }
    let handle = Handle::new("t", T_IN_SEGMENT, dvec2(u, high + margin)).role(Role::Current).square();
    canvas.handles.push(handle.label("u"));
    canvas
}

fn plotted(run: &InterpolatingSplines) -> std::ops::Range<usize> {
    let first = run.params.locate(run.params.t).0 / MAX_PLOTTED * MAX_PLOTTED;
    let first = first.min(run.segments.len().saturating_sub(MAX_PLOTTED));
    first..run.segments.len().min(first + MAX_PLOTTED)
}

/// Speed and curvature against t. A jump at a join is what its continuity lacks.
pub fn motion(run: &InterpolatingSplines, step: usize) -> [Canvas; 2] {
    let mut speed = plot(run, step, ["speed", "Speed"], |segment, u| Some(segment.velocity(u).length()));
    let curvature = plot(run, step, ["curvature", "Curvature"], |segment, u| segment.cubic.curvature(u));
    let top = speed.bounds.max.y;
    speed.bounds.max.y *= 1.35;
    for k in plotted(run).filter(|&k| k < run.joins.len() && run.join_step(k) <= step) {
        let role = if run.join_step(k) == step { Role::Current } else { Role::Ink };
        let name = Mark::text(dvec2(k as f64 + 1.0, 1.13 * top), names(run.joins[k].continuity).1, role);
        speed.add(name.size(12.0).within(1.0).links_to(run.join_step(k)));
    }
    let (k, u) = run.params.locate(run.params.t);
    panes::cursor(&mut speed, k as f64 + u, 0.0);
    speed.handles.iter_mut().for_each(|handle| handle.label = None);
    [speed, curvature]
}

fn plot(
    run: &InterpolatingSplines,
    step: usize,
    [id, title]: [&'static str; 2],
    value: impl Fn(&Segment, f64) -> Option<f64>,
) -> Canvas {
    let range = plotted(run);
    let graph = |k: usize| us().map(|u| dvec2(k as f64 + u, value(&run.segments[k], u).unwrap_or(f64::NAN))).collect();
    let graphs: Vec<Vec<DVec2>> = range.clone().map(graph).collect();
    let mut values: Vec<f64> = graphs.iter().flatten().map(|p| p.y).filter(|y| y.is_finite()).chain([0.0]).collect();
    values.sort_by(|a, b| a.abs().total_cmp(&b.abs()));
    // Near a cusp the curvature has no bound, and on a straight line it is only rounding: neither sets the scale.
    let extent = run.outline.viewport.region.size().max_element();
    let most = (4.0 * values[values.len() * 9 / 10].abs()).max(1.0 / extent);
    let (low, high) = values.iter().fold((0.0f64, 0.0f64), |(low, high), y| (low.min(*y), high.max(*y)));
    let (low, high) = (low.max(-most), high.min(most));
    let margin = if high - low > 1e-9 * extent.min(1.0 / extent) { 0.12 * (high - low) } else { 1.0 };
    let (from, to) = (range.start as f64, range.end as f64);
    let bounds = Rect::new(from - 0.03 * (to - from), low - margin, to + 0.03 * (to - from), high + margin);
    let mut canvas = Canvas::new(id, title, Axes::Counted, bounds);
    let held = |p: DVec2| p.with_y(p.y.clamp(low - 9.0 * margin, high + 9.0 * margin));
    for (k, graph) in range.clone().zip(&graphs) {
        let when = run.first_drawn + k;
        let role = if when < step { Role::Ink } else { Role::in_time(when, step) };
        canvas.add(Mark::path(graph.iter().copied().map(held), role).links_to(when));
        if let Some(next) = graphs.get(k + 1 - range.start).filter(|_| run.join_step(k) <= step) {
            let sides = [graph[graph.len() - 1], next[0]].map(held);
            let role = if run.join_step(k) == step { Role::Current } else { Role::Series(run.params.start_of(k + 1)) };
            canvas.add(Mark::path(sides, role).width(1.5).dashed());
            let dot = |at: DVec2| Mark::dot(at, role).size(3.0).key("points", run.params.start_of(k + 1));
            canvas.marks.extend(sides.into_iter().filter(|at| at.is_finite()).map(dot));
        }
    }
    let (k, u) = run.params.locate(run.params.t);
    let t = k as f64 + u;
    canvas.add(Mark::line(dvec2(t, bounds.min.y), dvec2(t, high), Role::Current).width(1.5));
    canvas.clicks = Some("t");
    canvas
}
