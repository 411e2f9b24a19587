//! What the surface schemes share: a level is a split, and then a
//! weighted average for each vertex.

use glam::DVec3;

use super::{Event, Level};
use crate::algo::half_edge::{HalfEdgeMesh, NONE};
use crate::trace::{Cancel, Tracer};

/// The vertices that are averaged, each with its weight.
pub type Stencil = Vec<(u32, f64)>;

/// Gives the stencil for a face, a half-edge or a vertex.
type Rule = fn(&Level, u32) -> Stencil;

#[derive(Clone, Copy)]
pub struct Scheme {
    /// Adds the fine faces that take the place of a coarse one.
    pub split: fn(&mut Level, u32),
    pub face: Option<Rule>,
    pub edge: Rule,
    pub vertex: Rule,
    pub boundary_vertex: Rule,
}

pub fn subdivide<T: Tracer<Event>>(
    cage: &HalfEdgeMesh,
    levels: usize,
    refine: impl Fn(HalfEdgeMesh, &mut T) -> Level,
    cancel: &Cancel,
    tracer: &mut T,
) -> Vec<Level> {
    let mut all: Vec<Level> = Vec::new();
    tracer.step(Event::Cage);
    while all.len() < levels && !cancel.is_cancelled() {
        let coarse = match all.last() {
            Some(Level { fine, .. }) => HalfEdgeMesh::new(fine.positions.clone(), fine.faces()),
            None => cage.clone(),
        };
        all.push(refine(coarse, tracer));
    }
    tracer.step(Event::Done);
    all
}

pub fn refine(coarse: HalfEdgeMesh, scheme: Scheme, tracer: &mut impl Tracer<Event>) -> Level {
    let mut level = scheme.split(coarse, tracer);
    scheme.place_face_points(&mut level, tracer);
    scheme.place_edge_points(&mut level, tracer);

    // No old vertex moves until all have read their neighbours.
    let old = 0..level.coarse.positions.len() as u32;
    let moved: Vec<_> = old.map(|v| level.average(&scheme.vertex_stencil(&level, v))).collect();
    level.fine.positions[..moved.len()].copy_from_slice(&moved);
    tracer.step(Event::VertexPoints);
    level
}

impl Scheme {
    pub fn split(&self, coarse: HalfEdgeMesh, tracer: &mut impl Tracer<Event>) -> Level {
        let faces = coarse.face_edge.len() as u32;
        let mut level = Level::new(coarse);
        let vertices = level.face_point(if self.face.is_some() { faces } else { 0 });
        level.fine.positions = level.coarse.positions.clone();
        level.fine.positions.resize(vertices as usize, DVec3::ZERO);
        (0..faces).for_each(|f| (self.split)(&mut level, f));
        tracer.step(Event::Split);
        level
    }

    pub fn place_face_points(&self, level: &mut Level, tracer: &mut impl Tracer<Event>) {
        let Some(rule) = self.face else { return };
        for f in 0..level.coarse.face_edge.len() as u32 {
            level.place(level.face_point(f), &rule(level, f));
        }
        tracer.step(Event::FacePoints);
    }

    pub fn place_edge_points(&self, level: &mut Level, tracer: &mut impl Tracer<Event>) {
        for h in level.edges.clone() {
            level.place(level.edge_point(h), &self.edge_stencil(level, h));
        }
        tracer.step(Event::EdgePoints);
    }

    pub fn edge_stencil(&self, level: &Level, h: u32) -> Stencil {
        let edge = level.coarse.edge(h);
        if edge.twin == NONE { vec![(edge.origin, 0.5), (level.coarse.target(h), 0.5)] } else { (self.edge)(level, h) }
    }

    pub fn vertex_stencil(&self, level: &Level, v: u32) -> Stencil {
        let rule = if level.coarse.is_boundary(v) { self.boundary_vertex } else { self.vertex };
        rule(level, v)
    }
}

/// A boundary is a cubic B-spline of its own vertices, so two
/// surfaces that share one meet without a crack.
pub fn boundary_vertex(level: &Level, v: u32) -> Stencil {
    let ring: Vec<_> = level.coarse.neighbours(v).collect();
    vec![(v, 3.0 / 4.0), (ring[0], 1.0 / 8.0), (ring[ring.len() - 1], 1.0 / 8.0)]
}
