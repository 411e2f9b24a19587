//! Cutting paths down to a pane, so that geometry a million units away costs nothing to paint.

use glam::DVec2;

use crate::geometry::{Rect, cut};

/// The runs of a path that lie within `rect`. Points that are not finite break it.
pub fn visible_runs(points: &[DVec2], rect: Rect) -> Vec<Vec<DVec2>> {
    let mut runs: Vec<Vec<DVec2>> = Vec::new();
    for [a, b] in points.windows(2).filter_map(|pair| visible_part(pair[0], pair[1], rect)) {
        match runs.last_mut() {
            Some(run) if run.last() == Some(&a) => run.push(b),
            _ => runs.push(vec![a, b]),
        }
    }
    runs
}

pub fn visible_part(a: DVec2, b: DVec2, rect: Rect) -> Option<[DVec2; 2]> {
    if rect.contains(a) && rect.contains(b) {
        return Some([a, b]);
    }
    let (near, far) = ((rect.min - a) / (b - a), (rect.max - a) / (b - a));
    let (enter, leave) = (near.min(far).max_element().max(0.0), near.max(far).min_element().min(1.0));
    let at = |t: f64| if t == 1.0 { b } else { a + (b - a) * t };
    (a.is_finite() && b.is_finite() && enter <= leave).then(|| [at(enter), at(leave)])
}

/// The part of a polygon that lies within `rect`.
pub fn visible_area(polygon: &[DVec2], rect: Rect) -> Vec<DVec2> {
    let mut polygon: Vec<DVec2> = polygon.iter().copied().filter(|p| p.is_finite()).collect();
    for (axis, limit, sign) in
        [(0, rect.min.x, 1.0), (0, rect.max.x, -1.0), (1, rect.min.y, 1.0), (1, rect.max.y, -1.0)]
    {
        polygon = cut(&polygon, |p| (p[axis] - limit) * sign);
    }
    polygon
}
