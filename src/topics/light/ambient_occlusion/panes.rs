//! The panes of `ambient-occlusion`.

use glam::{Vec3, vec2};

use super::params::{Algorithm, Show};
use super::scene::TRUE_SAMPLES;
use super::{AmbientOcclusion, Sample, Verdict, two};
use crate::topics::camera;
use crate::topics::prelude::*;

fn role(verdict: Verdict) -> Role {
    match verdict {
        Verdict::Open => Role::Good,
        Verdict::Blocked => Role::Error,
        Verdict::OutOfRange => Role::Guide,
    }
}

/// Where a sample is drawn: Alchemy's is the surface that it found.
fn place(run: &AmbientOcclusion, sample: &Sample) -> Vec3 {
    sample.found.filter(|_| run.params.algorithm == Algorithm::Alchemy).unwrap_or(sample.at)
}

pub fn photo(run: &AmbientOcclusion, step: usize) -> Canvas {
    let (params, plain) = (&run.params, run.pixels().at(step));
    let (title, pixels) = match run.difference() {
        _ if step < 2 => ("Ambient light, with no occlusion".into(), plain),
        Some((marked, share)) => (format!("{:.1}% differs: red is too bright, blue too dark", 100.0 * share), marked),
        None if params.show == Show::Truth => (format!("Ambient light × A, from {TRUE_SAMPLES} rays a pixel"), plain),
        None => (format!("Ambient light × A, from {} a pixel", count(run.samples.len(), "sample")), plain),
    };
    let mut canvas = camera::photo("picture", title, pixels, &params.camera());
    canvas.clicks = Some("probe");
    let probe = params.probe.min(params.resolution.as_ivec2() - 1).as_dvec2() + 0.5;
    canvas.handles.push(Handle::new("probe", 0, probe).role(Role::Current));
    if let Some(space) = &mut canvas.space {
        for (i, sample) in run.taken(step).iter().enumerate() {
            let dot = Mark::dot(sample.at.as_dvec3(), role(sample.verdict));
            space.add(dot.size(if i + 2 == step { 5.0 } else { 2.2 }).key("sample", i).on_top());
        }
    }
    canvas
}

pub fn maps(run: &AmbientOcclusion) -> [Canvas; 3] {
    let region = Rect::sized(DVec2::ZERO, run.params.resolution.as_dvec2());
    [(0, "rays", "A by rays"), (1, "sphere", "A in a sphere"), (2, "alchemy", "A by Alchemy")].map(|(i, id, title)| {
        let mut canvas = Canvas::new(id, title, Axes::Picture, region);
        let pixels = run.pictures.reel.picture(run.pictures.maps[i]);
        canvas.rasters.push(Raster::image(pixels, region).without_grid().smooth());
        canvas
    })
}

/// The neighbourhood of the point, projected on the upright plane through it and the eye.
pub fn side(run: &AmbientOcclusion, step: usize) -> Canvas {
    let (p, r, screen) = (run.point.p, run.params.radius, run.scene.screen());
    let to_eye = run.params.eye.as_vec3() - p;
    let away = (-to_eye).with_y(0.0).normalize_or(Vec3::NEG_Z);
    let flat = |at: Vec3| dvec2((at - p).dot(away).into(), (at.y - p.y).into());
    let is_half = run.params.algorithm != Algorithm::Sphere && run.point.n.y > 0.9;
    let bounds = Rect::new(-1.5 * r, if is_half { -0.3 * r } else { -1.1 * r }, 1.5 * r, 1.2 * r);
    let mut canvas = Canvas::new("side", "From the side", Axes::Bare, bounds);
    canvas.legend = vec![(Role::Good, "open".into()), (Role::Error, "blocked".into())];
    if run.params.algorithm != Algorithm::Rays {
        canvas.legend.push((Role::Guide, "out of range".into()));
    }
    canvas.legend.push((Role::Ink, "depth buffer".into()));
    let circle = (0..72).map(|i| r * DVec2::from_angle(f64::from(5 * i).to_radians()));
    canvas.add(Mark::polygon(circle, Role::Guide).filled(0.06).dashed());

    // The column of pixels through the point, broken where the depth jumps.
    let reach = (2.0 * run.point.radius).min(0.6 * to_eye.length());
    let column = (-150..=150).filter_map(|i| screen.surface(p + screen.across(vec2(0.0, reach * i as f32 / 150.0))));
    let column: Vec<_> = column.map(flat).collect();
    for piece in column.chunk_by(|a, b| a.distance(*b) < 0.25 * r) {
        canvas.add(Mark::path(piece.iter().copied(), Role::Ink));
    }
    let eye = flat(p + to_eye).normalize_or_zero() * r;
    canvas.add(Mark::line(DVec2::ZERO, 1.2 * eye, Role::Guide).arrow());
    canvas.add(Mark::label(1.2 * eye, "to the eye", Role::Guide).size(12.0));

    for (i, sample) in run.taken(step).iter().enumerate() {
        let (at, role) = (flat(place(run, sample)), role(sample.verdict));
        if run.params.algorithm != Algorithm::Sphere && sample.verdict != Verdict::OutOfRange {
            canvas.add(Mark::line(DVec2::ZERO, at, role).width(1.0).faded(0.5));
        }
        canvas.add(Mark::dot(at, role).size(3.2).key("sample", i).links_to(i + 2));
        if i + 2 == step {
            let from = sample.found.filter(|_| run.params.algorithm == Algorithm::Sphere).map_or(DVec2::ZERO, flat);
            canvas.add(Mark::line(from, at, Role::Current));
            canvas.add(Mark::glyph(at, Glyph::Ring, Role::Current).size(7.0));
        }
    }
    canvas.marks.extend([Mark::dot(DVec2::ZERO, Role::Current), Mark::label(DVec2::ZERO, "p", Role::Ink)]);
    canvas.handles.push(Handle::new("radius", 0, r * dvec2(0.8, 0.6)).square().label(format!("radius {}", num(r))));
    canvas
}

pub fn mean(run: &AmbientOcclusion, step: usize) -> Canvas {
    let (end, truth) = (run.samples.len() as f64 + 0.5, f64::from(run.truth));
    let top = if run.params.algorithm == Algorithm::Sphere { 2.1 } else { 1.1 };
    let mut canvas = Canvas::new("mean", "The mean so far", Axes::Counted, Rect::new(0.5, 0.0, end, top));
    canvas.legend = vec![(Role::Done, "A".into()), (Role::Series(2), format!("truth {}", two(run.truth)))];
    canvas.add(Mark::line(dvec2(0.5, truth), dvec2(end, truth), Role::Series(2)).dashed());
    let (mut sum, mut means) = (0.0, Vec::new());
    for (i, sample) in run.taken(step).iter().enumerate() {
        let (x, value) = (i as f64 + 1.0, f64::from(sample.value));
        sum += value;
        means.push(dvec2(x, (sum / x).max(0.0)));
        let glyph = if value < 0.0 { Glyph::Diamond } else { Glyph::Disc };
        let dot = Mark::glyph(dvec2(x, value.max(0.0)), glyph, role(sample.verdict));
        canvas.add(dot.size(2.8).key("sample", i).links_to(i + 2));
    }
    if let Some(&last) = means.last() {
        canvas.add(Mark::path(means, Role::Done));
        canvas.marks.extend([Mark::dot(last, Role::Current), Mark::label(last, two(last.y as f32), Role::Current)]);
    }
    canvas
}
