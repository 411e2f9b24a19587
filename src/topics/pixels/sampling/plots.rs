//! The signal in time, and the same story in frequency.

use std::f64::consts::PI;

use super::{Event, Filter, LOBES, Mistake, Sample, Sampling, Wave};
use crate::algo::sampling::{height, reconstruct};
use crate::geometry::round_step;
use crate::topics::prelude::*;

const SIGNAL: Role = Role::Guide;
const FILTERED: Role = Role::Series(1);
/// A signal with more cycles in view than this is shown as the band that it fills.
const MOST_CYCLES: f64 = 300.0;

fn times(run: &Sampling, count: usize) -> Vec<f64> {
    (0..=count).map(|i| run.params.span() * i as f64 / count as f64).collect()
}

fn curve(run: &Sampling, waves: &[Wave], role: Role) -> Mark {
    let span = run.params.span();
    let cycles = span * waves.iter().map(|wave| wave.frequency.abs()).fold(0.0, f64::max);
    if cycles > MOST_CYCLES {
        let reach = waves.iter().map(|wave| wave.amplitude.abs()).sum::<f64>().min(1.0);
        return Mark::rect(Rect::new(0.0, -reach, span, reach), role).shaded(0.25);
    }
    let times = times(run, (32.0 * cycles).clamp(240.0, 3000.0) as usize);
    Mark::path(times.into_iter().map(|t| dvec2(t, height(waves, t))), role)
}

/// The sum of these samples' copies of the filter.
fn sum(run: &Sampling, samples: &[Sample], role: Role) -> Mark {
    let (rate, filter) = (run.params.rate, run.params.after(LOBES));
    let times = match filter {
        Filter::Sinc { .. } => times(run, (16 * run.params.last() as usize).clamp(160, 480)),
        // Corners and jumps come at whole and half samples: look on both sides of each.
        _ => (0..=2 * run.params.last() + 2)
            .flat_map(|i| [-1e-6, 1e-6].map(|side| ((f64::from(i) / 2.0 + side) / rate).clamp(0.0, run.params.span())))
            .collect(),
    };
    let values = reconstruct(samples, rate, filter, &times, &mut Silent);
    Mark::path(times.into_iter().zip(values).map(DVec2::from), role)
}

fn stem(top: DVec2, role: Role) -> [Mark; 2] {
    [Mark::line(dvec2(top.x, 0.0), top, role).width(1.5), Mark::dot(top, role)]
}

/// The signal, and the samples of the first `taken` steps.
pub fn sampled(run: &Sampling, taken: usize) -> Canvas {
    let span = run.params.span();
    let bounds = Rect::new(-0.025 * span, -1.3, 1.025 * span, 1.3);
    let mut canvas = Canvas::new("signal", "A signal over time (seconds)", Axes::Plot, bounds);
    canvas.add(curve(run, &run.waves, SIGNAL).width(1.5));
    let past = &run.trace.events()[..taken];
    if past.iter().any(|event| matches!(event, Event::Prefilter { .. })) {
        let mut so_far = run.waves.clone();
        let done = past.iter().filter(|event| matches!(event, Event::Prefilter { .. })).count();
        so_far[..done].copy_from_slice(&run.filtered[..done]);
        let is_now = matches!(past.last(), Some(Event::Prefilter { .. }));
        canvas.add(if is_now {
            curve(run, &so_far, Role::Current).width(2.5)
        } else {
            curve(run, &so_far, FILTERED).dashed()
        });
    }
    let is_blurred = past.contains(&Event::Blur);
    for (step, event) in (1..).zip(past) {
        let Event::Sample(sample) = *event else { continue };
        let blurred = run.samples.iter().find(|other| is_blurred && other.n == sample.n);
        let top = dvec2(f64::from(sample.n) / run.params.rate, blurred.unwrap_or(&sample).value);
        let is_now = matches!(past[taken - 1], Event::Sample(now) | Event::Add(now) if now.n == sample.n);
        let marks = stem(top, if is_now { Role::Current } else { Role::Ink });
        canvas.marks.extend(marks.map(|mark| mark.key("sample", sample.n as usize).links_to(step)));
    }
    canvas
}

pub fn signal(run: &Sampling, step: usize) -> Canvas {
    let (mut canvas, params) = (sampled(run, step), &run.params);
    canvas.legend.push((SIGNAL, "signal".into()));
    if params.before(LOBES).is_some() {
        canvas.legend.push((FILTERED, "prefiltered".into()));
    }
    canvas.legend.push((Role::Done, "rebuilt".into()));
    let event = run.event(step);
    let behind = match event {
        Event::Fold { wave, .. } => {
            let so_far = [&run.aliases[..=wave], &run.filtered[wave + 1..]].concat();
            vec![curve(run, &so_far, Role::Current).width(2.5).dashed()]
        }
        Event::Add(sample) => {
            let so_far = &run.samples[..run.samples.partition_point(|other| other.n <= sample.n)];
            vec![sum(run, so_far, Role::Done).width(3.0), sum(run, &[sample], Role::Current).width(2.5)]
        }
        Event::Done => vec![sum(run, &run.samples, Role::Done).width(3.0)],
        _ => Vec::new(),
    };
    // Over the other curves, but under the samples.
    let curves = 1 + usize::from(!behind.is_empty() && params.before(LOBES).is_some());
    canvas.marks.splice(curves..curves, behind);
    if let Event::Sample(sample) = event {
        let top = dvec2(f64::from(sample.n) / params.rate, sample.value);
        canvas.add(Mark::label(top, tidy(sample.value), Role::Current));
    }
    if event == Event::Done {
        let handle = Handle::new("t", 0, dvec2(params.time(), run.value));
        canvas.handles.push(handle.label("t").snap(round_step(params.span() / 200.0)));
    }
    canvas
}

