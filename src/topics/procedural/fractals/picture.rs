//! The figure: the shape among its boxes, the box-counting plot, and a table of the generations.

use super::{Algorithm, Counts, Fractals, SIDE, sponge};
use crate::algo::fractals::{Shape, boxes};
use crate::topics::prelude::*;

/// Within these bounds every piece is shorter than the segment that it replaces.
pub const PEAKS: Rect = Rect { min: dvec2(0.25, -0.45), max: dvec2(0.75, 0.45) };

pub fn figure(run: &Fractals, step: usize) -> Figure {
    let (params, generation) = (&run.params, run.generation(step));
    let mut main = shape(run, generation, (params.grid > 0).then(|| params.across(params.grid.min(params.levels()))));
    let handles = match params.algorithm {
        Algorithm::Koch => vec![Handle::new("peak", 0, params.peak).label("peak").snap(0.01)],
        Algorithm::Carpet => vec![Handle::new("hole", 0, (params.hole.as_dvec2() + 0.5) / 3.0).snap(1.0 / 6.0)],
        Algorithm::Cube => Vec::new(),
        Algorithm::Midpoint => {
            (0..2).map(|i| Handle::new("ends", i, dvec2(i as f64, params.ends[i])).snap(0.01)).collect()
        }
    };
    if !handles.is_empty() {
        main.bounds = main.bounds.union(Rect::around(handles.iter().map(|handle| handle.at)).grown(0.02));
    }
    main.handles = handles;
    let mut beside = vec![(1.3, plot(run, generation).into()), (1.0, table(run, generation).into())];
    match run.shapes[0] {
        Shape::Curve(_) => {
            beside.push((0.7, pixels(run, step).into()));
            Figure::Column(vec![(1.25, main.into()), (1.0, Figure::Row(beside))])
        }
        Shape::Cells { .. } => Figure::Row(vec![(1.4, main.into()), (1.0, Figure::Column(beside))]),
    }
}

/// One generation, with the boxes that it touches on a grid that is `across` boxes wide.
pub fn shape(run: &Fractals, generation: usize, across: Option<i32>) -> Canvas {
    /// More boxes than this are too small to tell apart.
    const MOST_BOXES: usize = 5000;
    let (shape, unit) = (&run.shapes[generation], Rect::new(0.0, 0.0, 1.0, 1.0));
    let title = format!("{}, generation {generation}", run.params.algorithm);
    if let Some(cube) = sponge::pane(run, generation, across) {
        return cube;
    }
    let mut canvas = Canvas::new("shape", title, Axes::Bare, unit.grown(0.02));
    if let (Shape::Curve(points), Some(Shape::Curve(last))) = (shape, run.shapes.last()) {
        let bounds = Rect::around(last.iter().copied());
        // Whole twentieths, so that the pane holds still while a handle moves a little.
        let (floor, top) = ((20.0 * bounds.min.y + 1e-6).floor() / 20.0, (20.0 * bounds.max.y).ceil() / 20.0);
        let ground = if run.params.is_random() { floor - 0.05 } else { 0.0 };
        canvas.bounds = bounds.union(Rect::new(0.0, ground, 1.0, top)).grown(0.03);
        let outline = points.iter().copied().chain([dvec2(1.0, ground), dvec2(0.0, ground)]);
        canvas.add(Mark::polygon(outline, Role::Input).shaded(0.22));
    } else {
        canvas.rasters.push(Raster::framebuffer(run.log.at(generation + 1), unit).without_grid());
    }
    if let Some(across) = across {
        let (touched, side) = (boxes::touched(shape, across), DVec2::splat(1.0 / f64::from(across)));
        let drawn = touched.iter().filter(|_| touched.len() <= MOST_BOXES);
        let squares = drawn.map(|at| Rect::sized(at.truncate().as_dvec2() * side, side));
        canvas.marks.extend(squares.map(|square| Mark::rect(square, Role::Current).width(1.0).filled(0.2).faded(0.7)));
        let remark = if touched.len() > MOST_BOXES { ", too many to draw" } else { "" };
        canvas.legend.push((Role::Current, format!("boxes of side 1/{across}: {}{remark}", touched.len())));
    }
    if let Shape::Curve(points) = shape {
        if let Some(Shape::Curve(before)) = run.shapes[..generation].last().filter(|_| generation < 5) {
            canvas.add(Mark::path(before.iter().copied(), Role::Guide).dashed());
        }
        canvas.add(Mark::path(points.iter().copied(), Role::Ink).width(if points.len() > 300 { 1.25 } else { 2.0 }));
    }
    canvas
}

/// A curve as a screen would show it: pixels are boxes too.
fn pixels(run: &Fractals, step: usize) -> Canvas {
    let region = Rect::new(0.0, -0.5, 1.0, 0.5);
    let mut canvas = Canvas::new("pixels", format!("In {SIDE} pixels"), Axes::Picture, region);
    canvas.rasters.push(Raster::framebuffer(run.log.at(step), region));
    canvas
}

fn plot(run: &Fractals, generation: usize) -> Canvas {
    let earlier =
        (generation + 1 < run.shapes.len()).then(|| Counts::of(&run.shapes[generation], &run.params, &mut Silent));
    let (counts, end) = (earlier.as_ref().unwrap_or(&run.counts), run.counts.logs[run.counts.logs.len() - 1]);
    let solid = match run.shapes[0] {
        Shape::Cells { axes, .. } => f64::from(axes),
        Shape::Curve(_) => 1.0,
    };
    let bounds = Rect::new(-0.1, -0.25, end.x + 0.15, end.y.max(solid * end.x) + 0.35);
    let mut canvas = Canvas::new("boxes", "Boxes touched", Axes::LogLog, bounds);
    let fitted = &counts.logs[counts.first..];
    let mean = fitted.iter().sum::<DVec2>() / fitted.len() as f64;
    let on_line = |x: f64| dvec2(x, mean.y + counts.slope * (x - mean.x));
    canvas.add(Mark::line(DVec2::ZERO, end.x * dvec2(1.0, solid), Role::Guide).dashed());
    canvas.add(Mark::line(on_line(0.0), on_line(end.x), Role::Input));
    for (level, (&at, boxes)) in counts.logs.iter().zip(&counts.boxes).enumerate() {
        canvas.add(Mark::glyph(at, if level < counts.first { Glyph::Ring } else { Glyph::Disc }, Role::Ink));
        canvas.add(Mark::label(at, boxes.to_string(), Role::Ink).size(12.0).optional());
    }
    let shown = counts.logs[run.params.grid.min(run.params.levels()) as usize];
    canvas.handles.push(Handle::new("grid", 0, shown).square().role(Role::Current));
    canvas.legend =
        vec![(Role::Input, format!("slope {}", tidy(counts.slope))), (Role::Guide, format!("slope {solid}"))];
    canvas
}

fn table(run: &Fractals, generation: usize) -> Table {
    let algorithm = run.params.algorithm;
    let heading = ["generation", &format!("{}s", algorithm.piece()), algorithm.quantity()];
    let mut table = Table::new("generations", format!("From a base of {}", num(run.params.size)), &heading);
    for (n, shape) in run.shapes.iter().enumerate() {
        let texts = [n.to_string(), shape.pieces().to_string(), num(shape.measure(run.params.size))];
        let role = if n < generation { Role::Ink } else { Role::in_time(n, generation) };
        table.rows.push(texts.map(|text| Cell::new(text, role)).into());
    }
    table.focus = generation;
    table
}
