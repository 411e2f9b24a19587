//! Outlines, found by comparing neighbours in the G-buffer.

use rayon::prelude::*;

use super::{Event, GBuffer};
use crate::trace::Tracer;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Edge {
    /// One surface ends in front of another.
    Depth,
    /// The surface folds.
    Crease,
}

/// Across the picture of a plane, 1 / depth changes at a steady rate.
/// So this is 0 on any plane, however steep.
pub fn second_difference([before, here, after]: [f32; 3]) -> f32 {
    (before - 2.0 * here + after).abs() / here
}

/// The mistake: a slope has a gradient too.
pub fn gradient([before, here, after]: [f32; 3]) -> f32 {
    (after - before).abs() / (2.0 * here)
}

/// `crease` is in degrees.
pub fn find(
    g: &GBuffer,
    measure: impl Fn([f32; 3]) -> f32 + Sync,
    threshold: f32,
    crease: f32,
    tracer: &mut impl Tracer<Event>,
) -> Vec<Option<Edge>> {
    let (width, height) = (g.block.width(), g.block.height());
    let (w, cosine) = (&g.nearness, crease.to_radians().cos());
    let normal = |i: usize| g.surfaces[i].normal;
    let jumps = |i: usize, by: usize| measure([w[i - by], w[i], w[i + by]]) > threshold;
    let folds = |i: usize, by: usize| w[i + by] > 0.0 && normal(i).dot(normal(i + by)) < cosine;

    let mut edges = vec![None; w.len()];
    edges.par_chunks_mut(width).enumerate().for_each(|(y, row)| {
        for (x, edge) in row.iter_mut().enumerate() {
            let i = y * width + x;
            let (right, up) = (x + 1 < width, y + 1 < height);
            if w[i] == 0.0 {
                continue;
            }
            if (x > 0 && right && jumps(i, 1)) || (y > 0 && up && jumps(i, width)) {
                *edge = Some(Edge::Depth);
            } else if (right && folds(i, 1)) || (up && folds(i, width)) {
                *edge = Some(Edge::Crease);
            }
        }
    });
    tracer.step(Event::Edges);
    edges
}