pub fn spectrum(run: &Sampling, step: usize) -> Canvas {
    let (params, event) = (&run.params, run.event(step));
    let (rate, nyquist) = (params.rate, params.rate / 2.0);
    // It grows by doubling, so that it holds still under most drags.
    let end = 20.0 * (rate.max(run.highest) / 19.0).log2().ceil().max(0.0).exp2();
    let bounds = Rect::new(-0.03 * end, -0.14, end, 1.36);
    let mut canvas = Canvas::new("spectrum", "Its spectrum (Hz)", Axes::Plot, bounds);
    canvas.add(Mark::rect(Rect::new(0.0, 0.0, nyquist, 1.36), Role::Good).shaded(0.1));
    canvas.add(Mark::line(dvec2(nyquist, 0.0), dvec2(nyquist, 1.36), Role::Good).width(1.25).dashed());
    canvas.add(Mark::text(dvec2(nyquist, 1.29), format!(" limit {}", num(nyquist)), Role::Good).anchored(-1.0, 0.0));

    let is_rebuilt = matches!(event, Event::Add(_) | Event::Done);
    let is_sampled = is_rebuilt || matches!(event, Event::Shrink | Event::Fold { .. } | Event::Blur);
    let response = match event {
        Event::Prefilter { .. } => params.before(LOBES).map(|filter| (filter, params.prefilter_rate(), Role::Current)),
        _ => is_rebuilt.then(|| (params.after(LOBES), rate, Role::Done)),
    };
    if let Some((filter, rate, role)) = response {
        let gains = (0..=400).map(|i| end * f64::from(i) / 400.0).map(|f| dvec2(f, filter.gain(f / rate).abs()));
        canvas.add(Mark::path(gains, role).width(1.0).faded(0.6));
        canvas.legend = vec![(role, "filter".into()), (Role::Ink, "copies".into())];
    }

    for (i, (wave, alias)) in run.waves.iter().zip(&run.aliases).enumerate() {
        canvas.marks.extend(stem(dvec2(wave.frequency, wave.amplitude), SIGNAL).map(|mark| mark.key("wave", i)));
        let is_filtered = match event {
            Event::Analyse { .. } => false,
            Event::Prefilter { wave, .. } => i <= wave,
            _ => params.before(LOBES).is_some(),
        };
        let (slowest, mut amplitude) = (alias.frequency.abs(), alias.amplitude.abs());
        if is_filtered {
            canvas.marks.extend(stem(dvec2(wave.frequency, amplitude), FILTERED).map(|mark| mark.key("wave", i)));
        }
        if !is_sampled || amplitude < 1e-9 {
            continue;
        }
        if params.mistake == Mistake::BlurAfter && (is_rebuilt || event == Event::Blur) {
            amplitude *= (PI * slowest / rate).cos().powi(2);
        }
        amplitude *= alias.share_caught(rate);
        // Sampling puts a copy on each side of every multiple of the rate.
        let copies = (0..12).flat_map(|k| [-slowest, slowest].map(|side| f64::from(k) * rate + side));
        for f in copies.filter(|f| (0.0..=end).contains(f)) {
            canvas.add(Mark::line(dvec2(f, 0.0), dvec2(f, amplitude), Role::Ink).width(1.0).faded(0.5));
            canvas.add(Mark::glyph(dvec2(f, amplitude), Glyph::Ring, Role::Ink).size(3.5).key("wave", i));
            let kept = amplitude * params.after(LOBES).gain(f / rate).abs();
            if is_rebuilt && kept > 0.005 {
                let [line, dot] = stem(dvec2(f, kept), Role::Done);
                canvas.marks.extend([line.width(3.0), dot.key("wave", i)]);
            }
        }
        let is_now = matches!(event, Event::Fold { wave, .. } if wave == i);
        if wave.frequency > nyquist && (is_now || is_rebuilt && i == run.chosen()) {
            let role = if is_now { Role::Current } else { Role::Error };
            let [from, to] = [wave.frequency, slowest].map(|f| dvec2(f, amplitude / 2.0));
            canvas.add(Mark::line(from, to, role).arrow());
            canvas.add(Mark::label(dvec2(slowest, amplitude), format!("alias {}", tidy(slowest)), role));
        }
    }
    let chosen = run.waves[run.chosen()];
    canvas.handles.extend([
        Handle::new("frequency", 0, dvec2(chosen.frequency, chosen.amplitude))
            .label(format!("f = {}", num(chosen.frequency)))
            .snap(0.25),
        Handle::new("rate", 0, dvec2(rate, 0.0)).label(format!("s = {}", num(rate))).snap(0.5).square(),
    ]);
    canvas
}
