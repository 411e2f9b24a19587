//! The pseudocode and sentences of `ambient-occlusion`.

use super::params::{Algorithm, Mistake};
use super::{AmbientOcclusion, Event, Params, Sample, Verdict, short, two};
use crate::topics::prelude::*;

pub fn code(params: &Params) -> Vec<&'static str> {
    let range = |line| if params.mistake == Mistake::NoRangeLimit { "  if nothing is known of q:" } else { line };
    let body = match params.algorithm {
        Algorithm::Rays => {
            vec!["  d = a cosine-weighted way round n", "  if the ray (p, d) hits within r: a = 0", "  else a = 1"]
        }
        Algorithm::Sphere => vec![
            "  q = a point within r of p",
            range("  if stored(q) < depth(p) − r, or unknown:"),
            "    a = 2 if (q − p)·n > 0, else 0",
            "  else if stored(q) < depth(q): a = 0",
            "  else a = 2",
        ],
        Algorithm::Alchemy => vec![
            "  v = (q − p) / r, for q seen near p",
            range("  if v·v > 1, or there is no q:"),
            "    a = 1",
            "  else if v·n > β: a = 1 − 2σ(v·n−β)/(v·v+ε)",
            "  else a = 1",
        ],
    };
    [vec!["p, n = what the pixel sees", "for each sample"], body, vec!["A = the mean of a"]].concat()
}

/// What a sample found, without what follows from it.
pub fn facts(run: &AmbientOcclusion, sample: &Sample) -> String {
    let depth = |at| two(run.scene.screen().depth(at));
    match (run.params.algorithm, sample.found) {
        (Algorithm::Rays, Some(hit)) => format!("The ray meets a surface after {}", two(hit.distance(run.point.p))),
        (Algorithm::Rays, None) => format!("The ray meets nothing within {}", num(run.params.radius)),
        (_, None) if !run.scene.screen().shows(sample.at) => "The sample falls outside the picture".into(),
        (_, None) => "The sample's pixel holds only the backdrop".into(),
        (Algorithm::Sphere, Some(found)) => {
            let side = if (sample.at - run.point.p).dot(run.point.n) > 0.0 { "above" } else { "below" };
            format!("A sample {side} p's plane has depth {}, and its pixel stores {}", depth(sample.at), depth(found))
        }
        (Algorithm::Alchemy, Some(found)) => {
            let [height, square] = run.products(found).map(two);
            format!("The surface found has v·n = {height} and v·v = {square}")
        }
    }
}

pub fn narrate(run: &AmbientOcclusion, step: usize) -> Step {
    let (params, last) = (&run.params, code(&run.params).len());
    match run.trace.events()[step - 1] {
        Event::Start => {
            let [p, n] = [run.point.p, run.point.n].map(|v| DVec3::from(v.to_array().map(short)));
            let (at, normal, r) = (vector(p), vector(n), num(params.radius));
            let note = format!("At p = {at} the normal is {normal}. How much of its sky is open, out to r = {r}?");
            Step::new("Point", 1, note).var("p", p).var("n", n).var("r", params.radius)
        }
        Event::Sample(sample) => {
            let (line, reason) = match (params.algorithm, sample.verdict) {
                (Algorithm::Rays, Verdict::Blocked) => (4, "that part of the sky is blocked"),
                (Algorithm::Rays, _) => (5, "that part of the sky is open"),
                (Algorithm::Sphere, Verdict::OutOfRange) => (5, "that is out of range, so the plane decides"),
                (Algorithm::Sphere, Verdict::Blocked) => (6, "it is buried"),
                (Algorithm::Sphere, Verdict::Open) => (7, "it is in the open"),
                (Algorithm::Alchemy, Verdict::OutOfRange) => (5, "there is nothing in range"),
                (Algorithm::Alchemy, Verdict::Blocked) => (6, "it rises above p's plane, and blocks some sky"),
                (Algorithm::Alchemy, Verdict::Open) => (7, "it is too low to block the sky"),
            };
            let note = format!("{}: {reason}, and a = {}.", facts(run, &sample), two(sample.value));
            let sum: f32 = run.taken(step).iter().map(|sample| sample.value).sum();
            let step = Step::new("Samples", line, note).also([2, 3]).also((line == 5 && last == 8).then_some(4));
            step.var("a", short(sample.value)).var("sum", short(sum))
        }
        Event::Mean => {
            let (all, blocked) = (count(run.samples.len(), "sample"), run.count(Verdict::Blocked));
            let (a, truth) = (two(run.estimate), two(run.truth));
            let note = format!("With {blocked} of {all} blocked, A = {a}. Tracing 1,024 rays gives {truth}.");
            Step::new("Mean", last, note).var("A", short(run.estimate)).var("truth", short(run.truth))
        }
    }
}
