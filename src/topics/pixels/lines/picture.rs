//! The two panes of `lines`: the fat pixels, and the number that chose each of them.

use super::words::compass;
use super::{Algorithm, Event, Lines, inked};
use crate::topics::prelude::*;

/// The most steps on either side of the current one that get a mark of their own.
const NEARBY: usize = 150;

fn square(pixel: IVec2) -> Rect {
    Rect::centered(pixel.as_dvec2(), DVec2::ONE)
}

/// The steps around `step`, each with its event.
fn nearby(run: &Lines, step: usize) -> impl Iterator<Item = (usize, &Event)> {
    let first = step.saturating_sub(NEARBY).min(run.trace.len().saturating_sub(2 * NEARBY));
    (1..).zip(run.trace.events()).skip(first).take(2 * NEARBY)
}

pub fn grid(run: &Lines, step: usize) -> Canvas {
    let (p0, p1, line) = (run.params.p0, run.params.p1, run.octant);
    // Here whole numbers name the centres of pixels.
    let region = Rect::sized(DVec2::splat(-0.5), run.params.resolution.as_dvec2());
    let ends = square(p0).union(square(p1));
    // A line that misses the framebuffer altogether gets the whole pane.
    let bounds = if ends.intersection(region).area() > 0.0 { region.union(ends) } else { ends.grown(1.0) };
    let mut canvas = Canvas::new("pixels", "", Axes::Pixels, bounds);
    canvas.snap = 1.0;
    if step < run.trace.len() {
        canvas.rasters.push(Raster::ghost(run.log.finished(), region));
    }
    canvas.rasters.push(Raster::framebuffer(run.log.at(step), region).with_centers());
    if canvas.bounds != region {
        if bounds.size().max_element() <= 80.0 {
            let lines = |axis: usize| {
                (0..=bounds.size()[axis] as usize).map(move |i| {
                    let [mut from, mut to] = [bounds.min, bounds.max];
                    (from[axis], to[axis]) = (from[axis] + i as f64, from[axis] + i as f64);
                    Mark::line(from, to, Role::Guide).width(1.0).faded(0.15)
                })
            };
            canvas.marks.extend(lines(0).chain(lines(1)));
        }
        canvas.add(Mark::rect(region, Role::Guide));
        canvas.legend.push((Role::Future, "outside the framebuffer: raise the resolution".into()));
        let past = nearby(run, step).filter(|(when, _)| *when <= step).flat_map(|(_, event)| inked(event));
        for (pixel, coverage) in past.filter(|(pixel, _)| !region.contains(pixel.as_dvec2())) {
            canvas.add(Mark::rect(square(pixel), Role::Future).shaded(coverage));
        }
    }

    let now = run.trace.events()[step - 1];
    let chosen = |pixel| Mark::rect(square(pixel), Role::Current).width(2.5);

    match now {
        Event::Start { pixel } | Event::Round { pixel, .. } => canvas.add(chosen(pixel).filled(1.0)),
        Event::Decide { pixel, diagonal, .. } => {
            let straight = if diagonal { pixel - line.across } else { pixel };
            let other = if diagonal { straight } else { pixel + line.across };
            canvas.add(Mark::rect(square(other), Role::Current).filled(0.14).width(1.5).dashed());
            canvas.add(chosen(pixel).filled(1.0));
            for (candidate, way) in [(straight, line.along), (straight + line.across, line.along + line.across)] {
                let role = if candidate == pixel { Role::OnCurrent } else { Role::Current };
                let away = (2 * candidate - 2 * straight - line.across).as_dvec2() * 0.2;
                canvas.add(Mark::text(candidate.as_dvec2() + away, compass(way).1, role).size(12.0).within(1.0));
            }
        }
        Event::Share { pixels: [first, second], fraction, .. } => {
            for (pixel, share, away) in [(first, 1.0 - fraction, -line.across), (second, fraction, line.across)] {
                let (edge, anchor) = (pixel.as_dvec2() + away.as_dvec2() / 2.0, -away.as_dvec2());
                canvas
                    .marks
                    .extend([chosen(pixel), Mark::text(edge, num(share), Role::Current).anchored(anchor.x, anchor.y)]);
            }
        }
        Event::Done => {}
    }
    canvas.add(Mark::line(p0.as_dvec2(), p1.as_dvec2(), Role::Ink));
    for (when, event) in nearby(run, step) {
        let lit = |(pixel, _)| Mark::rect(square(pixel), Role::Done).key("step", when);
        canvas.marks.extend(inked(event).map(|pixel| lit(pixel).only_when_lit()));
    }
    let remark = match now {
        Event::Decide { pixel, diagonal, .. } => {
            Some(("midpoint", pixel.as_dvec2() + line.across.as_dvec2() * if diagonal { -0.5 } else { 0.5 }))
        }
        Event::Round { exact, .. } | Event::Share { exact, .. } => Some(("line at", exact)),
        _ => None,
    };
    if let Some((name, at)) = remark {
        canvas.add(Mark::glyph(at, Glyph::Diamond, Role::Error));
        canvas.add(Mark::callout(at, format!("{name} {}", point(at)), Role::Error));
    }
    for (name, end) in [("p0", p0), ("p1", p1)] {
        canvas.handles.push(Handle::new(name, 0, end.as_dvec2()).label(format!("{name} {}", point(end))));
    }
    canvas
}

