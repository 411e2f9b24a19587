//! The two panes of `lines`: the fat pixels, and the number that chose each of them.

use super::{Algorithm, Event, Lines, inked};
use crate::topics::pixels::stroke::{Decision, chosen, compass, fat_pixels, nearby, signs, square, stems};
use crate::topics::prelude::*;

pub fn grid(run: &Lines, step: usize) -> Canvas {
    let (p0, p1, line) = (run.params.p0, run.params.p1, run.octant);
    let past = nearby(&run.trace, step).filter(|(when, _)| *when <= step).flat_map(|(_, event)| inked(event));
    let mut canvas = fat_pixels(&run.log, (step, run.trace.len()), square(p0).union(square(p1)), past);

    let now = run.trace.events()[step - 1];
    let decision = |pixel, diagonal| Decision { pixel, diagonal, along: line.along, across: line.across };
    match now {
        Event::Start { pixel } | Event::Round { pixel, .. } => canvas.add(chosen(pixel).filled(1.0)),
        Event::Decide { pixel, diagonal, .. } => canvas.marks.extend(decision(pixel, diagonal).marks()),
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
    for (when, event) in nearby(&run.trace, step) {
        let lit = |(pixel, _)| Mark::rect(square(pixel), Role::Done).key("step", when);
        canvas.marks.extend(inked(event).map(|pixel| lit(pixel).only_when_lit()));
    }
    let remark = match now {
        Event::Decide { pixel, diagonal, .. } => Some(("midpoint", decision(pixel, diagonal).midpoint())),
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
    let readings: Vec<(usize, DVec2)> = nearby(&run.trace, step).filter_map(reading).collect();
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
    match run.params.algorithm {
        Algorithm::Dda => {
            canvas.marks.extend([-0.5, 0.5].map(|y| across(y, Role::Good).width(1.25).dashed()));
            canvas.add(Mark::text(dvec2(bounds.max.x, 0.5), "half a pixel", Role::Good).size(12.0).anchored(1.0, 1.0));
        }
        Algorithm::Wu => {}
        _ => canvas.marks.extend(signs(bounds, compass(line.along + line.across).0, compass(line.along).0)),
    }
    canvas.add(Mark::line(dvec2(bounds.min.x, 0.0), dvec2(tight.max.x + 0.4, 0.0), Role::Guide));
    canvas.marks.extend(stems(&readings, step));
    canvas
}
