//! The picture of `depth-precision`, and the three plots that explain it.

use super::DepthPrecision;
use super::wall::{POSTER, WALL, Wall};
use super::words::{NAMES, length, stored};
use crate::algo::depth::{Buffer, Event, Format, Range};
use crate::topics::camera;
use crate::topics::prelude::*;
use crate::trace::superscript;

/// `count` + 1 distances from the near plane to the far, each the same multiple of the one before.
fn spread(Range { near, far, .. }: Range, count: u32) -> impl Iterator<Item = f64> {
    (0..=count).map(move |i| (near * (far / near).powf(f64::from(i) / f64::from(count))).min(far))
}

pub fn graph(range: Range) -> impl Iterator<Item = DVec2> {
    spread(range, 160).map(move |distance| dvec2(distance, range.depth(distance)))
}

/// The accent while the steps are about a surface, and otherwise its own colour.
fn role(run: &DepthPrecision, surface: usize, step: usize) -> Role {
    match run.met(surface) {
        Some(first) if (first..first + 5).contains(&step) => Role::Current,
        Some(first) if step < first => Role::Future,
        _ => [Role::Ink, Role::Input][surface],
    }
}

pub fn picture(run: &DepthPrecision, step: usize) -> Canvas {
    let mut canvas = camera::picture("picture", "A blue poster in front of a wall", run.log.at(step));
    if run.log.history(IVec2::ZERO).all(|(when, _)| *when > step) {
        canvas.rasters.insert(0, Raster::ghost(run.log.finished(), canvas.bounds));
    }
    let at = run.params.nearest_pixel(run.params.probe).as_dvec2() + 0.5;
    canvas.handles.push(Handle::new("probe", 0, at).role(Role::Current).label("probe"));
    canvas
}

/// The values to mark, and how many of the format's each stands for.
fn rungs(format: Format) -> (Vec<f64>, u32) {
    let top = format.code(1.0);
    let stride = if format == Format::Float { 1 << 21 } else { (top >> 5) + 1 };
    // Those of a float go on crowding towards 0, long after they can be told apart.
    ((0..=top).rev().step_by(stride as usize).take(48).map(|code| format.value(code)).collect(), stride)
}

/// Depth against distance, with a line across from each stored value and down to the distance that it stands for.
pub fn curve(run: &DepthPrecision, step: usize) -> Canvas {
    let Buffer { range, format, .. } = run.wall.buffer;
    let (values, stride) = rungs(format);
    let bounds = Rect::new(0.0, -0.08, 1.03 * range.far, 1.08);
    let mut canvas = Canvas::new("curve", "Depth by distance", Axes::Plot, bounds);
    let meaning = match stride {
        1 => "every value".to_owned(),
        2..2000 => format!("1 value in {stride}"),
        _ => format!("1 value in 2{}", superscript(stride.ilog2() as i32)),
    };
    canvas.legend.push((Role::Guide, meaning));
    for depth in values {
        let at = dvec2(range.distance(depth), depth);
        canvas.add(Mark::line(at.with_x(0.0), at, Role::Guide).width(0.75).faded(0.3));
        canvas.add(Mark::line(at, at.with_y(0.0), Role::Guide).width(0.75).faded(0.3));
        canvas.add(Mark::line(at.with_y(0.0), at.with_y(bounds.min.y), Role::Guide));
    }
    canvas.add(Mark::path(graph(range), Role::Ink));

    let half = dvec2(range.distance(0.5), 0.5);
    let accent = if run.trace.events()[step - 1] == Event::Clear { Role::Current } else { Role::Ink };
    canvas.add(Mark::glyph(half, Glyph::Diamond, accent));
    let words = format!("half are spent by {}", length(half.x));
    canvas.add(Mark::text(half + dvec2(0.04 * range.far, 0.0), words, accent).anchored(-1.0, 0.0).size(12.0));
    let on_curve = |distance: f64| dvec2(distance, range.depth(distance));
    for surface in [WALL, POSTER].into_iter().filter(|&surface| run.met(surface).is_some_and(|first| first <= step)) {
        let dot = Mark::dot(on_curve(run.distances[surface]), role(run, surface, step));
        canvas.add(dot.size(3.5).key("surface", surface));
    }
    let middle = on_curve(run.params.distance.clamp(range.near, range.far));
    canvas.handles.push(Handle::new("distance", 0, middle).square().role(Role::Ink).label("distance"));
    canvas
}

