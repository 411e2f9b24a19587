//! Polygons, judged by the region that they enclose: neither the first vertex nor the winding matters.

use glam::{DVec2, dvec2};

use super::finding::{Fault, Finding, Spot, Stage};
use super::vertices::misplaced;
use super::work::could_be;
use crate::geometry::{distance_to_segment, edges, signed_area, x_at};
use crate::import::TypedPoint;
use crate::topics::Region;
use crate::trace::{num, point};

type Polygons = Vec<Vec<DVec2>>;

pub fn judge(region: &Region, typed: &[TypedPoint], last: usize) -> Finding {
    let ours: Polygons = region.polygons.iter().map(|polygon| polygon.iter().map(|(at, _)| *at).collect()).collect();
    // Where the true vertices are whole numbers, whole numbers have not been rounded.
    let is_whole = |p: DVec2| p.distance(p.round()) < 1e-6;
    let is_exact = ours.iter().flatten().all(|p| is_whole(*p)) && typed.iter().all(|p| is_whole(p.at));
    let slack = if is_exact { 1e-5 } else { typed.iter().map(|p| p.slack.length()).fold(1e-9, f64::max) };
    let readings = readings(typed);
    let matching = |ours: &Polygons| {
        let reading = readings.iter().find(|theirs| disagreement(ours, theirs, slack).is_none());
        reading.filter(|_| misplaced(ours, &region.clip, typed).is_empty())
    };

    let (agreed, truly) = (matching(&ours), region.truth.as_ref().and_then(matching));
    let theirs = agreed.or(truly).unwrap_or(&readings[0]);
    let closed = |polygon: &Vec<DVec2>| polygon.iter().chain(polygon.first()).copied().collect();
    let mut finding = Finding {
        stage: Stage::Pane(region.pane),
        paths: theirs.iter().map(closed).collect(),
        alike: agreed.is_some(),
        ..Finding::default()
    };
    if agreed.or(truly).is_some() {
        finding.summary =
            if ours.is_empty() && typed.is_empty() { "Nothing is left." } else { "The region is the same." }.into();
        finding.convention = match agreed {
            Some(_) => convention(&ours, theirs, typed).map(str::to_owned),
            None => Some("This is the true overlap, which the chosen algorithm misses on this scene.".into()),
        };
        return finding;
    }

    let apart = disagreement(&ours, theirs, slack);
    let misplaced = if apart.is_none() { misplaced(&ours, &region.clip, typed) } else { Vec::new() };
    for &(at, step) in
        region.polygons.iter().flatten().filter(|(at, _)| is_far(*at, theirs, slack) || misplaced.contains(at))
    {
        let note = || format!("The vertex {} is reached here, and yours lacks it.", point(at));
        finding.add(step, Fault::Missing, Spot::Point(at), note);
    }
    for at in typed.iter().map(|p| p.at).filter(|at| is_far(*at, &ours, slack) || misplaced.contains(at)) {
        let note = || format!("Yours has the vertex {}, which is not on the outline.", point(at));
        finding.add(last, Fault::Extra, Spot::Point(at), note);
    }
    finding.summary = finding.tally("vertex");
    finding.suspect = region.if_empty.filter(|_| typed.is_empty());
    if let Some((inside, fault)) = apart.filter(|_| finding.is_right()) {
        let vertices = region.polygons.iter().flatten();
        let nearest = vertices.min_by(|a, b| a.0.distance(inside).total_cmp(&b.0.distance(inside)));
        let (ours, yours) = if fault == Fault::Missing { ("inside", "outside") } else { ("outside", "inside") };
        finding.add(nearest.map_or(last, |(_, step)| *step), fault, Spot::Point(inside), || {
            format!("The point {} is {ours} the result, and {yours} yours.", point(inside))
        });
        finding.summary = "The vertices lie on the outline, but are joined differently.".into();
    }
    let area = |polygons: &Polygons| num(polygons.iter().fold(0.0, |sum, polygon| sum + signed_area(polygon).abs()));
    if area(theirs) != area(&ours) {
        finding.summary += &format!(" The area is {}, and should be {}.", area(theirs), area(&ours));
    }
    finding
}

/// A blank line may part two polygons, or mean nothing; so may a return to the first vertex.
fn readings(typed: &[TypedPoint]) -> Vec<Polygons> {
    let places = |points: &[TypedPoint]| points.iter().map(|p| p.at).collect::<Vec<_>>();
    let grouped: Polygons = typed.chunk_by(|a, b| a.group == b.group).map(places).collect();
    let mut rings: Polygons = Vec::new();
    for at in places(typed) {
        match rings.last_mut().filter(|ring| ring.len() < 4 || ring.first() != ring.last()) {
            Some(ring) => ring.push(at),
            None => rings.push(vec![at]),
        }
    }
    let mut readings = vec![grouped, vec![places(typed)], rings];
    readings.dedup();
    readings.sort_by_key(|polygons| polygons.iter().any(|polygon| polygon.len() < 3));
    readings
}

fn all_edges(polygons: &Polygons) -> impl Iterator<Item = (DVec2, DVec2)> {
    polygons.iter().flat_map(|polygon| edges(polygon))
}

fn is_far(p: DVec2, polygons: &Polygons, slack: f64) -> bool {
    all_edges(polygons).all(|(a, b)| distance_to_segment(p, a, b) > slack)
}

/// A point that is in one region and not the other, by more than rounding can explain. It is looked for on level
/// lines between the heights of the vertices.
fn disagreement(ours: &Polygons, theirs: &Polygons, slack: f64) -> Option<(DVec2, Fault)> {
    const SHARES: [f64; 3] = [0.5, 0.03, 0.97];
    let mut heights: Vec<f64> = ours.iter().chain(theirs).flatten().map(|p| p.y).collect();
    heights.sort_by(f64::total_cmp);
    heights.dedup();
    let shares = if heights.len() < 1000 { &SHARES[..] } else { &SHARES[..1] };
    let mut levels = shares.iter().flat_map(|share| heights.windows(2).map(move |y| y[0] + share * (y[1] - y[0])));
    levels.find_map(|y| {
        let crossings = |polygons, is_ours| {
            all_edges(polygons).filter(move |(a, b)| (a.y > y) != (b.y > y)).map(move |(a, b)| (x_at(a, b, y), is_ours))
        };
        let mut xs: Vec<(f64, bool)> = crossings(ours, true).chain(crossings(theirs, false)).collect();
        xs.sort_by(|a, b| a.0.total_cmp(&b.0));
        // After an odd number of crossings, exactly one of the regions has been entered.
        let mut in_ours = false;
        xs.as_chunks().0.iter().find_map(|&[(left, first), (right, second)]| {
            let fault = if in_ours ^ first { Fault::Missing } else { Fault::Extra };
            in_ours ^= first ^ second;
            let mut points = SHARES.iter().map(|share| dvec2(left + share * (right - left), y));
            let is_clear = |p: &DVec2| is_far(*p, ours, slack) || is_far(*p, theirs, slack);
            Some(((right - left > slack).then(|| points.find(is_clear))??, fault))
        })
    })
}

fn convention(ours: &Polygons, theirs: &Polygons, typed: &[TypedPoint]) -> Option<&'static str> {
    let (our_first, their_first) = (ours.first()?, theirs.first()?);
    if ours.len() != theirs.len() {
        Some("The same region is given in a different number of pieces.")
    } else if signed_area(our_first) * signed_area(their_first) < 0.0 {
        Some("The vertices go round the other way.")
    } else {
        (!could_be(typed.first()?, *our_first.first()?)).then_some("The list has another starting vertex.")
    }
}
