//! Where the samples fall: under the curve, or on the hemisphere.

use super::{Algorithm, Integrand, MonteCarlo, Params, TOP};
use crate::algo::monte_carlo::{Cap, Curve};
use crate::topics::prelude::*;

const GUESS: Role = Role::Series(1);
const GLOW: Role = Role::Series(1);

/// The curve and the guess, with no samples.
pub fn graph(params: &Params, title: String) -> Canvas {
    let width = Curve(&params.heights).width();
    let mut canvas = Canvas::new("samples", title, Axes::Plot, Rect::new(-0.3, -0.4, width + 0.3, TOP + 0.4));
    let knots = || (0..).zip(params.heights).map(|(x, y)| dvec2(f64::from(x), y));
    canvas.add(Mark::polygon(knots().chain([dvec2(width, 0.0), DVec2::ZERO]), Role::Input).shaded(0.13));
    if params.algorithm == Algorithm::Importance {
        let tops = (0..).zip(params.guess).flat_map(|(i, y)| [i, i + 1].map(|x| dvec2(f64::from(x), y)));
        canvas.add(Mark::path(tops, GUESS));
        canvas.legend.push((GUESS, "guess g".into()));
    }
    let strips = params.strata().x;
    if (2..=128).contains(&strips) {
        for left in (0..strips).step_by(2).map(|i| width * f64::from(i) / f64::from(strips)) {
            canvas
                .add(Mark::rect(Rect::new(left, 0.0, left + width / f64::from(strips), TOP), Role::Guide).shaded(0.1));
        }
    }
    canvas.add(Mark::path(knots(), Role::Input).width(2.5));
    canvas.legend.insert(0, (Role::Input, "f".into()));
    canvas
}

/// A stem for each sample that `step` has taken.
pub fn stems(run: &MonteCarlo, step: usize) -> Vec<Mark> {
    let (size, mut marks) = (dot_size(run), Vec::new());
    for (when, sample) in run.taken(step) {
        let (role, top) = (Role::in_time(when, step), dvec2(sample.at.x, sample.value));
        let stem = Mark::line(top.with_y(0.0), top, role);
        if when == step {
            marks.extend([stem.width(3.0), Mark::dot(top, role).size(6.0)]);
            marks.push(Mark::label(top, format!("f = {}", tidy(sample.value)), role));
        } else {
            marks.push(stem.width(size / 3.0).faded(size / 6.0));
            marks.push(Mark::dot(top, role).size(size).key("sample", when).links_to(when));
        }
    }
    marks
}

pub fn curve(run: &MonteCarlo, step: usize) -> Canvas {
    let params = &run.params;
    let mut canvas = graph(params, format!("The area under f is {}", tidy(run.exact)));
    canvas.snap = 0.25;
    if params.algorithm == Algorithm::Importance {
        let bar = |(i, y): (usize, f64)| Handle::new("guess", i, dvec2(i as f64 + 0.5, y)).role(GUESS).square();
        canvas.handles.extend(params.guess.into_iter().enumerate().map(bar));
    }
    let knot = |(i, y): (usize, f64)| Handle::new("heights", i, dvec2(i as f64, y));
    canvas.handles.extend(params.heights.into_iter().enumerate().map(knot));

    // Under an even density, a term is the area of a rectangle as high as the sample.
    let current = run.taken(step).find(|(when, _)| *when == step && params.algorithm != Algorithm::Importance);
    if let Some((_, sample)) = current {
        let block = Rect::new(0.0, 0.0, Curve(&params.heights).width(), sample.value);
        canvas.add(Mark::rect(block, Role::Current).filled(0.08).width(1.0).dashed());
    }
    canvas.marks.extend(stems(run, step));
    canvas
}

pub fn dome(run: &MonteCarlo, cap: Cap, step: usize) -> Canvas {
    let (params, sky) = (&run.params, Cap::hemisphere());
    let along = |count: u32| (0..=count).map(move |i| f64::from(i) / f64::from(count));
    let ring = |cap: Cap, u: f64| along(72).map(move |turn| cap.uniform(dvec2(u, turn)).0);
    let is_lamp = params.integrand == Integrand::Lamp;
    let name = if is_lamp { "lamp" } else { "sky" };
    let title = format!("The {name} fills {} sr, and gives {}", num(cap.solid_angle()), tidy(run.exact));
    let mut space =
        Space::new("samples", title, [0.1, 0.4, 1.0].into_iter().flat_map(|u| ring(sky, u)).chain([1.15 * DVec3::Y]))
            .seen_from(20.0, 28.0);
    space.add(Mark::polygon(ring(sky, 1.0), Role::Guide).filled(0.1));

    // The cells of this net have equal solid angles, unless it shows a mistake's strata.
    let is_stratified = params.algorithm == Algorithm::Stratified && params.strata().max_element() <= 64;
    let cells = if is_stratified { params.strata() } else { uvec2(4, 12) };
    let place =
        |u, turn| if is_stratified { params.spread(&sky, dvec2(u, turn)).0 } else { sky.uniform(dvec2(u, turn)).0 };
    let rings = along(cells.x).skip(1).map(|u| Mark::path(along(72).map(|turn| place(u, turn)), Role::Guide));
    let ribs = along(cells.y).skip(1).map(|turn| Mark::path(along(24).map(|t| place(t * t, turn)), Role::Guide));
    space.marks.extend(rings.chain(ribs).map(|mark| mark.width(1.0).faded(if is_stratified { 0.6 } else { 0.3 })));

    let rim: Vec<DVec3> = ring(cap, 1.0).map(|d| d.with_y(d.y.max(0.0)).normalize_or_zero()).collect();
    if run.exact > 0.0 {
        space.add(Mark::polygon(rim.iter().map(|d| d.with_y(0.0)), GLOW).filled(0.16).width(1.0).dashed());
        let inside = if is_lamp { rim.iter().sum::<DVec3>() / rim.len() as f64 } else { dvec3(0.34, 0.0, 0.94) };
        space.add(Mark::callout(inside.with_y(0.0), format!("area {}", tidy(run.exact)), GLOW));
    }
    if is_lamp {
        if run.exact > 0.0 {
            space.marks.extend(rim.iter().step_by(6).map(|&d| Mark::line(DVec3::ZERO, d, GLOW).width(1.0).faded(0.25)));
            space.add(Mark::polygon(rim, GLOW).filled(0.3));
        }
        space.handles.push(Handle::new("light", 0, cap.axis).around(DVec3::ZERO).label("lamp"));
    }
    space.add(Mark::line(DVec3::ZERO, 1.15 * DVec3::Y, Role::Ink).width(1.5).arrow());
    space.add(Mark::label(1.15 * DVec3::Y, "normal", Role::Ink));

    for (when, sample) in run.taken(step) {
        let (at, is_dark) = (sample.at, sample.value == 0.0);
        if when == step {
            space.add(Mark::line(DVec3::ZERO, at, Role::Current).width(2.5));
            space.add(Mark::line(at, at.with_y(0.0), Role::Current).width(1.5).dashed());
            space.add(Mark::dot(at, Role::Current).size(6.0));
            space.add(Mark::label(at, format!("f = {}", tidy(sample.value)), Role::Current));
        } else {
            let dot = if is_dark { Mark::glyph(at, Glyph::Ring, Role::Guide) } else { Mark::dot(at, Role::Done) };
            space.add(dot.size(dot_size(run)).key("sample", when).links_to(when));
        }
    }
    space.into()
}

fn dot_size(run: &MonteCarlo) -> f64 {
    (40.0 / (run.samples.len() as f64).sqrt()).clamp(1.5, 4.0)
}
