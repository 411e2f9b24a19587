//! The two panes of `b-spline` that run along t: the basis functions, and the ruler of knots under them.

use std::collections::BTreeMap;

use super::BSpline;
use super::words::basis_name;
use crate::algo::curves::{Event, cox_de_boor, rational};
use crate::geometry::round_step;
use crate::topics::curves::controls::is_rational;
use crate::topics::curves::panes::{self, MAX_MARKED};
use crate::topics::prelude::*;

/// The most knot spans in view: those around t.
const MAX_SPANS: usize = 48;

pub fn basis_and_ruler(run: &BSpline, step: usize) -> (Canvas, Canvas) {
    let given = run.given();
    let (u, p) = (&given.knots, given.degree);
    // Outside its domain, a closed curve's knots only repeat those inside.
    let all = if run.params.is_closed() && run.padding() == 0 { p..given.controls.len() } else { 0..u.len() - 1 };
    let spans: Vec<usize> = all.filter(|&k| u[k] < u[k + 1]).collect();
    let here = spans.partition_point(|&k| u[k] < run.t);
    let spans = &spans[here.saturating_sub(MAX_SPANS / 2).min(spans.len().saturating_sub(MAX_SPANS))..];
    let spans = &spans[..spans.len().min(MAX_SPANS)];
    let [from, to] = match (spans.first(), spans.last()) {
        (Some(&first), Some(&last)) => [u[first], u[last + 1]],
        _ => [run.t - 1.0, run.t + 1.0],
    };
    let margin = 0.04 * (to - from);
    let bounds = Rect::new(from - margin, -0.08, to + margin, 1.25);
    (basis(run, step, spans, bounds), ruler(run, step, bounds))
}

/// The graph of each function of `degree` that is not 0 over `spans`, by its index among the given knots.
fn graphs(run: &BSpline, spans: &[usize], degree: usize, weighs: bool) -> BTreeMap<usize, Vec<DVec2>> {
    let (whole, p) = (run.params.whole_spline(), run.spline.degree);
    let functions = run.given().knots.len() - degree - 1;
    let samples = (120 / spans.len().max(1)).max(6).min(1 + 400_000 / (spans.len() * degree * degree).max(1));
    let stride = (spans.len() + degree).div_ceil(2 * MAX_MARKED).max(1);
    let mut graphs: BTreeMap<usize, Vec<DVec2>> = BTreeMap::new();
    for k in spans.iter().map(|k| k + p) {
        let (from, to) = (whole.knots[k], whole.knots[k + 1]);
        for t in (0..=samples).map(|i| (from + (to - from) * i as f64 / samples as f64).min(to)) {
            let values = cox_de_boor(&whole.knots, degree, k, t, &mut Silent);
            let values = if weighs { rational(&values, &whole.controls[k - p..]) } else { values };
            for (index, value) in (k - degree..).zip(values) {
                if let Some(i) = index.checked_sub(p).filter(|&i| i < functions && i % stride == 0) {
                    graphs.entry(i).or_default().push(dvec2(t, value));
                }
            }
        }
    }
    graphs
}

/// The area under a graph.
fn under(graph: &[DVec2], role: Role) -> Mark {
    let feet = graph.last().into_iter().chain(graph.first()).map(|end| end.with_y(0.0));
    Mark::polygon(graph.iter().copied().chain(feet).filter(|p| p.is_finite()), role).shaded(0.2)
}

fn peak(graph: &[DVec2]) -> DVec2 {
    graph.iter().fold(DVec2::NEG_INFINITY, |best, &p| if p.y > best.y { p } else { best })
}

fn basis(run: &BSpline, step: usize, spans: &[usize], bounds: Rect) -> Canvas {
    let mut canvas = Canvas::new("basis", "Basis functions, over their knots", Axes::Plot, bounds);
    let [from, to] = run.given().domain();
    for (left, right) in [(bounds.min.x, from), (to, bounds.max.x)].into_iter().filter(|(left, right)| left < right) {
        canvas.add(Mark::rect(Rect::new(left, bounds.min.y, right, bounds.max.y), Role::Guide).shaded(0.1));
    }
    panes::cursor(&mut canvas, run.t, 1.05);
    match run.trace.events()[step - 1] {
        Event::Basis { index, degree, value, .. } => {
            recursion(run, spans, index, degree, &mut canvas);
            let at = dvec2(run.t, value);
            canvas.add(Mark::dot(at, Role::Current));
            canvas.add(Mark::label(at, basis_name(run, index, degree), Role::Current));
        }
        Event::Term { index, .. } => finished(run, spans, run.owner(index), &mut canvas),
        _ => finished(run, spans, None, &mut canvas),
    }
    canvas
}

