//! The pseudocode and the sentences of `gamma`.

use super::{Algorithm, Event, Gamma, Mistake, Params, VISIBLE};
use crate::topics::prelude::*;

pub fn percent(share: f64) -> String {
    format!("{}%", num((1000.0 * share).round() / 10.0))
}

pub fn code(params: &Params) -> Vec<&'static str> {
    let is_srgb = params.algorithm == Algorithm::Srgb;
    vec![
        "L = the scene's light, from 0 to 1",
        match params.mistake {
            Mistake::NoEncoding => "v = L",
            Mistake::EncodeTwice => "v = encode(encode(L))",
            Mistake::None if is_srgb => "v = srgb_encode(L)",
            Mistake::None => "v = L ^ (1 / γ)",
        },
        "code = round(v · top)",
        "d = clamp(contrast·code/top + brightness)",
        if is_srgb { "emitted = srgb_decode(d)" } else { "emitted = d ^ screen γ" },
        "seen = emitted + glare",
    ]
}

pub fn narrate(run: &Gamma, step: usize) -> Step {
    let (params, journey, top) = (&run.params, run.journey, run.chain.top);
    let [light, signal, drive, emitted, seen] =
        [journey.light, journey.signal, journey.drive, journey.emitted, journey.seen].map(num);
    let (code, is_srgb) = (journey.code, params.algorithm == Algorithm::Srgb);
    let (stage, note) = match run.trace.events()[step - 1] {
        Event::Scene => ("Scene", format!("A point of the scene sends {light} of the light of white.")),
        Event::Encode => (
            "Encode",
            match params.mistake {
                Mistake::NoEncoding => format!("The light {light} is taken for the signal, with no encoding."),
                Mistake::EncodeTwice => format!(
                    "The light {light} is encoded as {}, and that again as {signal}.",
                    num(run.chain.curve.encode(journey.light))
                ),
                Mistake::None if is_srgb => format!("The sRGB curve encodes the light {light} as the signal {signal}."),
                Mistake::None => {
                    format!("The signal is {light} to the power 1 / {}, which is {signal}.", num(params.gamma))
                }
            },
        ),
        Event::Store => {
            ("Store", format!("In {} bits the top code is {top}, and {signal} × {top} rounds to {code}.", params.bits))
        }
        Event::Adjust => (
            "Screen",
            format!(
                "With contrast {} and brightness {}, the signal {code} / {top} drives the screen at {drive}.",
                num(params.contrast),
                num(params.brightness)
            ),
        ),
        Event::Emit => {
            let how =
                if is_srgb { "by the sRGB curve".into() } else { format!("with γ = {}", num(params.screen_gamma)) };
            ("Screen", format!("The screen decodes {drive} {how} and emits {emitted}, where the scene had {light}."))
        }
        Event::See => {
            let (lower, jump) = (run.lower_code(), run.chain.jump(run.lower_code()));
            let verdict = match jump {
                0.0 => "since the screen clips both",
                jump if jump > VISIBLE => "enough to show as a band",
                _ => "too little to notice",
            };
            let note = format!(
                "Light {light} is stored as {code} and, with glare, seen as {seen}; codes {lower} and {} differ by {}, \
                 {verdict}.",
                lower + 1,
                percent(jump)
            );
            ("Eye", note)
        }
    };
    let values = [journey.light, journey.signal, f64::from(code), journey.drive, journey.emitted, journey.seen];
    let known = ["L", "v", "code", "d", "emitted", "seen"].into_iter().zip(values).take(step);
    known.fold(Step::new(stage, step, note), |step, (name, value)| step.var(name, value))
}
