//! Shadow volumes: enclose the dark space in polygons, and count how
//! often the way to a point goes in and comes out.

use glam::{DVec3, Vec3};

use super::Event;
use crate::trace::Tracer;

pub type Triangle = [Vec3; 3];
pub type Edge = [Vec3; 2];

/// How far the sides reach: beyond everything that is drawn.
const REACH: f32 = 300.0;
/// A volume starts this far behind its caster, so as not to shade it.
const GAP: f32 = 0.004;

/// The edges that are left when each cancels one that runs back
/// along it. A closed surface has none.
fn boundary(triangles: &[Triangle]) -> Vec<Edge> {
    let key = |p: Vec3| p.to_array().map(|c| (c + 0.0).to_bits());
    let edges = triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
    let mut edges: Vec<_> = edges
        .map(|edge| edge.map(key))
        .filter(|[a, b]| a != b)
        .map(|[a, b]| if a < b { ([a, b], 1) } else { ([b, a], -1) })
        .collect();
    edges.sort_unstable();
    let mut left = Vec::new();
    for same in edges.chunk_by(|a, b| a.0 == b.0) {
        let net: i32 = same.iter().map(|(_, way)| way).sum();
        let [a, b] = same[0].0.map(|p| Vec3::from(p.map(f32::from_bits)));
        left.extend((0..net.abs()).map(|_| if net > 0 { [a, b] } else { [b, a] }));
    }
    left
}

pub fn is_closed(triangles: &[Triangle]) -> bool {
    boundary(triangles).is_empty()
}

/// The faces that block the light, all wound to face it. Half of a
/// closed surface is enough; an open one needs every face.
pub fn blockers(triangles: &[Triangle], is_closed: bool, light: Vec3) -> Vec<Triangle> {
    let blocker = |&[a, b, c]: &Triangle| {
        if (b - a).cross(c - a).dot(light - a) < 0.0 { Some([a, c, b]) } else { (!is_closed).then_some([a, b, c]) }
    };
    triangles.iter().filter_map(blocker).collect()
}

/// Every triangle faces out of the shadow.
pub struct Volume {
    pub silhouette: Vec<Edge>,
    pub sides: Vec<Triangle>,
    pub caps: Vec<Triangle>,
}

impl Volume {
    pub fn new(blockers: &[Triangle], light: Vec3, tracer: &mut impl Tracer<Event>) -> Self {
        let silhouette = boundary(blockers);
        tracer.step(Event::Outlined { edges: silhouette.len() });

        let near = |p: Vec3| p + GAP * (p - light).normalize_or_zero();
        let far = |p: Vec3| p + REACH * (p - light).normalize_or_zero();
        let side = |&[a, b]: &Edge| [[near(b), near(a), far(a)], [near(b), far(a), far(b)]];
        let ends = |&[a, b, c]: &Triangle| [[a, b, c].map(near), [a, c, b].map(far)];
        let sides: Vec<_> = silhouette.iter().flat_map(side).collect();
        let caps = blockers.iter().flat_map(ends).collect();
        tracer.step(Event::Extruded { triangles: sides.len() });
        Self { silhouette, sides, caps }
    }

    /// The faces that lie over one pixel, nearest first.
    pub fn crossings(&self, eye: Vec3, way: Vec3) -> Vec<Crossing> {
        let way = way.as_dvec3();
        let cross = |triangle: &Triangle| {
            let [a, b, c] = triangle.map(|p| p.as_dvec3() - eye.as_dvec3());
            let turns = [a.cross(b), b.cross(c), c.cross(a)];
            let front = turns.iter().all(|n| n.dot(way) < 0.0);
            let back = turns.iter().all(|n| n.dot(way) > 0.0);
            let normal: DVec3 = turns.iter().sum();
            let distance = (normal.dot(a) / normal.dot(way)) as f32;
            ((front || back) && distance > 0.0).then_some(Crossing { distance, front })
        };
        let mut all: Vec<_> = self.sides.iter().chain(&self.caps).filter_map(cross).collect();
        all.sort_by(|a, b| a.distance.total_cmp(&b.distance));
        all
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Crossing {
    pub distance: f32,
    /// Whether the ray goes into the shadow here.
    pub front: bool,
}

impl Crossing {
    /// What it adds to the stencil of a pixel whose surface is at
    /// `distance`. Depth-pass counts from the eye, which must be lit;
    /// depth-fail counts from infinity, which always is.
    pub fn change(self, distance: f32, depth_fail: bool) -> i32 {
        let sign = if self.front { 1 } else { -1 };
        match (self.distance < distance, depth_fail) {
            (true, false) => sign,
            (false, true) => -sign,
            _ => 0,
        }
    }
}

/// One pixel's stencil value: 0 if it is lit.
pub fn count(crossings: &[Crossing], distance: f32, depth_fail: bool, tracer: &mut impl Tracer<Event>) -> i32 {
    let mut stencil = 0;
    for front in [!depth_fail, depth_fail] {
        let drawn = crossings.iter().filter(|face| face.front == front);
        let change: i32 = drawn.map(|face| face.change(distance, depth_fail)).sum();
        stencil += change;
        tracer.step(Event::Counted { front, faces: change.abs(), stencil });
    }
    stencil
}
