//! Weiler–Atherton's figure: the walk in the plane, the contacts, and the two linked lists.

use super::picture::{self, MOST_MARKS, ROLES, Rows, add_point, directed, key, keyed};
use super::words::kind_name;
use super::{POLYGONS, PolygonClipping, name};
use crate::algo::polygon_clipping::{CLIP, Event, Kind, SUBJECT};
use crate::topics::prelude::*;

/// A list, and a node in it.
type Place = (usize, usize);

/// How far the run has come.
#[derive(Default)]
struct Progress {
    /// How many of the subject's edges have been searched.
    searched: usize,
    /// How many of the subject's nodes the marking has passed.
    marked: usize,
    /// The node from which each stretch was walked, with its step.
    walked: Vec<(usize, Place)>,
    /// The nodes that this step is about.
    current: Vec<Place>,
}

impl Progress {
    fn at(run: &PolygonClipping, step: usize) -> Self {
        let (lists, mut progress) = (&run.lists, Self::default());
        for (when, event) in (1..=step).zip(run.trace.events()) {
            match *event {
                Event::Search { edge, .. } => progress.searched = edge + 1,
                Event::Mark { node, .. } => progress.marked = node + 1,
                Event::Follow { list, node, .. } => progress.walked.push((when, (list, node))),
                Event::Done => (progress.searched, progress.marked) = (usize::MAX, usize::MAX),
                _ => {}
            }
        }
        let with_twin = |(list, node): Place| {
            [(list, node)].into_iter().chain(lists.nodes[list][node].twin.map(|twin| (1 - list, twin)))
        };
        progress.current = match run.trace.events()[step - 1] {
            Event::Search { edge, .. } => {
                let found = contacts(run).filter(|&node| lists.nodes[SUBJECT][node].edge == edge);
                found.take(MOST_MARKS).flat_map(|node| with_twin((SUBJECT, node))).collect()
            }
            Event::Mark { node, .. } => with_twin((SUBJECT, node)).collect(),
            Event::Begin { node } => vec![(SUBJECT, node)],
            Event::Follow { list, node, switches, .. } => {
                with_twin((list, lists.after(list, node))).take(1 + usize::from(switches)).collect()
            }
            _ => Vec::new(),
        };
        progress
    }

    /// The look of the contact at a node of the subject's list, once it has been found.
    fn look(&self, run: &PolygonClipping, node: usize) -> Option<(Glyph, Role)> {
        let look = match run.lists.kind(node).filter(|_| node < self.marked) {
            Some(Kind::Entry) => (Glyph::Disc, Role::Good),
            Some(Kind::Exit) => (Glyph::Square, Role::Error),
            Some(Kind::Both) => (Glyph::Diamond, Role::Good),
            Some(Kind::Touch) | None => (Glyph::Ring, Role::Ink),
        };
        (run.lists.nodes[SUBJECT][node].edge < self.searched).then_some(look)
    }
}

/// The nodes of the subject's list that are contacts.
fn contacts(run: &PolygonClipping) -> impl Iterator<Item = usize> {
    run.lists.nodes[SUBJECT].iter().enumerate().filter_map(|(index, node)| node.twin.map(|_| index))
}

pub fn draw(run: &PolygonClipping, step: usize) -> Figure {
    let progress = Progress::at(run, step);
    picture::arrange(plane(run, &progress, step), table(run, &progress).into(), lists(run, &progress, step), 1.25)
}

fn plane(run: &PolygonClipping, progress: &Progress, step: usize) -> Canvas {
    let (mut plane, lists) = (picture::plane(run, step), &run.lists);
    let stretch = |(list, node): Place| [node, lists.after(list, node)].map(|node| lists.nodes[list][node].vertex.at);
    let ends = |list: usize, edge: usize| run.outlines[list].edge(edge).map(|end| end.at);
    if step < run.trace.len() {
        for &(_, place) in progress.walked.iter().rev().take(10 * MOST_MARKS) {
            plane.add(Mark::path(stretch(place), Role::Ink).width(3.0));
        }
    }
    let now = match run.trace.events()[step - 1] {
        Event::Start => {
            for list in [SUBJECT, CLIP] {
                let edges = (0..run.outlines[list].len()).take(MOST_MARKS);
                plane.marks.extend(edges.flat_map(|edge| directed(ends(list, edge), ROLES[list], 2.0)));
            }
            Vec::new()
        }
        Event::Search { edge, .. } => vec![ends(SUBJECT, edge)],
        Event::Mark { node, .. } => vec![stretch((SUBJECT, lists.before(SUBJECT, node))), stretch((SUBJECT, node))],
        Event::NoEntry { inner: Some(list) } => {
            (0..run.outlines[list].len()).take(MOST_MARKS).map(|edge| ends(list, edge)).collect()
        }
        Event::Follow { list, node, .. } => vec![stretch((list, node))],
        _ => Vec::new(),
    };
    plane.marks.extend(now.into_iter().flat_map(|ends| directed(ends, Role::Current, 3.5)));
    for &(list, node) in &progress.current {
        plane.add(Mark::dot(lists.nodes[list][node].vertex.at, Role::Current).size(13.0).faded(0.3));
    }
    for node in contacts(run).take(MOST_MARKS) {
        if let Some((glyph, role)) = progress.look(run, node) {
            add_point(&mut plane, lists.nodes[SUBJECT][node].vertex, glyph, role);
        }
    }
    plane
}

