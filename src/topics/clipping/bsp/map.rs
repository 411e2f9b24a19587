//! The map: walls, the lines and convex cells that they make, and the eye.

use super::history::NEVER;
use super::panes::{cell_role, shown_nodes};
use super::{Bsp, Event};
use crate::algo::bsp::{BACK, FRONT, Line, Side};
use crate::geometry::{cut, edges, signed_area};
use crate::topics::prelude::*;

/// With more pieces than these, names and fronts are left out; then, whole walls are drawn in their place.
const MAX_NAMED: usize = 40;
const MAX_PIECES: usize = 2000;

pub fn map(run: &Bsp, step: usize) -> Canvas {
    let bounds = run.ground.region.union(Rect::around([arrow_tip(run)]).grown(run.ground.grid / 2.0));
    let mut canvas = Canvas::new("map", "Map: a tick marks each wall's front", Axes::Paper, bounds);
    (canvas.snap, canvas.draws) = (run.ground.grid, Some("walls"));
    partition(run, step, &mut canvas);
    sight(run, step, &mut canvas);
    walls(run, step, &mut canvas);
    test(run, step, &mut canvas);

    let ends = run.params.walls.iter().flatten().enumerate();
    canvas.handles.push(Handle::new("eye", 0, run.params.eye).role(Role::Ink).label("eye"));
    canvas.handles.push(Handle::new("direction", 0, arrow_tip(run)).role(Role::Ink).snap(0.0).square());
    canvas.handles.extend(ends.map(|(i, &at)| Handle::new("walls", i, at).role(Role::Series(i / 2)).removable(true)));
    canvas
}

fn extent(run: &Bsp) -> f64 {
    run.ground.region.size().max_element()
}

fn arrow_tip(run: &Bsp) -> DVec2 {
    run.params.eye + run.camera.forward * extent(run) / 8.0
}

/// The part of a convex `cell` on one side of a line.
fn half(cell: &[DVec2], line: &Line, child: usize) -> Vec<DVec2> {
    let sign = if child == FRONT { 1.0 } else { -1.0 };
    cut(cell, |p| sign * line.distance(p))
}

/// The part of `world` that a node divides.
fn cell_of(run: &Bsp, node: usize, world: Rect) -> Vec<DVec2> {
    let above = std::iter::successors(run.tree.nodes[node].parent, |&(parent, _)| run.tree.nodes[parent].parent);
    above.fold(world.corners().into(), |cell: Vec<_>, (parent, child)| {
        half(&cell, run.tree.splitting_line(parent), child)
    })
}

/// Where a line enters and leaves a convex cell.
fn chord(cell: &[DVec2], line: &Line) -> Vec<DVec2> {
    let crossing = |(p, q): (DVec2, DVec2)| {
        let (dp, dq) = (line.distance(p), line.distance(q));
        ((dp > 0.0) != (dq > 0.0)).then(|| p.lerp(q, dp / (dp - dq)))
    };
    edges(cell).filter_map(crossing).collect()
}

/// The cells and splitting lines so far, and the two sides of the node in hand.
fn partition(run: &Bsp, step: usize, canvas: &mut Canvas) {
    let world = run.ground.region.grown(4.0 * extent(run));
    let (now, mut lines) = (run.subject(step).map(|(node, _)| node), Vec::new());
    for node in shown_nodes(run, step) {
        let (cell, line, chosen) = (cell_of(run, node, world), run.tree.splitting_line(node), run.history.chosen[node]);
        let role = run.role(run.tree.nodes[node].pieces[0]);
        canvas.add(Mark::polygon(cell.clone(), role).shaded(0.02).key("node", node).only_when_lit());
        for child in [FRONT, BACK].into_iter().filter(|&child| run.tree.nodes[node].children[child].is_none()) {
            let tint = if child == FRONT { 0.13 } else { 0.05 };
            let mark = Mark::polygon(half(&cell, line, child), cell_role(run, node)).key("cell", 2 * node + child);
            canvas.add(if chosen <= step && now.is_none() { mark.shaded(tint) } else { mark.shaded(1e-3) });
        }
        let mark = |role| Mark::path(chord(&cell, line), role).dashed().key("node", node).links_to(chosen);
        match now {
            Some(now) if now == node => lines.push(mark(Role::Current).width(2.5)),
            _ if chosen <= step => lines.push(mark(role).width(1.25).faded(0.75)),
            _ => {}
        }
    }
    let names = match run.trace.events()[step - 1] {
        Event::Choose { .. } | Event::Classify { .. } | Event::Split { .. } => Some((["front", "back"], FRONT)),
        Event::Visit { first: FRONT, .. } => Some((["front: first", "back: last"], FRONT)),
        Event::Visit { .. } => Some((["front: last", "back: first"], BACK)),
        _ => None,
    };
    if let (Some(node), Some((names, stressed))) = (now, names) {
        let line = run.tree.splitting_line(node);
        for child in [FRONT, BACK] {
            let (role, tint) = if child == stressed { (Role::Current, 0.17) } else { (Role::Guide, 0.13) };
            canvas.add(Mark::polygon(half(&cell_of(run, node, world), line, child), role).shaded(tint));
            let seen = half(&cell_of(run, node, run.ground.region), line, child);
            // The name of a thin side would spill over the line, and seem to name the other.
            let length = Rect::around(seen.iter().copied()).size().max_element();
            if signed_area(&seen) > length * extent(run) / 12.0 {
                let middle = seen.iter().sum::<DVec2>() / seen.len() as f64;
                canvas.add(Mark::label(middle, names[child], role).size(13.0));
            }
        }
    }
    canvas.marks.extend(lines);
}

