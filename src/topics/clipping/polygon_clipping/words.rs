//! The pseudocode and the sentences of `polygon-clipping`.

use super::passes::about;
use super::warnings::TITLES;
use super::{Algorithm, Mistake, PolygonClipping, Verdict, edge_name, located, name};
use crate::algo::polygon_clipping::{CLIP, Case, Event, Kind, SUBJECT, Side, Vertex};
use crate::geometry::distance_to_segment;
use crate::topics::prelude::*;

pub fn code(run: &PolygonClipping) -> Vec<&'static str> {
    let made = |mistake, wrong, right| if run.params.mistake == mistake { wrong } else { right };
    let orient = |right| made(Mistake::WindingAssumed, "assume that clip is counter-clockwise", right);
    match run.params.algorithm {
        Algorithm::SutherlandHodgman => vec![
            orient("make clip counter-clockwise"),
            "output ← subject",
            "for each edge of clip",
            "    input ← output,  output ← []",
            made(Mistake::NoClosingEdge, "    for each s→p but last→first", "    for each edge s→p of input"),
            "        in → in:   emit p",
            "        in → out:  emit crossing",
            "        out → out: emit nothing",
            made(Mistake::WrongOrder, "        out → in:  emit p, crossing", "        out → in:  emit crossing, p"),
            "fill output",
        ],
        Algorithm::WeilerAtherton => vec![
            orient("list both counter-clockwise"),
            "for each edge of subject",
            "    link its contacts into both lists",
            "mark each contact: entry, exit, touch",
            "if there is no entry",
            "    keep the inner polygon, if any",
            "for each entry not yet visited",
            "    start there, in the subject list",
            "    repeat",
            "        emit the node, go to the next",
            "        at an exit, take the clip list",
            "        at an entry, the subject list",
            "    until back at the start",
            "fill each polygon",
        ],
    }
}

pub fn narrate(run: &PolygonClipping, step: usize) -> Step {
    let by_passes = run.params.algorithm == Algorithm::SutherlandHodgman;
    match run.trace.events()[step - 1] {
        Event::Start => Step::new("Start", 1, opening(run)).also(by_passes.then_some(2)),
        Event::Pass { edge, input } => in_pass(run, edge, 0, 3, new_pass(run, edge, input)).also([4]),
        Event::Edge { pass, s, p, depths, case, emitted, output } => {
            in_pass(run, pass, output, 6 + case as usize, edge_case([s, p], depths, case, emitted))
                .also([5])
                .var("s", s.at)
                .var("p", p.at)
                .var("case", about(case).0)
        }
        Event::Search { edge, found } => search(run, edge, found),
        Event::Mark { node, kind } => mark(run, node, kind),
        Event::NoEntry { inner } => {
            let finding = match inner {
                Some(list) => format!("the {} is nowhere outside the other, and is kept whole", TITLES[list]),
                None => "neither polygon is inside the other, so they share no area".to_owned(),
            };
            Step::new("Walk", 6, format!("With 0 entries the outlines never cross: {finding}.")).also([5])
        }
        Event::Begin { node } => {
            let entry = run.lists.nodes[SUBJECT][node].vertex;
            let note = format!(
                "The entry {} is not yet visited, so a new polygon starts there, in the subject list.",
                located(entry)
            );
            Step::new("Walk", 8, note).also([7]).var("list", "subject").var("node", name(entry))
        }
        Event::Follow { list, node, switches, closes } => follow(run, list, node, switches, closes),
        Event::Done => {
            Step::new("Done", code(run).len(), closing(run)).var("polygons", run.polygons.len()).var("area", run.area())
        }
    }
}

fn opening(run: &PolygonClipping) -> String {
    let [subject, clip] = run.outlines.each_ref().map(|outline| outline.len());
    if let Some(list) = run.outlines.iter().position(|outline| outline.is_empty()) {
        return format!("The {} lacks 3 corners that enclose an area, so there can be no overlap.", TITLES[list]);
    }
    let assumed = run.params.mistake == Mistake::WindingAssumed;
    let winding = match (run.params.algorithm, run.clockwise) {
        (_, [_, true]) if assumed => {
            "The clip polygon runs clockwise, but its inside is wrongly taken to be on the left"
        }
        (Algorithm::WeilerAtherton, [true, true]) => {
            "Both run clockwise, so both are reversed to put the inside on the left"
        }
        (Algorithm::WeilerAtherton, [true, _]) => {
            "The subject runs clockwise, so it is reversed to put its inside on the left"
        }
        (_, [_, true]) => "The clip polygon runs clockwise, so it is reversed to put its inside on the left",
        (Algorithm::WeilerAtherton, _) => "Both run counter-clockwise, so the inside is on the left of every edge",
        _ => "The clip polygon runs counter-clockwise, so its inside is on the left of each edge",
    };
    format!("Clip {subject} vertices against {clip} edges. {winding}.")
}

