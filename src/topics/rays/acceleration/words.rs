//! The pseudocode of `acceleration`, and a sentence for each step.

use super::structure::MOST_BUILDING_STEPS;
use super::{Acceleration, Algorithm, Event, Mistake, Params};
use crate::topics::prelude::*;
use crate::trace::listed;

pub fn code(params: &Params) -> Vec<&'static str> {
    let [by_center, is_hasty] = [Mistake::CenterOnly, Mistake::BeyondCell].map(|mistake| params.mistake == mistake);
    let wrap = if by_center { "  put a box round each part's centres" } else { "  put a box round each part" };
    let [split, share] = match params.algorithm {
        Algorithm::None => {
            return vec!["best = nothing", "for each shape", "  test it; keep the nearest hit", "return best"];
        }
        Algorithm::Grid => {
            return vec![
                "for each shape",
                if by_center { "  list it in the cell of its centre" } else { "  list it in each cell under its box" },
                "find where the ray enters the grid",
                "for each cell along the ray",
                "  test its shapes; keep the nearest hit",
                if is_hasty { "  if there is a hit: stop" } else { "  if best.t ≤ the cell's exit: stop" },
                "return best",
            ];
        }
        Algorithm::Octree if by_center => ["  halve it along every axis", "  give each part the centres in it"],
        Algorithm::Octree => ["  halve it along every axis", "  give each part the shapes it overlaps"],
        Algorithm::BvhMedian => ["  cut at the median of the widest axis", wrap],
        Algorithm::BvhSah => ["  cut where Σ area × shapes is least", wrap],
    };
    vec![
        "for each node with too many shapes",
        split,
        share,
        "if the ray meets the root: push it",
        "while a node can be popped",
        "  if it starts beyond best.t: skip it",
        "  else if it is a leaf",
        if is_hasty { "    test its shapes; stop at any hit" } else { "    test its shapes; keep the nearest" },
        "  else push children met, nearest last",
        "return best",
    ]
}

pub fn noun(run: &Acceleration) -> &'static str {
    if run.params.is_flat() { "disc" } else { "triangle" }
}

pub fn cell(run: &Acceleration, mut place: usize) -> String {
    let along = run.structure.counts().iter().map(|&cells| {
        let index = place % cells;
        place /= cells;
        index.to_string()
    });
    format!("cell ({})", along.collect::<Vec<_>>().join(", "))
}

/// The shapes of a cell or node, by name if they are few.
pub fn contents(run: &Acceleration, place: usize) -> String {
    let place = run.structure.place(place);
    match place.shapes.len() {
        _ if place.held == 0 => "nothing".into(),
        1..=4 => listed(place.shapes.iter().map(|&shape| run.name(shape))),
        _ => count(place.held, noun(run)),
    }
}

