//! The panes of `bezier`: the curve with its construction, and each point's share in it.

use super::words::rung_name;
use super::{Bezier, Mistake};
use crate::algo::curves::{Event, Piece, Weighted, de_casteljau};
use crate::geometry::convex_hull;
use crate::topics::curves::controls::{is_rational, weighted};
use crate::topics::curves::outline::{MAX_HALVED_DEGREE, finely, path};
use crate::topics::curves::panes::{self, MAX_MARKED};
use crate::topics::prelude::*;

const TEETH: u32 = 64;
const PLOT_SAMPLES: u32 = 80;

pub fn curve(run: &Bezier, step: usize) -> Canvas {
    let (params, past) = (&run.params, &run.trace.events()[..step]);
    let now = past[step - 1];
    let mut canvas = panes::paper(&run.outline, &params.points, step);
    canvas.add(Mark::polygon(convex_hull(&params.points), Role::Guide).shaded(0.08));
    canvas.legend.push((Role::Future, "convex hull".into()));
    canvas.add(Mark::path(params.points.iter().copied(), Role::Guide));
    if params.sums() || params.mistake != Mistake::None {
        canvas.bounds = canvas.bounds.union(Rect::default().grown(run.outline.viewport.grid / 2.0));
    }
    if params.mistake == Mistake::NoDivide && is_rational(&params.weights) {
        panes::other_polygon(&mut canvas, run.controls.iter().map(|control| control.at), Role::Error, Glyph::Cross);
        canvas.legend.push((Role::Error, "w·P, never divided".into()));
    }
    if params.mistake != Mistake::None && params.degree() <= MAX_HALVED_DEGREE {
        canvas.add(Mark::path(smooth(run, &weighted(&params.points, &params.weights)), Role::Good).dashed());
        canvas.legend.push((Role::Good, "the right curve".into()));
    }
    if params.comb && params.degree() <= MAX_HALVED_DEGREE {
        comb(run, &mut canvas);
    }
    panes::curve(&mut canvas, &run.outline, past);
    panes::construction(&mut canvas, past, Some, rung_name);
    if past.contains(&Event::Split) {
        halves(run, &mut canvas);
    }
    raised(run, past, &mut canvas);

    match now {
        Event::Rung { level, cut } => panes::current_cut(&mut canvas, cut, &rung_name(cut.index, level)),
        Event::Raise { cut, .. } => panes::current_cut(&mut canvas, cut, &format!("Q{}", subscript(cut.index))),
        Event::Term { sum, .. } => canvas.add(Mark::label(sum, format!("sum {}", point(sum)), Role::Current)),
        Event::Done if !params.split => tangent(run, &mut canvas),
        _ => {}
    }
    canvas.handles.extend(run.point.map(|at| panes::slider(at, params.t, now)));
    canvas
}

/// The curve of other control points than the run's.
fn smooth(run: &Bezier, controls: &[Weighted]) -> Vec<DVec2> {
    path(&finely(vec![Piece { controls: controls.to_vec(), t: [0.0, 1.0] }], run.outline.viewport))
}

/// The derivative, shortened by a whole factor so that it stays in the picture.
fn tangent(run: &Bezier, canvas: &mut Canvas) {
    let Some((at, tangent)) = run.point.zip(run.tangent()).filter(|(_, tangent)| *tangent != DVec2::ZERO) else {
        return;
    };
    let factor = (tangent.length() / (0.3 * canvas.bounds.size().max_element())).ceil();
    let tip = at + tangent / factor;
    let name = if factor > 1.0 { format!("tangent / {}", num(factor)) } else { "tangent".to_owned() };
    canvas.add(Mark::line(at, tip, Role::Current).width(2.5).arrow());
    canvas.add(Mark::label(tip, name, Role::Current).size(12.0).optional());
}

