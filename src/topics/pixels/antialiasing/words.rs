//! The pseudocode and the sentences of `antialiasing`.

use super::{Algorithm, Antialiasing, Event, Filter, Mistake, Params, Pattern, Sample};
use crate::topics::prelude::*;

pub fn code(params: &Params) -> Vec<&'static str> {
    let unless = |mistake, wrong, right| if params.mistake == mistake { wrong } else { right };
    vec![
        "place the samples; sum = total = 0",
        "for each sample p under the filter",
        unless(Mistake::CenterFirst, "  if p and its pixel's centre are inside", "  if p is inside the triangle"),
        match params.algorithm {
            Algorithm::Supersampling => "    c = shade(p)",
            Algorithm::Multisampling => "    c = shade(centre), once for each pixel",
        },
        "  else c = 0",
        if params.filter == Filter::Box { "  w = 1" } else { "  w = (1 − |dx|)·(1 − |dy|)" },
        unless(Mistake::AverageEncoded, "  sum += w·encode(c); total += w", "  sum += w·c; total += w"),
        match params.mistake {
            Mistake::AverageEncoded => "pixel = sum / total",
            Mistake::DivideByCount => "pixel = encode(sum / number of samples)",
            _ => "pixel = encode(sum / total)",
        },
        "do the same for every other pixel",
    ]
}

pub fn narrate(run: &Antialiasing, step: usize) -> Step {
    match run.trace.events()[step - 1] {
        Event::Place => Step::new("Place", 1, placing(run)).var("samples", run.samples.len()),
        Event::Take { sample, sum, total } => {
            Step::new("Sample", if sample.inside { 4 } else { 5 }, taking(run, step - 1, sample))
                .also([2, 3, 6, 7])
                .var("p", sample.at)
                .var("c", sample.light)
                .var("w", sample.weight)
                .var("sum", sum)
                .var("total", total)
        }
        Event::Resolve { sum, divisor } => {
            let (value, mean) = (run.probed.value, format!("{} / {} = {}", num(sum), num(divisor), num(sum / divisor)));
            let note = match run.params.mistake {
                Mistake::AverageEncoded => format!(
                    "The encoded values average {mean}, stored as {value}, which a screen shows as {} of full light.",
                    num(color::decode(sum / divisor))
                ),
                Mistake::DivideByCount => format!("Dividing by the number of samples gives {mean}, stored as {value}."),
                _ => {
                    format!("The average light is {mean}. Only now is it encoded as sRGB, which gives {value} of 255.")
                }
            };
            Step::new("Resolve", 8, note).var("sum", sum).var("divisor", divisor).var("pixel", u32::from(value))
        }
        Event::Done => Step::new("Done", 9, closing(run)).var("coverage", run.probed.coverage).var("exact", run.exact),
    }
}

fn placing(run: &Antialiasing) -> String {
    let (k, pixel) = (run.params.samples_per_side, point(run.params.probe));
    let how = match run.params.pattern {
        _ if run.params.filter == Filter::Tent => {
            format!("and its tent reaches half way across each neighbour, so {} count in all", run.samples.len())
        }
        _ if k == 1 => "so it can only be all in or all out".to_owned(),
        Pattern::Grid => format!("in rows and columns, which leaves them only {k} different heights"),
        Pattern::RotatedGrid => "on a turned grid, so that no two share a row or a column".to_owned(),
        Pattern::Random => "each placed with no regard to the rest, so they clump and leave holes".to_owned(),
        Pattern::Jittered => format!("one at random in each of {k} × {k} cells, so that no cell is missed"),
        Pattern::PoissonDisc => "at random but never close together, so that they cannot clump".to_owned(),
    };
    format!("Pixel {pixel} has {}, {how}.", count(k * k, "sample"))
}

fn taking(run: &Antialiasing, number: usize, sample: Sample) -> String {
    let e = (0..3).map(|i| run.shape.edge_function(i, sample.at)).fold(f64::INFINITY, f64::min);
    let light = num(sample.light);
    let name = format!("Sample {number} at {}", point(sample.at));
    if !sample.inside && run.shape.covers(sample.at) {
        return format!("{name} is inside, but it is lost: its pixel was skipped, since the centre is outside.");
    }
    let side = if sample.inside { "inside" } else { "outside" };
    let reason = if e == 0.0 { "by the top-left rule".to_owned() } else { format!("(least edge function {})", num(e)) };
    let outcome = match (sample.inside, run.params.algorithm, sample.shaded_at) {
        (false, ..) => "it sees the black background".to_owned(),
        (_, Algorithm::Supersampling, _) => format!("the shader runs there and gives {light}"),
        (_, _, Some(_)) => format!("the shader runs, at the centre, and gives {light}"),
        (_, _, None) => format!("it reuses its pixel's shade, {light}"),
    };
    if run.params.filter == Filter::Tent {
        let (offset, weight) = ((sample.at - run.params.center()).abs(), num(sample.weight));
        let (dx, dy) = (num(offset.x), num(offset.y));
        return format!("{name} is {side}, and sees {light}. By its offset it weighs (1 − {dx})(1 − {dy}) = {weight}.");
    }
    format!("{name} is {side} {reason}, so {outcome}.")
}

fn closing(run: &Antialiasing) -> String {
    let (params, [_, multi, all]) = (&run.params, &run.renderings);
    let (pixel, coverage, exact) = (point(params.probe), num(run.probed.coverage), tidy(run.exact));
    let value = run.probed.value;
    match (params.mistake, params.filter) {
        (Mistake::AverageEncoded, _) => format!(
            "Averaging encoded values darkens every mixed pixel: {pixel} is {coverage} covered, and gives {} of full light.",
            num(color::decode(f64::from(value) / 255.0))
        ),
        (Mistake::CenterFirst, _) => {
            "Every pixel whose centre is outside has lost its samples, however much of it is covered.".to_owned()
        }
        (Mistake::DivideByCount, Filter::Tent) => {
            "The tent's weights average about a quarter, so dividing by their number dims the whole picture.".to_owned()
        }
        _ if params.algorithm == Algorithm::Multisampling => format!(
            "Multisampling takes {}, against {}. It smooths the outline, but not what the shader draws.",
            count(multi.shader_runs, "shader run"),
            all.shader_runs
        ),
        (_, Filter::Box) if run.samples.len() == 1 => {
            format!("One sample can only say all or nothing: {pixel} gets {coverage}, where the exact area is {exact}.")
        }
        (_, Filter::Box) => format!(
            "Each pixel is the average of {}. In {pixel} they find a coverage of {coverage}; the exact area is {exact}.",
            count(run.samples.len(), "sample")
        ),
        (_, Filter::Tent) => format!(
            "Near samples count most. In {pixel} the weighted coverage is {coverage}; the exact integral is {exact}."
        ),
    }
}
