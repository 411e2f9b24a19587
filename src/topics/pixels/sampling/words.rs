//! The pseudocode, the sentences and the warnings.

use std::cmp::Ordering;

use super::{Event, LOBES, Mistake, Params, Prefilter, Reconstruction, Sampling, Wave};
use crate::geometry::snap;
use crate::topics::prelude::*;

pub fn code(params: &Params) -> Vec<&'static str> {
    let prefilter = match params.mistake {
        _ if params.before(LOBES).is_none() => "// no prefilter",
        Mistake::NarrowPrefilter => "blur the signal, a small pixel wide",
        _ => "blur the signal, a sample wide",
    };
    let mut code = vec![
        "limit = s / 2",
        prefilter,
        "for each n",
        "    x[n] = signal(n / s)",
        "// likewise along the picture's x and y",
        "f now looks like |f − s·round(f / s)|",
        "for each n",
        "    y(t) += x[n] · filter(n − s·t)",
        "return y",
    ];
    if params.mistake == Mistake::BlurAfter {
        code.insert(6, "x[n] = (x[n−1] + 2·x[n] + x[n+1]) / 4");
    }
    code
}

/// Whether enough of a wave reaches the samples to matter.
fn survives(wave: &Wave) -> bool {
    wave.amplitude.abs() > 1e-9
}

pub fn warnings(params: &Params, filtered: &[Wave], aliases: &[Wave]) -> impl Iterator<Item = String> + use<> {
    let nyquist = params.rate / 2.0;
    let is_near = |wave: &Wave| survives(wave) && (0.96 * nyquist..nyquist).contains(&wave.frequency.abs());
    let warnings = [
        (
            filtered.iter().any(|wave| wave.frequency == nyquist),
            "A wave has exactly two samples to a cycle. How much of it they catch depends on its phase.",
        ),
        (
            params.filter == Reconstruction::Sinc && aliases.iter().any(is_near),
            "So near the limit, even 48 lobes of the sinc are too few, and the reconstruction swells and fades.",
        ),
        (
            params.mistake == Mistake::NarrowPrefilter && params.prefilter == Prefilter::None,
            "There is no prefilter, so this mistake changes nothing.",
        ),
    ];
    warnings.into_iter().filter(|(applies, _)| *applies).map(|(_, warning)| warning.to_owned())
}

