//! The tree of rays, and the sum of their shares.

use glam::Vec3;

use super::words::percent;
use super::{RayTracing, look, role};
use crate::algo::whitted::{End, Kind};
use crate::figure::{Tree, TreeNode};
use crate::render::pipeline::opaque;
use crate::topics::prelude::*;

pub fn tree(run: &RayTracing, step: usize) -> Canvas {
    let (mut tree, rays, last) = (Tree::default(), run.nodes.len(), run.trace.len());
    for (index, (node, share)) in run.nodes.iter().zip(run.shares()).enumerate() {
        let role = role(node, index, step);
        let note = match node.end {
            _ if role == Role::Future => None,
            End::Lamp { is_blocked: true, .. } => Some("blocked".to_owned()),
            _ => (share != Vec3::ZERO).then(|| percent(share, run.light)),
        };
        let label = if node.is_traced() { (index + 1).to_string() } else { String::new() };
        let (key, step) = (Some(("ray", index)), Some(index + 1));
        tree.add(run.parent(index), TreeNode { fill: 0.15, edge: role, note, key, step, ..TreeNode::new(label, role) });
    }
    if run.params.samples > 1 {
        let role = Role::in_time(step.clamp(rays + 1, last - 1), step);
        let so_far: Vec3 = run.shares().take(step).skip(rays).sum();
        let note = (step > rays).then(|| format!("other samples {}", percent(so_far, run.light)));
        let others = TreeNode::new(format!("+{}", run.params.samples - 1), role);
        tree.add(None, TreeNode { note, key: Some(("ray", rays)), step: Some(rays + 1), ..others });
    }
    let mut canvas = tree.canvas("tree", "Each ray's share of the pixel");
    let kinds = [Kind::Shadow, Kind::Refracted, Kind::Reflected];
    canvas.legend = kinds.map(look).map(|(role, name)| (role, name.to_owned())).into();
    canvas
}

/// A bar in which each share has its hue and its width, and a swatch of their sum so far.
pub fn sum(run: &RayTracing, step: usize) -> Canvas {
    let so_far = if step == run.trace.len() { run.light } else { run.shares().take(step).sum() };
    let [r, g, b, _] = opaque(so_far);
    let title = format!("Their sum: #{r:02x}{g:02x}{b:02x}");
    let mut canvas = Canvas::new("sum", title, Axes::Diagram, Rect::new(-0.01, -0.1, 1.24, 1.1));
    let (whole, mut left) = (run.light.element_sum().max(1e-9), 0.0);
    for (index, share) in run.shares().enumerate().take(step).filter(|(_, share)| share.element_sum() > 0.0) {
        let width = f64::from(share.element_sum() / whole);
        // At the pixel's own brightness, so that the bar's mean colour is the pixel's.
        let (hue, part) = (opaque(share / width as f32), Rect::new(left, 0.0, left + width, 1.0));
        let is_ray = index < run.nodes.len();
        let outline = if index + 1 == step {
            Mark::rect(part, Role::Current).width(3.0)
        } else {
            Mark::rect(part, Role::Ink).width(0.5)
        };
        canvas.add(Mark::rect(part, Role::Color(hue)).shaded(1.0).links_to(index + 1));
        canvas.add(outline.key("ray", index.min(run.nodes.len())));
        let name = if is_ray { (index + 1).to_string() } else { "+".to_owned() };
        canvas.add(Mark::text(part.center(), name, Role::On(hue)).within(width));
        left += width;
    }
    let swatch = Rect::new(1.08, 0.0, 1.23, 1.0);
    canvas.marks.extend([
        Mark::rect(Rect::new(0.0, 0.0, 1.0, 1.0), Role::Guide).width(0.75),
        Mark::text(dvec2(1.04, 0.5), "=", Role::Ink),
        Mark::rect(swatch, Role::Color(opaque(so_far))).shaded(1.0),
        Mark::rect(swatch, Role::Ink).width(1.0),
    ]);
    canvas
}
