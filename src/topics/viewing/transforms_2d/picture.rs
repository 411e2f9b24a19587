//! The world, the list and the screen.

use glam::DMat3;

use super::calls::spelt;
use super::{Algorithm, Event, Transform, Transforms2d};
use crate::topics::prelude::*;
use crate::trace::tidy_point;

/// The colours of the x and y axes, and of the first two columns of a matrix.
pub const AXES: [Role; 2] = [Role::Series(3), Role::Series(1)];
/// The colour of the point and the direction.
pub const PROBE: Role = Role::Series(2);

pub fn outline(run: &Transforms2d, m: DMat3, role: Role) -> Mark {
    Mark::polygon(run.params.shape.iter().map(|&p| m.transform_point2(p)), role)
}

/// All that any step shows, so that the view holds still.
fn bounds(run: &Transforms2d) -> Rect {
    let params = &run.params;
    let held = Rect::around(params.shape.iter().copied().chain([params.probe, params.probe + params.direction]));
    let points = [held.corners(), Rect::new(0.0, 0.0, 1.0, 1.0).corners()].concat();
    let products = run.history(run.trace.len()).into_iter().map(|(_, before, _)| before).chain([
        run.model,
        run.right,
        DMat3::IDENTITY,
    ]);
    let all =
        Rect::around(products.flat_map(|m| points.iter().map(move |&p| m.transform_point2(p)))).union(params.window);
    all.grown(0.04 * all.size().max_element())
}

pub fn plane(run: &Transforms2d, step: usize) -> Canvas {
    let (params, event, m) = (&run.params, run.trace.events()[step - 1], run.product(step));
    let (history, is_whole) = (run.history(step), matches!(event, Event::Move | Event::Map));
    let mut canvas = Canvas::new("world", "World", Axes::Paper, bounds(run));
    canvas.snap = crate::geometry::round_step(canvas.bounds.size().max_element() / 40.0);
    canvas.adds = Some("shape");
    canvas.legend =
        vec![(Role::Input, "before".into()), (Role::Current, if is_whole { "after" } else { "so far" }.into())];

    if params.algorithm == Algorithm::Local {
        let line =
            |a: DVec2, b: DVec2| Mark::line(m.transform_point2(a), m.transform_point2(b), Role::Guide).faded(0.4);
        let across = (-1..=4)
            .map(f64::from)
            .flat_map(|k| [line(dvec2(k, -1.0), dvec2(k, 4.0)), line(dvec2(-1.0, k), dvec2(4.0, k))]);
        canvas.marks.extend(across);
    }
    canvas.add(Mark::rect(params.window, Role::Guide).dashed().key("window", 1));
    canvas.add(Mark::text(params.window.corners()[3], " window", Role::Guide).anchored(-1.0, 1.0));
    canvas.handles.extend(corners("window", params.window));

    // While the shape is under way, the original steps back and gives up its handles.
    let is_moving = matches!(event, Event::Multiply { .. });
    let original = outline(run, DMat3::IDENTITY, Role::Input);
    canvas.add(if is_moving && history.len() > 1 { original.width(1.0).faded(0.4) } else { original.filled(0.12) });
    if run.is_wrong() {
        canvas.add(outline(run, run.right, Role::Good).dashed());
        canvas.legend.push((Role::Good, "as it should be".into()));
    }
    if !is_whole {
        canvas.add(outline(run, run.model, Role::Future).dashed());
    }
    for (n, &(index, before, after)) in history.iter().enumerate() {
        let is_now = !is_whole && n + 1 == history.len();
        if is_now && n > 0 {
            canvas.add(outline(run, before, Role::Input).filled(0.12));
        }
        let (role, way) = (if is_now { Role::Current } else { Role::Guide }, journey(run, index, before));
        if way[0] != way[way.len() - 1] {
            let label = Mark::label(way[way.len() / 2], run.name(index), role).size(12.5).optional();
            canvas.marks.extend((is_now || is_whole).then_some(label));
            canvas.add(Mark::path(way, role).dashed().arrow().key("factor", index).links_to(run.step_of(index)));
        }
        canvas.add(outline(run, after, Role::Done).width(1.5).key("factor", index).only_when_lit());
    }
    if is_whole || !history.is_empty() {
        canvas.add(outline(run, m, Role::Current).filled(0.25).width(2.5));
    }
    if params.algorithm == Algorithm::Decompose {
        let circle =
            |m: DMat3| (0..72).map(move |k| m.transform_point2(DVec2::from_angle(f64::from(5 * k).to_radians())));
        let shown = if event == Event::Split { run.model } else { m };
        canvas.add(Mark::polygon(circle(DMat3::IDENTITY), Role::Guide));
        canvas.add(Mark::polygon(circle(shown), Role::Ink).width(1.5));
        // The two diameters that become the ellipse's axes.
        let long = DVec2::from_angle(-run.parts.first.to_radians());
        canvas.marks.extend(
            [long, long.perp()]
                .map(|v| Mark::line(shown.transform_point2(-v), shown.transform_point2(v), Role::Ink).width(1.0)),
        );
    }
    frame(&mut canvas, m, event == Event::Move);
    probe(&mut canvas, run, m, is_moving);

    // They edit the list, so they are left out where a mistake has put the axes elsewhere.
    if is_whole && !run.is_wrong() {
        let tips = [DVec2::X, DVec2::Y, DVec2::ZERO].map(|p| run.right.transform_point2(p));
        canvas
            .handles
            .extend((0..3).map(|i| Handle::new("basis", i, tips[i]).role(*AXES.get(i).unwrap_or(&Role::Ink))));
    }
    let removable = params.shape.len() > 3;
    let vertices = params.shape.iter().enumerate().filter(|_| !is_moving);
    canvas.handles.extend(vertices.map(|(i, &at)| Handle::new("shape", i, at).removable(removable)));
    // Read in the local frame, a pivot is no place in the world.
    for (i, transform) in params.transforms.iter().enumerate().filter(|_| params.algorithm != Algorithm::Local) {
        if let Transform::RotateAbout(_, pivot) = *transform {
            canvas.handles.push(Handle::new("pivot", i, pivot).role(Role::Ink).label("pivot"));
        }
    }
    canvas
}