fn comb(run: &Bezier, canvas: &mut Canvas) {
    let tooth = |i| {
        let ladder = de_casteljau(&run.controls, f64::from(i) / f64::from(TEETH), &mut Silent);
        let outwards = -ladder.tangent().try_normalize()?.perp() * ladder.curvature();
        outwards.is_finite().then_some((ladder.point().at, outwards))
    };
    let teeth: Vec<(DVec2, DVec2)> = (0..=TEETH).filter_map(tooth).collect();
    let mut lengths: Vec<f64> = teeth.iter().map(|(_, tooth)| tooth.length()).collect();
    lengths.sort_by(f64::total_cmp);
    // Near a cusp the curvature has no bound, so the longest few teeth do not set the scale. Nor does the rounding
    // noise of a straight line.
    let extent = run.outline.viewport.region.size().max_element();
    let typical = lengths.get(lengths.len() * 9 / 10).map_or(0.0, |length| *length).max(0.5 / extent);
    let tip = |&(at, tooth): &(DVec2, DVec2)| at + (tooth / typical).clamp_length_max(2.0) * 0.09 * extent;
    let role = Role::Series(2);
    canvas.marks.extend(teeth.iter().map(|tooth| Mark::line(tooth.0, tip(tooth), role).width(1.0).faded(0.6)));
    canvas.add(Mark::path(teeth.iter().map(tip), role).width(1.25));
    canvas.bounds = canvas.bounds.union(Rect::around(teeth.iter().map(tip)).grown(0.02 * extent));
    canvas.legend.push((role, "curvature".into()));
}

fn halves(run: &Bezier, canvas: &mut Canvas) {
    let styles = [("left half", Role::Good, Glyph::Diamond), ("right half", Role::Series(2), Glyph::Square)];
    for (half, (name, role, glyph)) in run.ladder.split(&mut Silent).into_iter().zip(styles) {
        if run.params.degree() <= MAX_HALVED_DEGREE {
            canvas.add(Mark::path(smooth(run, half), role).width(4.0));
        }
        panes::other_polygon(canvas, half.iter().map(|control| control.at), role, glyph);
        canvas.legend.push((role, name.into()));
    }
}

/// The raised control polygon, as far as it has been made.
fn raised(run: &Bezier, past: &[Event], canvas: &mut Canvas) {
    let (polygon, made) = match past[past.len() - 1] {
        Event::Raise { degree, cut } => {
            let round = degree - run.params.degree() - 1;
            if round > 0 {
                canvas.add(Mark::path(run.raised[round - 1].iter().map(|control| control.at), Role::Guide).dashed());
            }
            (&run.raised[round], cut.index + 1)
        }
        Event::Chord(_) | Event::Done if let Some(last) = run.raised.last() => (last, last.len()),
        _ => return,
    };
    panes::other_polygon(canvas, polygon[..made].iter().map(|control| control.at), Role::Series(3), Glyph::Diamond);
    canvas.legend.push((Role::Series(3), format!("degree {}", polygon.len() - 1)));
}

pub fn plot(run: &Bezier, step: usize) -> Canvas {
    let (params, n) = (&run.params, run.params.degree());
    let ts = (0..=PLOT_SAMPLES).map(|i| f64::from(i) / f64::from(PLOT_SAMPLES));
    let samples: Vec<(f64, Vec<f64>)> = ts.map(|t| (t, params.shares(t, &mut Silent))).collect();
    let totals = samples.iter().map(|(t, shares)| dvec2(*t, shares.iter().sum()));
    let top = totals.clone().map(|total| total.y).fold(1.0, f64::max);
    let title = if is_rational(&params.weights) { "Bernstein polynomials, weighted" } else { "Bernstein polynomials" };
    let mut canvas = Canvas::new("basis", title, Axes::Plot, Rect::new(-0.03, -0.08 * top, 1.03, 1.2 * top));
    if params.mistake != Mistake::None {
        canvas.add(Mark::path(totals, Role::Error).dashed());
        canvas.legend.push((Role::Error, "their sum".into()));
    }
    panes::cursor(&mut canvas, params.t, 1.03 * top);
    let shares = params.shares(params.t, &mut Silent);
    for i in (0..=n).step_by((n + 1).div_ceil(MAX_MARKED)) {
        let is_now = matches!(run.trace.events()[step - 1], Event::Term { index, .. } if index == i);
        let (role, width) = if is_now { (Role::Current, 3.5) } else { (Role::Series(i), 2.0) };
        let graph = samples.iter().map(|(t, shares)| dvec2(*t, shares[i]));
        canvas.add(Mark::path(graph.clone(), role).width(width).key("points", i));
        canvas.add(Mark::dot(dvec2(params.t, shares[i]), role).size(3.5).key("points", i));
        if n <= 8
            && let Some(peak) = graph.filter(|p| p.is_finite()).max_by(|a, b| a.y.total_cmp(&b.y))
        {
            canvas.add(Mark::label(peak, format!("B{}", subscript(i)), role).size(12.0).optional());
        }
    }
    canvas
}
