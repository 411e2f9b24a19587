//! A region that is right on the whole may still have a vertex that rounding cannot explain.

use glam::DVec2;

use super::work::could_be;
use crate::geometry::{edges, x_at};
use crate::import::TypedPoint;

/// Our corners that no typed vertex stands for, and typed vertices that are on no outline.
pub fn misplaced(ours: &[Vec<DVec2>], clip: &[DVec2], typed: &[TypedPoint]) -> Vec<DVec2> {
    // What is left of nothing may be a sliver of no area, anywhere.
    if ours.is_empty() {
        return Vec::new();
    }
    let outline = || ours.iter().flat_map(|polygon| edges(polygon));
    let is_inside =
        |p: DVec2| outline().filter(|&(a, b)| (a.y > p.y) != (b.y > p.y) && x_at(a, b, p.y) > p.x).count() % 2 == 1;
    let mut found = Vec::new();
    for polygon in ours {
        let sides: Vec<(DVec2, DVec2)> = edges(polygon).filter(|(a, b)| a.distance(*b) > 1e-9).collect();
        for (&(before, at), &(_, after)) in sides.iter().zip(sides.iter().cycle().skip(1)) {
            let (back, on) = ((before - at).normalize(), (after - at).normalize());
            let nudge = (back + on).normalize_or_zero() * 1e-5 * at.distance(before).min(at.distance(after));
            // A bend in a bridge of no width has the outside on both its sides, and is no corner.
            let is_corner = || back.perp_dot(on).abs() > 1e-6 && is_inside(at + nudge) != is_inside(at - nudge);
            if !typed.iter().any(|p| could_be(p, at)) && is_corner() {
                found.push(at);
            }
        }
    }
    let is_stray = |p: &&TypedPoint| !outline().chain(edges(clip)).any(|(a, b)| could_be_on(p, a, b));
    found.extend(typed.iter().filter(is_stray).map(|p| p.at));
    found
}

/// Whether some point of a segment could have been rounded to this one.
fn could_be_on(typed: &TypedPoint, a: DVec2, b: DVec2) -> bool {
    let normal = (b - a).perp();
    could_be(typed, typed.at.clamp(a.min(b), a.max(b)))
        && normal.dot(typed.at - a).abs() <= normal.abs().dot(typed.slack)
}