/// The function that this step builds, and the two of the degree below that it is built from.
fn recursion(run: &BSpline, spans: &[usize], index: usize, degree: usize, canvas: &mut Canvas) {
    canvas.title = format!("Degree {degree}, from degree {} (dashed)", degree - 1);
    for (i, graph) in graphs(run, spans, degree, false) {
        let role = Role::in_time(i + run.padding(), index);
        if role == Role::Current {
            canvas.add(under(&graph, role));
        }
        canvas.add(Mark::path(graph, if role == Role::Current { role } else { Role::Future }).width(2.0));
    }
    for (i, graph) in graphs(run, spans, degree - 1, false) {
        let i = i + run.padding();
        if i == index || i == index + 1 {
            canvas.add(Mark::label(peak(&graph), basis_name(run, i, degree - 1), Role::Done).size(12.0).optional());
            canvas.add(Mark::path(graph, Role::Done).dashed());
        }
    }
}

/// The functions of the full degree, each in the colour of its point, and their values at t.
fn finished(run: &BSpline, spans: &[usize], current: Option<usize>, canvas: &mut Canvas) {
    let (n, weighs) = (run.params.points.len(), is_rational(&run.params.weights));
    if weighs {
        canvas.title = "Weighted basis functions, over their knots".into();
    }
    let role = |owner| if current == Some(owner) { Role::Current } else { Role::Series(owner) };
    for (i, graph) in graphs(run, spans, run.spline.degree, weighs) {
        let (owner, top) = (i % n, peak(&graph));
        if owner == run.focus() {
            canvas.add(under(&graph, role(owner)));
        }
        if n <= 12 && top.y > 0.3 {
            canvas.add(Mark::label(top, format!("N{}", subscript(owner)), role(owner)).size(12.0).optional());
        }
        canvas.add(Mark::path(graph, role(owner)).key("points", owner));
    }
    let [_, shares] = run.basis_and_shares(run.t);
    for (owner, &share) in shares.iter().enumerate().filter(|(_, share)| **share > 0.0).take(MAX_MARKED) {
        canvas.add(Mark::dot(dvec2(run.t, share), role(owner)).size(3.5).key("points", owner));
    }
}

fn ruler(run: &BSpline, step: usize, plot: Rect) -> Canvas {
    let (given, on) = (run.given(), |x: f64| dvec2(x, 0.0));
    let mut canvas = Canvas::new("knots", "", Axes::Ruler, Rect::new(plot.min.x, -1.0, plot.max.x, 1.0));
    (canvas.snap, canvas.adds) = (round_step(plot.width().max(1e-12) / 100.0), Some("insert"));
    let [from, to] = given.domain();
    canvas.add(Mark::line(on(plot.min.x), on(plot.max.x), Role::Future));
    canvas.add(Mark::line(on(from), on(to), Role::Ink).width(2.5));
    if let Event::Span(Some(k)) = run.trace.events()[step - 1] {
        canvas.add(Mark::line(on(run.spline.knots[k]), on(run.spline.knots[k + 1]), Role::Current).width(5.0));
    }
    if let (Event::Rung { level, cut }, u) = (run.trace.events()[step - 1], &run.spline.knots) {
        canvas.add(Mark::line(on(u[cut.index]), on(u[cut.index + given.degree + 1 - level]), Role::Current).width(5.0));
    }
    canvas.add(Mark::line(dvec2(run.t, -1.0), dvec2(run.t, 1.0), Role::Current).width(1.5));

    let p = given.degree;
    let mut index = if run.params.is_closed() { p } else { 0 };
    for same in given.knots[index..given.knots.len() - index].chunk_by(|a, b| a == b) {
        let handle = Handle::new("knots", index, on(same[0])).role(Role::Ink).square();
        canvas.handles.push(if same.len() > 1 { handle.label(format!("×{}", same.len())) } else { handle });
        index += same.len();
    }
    for (i, knot) in run.params.insert.iter().enumerate() {
        canvas.handles.push(Handle::new("insert", i, on(knot.clamp(from, to))).role(Role::Good).removable(true));
    }

    canvas
}
