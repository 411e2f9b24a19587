//! The curve pane of `interpolating-splines`.

use super::tangents::SHORTENED;
use super::words::names;
use super::{InterpolatingSplines, Mistake, Params};
use crate::algo::interpolation::{Event, Segment};
use crate::topics::curves::panes::{self, MAX_MARKED, T_ON_CURVE, point_name};
use crate::topics::prelude::*;
use crate::trace::tidy_point;

pub fn curve(run: &InterpolatingSplines, step: usize) -> Canvas {
    let (params, now) = (&run.params, run.trace.events()[step - 1]);
    let mut canvas = panes::paper(&run.outline, &params.points, step);
    let is_marked = params.points.len() <= MAX_MARKED;
    if params.mistake != Mistake::None && is_marked {
        let right = Params { mistake: Mistake::None, ..params.clone() }.segments(&mut Silent);
        canvas.add(Mark::path(right.iter().flat_map(sampled), Role::Good).dashed());
        canvas.legend.push((Role::Good, "the right curve".into()));
    }
    let drawn = (step + 1).saturating_sub(run.first_drawn) as f64;
    canvas.add(Mark::path(run.outline.between(drawn, f64::INFINITY), Role::Future).width(2.5));
    canvas.add(Mark::path(run.outline.between(0.0, drawn), Role::Ink));
    if is_marked {
        if params.is_hermite() {
            hermite_tangents(run, step, &mut canvas);
        }
        catmull_rom_tangents(run, step, &mut canvas);
        for (k, join) in run.joins.iter().enumerate().filter(|(k, _)| run.join_step(*k) <= step) {
            let index = params.start_of(k + 1);
            canvas.handles[index].label = Some(format!("{}: {}", point_name(index), names(join.continuity).1));
        }
    }

    match now {
        Event::Segment(k) => {
            canvas.add(Mark::path(sampled(&run.segments[k]), Role::Current).width(4.0));
            let points = &run.segments[k].geometry[..if params.is_hermite() { 2 } else { 4 }];
            canvas.marks.extend(points.iter().map(|&at| Mark::dot(at, Role::Current).size(13.0).faded(0.3)));
        }
        Event::Join(k) => {
            let ([before, after], at) =
                (&[k, (k + 1) % run.segments.len()].map(|k| &run.segments[k]), run.joins[k].point);
            // Both velocities have one scale, so that they can be compared.
            let scale = before.time.midpoint(after.time) / SHORTENED;
            let [incoming, outgoing] = run.joins[k].velocity.map(|velocity| velocity * scale);
            canvas.add(Mark::dot(at[1], Role::Current).size(13.0).faded(0.3));
            canvas.add(Mark::line(at[0] - incoming, at[0], Role::Current).width(3.5));
            canvas.add(Mark::line(at[1], at[1] + outgoing, Role::Current).width(3.5).arrow());
        }
        _ => {}
    }
    let (k, u) = params.locate(params.t);
    let at = run.segments[k].cubic.point(u);
    let slider = Handle::new("t", T_ON_CURVE, at).snap(0.0).square();
    canvas.handles.push(match now {
        Event::Done => slider.role(Role::Current).label(format!("C({}) = {}", num(k as f64 + u), tidy_point(at))),
        _ => slider.role(Role::Guide),
    });
    canvas
}

pub fn sampled(segment: &Segment) -> impl Iterator<Item = DVec2> + use<> {
    let cubic = segment.cubic;
    (0..=48).map(move |i| cubic.point(f64::from(i) / 48.0))
}

fn include(canvas: &mut Canvas, run: &InterpolatingSplines, at: DVec2) {
    canvas.bounds = canvas.bounds.union(Rect::around([at]).grown(run.outline.viewport.grid / 2.0));
}

fn hermite_tangents(run: &InterpolatingSplines, step: usize, canvas: &mut Canvas) {
    let (params, is_solving) = (&run.params, run.trace.events()[step - 1] == Event::Solved);
    for (i, (&at, sides)) in params.points.iter().zip(params.both_sides(&mut Silent)).enumerate() {
        let (tip, role) = (at + sides.outgoing / SHORTENED, Role::Series(i));
        canvas.add(Mark::line(at, tip, if is_solving { Role::Current } else { role }).arrow().key("tangents", i));
        include(canvas, run, tip);
        if !params.is_solved(i) {
            let handle = Handle::new("tangents", i, tip).role(role).square();
            canvas.handles.push(handle.label(format!("m{}", subscript(i))));
        }
        if params.has_two_sides() && params.is_inner(i) {
            let tail = at - sides.incoming / SHORTENED;
            canvas.add(Mark::line(tail, at, role).dashed().key("incoming", i));
            include(canvas, run, tail);
            let handle = Handle::new("incoming", i, tail).role(role).square();
            canvas.handles.push(handle.label(format!("m{}⁻", subscript(i))));
        }
    }
    canvas.legend.push((Role::Guide, "tangents, at a third of their length".into()));
}

/// The phantoms and the tangents that have been found.
fn catmull_rom_tangents(run: &InterpolatingSplines, step: usize, canvas: &mut Canvas) {
    let params = &run.params;
    for (event, when) in run.trace.events()[..run.first_drawn - 1].iter().zip(1..) {
        match *event {
            Event::Phantom { is_first, at } => {
                include(canvas, run, at);
                let end = params.points[if is_first { 0 } else { params.points.len() - 1 }];
                let role = if when == step { Role::Current } else { Role::Guide };
                if when == step || (when < step && !params.is_closed()) {
                    canvas.add(Mark::line(end, at, role).dashed());
                    canvas.add(Mark::glyph(at, Glyph::Ring, role).size(if at == end { 11.0 } else { 6.0 }));
                    canvas.add(Mark::label(at, "phantom", role).size(12.0).optional());
                }
            }
            Event::Tangent { index, around: [before, at, after], times, velocity } => {
                let tangent = velocity * if times[1] > 0.0 { times[1] } else { times[0] };
                include(canvas, run, at + tangent / SHORTENED);
                if when == step {
                    canvas.add(Mark::path([before, at, after], Role::Guide));
                    if params.alpha == 0.0 {
                        canvas.add(Mark::line(before, after, Role::Current).dashed());
                    }
                    canvas.add(Mark::line(at, at + tangent, Role::Current).width(3.5).arrow());
                    canvas.add(Mark::label(at + tangent, tidy_point(tangent), Role::Current));
                } else if when < step {
                    let index = params.start_of(index);
                    let arrow = Mark::line(at, at + tangent / SHORTENED, Role::Series(index)).arrow();
                    canvas.add(arrow.key("points", index).links_to(when));
                }
            }
            _ => {}
        }
    }
    if params.is_catmull_rom() {
        canvas.legend.push((Role::Guide, "tangents, at a third of their length".into()));
    }
}