/// A step of the pass against a clip edge, by the end of which `output` vertices have been emitted.
fn in_pass(run: &PolygonClipping, edge: usize, output: usize, line: usize, note: String) -> Step {
    let border = edge_name(run.outlines[CLIP].edge(edge));
    Step::new(format!("Against {border}"), line, note).var("clip edge", border).var("emitted", output)
}

fn new_pass(run: &PolygonClipping, edge: usize, input: usize) -> String {
    format!(
        "Pass {} of {} keeps what lies to the left of the line through {}. Its input is {}: {}.",
        edge + 1,
        run.outlines[CLIP].len(),
        edge_name(run.outlines[CLIP].edge(edge)),
        if edge == 0 { "the subject" } else { "the last pass's output" },
        count(input, "vertex")
    )
}

fn edge_case(ends: [Vertex; 2], depths: [f64; 2], case: Case, emitted: [Option<Vertex>; 2]) -> String {
    let [s, p] = [0, 1].map(|end| match depths[end] {
        0.0 => format!("{} is on the line", name(ends[end])),
        depth => {
            format!("{} is {} by {}", name(ends[end]), if depth > 0.0 { "inside" } else { "outside" }, num(depth.abs()))
        }
    });
    let outcome = match (case, emitted) {
        (Case::StaysIn, _) => format!("stays in: emit its end, {}", located(ends[1])),
        (Case::StaysOut, _) => "stays out: emit nothing".to_owned(),
        (Case::Leaves, [Some(crossing), _]) => format!("leaves: emit only the crossing, {}", located(crossing)),
        (Case::Leaves, _) => format!("leaves at {} itself, which needs no second copy: emit nothing", name(ends[0])),
        (Case::Enters, [Some(first), Some(second)]) if first == ends[1] => {
            format!("enters: wrongly emit {} first, then the crossing {}", name(first), located(second))
        }
        (Case::Enters, [Some(crossing), Some(end)]) => {
            format!("enters: emit the crossing {}, then {}", located(crossing), name(end))
        }
        (Case::Enters, _) => format!("enters at its very end: emit {} once", located(ends[1])),
    };
    format!("{s} and {p}, so the edge {outcome}.")
}

fn search(run: &PolygonClipping, edge: usize, found: usize) -> Step {
    let ends = run.outlines[SUBJECT].edge(edge);
    let nodes = &run.lists.nodes[SUBJECT];
    let on_edge = nodes[nodes.partition_point(|node| node.edge < edge)..].iter().take_while(|node| node.edge == edge);
    let contacts: Vec<_> =
        on_edge.filter(|node| node.twin.is_some()).take(3).map(|node| located(node.vertex)).collect();
    let finding = match (found, contacts.as_slice()) {
        (0, _) => {
            let tested = count(run.outlines[CLIP].len(), "clip edge");
            format!("is tested against {tested} and meets none before its end, so the lists stay as they are")
        }
        (1, [only]) => {
            format!("meets the clip polygon at {only}, so both lists get a node there, and the two are linked")
        }
        (2, [first, second]) => {
            format!("meets the clip polygon at {first}, then {second}: both go into both lists, linked")
        }
        _ => format!("meets the clip polygon at {found} points, which go into both lists in order along each edge"),
    };
    Step::new("Find contacts", 3, format!("{} {finding}.", edge_name(ends)))
        .also([2])
        .var("s", ends[0].at)
        .var("p", ends[1].at)
        .var("contacts", found)
}

pub fn kind_name(kind: Kind) -> &'static str {
    match kind {
        Kind::Entry => "entry",
        Kind::Exit => "exit",
        Kind::Both => "exit + entry",
        Kind::Touch => "touch",
    }
}