pub fn narrate(run: &Sampling, step: usize) -> Step {
    let params = &run.params;
    let (rate, nyquist) = (params.rate, params.rate / 2.0);
    let (s, limit) = (num(rate), num(nyquist));
    let shift = usize::from(params.mistake == Mistake::BlurAfter);
    match run.event(step) {
        Event::Analyse { highest } => {
            let verdict = match highest.total_cmp(&nyquist) {
                Ordering::Less => "safely below it",
                Ordering::Equal => "exactly on it",
                Ordering::Greater => "too fast to follow",
            };
            let note = format!(
                "A cycle needs over two samples, so a rate of {s} sets a limit of {limit} Hz. The signal reaches {} Hz: {verdict}.",
                num(highest)
            );
            Step::new("Signal", 1, note).var("s", rate).var("limit", nyquist).var("highest", highest)
        }
        Event::Prefilter { wave, gain } => {
            let f = run.waves[wave].frequency;
            let verdict = match (f > nyquist, gain.abs()) {
                (true, ..1e-9) => "it is gone before it can alias",
                (true, 0.9..) => "nearly all of it is left to alias",
                (true, _) => "weaker, but what is left will alias",
                (false, 0.9995..) => "the samples can carry it, and it is kept whole",
                (false, _) => "the samples could carry it all, so this is the price of blurring",
            };
            let name = params.prefilter.to_string().to_lowercase();
            let note = format!("The {name} multiplies the {} Hz wave by {}: {verdict}.", num(f), tidy(gain));
            Step::new("Prefilter", 2, note).var("f", f).var("gain", gain)
        }
        Event::Sample(sample) => {
            let (n, t) = (sample.n, f64::from(sample.n) / rate);
            let f = run.waves[run.chosen()].frequency;
            let since = match n {
                0 => "Nothing between this sample and the next will be seen".to_owned(),
                _ => format!(
                    "Since the last, the {} Hz wave has turned through {}°",
                    num(f),
                    num((360.0 * f / rate).round())
                ),
            };
            let note = format!("Sample {n}, at t = {}, reads {}. {since}.", num(t), tidy(sample.value));
            Step::new("Sample", 4, note).also([3]).var("n", n).var("t", t).var("x[n]", sample.value)
        }
        Event::Shrink => {
            let count = run.pictures.count;
            let note = format!(
                "The picture gets {} × {} samples, about {} apart. Stripes that repeat in under {} pixels are beyond its limit.",
                count.x,
                count.y,
                num(params.spacing),
                num(2.0 * params.spacing)
            );
            Step::new("Sample", 5, note).var("samples", count.as_ivec2())
        }
        Event::Fold { wave, alias } => {
            let f = run.waves[wave].frequency;
            let (hertz, k) = (num(f), num((f / rate).round()));
            let note = match f.total_cmp(&nyquist) {
                _ if !survives(&run.filtered[wave]) => {
                    format!("{hertz} Hz would pass for {} Hz, but the prefilter has left none of it.", tidy(alias))
                }
                Ordering::Less => format!("{hertz} Hz is below {limit} Hz, so no slower wave fits its samples."),
                Ordering::Equal => {
                    format!(
                        "{hertz} Hz is on the limit: the samples meet each cycle at the same two places, and may miss its peaks."
                    )
                }
                Ordering::Greater => format!(
                    "A wave of |{hertz} − {s}·{k}| = {} Hz has the very same samples as {hertz} Hz. Nothing can now tell them apart.",
                    tidy(alias)
                ),
            };
            Step::new("Alias", 6, note).var("f", f).var("s", rate).var("alias", alias)
        }
        Event::Blur => {
            let alias = tidy(run.aliases[run.chosen()].frequency.abs());
            let note = format!(
                "Each sample is mixed with its neighbours. But the blur sees only {alias} Hz, and cannot ask whether that is real."
            );
            Step::new("Blur", 7, note)
        }
        Event::Add(sample) => {
            let why = match params.filter {
                Reconstruction::Box => "It holds that value half way to each neighbour",
                Reconstruction::Tent => "It falls to 0 at each neighbour, so two tents add up to a straight line",
                Reconstruction::Sinc => "It is 0 at all the other samples, so it only bends the curve between them",
            };
            let name = params.filter.to_string().to_lowercase();
            let note = format!("Add a {name} of height {} at sample {}. {why}.", tidy(sample.value), sample.n);
            Step::new("Reconstruct", 8 + shift, note).also([7 + shift]).var("n", sample.n).var("x[n]", sample.value)
        }
        Event::Done => {
            let note = format!("{} The curve at t is {}.", summary(run), num(snap(run.value, 0.001)));
            Step::new("Result", 9 + shift, note).var("t", params.time()).var("y(t)", run.value)
        }
    }
}

fn summary(run: &Sampling) -> String {
    let params = &run.params;
    let (nyquist, s, limit) = (params.rate / 2.0, num(params.rate), num(params.rate / 2.0));
    let too_fast = |&i: &usize| run.waves[i].frequency > nyquist && survives(&run.filtered[i]);
    if let Some(i) = (0..run.waves.len()).find(too_fast) {
        let (f, alias) = (num(run.waves[i].frequency), tidy(run.aliases[i].frequency.abs()));
        let share = num((1000.0 * run.filtered[i].amplitude / run.waves[i].amplitude).abs().round() / 10.0);
        return match params.before(LOBES) {
            _ if params.mistake == Mistake::BlurAfter => {
                format!("The blur came too late: {f} Hz had already become {alias} Hz, and a blur spares slow waves.")
            }
            Some(_) => {
                format!("The prefilter lets {share}% of the {f} Hz wave through, and that comes back as {alias} Hz.")
            }
            None => {
                format!("Sampled at {s} Hz, a wave of {f} Hz comes back as {alias} Hz; in a picture, that is moiré.")
            }
        };
    }
    match params.filter {
        _ if run.waves.iter().any(|wave| wave.frequency == nyquist) => {
            format!(
                "{limit} Hz is exactly half the rate, and that is not enough: what comes back depends on the phase."
            )
        }
        _ if params.mistake == Mistake::BlurAfter => {
            format!("Nothing was above {limit} Hz, so blurring the samples has only weakened the signal.")
        }
        Reconstruction::Box => format!(
            "Nothing aliased, but the box lets through copies above {limit} Hz: they are the edges of the stairs."
        ),
        Reconstruction::Tent => {
            format!("Nothing aliased, but the tent lets through faint copies above {limit} Hz: they are the corners.")
        }
        Reconstruction::Sinc if run.highest > nyquist => {
            format!(
                "The prefilter removed all above {limit} Hz. That detail is lost, but nothing false has taken its place."
            )
        }
        Reconstruction::Sinc => {
            format!("Nothing is above {limit} Hz, so the sinc recovers what was sampled, even between the samples.")
        }
    }
}
