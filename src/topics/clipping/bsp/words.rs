//! The pseudocode, the sentences and the warnings of `bsp`.

use super::{Bsp, Event, MAX_CUTS, Mistake, Splitter, Traversal};
use crate::algo::bsp::{self, FRONT, Side};
use crate::topics::prelude::*;

const BUILD: &str = "Build";
const PAINT: &str = "Paint";

pub fn code(run: &Bsp) -> Vec<&'static str> {
    let made = |mistake, wrong, right| if run.params.mistake == mistake { wrong } else { right };
    let mut code = vec![
        "build(pieces):",
        "    s ← choose a splitter",
        "    for each other piece p",
        "        if on s's line: keep p with s",
        "        if in front: add p to front",
        "        if behind: add p to back",
        made(Mistake::NoSplitting, "        if both: go by p's middle", "        if both: cut p, add a half to each"),
        "    build(front), build(back)",
        "clear to sky and floor, draw(root)",
        "draw(node):",
        made(Mistake::SidesSwapped, "    far ← the eye's side, near ← other", "    near ← the eye's side, far ← other"),
    ];
    code.extend(match run.params.traversal {
        Traversal::BackToFront => &["    draw(far)", "    paint the node's pieces", "    draw(near)"][..],
        Traversal::FrontToBack => &[
            "    draw(near)",
            "    paint its pieces in open columns",
            "    if no column is open: stop",
            "    draw(far)",
        ],
    });
    code
}

pub fn narrate(run: &Bsp, step: usize) -> Step {
    let tree = &run.tree;
    let distances =
        |node, piece: usize| tree.splitting_line(node).distances(tree.pieces[piece].ends, tree.line_of(piece));
    let tested = |line, note: String, node, piece| {
        let [d0, d1] = distances(node, piece);
        let told = Step::new(BUILD, line, note).also([3]).var("s", run.node_name(node));
        told.var("p", run.name(piece)).var("d₀", d0).var("d₁", d1)
    };
    let ends = |node, piece| {
        let [d0, d1] = distances(node, piece).map(num);
        format!("The ends of {} are {d0} and {d1} from {}'s line", run.name(piece), run.node_name(node))
    };
    match run.trace.events()[step - 1] {
        Event::Choose { node, splitter, among } => {
            let told = Step::new(BUILD, 2, chosen(run, step, node, among)).also([1]).also((node > 0).then_some(8));
            told.var("s", run.name(splitter)).var("pieces", among)
        }
        Event::Classify { node, piece, side } => {
            let [d0, d1] = distances(node, piece);
            let (line, way) = if side == Side::Front { (5, "front") } else { (6, "back") };
            let (line, verdict) = match side {
                Side::On => (4, "it lies on the line, so it stays in this node".to_owned()),
                _ if Side::of([d0, d1]) == Side::Both => (7, format!("it straddles, yet goes whole to the {way}")),
                _ if d0 == 0.0 || d1 == 0.0 => (line, format!("it only touches, so it goes to the {way} uncut")),
                Side::Front => (line, "both positive, so it goes to the front".to_owned()),
                _ => (line, "both negative, so it goes to the back".to_owned()),
            };
            tested(line, format!("{}: {verdict}.", ends(node, piece)), node, piece)
        }
        Event::Split { node, piece, halves } => {
            let in_front = usize::from(distances(node, piece)[1] > 0.0);
            let (front, back) = (run.name(halves[in_front]), run.name(halves[1 - in_front]));
            let at = point(tree.pieces[halves[0]].ends[1]);
            tested(
                7,
                format!("{}, so cut it at {at}: {front} is in front, {back} behind.", ends(node, piece)),
                node,
                piece,
            )
        }
        Event::Clear => {
            let (nodes, cells) = (tree.nodes.len(), tree.nodes.len() + 1);
            let note = format!(
                "The tree has {} and {}, and holds for any eye. Clear the view to sky and floor.",
                count(nodes, "node"),
                count(cells, "convex cell")
            );
            Step::new(PAINT, 9, note).var("nodes", nodes).var("depth", run.depth()).var("splits", run.splits())
        }
        Event::Visit { node, side, first } => {
            let d = if side == Side::On { 0.0 } else { tree.splitting_line(node).distance(run.params.eye) };
            let told = Step::new(PAINT, 11, visited(run, node, side, first, d)).also([10, 12]);
            told.var("node", run.node_name(node)).var("d", d)
        }
        Event::Paint { node, piece, columns, taken } => {
            let turn = run.screen.drawn.partition_point(|&other| run.history.pieces[other].painted < step);
            let tally = run.painting.tallies[turn];
            let told = Step::new(PAINT, 13, painted(run, piece, columns, taken)).var("node", run.node_name(node));
            let told = told.var("p", run.name(piece)).var("columns", columns);
            told.var("painted", tally.painted as i64).var("overdraw", tally.overdraw as i64)
        }
        Event::Full => {
            let (columns, left) = (count(run.screen.shown.len(), "column"), run.order.len() - run.screen.drawn.len());
            let note = match left {
                0 => format!("None of the {columns} is open, just as the last piece is done."),
                _ => format!(
                    "None of the {columns} is open, so stop: the remaining {} cannot show.",
                    count(left, "piece")
                ),
            };
            Step::new(PAINT, 14, note).var("skipped", left)
        }
        Event::Done => {
            let total = run.painting.total();
            let told = Step::new("Done", code(run).len(), closing(run)).var("pieces", run.order.len());
            told.var("painted", total.painted as i64).var("overdraw", total.overdraw as i64)
        }
    }
}