fn mark(run: &PolygonClipping, node: usize, kind: Kind) -> Step {
    let nodes = &run.lists.nodes[SUBJECT];
    let [before, after] = [run.lists.before(SUBJECT, node), node].map(|node| match nodes[node].ahead {
        Side::Inside => "inside",
        Side::Outside => "outside",
        Side::SameWay => "along the border",
        Side::OppositeWay => "back to back with it",
    });
    let meaning = match kind {
        Kind::Entry => "an entry",
        Kind::Exit => "an exit",
        Kind::Both => "two pieces meet here, so it is an exit and an entry",
        Kind::Touch => "only a touch",
    };
    let vertex = nodes[node].vertex;
    let note = format!(
        "At {} the subject meets the clip polygon, arriving {before} and going on {after}: {meaning}.",
        located(vertex)
    );
    Step::new("Entries and exits", 4, note).var("node", name(vertex)).var("kind", kind_name(kind))
}

fn follow(run: &PolygonClipping, list: usize, node: usize, switches: bool, closes: bool) -> Step {
    let (from, to) = (run.lists.nodes[list][node], run.lists.nodes[list][run.lists.after(list, node)]);
    let (line, reason) = match (switches, list) {
        _ if closes && run.verdict == Verdict::Tangled => (13, "The walk has been here before, so it ends"),
        _ if closes => (13, "That is where the walk began, so the polygon is closed"),
        (true, SUBJECT) => (11, "It is an exit, so switch to the clip list to stay inside"),
        (true, _) => (12, "It is an entry, so switch to the subject list to stay inside"),
        _ if to.twin.is_some() => (10, "The outlines only touch here, so stay in this list"),
        _ => (10, "It is not a contact, so stay in this list"),
    };
    let title = super::POLYGONS[list];
    let note = format!("Emit {} and follow the {title} list to {}. {reason}.", name(from.vertex), located(to.vertex));
    let told = Step::new("Walk", line, note).also([9, 10]).also((switches && closes).then_some(11 + list));
    told.var("list", title).var("node", name(to.vertex))
}

fn closing(run: &PolygonClipping) -> String {
    let (vertices, area) = (count(run.polygons.iter().map(Vec::len).sum(), "vertex"), num(run.area()));
    let left = match run.polygons.len() {
        0 => "Nothing with any area is left".to_owned(),
        1 => format!("One polygon is left, with {vertices} and an area of {area}"),
        pieces => format!("{pieces} separate polygons are left, with {vertices} and an area of {area} in all"),
    };
    let remark = match (run.verdict, run.params.mistake) {
        (Verdict::Stopped, _) => return "The run passed its limit of work, and was stopped with no result.".to_owned(),
        (Verdict::Mistaken, Mistake::NoClosingEdge) => ", but each pass skipped its closing edge".to_owned(),
        (Verdict::Mistaken, Mistake::WrongOrder) => {
            ", but edges that entered emitted their points out of order".to_owned()
        }
        (Verdict::Mistaken, _) => ": the outer side of each clip edge was taken for the inner".to_owned(),
        (Verdict::Concave(dent), _) => {
            format!(", but the edges at the dent {} cut along their whole lines", name(dent))
        }
        (Verdict::Tangled, _) => ", but an outline meets itself, so that may not be the overlap".to_owned(),
        _ if run.polygons.is_empty() => ": the two polygons do not overlap".to_owned(),
        _ if bridge(run).is_some() => ". Its pieces are joined by a bridge of no width along the border".to_owned(),
        _ => ": just what lies inside both".to_owned(),
    };
    format!("{left}{remark}.")
}

/// A stretch of the clip polygon's border that Sutherland–Hodgman's result runs along twice, there and back.
pub fn bridge(run: &PolygonClipping) -> Option<[DVec2; 2]> {
    /// Every pair of edges is compared.
    const MOST_VERTICES: usize = 300;
    let by_passes = run.params.algorithm == Algorithm::SutherlandHodgman && run.verdict == Verdict::Right;
    let polygon = super::positions(run.polygons.first().filter(|polygon| by_passes && polygon.len() <= MOST_VERTICES)?);
    let edges: Vec<_> = crate::geometry::edges(&polygon).collect();
    let blur = 1e-9 * run.viewport.region.width();
    let lies_on = |(p, q): (DVec2, DVec2), (a, b): (DVec2, DVec2)| {
        (q - p).dot(b - a) < 0.0 && [p, q].iter().all(|&end| distance_to_segment(end, a, b) < blur)
    };
    let within = |&(p, q): &(DVec2, DVec2)| {
        edges.iter().any(|&(a, b)| lies_on((p, q), (a, b)) && ![a, b].iter().any(|end| [p, q].contains(end)))
    };
    edges.iter().copied().find(within).map(Into::into)
}
