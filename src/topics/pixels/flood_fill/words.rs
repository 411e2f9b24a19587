//! The pseudocode and the sentences of `flood-fill`.

use super::{Algorithm, Connectivity, Event, FloodFill, Grid, Mistake, Params, State};
use crate::topics::prelude::*;

pub fn code(algorithm: Algorithm) -> Vec<&'static str> {
    let [begin, repeat, take, add] = match algorithm {
        Algorithm::Spans => {
            return vec![
                "if start is open: push start",
                "while the stack is not empty",
                "  p = pop the newest",
                "  if p is filled: continue",
                "  go left and right from p while open",
                "  fill that span",
                "  for the row above, then the row below",
                "    for each open run that touches the span",
                "      push its leftmost touching pixel",
            ];
        }
        Algorithm::Stack => [
            "if start is open: mark and push it",
            "while the stack is not empty",
            "  p = pop the newest",
            "      mark n and push it",
        ],
        Algorithm::Queue => [
            "if start is open: mark and enqueue it",
            "while the queue is not empty",
            "  p = dequeue the oldest",
            "      mark n and enqueue it",
        ],
    };
    let each = "  for each neighbour n: east, then round";
    vec![begin, repeat, take, "  fill p", each, "    if n is open and not marked", add]
}

pub fn warnings(params: &Params, grid: &Grid) -> impl Iterator<Item = String> {
    let idle = match params.mistake {
        Mistake::DiagonalLeak if params.connectivity == Connectivity::Eight => {
            Some("Eight neighbours are asked for, so trying them is no mistake.")
        }
        Mistake::FirstRunOnly if params.algorithm != Algorithm::Spans => {
            Some("Only the span fill looks for runs, so this mistake changes nothing.")
        }
        _ => None,
    };
    obstacle(params.start, grid).into_iter().chain(idle.map(str::to_owned))
}

/// Why the fill cannot begin.
fn obstacle(start: IVec2, grid: &Grid) -> Option<String> {
    let place = match grid.get(start) {
        None => "outside the framebuffer",
        Some(State::Wall) => "on a wall",
        _ => return None,
    };
    Some(format!("The start {} is {place}, so nothing is filled.", point(start)))
}

pub fn narrate(run: &FloodFill, step: usize) -> Step {
    let (history, Params { algorithm, start, .. }) = (&run.history, &run.params);
    let (added, store) = (history.added_in(step), algorithm.store());
    let told = match history.trace.events()[step - 1] {
        Event::Fill { pixel, left, right } if *algorithm == Algorithm::Spans => {
            let found = match added {
                [] => "No open run touches it, so push nothing".to_owned(),
                [one] => format!("One open run touches it: push {}", point(*one)),
                [one, two] => format!("Two open runs touch it: push {} and {}", point(*one), point(*two)),
                _ => format!("{} open runs touch it: push a pixel of each", added.len()),
            };
            let found = match run.params.mistake {
                Mistake::FirstRunOnly | Mistake::NeverSouth => format!("The scan finds {}", count(added.len(), "run")),
                _ => found,
            };
            let note = format!("Pop {}, and fill its row from x = {left} to {right}. {found}.", point(pixel));
            let told = Step::new("Spans", 6, note)
                .also([2, 3, 4, 5, 7])
                .also([8, 9].into_iter().filter(|_| !added.is_empty()));
            told.var("p", pixel).var("left", left).var("right", right)
        }
        Event::Fill { pixel, .. } => {
            let found = match added {
                [] => "It finds no new neighbour, so the frontier shrinks".to_owned(),
                [one] => format!("Its neighbour {} is new, and joins", point(*one)),
                [one, two] => format!("Its neighbours {} and {} are new, and join", point(*one), point(*two)),
                _ => format!("{} of its neighbours are new, and join", added.len()),
            };
            let age = if *algorithm == Algorithm::Queue { "oldest" } else { "newest" };
            let note = format!("{} is the {age} in the {store}, so fill it. {found}.", point(pixel));
            Step::new("Pixels", 4, note).also([2, 3, 5, 6]).also((!added.is_empty()).then_some(7)).var("p", pixel)
        }
        Event::Skip { pixel } => {
            let note =
                format!("Pop {}. Its run was filled from another side while it waited, so skip it.", point(pixel));
            Step::new("Spans", 4, note).also([2, 3]).var("p", pixel)
        }
        Event::Done => {
            Step::new("Done", 2, closing(run)).var("filled", history.filled).var("largest frontier", history.largest)
        }
        Event::Start | Event::Add { .. } => {
            let open = || {
                format!(
                    "The start {} is open, so it goes into the {store}: the frontier of pixels that wait.",
                    point(*start)
                )
            };
            Step::new("Start", 1, obstacle(*start, &run.grid).unwrap_or_else(open)).var("start", *start)
        }
    };
    told.var("waiting", history.waiting(step))
}

fn closing(run: &FloodFill) -> String {
    let (Params { algorithm, start, mistake, .. }, history) = (&run.params, &run.history);
    let (filled, from, store) = (count(history.filled, "pixel"), point(*start), algorithm.store());
    obstacle(*start, &run.grid).unwrap_or_else(|| match mistake {
        Mistake::DiagonalLeak if run.params.connectivity == Connectivity::Four => {
            format!("Stepping across corners too, which a thin slanting wall cannot stop, the fill covers {filled}.")
        }
        Mistake::NeverSouth => {
            format!("The fill covers {filled}: only those that a path from {from} reaches with no step down.")
        }
        Mistake::FirstRunOnly if *algorithm == Algorithm::Spans => {
            format!("The fill covers {filled}: wherever the region forks, it follows only the leftmost run.")
        }
        _ => format!(
            "The {store} is empty, so all that is joined to {from} is filled: {filled}. At most {} waited at once.",
            history.largest
        ),
    })
}
