//! The two pictures, the column of pixels from the side, and the homography.

use super::{Mistake, PerspectiveCorrection, Placing};
use crate::algo::perspective::{Event, Fragment, SQUARE, correct, screen_linear};
use crate::topics::prelude::*;

/// About how many rays the side view has.
const RAYS: usize = 8;
const LINEAR: Role = Role::Series(2);

/// The fragment that a step is about: at the start and the end, the probe's.
fn followed(run: &PerspectiveCorrection, step: usize) -> Option<Fragment> {
    match run.trace.events()[step - 1] {
        Event::Pixel(fragment) => Some(fragment),
        Event::Done => run.probed().copied(),
        _ => None,
    }
}

/// A pane for a picture of the square, with its outline.
pub fn screen(run: &PerspectiveCorrection, id: &'static str, title: &str) -> Canvas {
    let size = run.params.resolution;
    let axes = if size.max_element() <= 64 { Axes::Pixels } else { Axes::Picture };
    let mut canvas = Canvas::new(id, title, axes, Rect::sized(DVec2::ZERO, size.as_dvec2()));
    canvas.add(Mark::polygon(run.params.corners_on_screen(), Role::Input).width(1.5));
    canvas
}

pub fn screens(run: &PerspectiveCorrection, step: usize) -> [Canvas; 2] {
    let (params, now) = (&run.params, run.trace.events()[step - 1]);
    let title = if params.mistake == Mistake::None { "Perspective-correct".into() } else { params.mistake.to_string() };
    [("linear", "Screen-linear", &run.linear), ("correct", &title, &run.log)].map(|(id, title, log)| {
        let mut canvas = screen(run, id, title);
        let region = canvas.bounds;
        if now != Event::Done {
            canvas.rasters.push(Raster::ghost(log.finished(), region));
        }
        let raster = if id == "linear" { Raster::image } else { Raster::framebuffer };
        canvas.rasters.push(raster(log.at(step), region).with_centers());
        canvas.clicks = Some("probe");
        for (triangle, _) in &run.quad.triangles {
            canvas.add(Mark::polygon(triangle.map(|vertex| vertex.at), Role::Done).width(0.75).faded(0.7));
        }
        if let [first, .., last] = &run.column[..] {
            let [from, to] = [first, last].map(|end| end.pixel.as_dvec2() + 0.5);
            canvas.add(Mark::line(from, to, Role::Current).width(1.25).dashed());
        }
        if let Some(fragment) = followed(run, step) {
            let center = fragment.pixel.as_dvec2() + 0.5;
            let uv = if id == "linear" { screen_linear(&fragment) } else { params.rule()(&fragment) };
            canvas.add(Mark::dot(center, Role::Current));
            canvas.add(Mark::label(center, format!("v = {}", tidy(uv.y)), Role::Current).size(13.0));
        }
        for (index, at) in params.corners_on_screen().into_iter().enumerate() {
            let handle = Handle::new("corners", index, at).snap(0.5);
            let label = run.corners.and_then(|corners| match now {
                Event::Projected => Some(format!("w = {}", num(corners[index].w))),
                Event::Divided if id == "linear" => Some(point(SQUARE[index])),
                Event::Divided => Some(format!("1/w = {}", num(corners[index].over_w.z))),
                _ => None,
            });
            canvas.handles.push(if let Some(label) = label { handle.label(label) } else { handle });
        }
        canvas
    })
}

