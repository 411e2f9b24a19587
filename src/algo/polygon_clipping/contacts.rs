//! Every point at which two outlines cross or touch.

use glam::DVec2;

use super::lattice::{Fraction, meetings};
use super::{CLIP, Event, Name, Outline, SUBJECT, Stopped, Vertex};
use crate::trace::{Cancel, Tracer};

/// Two combs of n teeth cross at 4n² points.
pub const MAX_CONTACTS: usize = 250_000;

/// Each array is for the subject, then for the clip polygon.
#[derive(Clone, Copy, Debug)]
pub struct Contact {
    pub vertex: Vertex,
    pub edge: [usize; 2],
    pub along: [Fraction; 2],
}

/// In order along the subject.
pub fn contacts(
    outlines @ [subject, clip]: [&Outline; 2],
    cancel: &Cancel,
    tracer: &mut impl Tracer<Event>,
) -> Result<Vec<Contact>, Stopped> {
    let (mut contacts, mut crossings) = (Vec::new(), 0);
    for i in 0..subject.len() {
        let mut found = Vec::new();
        for j in 0..clip.len() {
            found.extend(meetings(subject.whole_edge(i), clip.whole_edge(j)).map(|along| ([i, j], along)));
        }
        found.sort_by(|(_, a), (_, b)| a[SUBJECT].compare(b[SUBJECT]));

        for &(edge, along) in &found {
            let ends = [SUBJECT, CLIP].map(|list| outlines[list].edge(edge[list]));
            // A contact at a vertex needs no new point.
            let vertex = match along.iter().position(|t| t.is_zero()) {
                Some(list) => ends[list][0],
                None => {
                    crossings += 1;
                    Vertex { at: crossing(ends, along), name: Name::Intersection(crossings - 1) }
                }
            };
            contacts.push(Contact { vertex, edge, along });
        }
        if contacts.len() > MAX_CONTACTS || cancel.is_cancelled() {
            return Err(Stopped);
        }
        tracer.step(Event::Search { edge: i, found: found.len() });
    }
    Ok(contacts)
}

/// Each coordinate is measured along the edge on which it
/// changes less, and so is exact on a level or upright edge.
fn crossing(ends: [[Vertex; 2]; 2], along: [Fraction; 2]) -> DVec2 {
    let [u, v] = ends.map(|[a, b]| b.at - a.at);
    let on = |list: usize, way: DVec2| ends[list][0].at + way * (along[list].0 as f64 / along[list].1 as f64);
    DVec2::select(u.abs().cmple(v.abs()), on(SUBJECT, u), on(CLIP, v))
}
