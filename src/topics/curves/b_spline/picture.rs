//! The curve pane of `b-spline`.

use super::words::rung_name;
use super::{Algorithm, BSpline};
use crate::algo::curves::Event;
use crate::topics::curves::panes::{self, MAX_MARKED, point_name};
use crate::topics::prelude::*;

pub fn curve(run: &BSpline, step: usize) -> Canvas {
    let (params, spline, past) = (&run.params, &run.spline, &run.trace.events()[..step]);
    let now = past[step - 1];
    let mut canvas = panes::paper(&run.outline, &params.points, step);
    if params.algorithm == Algorithm::CoxDeBoor {
        canvas.bounds = canvas.bounds.union(Rect::default().grown(run.outline.viewport.grid / 2.0));
    }
    let closing = params.points.first().filter(|_| params.is_closed());
    canvas.add(Mark::path(params.points.iter().chain(closing).copied(), Role::Guide));
    reaches(run, &mut canvas);
    panes::curve(&mut canvas, &run.outline, past);
    joints(run, &mut canvas);
    panes::construction(&mut canvas, past, |index| run.owner(index), |index, level| rung_name(run, index, level));
    refined(run, step, &mut canvas);

    match now {
        Event::Span(Some(k)) => {
            let controls = spline.controls[k - spline.degree..=k].iter().map(|control| control.at);
            canvas.add(Mark::path(controls, Role::Current).width(3.0).dashed());
            canvas.add(Mark::path(run.outline.between(spline.knots[k], spline.knots[k + 1]), Role::Current).width(4.0));
        }
        Event::Rung { level, cut } => panes::current_cut(&mut canvas, cut, &rung_name(run, cut.index, level)),
        Event::Insert { cut, .. } => panes::current_cut(&mut canvas, cut, &format!("Q{}", subscript(cut.index))),
        Event::Term { sum, .. } => canvas.add(Mark::label(sum, format!("sum {}", point(sum)), Role::Current)),
        _ => {}
    }
    canvas.handles.extend(run.point.map(|at| panes::slider(at, run.t, now)));
    canvas
}

/// The part of the curve that a point controls: for the marked point, and for any under the pointer.
fn reaches(run: &BSpline, canvas: &mut Canvas) {
    let (given, n, focus) = (run.given(), run.params.points.len(), run.focus());
    for i in (0..given.controls.len()).filter(|i| n <= MAX_MARKED || i % n == focus) {
        let (owner, part) = (i % n, run.outline.between(given.knots[i], given.knots[i + given.degree + 1]));
        let band = Mark::path(part, Role::Series(owner)).width(18.0).faded(0.25).key("points", owner);
        canvas.add(if owner == focus { band } else { band.only_when_lit() });
    }
    canvas.legend.push((Role::Series(focus), format!("the part that {} controls", point_name(focus))));
}

/// Where the pieces meet. At degree 0 they are all that there is.
fn joints(run: &BSpline, canvas: &mut Canvas) {
    let (spline, u) = (&run.spline, &run.spline.knots);
    if spline.controls.len() > MAX_MARKED {
        return;
    }
    for k in spline.spans() {
        let piece = run.outline.between(u[k], u[k + 1]);
        for (end, knot) in [(piece.first(), u[k]), (piece.last(), u[k + 1])] {
            let first_of_them = run.given().knots.partition_point(|&other| other < knot);
            canvas
                .marks
                .extend(end.map(|&at| Mark::glyph(at, Glyph::Square, Role::Ink).size(3.5).key("knots", first_of_them)));
        }
    }
    canvas.legend.push((Role::Ink, "knots".into()));
}

/// The control polygon with the knots inserted so far.
fn refined(run: &BSpline, step: usize, canvas: &mut Canvas) {
    let places = |round: usize| run.refined[round].1.controls.iter().map(|control| control.at);
    let (round, made) = match run.trace.events()[step - 1] {
        Event::Insert { cut, .. } => {
            let round = run.refined.partition_point(|(done, _)| *done < step);
            if round > 1 {
                canvas.add(Mark::path(places(round - 1), Role::Guide).dashed());
            }
            (round, cut.index + 1)
        }
        Event::Chord(_) | Event::Done if run.refined.len() > 1 => (run.refined.len() - 1, usize::MAX),
        _ => return,
    };
    panes::other_polygon(canvas, places(round).take(made), Role::Good, Glyph::Diamond);
    canvas.legend.push((Role::Good, "after insertion".into()));
}
