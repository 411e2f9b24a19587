//! The pseudocode, and a sentence for each step.

use super::{Event, LSystems, Mistake, Symbol, rounded};
use crate::topics::prelude::*;

pub fn code(mistake: Mistake) -> Vec<&'static str> {
    let unless = |made, right, wrong| if mistake == made { wrong } else { right };
    vec![
        "string = axiom",
        "for each generation",
        unless(Mistake::InPlace, "  replace all symbols at once, by the rules", "  apply each rule in turn, in place"),
        "for each symbol of the string",
        "  F G f: go forward; F and G draw",
        "  + - & ^ / \\ |: turn",
        "  [: push position and heading",
        unless(Mistake::ForgetHeading, "  ]: pop position and heading", "  ]: pop the position only"),
        "  any other: stay; @ leaves a flower",
    ]
}

/// At most so many symbols of a string.
pub fn written(string: &[Symbol], most: usize) -> String {
    let text: String = string.iter().take(most).map(Symbol::to_string).collect();
    if string.len() > most { text + "…" } else { text }
}

pub fn narrate(run: &LSystems, step: usize) -> Step {
    let symbols = |n: usize| count(run.strings[n].len(), "symbol");
    match run.trace.events()[step - 1] {
        Event::Generation(n) => {
            let start = written(&run.strings[n], 16);
            let step = if n == 0 {
                Step::new("Rewrite", 1, format!("Start from the axiom, “{start}”, which has {}.", symbols(0)))
            } else {
                let how = if run.params.mistake == Mistake::InPlace { "rule after rule" } else { "all at once" };
                let note = format!("Rewriting {} {how} gives {}: “{start}”.", symbols(n - 1), symbols(n));
                Step::new("Rewrite", 3, note).also([2])
            };
            step.var("generation", n).var("symbols", run.strings[n].len())
        }
        Event::Obey { index, turtle, depth } => {
            let (symbol, from) = (run.string()[index], run.written(run.states[index].at));
            let (at, heading) = (run.written(turtle.at), run.written(turtle.heading()));
            let turn = |way| (6, format!("{way} by {}°, and face {heading}", num(symbol.amount(run.params.angle))));
            let (line, order) = match symbol.letter {
                'F' | 'G' => (5, format!("draw from {from} to {at}")),
                'f' => (5, format!("go from {from} to {at} without drawing")),
                '+' => turn("turn left"),
                '-' => turn("turn right"),
                '&' => turn("pitch down"),
                '^' => turn("pitch up"),
                '/' => turn("roll right"),
                '\\' => turn("roll left"),
                '|' => (6, format!("turn round, and face {heading}")),
                '[' => (7, format!("save {at} and the heading {heading}, at level {depth} of the stack")),
                ']' => (8, format!("the branch ends, so jump back to {at}, facing {heading}")),
                '@' => (9, format!("leave a flower at {at}")),
                _ => (9, format!("it only matters to the rules, so the turtle stays at {at}")),
            };
            Step::new("Draw", line, format!("Symbol {} is “{symbol}”: {order}.", index + 1))
                .also([4])
                .var("symbol", symbol.to_string())
                .var("position", rounded(turtle.at))
                .var("heading", rounded(turtle.heading()))
                .var("stack", depth)
        }
        Event::Finish => {
            let n = run.strings.len() - 1;
            let stack = match run.depth() {
                0 => "and needed no stack".to_owned(),
                depth => format!("with at most {} on its stack", count(depth, "state")),
            };
            let note = format!(
                "After {} the string has {}. The turtle drew {}, {stack}.",
                count(n, "generation"),
                symbols(n),
                count(run.segments(), "line"),
            );
            Step::new("Done", 4, note).var("symbols", run.string().len()).var("lines", run.segments())
        }
    }
}
