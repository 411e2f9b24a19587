//! The pseudocode and the sentences of `hierarchy`.

use glam::DMat3;

use super::{Action, Event, Hierarchy, Mistake};
use crate::topics::prelude::*;
use crate::trace::tidy_point;

pub fn code(mistake: Mistake) -> Vec<&'static str> {
    vec![
        "visit(part):",
        "    push a copy of top",
        match mistake {
            Mistake::RotateFirst => "    top = top · rotate · translate",
            Mistake::WrongSide => "    top = translate · rotate · top",
            Mistake::None | Mistake::MissingPop => "    top = top · translate · rotate",
        },
        "    draw the part with top",
        "    for each child: visit(child)",
        if mistake == Mistake::MissingPop { "    // the pop is missing" } else { "    pop" },
        "visit each root, from top = identity",
    ]
}

/// "part 3's frame"
pub fn whose(frame: Option<usize>) -> String {
    frame.map_or("the world's frame".to_owned(), |part| format!("part {}'s frame", part + 1))
}

/// Which way a frame's x axis points, in degrees.
pub fn heading(frame: DMat3) -> String {
    format!("{}°", tidy(frame.x_axis.truncate().to_angle().to_degrees()))
}

pub fn narrate(run: &Hierarchy, step: usize) -> Step {
    let Event::Visit { action, part, top, depth } = run.trace.events()[step - 1] else {
        return Step::new("Done", 7, summary(run)).var("depth", run.stack(step).len());
    };
    let (n, given, mistake) = (part + 1, run.parts[part], run.params.mistake);
    let (stack, origin) = (run.stack(step), top.z_axis.truncate());
    let (on_top, at, angle) = (whose(stack[depth - 1]), tidy_point(origin), num(given.angle));
    let (line, note) = match action {
        Action::Push if stack[depth - 1] != given.parent => {
            (2, format!("Part {n} needs {}, but what is on top, and is copied, is {on_top}.", whose(given.parent)))
        }
        Action::Push => (
            2,
            format!(
                "Part {n} is about to change the top, so push a copy: {on_top} stays safe beneath, in a stack of {depth}."
            ),
        ),
        Action::Transform => (
            3,
            match (mistake, given.parent) {
                (Mistake::RotateFirst, _) => {
                    format!(
                        "The frame turns {angle}° before it moves, so it sets off the wrong way: part {n}'s joint lands at {at}."
                    )
                }
                (Mistake::WrongSide, Some(_)) => {
                    format!(
                        "On the left, the turn of {angle}° is about the world's origin, not the joint: part {n} lands at {at}."
                    )
                }
                (_, None) => format!("Go to the base and turn {angle}°: the top now takes part {n}'s origin to {at}."),
                (_, Some(_)) => {
                    format!(
                        "Go {} along the x axis of the frame on top, to {at}, and turn {angle}°. The turns add up to {}.",
                        num(given.offset.x),
                        heading(top)
                    )
                }
            },
        ),
        Action::Draw => {
            let (length, tip) = (num(given.length), tidy_point(run.tip(part)));
            (
                4,
                format!(
                    "Part {n} knows only that it runs from (0, 0) to ({length}, 0). The top matrix puts its tip at {tip}."
                ),
            )
        }
        Action::Pop if mistake == Mistake::MissingPop => (
            6,
            format!(
                "Part {n} is finished, but nothing is popped: {on_top} stays on top, in place of {}.",
                whose(given.parent)
            ),
        ),
        Action::Pop => {
            let next = (n..run.parts.len()).find(|&i| run.parts[i].parent == given.parent);
            let why =
                next.map_or("with no inverse to compute".to_owned(), |i| format!("which part {} needs next", i + 1));
            (6, format!("Part {n} and all that it carries are drawn. A pop brings back {on_top}, {why}."))
        }
    };
    let caller = if given.parent.is_some() { 5 } else { 7 };
    let entered = [1, caller].into_iter().filter(|_| action == Action::Push);
    // Going down to a part is a stage, and so is each climb back.
    let stage = if action == Action::Pop { "Back up".to_owned() } else { format!("Part {n}") };
    Step::new(stage, line, note)
        .also(entered)
        .var("part", n)
        .var("depth", depth)
        .var("origin", at)
        .var("heading", heading(top))
}

fn summary(run: &Hierarchy) -> String {
    let (parts, left) = (count(run.parts.len(), "part"), run.stack(run.trace.len()).len());
    let astray = run.frames.iter().zip(&run.right).filter(|(frame, right)| !frame.abs_diff_eq(**right, 1e-9)).count();
    match run.params.mistake {
        _ if run.parts.is_empty() => "There are no parts, so the stack holds only the identity.".to_owned(),
        Mistake::None => {
            format!(
                "Each part sits in its parent's frame, and so follows it. For {parts}, the stack grew {} deep.",
                run.deepest().1
            )
        }
        Mistake::MissingPop => format!(
            "The stack ends with {left} matrices in place of 1, and {astray} of {parts} hung from the wrong frame."
        ),
        _ => {
            format!("Pushes and pops balance, but the product is in the wrong order: {astray} of {parts} went astray.")
        }
    }
}
