//! The pseudocode and the sentences of `compositing`.

use super::{Compositing, Layers, Mistake, NAMES, Operator, Order, Stack};
use crate::algo::compositing::{Blend, Event, Factor, Form, unpremultiply};
use crate::topics::prelude::*;

const CHANNELS: [&str; 3] = ["red", "green", "blue"];

/// The lines that make layer A.
pub fn preparing(stack: &Stack) -> Vec<&'static str> {
    match stack.params.layers {
        Layers::CutOut if stack.params.mistake == Mistake::FilterStraight => vec!["A = premultiply(filter(texels))"],
        Layers::CutOut => vec!["A = filter(premultiply(texels))"],
        Layers::BlueScreen => vec![
            "shot = subject over screen",
            "α = 1 − excess(shot) / excess(screen)",
            "A = (shot − (1 − α)·screen, α)",
        ],
        _ => Vec::new(),
    }
}

pub fn flattening(stack: &Stack) -> Vec<&'static str> {
    let start = match stack.params.order {
        Order::BackToFront => ["out = the bottom layer", "for each layer a above, with b = out"],
        Order::FrontToBack => ["out = the top layer", "for each layer b below, with a = out"],
    };
    let rule = stack.params.rule();
    let fa = ["    Fa = 0", "    Fa = 1", "    Fa = αb", "    Fa = 1 − αb"][rule.0 as usize];
    let fb = ["    Fb = 0", "    Fb = 1", "    Fb = αa", "    Fb = 1 − αa"][rule.1 as usize];
    let [mix, end] = match stack.form {
        Form::Premultiplied => ["    c = Fa·ca + Fb·cb", "return (c / α, α)"],
        Form::Straight => ["    C = (Fa·αa·Ca + Fb·αb·Cb) / α", "return (C, α)"],
    };
    let alpha = match stack.params.operator {
        Operator::Plus => "    α = min(Fa·αa + Fb·αb, 1)",
        _ => "    α = Fa·αa + Fb·αb",
    };
    vec![start[0], start[1], fa, fb, alpha, mix, end]
}

/// A value from 0 to 1, to three decimals at most.
pub fn short(value: f64) -> String {
    num((1000.0 * value).round() / 1000.0)
}

pub fn rgb(color: DVec4) -> String {
    format!("({}, {}, {})", short(color.x), short(color.y), short(color.z))
}

pub fn narrate(run: &Compositing, step: usize) -> Step {
    let (stack, first) = (&run.stack, preparing(&run.stack).len() + 1);
    let color = if stack.form == Form::Straight { "C" } else { "c" };
    match run.trace.events()[step - 1] {
        Event::Filter { alphas, out } => {
            let (listed, seen) = (alphas.to_array().map(|a| short((100.0 * a).round() / 100.0)), unpremultiply(out));
            let why = match stack.params.mistake {
                _ if out.w == 0.0 => "The cut-out covers none of this pixel".to_owned(),
                _ if alphas.min_element() == 1.0 => format!("All are opaque, so they simply average to {}", rgb(seen)),
                Mistake::FilterStraight => format!("Each counts in full, seen or not, which gives {}", rgb(seen)),
                _ => format!("Each counts only as much as it covers, which gives {}", rgb(seen)),
            };
            Step::new("Filter", 1, format!("The four texels have α = {}. {why}.", listed.join(", ")))
                .var("c", out.truncate())
                .var("α", out.w)
        }
        Event::Film { shot, .. } => {
            let note =
                format!("The camera records {}: subject and screen are mixed, and there is no alpha.", rgb(shot));
            Step::new("Matte", 1, note).var("shot", shot.truncate()).var("screen", stack.screen.color)
        }
        Event::Matte { excess, alpha } => {
            let ([key, other], full) =
                (stack.screen.channels.map(|i| CHANNELS[i]), stack.screen.excess(stack.screen.color));
            let times = if stack.screen.balance == 1.0 { String::new() } else { short(stack.screen.balance) + " × " };
            let why = match alpha {
                _ if !stack.screen.is_usable() => "which tells nothing".to_owned(),
                1.0 => "so none of the screen shows".to_owned(),
                _ => format!("so {} of the pixel is taken for screen", short(1.0 - alpha)),
            };
            let (here, there) = (short(excess), short(full));
            let note = format!(
                "Here {key} − {times}{other} is {here}, and on the bare screen {there}, {why}: α = {}.",
                short(alpha)
            );
            Step::new("Matte", 2, note).var("excess(shot)", excess).var("excess(screen)", full).var("α", alpha)
        }
        Event::Unmix { out } => {
            let (showing, left) = (short(1.0 - out.w), rgb(out));
            let note =
                format!("Taking away {showing} of the screen's light leaves {left}: layer A, already premultiplied.");
            Step::new("Matte", 3, note).var("c", out.truncate()).var("α", out.w)
        }
        Event::Start { layer, out } => {
            let (name, alpha) = (NAMES[stack.layer_in(layer)], short(out.w));
            let how = match stack.form {
                _ if out.w == 0.0 => "so its colour does not matter".to_owned(),
                _ if stack.params.mistake == Mistake::AlphaTwice => {
                    format!("but one α too many dims it to {}", rgb(out))
                }
                Form::Premultiplied => format!("so it is stored as {alpha} times its colour: {}", rgb(out)),
                Form::Straight => format!("and its colour {} is stored as it is", rgb(out)),
            };
            Step::new("Blend", first, format!("Start with {name}. It covers {alpha} of the pixel, {how}."))
                .var(color, out.truncate())
                .var("α", out.w)
        }
        Event::Blend { layer, blend } => Step::new("Blend", first + 5, blended(run, layer, blend))
            .also(first + 1..first + 5)
            .var("Fa", blend.fa)
            .var("Fb", blend.fb)
            .var("α", blend.out.w)
            .var(color, blend.out.truncate()),
        Event::Done { out } => {
            Step::new("Result", first + 6, summary(run, out)).var("colour", out.truncate()).var("α", out.w)
        }
    }
}

