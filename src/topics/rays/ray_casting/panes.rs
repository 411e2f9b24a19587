//! The intervals along the ray, and the tree that combines them.

use super::RayCasting;
use super::objects::{self, FLOOR};
use crate::algo::intersections::Node;
use crate::figure::{Tree, TreeNode};
use crate::geometry::round_step;
use crate::topics::prelude::*;

/// A row for each node. x runs from 0 to 1 over the part of the ray that is shown, and the names stand to its left.
pub fn intervals(run: &RayCasting, step: usize) -> Canvas {
    let (world, reach, is_done) = (&run.world, run.params.reach(), step == run.trace.len());
    let rows = world.nodes.len() as f64;
    let roots = (0..world.nodes.len()).flat_map(|node| run.roots(node)).map(|root| root.t).filter(|t| t.abs() < reach);
    let shown = roots.chain(run.hit.map(|hit| hit.t.clamp(-1e6, 1e6)));
    let (low, high) = shown.fold((0.0, reach - 1.0), |(low, high), t| (t.min(low), t.max(high)));
    let margin = 0.07 * (high - low);
    let (low, high) = (low - margin, high + margin);
    let x = |t: f64| ((t - low) / (high - low)).clamp(0.0, 1.0);
    let bounds = Rect::new(-0.32, -1.11 * rows, 1.02, 0.11 * rows);
    let mut canvas = Canvas::new("intervals", "Where the ray is inside", Axes::Diagram, bounds);
    canvas.add(Mark::rect(Rect::new(0.0, -rows, x(0.0), 0.0), Role::Guide).shaded(0.14));
    canvas.add(Mark::text(dvec2(x(0.0), 0.0), "behind ", Role::Guide).anchored(1.0, -1.0).size(11.0));
    canvas.add(Mark::text(dvec2(-0.02, -1.01 * rows), "t", Role::Guide).anchored(1.0, 1.0).size(12.0));
    let unit = round_step((high - low) / 10.0);
    for t in ((low / unit).ceil() as i32..=(high / unit).floor() as i32).map(|i| f64::from(i) * unit) {
        let rule = Mark::line(dvec2(x(t), 0.0), dvec2(x(t), -rows), Role::Guide).width(1.0);
        canvas.add(rule.faded(if t == 0.0 { 1.0 } else { 0.18 }));
        canvas.add(Mark::text(dvec2(x(t), -1.01 * rows), tidy(t), Role::Guide).anchored(0.0, 1.0).size(11.0));
    }
    for (node, visit) in run.visits.iter().enumerate() {
        let (y, role) = (-0.5 - node as f64, objects::role(world, node));
        let visit = visit.as_ref().filter(|(when, _)| *when <= step);
        let text = if visit.is_some() { role } else { Role::Rejected };
        let title = Mark::text(dvec2(-0.02, y), objects::title(world, node), text);
        canvas.add(title.anchored(1.0, 0.0).size(12.0).key("node", node));
        let remark = |text: &str| Mark::text(dvec2(0.02 + x(0.0), y), text, Role::Guide).anchored(-1.0, 0.0).size(11.0);
        let Some((when, roots)) = visit else {
            canvas.marks.extend(is_done.then(|| remark("not tested")));
            continue;
        };
        if *when == step {
            canvas.add(Mark::rect(Rect::new(0.0, y - 0.5, 1.0, y + 0.5), Role::Current).shaded(0.2));
        }
        canvas.marks.extend(roots.is_empty().then(|| remark("nowhere")));
        for pair in roots.chunks(2) {
            let bar = Rect::new(x(pair[0].t), y - 0.26, x(pair[1].t), y + 0.26);
            let fill = if world.objects.contains(&node) { 0.65 } else { 0.35 };
            canvas.add(Mark::rect(bar, role).shaded(fill).key("node", node).links_to(*when));
        }
        for root in roots {
            if (low..high).contains(&root.t) {
                let [from, to] = [-0.38, 0.38].map(|up| dvec2(x(root.t), y + up));
                canvas.add(Mark::line(from, to, objects::role(world, root.shape)).width(3.0));
            } else if x(roots[0].t) == x(roots[roots.len() - 1].t) && root.t.is_finite() {
                canvas.add(remark(&format!("out of view, at {}", tidy(root.t))));
                break;
            }
        }
    }
    if let Some(hit) = run.hit.filter(|_| is_done) {
        let top = dvec2(x(hit.t), 0.0);
        canvas.add(Mark::line(top, top.with_y(-rows), Role::Current).width(1.5).dashed());
        canvas.add(Mark::text(top, format!("t = {}", tidy(hit.t)), Role::Current).anchored(0.0, -1.0).size(12.0));
    }
    canvas
}

pub fn tree(run: &RayCasting, step: usize) -> Canvas {
    let (world, mut tree) = (&run.world, Tree::default());
    let objects = world.objects.iter().rev().filter(|&&node| node != FLOOR);
    let mut waiting: Vec<_> = objects.map(|&node| (None, node)).collect();
    while let Some((parent, node)) = waiting.pop() {
        let when = run.visits[node].as_ref().map(|(when, _)| *when);
        let is_visited = when.is_some_and(|when| when <= step);
        let role = match when {
            Some(when) if when == step => Role::Current,
            _ if is_visited => objects::role(world, node),
            _ => Role::Rejected,
        };
        let label = match world.nodes[node] {
            Node::Solid(operation, ..) => objects::symbol(operation).to_owned(),
            Node::Shape(_) => objects::name(world, node),
        };
        let fill = if is_visited && !run.roots(node).is_empty() { 0.18 } else { 0.0 };
        let added =
            tree.add(parent, TreeNode { fill, key: Some(("node", node)), step: when, ..TreeNode::new(label, role) });
        if let Node::Solid(_, left, right) = world.nodes[node] {
            waiting.extend([(Some(added), right), (Some(added), left)]);
        }
    }
    tree.canvas("tree", "The tree of solids")
}
