//! The panes of `circles`: the whole curve, the computed arc from close by, and the number that chose each pixel.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, TAU};

use super::{Algorithm, Circles, Event, Mistake, Params, Region, Symmetry, decision};
use crate::topics::pixels::stroke::{chosen, fat_pixels, nearby, ruling, signs, square, stems};
use crate::topics::prelude::*;

/// The most pixels that the close-up shows along either axis.
const CLOSE: i32 = 13;

pub fn figure(run: &Circles, step: usize) -> Figure {
    let (whole, close, plot) = (whole(run, step), close_up(run, step).into(), plot(run, step).into());
    // By the framebuffer's shape, so that dragging never rearranges the panes.
    if run.params.resolution.x > 2 * run.params.resolution.y {
        Figure::Column(vec![(1.4, whole.into()), (1.0, Figure::Row(vec![(1.0, close), (1.0, plot)]))])
    } else {
        Figure::Row(vec![(1.55, whole.into()), (1.0, Figure::Column(vec![(1.45, close), (1.0, plot)]))])
    }
}

/// The ideal curve between two angles of the circle that it is stretched from.
fn ideal(center: DVec2, radii: IVec2, [from, to]: [f64; 2]) -> impl Iterator<Item = DVec2> {
    const CHORDS: i32 = 180;
    let angle = move |i| from + (to - from) * f64::from(i) / f64::from(CHORDS);
    (0..=CHORDS).map(move |i| center + radii.as_dvec2() * DVec2::from_angle(angle(i)))
}

/// The angle, as for [`ideal`], at which the slope is −1.
fn border(params: &Params) -> f64 {
    // A curve of no size is taken as a circle.
    if params.radii() == Default::default() { DVec2::ONE } else { params.radii().as_dvec2() }.to_angle()
}

/// The steps around `step` that plot a pixel, each with its offset from the centre.
fn plotted(run: &Circles, step: usize) -> impl Iterator<Item = (usize, IVec2)> {
    nearby(&run.trace, step).filter_map(|(when, event)| Some((when, event.plotted()?)))
}

fn whole(run: &Circles, step: usize) -> Canvas {
    let params = &run.params;
    let (center, radii, middle) = (params.center, params.radii(), params.center.as_dvec2());
    let past = || plotted(run, step).filter(|(when, _)| *when <= step);
    let drawn = past().flat_map(|(_, at)| params.images(at)).map(|pixel| (pixel, 1.0));
    let shape = square(center - radii).union(square(center + radii));
    let mut canvas = fat_pixels(&run.log, (step, run.trace.len()), shape, drawn);

    let eightfold = params.symmetry() == Symmetry::Eightfold;
    let sector = ideal(middle, radii, [if eightfold { FRAC_PI_4 } else { 0.0 }, FRAC_PI_2]);
    canvas.add(Mark::polygon(sector.chain([middle]), Role::Done).shaded(0.12));
    let diagonals = [dvec2(1.0, 1.0), dvec2(1.0, -1.0)].into_iter().filter(|_| eightfold);
    for way in [DVec2::X, DVec2::Y].into_iter().chain(diagonals) {
        let reach = way.normalize() * radii.as_dvec2();
        canvas.add(Mark::line(middle - reach, middle + reach, Role::Guide).dashed().faded(0.7));
    }
    for (when, at) in past() {
        canvas.add(Mark::rect(square(center + at), Role::Done).filled(0.75).width(1.0));
        let lit = |pixel| Mark::rect(square(pixel), Role::Current).key("step", when).only_when_lit();
        canvas.marks.extend(params.images(at).map(lit));
    }
    let now = run.trace.events()[step - 1];
    if let Some(at) = now.plotted() {
        canvas.marks.extend(params.images(at).map(|pixel| chosen(pixel).filled(0.3)));
        canvas.add(chosen(center + at).filled(1.0));
    }
    canvas.add(Mark::path(ideal(middle, radii, [0.0, TAU]), Role::Ink).width(1.5));

    // Each sector says how it gets its pixels from those of the first.
    let sectors: &[&str] = match eightfold {
        true => &["x, y", "y, x", "y, −x", "x, −y", "−x, −y", "−y, −x", "−y, x", "−x, y"],
        false => &["x, y", "x, −y", "−x, −y", "−x, y"],
    };
    for (index, name) in sectors.iter().enumerate().filter(|_| radii.min_element() >= 3) {
        let way = DVec2::from_angle(FRAC_PI_2 - TAU * (index as f64 + 0.5) / sectors.len() as f64);
        let role = if index == 0 { Role::Done } else { Role::Guide };
        let text = Mark::text(middle + 0.66 * radii.as_dvec2() * way, format!("({name})"), role);
        canvas.add(text.within(0.5 * f64::from(radii.x)));
    }

    let handle = |param, at: IVec2, label: String| Handle::new(param, 0, (center + at).as_dvec2()).label(label);
    canvas.handles.push(handle("center", IVec2::ZERO, point(center)));
    let (left, bottom) = (ivec2(-radii.x, 0), ivec2(0, -radii.y));
    match params.algorithm {
        Algorithm::Circle => canvas.handles.push(handle("radius", left, format!("r = {}", radii.x)).square()),
        Algorithm::Ellipse => canvas.handles.extend([
            handle("radius_x", left, format!("a = {}", radii.x)).square(),
            handle("radius_y", bottom, format!("b = {}", radii.y)).square(),
        ]),
    }
    canvas
}

