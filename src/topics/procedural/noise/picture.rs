//! The figure: the texture, one cell close up, the octaves, a profile, the tone curve and the generator.

use super::field::paint;
use super::{Algorithm, Event, Material, Noise};
use crate::algo::noise::pattern;
use crate::algo::noise::plane::CORNERS;
use crate::algo::noise::table::MODULUS;
use crate::framebuffer::Rgba;
use crate::topics::prelude::*;

/// Marks on the noise, whose colours are the same in both themes.
const PEN: Role = Role::Color(color::rgb(0x1b2430));

pub fn figure(run: &Noise, step: usize) -> Figure {
    let left = vec![(2.5, texture(run, step).into()), (1.0, profile(run, step).into())];
    let plots = Figure::Row(vec![(1.0, curve(run, step).into()), (1.0, pairs(run, step).into())]);
    let right = vec![(1.7, cell(run, step).into()), (0.8, octaves(run, step).into()), (1.0, plots)];
    Figure::Row(vec![(1.5, Figure::Column(left)), (1.0, Figure::Column(right))])
}

fn plain(n: f64) -> Rgba {
    Material::Plain.color(pattern::plain(n))
}

/// How many octaves the picture has at `step`.
fn shown(run: &Noise, step: usize) -> u32 {
    if step == run.trace.len() { run.params.octaves } else { run.octave(step) + 1 }
}

fn texture(run: &Noise, step: usize) -> Canvas {
    let (params, region, table) = (&run.params, run.params.region(), &run.field.table);
    let title = format!("{}, {}", params.algorithm, count(shown(run, step) as usize, "octave"));
    let mut canvas = Canvas::new("texture", title, Axes::Picture, region);
    let raster = if run.progress() < 1.0 {
        Raster::image(run.layers[shown(run, step) as usize - 1].sketch(), region).without_grid()
    } else {
        Raster::framebuffer(run.log.at(step), region)
    };
    canvas.rasters.push(raster.smooth());
    let last = region.max.as_ivec2();
    if params.lattice && params.algorithm != Algorithm::Waves && last.max_element() <= 32 {
        let upright = (0..=last.x).map(f64::from).map(|x| (dvec2(x, 0.0), dvec2(x, region.max.y)));
        let level = (0..=last.y).map(f64::from).map(|y| (dvec2(0.0, y), dvec2(region.max.x, y)));
        canvas.marks.extend(upright.chain(level).map(|(from, to)| Mark::line(from, to, PEN).width(1.0).faded(0.2)));
        for corner in (0..=last.y).flat_map(|y| (0..=last.x).map(move |x| ivec2(x, y))) {
            let (at, slope) = (corner.as_dvec2(), table.gradient(corner, 0));
            if params.has_gradients() && region.contains(at + 0.3 * slope) {
                canvas.add(Mark::line(at, at + 0.3 * slope, PEN).width(1.5).arrow());
            }
            canvas.add(Mark::dot(at, PEN).size(2.5));
        }
    }
    let (octave, y) = (run.octave(step), params.point.y);
    let side = DVec2::splat(0.5f64.powi(octave as i32));
    canvas.add(Mark::line(dvec2(0.0, y), dvec2(region.max.x, y), PEN).width(1.0).dashed().faded(0.6));
    canvas.add(Mark::rect(Rect::sized(run.scaled(octave).floor() * side, side), Role::Current).width(2.5));
    canvas.handles.push(Handle::new("point", 0, params.point).snap(0.05));
    canvas.clicks = Some("point");
    canvas
}

/// The cell that holds the point, with its corners' gradients or the waves' directions.
pub fn bare_cell(run: &Noise, octave: u32) -> Canvas {
    let (q, table) = (run.scaled(octave), &run.field.table);
    let square = Rect::sized(q.floor(), DVec2::ONE);
    let mut canvas = Canvas::new("cell", format!("One cell of octave {}", octave + 1), Axes::Bare, square.grown(0.48));
    canvas.add(Mark::rect(square, Role::Guide));
    for corner in CORNERS.map(|corner| q.floor().as_ivec2() + corner) {
        let at = corner.as_dvec2();
        if run.params.has_gradients() {
            canvas.add(Mark::line(at, at + 0.3 * table.gradient(corner, octave), Role::Input).width(2.5).arrow());
        }
        if run.params.algorithm != Algorithm::Waves {
            canvas.add(Mark::dot(at, Role::Input));
        }
    }
    canvas.add(Mark::dot(q, Role::Current).size(6.0));
    canvas
}