pub fn narrate(run: &Acceleration, step: usize) -> Step {
    let (structure, before) = (&run.structure, run.best(step - 1));
    // The line for no structure, for a grid and for a tree.
    let line = |lines: [usize; 3]| lines[(run.params.algorithm as usize).min(2)];
    let said = match run.event(step) {
        Event::Insert { shape, cells } => {
            let note = format!("{} goes on the list of {}.", run.name(shape), count(cells, "cell"));
            return Step::new("Build", 2, note).also([1]).var("cells", cells);
        }
        Event::Split { place, axis } => return split(run, place, axis),
        Event::Built => {
            let rest = if step > MOST_BUILDING_STEPS { "The rest is built alike" } else { "Building is over" };
            let places = count(structure.places(), if run.params.is_tree() { "node" } else { "cell" });
            let note =
                format!("{rest}: {places}, whose lists mention a {} {}.", noun(run), count(run.entries(), "time"));
            return Step::new("Build", 1, note).var("entries", run.entries());
        }
        Event::Unsorted => {
            let note = format!("Nothing is built, so the ray must try {}.", count(structure.shapes(), noun(run)));
            Step::new("Search", 1, note)
        }
        Event::Start(span) => {
            let note = span.map_or("The ray misses the box round everything.".into(), |[enter, leave]| {
                format!("The ray is inside the box round everything from t = {enter:.2} to {leave:.2}.")
            });
            Step::new("Search", line([1, 3, 4]), note)
        }
        Event::Cell { place, enter, leave } => {
            let pending = before.map(|hit| format!("The hit at t = {:.2} lay beyond the last cell, so go on. ", hit.t));
            let (pending, cell, held) = (pending.unwrap_or_default(), cell(run, place), contents(run, place));
            let note = format!("{pending}From t = {enter:.2} to {leave:.2} the ray is in {cell}, which lists {held}.");
            Step::new("Search", 4, note).var("exit", leave)
        }
        Event::Open { place, boxes, met } => {
            let next = ["the whole node is ruled out", "go on into it", "the nearest comes first"][met.min(2)];
            let note =
                format!("This node holds {}. The ray meets {met} of its {boxes} boxes: {next}.", contents(run, place));
            Step::new("Search", 9, note).also([5])
        }
        Event::Leaf { place, enter } => {
            let note = format!("At t = {enter:.2} the ray enters a leaf that holds {}.", contents(run, place));
            Step::new("Search", 7, note).also([5])
        }
        Event::Skip { place, enter } => {
            let (held, t) = (contents(run, place), before.map_or(0.0, |hit| hit.t));
            let note = format!("The box with {held} starts at t = {enter:.2}, beyond the hit at {t:.2}: skip it.");
            Step::new("Search", 6, note).also([5])
        }
        Event::Test { shape, t, is_best } => {
            let (name, verdict) =
                (run.name(shape), if is_best { "the nearest so far" } else { "no nearer than the best" });
            let note = t.map_or(format!("The ray misses {name}."), |t| {
                format!("The ray hits {name} at t = {t:.2}, which is {verdict}.")
            });
            Step::new("Search", line([3, 5, 8]), note).also([line([2, 6, 7])])
        }
        Event::Done(hit) => {
            let tell = |hit: Option<super::Hit>| {
                hit.map_or("nothing".into(), |hit| format!("{} at t = {:.2}", run.name(hit.shape), hit.t))
            };
            let work = format!(
                "{} and {}",
                count(run.tally.shapes, &format!("{} test", noun(run))),
                count(run.tally.boxes, "box test")
            );
            let check = match run.params.algorithm {
                Algorithm::None => String::new(),
                _ if run.is_correct() => format!(" Testing all {} finds the same.", structure.shapes()),
                _ => format!(" But testing everything finds {}.", tell(run.right)),
            };
            Step::new("Result", line([4, 7, 10]), format!("The ray finds {}, after {work}.{check}", tell(hit)))
        }
    };
    let (tally, _) = run.so_far[step];
    let said = said.var("shape tests", tally.shapes).var("box tests", tally.boxes);
    run.best(step).into_iter().fold(said, |said, hit| said.var("best", run.name(hit.shape)).var("best.t", hit.t))
}

fn split(run: &Acceleration, index: usize, axis: Option<usize>) -> Step {
    let (place, held) = (run.structure.place(index), contents(run, index));
    let parts: Vec<_> = place.children.map(|child| run.structure.place(child)).collect();
    let shares = listed(parts.iter().map(|part| part.held.to_string()));
    let Some(axis) = axis.map(|axis| ["x", "y", "z"][axis]) else {
        let note = format!("A cell with {held} is too crowded. Its {} parts get {shares}.", parts.len());
        return Step::new("Build", 2, note).also([1, 3]).var("shapes", place.held);
    };
    let cost: f64 = parts.iter().map(|part| part.area * part.held as f64).sum();
    let sum = parts.iter().map(|part| format!("{:.2} × {}", part.area, part.held)).collect::<Vec<_>>().join(" + ");
    let measure = if run.params.is_flat() { "Perimeter" } else { "Area" };
    let note =
        format!("A cut in {axis} parts {held} into {shares}. {measure} times shapes comes to {sum} = {cost:.2}.");
    Step::new("Build", 2, note).also([1, 3]).var("axis", axis).var("cost", cost)
}

pub fn warnings(run: &Acceleration) -> Vec<String> {
    let (params, block) = (&run.params, run.pictures.block);
    let across = run.structure.counts().iter().max().filter(|&&across| across < params.cells as usize);
    let all = [
        (params.algorithm == Algorithm::None && params.mistake != Mistake::None)
            .then(|| "With no structure, the mistake has no effect.".into()),
        (params.is_flat() && params.origin == params.toward)
            .then(|| "The ray's two points coincide, so it runs along x.".into()),
        (block > 1)
            .then(|| format!("Rays cost so much here that the pictures have one for each {block} × {block} pixels.")),
        across.map(|across| format!("The lists would not fit in memory, so the grid has only {across} cells across.")),
        params.camera().oddity().filter(|_| !params.is_flat()).map(String::from),
    ];
    all.into_iter().flatten().collect()
}
