//! Running each of the three studies, and keeping what its panes need.

use std::sync::Arc;

use super::params::{Algorithm, Batching, CACHE_SIZES, Mistake, Order, Params};
use super::{Event, Tidied};
use crate::algo::half_edge::HalfEdgeMesh;
use crate::algo::mesh_structures::batches::{Submitted, submit};
use crate::algo::mesh_structures::linked::{self, Triangle, WingedEdge};
use crate::algo::mesh_structures::strips::{self, Packed};
use crate::algo::mesh_structures::{cache, lists};
use crate::mesh::{Facets, Polygons};
use crate::random::Random;
use crate::topics::prelude::*;

/// The most triangles that get a step each. A longer search has steps only for what it finds.
pub const MOST_STEPS: usize = 32;

pub fn corners(mesh: &HalfEdgeMesh, face: u32) -> [u32; 3] {
    [0, 1, 2].map(|k| mesh.edge(3 * face + k).origin)
}

/// The triangles, fitted to the unit ball and ready to draw.
pub fn facets(tidied: &Tidied, triangles: impl Iterator<Item = [DVec3; 3]>) -> Arc<Facets> {
    let mut polygons = Polygons::default();
    for (corners, t) in triangles.zip(0..) {
        polygons.positions.extend(corners.map(|corner| tidied.fit.transform_point3(corner)));
        polygons.add_face(3 * t..3 * t + 3);
    }
    Arc::new(Facets::new(&polygons))
}

/// Hears every triangle, and passes on the first few.
struct Sieve<'a> {
    trace: &'a mut Trace<Event>,
    is_long: bool,
    heard: Vec<Event>,
}

impl Tracer<Event> for Sieve<'_> {
    fn step(&mut self, event: Event) {
        let is_dull = self.is_long && matches!(event, Event::Scan { found: false, .. });
        self.heard.extend((event != Event::Done).then_some(event));
        if event == Event::Done || (!is_dull && self.trace.len() <= MOST_STEPS) {
            self.trace.step(event);
        }
    }
}

#[derive(Default)]
pub struct Walk {
    pub vertex: u32,
    /// Where the vertex has been moved to.
    pub place: DVec3,
    /// The record at which a walk starts, for each vertex.
    pub starts: Vec<u32>,
    /// These three are empty unless the chosen structure is made of them.
    pub packed: Packed,
    pub triangles: Vec<Triangle>,
    pub wings: Vec<WingedEdge>,
    /// Each face as the structure gives it back, and the strip or fan that it is in.
    pub faces: Vec<([u32; 3], usize)>,
    /// The one face whose copy of the vertex was moved, if the others were forgotten.
    torn: Option<u32>,
    pub around: Vec<u32>,
    pub reads: usize,
}

impl Walk {
    pub fn new(params: &Params, tidied: &Tidied, [strips, fans]: [Packed; 2], trace: &mut Trace<Event>) -> Self {
        let (mesh, count) = (&tidied.mesh, tidied.mesh.face_edge.len());
        let Some(last) = mesh.positions.len().checked_sub(1) else { return Self::default() };
        let v = params.vertex.min(last);
        let (vertex, home) = (v as u32, mesh.positions[v]);
        let mut walk = Self {
            vertex,
            place: home + params.offset / tidied.fit.x_axis.x,
            starts: mesh.vertex_edge.clone(),
            faces: (0..count as u32).map(|face| (corners(mesh, face), 0)).collect(),
            ..Self::default()
        };
        if params.mistake == Mistake::AnyStart {
            mesh.edges.iter().zip(0..).for_each(|(edge, h)| walk.starts[edge.origin as usize] = h);
        }
        let sieve = &mut Sieve { trace, is_long: count > MOST_STEPS, heard: Vec::new() };
        let listed = walk.faces.iter().map(|face| face.0);
        walk.around = match params.algorithm {
            Algorithm::Separate => {
                let soup: Vec<_> = listed.map(|face| face.map(|v| mesh.positions[v as usize])).collect();
                lists::search_separate(&soup, home, sieve)
            }
            Algorithm::Indexed => lists::search_indexed((0..).zip(listed), vertex, sieve),
            Algorithm::Strips | Algorithm::Fans => {
                let (packed, rule): (_, strips::Rule) = match (params.algorithm, params.mistake) {
                    (Algorithm::Fans, _) => (fans, strips::in_fan),
                    (_, Mistake::StripWinding) => (strips, strips::as_listed),
                    _ => (strips, strips::in_strip),
                };
                let triangles = strips::unpack(&packed.indices, rule);
                for (nth, (&(row, corners), &face)) in triangles.iter().zip(&packed.faces).enumerate() {
                    // Each run takes three places more than it has triangles.
                    walk.faces[face as usize] = (corners, (row as usize - nth) / 3);
                }
                walk.packed = packed;
                let found = lists::search_indexed(triangles, vertex, sieve);
                found.into_iter().map(|nth| walk.face(nth)).collect()
            }
            Algorithm::Neighbours => {
                walk.triangles = linked::with_neighbours(mesh);
                walk.starts.iter_mut().for_each(|start| *start = mesh.edge(*start).face);
                linked::walk_neighbours(&walk.triangles, vertex, walk.starts[v], sieve)
            }
            Algorithm::WingedEdge => {
                let edge_of;
                (walk.wings, edge_of) = linked::with_wings(mesh);
                walk.starts.iter_mut().for_each(|start| *start = edge_of[*start as usize]);
                linked::walk_wings(&walk.wings, vertex, walk.starts[v], sieve)
            }
            Algorithm::HalfEdge => linked::walk_half_edges(mesh, walk.starts[v], sieve),
        };
        if (params.algorithm, params.mistake) == (Algorithm::Separate, Mistake::OneCopy) {
            walk.torn = walk.around.first().copied();
        }
        Self { reads: sieve.heard.len(), ..walk }
    }

