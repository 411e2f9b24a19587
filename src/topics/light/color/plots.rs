//! The spectra, and the three curves that weigh them.

use super::{Color, Curves, Event, Illuminant, SAMPLES, Spectrum, algo, swatch};
use crate::topics::prelude::*;

fn curve(values: &[f64]) -> impl Iterator<Item = DVec2> {
    values.iter().enumerate().map(|(i, &value)| dvec2(algo::wavelength(i), value))
}

/// The area under the samples from `first` to `last`.
fn under(spectrum: &Spectrum, first: usize, last: usize, role: Role) -> Mark {
    let feet = [last, first].map(|i| dvec2(algo::wavelength(i), 0.0));
    Mark::polygon(curve(&spectrum[..=last]).skip(first).chain(feet), role)
}

/// A wavelength's colour, over enough grey to bring it near the gamut.
fn rainbow(i: usize) -> Role {
    Role::Color(swatch(0.42 * algo::srgb_from_xyz(algo::matching(i)) + 0.09))
}

/// Marks the band that `step` adds.
fn band(run: &Color, step: usize, top: f64) -> Option<Mark> {
    let Some(&Event::Band { first, last, .. }) = run.trace.events()[..step].last() else { return None };
    let (left, right) = (algo::wavelength(first) - 2.5, algo::wavelength(last) + 2.5);
    Some(Mark::rect(Rect::new(left, 0.0, right, top), Role::Current).shaded(0.2))
}

pub fn spectra(run: &Color, step: usize) -> Canvas {
    let mut canvas = Canvas::new("spectra", "Spectra, by nm", Axes::Plot, Rect::new(380.0, 0.0, 780.0, 1.08));
    canvas.paints = Some("reflectance");
    canvas.legend = [(Role::Guide, "light"), (Role::Input, "surface"), (Role::Series(2), "metamer")]
        .map(|(role, name)| (role, name.to_owned()))
        .into();
    canvas.marks.extend(band(run, step, 1.08));
    let filled = if run.has(Event::Reflect, step) { algo::product(&run.light, &run.surface) } else { run.light };
    // Each strip reaches under the next, so that no seam shows.
    canvas.marks.extend((0..SAMPLES - 1).map(|i| under(&filled, i, (i + 2).min(SAMPLES - 1), rainbow(i)).shaded(1.0)));
    canvas.add(Mark::path(curve(&run.light), Role::Guide).width(1.5));
    if run.has(Event::Hsv, step) {
        canvas.add(Mark::path(curve(&run.metamer), Role::Series(2)).dashed());
    }
    canvas.add(Mark::path(curve(&run.surface), Role::Input).width(3.0));
    if run.params.illuminant == Illuminant::OneLine {
        canvas.handles.push(Handle::new("wavelength", 0, dvec2(run.params.wavelength, 1.0)).square().snap(5.0));
    }
    canvas
}

pub fn eye(run: &Color, step: usize) -> Canvas {
    let cones = run.params.curves == Curves::Cones || run.trace.events()[step - 1] == Event::Cones;
    let (title, names, top) =
        if cones { ("Cone responses", ["L", "M", "S"], 1.3) } else { ("Matching functions", ["X", "Y", "Z"], 2.0) };
    let weigh = |xyz| if cones { algo::lms_from_xyz(xyz) } else { xyz };
    let mut canvas = Canvas::new("eye", title, Axes::Plot, Rect::new(380.0, 0.0, 780.0, top));
    canvas.marks.extend(band(run, step, top));
    let summed = run.trace.events()[..step].iter().rev().find_map(|event| match *event {
        Event::Band { last, sum, .. } => Some((last, sum)),
        _ => None,
    });
    let reflected = algo::product(&run.light, &run.surface);
    for (k, role) in Space::AXIS_ROLES.into_iter().enumerate() {
        let weights: Spectrum = std::array::from_fn(|i| weigh(algo::matching(i))[k]);
        canvas.add(Mark::path(curve(&weights), role));
        let peak = curve(&weights).max_by(|p, q| p.y.total_cmp(&q.y)).unwrap_or_default();
        canvas.add(Mark::label(peak, names[k], role));
        let (last, sum) = summed.unwrap_or_default();
        canvas.add(under(&algo::product(&weights, &reflected), 0, last, role).shaded(0.4));
        let exposure = if run.has(Event::Expose, step) { run.patch.seen.exposure } else { 1.0 };
        let total = format!("{} = {}", names[k], num(weigh(exposure * sum)[k]));
        canvas.add(Mark::text(dvec2(772.0, top * (0.86 - 0.2 * k as f64)), total, role).anchored(1.0, 0.0));
    }
    canvas
}