fn blended(run: &Compositing, place: usize, Blend { a, b, fa, fb, out }: Blend) -> String {
    let (params, [upper, lower]) = (&run.stack.params, run.operands(place));
    let kept = match (params.rule().0, params.rule().1) {
        (Factor::All, Factor::Outside) => format!("{upper} leaves {} of the pixel open for {lower}", short(fb)),
        _ => format!("“{}” keeps {} of {upper} and {} of {lower}", params.operator, short(fa), short(fb)),
    };
    let held = if fa * a.w + fb * b.w > 1.0 + 1e-9 { ", held to" } else { " =" };
    let [fa, a, fb, b, alpha] = [fa, a.w, fb, b.w, out.w].map(short);
    format!("{kept}, so α = {fa} × {a} + {fb} × {b}{held} {alpha}.")
}

fn summary(run: &Compositing, out: DVec4) -> String {
    let (whole, pixel, alpha) = (run.expression(run.last_place()), point(run.probe), short(out.w));
    let (params, top) = (&run.stack.params, run.layers_at(run.probe).next().unwrap_or_default());
    match (params.mistake, run.true_alpha()) {
        (Mistake::WrongOrder, _) => {
            format!("The stack is upside down: this is {whole}, and pixel {pixel} is {}.", rgb(out))
        }
        (Mistake::AlphaTwice, _) => {
            format!(
                "Each layer gives only α² of its light but still hides α of the next, so pixel {pixel} is {}.",
                rgb(out)
            )
        }
        (Mistake::FilterStraight, _) if params.layers == Layers::CutOut => {
            format!("The colour of clear texels leaks into every soft edge: at pixel {pixel}, A is {}.", rgb(top))
        }
        (_, Some(truth)) if truth - top.w > 0.05 && top.w > 0.0 => {
            let (key, pulled) = (CHANNELS[run.stack.screen.channels[0]], short(top.w));
            format!(
                "The {key} in pixel {pixel} is taken for the screen's: the matte says α = {pulled}, where the image has {}.",
                short(truth)
            )
        }
        (_, Some(_)) => {
            format!(
                "From its colour alone, the subject covers {} of pixel {pixel}; {whole} is {}.",
                short(top.w),
                rgb(out)
            )
        }
        _ if out.w == 0.0 => format!("{whole} leaves nothing of pixel {pixel}, and what covers nothing has no colour."),
        _ if params.layers == Layers::CutOut => {
            format!(
                "Weighted by alpha, clear texels add no colour: A covers {} of pixel {pixel} with {}.",
                short(top.w),
                rgb(top)
            )
        }
        _ => format!("{whole} covers {alpha} of pixel {pixel}, and the mean colour of that part is {}.", rgb(out)),
    }
}