/// The same curve around the probe, so enlarged that it is a staircase.
pub fn close_up(run: &DepthPrecision, step: usize) -> Canvas {
    /// More stairs than this look like a ramp.
    const STAIRS: u32 = 200;
    let (buffer @ Buffer { range, format, .. }, title) = (run.wall.buffer, "Stored at the probe");
    let drawn: Vec<usize> = [WALL, POSTER].into_iter().filter(|&surface| run.met(surface).is_some()).collect();
    let (Some(&back), Some(&front)) = (drawn.first(), drawn.last()) else {
        let mut canvas = Canvas::new("close-up", title, Axes::Diagram, Rect::new(-1.0, -1.0, 1.0, 1.0));
        canvas.add(Mark::text(DVec2::ZERO, "Nothing is drawn here.", Role::Guide));
        return canvas;
    };
    let (back, front) = (run.distances[back], run.distances[front]);
    let margin = (1.8 * buffer.step_at(back)).max(0.6 * (back - front)).clamp(1e-9 * back, back);
    let (from, to) = ((front - margin).max(range.near), (back + margin).min(range.far));
    let code = |distance: f64| format.code(range.depth(distance));
    let (low, high) = (code(from).min(code(to)), code(from).max(code(to)));
    let (floor, rise) = (format.value(low), format.spacing(format.value(low)));
    let height = |code: u32| (format.value(code) - floor + rise / 2.0) / (format.value(high) - floor + rise);
    let bounds = Rect::new(from, -0.05, to.max(from * (1.0 + 1e-9)), 1.1);
    let mut canvas = Canvas::new("close-up", title, Axes::Ruler, bounds);

    // A stair ends where the exact depth is halfway to the next value.
    let edge = |a: u32, b: u32| range.distance((format.value(a) + format.value(b)) / 2.0).clamp(from, to);
    let (start, end) = if range.reversed { (to, from) } else { (from, to) };
    let mut stairs = Vec::new();
    for code in (low..=high).take_while(|_| high - low <= STAIRS) {
        let a = if code == low { start } else { edge(code - 1, code) };
        let b = if code == high { end } else { edge(code, code + 1) };
        stairs.extend([dvec2(a, height(code)), dvec2(b, height(code))]);
        let text =
            Mark::text(dvec2((a + b) / 2.0, height(code) - 0.01), stored(format, format.value(code)), Role::Guide);
        canvas.add(text.anchored(0.0, 1.0).size(11.0).within((b - a).abs()));
    }
    if stairs.is_empty() {
        stairs.extend((0..=40).map(|i| from + (to - from) * f64::from(i) / 40.0).map(|d| dvec2(d, height(code(d)))));
        canvas.legend.push((Role::Guide, count((high - low) as usize, "stair")));
    }
    canvas.add(Mark::path(stairs, Role::Guide).width(2.0));

    for surface in drawn {
        let (distance, role) = (run.distances[surface], role(run, surface, step));
        let (at, top) = (dvec2(distance, height(code(distance))), dvec2(distance, 1.03));
        canvas.add(Mark::line(at, top.with_y(0.98), role).width(1.25).dashed().key("surface", surface));
        canvas.add(Mark::text(top, NAMES[surface], role).anchored([-0.8, 0.8][surface], 0.0).size(12.0));
        if run.stored(surface, step).is_some() {
            canvas.add(Mark::glyph(at, [Glyph::Square, Glyph::Disc][surface], role).key("surface", surface));
        }
    }
    canvas
}

/// The width of a stair at each distance, against the gap that has to span one.
pub fn steps(run: &DepthPrecision) -> Canvas {
    let (params, buffer) = (&run.params, run.wall.buffer);
    let logs = |x: f64, y: f64| dvec2(x.log10(), y.log10());
    // A reversed float's steps plunge to nothing at the very end, which would flatten the rest.
    let step_at = |distance: f64| logs(distance, buffer.step_at(distance).max(1e-9 * distance));
    let line: Vec<DVec2> = spread(buffer.range, 240).map(step_at).collect();
    let ends = [line[0], line[line.len() - 1]];
    let gap =
        logs(params.distance, params.gap).max(dvec2(f64::MIN, if params.gap > 0.0 { f64::MIN } else { ends[0].y }));
    let gaps = Wall::reach().map(|scale| gap + scale.log10());
    let tight = Rect::around(line.iter().copied().chain(gaps));
    let bounds = Rect::centered(tight.center(), (tight.size() * dvec2(1.25, 1.3)).max(DVec2::splat(2.0)));

    let mut canvas = Canvas::new("steps", "Step by distance", Axes::LogLog, bounds);
    canvas.legend.push((Role::Error, "gaps that fight".into()));
    let floor = [ends[1], ends[0]].map(|end| end.with_y(bounds.min.y));
    canvas.add(Mark::polygon(line.iter().copied().chain(floor), Role::Error).shaded(0.14));
    canvas.add(Mark::path(line, Role::Ink));
    if params.gap > 0.0 {
        canvas.add(Mark::path(gaps, Role::Input).width(3.0).key("surface", POSTER));
    }
    for (name, at) in ["near", "far"].into_iter().zip(ends) {
        canvas.handles.push(Handle::new(name, 0, at).square().role(Role::Ink).label(name));
    }
    canvas.handles.push(Handle::new("gap", 0, gap).label(if params.gap > 0.0 { "gap" } else { "no gap" }));
    canvas
}
