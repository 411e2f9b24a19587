//! The panes beside the map: the tree, the view from the eye, and the order of painting.

use super::history::NEVER;
use super::{Bsp, Event, Traversal};
use crate::algo::bsp::{BACK, FRONT, Side};
use crate::figure::{Tree, TreeNode};
use crate::topics::prelude::*;

/// The most nodes and levels that are drawn of the tree, and pieces of the order.
const MAX_NODES: usize = 63;
const MAX_LEVELS: usize = 16;
const MAX_IN_ORDER: usize = 18;

/// The nodes to draw, each after its parent: the top of the tree, or else the part around the node in hand.
pub fn shown_nodes(run: &Bsp, step: usize) -> Vec<usize> {
    let below = |top: usize| {
        let (mut nodes, mut level) = (Vec::new(), vec![top]);
        for _ in 0..MAX_LEVELS {
            if nodes.len() + level.len() > MAX_NODES {
                break;
            }
            nodes.extend(&level);
            level = level.iter().flat_map(|&node| run.tree.nodes[node].children).flatten().collect();
        }
        nodes
    };
    let top = if run.tree.nodes.is_empty() { Vec::new() } else { below(0) };
    match run.subject(step) {
        Some((node, _)) if !top.contains(&node) => {
            below((0..3).fold(node, |node, _| run.tree.nodes[node].parent.map_or(node, |(parent, _)| parent)))
        }
        _ => top,
    }
}

/// A convex cell has the colour of the last wall to bound it.
pub fn cell_role(run: &Bsp, node: usize) -> Role {
    run.role(run.tree.nodes[node].pieces[0])
}

/// The node and child that are the cell in which the eye stands.
fn eye_cell(run: &Bsp) -> Option<(usize, usize)> {
    let turn =
        |node| (node, if run.tree.splitting_line(node).side_of(run.params.eye) == Side::Back { BACK } else { FRONT });
    let root = run.tree.nodes.first().map(|_| turn(0));
    std::iter::successors(root, |&(node, child)| run.tree.nodes[node].children[child].map(turn)).last()
}

pub fn tree(run: &Bsp, step: usize) -> Canvas {
    let (shown, eye, history) = (shown_nodes(run, step), eye_cell(run), &run.history);
    let is_painting = step >= history.cleared;
    // The edge that this step goes down.
    let taken = match run.trace.events()[step - 1] {
        Event::Classify { node, side: Side::Front, .. } => vec![(node, FRONT)],
        Event::Classify { node, side: Side::Back, .. } => vec![(node, BACK)],
        Event::Split { node, .. } => vec![(node, FRONT), (node, BACK)],
        Event::Visit { node, first, .. } => vec![(node, first)],
        _ => Vec::new(),
    };
    let mut tree = Tree::default();
    let mut places = Vec::from_iter(shown.first().map(|&top| tree.add(None, badge(run, top, step))));
    for (i, &node) in shown.iter().enumerate() {
        let exists = history.chosen[node] <= step;
        for child in [FRONT, BACK] {
            let below = run.tree.nodes[node].children[child];
            let mut drawn = match below {
                Some(below) if shown.contains(&below) => badge(run, below, step),
                Some(below) => TreeNode { key: Some(("node", below)), ..TreeNode::new("…", Role::Future) },
                None => {
                    let cell = match exists {
                        true if is_painting && eye == Some((node, child)) => TreeNode::new("eye", Role::Ink),
                        true => TreeNode::new("", cell_role(run, node)),
                        false => TreeNode::new("", Role::Future),
                    };
                    TreeNode { key: Some(("cell", 2 * node + child)), ..cell }
                }
            };
            drawn.edge = match exists {
                _ if taken.contains(&(node, child)) => Role::Current,
                true => Role::Guide,
                false => Role::Future,
            };
            let place = tree.add(Some(places[i]), drawn);
            places.extend(below.filter(|below| shown.contains(below)).map(|_| place));
        }
    }
    let title = match run.tree.nodes.len() {
        0 => "Tree: empty".to_owned(),
        all if all == shown.len() => "Tree: front to the left; squares are cells".to_owned(),
        all => format!("Tree: {} of {all} nodes; front to the left", shown.len()),
    };
    tree.canvas("tree", title)
}

fn badge(run: &Bsp, node: usize, step: usize) -> TreeNode {
    let (pieces, history) = (&run.tree.nodes[node].pieces, &run.history);
    let (chosen, visited) = (history.chosen[node], history.visited[node]);
    let (role, fill) = match run.subject(step) {
        Some((now, _)) if now == node => (Role::Current, 1.0),
        _ if chosen > step => (Role::Future, 0.0),
        _ if history.pieces[pieces[0]].painted <= step => (run.role(pieces[0]), 0.3),
        _ => (run.role(pieces[0]), 0.0),
    };
    let note = match pieces[1..] {
        _ if chosen > step => None,
        [] => None,
        [_] | [_, _] => {
            Some(pieces[1..].iter().map(|&piece| format!("+{}", run.name(piece))).collect::<Vec<_>>().join(" "))
        }
        _ => Some(format!("+{} more", pieces.len() - 1)),
    };
    let step = Some(if step >= history.cleared && visited != NEVER { visited } else { chosen });
    TreeNode { fill, note, step, key: Some(("node", node)), ..TreeNode::new(run.short_name(pieces[0]), role) }
}