/// The way that the probe goes as a factor takes effect: an arc for a rotation, and otherwise straight.
fn journey(run: &Transforms2d, index: usize, before: DMat3) -> Vec<DVec2> {
    const PIECES: u32 = 16;
    // Whole turns would only hide where it ends.
    let partway = |t: f64| match run.factors[index] {
        Transform::Rotate(angle) => Transform::Rotate(angle % 360.0 * t).matrix(),
        Transform::RotateAbout(angle, pivot) => Transform::RotateAbout(angle % 360.0 * t, pivot).matrix(),
        other => DMat3::IDENTITY * (1.0 - t) + other.matrix() * t,
    };
    let product = |part: DMat3| if run.params.algorithm == Algorithm::Local { before * part } else { part * before };
    // The last piece is longer, to leave room for the arrowhead.
    let times = (0..PIECES - 2).chain([PIECES]).map(|k| f64::from(k) / f64::from(PIECES));
    times.map(|t| product(partway(t)).transform_point2(run.params.probe)).collect()
}

/// The axes as `m` leaves them, which are its first two columns.
fn frame(canvas: &mut Canvas, m: DMat3, with_area: bool) {
    let origin = m.z_axis.truncate();
    if with_area {
        let square = Rect::new(0.0, 0.0, 1.0, 1.0).corners().map(|p| m.transform_point2(p));
        canvas.add(Mark::polygon(square, Role::Ink).shaded(0.25));
        canvas.add(Mark::callout(
            m.transform_point2(DVec2::splat(0.5)),
            format!("area {}", tidy(m.determinant().abs())),
            Role::Ink,
        ));
    }
    for (i, name) in ["x′", "y′"].into_iter().enumerate() {
        let tip = origin + m.col(i).truncate();
        canvas.add(Mark::line(origin, tip, AXES[i]).width(3.5).arrow().key("basis", i));
        canvas.add(Mark::label(tip, name, AXES[i]));
    }
}

