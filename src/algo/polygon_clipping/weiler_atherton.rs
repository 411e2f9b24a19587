//! Weiler–Atherton: walk round the border of the overlap, along
//! whichever of the two outlines is inside the other.

use super::contacts::contacts;
use super::lattice::magnitude;
use super::outline::has_area;
use super::{CLIP, Event, Lists, Outline, SUBJECT, Stopped, Vertex, positions};
use crate::trace::{Cancel, Tracer};

/// Both outlines are simple, and run counter-clockwise. Returns
/// the pieces of the overlap, and the lists that were walked.
pub fn weiler_atherton(
    subject: &Outline,
    clip: &Outline,
    cancel: &Cancel,
    tracer: &mut impl Tracer<Event>,
) -> Result<(Vec<Vec<Vertex>>, Lists), Stopped> {
    tracer.step(Event::Start);
    let contacts = contacts([subject, clip], cancel, tracer).inspect_err(|_| tracer.step(Event::Done))?;
    let lists = Lists::link([subject, clip], &contacts);
    let entries = lists.entries(tracer);

    let mut polygons = Vec::new();
    if entries.is_empty() {
        // One polygon holds the other, or they are apart.
        let all_kept = |list: usize| (0..lists.nodes[list].len()).all(|node| lists.keeps(list, node));
        let inner = [SUBJECT, CLIP].into_iter().find(|&list| !lists.nodes[list].is_empty() && all_kept(list));
        polygons.extend(inner.map(|list| [subject, clip][list].vertices.clone()));
        tracer.step(Event::NoEntry { inner });
    }

    let mut visited = lists.nodes.each_ref().map(|nodes| vec![false; nodes.len()]);
    for entry in entries {
        if !visited[SUBJECT][entry] {
            polygons.push(walk(&lists, entry, &mut visited, tracer));
        }
    }
    polygons.retain(|polygon| has_area(polygon, magnitude(&positions(polygon))));
    tracer.step(Event::Done);
    Ok((polygons, lists))
}

fn walk(lists: &Lists, entry: usize, visited: &mut [Vec<bool>; 2], tracer: &mut impl Tracer<Event>) -> Vec<Vertex> {
    let mut polygon = Vec::new();
    let (mut list, mut node) = (SUBJECT, entry);
    tracer.step(Event::Begin { node });

    while !visited[list][node] {
        visited[list][node] = true;
        polygon.push(lists.nodes[list][node].vertex);
        let next = lists.after(list, node);

        // Switching whenever the other list leads on takes the
        // sharpest left turn, so pieces that touch stay apart.
        let twin = lists.nodes[list][next].twin.filter(|&twin| lists.keeps(1 - list, twin));
        let to = twin.map_or((list, next), |twin| (1 - list, twin));
        tracer.step(Event::Follow { list, node, switches: twin.is_some(), closes: visited[to.0][to.1] });
        (list, node) = to;
    }
    polygon
}