fn cell(run: &Noise, step: usize) -> Canvas {
    let octave = run.octave(step);
    let (mut canvas, q) = (bare_cell(run, octave), run.scaled(octave));
    let square = Rect::sized(q.floor(), DVec2::ONE);
    let pixels = paint(uvec2(64, 64), square, |p| plain(run.field.octave(p, octave, &mut Silent)));
    canvas.rasters.push(Raster::image(pixels, square).smooth().without_grid());
    for (&event, when) in run.trace.events()[..step].iter().zip(1..).filter(|(_, when)| run.octave(*when) == octave) {
        let (role, pen) = if when == step { (Role::Current, Role::Current) } else { (Role::Ink, PEN) };
        match event {
            Event::Corner { index, says } => {
                let corner = square.min + CORNERS[index].as_dvec2();
                let out = corner - square.center();
                canvas.add(Mark::line(corner, q, pen).width(1.25).dashed());
                canvas.add(Mark::text(corner + out * dvec2(0.0, 0.82), tidy(says), role).size(14.0));
            }
            Event::Wave { k, .. } => canvas.add(Mark::line(q, q + 0.5 * k, pen).arrow()),
            Event::Add { value, .. } => canvas.title += &format!(": {}", tidy(value)),
            Event::Blend { weights, .. } if when == step => {
                let [below, above] = [0.0, 1.0].map(|y| square.min + dvec2(weights.x, y));
                canvas.add(Mark::line(below, above, pen));
                canvas.add(Mark::glyph(square.min + weights, Glyph::Diamond, pen));
            }
            _ => {}
        }
    }
    canvas
}

fn octaves(run: &Noise, step: usize) -> Canvas {
    let (params, size) = (&run.params, dvec2(1.5, 1.0));
    let bounds = Rect::new(0.0, -0.3, 1.75 * f64::from(params.octaves) - 0.25, 1.0);
    let mut canvas = Canvas::new("octaves", "The octaves, and their weights", Axes::Bare, bounds.grown(0.04));
    let region = Rect::sized(DVec2::ZERO, size * f64::from(params.cells) / size.x);
    for k in 0..params.octaves {
        let (place, frequency) = (Rect::sized(dvec2(1.75 * f64::from(k), 0.0), size), f64::from(1 << k));
        let pixels = paint(uvec2(120, 80), region, |p| plain(run.field.octave(p * frequency, k, &mut Silent)));
        let raster = if k < shown(run, step) { Raster::image(pixels, place) } else { Raster::ghost(pixels, place) };
        canvas.rasters.push(raster.smooth().without_grid());
        let weight = format!("× {}", num(params.persistence.powi(k as i32)));
        canvas.add(Mark::text(dvec2(place.center().x, -0.17), weight, Role::Ink).within(1.7));
        if k > 0 {
            canvas.add(Mark::text(place.min + dvec2(-0.125, 0.5), "+", Role::Ink).size(16.0));
        }
        if k == run.octave(step) && step < run.trace.len() {
            canvas.add(Mark::rect(place, Role::Current).width(3.0));
        }
    }
    canvas
}

fn profile(run: &Noise, step: usize) -> Canvas {
    let (at, width, octaves) = (run.params.point, f64::from(run.params.cells), shown(run, step));
    let sum = |x, octaves| dvec2(x, run.field.sum(dvec2(x, at.y), octaves, &mut Silent));
    let graph = |octaves| (0..=480).map(move |i| sum(width * f64::from(i) / 480.0, octaves));
    let bounds = Rect::around(graph(run.params.octaves).chain(graph(1))).union(Rect::new(0.0, -0.5, width, 0.5));
    let bounds = Rect::new(0.0, bounds.min.y - 0.1, width, bounds.max.y + 0.1);
    let mut canvas = Canvas::new("profile", format!("Along y = {}", num(at.y)), Axes::Plot, bounds);
    if run.params.octaves > 1 {
        canvas.add(Mark::path(graph(1), Role::Input).faded(0.7));
        canvas.legend = vec![(Role::Input, "octave 1".into()), (Role::Ink, "sum".into())];
    }
    canvas.add(Mark::path(graph(octaves), Role::Ink).width(1.5));
    canvas.add(Mark::dot(sum(at.x, octaves), Role::Current));
    canvas
}

fn curve(run: &Noise, step: usize) -> Canvas {
    let mut canvas = Canvas::new("curve", "Bias and gain", Axes::Plot, Rect::new(0.0, 0.0, 1.0, 1.0));
    let shaped = |t| dvec2(t, pattern::shape(t, run.params.bias, run.params.gain, &mut Silent));
    canvas.add(Mark::line(DVec2::ZERO, DVec2::ONE, Role::Guide).dashed());
    canvas.add(Mark::path((0..=64).map(|i| shaped(f64::from(i) / 64.0)), Role::Ink));
    if let Event::Paint { pattern, shaped } = run.trace.events()[step - 1] {
        canvas.add(Mark::dot(dvec2(pattern, shaped), Role::Current));
    }
    canvas
}

/// Each of the generator's numbers against the one before it, as shares of the modulus.
fn pairs(run: &Noise, step: usize) -> Canvas {
    let mut canvas = Canvas::new("generator", "Random pairs", Axes::Plot, Rect::new(0.0, 0.0, 1.0, 1.0));
    let role = if step == 1 { Role::Current } else { Role::Input };
    let dot = |pair: &[u32]| Mark::dot(uvec2(pair[0], pair[1]).as_dvec2() / f64::from(MODULUS), role).size(1.5);
    canvas.marks.extend(run.field.table.drawn.windows(2).map(dot));
    canvas
}
