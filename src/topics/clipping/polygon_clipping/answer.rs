//! A student's answer is the vertices of what is left.

use std::collections::HashMap;

use super::{PolygonClipping, Verdict};
use crate::algo::polygon_clipping::{Event, Vertex, positions};
use crate::topics::Region;
use crate::topics::prelude::*;

pub fn of(run: &PolygonClipping) -> Expected {
    let key = |at: DVec2| at.to_array().map(f64::to_bits);
    let mut first_seen = HashMap::new();
    for (event, step) in run.trace.events().iter().zip(1..) {
        let reached = match *event {
            Event::Edge { emitted, .. } => emitted,
            Event::Begin { node } => [Some(run.lists.nodes[super::SUBJECT][node].vertex), None],
            Event::Follow { list, node, .. } => [Some(run.lists.nodes[list][run.lists.after(list, node)].vertex), None],
            _ => [None; 2],
        };
        for vertex in reached.into_iter().flatten() {
            first_seen.entry(key(vertex.at)).or_insert(step);
        }
    }
    let settled = |vertex: &Vertex| (vertex.at, first_seen.get(&key(vertex.at)).copied().unwrap_or(run.trace.len()));
    let size = |polygon: &[DVec2]| Rect::around(polygon.iter().copied()).size().max_element();
    Expected::Region(Region {
        pane: "plane",
        polygons: run.polygons.iter().map(|polygon| polygon.iter().map(settled).collect()).collect(),
        clip: run.params.clip.clone(),
        size: size(&run.params.subject).min(size(&run.params.clip)),
        if_empty: run.clockwise[super::CLIP].then_some("winding-assumed"),
        truth: matches!(run.verdict, Verdict::Concave(_)).then(|| run.overlap.iter().map(|p| positions(p)).collect()),
    })
}
