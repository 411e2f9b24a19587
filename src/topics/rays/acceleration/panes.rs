//! The structure itself: a tree, or the lists that the ray went through.

use std::collections::{HashMap, VecDeque};

use super::{Acceleration, Event, words};
use crate::figure::{Tree, TreeNode};
use crate::topics::prelude::*;

/// A larger tree shows only its top while it is built, and then only where the ray goes.
const MOST_NODES: usize = 47;
const MOST_ON_PATH: usize = 300;

pub fn tree(run: &Acceleration, step: usize) -> Canvas {
    let visits: HashMap<_, _> = run.visits(step).into_iter().map(|(place, step, role)| (place, (step, role))).collect();
    let (made, is_whole) = (run.made(step), run.structure.places() <= MOST_NODES);
    let fresh =
        if let Event::Split { place, .. } = run.event(step) { run.structure.place(place).children } else { 0..0 };
    let (mut tree, mut queue) = (Tree::default(), VecDeque::from([(None, 0)]));
    while let Some((parent, index)) = queue.pop_front() {
        let (place, visit) = (run.structure.place(index), visits.get(&index));
        let role = if fresh.contains(&index) { Role::Current } else { visit.map_or(Role::Guide, |visit| visit.1) };
        let label = match place.shapes {
            _ if place.held == 0 => String::new(),
            [shape] if run.params.is_flat() => run.name(*shape),
            _ => place.held.to_string(),
        };
        let node =
            TreeNode { fill: if role == Role::Guide { 0.0 } else { 0.25 }, edge: role, ..TreeNode::new(label, role) };
        let added =
            tree.add(parent, TreeNode { key: Some(("place", index)), step: visit.map(|visit| visit.0), ..node });
        let is_open = match visits.is_empty() || is_whole {
            true => place.children.end <= made.min(MOST_NODES),
            false => {
                visit.is_some_and(|visit| !matches!(run.event(visit.0), Event::Skip { .. })) && added < MOST_ON_PATH
            }
        };
        if is_open {
            queue.extend(place.children.map(|child| (Some(added), child)));
        }
    }
    let part = if is_whole { "The tree".into() } else { format!("Part of {}", count(run.structure.places(), "node")) };
    tree.canvas("tree", format!("{part}, with the {}s in each node", words::noun(run)))
}

pub fn list(run: &Acceleration, step: usize) -> Table {
    const MOST_ROWS: usize = 60;
    let mut table = Table::new("list", "Step by step", &["step", "what", "found"]);
    let first = if step > run.structure.building().len() { run.structure.building().len() + 1 } else { 1 };
    let top = first.max(step.saturating_sub(MOST_ROWS));
    table.part_of = (top > first).then_some((top - first, step + 1 - first));
    for n in top..=step {
        let (what, found) = match run.event(n) {
            Event::Insert { shape, cells } => (format!("list {}", run.name(shape)), count(cells, "cell")),
            Event::Cell { place, enter, leave } => {
                (words::cell(run, place), format!("t from {enter:.2} to {leave:.2}"))
            }
            Event::Test { shape, t, .. } => {
                (format!("test {}", run.name(shape)), t.map_or("miss".into(), |t| format!("t = {t:.2}")))
            }
            Event::Done(hit) => ("return".into(), hit.map_or("nothing".into(), |hit| run.name(hit.shape))),
            Event::Start(span) => ("enter the grid".into(), span.map_or("miss".into(), |[t, _]| format!("t = {t:.2}"))),
            Event::Built => ("built".into(), count(run.structure.places(), "cell")),
            _ => ("start".into(), String::new()),
        };
        let role = if n == step { Role::Current } else { Role::Ink };
        table.rows.push([n.to_string(), what, found].map(|text| Cell::new(text, role)).into());
    }
    table.focus = table.rows.len().saturating_sub(1);
    table
}