    /// The face that comes nth in the structure's list.
    pub fn face(&self, nth: u32) -> u32 {
        self.packed.faces.get(nth as usize).copied().unwrap_or(nth)
    }

    /// The indices of each strip or fan.
    pub fn runs(&self) -> Vec<&[u32]> {
        self.packed.indices.split(|&index| index == strips::RESTART).filter(|run| !run.is_empty()).collect()
    }

    pub fn position(&self, mesh: &HalfEdgeMesh, v: u32) -> DVec3 {
        if v == self.vertex { self.place } else { mesh.positions[v as usize] }
    }

    pub fn triangle(&self, mesh: &HalfEdgeMesh, face: u32) -> [DVec3; 3] {
        let is_moved = self.torn.is_none_or(|moved| moved == face);
        self.faces[face as usize].0.map(|v| if is_moved { self.position(mesh, v) } else { mesh.positions[v as usize] })
    }
}

pub struct Cached {
    /// In the order in which they are drawn, each with the corners that missed.
    pub triangles: Vec<([u32; 3], [bool; 3])>,
    pub misses: usize,
    /// For each order, the misses per triangle against the cache's size.
    pub curves: [Vec<DVec2>; 4],
}

impl Cached {
    pub fn new(
        params: &Params,
        mesh: &HalfEdgeMesh,
        strips: &Packed,
        trace: &mut Trace<Event>,
        cancel: &Cancel,
    ) -> Self {
        let (vertices, count) = (mesh.positions.len(), mesh.face_edge.len());
        let listed: Vec<u32> = (0..count as u32).collect();
        let (mut shuffled, mut random) = (listed.clone(), Random::new(params.seed as u64));
        (1..count).rev().for_each(|i| shuffled.swap(i, random.whole(0, i as i32) as usize));
        let in_order = |order, size| {
            let triangles = |faces: &[u32]| faces.iter().map(|&face| corners(mesh, face)).collect::<Vec<_>>();
            match order {
                Order::Listed => triangles(&listed),
                Order::Shuffled => triangles(&shuffled),
                Order::Strips => triangles(&strips.faces),
                Order::Tuned => triangles(&cache::tuned_order(mesh, size)),
            }
        };
        let mut sizes =
            vec![CACHE_SIZES[0] as usize, 6, 10, 16, 24, 32, 48, CACHE_SIZES[1] as usize, params.cache_size];
        sizes.sort_unstable();
        sizes.dedup();
        let curves = Order::ALL.map(|order| {
            let misses = |size| cache::misses(&in_order(order, size), vertices, size, &mut Silent);
            let wanted = sizes.iter().filter(|_| !cancel.is_cancelled());
            wanted.map(|&size| dvec2(size as f64, misses(size) as f64 / count.max(1) as f64)).collect()
        });

        let triangles = in_order(params.order, params.cache_size);
        let mut sieve = Sieve { trace, is_long: false, heard: Vec::new() };
        let misses = cache::misses(&triangles, vertices, params.cache_size, &mut sieve);
        let missed = |event| if let Event::Shade { missed, .. } = event { Some(missed) } else { None };
        Self {
            triangles: triangles.into_iter().zip(sieve.heard.into_iter().filter_map(missed)).collect(),
            misses,
            curves,
        }
    }

    pub fn per_triangle(&self) -> f64 {
        self.misses as f64 / self.triangles.len().max(1) as f64
    }

    /// The vertices that the first triangles shade, in order. The cache holds the last of them.
    pub fn shaded(&self, triangles: usize) -> Vec<u32> {
        let corners = self.triangles[..triangles].iter().flat_map(|&(corners, missed)| corners.into_iter().zip(missed));
        corners.filter_map(|(v, missed)| missed.then_some(v)).collect()
    }
}

/// The material of each of the first so many copies.
pub fn materials(params: &Params, copies: usize) -> Vec<usize> {
    let mut random = Random::new(params.seed as u64);
    (0..copies).map(|_| random.whole(0, params.materials as i32 - 1) as usize).collect()
}

pub fn submitted(materials: &[usize], batching: Batching, tracer: &mut impl Tracer<Event>) -> Submitted {
    submit(materials, batching != Batching::Unsorted, batching == Batching::Instanced, tracer)
}
