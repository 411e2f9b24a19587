//! Chaikin's corner cutting. Its limit is the quadratic B-spline.

use glam::DVec2;

use super::Event;
use crate::trace::Tracer;

/// The points of each level, from the given ones on.
pub fn chaikin<T: Tracer<Event>>(
    points: &[DVec2],
    levels: usize,
    cut: impl Fn(&[DVec2], &mut T) -> Vec<DVec2>,
    tracer: &mut T,
) -> Vec<Vec<DVec2>> {
    let mut all = vec![points.to_vec()];
    tracer.step(Event::Cage);
    for level in 0..levels {
        all.push(cut(&all[level], tracer));
    }
    tracer.step(Event::Done);
    all
}

/// Keeps the middle half of each edge.
pub fn cut_corners(p: &[DVec2], closed: bool, tracer: &mut impl Tracer<Event>) -> Vec<DVec2> {
    let q: Vec<_> = edges(p, closed).map(|(a, b)| 0.75 * a + 0.25 * b).collect();
    tracer.step(Event::Quarters);
    let r: Vec<_> = edges(p, closed).map(|(a, b)| 0.25 * a + 0.75 * b).collect();
    tracer.step(Event::ThreeQuarters);
    let cut = q.into_iter().zip(r).flat_map(|(q, r)| [q, r]).collect();
    tracer.step(Event::CutCorners);
    cut
}

/// The ends of an open curve are not corners, so they stay.
pub fn with_ends(p: &[DVec2], cut: Vec<DVec2>) -> Vec<DVec2> {
    [&p[..1], &cut, &p[p.len() - 1..]].concat()
}

pub fn edges(p: &[DVec2], closed: bool) -> impl Iterator<Item = (DVec2, DVec2)> {
    let count = if closed { p.len() } else { p.len() - 1 };
    (0..count).map(move |i| (p[i], p[(i + 1) % p.len()]))
}
