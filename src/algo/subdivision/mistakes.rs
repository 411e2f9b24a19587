//! Classic ways to get subdivision wrong.

use glam::DVec2;

use super::chaikin::edges;
use super::{Event, Level, Scheme, Stencil};
use crate::algo::half_edge::HalfEdgeMesh;
use crate::trace::Tracer;

/// With one array for the old and the new, each average reads
/// whichever vertices have been moved before it.
pub fn refine_in_place(coarse: HalfEdgeMesh, scheme: Scheme, tracer: &mut impl Tracer<Event>) -> Level {
    let mut level = scheme.split(coarse, tracer);
    scheme.place_face_points(&mut level, tracer);
    for v in 0..level.coarse.positions.len() as u32 {
        level.place(v, &scheme.vertex_stencil(&level, v));
    }
    tracer.step(Event::VertexPoints);
    scheme.place_edge_points(&mut level, tracer);
    level
}

/// Each Q overwrites its P, which the Rs still need.
pub fn cut_in_place(p: &[DVec2], closed: bool, tracer: &mut impl Tracer<Event>) -> Vec<DVec2> {
    let q: Vec<_> = edges(p, closed).map(|(a, b)| 0.75 * a + 0.25 * b).collect();
    let p = [&q, &p[q.len()..]].concat();
    tracer.step(Event::Quarters);
    let r = edges(&p, closed).map(|(a, b)| 0.25 * a + 0.75 * b);
    tracer.step(Event::ThreeQuarters);
    let cut = q.into_iter().zip(r).flat_map(|(q, r)| [q, r]).collect();
    tracer.step(Event::CutCorners);
    cut
}

/// A vertex on the boundary is pulled by its inner neighbours too.
pub fn without_boundary_rule(scheme: Scheme) -> Scheme {
    Scheme { boundary_vertex: scheme.vertex, ..scheme }
}

/// The weights of a regular grid, whatever the number of neighbours.
pub fn with_regular_weights(scheme: Scheme) -> Scheme {
    Scheme { vertex: if scheme.face.is_some() { as_if_four } else { as_if_six }, ..scheme }
}

fn as_if_six(level: &Level, v: u32) -> Stencil {
    let ring = level.coarse.neighbours(v).map(|u| (u, 1.0 / 16.0));
    [(v, 5.0 / 8.0)].into_iter().chain(ring).collect()
}

fn as_if_four(level: &Level, v: u32) -> Stencil {
    let mesh = &level.coarse;
    let faces = mesh.outgoing(v).map(|h| level.face_point(mesh.edge(h).face));
    let others = mesh.neighbours(v).chain(faces).map(|u| (u, 1.0 / 16.0));
    [(v, 1.0 / 2.0)].into_iter().chain(others).collect()
}
