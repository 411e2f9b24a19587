//! The framebuffer, one pixel enlarged, and the three methods side by side.

use super::{Algorithm, Antialiasing, Event, Filter, Pattern, Shader};
use crate::algo::antialiasing::clipped;
use crate::topics::prelude::*;

pub fn pixels(run: &Antialiasing, step: usize) -> Canvas {
    let (params, region) = (&run.params, run.params.region());
    let bounds = region.union(Rect::around(params.triangle));
    let mut canvas = Canvas::new("pixels", "", Axes::Pixels, bounds);
    canvas.clicks = Some("probe");
    if step < run.trace.len() {
        canvas.rasters.push(Raster::ghost(run.log.finished(), region));
    }
    canvas.rasters.push(Raster::framebuffer(run.log.at(step), region));
    canvas.add(Mark::polygon(params.triangle, Role::Input).width(1.0).faded(0.75));
    if params.filter == Filter::Tent {
        canvas.add(Mark::rect(params.square().grown(0.5), Role::Current).width(1.5).dashed());
    }
    canvas.add(Mark::rect(params.square(), Role::Current).width(3.0).key("probe", 0));
    canvas.handles.extend((0..3).map(|i| Handle::new("triangle", i, params.triangle[i]).snap(0.25)));
    canvas
}

pub fn close_up(run: &Antialiasing, step: usize) -> Canvas {
    let (params, square) = (&run.params, run.params.square());
    let reach = Rect::centered(params.center(), DVec2::splat(2.0 * params.kernel().radius()));
    let unit = reach.width();
    let view = reach.grown(0.07 * unit);
    let bounds = Rect { min: view.min - dvec2(0.0, 0.1 * unit), ..view };
    let title = format!("Pixel {}: exact coverage {}", point(params.probe), tidy(run.exact));
    let mut canvas = Canvas::new("close-up", title, Axes::Bare, bounds);

    let covered = clipped(&run.shape, reach);
    if covered.len() >= 3 {
        canvas.add(Mark::polygon(covered, Role::Input).filled(0.2).width(1.5));
    }
    canvas.marks.extend(construction(run));
    if params.filter == Filter::Tent {
        canvas.add(Mark::rect(reach, Role::Guide).dashed());
    }
    canvas.add(Mark::rect(square, Role::Ink).key("probe", 0));

    let radius = (42.0 / (run.samples.len() as f64).sqrt()).clamp(2.0, 6.5);
    for (when, sample) in (2..).zip(&run.samples) {
        let role = match Role::in_time(when, step) {
            _ if step == 1 => Role::Current,
            Role::Done if !sample.inside => Role::Guide,
            role => role,
        };
        let glyph = if sample.inside && when <= step { Glyph::Disc } else { Glyph::Ring };
        // A dot's area shows its weight.
        let size = (radius * sample.weight.sqrt()).max(1.5) + if when == step { 1.5 } else { 0.0 };
        canvas.add(Mark::glyph(sample.at, glyph, role).size(size).links_to(when));
        if let Some(at) = sample.shaded_at.filter(|_| params.algorithm == Algorithm::Multisampling && when <= step) {
            canvas.add(Mark::glyph(at, Glyph::Diamond, Role::Good).size(6.0));
            canvas.add(Mark::label(at, "shaded here", Role::Good).size(12.0).optional());
        }
        if when == step && (params.filter == Filter::Tent || params.shader == Shader::Stripes) {
            canvas.add(Mark::label(sample.at, format!("{} × {}", num(sample.weight), num(sample.light)), role));
        }
    }

    let taken = &run.samples[..run.samples.len().min(step - 1)];
    let inside = taken.iter().filter(|sample| sample.inside).count();
    let tally = match (run.trace.events()[step - 1], params.filter) {
        (Event::Place, _) => format!("{} to take", count(run.samples.len(), "sample")),
        (Event::Take { .. }, _) => format!("{inside} of {} inside so far", taken.len()),
        (_, Filter::Box) => format!("{inside} of {} inside: {}", taken.len(), num(run.probed.coverage)),
        (_, Filter::Tent) => format!("{} of the weight is inside", num(run.probed.coverage)),
    };
    canvas.add(Mark::text(dvec2(reach.center().x, reach.min.y - 0.09 * unit), tally, Role::Ink).size(14.0));
    if view.contains(params.grip()) {
        canvas.handles.push(Handle::new("triangle", 3, params.grip()).square());
    }
    canvas
}

/// What the probe's pattern is built on: cells, or the discs that keep samples apart.
fn construction(run: &Antialiasing) -> Vec<Mark> {
    let (square, side) = (run.params.square(), run.params.samples_per_side);
    let cells = match run.params.pattern {
        Pattern::RotatedGrid if side == 2 => 4,
        Pattern::Grid | Pattern::RotatedGrid | Pattern::Jittered => side,
        Pattern::Random | Pattern::PoissonDisc => 1,
    };
    let mut marks = Vec::new();
    for at in (1..cells).map(|i| square.min + i as f64 / cells as f64) {
        marks.push(Mark::line(at.with_x(square.min.x), at.with_x(square.max.x), Role::Guide));
        marks.push(Mark::line(at.with_y(square.min.y), at.with_y(square.max.y), Role::Guide));
    }
    if run.params.pattern == Pattern::PoissonDisc && side > 1 {
        let own: Vec<DVec2> = run.samples.iter().map(|sample| sample.at).filter(|&p| square.contains(p)).collect();
        let gaps = own.iter().enumerate().flat_map(|(i, p)| own[..i].iter().map(|q| p.distance(*q)));
        let radius = gaps.fold(1.0, f64::min) / 2.0;
        let around = |p: DVec2| (0..24).map(move |i| p + radius * DVec2::from_angle(f64::from(15 * i).to_radians()));
        marks.extend(own.iter().map(|&p| Mark::polygon(around(p), Role::Guide)));
    }
    marks.into_iter().map(|mark| mark.width(1.0).faded(0.35)).collect()
}

pub fn methods(run: &Antialiasing) -> Canvas {
    // Each picture is fitted into a slot 1 wide.
    let (slot, pitch, size) = (dvec2(1.0, 0.69), 1.08, run.params.resolution.as_dvec2());
    let bounds = Rect::new(-0.06, -0.36, 2.0 * pitch + 1.06, slot.y + 0.24);
    let mut canvas = Canvas::new("methods", "What the shading costs", Axes::Bare, bounds);
    let most = run.renderings.iter().map(|rendering| rendering.shader_runs).max().unwrap_or(0).max(1);
    let chosen = if run.params.algorithm == Algorithm::Multisampling { 1 } else { 2 };
    let names = ["One sample", "Multisampling", "Supersampling"];
    for (i, (rendering, name)) in run.renderings.iter().zip(names).enumerate() {
        let (left, role) = (i as f64 * pitch, if i == chosen { Role::Ink } else { Role::Guide });
        let region = Rect::centered(dvec2(left, 0.0) + slot / 2.0, size * (slot / size).min_element());
        canvas.rasters.push(Raster::image(rendering.picture.clone(), region));
        let bar = Rect::new(left, -0.11, left + rendering.shader_runs as f64 / most as f64, -0.05);
        let text = |y: f64, text: String| Mark::text(dvec2(left + 0.5, y), text, role).size(12.0).within(pitch);
        canvas.marks.extend([
            text(slot.y + 0.11, name.to_owned()),
            Mark::rect(bar, if i == chosen { Role::Done } else { Role::Guide }).shaded(1.0),
            text(-0.23, count(rendering.shader_runs, "run")),
        ]);
    }
    canvas
}