pub fn view(run: &Bsp, step: usize) -> Canvas {
    let (camera, log) = (&run.camera, &run.painting.log);
    let region = Rect::sized(DVec2::ZERO, camera.size.as_dvec2());
    let done = run.screen.drawn.partition_point(|&piece| run.history.pieces[piece].painted <= step);
    let title = match done.checked_sub(1).map(|last| run.painting.tallies[last]) {
        None => "View from the eye".to_owned(),
        Some(tally) => format!("View: {} of overdraw", count(tally.overdraw as usize, "pixel")),
    };
    let mut canvas = Canvas::new("view", title, Axes::Picture, region);
    if step < run.history.cleared {
        canvas.rasters.push(Raster::ghost(log.finished(), region));
    }
    let pixels = log.at(step);

    // Which piece each column shows by now.
    let mut shown = vec![None; camera.size.x as usize];
    for &piece in &run.screen.drawn[..done] {
        for column in camera.columns(&run.tree, piece).map(|x| x as usize) {
            if run.params.traversal == Traversal::BackToFront || shown[column].is_none() {
                shown[column] = Some(piece);
            }
        }
    }
    canvas.rasters.push(Raster::framebuffer(pixels, region));
    let mut start = 0;
    for span in shown.chunk_by(|a, b| a == b) {
        let columns = start..start + span.len() as u32;
        start = columns.end;
        let Some(piece) = span[0].filter(|_| span.len() * 100 >= shown.len()) else { continue };
        let node = run.history.pieces[piece].node;
        let at = dvec2(f64::from(columns.start + columns.end) / 2.0, region.center().y);
        let area = Mark::polygon(outline(run, piece, columns), Role::Current).shaded(1e-3);
        canvas.add(area.key("node", node));
        if span.len() * 20 >= shown.len() {
            canvas.add(Mark::badge(at, run.short_name(piece), run.role(piece)).size(10.5).width(0.0).key("node", node));
        }
    }
    if let Event::Paint { piece, columns: 1.., .. } = run.trace.events()[step - 1] {
        canvas.add(Mark::polygon(outline(run, piece, camera.columns(&run.tree, piece)), Role::Current).width(2.5));
    }
    if step == run.trace.len() && !run.painting.wrong.is_empty() {
        canvas.legend.push((Role::Error, "wrong wall".into()));
        for span in run.painting.wrong.chunk_by(|a, b| a + 1 == *b) {
            let (left, right) = (f64::from(span[0]), f64::from(span[span.len() - 1] + 1));
            canvas.add(Mark::rect(Rect::new(left, 0.0, right, region.height() * 0.04), Role::Error).shaded(1.0));
        }
    }
    canvas
}

/// The trapezium that a piece fills in some of its columns.
fn outline(run: &Bsp, piece: usize, columns: std::ops::Range<u32>) -> [DVec2; 4] {
    let camera = &run.camera;
    let half = |x| camera.focal * camera.wall_height / 2.0 / camera.strip(&run.tree, piece, x).depth;
    let (left, right) = (half(columns.start).min(1e6), half(columns.end - 1).min(1e6));
    let corner = |x: u32, y: f64| dvec2(x.into(), f64::from(camera.size.y) / 2.0 + y);
    [corner(columns.start, -left), corner(columns.end, -right), corner(columns.end, right), corner(columns.start, left)]
}

pub fn order(run: &Bsp, step: usize) -> Canvas {
    let all = run.order.len();
    let (way, pieces): (_, Vec<usize>) = match run.params.traversal {
        Traversal::BackToFront => ("back to front", run.order.clone()),
        Traversal::FrontToBack => ("front to back", run.order.iter().rev().copied().collect()),
    };
    let done = pieces.partition_point(|&piece| run.history.pieces[piece].painted <= step);
    let first = done.saturating_sub(MAX_IN_ORDER / 2).min(all.saturating_sub(MAX_IN_ORDER));
    let pieces = &pieces[first..all.min(first + MAX_IN_ORDER)];
    let title = match pieces.len() {
        some if some < all => format!("Order of painting, {way}: {} to {} of {all}", first + 1, first + some),
        _ => format!("Order of painting, {way}"),
    };
    let bounds = Rect::new(-0.4, -0.5, pieces.len().max(12) as f64 - 0.6, 0.5);
    let mut canvas = Canvas::new("order", title, Axes::Diagram, bounds);
    let at = |i: usize| dvec2(i as f64, 0.0);
    if pieces.len() > 1 {
        canvas.add(Mark::line(at(0), at(pieces.len() - 1), Role::Future).width(1.5));
    }
    for (i, &piece) in pieces.iter().enumerate() {
        let life = run.history.pieces[piece];
        let (role, fill) = match Role::in_time(life.painted, step) {
            Role::Current if step < run.trace.len() => (Role::Current, 1.0),
            Role::Future => (Role::Future, 0.0),
            _ => (run.role(piece), 0.3),
        };
        let mark = Mark::badge(at(i), run.short_name(piece), role).filled(fill).within(1.0).key("node", life.node);
        canvas.add(if life.painted == NEVER { mark } else { mark.links_to(life.painted) });
    }
    canvas
}
