//! Control points and their weights as parameters: checking them, and editing them with the mouse.

use crate::algo::curves::Weighted;
use crate::topics::prelude::*;

pub fn points_of<const N: usize>(points: [(i32, i32); N]) -> Vec<DVec2> {
    points.map(|(x, y)| ivec2(x, y).as_dvec2()).into()
}

/// An empty list of weights stands for all 1.
pub fn weighted(points: &[DVec2], weights: &[f64]) -> Vec<Weighted> {
    let weights = weights.iter().copied().chain(std::iter::repeat(1.0));
    points.iter().zip(weights).map(|(&at, weight)| Weighted { at, weight }).collect()
}

pub fn is_rational(weights: &[f64]) -> bool {
    weights.iter().any(|&weight| weight != 1.0)
}

/// The points and the weights, as a result lists them.
pub fn listed(controls: &[Weighted]) -> (Vec<[f64; 2]>, Vec<f64>) {
    controls.iter().map(|control| (control.at.to_array(), control.weight)).unzip()
}

/// Makes the weights follow the points, unless they were `typed`.
pub fn reconcile_weights(points: &[DVec2], weights: &mut Vec<f64>, typed: bool) -> Result<()> {
    if weights.is_empty() || weights.len() == points.len() {
        return Ok(());
    }
    if typed {
        let (has, needs) = (count(weights.len(), "weight"), count(points.len(), "point"));
        refuse!("weights: {has} for {needs}. Give one for each point, or [] for all 1");
    }
    weights.resize(points.len(), 1.0);
    Ok(())
}

/// Carries out an edit of the points or the weights. Gives the index of the point that it concerned.
pub fn edit(points: &mut Vec<DVec2>, weights: &mut Vec<f64>, closed: bool, edit: Edit) -> Option<usize> {
    match edit {
        Edit::Move { param: "points", index, to } => {
            *points.get_mut(index)? = to;
            Some(index)
        }
        Edit::Move { param: "weights", index, to } => {
            weights.resize(points.len(), 1.0);
            *weights.get_mut(index)? = tidy(to.y.max(0.0), 1.0);
            Some(index)
        }
        Edit::Add { param: "points", at } => {
            let index = cheapest_place(points, at, closed);
            points.insert(index, at);
            if !weights.is_empty() {
                weights.insert(index, 1.0);
            }
            Some(index)
        }
        Edit::Remove { param: "points", index } if index < points.len() && points.len() > 1 => {
            points.remove(index);
            if !weights.is_empty() {
                weights.remove(index);
            }
            Some(index)
        }
        _ => None,
    }
}

/// Where in the list a new point lengthens the control polygon least.
fn cheapest_place(points: &[DVec2], at: DVec2, closed: bool) -> usize {
    let n = points.len();
    let detour = |index: usize| {
        let (a, b) = (points[(index + n - 1) % n], points[index % n]);
        match index {
            0 if !closed => at.distance(b),
            _ if index == n && !closed => at.distance(a),
            _ => at.distance(a) + at.distance(b) - a.distance(b),
        }
    };
    (0..=n).rev().min_by(|&i, &j| detour(i).total_cmp(&detour(j))).unwrap_or(n)
}

/// Rounds what the mouse gave to about a thousandth of `scale`, so that it reads well.
pub fn tidy(value: f64, scale: f64) -> f64 {
    let parts = 10f64.powf((3.0 - scale.log10().floor()).clamp(0.0, 20.0));
    (value * parts).round() / parts
}

/// The t at which `curve` comes nearest to `target`: a coarse search, then finer ones around the best.
pub fn nearest(curve: impl Fn(f64) -> Option<DVec2>, [first, last]: [f64; 2], target: DVec2) -> f64 {
    let (mut from, mut to, mut best) = (first, last, first);
    for samples in [400, 20, 20] {
        let stride = (to - from) / f64::from(samples);
        let tried = (0..=samples).map(|i| (from + stride * f64::from(i)).min(last));
        let distances = tried.filter_map(|t| Some((t, curve(t)?.distance(target))));
        best = distances.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(best, |(t, _)| t);
        (from, to) = ((best - stride).max(first), (best + stride).min(last));
    }
    tidy(best, last - first).clamp(first, last)
}
