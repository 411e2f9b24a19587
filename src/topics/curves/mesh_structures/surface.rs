//! The mesh itself, with the names that its tables use.

use super::paint::{PLAIN, RUNS};
use super::studies::{Walk, corners};
use super::tables::{EDGE, FACE, HALF_EDGE, VERTEX};
use super::{Algorithm, Event, MeshStructures};
use crate::topics::prelude::*;

/// The most triangles of a mesh that is labelled all over, and of one that is labelled round the vertex.
const SMALL: usize = 12;
const COARSE: usize = 100;

/// With the vertex as a handle, and the counts in the title.
pub fn editable(run: &MeshStructures, walk: &Walk, step: usize) -> Canvas {
    let ([v, e, f], mut space) = (run.counts, space(run, walk, step));
    if f > 0 {
        let at = run.tidied.fit.transform_point3(walk.place);
        space.handles.push(Handle::new("offset", 0, at).across(run.params.eye).label(VERTEX.name(walk.vertex)));
    }
    space.clicks = Some("vertex");
    Canvas { title: format!("V − E + F = {v} − {e} + {f} = {}", num(run.topology.euler as f64)), ..space.into() }
}

/// The mesh after `taken` steps, with no mark on the chosen vertex.
pub fn space(run: &MeshStructures, walk: &Walk, taken: usize) -> Space {
    let (mesh, fit, eye) = (&run.tidied.mesh, run.tidied.fit, run.params.eye);
    let (algorithm, count) = (run.params.algorithm, run.counts[2]);
    let framed = mesh.positions.iter().step_by(1 + count / 2000).map(|&point| fit.transform_point3(point));
    let (yaw, pitch) = (eye.x.atan2(eye.z).to_degrees(), eye.y.atan2(eye.x.hypot(eye.z)).to_degrees());
    let mut space = Space::new("mesh", "The mesh", framed).seen_from(yaw, pitch);
    space.solids.push(Solid::wired(run.facets.clone(), DMat4::IDENTITY, Role::Color(PLAIN)));

    let at = |v: u32| fit.transform_point3(walk.position(mesh, v));
    let triangle = |face: u32| walk.triangle(mesh, face).map(|corner| fit.transform_point3(corner));
    let middle = |face: u32| triangle(face).iter().sum::<DVec3>() / 3.0;
    let (found, ink) = (run.found(walk, taken), Role::On(PLAIN));
    let reached = |row: u32| found.iter().find(|visit| visit.1 == row).map(|visit| Role::in_time(visit.0, taken));
    let near: Vec<u32> =
        if count <= COARSE { (0..count as u32).collect() } else { found.iter().map(|f| f.2).collect() };

    for &face in &near {
        let outline = |role| Mark::polygon(triangle(face), role).key(FACE.0, face as usize);
        let visit = found.iter().find(|visit| visit.2 == face);
        if algorithm.is_packed() {
            space.add(outline(Role::Color(RUNS[walk.faces[face as usize].1 % RUNS.len()])).shaded(0.55));
        }
        space.add(match visit {
            Some(&(step, ..)) if step == taken => outline(Role::Current).filled(0.4),
            Some(_) => outline(Role::Done).filled(0.28).width(1.5),
            None => outline(Role::Input).filled(0.3).only_when_lit(),
        });
        if count <= SMALL || (count <= COARSE && visit.is_some()) {
            space.add(Mark::text(middle(face), FACE.name(face), ink).size(12.0).key(FACE.0, face as usize));
        }
    }
    if let Some(&Event::Scan { nth, found: false, .. }) = run.trace.events()[..taken].last() {
        space.add(Mark::polygon(triangle(walk.face(nth)), Role::Current).width(3.0).dashed());
    }

    if algorithm.is_packed() && count <= COARSE {
        // A thread through each strip or fan, from side to side.
        for pair in walk.packed.faces.windows(2) {
            if walk.faces[pair[0] as usize].1 == walk.faces[pair[1] as usize].1 {
                let shared = corners(mesh, pair[0]).into_iter().filter(|v| corners(mesh, pair[1]).contains(v));
                let gate = shared.take(2).map(at).sum::<DVec3>() / 2.0;
                let [from, to] = [pair[0], pair[1]].map(|face| middle(face).lerp(gate, 0.45));
                space.add(Mark::path([from, gate, to], ink).width(1.25).arrow());
            }
        }
    }
    if algorithm == Algorithm::HalfEdge {
        for h in near.iter().flat_map(|&face| mesh.face_edges(face)) {
            let edge = mesh.edge(h);
            let inset = |t: f64, by: f64| at(edge.origin).lerp(at(mesh.target(h)), t).lerp(middle(edge.face), by);
            let arrow =
                |role| Mark::line(inset(0.12, 0.2), inset(0.88, 0.2), role).arrow().key(HALF_EDGE.0, h as usize);
            space.add(match reached(h) {
                Some(role) => arrow(role).width(2.75),
                None if count <= SMALL => arrow(ink).width(1.0).faded(0.45),
                None => arrow(Role::Input).only_when_lit(),
            });
            if let Some(role) = reached(h).filter(|_| count <= SMALL) {
                space.add(Mark::label(inset(0.62, 0.2), HALF_EDGE.name(h), role).size(12.0));
            }
        }
    }
    for (edge, e) in walk.wings.iter().zip(0..).filter(|&(_, e)| count <= COARSE || reached(e).is_some()) {
        let along = |t| at(edge.from).lerp(at(edge.to), t);
        let arrow = |role| Mark::line(along(0.12), along(0.85), role).width(2.75).arrow().key(EDGE.0, e as usize);
        space.add(reached(e).map_or(arrow(Role::Input).only_when_lit(), arrow));
        if let Some(role) = reached(e).filter(|_| count <= COARSE) {
            space.add(Mark::label(along(0.55), EDGE.name(e), role).size(12.0));
        }
    }

    for v in (0..mesh.positions.len() as u32).filter(|&v| count <= COARSE && v != walk.vertex) {
        let marks = [Mark::dot(at(v), Role::Ink).size(3.5), Mark::label(at(v), VERTEX.name(v), Role::Ink).size(13.0)];
        let marks = marks.map(|mark| mark.key(VERTEX.0, v as usize));
        space.marks.extend(marks.map(|mark| if count <= SMALL { mark } else { mark.only_when_lit() }));
    }
    run.tidied.mark_flaws(&mut space, fit);
    space
}
