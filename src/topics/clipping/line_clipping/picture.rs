//! The main pane of `line-clipping`: the line, the window and its nine regions.

use super::words::name;
use super::{Algorithm, LineClipping, Mistake};
use crate::algo::line_clipping::{Border, Event, Outcode, Verdict};
use crate::text::Font;
use crate::topics::prelude::*;

pub fn plane(run: &LineClipping, step: usize) -> Canvas {
    let (params, region) = (&run.params, run.viewport.region);
    let mut canvas = Canvas::new("plane", "", Axes::Paper, region);
    canvas.snap = run.viewport.grid;
    canvas.rasters.push(Raster::framebuffer(run.log.at(step), region));

    // Far enough to leave the pane, however wide that is.
    let world = region.grown(20.0 * region.size().max_element());
    let active = active_borders(run, step);
    for border in Border::ALL {
        let (mut beyond, axis, limit) = (world, border.axis(), border.limit(params.window));
        let mut line = world;
        (line.min[axis], line.max[axis]) = (limit, limit);
        (if border.outward() > 0.0 { &mut beyond.min } else { &mut beyond.max })[axis] = limit;
        let (shade, rule) = (|role| Mark::rect(beyond, role), |role| Mark::line(line.min, line.max, role));
        canvas.add(shade(Role::Guide).shaded(0.01).key("border", border as usize).only_when_lit());
        if active.contains(&border) {
            canvas.marks.extend([shade(Role::Current).shaded(0.13), rule(Role::Current)]);
        } else {
            canvas.add(rule(Role::Guide).width(1.0).dashed().key("border", border as usize));
        }
    }
    canvas.add(Mark::rect(params.window, Role::Good).filled(0.07));
    pieces(run, step, &mut canvas);
    if params.algorithm == Algorithm::CohenSutherland {
        regions(run, step, &mut canvas);
    }

    for (param, end) in [("p0", params.p0), ("p1", params.p1)] {
        canvas.handles.push(Handle::new(param, 0, end).label(format!("{param} {}", point(end))));
    }
    let corners = params.window.corners().into_iter().enumerate();
    canvas.handles.extend(corners.map(|(i, at)| Handle::new("window", i, at).role(Role::Good).square()));
    canvas
}

/// The borders whose outer side this step is about.
fn active_borders(run: &LineClipping, step: usize) -> Vec<Border> {
    let [first, second] = run.state(step).codes;
    let code = match run.trace.events()[step - 1] {
        Event::Clip { border, .. } | Event::Parallel { border, .. } | Event::Meet { border, .. } => {
            return vec![border];
        }
        Event::Encode { code, .. } => code,
        Event::Test { verdict: Verdict::Reject } if run.params.mistake == Mistake::OrForAnd => first | second,
        Event::Test { verdict: Verdict::Reject } => first & second,
        _ => Outcode::INSIDE,
    };
    Border::ALL.into_iter().filter(|&border| code.has(border)).collect()
}

/// The outcode of each of the nine regions.
fn regions(run: &LineClipping, step: usize, canvas: &mut Canvas) {
    let (window, region) = (run.params.window, run.viewport.region);
    let gap = 1.3 * (0.15 * window.size().max_element()).max(0.06 * region.size().max_element());
    let places = |axis: usize| [window.min[axis] - gap, window.center()[axis], window.max[axis] + gap];
    let now = match run.trace.events()[step - 1] {
        Event::Encode { code, .. } | Event::Clip { code, .. } => Some(code),
        _ => None,
    };
    for at in places(0).into_iter().flat_map(|x| places(1).map(|y| dvec2(x, y))) {
        let code = Outcode::of(at, window);
        let role = if now == Some(code) { Role::Current } else { Role::Guide };
        let at = at.max(region.min + 0.5 * gap).min(region.max - 0.5 * gap);
        // The line usually crosses the middle of the window, so that code makes way for it.
        let text = run.params.written(code);
        let mark =
            if code == Outcode::INSIDE { Mark::label(at, text, role).optional() } else { Mark::text(at, text, role) };
        canvas.add(mark.font(Font::Mono).size(14.0));
    }
}

/// What is left of the line, what has been cut off, and where.
fn pieces(run: &LineClipping, step: usize, canvas: &mut Canvas) {
    let (params, state, is_last) = (&run.params, run.state(step), step == run.trace.len());
    canvas.add(Mark::line(params.p0, params.p1, Role::Rejected).width(1.75).dashed());
    let [from, to] = state.ends;
    let was = run.state(step - 1);
    if state.rejected && !was.rejected {
        canvas.add(Mark::line(was.ends[0], was.ends[1], Role::Current).width(3.0).dashed());
    } else if !state.rejected {
        canvas.add(Mark::line(from, to, Role::Ink).width(2.5));
        for end in (0..2).filter(|&end| !is_last && was.ends[end] != state.ends[end]) {
            canvas.add(Mark::line(was.ends[end], state.ends[end], Role::Current).width(3.0).dashed());
        }
    }

    let mut number = 0;
    for (when, event) in run.steps() {
        let role = Role::in_time(when, step);
        let (at, mark, text) = match event {
            Event::Clip { to, .. } => {
                number += 1;
                (to, Mark::badge(to, number.to_string(), role).size(10.5).width(1.5), point(to))
            }
            Event::Meet { border, p, q, narrowed, .. } => {
                let (at, glyph) = (params.at(q / p), if narrowed { Glyph::Disc } else { Glyph::Ring });
                if when <= step && !(0.0..=1.0).contains(&(q / p)) && at.abs().max_element() < 1e9 {
                    canvas.add(Mark::line(params.at((q / p).clamp(0.0, 1.0)), at, Role::Future).width(1.0));
                }
                (at, Mark::glyph(at, glyph, role).size(5.0), format!("{}: t = {}", name(border), num(q / p + 0.0)))
            }
            _ => continue,
        };
        // A clip that goes nowhere new is drawn only while it is the current one.
        let repeats = matches!(event, Event::Clip { end, to, .. } if run.state(when - 1).ends[end] == to);
        if when == step || !repeats {
            canvas.add(mark.key("step", when).links_to(when));
        }
        if when == step {
            canvas.add(Mark::callout(at, text, Role::Current));
        }
    }
    if is_last && !state.rejected {
        for (i, end) in [from, to].into_iter().enumerate() {
            if end != params.line()[i] && (i == 0 || to != from) {
                canvas.add(Mark::callout(end, point(end), Role::Ink));
            }
        }
    }
}
