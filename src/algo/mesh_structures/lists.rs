//! Lists of triangles. Nothing leads from a vertex to its triangles, so all of them must be read.

use glam::DVec3;

use super::Event;
use crate::trace::Tracer;

/// Separate triangles have no vertices in common, only corners that happen to be in one place.
pub fn search_separate(triangles: &[[DVec3; 3]], place: DVec3, tracer: &mut impl Tracer<Event>) -> Vec<u32> {
    let mut around = Vec::new();
    for (corners, nth) in triangles.iter().zip(0..) {
        let found = corners.contains(&place);
        around.extend(found.then_some(nth));
        tracer.step(Event::Scan { nth, row: nth, found });
    }
    tracer.step(Event::Done);
    around
}

/// Each triangle comes with the row of its list at which it ends.
pub fn search_indexed(
    triangles: impl IntoIterator<Item = (u32, [u32; 3])>,
    v: u32,
    tracer: &mut impl Tracer<Event>,
) -> Vec<u32> {
    let mut around = Vec::new();
    for ((row, corners), nth) in triangles.into_iter().zip(0..) {
        let found = corners.contains(&v);
        around.extend(found.then_some(nth));
        tracer.step(Event::Scan { nth, row, found });
    }
    tracer.step(Event::Done);
    around
}