fn chosen(run: &Bsp, step: usize, node: usize, among: usize) -> String {
    let (name, splitter) = (run.node_name(node), run.tree.nodes[node].pieces[0]);
    let place = match run.tree.nodes[node].parent {
        None => "on the map".to_owned(),
        Some((parent, FRONT)) => format!("in front of {}", run.node_name(parent)),
        Some((parent, _)) => format!("behind {}", run.node_name(parent)),
    };
    if among == 1 {
        return format!("{name} is the only piece {place}, so its line leaves 2 empty convex cells.");
    }
    let tally = || {
        let others = run.trace.events()[step..].iter().map_while(|event| match *event {
            Event::Classify { piece, .. } | Event::Split { piece, .. } => Some(piece),
            _ => None,
        });
        bsp::tally(&run.tree, splitter, &others.collect::<Vec<_>>())
    };
    let reason = match run.params.splitter {
        Splitter::First => "comes first".to_owned(),
        Splitter::Random => "is drawn by lot".to_owned(),
        Splitter::FewestSplits => format!("cuts the fewest ({})", tally().cuts),
        Splitter::Balanced => format!("parts the rest most evenly ({} to {})", tally().front, tally().back),
    };
    let is_sampled =
        among > bsp::CANDIDATES && matches!(run.params.splitter, Splitter::FewestSplits | Splitter::Balanced);
    let some = if is_sampled { "a sample of the" } else { "the" };
    format!("Of {some} {among} pieces {place}, {name} {reason}, so its line divides them into front and back.")
}

fn visited(run: &Bsp, node: usize, side: Side, first: usize, d: f64) -> String {
    let (name, way) = (run.node_name(node), if first == FRONT { "front" } else { "back" });
    let next = match run.tree.nodes[node].children[first] {
        Some(_) => format!("draw the {way} first"),
        None => format!("the {way} comes first, and is empty"),
    };
    let place =
        format!("The eye is {} units {} {name}'s line", num(d.abs()), if d > 0.0 { "in front of" } else { "behind" });
    match (run.params.mistake, run.params.traversal) {
        _ if side == Side::On => {
            format!("The eye is on {name}'s line (d = 0), so neither side can hide the other: {next}.")
        }
        (Mistake::SidesSwapped, _) => format!("{place}, but near and far are swapped: {next}."),
        (_, Traversal::BackToFront) => format!("{place}, so nothing on the other side can hide {name}: {next}."),
        (_, Traversal::FrontToBack) => format!("{place}, so {name} can hide nothing on the eye's side: {next}."),
    }
}