/// The computed arc in the algorithm's own coordinates. The view follows the pen along an arc that is too long for it.
fn close_up(run: &Circles, step: usize) -> Canvas {
    let (params, now) = (&run.params, run.trace.events()[step - 1]);
    let (first, last) = (run.arc[0], run.arc[run.arc.len() - 1]);
    let (low, high) = (first.min(last) - ivec2(0, 1), first.max(last) + 1);
    // A thin arc gets some room on either side.
    let spare = (6 - (high - low)).max(IVec2::ZERO) / 2;
    let (low, high) = (low - spare, high + spare);
    let span = (high - low).min(IVec2::splat(CLOSE - 1));
    let pen = if let Event::Turn { last, .. } = now { last } else { now.plotted().unwrap_or(last) };
    let corner = (pen - span / 2).clamp(low, high - span);
    let bounds = square(corner).union(square(corner + span));
    let mut canvas = Canvas::new("arc", "From the centre", Axes::Pixels, bounds);
    canvas.marks.extend(ruling(bounds));

    for (when, at) in plotted(run, step).filter(|(_, at)| bounds.contains(at.as_dvec2())) {
        let role = if when > step { Role::Future } else { Role::Color(color::INK) };
        let pixel = Mark::rect(square(at), role).shaded(if when > step { 0.35 } else { 1.0 });
        canvas.add(pixel.key("step", when).links_to(when));
    }
    match (decision(now, IVec2::ZERO), now) {
        (Some(choice), _) => canvas.marks.extend(choice.marks()),
        (_, Event::Done) => {}
        _ => canvas.add(chosen(pen).filled(if now.plotted().is_some() { 1.0 } else { 0.0 })),
    }

    // Only the part in view is cut into chords, so that a huge curve is as true as a small one.
    let (radii, near) = (params.radii().as_dvec2().max(DVec2::splat(1e-9)), bounds.grown(1.0));
    let [least, most] = [near.min, near.max].map(|p| (p / radii).clamp(DVec2::NEG_ONE, DVec2::ONE));
    let from = most.x.acos().max(least.y.asin());
    let to = if least.x < 0.0 { least.x.acos() } else { least.x.acos().min(most.y.asin()) };
    let from = if most.x == 1.0 { least.y.asin() } else { from };
    canvas.add(Mark::path(ideal(DVec2::ZERO, params.radii(), [from, to]), Role::Ink).width(1.5));

    if params.mistake != Mistake::OneYPerX {
        let at = radii * DVec2::from_angle(border(params));
        let reach = at.normalize() * f64::from(2 * CLOSE);
        canvas.add(Mark::line(at - reach.clamp_length_max(at.length()), at + reach, Role::Guide).dashed());
        if bounds.contains(at) {
            let name = if params.algorithm == Algorithm::Circle { "x = y" } else { "slope −1" };
            canvas.add(Mark::label(at + at.normalize(), name, Role::Guide).size(12.0).optional());
        }
        canvas.legend = vec![(Role::Error, "midpoints".into())];
    }
    for (when, &event) in nearby(&run.trace, step).filter(|(when, _)| *when <= step) {
        if let Some(choice) = decision(event, IVec2::ZERO).filter(|choice| bounds.contains(choice.midpoint())) {
            let mark = Mark::glyph(choice.midpoint(), Glyph::Diamond, Role::Error);
            canvas.add(mark.size(if when == step { 4.5 } else { 3.0 }).key("step", when));
        }
    }
    canvas
}

