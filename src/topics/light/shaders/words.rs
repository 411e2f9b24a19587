//! The sentences, and values as they are written.

use super::{Event, Reading, Scene, Shaders, Stage, Stop};
use crate::algo::glsl::{Act, Base, MOST_STATEMENTS};
use crate::topics::prelude::*;
use crate::trace::{Var, listed};

pub const CODE: [&str; 8] = [
    "for each vertex",
    "  fetch its attributes",
    "  run the vertex shader",
    "clip, divide and rasterize the triangles",
    "for each pixel that one covers",
    "  mix its three corners' outputs",
    "  run the fragment shader",
    "  store the colour, unless discarded",
];

pub fn stage(event: &Event) -> Stage {
    match event {
        Event::Began(stage, _) | Event::Ran(stage, ..) | Event::Ended(stage, _) | Event::Stopped(stage, _) => *stage,
        Event::Discarded | Event::Missed => Stage::Fragment,
    }
}

pub fn named(stage: Stage) -> &'static str {
    ["vertex", "fragment"][stage as usize]
}

fn var(reading: &Reading) -> Var {
    let one = |&number: &f32| match reading.ty.base() {
        _ if !number.is_finite() => Var::Text(num(number)),
        Some(Base::Bool) => Var::Bool(number != 0.0),
        Some(Base::Int) => Var::Whole(number as i64),
        // By way of its digits, so that 0.1 does not become 0.10000000149.
        _ => Var::Number(number.to_string().parse().unwrap_or_default()),
    };
    match &reading.numbers[..] {
        [only] => one(only),
        several => Var::List(several.iter().map(one).collect()),
    }
}

pub fn vars(readings: &[&Reading]) -> Vars {
    readings.iter().fold(Vars::default(), |vars, reading| vars.with(&reading.name, var(reading)))
}

pub fn written(reading: &Reading) -> String {
    match reading.numbers.len() {
        0 => String::new(),
        1..=4 => var(reading).to_string(),
        _ => format!("{}({}, {}, …)", reading.ty, num(reading.numbers[0]), num(reading.numbers[1])),
    }
}

/// As [`written`], with two decimals in a vector.
pub fn brief(reading: &Reading) -> String {
    let scale = |n: &f32| if reading.numbers.len() > 1 { (100.0 * n).round() / 100.0 } else { *n };
    written(&Reading { numbers: reading.numbers.iter().map(scale).collect(), ..reading.clone() })
}

fn said(readings: &[Reading]) -> String {
    let some = readings.iter().take(3).map(|reading| format!("{} = {}", reading.name, brief(reading)));
    if readings.is_empty() { "nothing".into() } else { listed(some.chain((readings.len() > 3).then(|| "more".into()))) }
}

fn statement(act: Act, reading: &Reading) -> String {
    let (line, value, holds) = (reading.line, written(reading), reading.numbers == [1.0]);
    match act {
        Act::Set => format!("Line {line} sets {} to {value}.", reading.name),
        Act::Branch if holds => format!("The condition on line {line} is true, so its branch is taken."),
        Act::Branch => format!("The condition on line {line} is false, so its branch is passed over."),
        Act::Loop if holds => format!("The condition on line {line} is true, so the loop goes round."),
        Act::Loop => format!("The condition on line {line} is false, so the loop ends."),
        Act::Return if value.is_empty() => format!("Line {line} leaves the function."),
        Act::Return => format!("Line {line} returns {value}."),
        Act::Break => format!("Line {line} leaves the loop."),
        Act::Continue => format!("Line {line} skips to the loop's next turn."),
        Act::Discard => format!("Line {line} discards the fragment."),
    }
}

pub fn narrate(run: &Shaders, step: usize) -> Step {
    let (event, pixel) = (&run.trace.events()[step - 1], point(run.scene.params.pixel()));
    let running = if stage(event) == Stage::Vertex { 3 } else { 7 };
    let (line, also, note): (_, &[usize], _) = match event {
        Event::Began(Stage::Vertex, inputs) => {
            let all = run.scene.model.mesh.positions.len();
            (2, &[1], format!("Vertex {}, one of {all}, comes in with {}.", run.vertex, said(inputs)))
        }
        Event::Began(_, inputs) => {
            let weights = vector(run.hit.map_or(DVec3::ZERO, |hit| hit.weights.as_dvec3()));
            (6, &[4, 5], format!("At pixel {pixel} the three corners weigh {weights}, which gives {}.", said(inputs)))
        }
        Event::Ran(_, act, reading) => (running, &[], statement(*act, reading)),
        Event::Ended(Stage::Vertex, outputs) => (3, &[], format!("The vertex goes on with {}.", said(outputs))),
        Event::Ended(_, outputs) => {
            let runs = count(run.shaded, "time");
            (
                8,
                &[],
                format!("Pixel {pixel} gets {}; for the whole picture, the fragment shader ran {runs}.", said(outputs)),
            )
        }
        Event::Discarded => {
            (8, &[], format!("The nearest fragment at {pixel} is discarded, so what lies behind it shows."))
        }
        Event::Stopped(_, line) => {
            (running, &[], format!("The shader is still running on line {line}, and is stopped."))
        }
        Event::Missed => {
            (4, &[], format!("No triangle covers pixel {pixel}, so the fragment shader does not run there."))
        }
    };
    let mut known = run.latest(stage(event), step);
    known.retain(|reading| reading.numbers.len() <= 16);
    let title = ["Vertex shader", "Fragment shader"][stage(event) as usize];
    Step {
        vars: vars(&known[known.len().saturating_sub(8)..]),
        ..Step::new(title, line, note).also(also.iter().copied())
    }
}

pub fn warnings(scene: &Scene, stop: Option<Stop>, statements: usize) -> Vec<String> {
    let mut all: Vec<_> = scene.params.camera().oddity().map(str::to_owned).into_iter().collect();
    if let Some(Stop { stage, line }) = stop {
        let shown = ["Nothing is drawn", "Its pixels are magenta"][stage as usize];
        let stage = named(stage);
        all.push(format!(
            "The {stage} shader ran too long, and was stopped on line {line}: does that loop end? {shown}."
        ));
    } else if statements > MOST_STATEMENTS {
        all.push(format!("A shader took {statements} statements here. The steps show the first {MOST_STATEMENTS}."));
    }
    // Not refused, so that a name can be changed in one shader and then in the other.
    let unfed =
        scene.programs[1].inputs.iter().find(|port| !port.name.starts_with("gl_") && scene.source_of(port).is_none());
    all.extend(unfed.map(|port| {
        format!(
            "The vertex shader has no `out {} {}`, so line {} of the fragment shader gets 0.",
            port.ty, port.name, port.line
        )
    }));
    all
}