fn table(run: &PolygonClipping, progress: &Progress) -> Table {
    let mut table = Table::new("contacts", "Contacts", &["node", "kind"]);
    let focus = progress.current.iter().find(|(list, _)| *list == SUBJECT).map_or(0, |(_, node)| *node);
    for node in contacts(run) {
        let (Some((_, role)), Some(kind)) = (progress.look(run, node), run.lists.kind(node)) else { break };
        let (vertex, current) = (run.lists.nodes[SUBJECT][node].vertex, progress.current.contains(&(SUBJECT, node)));
        let (key, kind) = (key(vertex), if node < progress.marked { kind_name(kind) } else { "?" });
        let cell = |text: String| Cell::new(text, if current { Role::Current } else { role }).key(key.0, key.1);
        table.focus += usize::from(node < focus);
        table.rows.push(vec![cell(name(vertex)), cell(kind.to_owned())]);
    }
    if table.rows.is_empty() {
        table.rows.push(vec![Cell::new("none", Role::Guide)]);
    }
    table
}

fn lists(run: &PolygonClipping, progress: &Progress, step: usize) -> Rows {
    let nodes = &run.lists.nodes;
    let focus = [SUBJECT, CLIP].map(|list| {
        let walked = progress.walked.iter().rev().map(|(_, place)| place);
        progress.current.iter().chain(walked).find(|place| place.0 == list).map_or(0, |place| place.1)
    });
    let names = [SUBJECT, CLIP].map(|list| (POLYGONS[list], ROLES[list]));
    let title = "The two circular lists, linked at the contacts".to_owned();
    let mut rows = Rows::new(title, names, nodes.each_ref().map(Vec::len), focus);

    for list in [SUBJECT, CLIP] {
        let shown = rows.shown[list].clone();
        rows.join((list, shown.start), (list, shown.end.saturating_sub(1)), Role::Future, |line| line);
    }
    for node in rows.shown[SUBJECT].clone() {
        if let (Some(twin), Some((_, role))) = (nodes[SUBJECT][node].twin, progress.look(run, node)) {
            let current = [(SUBJECT, node), (CLIP, twin)].iter().all(|place| progress.current.contains(place));
            let (role, width, opacity) = if current { (Role::Current, 3.0, 1.0) } else { (role, 1.25, 0.55) };
            rows.link(node, twin, role, |line| keyed(line.width(width).faded(opacity), nodes[SUBJECT][node].vertex));
        }
    }
    for &(when, (list, node)) in &progress.walked {
        let role = if when == step { Role::Current } else { Role::Ink };
        // The stretch that closes a circular list is drawn as a stub at either end of its row.
        let next = run.lists.after(list, node);
        let reach = if next == 0 { 0.55 } else { 1.0 };
        let halves = [(node, reach), (next, -reach)].into_iter().take(1 + usize::from(next == 0));
        for (end, reach) in halves {
            if let Some(at) = rows.place(list, end) {
                rows.canvas.add(Mark::line(at, at + DVec2::X * reach, role).width(3.5).links_to(when));
            }
        }
    }
    for list in [SUBJECT, CLIP] {
        for index in rows.shown[list].clone() {
            let node = nodes[list][index];
            let contact = node.twin.map(|twin| progress.look(run, if list == SUBJECT { index } else { twin }));
            let role = match contact {
                _ if progress.current.contains(&(list, index)) => Role::Current,
                Some(Some((_, role))) => role,
                Some(None) if node.vertex != run.outlines[list].vertices[node.edge] => Role::Future,
                _ => ROLES[list],
            };
            let tinted = role != Role::Current && matches!(contact, Some(Some(_)));
            rows.node((list, index), node.vertex, role, |badge| if tinted { badge.filled(0.12) } else { badge });
        }
    }
    rows
}