/// Depth runs to the right, and height up.
pub fn side(run: &PerspectiveCorrection, step: usize) -> Canvas {
    let params = &run.params;
    let title = format!("Column {} from the side", params.probe.x);
    let (Some(h), Some(corners)) = (params.screen_from_uv(), run.corners) else {
        let mut canvas = Canvas::new("side", title, Axes::Bare, Rect::new(-1.0, -1.0, 1.0, 1.0));
        canvas.add(Mark::text(DVec2::ZERO, "No flat square looks like this.", Role::Error));
        return canvas;
    };
    let (middle, focal) = (f64::from(params.resolution.y) / 2.0, params.focal());
    let place = |uv: DVec2| {
        let p = h * uv.extend(1.0);
        dvec2(p.z, (p.y - middle * p.z) / focal)
    };
    let ends = match (params.placing, &run.column[..]) {
        (Placing::Corners, [first, .., last]) => [first, last].map(|end| place(correct(end))),
        _ => [0.0, 1.0].map(|v| place(dvec2(0.5, v))),
    };
    let depth = 0.62 * corners.iter().map(|corner| corner.w).fold(f64::INFINITY, f64::min);
    let on_screen = |y: f64| depth * dvec2(1.0, (y - middle) / focal);
    let [bottom, top] = [0.0, 2.0 * middle].map(on_screen);
    let tight = Rect::around([DVec2::ZERO, bottom, top].into_iter().chain(ends));
    let margin = 0.08 * tight.size();
    let mut canvas = Canvas::new("side", title, Axes::Bare, Rect { min: tight.min - margin, max: tight.max + margin });
    canvas.legend = vec![(Role::Done, "true".into()), (LINEAR, "screen-linear".into())];
    canvas.marks.extend([
        Mark::line(bottom, top, Role::Ink),
        Mark::label(top, "screen", Role::Guide).size(12.0),
        Mark::line(ends[0], ends[1], Role::Input).width(2.5),
    ]);

    let first_step = run.trace.len() - run.column.len();
    let stride = run.column.len().div_ceil(RAYS).max(1);
    let regular = (first_step..).zip(&run.column).skip(stride / 2).step_by(stride);
    let rays = regular.map(|(when, fragment)| (*fragment, if when <= step { Role::Done } else { Role::Future }, when));
    for (fragment, role, when) in rays.chain(followed(run, step).map(|fragment| (fragment, Role::Current, step))) {
        let [hit, guess] = [correct, screen_linear].map(|rule| place(rule(&fragment)));
        let is_now = role == Role::Current;
        canvas.marks.extend([
            Mark::line(DVec2::ZERO, hit, role).width(if is_now { 2.0 } else { 0.9 }),
            Mark::dot(on_screen(f64::from(fragment.pixel.y) + 0.5), role).size(2.2),
            Mark::dot(hit, role).size(if is_now { 4.0 } else { 3.0 }).links_to(when),
        ]);
        if role != Role::Future {
            // Set off from the surface, so that the two spacings can be told apart.
            let away = -0.045 * tight.width() * (ends[1] - ends[0]).perp().normalize_or_zero();
            canvas.add(Mark::line(hit, guess + away, LINEAR).width(if is_now { 1.75 } else { 0.75 }));
            canvas.add(Mark::glyph(guess + away, Glyph::Ring, if is_now { role } else { LINEAR }).size(3.0));
        }
    }
    canvas.marks.extend([Mark::dot(DVec2::ZERO, Role::Ink), Mark::label(DVec2::ZERO, "eye", Role::Ink).size(12.0)]);
    if params.placing == Placing::Tilt {
        canvas.handles.push(Handle::new("tilt", 0, ends[1]).label(format!("tilt {}°", num(params.tilt))));
        canvas.handles.push(Handle::new("distance", 0, ends[0]).square());
    }
    canvas
}

pub fn matrix(run: &PerspectiveCorrection, step: usize) -> Figure {
    let mut sheet = Sheet::new("homography", "The homography");
    let corners = run.params.corners_on_screen();
    let corner = |row: usize, i: usize| Entry::number(corners[i][row].round()).drags("corners", 2 * i + row, 1.0);
    let exact = |row: usize, i: usize| Entry::number(corners[i][row]).drags("corners", 2 * i + row, 1.0);
    let entry = |row, i| if run.params.placing == Placing::Tilt { corner(row, i) } else { exact(row, i) };
    sheet = sheet.line([Term::text("corners"), Term::matrix(2, 4, entry)]);
    if let Some(h) = run.params.screen_from_uv() {
        let uv = followed(run, step).map_or(DVec2::ONE, |fragment| correct(&fragment)).extend(1.0);
        let [from, to] = [(uv, "u, v, 1"), (h * uv, "xw, yw, w")].map(|(p, name)| Term::column(p).named(name));
        sheet = sheet.line([Term::mat3(h).named("H"), from, Term::text("="), to]);
    }
    sheet.into()
}
