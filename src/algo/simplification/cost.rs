//! What a collapse would cost, where it would put the vertex, and what it would do to the triangles round it.

use glam::DVec3;

use super::{Border, Metric, Quadric, Rules};
use crate::algo::half_edge::{HalfEdgeMesh, NONE};
use crate::mesh::area_normal;

/// Where the merged vertex would go, and at what cost.
#[derive(Clone, Copy)]
pub struct Plan {
    pub to: DVec3,
    pub cost: f64,
    pub length: f64,
}

/// A mesh, and what its vertices know about the surface.
pub struct Priced {
    pub mesh: HalfEdgeMesh,
    pub rules: Rules,
    /// The cost of only one metric, but the measure of error for all.
    pub quadrics: Vec<Quadric>,
    /// For [`Metric::Flatness`]: how far each vertex stands out.
    heights: Vec<f64>,
}

impl Priced {
    /// Each vertex starts with the planes of its own triangles.
    pub fn new(mesh: HalfEdgeMesh, rules: Rules) -> Self {
        let mut quadrics = vec![Quadric::default(); mesh.positions.len()];
        let mut add = |v: u32, plane| quadrics[v as usize] = quadrics[v as usize] + plane;
        for f in 0..mesh.face_edge.len() as u32 {
            let at = |v: u32| mesh.positions[v as usize];
            let normal = area_normal(mesh.face_vertices(f).map(at));
            let plane = Quadric::plane(normal, at(mesh.edge(mesh.face_edge[f as usize]).origin));
            for h in mesh.face_edges(f) {
                let (a, b) = (mesh.edge(h).origin, mesh.target(h));
                add(a, plane);
                // A fence stands on each edge of the border, or sliding inwards would be free.
                if mesh.edge(h).twin == NONE && rules.border == Border::Guarded {
                    let fence = Quadric::plane(normal.cross(at(b) - at(a)), at(a));
                    add(a, fence);
                    add(b, fence);
                }
            }
        }
        let mut priced = Self { heights: vec![0.0; quadrics.len()], mesh, rules, quadrics };
        (0..priced.heights.len() as u32).for_each(|v| priced.measure(v));
        priced
    }

    fn at(&self, v: u32) -> DVec3 {
        self.mesh.positions[v as usize]
    }

    fn is_border(&self, v: u32) -> bool {
        self.rules.border != Border::Ignored && self.mesh.is_boundary(v)
    }

    /// Finds a vertex's distance from the average plane of its neighbours, or on the border from their line.
    pub fn measure(&mut self, v: u32) {
        if self.rules.metric != Metric::Flatness {
            return;
        }
        let ring = || self.mesh.neighbours(v).map(|w| self.at(w) - self.at(v));
        let height = match (self.is_border(v), ring().next(), ring().last()) {
            (true, Some(p), Some(q)) => p.reject_from_normalized((q - p).normalize_or_zero()).length(),
            _ => {
                let center = ring().sum::<DVec3>() / ring().count().max(1) as f64;
                area_normal(ring()).try_normalize().map_or(center.length(), |normal| normal.dot(center).abs())
            }
        };
        self.heights[v as usize] = if height > 1e-14 * self.at(v).length() { height } else { 0.0 };
    }

    /// Nothing if the border forbids it.
    pub fn plan(&self, h: u32) -> Option<Plan> {
        let (a, b) = (self.mesh.edge(h).origin, self.mesh.target(h));
        let (p, q, is_kept) = (self.at(a), self.at(b), self.rules.border == Border::Kept);
        // An end on the border holds the other to it.
        let held = match (self.is_border(a), self.is_border(b)) {
            (true, true) if is_kept => return None,
            (true, false) => Some(p),
            (false, true) => Some(q),
            _ => None,
        };
        let length = p.distance(q);
        let (to, cost) = match self.rules.metric {
            Metric::Flatness => {
                let [height_p, height_q] = [a, b].map(|v| self.heights[v as usize]);
                let to = held.unwrap_or(if height_p <= height_q { q } else { p });
                (to, if to == q { height_p } else { height_q })
            }
            Metric::Length => (held.unwrap_or(p.midpoint(q)), length),
            Metric::Quadric => {
                let sum = self.quadrics[a as usize] + self.quadrics[b as usize];
                let to = held.filter(|_| is_kept).unwrap_or_else(|| sum.best(p, q));
                (to, sum.error(to))
            }
        };
        Some(Plan { to, cost, length })
    }

    /// The cosine of the furthest that any triangle's normal would turn; 0 for one that would lose all its area.
    pub fn sharpest_turn(&self, h: u32, to: DVec3) -> f64 {
        let mesh = &self.mesh;
        let ends = [mesh.edge(h).origin, mesh.target(h)];
        let mut least = 1.0_f64;
        for spoke in ends.into_iter().flat_map(|v| mesh.outgoing(v)) {
            let edge = mesh.edge(spoke);
            let (b, c) = (mesh.target(spoke), mesh.edge(edge.prev).origin);
            if ends.contains(&b) || ends.contains(&c) {
                continue;
            }
            let side = self.at(c) - self.at(b);
            let [before, after] = [self.at(edge.origin), to].map(|a| side.cross(a - self.at(b)));
            let has_area = |normal: DVec3| normal.length_squared() > 1e-16 * side.length_squared().powi(2);
            if has_area(before) {
                let lengths = (before.length_squared() * after.length_squared()).sqrt();
                least = least.min(if has_area(after) { before.dot(after) / lengths } else { 0.0 });
            }
        }
        least
    }
}