/// The field of view, and the wedge of it that the piece being painted takes up.
fn sight(run: &Bsp, step: usize, canvas: &mut Canvas) {
    let (camera, eye) = (&run.camera, run.params.eye);
    let role = if step < run.history.cleared { Role::Future } else { Role::Guide };
    for x in [0, camera.size.x] {
        canvas.add(Mark::line(eye, eye + camera.ray(x.into()).normalize() * 4.0 * extent(run), role).width(1.0));
    }
    if let Event::Paint { piece, columns: 1.., .. } = run.trace.events()[step - 1] {
        let columns = camera.columns(&run.tree, piece);
        let hit = |x: u32| eye + camera.ray(f64::from(x) + 0.5) * camera.strip(&run.tree, piece, x).depth;
        canvas.add(Mark::polygon([eye, hit(columns.start), hit(columns.end - 1)], Role::Current).shaded(0.25));
    }
    canvas.add(Mark::line(eye, eye.lerp(arrow_tip(run), 0.84), Role::Ink).arrow());
}

fn walls(run: &Bsp, step: usize, canvas: &mut Canvas) {
    let lives = run.history.pieces.iter().enumerate();
    let alive = lives.filter(|(_, life)| life.born <= step && step < life.cut).map(|(piece, _)| piece);
    let pieces: Vec<usize> = alive.take(MAX_PIECES + 1).collect();
    let current = match run.trace.events()[step - 1] {
        Event::Split { halves, .. } => halves.to_vec(),
        _ => Vec::from_iter(run.subject(step).map(|(_, piece)| piece)),
    };
    for &piece in &current {
        canvas.add(Mark::path(run.tree.pieces[piece].ends, Role::Current).width(11.0));
    }
    if pieces.len() > MAX_PIECES {
        let whole = run.params.walls.iter().enumerate();
        return canvas.marks.extend(whole.map(|(wall, &ends)| Mark::path(ends, Role::Series(wall)).width(1.0)));
    }
    let (named, is_painting) = (pieces.len() <= MAX_NAMED, step > run.history.cleared && step < run.trace.len());
    for &piece in &pieces {
        let ([a, b], life, role) = (run.tree.pieces[piece].ends, run.history.pieces[piece], run.role(piece));
        if a == b {
            continue;
        }
        let waits = is_painting && life.painted > step && !current.contains(&piece);
        let line = |from, to| Mark::line(from, to, role).faded(if waits { 0.4 } else { 1.0 });
        let when = if life.painted == NEVER { run.history.chosen[life.node] } else { life.painted };
        let wall = line(a, b).width(if named { 4.5 } else { 2.0 });
        canvas.add(if life.cut == NEVER {
            wall.key("node", life.node).links_to(when)
        } else {
            wall.links_to(life.cut)
        });
        if named || current.contains(&piece) {
            let middle = a.midpoint(b);
            canvas.add(line(middle, middle + run.tree.line_of(piece).normal() * extent(run) / 42.0));
            canvas.add(Mark::label(middle, run.name(piece), role));
        }
    }
    for &piece in pieces.iter().filter(|_| named) {
        let piece = run.tree.pieces[piece];
        if piece.ends[0] != run.params.walls[piece.wall][0] {
            canvas.add(Mark::glyph(piece.ends[0], Glyph::Diamond, Role::Ink).size(4.0));
        }
    }
}

/// The distances that a step measures from the splitting line.
fn test(run: &Bsp, step: usize, canvas: &mut Canvas) {
    let (node, points) = match run.trace.events()[step - 1] {
        Event::Classify { node, piece, .. } | Event::Split { node, piece, .. } => {
            (node, &run.tree.pieces[piece].ends[..])
        }
        Event::Visit { node, .. } => (node, std::slice::from_ref(&run.params.eye)),
        _ => return,
    };
    let line = run.tree.splitting_line(node);
    for &p in points.iter().filter(|&&p| line.side_of(p) != Side::On) {
        let foot = p - line.normal() * line.distance(p);
        // The foot may lie beyond the cell, where the line is not otherwise drawn.
        canvas.add(Mark::line(line.a, foot, Role::Current).width(1.0).faded(0.6));
        canvas.add(Mark::line(foot, p, Role::Ink).width(1.0));
        canvas.add(Mark::label(foot.midpoint(p), num(line.distance(p)), Role::Ink).size(12.0));
    }
}
