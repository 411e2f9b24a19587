//! One run's estimate as it settles, many runs as pixels, and their error against the sample count.

use super::MonteCarlo;
use crate::topics::prelude::*;

pub fn running(run: &MonteCarlo, step: usize) -> Canvas {
    let n = run.samples.len() as f64;
    let means: Vec<DVec2> = (1..).zip(&run.samples).map(|(i, s)| dvec2(f64::from(i), s.sum / f64::from(i))).collect();
    let seen = Rect::around(means.iter().copied().chain([dvec2(0.0, run.exact)]));
    let margin = (0.2 * seen.height()).max(0.1 * run.exact).max(1e-6);
    let bounds = Rect::new(0.0, seen.min.y - margin, 1.04 * n + 0.2, seen.max.y + margin);
    let mut canvas = Canvas::new("estimate", "The mean so far, by sample", Axes::Counted, bounds);
    canvas.legend.push((Role::Good, "exact".into()));
    canvas.add(Mark::line(dvec2(0.0, run.exact), dvec2(bounds.max.x, run.exact), Role::Good).dashed());
    let so_far = &means[..means.len().min(step - 1)];
    if so_far.len() < means.len() {
        canvas.add(Mark::path(means.iter().copied(), Role::Future));
    }
    if let Some(&last) = so_far.last() {
        canvas.add(Mark::path(so_far.iter().copied(), Role::Done));
        if means.len() <= 64 {
            let dot = |(when, &at)| Mark::dot(at, Role::Done).size(2.5).key("sample", when).links_to(when);
            canvas.marks.extend((2..).zip(so_far).map(dot));
        }
        canvas.marks.extend([Mark::dot(last, Role::Current), Mark::label(last, tidy(last.y), Role::Current)]);
    }
    canvas
}

pub fn pixels(run: &MonteCarlo, step: usize) -> Canvas {
    let (region, probe) = (Rect::sized(DVec2::ZERO, run.params.resolution.as_dvec2()), run.params.probe);
    let mut canvas = Canvas::new("pixels", "Each pixel is another run", Axes::Picture, region);
    canvas.clicks = Some("probe");
    if step < run.trace.len() {
        canvas.rasters.push(Raster::ghost(run.log.finished(), region));
    }
    canvas.rasters.push(Raster::framebuffer(run.log.at(step), region).without_grid());
    canvas.handles.push(Handle::new("probe", 0, probe.as_dvec2() + 0.5).role(Role::Current).square());
    canvas
}

pub fn errors(run: &MonteCarlo) -> Canvas {
    /// The decades that are shown. Smaller errors, and none at all, are drawn at the bottom.
    const DEPTH: f64 = 4.0;
    /// The room that a curve's name needs, in decades.
    const NAME_HEIGHT: f64 = 0.32;
    let worst = run.errors.iter().flat_map(|errors| errors.rms).fold(run.rms().max(1e-6), |worst, (_, e)| worst.max(e));
    let (top, floor) = (worst.log10(), worst.log10() - DEPTH);
    let bounds = Rect::new(-0.15, floor - 0.3, 3.8, top + 0.3);
    let mut canvas = Canvas::new("errors", "RMS error, by sample count", Axes::LogLog, bounds);
    let place = |(n, error): (u32, f64)| dvec2(f64::from(n).log10(), error.log10().max(floor));

    let mut curves: Vec<_> = run.errors.iter().map(|errors| (errors.algorithm, errors.rms.map(place))).collect();
    curves.sort_by(|a, b| b.1[b.1.len() - 1].y.total_cmp(&a.1[a.1.len() - 1].y));
    let mut height = f64::MAX;
    for (rank, (algorithm, points)) in curves.into_iter().enumerate() {
        let (is_chosen, last) = (algorithm == run.params.algorithm, points[points.len() - 1]);
        let role = if is_chosen { Role::Ink } else { Role::Series(algorithm as usize) };
        height = last.y.min(height - NAME_HEIGHT).max(floor + (2 - rank) as f64 * NAME_HEIGHT);
        let name = Mark::text(dvec2(last.x + 0.1, height), algorithm.to_string(), role).size(12.0).anchored(-1.0, 0.0);
        let path = Mark::path(points, role).width(if is_chosen { 3.0 } else { 1.5 });
        canvas.marks.extend([path, name].map(|mark| mark.key("algorithm", algorithm as usize)));
    }
    if run.errors.iter().any(|errors| errors.rms.iter().all(|(_, error)| *error < 1e-12)) {
        canvas.add(Mark::text(dvec2(1.2, floor + 0.25), "no error", Role::Guide).size(12.0));
    }
    canvas.add(Mark::line(dvec2(0.8, top + 0.1), dvec2(2.4, top - 0.7), Role::Guide).dashed());
    canvas.legend.push((Role::Guide, "1/√n".into()));
    let now = place((run.params.samples, run.rms()));
    canvas.add(Mark::dot(now, Role::Current).size(5.5));
    canvas.add(Mark::label(now, tidy(run.rms()), Role::Current).size(12.0).optional());
    canvas
}