fn painted(run: &Bsp, piece: usize, columns: u32, taken: u32) -> String {
    let (name, span) = (run.name(piece), count(columns as usize, "column"));
    match (run.params.traversal, taken) {
        _ if run.tree.line_of(piece).side_of(run.params.eye) == Side::On => {
            format!("It is {name}'s turn, but the eye sees it edge on, so it covers 0 columns.")
        }
        _ if columns == 0 => format!("It is {name}'s turn, but no column's ray meets it, so it covers 0 pixels."),
        (_, 0) => format!("Paint {name} in {span}, where no wall has been painted yet."),
        (Traversal::BackToFront, _) => {
            format!("Paint {name} in {span}. In {taken} of them it goes over earlier walls, with no test of depth.")
        }
        _ if taken == columns => format!("{name} spans {span}, all closed by earlier walls, so none of it is painted."),
        _ => {
            format!("{name} spans {span}, but earlier walls have closed {taken}: paint the other {}.", columns - taken)
        }
    }
}

fn closing(run: &Bsp) -> String {
    let (total, pieces) = (run.painting.total(), count(run.order.len(), "piece"));
    let walls = count(run.order.len() - run.splits(), "wall");
    let wrong =
        format!("{} of {} columns show a wall that should be hidden", run.painting.wrong.len(), run.camera.size.x);
    match (run.params.mistake, run.params.traversal) {
        _ if run.order.is_empty() => "With 0 walls the map is one convex cell. Drag on it to draw a wall.".to_owned(),
        (Mistake::SidesSwapped, _) if !run.painting.wrong.is_empty() => {
            format!("With near and far swapped, the {pieces} come in reverse: {wrong}.")
        }
        (Mistake::NoSplitting, _) if !run.painting.wrong.is_empty() => {
            format!("An uncut wall lies on both sides of a line, but has only one turn: {wrong}.")
        }
        _ if total.painted == 0 => {
            format!("The tree puts {pieces} in order, but none is in view: turn the eye's arrow.")
        }
        (_, Traversal::BackToFront) => format!(
            "{walls} in {pieces}, painted far to near with no test of depth; {}% of the paint went over earlier walls.",
            num((100.0 * total.overdraw as f64 / total.painted as f64).round())
        ),
        (_, Traversal::FrontToBack) => format!(
            "{} of {pieces} drawn near to far, with no overdraw: closed columns refused {}.",
            run.screen.drawn.len(),
            count(total.refused as usize, "hidden pixel")
        ),
    }
}

pub fn warnings(run: &Bsp, hurried: bool) -> Vec<String> {
    let mut warnings = Vec::new();
    let walls = &run.params.walls;
    match (0..walls.len()).filter(|&i| walls[i][0] == walls[i][1]).collect::<Vec<_>>()[..] {
        [] => {}
        [wall] => warnings.push(format!("Wall {} has no length, so it has no line and is left out.", run.name(wall))),
        ref many => {
            warnings.push(format!("{} walls have no length, so they have no line and are left out.", many.len()))
        }
    }
    if run.splits() == MAX_CUTS {
        warnings.push(format!(
            "The limit of {MAX_CUTS} cuts was reached. Later straddlers were left whole, so the order may be wrong."
        ));
    }
    if hurried {
        warnings.push("The tree was growing slowly, so its later splitters were picked at random.".to_owned());
    }
    if run.painting.abridged {
        warnings
            .push("So much is hidden that later steps and the inspector show only what is seen in the end.".to_owned());
    }
    if run.params.mistake != Mistake::None && run.painting.wrong.is_empty() {
        warnings.push("From here the mistake does not show in the view. Move the eye or the walls.".to_owned());
    }
    warnings
}