pub fn plot(run: &Lines, step: usize) -> Canvas {
    let line = run.octant;
    let axis = usize::from(line.along.x == 0);
    let reading = |(when, event): (usize, &Event)| match *event {
        Event::Decide { pixel, d, .. } => Some((when, dvec2(pixel[axis].into(), d))),
        Event::Round { pixel, exact } => Some((when, dvec2(exact[axis], f64::from(pixel[1 - axis]) - exact[1 - axis]))),
        Event::Share { exact, fraction, .. } => Some((when, dvec2(exact[axis], fraction))),
        _ => None,
    };
    let readings: Vec<(usize, DVec2)> = nearby(run, step).filter_map(reading).collect();
    let (title, least) = match run.params.algorithm {
        Algorithm::Dda => ("How far each pixel is from the line", [-0.5, 0.5]),
        Algorithm::Wu => ("The second pixel's share f", [0.0, 1.0]),
        _ => ("Decision variable d", [-1.0, 1.0]),
    };
    let x = readings.first().map_or(f64::from(line.origin[axis]), |(_, at)| at.x);
    let tight = Rect::around(readings.iter().map(|(_, at)| *at).chain(least.map(|y| dvec2(x, y))));
    let margin = dvec2(0.8, 0.2 * tight.height());
    // The room on the right is for the names of the two halves.
    let bounds = Rect { min: tight.min - margin, max: tight.max + margin + dvec2(0.2 * tight.width(), 0.0) };
    let mut canvas = Canvas::new("plot", format!("{title}, at each {}", ["x", "y"][axis]), Axes::Counted, bounds);

    let across = |y: f64, role| Mark::line(dvec2(bounds.min.x, y), dvec2(bounds.max.x, y), role);
    let corner = |y: f64, text: &str, role| Mark::text(dvec2(bounds.max.x, y), text, role).size(12.0);
    match run.params.algorithm {
        Algorithm::Dda => {
            canvas.marks.extend([-0.5, 0.5].map(|y| across(y, Role::Good).width(1.25).dashed()));
            canvas.add(corner(0.5, "half a pixel", Role::Good).anchored(1.0, 1.0));
        }
        Algorithm::Wu => {}
        _ => {
            canvas.add(Mark::rect(Rect { min: dvec2(bounds.min.x, 0.0), ..bounds }, Role::Good).shaded(0.06));
            canvas.add(corner(bounds.max.y, compass(line.along + line.across).0, Role::Good).anchored(1.0, 1.0));
            canvas.add(corner(bounds.min.y, compass(line.along).0, Role::Guide).anchored(1.0, -1.0));
        }
    }
    canvas.add(Mark::line(dvec2(bounds.min.x, 0.0), dvec2(tight.max.x + 0.4, 0.0), Role::Guide));
    let size = if readings.len() > 60 { 2.0 } else { 4.5 };
    for (when, at) in readings {
        let role = Role::in_time(when, step);
        canvas.add(Mark::line(dvec2(at.x, 0.0), at, role).width(size * 0.4));
        canvas.add(
            Mark::dot(at, role).size(if when == step { size + 1.5 } else { size }).key("step", when).links_to(when),
        );
    }
    canvas
}
