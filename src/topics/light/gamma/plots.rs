//! The transfer curves, and the jumps between codes.

use super::{Chain, Curve, Gamma, VISIBLE, words::percent};
use crate::topics::prelude::*;

const ENCODE: Role = Role::Series(0);
const SCREEN: Role = Role::Series(2);
const BOTH: Role = Role::Series(1);

/// Its points crowd towards black, where the curves bend most.
fn graph(f: impl Fn(f64) -> f64, role: Role) -> Mark {
    Mark::path((0..=400).map(|i| (f64::from(i) / 400.0).powi(2)).map(|x| dvec2(x, f(x))), role)
}

pub fn curves(run: &Gamma, step: usize) -> Canvas {
    let (chain, journey) = (&run.chain, run.journey);
    let mut canvas = Canvas::new("curves", "Curves", Axes::Plot, Rect::new(0.0, 0.0, 1.0, 1.0).grown(0.03));
    canvas.legend = vec![(ENCODE, "encode".into()), (SCREEN, "screen".into()), (BOTH, "both".into())];
    canvas.add(Mark::line(DVec2::ZERO, DVec2::ONE, Role::Guide).dashed());
    canvas.add(graph(|light| chain.send(light, &mut Silent).emitted, BOTH));
    canvas.add(graph(|light| (chain.encoder)(chain.curve, light), ENCODE).width(2.5));
    canvas.add(graph(|signal| chain.screen.decode(chain.adjust(signal)), SCREEN).width(2.5));

    // The diagonal turns the encoder's output into the screen's input.
    let stored = f64::from(journey.code) / f64::from(chain.top);
    let (encoded, emitted) = (dvec2(journey.light, journey.signal), dvec2(stored, journey.emitted));
    let legs = [
        (2, dvec2(journey.light, 0.0), encoded),
        (3, encoded, DVec2::splat(stored)),
        (5, DVec2::splat(stored), emitted),
        (6, emitted, dvec2(0.0, journey.emitted)),
    ];
    for (when, from, to) in legs.into_iter().filter(|(when, from, to)| *when <= step && from.distance(*to) > 0.01) {
        let role = if when == step { Role::Current } else { Role::Ink };
        canvas.add(Mark::line(from, to, role).width(1.5).arrow().links_to(when));
    }
    if step >= 2 {
        let text = if step == 2 { num(journey.signal) } else { format!("code {}", journey.code) };
        canvas.marks.extend([Mark::dot(encoded, ENCODE), Mark::label(encoded, text, ENCODE)]);
    }
    if step >= 5 {
        let text = format!("emits {}", num(journey.emitted));
        canvas.marks.extend([Mark::dot(emitted, SCREEN), Mark::label(emitted, text, SCREEN)]);
    }
    let handle = Handle::new("intensity", 0, dvec2(journey.light, 0.0)).square().snap(0.005);
    canvas.handles.push(handle.label(format!("light {}", num(journey.light))));
    canvas
}

pub fn weber(run: &Gamma, step: usize) -> Canvas {
    let chain = &run.chain;
    let bounds = Rect::new(-3.05, -2.7, 0.1, 1.0);
    let mut canvas = Canvas::new("weber", "ΔL / L against L", Axes::LogLog, bounds);
    canvas.legend = vec![(ENCODE, "these codes".into()), (Role::Guide, "linear".into())];
    // Clipped codes do not differ. The logarithm of that is not finite, so the path breaks there.
    let at = |chain: &Chain, code| dvec2(chain.seen(code).log10(), chain.jump(code).log10());
    let linear = Chain { screen: Curve::Power(1.0), contrast: 1.0, brightness: 0.0, ..*chain };
    let limit = VISIBLE.log10();
    canvas.add(Mark::rect(Rect::new(bounds.min.x, limit, bounds.max.x, bounds.max.y), Role::Error).shaded(0.07));
    let note = format!("over {}: bands show", percent(VISIBLE));
    canvas.add(Mark::text(dvec2(0.0, 0.85), note, Role::Error).anchored(1.0, 1.0).size(12.0));
    canvas.add(Mark::path((0..chain.top).map(|code| at(&linear, code)), Role::Guide).dashed());
    canvas.add(Mark::path((0..chain.top).map(|code| at(chain, code)), ENCODE).width(2.5));
    let here = at(chain, run.lower_code());
    if step == run.trace.len() && bounds.contains(here) {
        let text = percent(chain.jump(run.lower_code()));
        canvas.marks.extend([Mark::dot(here, Role::Current), Mark::label(here, text, Role::Current)]);
    }
    canvas
}