fn plot(run: &Circles, step: usize) -> Canvas {
    let by_columns = run.params.mistake == Mistake::OneYPerX;
    let reading = |(when, event): (usize, &Event)| match *event {
        Event::Decide { d, .. } => Some((when, dvec2(when as f64, d))),
        Event::Round { at, .. } if when > 1 => Some((when, dvec2(when as f64, (run.arc[when - 2].y - at.y).into()))),
        _ => None,
    };
    let readings: Vec<(usize, DVec2)> = nearby(&run.trace, step).filter_map(reading).collect();
    let x = readings.first().map_or(1.0, |(_, at)| at.x);
    let least = [if by_columns { 0.0 } else { -1.0 }, 1.0].map(|y| dvec2(x, y));
    let tight = Rect::around(readings.iter().map(|(_, at)| *at).chain(least));
    let margin = dvec2(0.8, 0.28 * tight.height());
    let bounds = Rect { min: tight.min - margin, max: tight.max + margin };
    let title = if by_columns { "Rows fallen at each step" } else { "d at each step" };
    let mut canvas = Canvas::new("plot", title, Axes::Counted, bounds);

    let across = |y: f64, role| Mark::line(dvec2(bounds.min.x, y), dvec2(bounds.max.x, y), role);
    if by_columns {
        canvas.add(across(1.0, Role::Error).width(1.25).dashed());
        canvas.add(
            Mark::text(dvec2(bounds.min.x, 1.0), "more leaves a gap", Role::Error).size(12.0).anchored(-1.0, -1.0),
        );
    } else {
        canvas.marks.extend(signs(bounds, "midpoint outside", "midpoint inside"));
    }
    canvas.add(across(0.0, Role::Guide));
    let is_flat = |event: &Event| matches!(event, Event::Decide { region: Region::Flat, .. });
    if let Some((when, _)) = nearby(&run.trace, step).find(|(_, event)| matches!(event, Event::Turn { .. })) {
        let [foot, head] = [tight.min.y, tight.max.y].map(|y| dvec2(when as f64, y));
        let role = if when == step { Role::Current } else { Role::Guide };
        canvas.add(Mark::line(foot, head, role).dashed().links_to(when));
        if run.trace.events().get(1).is_some_and(is_flat) {
            let at = dvec2((bounds.min.x + foot.x) / 2.0, tight.max.y);
            canvas.add(Mark::label(at, "region 1", Role::Guide).size(12.0).optional());
        }
        let at = dvec2((foot.x + bounds.max.x) / 2.0, (tight.min.y + tight.min.y.min(0.0)) / 4.0);
        canvas.add(Mark::label(at, "region 2", Role::Guide).size(12.0).optional());
    }
    canvas.marks.extend(stems(&readings, step));
    canvas
}
