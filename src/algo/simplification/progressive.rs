//! A progressive mesh: the coarsest mesh, and the vertex splits that lead back to the finest.
//!
//! Vertices and triangles are sorted by how long they last, so those of any level come first in their lists, and a
//! level costs only as much as it is large.

use glam::DVec3;

use super::{Event, Quadric, Refusal};
use crate::algo::half_edge::{HalfEdgeMesh, NONE, some};
use crate::mesh::Polygons;
use crate::trace::Tracer;

/// Read backwards, it is a vertex split.
#[derive(Clone, Copy, Debug)]
pub struct Collapse {
    /// The vertex that goes and the one that is kept, in the original mesh's numbers.
    pub ends: [u32; 2],
    pub from: [DVec3; 2],
    pub to: DVec3,
    pub cost: f64,
    /// Whether it turned a triangle over.
    pub folds: bool,
    /// The cheapest edge that was refused since the collapse before.
    pub passed_over: Option<(Refusal, [u32; 2])>,
}

#[derive(Clone, Copy, Debug)]
pub struct Level {
    pub vertices: usize,
    pub edges: usize,
    pub triangles: usize,
    /// The largest root-mean-square distance that any vertex has had from the planes that it stands for.
    pub error: f64,
    /// How many collapses have turned a triangle over.
    pub folds: usize,
}

#[derive(Debug, Default)]
pub struct Progressive {
    pub collapses: Vec<Collapse>,
    /// From the finest. There is one more than there are collapses.
    pub levels: Vec<Level>,
    /// Each vertex's number in the original mesh.
    pub names: Vec<u32>,
    /// The positions of the coarsest level.
    base: Vec<DVec3>,
    /// The vertex that each is split from.
    parents: Vec<u32>,
    /// Each vertex's, as it was when the vertex went.
    quadrics: Vec<Quadric>,
    /// With the corners that they have at the finest level.
    triangles: Vec<[u32; 3]>,
    /// While it is being made: the faces in the order in which they went.
    removed: Vec<u32>,
}

impl Progressive {
    /// Reports the splits that lead from the coarsest level to this one.
    pub fn refine(&self, level: usize, tracer: &mut impl Tracer<Event>) {
        tracer.step(Event::Base);
        for collapse in (level..self.collapses.len()).rev() {
            tracer.step(Event::Split(collapse as u32));
        }
    }

    /// Reports the level that is shown.
    pub fn stop(&self, tracer: &mut impl Tracer<Event>) {
        tracer.step(Event::Done);
    }

    /// The finest level with at most so many triangles, or else the coarsest.
    pub fn level_for(&self, triangles: usize) -> usize {
        self.levels.partition_point(|level| level.triangles > triangles).min(self.collapses.len())
    }

    /// The vertex that a collapse removes and the one that it keeps, as the levels number them.
    pub fn ends(&self, collapse: usize) -> [u32; 2] {
        let gone = self.levels[collapse].vertices - 1;
        [gone as u32, self.parents[gone]]
    }

    /// What a vertex has been merged into by this level.
    pub fn ancestor(&self, mut v: u32, level: usize) -> u32 {
        let alive = self.levels[level].vertices as u32;
        while v >= alive {
            v = self.parents[v as usize];
        }
        v
    }

    pub fn positions(&self, level: usize) -> Vec<DVec3> {
        let mut positions = self.base.clone();
        for collapse in self.collapses[level..].iter().rev() {
            // A split puts the parent back, and adds its child.
            let parent = self.parents[positions.len()];
            positions[parent as usize] = collapse.from[1];
            positions.push(collapse.from[0]);
        }
        positions
    }

    pub fn quadrics(&self, level: usize) -> Vec<Quadric> {
        let mut quadrics = self.quadrics[..self.levels[level].vertices].to_vec();
        for child in self.base.len()..quadrics.len() {
            let parent = self.parents[child] as usize;
            quadrics[parent] = quadrics[parent] - quadrics[child];
        }
        quadrics
    }

    pub fn mesh(&self, level: usize) -> Polygons {
        let corners = self.triangles[..self.levels[level].triangles].as_flattened();
        let corners = corners.iter().map(|&v| self.ancestor(v, level)).collect();
        Polygons::of_triangles(self.positions(level), corners)
    }

    /// A geomorph: the fine level, with each vertex a share `t` of the way to where it is in the coarse one.
    pub fn morphed(&self, fine: usize, coarse: usize, t: f64) -> Polygons {
        let mut mesh = self.mesh(fine);
        if t > 0.0 {
            let goals = self.positions(coarse);
            for (position, v) in mesh.positions.iter_mut().zip(0..) {
                *position = position.lerp(goals[self.ancestor(v, coarse) as usize], t);
            }
        }
        mesh
    }

    pub(super) fn begin(mesh: &HalfEdgeMesh) -> Self {
        let [vertices, edges, triangles] = mesh.counts();
        let corners = |&h: &u32| [h, mesh.edge(h).next, mesh.edge(h).prev].map(|h| mesh.edge(h).origin);
        let mut levels = Vec::with_capacity(vertices + 1);
        levels.push(Level { vertices, edges, triangles, error: 0.0, folds: 0 });
        let (collapses, triangles) = (Vec::with_capacity(vertices), mesh.face_edge.iter().map(corners).collect());
        Self { collapses, levels, triangles, ..Self::default() }
    }

    /// Notes the collapse of `h`, before it is done.
    pub(super) fn push(&mut self, collapse: Collapse, sum: &Quadric, mesh: &HalfEdgeMesh, h: u32) {
        let (last, twin) = (self.levels[self.collapses.len()], some(mesh.edge(h).twin));
        let faces = 1 + usize::from(twin.is_some());
        self.removed.extend(twin.into_iter().chain([h]).map(|side| mesh.edge(side).face));
        self.levels.push(Level {
            vertices: last.vertices - 1,
            edges: last.edges - faces - 1,
            triangles: last.triangles - faces,
            error: last.error.max((sum.error(collapse.to) / sum.planes().max(1.0)).sqrt()),
            folds: last.folds + usize::from(collapse.folds),
        });
        self.collapses.push(collapse);
    }

    /// Sorts everything so that what went last comes first.
    pub(super) fn finish(mut self, base: &HalfEdgeMesh, quadrics: &[Quadric]) -> Self {
        let left = |edges: &[u32]| (0..).zip(edges).filter(|&(_, &h)| h != NONE).map(|(i, _)| i).collect::<Vec<u32>>();
        self.names = left(&base.vertex_edge);
        self.base = self.names.iter().map(|&v| base.positions[v as usize]).collect();
        self.names.extend(self.collapses.iter().rev().map(|collapse| collapse.ends[0]));
        let mut numbers = vec![NONE; base.positions.len()];
        self.names.iter().zip(0..).for_each(|(&name, v)| numbers[name as usize] = v);

        self.parents = vec![NONE; self.base.len()];
        self.parents.extend(self.collapses.iter().rev().map(|collapse| numbers[collapse.ends[1] as usize]));
        self.quadrics = self.names.iter().map(|&v| quadrics[v as usize]).collect();
        let faces = left(&base.face_edge).into_iter().chain(std::mem::take(&mut self.removed).into_iter().rev());
        self.triangles = faces.map(|f| self.triangles[f as usize].map(|v| numbers[v as usize])).collect();
        self
    }
}