fn probe(canvas: &mut Canvas, run: &Transforms2d, m: DMat3, is_moving: bool) {
    let (p, tip) = (run.params.probe, run.params.probe + run.params.direction);
    if !is_moving {
        canvas.add(Mark::line(p, tip, PROBE).key("direction", 0));
        canvas.handles.push(Handle::new("direction", 0, tip).role(PROBE).square().label("d"));
    }
    canvas.handles.push(Handle::new("probe", 0, p).role(PROBE).label("p"));
    if m != DMat3::IDENTITY {
        let [p, tip] = [p, tip].map(|p| m.transform_point2(p));
        canvas.add(Mark::line(p, tip, PROBE).arrow().key("direction", 0));
        canvas.add(Mark::dot(p, PROBE).key("probe", 0));
        canvas.marks.extend([Mark::label(p, format!("Mp {}", tidy_point(p)), PROBE), Mark::label(tip, "Md", PROBE)]);
    }
}

fn corners(param: &'static str, rect: Rect) -> [Handle; 2] {
    [(0, rect.min), (1, rect.max)].map(|(i, at)| Handle::new(param, i, at).role(Role::Guide).square())
}

/// The user's transforms, one to a row, each with a handle that moves it up or down.
pub fn list(run: &Transforms2d, step: usize) -> Canvas {
    /// A longer list shows this many rows, around the step's.
    const MOST: usize = 6;
    let transforms = &run.params.transforms;
    let factor = |row: usize| (0..run.factors.len()).find(|&factor| run.listed(factor) == Some(row));
    let now = run.history(step).last().and_then(|(index, ..)| run.listed(*index)).unwrap_or(0);
    let first = now.saturating_sub(MOST / 2).min(transforms.len().saturating_sub(MOST));
    let rows = first..transforms.len().min(first + MOST);
    let title = match transforms.len() {
        all if all > MOST => format!("Transforms {} to {} of {all}", first + 1, rows.end),
        _ => "Transforms, first to last".to_owned(),
    };
    let top = 0.5 - first as f64;
    let mut canvas =
        Canvas::new("list", title, Axes::Diagram, Rect::new(0.0, top - rows.len().max(4) as f64, 10.0, top));
    canvas.snap = 1.0;
    if transforms.is_empty() {
        canvas.add(Mark::text(dvec2(0.2, 0.0), "none", Role::Guide).anchored(-1.0, 0.0));
    }
    for row in rows {
        let (y, when) = (-(row as f64), factor(row).map(|factor| run.step_of(factor)));
        let is_now = when == Some(step);
        let card =
            Mark::rect(Rect::new(0.05, y - 0.44, 9.95, y + 0.44), if is_now { Role::Current } else { Role::Guide });
        let card = card.shaded(if is_now { 0.3 } else { 0.1 });
        canvas.add(factor(row).map_or(card.clone(), |factor| card.key("factor", factor).links_to(run.step_of(factor))));
        let role = if when.is_some_and(|when| when > step) { Role::Guide } else { Role::Ink };
        let text = format!("M{}  {}", subscript(row + 1), spelt(transforms[row]));
        let size = (12.5 * 8.2 * 19.0 / crate::text::width(&text, crate::text::Font::Bold, 12.5)).clamp(8.0, 13.0);
        canvas.add(Mark::text(dvec2(1.5, y), text, role).anchored(-1.0, 0.0).size(size));
        if transforms.len() > 1 {
            canvas.handles.push(Handle::new("list", row, dvec2(0.7, y)).square().removable(true));
        }
    }
    canvas
}

pub fn screen(run: &Transforms2d, step: usize) -> Canvas {
    let region = Rect::sized(DVec2::ZERO, run.params.resolution.as_dvec2());
    let mut canvas = Canvas::new("screen", "Screen and viewport", Axes::Pixels, region);
    canvas.snap = 1.0;
    if step < run.trace.len() {
        canvas.rasters.push(Raster::ghost(run.log.finished(), region));
    }
    canvas.rasters.push(Raster::framebuffer(run.log.at(step), region));
    canvas.add(Mark::rect(run.params.viewport, Role::Guide).dashed().key("window", 1));
    canvas.handles.extend(corners("viewport", run.params.viewport));
    canvas
}
